//! Writes selectors as Chromium does in `selectorText`. The `selectors` crate writes the simplest
//! parts, but has Firefox's form for others.
//!
//! <https://drafts.csswg.org/cssom/#serializing-selectors>

use super::grammar::{Grammar, Word};
use super::pseudo_class::is_listed;
use super::rule::{Namespaces, Nesting, ParsedSelectors};
use cssparser::{Parser, ToCss, Token, serialize_string};
use selectors::attr::{
    AttrSelectorOperator, NamespaceConstraint, ParsedAttrSelectorOperation, ParsedCaseSensitivity,
};
use selectors::parser::{Combinator, Component, Selector};
use std::fmt::{self, Write};

type Part = Component<Grammar>;

/// With `is_html`, the names of elements and attributes are in lower case.
pub fn serialize_list(list: &[Selector<Grammar>], is_html: bool) -> String {
    let mut writer = Writer {
        text: String::new(),
        is_html,
    };
    // Writing to a string cannot fail.
    let _ = writer.list(list);
    writer.text
}

struct Writer {
    text: String,
    is_html: bool,
}

impl Writer {
    fn list<'a>(&mut self, list: impl IntoIterator<Item = &'a Selector<Grammar>>) -> fmt::Result {
        let mut separator = "";
        for selector in list {
            // An invalid selector in `:is()` is left out, unless it has the `&` of a nested rule.
            let is_invalid = matches!(
                selector.iter_raw_match_order().next(),
                Some(Part::Invalid(_))
            );
            if !is_invalid || selector.has_parent_selector() {
                self.text.push_str(std::mem::replace(&mut separator, ", "));
                self.complex(selector)?;
            }
        }
        Ok(())
    }

    fn function<'a>(
        &mut self,
        start: &str,
        list: impl IntoIterator<Item = &'a Selector<Grammar>>,
    ) -> fmt::Result {
        self.text.push_str(start);
        self.list(list)?;
        self.text.write_char(')')
    }

    fn complex(&mut self, selector: &Selector<Grammar>) -> fmt::Result {
        // Compounds are stored right to left, and the parts of each from left to right.
        let parts = selector.iter_raw_match_order().as_slice();
        let mut combinators = parts.iter().rev().filter_map(Part::as_combinator);
        for compound in parts.rsplit(Part::is_combinator) {
            let combinator = combinators.next();
            let is_implied = matches!(
                compound,
                [Part::RelativeSelectorAnchor | Part::ImplicitScope]
            );
            let written = match combinator {
                Some(Combinator::Child) => " > ",
                Some(Combinator::NextSibling) => " + ",
                Some(Combinator::LaterSibling) => " ~ ",
                Some(Combinator::Descendant) => " ",
                _ => "",
            };
            self.compound(compound, combinator.is_some() && written.is_empty())?;
            self.text.push_str(if is_implied {
                written.trim_start()
            } else {
                written
            });
        }
        Ok(())
    }

    fn compound(&mut self, parts: &[Part], has_pseudo_element: bool) -> fmt::Result {
        let parts = match parts {
            [Part::DefaultNamespace(_), rest @ ..] => rest,
            _ => parts,
        };
        let parts = match parts {
            [Part::ExplicitUniversalType, rest @ ..] if has_pseudo_element || !rest.is_empty() => {
                rest
            }
            _ => parts,
        };
        parts.iter().try_for_each(|part| self.part(part))
    }

    fn part(&mut self, part: &Part) -> fmt::Result {
        match part {
            Part::LocalName(local) => self.name(&local.name),
            Part::AttributeInNoNamespaceExists { local_name, .. } => {
                self.text.push('[');
                self.name(local_name)?;
                self.text.write_char(']')
            }
            Part::AttributeInNoNamespace {
                local_name,
                operator,
                value,
                case_sensitivity,
            } => {
                self.text.push('[');
                self.name(local_name)?;
                self.attribute_value(*operator, value, *case_sensitivity)
            }
            Part::AttributeOther(other) => {
                self.text.push('[');
                match &other.namespace {
                    Some(NamespaceConstraint::Specific((prefix, _))) => {
                        write!(self.text, "{}|", prefix.to_css_string())?
                    }
                    Some(NamespaceConstraint::Any) => self.text.push_str("*|"),
                    None => {}
                }
                self.name(&other.local_name)?;
                match &other.operation {
                    ParsedAttrSelectorOperation::Exists => self.text.write_char(']'),
                    ParsedAttrSelectorOperation::WithValue {
                        operator,
                        case_sensitivity,
                        value,
                    } => self.attribute_value(*operator, value, *case_sensitivity),
                }
            }
            Part::Is(list) => self.function(":is(", list.slice()),
            Part::Where(list) => self.function(":where(", list.slice()),
            Part::Negation(list) => self.function(":not(", list.slice()),
            Part::Has(list) => self.function(":has(", list.iter().map(|one| &one.selector)),
            Part::Host(Some(selector)) => self.function(":host(", [selector]),
            Part::Slotted(selector) => self.function("::slotted(", [selector]),
            Part::NthOf(nth) => {
                Part::Nth(*nth.nth_data()).to_css(&mut self.text)?;
                // The list goes before the closing parenthesis.
                self.text.pop();
                self.function(" of ", nth.selectors())
            }
            Part::NonTSPseudoClass(class) => self.pseudo(":", &class.name, &class.arguments),
            Part::PseudoElement(element) => self.pseudo("::", &element.0, &element.1),
            _ => part.to_css(&mut self.text),
        }
    }

    fn name(&mut self, name: &Word) -> fmt::Result {
        match self.is_html {
            true => Word::from(&*name.0.to_ascii_lowercase()).to_css(&mut self.text),
            false => name.to_css(&mut self.text),
        }
    }

    fn attribute_value(
        &mut self,
        operator: AttrSelectorOperator,
        value: &Word,
        case: ParsedCaseSensitivity,
    ) -> fmt::Result {
        operator.to_css(&mut self.text)?;
        serialize_string(&value.0, &mut self.text)?;
        self.text.write_str(match case {
            ParsedCaseSensitivity::AsciiCaseInsensitive => " i]",
            ParsedCaseSensitivity::ExplicitCaseSensitive => " s]",
            _ => "]",
        })
    }

    fn pseudo(&mut self, colons: &str, name: &str, arguments: &Option<Box<str>>) -> fmt::Result {
        self.text.push_str(colons);
        cssparser::serialize_identifier(name, &mut self.text)?;
        let Some(arguments) = arguments else {
            return Ok(());
        };
        if is_listed("-webkit-any host-context cue", name)
            && let Some(parsed) =
                ParsedSelectors::parse(arguments, Nesting::None, &Namespaces::default())
        {
            return self.function("(", parsed.list().slice());
        }
        self.text.push('(');
        let arguments = match name {
            "picker" => arguments.to_ascii_lowercase(),
            _ => arguments.to_string(),
        };
        let mut input = Parser::new(&arguments);
        while let Ok(token) = input.next() {
            token.to_css(&mut self.text)?;
            if *token == Token::Comma {
                self.text.push(' ');
            }
        }
        self.text.write_char(')')
    }
}
