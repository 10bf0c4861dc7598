//! fleetdom's native core: the flat tree, and the parsers, selectors and serializers over it.

pub mod batch;
mod bindings;
pub mod cache;
mod custom_elements;
pub mod encoding;
pub mod extract;
pub mod forms;
pub mod html;
pub mod limits;
pub mod locations;
pub mod page;
pub mod position;
pub mod pseudo_attributes;
pub mod query;
pub mod rendered_text;
pub mod sanitize;
pub mod scan;
pub mod select;
pub mod serialize;
pub mod stream;
pub mod tree;
pub mod wtf8;
pub mod xml;
mod xml_chars;
pub mod xpath;

#[cfg(test)]
extern crate self as fleetdom;
#[cfg(test)]
#[path = "../tests/mod.rs"]
mod tests;
