//! A policy applied to one tree. Each of the tree's names is looked up once.

use super::policy::{Action, Policy, RuleId};
use super::urls::may_run_script;
use crate::tree::{Arena, NameId, NodeId, Tree, known};
use std::sync::Arc;

pub struct Filter {
    pub policy: Arc<Policy>,
    /// The cached rule of each element, by name id and then by `Ns`.
    elements: Vec<[Option<RuleId>; 4]>,
    /// The cached rule of each attribute by name id, and whether it is a `data-` attribute.
    attributes: Vec<Option<(RuleId, bool)>>,
}

#[inline]
fn entry<T: Clone + Default>(table: &mut Vec<T>, name: NameId) -> &mut T {
    let position = name.0 as usize;
    if position >= table.len() {
        table.resize(position + 1, T::default());
    }
    &mut table[position]
}

impl Filter {
    pub fn new(policy: Arc<Policy>) -> Self {
        Self {
            policy,
            elements: Vec::new(),
            attributes: Vec::new(),
        }
    }

    #[inline]
    fn element_rule(&mut self, tree: Tree, element: NodeId) -> RuleId {
        let head = tree.head(element);
        *entry(&mut self.elements, head.name())[head.ns() as usize].get_or_insert_with(|| {
            let namespace = tree.qualified_name(tree.element_namespace(element));
            let name = tree.qualified_name(tree.local_name(head.name()));
            self.policy.element_ids.find(namespace, name)
        })
    }

    #[inline]
    fn attribute_rule(&mut self, tree: Tree, name: NameId) -> (RuleId, bool) {
        *entry(&mut self.attributes, name).get_or_insert_with(|| {
            let namespace = tree.namespace(name);
            let local = tree.qualified_name(tree.local_name(name));
            let rule = (self.policy.attribute_ids).find(tree.qualified_name(namespace), local);
            (
                rule,
                namespace == known::EMPTY && local.starts_with(b"data-"),
            )
        })
    }

    #[inline]
    pub fn action(&mut self, tree: Tree, element: NodeId) -> Action {
        let rule = self.element_rule(tree, element);
        self.policy.action(rule)
    }

    pub fn strip_attributes(&mut self, arena: &mut Arena, element: NodeId) {
        let element_rule = self.element_rule(arena.tree(), element);
        let run = arena.tree().node(element).data;
        let mut kept = 0;
        for position in run.range() {
            let (tree, attribute) = (arena.tree(), arena.attributes[position]);
            let (rule, is_data) = self.attribute_rule(tree, attribute.name);
            if self.policy.keeps_attribute(element_rule, rule, is_data)
                && (self.policy.keeps_javascript_urls || !may_run_script(tree, element, attribute))
            {
                arena.attributes[(run.start + kept) as usize] = attribute;
                kept += 1;
            }
        }
        arena.node_mut(element).data.len = kept;
    }

    /// Strips the attributes of every element. It iterates over the node table instead of walking
    /// the tree, so no template or shadow tree can be missed.
    pub fn strip_all_attributes(&mut self, arena: &mut Arena) {
        for id in (NodeId::FIRST.0..arena.nodes.len() as u32).map(NodeId) {
            if arena.tree().is_element(id) && arena.tree().node(id).data.len > 0 {
                self.strip_attributes(arena, id);
            }
        }
    }
}
