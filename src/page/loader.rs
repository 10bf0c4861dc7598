//! From the bytes of a file or a response to a page.

use super::Page;
use crate::encoding::{self, Encoding, Hints};
use crate::limits::{Exceeded, Limits};
use crate::tree::Arena;
use crate::{html, xml};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Html,
    Xml,
}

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

impl Syntax {
    /// XHTML is left to the HTML parser unless a type says otherwise, since most of it is served so.
    pub fn of(origin: Origin, bytes: &[u8]) -> Self {
        Self::of_type(origin.content_type)
            .or_else(|| Self::of_file(origin.file_name))
            .unwrap_or_else(|| Self::of_content(bytes))
    }

    pub fn of_type(content_type: &str) -> Option<Self> {
        let essence = content_type.split(';').next()?.trim().to_ascii_lowercase();
        let is_xml = essence.ends_with("+xml") || essence.ends_with("/xml");
        (is_xml.then_some(Self::Xml)).or((essence == "text/html").then_some(Self::Html))
    }

    fn of_file(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        match name.trim_end_matches(".gz").rsplit_once('.')?.1 {
            "html" | "htm" => Some(Self::Html),
            "xml" | "svg" | "rss" | "atom" | "xhtml" | "xsl" | "xslt" | "xsd" => Some(Self::Xml),
            _ => None,
        }
    }

    /// XML has a declaration or the root of a well-known format, and no `html` root or doctype.
    fn of_content(bytes: &[u8]) -> Self {
        // Without its zeros, UTF-16 reads as ASCII.
        let head = encoding::split_bom(bytes).1.iter().take(2048);
        let head: Vec<u8> = head.copied().filter(|&byte| byte != 0).collect();
        let mut rest = head.trim_ascii_start();
        let is_declared = rest.starts_with(b"<?xml");
        while let Some(closer) = match rest {
            [b'<', b'!', b'-', b'-', ..] => Some(&b"-->"[..]),
            [b'<', b'?', ..] => Some(&b">"[..]),
            _ => None,
        } {
            let end = memchr::memmem::find(rest, closer).map_or(rest.len(), |at| at + closer.len());
            rest = rest[end..].trim_ascii_start();
        }
        let words = rest.split(|&byte| byte.is_ascii_whitespace() || b"/>[".contains(&byte));
        let mut words = words.filter(|word| !word.is_empty());
        let root = match words.next().unwrap_or_default() {
            word if word.eq_ignore_ascii_case(b"<!doctype") => words.next().unwrap_or_default(),
            word => word.strip_prefix(b"<").unwrap_or_default(),
        };
        match root {
            _ if root.eq_ignore_ascii_case(b"html") => Self::Html,
            b"rss" | b"feed" | b"urlset" | b"sitemapindex" | b"rdf:RDF" => Self::Xml,
            _ if is_declared => Self::Xml,
            _ => Self::Html,
        }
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
                let at = xml::Locator::new(&self.text).locate(problem.range.start);
                let (line, column, cause) = (at.line, at.column, problem.message);
                Failure {
                    code: "ERR_XML_PARSE",
                    message: format!("Malformed XML at line {line}, column {column}: {cause}"),
                }
            }
        })
    }
}
