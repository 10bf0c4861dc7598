//! Counts how often a thread reads a node, so that a test can bound work without timing it.

use std::cell::Cell;

thread_local! {
    static LEFT: Cell<usize> = const { Cell::new(usize::MAX) };
}

#[inline]
pub(super) fn count() {
    let left = LEFT.get().checked_sub(1);
    LEFT.set(left.expect("nodes were read more often than the test allows"));
}

/// Panics as soon as `work` has read nodes more than `most` times, so quadratic code fails quickly.
pub fn at_most<R>(most: usize, work: impl FnOnce() -> R) -> R {
    LEFT.set(most);
    let result = work();
    LEFT.set(usize::MAX);
    result
}
