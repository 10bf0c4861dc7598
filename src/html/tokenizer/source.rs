//! The input as written, for sinks that locate tokens, check them or pass them on unchanged.

use super::token::{AttributeSpans, Escapes, RawName, Text};

/// What a piece of input was read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SourceKind {
    Text(Escapes),
    StartTag,
    EndTag,
    Comment,
    Instruction,
    Doctype,
    /// What yields no token: `</>`, the brackets of a CDATA section, and a tag or instruction
    /// that the input ends in.
    Skipped,
}

/// Whole characters of input. A CRLF or a character reference is never split between two pieces.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    /// The whole buffer, which the spans of the token count from too.
    pub input: &'a [u8],
    pub start: usize,
    pub end: usize,
    pub kind: SourceKind,
    /// The attributes, if the piece is a start or end tag.
    pub attributes: &'a [AttributeSpans],
}

impl<'a> Source<'a> {
    #[inline]
    pub fn raw(self) -> &'a [u8] {
        &self.input[self.start..self.end]
    }
}

/// What the input ended in, where the last piece does not show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unfinished {
    Cdata,
    /// A `<!--` in a script.
    ScriptComment,
}

impl AttributeSpans {
    #[inline(always)]
    pub fn name(self, input: &[u8]) -> RawName<'_> {
        RawName {
            source: &input[self.name_start..],
            len: self.name_end - self.name_start,
        }
    }

    #[inline(always)]
    pub fn value(self, input: &[u8]) -> Text<'_> {
        Text {
            input,
            start: self.value_start,
            end: self.value_end,
            escapes: Escapes::Attribute,
        }
    }

    /// Just past the attribute as written: past its closing quote, value, `=` or name.
    pub fn end(self, input: &[u8]) -> usize {
        if self.value_start == self.name_end {
            return self.name_end;
        }
        match input[self.value_start - 1] {
            b'"' | b'\'' => self.value_end + 1,
            _ => input[..self.value_end].trim_ascii_end().len(),
        }
    }
}
