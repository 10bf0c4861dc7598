//! Many inputs on many threads.
