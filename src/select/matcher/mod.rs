//! Tests elements against a compiled selector. It recurses on the selector and never on the tree,
//! so a deep tree cannot overflow the stack.
//!
//! Start at `Matcher::matches_any`. `combinators.rs` follows the combinators, `Matcher::passes`
//! dispatches each simple selector, and `memo.rs` keeps repeated searches linear.
//!
//! <https://drafts.csswg.org/selectors-4/#match-against-element>

mod combinators;
mod direction;
mod focus;
mod has;
mod host;
mod language;
mod memo;
mod names;
mod nth;
mod siblings;
mod state;

use super::program::{Complex, Compound, Test};
use super::value::{equal, has_token};
use super::{Budget, DocumentMode, Memory};
use crate::forms::FormState;
use crate::tree::{Kind, NameId, NodeId, Tree, known};
pub use host::mentions_host;
pub use memo::Memo;
use names::ResolvedNames;

const STEPS_PER_TEST: usize = 2;

/// Serves one selector for one call. Making it allocates nothing.
pub struct Matcher<'a> {
    tree: Tree<'a>,
    /// The node that the call was made on.
    scope: NodeId,
    mode: DocumentMode,
    names: ResolvedNames,
    memo: Memo,
    type_counts: Option<nth::TypeCounts>,
    forms: Option<Box<FormState<'a>>>,
    focus_chain: Option<Box<focus::FocusChain>>,
    default_language: Option<&'a [u8]>,
    memory: Option<&'a mut Memory>,
    budget: &'a Budget,
    /// Whether the call is about one element, as `matches()` is. A loop of such calls can share
    /// work only through `memory`.
    is_for_one: bool,
    /// Combinators never look outside this node's subtree.
    boundary: NodeId,
    /// Whether `dc\:title` finds the name `title` with the prefix `dc`.
    reads_prefixes: bool,
    /// The shadow root whose style sheet the selector is from. See `host.rs`.
    shadow_root: NodeId,
}

impl Drop for Matcher<'_> {
    #[inline]
    fn drop(&mut self) {
        if let (Some(forms), Some(memory)) = (self.forms.take(), &mut self.memory) {
            memory.forms = Some(forms.into_tables());
        }
    }
}

impl<'a> Matcher<'a> {
    #[inline]
    pub fn new(
        tree: Tree<'a>,
        scope: NodeId,
        mode: DocumentMode,
        memory: Option<&'a mut Memory>,
        budget: &'a Budget,
    ) -> Self {
        Self {
            tree,
            scope,
            mode,
            names: ResolvedNames::default(),
            memo: Memo::new(tree.nodes.len()),
            type_counts: None,
            forms: None,
            focus_chain: None,
            default_language: None,
            memory,
            budget,
            is_for_one: false,
            boundary: NodeId::NONE,
            reads_prefixes: false,
            shadow_root: NodeId::NONE,
        }
    }

    #[inline]
    pub fn for_one(
        tree: Tree<'a>,
        element: NodeId,
        mode: DocumentMode,
        memory: Option<&'a mut Memory>,
        budget: &'a Budget,
    ) -> Self {
        let mut matcher = Self::new(tree, element, mode, memory, budget);
        matcher.is_for_one = true;
        matcher
    }

    /// A matcher for a scoped selector. If no item is given, it can be reused for any number of
    /// them.
    #[inline]
    pub fn within(
        tree: Tree<'a>,
        item: NodeId,
        mode: DocumentMode,
        memory: Option<&'a mut Memory>,
        budget: &'a Budget,
    ) -> Self {
        let mut matcher = Self::for_one(tree, item, mode, memory, budget);
        matcher.boundary = item;
        matcher.reads_prefixes = true;
        matcher
    }

    /// A matcher for the style rules of the tree whose root is given. It has `memo` until
    /// [`Self::take_memo`].
    pub fn for_rules(
        tree: Tree<'a>,
        root: NodeId,
        mode: DocumentMode,
        memory: Option<&'a mut Memory>,
        budget: &'a Budget,
        memo: Memo,
    ) -> Self {
        let mut matcher = Self::new(tree, root, mode, memory, budget);
        matcher.memo = memo;
        if tree.kind(root) == Kind::Fragment {
            matcher.shadow_root = root;
        }
        matcher
    }

    pub fn take_memo(&mut self) -> Memo {
        std::mem::take(&mut self.memo)
    }

    /// Runs a match with another node as `:scope`, for which nothing that is memoized holds.
    pub fn with_scope<R>(&mut self, scope: NodeId, run: impl FnOnce(&mut Self) -> R) -> R {
        let memo = std::mem::replace(&mut self.memo, Memo::new(self.tree.nodes.len()));
        let outer = std::mem::replace(&mut self.scope, scope);
        let result = run(self);
        (self.memo, self.scope) = (memo, outer);
        result
    }

    pub fn matches_any(&mut self, list: &[Complex], element: NodeId) -> bool {
        list.iter().any(|complex| {
            let is_match = self.matches_compound(&complex.subject, element)
                && (complex.steps.is_empty() || self.matches_steps(&complex.steps, element));
            is_match || self.budget.is_spent()
        })
    }

    #[inline(always)]
    pub fn matches_compound(&mut self, compound: &Compound, element: NodeId) -> bool {
        if element == self.shadow_root {
            return self.matches_host(compound);
        }
        let Compound { tag, tests } = compound;
        self.budget.spend(1)
            && tag.as_ref().is_none_or(|name| self.has_tag(element, name))
            && tests.iter().all(|test| self.passes(test, element))
    }

    fn passes(&mut self, test: &Test, element: NodeId) -> bool {
        let tree = self.tree;
        if !self.budget.spend(STEPS_PER_TEST) {
            return false;
        }
        match test {
            Test::Never | Test::Host(_) | Test::HostContext(_) => false,
            Test::Id(id) => self
                .attribute(element, known::ID)
                .is_some_and(|value| equal(value, id, self.mode.quirks)),
            Test::Class(class) => self
                .attribute(element, known::CLASS)
                .is_some_and(|value| has_token(value, class, self.mode.quirks)),
            Test::Attribute(test) => self.has_attribute(element, test),
            Test::NoNamespace => tree.element_namespace(element) == known::EMPTY,
            Test::Namespace(url) => tree.qualified_name(tree.element_namespace(element)) == &**url,
            Test::Root => is_root(tree, element),
            Test::Scope if tree.kind(self.scope) == Kind::Document => is_root(tree, element),
            Test::Scope => element == self.scope,
            Test::ChildOfScope => tree.node(element).parent == self.scope,
            Test::NotScope => element != self.scope,
            Test::Empty => tree.children(element).all(|child| match tree.kind(child) {
                _ if !self.budget.spend(1) => false,
                Kind::Element => false,
                kind => !kind.is_text() || tree.data(child).is_empty(),
            }),
            Test::FirstChild => self.previous_element(element).is_none(),
            Test::LastChild => self.next_element(element).is_none(),
            Test::Nth(nth) => self.is_nth(element, nth),
            Test::State(state) => self.is_in_state(element, *state),
            Test::CustomState(name) => self.has_custom_state(element, name),
            Test::Lang(ranges) => self.is_in_language(element, ranges),
            Test::Is(list) => self.matches_any(list, element),
            Test::Parent(list) => self.matches_any(list, element),
            Test::Not(list) => !self.matches_any(list, element),
            Test::Has(list) => list.iter().any(|steps| self.has(element, steps)),
        }
    }

    /// The value, with the steps for finding and reading it.
    #[inline]
    fn attribute(&self, element: NodeId, name: NameId) -> Option<&'a [u8]> {
        let value = self.tree.attribute(element, name);
        self.budget.spend(self.tree.attributes_of(element).len());
        self.budget.spend_on_text(value.map_or(0, <[u8]>::len));
        value
    }

    #[inline]
    fn parent_element(&self, node: NodeId) -> Option<NodeId> {
        self.tree
            .parent(node)
            .filter(|&id| self.tree.is_element(id))
    }

    /// The element that language and direction come from: the parent, or a shadow root's host.
    fn parent_or_shadow_host(&self, node: NodeId) -> Option<NodeId> {
        let tree = self.tree;
        self.parent_element(node).or_else(|| {
            let host = tree.host(tree.parent(node)?)?;
            tree.template_contents(host).is_none().then_some(host)
        })
    }

    #[inline]
    fn previous_element(&self, mut node: NodeId) -> Option<NodeId> {
        loop {
            node = self.tree.previous_sibling(node)?;
            if self.tree.is_element(node) {
                return Some(node);
            }
            self.budget.spend(1);
        }
    }

    #[inline]
    fn next_element(&self, mut node: NodeId) -> Option<NodeId> {
        loop {
            node = self.tree.next_sibling(node)?;
            if self.tree.is_element(node) {
                return Some(node);
            }
            self.budget.spend(1);
        }
    }
}

fn is_root(tree: Tree, element: NodeId) -> bool {
    tree.parent(element)
        .is_some_and(|parent| tree.kind(parent) == Kind::Document)
}
