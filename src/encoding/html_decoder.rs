//! Decodes an HTML page that comes in chunks, cut anywhere.

use super::detect::{detect, detect_in_start};
use super::late_meta::LateMeta;
use super::prescan::PRESCAN_LENGTH;
use super::sniff::sniff_head;
use super::{Encoding, Hints, UTF_8, append_decoded, split_bom};
use crate::text::wtf8::complete_length;
use encoding_rs::Decoder;

/// How much of a page that declares no encoding is buffered before an encoding is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Buffering {
    /// The whole page, so that the result is that of [`super::sniff`].
    WholePage,
    /// As little as possible. ASCII is passed on at once. From the first other byte,
    /// `STREAM_WINDOW` bytes decide, or up to `LONGEST_STREAM_WINDOW` while the page may be UTF-8
    /// with a few bad bytes.
    Stream,
}

const STREAM_WINDOW: usize = 16 << 10;
const LONGEST_STREAM_WINDOW: usize = 1 << 20;
/// A stream that is still all ASCII is not searched for a `<meta>` past this point.
const LATE_META_REACH: usize = 1 << 20;
/// How many bytes are needed to recognize a byte-order mark, or UTF-16 without one.
const SHORTEST_HEAD: usize = 4;

struct Search {
    hints: Hints,
    buffering: Buffering,
    head: Vec<u8>,
    late_meta: LateMeta,
    late: Option<&'static Encoding>,
    seen: usize,
    window: usize,
}

impl Search {
    /// Looks at one more chunk, and returns the encoding once it is known. `held` is the buffered
    /// input, which ends with the chunk.
    fn take(&mut self, chunk: &[u8], held: &[u8], is_last: bool) -> Option<&'static Encoding> {
        let room = PRESCAN_LENGTH - self.head.len();
        self.head.extend(chunk.iter().take(room));
        if room > 0 && (is_last || self.head.len() >= SHORTEST_HEAD) {
            let early = sniff_head(&self.head, &self.hints, is_last);
            if early.is_some() {
                return early;
            }
        }
        if self.buffering == Buffering::WholePage || self.seen < LATE_META_REACH {
            self.late = self.late_meta.feed(chunk, is_last);
        }
        self.seen += chunk.len();
        let late = (self.late).filter(|_| is_last || self.seen >= PRESCAN_LENGTH);
        late.or_else(|| match self.buffering {
            _ if is_last => Some(detect(held, &self.hints)),
            Buffering::Stream => self.detect_in_window(held),
            Buffering::WholePage => None,
        })
    }

    fn detect_in_window(&mut self, held: &[u8]) -> Option<&'static Encoding> {
        let length = held.len() - Encoding::ascii_valid_up_to(held);
        if length < self.window {
            return None;
        }
        if length >= LONGEST_STREAM_WINDOW {
            return Some(detect(held, &self.hints));
        }
        // Doubling keeps the time linear, however small the chunks are.
        self.window = (2 * length).min(LONGEST_STREAM_WINDOW);
        detect_in_start(held, &self.hints)
    }
}

/// The length of the prefix that decodes the same in every encoding that a page can declare.
fn neutral_length(bytes: &[u8]) -> usize {
    Encoding::iso_2022_jp_ascii_valid_up_to(bytes)
}

enum State {
    Searching(Box<Search>),
    Utf8,
    Transcoding(Decoder),
}

pub struct HtmlDecoder {
    state: State,
    /// Input that waits for an encoding, or the start of a UTF-8 character.
    held: Vec<u8>,
    output: Vec<u8>,
}

impl HtmlDecoder {
    pub fn new(hints: Hints, buffering: Buffering) -> Self {
        Self {
            state: State::Searching(Box::new(Search {
                hints,
                buffering,
                head: Vec::new(),
                late_meta: LateMeta::default(),
                late: None,
                seen: 0,
                window: STREAM_WINDOW,
            })),
            held: Vec::new(),
            output: Vec::new(),
        }
    }

    /// `None` until the encoding is known, which is after the last chunk at the latest.
    pub fn encoding(&self) -> Option<&'static Encoding> {
        match &self.state {
            State::Searching(_) => None,
            State::Utf8 => Some(UTF_8),
            State::Transcoding(decoder) => Some(decoder.encoding()),
        }
    }

    /// The next whole characters, in UTF-8. A byte-order mark is left out.
    pub fn decode<'a>(&'a mut self, chunk: &'a [u8], is_last: bool) -> &'a [u8] {
        self.output.clear();
        match &mut self.state {
            State::Searching(search) => {
                self.held.extend_from_slice(chunk);
                if let Some(encoding) = search.take(chunk, &self.held, is_last) {
                    let has_mark = split_bom(&search.head).0.is_some();
                    self.start(encoding, has_mark, is_last);
                } else if search.buffering == Buffering::Stream && search.seen >= SHORTEST_HEAD {
                    self.pass_neutral_start();
                }
            }
            State::Transcoding(decoder) => {
                append_decoded(decoder, chunk, is_last, &mut self.output)
            }
            State::Utf8 => return self.check_utf8(chunk, is_last),
        }
        &self.output
    }

    fn pass_neutral_start(&mut self) {
        // An escape byte may be ISO-2022-JP, but must not hold up a stream of ASCII for good.
        let length = match self.held.len() >= STREAM_WINDOW {
            true => Encoding::ascii_valid_up_to(&self.held),
            false => neutral_length(&self.held),
        };
        self.output.extend(self.held.drain(..length));
    }

    fn start(&mut self, encoding: &'static Encoding, has_mark: bool, is_last: bool) {
        let mut held = std::mem::take(&mut self.held);
        if has_mark {
            held.drain(..held.len() - split_bom(&held).1.len());
        }
        if encoding == UTF_8 {
            self.state = State::Utf8;
            self.held = held;
            self.check_utf8(&[], is_last);
        } else {
            let mut decoder = encoding.new_decoder_without_bom_handling();
            append_decoded(&mut decoder, &held, is_last, &mut self.output);
            self.state = State::Transcoding(decoder);
        }
    }

    /// Validates a chunk of UTF-8. Returns the chunk itself, with no copy, if it is valid and
    /// nothing was buffered.
    fn check_utf8<'a>(&'a mut self, chunk: &'a [u8], is_last: bool) -> &'a [u8] {
        let whole = |bytes: &[u8]| {
            if is_last {
                bytes.len()
            } else {
                complete_length(bytes)
            }
        };
        if self.held.is_empty() && !chunk.is_empty() {
            let (text, cut) = chunk.split_at(whole(chunk));
            self.held.extend_from_slice(cut);
            return super::repair_utf8(text, &mut self.output);
        }
        std::mem::swap(&mut self.held, &mut self.output);
        self.output.extend_from_slice(chunk);
        self.held.extend(self.output.drain(whole(&self.output)..));
        if simdutf8::basic::from_utf8(&self.output).is_err() {
            let faulty = std::mem::take(&mut self.output);
            super::repair_utf8(&faulty, &mut self.output);
        }
        &self.output
    }
}
