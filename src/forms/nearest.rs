//! Searches for an ancestor that stay cheap when repeated in a deep tree.

use crate::tree::{NodeId, Tree};
use foldhash::HashMap;

/// Most searches end within this many steps, and so never touch the map.
const UNRECORDED_STEPS: usize = 32;

/// Caches the results of one ancestor search, so each call must pass the same `test`.
#[derive(Default)]
pub(crate) struct Nearest {
    answers: HashMap<NodeId, Option<NodeId>>,
}

impl Nearest {
    /// The nearest inclusive ancestor of `start` that passes `test`.
    pub fn find(
        &mut self,
        tree: Tree,
        start: NodeId,
        mut test: impl FnMut(NodeId) -> bool,
    ) -> Option<NodeId> {
        let mut ancestors = tree.inclusive_ancestors(start);
        let mut near = ancestors.by_ref().take(UNRECORDED_STEPS);
        if let Some(found) = near.find(|&id| test(id)) {
            return Some(found);
        }
        let mut passed = Vec::new();
        let answer = ancestors.find_map(|id| {
            self.answers.get(&id).copied().or_else(|| {
                passed.push(id);
                test(id).then_some(Some(id))
            })
        });
        let answer = answer.flatten();
        self.answers.extend(passed.iter().map(|&id| (id, answer)));
        answer
    }
}
