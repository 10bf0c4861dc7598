//! The records of a tree. `lib/native/generated/layout.ts` is generated from them.

use bytemuck::{Pod, Zeroable};
use std::ops::Range;

/// An index into the node table. Zero is no node: a store keeps its header in that record.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct NodeId(pub u32);

impl NodeId {
    pub const NONE: Self = Self(0);
    /// The document or fragment that a parse or a copy starts with.
    pub const FIRST: Self = Self(1);

    #[inline]
    pub fn some(self) -> Option<Self> {
        (self != Self::NONE).then_some(self)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A well-known name, the same in every tree, or past those an entry in one tree's name table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct NameId(pub u32);

/// A run of bytes in the text table, or of records in the attribute table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Span {
    pub start: u32,
    pub len: u32,
}

impl Span {
    #[inline]
    pub fn between(start: usize, end: usize) -> Self {
        Self {
            start: start as u32,
            len: (end - start) as u32,
        }
    }

    #[inline]
    pub fn end(self) -> usize {
        self.start as usize + self.len as usize
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end()
    }
}

/// The DOM's `nodeType`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Element = 1,
    Attribute = 2,
    Text = 3,
    Cdata = 4,
    Instruction = 7,
    Comment = 8,
    Document = 9,
    Doctype = 10,
    Fragment = 11,
}

impl Kind {
    /// Whether a node's `data` is a run of attributes.
    #[inline]
    pub fn has_attributes(self) -> bool {
        matches!(self, Self::Element | Self::Doctype)
    }

    /// Whether a node's `data` is a run of text.
    #[inline]
    pub fn has_text(self) -> bool {
        self.is_text() || matches!(self, Self::Instruction | Self::Comment)
    }

    #[inline]
    pub fn is_text(self) -> bool {
        matches!(self, Self::Text | Self::Cdata)
    }
}

/// An element's namespace. The common three live here, so that their elements share plain names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ns {
    /// The namespace of the element's name, which may be none.
    Other = 0,
    Html = 1,
    Svg = 2,
    MathMl = 3,
}

/// Kept in a document node's `data.start`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum QuirksMode {
    #[default]
    NoQuirks = 0,
    LimitedQuirks = 1,
    Quirks = 2,
}

/// The flag bits of a [`Head`].
pub mod flag {
    /// The node belongs to the inert document that owns template contents.
    pub const INERT: u32 = 1 << 6;
    /// The element's `link` is its template contents or shadow root.
    pub const HOST: u32 = 1 << 7;
    /// What scripts have done to a form control. See [`crate::forms::live`].
    pub const CONTROL: u32 = 0xF << 8;
}

/// A node's kind, namespace, flags and name in one word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub struct Head(pub u32);

impl Head {
    pub const KIND_MASK: u32 = 0xF;
    pub const NS_SHIFT: u32 = 4;
    pub const NS_MASK: u32 = 3 << Self::NS_SHIFT;
    pub const NAME_SHIFT: u32 = 12;
    pub const NAME_LIMIT: usize = 1 << (32 - Self::NAME_SHIFT);

    #[inline]
    pub const fn of(kind: Kind) -> Self {
        Self(kind as u32)
    }

    #[inline]
    pub const fn element(ns: Ns, name: NameId) -> Self {
        Self(Kind::Element as u32 | (ns as u32) << Self::NS_SHIFT).with_name(name)
    }

    #[inline]
    pub const fn with_name(self, name: NameId) -> Self {
        Self(self.0 & ((1 << Self::NAME_SHIFT) - 1) | name.0 << Self::NAME_SHIFT)
    }

    #[inline]
    pub const fn with_flags(self, flags: u32, on: bool) -> Self {
        Self(if on { self.0 | flags } else { self.0 & !flags })
    }

    #[inline]
    pub fn is(self, kind: Kind) -> bool {
        self.0 & Self::KIND_MASK == kind as u32
    }

    #[inline]
    pub fn kind(self) -> Kind {
        match self.0 & Self::KIND_MASK {
            1 => Kind::Element,
            2 => Kind::Attribute,
            3 => Kind::Text,
            4 => Kind::Cdata,
            7 => Kind::Instruction,
            8 => Kind::Comment,
            9 => Kind::Document,
            10 => Kind::Doctype,
            _ => Kind::Fragment,
        }
    }

    #[inline]
    pub fn ns(self) -> Ns {
        match (self.0 & Self::NS_MASK) >> Self::NS_SHIFT {
            1 => Ns::Html,
            2 => Ns::Svg,
            3 => Ns::MathMl,
            _ => Ns::Other,
        }
    }

    #[inline]
    pub fn name(self) -> NameId {
        NameId(self.0 >> Self::NAME_SHIFT)
    }

    #[inline]
    pub fn has(self, flag: u32) -> bool {
        self.0 & flag != 0
    }
}

#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Node {
    pub head: Head,
    pub parent: NodeId,
    pub first_child: NodeId,
    /// The previous sibling. A first child points at the last one, which saves a link.
    pub previous: NodeId,
    pub next: NodeId,
    /// A host's fragment, that fragment's host, the form that the parser gave a control, or a
    /// document's focused element.
    pub link: NodeId,
    /// Text, or attributes. A doctype keeps its identifiers as two attributes.
    pub data: Span,
}

#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Attribute {
    pub name: NameId,
    pub value: Span,
}

/// A name that is not well known. A plain name has no namespace and is its own `local`.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Name {
    pub qualified: Span,
    /// The plain name that spells the namespace's URL.
    pub namespace: NameId,
    pub local: NameId,
    /// The table is its own hash index: this is the first name whose hash is this position.
    pub bucket: NameId,
    pub next_in_bucket: NameId,
}

/// How many records each table has, or has room for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Sizes {
    pub nodes: u32,
    pub attributes: u32,
    pub names: u32,
    pub text: u32,
}

impl Sizes {
    pub fn of_text(length: usize) -> Self {
        Self {
            text: u32::try_from(length).unwrap_or(u32::MAX),
            ..Self::default()
        }
    }

    pub fn bytes(self) -> usize {
        self.nodes as usize * size_of::<Node>()
            + self.attributes as usize * size_of::<Attribute>()
            + self.names as usize * size_of::<Name>()
            + self.text as usize
    }

    pub fn zip(self, other: Self, combine: impl Fn(u32, u32) -> u32) -> Self {
        Self {
            nodes: combine(self.nodes, other.nodes),
            attributes: combine(self.attributes, other.attributes),
            names: combine(self.names, other.names),
            text: combine(self.text, other.text),
        }
    }
}
