//! The input at hand, and how its text goes to the sink.

use super::references;
use super::source::{Source, SourceKind};
use super::token::{Escapes, Text, TokenSink};

#[derive(Clone, Copy)]
pub struct Buffer<'a> {
    pub input: &'a [u8],
    pub is_last: bool,
}

/// How far one text mode got.
pub enum Progress {
    Switched(usize),
    Waiting(usize),
}

impl<'a> Buffer<'a> {
    #[inline(always)]
    pub fn report(self, start: usize, end: usize, kind: SourceKind, sink: &mut impl TokenSink) {
        sink.source(Source {
            input: self.input,
            start,
            end,
            kind,
            attributes: &[],
        });
    }

    /// Passes over input that yields no token, and returns `end`.
    #[inline(always)]
    pub fn skip(self, start: usize, end: usize, sink: &mut impl TokenSink) -> usize {
        self.report(start, end, SourceKind::Skipped, sink);
        end
    }

    #[inline(always)]
    pub fn text(self, start: usize, end: usize, escapes: Escapes) -> Text<'a> {
        Text {
            input: self.input,
            start,
            end,
            escapes,
        }
    }

    #[inline(always)]
    pub fn emit_text(self, start: usize, end: usize, escapes: Escapes, sink: &mut impl TokenSink) {
        if start < end {
            self.report(start, end, SourceKind::Text(escapes), sink);
            sink.text(self.text(start, end, escapes));
        }
    }

    /// Emits text that runs to the end of the buffer, or to possible markup at `undecided`. What
    /// the next chunk could still change is held back.
    pub fn emit_open_text(
        self,
        start: usize,
        undecided: usize,
        escapes: Escapes,
        sink: &mut impl TokenSink,
    ) -> Progress {
        let text = &self.input[start..undecided];
        let end = if self.is_last {
            self.input.len()
        } else if undecided < self.input.len() {
            undecided
        } else if text.ends_with(b"\r") {
            undecided - 1
        } else if matches!(escapes, Escapes::Data | Escapes::Rcdata) {
            let whole = crate::text::wtf8::complete_length(text);
            start + whole.min(references::unfinished_reference_start(text))
        } else {
            start + crate::text::wtf8::complete_length(text)
        };
        self.emit_text(start, end, escapes, sink);
        Progress::Waiting(end)
    }
}
