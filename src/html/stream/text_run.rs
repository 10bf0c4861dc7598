//! The text between two other tokens, which is one token however it was cut.

use super::batch::{Batch, TEXT};
use crate::html::tokenizer::{Escapes, Text};

/// The ways in which deferred text can be decoded. A batch refers to one by its index.
const DEFERRED_ESCAPES: [Escapes; 3] = [Escapes::Data, Escapes::Rcdata, Escapes::Raw];

/// Decodes text whose decoding was deferred because it had no listener at the time.
pub fn decode_deferred(input: &[u8], escapes: usize) -> Option<Vec<u8>> {
    let text = Text {
        input,
        start: 0,
        end: input.len(),
        escapes: *DEFERRED_ESCAPES.get(escapes)?,
    };
    Some(text.decoded())
}

#[derive(Default)]
pub struct TextRun {
    /// Offsets in the batch. They take in markup that is no token, such as `<![CDATA[`.
    start: usize,
    end: usize,
    /// The size of the source, in bytes.
    pub size: usize,
    /// How many units at the start are not decoded yet, since nobody listened, and their index in
    /// `DEFERRED_ESCAPES`.
    deferred: (usize, usize),
    /// The text after those.
    decoded: Vec<u8>,
    differs_from_source: bool,
    /// Nobody listened when the run grew long, so it makes no token.
    is_discarded: bool,
    pub drops_first_newline: bool,
    starts_with_crlf: bool,
    starts_with_reference: bool,
}

impl TextRun {
    #[inline]
    pub fn restart(&mut self, offset: usize) {
        self.decoded.clear();
        (self.start, self.end, self.size) = (offset, offset, 0);
        self.deferred.0 = 0;
        (self.differs_from_source, self.is_discarded) = (false, false);
        self.drops_first_newline = false;
    }

    /// Takes in `size` bytes of source, which end at the offset `end`.
    #[inline]
    pub fn extend(&mut self, size: usize, end: usize, is_text: bool) {
        if !self.is_discarded {
            self.size += size;
        }
        self.end = end;
        self.differs_from_source |= !is_text;
    }

    /// Defers decoding a piece, if the whole run can still be decoded in one call later. Returns
    /// whether it did.
    #[inline]
    pub fn defer(&mut self, text: Text) -> bool {
        let Some(escapes) = DEFERRED_ESCAPES.iter().position(|&it| it == text.escapes) else {
            return false;
        };
        let is_plain = self.decoded.is_empty()
            && !(self.differs_from_source || self.drops_first_newline || self.is_discarded)
            && (self.deferred.0 == 0 || self.deferred.1 == escapes);
        if is_plain {
            self.deferred = (self.end - self.start, escapes);
        }
        is_plain
    }

    #[inline]
    pub fn append(&mut self, text: Text, replaces_nul: bool) {
        if self.is_discarded {
            return;
        }
        let from = self.decoded.len();
        if self.drops_first_newline && from == 0 {
            self.starts_with_crlf = text.raw().starts_with(b"\r\n");
            self.starts_with_reference = text.raw().starts_with(b"&");
        }
        if text.decode_into(&mut self.decoded) && replaces_nul {
            let piece = self.decoded.split_off(from);
            let parts: Vec<_> = piece.split(|&byte| byte == 0).collect();
            self.decoded.extend(parts.join("\u{FFFD}".as_bytes()));
        }
        self.differs_from_source |= self.decoded[from..] != *text.raw();
    }

    pub fn discard(&mut self) {
        (self.is_discarded, self.size) = (true, 0);
        self.deferred.0 = 0;
        self.decoded.clear();
    }

    /// Hands what the run no longer holds to the batch, and counts from the batch's end.
    pub fn carry_over(&mut self, batch: &mut Batch) {
        if self.is_discarded {
            self.start = self.end;
        }
        batch.length = self.start;
        (self.start, self.end) = (0, self.end - self.start);
    }

    #[inline]
    pub fn write(&self, batch: &mut Batch) {
        if let (units @ 1.., escapes) = self.deferred {
            batch.begin(TEXT, self.start, self.end);
            match self.decoded.is_empty() {
                true => batch.push_range(0, 0),
                false => batch.push_string(Some(&self.decoded)),
            }
            batch.words.extend([units as i32, escapes as i32]);
            return batch.end();
        }
        let (mut text, mut start) = (&self.decoded[..], self.start);
        let mut is_source = !self.differs_from_source;
        if self.drops_first_newline
            && let [b'\n', rest @ ..] = text
        {
            (text, is_source) = (rest, false);
            // parse5 leaves the line feed in the location if more whitespace follows it.
            if !self.starts_with_reference && !rest.first().is_some_and(u8::is_ascii_whitespace) {
                start += 1 + usize::from(self.starts_with_crlf);
            }
        }
        if text.is_empty() {
            return;
        }
        batch.begin(TEXT, start, self.end);
        match is_source {
            true => batch.push_range(start, self.end),
            false => batch.push_string(Some(text)),
        }
        batch.end();
    }
}
