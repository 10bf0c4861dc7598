//! Calls that parse HTML.

use super::buffer::{JsBuffer, Owner};
use super::create::absorb;
use super::diagnostics::{AddedFragment, JsDiagnostics, added_fragment, to_diagnostic_options};
use super::errors::OrThrow;
use super::input::{EncodingHints, JsInput, to_hints};
use super::scratch::{Scratch, return_scratch, take_scratch, with_scratch};
use crate::encoding::{Buffering, Encoding, HtmlDecoder, UTF_8};
use crate::html::{self, Context, Diagnostics, Options, Parser};
use crate::limits::Limits;
use crate::tree::NodeId;
use napi::bindgen_prelude::Either;
use napi::{Env, Error, Result};
use napi_derive::napi;

pub(super) fn options(scripting: bool, limits: Limits, diagnostic_flags: u32) -> Options {
    Options {
        scripting,
        limits,
        diagnostics: to_diagnostic_options(diagnostic_flags),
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
    diagnostic_flags: u32,
) -> Result<Either<JsBuffer, ParsedHtml>> {
    with_scratch(|scratch| {
        let text = input.as_text(encoding.as_deref(), &mut scratch.text, &mut scratch.units)?;
        let options = options(scripting, limits, diagnostic_flags);
        match html::parse_document(&mut scratch.arena, text, options).or_throw(env)? {
            None => JsBuffer::for_tree(env, scratch.arena.tree()).map(Either::A),
            diagnostics => ParsedHtml::new(env, scratch, UTF_8, diagnostics).map(Either::B),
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
    diagnostic_flags: u32,
) -> Result<AddedFragment> {
    with_scratch(|scratch| {
        let text = input.as_text(encoding.as_deref(), &mut scratch.text, &mut scratch.units)?;
        let context = Context {
            tree: store.tree(),
            element: NodeId(context),
            quirks,
        };
        let options = options(scripting, limits, diagnostic_flags);
        let diagnostics =
            html::parse_fragment(&mut scratch.arena, text, options, context).or_throw(env)?;
        let id = absorb(&mut store, &owner, &mut scratch.arena, inert)?;
        added_fragment(env, id, diagnostics.as_deref())
    })
}

#[napi(object, object_from_js = false)]
pub struct ParsedHtml {
    pub buffer: JsBuffer,
    pub encoding: &'static str,
    pub diagnostics: Option<JsDiagnostics>,
}

impl ParsedHtml {
    pub(super) fn new(
        env: Env,
        scratch: &Scratch,
        encoding: &'static Encoding,
        diagnostics: Option<Box<Diagnostics>>,
    ) -> Result<Self> {
        Ok(Self {
            buffer: JsBuffer::for_tree(env, scratch.arena.tree())?,
            encoding: encoding.name(),
            diagnostics: diagnostics
                .map(|diagnostics| JsDiagnostics::new(env, &diagnostics))
                .transpose()?,
        })
    }
}

struct ActiveParse {
    parser: Parser,
    decoder: HtmlDecoder,
    /// Its arena has been moved into `parser`.
    scratch: Scratch,
}

/// Parses a document in chunks. It frees its memory when it ends or fails, since its finalizer may
/// run much later.
#[napi]
pub struct ChunkParser(Option<Box<ActiveParse>>);

#[napi]
impl ChunkParser {
    #[napi(constructor, catch_unwind)]
    pub fn new(
        hints: Option<EncodingHints>,
        scripting: bool,
        limits: Limits,
        diagnostic_flags: u32,
    ) -> Self {
        let mut scratch = take_scratch();
        let arena = std::mem::take(&mut scratch.arena);
        Self(Some(Box::new(ActiveParse {
            parser: Parser::new(arena, options(scripting, limits, diagnostic_flags), None),
            decoder: HtmlDecoder::new(to_hints(hints), Buffering::WholePage),
            scratch,
        })))
    }

    fn take(&mut self) -> Result<Box<ActiveParse>> {
        (self.0.take()).ok_or_else(|| Error::from_reason("the parser has ended"))
    }

    #[napi(catch_unwind)]
    pub fn write(&mut self, env: Env, chunk: JsInput) -> Result<()> {
        let mut active = self.take()?;
        let Scratch { text, units, .. } = &mut active.scratch;
        active.parser.feed(match &chunk {
            JsInput::Text(_) => chunk.as_text(None, text, units)?,
            JsInput::Bytes(bytes) => active.decoder.decode(bytes.bytes(), false),
        });
        active.parser.check_limits().or_throw(env)?;
        self.0 = Some(active);
        Ok(())
    }

    #[napi(catch_unwind)]
    pub fn end(&mut self, env: Env) -> Result<ParsedHtml> {
        let ActiveParse {
            parser,
            mut decoder,
            mut scratch,
        } = *self.take()?;
        let outcome;
        (scratch.arena, outcome) = parser.finish(decoder.decode(&[], true));
        let encoding = decoder.encoding().unwrap_or(UTF_8);
        let parsed = ParsedHtml::new(env, &scratch, encoding, outcome.or_throw(env)?);
        return_scratch(scratch);
        parsed
    }

    #[napi(catch_unwind)]
    pub fn discard(&mut self) {
        self.0 = None;
    }
}
