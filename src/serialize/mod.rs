//! Writes trees as markup.
//!
//! Start at `html.rs` for `outerHTML`, or `xml.rs` for `XMLSerializer`. `pretty.rs` and
//! `pretty_xml.rs` add indentation, and `shadow.rs` adds shadow roots.

mod escape;
mod html;
mod prefixes;
mod pretty;
mod pretty_xml;
mod shadow;
mod xml;

pub use html::{HtmlOptions, is_void, write_html};
pub use pretty::write_pretty_html;
pub use pretty_xml::write_pretty_xml;
pub use shadow::{ShadowRoots, write_html_with_shadow_roots};
pub use xml::{write_xml, write_xml_attribute_value};
