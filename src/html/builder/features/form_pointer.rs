//! Follows the parser's form element pointer. In `<table><form><tr><td><input>`, it gives the input
//! a form that is not its ancestor. Only the pointer's changes are recorded, so making an element
//! costs nothing more. The controls that were made while it was set are found at the end.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#form-element-pointer>

use crate::forms::associate_with_forms;
use crate::tree::{Arena, NodeId, Tree, known};

#[derive(Default)]
pub struct FormPointer {
    current: Option<NodeId>,
    /// Each earlier form, with the last node that was made while it was current.
    past: Vec<(NodeId, NodeId)>,
}

impl FormPointer {
    pub fn set(&mut self, tree: Tree, element: NodeId) {
        if tree.html_name(element) == known::FORM {
            self.current.get_or_insert(element);
        }
    }

    pub fn clear(&mut self, tree: Tree) {
        let last = NodeId(tree.nodes.len() as u32 - 1);
        self.past
            .extend(self.current.take().map(|form| (form, last)));
    }

    pub fn finish(&mut self, arena: &mut Arena) {
        self.clear(arena.tree());
        associate_with_forms(arena, &self.past);
    }
}
