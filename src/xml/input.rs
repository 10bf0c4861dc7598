//! Prepares a document's text in one vector pass, so that the reader need not: finds the first
//! character that XML forbids, and turns CR and CRLF into LF.
//!
//! <https://www.w3.org/TR/xml/#sec-line-ends>

use super::error::{Error, Problem, Result, malformed};
use crate::text::scan;
use crate::text::xml_chars::first_char;
use std::borrow::Cow;
use std::ops::Range;

const BLOCK: usize = 64;

pub struct Input<'a> {
    original: &'a [u8],
    /// UTF-8 with no carriage return.
    pub text: Cow<'a, [u8]>,
    /// Where the original has its first character that XML does not allow.
    pub forbidden: Option<usize>,
}

/// A control character, or a byte that may start a surrogate, U+FFFE or U+FFFF.
#[inline(always)]
fn is_suspect(byte: u8) -> bool {
    let is_control = (byte < b' ') & (byte != b'\t') & (byte != b'\n') & (byte != b'\r');
    is_control | (byte | 2 == 0xEF)
}

impl<'a> Input<'a> {
    /// `original` is WTF-8. A lone surrogate becomes U+FFFD, as it does in browsers.
    pub fn new(original: &'a [u8]) -> Self {
        let mut text = Cow::Borrowed(original);
        let mut forbidden = None;
        let mut inspect = |start: usize, length: usize| {
            for at in (start..start + length).filter(|&at| is_suspect(original[at])) {
                match original[at..] {
                    [0xED, 0xA0..=0xBF, _, ..] => {
                        text.to_mut()[at..at + 3].copy_from_slice("\u{FFFD}".as_bytes());
                    }
                    [0xEF, 0xBF, 0xBE | 0xBF, ..] | [0..0x20, ..] => {
                        forbidden = forbidden.or(Some(at))
                    }
                    _ => {}
                }
            }
        };
        let (blocks, tail) = original.as_chunks::<BLOCK>();
        for (index, block) in blocks.iter().enumerate() {
            if block
                .iter()
                .fold(0, |any, &b| any | u8::from(is_suspect(b)))
                != 0
            {
                inspect(index * BLOCK, BLOCK);
            }
        }
        inspect(original.len() - tail.len(), tail.len());
        if memchr::memchr(b'\r', original).is_some() {
            text = Cow::Owned(with_line_feeds(&text));
        }
        Self {
            original,
            text,
            forbidden,
        }
    }

    /// Combines the reader's `outcome` with any forbidden character, and returns the error that
    /// comes first.
    pub fn first_error(&self, mut outcome: Result) -> Result {
        if let Err(Error::Malformed(problem)) = &mut outcome {
            self.restore_offsets(std::slice::from_mut(problem));
        }
        match (self.forbidden, &outcome) {
            (None, _) => outcome,
            (Some(at), Err(Error::Malformed(problem))) if problem.range.end <= at => outcome,
            (Some(at), _) => Err(forbidden_character(self.original, at)),
        }
    }

    /// Turns offsets in `text` into offsets in the original. The problems are in order.
    pub fn restore_offsets(&self, problems: &mut [Problem]) {
        if self.text.len() == self.original.len() {
            return;
        }
        let restore = self.offset_restorer(problems.last().map_or(0, |problem| problem.range.end));
        for Problem { range, .. } in problems {
            *range = restore(range.start)..restore(range.end);
        }
    }

    /// Turns an offset in `text`, up to `last`, into one in the original.
    pub fn offset_restorer(&self, last: usize) -> impl Fn(usize) -> usize {
        // Where `text` has each line feed that stands for two bytes.
        let pairs = memchr::memmem::find_iter(self.original, b"\r\n").enumerate();
        let pairs = pairs.map(|(earlier, at)| at - earlier);
        let pairs: Vec<_> = pairs.take_while(|&at| at < last).collect();
        move |offset| offset + pairs.partition_point(|&at| at < offset)
    }
}

/// The first run of characters that XML does not allow, from an offset on.
pub fn find_forbidden_run(text: &[u8], from: usize) -> Option<Range<usize>> {
    let length_at = |at: usize| match text[at..] {
        [0xEF, 0xBF, 0xBE | 0xBF, ..] => Some(3),
        [byte @ 0..0x20, ..] if is_suspect(byte) => Some(1),
        _ => None,
    };
    let start = (from..text.len()).find(|&at| is_suspect(text[at]) && length_at(at).is_some())?;
    let mut end = start;
    while let Some(length) = length_at(end) {
        end += length;
    }
    Some(start..end)
}

#[cold]
pub fn forbidden_character(text: &[u8], at: usize) -> Error {
    let character = first_char(&text[at..]).unwrap_or_default();
    let message = format!(
        "XML does not allow the character U+{:04X}",
        character as u32
    );
    malformed("invalid-character", at..at + character.len_utf8(), message)
}

fn with_line_feeds(text: &[u8]) -> Vec<u8> {
    let mut output = Vec::with_capacity(text.len() + BLOCK);
    let mut from = 0;
    while from < text.len() {
        let end = scan::find(text, from, [b'\r']);
        scan::append(&mut output, text, from, end);
        if end < text.len() && text.get(end + 1) != Some(&b'\n') {
            output.push(b'\n');
        }
        from = end + 1;
    }
    output
}
