//! Extraction by a schema, from a page to JSON text. docs/extract.md describes the format.

mod invalid;
pub mod json;
mod runner;
mod schema;
mod search;
#[cfg(test)]
mod tests;
mod value;

pub use invalid::InvalidSchema;
pub use runner::{MAX_RESULT_BYTES, Runner};
pub use schema::{MAX_NESTING, Schema};
