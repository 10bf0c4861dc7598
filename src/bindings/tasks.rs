//! Parses on libuv's threads.

use super::errors::OrThrow;
use super::html::{self, ParsedHtml};
use super::input::{EncodingHints, JsInput, to_hints};
use super::scratch::{Scratch, return_scratch, take_scratch};
use super::strings::transcode;
use super::xml::{self, Outcome, ParsedXml};
use crate::encoding::{self, Encoding, Hints, UTF_8};
use crate::html::{Diagnostics, Parser};
use crate::limits::{Exceeded, Limits};
use napi::bindgen_prelude::{AsyncTask, ToNapiValue, TypeName};
use napi::{Env, Error, Result, Task};
use napi_derive::napi;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// How many bytes of HTML are parsed between two checks for cancellation.
const SLICE_LENGTH: usize = 1 << 20;

#[napi]
#[derive(Clone, Default)]
pub struct Cancellation(Arc<AtomicBool>);

#[napi]
impl Cancellation {
    #[napi(constructor, catch_unwind)]
    pub fn new() -> Self {
        Self::default()
    }

    #[napi(catch_unwind)]
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// A copy of the input, since JavaScript may change or free its own.
pub struct Job {
    scratch: Scratch,
    /// Whether the input is the scratch's `bytes`, and not its `units`.
    has_bytes: bool,
    hints: Hints,
    cancellation: Option<Cancellation>,
}

impl Job {
    fn new(
        hints: Option<EncodingHints>,
        input: JsInput,
        cancellation: Option<&Cancellation>,
    ) -> Result<Self> {
        let mut scratch = take_scratch();
        match &input {
            JsInput::Text(text) => text.read_units(&mut scratch.units)?,
            JsInput::Bytes(bytes) => bytes.bytes().clone_into(&mut scratch.bytes),
        }
        Ok(Self {
            scratch,
            has_bytes: matches!(input, JsInput::Bytes(_)),
            hints: to_hints(hints),
            cancellation: cancellation.cloned(),
        })
    }
}

fn check_cancelled(cancellation: &Option<Cancellation>) -> Result<()> {
    match cancellation {
        Some(flag) if flag.0.load(Ordering::Relaxed) => Err(Error::from_reason("cancelled")),
        _ => Ok(()),
    }
}

/// An error with fields can be made only on the main thread, so a passed limit travels as a value.
type Limited<T> = std::result::Result<T, Exceeded>;

pub trait Language: Send {
    type Output: Send + 'static;
    type Parsed: ToNapiValue + TypeName;

    /// A string's text is in the scratch's `text`.
    fn parse(&self, job: &mut Job) -> Result<Limited<Self::Output>>;
    fn to_js(env: Env, scratch: &Scratch, output: Self::Output) -> Result<Self::Parsed>;
}

impl Language for crate::html::Options {
    type Output = (&'static Encoding, Option<Box<Diagnostics>>);
    type Parsed = ParsedHtml;

    fn parse(&self, job: &mut Job) -> Result<Limited<Self::Output>> {
        let Scratch {
            arena, text, bytes, ..
        } = &mut job.scratch;
        let (encoding, mut rest) = match job.has_bytes {
            true => {
                let found = encoding::sniff(bytes, &job.hints);
                (found, encoding::decode(found, bytes, text))
            }
            false => (UTF_8, &text[..]),
        };
        let mut parser = Parser::new(std::mem::take(arena), *self, None);
        while job.cancellation.is_some() && rest.len() > SLICE_LENGTH {
            parser.feed(&rest[..SLICE_LENGTH]);
            rest = &rest[SLICE_LENGTH..];
            check_cancelled(&job.cancellation)?;
        }
        let outcome;
        (*arena, outcome) = parser.finish(rest);
        Ok(outcome.map(|diagnostics| (encoding, diagnostics)))
    }

    fn to_js(
        env: Env,
        scratch: &Scratch,
        (encoding, diagnostics): Self::Output,
    ) -> Result<ParsedHtml> {
        ParsedHtml::new(env, scratch, encoding, diagnostics)
    }
}

impl Language for xml::Request {
    type Output = Outcome;
    type Parsed = ParsedXml;

    fn parse(&self, job: &mut Job) -> Result<Limited<Outcome>> {
        let Scratch {
            arena, text, bytes, ..
        } = &mut job.scratch;
        let bytes = job.has_bytes.then_some(&bytes[..]);
        Ok(xml::parse_source(arena, text, bytes, &job.hints, *self))
    }

    fn to_js(env: Env, scratch: &Scratch, outcome: Outcome) -> Result<ParsedXml> {
        outcome.into_parsed(env, &scratch.arena)
    }
}

pub struct Parse<L>(L, Job);

/// napi-rs lets a task's panic abort the process.
fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let panicked = |_| Err(Error::from_reason("fleetdom's parser panicked"));
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(panicked)
}

impl<L: Language> Task for Parse<L> {
    type Output = Limited<L::Output>;
    type JsValue = L::Parsed;

    fn compute(&mut self) -> Result<Self::Output> {
        let Self(language, job) = self;
        check_cancelled(&job.cancellation)?;
        guarded(|| {
            if !job.has_bytes {
                transcode(&mut job.scratch.units, &mut job.scratch.text);
            }
            language.parse(job)
        })
    }

    fn resolve(&mut self, env: Env, output: Self::Output) -> Result<L::Parsed> {
        guarded(|| L::to_js(env, &self.1.scratch, output.or_throw(env)?))
    }

    fn finally(self, _: Env) -> Result<()> {
        return_scratch(self.1.scratch);
        Ok(())
    }
}

#[napi(catch_unwind, ts_return_type = "Promise<ParsedHtml>")]
pub fn parse_html_task(
    hints: Option<EncodingHints>,
    input: JsInput,
    cancellation: Option<&Cancellation>,
    scripting: bool,
    limits: Limits,
    diagnostic_flags: u32,
) -> Result<AsyncTask<Parse<crate::html::Options>>> {
    let job = Job::new(hints, input, cancellation)?;
    Ok(AsyncTask::new(Parse(
        html::options(scripting, limits, diagnostic_flags),
        job,
    )))
}

#[napi(catch_unwind, ts_return_type = "Promise<ParsedXml>")]
pub fn parse_xml_task(
    hints: Option<EncodingHints>,
    input: JsInput,
    cancellation: Option<&Cancellation>,
    limits: Limits,
    diagnostic_flags: u32,
    recover: bool,
) -> Result<AsyncTask<Parse<xml::Request>>> {
    let options = xml::Request::new(limits, diagnostic_flags, recover);
    Ok(AsyncTask::new(Parse(
        options,
        Job::new(hints, input, cancellation)?,
    )))
}
