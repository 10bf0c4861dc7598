//! The calls behind the commands `query` and `check`, which `lib/native/command.ts` describes.

use super::buffer::JsBuffer;
use super::input::JsBytes;
use super::strings::JsText;
use crate::batch::read::SizeLimits;
use crate::encoding::{self, Hints};
use crate::limits::{Limits, QueryDepths};
use crate::page::{Failure, Origin, Settings, Syntax};
use crate::query::{Format, Links, Query, Results, Search, parse_selector};
use crate::xml;
use napi::{Env, Error, Result};
use napi_derive::napi;
use std::io::Cursor;
use std::path::Path;

#[napi(object, object_to_js = false)]
pub struct CommandSettings {
    pub syntax: Option<String>,
    pub encoding: Option<String>,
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

/// The file at `source`, unless its content is given.
fn read(source: &str, content: Option<JsBytes>, settings: &Settings) -> Result<Vec<u8>> {
    let limits = SizeLimits {
        max_input_size: settings.limits.max_input_size,
        max_decompressed_size: usize::MAX,
    };
    let mut bytes = Vec::new();
    let outcome = match content {
        Some(content) => limits.read_stored(Cursor::new(content.bytes().to_vec()), &mut bytes),
        None => limits.read_file(Path::new(source), &mut bytes),
    };
    outcome.map(|()| bytes).map_err(input_error)
}

#[napi(object, object_from_js = false)]
pub struct SourceFile {
    pub bytes: JsBuffer,
    pub is_xml: bool,
    pub text: JsText,
}

#[napi(catch_unwind)]
pub fn read_source_file(
    env: Env,
    settings: CommandSettings,
    source: String,
    content: Option<JsBytes>,
) -> Result<SourceFile> {
    let settings = Settings::from(settings);
    let bytes = read(&source, content, &settings)?;
    let origin = Origin {
        file_name: &source,
        ..Origin::default()
    };
    let syntax = (settings.syntax).unwrap_or_else(|| Syntax::of(origin, &bytes));
    let hints = Hints::new(settings.encoding.as_bytes(), b"", b"");
    let mut decoded = Vec::new();
    let text = match syntax {
        Syntax::Html => encoding::decode(encoding::sniff(&bytes, &hints), &bytes, &mut decoded),
        Syntax::Xml => {
            // The parse meets the same error, and the text reaches as far as that.
            let _ = xml::decode(&bytes, hints.given, &mut decoded);
            &decoded
        }
    };
    Ok(SourceFile {
        text: JsText::new(env, text, &mut Vec::new())?,
        is_xml: syntax == Syntax::Xml,
        bytes: JsBuffer::copy_of(env, &bytes)?,
    })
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
    pub fn open(&mut self, source: String, content: Option<JsBytes>) -> Result<Option<String>> {
        let bytes = read(&source, content, &self.settings)?;
        (self.query)
            .run(&bytes, &source, &self.settings, &mut self.results)
            .map_err(input_error)?;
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
