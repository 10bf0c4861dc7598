//! The string functions, on WTF-8. Positions count UTF-16 units, so a pair can be cut in two.
//!
//! <https://www.w3.org/TR/1999/REC-xpath-19991116/#section-String-Functions>

use super::number::round;
use crate::text::wtf8::{self, to_units};
use crate::text::xml_chars::is_space;
use foldhash::HashMap;
use memchr::memmem;
use std::borrow::Cow;
use std::ops::Range;

pub type Text<'a> = Cow<'a, [u8]>;

pub fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| is_space(byte))
        .filter(|word| !word.is_empty())
}

fn from_units(units: &[u16]) -> Vec<u8> {
    let mut text = Vec::new();
    wtf8::encode(units, &mut text);
    text
}

fn has_surrogate(text: &[u8]) -> bool {
    memchr::memchr_iter(0xED, text).any(|at| text.get(at + 1) >= Some(&0xA0))
}

/// Encodes each surrogate pair as one code point, so that equal strings have equal bytes.
pub fn canonical(text: Text) -> Text {
    match has_surrogate(&text) {
        true => from_units(&to_units(&text)).into(),
        false => text,
    }
}

/// Encodes the two surrogates of each pair separately, so that a search by bytes is a search by
/// UTF-16 units.
fn split_surrogates(text: &[u8]) -> Vec<u8> {
    let mut halves = Vec::with_capacity(text.len());
    for unit in to_units(text) {
        wtf8::push_code_point(unit.into(), &mut halves);
    }
    halves
}

/// Whether a search by bytes could miss, because one side encodes a surrogate pair as one code
/// point and the other as two surrogates.
pub fn needs_split_surrogates(text: &[u8], sought: &[u8]) -> bool {
    !sought.is_ascii() && (has_surrogate(sought) || has_surrogate(text))
}

pub fn equal(left: &[u8], right: &[u8]) -> bool {
    // Two separate surrogates take six bytes and their pair takes four, so texts whose lengths
    // differ by more than half cannot be equal.
    let could_be_equal = left.len().abs_diff(right.len()) <= left.len().min(right.len()) / 2;
    could_be_equal && wtf8::equal(left, right)
}

pub fn starts_with(text: &[u8], start: &[u8]) -> bool {
    text.starts_with(start)
        || (needs_split_surrogates(text, start)
            && split_surrogates(text).starts_with(&split_surrogates(start)))
}

/// The text, perhaps encoded anew, and where in it `sought` first is.
pub fn find<'a>(text: Text<'a>, sought: &[u8]) -> Option<(Text<'a>, Range<usize>)> {
    let (text, sought): (Text, Text) = match needs_split_surrogates(&text, sought) {
        true => (
            split_surrogates(&text).into(),
            split_surrogates(sought).into(),
        ),
        false => (text, sought.into()),
    };
    let start = memmem::find(&text, &sought)?;
    Some((text, start..start + sought.len()))
}

pub fn slice(text: Text, range: Range<usize>) -> Text {
    match text {
        Cow::Borrowed(text) => text[range].into(),
        Cow::Owned(text) => text[range].to_vec().into(),
    }
}

/// <https://www.w3.org/TR/1999/REC-xpath-19991116/#function-substring>
pub fn substring(text: Text, start: f64, length: Option<f64>) -> Text {
    let start = round(start);
    let end = length.map_or(f64::INFINITY, |length| start + round(length));
    if start.is_nan() || end.is_nan() || start >= end {
        return Text::default();
    }
    // The casts saturate.
    let (start, end) = ((start - 1.0) as usize, (end - 1.0) as usize);
    let within = |count: usize| start.min(count)..end.min(count);
    let bytes = within(text.len());
    if text[..bytes.end].is_ascii() {
        return slice(text, bytes);
    }
    let units = to_units(&text);
    from_units(&units[within(units.len())]).into()
}

/// <https://www.w3.org/TR/1999/REC-xpath-19991116/#function-normalize-space>
pub fn normalize_space(text: &[u8]) -> Vec<u8> {
    let mut normalized = Vec::with_capacity(text.len());
    for word in words(text) {
        normalized.extend_from_slice(word);
        normalized.push(b' ');
    }
    normalized.pop();
    normalized
}

/// <https://www.w3.org/TR/1999/REC-xpath-19991116/#function-translate>
pub fn translate(text: &[u8], from: &[u8], to: &[u8]) -> Vec<u8> {
    // Both tables are filled backwards, since the first mention of a character counts.
    if from.is_ascii() && to.is_ascii() {
        let mut table: [Option<u8>; 256] = std::array::from_fn(|byte| Some(byte as u8));
        for (at, &byte) in from.iter().enumerate().rev() {
            table[usize::from(byte)] = to.get(at).copied();
        }
        return text
            .iter()
            .filter_map(|&byte| table[usize::from(byte)])
            .collect();
    }
    let to = to_units(to);
    let table: HashMap<u16, Option<u16>> = (to_units(from).into_iter().enumerate().rev())
        .map(|(at, unit)| (unit, to.get(at).copied()))
        .collect();
    let replace = |unit| table.get(&unit).copied().unwrap_or(Some(unit));
    from_units(
        &to_units(text)
            .into_iter()
            .filter_map(replace)
            .collect::<Vec<_>>(),
    )
}

/// Whether a language tag is `wanted`, or a variety of it.
/// <https://www.w3.org/TR/1999/REC-xpath-19991116/#function-lang>
pub fn is_language(tag: &[u8], wanted: &[u8]) -> bool {
    let [tag, wanted] = [tag, wanted].map(|text| String::from_utf8_lossy(text).to_lowercase());
    tag.strip_prefix(&wanted)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
}
