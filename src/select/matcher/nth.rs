//! An element's position among its siblings, for `:nth-child()` and its relatives.
//!
//! <https://drafts.csswg.org/selectors-4/#child-index>

use super::Matcher;
use crate::select::Budget;
use crate::select::program::{Among, Nth};
use crate::tree::{NameId, NodeId, Tree};
use foldhash::HashMap;
use std::iter::successors;

/// A count that passes this many siblings is worth remembering for later calls.
const LONG_COUNT: usize = 16;
/// Siblings are numbered only once this many long counts have shown that the caller is in a loop.
const COUNTS_BEFORE_NUMBERING: usize = 8;

/// A namespace and a local name.
type ElementType = (NameId, NameId);

/// Counts siblings by element type, for one parent at a time. It is not cleared between parents,
/// since each clearing would cost as much as the widest parent did.
#[derive(Default)]
pub struct TypeCounts {
    run: u64,
    counts: HashMap<ElementType, (u64, u32)>,
}

impl TypeCounts {
    fn count(&mut self, kind: ElementType) -> u32 {
        let (run, count) = self.counts.entry(kind).or_default();
        *count = if *run == self.run { *count + 1 } else { 1 };
        *run = self.run;
        *count
    }
}

impl Matcher<'_> {
    pub(super) fn is_nth(&mut self, element: NodeId, nth: &Nth) -> bool {
        if let Among::Matching(list) = &nth.among
            && !self.matches_any(list, element)
        {
            return false;
        }
        if self.memo.has_table(nth.slot) && self.memo.get(nth.slot, element).is_none() {
            self.number_siblings(element, nth);
        }
        let position = match self.memo.get(nth.slot, element) {
            Some(position) => position.into(),
            None => self.count_position(element, nth),
        };
        let distance = position - nth.offset;
        match nth.period {
            0 => distance == 0,
            period => distance % period == 0 && distance / period >= 0,
        }
    }

    /// Counts the element's position. It may stop early, once the count is past every position that
    /// could match.
    fn count_position(&mut self, element: NodeId, nth: &Nth) -> i64 {
        let tree = self.tree;
        let last_match = if nth.period > 0 { i64::MAX } else { nth.offset };
        let (mut position, mut steps, mut sibling) = (1, 0, element);
        while position <= last_match
            && let Some(earlier) = self.neighbour(sibling, nth.from_end)
            && self.budget.spend(1)
        {
            sibling = earlier;
            steps += 1;
            if steps == LONG_COUNT
                && self.is_for_one
                && let Some(position) = self.recall_position(element, nth)
            {
                return position.into();
            }
            position += i64::from(match &nth.among {
                Among::All => true,
                Among::SameType => element_type(tree, sibling) == element_type(tree, element),
                Among::Matching(list) => self.matches_any(list, sibling),
            });
        }
        self.memo.charge(nth.slot, steps);
        position
    }

    #[cold]
    fn recall_position(&mut self, element: NodeId, nth: &Nth) -> Option<u32> {
        let by_type = match nth.among {
            Among::All => false,
            Among::SameType => true,
            Among::Matching(_) => return None,
        };
        let (tree, memory) = (self.tree, self.memory.as_mut()?);
        let key = |id| (id, by_type, nth.from_end);
        memory.long_counts += 1;
        if memory.long_counts > COUNTS_BEFORE_NUMBERING
            && !memory.positions.contains_key(&key(element))
        {
            let mut counts = TypeCounts::default();
            for sibling in all_siblings(tree, element, nth.from_end, self.budget) {
                let kind = by_type.then(|| element_type(tree, sibling));
                memory
                    .positions
                    .insert(key(sibling), counts.count(kind.unwrap_or_default()));
            }
        }
        memory.positions.get(&key(element)).copied()
    }

    fn number_siblings(&mut self, element: NodeId, nth: &Nth) {
        let tree = self.tree;
        let siblings = all_siblings(tree, element, nth.from_end, self.budget);
        if let Among::SameType = nth.among {
            let counts = self.type_counts.get_or_insert_default();
            counts.run += 1;
            for sibling in siblings {
                let position = counts.count(element_type(tree, sibling));
                self.memo.set(nth.slot, sibling, position);
            }
            return;
        }
        let mut position = 0;
        for sibling in siblings {
            position += u32::from(match &nth.among {
                Among::Matching(list) => self.matches_any(list, sibling),
                _ => true,
            });
            self.memo.set(nth.slot, sibling, position);
        }
    }

    #[inline]
    fn neighbour(&self, element: NodeId, forwards: bool) -> Option<NodeId> {
        match forwards {
            true => self.next_element(element),
            false => self.previous_element(element),
        }
    }
}

/// An element and its sibling elements, in the order in which they are counted.
fn all_siblings(
    tree: Tree,
    element: NodeId,
    from_end: bool,
    budget: &Budget,
) -> impl Iterator<Item = NodeId> {
    let first = match tree.parent(element) {
        None => Some(element),
        Some(parent) if from_end => tree.last_child(parent),
        Some(parent) => tree.first_child(parent),
    };
    let nodes = successors(first, move |&id| match from_end {
        true => tree.previous_sibling(id),
        false => tree.next_sibling(id),
    });
    nodes.filter(move |&id| {
        budget.spend(1);
        tree.is_element(id)
    })
}

#[inline]
fn element_type(tree: Tree, element: NodeId) -> ElementType {
    let local = tree.local_name(tree.head(element).name());
    (tree.element_namespace(element), local)
}
