//! Follows `+` and `~` from left to right, for a schema's selector such as `+ dd`. As with
//! `:has()`, the results do not depend on the starting element, so all items share them.

use super::Matcher;
use crate::select::program::{Combinator, Step};
use crate::tree::NodeId;

impl Matcher<'_> {
    /// The first element that the steps lead to and that `accepts` takes. `accepts` must be the
    /// same for each call with these steps.
    pub fn first_sibling(
        &mut self,
        from: NodeId,
        steps: &[Step],
        accepts: &mut dyn FnMut(NodeId) -> bool,
    ) -> Option<NodeId> {
        let Some((step, rest)) = steps.split_first() else {
            return accepts(from).then_some(from);
        };
        let next = self.next_element(from);
        let mut attempt = |matcher: &mut Self, id| {
            let is_match = matcher.matches_compound(&step.compound, id);
            is_match.then(|| matcher.first_sibling(id, rest, accepts))?
        };
        if step.combinator == Combinator::NextSibling {
            return attempt(self, next?);
        }
        let decide = |matcher: &mut Self, id| attempt(matcher, id).map(|found| found.0);
        NodeId(self.search_along(step.slot, next, Self::next_element, NodeId::NONE.0, decide))
            .some()
    }

    /// The next such element after `last`, which the same steps led to.
    pub fn another_sibling(
        &mut self,
        last: NodeId,
        steps: &[Step],
        accepts: &mut dyn FnMut(NodeId) -> bool,
    ) -> Option<NodeId> {
        let is_open = |step: &Step| step.combinator == Combinator::LaterSibling;
        let steps = &steps[steps.iter().rposition(is_open)?..];
        let from = (1..steps.len()).try_fold(last, |id, _| self.previous_element(id))?;
        self.first_sibling(from, steps, accepts)
    }
}
