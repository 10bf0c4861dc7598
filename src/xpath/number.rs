//! Numbers as XPath reads, writes and rounds them. It has no exponents and no plus sign.

use crate::text::xml_chars::is_space;

/// The length of the unsigned number that `text` starts with, or zero.
pub fn literal_length(text: &[u8]) -> usize {
    let digits = |text: &[u8]| text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let whole = digits(text);
    match text[whole..].strip_prefix(b".").map(digits) {
        Some(fraction) if whole + fraction > 0 => whole + 1 + fraction,
        _ => whole,
    }
}

/// <https://www.w3.org/TR/1999/REC-xpath-19991116/#function-number>
pub fn parse(text: &[u8]) -> f64 {
    let text = &text[text.iter().take_while(|&&byte| is_space(byte)).count()..];
    let sign = usize::from(text.starts_with(b"-"));
    let (number, rest) = text.split_at(sign + literal_length(&text[sign..]));
    str::from_utf8(number)
        .ok()
        .filter(|_| rest.iter().all(|&byte| is_space(byte)))
        .and_then(|number| number.parse().ok())
        .unwrap_or(f64::NAN)
}

/// <https://www.w3.org/TR/1999/REC-xpath-19991116/#function-string>
pub fn format(number: f64) -> String {
    match number {
        0.0 => "0".into(),
        f64::INFINITY => "Infinity".into(),
        f64::NEG_INFINITY => "-Infinity".into(),
        // Rust writes the fewest digits that identify the number, and never an exponent.
        _ => number.to_string(),
    }
}

/// Rounds halves up, and keeps the sign of a zero. `(x + 0.5).floor()` would be wrong for
/// 0.49999999999999994, since the sum is itself rounded.
/// <https://www.w3.org/TR/1999/REC-xpath-19991116/#function-round>
pub fn round(number: f64) -> f64 {
    let below = number.floor();
    let rounded = if number - below >= 0.5 {
        below + 1.0
    } else {
        below
    };
    rounded.copysign(number)
}
