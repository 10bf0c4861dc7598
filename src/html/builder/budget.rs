//! Holds a parse to its limits.
//!
//! The standard's error recovery searches the open elements and the formatting elements, so one
//! token can cost as much as the tree is deep. That work is counted in steps, each about one look
//! at an element. Input earns steps, but only so many can be saved up: else a long harmless start
//! would pay for a long stall.

use super::Builder;
use crate::html::tokenizer::Source;
use crate::limits::{Exceeded, Limits, Weight};

// How much may happen between two checks.
pub const BYTES_PER_CHECK: usize = 64 << 10;
const ELEMENTS_PER_CHECK: usize = 1024;
const STEPS_PER_CHECK: u64 = 64 << 10;

pub struct Budget {
    pub limits: Limits,
    bytes_read: usize,
    steps_left: u64,
    /// What `bytes_read` and the tree builder's count of steps were when `steps_left` was set.
    settled: (usize, u64),
    check_at_byte: usize,
    check_at_element: usize,
    check_at_step: u64,
    is_near_max_depth: bool,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self {
            limits,
            bytes_read: 0,
            steps_left: u64::MAX,
            settled: (0, 0),
            check_at_byte: BYTES_PER_CHECK,
            check_at_element: limits.max_depth.min(ELEMENTS_PER_CHECK),
            check_at_step: STEPS_PER_CHECK,
            is_near_max_depth: false,
        }
    }

    pub fn heaviest_tree(&self) -> Weight {
        self.limits.heaviest_tree(self.bytes_read)
    }

    fn spend(&mut self, steps: u64) -> Result<(), Exceeded> {
        let rate = self.limits.max_steps_per_byte as u64;
        let earned = rate.saturating_mul((self.bytes_read - self.settled.0) as u64);
        self.settled.0 = self.bytes_read;
        let saved = (self.steps_left.saturating_add(earned)).min(self.limits.most_steps(0));
        self.steps_left = saved.checked_sub(steps).ok_or(Exceeded::StepsPerByte)?;
        Ok(())
    }
}

impl Builder {
    /// Comes before the token.
    #[inline(always)]
    pub(super) fn count_source(&mut self, source: &Source) {
        if source.attributes.len() > self.budget.limits.max_attributes {
            self.fail_on(Err(Exceeded::Attributes));
        }
        self.count_bytes(source.end - source.start);
    }

    #[inline(always)]
    pub(super) fn count_bytes(&mut self, bytes: usize) {
        self.budget.bytes_read += bytes;
        if self.budget.bytes_read > self.budget.check_at_byte {
            self.check_size();
        }
    }

    /// Comes after each token that the tree builder takes.
    #[inline(always)]
    pub(super) fn count_sent_token(&mut self) {
        let namer = &self.inner.sink.namer;
        namer.add_steps(self.formatting.stray_markers());
        if namer.steps() > self.budget.check_at_step {
            self.check_steps();
        }
        if self.budget.is_near_max_depth {
            self.recognize_depth();
        }
        if self.draft().elements_made > self.budget.check_at_element {
            self.check_depth();
        }
    }

    /// Goes on with the steps that an earlier part of the same input has left.
    pub fn set_steps_left(&mut self, steps: u64) {
        self.budget.steps_left = steps;
    }

    pub fn settle_steps(&mut self) -> u64 {
        self.check_steps();
        self.budget.steps_left
    }

    /// Counts work that is not the tree builder's.
    pub(super) fn spend(&mut self, steps: u64) {
        let outcome = self.budget.spend(steps);
        self.fail_on(outcome);
    }

    pub(super) fn take_snapshot(&mut self) {
        self.snapshot.take(&self.inner, self.current_node().0);
        self.spend(self.snapshot.steps() + self.formatting.stray_markers());
    }

    fn fail_on(&mut self, outcome: Result<(), Exceeded>) {
        self.exceeded = self.exceeded.or(outcome.err());
    }

    #[cold]
    fn check_size(&mut self) {
        self.budget.check_at_byte = self.budget.bytes_read + BYTES_PER_CHECK;
        let most = self.budget.heaviest_tree();
        let outcome = self.draft().check_weight(most);
        self.fail_on(outcome);
    }

    #[cold]
    fn check_steps(&mut self) {
        let steps = self.inner.sink.namer.steps();
        let unsettled = steps - std::mem::replace(&mut self.budget.settled.1, steps);
        self.budget.check_at_step = steps + STEPS_PER_CHECK + self.snapshot.steps();
        self.check_size();
        self.spend(unsettled);
        // The tree builder has now cost more than a read of its stack does.
        self.shortcut.resume_soon();
    }

    #[cold]
    fn check_depth(&mut self) {
        self.take_snapshot();
        // A fragment's root is on the stack without being an element of the result.
        let depth = (self.snapshot.open().len()).saturating_sub(self.inner.is_fragment().into());
        let headroom = self.budget.limits.max_depth.checked_sub(depth);
        self.fail_on(headroom.map(drop).ok_or(Exceeded::Depth));
        self.check_size();
        // Where depth is not limited, the snapshots must still come rarely enough to stay linear.
        let interval = headroom.unwrap_or(0).min(ELEMENTS_PER_CHECK + depth);
        self.budget.check_at_element = self.draft().elements_made + interval;
        self.budget.is_near_max_depth = interval < depth;
    }

    /// Near the limit, every few elements would need a snapshot. But an element is never deeper
    /// than it was, so a return to the top of the last snapshot tells enough.
    #[cold]
    fn recognize_depth(&mut self) {
        let (current, open) = (self.current_node().0, self.snapshot.open());
        if let Some(above) = open.iter().rev().take(8).position(|&id| id == current) {
            let depth = open.len() - above - usize::from(self.inner.is_fragment());
            let headroom = self.budget.limits.max_depth.checked_sub(depth);
            self.fail_on(headroom.map(drop).ok_or(Exceeded::Depth));
            self.budget.check_at_element = self.draft().elements_made + headroom.unwrap_or(0);
        }
    }
}
