//! Getting values out of a page with no JavaScript node: by a schema, by a query, or as its text.

pub mod extract;
pub mod page;
pub mod query;
pub mod rendered_text;
