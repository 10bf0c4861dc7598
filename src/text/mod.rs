//! Text with no tree: searching bytes, WTF-8, positions, and the small syntaxes of names.

pub(crate) mod custom_elements;
pub mod position;
pub mod pseudo_attributes;
pub mod scan;
pub mod wtf8;
pub(crate) mod xml_chars;
