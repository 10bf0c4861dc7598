//! Helpers for text that need no tree. Each file stands alone.
//!
//! Start at `wtf8.rs`, the encoding of all text in the crate. `scan` has the vector searches that
//! the parsers use, and `position.rs` counts lines and columns.

pub(crate) mod custom_elements;
pub mod position;
pub mod pseudo_attributes;
pub mod scan;
pub mod wtf8;
pub(crate) mod xml_chars;
