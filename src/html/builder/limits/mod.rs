//! Holds a parse to its limits.
//!
//! The standard's error recovery searches the open elements and the formatting elements, so one
//! token can cost as much as the tree is deep. That work is counted in steps, each about one look
//! at an element. Input earns steps, but only so many can be saved up: else a long harmless start
//! would pay for a long stall. And all the work of a parse, which `work.rs` adds up, has a bound that
//! does not grow with the input.

pub mod formatting_cost;
pub mod paragraph_search;
mod stray_end_tags;
pub mod work;

use super::Builder;
use super::slow_path::trace::{TraceSummary, trace};
use crate::html::Options;
use crate::html::tokenizer::Source;
use crate::limits::{Exceeded, Limits, Weight};
use std::ops::Range;
use work::{Work, count_escapes};

// How much may happen between two checks.
pub const BYTES_PER_CHECK: usize = 64 << 10;
const ELEMENTS_PER_CHECK: usize = 1024;
const STEPS_PER_CHECK: u64 = 64 << 10;

/// The escapes in this much input cannot take long, so small pages skip a pass.
const BYTES_BEFORE_ESCAPES_COUNT: usize = 1 << 20;
const LONGEST_COPIED_TOKEN: usize = 256 << 20;

/// What one part of an input leaves for the next.
#[derive(Clone, Copy)]
pub struct StepsLeft {
    /// For searches.
    saved: u64,
    total: u64,
}

impl StepsLeft {
    pub fn new(limits: &Limits) -> Self {
        Self {
            saved: u64::MAX,
            total: limits.most_total_steps(),
        }
    }

    pub fn total(&self) -> u64 {
        self.total
    }

    /// Counts work that is done outside the parser.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<(), Exceeded> {
        self.total = self
            .total
            .checked_sub(steps)
            .ok_or(Exceeded::StepsPerByte)?;
        Ok(())
    }
}

pub struct Budget {
    pub limits: Limits,
    pub work: Work,
    most_total_steps: u64,
    steps_left: u64,
    /// What `bytes_read` and the tree builder's count of steps were when `steps_left` was set.
    settled: (usize, u64),
    check_at_byte: usize,
    check_size_at_byte: usize,
    check_at_element: usize,
    check_at_step: u64,
    is_near_max_depth: bool,
}

impl Budget {
    pub fn new(
        Options {
            limits,
            diagnostics,
            ..
        }: Options,
    ) -> Self {
        // With an observer, more of a page's tokens go to the tree builder.
        let factor = 1 + u64::from(diagnostics.locations || diagnostics.errors);
        Self {
            limits,
            work: Work::default(),
            most_total_steps: limits.most_total_steps().saturating_mul(factor),
            steps_left: u64::MAX,
            settled: (0, 0),
            check_at_byte: BYTES_PER_CHECK,
            check_size_at_byte: BYTES_PER_CHECK,
            check_at_element: limits.max_depth.min(ELEMENTS_PER_CHECK),
            check_at_step: STEPS_PER_CHECK,
            is_near_max_depth: false,
        }
    }

    pub fn heaviest_tree(&self) -> Weight {
        self.limits.heaviest_tree(self.work.bytes_read)
    }

    fn spend(&mut self, steps: u64) -> Result<(), Exceeded> {
        self.work.search_steps += steps;
        let rate = self.limits.max_steps_per_byte as u64;
        let earned = rate.saturating_mul((self.work.bytes_read - self.settled.0) as u64);
        self.settled.0 = self.work.bytes_read;
        let saved = (self.steps_left.saturating_add(earned)).min(self.limits.most_steps(0));
        self.steps_left = saved.checked_sub(steps).ok_or(Exceeded::StepsPerByte)?;
        Ok(())
    }
}

impl Builder {
    /// Comes before the token.
    #[inline(always)]
    pub fn count_source(&mut self, source: &Source) {
        if source.attributes.len() > self.budget.limits.max_attributes {
            self.fail_on(Err(Exceeded::Attributes));
        }
        self.budget.work.tokens_read += 1;
        self.budget.work.attributes_read += source.attributes.len();
        self.count_bytes(source.input, source.start..source.end);
    }

    #[inline(always)]
    pub fn count_bytes(&mut self, input: &[u8], range: Range<usize>) {
        self.budget.work.bytes_read += range.len();
        if self.budget.work.bytes_read > self.budget.check_at_byte {
            self.check_bytes(&input[range]);
        }
    }

    #[inline(never)]
    fn check_bytes(&mut self, bytes: &[u8]) {
        let budget = &mut self.budget;
        let bytes_read = budget.work.bytes_read;
        if bytes_read > BYTES_BEFORE_ESCAPES_COUNT {
            budget.work.escapes += count_escapes(bytes);
        }
        // One token can be longer than the input, as UTF-8, and would be copied before any check.
        let is_too_long = bytes.len() > budget.limits.max_tree_size.max(LONGEST_COPIED_TOKEN);
        // From there on, each piece of input comes here.
        budget.check_at_byte = (bytes_read + BYTES_PER_CHECK).min(BYTES_BEFORE_ESCAPES_COUNT);
        if is_too_long {
            self.fail_on(Err(Exceeded::TreeSize));
        } else if bytes_read >= budget.check_size_at_byte {
            self.check_size();
        }
    }

    /// Comes after each token that the tree builder takes.
    #[inline(always)]
    pub fn count_sent_token(&mut self) {
        self.budget.work.tokens_sent += 1;
        let queries = &self.inner.sink.queries;
        queries.add_steps(self.formatting.stray_markers());
        if queries.steps() > self.budget.check_at_step {
            self.check_steps();
        }
        if self.budget.is_near_max_depth {
            self.recognize_depth();
        }
        if self.construction().elements_made > self.budget.check_at_element {
            self.check_depth();
        }
    }

    /// Goes on with the steps that an earlier part of the same input has left.
    pub fn set_steps_left(&mut self, steps: StepsLeft) {
        (self.budget.steps_left, self.budget.most_total_steps) = (steps.saved, steps.total);
    }

    pub fn settle_steps(&mut self) -> StepsLeft {
        self.check_steps();
        StepsLeft {
            saved: self.budget.steps_left,
            total: self
                .budget
                .most_total_steps
                .saturating_sub(self.total_steps()),
        }
    }

    /// Counts work that is not the tree builder's.
    pub fn spend(&mut self, steps: u64) {
        let outcome = self.budget.spend(steps);
        self.fail_on(outcome);
    }

    /// Comes after each trace of html5ever's stack.
    pub fn count_trace(&mut self, summary: TraceSummary) {
        self.budget.work.traces += 1;
        self.last_trace = summary;
        self.spend(summary.steps() + self.formatting.stray_markers());
    }

    fn fail_on(&mut self, outcome: Result<(), Exceeded>) {
        self.exceeded = self.exceeded.or(outcome.err());
    }

    #[cold]
    fn check_size(&mut self) {
        self.budget.check_size_at_byte = self.budget.work.bytes_read + BYTES_PER_CHECK;
        let most = self.budget.heaviest_tree();
        let outcome = self.construction().check_weight(most);
        self.fail_on(outcome);
        if self.total_steps() > self.budget.most_total_steps {
            self.fail_on(Err(Exceeded::StepsPerByte));
        }
    }

    #[cold]
    fn check_steps(&mut self) {
        let steps = self.inner.sink.queries.steps();
        let unsettled = steps - std::mem::replace(&mut self.budget.settled.1, steps);
        self.budget.check_at_step = steps + STEPS_PER_CHECK + self.last_trace.steps();
        self.check_size();
        self.spend(unsettled);
        // The tree builder has now cost more than a read of its stack does.
        self.fast_path.resume_soon();
    }

    #[cold]
    fn check_depth(&mut self) {
        self.count_trace(trace(&self.inner, |_, _| {}));
        // A fragment's root is on the stack without being an element of the result.
        let depth = (self.last_trace.open).saturating_sub(self.inner.is_fragment().into());
        let headroom = self.budget.limits.max_depth.checked_sub(depth);
        self.fail_on(headroom.map(drop).ok_or(Exceeded::Depth));
        self.check_size();
        // Where depth is not limited, the traces must still come rarely enough to stay linear.
        let interval = headroom.unwrap_or(0).min(ELEMENTS_PER_CHECK + depth);
        self.budget.check_at_element = self.construction().elements_made + interval;
        self.budget.is_near_max_depth = interval < depth;
    }

    /// Near the limit, every few elements would need a trace. But an element is never deeper than it
    /// was, so the depth is known whenever the current node is one from the top of the last trace.
    #[cold]
    fn recognize_depth(&mut self) {
        if let Some(length) = self.last_trace.depth_of(self.current_node().0) {
            let depth = length - usize::from(self.inner.is_fragment());
            let headroom = self.budget.limits.max_depth.checked_sub(depth);
            self.fail_on(headroom.map(drop).ok_or(Exceeded::Depth));
            self.budget.check_at_element =
                self.construction().elements_made + headroom.unwrap_or(0);
        }
    }
}
