//! Locates nodes and finds errors, by watching what each token does to the tree and to the stack
//! of open elements. The builder does not know of it, so a plain parse pays nothing.

mod error_checker;
mod locator;
mod stack_changes;
mod text_source;
mod tokens;

pub use stack_changes::is_marker;
pub use tokens::Observed;

use super::Builder;
use super::open_elements::OpenElement;
use crate::html::errors::{Checker, Log};
use crate::html::{DiagnosticOptions, Diagnostics};
use crate::text::position::{Extent, Tracker};
use crate::tree::{NameId, NodeId, Tree, known};
use error_checker::TreeErrorChecker;
use locator::Locator;
use stack_changes::StackChanges;
use std::ops::Range;
use text_source::TextSource;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token {
    Start {
        name: NameId,
        self_closing: bool,
    },
    End(NameId),
    Text,
    Whitespace,
    /// A comment or a processing instruction.
    Comment,
    Doctype {
        is_conforming: bool,
    },
    EndOfInput,
}

/// What one token did.
struct Step<'a> {
    tree: Tree<'a>,
    token: Token,
    extent: Extent,
    /// The stack of open elements after it.
    open: &'a [OpenElement],
    changes: &'a StackChanges,
    /// The ids of the nodes that it made.
    made: Range<u32>,
    /// The element that a start tag made for itself, or that an end tag closed.
    element: Option<NodeId>,
    /// Whether it is a `</body>` or `</html>` that counts. Those leave their elements open.
    ends_body: bool,
}

impl Step<'_> {
    fn made(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        self.made.clone().map(NodeId)
    }
}

pub struct Observer {
    tracker: Tracker,
    /// The extent of the token at hand, unless it is text.
    extent: Extent,
    text: TextSource,
    changes: StackChanges,
    known_nodes: u32,
    locator: Option<Locator>,
    checker: Option<(Checker, Log)>,
    tree_checker: Option<TreeErrorChecker>,
}

/// Whether an element is what a tag of this name makes. SVG changes the case of some names.
fn is_made_by_tag(tree: Tree, element: NodeId, name: NameId) -> bool {
    match tree.html_name(element) {
        known::EMPTY if tree.is_element(element) => tree
            .qualified_name(tree.head(element).name())
            .eq_ignore_ascii_case(tree.qualified_name(name)),
        own => own == name || (own, name) == (known::IMG, known::IMAGE),
    }
}

impl Observer {
    pub fn new(builder: &mut Builder, diagnostics: DiagnosticOptions) -> Self {
        let tracker = Tracker::default();
        Self {
            tracker,
            extent: Extent::at(tracker.position()),
            text: TextSource::new(tracker.position()),
            changes: StackChanges::new(builder),
            known_nodes: NodeId::FIRST.0 + 1,
            locator: diagnostics.locations.then(Locator::default),
            checker: diagnostics.errors.then(Default::default),
            tree_checker: diagnostics
                .errors
                .then(|| TreeErrorChecker::new(builder.context_name)),
        }
    }

    /// Called once the builder has taken the token.
    fn observe(&mut self, builder: &mut Builder, token: Token, extent: Extent) {
        let count = builder.construction().arena.nodes.len() as u32;
        let made = std::mem::replace(&mut self.known_nodes, count)..count;
        self.changes.follow(builder, token, made.clone());
        let (construction, open) = (
            &*builder.inner.sink.construction.get_mut(),
            &builder.fast_path.open,
        );
        let tree = construction.arena.tree();
        let element = match token {
            Token::Start { name, .. } => (made.clone().map(NodeId))
                .rfind(|&node| tree.is_element(node))
                .filter(|&last| is_made_by_tag(tree, last, name)),
            Token::End(name) => (self.changes.closed.iter().copied())
                .rfind(|&closed| is_made_by_tag(tree, closed, name)),
            _ => None,
        };
        let step = Step {
            tree,
            token,
            extent,
            open,
            changes: &self.changes,
            made,
            element,
            ends_body: element.is_none() && self.changes.is_body_ended_by(tree, open, token),
        };
        if let Some(locator) = &mut self.locator {
            locator.follow(&step, &self.text, &construction.continuations);
        }
        if let Some(tree_checker) = &mut self.tree_checker {
            tree_checker.follow(&step);
        }
        builder.construction().diagnostic_bytes = self.diagnostic_bytes();
    }

    fn diagnostic_bytes(&self) -> usize {
        (self.locator.as_ref()).map_or(0, |locator| locator.table.bytes())
            + self.checker.as_ref().map_or(0, |(_, log)| log.size())
            + self
                .tree_checker
                .as_ref()
                .map_or(0, |tree_checker| tree_checker.log.size())
    }

    /// Has the builder deal with the text so far, which it would do with the next token.
    fn finish_text(&mut self, builder: &mut Builder) {
        let Some(start) = builder.unsent_text else {
            return self.text.abandon();
        };
        let token = self.text.finish(&builder.construction().arena.text, start);
        builder.finish_text();
        self.observe(builder, token, self.text.after_whitespace());
    }

    /// Ends the builder's input.
    pub fn finish(mut self, builder: &mut Builder) -> Diagnostics {
        if builder.exceeded.is_some() {
            return Diagnostics::default();
        }
        self.finish_text(builder);
        builder.end_input();
        let end = Extent::at(self.tracker.position());
        self.observe(builder, Token::EndOfInput, end);
        Diagnostics {
            locations: self.locator.map(|locator| locator.table),
            token_errors: self
                .checker
                .map_or_else(Vec::new, |(_, mut log)| log.take()),
            tree_errors: self
                .tree_checker
                .map_or_else(Vec::new, |mut tree_checker| tree_checker.log.take()),
        }
    }
}
