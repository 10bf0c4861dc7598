//! The `name="value"` pairs in a processing instruction's data, by the rules of "Associating Style
//! Sheets with XML documents".
//!
//! <https://www.w3.org/TR/xml-stylesheet/>

use crate::text::wtf8::push_code_point;
use crate::text::xml_chars::{is_char, is_name};

pub type PseudoAttribute = (Vec<u8>, Vec<u8>);

/// `None` unless the whole of `data` is well-formed pairs with distinct names.
pub fn parse(data: &[u8]) -> Option<Vec<PseudoAttribute>> {
    let mut attributes: Vec<PseudoAttribute> = Vec::new();
    let mut rest = data.trim_ascii_start();
    while !rest.is_empty() {
        let (name, after_name) = rest.split_at(memchr::memchr(b'=', rest)?);
        let name = name.trim_ascii_end();
        let (&quote, quoted) = after_name[1..].trim_ascii_start().split_first()?;
        if !is_name(name) || !matches!(quote, b'"' | b'\'') {
            return None;
        }
        let (value, after_value) = quoted.split_at(memchr::memchr(quote, quoted)?);
        if after_value.get(1).is_some_and(|b| !b.is_ascii_whitespace()) {
            return None;
        }
        attributes.push((name.to_vec(), decode_value(value)?));
        rest = after_value[1..].trim_ascii_start();
    }
    let mut names: Vec<_> = attributes.iter().map(|(name, _)| name).collect();
    names.sort_unstable();
    names.is_sorted_by(|a, b| a < b).then_some(attributes)
}

fn decode_value(mut rest: &[u8]) -> Option<Vec<u8>> {
    let mut value = Vec::new();
    while let Some(at) = memchr::memchr2(b'&', b'<', rest) {
        value.extend_from_slice(&rest[..at]);
        let reference = rest[at..].strip_prefix(b"&")?;
        let end = memchr::memchr(b';', reference)?;
        push_code_point(
            resolve(str::from_utf8(&reference[..end]).ok()?)?.into(),
            &mut value,
        );
        rest = &reference[end + 1..];
    }
    value.extend_from_slice(rest);
    Some(value)
}

fn resolve(reference: &str) -> Option<char> {
    let (digits, radix) = match reference {
        "amp" => return Some('&'),
        "lt" => return Some('<'),
        "gt" => return Some('>'),
        "quot" => return Some('"'),
        "apos" => return Some('\''),
        _ => match reference.strip_prefix("#x") {
            Some(digits) => (digits, 16),
            None => (reference.strip_prefix('#')?, 10),
        },
    };
    let number = u32::from_str_radix(digits, radix)
        .ok()
        .filter(|_| !digits.starts_with('+'))?;
    char::from_u32(number).filter(|_| is_char(number))
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn reads_pairs_and_references() {
        let pairs = [
            (b"a".to_vec(), b"<\"A".to_vec()),
            (b"b-c".to_vec(), Vec::new()),
        ];
        assert_eq!(
            parse(b" a = '&lt;\"&#x41;'\nb-c=\"\" "),
            Some(pairs.to_vec())
        );
    }

    #[test]
    fn one_fault_voids_the_whole() {
        for data in [
            "a=b",
            "a",
            "a='1'b='2'",
            "a='1' a='2'",
            "a='<'",
            "a='&x;'",
            "1='a'",
            "a×='b'",
            "a='",
        ] {
            assert_eq!(parse(data.as_bytes()), None, "{data}");
        }
    }
}
