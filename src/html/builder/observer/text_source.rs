//! Where the latest run of text stands. The tree builder may drop its first line feed, and may
//! drop its leading whitespace or put that elsewhere.

use super::Token;
use crate::html::tokenizer::Escapes;
use crate::html::tokenizer::references::append_reference;
use crate::text::position::{Extent, Position, Tracker};
use crate::tree::Span;

pub struct TextSource {
    is_open: bool,
    has_only_whitespace: bool,
    start: Position,
    /// Past the first character, if that is whitespace.
    after_first: Option<Position>,
    after_whitespace: Position,
    end: Position,
    /// Where the decoded run is in the text table.
    decoded: Span,
    whitespace_length: usize,
}

/// How many bytes the first character takes, if it stands for whitespace.
fn whitespace_at(raw: &[u8], escapes: Escapes) -> Option<usize> {
    match raw {
        [b'\r', b'\n', ..] => Some(2),
        [b'&', b'#' | b'N' | b'T', ..] if matches!(escapes, Escapes::Data | Escapes::Rcdata) => {
            let mut decoded = Vec::new();
            let length = append_reference(raw, false, &mut decoded);
            decoded[0].is_ascii_whitespace().then_some(length)
        }
        _ => raw.first()?.is_ascii_whitespace().then_some(1),
    }
}

impl TextSource {
    pub fn new(start: Position) -> Self {
        Self {
            is_open: false,
            has_only_whitespace: true,
            start,
            after_first: None,
            after_whitespace: start,
            end: start,
            decoded: Span::default(),
            whitespace_length: 0,
        }
    }

    fn open(&mut self, tracker: &Tracker) {
        if !self.is_open {
            *self = Self::new(tracker.position());
            self.is_open = true;
        }
    }

    pub fn pass(&mut self, mut raw: &[u8], escapes: Escapes, tracker: &mut Tracker) {
        self.open(tracker);
        if self.has_only_whitespace {
            let mut length = 0;
            while let Some(more) = whitespace_at(&raw[length..], escapes) {
                length += more;
                if self.after_first.is_none() {
                    self.after_first = Some(tracker.advance(&raw[..length]));
                    (raw, length) = (&raw[length..], 0);
                }
            }
            self.after_whitespace = tracker.advance(&raw[..length]);
            raw = &raw[length..];
            self.has_only_whitespace = raw.is_empty();
        }
        self.end = tracker.advance(raw);
    }

    /// Of the input that yields no token, the brackets of a CDATA section count as its text.
    pub fn skip(&mut self, raw: &[u8], tracker: &mut Tracker) {
        if raw == b"<![CDATA[" {
            self.open(tracker);
        }
        let end = tracker.advance(raw);
        if raw == b"]]>" {
            self.end = end;
        }
    }

    /// Ends a run that has no characters, if there is one.
    pub fn abandon(&mut self) {
        self.is_open = false;
    }

    /// Ends the run, which fills the table from `start` on.
    pub fn finish(&mut self, table: &[u8], start: usize) -> Token {
        let rest = table[start..].trim_ascii_start();
        self.is_open = false;
        self.decoded = Span::between(start, table.len());
        self.whitespace_length = table.len() - start - rest.len();
        if rest.is_empty() {
            Token::Whitespace
        } else {
            Token::Text
        }
    }

    pub fn after_whitespace(&self) -> Extent {
        Extent {
            start: self.after_whitespace,
            end: self.end,
        }
    }

    /// Where a part of the run stands, given its span in the text table.
    pub fn extent_of(&self, part: Span) -> Extent {
        // A whole run may have been given the span of an equal text.
        let (start, end) = match part.len == self.decoded.len {
            true => (0, part.len),
            false => {
                let start = part.start.saturating_sub(self.decoded.start);
                (start, start + part.len)
            }
        };
        let in_whitespace = |offset: u32| match self.after_first {
            Some(position) if (offset as usize) < self.whitespace_length => position,
            _ => self.after_whitespace,
        };
        let reaches_end = end == self.decoded.len || end as usize > self.whitespace_length;
        Extent {
            start: if start == 0 {
                self.start
            } else {
                in_whitespace(start)
            },
            end: if reaches_end {
                self.end
            } else {
                in_whitespace(end)
            },
        }
    }
}
