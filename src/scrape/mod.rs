//! Gets values out of a page without making JavaScript nodes.
//!
//! Start at `page`, which turns bytes into a parsed page. `extract` runs a schema on one, `query`
//! serves the command of that name, and `rendered_text` gives the text that `innerText` would.

pub mod extract;
pub mod page;
pub mod query;
pub mod rendered_text;
