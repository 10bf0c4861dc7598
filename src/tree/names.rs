//! Name interning: a compile-time table for well-known names, and a hash index for the rest.

use super::edit::Table;
use super::{Editor, Name, NameId, Span, Storage, Tree, known};
use std::hash::BuildHasher;
use std::sync::LazyLock;

const KEY_BYTES: usize = 16;
const SLOT_BITS: u32 = 11;
const SLOT_COUNT: usize = 1 << SLOT_BITS;

/// A name's first bytes, padded with zeros.
const fn key_of(text: &[u8]) -> u128 {
    let mut bytes = [0; KEY_BYTES];
    let mut at = 0;
    while at < text.len() && at < KEY_BYTES {
        bytes[at] = text[at];
        at += 1;
    }
    u128::from_le_bytes(bytes)
}

#[inline(always)]
const fn slot_of(key: u128) -> usize {
    let folded = key as u64 ^ (key >> 64) as u64;
    (folded.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOT_BITS)) as usize
}

struct KnownIndex {
    /// Open addressing; zero, the empty name, marks a free slot.
    slots: [u16; SLOT_COUNT],
    keys: [u128; known::COUNT],
    lengths: [u8; known::COUNT],
}

static KNOWN: KnownIndex = {
    let mut index = KnownIndex {
        slots: [0; SLOT_COUNT],
        keys: [0; known::COUNT],
        lengths: [0; known::COUNT],
    };
    let mut id = 1;
    while id < known::COUNT {
        let text = known::TEXTS[id].as_bytes();
        index.keys[id] = key_of(text);
        index.lengths[id] = text.len() as u8;
        let mut slot = slot_of(index.keys[id]);
        while index.slots[slot] != 0 {
            slot = (slot + 1) % SLOT_COUNT;
        }
        index.slots[slot] = id as u16;
        id += 1;
    }
    index
};

#[inline(always)]
fn probe_known(key: u128, length: usize, confirm: impl Fn(usize) -> bool) -> Option<NameId> {
    let mut slot = slot_of(key);
    loop {
        let id = KNOWN.slots[slot] as usize;
        if id == 0 {
            return None;
        }
        if KNOWN.keys[id] == key && KNOWN.lengths[id] as usize == length && confirm(id) {
            return Some(NameId(id as u32));
        }
        slot = (slot + 1) % SLOT_COUNT;
    }
}

fn find_known(text: &[u8]) -> Option<NameId> {
    if text.is_empty() {
        return Some(known::EMPTY);
    }
    probe_known(key_of(text), text.len(), |id| {
        text.len() <= KEY_BYTES || known::TEXTS[id].as_bytes() == text
    })
}

/// The fast path for looking up a tag name: the known name that the first `length` bytes of
/// `source` spell, in any case. It also returns `None` for a long name, and when `source` ends soon
/// after the name, so the caller needs a fallback.
#[inline(always)]
pub fn lowercase_known(source: &[u8], length: usize) -> Option<NameId> {
    static MASKS: [u128; KEY_BYTES + 1] = {
        let mut masks = [0; KEY_BYTES + 1];
        let mut length = 1;
        while length <= KEY_BYTES {
            masks[length] = masks[length - 1] << 8 | 0xFF;
            length += 1;
        }
        masks
    };
    let block = source.first_chunk::<KEY_BYTES>()?;
    let written = u128::from_le_bytes(*block) & MASKS.get(length)?;
    // Lowercases eight bytes at once. It also changes some bytes that are not letters, but only
    // from and to bytes that no known name has.
    let fold = |word: u64| u128::from(word | (word & 0x4040_4040_4040_4040) >> 1);
    let key = fold(written as u64) | fold((written >> 64) as u64) << 64;
    probe_known(key, length, |_| true)
}

/// One seed for the process, since stores move between threads. It is random so that a page
/// cannot aim its names at one bucket.
static HASHER: LazyLock<foldhash::quality::RandomState> = LazyLock::new(Default::default);

fn bucket_of(qualified: &[u8], namespace: NameId, name_count: usize) -> usize {
    HASHER.hash_one((qualified, namespace)) as usize & ((1 << name_count.ilog2()) - 1)
}

impl<'a> Tree<'a> {
    #[inline]
    fn name_record(self, name: NameId) -> Option<&'a Name> {
        Some(&self.names[(name.0 as usize).checked_sub(known::COUNT)?])
    }

    #[inline]
    pub fn qualified_name(self, name: NameId) -> &'a [u8] {
        match self.name_record(name) {
            Some(record) => self.text(record.qualified),
            None => known::TEXTS[name.0 as usize].as_bytes(),
        }
    }

    /// The qualified name as the start of a longer slice, and its length, for fixed-size copies.
    #[inline]
    pub fn padded_name(self, name: NameId) -> (&'a [u8], usize) {
        static PADDED: [[u8; 64]; known::COUNT] = {
            let mut padded = [[0; 64]; known::COUNT];
            let mut id = 0;
            while id < known::COUNT {
                let text = known::TEXTS[id].as_bytes();
                padded[id].split_at_mut(text.len()).0.copy_from_slice(text);
                id += 1;
            }
            padded
        };
        match self.name_record(name) {
            Some(Name { qualified, .. }) => (
                &self.text[qualified.start as usize..],
                qualified.len as usize,
            ),
            None => (
                &PADDED[name.0 as usize],
                KNOWN.lengths[name.0 as usize].into(),
            ),
        }
    }

    /// The plain name that spells the local part.
    #[inline]
    pub fn local_name(self, name: NameId) -> NameId {
        self.name_record(name).map_or(name, |record| record.local)
    }

    /// The plain name that spells the namespace. For an element, see `element_namespace`.
    #[inline]
    pub fn namespace(self, name: NameId) -> NameId {
        self.name_record(name)
            .map_or(known::EMPTY, |record| record.namespace)
    }

    /// The prefix without its colon; empty when there is none.
    pub fn prefix(self, name: NameId) -> &'a [u8] {
        let qualified = self.qualified_name(name);
        let local = self.qualified_name(self.local_name(name));
        &qualified[..(qualified.len() - local.len()).saturating_sub(1)]
    }

    /// The plain name with this spelling, if the tree has it.
    pub fn find_name(self, text: &[u8]) -> Option<NameId> {
        find_known(text).or_else(|| self.find_record(text, known::EMPTY, None))
    }

    /// `local` is `None` for a plain name.
    fn find_record(
        self,
        qualified: &[u8],
        namespace: NameId,
        local: Option<NameId>,
    ) -> Option<NameId> {
        if self.names.is_empty() {
            return None;
        }
        let mut id = self.names[bucket_of(qualified, namespace, self.names.len())].bucket;
        while let Some(record) = self.name_record(id) {
            if record.namespace == namespace
                && record.local == local.unwrap_or(id)
                && self.text(record.qualified) == qualified
            {
                return Some(id);
            }
            id = record.next_in_bucket;
        }
        None
    }
}

impl<S: Storage> Editor<S> {
    /// A plain name: no namespace, and any colon is part of it.
    pub fn intern(&mut self, text: &[u8]) -> NameId {
        match self.tree().find_name(text) {
            Some(name) => name,
            None => self.add_name(text, known::EMPTY, None),
        }
    }

    /// A name whose local part starts at byte `local_start`. `namespace` is a plain name.
    pub fn intern_in(&mut self, namespace: NameId, qualified: &[u8], local_start: usize) -> NameId {
        let local = self.intern(&qualified[local_start..]);
        if namespace == known::EMPTY && local_start == 0 {
            return local;
        }
        match self.tree().find_record(qualified, namespace, Some(local)) {
            Some(name) => name,
            None => self.add_name(qualified, namespace, Some(local)),
        }
    }

    /// This tree's id for a name of another tree.
    pub fn import_name(&mut self, source: Tree, name: NameId) -> NameId {
        if (name.0 as usize) < known::COUNT {
            return name;
        }
        let namespace = self.intern(source.qualified_name(source.namespace(name)));
        let qualified = source.qualified_name(name);
        let local = source.qualified_name(source.local_name(name));
        self.intern_in(namespace, qualified, qualified.len() - local.len())
    }

    fn add_name(&mut self, text: &[u8], namespace: NameId, local: Option<NameId>) -> NameId {
        let position = self.names.len();
        let id = NameId((known::COUNT + position) as u32);
        let qualified: Span = self.add_text(text);
        self.names.append_all(&[Name {
            qualified,
            namespace,
            local: local.unwrap_or(id),
            ..Name::default()
        }]);
        if self.names.len().is_power_of_two() {
            for name in self.names.iter_mut() {
                name.bucket = known::EMPTY;
            }
            (0..position).for_each(|earlier| self.index_name(earlier));
        }
        self.index_name(position);
        id
    }

    fn index_name(&mut self, position: usize) {
        let name = self.names[position];
        let text = &self.text[name.qualified.range()];
        let bucket = bucket_of(text, name.namespace, self.names.len());
        self.names[position].next_in_bucket = self.names[bucket].bucket;
        self.names[bucket].bucket = NameId((known::COUNT + position) as u32);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tree::Arena;

    #[test]
    fn each_known_name_is_listed_once_and_found() {
        for (id, text) in known::TEXTS.iter().enumerate() {
            assert_eq!(
                find_known(text.as_bytes()),
                Some(NameId(id as u32)),
                "{text}"
            );
        }
        assert_eq!(
            lowercase_known(b"DiV class=abcdefghijk", 3),
            Some(known::DIV)
        );
        assert_eq!(lowercase_known(b"a\0 class=abcdefghijk", 2), None);
    }

    #[test]
    fn the_fast_path_folds_no_byte_but_a_capital() {
        for text in known::TEXTS
            .iter()
            .filter(|text| (1..=KEY_BYTES).contains(&text.len()))
        {
            for (at, byte) in (0..text.len()).flat_map(|at| (0..=255).map(move |byte| (at, byte))) {
                let mut source = [b'>'; KEY_BYTES];
                source[..text.len()].copy_from_slice(text.as_bytes());
                source[at] = byte;
                let expected = find_known(&source[..text.len()].to_ascii_lowercase());
                assert_eq!(lowercase_known(&source, text.len()), expected);
            }
        }
    }

    #[test]
    fn names_keep_their_ids_as_the_index_grows() {
        let mut arena = Arena::default();
        let texts: Vec<_> = (0..1000).map(|n| format!("data-{n}")).collect();
        let ids: Vec<_> = texts.iter().map(|t| arena.intern(t.as_bytes())).collect();
        for (text, id) in texts.iter().zip(ids) {
            assert_eq!(arena.tree().find_name(text.as_bytes()), Some(id));
            assert_eq!(arena.tree().qualified_name(id), text.as_bytes());
        }
    }

    #[test]
    fn a_prefixed_name_differs_from_a_plain_one_with_a_colon() {
        let mut arena = Arena::default();
        let plain = arena.intern(b"xlink:href");
        let prefixed = arena.intern_in(known::XLINK_NAMESPACE, b"xlink:href", 6);
        let tree = arena.tree();
        assert_eq!(
            (tree.local_name(plain), tree.prefix(plain)),
            (plain, &b""[..])
        );
        assert_eq!(tree.local_name(prefixed), known::HREF);
        assert_eq!(tree.prefix(prefixed), b"xlink");
    }
}
