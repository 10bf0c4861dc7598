//! Which children of a shadow host, and which fallback of a slot, are rendered.

use crate::tree::{NameId, NodeId, ShadowOptions, Tree, known};
use foldhash::{HashMap, HashSet};

/// Slot names, gathered on first need so that a walk stays linear.
#[derive(Default)]
pub struct Slots<'a> {
    /// By shadow root, the first slot of each name.
    offered: HashMap<NodeId, HashMap<&'a [u8], NodeId>>,
    /// By host, the names that its children ask for.
    wanted: HashMap<NodeId, HashSet<&'a [u8]>>,
    /// By slot, whether it has assigned nodes.
    filled: HashMap<NodeId, bool>,
}

fn name_in(tree: Tree<'_>, id: NodeId, attribute: NameId) -> &[u8] {
    let name = tree.is_element(id).then(|| tree.attribute(id, attribute));
    name.flatten().unwrap_or_default()
}

impl<'a> Slots<'a> {
    /// False for a host's child that no slot takes, and for the fallback of a slot that is filled.
    #[inline]
    pub fn renders(&mut self, tree: Tree<'a>, id: NodeId) -> bool {
        let Some(parent) = tree.parent(id) else {
            return true;
        };
        if let Some(root) = tree.hosted_fragment(parent) {
            // Only JavaScript knows what was assigned by hand.
            let is_named = |options: ShadowOptions| !options.has(ShadowOptions::MANUAL_SLOTS);
            return !tree.shadow_options(root).is_some_and(is_named)
                || (self.slot_named(tree, root, name_in(tree, id, known::SLOT))).is_some();
        }
        tree.html_name(parent) != known::SLOT || !self.is_filled(tree, parent)
    }

    fn slot_named(&mut self, tree: Tree<'a>, root: NodeId, name: &[u8]) -> Option<NodeId> {
        let slots = self.offered.entry(root).or_insert_with(|| {
            let mut slots = HashMap::default();
            for id in tree.descendants(root) {
                if tree.html_name(id) == known::SLOT {
                    slots.entry(name_in(tree, id, known::NAME)).or_insert(id);
                }
            }
            slots
        });
        slots.get(name).copied()
    }

    fn is_filled(&mut self, tree: Tree<'a>, slot: NodeId) -> bool {
        if let Some(&known) = self.filled.get(&slot) {
            return known;
        }
        let root = tree.inclusive_ancestors(slot).last().unwrap_or(slot);
        let name = name_in(tree, slot, known::NAME);
        let host = tree.shadow_options(root).and_then(|_| tree.host(root));
        let filled = host.is_some_and(|host| {
            let wanted = self.wanted.entry(host).or_insert_with(|| {
                tree.children(host)
                    .filter(|&id| tree.is_element(id) || tree.kind(id).is_text())
                    .map(|id| name_in(tree, id, known::SLOT))
                    .collect()
            });
            wanted.contains(name) && self.slot_named(tree, root, name) == Some(slot)
        });
        self.filled.insert(slot, filled);
        filled
    }
}
