//! Turns the bytes of a file or a response into a parsed [`Page`], with no JavaScript involved.
//!
//! Start at `loader.rs`, which chooses HTML or XML (`syntax.rs`), decodes and parses. `urls.rs`
//! resolves the page's links.

mod fragments;
mod loader;
mod root;
mod rules;
pub mod srcset;
mod syntax;
mod templates;
mod url_attributes;
mod urls;

pub use loader::{Failure, Loader, Origin, RECOVERY_ADVICE, Settings};
pub use root::{PROLOG_REACH, Root};
pub use rules::Rules;
pub use syntax::Syntax;
pub use templates::{copy_with_inlined_templates, inline_templates};
pub use url_attributes::UrlSyntax;
pub use urls::BaseUrl;

use crate::encoding::Encoding;
use crate::select::DocumentMode;
use crate::tree::{NodeId, QuirksMode, Tree};

#[derive(Clone, Copy)]
pub struct Page<'a> {
    pub tree: Tree<'a>,
    /// Where `<base>` is looked for. With `NodeId::NONE`, `url` is the base URL.
    pub document: NodeId,
    pub mode: DocumentMode,
    pub scripting: bool,
    pub url: Option<&'a str>,
    pub encoding: &'static Encoding,
}

impl<'a> Page<'a> {
    /// Makes a page of a tree that a parser has just built.
    pub fn parsed(
        tree: Tree<'a>,
        is_html: bool,
        scripting: bool,
        url: Option<&'a str>,
        encoding: &'static Encoding,
    ) -> Self {
        let document = NodeId::FIRST;
        let quirks = is_html && tree.node(document).data.start == QuirksMode::Quirks as u32;
        let mode = DocumentMode { is_html, quirks };
        Self {
            tree,
            document,
            mode,
            scripting,
            url,
            encoding,
        }
    }
}
