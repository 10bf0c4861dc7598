//! Calls that parse HTML, which `lib/native/html.ts` describes.

use super::buffer::{JsBuffer, Owner};
use super::create::absorb;
use super::diagnostics::{AddedFragment, JsNotes, added_fragment, to_wanted};
use super::input::{EncodingHints, JsInput, to_hints};
use super::scratch::{Scratch, lend_scratch, return_scratch, with_scratch};
use crate::encoding::{Encoding, HtmlDecoder, Patience, UTF_8};
use crate::html::{self, Context, Diagnostics, Options, Parser};
use crate::limits::Limits;
use crate::tree::NodeId;
use napi::bindgen_prelude::Either;
use napi::{Env, Error, Result};
use napi_derive::napi;

pub(super) fn options(scripting: bool, limits: Limits, wanted: u32) -> Options {
    Options {
        scripting,
        limits,
        diagnostics: to_wanted(wanted),
    }
}

/// Returns only the buffer if no diagnostics were asked for.
#[napi(catch_unwind)]
pub fn parse_document(
    env: Env,
    input: JsInput,
    encoding: Option<String>,
    scripting: bool,
    limits: Limits,
    wanted: u32,
) -> Result<Either<JsBuffer, ParsedHtml>> {
    with_scratch(|scratch| {
        let text = input.as_text(encoding.as_deref(), &mut scratch.text, &mut scratch.units)?;
        let options = options(scripting, limits, wanted);
        match html::parse_document(&mut scratch.arena, text, options)? {
            None => JsBuffer::for_tree(env, scratch.arena.tree()).map(Either::A),
            notes => ParsedHtml::new(env, scratch, UTF_8, notes).map(Either::B),
        }
    })
}

/// Parses into a new fragment in the store of its context.
#[napi(catch_unwind)]
pub fn parse_fragment(
    env: Env,
    mut store: JsBuffer,
    owner: Owner,
    context: u32,
    input: JsInput,
    encoding: Option<String>,
    quirks: bool,
    scripting: bool,
    limits: Limits,
    inert: bool,
    wanted: u32,
) -> Result<AddedFragment> {
    with_scratch(|scratch| {
        let text = input.as_text(encoding.as_deref(), &mut scratch.text, &mut scratch.units)?;
        let context = Context {
            tree: store.tree(),
            element: NodeId(context),
            quirks,
        };
        let options = options(scripting, limits, wanted);
        let notes = html::parse_fragment(&mut scratch.arena, text, options, context)?;
        let id = absorb(&mut store, &owner, &mut scratch.arena, inert)?;
        added_fragment(env, id, notes.as_deref())
    })
}

#[napi(object, object_from_js = false)]
pub struct ParsedHtml {
    pub buffer: JsBuffer,
    pub encoding: &'static str,
    pub notes: Option<JsNotes>,
}

impl ParsedHtml {
    pub(super) fn new(
        env: Env,
        scratch: &Scratch,
        encoding: &'static Encoding,
        notes: Option<Box<Diagnostics>>,
    ) -> Result<Self> {
        Ok(Self {
            buffer: JsBuffer::for_tree(env, scratch.arena.tree())?,
            encoding: encoding.name(),
            notes: notes.map(|notes| JsNotes::new(env, &notes)).transpose()?,
        })
    }
}

struct Underway {
    parser: Parser,
    decoder: HtmlDecoder,
    /// Its arena has been moved into `parser`.
    scratch: Scratch,
}

/// Parses a document in chunks. It frees its memory when it ends or fails, since its finalizer may
/// run much later.
#[napi]
pub struct ChunkParser(Option<Box<Underway>>);

#[napi]
impl ChunkParser {
    #[napi(constructor, catch_unwind)]
    pub fn new(hints: Option<EncodingHints>, scripting: bool, limits: Limits, wanted: u32) -> Self {
        let mut scratch = lend_scratch();
        let arena = std::mem::take(&mut scratch.arena);
        Self(Some(Box::new(Underway {
            parser: Parser::new(arena, options(scripting, limits, wanted), None),
            decoder: HtmlDecoder::new(to_hints(hints), Patience::WholePage),
            scratch,
        })))
    }

    fn take(&mut self) -> Result<Box<Underway>> {
        (self.0.take()).ok_or_else(|| Error::from_reason("the parser has ended"))
    }

    #[napi(catch_unwind)]
    pub fn write(&mut self, chunk: JsInput) -> Result<()> {
        let mut underway = self.take()?;
        let Scratch { text, units, .. } = &mut underway.scratch;
        underway.parser.feed(match &chunk {
            JsInput::Text(_) => chunk.as_text(None, text, units)?,
            JsInput::Bytes(bytes) => underway.decoder.decode(bytes.bytes(), false),
        });
        underway.parser.check_limits()?;
        self.0 = Some(underway);
        Ok(())
    }

    #[napi(catch_unwind)]
    pub fn end(&mut self, env: Env) -> Result<ParsedHtml> {
        let Underway {
            parser,
            mut decoder,
            mut scratch,
        } = *self.take()?;
        let outcome;
        (scratch.arena, outcome) = parser.finish(decoder.decode(&[], true));
        let parsed = ParsedHtml::new(env, &scratch, decoder.encoding().unwrap_or(UTF_8), outcome?);
        return_scratch(scratch);
        parsed
    }

    #[napi(catch_unwind)]
    pub fn discard(&mut self) {
        self.0 = None;
    }
}
