//! Errors packed for `lib/native/problems.ts`. Broken input can hold one for each byte, so most
//! take four or five bytes here, and become objects only one at a time.

use super::Code;
use crate::text::position::Position;

/// Set beside the code of an error that has an extent and a subject.
pub const HAS_DETAIL: u8 = 0x80;

/// Errors in source order. Lines and offsets are stored as differences from the previous error's.
#[derive(Default)]
pub struct Log {
    bytes: Vec<u8>,
    line: u64,
    offset: u64,
}

impl Log {
    pub fn push(&mut self, code: Code, at: Position) {
        self.push_start(code as u8, at);
    }

    /// `subject` takes the place of the `{}` in the code's message.
    pub fn push_range(&mut self, code: Code, start: Position, end: Position, subject: &str) {
        self.push_numbered(code as u8, start, end, subject);
    }

    /// As `push_range`, for a number from another table of codes, such as that of XML's repairs.
    pub fn push_numbered(&mut self, number: u8, start: Position, end: Position, subject: &str) {
        self.push_start(number | HAS_DETAIL, start);
        self.push_position(end);
        self.push_number(subject.len() as u64);
        self.bytes.extend_from_slice(subject.as_bytes());
    }

    pub fn size(&self) -> usize {
        self.bytes.len()
    }

    /// Takes the errors so far. What is pushed next starts a log of its own.
    pub fn take(&mut self) -> Vec<u8> {
        std::mem::take(self).bytes
    }

    fn push_start(&mut self, head: u8, start: Position) {
        self.bytes.push(head);
        self.push_position(start);
        (self.line, self.offset) = (start.line, start.offset);
    }

    fn push_position(&mut self, position: Position) {
        self.push_number(position.line - self.line);
        self.push_number(position.column);
        self.push_number(position.offset - self.offset);
    }

    /// Writes a variable-length integer (LEB128): seven bits to a byte, lowest first.
    fn push_number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }
}
