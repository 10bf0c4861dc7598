//! The DOM's node equality, which may span two trees.
//!
//! <https://dom.spec.whatwg.org/#concept-node-equals>

use super::{Attribute, Kind, NameId, NodeId, Tree};
use crate::text::wtf8;

impl Tree<'_> {
    pub fn subtree_equals(self, root: NodeId, other: Tree, other_root: NodeId) -> bool {
        let (mut next, mut other_next) = (Some(root), Some(other_root));
        while let (Some(id), Some(other_id)) = (next, other_next) {
            // Two trees have the same shape if, at each step in tree order, both nodes agree on
            // having a child and on having a next sibling.
            let same_shape = self.first_child(id).is_some()
                == other.first_child(other_id).is_some()
                && (id == root
                    || self.next_sibling(id).is_some() == other.next_sibling(other_id).is_some());
            if !same_shape || !self.node_equals(id, other, other_id) {
                return false;
            }
            next = self.following(id, root);
            other_next = other.following(other_id, other_root);
        }
        true
    }

    fn node_equals(self, id: NodeId, other: Tree, other_id: NodeId) -> bool {
        let (head, other_head) = (self.head(id), other.head(other_id));
        let same_text = |name, other_name| self.same_spelling(name, other, other_name);
        if head.kind() != other_head.kind() || !same_text(head.name(), other_head.name()) {
            return false;
        }
        let same_attribute = |left: &Attribute, right: &Attribute| {
            same_text(self.local_name(left.name), other.local_name(right.name))
                && same_text(self.namespace(left.name), other.namespace(right.name))
                && wtf8::equal(self.text(left.value), other.text(right.value))
        };
        match head.kind() {
            Kind::Element => {
                let (left, right) = (self.attributes_of(id), other.attributes_of(other_id));
                same_text(
                    self.element_namespace(id),
                    other.element_namespace(other_id),
                ) && self.prefix(head.name()) == other.prefix(other_head.name())
                    && left.len() == right.len()
                    && left.iter().zip(right).all(|(attribute, counterpart)| {
                        same_attribute(attribute, counterpart)
                            || right.iter().any(|any| same_attribute(attribute, any))
                    })
            }
            Kind::Doctype => (self.attributes_of(id).iter())
                .zip(other.attributes_of(other_id))
                .all(|(left, right)| same_attribute(left, right)),
            kind => !kind.has_text() || wtf8::equal(self.data(id), other.data(other_id)),
        }
    }

    fn same_spelling(self, name: NameId, other: Tree, other_name: NameId) -> bool {
        self.qualified_name(name) == other.qualified_name(other_name)
    }
}
