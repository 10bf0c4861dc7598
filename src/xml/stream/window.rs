//! The text that has come and is not read yet, and where it stands in the input.

use super::trim;
use crate::text::position::{Position, Tracker};
use crate::text::xml_chars::first_char;
use crate::xml::input::Input;
use std::collections::VecDeque;

#[derive(Default)]
pub struct Window {
    /// The unread text, with LF for every line end.
    pub text: Vec<u8>,
    /// The bytes that came before `text`.
    dropped: u64,
    tracker: Tracker,
    /// The bytes of `text` that the tracker has passed.
    tracked: usize,
    /// Where the line feeds that stand for a CRLF are, counting dropped bytes.
    pairs_ahead: VecDeque<u64>,
    pairs_passed: u64,
    ends_in_return: bool,
}

impl Window {
    /// Takes whole characters, up to the first that XML forbids. Tells where that one is.
    pub fn append(&mut self, part: &[u8]) -> Option<usize> {
        self.append_until(part, true)
    }

    /// Takes whole characters, and tells whether XML forbids any of them.
    pub fn append_all(&mut self, part: &[u8]) -> bool {
        self.append_until(part, false).is_some()
    }

    fn append_until(&mut self, mut part: &[u8], stops_at_forbidden: bool) -> Option<usize> {
        let last = *part.last()?;
        let end = self.dropped + self.text.len() as u64;
        if std::mem::replace(&mut self.ends_in_return, last == b'\r') && part[0] == b'\n' {
            self.pairs_ahead.push_back(end - 1);
            part = &part[1..];
        }
        let mut input = Input::new(part);
        let forbidden_length = input.forbidden.map(|at| {
            let length = first_char(&part[at..]).map_or(1, char::len_utf8);
            if stops_at_forbidden {
                part = &part[..at + length];
                input = Input::new(part);
            }
            length
        });
        if input.text.len() < part.len() {
            let pairs = memchr::memmem::find_iter(part, b"\r\n").enumerate();
            (self.pairs_ahead).extend(pairs.map(|(earlier, at)| end + (at - earlier) as u64));
        }
        self.text.extend_from_slice(&input.text);
        forbidden_length.map(|length| self.text.len() - length)
    }

    /// Offsets must come in order.
    pub fn locate(&mut self, offset: usize) -> Position {
        let mut position = self.tracker.advance(&self.text[self.tracked..offset]);
        self.tracked = offset;
        let end = self.dropped + offset as u64;
        while self.pairs_ahead.front().is_some_and(|&at| at < end) {
            self.pairs_ahead.pop_front();
            self.pairs_passed += 1;
        }
        position.offset += self.pairs_passed;
        position
    }

    pub fn drop_start(&mut self, length: usize) {
        if length == 0 {
            return;
        }
        self.locate(length);
        self.text.drain(..length);
        (self.dropped, self.tracked) = (self.dropped + length as u64, 0);
        trim(&mut self.text);
    }
}
