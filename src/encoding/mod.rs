//! Finds the encoding of a page's bytes, and decodes them to UTF-8.
//!
//! Start at `sniff.rs`, which tries each source of an encoding in order: a byte-order mark, the
//! caller's `hints.rs`, a `<meta>` (`prescan.rs`, `late_meta.rs`), and a guess from the bytes
//! (`detect.rs`). `html_decoder.rs` does the same for input that comes in chunks.

mod detect;
mod hints;
mod html_decoder;
mod late_meta;
mod meta;
mod prescan;
mod sniff;
mod url_query;
mod utf8_evidence;

pub use detect::detect;
pub use hints::Hints;
pub use html_decoder::{Buffering, HtmlDecoder};
pub use sniff::sniff;
pub use url_query::encode_query;

use encoding_rs::{CoderResult, Decoder, DecoderResult};
pub use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Some bytes are no character of the encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Undecodable;

/// The encoding that a label names, if it can be decoded.
/// <https://encoding.spec.whatwg.org/#concept-encoding-get>
pub fn for_label(label: &[u8]) -> Option<&'static Encoding> {
    Encoding::for_label_no_replacement(label)
}

pub fn is_utf16(encoding: &'static Encoding) -> bool {
    encoding == UTF_16LE || encoding == UTF_16BE
}

/// The encoding that a byte-order mark names, and the bytes after the mark.
/// <https://encoding.spec.whatwg.org/#bom-sniff>
pub fn split_bom(bytes: &[u8]) -> (Option<&'static Encoding>, &[u8]) {
    match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (Some(encoding), &bytes[length..]),
        None => (None, bytes),
    }
}

/// Decodes a whole input to UTF-8, without its byte-order mark and with U+FFFD for invalid bytes.
/// Valid UTF-8 is returned as it is, and `output` is not written.
/// <https://encoding.spec.whatwg.org/#decode>
pub fn decode<'a>(
    encoding: &'static Encoding,
    bytes: &'a [u8],
    output: &'a mut Vec<u8>,
) -> &'a [u8] {
    let bytes = split_bom(bytes).1;
    output.clear();
    if encoding == UTF_8 {
        return repair_utf8(bytes, output);
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    append_decoded(&mut decoder, bytes, true, output);
    output
}

/// Replaces invalid UTF-8 with U+FFFD. `output` must be empty.
fn repair_utf8<'a>(bytes: &'a [u8], output: &'a mut Vec<u8>) -> &'a [u8] {
    if simdutf8::basic::from_utf8(bytes).is_ok() {
        return bytes;
    }
    let mut decoder = UTF_8.new_decoder_without_bom_handling();
    append_decoded(&mut decoder, bytes, true, output);
    output
}

fn append_decoded(decoder: &mut Decoder, mut bytes: &[u8], is_last: bool, output: &mut Vec<u8>) {
    loop {
        let start = output.len();
        // Most of a page is ASCII, so the worst case of three times the length would be wasteful.
        output.resize(start + bytes.len() + bytes.len() / 8 + 16, 0);
        let (result, read, written, _) =
            decoder.decode_to_utf8(bytes, &mut output[start..], is_last);
        output.truncate(start + written);
        match result {
            CoderResult::InputEmpty => return,
            CoderResult::OutputFull => bytes = &bytes[read..],
        }
    }
}

/// Appends the text, or as much of it as comes before the first undecodable byte.
pub fn decode_exactly(
    encoding: &'static Encoding,
    bytes: &[u8],
    output: &mut Vec<u8>,
) -> Result<(), Undecodable> {
    if encoding == UTF_8 {
        let valid = simdutf8::compat::from_utf8(bytes).map_or_else(|e| e.valid_up_to(), str::len);
        output.extend_from_slice(&bytes[..valid]);
        return (valid == bytes.len()).then_some(()).ok_or(Undecodable);
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    append_exactly(&mut decoder, bytes, true, output)
}

/// As [`decode_exactly`], for one chunk of many.
pub fn append_exactly(
    decoder: &mut Decoder,
    mut bytes: &[u8],
    is_last: bool,
    output: &mut Vec<u8>,
) -> Result<(), Undecodable> {
    loop {
        let start = output.len();
        output.resize(start + bytes.len() + 16, 0);
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(bytes, &mut output[start..], is_last);
        output.truncate(start + written);
        match result {
            DecoderResult::InputEmpty => return Ok(()),
            DecoderResult::OutputFull => bytes = &bytes[read..],
            DecoderResult::Malformed(..) => return Err(Undecodable),
        }
    }
}
