//! The HTML parser against public suites and against stock html5ever.
//! Start at `html5lib_tree.rs`; `soup.rs` has the comparison on generated input.

#[path = "../../fuzz/checks/mod.rs"]
pub mod checks;
mod corrections;
mod dump;
mod fuzz_seeds;
mod html5lib_encoding;
mod html5lib_tokenizer;
mod html5lib_tree;
mod soup;

use super::suites;
