//! Memoization, which keeps a query linear where its searches overlap. In `div p`, each `p` would
//! otherwise search all of its ancestors.
//!
//! Each part of a selector that searches has a [`Slot`]. A slot's table has an entry for every
//! node, so it is made only once searching without it has cost about as much. A short call never
//! allocates.

use super::Matcher;
use crate::select::program::Slot;
use crate::tree::NodeId;

/// Clearing this many entries costs about one step of a search.
const ENTRIES_PER_STEP: usize = 8;
/// The cost of allocating, in steps.
const STEPS_PER_TABLE: usize = 32;
/// Past 256 MB of tables, a query goes on without new ones.
const MAX_ENTRIES: usize = 1 << 26;
/// The same for a memo that outlasts its call: 32 MB.
const MAX_KEPT_ENTRIES: usize = 1 << 23;

#[derive(Default)]
pub struct Memo {
    /// By slot, then by node: an answer plus one, or zero.
    tables: Vec<Vec<u32>>,
    /// The slots that have a table.
    used: Vec<Slot>,
    node_count: usize,
    entries_left: usize,
    /// Steps taken without a table since the last one was made.
    steps: usize,
}

impl Memo {
    #[inline]
    pub fn new(node_count: usize) -> Self {
        Self {
            tables: Vec::new(),
            used: Vec::new(),
            node_count,
            entries_left: MAX_ENTRIES,
            steps: 0,
        }
    }

    /// Starts over for a changed tree, in a memo that is kept between calls.
    pub fn reset(&mut self, node_count: usize) {
        for slot in self.used.drain(..) {
            self.tables[slot.0] = Vec::new();
        }
        (self.node_count, self.entries_left, self.steps) = (node_count, MAX_KEPT_ENTRIES, 0);
    }

    #[inline]
    pub fn has_table(&self, slot: Slot) -> bool {
        self.tables.get(slot.0).is_some_and(|t| !t.is_empty())
    }

    #[inline]
    pub fn get(&self, slot: Slot, node: NodeId) -> Option<u32> {
        self.tables.get(slot.0)?.get(node.index())?.checked_sub(1)
    }

    /// Does nothing while the slot has no table.
    #[inline]
    pub fn set(&mut self, slot: Slot, node: NodeId, answer: u32) {
        let table = self.tables.get_mut(slot.0);
        if let Some(entry) = table.and_then(|table| table.get_mut(node.index())) {
            *entry = answer + 1;
        }
    }

    /// Counts the steps of a search, and gives the slot a table once they would have paid for one.
    #[inline]
    pub fn charge(&mut self, slot: Slot, steps: usize) {
        if !self.has_table(slot) {
            self.steps += steps;
            if self.steps > STEPS_PER_TABLE + self.node_count / ENTRIES_PER_STEP {
                self.add_table(slot);
            }
        }
    }

    #[cold]
    fn add_table(&mut self, slot: Slot) {
        self.steps = 0;
        if self.entries_left > 0 {
            self.entries_left = self.entries_left.saturating_sub(self.node_count);
            self.used.push(slot);
            if self.tables.len() <= slot.0 {
                self.tables.resize_with(slot.0 + 1, Vec::new);
            }
            self.tables[slot.0] = vec![0; self.node_count];
        }
    }
}

impl Matcher<'_> {
    /// The first answer that `decide` gives on the way from `start` by `next`, or else `fallback`.
    /// Every node passed has the same answer, and a later search stops when it meets one.
    #[inline(always)]
    pub(super) fn search_along(
        &mut self,
        slot: Slot,
        start: Option<NodeId>,
        next: impl Fn(&Self, NodeId) -> Option<NodeId>,
        fallback: u32,
        mut decide: impl FnMut(&mut Self, NodeId) -> Option<u32>,
    ) -> u32 {
        let (mut position, mut steps) = (start, 0);
        let answer = loop {
            let Some(node) = position.filter(|_| self.budget.spend(1)) else {
                break fallback;
            };
            if let Some(answer) = self.memo.get(slot, node) {
                break answer;
            }
            steps += 1;
            if let Some(answer) = decide(self, node) {
                break answer;
            }
            position = next(self, node);
        };
        self.memo.charge(slot, steps);
        if self.memo.has_table(slot) {
            let mut position = start;
            while let Some(node) = position.filter(|_| steps > 0) {
                self.memo.set(slot, node, answer);
                (position, steps) = (next(self, node), steps - 1);
            }
        }
        answer
    }
}
