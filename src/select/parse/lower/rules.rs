//! Compiles the selectors of a style rule.

use super::specificity::specificity;
use super::{Components, Lowered, Lowering, components_of};
use crate::select::parse::grammar::Grammar;
use crate::select::program::{Complex, Compound, Test};
use crate::select::rules::{Enclosing, Numbering, RuleSelector, Target};
use crate::select::{Namespaces, Nesting, ParsedSelectors};
use selectors::parser::{Combinator, Component};

/// What one level of nested rules counts for in a chain, since it takes more stack than a compound.
const CHAIN_PER_NESTING: usize = 4;

impl RuleSelector {
    /// Leaves out the selectors that can never match, and those whose chains are too long.
    pub fn compile(
        selectors: &ParsedSelectors,
        enclosing: &Enclosing,
        numbering: &mut Numbering,
    ) -> Vec<Self> {
        let compile = |selector| {
            let mut lowering = Lowering::new(numbering, Some(enclosing));
            lowering.rule_selector(components_of(selector))
        };
        selectors
            .list()
            .slice()
            .iter()
            .filter_map(compile)
            .collect()
    }

    /// `:where(:scope)`, which the declarations directly inside an `@scope` rule have.
    pub fn for_scoping_root() -> Self {
        let subject = Compound {
            tag: None,
            tests: vec![Test::Scope],
        };
        Self {
            complex: Complex {
                subject,
                steps: [].into(),
            },
            target: Target::Subject,
            pseudo_element: "".into(),
            specificity: [0; 3],
        }
    }

    /// The canonical form of the second argument of `getComputedStyle`, if it is a pseudo-element.
    pub fn parse_pseudo_element(text: &str) -> Option<Box<str>> {
        let parsed = ParsedSelectors::parse(text, Nesting::None, &Namespaces::default())?;
        let [selector] = parsed.list().slice() else {
            return None;
        };
        let is_part_of_it = |component: &Component<Grammar>| {
            matches!(
                component,
                Component::PseudoElement(_) | Component::Combinator(Combinator::PseudoElement)
            )
        };
        let components = components_of(selector);
        (components.iter().all(is_part_of_it) && text.trim_ascii() == text)
            .then(|| split_pseudo_element(components))?
            .map(|(name, _)| name.into())
    }
}

impl Enclosing {
    /// The inside of a style rule that stands in this one.
    /// <https://drafts.csswg.org/css-nesting-1/#nest-selector>
    pub fn nest(&self, selectors: &ParsedSelectors, numbering: &mut Numbering) -> Self {
        let list = selectors.list().slice();
        let mut lowering = Lowering::new(numbering, Some(self));
        let parent = lowering.list(list).unwrap_or_default();
        let elements = list.iter().filter(|it| !it.has_pseudo_element());
        let specificities = elements.map(|it| specificity(components_of(it), self.specificity));
        Self {
            parent: Some(parent.into()),
            specificity: specificities.max().unwrap_or_default(),
            longest_chain: lowering.longest_chain,
            is_scoped: self.is_scoped,
        }
    }
}

/// Splits off the rightmost compound, if this combinator joins it.
fn split_last(selector: &Components, wanted: Combinator) -> Option<(&Components, &Components)> {
    let at = selector.iter().position(Component::is_combinator)?;
    (selector[at].as_combinator() == Some(wanted)).then(|| (&selector[..at], &selector[at + 1..]))
}

/// `None` for `::before:hover` and the like, since no pseudo-element is ever in a state.
fn split_pseudo_element(mut selector: &Components) -> Option<(String, &Components)> {
    let mut name = String::new();
    while let Some((last, rest)) = split_last(selector, Combinator::PseudoElement) {
        let [Component::PseudoElement(element)] = last else {
            return None;
        };
        name = match &element.1 {
            Some(arguments) => format!("::{}({}){name}", element.0, arguments.trim_ascii()),
            None => format!("::{}{name}", element.0),
        };
        selector = rest;
    }
    Some((name, selector))
}

impl Lowering<'_> {
    fn rule_selector(&mut self, whole: &Components) -> Option<RuleSelector> {
        let (pseudo_element, selector) = split_pseudo_element(whole)?;
        let crossing = split_last(selector, Combinator::SlotAssignment)
            .or_else(|| split_last(selector, Combinator::Part));
        let (target, selector) = match crossing {
            None => (Target::Subject, selector),
            Some(([Component::Slotted(argument)], rest)) => (
                Target::Slotted(self.compound(components_of(argument)).ok()?),
                rest,
            ),
            Some(([Component::Part(names), states @ ..], rest)) => {
                let names = names.iter().map(|name| name.bytes().into()).collect();
                (Target::Part(names, self.compound(states).ok()?), rest)
            }
            Some(_) => return None,
        };
        let complex = self.complex(selector).ok()?;
        let never_matches = matches!(complex.subject.tests.first(), Some(Test::Never));
        (!never_matches).then_some(RuleSelector {
            complex,
            target,
            pseudo_element: pseudo_element.into(),
            specificity: specificity(whole, self.enclosing?.specificity),
        })
    }

    /// `&` or `:scope` in a style rule.
    pub(super) fn reference(&mut self, component: &Component<Grammar>) -> Lowered<Test> {
        Ok(match (self.enclosing, component) {
            (
                Some(Enclosing {
                    parent: Some(list),
                    longest_chain,
                    ..
                }),
                Component::ParentSelector,
            ) => {
                self.admit_chain(longest_chain + CHAIN_PER_NESTING)?;
                Test::Parent(list.clone())
            }
            (
                Some(Enclosing {
                    is_scoped: true, ..
                }),
                _,
            ) => Test::Scope,
            _ => Test::Root,
        })
    }
}
