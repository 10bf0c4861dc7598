//! A `<selectedcontent>` shows a copy of what its `<select>`'s selected option holds.

use crate::forms::selected_options;
use crate::limits::Exceeded;
use crate::tree::{Arena, NodeId, Tree, known};
use std::collections::HashSet;

/// The select that an element mirrors: its only select ancestor, with no option or other
/// `selectedcontent` around it.
fn mirrored_select(tree: Tree, element: NodeId) -> Option<NodeId> {
    let mut select = None;
    for ancestor in tree.inclusive_ancestors(element).skip(1) {
        match tree.html_name(ancestor) {
            known::SELECT if select.is_none() => select = Some(ancestor),
            known::SELECT | known::OPTION | known::SELECTEDCONTENT => return None,
            _ => {}
        }
    }
    select.filter(|&select| tree.attribute(select, known::MULTIPLE).is_none())
}

/// Fills the first of these elements in each select.
pub fn fill(arena: &mut Arena, elements: &[NodeId]) -> Result<(), Exceeded> {
    let (mut filled_selects, mut copy) = (HashSet::new(), Arena::default());
    for &element in elements {
        let tree = arena.tree();
        if let Some(select) = mirrored_select(tree, element)
            && filled_selects.insert(select)
            && let Some(&option) = selected_options(tree, select).first()
        {
            copy.clear();
            copy.clone_node(tree, option, true);
            let option_copy = arena.absorb(copy.tree());
            arena.detach_children(element);
            arena.move_children(option_copy, element, None);
            arena.check_size()?;
        }
    }
    Ok(())
}
