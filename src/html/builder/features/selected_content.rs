//! A `<selectedcontent>` shows a copy of what its `<select>`'s selected option holds.
//!
//! <https://html.spec.whatwg.org/multipage/form-elements.html#the-selectedcontent-element>

use crate::forms::{Nearest, selected_options};
use crate::limits::{Exceeded, Weight};
use crate::tree::{Arena, Attribute, Node, NodeId, Step, Tree, known};
use std::collections::HashSet;

/// The select that an element mirrors: its only select ancestor, with no option or other
/// `selectedcontent` around it.
fn enclosing_select(tree: Tree, element: NodeId, enclosures: &mut Nearest) -> Option<NodeId> {
    use known::{OPTION, SELECT, SELECTEDCONTENT};
    let encloses = |id| matches!(tree.html_name(id), SELECT | OPTION | SELECTEDCONTENT);
    let mut above = |id| enclosures.find(tree, tree.parent(id)?, encloses);
    above(element).filter(|&id| tree.html_name(id) == SELECT && above(id).is_none())
}

/// What a copy of a subtree adds: its records, and the bytes of its text.
fn weigh_copy(tree: Tree, root: NodeId) -> (Weight, usize) {
    let (mut nodes, mut attributes, mut text) = (0, 0, 0);
    for step in tree.walk(root) {
        let Step::Enter(id) = step else { continue };
        nodes += 1;
        if tree.kind(id).has_text() {
            text += tree.data(id).len();
        } else if tree.is_element(id) {
            text += tree.qualified_name(tree.head(id).name()).len();
            for attribute in tree.attributes_of(id) {
                attributes += 1;
                text += tree.qualified_name(attribute.name).len() + attribute.value.len as usize;
            }
        }
    }
    let records = Weight {
        nodes: nodes + attributes,
        bytes: nodes * size_of::<Node>() + attributes * size_of::<Attribute>(),
    };
    (records, text)
}

/// Fills the first of these elements in each select. `extra` counts toward `most` with the arena.
pub fn fill(
    arena: &mut Arena,
    elements: &[NodeId],
    mut extra: Weight,
    most: Weight,
) -> Result<(), Exceeded> {
    let (mut filled_selects, mut copy) = (HashSet::new(), Arena::default());
    let mut enclosures = Nearest::default();
    for &element in elements {
        let tree = arena.tree();
        if let Some(select) = enclosing_select(tree, element, &mut enclosures)
            && filled_selects.insert(select)
            && tree.attribute(select, known::MULTIPLE).is_none()
            && let Some(&option) = selected_options(tree, select).first()
        {
            // Through templates, each select can double the one inside it.
            let (records, text) = weigh_copy(tree, option);
            let whole = records + Weight::of_copied_text(text);
            // The copy is held twice until it is in place.
            arena.check_weight(extra + whole + Weight::of_bytes(whole.bytes), most)?;
            extra.nodes += whole.nodes - records.nodes;
            copy.clear();
            copy.clone_node(tree, option, true);
            let option_copy = arena.absorb(copy.tree());
            arena.detach_children(element);
            arena.move_children(option_copy, element, None);
        }
    }
    Ok(())
}
