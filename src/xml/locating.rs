//! The sink that builds a tree and records the source location of each node.

use super::builder::Builder;
use super::names::{Name, Names};
use super::repairs::Repair;
use super::sink::{Doctype, Sink, StartTag};
use crate::limits::Exceeded;
use crate::text::position::{Extent, Position, Tracker};
use crate::tree::NodeId;
use crate::tree::locations::Locations;
use std::ops::Range;

/// Turns rising offsets in the reader's text into positions in the input.
#[derive(Clone, Copy)]
struct Cursor<'a> {
    /// The input from here on.
    rest: &'a [u8],
    offset: usize,
    tracker: Tracker,
}

impl Cursor<'_> {
    fn move_to(&mut self, offset: usize) -> Position {
        let (mut from, mut end) = (0, offset - self.offset);
        // The reader's text has one byte for each CRLF.
        while let Some(found) = memchr::memchr(b'\r', &self.rest[from..end]) {
            from += found + 1;
            end += usize::from(self.rest.get(from) == Some(&b'\n'));
        }
        let passed;
        (passed, self.rest) = self.rest.split_at(end);
        self.offset = offset;
        self.tracker.advance(passed)
    }

    fn pass(&mut self, range: Range<usize>) -> Extent {
        let (start, end) = (self.move_to(range.start), self.move_to(range.end));
        Extent { start, end }
    }
}

pub struct Locating<'a> {
    builder: Builder<'a>,
    table: &'a mut Locations,
    cursor: Cursor<'a>,
    /// The event at hand, and the cursor from before it.
    source: Range<usize>,
    earlier_cursor: Cursor<'a>,
    /// The last range that was passed. All the events of an entity have the same one.
    passed: (Range<usize>, Extent),
    text: Option<Extent>,
    /// `None` stands for an empty element, which has no end tag.
    open: Vec<Option<NodeId>>,
}

impl<'a> Locating<'a> {
    pub fn new(builder: Builder<'a>, input: &'a [u8], table: &'a mut Locations) -> Self {
        let cursor = Cursor {
            rest: input,
            offset: 0,
            tracker: Tracker::default(),
        };
        Self {
            builder,
            table,
            cursor,
            source: 0..0,
            earlier_cursor: cursor,
            passed: (0..0, Extent::at(cursor.tracker.position())),
            text: None,
            open: Vec::new(),
        }
    }

    pub fn into_builder(mut self) -> Builder<'a> {
        self.end_text();
        self.builder
    }

    fn extent(&mut self) -> Extent {
        if self.source != self.passed.0 {
            self.earlier_cursor = self.cursor;
            self.passed = (self.source.clone(), self.cursor.pass(self.source.clone()));
        }
        self.passed.1
    }

    fn end_text(&mut self) {
        if let Some(extent) = self.text.take() {
            self.table.add(self.builder.next_node(), extent);
            self.builder.end_text();
        }
    }

    /// Locates the node that the builder is about to make.
    fn add_leaf(&mut self) -> &mut Builder<'a> {
        self.builder.location_bytes = self.table.bytes();
        self.end_text();
        let extent = self.extent();
        self.table.add(self.builder.next_node(), extent);
        &mut self.builder
    }
}

impl Sink for Locating<'_> {
    fn locate(&mut self, source: Range<usize>) {
        self.source = source;
    }

    fn doctype(&mut self, doctype: Doctype) {
        self.add_leaf().doctype(doctype);
    }

    fn start_tag(&mut self, tag: StartTag) -> Result<(), Exceeded> {
        self.end_text();
        let (element, extent) = (self.builder.next_node(), self.extent());
        self.table.begin_start_tag();
        for attribute in tag.attributes {
            if let Some(source) = tag.source_of(attribute) {
                let (name, extent) = (attribute.name, self.earlier_cursor.pass(source));
                (self.table).add_attribute(name.0, tag.names.text(name), extent);
            }
        }
        self.table.add_element(element, extent);
        self.open.push((!tag.is_empty).then_some(element));
        self.builder.location_bytes = self.table.bytes();
        self.builder.start_tag(tag)
    }

    fn end_tag(&mut self, name: Name, names: &Names) {
        self.end_text();
        if let Some(element) = self.open.pop().flatten() {
            let extent = self.extent();
            match self.source.is_empty() {
                true => self.table.set_end(element, extent.end),
                false => self.table.set_end_tag(element, extent),
            }
        }
        self.builder.end_tag(name, names);
    }

    fn text(&mut self, source: &[u8], range: Range<usize>) {
        let piece = self.extent();
        self.text.get_or_insert(piece).end = piece.end;
        self.builder.text(source, range);
    }

    fn cdata(&mut self, data: &[u8]) {
        self.add_leaf().cdata(data);
    }

    fn comment(&mut self, data: &[u8]) {
        self.add_leaf().comment(data);
    }

    fn instruction(&mut self, target: &[u8], data: &[u8]) {
        self.add_leaf().instruction(target, data);
    }

    fn repaired(&mut self, repair: Repair, range: Range<usize>, subject: &[u8]) {
        self.builder.repaired(repair, range, subject);
    }

    fn check_size(&self) -> Result<(), Exceeded> {
        self.builder.check_size()
    }
}
