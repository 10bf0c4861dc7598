//! fleetdom's native core: the flat tree, and the parsers, selectors and serializers over it.

pub mod batch;
mod bindings;
pub mod css;
pub mod encoding;
pub mod forms;
pub mod html;
pub mod limits;
pub mod sanitize;
pub mod scrape;
pub mod select;
pub mod serialize;
pub mod text;
pub mod tree;
pub mod xml;
pub mod xpath;

#[cfg(test)]
extern crate self as fleetdom;
#[cfg(test)]
#[path = "../tests/mod.rs"]
mod tests;
