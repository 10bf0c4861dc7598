//! What each fuzz target asserts about an input. Start at the `check` function of the target's
//! module. `tests/html/fuzz_seeds.rs` runs the same checks on the files in `fuzz/seeds`.

pub mod archives;
pub mod bytes;
mod cascade;
pub mod html;
mod input;
mod sheets;
pub mod syntaxes;
pub mod xml;
pub mod xpath;
