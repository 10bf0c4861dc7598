//! The string-values and names of nodes.

use super::{Evaluator, STEPS_PER_ALLOCATION};
use crate::tree::{Attribute, Kind, NameId, NodeId, Span, known};
use crate::xpath::Item;
use crate::xpath::memory::traverse;
use crate::xpath::text::Text;
use std::cell::{Cell, OnceCell};

/// Nested elements repeat each other's text. Once that has cost enough, all the tree's text is
/// joined, and each value is a slice of it.
#[derive(Default)]
pub struct TreeText {
    nodes_walked: Cell<usize>,
    /// The text, and by node id the span of each value.
    joined: OnceCell<(Vec<u8>, Vec<Span>)>,
}

impl Evaluator<'_> {
    #[inline]
    fn attribute_record(&self, item: Item) -> Option<&Attribute> {
        let position = item.attribute.checked_sub(1)?;
        Some(&self.tree.attributes_of(item.node)[position as usize])
    }

    /// <https://www.w3.org/TR/1999/REC-xpath-19991116/#dt-string-value>
    #[inline]
    pub(super) fn string_value(&self, item: Item) -> Text<'_> {
        match self.attribute_record(item) {
            _ if !self.budget.spend(2) => Text::default(),
            Some(attribute) => self.tree.text(attribute.value).into(),
            None if self.tree.kind(item.node).has_text() => self.tree.data(item.node).into(),
            None => self.descendant_text(item.node),
        }
    }

    fn descendant_text(&self, root: NodeId) -> Text<'_> {
        let (
            tree,
            TreeText {
                nodes_walked,
                joined,
            },
        ) = (self.tree, &self.tree_text);
        if self.is_worth_indexing(nodes_walked.get()) {
            let (text, spans) = joined.get_or_init(|| self.join_text());
            return text[spans[root.index()].range()].into();
        }
        let (mut text, walked_before) = (Text::default(), nodes_walked.get());
        for id in tree.descendants(root) {
            nodes_walked.update(|count| count + 1);
            match tree.kind(id).is_text() {
                true if text.is_empty() => text = tree.data(id).into(),
                true => text.to_mut().extend_from_slice(tree.data(id)),
                false => {}
            }
        }
        self.budget.spend(nodes_walked.get() - walked_before);
        if let Text::Owned(copy) = &text {
            self.budget.spend(STEPS_PER_ALLOCATION);
            self.budget.spend_on_text(copy.len());
        }
        text
    }

    fn join_text(&self) -> (Vec<u8>, Vec<Span>) {
        let tree = self.tree;
        let (mut text, mut spans) = (Vec::new(), vec![Span::default(); tree.nodes.len()]);
        traverse(tree, self.root(), |id, is_entering| {
            let span = &mut spans[id.index()];
            let start = if is_entering {
                text.len()
            } else {
                span.start as usize
            };
            *span = Span::between(start, text.len());
            if is_entering && tree.kind(id).is_text() {
                text.extend_from_slice(tree.data(id));
            }
        });
        self.budget.spend(2 * spans.len());
        self.budget.keep(text.len() + size_of_val(&spans[..]));
        (text, spans)
    }

    /// The empty name, for a node that has none.
    pub(super) fn name_of(&self, item: Item) -> NameId {
        match (self.attribute_record(item), self.tree.kind(item.node)) {
            (Some(attribute), _) => attribute.name,
            (None, Kind::Element | Kind::Instruction) => self.tree.head(item.node).name(),
            _ => known::EMPTY,
        }
    }

    pub(super) fn namespace_of(&self, item: Item) -> NameId {
        match self.attribute_record(item) {
            Some(attribute) => self.tree.namespace(attribute.name),
            None if self.tree.is_element(item.node) => self.tree.element_namespace(item.node),
            None => known::EMPTY,
        }
    }
}
