//! What the `selectors` crate needs to know to parse for us.

use super::pseudo_class::PseudoClass;
use super::pseudo_element::PseudoElement;
use super::{Failure, InvalidSelector};
use cssparser::{Parser, ToCss};
use precomputed_hash::PrecomputedHash;
use selectors::parser::{Component, ParseRelative, SelectorImpl, SelectorList};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar;

/// A name or value, with its escapes resolved.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Word(pub Box<str>);

impl Word {
    pub fn bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }
}

impl From<&str> for Word {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl ToCss for Word {
    fn to_css<W: fmt::Write>(&self, output: &mut W) -> fmt::Result {
        cssparser::serialize_identifier(&self.0, output)
    }
}

/// Only the crate's matcher asks for hashes.
impl PrecomputedHash for Word {
    fn precomputed_hash(&self) -> u32 {
        0
    }
}

impl SelectorImpl for Grammar {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Word;
    type Identifier = Word;
    type LocalName = Word;
    type NamespaceUrl = Word;
    type NamespacePrefix = Word;
    type BorrowedNamespaceUrl = Word;
    type BorrowedLocalName = Word;
    type NonTSPseudoClass = PseudoClass;
    type PseudoElement = PseudoElement;
}

impl<'i> selectors::Parser<'i> for Grammar {
    type Impl = Self;
    type Error = InvalidSelector;

    fn parse_slotted(&self) -> bool {
        true
    }

    fn parse_part(&self) -> bool {
        true
    }

    fn parse_nth_child_of(&self) -> bool {
        true
    }

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    fn parse_parent_selector(&self) -> bool {
        true
    }

    fn parse_host(&self) -> bool {
        true
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Result<PseudoClass, Failure> {
        PseudoClass::plain(name)
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        arguments: &mut Parser<'i>,
        _after_part: bool,
    ) -> Result<PseudoClass, Failure> {
        PseudoClass::functional(name, arguments)
    }

    fn parse_pseudo_element(&self, name: &str) -> Result<PseudoElement, Failure> {
        PseudoElement::plain(name)
    }

    fn parse_functional_pseudo_element(
        &self,
        name: &str,
        arguments: &mut Parser<'i>,
    ) -> Result<PseudoElement, Failure> {
        PseudoElement::functional(name, arguments)
    }
}

pub fn failure(cause: String) -> Failure {
    Failure::custom(InvalidSelector::new(cause))
}

/// Parses a list of selectors that have no combinators.
pub fn compound_list(input: &mut Parser) -> Result<SelectorList<Grammar>, Failure> {
    let list = SelectorList::parse_disallow_pseudo(&Grammar, input, ParseRelative::No)?;
    let mut components = list.slice().iter().flat_map(|s| s.iter_raw_match_order());
    if components.any(Component::is_combinator) {
        return Err(failure("a combinator is not allowed here".into()));
    }
    Ok(list)
}
