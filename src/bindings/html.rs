//! Calls that parse HTML, which `lib/native/html.ts` describes.

use super::buffer::{JsBuffer, Owner};
use super::create::absorb;
use super::input::{EncodingHints, JsInput, to_hints};
use super::scratch::{Scratch, lend_scratch, return_scratch, with_scratch};
use crate::encoding::{Encoding, HtmlDecoder, Patience, UTF_8};
use crate::html::{self, Context, Options, Parser};
use crate::tree::NodeId;
use napi::{Env, Error, Result};
use napi_derive::napi;

pub(super) fn options(scripting: bool, max_depth: u32) -> Options {
    Options {
        scripting,
        max_depth: max_depth as usize,
    }
}

#[napi(catch_unwind)]
pub fn parse_document(
    env: Env,
    input: JsInput,
    encoding: Option<String>,
    scripting: bool,
    max_depth: u32,
) -> Result<JsBuffer> {
    with_scratch(|scratch| {
        let text = input.as_text(encoding.as_deref(), &mut scratch.text, &mut scratch.units)?;
        html::parse_document(&mut scratch.arena, text, options(scripting, max_depth))?;
        JsBuffer::for_tree(env, scratch.arena.tree())
    })
}

/// Parses into a new fragment in the store of its context.
#[napi(catch_unwind)]
pub fn parse_fragment(
    mut store: JsBuffer,
    owner: Owner,
    context: u32,
    input: JsInput,
    encoding: Option<String>,
    quirks: bool,
    scripting: bool,
    max_depth: u32,
    inert: bool,
) -> Result<u32> {
    with_scratch(|scratch| {
        let text = input.as_text(encoding.as_deref(), &mut scratch.text, &mut scratch.units)?;
        let context = Context {
            tree: store.tree(),
            element: NodeId(context),
            quirks,
        };
        let options = options(scripting, max_depth);
        html::parse_fragment(&mut scratch.arena, text, options, context)?;
        absorb(&mut store, owner, &mut scratch.arena, inert)
    })
}

#[napi(object, object_from_js = false)]
pub struct ParsedHtml {
    pub buffer: JsBuffer,
    pub encoding: &'static str,
}

impl ParsedHtml {
    pub(super) fn new(env: Env, scratch: &Scratch, encoding: &'static Encoding) -> Result<Self> {
        Ok(Self {
            buffer: JsBuffer::for_tree(env, scratch.arena.tree())?,
            encoding: encoding.name(),
        })
    }
}

struct Underway {
    parser: Parser,
    decoder: HtmlDecoder,
    /// The parser has its arena.
    scratch: Scratch,
}

/// It gives its memory back when it ends or fails, since its finalizer may run much later.
#[napi]
pub struct ChunkParser(Option<Box<Underway>>);

#[napi]
impl ChunkParser {
    #[napi(constructor, catch_unwind)]
    pub fn new(hints: Option<EncodingHints>, scripting: bool, max_depth: u32) -> Self {
        let mut scratch = lend_scratch();
        let arena = std::mem::take(&mut scratch.arena);
        Self(Some(Box::new(Underway {
            parser: Parser::new(arena, options(scripting, max_depth), None),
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
        outcome?;
        let parsed = ParsedHtml::new(env, &scratch, decoder.encoding().unwrap_or(UTF_8));
        return_scratch(scratch);
        parsed
    }

    #[napi(catch_unwind)]
    pub fn discard(&mut self) {
        self.0 = None;
    }
}
