//! Works out which elements each token closed, since html5ever reports only some of those that it
//! pops. To do so, it brings our stack of open elements up to date after every token.

use super::Token;
use crate::html::builder::Builder;
use crate::html::builder::context::CONTEXT_NODE;
use crate::html::builder::open_elements::{OpenElement, OpenElements};
use crate::html::builder::slow_path::trace::{Traced, trace};
use crate::tree::{NameId, NodeId, Ns, Tree, known};
use std::ops::Range;

pub struct StackChanges {
    /// The current node after the token before, and its position on the stack.
    last_current: Option<(usize, NodeId)>,
    /// What the last token closed, innermost first.
    pub closed: Vec<NodeId>,
    /// The innermost element that stayed open although the last token closed one around it.
    pub left_open: Option<NodeId>,
    /// The name of a fragment's context, which its root stands for.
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

/// <https://html.spec.whatwg.org/multipage/parsing.html#has-an-element-in-scope>
fn ends_scope(tree: Tree, element: NodeId) -> bool {
    let head = tree.head(element);
    match (head.ns(), tree.qualified_name(head.name())) {
        (Ns::Html, name) => is_marker(head.name()) || matches!(name, b"table" | b"select"),
        (Ns::Svg, b"foreignObject" | b"desc" | b"title") => true,
        (Ns::MathMl, b"mi" | b"mo" | b"mn" | b"ms" | b"mtext" | b"annotation-xml") => true,
        _ => false,
    }
}

impl StackChanges {
    /// Comes before any input.
    pub fn new(builder: &mut Builder) -> Self {
        let context_name = builder.context_name;
        if context_name.is_some() {
            builder.fast_path.open.push_sent(NodeId::FIRST);
        }
        Self {
            last_current: None,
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

    pub fn is_body_ended_by(&self, tree: Tree, open: &[OpenElement], token: Token) -> bool {
        match (token, open) {
            _ if self.context_name.is_some() => false,
            // After a frameset.
            (Token::End(known::HTML), [_]) => true,
            (Token::End(known::BODY | known::HTML), [_, body, inner @ ..]) => {
                tree.html_name(body.node) == known::BODY
                    && !inner.iter().rev().any(|open| ends_scope(tree, open.node))
            }
            _ => false,
        }
    }

    /// Catches up with the builder, which has just taken a token and made these nodes.
    pub fn follow(&mut self, builder: &mut Builder, token: Token, made: Range<u32>) {
        self.closed.clear();
        self.left_open = None;
        let is_active = builder.fast_path.is_active();
        let open = &mut builder.fast_path.open;
        if token == Token::EndOfInput {
            self.closed.extend(open.close_from(0));
        } else if is_active {
            // While it is observed, the fast path closes no more than the current node.
            let is_gone =
                |&(at, node): &_| open.get(at).is_none_or(|it: &OpenElement| it.node != node);
            (self.closed).extend(self.last_current.filter(is_gone).map(|(_, node)| node));
        } else {
            let current = builder.current_node().0;
            let tree = builder.inner.sink.construction.get_mut().arena.tree();
            if !self.follow_current(tree, &mut builder.fast_path.open, current, token, made) {
                self.read_whole_stack(builder);
            }
        }
        let open = &builder.fast_path.open;
        self.last_current = open.last().map(|last| (open.len() - 1, last.node));
    }

    /// Most tokens change only the top of the stack. Then the current node tells all, and the
    /// time does not depend on the depth. Returns false for any other token.
    fn follow_current(
        &mut self,
        tree: Tree,
        open: &mut OpenElements,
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
            let is_child = tree.parent(current) == open.last().map(|last| last.node);
            if is_child {
                open.push_sent(current);
            }
            return is_child;
        }
        let current = if current == CONTEXT_NODE {
            NodeId::FIRST
        } else {
            current
        };
        let position = open.iter().rposition(|open| open.node == current);
        (position.inspect(|at| self.closed.extend(open.close_from(at + 1)))).is_some()
    }

    fn read_whole_stack(&mut self, builder: &mut Builder) {
        let (open, mut kept) = (&mut builder.fast_path.open, 0);
        let summary = trace(&builder.inner, |_, traced| match traced {
            Traced::Open(at, node) if open.get(at).is_some_and(|it| it.node == node) => kept += 1,
            Traced::Open(at, node) => {
                self.closed.extend(open.close_from(at));
                open.push_sent(node);
            }
            Traced::Formatting(_) => {}
        });
        self.closed.extend(open.close_from(summary.open));
        // In `<b><p></b>`, the `p` only moves down the stack when the `b` is closed.
        let mut moved: Vec<_> = open[kept..].iter().map(|open| open.node).collect();
        moved.sort_unstable();
        let is_open = |node: &mut NodeId| moved.binary_search(node).is_ok();
        self.left_open = (self.closed.extract_if(.., is_open)).reduce(|innermost, _| innermost);
        builder.count_trace(summary);
    }
}
