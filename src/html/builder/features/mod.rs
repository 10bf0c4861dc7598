//! Features of the standard that html5ever lacks.

pub mod exclusive_details;
pub mod form_pointer;
pub mod markers;
pub mod sanitizing;
pub mod selected_content;
pub mod shadow_roots;
pub mod templates;
