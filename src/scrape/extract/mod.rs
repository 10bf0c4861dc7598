//! Runs a schema on a page, and writes the result as JSON. `docs/reference/extract.md` describes
//! schemas.
//!
//! Start at `schema.rs`, which compiles a schema and lists its options. `runner.rs` runs it, with
//! `search.rs` to find the matches and `value.rs` to read a string from each.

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
