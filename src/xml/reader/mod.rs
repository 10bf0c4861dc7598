//! Reads a document, checks that it is well-formed, and reports its content to a sink. The first
//! error ends the reading, unless [`Recovery`] drives the reader.
//!
//! Start at `document.rs` for what surrounds the root element, then `Reader::read_content` for what
//! is inside it. `parts.rs` adds what a stream needs.

mod declaration;
mod doctype;
mod document;
mod dtd;
mod entities;
mod framing;
mod markup_declarations;
mod namespaces;
mod parts;
mod recovery;
mod tags;
mod xhtml;

pub(super) use declaration::read_declaration;
pub(super) use document::refuse_late_declaration;
pub(super) use entities::UNREAD_DTD;
pub(super) use recovery::Recovery;

use super::cursor::Cursor;
use super::error::{Problem, Result, malformed, shown};
use super::names::{Name, Names, Namespace};
use super::sink::{Attribute, Sink};
use crate::limits::Limits;
use crate::text::{scan, wtf8};
use document::{Stage, bad_doctype};
use dtd::Dtd;
use entities::{Reference, Resolved};
use parts::Parts;
use recovery::Damage;
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Options {
    pub limits: Limits,
    /// Whether to leave out an entity that an unread DTD might declare, rather than refuse it.
    pub skips_undeclared: bool,
    /// Whether to repair what is ill-formed. A fragment is never repaired.
    pub recover: bool,
    /// Whether to list each repair, beside the count and the first for each code.
    pub lists_repairs: bool,
    /// Whether white space may come before the XML declaration. A strict stream never allows it.
    pub allows_leading_space: bool,
}

impl Options {
    /// The options of a strict parse.
    pub const fn new(limits: Limits) -> Self {
        Self {
            limits,
            skips_undeclared: false,
            recover: false,
            lists_repairs: false,
            allows_leading_space: false,
        }
    }
}

struct OpenElement {
    name: Name,
    /// The length of the reader's `shadowed` before this element's start tag, to restore at its end
    /// tag.
    shadowed: usize,
}

/// Reads UTF-8 that has been prepared: XML allows all its characters, and its lines end in LF.
pub struct Reader<S> {
    sink: S,
    stage: Stage,
    parts: Parts,
    max_depth: usize,
    max_attributes: usize,
    expansion_left: usize,
    skips_undeclared: bool,
    allows_leading_space: bool,
    pub(super) damage: Damage,
    names: Names,
    dtd: Dtd,
    open: Vec<OpenElement>,
    /// How many of the open elements were opened outside the entity that is being read.
    floor: usize,
    is_fragment: bool,
    inherits_default: bool,
    /// What prefixes meant before the open elements declared them.
    shadowed: Vec<(Name, Option<Namespace>)>,
    /// Where the document has the reference that is being expanded.
    outer_reference: Option<Range<usize>>,
    skipped: Vec<Problem>,
    tags_read: u64,
    attributes: Vec<Attribute>,
    values: Vec<u8>,
}

impl<S: Sink> Reader<S> {
    pub fn new(sink: S, options: Options) -> Self {
        Self {
            sink,
            stage: Stage::Start,
            parts: Parts::new(options.limits.max_entity_expansion),
            max_depth: options.limits.max_depth,
            max_attributes: options.limits.max_attributes,
            expansion_left: options.limits.max_entity_expansion,
            skips_undeclared: options.skips_undeclared,
            allows_leading_space: options.allows_leading_space,
            damage: Damage::default(),
            names: Names::default(),
            dtd: Dtd::default(),
            open: Vec::new(),
            floor: 0,
            is_fragment: false,
            inherits_default: false,
            shadowed: Vec::new(),
            outer_reference: None,
            skipped: Vec::new(),
            tags_read: 0,
            attributes: Vec::new(),
            values: Vec::new(),
        }
    }

    /// The sink, and the first reference to each entity that could not be read.
    pub fn finish(self) -> (S, Vec<Problem>) {
        (self.sink, self.skipped)
    }

    /// Reads what an element could hold.
    pub fn read_fragment(&mut self, text: &[u8]) -> Result {
        self.is_fragment = true;
        self.read_elements(&mut Cursor::new(text))
    }

    /// Reads the element that the text starts with, and returns where it ends.
    pub fn read_element(&mut self, text: &[u8], has_html_entities: bool) -> Result<usize> {
        let cursor = &mut Cursor::new(text);
        if !cursor.sees("<") {
            return Err(cursor.expected("a start tag"));
        }
        self.dtd.has_html_entities = has_html_entities;
        self.read_start_tag(cursor)?;
        if !self.open.is_empty() {
            self.read_elements(cursor)?;
        }
        Ok(cursor.at)
    }

    #[inline(always)]
    fn locate(&mut self, source: Range<usize>) {
        (self.sink).locate(self.outer_reference.clone().unwrap_or(source));
    }

    fn read_elements(&mut self, cursor: &mut Cursor) -> Result {
        while let Some(reference) = self.read_content(cursor)? {
            self.expand(reference, Self::read_content)?;
        }
        match S::IS_STREAM && self.parts.has_more {
            true => Ok(()),
            false => self.require_closed(cursor.at),
        }
    }

    fn require_closed(&self, end: usize) -> Result {
        let Some(element) = self.open[self.floor..].last() else {
            return Ok(());
        };
        let name = shown(self.names.text(element.name));
        let message = format!("The text ends before <{name}> is closed");
        Err(malformed("unclosed-element", end..end, message))
    }

    /// Reads to the end of the text or of the root element, or through a reference to expand.
    /// <https://www.w3.org/TR/xml/#NT-content>
    fn read_content(&mut self, cursor: &mut Cursor) -> Result<Option<Reference>> {
        let text = cursor.text;
        loop {
            let end = scan::find(text, cursor.at, [b'<', b'&', b']']);
            if end > cursor.at {
                self.locate(cursor.at..end);
                self.sink.text(text, cursor.at..end);
                cursor.at = end;
            }
            if self.must_wait(cursor) {
                return Ok(None);
            }
            match cursor.rest() {
                [] => return Ok(None),
                [b'<', b'/', ..] => {
                    self.read_end_tag(cursor)?;
                    if self.open.is_empty() && !self.is_fragment {
                        return Ok(None);
                    }
                }
                [b'<', b'!' | b'?', ..] => self.read_other_markup(cursor)?,
                [b'<', ..] => self.read_start_tag(cursor)?,
                [b'&', ..] => match self.read_reference(cursor, false)? {
                    Resolved::Ascii(byte) => {
                        self.locate(end..cursor.at);
                        self.sink.text(&[byte; 32], 0..1);
                    }
                    Resolved::Characters(first, second) => {
                        self.locate(end..cursor.at);
                        self.values.clear();
                        push_characters(first, second, &mut self.values);
                        self.sink.text(&self.values, 0..self.values.len());
                    }
                    Resolved::Entity(reference) => return Ok(Some(reference)),
                    Resolved::Skipped => {}
                },
                [b']', b']', b'>', ..] => {
                    let message = "Text cannot hold ']]>': write it as ]]&gt;";
                    return Err(malformed("cdata-end-in-text", end..end + 3, message));
                }
                _ => {
                    cursor.at += 1;
                    self.locate(end..cursor.at);
                    self.sink.text(text, end..cursor.at);
                }
            }
        }
    }

    #[inline(never)]
    fn read_other_markup(&mut self, cursor: &mut Cursor) -> Result {
        let start = cursor.at;
        if cursor.sees("<![CDATA[") {
            let data = cursor.cdata()?;
            self.locate(start..cursor.at);
            self.sink.cdata(data);
        } else if cursor.sees("<!--") {
            let data = cursor.comment()?;
            self.locate(start..cursor.at);
            self.sink.comment(data);
        } else if cursor.sees("<?") {
            let (target, data) = cursor.instruction()?;
            self.locate(start..cursor.at);
            self.sink.instruction(target, data);
        } else {
            return Err(bad_doctype(cursor).unwrap_or_else(|| {
                cursor.at += "<!".len();
                cursor.expected("'--' or '[CDATA[' after '<!'")
            }));
        }
        Ok(self.sink.check_size()?)
    }
}

/// Appends one or two code points. `second` is zero if there is only one.
fn push_characters(first: u32, second: u32, output: &mut Vec<u8>) {
    wtf8::push_code_point(first, output);
    if second != 0 {
        wtf8::push_code_point(second, output);
    }
}
