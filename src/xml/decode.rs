//! Finds the encoding of a document's bytes.

use super::cursor::Cursor;
use super::error::{Error, Result, malformed, shown};
use super::reader::{read_declaration, refuse_late_declaration};
use crate::encoding::{self, Encoding, UTF_8, UTF_16BE, UTF_16LE, is_utf16};
use std::ops::Range;

/// Replaces `text` with the document, or with as much of it as locates an error.
///
/// A byte-order mark decides, then `given`, then the XML declaration. Unless an encoding is given,
/// a declaration that the bytes contradict is an error.
pub fn decode(
    bytes: &[u8],
    given: Option<&'static Encoding>,
    text: &mut Vec<u8>,
) -> Result<&'static Encoding> {
    decode_strictly(bytes, given, false, text)
}

pub(super) fn decode_strictly(
    bytes: &[u8],
    given: Option<&'static Encoding>,
    allows_leading_space: bool,
    text: &mut Vec<u8>,
) -> Result<&'static Encoding> {
    let (used, bytes) = choose_encoding(bytes, given, allows_leading_space);
    text.clear();
    let decoded = encoding::decode_exactly(used, bytes, text);
    if given.is_none() {
        check_declaration(text, used, allows_leading_space)?;
    }
    if decoded.is_err() {
        // If white space precedes the declaration, its encoding was ignored. That is the likelier
        // cause of the invalid bytes, so it is reported instead.
        let mut cursor = Cursor::new(text);
        if !allows_leading_space && cursor.skip_space() {
            refuse_late_declaration(cursor)?;
        }
        return Err(invalid_bytes(used, text.len()));
    }
    Ok(used)
}

/// Chooses the encoding, and also returns the bytes after any byte-order mark.
/// <https://www.w3.org/TR/xml/#sec-guessing>
pub(super) fn choose_encoding<'a>(
    bytes: &'a [u8],
    given: Option<&'static Encoding>,
    allows_leading_space: bool,
) -> (&'static Encoding, &'a [u8]) {
    let (marked, bytes) = encoding::split_bom(bytes);
    let evident = marked.or(given).or(unmarked_utf16(bytes));
    let used = evident.unwrap_or_else(|| {
        let declared = declared_label(bytes, allows_leading_space)
            .and_then(|label| encoding::for_label(&bytes[label]));
        declared.filter(|&found| !is_utf16(found)).unwrap_or(UTF_8)
    });
    (used, bytes)
}

pub(super) fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [b'<' | b' ' | b'\t' | b'\r' | b'\n', 0, 1..=0xFF, 0, ..] => Some(UTF_16LE),
        [0, b'<' | b' ' | b'\t' | b'\r' | b'\n', 0, 1..=0xFF, ..] => Some(UTF_16BE),
        _ => None,
    }
}

#[cold]
pub(super) fn invalid_bytes(used: &'static Encoding, at: usize) -> Error {
    let message = format!(
        "The bytes here are not valid {}. If the document is in another encoding, \
         name that in its XML declaration or with the option encoding",
        used.name()
    );
    malformed("invalid-bytes", at..at, message)
}

fn declared_label(text: &[u8], allows_leading_space: bool) -> Option<Range<usize>> {
    let mut cursor = Cursor::new(text);
    if allows_leading_space {
        cursor.skip_space();
    }
    read_declaration(&mut cursor).ok()?.encoding
}

/// <https://www.w3.org/TR/xml/#charencoding>
pub(super) fn check_declaration(
    text: &[u8],
    used: &'static Encoding,
    allows_leading_space: bool,
) -> Result {
    let Some(range) = declared_label(text, allows_leading_space) else {
        return Ok(());
    };
    let label = &text[range.clone()];
    let (code, message) = match encoding::for_label(label) {
        Some(declared) if declared == used || (is_utf16(declared) && is_utf16(used)) => {
            return Ok(());
        }
        Some(_) => (
            "encoding-mismatch",
            format!(
                "The document declares {}, but starts as {} does. The option encoding overrides it",
                shown(label),
                used.name()
            ),
        ),
        None => (
            "unknown-encoding",
            format!("The encoding {} is not supported", shown(label)),
        ),
    };
    Err(malformed(code, range, message))
}
