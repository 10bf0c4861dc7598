//! The `<?marker>` and `<?start>` instructions of one name, and the search for the first of them.

use crate::tree::{Kind, NodeId, Tree};
use std::collections::VecDeque;
use std::iter::successors;

/// Following a link in the tree takes longer than a look at an open element.
const STEPS_PER_LINK: u64 = 2;

#[derive(Default)]
pub struct Markers {
    /// Ids rise in the order of parsing, which is not always the order of the tree.
    ids: VecDeque<NodeId>,
    /// Where the last search stopped, so that many patches take one pass between them.
    searched: Option<Searched>,
}

#[derive(Clone, Copy)]
struct Searched {
    scope: NodeId,
    /// No marker comes before it, nor is it one. It may be the scope itself.
    through: NodeId,
    /// The template that the search was for. What it holds goes after `through`.
    template: NodeId,
}

/// The inclusive ancestors of a node, counted as they are passed.
fn ancestors(tree: Tree, node: NodeId, steps: &mut u64) -> impl Iterator<Item = NodeId> {
    (tree.inclusive_ancestors(node)).inspect(|_| *steps += STEPS_PER_LINK)
}

impl Markers {
    /// `template` is the innermost open one.
    pub fn add(&mut self, tree: Tree, id: NodeId, template: Option<NodeId>, steps: &mut u64) {
        self.ids.push_back(id);
        self.searched = self.searched.filter(|searched| {
            template == Some(searched.template)
                || ancestors(tree, id, steps).all(|node| tree.next_sibling(node).is_none())
        });
    }

    /// The first in tree order below `scope`.
    pub fn first(
        &mut self,
        tree: Tree,
        scope: NodeId,
        template: NodeId,
        steps: &mut u64,
    ) -> Option<NodeId> {
        while (self.ids.front()).is_some_and(|&id| tree.parent(id).is_none()) {
            self.ids.pop_front();
        }
        let mut is_in_scope = |id| ancestors(tree, id, steps).any(|node| node == scope);
        if self.ids.len() <= 1 {
            return self.ids.front().copied().filter(|&id| is_in_scope(id));
        }
        let earlier = (self.searched).filter(|it| it.scope == scope && is_in_scope(it.through));
        let mut through = earlier.map_or(scope, |searched| searched.through);
        let following = |&id: &NodeId| tree.following(id, scope);
        let found = successors(following(&through), following).find(|id| {
            *steps += 2 * STEPS_PER_LINK;
            let is_marker =
                tree.head(*id).is(Kind::Instruction) && self.ids.binary_search(id).is_ok();
            // The template leaves the tree if it is a patch.
            if !is_marker && *id != template {
                through = *id;
            }
            is_marker
        });
        self.searched = Some(Searched {
            scope,
            through,
            template,
        });
        found
    }
}
