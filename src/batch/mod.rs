//! Runs a schema over many files and archives on native threads, and returns the results in order.
//!
//! Start at `pool.rs`, which has the loop that each thread runs. A thread takes one task from
//! `task_source.rs`, reads its bytes (`documents.rs`), parses and extracts (`worker.rs`), and hands
//! its output lines to `queue.rs`, which restores the order. `inputs` expands folders and globs,
//! `read` decompresses, `archive` splits archives, and `http` decodes stored responses.

pub mod archive;
mod block;
pub mod documents;
mod http;
pub mod inputs;
mod lines;
mod pool;
mod queue;
pub mod read;
mod sequence;
mod task_source;
mod worker;

pub use block::{Block, Position};
pub use pool::start;
pub use queue::{Progress, Queue};
pub use sequence::{Document, Sequence};
pub use task_source::{OpenPolicy, TaskSource};
pub use worker::Job;

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Locks a mutex even if a thread panicked while holding it. A panic is reported as one input's
/// error, and must not stop the other inputs.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
