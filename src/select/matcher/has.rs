//! Matches `:has()`, from left to right. Whether the rest of a relative selector matches at a node
//! does not depend on the element that it started from, so all elements share those results.
//!
//! <https://drafts.csswg.org/selectors-4/#relational>

use super::Matcher;
use crate::select::program::{Combinator, Slot, Step};
use crate::tree::NodeId;

const ABSENT: u32 = 0;
const PRESENT: u32 = 1;

impl Matcher<'_> {
    pub(super) fn has(&mut self, anchor: NodeId, steps: &[Step]) -> bool {
        let Some((step, rest)) = steps.split_first() else {
            return true;
        };
        let tree = self.tree;
        let test = |matcher: &mut Self, node| {
            tree.is_element(node)
                && matcher.matches_compound(&step.compound, node)
                && matcher.has(node, rest)
        };
        match step.combinator {
            Combinator::Child => self.has_child(step.slot, anchor, test),
            Combinator::Descendant => self.has_descendant(step.slot, anchor, test),
            Combinator::NextSibling => self.next_element(anchor).is_some_and(|id| test(self, id)),
            Combinator::LaterSibling => {
                let start = self.next_element(anchor);
                let decide = |matcher: &mut Self, id| test(matcher, id).then_some(PRESENT);
                self.search_along(step.slot, start, Self::next_element, ABSENT, decide) == PRESENT
            }
        }
    }

    fn has_child(
        &mut self,
        slot: Slot,
        anchor: NodeId,
        test: impl Fn(&mut Self, NodeId) -> bool,
    ) -> bool {
        if let Some(answer) = self.memo.get(slot, anchor) {
            return answer == PRESENT;
        }
        let mut steps = 0;
        let found = self.tree.children(anchor).any(|child| {
            steps += 1;
            !self.budget.spend(1) || test(self, child)
        });
        self.memo.charge(slot, steps);
        self.memo
            .set(slot, anchor, if found { PRESENT } else { ABSENT });
        found
    }

    /// Memoizes the result for each node that it enters, and skips nodes that already have one.
    fn has_descendant(
        &mut self,
        slot: Slot,
        anchor: NodeId,
        test: impl Fn(&mut Self, NodeId) -> bool,
    ) -> bool {
        let tree = self.tree;
        let (mut node, mut steps) = (anchor, 0);
        let found = 'search: loop {
            steps += 1;
            let below = self.memo.get(slot, node);
            if !self.budget.spend(1)
                || below == Some(PRESENT)
                || (node != anchor && test(self, node))
            {
                break true;
            }
            if let (None, Some(child)) = (below, tree.first_child(node)) {
                node = child;
                continue;
            }
            node = loop {
                self.memo.set(slot, node, ABSENT);
                if node == anchor {
                    break 'search false;
                }
                match tree.next_sibling(node) {
                    Some(next) => break next,
                    None => node = tree.node(node).parent,
                }
            };
        };
        self.memo.charge(slot, steps);
        while node != anchor {
            node = tree.node(node).parent;
            self.memo.set(slot, node, PRESENT);
        }
        found
    }
}
