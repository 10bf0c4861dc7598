//! Character references.

use crate::text::wtf8::push_code_point;
use foldhash::HashMap;
use html5ever::data::{C1_REPLACEMENTS, NAMED_ENTITIES};
use std::sync::LazyLock;

const LONGEST_NAME: usize = "CounterClockwiseContourIntegral".len();
/// The length of the longest name that also works without its semicolon.
const LONGEST_LEGACY_NAME: usize = "frac12".len();

/// The names that need no semicolon, keyed by `pack`. Text such as `&abcdef` needs five lookups,
/// which take several times as long in html5ever's table.
static LEGACY_NAMES: LazyLock<HashMap<u64, (u32, u32)>> = LazyLock::new(|| {
    // The table also lists each prefix of a name, with no code points.
    let names =
        (NAMED_ENTITIES.entries()).filter(|(name, value)| value.0 != 0 && !name.ends_with(';'));
    names
        .map(|(name, &value)| (pack(name.as_bytes()), value))
        .collect()
});

#[inline(always)]
fn pack(name: &[u8]) -> u64 {
    (name.iter()).fold(0, |packed, &byte| packed << 8 | u64::from(byte))
}

/// Appends what the `&` that starts `text` stands for, and returns how many bytes that took.
/// <https://html.spec.whatwg.org/multipage/parsing.html#character-reference-state>
pub fn append_reference(text: &[u8], in_attribute: bool, output: &mut Vec<u8>) -> usize {
    let body = &text[1..];
    let reference = match body {
        // Hashing a name costs several times as much as these comparisons.
        [b'a', b'm', b'p', b';', ..] => Some((4, (0x26, 0))),
        [b'n', b'b', b's', b'p', b';', ..] => Some((5, (0xA0, 0))),
        [b'q', b'u', b'o', b't', b';', ..] => Some((5, (0x22, 0))),
        [b'l', b't', b';', ..] => Some((3, (0x3C, 0))),
        [b'g', b't', b';', ..] => Some((3, (0x3E, 0))),
        [b'#', b'x' | b'X', ..] => numeric(body, 2, 16),
        [b'#', ..] => numeric(body, 1, 10),
        [first, second, ..] if first.is_ascii_alphabetic() && second.is_ascii_alphabetic() => {
            named(body, in_attribute)
        }
        _ => None,
    };
    let (length, (first, second)) = reference.unwrap_or((0, (0x26, 0)));
    push_code_point(first, output);
    if second != 0 {
        push_code_point(second, output);
    }
    1 + length
}

/// Where a reference starts that more input could extend, or else `text.len()`.
pub fn unfinished_reference_start(text: &[u8]) -> usize {
    let continues = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'#';
    match text.iter().rposition(|byte| !continues(byte)) {
        Some(at) if text[at] == b'&' => at,
        _ => text.len(),
    }
}

/// The bytes taken after the ampersand, and one or two code points.
type Reference = (usize, (u32, u32));

/// Where the digits end, and their value, which stops rising just past the last code point.
#[inline(always)]
pub fn numeric_value(body: &[u8], digits_start: usize, radix: u32) -> (usize, u32) {
    let (mut end, mut value) = (digits_start, 0);
    while let Some(digit) = body.get(end).and_then(|&b| char::from(b).to_digit(radix)) {
        value = (value * radix + digit).min(0x11_0000);
        end += 1;
    }
    (end, value)
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#numeric-character-reference-end-state>
fn numeric(body: &[u8], digits_start: usize, radix: u32) -> Option<Reference> {
    let (end, value) = numeric_value(body, digits_start, radix);
    let code_point = match value {
        0 | 0xD800..=0xDFFF | 0x11_0000 => 0xFFFD,
        0x80..=0x9F => C1_REPLACEMENTS[value as usize - 0x80].map_or(value, u32::from),
        _ => value,
    };
    let semicolon = usize::from(body.get(end) == Some(&b';'));
    (end > digits_start).then_some((end + semicolon, (code_point, 0)))
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#named-character-reference-state>
pub fn named(body: &[u8], in_attribute: bool) -> Option<Reference> {
    let look_up = |length: usize| Some((length, *LEGACY_NAMES.get(&pack(&body[..length]))?));
    let candidates = body.iter().take(LONGEST_NAME + 1);
    let word = candidates.take_while(|b| b.is_ascii_alphanumeric()).count();
    if body.get(word) == Some(&b';')
        && let Ok(name) = str::from_utf8(&body[..=word])
        && let Some(&code_points) = NAMED_ENTITIES.get(name)
    {
        return Some((word + 1, code_points));
    }
    if in_attribute {
        // This keeps query strings such as `?a&copy=1` intact.
        let stands_alone = word <= LONGEST_LEGACY_NAME && body.get(word) != Some(&b'=');
        return stands_alone.then(|| look_up(word))?;
    }
    (2..=word.min(LONGEST_LEGACY_NAME)).rev().find_map(look_up)
}
