//! From the `selectors` crate's syntax tree to the compiled form.

mod rules;
mod specificity;

use super::grammar::{Grammar, Word};
use super::pseudo_class::Meaning;
use super::pseudo_element::has_pseudo_element;
use super::{InvalidSelector, MAX_CHAIN};
use crate::select::program::{
    Among, AttributeTest, Case, Combinator, Complex, Compound, Id, Name, Nth, Relative, Slot,
    Spelling, Step, Test,
};
use crate::select::rules::{Enclosing, Numbering};
use crate::select::value::{ValueTest, is_token};
use crate::tree::Tree;
use selectors::attr::{
    AttrSelectorOperator, NamespaceConstraint, ParsedAttrSelectorOperation, ParsedCaseSensitivity,
};
use selectors::parser::{self as syntax, Component, NthSelectorData};

type Parsed = syntax::Selector<Grammar>;
/// The parts of a complex selector, with its compounds from right to left.
type Components = [Component<Grammar>];
type Lowered<T> = Result<T, InvalidSelector>;

/// An empty tree, for looking up the known names, which are the same in every tree.
const EMPTY_TREE: Tree = Tree {
    nodes: &[],
    attributes: &[],
    names: &[],
    text: &[],
};

/// Compiles a selector list, and also returns how often it has `:scope`, at any depth.
pub fn lower(list: &[Parsed]) -> Lowered<(Box<[Complex]>, usize)> {
    let mut numbering = Numbering::default();
    let mut lowering = Lowering::new(&mut numbering, None);
    Ok((lowering.list(list)?, lowering.scope_count))
}

struct Lowering<'a> {
    numbering: &'a mut Numbering,
    /// What `&` and `:scope` stand for, if the selector is a style rule's.
    enclosing: Option<&'a Enclosing>,
    scope_count: usize,
    /// The compounds of the complex selectors that enclose the one at hand.
    chain: usize,
    longest_chain: usize,
}

impl<'a> Lowering<'a> {
    fn new(numbering: &'a mut Numbering, enclosing: Option<&'a Enclosing>) -> Self {
        Self {
            numbering,
            enclosing,
            scope_count: 0,
            chain: 0,
            longest_chain: 0,
        }
    }

    fn list(&mut self, list: &[Parsed]) -> Lowered<Box<[Complex]>> {
        let mut lowered = Vec::with_capacity(list.len());
        for selector in list {
            if !has_pseudo_element(selector)? {
                lowered.push(self.complex(components_of(selector))?);
            }
        }
        Ok(lowered.into())
    }

    fn complex(&mut self, selector: &Components) -> Lowered<Complex> {
        let mut compounds = self.compounds(selector)?.into_iter();
        Ok(Complex {
            subject: compounds.next().unwrap_or_default(),
            steps: self.steps(selector, compounds).into(),
        })
    }

    fn relative(&mut self, selector: &Components) -> Lowered<Relative> {
        // Each compound pairs with the combinator on its left, so the anchor drops out.
        let compounds = self.compounds(selector)?.into_iter();
        Ok(self.steps(selector, compounds).into_iter().rev().collect())
    }

    /// Pairs compounds with the selector's combinators, both from right to left.
    fn steps(
        &mut self,
        selector: &Components,
        compounds: impl Iterator<Item = Compound>,
    ) -> Vec<Step> {
        let combinators = selector.iter().filter_map(Component::as_combinator);
        let step = |(combinator, compound)| Step {
            combinator: match combinator {
                syntax::Combinator::Child => Combinator::Child,
                syntax::Combinator::NextSibling => Combinator::NextSibling,
                syntax::Combinator::LaterSibling => Combinator::LaterSibling,
                _ => Combinator::Descendant,
            },
            compound,
            slot: self.slot(),
        };
        combinators.zip(compounds).map(step).collect()
    }

    /// Compiles the selector's compounds, from right to left.
    fn compounds(&mut self, selector: &Components) -> Lowered<Vec<Compound>> {
        let runs = selector.split(Component::is_combinator);
        let count = runs.clone().count();
        self.admit_chain(count)?;
        self.chain += count;
        let compounds = runs.map(|run| self.compound(run)).collect();
        self.chain -= count;
        compounds
    }

    fn admit_chain(&mut self, count: usize) -> Lowered<()> {
        if self.chain + count > MAX_CHAIN {
            let cause = format!("more than {MAX_CHAIN} compound selectors in a chain");
            return Err(InvalidSelector::new(cause));
        }
        self.longest_chain = self.longest_chain.max(self.chain + count);
        Ok(())
    }

    fn compound(&mut self, components: &Components) -> Lowered<Compound> {
        let Compound { mut tag, mut tests } = Compound::default();
        for component in components {
            match component {
                Component::LocalName(local) => tag = Some(self.name(&local.name)),
                Component::ExplicitUniversalType | Component::ExplicitAnyNamespace => {}
                Component::Nth(nth) if nth.ty.is_only() => {
                    let of_type = nth.ty.is_of_type();
                    tests.push(self.position(&NthSelectorData::first(of_type)));
                    tests.push(self.position(&NthSelectorData::last(of_type)));
                }
                _ => tests.push(self.test(component)?),
            }
        }
        tests.sort_by_key(cost);
        Ok(Compound { tag, tests })
    }

    fn test(&mut self, component: &Component<Grammar>) -> Lowered<Test> {
        Ok(match component {
            Component::ID(id) => Test::Id(id.bytes().into()),
            Component::Class(class) if is_token(class.bytes()) => Test::Class(class.bytes().into()),
            Component::AttributeInNoNamespaceExists { local_name, .. } => {
                self.attribute(local_name, None, None)
            }
            Component::AttributeInNoNamespace {
                local_name,
                operator,
                value,
                case_sensitivity,
            } => {
                let value = value_test(*operator, value, *case_sensitivity);
                self.attribute(local_name, None, Some(value))
            }
            Component::AttributeOther(other) => {
                let value = match &other.operation {
                    ParsedAttrSelectorOperation::Exists => None,
                    ParsedAttrSelectorOperation::WithValue {
                        operator,
                        case_sensitivity,
                        value,
                    } => Some(value_test(*operator, value, *case_sensitivity)),
                };
                self.attribute(&other.local_name, other.namespace(), value)
            }
            Component::ExplicitNoNamespace => Test::NoNamespace,
            Component::DefaultNamespace(url) | Component::Namespace(_, url) => {
                Test::Namespace(url.bytes().into())
            }
            Component::Root => Test::Root,
            Component::Scope | Component::ImplicitScope | Component::ParentSelector
                if self.enclosing.is_some() =>
            {
                self.reference(component)?
            }
            Component::Host(argument) => {
                let argument = argument.as_ref().map(|it| self.complex(components_of(it)));
                Test::Host(argument.transpose()?.map(Box::new))
            }
            Component::Scope | Component::ParentSelector => {
                self.scope_count += 1;
                Test::Scope
            }
            Component::Empty => Test::Empty,
            Component::Nth(nth) => self.position(nth),
            Component::NthOf(nth) => {
                let among = Among::Matching(self.list(nth.selectors())?);
                self.nth(nth.nth_data(), among)
            }
            Component::Is(list) | Component::Where(list) => Test::Is(self.list(list.slice())?),
            Component::Negation(list) => Test::Not(self.list(list.slice())?),
            Component::Has(list) => {
                let relatives = list
                    .iter()
                    .map(|entry| self.relative(components_of(&entry.selector)));
                Test::Has(relatives.collect::<Lowered<_>>()?)
            }
            Component::NonTSPseudoClass(class) => match &class.meaning {
                Meaning::Never => Test::Never,
                Meaning::State(state) => Test::State(*state),
                Meaning::CustomState(name) => Test::CustomState(name.as_bytes().into()),
                Meaning::Lang(ranges) => Test::Lang(ranges.clone()),
                Meaning::Any(list) => Test::Is(self.list(list.slice())?),
                Meaning::HostContext(list) => Test::HostContext(self.list(list.slice())?),
            },
            // These never match: a class with a space in it, and an invalid selector inside `:is()`.
            _ => Test::Never,
        })
    }

    fn attribute(
        &mut self,
        name: &Word,
        namespace: Option<NamespaceConstraint<&Word>>,
        value: Option<(ValueTest, Case)>,
    ) -> Test {
        Test::Attribute(Box::new(AttributeTest {
            name: self.name(name),
            in_any_namespace: namespace.is_some(),
            namespace: match namespace {
                Some(NamespaceConstraint::Specific(url)) => Some(url.bytes().into()),
                _ => None,
            },
            value,
        }))
    }

    fn position(&mut self, nth: &NthSelectorData) -> Test {
        match (nth.is_simple_edge(), nth.ty.is_from_end()) {
            (true, false) => Test::FirstChild,
            (true, true) => Test::LastChild,
            _ if nth.ty.is_of_type() => self.nth(nth, Among::SameType),
            _ => self.nth(nth, Among::All),
        }
    }

    fn nth(&mut self, nth: &NthSelectorData, among: Among) -> Test {
        Test::Nth(Nth {
            period: nth.an_plus_b.0.into(),
            offset: nth.an_plus_b.1.into(),
            from_end: nth.ty.is_from_end(),
            among,
            slot: self.slot(),
        })
    }

    fn name(&mut self, written: &Word) -> Name {
        Name {
            written: self.spelling(written.bytes()),
            lower: self.spelling(&written.bytes().to_ascii_lowercase()),
        }
    }

    fn spelling(&mut self, text: &[u8]) -> Spelling {
        let id = EMPTY_TREE.find_name(text).map(Id::Known);
        self.numbering.name_count += u32::from(id.is_none());
        Spelling {
            text: text.into(),
            id: id.unwrap_or(Id::PerTree(self.numbering.name_count)),
        }
    }

    fn slot(&mut self) -> Slot {
        let slot = self.numbering.next_slot;
        self.numbering.next_slot.0 += 1;
        slot
    }
}

fn components_of(selector: &Parsed) -> &Components {
    selector.iter_raw_match_order().as_slice()
}

fn value_test(
    operator: AttrSelectorOperator,
    value: &Word,
    case: ParsedCaseSensitivity,
) -> (ValueTest, Case) {
    use ParsedCaseSensitivity::*;
    let case = match case {
        CaseSensitive | ExplicitCaseSensitive => Case::Sensitive,
        AsciiCaseInsensitive => Case::Insensitive,
        AsciiCaseInsensitiveIfInHtmlElementInHtmlDocument => Case::InsensitiveInHtml,
    };
    (ValueTest::new(operator, value.bytes()), case)
}

fn cost(test: &Test) -> u8 {
    match test {
        Test::Never => 0,
        Test::Id(_) => 1,
        Test::Class(_) => 2,
        Test::Attribute(_) => 3,
        Test::NoNamespace | Test::Root | Test::Scope | Test::ChildOfScope | Test::NotScope => 4,
        Test::Namespace(_) | Test::Host(_) => 4,
        Test::Is(_) | Test::Parent(_) | Test::HostContext(_) => 5,
        Test::Empty | Test::FirstChild | Test::LastChild => 6,
        Test::Not(_) | Test::Nth(_) | Test::State(_) | Test::CustomState(_) | Test::Lang(_) => 7,
        Test::Has(_) => 8,
    }
}
