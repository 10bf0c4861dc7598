//! Corrections for the places where html5ever departs from the HTML Standard.
//!
//! Each has a comment with an input that needs it and its section of the standard.
//! `tests/html/corrections.rs` gives each input to html5ever alone as well, and fails once
//! html5ever gets it right. The correction can then be deleted.

pub mod tag_sets;
pub mod tokens;
