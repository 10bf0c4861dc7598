//! The calls behind the commands `query` and `check`, which `lib/native/command.ts` describes.

use super::buffer::JsBuffer;
use super::input::JsBytes;
use super::strings::JsText;
use crate::batch::inputs::{Content, Entry, Input, Label};
use crate::batch::read::ReadOptions;
use crate::batch::read::formats;
use crate::batch::{Document, Sequence};
use crate::encoding;
use crate::limits::{Limits, QueryDepths};
use crate::scrape::page::{Failure, Rules, Settings, Syntax};
use crate::scrape::query::{Format, Links, Query, Results, Search, Subject, parse_selector};
use crate::xml;
use napi::{Env, Error, Result};
use napi_derive::napi;

#[napi(object, object_to_js = false)]
pub struct CommandSettings {
    pub syntax: Option<String>,
    pub encoding: Option<String>,
    pub recover: Option<bool>,
    pub limits: Limits,
}

impl From<CommandSettings> for Settings {
    fn from(given: CommandSettings) -> Self {
        Self {
            syntax: given.syntax.map(|name| match name == "xml" {
                true => Syntax::Xml,
                false => Syntax::Html,
            }),
            encoding: given.encoding.unwrap_or_default(),
            recover: given.recover.unwrap_or_default(),
            ..Self::new(given.limits)
        }
    }
}

/// The TypeScript side reports this message for the input, and goes on to the next.
fn input_error(failure: Failure) -> Error {
    Error::from_reason(format!("input:{}", failure.message))
}

fn usage_error(message: String) -> Error {
    Error::from_reason(format!("usage:{message}"))
}

/// Whether bytes start as an archive, compressed data or another binary format does.
#[napi(catch_unwind)]
pub fn has_format_signature(start: JsBytes) -> bool {
    let (start, rules) = (start.bytes(), Rules::Current);
    formats::Container::of(start, rules).is_some()
        || (formats::unsupported_archive_of(start, rules)
            .or(formats::media_format_of(start, rules)))
        .is_some()
}

#[napi(object, object_from_js = false)]
pub struct DocumentPlace {
    pub source: String,
    pub url: Option<String>,
}

#[napi(object, object_from_js = false)]
pub struct SourceFile {
    pub bytes: JsBuffer,
    pub is_xml: bool,
    pub encoding: Option<String>,
    pub text: JsText,
}

#[napi]
pub struct DocumentReader {
    sequence: Sequence,
    settings: Settings,
    current: Option<Document>,
}

#[napi]
impl DocumentReader {
    #[napi(constructor, catch_unwind)]
    pub fn new(settings: CommandSettings, source: String, is_stdin: bool) -> Self {
        let settings = Settings::from(settings);
        let options = ReadOptions::new(&settings, usize::MAX);
        let input = match is_stdin {
            true => Input::Entry(Entry::new(source, Content::Piped(Vec::new()))),
            false => Input::Path(source),
        };
        Self {
            sequence: Sequence::new(input, options),
            settings,
            current: None,
        }
    }

    #[napi(catch_unwind)]
    pub fn advance(&mut self) -> Option<DocumentPlace> {
        self.current = self.sequence.next();
        self.current.as_ref().map(|document| DocumentPlace {
            source: document.source.clone(),
            url: document.url.clone(),
        })
    }

    #[napi(catch_unwind)]
    pub fn warnings(&self) -> Vec<String> {
        let warnings = self.sequence.buffer.warnings.iter();
        warnings.map(|it| it.message.clone()).collect()
    }

    /// The current document, with its label and its bytes.
    fn page(&self) -> Result<(&Document, &Label, &[u8])> {
        let document = (self.current.as_ref()).ok_or_else(|| Error::from_reason("No document."))?;
        let label = document
            .outcome
            .as_ref()
            .map_err(|it| input_error(it.clone()))?;
        let buffer = &self.sequence.buffer;
        label
            .refuse_json(buffer, &self.settings)
            .map_err(input_error)?;
        Ok((document, label, &buffer.bytes))
    }

    #[napi(catch_unwind)]
    pub fn read_source(&self, env: Env) -> Result<SourceFile> {
        let (document, label, bytes) = self.page()?;
        let (origin, settings) = (
            label.origin(&document.source, None),
            label.adjust(&self.settings),
        );
        let syntax = (settings.syntax).unwrap_or_else(|| Syntax::of(origin, bytes, settings.rules));
        let hints = settings.hints_for(origin);
        let mut decoded = Vec::new();
        let (text, encoding) = match syntax {
            Syntax::Html => {
                let found = encoding::sniff(bytes, &hints);
                (encoding::decode(found, bytes, &mut decoded), Some(found))
            }
            Syntax::Xml => {
                // The error is ignored: the parse will report it, and `decoded` has the text up to
                // it.
                let _ = xml::decode(bytes, hints.given, &mut decoded);
                (&decoded[..], hints.given)
            }
        };
        Ok(SourceFile {
            text: JsText::new(env, text, &mut Vec::new())?,
            is_xml: syntax == Syntax::Xml,
            // The library refuses the label `replacement`, so that encoding is left unnamed.
            encoding: (encoding.and_then(|it| encoding::for_label(it.name().as_bytes())))
                .map(|it| it.name().into()),
            bytes: JsBuffer::copy_of(env, bytes)?,
        })
    }
}

#[napi(object, object_to_js = false)]
pub struct QueryOptions {
    pub expression: String,
    pub xpath: bool,
    pub namespaces: Vec<(String, String)>,
    pub removals: Vec<String>,
    pub base: Option<String>,
    pub detects_base: bool,
    pub templates: bool,
    pub text: bool,
    pub ignores_whitespace: bool,
    pub attributes: Vec<String>,
    pub pretty: bool,
    pub json: bool,
}

fn compile(options: QueryOptions, depths: QueryDepths) -> std::result::Result<Query, String> {
    let removals = options
        .removals
        .iter()
        .map(|text| parse_selector(text, depths.selector));
    Ok(Query {
        search: match options.xpath {
            true => Search::xpath(&options.expression, options.namespaces, depths.xpath)?,
            false => Search::Selector(parse_selector(&options.expression, depths.selector)?.into()),
        },
        removals: removals.collect::<std::result::Result<_, _>>()?,
        links: Links::new(options.base, options.detects_base)?,
        format: Format {
            text: options.text,
            ignores_whitespace: options.ignores_whitespace,
            attributes: options.attributes,
            pretty: options.pretty,
            json: options.json,
        },
    })
}

#[napi]
pub struct QueryRun {
    query: Query,
    settings: Settings,
    results: Results,
}

#[napi]
impl QueryRun {
    #[napi(constructor, catch_unwind)]
    pub fn new(options: QueryOptions, settings: CommandSettings) -> Result<Self> {
        let settings = Settings {
            templates: options.templates,
            ..settings.into()
        };
        Ok(Self {
            query: compile(options, settings.limits.query_depths).map_err(usage_error)?,
            settings,
            results: Results::default(),
        })
    }

    #[napi(catch_unwind)]
    pub fn open(&mut self, reader: &mut DocumentReader) -> Result<Option<String>> {
        let (document, label, bytes) = reader.page()?;
        let (settings, mut warnings) = (label.adjust(&self.settings), Vec::new());
        let input = Subject {
            bytes,
            origin: label.origin(&document.source, None),
            source: &document.source,
        };
        (self.query)
            .run(input, &settings, &mut self.results, &mut warnings)
            .map_err(input_error)?;
        reader.sequence.buffer.warnings.append(&mut warnings);
        Ok(self.query.overlooked_namespace(&self.results))
    }

    #[napi(catch_unwind)]
    pub fn read(&mut self, env: Env) -> Result<Option<JsBuffer>> {
        let mut output = Vec::new();
        self.query.print(&mut self.results, &mut output);
        (!output.is_empty())
            .then(|| JsBuffer::copy_of(env, &output))
            .transpose()
    }
}
