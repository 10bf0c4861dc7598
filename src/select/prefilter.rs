//! Decides most nodes by table, from the rightmost compound of each selector in a list.

use super::program::{Complex, Compound, Id, Name, Test};
use crate::tree::{Kind, NameId, NodeId, Tree, known};

/// A table has an entry for each known name, and this one for all the others.
const OTHER: usize = known::COUNT;

#[derive(Clone, Copy)]
pub enum Verdict {
    No,
    Maybe,
    Yes,
}

/// From the least permissive to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum TagRule {
    Reject,
    NeedsAttribute,
    Match,
    Accept,
}

pub struct Prefilter {
    tags: [TagRule; OTHER + 1],
    /// An element under [`TagRule::NeedsAttribute`] must have one of these.
    attributes: [bool; OTHER + 1],
}

impl Prefilter {
    pub fn new(alternatives: &[Complex]) -> Self {
        let mut prefilter = Self {
            tags: [TagRule::Reject; OTHER + 1],
            attributes: [false; OTHER + 1],
        };
        prefilter.add_list(alternatives, true);
        prefilter
    }

    #[inline(always)]
    pub fn verdict(&self, tree: Tree, node: NodeId) -> Verdict {
        let head = tree.head(node);
        let has_attribute = || {
            let mut attributes = tree.attributes_of(node).iter();
            attributes.any(|attribute| self.attributes[entry(attribute.name)])
        };
        match self.tags[entry(head.name())] {
            TagRule::Reject => Verdict::No,
            _ if !head.is(Kind::Element) => Verdict::No,
            TagRule::NeedsAttribute if !has_attribute() => Verdict::No,
            TagRule::NeedsAttribute | TagRule::Match => Verdict::Maybe,
            TagRule::Accept => Verdict::Yes,
        }
    }

    /// `suffices` says that to match the list is to match the whole selector.
    fn add_list(&mut self, list: &[Complex], suffices: bool) {
        for complex in list {
            self.add(&complex.subject, suffices && complex.steps.is_empty());
        }
    }

    fn add(&mut self, compound: &Compound, suffices: bool) {
        let rule = match (&compound.tag, &compound.tests[..]) {
            (_, [Test::Never, ..]) => return,
            (None, [Test::Is(list), rest @ ..]) => {
                return self.add_list(list, suffices && rest.is_empty());
            }
            (_, []) if suffices => TagRule::Accept,
            (_, [Test::Id(_), ..]) => self.need_attribute([entry(known::ID)]),
            (_, [Test::Class(_), ..]) => self.need_attribute([entry(known::CLASS)]),
            (_, [Test::Attribute(test), ..]) => self.need_attribute(entries(&test.name)),
            _ => TagRule::Match,
        };
        let Some(name) = &compound.tag else {
            self.tags = self.tags.map(|other| other.max(rule));
            return;
        };
        for entry in entries(name) {
            let is_certain = entry != OTHER && name.written.id == name.lower.id;
            let rule = if is_certain {
                rule
            } else {
                rule.min(TagRule::Match)
            };
            self.tags[entry] = self.tags[entry].max(rule);
        }
    }

    fn need_attribute<const N: usize>(&mut self, entries: [usize; N]) -> TagRule {
        for entry in entries {
            self.attributes[entry] = true;
        }
        TagRule::NeedsAttribute
    }
}

#[inline(always)]
fn entry(name: NameId) -> usize {
    (name.0 as usize).min(OTHER)
}

/// The table entries that an element or attribute of this name can have. A prefix, a namespace or a
/// capital puts even a known name under `OTHER`.
fn entries(name: &Name) -> [usize; 2] {
    match name.lower.id {
        Id::Known(id) => [entry(id), OTHER],
        Id::PerTree(_) => [OTHER; 2],
    }
}
