//! The shadow host, as the style sheets and queries of its shadow tree see it.
//!
//! There the host is featureless: `:host` matches it, and `div` or `*` does not. The shadow root
//! stands in for it, so that combinators reach it as a parent, and so that what is memoized about
//! it is not mistaken for an answer about the host in its own tree.
//!
//! <https://drafts.csswg.org/css-scoping-1/#host-element-in-tree>

use super::Matcher;
use crate::select::program::{Complex, Compound, Test};
use std::iter::successors;
use std::slice;

/// Whether a query must know if it is made inside a shadow tree.
pub fn mentions_host(list: &[Complex]) -> bool {
    let compounds = list.iter().flat_map(|complex| {
        let steps = complex.steps.iter().map(|step| &step.compound);
        steps.chain([&complex.subject])
    });
    compounds.flat_map(|it| &it.tests).any(|test| match test {
        Test::Host(_) | Test::HostContext(_) => true,
        Test::Is(list) | Test::Not(list) => mentions_host(list),
        _ => false,
    })
}

impl Matcher<'_> {
    /// Lets `:host` match, if the node that the call was made on is in a shadow tree.
    #[cold]
    pub fn find_shadow_root(&mut self) {
        let tree = self.tree;
        let root = tree.inclusive_ancestors(self.scope).last();
        self.shadow_root =
            (root.filter(|&id| tree.shadow_options(id).is_some())).unwrap_or_default();
    }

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
