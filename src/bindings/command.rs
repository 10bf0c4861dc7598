//! The calls behind the commands `query` and `check`.

use super::buffer::JsBuffer;
use super::errors::NativeError;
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
    /// Without one, each input's name or content picks it.
    #[napi(ts_type = "'html' | 'xml'")]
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

fn input_error(env: Env, failure: &Failure) -> Error {
    NativeError::UnreadableInput(failure.clone()).into_error(env)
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
pub struct DocumentOrigin {
    /// The input, followed by any path within its folder, zip or tar.
    pub source: String,
    /// Of a page in an archive.
    pub url: Option<String>,
}

#[napi(object, object_from_js = false)]
pub struct SourceFile {
    /// Decompressed, and taken out of any archive.
    pub bytes: JsBuffer,
    pub is_xml: bool,
    /// The one to parse the bytes in. Without it, they tell it themselves.
    pub encoding: Option<String>,
    /// What the parser's offsets count in.
    pub text: JsText,
}

/// The documents of one input, such as a folder or an archive.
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

    /// Goes to the next. If that cannot be read, whatever uses it throws.
    #[napi(catch_unwind)]
    pub fn advance(&mut self) -> Option<DocumentOrigin> {
        self.current = self.sequence.next();
        self.current.as_ref().map(|document| DocumentOrigin {
            source: document.source.clone(),
            url: document.url.clone(),
        })
    }

    /// What `recover` has let pass in the document so far.
    #[napi(catch_unwind)]
    pub fn warnings(&self) -> Vec<String> {
        let warnings = self.sequence.buffer.warnings.iter();
        warnings.map(|it| it.message.clone()).collect()
    }

    /// The current document, with its label and its bytes.
    fn page(&self, env: Env) -> Result<(&Document, &Label, &[u8])> {
        let document = (self.current.as_ref()).ok_or_else(|| Error::from_reason("No document."))?;
        let label = document
            .outcome
            .as_ref()
            .map_err(|it| input_error(env, it))?;
        let buffer = &self.sequence.buffer;
        label
            .refuse_json(buffer, &self.settings)
            .map_err(|it| input_error(env, &it))?;
        Ok((document, label, &buffer.bytes))
    }

    #[napi(catch_unwind)]
    pub fn read_source(&self, env: Env) -> Result<SourceFile> {
        let (document, label, bytes) = self.page(env)?;
        let (origin, settings) = (
            label.origin(&document.source, None),
            label.adjust(&self.settings),
        );
        let syntax = settings.syntax_of(origin, bytes);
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
    #[napi(ts_type = "readonly (readonly [prefix: string, url: string])[]")]
    pub namespaces: Vec<(String, String)>,
    #[napi(ts_type = "readonly string[]")]
    pub removals: Vec<String>,
    pub base: Option<String>,
    pub detects_base: bool,
    pub templates: bool,
    pub text: bool,
    pub ignores_whitespace: bool,
    #[napi(ts_type = "readonly string[]")]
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
    pub fn new(env: Env, options: QueryOptions, settings: CommandSettings) -> Result<Self> {
        let settings = Settings {
            templates: options.templates,
            ..settings.into()
        };
        Ok(Self {
            query: compile(options, settings.limits.query_depths)
                .map_err(|reason| NativeError::Usage(reason).into_error(env))?,
            settings,
            results: Results::default(),
        })
    }

    /// Runs the query. Gives the root's namespace, if that may be why an XPath matched nothing.
    #[napi(catch_unwind)]
    pub fn open(&mut self, env: Env, reader: &mut DocumentReader) -> Result<Option<String>> {
        let (document, label, bytes) = reader.page(env)?;
        let (settings, mut warnings) = (label.adjust(&self.settings), Vec::new());
        let input = Subject {
            bytes,
            origin: label.origin(&document.source, None),
            source: &document.source,
        };
        (self.query)
            .run(input, &settings, &mut self.results, &mut warnings)
            .map_err(|it| input_error(env, &it))?;
        reader.sequence.buffer.warnings.append(&mut warnings);
        Ok(self.query.overlooked_namespace(&self.results))
    }

    /// The next results of the open input, as UTF-8.
    #[napi(catch_unwind)]
    pub fn read(&mut self, env: Env) -> Result<Option<JsBuffer>> {
        let mut output = Vec::new();
        self.query.print(&mut self.results, &mut output);
        (!output.is_empty())
            .then(|| JsBuffer::copy_of(env, &output))
            .transpose()
    }
}
