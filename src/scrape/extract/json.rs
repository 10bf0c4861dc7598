//! Writes JSON text.

use std::io::Write;

const WORD: usize = size_of::<u64>();
/// The first byte of a surrogate, and of some Hangul.
const SURROGATE_LEAD: u8 = 0xED;

/// Appends WTF-8 as a string in quotes. Lone surrogates are escaped, so the output is UTF-8.
/// <https://www.rfc-editor.org/rfc/rfc8259#section-7>
pub fn write_string(text: &[u8], output: &mut Vec<u8>) {
    output.reserve(text.len() + 2);
    output.push(b'"');
    let mut rest = text;
    loop {
        let (plain, tail) = rest.split_at(plain_length(rest));
        output.extend_from_slice(plain);
        if tail.is_empty() {
            return output.push(b'"');
        }
        rest = &tail[escape_first(tail, output)..];
    }
}

/// JSON has no NaN or infinity, so these are `null`.
pub fn write_number(number: f64, output: &mut Vec<u8>) {
    match number {
        0.0 => output.push(b'0'),
        _ if number.is_finite() => _ = write!(output, "{number}"),
        _ => output.extend_from_slice(b"null"),
    }
}

/// Tests eight bytes at once. The lowest set bit marks the first byte that may need an escape;
/// higher bits are meaningless.
#[inline(always)]
fn marks(word: u64) -> u64 {
    let each = |byte: u8| u64::from_le_bytes([byte; WORD]);
    let below = |word: u64, bound| word.wrapping_sub(each(bound)) & !word;
    let equal = |byte| below(word ^ each(byte), 1);
    (below(word, b' ') | equal(b'"') | equal(b'\\') | equal(SURROGATE_LEAD)) & each(0x80)
}

#[inline(always)]
fn plain_length(text: &[u8]) -> usize {
    let mut at = 0;
    while let Some(word) = text[at..].first_chunk() {
        match marks(u64::from_le_bytes(*word)) {
            0 => at += WORD,
            found => return at + found.trailing_zeros() as usize / 8,
        }
    }
    while let Some(&byte) = text.get(at)
        && !matches!(byte, 0..b' ' | b'"' | b'\\' | SURROGATE_LEAD)
    {
        at += 1;
    }
    at
}

/// Writes the start of `text`, escaped if necessary, and returns how many bytes that consumed.
#[inline]
fn escape_first(text: &[u8], output: &mut Vec<u8>) -> usize {
    match *text {
        [byte @ (b'"' | b'\\'), ..] => output.extend_from_slice(&[b'\\', byte]),
        [b'\n', ..] => output.extend_from_slice(b"\\n"),
        [b'\t', ..] => output.extend_from_slice(b"\\t"),
        [b'\r', ..] => output.extend_from_slice(b"\\r"),
        [SURROGATE_LEAD, high @ 0xA0..=0xBF, low, ..] => {
            let unit = 0xD000 | u16::from(high & 0x3F) << 6 | u16::from(low & 0x3F);
            _ = write!(output, "\\u{unit:04x}");
            return 3;
        }
        [control @ 0..b' ', ..] => _ = write!(output, "\\u{control:04x}"),
        _ => output.push(text[0]),
    }
    1
}
