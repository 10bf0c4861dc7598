//! An index for a step that keeps walking over the same nodes, as in `//a[following-sibling::b]`.
//! The step's candidates, which are the nodes that pass its test and filters, are listed once for
//! the whole tree. After that, finding any position on its axis is a binary search.

use super::node_tests::BoundTest;
use super::{Evaluator, STEPS_PER_LOOKUP};
use crate::tree::NodeId;
use crate::xpath::Item;
use crate::xpath::memory::Extent;
use crate::xpath::program::{Axis, Step};
use std::cell::Cell;

#[derive(Clone, Copy)]
struct Entry {
    /// On the child and sibling axes, the parent. On the ancestor and preceding axes, the level:
    /// how many candidates are above this one.
    group: u32,
    start: u32,
    /// Its position in `in_order`.
    ordinal: u32,
}

pub struct StepIndex {
    in_order: Vec<NodeId>,
    /// Where the candidates' subtrees start and end in document order. Each list is sorted.
    starts: Vec<u32>,
    ends: Vec<u32>,
    /// Sorted by group, then start.
    grouped: Vec<Entry>,
}

impl StepIndex {
    fn starting_before(&self, number: u32) -> usize {
        self.starts.partition_point(|&start| start < number)
    }

    fn ended_by(&self, number: u32) -> usize {
        self.ends.partition_point(|&end| end <= number)
    }

    /// Where in `grouped` the members of a group that start at `number` or later begin.
    fn seek(&self, group: u32, number: u32) -> usize {
        self.grouped
            .partition_point(|entry| (entry.group, entry.start) < (group, number))
    }

    /// The ordinal of the last candidate of a level that starts before `number`.
    fn ancestor(&self, level: usize, number: u32) -> usize {
        self.grouped[self.seek(level as u32, number) - 1].ordinal as usize
    }

    /// The gap that holds one of the candidates before `number`, by its position in document order.
    fn gap_at(&self, at: usize, number: u32, ancestors: usize) -> Gap {
        let (mut start, mut end) = (0, usize::MAX);
        let (mut low, mut high) = (0, ancestors);
        while low < high {
            let level = low.midpoint(high);
            match self.ancestor(level, number) - level {
                boundary if boundary <= at => (low, start) = (level + 1, boundary),
                boundary => (high, end) = (level, boundary),
            }
        }
        Gap {
            start,
            end,
            ancestors_before: low,
        }
    }
}

/// The positions of the preceding candidates that lie between two ancestors.
#[derive(Clone, Copy, Default)]
struct Gap {
    start: usize,
    end: usize,
    ancestors_before: usize,
}

/// The candidates of a step from one node.
pub struct Candidates<'i> {
    index: &'i StepIndex,
    pub count: usize,
    is_reverse: bool,
    source: Source,
    /// The gap of the previous lookup. The next position is nearly always in it too, which saves a
    /// search.
    last_gap: Cell<Gap>,
}

enum Source {
    /// A run of `in_order` from this position.
    Run(usize),
    /// A run of `grouped` from this position.
    Siblings(usize),
    /// One of each level, starting before this number.
    Ancestors(u32),
    /// All that start before a number, but for so many ancestors.
    Preceding { before: u32, ancestors: usize },
}

impl Candidates<'_> {
    /// The steps that `get` takes for so many consecutive positions.
    pub fn steps_to_get(&self, count: usize) -> usize {
        match self.source {
            Source::Run(_) | Source::Siblings(_) => count,
            Source::Ancestors(_) => count * STEPS_PER_LOOKUP,
            Source::Preceding { ancestors, .. } => {
                let search = STEPS_PER_LOOKUP * (ancestors + 1).ilog2() as usize;
                count + count.min(ancestors + 1) * search
            }
        }
    }

    /// The candidate at a position from zero, in the direction of the axis.
    pub fn get(&self, position: usize) -> NodeId {
        let index = self.index;
        let at = if self.is_reverse {
            self.count - 1 - position
        } else {
            position
        };
        index.in_order[match self.source {
            Source::Run(first) => first + at,
            Source::Siblings(first) => index.grouped[first + at].ordinal as usize,
            Source::Ancestors(before) => index.ancestor(at, before),
            Source::Preceding { before, ancestors } => {
                let mut gap = self.last_gap.get();
                if !(gap.start..gap.end).contains(&at) {
                    gap = index.gap_at(at, before, ancestors);
                    self.last_gap.set(gap);
                }
                at + gap.ancestors_before
            }
        }]
    }
}

impl Evaluator<'_> {
    /// The step's candidates from the index. `None` while walking is cheaper, or if the index
    /// cannot serve the step.
    #[inline]
    pub(super) fn indexed_candidates(&self, step: &Step, from: Item) -> Option<Candidates<'_>> {
        match self.is_worth_indexing(self.steps[step.slot].nodes_walked.get()) {
            true => self.look_up(step, from),
            false => None,
        }
    }

    fn look_up(&self, step: &Step, from: Item) -> Option<Candidates<'_>> {
        let state = &self.steps[step.slot];
        let axis = match (step.axis, from.is_attribute()) {
            (Axis::Itself | Axis::Parent | Axis::Attribute | Axis::Namespace, _) => return None,
            (axis, false) | (axis @ (Axis::Following | Axis::Preceding), true) => axis,
            _ if self.context.is_lone_attribute => return None,
            (Axis::Ancestor, true) => Axis::AncestorOrSelf,
            (Axis::AncestorOrSelf, true) if !matches!(state.test, BoundTest::Node) => {
                Axis::AncestorOrSelf
            }
            _ => return None,
        };
        self.budget.spend(3 * STEPS_PER_LOOKUP).then_some(())?;
        let index = state.index.get_or_init(|| self.build_index(step).into());
        let Extent { start, end } = self.extent(from.node);
        let parent = self.tree.node(from.node).parent.0;

        let run = |from, to| {
            let first = index.starting_before(from);
            (Source::Run(first), index.starting_before(to) - first)
        };
        let siblings = |parent, from, to| {
            let first = index.seek(parent, from);
            (Source::Siblings(first), index.seek(parent, to) - first)
        };
        let open_at = |before| index.starting_before(before) - index.ended_by(start);
        let (source, count) = match axis {
            Axis::Descendant => run(start + 1, end),
            Axis::DescendantOrSelf => run(start, end),
            Axis::Following if from.is_attribute() => run(start + 1, u32::MAX),
            Axis::Following => run(end, u32::MAX),
            Axis::Child => siblings(from.node.0, start, end),
            Axis::FollowingSibling => siblings(parent, end, u32::MAX),
            Axis::PrecedingSibling => siblings(parent, 0, start),
            Axis::Ancestor => (Source::Ancestors(start), open_at(start)),
            Axis::AncestorOrSelf => (Source::Ancestors(start + 1), open_at(start + 1)),
            _ => (
                Source::Preceding {
                    before: start,
                    ancestors: open_at(start),
                },
                index.ended_by(start),
            ),
        };
        Some(Candidates {
            index,
            count,
            is_reverse: axis.is_reverse(),
            source,
            last_gap: Cell::default(),
        })
    }

    fn extent(&self, id: NodeId) -> Extent {
        self.memory.borrow_mut().order.extent(self.tree, id)
    }

    fn build_index(&self, step: &Step) -> StepIndex {
        let root = self.root();
        let nodes = std::iter::once(root).chain(self.tree.descendants(root));
        let in_order: Vec<_> = nodes.filter(|&id| self.is_candidate(step, id)).collect();
        self.budget
            .spend(self.tree.nodes.len() + 2 * STEPS_PER_LOOKUP * in_order.len());
        self.budget
            .keep(in_order.len() * (3 * size_of::<u32>() + size_of::<Entry>()));
        let extents = in_order.iter().map(|&id| self.extent(id));
        let (starts, mut ends): (Vec<_>, Vec<_>) = extents.map(|it| (it.start, it.end)).unzip();
        ends.sort_unstable();
        let mut index = StepIndex {
            in_order,
            starts,
            ends,
            grouped: Vec::new(),
        };

        let by_parent = match step.axis {
            Axis::Descendant | Axis::DescendantOrSelf | Axis::Following => return index,
            axis => matches!(
                axis,
                Axis::Child | Axis::FollowingSibling | Axis::PrecedingSibling
            ),
        };
        let entries =
            index
                .in_order
                .iter()
                .zip(&index.starts)
                .zip(0..)
                .map(|((&id, &start), ordinal)| {
                    let group = match by_parent {
                        true => self.tree.node(id).parent.0,
                        false => ordinal - index.ended_by(start) as u32,
                    };
                    Entry {
                        group,
                        start,
                        ordinal,
                    }
                });
        index.grouped = entries.collect();
        index.grouped.sort_by_key(|entry| entry.group);
        index
    }
}
