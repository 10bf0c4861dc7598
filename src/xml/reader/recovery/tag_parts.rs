//! Cuts a start tag into attributes, however they are quoted.

use super::scanner::Scanner;
use crate::text::scan;
use crate::text::xml_chars::{is_name_byte, is_space};
use crate::xml::repairs::Repair;
use std::ops::Range;

/// How far past a `<` the closing quote of a value is looked for.
const LONGEST_MARKUP_IN_VALUE: usize = 64 << 10;
/// What is taken off the ends of a value that does not start with a quote of XML's.
const STRAY_QUOTES: [&str; 5] = ["\\\"", "\"", "'", "“", "”"];

pub struct RawAttribute {
    pub name: Range<usize>,
    pub value: Range<usize>,
    pub end: usize,
    pub repair: Option<Repair>,
}

pub enum Part {
    Attribute(RawAttribute),
    Junk(Range<usize>),
    End {
        end: usize,
        is_empty: bool,
    },
    /// A `<` comes here, before any `>`.
    Unended(usize),
    CutShort,
}

/// The part at `from`, or after the white space there.
pub fn next_part(scanner: &Scanner, element: &[u8], from: usize) -> Part {
    let start = scanner.skip_space(from);
    let end_with = |length: usize| Part::End {
        end: start + length,
        is_empty: length > 1,
    };
    match scanner.byte(start) {
        None => Part::CutShort,
        Some(b'>') => end_with(1),
        Some(b'<') => Part::Unended(from),
        Some(b'/') => {
            let next = scanner.skip_space(start + 1);
            match scanner.byte(next) {
                None => Part::CutShort,
                Some(b'>') => end_with(next + 1 - start),
                Some(_) => Part::Junk(start..start + 1),
            }
        }
        Some(byte) if is_name_byte(byte) => {
            read_attribute(scanner, element, start).map_or(Part::CutShort, Part::Attribute)
        }
        Some(_) => Part::Junk(
            start..scanner.skip(start, |byte| {
                !is_name_byte(byte) && !is_space(byte) && !matches!(byte, b'<' | b'>' | b'/')
            }),
        ),
    }
}

/// `None` if the text ends inside it.
fn read_attribute(scanner: &Scanner, element: &[u8], start: usize) -> Option<RawAttribute> {
    let name = start..scanner.skip(start, is_name_byte);
    let sign = scanner.skip_space(name.end);
    let (value, end, repair) = if scanner.byte(sign)? != b'=' {
        (name.end..name.end, name.end, Some(Repair::MissingValue))
    } else {
        let at = scanner.skip_space(sign + 1);
        match scanner.byte(at)? {
            quote @ (b'"' | b'\'') => read_quoted(scanner, at + 1, quote)?,
            _ if at > sign + 1 && sees_attribute(scanner, at) => {
                (sign..sign, sign + 1, Some(Repair::MissingValue))
            }
            _ => {
                let is_link = element.eq_ignore_ascii_case(b"a") && scanner.sees(start, "href");
                read_unquoted(scanner, at, is_link)?
            }
        }
    };
    Some(RawAttribute {
        name,
        value,
        end,
        repair,
    })
}

/// The value, where its attribute ends, and what was wrong with it.
type Value = (Range<usize>, usize, Option<Repair>);

/// In `<a href=/news/>` the last slash is part of the URL. In other tags it closes the element.
fn read_unquoted(scanner: &Scanner, start: usize, is_link: bool) -> Option<Value> {
    // Word processors curl quotes, and such a value may hold spaces.
    if scanner.sees(start, "“") {
        let from = start + "“".len();
        let limit = scanner.find(from, [b'<', b'>', b'=']);
        if let Some(length) = memchr::memmem::find(&scanner.text[from..limit], "”".as_bytes()) {
            let end = from + length;
            return Some((from..end, end + "”".len(), Some(Repair::UnquotedValue)));
        }
    }
    let mut end = scanner.skip(start, |byte| {
        !is_space(byte) && byte != b'<' && byte != b'>'
    });
    if scanner.byte(end)? == b'>' && end > start && scanner.text[end - 1] == b'/' && !is_link {
        end -= 1;
    }
    let quotes = || STRAY_QUOTES.iter().map(|quote| quote.as_bytes());
    let mut value = start..end;
    let opening = quotes().find(|quote| scanner.text[value.clone()].starts_with(quote));
    value.start += opening.map_or(0, <[u8]>::len);
    let closing = quotes().find(|quote| scanner.text[value.clone()].ends_with(quote));
    value.end -= closing.map_or(0, <[u8]>::len);
    Some((value, end, Some(Repair::UnquotedValue)))
}

fn read_quoted(scanner: &Scanner, start: usize, quote: u8) -> Option<Value> {
    let text = scanner.text;
    let stop = scanner.find(start, [quote, b'<']);
    let value_to = |end: usize, repair| Some((start..end, end + 1, repair));
    let is_closed = scanner.byte(stop) == Some(quote);
    if is_closed {
        let is_regular =
            scanner.byte(stop + 1).is_none_or(is_space) || may_follow_value(scanner, stop + 1);
        if is_regular {
            return value_to(stop, None);
        }
        // `href="/a title="b"`: the quote opens the next value.
        if let [before @ .., b'='] = &text[start..stop]
            && let Some(space) = before.iter().rposition(|&byte| !is_name_byte(byte))
            && is_space(before[space])
        {
            return Some(unclosed_value(text, start..start + space));
        }
        if let Some(end) = find_outer_quote(scanner, stop, quote) {
            return value_to(end, Some(Repair::QuoteInValue));
        }
    } else if stop < text.len() {
        let limit = stop + LONGEST_MARKUP_IN_VALUE;
        let end = scanner.stop_at(scan::find(&text[..limit.min(text.len())], stop, [quote]));
        if end < limit.min(text.len())
            && text[end - 1] != b'='
            && may_follow_value(scanner, end + 1)
        {
            return value_to(end, None);
        }
    }
    match memchr::memchr(b'>', &text[start..stop]).map(|length| start + length) {
        Some(end) => Some(unclosed_value(
            text,
            start..end - usize::from(text[end - 1] == b'/'),
        )),
        None if is_closed => value_to(stop, None),
        None => (stop < text.len()).then(|| unclosed_value(text, start..stop)),
    }
}

/// The value may end with the wrong kind of quote.
fn unclosed_value(text: &[u8], range: Range<usize>) -> Value {
    let length = match text[range.clone()].trim_ascii_end() {
        [value @ .., b'"' | b'\''] | value => value.len(),
    };
    (
        range.start..range.start + length,
        range.end,
        Some(Repair::MissingQuote),
    )
}

/// The last quote of `title="The "Ark" sails"`, given the second.
fn find_outer_quote(scanner: &Scanner, mut at: usize, quote: u8) -> Option<usize> {
    loop {
        at = scanner.find(at + 1, [quote, b'<', b'>', b'=']);
        if scanner.byte(at)? != quote {
            return None;
        }
        if may_follow_value(scanner, at + 1) {
            return Some(at);
        }
    }
}

fn may_follow_value(scanner: &Scanner, from: usize) -> bool {
    let at = scanner.skip_space(from);
    scanner.sees(at, ">") || scanner.sees(at, "/>") || sees_attribute(scanner, at)
}

fn sees_attribute(scanner: &Scanner, at: usize) -> bool {
    scanner.sees_name(at) && scanner.sees(scanner.skip_space(at + scanner.word(at).len()), "=")
}
