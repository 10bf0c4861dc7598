//! The names and namespaces of one parse. Each name is checked and split once, when first seen.

use crate::text::xml_chars::is_name;
use foldhash::fast::RandomState;
use hashbrown::HashTable;
use std::hash::BuildHasher;
use std::ops::Range;

/// The name of an element or an attribute, or a part of one. They are numbered from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(pub u32);

impl Name {
    /// The prefix of a name that has none.
    pub const EMPTY: Self = Self(0);
    pub const XML: Self = Self(1);
    pub const XMLNS: Self = Self(2);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Namespace(pub u32);

impl Namespace {
    pub const NONE: Self = Self(0);
    pub const XML: Self = Self(1);
    pub const XMLNS: Self = Self(2);
}

/// Numbers texts in the order that they are added.
#[derive(Default)]
struct Texts {
    bytes: Vec<u8>,
    ranges: Vec<Range<usize>>,
    index: HashTable<u32>,
    hasher: RandomState,
}

impl Texts {
    #[inline(always)]
    fn get(&self, number: u32) -> &[u8] {
        &self.bytes[self.ranges[number as usize].clone()]
    }

    #[inline(always)]
    fn find(&self, text: &[u8]) -> Option<u32> {
        let hash = self.hasher.hash_one(text);
        (self.index.find(hash, |&number| self.get(number) == text)).copied()
    }

    fn add(&mut self, text: &[u8]) -> u32 {
        let (number, start) = (self.ranges.len() as u32, self.bytes.len());
        self.bytes.extend_from_slice(text);
        self.ranges.push(start..self.bytes.len());
        let hash = |&number: &u32| {
            let range = self.ranges[number as usize].clone();
            self.hasher.hash_one(&self.bytes[range])
        };
        self.index.insert_unique(hash(&number), number, hash);
        number
    }
}

pub(super) struct NameInfo {
    pub prefix: Name,
    pub local: Name,
    /// The namespace that this name is currently bound to as a prefix.
    pub binding: Option<Namespace>,
    /// The number of the last tag that had this name as an attribute, to detect duplicates.
    pub last_tag: u64,
    /// Where recovery keeps what it has learned about elements of this name.
    pub usage: Option<u16>,
}

pub struct Names {
    names: Texts,
    info: Vec<NameInfo>,
    namespaces: Texts,
}

impl Default for Names {
    fn default() -> Self {
        let mut names = Self {
            names: Texts::default(),
            info: Vec::with_capacity(32),
            namespaces: Texts::default(),
        };
        for (prefix, url) in [
            ("", ""),
            ("xml", "http://www.w3.org/XML/1998/namespace"),
            ("xmlns", "http://www.w3.org/2000/xmlns/"),
        ] {
            let prefix = names.add(prefix.as_bytes(), None);
            names.info_mut(prefix).binding = Some(names.intern_namespace(url.as_bytes()));
        }
        names
    }
}

impl Names {
    pub(super) fn len(&self) -> usize {
        self.info.len()
    }

    pub(super) fn namespace_count(&self) -> usize {
        self.namespaces.ranges.len()
    }

    /// Roughly how many bytes of memory the names take.
    pub(super) fn weight(&self) -> usize {
        let entries = self.len() + self.namespace_count();
        self.names.bytes.len() + self.namespaces.bytes.len() + entries * 64
    }

    #[inline(always)]
    pub fn text(&self, name: Name) -> &[u8] {
        self.names.get(name.0)
    }

    pub fn url(&self, namespace: Namespace) -> &[u8] {
        self.namespaces.get(namespace.0)
    }

    #[inline(always)]
    pub fn prefix(&self, name: Name) -> Name {
        self.info(name).prefix
    }

    #[inline(always)]
    pub fn local(&self, name: Name) -> Name {
        self.info(name).local
    }

    #[inline(always)]
    pub(super) fn info(&self, name: Name) -> &NameInfo {
        &self.info[name.0 as usize]
    }

    #[inline(always)]
    pub(super) fn info_mut(&mut self, name: Name) -> &mut NameInfo {
        &mut self.info[name.0 as usize]
    }

    /// Returns the name's number, or `None` if the text is no qualified name.
    /// <https://www.w3.org/TR/xml-names/#ns-qualnames>
    #[inline(always)]
    pub(super) fn intern(&mut self, text: &[u8]) -> Option<Name> {
        match self.names.find(text) {
            Some(number) => Some(Name(number)).filter(|&name| name != Name::EMPTY),
            None => self.add_qualified(text),
        }
    }

    pub(super) fn intern_namespace(&mut self, url: &[u8]) -> Namespace {
        Namespace((self.namespaces.find(url)).unwrap_or_else(|| self.namespaces.add(url)))
    }

    #[cold]
    fn add_qualified(&mut self, text: &[u8]) -> Option<Name> {
        let Some(colon) = memchr::memchr(b':', text) else {
            return is_name(text).then(|| self.add(text, None));
        };
        let (prefix, local) = (&text[..colon], &text[colon + 1..]);
        if local.contains(&b':') {
            return None;
        }
        let parts = (self.intern(prefix)?, self.intern(local)?);
        Some(self.add(text, Some(parts)))
    }

    fn add(&mut self, text: &[u8], parts: Option<(Name, Name)>) -> Name {
        let name = Name(self.names.add(text));
        let (prefix, local) = parts.unwrap_or((Name::EMPTY, name));
        self.info.push(NameInfo {
            prefix,
            local,
            binding: None,
            last_tag: 0,
            usage: None,
        });
        name
    }
}
