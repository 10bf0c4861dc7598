//! Errors in start and end tags.

use super::Code;
use super::scanner::Scanner;
use crate::html::tokenizer::{RawName, skip_whitespace};
use crate::text::scan::find;
use hashbrown::HashTable;
use std::hash::BuildHasher;
use std::ops::Range;

/// The attribute names of one tag.
#[derive(Default)]
pub struct Names {
    text: Vec<u8>,
    seen: HashTable<Range<usize>>,
    hasher: foldhash::fast::RandomState,
}

impl Names {
    fn clear(&mut self) {
        self.text.clear();
        self.seen.clear();
        // Clearing a table takes time in proportion to its capacity, so one that a huge tag has
        // grown is replaced.
        if self.seen.capacity() > 64 {
            self.seen = HashTable::new();
        }
    }

    fn is_repeated(&mut self, source: &[u8]) -> bool {
        let start = self.text.len();
        let len = source.len();
        RawName { source, len }.decode_into(&mut self.text);
        let name = start..self.text.len();
        let text = |range: &Range<usize>| &self.text[range.clone()];
        let hash = |range: &Range<usize>| self.hasher.hash_one(text(range));
        let entry = (self.seen).entry(hash(&name), |seen| text(seen) == text(&name), hash);
        entry.or_insert(name).get().start != start
    }
}

impl Scanner<'_> {
    /// Checks a start or end tag, which may be cut short by the end of the input.
    pub fn tag(&mut self, names: &mut Names) {
        let raw = self.raw;
        let (mut at, mut has_attributes) = (find(raw, 2, *b" >/\n\t\r\x0C"), false);
        names.clear();
        let is_self_closing = loop {
            at = skip_whitespace(raw, at);
            match raw[at..] {
                [] | [b'/'] => return self.error(Code::EofInTag, raw.len()),
                [b'>', ..] => break false,
                [b'/', b'>', ..] => break true,
                [b'/', ..] => {
                    at += 1;
                    self.error(Code::UnexpectedSolidusInTag, at);
                }
                _ => (at, has_attributes) = (self.attribute(at, names), true),
            }
        };
        if raw[1] == b'/' && has_attributes {
            self.error(Code::EndTagWithAttributes, raw.len() - 1);
        }
        if raw[1] == b'/' && is_self_closing {
            self.error(Code::EndTagWithTrailingSolidus, raw.len() - 1);
        }
    }

    /// Returns where the attribute ends.
    fn attribute(&mut self, start: usize, names: &mut Names) -> usize {
        let raw = self.raw;
        if raw[start] == b'=' {
            self.error(Code::UnexpectedEqualsSignBeforeAttributeName, start);
        }
        let name_end = find(raw, start + 1, *b"= >/\n\t\r\x0C");
        for at in (start..name_end).filter(|&at| matches!(raw[at], b'"' | b'\'' | b'<')) {
            self.error(Code::UnexpectedCharacterInAttributeName, at);
        }
        if names.is_repeated(&raw[start..name_end]) {
            self.error(Code::DuplicateAttribute, name_end);
        }
        let equals = skip_whitespace(raw, name_end);
        if raw.get(equals) != Some(&b'=') {
            return equals;
        }
        let value = skip_whitespace(raw, equals + 1);
        match raw.get(value) {
            Some(&quote @ (b'"' | b'\'')) => self.quoted_value(value + 1, quote),
            Some(b'>') => {
                self.error(Code::MissingAttributeValue, value);
                value
            }
            _ => self.unquoted_value(value),
        }
    }

    fn quoted_value(&mut self, start: usize, quote: u8) -> usize {
        let end = find(self.raw, start, [quote]);
        self.references(start, end, true);
        let separates = |byte: &u8| byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>');
        if !self.raw.get(end + 1).is_none_or(separates) {
            self.error(Code::MissingWhitespaceBetweenAttributes, end + 1);
        }
        self.raw.len().min(end + 1)
    }

    fn unquoted_value(&mut self, start: usize) -> usize {
        let end = find(self.raw, start, *b" >\n\t\r\x0C");
        for at in start..end {
            match self.raw[at] {
                b'&' => self.reference(at, end, true),
                b'"' | b'\'' | b'<' | b'=' | b'`' => {
                    self.error(Code::UnexpectedCharacterInUnquotedAttributeValue, at);
                }
                _ => {}
            }
        }
        end
    }
}
