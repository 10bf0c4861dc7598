//! Calls about focus and custom elements.

use super::buffer::JsBuffer;
use super::edit::require;
use super::scratch::with_scratch;
use crate::text::custom_elements::is_custom_name;
use crate::tree::{Kind, NameId, NodeId, Step, Tree, known};
use napi::{Env, Result};
use napi_derive::napi;

/// Gives an element a name that differs only in its prefix or in the state that it holds.
#[napi(catch_unwind)]
pub fn rename_element(env: Env, mut store: JsBuffer, element: u32, name: u32) -> Result<()> {
    let (element, name, tree) = (NodeId(element), NameId(name), store.tree());
    let head = tree.head(element);
    require(
        env,
        head.is(Kind::Element) && tree.local_name(name) == tree.local_name(head.name()),
    )?;
    store.edit(|editor| editor.node_mut(element).head = head.with_name(name));
    Ok(())
}

/// Zero leaves the store's document with no focused element.
#[napi(catch_unwind)]
pub fn set_focused_element(env: Env, mut store: JsBuffer, element: u32) -> Result<()> {
    let (element, tree) = (NodeId(element), store.tree());
    let is_element = element.some().is_none_or(|id| tree.is_element(id));
    require(
        env,
        is_element && tree.kind(NodeId::FIRST) == Kind::Document,
    )?;
    store.edit(|editor| editor.node_mut(NodeId::FIRST).link = element);
    Ok(())
}

fn may_be_custom(tree: Tree, node: NodeId) -> bool {
    let name = tree.html_name(node);
    name != known::EMPTY
        && (tree.is_value(node).is_some() || is_custom_name(tree.qualified_name(name)))
}

/// The elements that are custom or could become so, in shadow-including tree order.
#[napi(catch_unwind)]
pub fn list_custom_elements(
    env: Env,
    store: JsBuffer,
    root: u32,
    enters_templates: bool,
    results: JsBuffer,
) -> Result<JsBuffer> {
    let (tree, root) = (store.tree(), NodeId(root));
    let is_left_out = |id| {
        let is_contents = tree.host(id).is_some() && tree.shadow_options(id).is_none();
        is_contents && id != root && !enters_templates
    };
    with_scratch(|scratch| {
        scratch.ids.clear();
        let mut skipped = None;
        for step in tree.walk(root) {
            match step {
                Step::Leave(id) if skipped == Some(id) => skipped = None,
                _ if skipped.is_some() => {}
                Step::Enter(id) if is_left_out(id) => skipped = Some(id),
                Step::Enter(id) if may_be_custom(tree, id) => scratch.ids.push(id),
                _ => {}
            }
        }
        results.filled_with(env, &scratch.ids)
    })
}
