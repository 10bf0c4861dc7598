//! Calls that parse XML, which `lib/native/xml.ts` describes.

use super::buffer::{JsBuffer, Owner};
use super::create::absorb;
use super::scratch::{Scratch, with_scratch};
use super::strings::JsText;
use crate::encoding;
use crate::tree::NodeId;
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

fn options(max_depth: u32, max_entity_expansion: u32, skips_undeclared: bool) -> Options {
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

/// Parses the scratch text, if it could be decoded.
fn parse_text(
    env: Env,
    Scratch { arena, text, .. }: &mut Scratch,
    decoded: std::result::Result<&'static encoding::Encoding, Error>,
    options: Options,
) -> Result<Parsed> {
    let encoding = decoded.as_ref().unwrap_or(&encoding::UTF_8).name();
    let (buffer, problems) = match decoded.and_then(|_| xml::parse_document(arena, text, options)) {
        Ok(skipped) => (Some(JsBuffer::for_tree(env, arena.tree())?), skipped),
        Err(Error::Malformed(problem)) => (None, vec![*problem]),
        Err(Error::Exceeded(limit)) => return Err(limit.into()),
    };
    let locator = &mut Locator::new(text);
    Ok(Parsed {
        buffer,
        encoding,
        declaration: String::from_utf8_lossy(xml::declaration_of(text)).into_owned(),
        problems: problems.into_iter().map(|p| report(locator, p)).collect(),
    })
}

#[napi(catch_unwind)]
pub fn parse_xml(
    env: Env,
    text: JsText,
    max_depth: u32,
    max_expansion: u32,
    skips_undeclared: bool,
) -> Result<Parsed> {
    with_scratch(|scratch| {
        scratch.load(&text)?;
        parse_text(
            env,
            scratch,
            Ok(encoding::UTF_8),
            options(max_depth, max_expansion, skips_undeclared),
        )
    })
}

/// A label that names no encoding is passed over.
#[napi(catch_unwind)]
#[allow(clippy::too_many_arguments)]
pub fn parse_xml_bytes(
    env: Env,
    buffer: JsBuffer,
    start: f64,
    length: u32,
    label: String,
    max_depth: u32,
    max_expansion: u32,
    skips_undeclared: bool,
) -> Result<Parsed> {
    let bytes = &buffer.bytes()[start as usize..][..length as usize];
    with_scratch(|scratch| {
        let decoded = xml::decode(
            bytes,
            encoding::for_label(label.as_bytes()),
            &mut scratch.text,
        );
        parse_text(
            env,
            scratch,
            decoded,
            options(max_depth, max_expansion, skips_undeclared),
        )
    })
}

#[napi(catch_unwind)]
pub fn is_encoding_label(label: String) -> bool {
    encoding::for_label(label.as_bytes()).is_some()
}

/// Parses into a new fragment in the store of its context.
#[napi(catch_unwind)]
pub fn parse_xml_fragment(
    mut store: JsBuffer,
    owner: Owner,
    context: u32,
    markup: JsText,
    max_depth: u32,
    inert: bool,
) -> Result<Either<u32, Report>> {
    with_scratch(|scratch| {
        scratch.load(&markup)?;
        let Scratch { arena, text, .. } = scratch;
        let options = options(max_depth, 0, false);
        match xml::parse_fragment(arena, text, options, store.tree(), NodeId(context)) {
            Ok(()) => {}
            Err(Error::Exceeded(limit)) => return Err(limit.into()),
            Err(Error::Malformed(problem)) => {
                return Ok(Either::B(report(&mut Locator::new(text), *problem)));
            }
        }
        absorb(&mut store, owner, arena, inert).map(Either::A)
    })
}
