//! The inside of a start or end tag.

use super::token::AttributeSpans;
use crate::limits::MOST_ATTRIBUTES;
use crate::text::scan::find;

pub struct TagSpans {
    pub name_end: usize,
    /// Just past the `>`.
    pub end: usize,
    pub self_closing: bool,
}

#[inline(always)]
pub fn skip_whitespace(input: &[u8], mut at: usize) -> usize {
    while input.get(at).is_some_and(u8::is_ascii_whitespace) {
        at += 1;
    }
    at
}

/// Reads the tag whose name starts at `name_start`. `None` means that the input ends inside it.
/// <https://html.spec.whatwg.org/multipage/parsing.html#tag-name-state>
#[inline(always)]
pub fn read_tag(
    input: &[u8],
    name_start: usize,
    attributes: &mut Vec<AttributeSpans>,
) -> Option<TagSpans> {
    attributes.clear();
    let name_end = find(input, name_start, *b" >/\n\t\r\x0C");
    let mut at = name_end;
    loop {
        let (end, self_closing) = match *input.get(at)? {
            b'>' => (at + 1, false),
            b'/' if *input.get(at + 1)? == b'>' => (at + 2, true),
            b' ' | b'/' | b'\n' | b'\t' | b'\r' | b'\x0C' => {
                at += 1;
                continue;
            }
            _ => {
                let spans;
                (spans, at) = read_attribute(input, at)?;
                // Attributes past the limit are not stored. One too many is enough for a sink to
                // refuse the tag.
                if attributes.len() <= MOST_ATTRIBUTES {
                    attributes.push(spans);
                }
                continue;
            }
        };
        return Some(TagSpans {
            name_end,
            end,
            self_closing,
        });
    }
}

/// Reads one attribute, and also returns the position after it. That is past the end of the input
/// if the input ends inside the value.
/// <https://html.spec.whatwg.org/multipage/parsing.html#attribute-name-state>
#[inline(always)]
pub fn read_attribute(input: &[u8], name_start: usize) -> Option<(AttributeSpans, usize)> {
    // The first byte is part of the name even if it is `=`.
    let name_end = find(input, name_start + 1, *b"= >/\n\t\r\x0C");
    let mut at = skip_whitespace(input, name_end);
    let (mut value_start, mut value_end) = (name_end, name_end);
    if *input.get(at)? == b'=' {
        at = skip_whitespace(input, at + 1);
        if let quote @ (b'"' | b'\'') = *input.get(at)? {
            (value_start, value_end) = (at + 1, find(input, at + 1, [quote]));
            at = value_end + 1;
        } else {
            (value_start, value_end) = (at, find(input, at, *b" >\n\t\r\x0C"));
            at = value_end;
        }
    }
    let spans = AttributeSpans {
        name_start,
        name_end,
        value_start,
        value_end,
    };
    Some((spans, at))
}
