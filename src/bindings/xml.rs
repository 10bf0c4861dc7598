//! Calls that parse XML, which `lib/native/xml.ts` describes.

use super::buffer::{JsBuffer, Owner};
use super::create::absorb;
use super::input::{EncodingHints, JsInput, to_hints};
use super::scratch::{Scratch, with_scratch};
use crate::encoding::{Hints, UTF_8, for_label};
use crate::tree::{Arena, NodeId};
use crate::xml::{self, Error, Locator, Options, Problem};
use napi::bindgen_prelude::Either;
use napi::{Env, Result};
use napi_derive::napi;

#[napi(object, object_from_js = false)]
pub struct Report {
    pub code: &'static str,
    pub message: String,
    pub start_line: u32,
    pub start_col: u32,
    pub start_offset: u32,
    pub end_line: u32,
    pub end_col: u32,
    pub end_offset: u32,
}

/// With no buffer, the one problem is why.
#[napi(object, object_from_js = false)]
pub struct Parsed {
    pub buffer: Option<JsBuffer>,
    pub encoding: &'static str,
    pub declaration: String,
    pub problems: Vec<Report>,
}

pub(super) fn options(
    max_depth: u32,
    max_entity_expansion: u32,
    skips_undeclared: bool,
) -> Options {
    Options {
        max_depth: max_depth as usize,
        max_entity_expansion: max_entity_expansion as usize,
        skips_undeclared,
    }
}

fn report(locator: &mut Locator, problem: Problem) -> Report {
    let start = locator.locate(problem.range.start);
    let end = locator.clone().locate(problem.range.end);
    Report {
        code: problem.code,
        message: problem.message,
        start_line: start.line,
        start_col: start.column,
        start_offset: start.offset,
        end_line: end.line,
        end_col: end.column,
        end_offset: end.offset,
    }
}

/// A parse but for its tree, which is in an arena. No part of it is tied to a thread.
pub struct Outcome {
    is_well_formed: bool,
    encoding: &'static str,
    declaration: String,
    problems: Vec<Report>,
}

impl Outcome {
    pub fn into_parsed(self, env: Env, arena: &Arena) -> Result<Parsed> {
        let buffer = (self.is_well_formed).then(|| JsBuffer::for_tree(env, arena.tree()));
        Ok(Parsed {
            buffer: buffer.transpose()?,
            encoding: self.encoding,
            declaration: self.declaration,
            problems: self.problems,
        })
    }
}

/// Parses bytes, or without any what `text` holds.
pub(super) fn parse_source(
    arena: &mut Arena,
    text: &mut Vec<u8>,
    bytes: Option<&[u8]>,
    hints: &Hints,
    options: Options,
) -> Result<Outcome> {
    let decoded = bytes.map_or(Ok(UTF_8), |bytes| xml::decode(bytes, hints.given, text));
    let encoding = decoded.as_ref().unwrap_or(&UTF_8).name();
    let parsed = decoded.and_then(|_| xml::parse_document(arena, text, options));
    let is_well_formed = parsed.is_ok();
    let problems = match parsed {
        Ok(skipped) => skipped,
        Err(Error::Malformed(problem)) => vec![*problem],
        Err(Error::Exceeded(limit)) => return Err(limit.into()),
    };
    let locator = &mut Locator::new(text);
    Ok(Outcome {
        is_well_formed,
        encoding,
        declaration: String::from_utf8_lossy(xml::declaration_of(text)).into_owned(),
        problems: problems.into_iter().map(|p| report(locator, p)).collect(),
    })
}

#[napi(catch_unwind)]
pub fn parse_xml(
    env: Env,
    hints: Option<EncodingHints>,
    input: JsInput,
    max_depth: u32,
    max_expansion: u32,
    skips_undeclared: bool,
) -> Result<Parsed> {
    with_scratch(|scratch| {
        let bytes = match &input {
            JsInput::Text(text) => scratch.load(text).map(|()| None)?,
            JsInput::Bytes(bytes) => Some(bytes.bytes()),
        };
        let options = options(max_depth, max_expansion, skips_undeclared);
        let Scratch { arena, text, .. } = scratch;
        parse_source(arena, text, bytes, &to_hints(hints), options)?.into_parsed(env, arena)
    })
}

/// Parses into a new fragment in the store of its context.
#[napi(catch_unwind)]
pub fn parse_xml_fragment(
    mut store: JsBuffer,
    owner: Owner,
    context: u32,
    markup: JsInput,
    encoding: Option<String>,
    max_depth: u32,
    inert: bool,
) -> Result<Either<u32, Report>> {
    with_scratch(|scratch| {
        let given = encoding.and_then(|label| for_label(label.as_bytes()));
        let decoded = match &markup {
            JsInput::Text(text) => scratch.load(text).map(|()| Ok(UTF_8))?,
            JsInput::Bytes(bytes) => xml::decode(bytes.bytes(), given, &mut scratch.text),
        };
        let Scratch { arena, text, .. } = scratch;
        let options = options(max_depth, 0, false);
        let (tree, context) = (store.tree(), NodeId(context));
        match decoded.and_then(|_| xml::parse_fragment(arena, text, options, tree, context)) {
            Ok(()) => {}
            Err(Error::Exceeded(limit)) => return Err(limit.into()),
            Err(Error::Malformed(problem)) => {
                return Ok(Either::B(report(&mut Locator::new(text), *problem)));
            }
        }
        absorb(&mut store, owner, arena, inert).map(Either::A)
    })
}
