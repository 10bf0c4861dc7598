//! A stored HTTP response: from its headers and body to a page.

mod codings;
mod content_type;
mod head;
mod response;

pub use codings::Codings;
pub use content_type::{essence_of, is_markup};
pub use head::Head;
pub use response::{Response, read_head, starts_with_head};
