//! A document as Rust alone sees it, for the work that makes no JavaScript node.

mod loader;
mod urls;

pub use loader::{Failure, Loader, Origin, Settings, Syntax};
pub use urls::BaseUrl;

use crate::encoding::Encoding;
use crate::select::DocumentMode;
use crate::tree::{NodeId, Tree};

#[derive(Clone, Copy)]
pub struct Page<'a> {
    pub tree: Tree<'a>,
    pub document: NodeId,
    pub mode: DocumentMode,
    pub scripting: bool,
    pub url: Option<&'a str>,
    pub encoding: &'static Encoding,
}
