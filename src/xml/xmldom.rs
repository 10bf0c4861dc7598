//! Parses a root element for `fleetdom/xmldom`, whose trees differ a little from the standard's:
//! attributes keep their order, a template has ordinary children, and an empty CDATA section is no
//! node.
//!
//! It declines whatever is not plainly well-formed, with no reason. The entry's own reader then
//! takes the element, since xmldom's users rely on its repairs and its messages.

use super::builder::Builder;
use super::input::Input;
use super::names::{Name, Names};
use super::reader::{Options, Reader};
use super::sink::{Doctype, Sink, StartTag};
use crate::limits::{Exceeded, Limits};
use crate::text::position::Tracker;
use crate::text::scan;
use crate::tree::{Arena, Kind, NodeId};
use std::borrow::Cow;
use std::ops::Range;

/// What holds around the element.
#[derive(Default)]
pub struct Surroundings<'a> {
    /// Prefixes and their namespaces. The empty prefix is the default.
    pub namespaces: &'a [(&'a [u8], &'a [u8])],
    pub has_html_entities: bool,
    pub locates: bool,
}

/// The result of a parse, apart from its tree. A position is a line and a column, which count from
/// the element's `<`. There are none unless they were asked for.
#[derive(Debug, Default)]
pub struct Element {
    /// The element's length in UTF-16 units.
    pub length: usize,
    /// By node id.
    pub node_positions: Vec<[u32; 2]>,
    /// Where the opening quote of each row of the attribute table is.
    pub attribute_positions: Vec<[u32; 2]>,
}

/// Replaces the arena's tree with a fragment that holds the element with which `text` starts.
pub fn parse_element(
    arena: &mut Arena,
    text: &[u8],
    limits: Limits,
    surroundings: &Surroundings,
) -> Option<Element> {
    let input = Input::new(text);
    // xmldom keeps a carriage return or a lone surrogate that reaches its reader.
    if input.forbidden.is_some() || matches!(input.text, Cow::Owned(_)) {
        return None;
    }
    let mut builder = Builder::new(arena, Kind::Fragment, &limits, text.len());
    builder.is_as_written = true;
    let mut reader = Reader::new(
        XmldomSink::new(builder, text, surroundings.locates),
        Options::new(limits),
    );
    for (prefix, url) in surroundings.namespaces {
        reader.inherit_namespace(prefix, url);
    }
    let end = (reader.read_element(text, surroundings.has_html_entities)).ok()?;
    let (mut sink, _) = reader.finish();
    sink.element.length = sink.tracker.advance(&text[sink.tracked..end]).offset as usize;
    sink.builder.finish().ok()?;
    (!sink.has_reserved_name).then_some(sink.element)
}

struct XmldomSink<'a> {
    builder: Builder<'a>,
    text: &'a [u8],
    locates: bool,
    tracker: Tracker,
    /// How many bytes the tracker has passed.
    tracked: usize,
    event_start: usize,
    is_in_text: bool,
    /// XML allows an element named `xmlns`, and xmldom 0.9 does not.
    has_reserved_name: bool,
    element: Element,
}

impl<'a> XmldomSink<'a> {
    fn new(builder: Builder<'a>, text: &'a [u8], locates: bool) -> Self {
        let mut element = Element::default();
        if locates {
            element.node_positions = vec![[0; 2]; NodeId::FIRST.index() + 1];
        }
        Self {
            builder,
            text,
            locates,
            tracker: Tracker::default(),
            tracked: 0,
            event_start: 0,
            is_in_text: false,
            has_reserved_name: false,
            element,
        }
    }

    fn position_at(&mut self, offset: usize) -> [u32; 2] {
        let position = self.tracker.advance(&self.text[self.tracked..offset]);
        self.tracked = offset;
        [position.line as u32, position.column as u32]
    }

    /// The builder numbers nodes in the order in which they start.
    fn start_node(&mut self) {
        self.is_in_text = false;
        if self.locates {
            let position = self.position_at(self.event_start);
            self.element.node_positions.push(position);
        }
    }
}

impl Sink for XmldomSink<'_> {
    fn locate(&mut self, source: Range<usize>) {
        self.event_start = source.start;
    }

    fn doctype(&mut self, _: Doctype) {}

    fn start_tag(&mut self, tag: StartTag) -> Result<(), Exceeded> {
        self.start_node();
        self.has_reserved_name |= tag.name == Name::XMLNS;
        if self.locates {
            for attribute in tag.attributes {
                let quote = scan::find(self.text, attribute.source.end, [b'"', b'\'']);
                let position = self.position_at(quote);
                self.element.attribute_positions.push(position);
            }
        }
        self.builder.start_tag(tag)
    }

    fn end_tag(&mut self, name: Name, names: &Names) {
        self.is_in_text = false;
        self.builder.end_tag(name, names);
    }

    fn text(&mut self, source: &[u8], range: Range<usize>) {
        if !self.is_in_text {
            self.start_node();
            self.is_in_text = true;
        }
        self.builder.text(source, range);
    }

    fn cdata(&mut self, data: &[u8]) {
        if !data.is_empty() {
            self.start_node();
            self.builder.cdata(data);
        }
    }

    fn comment(&mut self, data: &[u8]) {
        self.start_node();
        self.builder.comment(data);
    }

    fn instruction(&mut self, target: &[u8], data: &[u8]) {
        self.start_node();
        self.builder.instruction(target, data);
    }

    fn check_size(&self) -> Result<(), Exceeded> {
        self.builder.check_size()
    }
}
