//! The scanner reads the fast path's plainest tokens straight from the input, with no tokenizer.
//!
//! The tokenizer finds a token's end, and then the builder searches it again for what to decode.
//! Here one pass does both and writes to the tables. It stops before any token that the fast path
//! might refuse, or that is unusual in any way, and the tokenizer goes on from there.

use super::FastPath;
use super::short_texts::ShortTexts;
use crate::html::builder::sink::tree_under_construction::TreeUnderConstruction;
use crate::html::tokenizer::references::append_reference;
use crate::html::tokenizer::{RawName, read_attribute};
use crate::text::scan::{WIDE, Wide, WideSearch, WideWork, block_at};
use crate::tree::{Attribute, NameId, Span};

pub struct Scanner<'a> {
    pub fast_path: &'a mut FastPath,
    pub construction: &'a mut TreeUnderConstruction,
    pub short_texts: &'a mut ShortTexts,
    /// No token is taken that ends in the last few bytes.
    pub input: &'a [u8],
    pub start: usize,
    pub most_attributes: usize,
}

/// An `=` does not end a tag's name, so the byte after that must be checked.
#[inline(always)]
fn name_length(search: impl WideSearch, block: &Wide) -> usize {
    search.first(block, *b" =>/\n\t\r\x0C")
}

/// Takes whole tokens, and returns where it stopped.
impl WideWork for Scanner<'_> {
    #[inline(always)]
    fn run(self, search: impl WideSearch) -> usize {
        // `self` may be behind a pointer, through which any call could change it. A local copy cannot
        // be, so the compiler keeps its fields in registers.
        let mut scanner = Scanner { ..self };
        let mut at = scanner.start;
        while let Some(next) = scanner.token(search, at) {
            at = next;
        }
        at
    }
}

impl Scanner<'_> {
    /// This and the calls below return where the next token starts, or `None` if they refuse.
    #[inline(always)]
    fn token(&mut self, search: impl WideSearch, at: usize) -> Option<usize> {
        let block: &Wide = block_at(self.input, at)?;
        match block {
            [b'<', b'/', ..] => self.end_tag(search, at + 2),
            [b'<', ..] => self.start_tag(search, at + 1),
            _ => self.text(search, at, block),
        }
    }

    #[inline(always)]
    fn text(&mut self, search: impl WideSearch, at: usize, block: &Wide) -> Option<usize> {
        let length = search.first(block, [b'<']);
        let key = (length < WIDE).then(|| ShortTexts::key(block, length));
        if let Some(text) = key.and_then(|key| self.short_texts.recall(key)) {
            return self.place_text(text, at + length);
        }
        let start = self.construction.arena.text.len();
        let end = self.decode_until(search, at, b'<');
        let text = Span::between(start, self.construction.arena.text.len());
        let next = end.and_then(|end| self.place_text(text, end));
        match (next, key) {
            (None, _) => self.construction.arena.text.truncate(start),
            (_, Some(key)) => self.short_texts.remember(key, text),
            _ => {}
        }
        next
    }

    /// The run must be whole, since in a table one letter decides where all of it goes.
    #[inline(always)]
    fn place_text(&mut self, text: Span, end: usize) -> Option<usize> {
        let &[_, second, third] = block_at(self.input, end)?;
        let name_start = if second == b'/' { third } else { second };
        let is_whole = name_start.is_ascii_alphabetic() || second == b'!';
        (is_whole && self.fast_path.text(self.construction, text)).then_some(end)
    }

    /// Appends text up to `closer` to the table, and returns the position of that.
    #[inline(always)]
    fn decode_until(
        &mut self,
        search: impl WideSearch,
        mut at: usize,
        closer: u8,
    ) -> Option<usize> {
        let (input, table) = (self.input, &mut self.construction.arena.text);
        loop {
            let block = block_at(input, at)?;
            let length = search.first(block, [closer, b'&', b'\r', 0]);
            let kept = table.len() + length;
            table.extend_from_slice(block);
            table.truncate(kept);
            at += length;
            match block.get(length) {
                None => {}
                Some(&byte) if byte == closer => return Some(at),
                Some(b'&') => at += append_reference(&input[at..], closer != b'<', table),
                Some(b'\r') if input.get(at + 1) == Some(&b'\n') => at += 1,
                Some(_) => return None,
            }
        }
    }

    /// The length of a tag's name, and the byte after it.
    #[inline(always)]
    fn tag_name(&self, search: impl WideSearch, at: usize) -> Option<(usize, u8)> {
        let block: &Wide = block_at(self.input, at)?;
        let length = name_length(search, block);
        let after = *block.get(length)?;
        block[0].is_ascii_alphabetic().then_some((length, after))
    }

    #[inline(always)]
    fn intern(&mut self, at: usize, len: usize) -> NameId {
        let source = &self.input[at..];
        (self.construction.attributes).intern(&mut self.construction.arena, RawName { source, len })
    }

    #[inline(always)]
    fn end_tag(&mut self, search: impl WideSearch, at: usize) -> Option<usize> {
        let (length, b'>') = self.tag_name(search, at)? else {
            return None;
        };
        let name = self.intern(at, length);
        self.fast_path
            .open
            .pop_unsent(name)
            .then_some(at + length + 1)
    }

    #[inline(always)]
    fn start_tag(&mut self, search: impl WideSearch, at: usize) -> Option<usize> {
        let (length, after) = self.tag_name(search, at)?;
        if !(after == b'>' || after == b'/' || after.is_ascii_whitespace()) {
            return None;
        }
        let name = self.intern(at, length);
        let parent = self.fast_path.plain_parent(name)?;
        let first = self.construction.arena.attributes.len();
        let Some(next) = self.attributes(search, at + length) else {
            // The values stay, as new names may lie among them. A tag is refused only once.
            self.construction.arena.attributes.truncate(first);
            return None;
        };
        let attributes = Span::between(first, self.construction.arena.attributes.len());
        self.fast_path
            .insert(self.construction, parent, name, attributes);
        Some(next)
    }

    #[inline(always)]
    fn attributes(&mut self, search: impl WideSearch, mut at: usize) -> Option<usize> {
        let mut room = self.most_attributes;
        self.construction.attributes.begin_tag();
        loop {
            match *self.input.get(at)? {
                b'>' => return Some(at + 1),
                byte if byte == b'/' || byte.is_ascii_whitespace() => at += 1,
                _ => {
                    room = room.checked_sub(1)?;
                    at = self.attribute(search, at)?;
                }
            }
        }
    }

    /// Reads the usual form, `name="value"`, in one pass. The tokenizer's own code reads any other.
    #[inline(always)]
    fn attribute(&mut self, search: impl WideSearch, at: usize) -> Option<usize> {
        let block: &Wide = block_at(self.input, at)?;
        let length = name_length(search, block);
        if length == 0 || block.get(length..length + 2) != Some(b"=\"") {
            return unusual_attribute(self.construction, self.input, at);
        }
        let name = self.intern(at, length);
        let start = self.construction.arena.text.len();
        let end = self.decode_until(search, at + length + 2, b'"')?;
        if self.construction.attributes.is_first_in_tag(name) {
            let value = Span::between(start, self.construction.arena.text.len());
            self.construction
                .arena
                .attributes
                .push(Attribute { name, value });
        }
        Some(end + 1)
    }
}

#[inline(never)]
fn unusual_attribute(
    construction: &mut TreeUnderConstruction,
    input: &[u8],
    at: usize,
) -> Option<usize> {
    construction.unusual_attributes += 1;
    let (spans, next) = read_attribute(input, at)?;
    (construction.attributes).add(
        &mut construction.arena,
        spans.name(input),
        spans.value(input),
    );
    Some(next)
}
