//! HTML's rules for reading numbers, dimensions, colours and font sizes, with results as CSS.

use cssparser::color::parse_named_color;

fn count_digits(text: &[u8]) -> usize {
    text.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// <https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#rules-for-parsing-non-negative-integers>
pub fn integer(text: &[u8]) -> Option<u32> {
    let text = text.trim_ascii_start();
    let text = text.strip_prefix(b"+").unwrap_or(text);
    str::from_utf8(&text[..count_digits(text)])
        .ok()?
        .parse()
        .ok()
}

pub fn pixels(text: &[u8]) -> Option<String> {
    integer(text).map(|number| format!("{number}px"))
}

/// <https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#rules-for-parsing-dimension-values>
pub fn dimension(text: &[u8]) -> Option<(f64, &'static str)> {
    let text = text.trim_ascii_start();
    let mut end = Some(count_digits(text)).filter(|&count| count > 0)?;
    if text.get(end) == Some(&b'.') {
        end += 1 + count_digits(&text[end + 1..]);
    }
    let number = str::from_utf8(&text[..end]).ok()?.parse().ok()?;
    match text.get(end) {
        Some(b'%') => Some((number, "%")),
        // Chromium ignores a relative length such as `2*`.
        Some(b'*') => None,
        _ => Some((number, "px")),
    }
}

pub fn length(text: &[u8]) -> Option<String> {
    dimension(text).map(|(number, unit)| format!("{number}{unit}"))
}

pub fn nonzero_length(text: &[u8]) -> Option<String> {
    dimension(text)
        .filter(|it| it.0 != 0.0)
        .and_then(|_| length(text))
}

/// <https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#rules-for-parsing-a-legacy-colour-value>
pub fn color(text: &[u8]) -> Option<String> {
    let trimmed = String::from_utf8_lossy(text.trim_ascii());
    if text.is_empty() || trimmed.eq_ignore_ascii_case("transparent") {
        return None;
    }
    let is_short_hex = matches!(trimmed.as_bytes(), [b'#', rest @ ..]
        if rest.len() == 3 && rest.iter().all(u8::is_ascii_hexdigit));
    if is_short_hex || parse_named_color(&trimmed).is_ok() {
        return Some(trimmed.into());
    }
    let units = trimmed
        .encode_utf16()
        .take(128)
        .skip(trimmed.starts_with('#').into());
    let to_digit = |unit: u16| {
        u8::try_from(unit)
            .ok()
            .filter(u8::is_ascii_hexdigit)
            .unwrap_or(b'0')
    };
    let mut digits: Vec<_> = units.map(to_digit).collect();
    let width = digits.len().div_ceil(3).max(1);
    digits.resize(3 * width, b'0');
    let mut start = width.saturating_sub(8);
    while width - start > 2 && digits.chunks(width).all(|part| part[start] == b'0') {
        start += 1;
    }
    let parts = digits
        .chunks(width)
        .map(|part| &part[start..width.min(start + 2)]);
    Some(parts.fold("#".into(), |hex, part| {
        format!("{hex}{:0>2}", String::from_utf8_lossy(part))
    }))
}

/// <https://html.spec.whatwg.org/multipage/rendering.html#rules-for-parsing-a-legacy-font-size>
pub fn font_size(text: &[u8]) -> Option<String> {
    const SIZES: [&str; 7] = [
        "x-small",
        "small",
        "medium",
        "large",
        "x-large",
        "xx-large",
        "xxx-large",
    ];
    let digits = |text: &[u8]| {
        text.first()
            .filter(|it| it.is_ascii_digit())
            .and_then(|_| integer(text))
    };
    let size = match text.trim_ascii_start() {
        [b'+', rest @ ..] => digits(rest)?.saturating_add(3),
        [b'-', rest @ ..] => 3u32.saturating_sub(digits(rest)?),
        rest => digits(rest)?,
    };
    Some(SIZES[size.clamp(1, 7) as usize - 1].into())
}
