//! Of the `<details>` elements that share a name, only the first that is open stays open.
//!
//! <https://html.spec.whatwg.org/multipage/interactive-elements.html#ensure-details-exclusivity-by-closing-the-given-element-if-needed>

use crate::forms::Nearest;
use crate::tree::{Arena, NodeId, known};
use std::collections::HashSet;

/// `elements` are in the order of parsing.
pub fn close_all_but_first(arena: &mut Arena, elements: &[NodeId]) {
    let (mut open_groups, mut roots) = (HashSet::new(), Nearest::default());
    for &element in elements {
        let tree = arena.tree();
        let attributes = tree.attributes_of(element);
        if let Some(position) = attributes.iter().position(|a| a.name == known::OPEN)
            && let Some(name) = tree
                .attribute(element, known::NAME)
                .filter(|name| !name.is_empty())
            && let root = roots.find(tree, element, |id| tree.parent(id).is_none())
            && !open_groups.insert((root, name.to_vec()))
        {
            arena.remove_attribute(element, position);
        }
    }
}
