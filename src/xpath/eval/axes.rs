//! Walks along the axes. A visitor returns whether the walk should go on.
//!
//! <https://www.w3.org/TR/1999/REC-xpath-19991116/#axes>

use super::Evaluator;
use crate::tree::{NodeId, Tree};
use crate::xpath::Item;
use crate::xpath::program::Axis;
use std::iter::successors;

impl Evaluator<'_> {
    pub(super) fn parent(&self, item: Item) -> Option<NodeId> {
        match item.is_attribute() {
            true => (!self.context.is_lone_attribute).then_some(item.node),
            false => self.tree.parent(item.node),
        }
    }

    /// Visits the nodes of an axis, nearest first. Attributes are the caller's task, even `from`.
    /// Returns how many links it followed to nodes that it did not visit.
    #[inline]
    pub(super) fn walk(
        &self,
        axis: Axis,
        from: Item,
        mut visit: impl FnMut(NodeId) -> bool,
    ) -> usize {
        let (tree, id) = (self.tree, from.node);
        let has_self = matches!(
            axis,
            Axis::Itself | Axis::AncestorOrSelf | Axis::DescendantOrSelf
        );
        if has_self && !from.is_attribute() && !visit(id) {
            return 0;
        }
        let mut passed = 0;
        match axis {
            Axis::Itself | Axis::Attribute | Axis::Namespace => true,
            Axis::Parent => self.parent(from).is_none_or(visit),
            Axis::Ancestor | Axis::AncestorOrSelf => {
                successors(self.parent(from), |&id| tree.parent(id)).all(visit)
            }
            Axis::Following => following(tree, from, &mut passed).all(visit),
            Axis::Preceding => preceding(tree, id, &mut passed).all(visit),
            _ if from.is_attribute() => true,
            Axis::Child => tree.children(id).all(visit),
            Axis::Descendant | Axis::DescendantOrSelf => tree.descendants(id).all(visit),
            Axis::FollowingSibling => {
                successors(tree.next_sibling(id), |&id| tree.next_sibling(id)).all(visit)
            }
            Axis::PrecedingSibling => {
                successors(tree.previous_sibling(id), |&id| tree.previous_sibling(id)).all(visit)
            }
        };
        passed
    }

    /// The nodes of an axis from its far end, for the axes that have a link to that end.
    pub(super) fn farthest_first(
        &self,
        axis: Axis,
        from: Item,
    ) -> Option<impl Iterator<Item = NodeId>> {
        let (tree, id) = (self.tree, from.node);
        let first = match axis {
            _ if from.is_attribute() => return None,
            Axis::Child => tree.last_child(id),
            Axis::FollowingSibling => tree.last_child(tree.parent(id)?),
            Axis::PrecedingSibling => tree.first_child(tree.parent(id)?),
            _ => return None,
        };
        let siblings = successors(first, move |&sibling| match axis {
            Axis::PrecedingSibling => tree.next_sibling(sibling),
            _ => tree.previous_sibling(sibling),
        });
        Some(siblings.take_while(move |&sibling| sibling != id))
    }
}

/// The nodes after one in tree order, without its descendants. An attribute has none of those.
fn following(tree: Tree, from: Item, passed: &mut usize) -> impl Iterator<Item = NodeId> {
    let (mut id, mut may_descend) = (from.node, from.is_attribute());
    std::iter::from_fn(move || {
        let mut next = tree
            .first_child(id)
            .filter(|_| may_descend)
            .or(tree.next_sibling(id));
        while next.is_none() {
            *passed += 1;
            id = tree.parent(id)?;
            next = tree.next_sibling(id);
        }
        (id, may_descend) = (next?, true);
        next
    })
}

/// The nodes before one in reverse tree order, without its ancestors.
fn preceding(tree: Tree, mut id: NodeId, passed: &mut usize) -> impl Iterator<Item = NodeId> {
    let mut next_ancestor = tree.parent(id);
    std::iter::from_fn(move || {
        loop {
            if let Some(previous) = tree.previous_sibling(id) {
                id = previous;
                while let Some(child) = tree.last_child(id) {
                    *passed += 1;
                    id = child;
                }
                return Some(id);
            }
            id = tree.parent(id)?;
            if Some(id) != next_ancestor {
                return Some(id);
            }
            *passed += 1;
            next_ancestor = tree.parent(id);
        }
    })
}
