//! What a sanitizer's configuration says about a node. The HTML parser asks as it builds.

mod filter;
mod policy;
mod urls;

pub use filter::Filter;
pub use policy::{Action, Policy};
