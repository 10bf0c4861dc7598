//! The XML parser: XML 1.0, fifth edition, with namespaces. It never reads anything outside its
//! input.
//!
//! Start at [`parse`] in `source.rs`. A [`Reader`] checks well-formedness and reports what it reads
//! to a [`Sink`]. The sink in `builder.rs` builds a tree, and the one in `stream` lists events.
//!
//! <https://www.w3.org/TR/xml/>

mod builder;
mod context;
mod cursor;
mod decode;
mod error;
mod input;
mod locating;
mod names;
mod reader;
mod recovering_decoder;
mod repairs;
mod sink;
mod source;
mod stream;
pub mod xmldom;

pub use decode::decode;
pub use error::{Error, Problem};
pub use names::{Name, Names, Namespace};
pub use reader::{Options, Reader};
pub use repairs::{Repair, RepairCount, Repairs};
pub use sink::{Attribute, Doctype, Sink, StartTag};
pub use source::{Parsed, parse};
pub use stream::{Batch, Record, Stream, StreamOptions};

use crate::tree::locations::Locations;
use crate::tree::{Arena, Kind, NodeId, Tree};
use builder::Builder;
use input::Input;
use locating::Locating;

/// Replaces the arena's tree with a document. Gives the references that were left out because
/// their entities lie outside the input. It is always strict: [`parse`] is what recovers.
pub fn parse_document(
    arena: &mut Arena,
    text: &[u8],
    options: Options,
    locations: Option<&mut Locations>,
) -> Result<Vec<Problem>, Error> {
    build(
        Builder::new(arena, Kind::Document, &options.limits, text.len()),
        text,
        options,
        None,
        locations,
    )
}

/// The element that a fragment is parsed for.
type Context<'a> = (Tree<'a>, NodeId);

fn build(
    builder: Builder,
    text: &[u8],
    options: Options,
    context: Option<Context>,
    locations: Option<&mut Locations>,
) -> Result<Vec<Problem>, Error> {
    let (builder, skipped) = match locations {
        None => read(builder, text, options, context)?,
        Some(table) => {
            let (sink, skipped) =
                read(Locating::new(builder, text, table), text, options, context)?;
            (sink.into_builder(), skipped)
        }
    };
    builder.finish()?;
    Ok(skipped)
}

fn read<S: Sink>(
    sink: S,
    text: &[u8],
    options: Options,
    context: Option<Context>,
) -> Result<(S, Vec<Problem>), Error> {
    let input = Input::new(text);
    let mut reader = Reader::new(sink, options);
    input.first_error(match context {
        None => reader.read_document(&input.text),
        Some((tree, element)) => {
            for (prefix, url) in context::namespaces_at(tree, element) {
                reader.inherit_namespace(prefix, url);
            }
            reader.read_fragment(&input.text)
        }
    })?;
    let (sink, mut skipped) = reader.finish();
    input.restore_offsets(&mut skipped);
    Ok((sink, skipped))
}

/// The XML declaration as it is written. Empty if there is none, or it is malformed.
pub fn declaration_of(text: &[u8]) -> &[u8] {
    let text = text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text);
    let mut cursor = cursor::Cursor::new(text);
    reader::read_declaration(&mut cursor).map_or(&[], |_| &text[..cursor.at])
}

/// Replaces the arena's tree with a fragment, parsed with the namespaces in scope at an element.
/// <https://html.spec.whatwg.org/multipage/xhtml.html#parsing-xhtml-fragments>
pub fn parse_fragment(
    arena: &mut Arena,
    text: &[u8],
    options: Options,
    context: Context,
    locations: Option<&mut Locations>,
) -> Result<(), Error> {
    let builder = Builder::new(arena, Kind::Fragment, &options.limits, text.len());
    build(builder, text, options, Some(context), locations).map(drop)
}
