//! Which children of a shadow host, and which fallback of a slot, are rendered.

use crate::tree::{NameId, NodeId, ShadowOptions, Tree, known};
use foldhash::{HashMap, HashSet};

#[derive(Clone, Copy)]
struct Slot {
    id: NodeId,
    is_shown: bool,
}

/// Each table is made on first need, so that a walk stays linear.
#[derive(Default)]
pub struct Slots<'a> {
    /// For each shadow root, the first slot of each name.
    offered: HashMap<NodeId, HashMap<&'a [u8], Slot>>,
    /// The shadow roots around the walk whose slots `filled` still lacks.
    pub unread_roots: Vec<NodeId>,
    filled: HashSet<NodeId>,
}

fn name_in(tree: Tree<'_>, id: NodeId, attribute: NameId) -> &[u8] {
    let name = tree.is_element(id).then(|| tree.attribute(id, attribute));
    name.flatten().unwrap_or_default()
}

/// Whether slot assignment decides which children of this node are rendered.
pub fn is_host_or_slot(tree: Tree, id: NodeId) -> bool {
    tree.hosted_fragment(id).is_some() || tree.html_name(id) == known::SLOT
}

impl<'a> Slots<'a> {
    /// False for a host's child that no shown slot takes, and for the fallback of a filled slot.
    pub fn renders(
        &mut self,
        tree: Tree<'a>,
        parent: NodeId,
        child: NodeId,
        hides: &impl Fn(NodeId) -> bool,
    ) -> bool {
        if let Some(root) = tree.hosted_fragment(parent) {
            // Manual assignments (`slot.assign()`) are stored only in JavaScript, so every child
            // counts as rendered.
            let is_named = |options: ShadowOptions| !options.has(ShadowOptions::MANUAL_SLOTS);
            return !tree.shadow_options(root).is_some_and(is_named)
                || (self.slot_for(tree, root, child, hides)).is_some_and(|slot| slot.is_shown);
        }
        while let Some(root) = self.unread_roots.pop() {
            let children = tree
                .host(root)
                .into_iter()
                .flat_map(|host| tree.children(host));
            for id in children.filter(|&id| tree.is_element(id) || tree.kind(id).is_text()) {
                let slot = self.slot_for(tree, root, id, hides);
                self.filled.extend(slot.map(|slot| slot.id));
            }
        }
        !self.filled.contains(&parent)
    }

    /// <https://dom.spec.whatwg.org/#find-a-slot>
    fn slot_for(
        &mut self,
        tree: Tree<'a>,
        root: NodeId,
        child: NodeId,
        hides: &impl Fn(NodeId) -> bool,
    ) -> Option<Slot> {
        let slots = self.offered.entry(root).or_insert_with(|| {
            let (mut slots, mut hidden) = (HashMap::default(), HashSet::default());
            for id in tree.descendants(root).filter(|&id| tree.is_element(id)) {
                let is_shown = !hidden.contains(&tree.node(id).parent) && !hides(id);
                if !is_shown {
                    hidden.insert(id);
                }
                if tree.html_name(id) == known::SLOT {
                    slots
                        .entry(name_in(tree, id, known::NAME))
                        .or_insert(Slot { id, is_shown });
                }
            }
            slots
        });
        slots.get(name_in(tree, child, known::SLOT)).copied()
    }
}
