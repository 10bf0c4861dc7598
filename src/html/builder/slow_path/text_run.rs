//! The stand-ins that html5ever gets for a run of text.
//!
//! A run is decoded straight into the text table. html5ever only cares where whitespace starts and
//! stops, so it gets one character for each part of the run: `"\n  some words"` is sent as `"\n x\t"`.
//! The sink turns the characters that come back into spans of the table.

use crate::html::tokenizer::skip_whitespace;
use crate::tree::Span;
use html5ever::tendril::StrTendril;

// The parts of a run, in order.
/// A first line feed, which `<pre>` drops.
const LINE_FEED: u8 = b'\n';
const LEADING_SPACE: u8 = b' ';
/// Leading whitespace after a NUL, which may have changed the insertion mode.
const SPACE_AFTER_NUL: u8 = b'\x0C';
const REST: u8 = b'x';
/// Follows a `REST` that has any, and comes back alone where only whitespace is kept.
const SPACE_IN_REST: u8 = b'\t';

#[derive(Clone, Copy, Default)]
pub struct TextRun {
    start: usize,
    line_feed_end: usize,
    space_end: usize,
    rest_start: usize,
    end: usize,
    /// Whether a NUL, since removed, stood at `space_end`.
    pub has_leading_nul: bool,
    has_space_in_rest: bool,
    rest_was_placed: bool,
}

impl TextRun {
    /// The run from `start` to the end of the table.
    #[inline(always)]
    pub fn new(text: &[u8], start: usize) -> Self {
        let space_end = skip_whitespace(text, start);
        Self {
            start,
            line_feed_end: start + usize::from(text.get(start) == Some(&b'\n')),
            space_end,
            rest_start: space_end,
            end: text.len(),
            has_space_in_rest: text[space_end..].iter().any(u8::is_ascii_whitespace),
            ..Self::default()
        }
    }

    /// A run that holds NUL, which HTML content drops and foreign content replaces.
    #[cold]
    pub fn with_nul(text: &mut Vec<u8>, start: usize, is_foreign: bool) -> Self {
        let original = text.split_off(start);
        let replacement = if is_foreign { "\u{FFFD}" } else { "" };
        for &byte in &original {
            match byte {
                0 => text.extend_from_slice(replacement.as_bytes()),
                _ => text.push(byte),
            }
        }
        let mut run = Self::new(text, start);
        let leading_space = skip_whitespace(&original, 0);
        if is_foreign {
            // Like whitespace, a replaced NUL still lets a frameset take the body's place.
            if original.iter().all(|b| *b == 0 || b.is_ascii_whitespace()) {
                (run.space_end, run.rest_start) = (run.end, run.end);
            }
        } else if original[leading_space] == 0 {
            run.has_leading_nul = true;
            run.space_end = start + leading_space;
            run.line_feed_end = run.line_feed_end.min(run.space_end);
        }
        run
    }

    #[inline]
    pub fn is_whitespace(&self) -> bool {
        self.rest_start == self.end
    }

    /// The stand-ins before and after a leading NUL, or where one would be.
    pub fn stand_ins(&self) -> [StrTendril; 2] {
        let spell = |parts: &[(u8, bool)]| {
            parts
                .iter()
                .filter(|(_, is_present)| *is_present)
                .map(|&(part, _)| char::from(part))
                .collect()
        };
        let has_rest = !self.is_whitespace();
        [
            spell(&[
                (LINE_FEED, self.line_feed_end > self.start),
                (LEADING_SPACE, self.space_end > self.line_feed_end),
            ]),
            spell(&[
                (SPACE_AFTER_NUL, self.rest_start > self.space_end),
                (REST, has_rest),
                (SPACE_IN_REST, has_rest && self.has_space_in_rest),
            ]),
        ]
    }

    /// The text that some stand-ins mean. It may be empty.
    #[inline(always)]
    pub fn resolve(&mut self, stand_ins: &[u8], text: &mut Vec<u8>) -> Span {
        let start = match stand_ins.first() {
            Some(&LINE_FEED) => self.start,
            Some(&LEADING_SPACE) => self.line_feed_end,
            Some(&SPACE_AFTER_NUL) => self.space_end,
            Some(&REST) => self.rest_start,
            _ => return self.whitespace_of_dropped_rest(text),
        };
        let end = match stand_ins.last() {
            Some(&LINE_FEED) => self.line_feed_end,
            Some(&LEADING_SPACE) => self.space_end,
            Some(&SPACE_AFTER_NUL) => self.rest_start,
            _ => {
                self.rest_was_placed = true;
                self.end
            }
        };
        Span::between(start, end)
    }

    #[cold]
    fn whitespace_of_dropped_rest(&self, text: &mut Vec<u8>) -> Span {
        let start = text.len();
        if !self.rest_was_placed {
            for at in self.rest_start..self.end {
                if text[at].is_ascii_whitespace() {
                    text.push(text[at]);
                }
            }
        }
        Span::between(start, text.len())
    }
}
