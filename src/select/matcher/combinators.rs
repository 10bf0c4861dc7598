//! Follows a complex selector from right to left.
//!
//! <https://drafts.csswg.org/selectors-4/#combinators>

use super::Matcher;
use crate::select::program::{Combinator, Step};
use crate::tree::NodeId;

/// How matching at one element ended. The stronger failures prune the search: if `a b c` finds no
/// `a` above one `b`, there is none above a higher `b` either.
mod outcome {
    pub const MATCHES: u32 = 0;
    pub const FAILS_HERE: u32 = 1;
    /// No earlier sibling can do better.
    pub const FAILS_FOR_SIBLINGS: u32 = 2;
    /// Nor can an ancestor, or an ancestor's sibling.
    pub const FAILS_EVERYWHERE: u32 = 3;
}

use outcome::*;

impl Matcher<'_> {
    #[inline]
    pub(super) fn matches_steps(&mut self, steps: &[Step], element: NodeId) -> bool {
        self.follow(steps, element) == MATCHES
    }

    #[inline]
    fn parent_for_combinator(&self, node: NodeId) -> Option<NodeId> {
        (self.tree.parent(node)).filter(|&id| self.tree.is_element(id) || id == self.shadow_root)
    }

    fn follow(&mut self, steps: &[Step], from: NodeId) -> u32 {
        let Some((step, rest)) = steps.split_first() else {
            return MATCHES;
        };
        if from == self.boundary {
            return FAILS_EVERYWHERE;
        }
        let attempt = |matcher: &mut Self, element| {
            if matcher.matches_compound(&step.compound, element) {
                matcher.follow(rest, element)
            } else {
                FAILS_HERE
            }
        };
        match step.combinator {
            Combinator::Child => match self.parent_for_combinator(from).map(|id| attempt(self, id))
            {
                None => FAILS_EVERYWHERE,
                Some(FAILS_HERE) => FAILS_FOR_SIBLINGS,
                Some(outcome) => outcome,
            },
            Combinator::NextSibling => self
                .previous_element(from)
                .map_or(FAILS_FOR_SIBLINGS, |id| attempt(self, id)),
            Combinator::Descendant => self.search_along(
                step.slot,
                self.parent_for_combinator(from),
                Self::parent_for_combinator,
                FAILS_EVERYWHERE,
                |matcher, id| match attempt(matcher, id) {
                    outcome @ (MATCHES | FAILS_EVERYWHERE) => Some(outcome),
                    _ => (id == matcher.boundary).then_some(FAILS_EVERYWHERE),
                },
            ),
            Combinator::LaterSibling => self.search_along(
                step.slot,
                self.previous_element(from),
                Self::previous_element,
                FAILS_FOR_SIBLINGS,
                |matcher, id| Some(attempt(matcher, id)).filter(|&outcome| outcome != FAILS_HERE),
            ),
        }
    }
}
