//! Which form a control belongs to.

use super::nearest::Nearest;
use super::{FormState, has_attribute};
use crate::tree::{Arena, Kind, NodeId, Tree, known, state};
use foldhash::HashMap;
use std::iter::successors;

/// <https://html.spec.whatwg.org/multipage/forms.html#category-listed>
pub fn is_listed(tree: Tree, node: NodeId) -> bool {
    matches!(
        tree.html_name(node),
        known::BUTTON
            | known::FIELDSET
            | known::INPUT
            | known::OBJECT
            | known::OUTPUT
            | known::SELECT
            | known::TEXTAREA
    ) || tree.has_state(node, state::FORM_ASSOCIATED)
}

/// The nearest form above a node, or else its root.
fn scope(tree: Tree, node: NodeId, scopes: &mut Nearest) -> Option<NodeId> {
    let is_scope = |id| tree.html_name(id) == known::FORM || tree.parent(id).is_none();
    scopes.find(tree, tree.parent(node)?, is_scope)
}

/// Associates each form with the controls that were parsed before its end tag but are not its
/// descendants. In `<table><form><tr><td><input>`, the form is left empty and still owns the input.
///
/// Each pair is a form and the last node made before its end tag. Ids increase during a parse, so
/// the controls lie between the two.
/// <https://html.spec.whatwg.org/multipage/parsing.html#form-element-pointer>
pub fn associate_with_forms(arena: &mut Arena, forms: &[(NodeId, NodeId)]) {
    let mut scopes = Nearest::default();
    for &(form, last) in forms {
        let was_open_throughout = scope(arena.tree(), last, &mut scopes) == Some(form);
        if was_open_throughout {
            continue;
        }
        for id in (form.0 + 1..=last.0).map(NodeId) {
            let tree = arena.tree();
            if is_listed(tree, id)
                && !has_attribute(tree, id, known::FORM)
                && scope(tree, id, &mut scopes) == scope(tree, form, &mut scopes)
            {
                arena.node_mut(id).link = form;
            }
        }
    }
}

impl FormState<'_> {
    /// <https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#reset-the-form-owner>
    pub fn form_owner(&mut self, control: NodeId) -> Option<NodeId> {
        let tree = self.tree;
        let owner = match tree.attribute(control, known::FORM) {
            Some(id) if self.is_connected() => self.element_by_id(id),
            _ => {
                let around = scope(tree, control, &mut self.scopes)?;
                // Edits do not always clear the parser's link, so it counts only while the control
                // and the form have the same `scope`.
                let is_near = |&form: &NodeId| scope(tree, form, &mut self.scopes) == Some(around);
                tree.parser_form(control).filter(is_near).or(Some(around))
            }
        };
        owner.filter(|&id| tree.html_name(id) == known::FORM)
    }

    fn is_connected(&self) -> bool {
        let tree = self.tree;
        let shadow_host = |id| {
            tree.host(id)
                .filter(|&host| tree.template_contents(host).is_none())
        };
        successors(Some(self.tables.root), |&id| {
            tree.parent(id).or_else(|| shadow_host(id))
        })
        .any(|id| tree.kind(id) == Kind::Document)
    }

    fn element_by_id(&mut self, id: &[u8]) -> Option<NodeId> {
        let (tree, elements) = (self.tree, self.elements());
        let ids = self.tables.ids.get_or_insert_with(|| {
            let mut ids = HashMap::default();
            for element in elements {
                if let Some(id @ [_, ..]) = tree.attribute(element, known::ID) {
                    ids.entry(id.into()).or_insert(element);
                }
            }
            ids
        });
        ids.get(id).copied()
    }
}
