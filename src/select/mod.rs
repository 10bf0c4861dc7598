//! CSS selectors over the flat tree.
//!
//! The `selectors` crate parses, and the result is lowered to a [`program`] for our own matcher.
//! The crate's matcher recurses over descendants for `:has()`, and starts each search for an
//! ancestor or sibling afresh, which is quadratic on deep or wide trees.
//!
//! Start at [`Selector`]. `parse` compiles the text, `prefilter.rs` rules out most nodes by table,
//! and `matcher` tests the rest. `scoped.rs` has the variant that schemas use, and `rules.rs` the
//! one for style rules.

mod budget;
mod lookups;
mod matcher;
mod memory;
mod parse;
mod prefilter;
mod program;
mod rules;
mod scoped;
#[cfg(test)]
mod tests;
mod value;

pub use budget::Budget;
pub use memory::{Memory, Revision};
pub use parse::rule::{Namespaces, Nesting, ParsedSelectors};
pub use parse::{InvalidSelector, MAX_CHAIN, MAX_LENGTH};
pub use rules::{Enclosing, Key, Numbering, RuleMatcher, RuleMemo, RuleSelector, Specificity};
pub use scoped::{Finder, ScopedSelector};

use crate::limits::Exceeded;
use crate::tree::{NodeId, Tree};
use matcher::Matcher;
use prefilter::{Prefilter, Verdict};
use program::Complex;
use std::ops::ControlFlow;

/// What matching needs to know about a node's document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DocumentMode {
    pub is_html: bool,
    /// Full quirks mode, where classes and ids match in any case.
    pub quirks: bool,
}

/// A compiled selector list. It belongs to no tree, and threads can share it.
pub struct Selector {
    alternatives: Box<[Complex]>,
    prefilter: Prefilter,
    mentions_host: bool,
}

impl Selector {
    /// Compiles WTF-8. Lone surrogates and NUL become U+FFFD.
    pub fn parse(text: &[u8], max_depth: u8) -> Result<Self, InvalidSelector> {
        parse::parse(text, max_depth).map(Self::new)
    }

    fn new(alternatives: Box<[Complex]>) -> Self {
        Self {
            prefilter: Prefilter::new(&alternatives),
            mentions_host: matcher::mentions_host(&alternatives),
            alternatives,
        }
    }

    /// Whether the element matches. `:scope` is the element.
    /// <https://dom.spec.whatwg.org/#dom-element-matches>
    pub fn matches(
        &self,
        tree: Tree,
        element: NodeId,
        mode: DocumentMode,
        memory: Option<&mut Memory>,
        budget: &Budget,
    ) -> Result<bool, Exceeded> {
        let is_match = self.accepts(tree, element, |list| {
            let mut matcher = Matcher::for_one(tree, element, mode, memory, budget);
            self.prepare(&mut matcher);
            matcher.matches_any(list, element)
        });
        budget.check().map(|()| is_match)
    }

    /// The nearest inclusive ancestor that matches. `:scope` is the element.
    /// <https://dom.spec.whatwg.org/#dom-element-closest>
    pub fn closest(
        &self,
        tree: Tree,
        element: NodeId,
        mode: DocumentMode,
        memory: Option<&mut Memory>,
        budget: &Budget,
    ) -> Result<Option<NodeId>, Exceeded> {
        let mut matcher = Matcher::for_one(tree, element, mode, memory, budget);
        self.prepare(&mut matcher);
        let found = (tree.inclusive_ancestors(element))
            .find(|&id| self.accepts(tree, id, |list| matcher.matches_any(list, id)));
        budget.check().map(|()| found)
    }

    /// The first match below an element, document or fragment.
    pub fn query_first(
        &self,
        tree: Tree,
        root: NodeId,
        mode: DocumentMode,
        memory: Option<&mut Memory>,
        budget: &Budget,
    ) -> Result<Option<NodeId>, Exceeded> {
        let found = self.search(tree, root, mode, memory, budget, ControlFlow::Break);
        budget.check().map(|()| found)
    }

    /// Appends the matches below an element, document or fragment, in tree order.
    /// <https://dom.spec.whatwg.org/#scope-match-a-selectors-string>
    pub fn query_all(
        &self,
        tree: Tree,
        root: NodeId,
        mode: DocumentMode,
        memory: Option<&mut Memory>,
        budget: &Budget,
        found: &mut Vec<NodeId>,
    ) -> Result<(), Exceeded> {
        self.search(tree, root, mode, memory, budget, |id| {
            found.push(id);
            ControlFlow::Continue(())
        });
        budget.check()
    }

    #[inline]
    fn search(
        &self,
        tree: Tree,
        root: NodeId,
        mode: DocumentMode,
        memory: Option<&mut Memory>,
        budget: &Budget,
        mut on_match: impl FnMut(NodeId) -> ControlFlow<NodeId>,
    ) -> Option<NodeId> {
        let mut matcher = Matcher::new(tree, root, mode, memory, budget);
        self.prepare(&mut matcher);
        let mut id = tree.first_child(root)?;
        loop {
            if self.accepts(tree, id, |list| matcher.matches_any(list, id))
                && let ControlFlow::Break(last) = on_match(id)
            {
                return Some(last);
            }
            id = tree.following(id, root)?;
        }
    }

    #[inline(always)]
    fn prepare(&self, matcher: &mut Matcher) {
        if self.mentions_host {
            matcher.find_shadow_root();
        }
    }

    #[inline(always)]
    fn accepts(&self, tree: Tree, node: NodeId, run: impl FnOnce(&[Complex]) -> bool) -> bool {
        match self.prefilter.verdict(tree, node) {
            Verdict::No => false,
            Verdict::Maybe => run(&self.alternatives),
            Verdict::Yes => true,
        }
    }
}
