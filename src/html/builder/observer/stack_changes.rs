//! A copy of the stack of open elements, which tells what each token closed.
//!
//! html5ever reports only some of the elements that it pops.

use super::Token;
use crate::html::builder::Builder;
use crate::html::builder::context::CONTEXT_NODE;
use crate::tree::{NameId, NodeId, Ns, Tree, known};
use std::ops::Range;

pub struct OpenElements {
    pub open: Vec<NodeId>,
    /// What the last token closed, innermost first.
    pub closed: Vec<NodeId>,
    /// The innermost element that stayed open although the last token closed one around it.
    pub left_open: Option<NodeId>,
    /// The name that a fragment's root answers to.
    context_name: Option<NameId>,
}

/// Whether the element starts a new list of formatting elements.
pub fn is_marker(name: NameId) -> bool {
    use known::{APPLET, CAPTION, MARQUEE, OBJECT, TD, TEMPLATE, TH};
    matches!(
        name,
        APPLET | CAPTION | MARQUEE | OBJECT | TD | TEMPLATE | TH
    )
}

fn ends_scope(tree: Tree, element: NodeId) -> bool {
    let head = tree.head(element);
    match (head.ns(), tree.qualified_name(head.name())) {
        (Ns::Html, name) => is_marker(head.name()) || matches!(name, b"table" | b"select"),
        (Ns::Svg, b"foreignObject" | b"desc" | b"title") => true,
        (Ns::MathMl, b"mi" | b"mo" | b"mn" | b"ms" | b"mtext" | b"annotation-xml") => true,
        _ => false,
    }
}

impl OpenElements {
    pub fn new(context_name: Option<NameId>) -> Self {
        Self {
            open: context_name.iter().map(|_| NodeId::FIRST).collect(),
            closed: Vec::new(),
            left_open: None,
            context_name,
        }
    }

    pub fn html_name(&self, tree: Tree, element: NodeId) -> NameId {
        match self.context_name {
            Some(name) if element == NodeId::FIRST => name,
            _ => tree.html_name(element),
        }
    }

    pub fn is_body_ended_by(&self, tree: Tree, token: Token) -> bool {
        match (token, &self.open[..]) {
            _ if self.context_name.is_some() => false,
            // After a frameset.
            (Token::End(known::HTML), [_]) => true,
            (Token::End(known::BODY | known::HTML), [_, body, inner @ ..]) => {
                tree.html_name(*body) == known::BODY
                    && !inner.iter().rev().any(|&open| ends_scope(tree, open))
            }
            _ => false,
        }
    }

    /// Catches up with the builder, which has just taken a token and made these nodes.
    pub fn follow(&mut self, builder: &mut Builder, token: Token, made: Range<u32>) {
        self.closed.clear();
        self.left_open = None;
        let ahead = builder.fast_path.open();
        if token == Token::EndOfInput {
            self.close_down_to(0);
        } else if !ahead.is_empty() {
            let mut shared = (0..self.open.len().min(ahead.len())).rev();
            let kept = shared.find(|&at| self.open[at] == ahead[at].node);
            self.close_down_to(kept.map_or(0, |at| at + 1));
            let opened = &ahead[self.open.len()..];
            self.open.extend(opened.iter().map(|open| open.node));
        } else {
            let current = builder.current_node().0;
            if !self.follow_current(builder.construction().arena.tree(), current, token, made) {
                builder.take_snapshot();
                self.replace_with(builder.snapshot.open());
            }
        }
    }

    fn close_down_to(&mut self, length: usize) {
        self.closed.extend(self.open.drain(length..).rev());
    }

    /// Most tokens change only the top of the stack. Then the current node tells all, and the
    /// time does not depend on the depth.
    fn follow_current(
        &mut self,
        tree: Tree,
        current: NodeId,
        token: Token,
        made: Range<u32>,
    ) -> bool {
        let made_elements = made.clone().filter(|&id| tree.is_element(NodeId(id)));
        let keeps_order = match token {
            Token::Start { name, .. } => name != known::A && made_elements.count() <= 1,
            _ => token != Token::End(known::FORM) && made_elements.count() == 0,
        };
        if !keeps_order {
            return false;
        }
        if made.contains(&current.0) {
            let is_child = tree.parent(current) == self.open.last().copied();
            self.open.extend(is_child.then_some(current));
            return is_child;
        }
        let current = if current == CONTEXT_NODE {
            NodeId::FIRST
        } else {
            current
        };
        let position = self.open.iter().rposition(|&open| open == current);
        position.inspect(|at| self.close_down_to(at + 1)).is_some()
    }

    fn replace_with(&mut self, open: &[NodeId]) {
        let pairs = self.open.iter().zip(open);
        let shared = pairs.take_while(|(old, new)| old == new).count();
        let mut rest = open[shared..].to_vec();
        rest.sort_unstable();
        for old in self.open.drain(shared..).rev() {
            match rest.binary_search(&old) {
                Ok(_) => self.left_open = self.left_open.or(Some(old)),
                Err(_) => self.closed.push(old),
            }
        }
        self.open.extend_from_slice(&open[shared..]);
    }
}
