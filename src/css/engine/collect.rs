//! Gathers the blocks that apply to one element or pseudo-element, from each tree that can style it.
//!
//! <https://drafts.csswg.org/css-scoping-1/#shadow-cascading>

use super::defaults::DefaultSheets;
use super::interner::Interner;
use super::order::{Level, Matched, Origin};
use super::rule_set::RuleSet;
use super::scope::ScopeSearch;
use super::{hints, parts};
use crate::select::{Budget, DocumentMode, Key, Memory, RuleMatcher, RuleMemo};
use crate::tree::{Kind, NodeId, Ns, Tree, known};
use std::cmp::Reverse;

/// How the sheets of a tree reach an element.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    /// The tree is the element's shadow tree, and the subject its root.
    Host,
    /// The subject is a slot that shows the element.
    Slotted,
    /// The element is in the tree, and is the subject.
    Own,
    /// The subject is a shadow host that the element is inside.
    Part,
}

#[derive(Clone, Copy)]
pub struct Context {
    pub relation: Relation,
    pub rule_set: u32,
    pub root: NodeId,
    /// The node that the tree's selectors are matched against.
    pub subject: NodeId,
}

pub struct Request<'a> {
    pub tree: Tree<'a>,
    pub element: NodeId,
    /// As in `::before`, or empty for the element itself.
    pub pseudo_element: &'a str,
    /// From the innermost tree outwards. JavaScript lists them, since only it knows manual slots.
    pub contexts: &'a [Context],
    pub mode: DocumentMode,
    pub budget: &'a Budget,
}

pub struct Collector<'a> {
    request: &'a Request<'a>,
    memory: Option<&'a mut Memory>,
    memo: &'a mut RuleMemo,
    keys: Vec<Key>,
    /// The element's part names in the tree at hand.
    parts: Vec<&'a [u8]>,
    matched: Vec<Matched>,
}

impl<'a> Collector<'a> {
    pub fn new(
        request: &'a Request<'a>,
        memory: Option<&'a mut Memory>,
        memo: &'a mut RuleMemo,
    ) -> Self {
        let mut keys = Vec::with_capacity(16);
        Key::list_for(request.tree, request.element, &mut keys);
        Self {
            request,
            memory,
            memo,
            keys,
            parts: Vec::new(),
            matched: Vec::with_capacity(8),
        }
    }

    pub fn finish(self) -> Vec<Matched> {
        self.matched
    }

    pub fn add_defaults(&mut self, defaults: &DefaultSheets) {
        let Request {
            tree,
            element,
            mode,
            contexts,
            ..
        } = *self.request;
        let own = contexts.iter().find(|it| it.relation == Relation::Own);
        let root = own.map_or(element, |it| it.root);
        for (origin, rules) in defaults.of(tree.head(element).ns(), mode.quirks) {
            let level = Level {
                origin,
                ..Level::default()
            };
            self.add(rules, None, root, element, level);
        }
    }

    pub fn add_rules(&mut self, rule_sets: &[RuleSet]) {
        let Request {
            tree,
            element,
            contexts,
            ..
        } = *self.request;
        for (
            context,
            &Context {
                relation,
                rule_set,
                root,
                subject,
            },
        ) in (0..).zip(contexts)
        {
            let rules = &rule_sets[rule_set as usize];
            let level = Level {
                origin: Origin::Author,
                context,
                ..Level::default()
            };
            let keys: Option<&[Key]> = match relation {
                Relation::Host => Some(&[Key::HOST, Key::ANY]),
                Relation::Slotted => Some(&[Key::SLOTTED]),
                Relation::Own => None,
                Relation::Part => Some(&[Key::PART]),
            };
            self.add(rules, keys, root, subject, level);
            self.parts = match relation {
                _ if tree.kind(root) != Kind::Fragment => continue,
                Relation::Own => parts::own_names(tree, element),
                Relation::Part => parts::exported_names(tree, subject, &self.parts),
                _ => continue,
            };
            if !self.parts.is_empty() {
                // `:host::part(a)` selects the parts of the sheet's own tree.
                self.add(rules, Some(&[Key::PART]), root, root, level);
            }
        }
    }

    /// Tries the selectors under these keys, or else under the element's own.
    fn add(
        &mut self,
        rules: &RuleSet,
        keys: Option<&[Key]>,
        root: NodeId,
        subject: NodeId,
        level: Level,
    ) {
        let Request {
            tree,
            element,
            pseudo_element,
            mode,
            budget,
            ..
        } = *self.request;
        if rules.len() == 0 {
            return;
        }
        let memory = self.memory.as_deref_mut();
        let mut matcher = RuleMatcher::new(tree, root, mode, memory, budget, self.memo);
        let mut scopes = None;
        let is_slotted = keys == Some(&[Key::SLOTTED]);
        let keys = keys.unwrap_or(&self.keys).iter();
        for candidate in keys.flat_map(|key| rules.candidates(key.with(pseudo_element.as_bytes())))
        {
            let (rule, selector) = (candidate.rule, candidate.selector);
            if budget.is_spent() {
                return;
            }
            if &*selector.pseudo_element != pseudo_element
                || !matcher.matches_target(selector, element, &self.parts)
            {
                continue;
            }
            let proximity = match &rule.scope {
                None if matcher.matches(selector, subject, None) => None,
                None => continue,
                // A slotted element is in another tree, and so in none of this one's scopes.
                Some(_) if is_slotted => continue,
                Some(scope) => {
                    let search =
                        scopes.get_or_insert_with(|| ScopeSearch::new(tree, subject, budget));
                    let found = search.proximity(
                        scope,
                        candidate.implicit_scope,
                        &mut matcher,
                        |matcher, root| matcher.matches(selector, subject, Some(root)),
                    );
                    let Some(distance) = found else { continue };
                    Some(Reverse(distance))
                }
            };
            self.matched.push(Matched {
                level: Level {
                    layer: candidate.layer_rank,
                    ..level
                },
                specificity: selector.specificity,
                proximity,
                order: candidate.order,
                block: rule.block,
                may_be_important: rule.may_be_important,
            });
        }
    }

    /// Adds the presentational hints that have a value to parse, and the `style` attribute.
    pub fn add_attributes(&mut self, blocks: &mut Interner<u8>) {
        let Request {
            tree,
            element,
            pseudo_element,
            contexts,
            ..
        } = *self.request;
        if !pseudo_element.is_empty() || tree.head(element).ns() == Ns::Other {
            return;
        }
        let hints = hints::of(tree, element);
        if !hints.is_empty() {
            self.matched.push(Matched {
                level: Level {
                    origin: Origin::Hints,
                    ..Level::default()
                },
                specificity: [u16::MAX; 3],
                block: blocks.intern(&hints),
                ..Matched::default()
            });
        }
        if let Some(style) = tree.attribute(element, known::STYLE) {
            let own = contexts.iter().position(|it| it.relation == Relation::Own);
            self.matched.push(Matched {
                level: Level {
                    origin: Origin::Author,
                    context: own.unwrap_or_default() as u32,
                    is_attribute: true,
                    layer: 0,
                },
                block: blocks.intern(style),
                may_be_important: style.contains(&b'!'),
                ..Matched::default()
            });
        }
    }
}
