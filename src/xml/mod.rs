//! XML 1.0, fifth edition, with namespaces.
//!
//! [`Reader`] judges well-formedness and tells a [`Sink`] what it reads. One sink builds a tree,
//! and a [`Stream`]'s lists events. Nothing outside the input is ever read.

mod builder;
mod chars;
mod context;
mod cursor;
mod decode;
mod error;
mod input;
mod location;
mod names;
mod reader;
mod sink;
mod stream;

pub use decode::decode;
pub use error::{Error, Problem};
pub use location::{Location, Locator};
pub use names::{Name, Names, Namespace};
pub use reader::{Options, Reader};
pub use sink::{Attribute, Doctype, Sink, StartTag};
pub use stream::{Batch, Stream, StreamOptions};

use crate::tree::{Arena, Kind, NodeId, Tree};
use builder::Builder;
use input::Input;

/// Replaces the arena's tree with a document. Gives the references that were left out because
/// their entities lie outside the input.
pub fn parse_document(
    arena: &mut Arena,
    text: &[u8],
    options: Options,
) -> Result<Vec<Problem>, Error> {
    let input = Input::new(text);
    let mut reader = Reader::new(Builder::new(arena, Kind::Document), options);
    input.judge(reader.read_document(&input.text))?;
    let (builder, mut skipped) = reader.finish();
    builder.finish()?;
    input.restore_offsets(&mut skipped);
    Ok(skipped)
}

/// The XML declaration as it is written. Empty if there is none, or it is malformed.
pub fn declaration_of(text: &[u8]) -> &[u8] {
    let text = text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text);
    let mut cursor = cursor::Cursor::new(text);
    reader::read_declaration(&mut cursor).map_or(&[], |_| &text[..cursor.at])
}

/// Replaces the arena's tree with a fragment, parsed with the namespaces in scope at an element.
pub fn parse_fragment(
    arena: &mut Arena,
    text: &[u8],
    options: Options,
    tree: Tree,
    context: NodeId,
) -> Result<(), Error> {
    let input = Input::new(text);
    let mut reader = Reader::new(Builder::new(arena, Kind::Fragment), options);
    for (prefix, url) in context::namespaces_at(tree, context) {
        reader.inherit_namespace(prefix, url);
    }
    input.judge(reader.read_fragment(&input.text))?;
    Ok(reader.finish().0.finish()?)
}
