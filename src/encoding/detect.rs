//! Tells the encoding of bytes that declare none.

use super::utf8_evidence::Utf8Evidence;
use super::{Encoding, Hints, UTF_8, UTF_16BE, UTF_16LE};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

/// How many ASCII bytes around each non-ASCII byte are given to the detector. It is slow, and
/// learns nothing from the rest.
const CONTEXT: usize = 16;
/// The most bytes that the detector is given.
const SAMPLE_LENGTH: usize = 64 << 10;

/// Recognizes UTF-16 that has no byte-order mark by its first two characters, which in markup are
/// ASCII.
pub fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let starts_markup = |byte: u8| byte == b'<' || byte.is_ascii_whitespace();
    match *bytes {
        [first, 0, 1..0x80, 0, ..] if starts_markup(first) => Some(UTF_16LE),
        [0, first, 0, 1..0x80, ..] if starts_markup(first) => Some(UTF_16BE),
        _ => None,
    }
}

/// Whether the bytes are valid UTF-8. A last character may be incomplete, as in an interrupted
/// download, if whole ones precede it.
fn is_utf8(bytes: &[u8]) -> bool {
    match simdutf8::compat::from_utf8(bytes) {
        Ok(_) => true,
        Err(error) => error.error_len().is_none() && !bytes[..error.valid_up_to()].is_ascii(),
    }
}

/// UTF-8, if the bytes are that but for a few faults, or else the likeliest legacy encoding.
/// It looks at no byte-order mark, declaration or `hints.given`.
pub fn detect(bytes: &[u8], hints: &Hints) -> &'static Encoding {
    if is_utf8(bytes) || (!hints.requires_valid_utf8 && Utf8Evidence::of(bytes).shows_utf8()) {
        return UTF_8;
    }
    detect_legacy(bytes, hints)
}

/// As [`detect`], for the start of a page. Returns `None` while the only evidence against UTF-8 is
/// a few invalid bytes, which later text could outweigh.
pub(super) fn detect_in_start(bytes: &[u8], hints: &Hints) -> Option<&'static Encoding> {
    if is_utf8(bytes) {
        return Some(UTF_8);
    }
    match (!hints.requires_valid_utf8).then(|| Utf8Evidence::of(bytes)) {
        Some(evidence) if evidence.shows_utf8() => Some(UTF_8),
        Some(evidence) if evidence.has_few_faults() => None,
        _ => Some(detect_legacy(bytes, hints)),
    }
}

fn detect_legacy(bytes: &[u8], hints: &Hints) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let (mut rest, mut sampled) = (bytes, 0);
    while !rest.is_ascii() && sampled < SAMPLE_LENGTH {
        rest = &rest[Encoding::ascii_valid_up_to(rest).saturating_sub(CONTEXT)..];
        let mut ascii_run = 0;
        let ends_piece = |byte: &u8| {
            ascii_run = if byte.is_ascii() { ascii_run + 1 } else { 0 };
            ascii_run > 2 * CONTEXT
        };
        let longest = &rest[..rest.len().min(SAMPLE_LENGTH)];
        let length = (longest.iter().position(ends_piece)).unwrap_or(longest.len());
        // `last` is always false, so that a truncated final character rules no encoding out.
        detector.feed(&rest[..length], false);
        (rest, sampled) = (&rest[length..], sampled + length);
    }
    detector.guess(hints.top_level_domain.as_deref(), Utf8Detection::Deny)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stray_byte_rules_utf8_out_only_on_request() {
        let page = b"<title>Caf\xC3\xA9</title><!-- \xA9 -->";
        let strict = Hints {
            requires_valid_utf8: true,
            ..Hints::default()
        };
        assert_eq!(detect(page, &Hints::default()), UTF_8);
        assert_ne!(detect(page, &strict), UTF_8);
        assert!(detect_in_start(b"\xA9 ", &Hints::default()).is_none());
        assert!(detect_in_start(b"\xA9 ", &strict).is_some());
    }
}
