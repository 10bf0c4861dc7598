//! A link's query is written in the encoding of its page.

use super::Encoding;
use encoding_rs::EncoderResult;
use std::fmt::Write;

/// Percent-encodes the query of a special URL: `é` is `%E9` in a windows-1252 page.
/// <https://url.spec.whatwg.org/#string-percent-encode-after-encoding>
pub fn encode_query(encoding: &'static Encoding, mut query: &str) -> String {
    let mut encoder = encoding.new_encoder();
    let (mut encoded, mut block) = (String::new(), [0; 256]);
    loop {
        let (result, read, written) =
            encoder.encode_from_utf8_without_replacement(query, &mut block, true);
        query = &query[read..];
        for &byte in &block[..written] {
            match byte.is_ascii_graphic() && !b"\"#<>'".contains(&byte) {
                true => encoded.push(byte.into()),
                false => _ = write!(encoded, "%{byte:02X}"),
            }
        }
        match result {
            EncoderResult::InputEmpty => return encoded,
            EncoderResult::OutputFull => {}
            EncoderResult::Unmappable(sign) => _ = write!(encoded, "%26%23{}%3B", sign as u32),
        }
    }
}
