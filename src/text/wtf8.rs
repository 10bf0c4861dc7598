//! WTF-8: UTF-8 that also encodes lone surrogates, so that any JavaScript string survives.
//!
//! <https://simonsapin.github.io/wtf-8/>

const BLOCK: usize = 16;

/// The length in UTF-16 units.
#[inline]
pub fn count_units(text: &[u8]) -> usize {
    if text.is_ascii() {
        return text.len();
    }
    let units = |&byte: &u8| usize::from(byte & 0xC0 != 0x80) + usize::from(byte >= 0xF0);
    text.iter().map(units).sum()
}

/// Appends UTF-16 units as WTF-8.
pub fn encode(units: &[u16], output: &mut Vec<u8>) {
    output.reserve(units.len());
    let mut rest = units;
    while !rest.is_empty() {
        while let Some((block, tail)) = rest.split_first_chunk::<{ 2 * BLOCK }>() {
            if block.iter().fold(0, |bits, unit| bits | unit) >= 0x80 {
                break;
            }
            output.extend_from_slice(&block.map(|unit| unit as u8));
            rest = tail;
        }
        rest = &rest[encode_block(rest, output)..];
    }
}

/// Encodes about a block of units, and returns how many. The bytes gather on the stack, where no
/// character needs a check for room.
#[inline(always)]
fn encode_block(units: &[u16], output: &mut Vec<u8>) -> usize {
    let (mut bytes, mut length, mut taken) = ([0; 256 + 4], 0u8, 0);
    while taken < units.len().min(2 * BLOCK) {
        let mut code_point = u32::from(units[taken]);
        taken += 1;
        if let (0xD800..=0xDBFF, Some(&trail @ 0xDC00..=0xDFFF)) = (code_point, units.get(taken)) {
            code_point = 0x10000 + ((code_point & 0x3FF) << 10) + u32::from(trail & 0x3FF);
            taken += 1;
        }
        let (encoded, used) = encode_one(code_point);
        bytes[usize::from(length)..][..4].copy_from_slice(&encoded.to_le_bytes());
        length += used;
    }
    output.extend_from_slice(&bytes[..length.into()]);
    taken
}

/// The bytes, with the first one lowest, and their number.
#[inline(always)]
fn encode_one(code_point: u32) -> (u32, u8) {
    let tail = |shift: u32, position: u32| (0x80 | code_point >> shift & 0x3F) << (8 * position);
    match code_point {
        0..0x80 => (code_point, 1),
        0x80..0x800 => (0xC0 | code_point >> 6 | tail(0, 1), 2),
        0x800..0x10000 => (0xE0 | code_point >> 12 | tail(6, 1) | tail(0, 2), 3),
        _ => (
            0xF0 | code_point >> 18 | tail(12, 1) | tail(6, 2) | tail(0, 3),
            4,
        ),
    }
}

#[inline]
pub fn push_code_point(code_point: u32, output: &mut Vec<u8>) {
    let (encoded, used) = encode_one(code_point);
    let kept = output.len() + usize::from(used);
    output.extend_from_slice(&encoded.to_le_bytes());
    output.truncate(kept);
}

/// Appends WTF-8 as UTF-16 units. The halves of a pair may have been encoded one by one, as
/// happens when two texts are joined.
pub fn decode(bytes: &[u8], output: &mut Vec<u16>) {
    output.reserve(bytes.len() + BLOCK);
    let mut rest = bytes;
    loop {
        while let Some(block) = rest.first_chunk::<BLOCK>() {
            let high_bits = u128::from_le_bytes(*block) & u128::from_le_bytes([0x80; BLOCK]);
            let kept = output.len();
            output.extend_from_slice(&block.map(u16::from));
            if high_bits != 0 {
                let ascii = high_bits.trailing_zeros() as usize / 8;
                output.truncate(kept + ascii);
                rest = &rest[ascii..];
                break;
            }
            rest = &rest[BLOCK..];
        }
        loop {
            let Some(length) = decode_one(rest, output) else {
                return;
            };
            rest = &rest[length..];
            if rest.len() >= BLOCK && rest[0] < 0x80 {
                break;
            }
        }
    }
}

pub fn to_units(bytes: &[u8]) -> Vec<u16> {
    let mut units = Vec::new();
    decode(bytes, &mut units);
    units
}

#[inline(always)]
fn decode_one(bytes: &[u8], output: &mut Vec<u16>) -> Option<usize> {
    let bits = |byte: u8| u32::from(byte & 0x3F);
    let (code_point, length) = match *bytes {
        [] => return None,
        [a @ 0..0x80, ..] => (u32::from(a), 1),
        [a @ 0xC0..0xE0, b, ..] => (u32::from(a & 0x1F) << 6 | bits(b), 2),
        [a @ 0xE0..0xF0, b, c, ..] => (u32::from(a & 0xF) << 12 | bits(b) << 6 | bits(c), 3),
        [a @ 0xF0..0xF8, b, c, d, ..] => {
            let whole = u32::from(a & 7) << 18 | bits(b) << 12 | bits(c) << 6 | bits(d);
            output.push((0xD7C0 + (whole >> 10)) as u16);
            (0xDC00 | whole & 0x3FF, 4)
        }
        _ => (0xFFFD, 1),
    };
    output.push(code_point as u16);
    Some(length)
}

/// Whether two texts are the same JavaScript string, however their pairs were encoded.
pub fn equal(left: &[u8], right: &[u8]) -> bool {
    let has_surrogate = |bytes: &[u8]| bytes.contains(&0xED);
    left == right
        || ((has_surrogate(left) || has_surrogate(right)) && to_units(left) == to_units(right))
}

/// The length of `bytes` without a character that its end cuts short.
pub fn complete_length(bytes: &[u8]) -> usize {
    let continuations = bytes
        .iter()
        .rev()
        .take(3)
        .take_while(|&&b| b & 0xC0 == 0x80);
    match bytes.len().checked_sub(continuations.count() + 1) {
        Some(lead) if lead + bytes[lead].leading_ones() as usize > bytes.len() => lead,
        _ => bytes.len(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_utf16_round_trips_and_valid_text_is_utf8() {
        let mut random = fastrand::Rng::with_seed(2);
        let rare = [0, 0x7F, 0x80, 0x7FF, 0x800, 0xD83C, 0xDF0A, 0xFFFF];
        for _ in 0..5_000 {
            let sparseness = random.usize(1..60);
            let units: Vec<u16> = (0..random.usize(..120))
                .map(|_| match random.usize(..sparseness) {
                    0 => rare[random.usize(..rare.len())],
                    _ => random.u16(32..127),
                })
                .collect();
            let (mut bytes, mut back) = (Vec::new(), Vec::new());
            encode(&units, &mut bytes);
            decode(&bytes, &mut back);
            assert_eq!(back, units);
            if let Ok(text) = String::from_utf16(&units) {
                assert_eq!(bytes, text.as_bytes());
            }
        }
    }

    #[test]
    fn joined_halves_equal_the_whole_pair() {
        let mut halves = Vec::new();
        encode(&[0xD83C], &mut halves);
        assert!(!equal(&halves, "🌊".as_bytes()));
        encode(&[0xDF0A], &mut halves);
        assert!(equal(&halves, "🌊".as_bytes()));
    }

    #[test]
    fn a_cut_character_is_left_out() {
        let text = "aé🌊".as_bytes();
        let lengths: Vec<_> = (0..=7).map(|cut| complete_length(&text[..cut])).collect();
        assert_eq!(lengths, [0, 1, 1, 3, 3, 3, 3, 7]);
    }
}
