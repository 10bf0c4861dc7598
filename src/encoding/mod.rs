//! Bytes to UTF-8, in the encodings of the Encoding Standard.

use encoding_rs::DecoderResult;
pub use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Some bytes are no character of the encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Undecodable;

/// The encoding that a label names, if it can be decoded.
pub fn for_label(label: &[u8]) -> Option<&'static Encoding> {
    Encoding::for_label_no_replacement(label)
}

pub fn is_utf16(encoding: &'static Encoding) -> bool {
    encoding == UTF_16LE || encoding == UTF_16BE
}

/// The encoding that a byte-order mark names, and the bytes after the mark.
pub fn split_bom(bytes: &[u8]) -> (Option<&'static Encoding>, &[u8]) {
    match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (Some(encoding), &bytes[length..]),
        None => (None, bytes),
    }
}

/// Appends the text, or as much of it as comes before the first undecodable byte.
pub fn decode_exactly(
    encoding: &'static Encoding,
    mut bytes: &[u8],
    output: &mut Vec<u8>,
) -> Result<(), Undecodable> {
    if encoding == UTF_8 {
        let valid = Encoding::utf8_valid_up_to(bytes);
        output.extend_from_slice(&bytes[..valid]);
        return (valid == bytes.len()).then_some(()).ok_or(Undecodable);
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut block = [0; 8192];
    loop {
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(bytes, &mut block, true);
        output.extend_from_slice(&block[..written]);
        match result {
            DecoderResult::InputEmpty => return Ok(()),
            DecoderResult::OutputFull => bytes = &bytes[read..],
            DecoderResult::Malformed(..) => return Err(Undecodable),
        }
    }
}
