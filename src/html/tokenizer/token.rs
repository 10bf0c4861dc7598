//! What the tokenizer yields: views of the input, decoded only when a sink asks.

use super::references::append_reference;
use super::source::{Source, Unfinished};
use crate::text::scan;

/// How the text that follows is read. The sink picks one after each start tag.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TextMode {
    #[default]
    Data,
    Rcdata,
    RawText,
    Script,
    Plaintext,
    Cdata,
}

/// Which characters decoding replaces in a piece of input. CR and CRLF always become LF.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Escapes {
    /// Character references. NUL stays, since the tree builder drops or replaces it by context.
    Data,
    /// Nothing. NUL stays.
    Cdata,
    /// References and NUL.
    Rcdata,
    /// References, by the stricter rule for attribute values, and NUL.
    Attribute,
    /// NUL.
    Raw,
}

const REPLACEMENT: &[u8] = "\u{FFFD}".as_bytes();

/// A piece of undecoded input.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    /// The whole buffer, so that vector reads can run past a short piece.
    pub input: &'a [u8],
    pub start: usize,
    pub end: usize,
    pub escapes: Escapes,
}

impl<'a> Text<'a> {
    #[inline]
    pub fn raw(self) -> &'a [u8] {
        &self.input[self.start..self.end]
    }

    /// Appends the decoded text, and tells whether that holds a NUL.
    #[inline(always)]
    pub fn decode_into(self, output: &mut Vec<u8>) -> bool {
        let stop = self.find_escape(self.start);
        scan::append(output, self.input, self.start, stop);
        stop != self.end && self.decode_from(stop, output)
    }

    pub fn decoded(self) -> Vec<u8> {
        let mut output = Vec::new();
        self.decode_into(&mut output);
        output
    }

    #[inline(always)]
    fn find_escape(self, from: usize) -> usize {
        let ampersand = match self.escapes {
            Escapes::Raw | Escapes::Cdata => 0,
            _ => b'&',
        };
        scan::find_before(self.input, from, self.end, [ampersand, b'\r', 0])
    }

    #[inline(never)]
    fn decode_from(self, mut at: usize, output: &mut Vec<u8>) -> bool {
        let mut has_nul = false;
        while at < self.end {
            let rest = &self.input[at..self.end];
            at += match rest {
                [b'&', ..] => append_reference(rest, self.escapes == Escapes::Attribute, output),
                [b'\r', b'\n', ..] => 1,
                [b'\r', ..] => {
                    output.push(b'\n');
                    1
                }
                _ if matches!(self.escapes, Escapes::Data | Escapes::Cdata) => {
                    has_nul = true;
                    output.push(0);
                    1
                }
                _ => {
                    output.extend_from_slice(REPLACEMENT);
                    1
                }
            };
            // In a run of escapes, starting a vector search for each would take most of the time.
            if matches!(self.input.get(at), Some(b'\r' | 0))
                || (rest[0] == b'&' && self.input.get(at) == Some(&b'&'))
            {
                continue;
            }
            let stop = self.find_escape(at);
            scan::append(output, self.input, at, stop);
            at = stop;
        }
        has_nul
    }
}

/// A tag or attribute name as written.
#[derive(Clone, Copy, Debug)]
pub struct RawName<'a> {
    /// The buffer from the name's first byte on.
    pub source: &'a [u8],
    pub len: usize,
}

impl RawName<'_> {
    /// Appends the name in lower case, with NUL replaced.
    pub fn decode_into(self, output: &mut Vec<u8>) {
        let raw = &self.source[..self.len];
        if !raw.contains(&0) {
            return output.extend(raw.iter().map(u8::to_ascii_lowercase));
        }
        for byte in raw {
            match byte {
                0 => output.extend_from_slice(REPLACEMENT),
                _ => output.push(byte.to_ascii_lowercase()),
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct AttributeSpans {
    pub name_start: usize,
    pub name_end: usize,
    pub value_start: usize,
    pub value_end: usize,
}

pub struct StartTag<'a> {
    pub input: &'a [u8],
    pub name: RawName<'a>,
    pub spans: &'a [AttributeSpans],
    pub self_closing: bool,
}

impl<'a> StartTag<'a> {
    /// Every attribute as written. Of those that share a name, the sink keeps the first.
    #[inline(always)]
    pub fn attributes(&self) -> impl Iterator<Item = (RawName<'a>, Text<'a>)> + 'a {
        let input = self.input;
        (self.spans.iter()).map(move |spans| (spans.name(input), spans.value(input)))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Doctype {
    pub name: Option<Vec<u8>>,
    pub public_id: Option<Vec<u8>>,
    pub system_id: Option<Vec<u8>>,
    pub force_quirks: bool,
}

pub trait TokenSink {
    /// Gets every byte of the input once, in order, until the sink stops, except what the sink
    /// takes by itself. A token's source comes just before the token.
    #[inline(always)]
    fn source(&mut self, _source: Source) {}
    /// Comes last, unless the sink has stopped.
    #[inline(always)]
    fn end_of_input(&mut self, _unfinished: Option<Unfinished>) {}
    /// The hook for the fast path's scanner, called after a token in the data state. The sink may
    /// read whole tokens from `start` on by itself, if they do not change that state, and returns
    /// where it stopped.
    #[inline(always)]
    fn take_plain(&mut self, _input: &[u8], start: usize) -> usize {
        start
    }
    /// One run of text may come in several pieces, each of whole characters.
    fn text(&mut self, text: Text);
    fn start_tag(&mut self, tag: &StartTag) -> TextMode;
    fn end_tag(&mut self, name: RawName);
    fn comment(&mut self, data: Text);
    fn instruction(&mut self, target: &[u8], data: Text);
    fn doctype(&mut self, doctype: Doctype);
    /// Whether `<![CDATA[` opens a section here, as it does in SVG and MathML.
    fn allows_cdata(&mut self) -> bool;
    /// Whether the sink wants no more tokens.
    fn is_stopped(&self) -> bool;
}
