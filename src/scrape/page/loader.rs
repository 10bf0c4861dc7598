//! From the bytes of a file or a response to a page.

use super::fragments::{self, Outline};
use super::{Page, Rules, Syntax, inline_templates};
use crate::encoding::{self, Encoding, Hints, UTF_8};
use crate::limits::{Exceeded, Limits, describe_excess};
use crate::text::position::Locator;
use crate::tree::{Arena, NodeId};
use crate::{html, xml};

/// Appended to the error for ill-formed XML, when `recover` is off.
pub const RECOVERY_ADVICE: &str = ". The option recover (--recover) repairs such XML.";

/// The settings that apply to every input of a run.
#[derive(Clone, Debug)]
pub struct Settings {
    /// If `None`, the syntax is chosen for each input from its origin or its content.
    pub syntax: Option<Syntax>,
    /// An encoding label, or empty to detect the encoding.
    pub encoding: String,
    pub scripting: bool,
    /// Whether HTML that is no whole page keeps what a browser would drop, such as a lone `<tr>`.
    pub reads_fragments: bool,
    /// Whether the contents of templates become their children, so that searches find them.
    pub templates: bool,
    /// Whether ill-formed XML and partial pages are read, with warnings.
    pub recover: bool,
    pub rules: Rules,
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
        Self {
            code: "ERR_LIMIT_EXCEEDED",
            message: describe_excess("input", name, value),
        }
    }
}

impl Settings {
    /// What a command does when it is given no flag.
    pub fn new(limits: Limits) -> Self {
        Self {
            syntax: None,
            encoding: String::new(),
            scripting: false,
            reads_fragments: true,
            templates: false,
            recover: false,
            rules: Rules::Current,
            limits,
        }
    }

    pub fn syntax_of(&self, origin: Origin, bytes: &[u8]) -> Syntax {
        (self.syntax).unwrap_or_else(|| Syntax::of(origin, bytes, self.rules))
    }

    pub fn hints_for(&self, origin: Origin) -> Hints {
        let mut hints = Hints::new(
            self.encoding.as_bytes(),
            origin.content_type.as_bytes(),
            origin.url.unwrap_or_default().as_bytes(),
        );
        hints.requires_valid_utf8 = !self.rules.is_current();
        hints
    }

    pub fn failure(&self, exceeded: Exceeded) -> Failure {
        Failure::over_limit(exceeded.name(), self.limits.value_of(exceeded))
    }
}

/// Parses pages, and reuses its buffers from one to the next.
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
        warnings: &mut Vec<Failure>,
    ) -> Result<Page<'a>, Failure> {
        if bytes.len() > settings.limits.max_input_size {
            return Err(settings.failure(Exceeded::InputSize));
        }
        let hints = settings.hints_for(origin);
        let is_html = settings.syntax_of(origin, bytes) == Syntax::Html;
        let encoding = match is_html {
            true => self
                .parse_html(bytes, &hints, settings)
                .map_err(|limit| settings.failure(limit))?,
            false => self.parse_xml(bytes, &hints, settings, warnings)?,
        };
        if settings.templates {
            inline_templates(&mut self.arena, NodeId::FIRST);
        }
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
    ) -> Result<&'static Encoding, Exceeded> {
        let mut steps_left = html::StepsLeft::new(&settings.limits);
        let mut found = encoding::sniff(bytes, hints);
        // What `query` prints is UTF-8, even if it has the `<meta charset>` of its page.
        if settings.reads_fragments
            && found != UTF_8
            && hints.given.is_none()
            && fragments::is_utf8_query_output(bytes, settings.scripting, &mut steps_left)?
        {
            found = UTF_8;
        }
        let options = html::Options {
            scripting: settings.scripting,
            limits: settings.limits,
            ..html::Options::default()
        };
        let text = encoding::decode(found, bytes, &mut self.text);
        if settings.reads_fragments
            && let Some(outline) = Outline::of(text, settings.scripting, &mut steps_left)?
            && outline.loses_elements
        {
            fragments::parse(&mut self.arena, text, &outline, options, steps_left)?;
            return Ok(found);
        }
        let mut parser = html::Parser::new(std::mem::take(&mut self.arena), options, None);
        parser.set_steps_left(steps_left);
        let outcome;
        (self.arena, outcome) = parser.finish(text);
        outcome.map(|_| found)
    }

    /// A feed can need the same repair in each of its items, so each kind gets one warning.
    fn parse_xml(
        &mut self,
        bytes: &[u8],
        hints: &Hints,
        settings: &Settings,
        warnings: &mut Vec<Failure>,
    ) -> Result<&'static Encoding, Failure> {
        let options = xml::Options {
            recover: settings.recover,
            allows_leading_space: settings.rules.is_current(),
            ..xml::Options::new(settings.limits)
        };
        let (arena, text) = (&mut self.arena, &mut self.text);
        let outcome = xml::parse(arena, Some(bytes), hints.given, text, options, None);
        let mut locator = Locator::new(text);
        let mut describe = |problem: &xml::Problem, ending: &str| {
            let at = locator.locate(problem.range.start);
            let (line, column, cause) = (at.line, at.column, &problem.message);
            Failure {
                code: "ERR_XML_PARSE",
                message: format!("Malformed XML at line {line}, column {column}: {cause}{ending}"),
            }
        };
        let parsed = outcome.map_err(|error| match error {
            xml::Error::Exceeded(limit) => settings.failure(limit),
            xml::Error::Malformed(problem) if settings.recover || !settings.rules.is_current() => {
                describe(&problem, "")
            }
            xml::Error::Malformed(problem) => describe(&problem, RECOVERY_ADVICE),
        })?;
        for repairs in parsed.repairs.by_code() {
            let ending = match repairs.count - 1 {
                0 => ".".into(),
                others => format!(". Further repairs of this kind: {others}."),
            };
            warnings.push(describe(&repairs.first, &ending));
        }
        Ok(parsed.encoding)
    }
}
