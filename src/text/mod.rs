//! Helpers for text that need no tree. Each file stands alone.
//!
//! Start at `wtf8.rs`, the encoding of all text in the crate. `scan` has the vector searches that
//! the parsers use, `position.rs` counts lines and columns, and `url.rs` parses URLs.

pub(crate) mod custom_elements;
pub mod position;
pub mod pseudo_attributes;
pub mod scan;
pub mod url;
pub mod wtf8;
pub(crate) mod xml_chars;
