//! The records that cross to JavaScript, where `lib/native/xml-stream.ts` reads them.

use super::trim;
use super::window::Window;
use crate::limits::Exceeded;
use crate::text::wtf8::count_units;
use crate::xml::error::Problem;
use std::ops::Range;

/// A record's first word. A string is a word that tells where it ends in the batch's text, and it
/// starts where the last one ended. A place is a line, a column and an offset, of two words each.
/// The places in brackets are there only when locations are on.
#[derive(Clone, Copy)]
pub enum Record {
    /// Name, namespace, whether it is empty, the number of attributes, (two places). Then for each
    /// attribute: name, namespace, a string, (whether two places follow).
    StartTag = 0,
    /// Name, (two places).
    EndTag = 1,
    /// A string, (its end).
    Text = 2,
    /// A place, which may be some batches before its text.
    TextStart = 3,
    /// A string, (two places).
    Cdata = 4,
    /// A string, (two places).
    Comment = 5,
    /// Two strings, (two places).
    Instruction = 6,
    /// Three strings, (two places).
    Doctype = 7,
    /// The next name: a string.
    Name = 8,
    /// The next namespace: a string.
    Namespace = 9,
    /// Names and namespaces count from zero again.
    Renumber = 10,
    /// A code, a message and two places.
    Skipped = 11,
    /// The same. It is the last record.
    Malformed = 12,
    /// The limit's name. It is the last record.
    Exceeded = 13,
    /// The repair's number, its subject and two places.
    Repaired = 14,
}

const PLACE_WORDS: usize = 6;

/// How much a batch held at some point.
#[derive(Clone, Copy)]
pub struct Extent {
    words: usize,
    bytes: usize,
    units: usize,
}

#[derive(Default)]
pub struct Batch {
    pub words: Vec<u32>,
    pub text: Vec<u16>,
    /// The text while it grows. One conversion costs less than one for each string.
    bytes: Vec<u8>,
    units: usize,
    /// The places to fill in: an offset in the window, and the first word.
    places: Vec<(usize, usize)>,
}

impl Batch {
    pub(super) fn clear(&mut self) {
        self.words.clear();
        self.text.clear();
        self.bytes.clear();
        self.units = 0;
        trim(&mut self.bytes);
        trim(&mut self.words);
        trim(&mut self.text);
        trim(&mut self.places);
    }

    #[inline(always)]
    pub(super) fn add(&mut self, record: Record, strings: &[&[u8]]) {
        self.words.push(record as u32);
        for string in strings {
            self.add_string(string);
        }
    }

    #[inline(always)]
    pub(super) fn add_string(&mut self, string: &[u8]) {
        self.bytes.extend_from_slice(string);
        self.units += count_units(string);
        self.words.push(self.units as u32);
    }

    pub(super) fn convert_text(&mut self) {
        self.text.resize(self.bytes.len() + 1, 0);
        let length = encoding_rs::mem::convert_utf8_to_utf16(&self.bytes, &mut self.text);
        self.text.truncate(length);
    }

    pub(super) fn extent(&self) -> Extent {
        Extent {
            words: self.words.len(),
            bytes: self.bytes.len(),
            units: self.units,
        }
    }

    pub(super) fn add_place(&mut self, offset: usize) {
        self.places.push((offset, self.words.len()));
        self.words.extend([0; PLACE_WORDS]);
    }

    pub(super) fn add_places(&mut self, range: &Range<usize>) {
        self.add_place(range.start);
        self.add_place(range.end);
    }

    pub(super) fn add_problem(&mut self, record: Record, problem: &Problem) {
        self.add(
            record,
            &[problem.code.as_bytes(), problem.message.as_bytes()],
        );
        self.add_places(&problem.range);
    }

    pub(super) fn add_exceeded(&mut self, limit: Exceeded) {
        self.add(Record::Exceeded, &[limit.name().as_bytes()]);
    }

    pub(super) fn truncate(&mut self, kept: Extent) {
        self.words.truncate(kept.words);
        self.bytes.truncate(kept.bytes);
        self.units = kept.units;
        self.places.retain(|&(_, word)| word < kept.words);
    }

    pub(super) fn fill_places(&mut self, window: &mut Window) {
        self.places.sort();
        for (offset, word) in self.places.drain(..) {
            let position = window.locate(offset);
            let numbers = [position.line, position.column, position.offset];
            let halves = numbers.map(|number| [number as u32, (number >> 32) as u32]);
            self.words[word..word + PLACE_WORDS].copy_from_slice(halves.as_flattened());
        }
    }
}

#[cfg(test)]
mod tests {
    /// The lines such as `Text = 2,` of an enum.
    fn members<'a>(source: &'a str, heading: &str) -> Vec<&'a str> {
        let lines = source.split_once(heading).unwrap().1.lines().map(str::trim);
        let body = lines.take_while(|&line| line != "}");
        body.filter(|line| line.ends_with(',') && !line.starts_with("//"))
            .collect()
    }

    #[test]
    fn typescript_has_the_same_record_numbers() {
        let typescript = include_str!("../../../lib/native/xml-stream-batch.ts");
        let ours = members(include_str!("batch.rs"), "enum Record {");
        assert_eq!(ours[0], "StartTag = 0,");
        assert_eq!(members(typescript, "enum RecordKind {"), ours);
    }
}
