//! Many inputs on many threads.

pub mod read;

use std::sync::{Mutex, MutexGuard, PoisonError};

/// A panic is one input's error, so a poisoned lock must not stop the others.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
