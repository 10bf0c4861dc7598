//! The selectors of a schema's fields. Each starts from an item, which is a match of the enclosing
//! field, and does not see the item's ancestors.
//!
//! `:scope.a + b > c d` is split into a test of the item, steps to its siblings, and a search
//! inside each. So no work depends on the size of the document, however many items there are.

use super::matcher::Matcher;
use super::program::{Combinator, Complex, Compound, Step, Test};
use super::{Budget, DocumentMode, InvalidSelector, Memory, Selector, parse};
use crate::tree::{Kind, NodeId, Tree};
use std::cell::Cell;
use std::mem::replace;

pub struct ScopedSelector {
    routes: Vec<Route>,
}

#[derive(Default)]
struct Route {
    /// What `:scope` must match, for a selector that starts with it or with a combinator.
    anchor: Option<Compound>,
    /// The `+` and `~` steps from the item, from left to right.
    siblings: Vec<Step>,
    /// The selector to search descendants with. If `None`, the siblings or the item itself are the
    /// matches.
    inside: Option<Selector>,
    finds_only_children: bool,
}

impl ScopedSelector {
    pub fn parse(text: &[u8], max_depth: u8) -> Result<Self, InvalidSelector> {
        let (alternatives, mut scope_count) = parse::parse_relative(text, max_depth)?;
        let (mut routes, mut plain) = (Vec::new(), Vec::new());
        for complex in alternatives {
            let mut steps = rightwards(complex);
            if steps[0].combinator != Combinator::Descendant {
                routes.push(Route::new(Compound::default(), steps));
                continue;
            }
            let tests = &mut steps[0].compound.tests;
            let count = tests.len();
            tests.retain(|test| !matches!(test, Test::Scope));
            scope_count -= count - tests.len();
            match count == tests.len() {
                true => plain.extend(leftwards(steps)),
                false => routes.push(Route::new(steps.remove(0).compound, steps)),
            }
        }
        if scope_count > 0 {
            return Err(InvalidSelector::new(":scope may stand only at the start"));
        }
        if !plain.is_empty() {
            routes.push(Route {
                inside: Some(Selector::new(plain.into())),
                ..Route::default()
            });
        }
        Ok(Self { routes })
    }

    /// Whether a [`Finder`] reports matches in tree order with no repeats. If not, the caller must
    /// sort them.
    pub fn finds_in_order(&self) -> bool {
        self.routes.len() == 1
    }
}

/// Lists a selector from left to right: each compound with the combinator on its left. The
/// placeholder for the item is dropped.
fn rightwards(complex: Complex) -> Vec<Step> {
    let (mut held, mut steps) = (complex.subject, complex.steps.into_vec());
    for step in &mut steps {
        held = replace(&mut step.compound, held);
    }
    steps.reverse();
    steps
}

/// The reverse, which drops the first combinator.
fn leftwards(steps: Vec<Step>) -> Option<Complex> {
    let mut steps = steps.into_iter();
    let mut subject = steps.next()?.compound;
    let mut steps: Vec<_> = steps.collect();
    for step in &mut steps {
        subject = replace(&mut step.compound, subject);
    }
    steps.reverse();
    let steps = steps.into();
    Some(Complex { subject, steps })
}

fn is_sideways(step: &Step) -> bool {
    !matches!(step.combinator, Combinator::Child | Combinator::Descendant)
}

impl Route {
    fn new(anchor: Compound, mut siblings: Vec<Step>) -> Self {
        let mut steps =
            siblings.split_off(siblings.iter().take_while(|it| is_sideways(it)).count());
        let mut finds_only_children = false;
        if let [first, rest @ ..] = &mut steps[..] {
            let is_child = first.combinator == Combinator::Child;
            finds_only_children = is_child && rest.iter().all(is_sideways);
            first.compound.tests.push(match is_child {
                true => Test::ChildOfScope,
                false => Test::NotScope,
            });
        }
        Self {
            anchor: Some(anchor),
            siblings,
            inside: leftwards(steps).map(|complex| Selector::new([complex].into())),
            finds_only_children,
        }
    }
}

/// What the searches from one item share.
struct Search<'a> {
    tree: Tree<'a>,
    mode: DocumentMode,
    budget: &'a Budget,
    visits: Cell<u64>,
}

/// Runs one selector from any number of items of one tree.
pub struct Finder<'a> {
    selector: &'a ScopedSelector,
    tree: Tree<'a>,
    mode: DocumentMode,
    budget: &'a Budget,
    /// Tests the items and their siblings, and remembers across them.
    outside: Matcher<'a>,
}

impl<'a> Finder<'a> {
    pub fn new(
        selector: &'a ScopedSelector,
        tree: Tree<'a>,
        mode: DocumentMode,
        budget: &'a Budget,
    ) -> Self {
        Self {
            selector,
            tree,
            mode,
            budget,
            outside: Matcher::within(tree, NodeId::NONE, mode, None, budget),
        }
    }

    /// Reports all matches, or else a few that have the first among them. Gives the number of
    /// nodes that it searched.
    pub fn find(
        &mut self,
        item: NodeId,
        wants_all: bool,
        memory: &mut Memory,
        mut report: impl FnMut(NodeId),
    ) -> u64 {
        let search = Search {
            tree: self.tree,
            mode: self.mode,
            budget: self.budget,
            visits: Cell::new(0),
        };
        for route in &self.selector.routes {
            if !self.budget.spend(1) {
                break;
            }
            let Some(start) = self.start(route, item) else {
                continue;
            };
            let mut collect = |root, memory: &mut Memory| {
                route.search(&search, root, memory, |id| {
                    report(id);
                    !wants_all
                })
            };
            if route.siblings.is_empty() {
                collect(start, memory);
                continue;
            }
            let holds_one = |id, memory: &mut Memory| route.search(&search, id, memory, |_| true);
            let (outside, steps) = (&mut self.outside, &route.siblings);
            let mut next = outside.first_sibling(start, steps, &mut |id| holds_one(id, memory));
            while let Some(sibling) = next
                && !collect(sibling, memory)
            {
                next = outside.another_sibling(sibling, steps, &mut |id| holds_one(id, memory));
            }
        }
        search.visits.get()
    }

    fn start(&mut self, route: &Route, item: NodeId) -> Option<NodeId> {
        let (tree, Some(anchor)) = (self.tree, &route.anchor) else {
            return Some(item);
        };
        let scope = match tree.kind(item) {
            Kind::Document => tree.children(item).find(|&id| tree.is_element(id))?,
            _ => item,
        };
        let is_match = match tree.is_element(scope) {
            true => self.outside.matches_compound(anchor, scope),
            false => anchor.tag.is_none() && anchor.tests.is_empty(),
        };
        is_match.then_some(scope)
    }
}

impl Route {
    /// Offers each match at or below `root` until one is taken, and tells whether one was.
    #[inline]
    fn search(
        &self,
        search: &Search,
        root: NodeId,
        memory: &mut Memory,
        mut takes: impl FnMut(NodeId) -> bool,
    ) -> bool {
        let Some(selector) = &self.inside else {
            return takes(root);
        };
        let Search {
            tree,
            mode,
            budget,
            ref visits,
        } = *search;
        let mut matcher = Matcher::within(tree, root, mode, Some(memory), budget);
        let mut next = tree.first_child(root);
        while let Some(id) = next
            && budget.spend(1)
        {
            visits.set(visits.get() + 1);
            if selector.accepts(tree, id, |list| matcher.matches_any(list, id)) && takes(id) {
                return true;
            }
            next = match self.finds_only_children {
                true => tree.next_sibling(id),
                false => tree.following(id, root),
            };
        }
        false
    }
}
