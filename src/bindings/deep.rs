//! Deeply nested selectors and XPath get a thread of their own.
//!
//! Their parsers and evaluators take some KiB of stack for each level, and the caller's stack is not
//! ours to size: in a worker, JavaScript may leave as little as 192 KiB of it.

use crate::limits::DEEPEST_QUERY;
use std::{panic, thread};

/// This many levels fit any caller's stack.
const SHALLOW: u8 = 16;
const STACK_BYTES: usize = 8 << 20;

#[cold]
pub fn on_large_stack<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        let thread = (builder.spawn_scoped(scope, work)).expect("a thread could not be started");
        thread.join().unwrap_or_else(|it| panic::resume_unwind(it))
    })
}

/// A compiled query, which knows what stack it needs.
pub struct MaybeDeep<T> {
    compiled: T,
    is_deep: bool,
}

impl<T: Send + Sync> MaybeDeep<T> {
    /// `compile` must allow no more levels than it is given.
    pub fn new<E: Send>(
        compile: impl Fn(u8) -> Result<T, E> + Sync,
        is_too_deep: impl Fn(&E) -> bool,
    ) -> Result<Self, E> {
        let shallow = compile(SHALLOW);
        let is_deep = shallow.as_ref().is_err_and(is_too_deep);
        let compiled = match is_deep {
            true => on_large_stack(|| compile(DEEPEST_QUERY))?,
            false => shallow?,
        };
        Ok(Self { compiled, is_deep })
    }

    #[inline(always)]
    pub fn run<'a, R: Send>(&'a self, work: impl FnOnce(&'a T) -> R + Send) -> R {
        match self.is_deep {
            true => on_large_stack(|| work(&self.compiled)),
            false => work(&self.compiled),
        }
    }
}
