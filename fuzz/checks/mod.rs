//! What each fuzz target asserts about an input. `tests/html` runs the same checks on the seeds.

pub mod archives;
pub mod bytes;
pub mod html;
mod input;
pub mod syntaxes;
pub mod xml;
pub mod xpath;
