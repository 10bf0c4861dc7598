//! The selectors of style rules. Unlike a query's, they have a specificity, can be nested, and can
//! select pseudo-elements and reach across shadow trees.

use super::matcher::{Matcher, Memo};
use super::program::{Complex, Compound, Slot, Test};
use super::{Budget, DocumentMode, Memory};
use crate::tree::{NodeId, Tree, known};
use std::slice;
use std::sync::Arc;

/// A selector with more keys than this is tried on every element.
const MAX_KEYS: usize = 32;

/// The counts of ids, of classes and of types.
pub type Specificity = [u16; 3];

/// Selectors that one matcher serves must be numbered together, since it caches by these numbers.
pub struct Numbering {
    pub(super) next_slot: Slot,
    pub(super) name_count: u32,
}

impl Default for Numbering {
    fn default() -> Self {
        Self {
            next_slot: Slot::FIRST_FREE,
            name_count: 0,
        }
    }
}

/// The rule around a rule, which decides what `&` and `:scope` mean. The default is the top level.
#[derive(Clone, Default)]
pub struct Enclosing {
    pub(super) parent: Option<Arc<[Complex]>>,
    pub(super) specificity: Specificity,
    pub(super) longest_chain: usize,
    pub(super) is_scoped: bool,
}

impl Enclosing {
    /// The inside of an `@scope` rule.
    pub fn scope() -> Self {
        Self {
            is_scoped: true,
            ..Self::default()
        }
    }
}

pub(super) enum Target {
    /// The element that the selector matches.
    Subject,
    /// `::slotted()`, where the selector matches the slot.
    Slotted(Compound),
    /// `::part()` and the pseudo-classes after it, where the selector matches the host.
    Part(Box<[Box<[u8]>]>, Compound),
}

/// One complex selector of a style rule.
pub struct RuleSelector {
    pub(super) complex: Complex,
    pub(super) target: Target,
    /// As in `::before`, or empty.
    pub pseudo_element: Box<str>,
    pub specificity: Specificity,
}

/// A hash of something that an element must have for a selector to match. It ignores case.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key(u64);

impl Key {
    pub const ANY: Self = Self(0);
    pub const HOST: Self = Self(1);
    pub const SLOTTED: Self = Self(2);
    pub const PART: Self = Self(3);
    const ID: Self = Self(4);
    const CLASS: Self = Self(5);
    const TAG: Self = Self(6);
    const ATTRIBUTE: Self = Self(7);

    /// Mixes a name into the key, by FNV-1a.
    pub fn with(self, name: &[u8]) -> Self {
        let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        let start = mix(self.0 ^ 0xcbf2_9ce4_8422_2325, 0);
        Self((name.iter().map(u8::to_ascii_lowercase)).fold(start, mix))
    }

    /// Appends the keys of all selectors that might match an element.
    pub fn list_for(tree: Tree, element: NodeId, keys: &mut Vec<Self>) {
        let local_name = |name| tree.qualified_name(tree.local_name(name));
        keys.push(Self::ANY);
        keys.push(Self::TAG.with(local_name(tree.head(element).name())));
        for attribute in tree.attributes_of(element) {
            let value = tree.text(attribute.value);
            keys.push(Self::ATTRIBUTE.with(local_name(attribute.name)));
            match attribute.name {
                known::ID => keys.push(Self::ID.with(value)),
                known::CLASS => {
                    let classes = value.split(u8::is_ascii_whitespace);
                    keys.extend(classes.map(|class| Self::CLASS.with(class)));
                }
                _ => {}
            }
        }
    }
}

impl RuleSelector {
    /// The selector can match only an element that has one of these.
    pub fn keys(&self) -> Vec<Key> {
        let mut keys = Vec::new();
        match self.target {
            Target::Slotted(_) => vec![Key::SLOTTED],
            Target::Part(..) => vec![Key::PART],
            Target::Subject if add_keys(&self.complex.subject, &mut keys) => keys,
            Target::Subject => vec![Key::ANY],
        }
    }
}

/// Picks the most telling part of a compound. False if there is none.
fn add_keys(compound: &Compound, keys: &mut Vec<Key>) -> bool {
    let key = match (&compound.tag, compound.tests.first()) {
        (_, Some(Test::Id(id))) => Key::ID.with(id),
        (_, Some(Test::Class(class))) => Key::CLASS.with(class),
        (Some(tag), _) => Key::TAG.with(&tag.lower.text),
        (_, Some(Test::Attribute(test))) => Key::ATTRIBUTE.with(&test.name.lower.text),
        (_, Some(Test::Host(_) | Test::HostContext(_))) => Key::HOST,
        _ => {
            let list = compound.tests.iter().find_map(|test| match test {
                Test::Is(list) => Some(&**list),
                Test::Parent(list) => Some(&**list),
                _ => None,
            });
            return list.is_some_and(|list| {
                !list.is_empty() && list.iter().all(|it| add_keys(&it.subject, keys))
            });
        }
    };
    keys.push(key);
    keys.len() <= MAX_KEYS
}

/// What matching has learnt about one version of one tree.
#[derive(Default)]
pub struct RuleMemo(Memo);

impl RuleMemo {
    pub fn reset(&mut self, tree: Tree) {
        self.0.reset(tree.nodes.len());
    }
}

/// Matches the rules of one document or shadow tree. A shadow root stands for its host.
pub struct RuleMatcher<'a> {
    matcher: Matcher<'a>,
    memo: &'a mut RuleMemo,
}

impl Drop for RuleMatcher<'_> {
    fn drop(&mut self) {
        self.memo.0 = self.matcher.take_memo();
    }
}

impl<'a> RuleMatcher<'a> {
    pub fn new(
        tree: Tree<'a>,
        root: NodeId,
        mode: DocumentMode,
        memory: Option<&'a mut Memory>,
        budget: &'a Budget,
        memo: &'a mut RuleMemo,
    ) -> Self {
        let taken = std::mem::take(&mut memo.0);
        let matcher = Matcher::for_rules(tree, root, mode, memory, budget, taken);
        Self { matcher, memo }
    }

    /// Whether a node matches what comes before any pseudo-element.
    pub fn matches(
        &mut self,
        selector: &RuleSelector,
        node: NodeId,
        scope: Option<NodeId>,
    ) -> bool {
        self.matches_list(slice::from_ref(&selector.complex), node, scope)
    }

    /// Whether a node matches the `&` of the rules inside `enclosing`.
    pub fn matches_enclosing(
        &mut self,
        enclosing: &Enclosing,
        node: NodeId,
        scope: Option<NodeId>,
    ) -> bool {
        (enclosing.parent.as_ref()).is_some_and(|list| self.matches_list(list, node, scope))
    }

    fn matches_list(&mut self, list: &[Complex], node: NodeId, scope: Option<NodeId>) -> bool {
        match scope {
            Some(scope) => (self.matcher).with_scope(scope, |it| it.matches_any(list, node)),
            None => self.matcher.matches_any(list, node),
        }
    }

    /// Whether an element matches the `::slotted()` or `::part()` of a selector, if it has one.
    pub fn matches_target(
        &mut self,
        selector: &RuleSelector,
        element: NodeId,
        parts: &[&[u8]],
    ) -> bool {
        match &selector.target {
            Target::Subject => true,
            Target::Slotted(compound) => self.matcher.matches_compound(compound, element),
            Target::Part(names, states) => {
                names.iter().all(|name| parts.contains(&&**name))
                    && self.matcher.matches_compound(states, element)
            }
        }
    }
}
