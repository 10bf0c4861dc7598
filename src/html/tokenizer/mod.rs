//! The HTML tokenizer, over WTF-8 bytes.
//!
//! It reads a whole token at a time with vector searches, instead of stepping the standard's state
//! machine byte by byte. To resume at any byte, it holds back a token that the chunk cuts short
//! and reads it again with the next chunk.
//!
//! Start at `Tokenizer::read_data`, the main loop. `token.rs` defines the tokens and the
//! [`TokenSink`] that receives them.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#tokenization>

mod buffer;
mod declaration;
mod doctype;
mod raw_text;
pub(crate) mod references;
mod source;
mod tag;
mod token;

pub use source::{Source, SourceKind, Unfinished};
pub(super) use tag::{read_attribute, skip_whitespace};
pub use token::{AttributeSpans, Doctype, Escapes, RawName, StartTag, Text, TextMode, TokenSink};

use crate::text::scan::find;
use buffer::{Buffer, Progress};
use raw_text::{RawEnd, ScriptEscape, find_raw_end, find_script_end, starts_with};

/// Held input up to this size is read again with each chunk; more waits until it has doubled, so
/// that a huge token in small chunks takes linear time.
const ALWAYS_RETRIED: usize = 1024;

#[derive(Default)]
pub struct Tokenizer {
    mode: TextMode,
    script_escape: ScriptEscape,
    /// The name, in any case, of the element whose raw text is being read.
    raw_element: Vec<u8>,
    attributes: Vec<AttributeSpans>,
    held: Vec<u8>,
    retry_at: usize,
}

impl Tokenizer {
    /// Starts as if inside `element`, for parsing a fragment. If its name is empty, no end tag
    /// leaves the mode.
    pub fn inside(mode: TextMode, element: &[u8]) -> Self {
        Self {
            mode,
            // 0xFF never occurs in WTF-8, so no end tag matches it.
            raw_element: if element.is_empty() { b"\xFF" } else { element }.to_vec(),
            ..Self::default()
        }
    }

    pub fn feed(&mut self, chunk: &[u8], sink: &mut impl TokenSink) {
        self.take(chunk, false, sink);
    }

    /// How many bytes the next chunk will be added to.
    pub fn held(&self) -> usize {
        self.held.len()
    }

    /// Makes the next chunk retry the held input, even if that has not doubled in size.
    pub fn retry_with_next_chunk(&mut self) {
        self.retry_at = 0;
    }

    /// Reads the last chunk, which may be empty or the whole input.
    pub fn finish(&mut self, chunk: &[u8], sink: &mut impl TokenSink) {
        self.take(chunk, true, sink);
    }

    fn take(&mut self, chunk: &[u8], is_last: bool, sink: &mut impl TokenSink) {
        let mut held = std::mem::take(&mut self.held);
        let was_holding = !held.is_empty();
        if was_holding {
            held.extend_from_slice(chunk);
        }
        if is_last || held.len() >= self.retry_at {
            let input = if was_holding { &held } else { chunk };
            let used = self.run(Buffer { input, is_last }, sink);
            if was_holding {
                held.drain(..used);
            } else {
                held.extend_from_slice(&chunk[used..]);
            }
            self.retry_at = if held.len() > ALWAYS_RETRIED {
                2 * held.len()
            } else {
                0
            };
        }
        self.held = held;
    }

    /// Tokenizes the buffer, and returns how many bytes it consumed.
    fn run(&mut self, buffer: Buffer, sink: &mut impl TokenSink) -> usize {
        let mut at = 0;
        while !sink.is_stopped() {
            let progress = match self.mode {
                TextMode::Data => self.read_data(buffer, at, sink),
                TextMode::Cdata => self.read_cdata(buffer, at, sink),
                _ => self.read_raw_text(buffer, at, sink),
            };
            match progress {
                Progress::Switched(next) => at = next,
                Progress::Waiting(used) if !buffer.is_last => return used,
                Progress::Waiting(used) => {
                    // A tag that the input ends in is dropped.
                    if used < buffer.input.len() && !sink.is_stopped() {
                        buffer.report(used, buffer.input.len(), SourceKind::Skipped, sink);
                    }
                    if !sink.is_stopped() {
                        sink.end_of_input(self.unfinished());
                    }
                    break;
                }
            }
        }
        buffer.input.len()
    }

    fn unfinished(&self) -> Option<Unfinished> {
        match (self.mode, self.script_escape) {
            (TextMode::Cdata, _) => Some(Unfinished::Cdata),
            (TextMode::Script, ScriptEscape::None) => None,
            (TextMode::Script, _) => Some(Unfinished::ScriptComment),
            _ => None,
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#data-state>
    fn read_data(&mut self, buffer: Buffer, mut at: usize, sink: &mut impl TokenSink) -> Progress {
        let input = buffer.input;
        let mut search_from = at;
        loop {
            let open = find(input, search_from, [b'<']);
            let (second, third) = (input.get(open + 1), input.get(open + 2));
            match (second, third) {
                (None, _) | (Some(b'/'), None) => {
                    return buffer.emit_open_text(at, open, Escapes::Data, sink);
                }
                (Some(b'a'..=b'z' | b'A'..=b'Z' | b'/' | b'!' | b'?'), _) => {}
                _ => {
                    search_from = open + 1;
                    continue;
                }
            }
            buffer.emit_text(at, open, Escapes::Data, sink);
            let next = match (second, third) {
                (Some(b'/'), Some(b'a'..=b'z' | b'A'..=b'Z')) => {
                    self.end_tag(input, open + 2, sink)
                }
                (Some(b'/'), Some(b'>')) => Some(buffer.skip(open, open + 3, sink)),
                (Some(b'/'), _) => buffer.bogus_comment(open, open + 2, sink),
                (Some(b'!'), _) => self.declaration(buffer, open + 2, sink),
                (Some(b'?'), _) => buffer.instruction(open + 2, sink),
                _ => self.start_tag(input, open + 1, sink),
            };
            match next {
                None => return Progress::Waiting(open),
                Some(next) if self.mode != TextMode::Data || sink.is_stopped() => {
                    return Progress::Switched(next);
                }
                Some(next) => at = sink.take_plain(input, next),
            }
            search_from = at;
        }
    }

    #[inline(always)]
    fn start_tag(
        &mut self,
        input: &[u8],
        start: usize,
        sink: &mut impl TokenSink,
    ) -> Option<usize> {
        let tag = tag::read_tag(input, start, &mut self.attributes)?;
        sink.source(self.tag_source(input, start - 1, tag.end, SourceKind::StartTag));
        self.mode = sink.start_tag(&StartTag {
            input,
            name: RawName {
                source: &input[start..],
                len: tag.name_end - start,
            },
            spans: &self.attributes,
            self_closing: tag.self_closing,
        });
        if self.mode != TextMode::Data {
            self.script_escape = ScriptEscape::None;
            self.raw_element.clear();
            self.raw_element
                .extend_from_slice(&input[start..tag.name_end]);
        }
        Some(tag.end)
    }

    #[inline(always)]
    fn end_tag(&mut self, input: &[u8], start: usize, sink: &mut impl TokenSink) -> Option<usize> {
        let tag = tag::read_tag(input, start, &mut self.attributes)?;
        sink.source(self.tag_source(input, start - 2, tag.end, SourceKind::EndTag));
        sink.end_tag(RawName {
            source: &input[start..],
            len: tag.name_end - start,
        });
        Some(tag.end)
    }

    #[inline(always)]
    fn tag_source<'a>(
        &'a self,
        input: &'a [u8],
        start: usize,
        end: usize,
        kind: SourceKind,
    ) -> Source<'a> {
        Source {
            input,
            start,
            end,
            kind,
            attributes: &self.attributes,
        }
    }

    /// Reads a comment, a doctype or the start of a CDATA section. `start` is just past `<!`. Each
    /// kind waits for a `>`, so a chunk that ends in `<!DOC` is not mistaken for a bogus comment.
    /// <https://html.spec.whatwg.org/multipage/parsing.html#markup-declaration-open-state>
    fn declaration(
        &mut self,
        buffer: Buffer,
        start: usize,
        sink: &mut impl TokenSink,
    ) -> Option<usize> {
        let rest = &buffer.input[start..];
        let keyword = rest.get(..7).unwrap_or_default();
        if rest.starts_with(b"--") {
            buffer.comment(start + 2, sink)
        } else if keyword.eq_ignore_ascii_case(b"doctype") {
            buffer.doctype(start + 7, sink)
        } else if keyword == b"[CDATA[" && sink.allows_cdata() {
            self.mode = TextMode::Cdata;
            Some(buffer.skip(start - 2, start + 7, sink))
        } else {
            buffer.bogus_comment(start - 2, start, sink)
        }
    }

    /// <https://html.spec.whatwg.org/multipage/parsing.html#cdata-section-state>
    fn read_cdata(&mut self, buffer: Buffer, at: usize, sink: &mut impl TokenSink) -> Progress {
        let mut end = at;
        loop {
            end = find(buffer.input, end, [b']']);
            match starts_with(&buffer.input[end..], b"]]>") {
                Some(true) => break,
                Some(false) => end += 1,
                None => return buffer.emit_open_text(at, end, Escapes::Cdata, sink),
            }
        }
        buffer.emit_text(at, end, Escapes::Cdata, sink);
        self.mode = TextMode::Data;
        Progress::Switched(buffer.skip(end, end + 3, sink))
    }

    fn read_raw_text(&mut self, buffer: Buffer, at: usize, sink: &mut impl TokenSink) -> Progress {
        let (input, name) = (buffer.input, &self.raw_element[..]);
        let escapes = match self.mode {
            TextMode::Rcdata => Escapes::Rcdata,
            _ => Escapes::Raw,
        };
        let end = match self.mode {
            TextMode::Plaintext => RawEnd::Undecided(input.len()),
            TextMode::Script => find_script_end(input, at, name, &mut self.script_escape),
            _ => find_raw_end(input, at, name),
        };
        match end {
            RawEnd::Undecided(end) => buffer.emit_open_text(at, end, escapes, sink),
            RawEnd::EndTag(open) => {
                buffer.emit_text(at, open, escapes, sink);
                // The data state reads the tag, and waits for the rest of it if need be.
                self.mode = TextMode::Data;
                Progress::Switched(open)
            }
        }
    }
}
