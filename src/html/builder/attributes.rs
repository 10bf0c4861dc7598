//! Reads a start tag's attributes straight into the arena's attribute table.
//!
//! html5ever gets stand-ins for the few that its rules read: `type=hidden` on an `input`, and all
//! those of a formatting element, which it compares and copies.

use super::slow_path::atoms::{number_to_tendril, tendril_to_number};
use crate::html::tokenizer::{RawName, StartTag, Text};
use crate::tree::{Arena, Attribute, NameId, NodeId, Span, known, lowercase_known};
use hashbrown::HashTable;
use html5ever::{Attribute as StandIn, LocalName, QualName, local_name, ns};
use std::hash::BuildHasher;

const RECENT_NAMES: usize = 32;

#[derive(Default)]
pub struct AttributeReader {
    name_buffer: Vec<u8>,
    /// Names that are not well known, by a hash that is quick and need not be good.
    recent_names: [NameId; RECENT_NAMES],
    /// For each name id, the number of the last tag that had such an attribute.
    last_seen_in: Vec<u32>,
    tag_number: u32,
    /// How many names were sought in the tree's table.
    pub name_lookups: usize,
    /// The distinct attributes of formatting elements. The tree builder compares those elements
    /// and reopens them, so it carries their attributes as positions in this list.
    formatting: Vec<Attribute>,
    /// Positions in `formatting` with their hashes, so that growing does not read every value again.
    formatting_index: HashTable<(u32, u32)>,
    hasher: foldhash::fast::RandomState,
}

fn stand_in(local: LocalName, value: html5ever::tendril::StrTendril) -> StandIn {
    let name = QualName::new(None, ns!(), local);
    StandIn { name, value }
}

/// The table takes bits from both ends of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

pub fn hidden_type() -> Vec<StandIn> {
    vec![stand_in(local_name!("type"), "hidden".into())]
}

/// <https://html.spec.whatwg.org/multipage/parsing.html#formatting>
#[inline(always)]
pub fn is_formatting(name: NameId) -> bool {
    use known::{A, B, BIG, CODE, EM, FONT, I, NOBR, S, SMALL, STRIKE, STRONG, TT, U};
    matches!(
        name,
        A | B | BIG | CODE | EM | FONT | I | NOBR | S | SMALL | STRIKE | STRONG | TT | U
    )
}

/// The value of the attribute with this name in a run.
pub fn value_in(arena: &Arena, run: Span, name: NameId) -> Option<&[u8]> {
    let found = arena.attributes[run.range()]
        .iter()
        .find(|a| a.name == name)?;
    Some(arena.tree().text(found.value))
}

pub fn has_hidden_type(arena: &Arena, run: Span) -> bool {
    value_in(arena, run, known::TYPE).is_some_and(|value| value.eq_ignore_ascii_case(b"hidden"))
}

impl AttributeReader {
    #[inline(always)]
    pub fn intern(&mut self, arena: &mut Arena, name: RawName) -> NameId {
        lowercase_known(name.source, name.len).unwrap_or_else(|| self.intern_slowly(arena, name))
    }

    #[inline(never)]
    fn intern_slowly(&mut self, arena: &mut Arena, name: RawName) -> NameId {
        let written = &name.source[..name.len];
        let [middle, last] = [name.len / 2, name.len - 1].map(|at| usize::from(written[at]));
        let recent = &mut self.recent_names[(name.len * 7 + middle * 3 + last) % RECENT_NAMES];
        if arena.tree().qualified_name(*recent) != written {
            self.name_lookups += 1;
            self.name_buffer.clear();
            name.decode_into(&mut self.name_buffer);
            *recent = arena.intern(&self.name_buffer);
        }
        *recent
    }

    /// Adds the tag's attributes, less the duplicates, as a run at the table's end.
    #[inline(always)]
    pub fn read(&mut self, arena: &mut Arena, tag: &StartTag) -> Span {
        let start = arena.attributes.len();
        self.begin_tag();
        for (name, value) in tag.attributes() {
            self.add(arena, name, value);
        }
        Span::between(start, arena.attributes.len())
    }

    /// Follows `begin_tag`.
    #[inline(always)]
    pub fn add(&mut self, arena: &mut Arena, name: RawName, value: Text) {
        let name = self.intern(arena, name);
        if self.is_first_in_tag(name) {
            let value_start = arena.text.len();
            value.decode_into(&mut arena.text);
            let value = Span::between(value_start, arena.text.len());
            arena.attributes.push(Attribute { name, value });
        }
    }

    #[inline(always)]
    pub fn begin_tag(&mut self) {
        self.tag_number += 1;
    }

    #[inline(always)]
    pub fn is_first_in_tag(&mut self, name: NameId) -> bool {
        let position = name.0 as usize;
        if position >= self.last_seen_in.len() {
            self.last_seen_in.resize(position + known::COUNT, 0);
        }
        std::mem::replace(&mut self.last_seen_in[position], self.tag_number) != self.tag_number
    }

    /// `<body a=1><body a=2 b=3>`: gives each element those attributes of its repeated tags that it
    /// lacks, in the order of the tags.
    pub fn merge(&mut self, arena: &mut Arena, runs: &mut [(NodeId, Span)]) {
        runs.sort_by_key(|&(element, _)| element);
        for runs in runs.chunk_by(|left, right| left.0 == right.0) {
            let element = runs[0].0;
            self.begin_tag();
            for attribute in arena.tree().attributes_of(element) {
                self.is_first_in_tag(attribute.name);
            }
            for position in runs.iter().flat_map(|(_, run)| run.range()) {
                let attribute = arena.attributes[position];
                if self.is_first_in_tag(attribute.name) {
                    arena.append_attribute(element, attribute);
                }
            }
        }
    }

    /// What the tree builder must see of a run. For a formatting element that is all of it, and
    /// `restore` brings it back for each element made from the tag.
    pub fn stand_ins(&mut self, arena: &Arena, tag_name: NameId, run: Span) -> Vec<StandIn> {
        if is_formatting(tag_name) {
            self.formatting_stand_ins(arena, run)
        } else if tag_name == known::INPUT && has_hidden_type(arena, run) {
            hidden_type()
        } else {
            Vec::new()
        }
    }

    fn formatting_stand_ins(&mut self, arena: &Arena, run: Span) -> Vec<StandIn> {
        let text = &arena.text;
        let key = |attribute: &Attribute| (attribute.name, &text[attribute.value.range()]);
        let (formatting, hasher) = (&mut self.formatting, &self.hasher);
        let stand_ins = arena.attributes[run.range()].iter().map(|&attribute| {
            let hash = hasher.hash_one(key(&attribute)) as u32;
            let entry = self.formatting_index.entry(
                widen(hash),
                |&(position, other)| {
                    other == hash && key(&formatting[position as usize]) == key(&attribute)
                },
                |&(_, hash)| widen(hash),
            );
            let position = entry.or_insert_with(|| {
                formatting.push(attribute);
                (formatting.len() as u32 - 1, hash)
            });
            // Any of these three takes `<font>` out of foreign content.
            let local = match attribute.name {
                known::COLOR | known::FACE | known::SIZE => local_name!("color"),
                _ => local_name!("id"),
            };
            stand_in(local, number_to_tendril(position.get().0))
        });
        stand_ins.collect()
    }

    pub fn distinct_formatting_attributes(&self) -> usize {
        self.formatting.len()
    }

    pub fn restore(&self, arena: &mut Arena, stand_ins: &[StandIn]) -> Span {
        let start = arena.attributes.len();
        let original = |stand_in: &StandIn| self.formatting[tendril_to_number(&stand_in.value)];
        arena.attributes.extend(stand_ins.iter().map(original));
        Span::between(start, arena.attributes.len())
    }
}
