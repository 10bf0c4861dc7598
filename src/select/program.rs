//! The compiled form of a selector.

use super::value::ValueTest;
use crate::tree::NameId;
use std::sync::Arc;

/// The index of a memo table: one for each part of a selector whose result can be cached by node.
#[derive(Clone, Copy)]
pub struct Slot(pub usize);

impl Slot {
    pub const LANGUAGE: Self = Self(0);
    pub const DIRECTION: Self = Self(1);
    pub const EDITABLE: Self = Self(2);
    pub const FIRST_FREE: Self = Self(3);
}

/// A complex selector: its rightmost compound, then steps leftwards.
pub struct Complex {
    pub subject: Compound,
    pub steps: Box<[Step]>,
}

/// An argument of `:has()`: steps rightwards from the element in question.
pub type Relative = Box<[Step]>;

/// A move across a combinator, and what must be found there.
pub struct Step {
    pub combinator: Combinator,
    pub compound: Compound,
    pub slot: Slot,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Combinator {
    Child,
    Descendant,
    NextSibling,
    LaterSibling,
}

#[derive(Default)]
pub struct Compound {
    pub tag: Option<Name>,
    /// The cheapest come first.
    pub tests: Vec<Test>,
}

pub enum Test {
    Never,
    Id(Box<[u8]>),
    Class(Box<[u8]>),
    Attribute(Box<AttributeTest>),
    NoNamespace,
    Namespace(Box<[u8]>),
    Root,
    Scope,
    ChildOfScope,
    NotScope,
    Empty,
    FirstChild,
    LastChild,
    Nth(Nth),
    State(State),
    CustomState(Box<[u8]>),
    Lang(Box<[Box<str>]>),
    Is(Box<[Complex]>),
    Not(Box<[Complex]>),
    Has(Box<[Relative]>),
    /// `&`: the selectors of the enclosing style rule, which all its nested rules share.
    Parent(Arc<[Complex]>),
    /// `:host`, with the argument of `:host()`.
    Host(Option<Box<Complex>>),
    HostContext(Box<[Complex]>),
}

/// The local name of an element or attribute. HTML documents look for it in lower case.
pub struct Name {
    pub written: Spelling,
    pub lower: Spelling,
}

pub struct Spelling {
    pub text: Box<[u8]>,
    pub id: Id,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Id {
    Known(NameId),
    /// A name that is not a known one, so each tree has its own id for it. The number distinguishes
    /// it from the selector's other names.
    PerTree(u32),
}

pub struct AttributeTest {
    pub name: Name,
    pub in_any_namespace: bool,
    /// Narrows `in_any_namespace` to one that a style sheet has declared a prefix for.
    pub namespace: Option<Box<[u8]>>,
    pub value: Option<(ValueTest, Case)>,
}

#[derive(Clone, Copy)]
pub enum Case {
    Sensitive,
    Insensitive,
    /// Insensitive on the HTML elements of an HTML document, as for `[type=TEXT]`.
    /// <https://html.spec.whatwg.org/multipage/semantics-other.html#case-sensitivity-of-selectors>
    InsensitiveInHtml,
}

/// Matches the positions `period × n + offset`, counted from 1.
pub struct Nth {
    pub period: i64,
    pub offset: i64,
    pub from_end: bool,
    pub among: Among,
    pub slot: Slot,
}

/// The siblings that count towards a position.
pub enum Among {
    All,
    SameType,
    Matching(Box<[Complex]>),
}

/// A pseudo-class whose meaning HTML defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Link,
    Defined,
    Focus,
    FocusVisible,
    FocusWithin,
    Modal,
    PopoverOpen,
    Target,
    Open,
    Paused,
    Muted,
    Ltr,
    Rtl,
    Checked,
    Default,
    Indeterminate,
    Disabled,
    Enabled,
    Required,
    Optional,
    ReadOnly,
    ReadWrite,
    PlaceholderShown,
    Valid,
    Invalid,
    InRange,
    OutOfRange,
}
