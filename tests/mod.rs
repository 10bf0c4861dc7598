//! Tests of whole parsers. `src/lib.rs` includes them, so that `cargo test` compiles the crate once.

mod html;
mod suites;
mod url;
mod xml;
