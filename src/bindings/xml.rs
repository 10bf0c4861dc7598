//! Calls that parse XML.

use super::buffer::{JsBuffer, Owner};
use super::create::absorb;
use super::diagnostics::{AddedFragment, JsDiagnostics, added_fragment, to_diagnostic_options};
use super::errors::OrThrow;
use super::input::{EncodingHints, JsInput, to_hints};
use super::scratch::{Scratch, with_scratch};
use crate::encoding::{Hints, UTF_8, for_label};
use crate::html::Diagnostics;
use crate::html::errors::Log;
use crate::limits::{Exceeded, Limits};
use crate::text::position::Locator;
use crate::tree::locations::Locations;
use crate::tree::{Arena, NodeId};
use crate::xml::{self, Error, Options, Problem, Repair, Repairs};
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

/// The result of a parse. If there is no buffer, the parse failed, and its one problem says why.
#[napi(object, object_from_js = false)]
pub struct ParsedXml {
    pub buffer: Option<JsBuffer>,
    pub encoding: &'static str,
    pub declaration: String,
    pub problems: Vec<Report>,
    /// The repairs, packed like HTML's errors. Their numbers index `xml_repair_descriptions`.
    pub repairs: Option<JsBuffer>,
    pub diagnostics: Option<JsDiagnostics>,
}

#[derive(Clone, Copy)]
pub struct Request {
    options: Options,
    locates: bool,
}

impl Request {
    pub fn new(limits: Limits, diagnostic_flags: u32, recover: bool) -> Self {
        let requested = to_diagnostic_options(diagnostic_flags);
        Self {
            // XML lets an entity be left out only if the application is told.
            options: Options {
                skips_undeclared: requested.errors,
                recover,
                lists_repairs: requested.errors,
                ..Options::new(limits)
            },
            locates: requested.locations,
        }
    }
}

fn to_diagnostics(locations: Option<Locations>) -> Option<Diagnostics> {
    locations.is_some().then(|| Diagnostics {
        locations,
        ..Diagnostics::default()
    })
}

pub(super) fn report(locator: &mut Locator, problem: Problem) -> Report {
    let start = locator.locate(problem.range.start);
    let end = locator.clone().locate(problem.range.end);
    Report {
        code: problem.code,
        message: problem.message,
        start_line: start.line as u32,
        start_col: start.column as u32,
        start_offset: start.offset as u32,
        end_line: end.line as u32,
        end_col: end.column as u32,
        end_offset: end.offset as u32,
    }
}

pub(super) fn pack_repairs(text: &[u8], repairs: &Repairs) -> Vec<u8> {
    let (mut log, mut locator) = (Log::default(), Locator::new(text));
    for (repair, range, subject) in repairs.each() {
        let start = locator.locate(range.start);
        log.push_numbered(
            repair as u8,
            start,
            locator.clone().locate(range.end),
            subject,
        );
    }
    log.take()
}

/// By number, each repair's code and its message.
#[napi(catch_unwind)]
pub fn xml_repair_descriptions() -> Vec<Vec<&'static str>> {
    let descriptions = Repair::DESCRIPTIONS.iter();
    descriptions
        .map(|&(code, message)| vec![code, message])
        .collect()
}

/// The result of a parse, except for the tree, which is in an arena. It can move between threads.
pub struct Outcome {
    is_well_formed: bool,
    encoding: &'static str,
    declaration: String,
    problems: Vec<Report>,
    repairs: Vec<u8>,
    diagnostics: Option<Diagnostics>,
}

impl Outcome {
    pub fn into_parsed(self, env: Env, arena: &Arena) -> Result<ParsedXml> {
        let buffer = (self.is_well_formed).then(|| JsBuffer::for_tree(env, arena.tree()));
        Ok(ParsedXml {
            buffer: buffer.transpose()?,
            encoding: self.encoding,
            declaration: self.declaration,
            problems: self.problems,
            repairs: (!self.repairs.is_empty())
                .then(|| JsBuffer::copy_of(env, &self.repairs))
                .transpose()?,
            diagnostics: self
                .diagnostics
                .map(|diagnostics| JsDiagnostics::new(env, &diagnostics))
                .transpose()?,
        })
    }
}

/// Parses bytes, or without any what `text` holds.
pub(super) fn parse_source(
    arena: &mut Arena,
    text: &mut Vec<u8>,
    bytes: Option<&[u8]>,
    hints: &Hints,
    request: Request,
) -> std::result::Result<Outcome, Exceeded> {
    let mut locations = request.locates.then(Locations::default);
    let parsed = xml::parse(
        arena,
        bytes,
        hints.given,
        text,
        request.options,
        locations.as_mut(),
    );
    let is_well_formed = parsed.is_ok();
    let (encoding, problems, repairs) = match parsed {
        Ok(parsed) => (parsed.encoding, parsed.skipped, parsed.repairs),
        Err(Error::Malformed(problem)) => (UTF_8, vec![*problem], Repairs::default()),
        Err(Error::Exceeded(limit)) => return Err(limit),
    };
    // A declaration that names the wrong encoding would make the serialized document ill-formed.
    let is_mislabelled = repairs.has(Repair::WrongEncoding) || repairs.has(Repair::UnknownEncoding);
    let declaration = if is_mislabelled {
        &[]
    } else {
        xml::declaration_of(text)
    };
    let locator = &mut Locator::new(text);
    Ok(Outcome {
        is_well_formed,
        encoding: encoding.name(),
        declaration: String::from_utf8_lossy(declaration).into_owned(),
        repairs: pack_repairs(text, &repairs),
        problems: problems.into_iter().map(|p| report(locator, p)).collect(),
        diagnostics: to_diagnostics(locations.filter(|_| is_well_formed)),
    })
}

#[napi(catch_unwind)]
pub fn parse_xml(
    env: Env,
    hints: Option<EncodingHints>,
    input: JsInput,
    limits: Limits,
    diagnostic_flags: u32,
    recover: bool,
) -> Result<ParsedXml> {
    with_scratch(|scratch| {
        let bytes = match &input {
            JsInput::Text(text) => scratch.load(text).map(|()| None)?,
            JsInput::Bytes(bytes) => Some(bytes.bytes()),
        };
        let request = Request::new(limits, diagnostic_flags, recover);
        let Scratch { arena, text, .. } = scratch;
        parse_source(arena, text, bytes, &to_hints(hints), request)
            .or_throw(env)?
            .into_parsed(env, arena)
    })
}

/// Parses into a new fragment in the store of its context.
#[napi(catch_unwind)]
pub fn parse_xml_fragment(
    env: Env,
    mut store: JsBuffer,
    owner: Owner,
    context: u32,
    markup: JsInput,
    encoding: Option<String>,
    limits: Limits,
    inert: bool,
    diagnostic_flags: u32,
) -> Result<Either<AddedFragment, Report>> {
    with_scratch(|scratch| {
        let given = encoding.and_then(|label| for_label(label.as_bytes()));
        let decoded = match &markup {
            JsInput::Text(text) => scratch.load(text).map(|()| Ok(UTF_8))?,
            JsInput::Bytes(bytes) => xml::decode(bytes.bytes(), given, &mut scratch.text),
        };
        let Scratch { arena, text, .. } = scratch;
        let Request { options, locates } = Request::new(limits, diagnostic_flags, false);
        let mut locations = locates.then(Locations::default);
        let context = (store.tree(), NodeId(context));
        match decoded
            .and_then(|_| xml::parse_fragment(arena, text, options, context, locations.as_mut()))
        {
            Ok(()) => {}
            Err(Error::Exceeded(limit)) => return Err(limit).or_throw(env),
            Err(Error::Malformed(problem)) => {
                return Ok(Either::B(report(&mut Locator::new(text), *problem)));
            }
        }
        let id = absorb(&mut store, &owner, arena, inert)?;
        added_fragment(env, id, to_diagnostics(locations).as_ref()).map(Either::A)
    })
}
