//! Errors in characters, text and character references.

use super::Code;
use crate::html::tokenizer::references::{named, numeric_value};
use crate::html::tokenizer::{Escapes, Source, SourceKind};
use crate::text::position::{Position, Tracker};
use crate::text::scan::{find, find_before};

/// Makes one pass over a piece of source. Before it reports an error, it reports the invalid
/// characters that precede it, so errors come out in order without being sorted.
pub struct Scanner<'a> {
    pub raw: &'a [u8],
    passed: usize,
    allows_nul: bool,
    tracker: &'a mut Tracker,
    report: &'a mut dyn FnMut(Code, Position),
}

fn is_noncharacter(code_point: u32) -> bool {
    matches!(code_point, 0xFDD0..=0xFDEF) || code_point & 0xFFFE == 0xFFFE
}

/// Whether a character that starts with this byte can be an error.
fn is_suspect(byte: u8) -> bool {
    (byte < b' ' && !byte.is_ascii_whitespace()) || matches!(byte, 0x7F | 0xC2 | 0xED..)
}

impl<'a> Scanner<'a> {
    pub fn new(
        source: Source<'a>,
        tracker: &'a mut Tracker,
        report: &'a mut dyn FnMut(Code, Position),
    ) -> Self {
        Self {
            raw: source.raw(),
            passed: 0,
            allows_nul: source.kind == SourceKind::Text(Escapes::Cdata),
            tracker,
            report,
        }
    }

    /// Reports an error. `at` must not decrease from one call to the next.
    pub fn error(&mut self, code: Code, at: usize) {
        let position = self.pass_to(at);
        (self.report)(code, position);
    }

    pub fn pass_to(&mut self, end: usize) -> Position {
        const BLOCK: usize = 32;
        for start in (self.passed..end).step_by(BLOCK) {
            let block = start..end.min(start + BLOCK);
            // With no early exit, this compiles to vector instructions.
            let bytes = self.raw[block.clone()].iter();
            if bytes.fold(false, |found, &byte| found | is_suspect(byte)) {
                for at in block {
                    if let Some(code) = self.character_error(at) {
                        let position = self.track_to(at);
                        (self.report)(code, position);
                    }
                }
            }
        }
        self.track_to(end)
    }

    fn track_to(&mut self, end: usize) -> Position {
        let start = std::mem::replace(&mut self.passed, end);
        self.tracker.advance(&self.raw[start..end])
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#preprocessing-the-input-stream>
    fn character_error(&self, at: usize) -> Option<Code> {
        Some(match self.raw[at..] {
            [0, ..] if self.allows_nul => return None,
            [0, ..] => Code::UnexpectedNullCharacter,
            [1..=8 | 0x0B | 0x0E..=0x1F | 0x7F, ..] | [0xC2, 0x80..=0x9F, ..] => {
                Code::ControlCharacterInInputStream
            }
            [0xED, 0xA0..=0xBF, ..] => Code::SurrogateInInputStream,
            [0xEF, 0xB7, 0x90..=0xAF, ..] | [0xEF, 0xBF, 0xBE | 0xBF, ..] => {
                Code::NoncharacterInInputStream
            }
            [0xF0..=0xF4, plane, 0xBF, 0xBE | 0xBF, ..] if plane & 0xF == 0xF => {
                Code::NoncharacterInInputStream
            }
            _ => return None,
        })
    }

    /// Text in the data state, where any `<` has failed to open a tag.
    pub fn data(&mut self, following: &[u8]) {
        let raw = self.raw;
        let mut at = find(raw, 0, *b"<&");
        while at < raw.len() {
            match raw[at..] {
                [b'&', ..] => self.reference(at, raw.len(), false),
                [_] | [_, b'/'] if following.is_empty() => {
                    self.error(Code::EofBeforeTagName, raw.len());
                }
                _ => self.error(Code::InvalidFirstCharacterOfTagName, at + 1),
            }
            at = find(raw, at + 1, *b"<&");
        }
    }

    pub fn references(&mut self, start: usize, end: usize, in_attribute: bool) {
        let mut at = find_before(self.raw, start, end, [b'&']);
        while at < end {
            self.reference(at, end, in_attribute);
            at = find_before(self.raw, at + 1, end, [b'&']);
        }
    }

    /// Checks what follows the `&` at `ampersand`, in text that stops at `end`.
    pub fn reference(&mut self, ampersand: usize, end: usize, in_attribute: bool) {
        let start = ampersand + 1;
        let body = &self.raw[start..end];
        match body {
            [b'#', b'x' | b'X', ..] => return self.numeric_reference(start + 2, 16),
            [b'#', ..] => return self.numeric_reference(start + 1, 10),
            _ => {}
        }
        match named(body, in_attribute) {
            Some((length, _)) if body[length - 1] == b';' => {}
            Some((length, _)) => {
                self.error(
                    Code::MissingSemicolonAfterCharacterReference,
                    start + length,
                );
            }
            None => {
                let word = body.iter().take_while(|b| b.is_ascii_alphanumeric());
                let length = word.count();
                // In an attribute, a word that starts with a legacy name is passed over.
                if length > 0 && body.get(length) == Some(&b';') && named(body, false).is_none() {
                    self.error(Code::UnknownNamedCharacterReference, start + length);
                }
            }
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#numeric-character-reference-end-state>
    fn numeric_reference(&mut self, digits: usize, radix: u32) {
        let (mut end, value) = numeric_value(self.raw, digits, radix);
        if end == digits {
            return self.error(Code::AbsenceOfDigitsInNumericCharacterReference, end);
        }
        match self.raw.get(end) {
            Some(b';') => end += 1,
            _ => self.error(Code::MissingSemicolonAfterCharacterReference, end),
        }
        let code = match value {
            0 => Code::NullCharacterReference,
            0x11_0000.. => Code::CharacterReferenceOutsideUnicodeRange,
            0xD800..=0xDFFF => Code::SurrogateCharacterReference,
            1..=8 | 0x0B | 0x0D..=0x1F | 0x7F..=0x9F => Code::ControlCharacterReference,
            _ if is_noncharacter(value) => Code::NoncharacterCharacterReference,
            _ => return,
        };
        self.error(code, end);
    }
}
