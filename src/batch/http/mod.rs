//! Turns an HTTP response that an archive has stored into a page.
//!
//! Start at `response.rs`. It uses `head.rs` for the headers, `codings.rs` to undo chunking and
//! compression, and `content_type.rs` to choose between HTML and XML.

mod codings;
mod content_type;
mod head;
mod response;

pub use codings::Codings;
pub use content_type::{essence_of, is_markup};
pub use head::Head;
pub use response::{Response, read_head, starts_with_head};
