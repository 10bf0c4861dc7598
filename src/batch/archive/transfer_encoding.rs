//! The ways in which MIME writes bytes as text: <https://www.rfc-editor.org/rfc/rfc2045#section-6>.

use crate::batch::read::{DAMAGED, failure};
use crate::encoding;
use crate::scrape::page::Failure;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use base64::{Engine, alphabet};

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &alphabet::STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

/// Drops a final character that completes no byte, so that truncated input still decodes.
/// <https://www.rfc-editor.org/rfc/rfc2045#section-6.8>
pub fn decode_base64(mut text: Vec<u8>) -> Result<Vec<u8>, Failure> {
    text.retain(|byte| !byte.is_ascii_whitespace());
    text.truncate(text.len() - usize::from(text.len() % 4 == 1));
    (BASE64.decode(text))
        .map_err(|error| failure(DAMAGED, format!("Its base64 is damaged: {error}")))
}

/// The `quoted_printable` crate is not used because it drops every byte above 127, which some
/// writers leave unescaped.
/// <https://www.rfc-editor.org/rfc/rfc2045#section-6.7>
pub fn decode_quoted_printable(bytes: &mut Vec<u8>) {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    let (mut read, mut written) = (0, 0);
    while let Some(length) = memchr::memchr(b'=', &bytes[read..]) {
        bytes.copy_within(read..read + length, written);
        (read, written) = (read + length + 1, written + length);
        let rest = &bytes[read..];
        let padding = rest.iter().take_while(|it| b" \t".contains(it)).count();
        let escaped = (rest.get(..2)).and_then(|it| Some(digit(&it[0])? << 4 | digit(&it[1])?));
        let (length, byte) = match (&rest[padding..], escaped) {
            (_, Some(byte)) => (2, Some(byte as u8)),
            // A soft line break: `=` at the end of a line joins it to the next.
            ([b'\r', b'\n', ..], _) => (padding + 2, None),
            ([b'\n', ..], _) => (padding + 1, None),
            ([], _) => (padding, None),
            _ => (0, Some(b'=')),
        };
        read += length;
        if let Some(byte) = byte {
            bytes[written] = byte;
            written += 1;
        }
    }
    bytes.drain(written..read);
}

/// The text of a header that is all encoded words, such as `=?utf-8?Q?caf=C3=A9?=`, or else the
/// header as it is: <https://www.rfc-editor.org/rfc/rfc2047#section-4>.
pub fn decode_words(header: &str) -> String {
    let decode = || {
        let words = header
            .strip_prefix("=?")?
            .strip_suffix("?=")?
            .replace("?= =?", "?==?");
        let (mut bytes, mut charset) = (Vec::new(), None);
        for word in words.split("?==?") {
            let (label, rest) = word.split_once('?')?;
            let (method, text) = rest.split_once('?')?;
            charset = encoding::for_label(label.as_bytes());
            let mut part = text.replace('_', " ").into_bytes();
            match method {
                "B" | "b" => part = decode_base64(part).ok()?,
                _ => decode_quoted_printable(&mut part),
            }
            bytes.append(&mut part);
        }
        Some(charset?.decode(&bytes).0.into_owned())
    };
    decode().unwrap_or_else(|| header.into())
}
