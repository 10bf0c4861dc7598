//! The selectors of a style sheet's rules, which unlike a query's can be nested and use namespaces.

use super::grammar::{Grammar, Word};
use super::pseudo_class::PseudoClass;
use super::pseudo_element::{PseudoElement, has_pseudo_element};
use super::serialize::serialize_list;
use super::{Failure, InvalidSelector, MAX_LENGTH};
use cssparser::Parser;
use selectors::parser::{Component, ParseRelative, SelectorList};
use std::collections::HashMap;

/// How deep the brackets of a rule's selector may nest.
const MAX_DEPTH: u8 = 64;

/// What a selector such as `> li` is relative to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nesting {
    None,
    /// The nearest of the enclosing style rules and `@scope` rules is a style rule.
    Style,
    Scope,
}

/// A sheet's `@namespace` rules.
#[derive(Default)]
pub struct Namespaces(HashMap<Box<str>, Word>);

impl Namespaces {
    /// An empty prefix declares the default namespace.
    pub fn declare(&mut self, prefix: &str, url: &str) {
        self.0.insert(prefix.into(), url.into());
    }
}

/// A valid selector list, not yet compiled.
pub struct ParsedSelectors(SelectorList<Grammar>);

impl ParsedSelectors {
    pub fn parse(text: &str, nesting: Nesting, namespaces: &Namespaces) -> Option<Self> {
        let grammar = RuleGrammar {
            namespaces,
            is_forgiving: true,
        };
        grammar.parse(text, nesting)
    }

    /// <https://drafts.csswg.org/css-conditional-4/#dfn-support-selector>
    pub fn is_supported(text: &str) -> bool {
        let grammar = RuleGrammar {
            namespaces: &Namespaces::default(),
            is_forgiving: false,
        };
        (grammar.parse(text, Nesting::None)).is_some_and(|parsed| parsed.0.len() == 1)
    }

    pub fn has_pseudo_element(&self) -> bool {
        (self.0.slice().iter()).any(|selector| has_pseudo_element(selector) == Ok(true))
    }

    /// <https://drafts.csswg.org/cssom/#serialize-a-group-of-selectors>
    pub fn serialize(&self, is_html: bool) -> String {
        serialize_list(self.0.slice(), is_html)
    }

    pub(in crate::select) fn list(&self) -> &SelectorList<Grammar> {
        &self.0
    }
}

struct RuleGrammar<'a> {
    namespaces: &'a Namespaces,
    /// Whether `:is()` may hold an invalid selector, and `::-webkit-` be followed by anything.
    is_forgiving: bool,
}

impl RuleGrammar<'_> {
    fn parse(&self, text: &str, nesting: Nesting) -> Option<ParsedSelectors> {
        if text.len() > MAX_LENGTH {
            return None;
        }
        let relative = match nesting {
            Nesting::None => ParseRelative::No,
            Nesting::Style => ParseRelative::ForNesting,
            Nesting::Scope => ParseRelative::ForScope,
        };
        let mut input = Parser::new(text);
        input.set_nested_block_limit(MAX_DEPTH);
        let list = SelectorList::parse(self, &mut input, relative).ok()?;
        let is_valid = list.slice().iter().all(|selector| {
            let mut parts = selector.iter_raw_match_order();
            let is_unknown = |part: &Component<Grammar>| {
                matches!(part, Component::PseudoElement(element) if element.is_unknown())
            };
            has_pseudo_element(selector).is_ok() && (self.is_forgiving || !parts.any(is_unknown))
        });
        is_valid.then_some(ParsedSelectors(list))
    }
}

impl<'i> selectors::Parser<'i> for RuleGrammar<'_> {
    type Impl = Grammar;
    type Error = InvalidSelector;

    fn default_namespace(&self) -> Option<Word> {
        self.namespaces.0.get("").cloned()
    }

    fn namespace_for_prefix(&self, prefix: &Word) -> Option<Word> {
        self.namespaces.0.get(&prefix.0).cloned()
    }

    fn allow_forgiving_selectors(&self) -> bool {
        self.is_forgiving
    }

    fn parse_slotted(&self) -> bool {
        Grammar.parse_slotted()
    }

    fn parse_part(&self) -> bool {
        Grammar.parse_part()
    }

    fn parse_nth_child_of(&self) -> bool {
        Grammar.parse_nth_child_of()
    }

    fn parse_is_and_where(&self) -> bool {
        Grammar.parse_is_and_where()
    }

    fn parse_has(&self) -> bool {
        Grammar.parse_has()
    }

    fn parse_parent_selector(&self) -> bool {
        Grammar.parse_parent_selector()
    }

    fn parse_host(&self) -> bool {
        Grammar.parse_host()
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Result<PseudoClass, Failure> {
        Grammar.parse_non_ts_pseudo_class(name)
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        arguments: &mut Parser<'i>,
        after_part: bool,
    ) -> Result<PseudoClass, Failure> {
        let start = arguments.position();
        let mut class =
            Grammar.parse_non_ts_functional_pseudo_class(name, arguments, after_part)?;
        class.arguments = Some(arguments.slice_from(start).into());
        Ok(class)
    }

    fn parse_pseudo_element(&self, name: &str) -> Result<PseudoElement, Failure> {
        Grammar.parse_pseudo_element(name)
    }

    fn parse_functional_pseudo_element(
        &self,
        name: &str,
        arguments: &mut Parser<'i>,
    ) -> Result<PseudoElement, Failure> {
        let start = arguments.position();
        let mut element = Grammar.parse_functional_pseudo_element(name, arguments)?;
        element.1 = Some(arguments.slice_from(start).into());
        Ok(element)
    }
}
