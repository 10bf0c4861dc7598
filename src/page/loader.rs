//! From the bytes of a file or a response to a page.

use super::{Page, Syntax};
use crate::encoding::{self, Encoding, Hints};
use crate::limits::{Exceeded, Limits};
use crate::position::Locator;
use crate::tree::Arena;
use crate::{html, xml};

/// What holds for every input of a run.
#[derive(Clone, Debug)]
pub struct Settings {
    /// Without one, each input's origin or content picks it.
    pub syntax: Option<Syntax>,
    /// A label, or empty.
    pub encoding: String,
    pub scripting: bool,
    pub limits: Limits,
}

/// Where some bytes came from. Each text may be empty.
#[derive(Clone, Copy, Debug, Default)]
pub struct Origin<'a> {
    pub file_name: &'a str,
    pub content_type: &'a str,
    pub url: Option<&'a str>,
}

/// Why an input gave no page, with the code that a record or an error gets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub code: &'static str,
    pub message: String,
}

impl Failure {
    pub fn over_limit(name: &str, value: Option<usize>) -> Self {
        let value = value.map_or_else(String::new, |value| format!(", which is {value}"));
        Self {
            code: "ERR_LIMIT_EXCEEDED",
            message: format!("The input passes the limit {name}{value}."),
        }
    }
}

impl Settings {
    pub fn failure(&self, exceeded: Exceeded) -> Failure {
        Failure::over_limit(exceeded.name(), self.limits.value_of(exceeded))
    }
}

/// Keeps its memory from one page to the next.
#[derive(Default)]
pub struct Loader {
    pub arena: Arena,
    text: Vec<u8>,
}

impl Loader {
    pub fn load<'a>(
        &'a mut self,
        bytes: &[u8],
        origin: Origin<'a>,
        settings: &Settings,
    ) -> Result<Page<'a>, Failure> {
        if bytes.len() > settings.limits.max_input_size {
            return Err(settings.failure(Exceeded::InputSize));
        }
        let hints = Hints::new(
            settings.encoding.as_bytes(),
            origin.content_type.as_bytes(),
            origin.url.unwrap_or_default().as_bytes(),
        );
        let is_html = settings.syntax.unwrap_or_else(|| Syntax::of(origin, bytes)) == Syntax::Html;
        let encoding = match is_html {
            true => self.parse_html(bytes, &hints, settings)?,
            false => self.parse_xml(bytes, &hints, settings)?,
        };
        let tree = self.arena.tree();
        Ok(Page::parsed(
            tree,
            is_html,
            settings.scripting,
            origin.url,
            encoding,
        ))
    }

    fn parse_html(
        &mut self,
        bytes: &[u8],
        hints: &Hints,
        settings: &Settings,
    ) -> Result<&'static Encoding, Failure> {
        let found = encoding::sniff(bytes, hints);
        let options = html::Options {
            scripting: settings.scripting,
            limits: settings.limits,
            ..html::Options::default()
        };
        let text = encoding::decode(found, bytes, &mut self.text);
        let parsed = html::parse_document(&mut self.arena, text, options);
        parsed
            .map(|_| found)
            .map_err(|limit| settings.failure(limit))
    }

    fn parse_xml(
        &mut self,
        bytes: &[u8],
        hints: &Hints,
        settings: &Settings,
    ) -> Result<&'static Encoding, Failure> {
        let options = xml::Options {
            limits: settings.limits,
            skips_undeclared: false,
        };
        let parsed = xml::decode(bytes, hints.given, &mut self.text).and_then(|found| {
            xml::parse_document(&mut self.arena, &self.text, options, None).map(|_| found)
        });
        parsed.map_err(|error| match error {
            xml::Error::Exceeded(limit) => settings.failure(limit),
            xml::Error::Malformed(problem) => {
                let at = Locator::new(&self.text).locate(problem.range.start);
                let (line, column, cause) = (at.line, at.column, problem.message);
                Failure {
                    code: "ERR_XML_PARSE",
                    message: format!("Malformed XML at line {line}, column {column}: {cause}"),
                }
            }
        })
    }
}
