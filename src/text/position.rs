//! Lines, columns and offsets in WTF-8 that comes in pieces, cut anywhere.

/// `line` and `column` count from 1. `column` and `offset` count UTF-16 units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: u64,
    pub column: u64,
    pub offset: u64,
}

/// A stretch of input. `end` is just past its last character.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub start: Position,
    pub end: Position,
}

impl Extent {
    pub fn at(position: Position) -> Self {
        Self {
            start: position,
            end: position,
        }
    }
}

/// Follows input from its start. CR, LF and CRLF each end one line.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tracker {
    offset: u64,
    finished_lines: u64,
    line_start: u64,
    /// The offset just past the last CR, or 0 if there was none. An LF there completes a CRLF and
    /// starts no new line.
    after_cr: u64,
}

const ONES: u64 = u64::from_ne_bytes([1; 8]);
const HIGH_BITS: u64 = 0x80 * ONES;

impl Tracker {
    /// Where the next byte is.
    #[inline]
    pub fn position(&self) -> Position {
        Position {
            line: self.finished_lines + 1,
            column: self.offset - self.line_start + 1,
            offset: self.offset,
        }
    }

    /// Passes over the bytes, and returns the position after them.
    #[inline]
    pub fn advance(&mut self, bytes: &[u8]) -> Position {
        let (words, tail) = bytes.as_chunks();
        for word in words {
            self.pass_word(u64::from_le_bytes(*word), 8);
        }
        if !tail.is_empty() {
            let spaces = u64::from(b' ') * ONES;
            let bits = 8 * tail.len();
            let word = match bytes.last_chunk() {
                Some(last) => u64::from_le_bytes(*last) >> (64 - bits),
                None => (tail.iter().rev()).fold(0, |word, &byte| word << 8 | u64::from(byte)),
            };
            self.pass_word(word | spaces << bits, tail.len());
        }
        self.position()
    }

    /// Advances over eight bytes at once. The first `length` are input, and the rest are spaces as
    /// padding.
    #[inline(always)]
    fn pass_word(&mut self, word: u64, length: usize) {
        if word & HIGH_BITS != 0 {
            return self.pass_bytes(&word.to_le_bytes()[..length]);
        }
        // In ASCII, the sum sets the high bit of exactly the bytes past CR.
        let mut controls = !(word + (0x7F - u64::from(b'\r')) * ONES) & HIGH_BITS;
        while controls != 0 {
            let index = controls.trailing_zeros() / 8;
            self.note_break((word >> (8 * index)) as u8, self.offset + u64::from(index));
            controls &= controls - 1;
        }
        self.offset += length as u64;
    }

    fn pass_bytes(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.note_break(byte, self.offset);
            self.offset += u64::from(byte & 0xC0 != 0x80) + u64::from(byte >= 0xF0);
        }
    }

    #[inline(always)]
    fn note_break(&mut self, byte: u8, offset: u64) {
        match byte {
            b'\n' => self.finished_lines += u64::from(offset == 0 || offset != self.after_cr),
            b'\r' => (self.finished_lines, self.after_cr) = (self.finished_lines + 1, offset + 1),
            _ => return,
        }
        self.line_start = offset + 1;
    }
}

/// Locates byte offsets in a whole text, in one pass if they come in order.
#[derive(Clone)]
pub struct Locator<'a> {
    text: &'a [u8],
    at: usize,
    tracker: Tracker,
}

impl<'a> Locator<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self {
            text,
            at: 0,
            tracker: Tracker::default(),
        }
    }

    pub fn locate(&mut self, offset: usize) -> Position {
        let offset = offset.min(self.text.len());
        if offset < self.at {
            *self = Self::new(self.text);
        }
        let from = std::mem::replace(&mut self.at, offset);
        self.tracker.advance(&self.text[from..offset])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_of_any_size_agree_with_counting_lines() {
        let mut random = fastrand::Rng::with_seed(1);
        let parts = ["a", "plain text", "\t", "\0", "\r", "\n", "é", "€", "😀"];
        for _ in 0..5_000 {
            let text: String = (0..random.usize(..30))
                .map(|_| parts[random.usize(..parts.len())])
                .collect();
            let mut tracker = Tracker::default();
            for piece in text.as_bytes().chunks(random.usize(1..40)) {
                tracker.advance(piece);
            }
            let normal = text.replace("\r\n", "\n").replace('\r', "\n");
            let units = |text: &str| text.encode_utf16().count() as u64;
            let expected = Position {
                line: normal.split('\n').count() as u64,
                column: units(normal.rsplit('\n').next().unwrap()) + 1,
                offset: units(&text),
            };
            assert_eq!(tracker.position(), expected, "{text:?}");
        }
    }
}
