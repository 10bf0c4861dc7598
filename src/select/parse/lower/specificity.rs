//! The crate's own count leaves out `&`, unless that is replaced by a copy of the parent's list.
//!
//! <https://drafts.csswg.org/selectors-4/#specificity-rules>

use super::{Components, Parsed, components_of};
use crate::select::parse::pseudo_class::Meaning;
use crate::select::rules::Specificity;
use selectors::parser::Component;
use std::slice;

const NONE: Specificity = [0, 0, 0];
const ID: Specificity = [1, 0, 0];
const CLASS: Specificity = [0, 1, 0];
const TYPE: Specificity = [0, 0, 1];

fn add(first: Specificity, second: Specificity) -> Specificity {
    [0, 1, 2].map(|at| first[at].saturating_add(second[at]))
}

/// `parent` is the specificity of `&`.
pub fn specificity(selector: &Components, parent: Specificity) -> Specificity {
    let of = |selector: &Parsed| specificity(components_of(selector), parent);
    let highest = |list: &[Parsed]| list.iter().map(of).max().unwrap_or(NONE);
    let counts = selector.iter().map(|component| match component {
        Component::ID(_) => ID,
        Component::NonTSPseudoClass(class) => match &class.meaning {
            Meaning::HostContext(list) => add(CLASS, highest(list.slice())),
            _ => CLASS,
        },
        Component::Class(_)
        | Component::AttributeInNoNamespace { .. }
        | Component::AttributeInNoNamespaceExists { .. }
        | Component::AttributeOther(_)
        | Component::Root
        | Component::Empty
        | Component::Scope
        | Component::Nth(_) => CLASS,
        Component::NthOf(nth) => add(CLASS, highest(nth.selectors())),
        Component::Host(argument) => add(CLASS, highest(argument.as_slice())),
        Component::LocalName(_) | Component::PseudoElement(_) | Component::Part(_) => TYPE,
        Component::Slotted(argument) => add(TYPE, highest(slice::from_ref(argument))),
        Component::Is(list) | Component::Negation(list) => highest(list.slice()),
        Component::Has(list) => list.iter().map(|it| of(&it.selector)).max().unwrap_or(NONE),
        Component::ParentSelector => parent,
        _ => NONE,
    });
    counts.fold(NONE, add)
}
