//! The image candidates of a `srcset` or `imagesrcset` attribute.

use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    /// Where the URL stands in the attribute's value. It is never empty.
    pub url: Range<usize>,
    /// `None` if the descriptors are wrong, in which case a browser passes the candidate over.
    pub descriptor: Option<Descriptor>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Descriptor {
    Width(u32),
    /// A pixel density, such as `2x`. It is 1 for a candidate with no descriptor.
    Density(f64),
}

/// <https://html.spec.whatwg.org/multipage/images.html#parse-a-srcset-attribute>
pub fn candidates(value: &[u8]) -> impl Iterator<Item = Candidate> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let is_url = |byte: &u8| *byte != b',' && !byte.is_ascii_whitespace();
        let start = at + value[at..].iter().position(is_url)?;
        let word = value[start..].split(u8::is_ascii_whitespace).next()?;
        // `a,b.jpg, c.jpg`: only the commas at the end of a URL end the candidate.
        let url = start..start + word.iter().rposition(is_url)? + 1;
        at = start + word.len();
        let tokens = match url.end == at {
            true => read_descriptors(value, &mut at),
            false => Vec::new(),
        };
        let descriptor = parse_descriptors(&tokens);
        Some(Candidate { url, descriptor })
    })
}

/// Reads up to the first comma outside parentheses.
fn read_descriptors<'a>(value: &'a [u8], at: &mut usize) -> Vec<&'a [u8]> {
    let (mut tokens, mut start, mut is_in_parentheses) = (Vec::new(), *at, false);
    loop {
        let byte = value.get(*at);
        let is_last = byte.is_none() || (byte == Some(&b',') && !is_in_parentheses);
        if is_last || (byte.is_some_and(u8::is_ascii_whitespace) && !is_in_parentheses) {
            tokens.extend(Some(&value[start..*at]).filter(|token| !token.is_empty()));
            start = *at + 1;
        }
        if is_last {
            return tokens;
        }
        is_in_parentheses = byte == Some(&b'(') || (is_in_parentheses && byte != Some(&b')'));
        *at += 1;
    }
}

fn parse_descriptors(tokens: &[&[u8]]) -> Option<Descriptor> {
    match *tokens {
        [] => Some(Descriptor::Density(1.0)),
        [[number @ .., b'x']] => density(number).map(Descriptor::Density),
        [[width @ .., b'w']] => positive_integer(width).map(Descriptor::Width),
        // The standard reserves a height, which may only go with a width.
        [[width @ .., b'w'], [height @ .., b'h']] | [[height @ .., b'h'], [width @ .., b'w']] => {
            positive_integer(height).and(positive_integer(width).map(Descriptor::Width))
        }
        _ => None,
    }
}

fn positive_integer(text: &[u8]) -> Option<u32> {
    let value = text.iter().try_fold(0u32, |value, &byte| {
        let digit = char::from(byte).to_digit(10)?;
        Some(value.saturating_mul(10).saturating_add(digit))
    });
    value.filter(|&value| value > 0)
}

/// <https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#valid-floating-point-number>
fn density(text: &[u8]) -> Option<f64> {
    let text = str::from_utf8(text).ok()?;
    // Rust also takes `+1`, `1.` and `inf`, which the standard does not.
    let is_valid = !text.starts_with('+') && !text.split(['e', 'E']).next()?.ends_with('.');
    let value: f64 = text.parse().ok()?;
    (is_valid && value.is_finite() && value >= 0.0).then_some(value)
}

#[cfg(test)]
mod tests {
    use super::Descriptor::{Density, Width};
    use super::*;

    fn parse(value: &str) -> Vec<(&str, Option<Descriptor>)> {
        let found = candidates(value.as_bytes());
        found.map(|it| (&value[it.url], it.descriptor)).collect()
    }

    const DESCRIPTORS: [(&str, Option<Descriptor>); 21] = [
        ("", Some(Density(1.0))),
        ("2x", Some(Density(2.0))),
        (".5x", Some(Density(0.5))),
        ("1e1x", Some(Density(10.0))),
        ("0x", Some(Density(0.0))),
        ("0480w", Some(Width(480))),
        ("480w\t320h", Some(Width(480))),
        ("320h 480w", Some(Width(480))),
        ("320h", None),
        ("0w", None),
        ("w", None),
        ("1.5w", None),
        ("480W", None),
        ("+1x", None),
        ("1.x", None),
        ("-1x", None),
        ("infx", None),
        ("1x 2x", None),
        ("1x 480w", None),
        ("f(a, b.jpg 2x)", None),
        ("1x ((,)", None),
    ];

    #[test]
    fn a_comma_inside_a_url_separates_nothing() {
        let one = Some(Density(1.0));
        assert_eq!(parse("a,b"), [("a,b", one)]);
        assert_eq!(parse(",a,, b,"), [("a", one), ("b", one)]);
        assert_eq!(parse("a 1x,b"), [("a", one), ("b", one)]);
        assert_eq!(parse("a (, b"), [("a", None)]);
        assert_eq!(parse(" ,\n"), []);
    }

    #[test]
    fn random_lists_give_back_their_candidates() {
        let urls = ["a", "é.png", "w_1,h_2/b", "data:a/b;base64,AA==", "(", "2x"];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let (mut value, mut expected) = (String::new(), Vec::new());
            for _ in 0..random.usize(..5) {
                let url = random.choice(urls).unwrap();
                let (text, descriptor) = random.choice(DESCRIPTORS).unwrap();
                let space = random.choice([" ", "\n\t", "\x0C"]).unwrap();
                let comma = random.choice([",", ", ", " ,,\r"]).unwrap();
                value += &match text.is_empty() && random.bool() {
                    true => format!("{url},{space}"),
                    false => format!("{url}{space}{text}{comma}"),
                };
                expected.push((url, descriptor));
            }
            assert_eq!(parse(&value), expected, "{value:?}");
        }
    }

    #[test]
    fn any_bytes_give_urls_in_order_with_no_separator_at_their_ends() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..5000 {
            let value: Vec<u8> = (0..random.usize(..24))
                .map(|_| *random.choice(b"a1xwh.e,, \n()\xFF").unwrap())
                .collect();
            let mut end = 0;
            for Candidate { url, .. } in candidates(&value) {
                assert!(end <= url.start && url.start < url.end);
                end = url.end;
                let url = &value[url];
                assert!(!url.starts_with(b",") && !url.ends_with(b","));
                assert!(!url.iter().any(u8::is_ascii_whitespace));
            }
        }
    }
}
