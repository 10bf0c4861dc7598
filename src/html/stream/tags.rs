//! Writes the names and strings inside one token.

use super::batch::Batch;
use super::feedback::lowercase;
use crate::html::builder::foreign::{ATTRIBUTE_SPELLINGS, ELEMENT_SPELLINGS, namespace_of};
use crate::html::tokenizer::{AttributeSpans, Escapes, RawName, StartTag, Text};
use crate::text::scan;
use crate::text::wtf8::count_units;
use crate::tree::{NameId, Ns, known, lowercase_known};
use std::collections::HashSet;

/// Up to this many attributes are compared in pairs to find repeats.
const FEW_ATTRIBUTES: usize = 16;

/// Turns rising positions in the tokenizer's buffer into offsets in the batch.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    pub position: usize,
    pub offset: usize,
    /// Whether the whole token is ASCII, so that its bytes and its UTF-16 units correspond.
    pub is_ascii: bool,
}

impl Cursor {
    #[inline(always)]
    fn offset_of(&mut self, input: &[u8], position: usize) -> usize {
        self.offset += match self.is_ascii {
            true => position - self.position,
            false => count_units(&input[self.position..position]),
        };
        self.position = position;
        self.offset
    }
}

/// The id of a known name, or else `EMPTY`.
#[inline(always)]
pub fn identify(name: RawName) -> NameId {
    const PADDED: usize = 32;
    let found = if name.source.len() >= PADDED {
        lowercase_known(name.source, name.len)
    } else {
        let mut padded = [0; PADDED];
        padded[..name.source.len()].copy_from_slice(name.source);
        lowercase_known(&padded, name.len)
    };
    found.unwrap_or(known::EMPTY)
}

#[inline(always)]
fn changes_in_name(byte: &u8) -> bool {
    byte.is_ascii_uppercase() || *byte == 0
}

/// `start` and `end` are the name's offsets.
#[inline(always)]
fn push_name(batch: &mut Batch, id: NameId, name: RawName, start: usize, end: usize) {
    if id != known::EMPTY {
        batch.push_known(id);
    } else if name.source[..name.len].iter().any(changes_in_name) {
        batch.push_written(|extras| name.decode_into(extras));
    } else {
        batch.push_range(start, end);
    }
}

/// `start` is the name's offset.
#[inline(always)]
pub fn push_tag_name(batch: &mut Batch, id: NameId, name: RawName, ns: Ns, start: usize) {
    if ns == Ns::Svg
        && let Some(spelling) = ELEMENT_SPELLINGS.get(&lowercase(name))
    {
        return batch.push_string(Some(spelling));
    }
    let end = match id {
        known::EMPTY => start + count_units(&name.source[..name.len]),
        _ => start + name.len,
    };
    push_name(batch, id, name, start, end);
}

#[inline(always)]
pub fn push_text(batch: &mut Batch, cursor: &mut Cursor, text: Text) {
    let ampersand = if text.escapes == Escapes::Raw {
        0
    } else {
        b'&'
    };
    let start = cursor.offset_of(text.input, text.start);
    let end = cursor.offset_of(text.input, text.end);
    if scan::find_before(text.input, text.start, text.end, [ampersand, b'\r', 0]) == text.end {
        batch.push_range(start, end);
    } else {
        batch.push_written(|extras| _ = text.decode_into(extras));
    }
}

/// Writes a tag's attributes, and returns whether a duplicate was dropped. With `may_hold_nul`,
/// names that are written differently may be duplicates, since NUL becomes U+FFFD.
#[inline(always)]
pub fn push_attributes(
    batch: &mut Batch,
    mut cursor: Cursor,
    tag: &StartTag,
    ns: Ns,
    may_hold_nul: bool,
) -> bool {
    let mut has_repeats = false;
    let input = tag.input;
    let written = |spans: &AttributeSpans| &input[spans.name_start..spans.name_end];
    let mut seen = (may_hold_nul || tag.spans.len() > FEW_ATTRIBUTES).then(HashSet::new);
    for (index, ((name, value), spans)) in tag.attributes().zip(tag.spans).enumerate() {
        let is_repeat = match &mut seen {
            Some(seen) => !seen.insert(lowercase(name)),
            None => (tag.spans[..index].iter())
                .any(|earlier| written(earlier).eq_ignore_ascii_case(written(spans))),
        };
        if is_repeat {
            has_repeats = true;
            continue;
        }
        let start = cursor.offset_of(input, spans.name_start);
        let name_end = cursor.offset_of(input, spans.name_end);
        let (spelling, namespace) = match ns {
            Ns::Html => (None, known::EMPTY),
            _ => adjust_attribute(ns, &lowercase(name)),
        };
        match spelling {
            Some(_) => batch.push_string(spelling),
            None => push_name(batch, identify(name), name, start, name_end),
        }
        push_text(batch, &mut cursor, value);
        // parse5 leaves out a `=` that no value follows.
        let end = match spans.end(input) {
            end if end <= spans.value_start => name_end,
            end => cursor.offset_of(input, end),
        };
        batch
            .words
            .extend([start as i32, end as i32, namespace.0 as i32]);
    }
    has_repeats
}

/// Whether a tag that ends at `end` is surely written as the rewriter would write it.
#[inline]
pub fn is_canonical(tag: &StartTag, end: usize) -> bool {
    let input = tag.input;
    let is_plain = |name: &[u8]| !name.iter().any(changes_in_name);
    let name_start = input.len() - tag.name.source.len();
    let mut at = name_start + tag.name.len;
    if !is_plain(&input[name_start..at]) {
        return false;
    }
    for spans in tag.spans {
        // 0xA0 is the second byte of a no-break space, which is written as `&nbsp;`.
        let escaped = [b'&', b'<', b'>', b'\r', 0, 0xA0];
        let is_canonical = input[at..spans.name_start] == *b" "
            && input[spans.name_end..spans.value_start] == *b"=\""
            && is_plain(&input[spans.name_start..spans.name_end])
            && scan::find_before(input, spans.value_start, spans.value_end, escaped)
                == spans.value_end;
        if !is_canonical {
            return false;
        }
        at = spans.value_end + 1;
    }
    end == at + 1 + usize::from(tag.self_closing)
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#adjust-foreign-attributes>
fn adjust_attribute(ns: Ns, name: &[u8]) -> (Option<&'static [u8]>, NameId) {
    let spelling = match (ns, name) {
        (Ns::MathMl, b"definitionurl") => Some(&b"definitionURL"[..]),
        (Ns::Svg, _) => ATTRIBUTE_SPELLINGS.get(name).copied(),
        _ => None,
    };
    (
        spelling,
        namespace_of(name).map_or(known::EMPTY, |(id, _)| id),
    )
}
