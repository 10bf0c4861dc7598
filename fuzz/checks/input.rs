//! Turns a fuzzer's bytes into what the parsers take.

use fastrand::Rng;

/// How deep a selector or an XPath expression may nest.
pub const DEPTH: u8 = 32;

/// The same input always gets the same choices, so a finding can be replayed.
pub fn random_for(input: &[u8]) -> Rng {
    let mix = |seed: u64, &byte: &u8| seed.wrapping_mul(31).wrapping_add(byte.into());
    Rng::with_seed(input.iter().fold(0, mix))
}

pub fn cut<'a>(mut rest: &'a [u8], random: &mut Rng) -> Vec<&'a [u8]> {
    let longest = 1 << random.u8(..8);
    let next = || {
        let size = random.usize(..=longest).min(rest.len());
        (!rest.is_empty()).then(|| rest.split_off(..size).unwrap())
    };
    std::iter::from_fn(next).collect()
}

const LONE_SURROGATE: &[u8] = b"\xED\xA0\x80";

/// A string as JavaScript may give it: what is not UTF-8 becomes a lone surrogate.
pub fn wtf8_of(input: &[u8]) -> Vec<u8> {
    let mut text = Vec::new();
    for chunk in input.utf8_chunks() {
        text.extend(chunk.valid().bytes());
        if !chunk.invalid().is_empty() {
            text.extend(LONE_SURROGATE);
        }
    }
    text
}

#[track_caller]
pub fn assert_wtf8(text: &[u8]) {
    let mut rest = text;
    while let Err(error) = str::from_utf8(rest) {
        let [0xED, 0xA0..=0xBF, 0x80..=0xBF, after @ ..] = &rest[error.valid_up_to()..] else {
            panic!("{} is not WTF-8", text.escape_ascii());
        };
        rest = after;
    }
}

pub fn string(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into()
}

/// Splits off the first line, which some targets read as a setting.
pub fn first_line(input: &[u8]) -> (&[u8], &[u8]) {
    let mut parts = input.splitn(2, |&byte| byte == b'\n');
    (parts.next().unwrap(), parts.next().unwrap_or_default())
}
