//! Decides which elements and attributes a sanitizer keeps. The HTML tree builder asks as it
//! builds.
//!
//! Start at `policy.rs`, the compiled configuration. `filter.rs` applies it to one tree, and
//! `urls.rs` finds `javascript:` URLs.

mod filter;
mod policy;
mod urls;

pub use filter::Filter;
pub use policy::{Action, Policy};
