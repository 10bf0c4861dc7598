//! Many inputs on many threads.

pub mod archive;
mod block;
pub mod documents;
mod feed;
mod http;
pub mod inputs;
mod lines;
mod pool;
mod queue;
pub mod read;
mod sequence;
mod worker;

pub use block::{Block, Position};
pub use feed::{Feed, Opening};
pub use pool::start;
pub use queue::{Progress, Queue};
pub use sequence::{Document, Sequence};
pub use worker::Job;

use std::sync::{Mutex, MutexGuard, PoisonError};

/// A panic is one input's error, so a poisoned lock must not stop the others.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
