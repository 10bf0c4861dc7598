//! One step, from one node or from a set.
//!
//! A step's candidates are the nodes of its axis that pass its test and its filters.
//!
//! <https://www.w3.org/TR/1999/REC-xpath-19991116/#section-Location-Steps>

use super::index::Candidates;
use super::node_tests::BoundTest;
use super::{ALL, Evaluator, STEPS_PER_ALLOCATION, STEPS_PER_LOOKUP};
use crate::tree::NodeId;
use crate::xpath::Item;
use crate::xpath::program::{Axis, Step, Window};
use foldhash::HashSet;
use std::ops::Range;

impl Evaluator<'_> {
    /// `are_disjoint` promises that no item of `from` is inside another. `limit` is as in `nodes`.
    pub(super) fn step(
        &self,
        step: &Step,
        from: &[Item],
        are_disjoint: bool,
        limit: usize,
    ) -> Vec<Item> {
        let mut found = Vec::new();
        let stays_in_order = match step.axis {
            Axis::Itself | Axis::Attribute | Axis::Namespace => true,
            Axis::Child | Axis::Descendant | Axis::DescendantOrSelf => are_disjoint,
            _ => false,
        };
        let shares_candidates = step.predicates.ignore_position();
        match (from, step.axis) {
            _ if !self.budget.spend(from.len()) => {}
            ([], _) => {}
            (&[item], _) => self.select_in_order(step, item, limit, &mut found),
            // Whatever precedes one node also precedes a later one.
            (&[.., last], Axis::Preceding) if shares_candidates => {
                self.select_in_order(step, last, limit, &mut found)
            }
            (_, Axis::Following) if shares_candidates => {
                self.select_in_order(step, self.first_to_end(from), limit, &mut found);
            }
            _ if stays_in_order => {
                for &item in from {
                    self.select(step, item, limit - found.len(), |item| found.push(item));
                    if found.len() == limit {
                        break;
                    }
                }
            }
            (_, Axis::Descendant | Axis::DescendantOrSelf)
                if shares_candidates && !from.iter().any(|item| item.is_attribute()) =>
            {
                self.descend_once(step, from, &mut found);
            }
            _ => {
                self.select_distinct(step, from, &mut found);
                self.sort(&mut found);
            }
        }
        self.budget.spend(found.len());
        found
    }

    /// The item whose subtree ends first, and which so has the most nodes following it.
    fn first_to_end(&self, items: &[Item]) -> Item {
        let contains = |outer: Item, inner: Item| {
            !outer.is_attribute()
                && self
                    .tree
                    .inclusive_ancestors(inner.node)
                    .any(|id| id == outer.node || !self.budget.spend(1))
        };
        items[items
            .windows(2)
            .take_while(|pair| contains(pair[0], pair[1]))
            .count()]
    }

    fn select_in_order(&self, step: &Step, from: Item, limit: usize, found: &mut Vec<Item>) {
        if !step.axis.is_reverse() {
            return self.select(step, from, limit, |item| found.push(item));
        }
        if let Some((candidates, positions)) = self.indexed_results(step, from) {
            let positions = positions.rev().take(limit);
            self.budget.spend(candidates.steps_to_get(positions.len()));
            return found.extend(positions.map(|position| Item::from(candidates.get(position))));
        }
        self.select(step, from, ALL, |item| found.push(item));
        found.reverse();
    }

    /// The step's results as positions among its candidates, if an index alone can give them.
    fn indexed_results(&self, step: &Step, from: Item) -> Option<(Candidates<'_>, Range<usize>)> {
        if !step.predicates.rest.is_empty() {
            return None;
        }
        let candidates = self.indexed_candidates(step, from)?;
        let positions = step
            .predicates
            .window
            .unwrap_or(Window::ALL)
            .within(candidates.count);
        Some((candidates, positions))
    }

    /// Collects the descendants of several nodes. A start node inside an earlier one is skipped,
    /// since its descendants are already found.
    fn descend_once(&self, step: &Step, from: &[Item], found: &mut Vec<Item>) {
        let mut starts = from.iter().peekable();
        while let Some(&start) = starts.next() {
            self.walk(step.axis, start, |id| {
                self.budget.spend(1);
                starts.next_if(|next| next.node == id);
                if self.is_candidate(step, id) {
                    found.push(id.into());
                }
                true
            });
        }
    }

    /// The results in any order, with few or no repeats.
    fn select_distinct(&self, step: &Step, from: &[Item], found: &mut Vec<Item>) {
        // On these axes, two walks that meet go on alike, so the second can stop there.
        let can_merge_walks = step.predicates.ignore_position()
            && matches!(
                step.axis,
                Axis::Parent
                    | Axis::Ancestor
                    | Axis::AncestorOrSelf
                    | Axis::FollowingSibling
                    | Axis::PrecedingSibling
            );
        let mut seen = HashSet::<Item>::default();
        for &start in from {
            if can_merge_walks {
                found.extend(self.is_own_candidate(step, start).then_some(start));
                self.walk(step.axis, start, |id| {
                    let is_new = seen.insert(id.into());
                    if is_new && self.is_candidate(step, id) {
                        found.push(id.into());
                    }
                    self.budget.spend(STEPS_PER_LOOKUP) && is_new
                });
            } else {
                self.select(step, start, ALL, |item| {
                    self.budget.spend(STEPS_PER_LOOKUP);
                    if step.axis == Axis::Child || seen.insert(item) {
                        found.push(item);
                    }
                });
            }
        }
    }

    /// The step's first result in the direction of its axis.
    #[inline]
    pub(super) fn nearest(&self, step: &Step, from: Item) -> Option<Item> {
        let mut nearest = None;
        self.select(step, from, 1, |item| nearest = Some(item));
        nearest
    }

    pub(super) fn count_from(&self, step: &Step, from: Item) -> usize {
        if let Some((_, positions)) = self.indexed_results(step, from) {
            return positions.len();
        }
        let mut count = 0;
        self.select(step, from, ALL, |_| count += 1);
        count
    }

    /// Emits the step's first `limit` results in the direction of its axis.
    #[inline]
    fn select(&self, step: &Step, from: Item, limit: usize, mut emit: impl FnMut(Item)) {
        let rest = &step.predicates.rest;
        if rest.is_empty() {
            return self.select_window(step, from, limit, &mut emit);
        }
        let mut items = Vec::new();
        self.select_window(step, from, ALL, &mut |item| items.push(item));
        let held = self.budget.held_bytes();
        self.budget.spend(STEPS_PER_ALLOCATION);
        self.budget.hold(size_of_val(&items[..]));
        self.retain(rest, &mut items);
        self.budget.release_to(held);
        items.into_iter().take(limit).for_each(emit);
    }

    fn select_window(&self, step: &Step, from: Item, limit: usize, emit: &mut dyn FnMut(Item)) {
        let window = step.predicates.window.unwrap_or(Window::ALL);
        if limit == 0 || window.start >= window.end || !self.budget.spend(2) {
            return;
        }
        if let Some(candidates) = self.indexed_candidates(step, from) {
            let positions = window.within(candidates.count).take(limit);
            self.budget.spend(candidates.steps_to_get(positions.len()));
            return positions.for_each(|position| emit(candidates.get(position).into()));
        }
        if window.is_from_end {
            return self
                .candidate_from_end(step, from, window.start)
                .into_iter()
                .for_each(emit);
        }
        let end = window.end.min(window.start.saturating_add(limit));
        let mut position = 0;
        self.each_candidate(step, from, |item| {
            if position >= window.start {
                emit(item);
            }
            position += 1;
            position < end
        });
    }

    fn candidate_from_end(&self, step: &Step, from: Item, distance: usize) -> Option<Item> {
        if let Some(nodes) = self.farthest_first(step.axis, from) {
            let walked = &self.steps[step.slot].nodes_walked;
            let nodes = nodes.take_while(|_| {
                walked.update(|count| count + 1);
                self.budget.spend(1)
            });
            return nodes
                .filter(|&id| self.is_candidate(step, id))
                .nth(distance)
                .map(Item::from);
        }
        let mut candidates = Vec::new();
        self.each_candidate(step, from, |item| {
            candidates.push(item);
            true
        });
        candidates.into_iter().nth_back(distance)
    }

    /// Visits candidates for as long as `visit` returns true.
    #[inline]
    fn each_candidate(&self, step: &Step, from: Item, mut visit: impl FnMut(Item) -> bool) {
        let (tree, state) = (self.tree, &self.steps[step.slot]);
        let (test, filters) = (state.test, &step.predicates.filters);
        if step.axis == Axis::Attribute {
            if from.is_attribute() || !tree.is_element(from.node) {
                return;
            }
            self.budget.spend(tree.attributes_of(from.node).len());
            for (record, attribute) in tree.attributes_of(from.node).iter().zip(1..) {
                let item = Item { attribute, ..from };
                if test.accepts_attribute(tree, from.node, record.name)
                    && self.passes(filters, item)
                    && !visit(item)
                {
                    return;
                }
            }
            return;
        }
        if self.is_own_candidate(step, from) && !visit(from) {
            return;
        }
        let mut walked = 0;
        let mut offer = |id: NodeId| !self.passes(filters, id.into()) || visit(id.into());
        let offer: &mut dyn FnMut(NodeId) -> bool = &mut offer;
        // The test is inlined in the loop of each axis, and the rest is kept out.
        let passed = self.walk(
            step.axis,
            from,
            #[inline(always)]
            |id| {
                walked += 1;
                !test.accepts_node(tree, id) || offer(id)
            },
        );
        state.nodes_walked.update(|count| count + walked + passed);
        self.budget.spend(walked + passed);
    }

    #[inline]
    pub(super) fn is_candidate(&self, step: &Step, id: NodeId) -> bool {
        self.steps[step.slot].test.accepts_node(self.tree, id)
            && self.passes(&step.predicates.filters, id.into())
    }

    /// Whether `from` is an attribute that the step finds as itself, which only `node()` does.
    #[inline]
    fn is_own_candidate(&self, step: &Step, from: Item) -> bool {
        from.is_attribute()
            && matches!(
                step.axis,
                Axis::Itself | Axis::AncestorOrSelf | Axis::DescendantOrSelf
            )
            && matches!(self.steps[step.slot].test, BoundTest::Node)
            && self.passes(&step.predicates.filters, from)
    }
}
