//! Extraction by a schema, from a page to JSON text. docs/reference/extract.md describes the format.

mod invalid;
pub mod json;
mod runner;
mod schema;
mod search;
#[cfg(test)]
mod tests;
mod value;

pub use invalid::InvalidSchema;
pub use runner::Runner;
pub use schema::Schema;
