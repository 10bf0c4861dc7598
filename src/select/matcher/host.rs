//! The shadow host, as the style sheets of its shadow tree see it.
//!
//! There the host is featureless: `:host` matches it, and `div` or `*` does not. The shadow root
//! stands in for it, so that combinators reach it as a parent, and so that what is memoized about
//! it is not mistaken for an answer about the host in its own tree.
//!
//! <https://drafts.csswg.org/css-scoping-1/#host-element-in-tree>

use super::Matcher;
use crate::select::program::{Compound, Test};
use std::iter::successors;
use std::slice;

impl Matcher<'_> {
    #[cold]
    pub(super) fn matches_host(&mut self, compound: &Compound) -> bool {
        // `:has()` applies only beside something that picks the host.
        let picks_host = |test| !matches!(test, &Test::Has(_) | &Test::Namespace(_));
        compound.tag.is_none()
            && compound.tests.iter().any(picks_host)
            && compound.tests.iter().all(|test| self.host_passes(test))
    }

    fn host_passes(&mut self, test: &Test) -> bool {
        let root = self.shadow_root;
        let Some(host) = self.tree.host(root).filter(|_| self.budget.spend(1)) else {
            return false;
        };
        match test {
            Test::Host(None) | Test::Namespace(_) => true,
            Test::Host(Some(argument)) => self.matches_any(slice::from_ref(argument), host),
            Test::HostContext(list) => {
                let tree = self.tree;
                successors(Some(host), |&id| tree.parent(id).or_else(|| tree.host(id)))
                    .any(|id| tree.is_element(id) && self.matches_any(list, id))
            }
            Test::Scope => self.scope == root,
            Test::Is(list) => self.matches_any(list, root),
            Test::Parent(list) => self.matches_any(list, root),
            Test::Has(list) => list.iter().any(|steps| self.has(root, steps)),
            _ => false,
        }
    }
}
