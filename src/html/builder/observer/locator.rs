//! Gives nodes their locations.

use super::stack_changes::is_marker;
use super::text_source::TextSource;
use super::{Step, Token};
use crate::html::builder::attributes::is_formatting;
use crate::tree::locations::Locations;
use crate::tree::{Attribute, Kind, NodeId, Span, Tree, known};

/// How many interrupted elements are searched for the one that is being reopened. It is the last
/// but for those that the tree builder has given up on.
const SEARCH_LIMIT: usize = 64;

#[derive(Default)]
pub struct Locator {
    pub table: Locations,
    known_continuations: usize,
    /// Formatting elements that were closed before their end tags, and may be reopened.
    interrupted: Vec<NodeId>,
    /// These two elements stay on the stack after their end tags.
    ended_html: Option<NodeId>,
    ended_body: Option<NodeId>,
    body_has_end_tag: bool,
}

fn have_equal_tags(tree: Tree, left: NodeId, right: NodeId) -> bool {
    let equal = |(left, right): (&Attribute, &Attribute)| {
        left.name == right.name
            && (left.value == right.value || tree.text(left.value) == tree.text(right.value))
    };
    let [lefts, rights] = [left, right].map(|element| tree.attributes_of(element));
    tree.html_name(left) == tree.html_name(right)
        && lefts.len() == rights.len()
        && lefts.iter().zip(rights).all(equal)
}

impl Locator {
    pub fn follow(&mut self, step: &Step, text: &TextSource, continuations: &[(NodeId, Span)]) {
        for &element in &step.changes.closed {
            self.close(step, element);
        }
        for node in step.made() {
            match step.tree.kind(node) {
                Kind::Element if Some(node) == step.element => {
                    self.table.add_element(node, step.extent);
                }
                Kind::Element => self.reopen(step, node),
                Kind::Text => (self.table).add(node, text.extent_of(step.tree.node(node).data)),
                Kind::Fragment => {}
                _ => self.table.add(node, step.extent),
            }
        }
        for &(node, part) in &continuations[self.known_continuations..] {
            self.table.set_end(node, text.extent_of(part).end);
        }
        self.known_continuations = continuations.len();
        if step.ends_body {
            self.end_body(step);
        }
    }

    fn close(&mut self, step: &Step, element: NodeId) {
        let name = step.tree.html_name(element);
        if Some(element) == step.element {
            self.table.set_end_tag(element, step.extent);
        } else if ![self.ended_html, self.ended_body].contains(&Some(element)) {
            self.table.set_end(element, step.extent.start);
            self.interrupted
                .extend(is_formatting(name).then_some(element));
        }
        // Ids rise with time, so these were inside it.
        while is_marker(name) && self.interrupted.pop_if(|inner| *inner > element).is_some() {}
    }

    /// A formatting element that is reopened is made again from its start tag. It holds the very
    /// next node, unlike a copy that mends misnested tags, which takes over older ones.
    fn reopen(&mut self, step: &Step, element: NodeId) {
        let tree = step.tree;
        if !is_formatting(tree.html_name(element))
            || tree.first_child(element) != Some(NodeId(element.0 + 1))
        {
            return;
        }
        let mut latest = (0..self.interrupted.len()).rev().take(SEARCH_LIMIT);
        if let Some(at) = latest.find(|&at| have_equal_tags(tree, self.interrupted[at], element)) {
            self.table.copy(self.interrupted.remove(at), element);
            self.table.set_end(element, step.extent.start);
        }
    }

    fn end_body(&mut self, step: &Step) {
        let (html, body) = (step.open[0].node, step.open.get(1).map(|open| open.node));
        let is_body_tag = step.token == Token::End(known::BODY);
        if !is_body_tag {
            self.table.set_end_tag(html, step.extent);
            self.ended_html = Some(html);
        }
        match body {
            Some(body) if is_body_tag => self.table.set_end_tag(body, step.extent),
            Some(body) if !self.body_has_end_tag => self.table.set_end(body, step.extent.start),
            _ => {}
        }
        self.body_has_end_tag |= is_body_tag;
        self.ended_body = body;
    }
}
