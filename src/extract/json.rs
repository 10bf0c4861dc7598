//! Writes JSON text.

use std::io::Write;

const BLOCK: usize = 16;
/// The first byte of a surrogate, and of some Hangul.
const SURROGATE_LEAD: u8 = 0xED;

/// Appends WTF-8 as a string in quotes. Lone surrogates are escaped, so the output is UTF-8.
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

#[inline(always)]
fn needs_care(byte: u8) -> bool {
    (byte < b' ') | (byte == b'"') | (byte == b'\\') | (byte == SURROGATE_LEAD)
}

#[inline(always)]
fn plain_length(text: &[u8]) -> usize {
    let (blocks, tail) = text.as_chunks::<BLOCK>();
    for (index, block) in blocks.iter().enumerate() {
        // Without a branch for each byte, this compiles to a few vector instructions.
        let marks = u128::from_le_bytes(block.map(|byte| u8::from(needs_care(byte))));
        if marks != 0 {
            return index * BLOCK + marks.trailing_zeros() as usize / 8;
        }
    }
    blocks.len() * BLOCK + tail.iter().take_while(|&&byte| !needs_care(byte)).count()
}

/// Returns how many bytes it took.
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
