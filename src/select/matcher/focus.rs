//! `:focus` and `:focus-within`.

use crate::tree::{NodeId, ShadowOptions, Tree, known};
use foldhash::HashSet;
use std::iter::successors;

/// The elements around the focused one, worked out once for a call.
#[derive(Default)]
pub struct FocusChain {
    /// The focused element, and each shadow host whose shadow tree holds it.
    /// <https://html.spec.whatwg.org/multipage/semantics-other.html#element-has-the-focus>
    pub focused: HashSet<NodeId>,
    /// The focused element and its ancestors in the flat tree.
    pub within: HashSet<NodeId>,
}

impl FocusChain {
    pub fn new(tree: Tree, element: NodeId) -> Self {
        let host_above = |&id: &NodeId| tree.host(tree.inclusive_ancestors(id).last()?);
        let flat_parent = |&id: &NodeId| {
            (named_slot_of(tree, id).or_else(|| tree.parent(id))).or_else(|| tree.host(id))
        };
        Self {
            focused: successors(Some(element), host_above).collect(),
            within: successors(Some(element), flat_parent).collect(),
        }
    }
}

/// What `assign()` has given to a slot is known only to JavaScript.
fn named_slot_of(tree: Tree, element: NodeId) -> Option<NodeId> {
    let root = tree.shadow_root(tree.parent(element)?)?;
    if tree.shadow_options(root)?.has(ShadowOptions::MANUAL_SLOTS) {
        return None;
    }
    let wanted = tree.attribute(element, known::SLOT).unwrap_or_default();
    tree.descendants(root).find(|&id| {
        tree.html_name(id) == known::SLOT
            && tree.attribute(id, known::NAME).unwrap_or_default() == wanted
    })
}
