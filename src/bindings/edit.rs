//! Calls that change nodes. Each checks what it must to keep the store sound, whatever it is given.

use super::buffer::{JsBuffer, Owner};
use super::errors::NativeError;
use super::scratch::with_scratch;
use super::strings::JsText;
use crate::tree::{Attribute, Kind, NameId, NodeId, ShadowOptions, Sizes, Tree};
use napi::{Env, Result};
use napi_derive::napi;

pub(super) fn require(env: Env, condition: bool) -> Result<()> {
    let refusal = || NativeError::IllegalInvocation.into_error(env);
    condition.then_some(()).ok_or_else(refusal)
}

fn is_place(tree: Tree, parent: NodeId, before: Option<NodeId>) -> bool {
    matches!(
        tree.kind(parent),
        Kind::Element | Kind::Document | Kind::Fragment
    ) && before.is_none_or(|before| tree.parent(before) == Some(parent))
}

/// Inserts a node that has no parent, or all the children of a fragment.
#[napi(catch_unwind)]
pub fn insert(env: Env, mut store: JsBuffer, parent: u32, node: u32, before: u32) -> Result<()> {
    let (parent, node, before) = (NodeId(parent), NodeId(node), NodeId(before).some());
    let tree = store.tree();
    require(
        env,
        is_place(tree, parent, before) && tree.parent(node).is_none() && node != parent,
    )?;
    store.edit(|editor| match editor.tree().kind(node) {
        Kind::Fragment => editor.move_children(node, parent, before),
        _ => editor.insert(parent, node, before),
    });
    Ok(())
}

#[napi(catch_unwind)]
pub fn detach(mut store: JsBuffer, node: u32) {
    store.edit(|editor| editor.detach(NodeId(node)));
}

#[napi(catch_unwind)]
pub fn detach_children(mut store: JsBuffer, parent: u32) {
    store.edit(|editor| editor.detach_children(NodeId(parent)));
}

#[napi(catch_unwind)]
pub fn set_inert(mut store: JsBuffer, root: u32, inert: bool) {
    store.edit(|editor| editor.set_inert(NodeId(root), inert));
}

/// Sets the options of an element's shadow root, which is added if there is none.
#[napi(catch_unwind)]
pub fn attach_shadow(
    env: Env,
    mut store: JsBuffer,
    owner: Owner,
    host: u32,
    options: u32,
) -> Result<u32> {
    let (host, tree) = (NodeId(host), store.tree());
    require(
        env,
        tree.is_element(host) && tree.template_contents(host).is_none(),
    )?;
    let room = Sizes {
        nodes: 1,
        ..Sizes::default()
    };
    store.extend(&owner, room, |editor| {
        editor.attach_shadow(host, ShadowOptions(options)).0
    })
}

/// Replaces a node's data, or adds to its end.
#[napi(catch_unwind)]
pub fn write_data(
    env: Env,
    mut store: JsBuffer,
    owner: Owner,
    node: u32,
    data: JsText,
    append: bool,
) -> Result<()> {
    let node = NodeId(node);
    require(env, store.tree().kind(node).has_text())?;
    with_scratch(|scratch| {
        scratch.load(&data)?;
        let text = &scratch.text;
        if append {
            let room = Sizes::of_text(store.tree().room_to_extend(node, text.len()));
            return store.extend(&owner, room, |editor| editor.extend_data(node, text));
        }
        store.extend(&owner, Sizes::of_text(text.len()), |editor| {
            editor.node_mut(node).data = editor.add_text(text);
        })
    })
}

/// Replaces the attribute at a position. The position after the last one appends.
#[napi(catch_unwind)]
pub fn write_attribute(
    env: Env,
    mut store: JsBuffer,
    owner: Owner,
    element: u32,
    position: u32,
    name: u32,
    value: JsText,
) -> Result<()> {
    let (element, name) = (NodeId(element), NameId(name));
    let count = store.tree().node(element).data.len;
    require(env, store.tree().is_element(element) && position <= count)?;
    with_scratch(|scratch| {
        scratch.load(&value)?;
        let attributes = if position == count { count + 1 } else { 0 };
        let room = Sizes {
            attributes,
            ..Sizes::of_text(scratch.text.len())
        };
        store.extend(&owner, room, |editor| {
            let attribute = Attribute {
                name,
                value: editor.add_text(&scratch.text),
            };
            match editor.attributes_mut(element).get_mut(position as usize) {
                Some(existing) => *existing = attribute,
                None => editor.append_attribute(element, attribute),
            }
        })
    })
}

#[napi(catch_unwind)]
pub fn remove_attribute(env: Env, mut store: JsBuffer, element: u32, position: u32) -> Result<()> {
    let (element, tree) = (NodeId(element), store.tree());
    require(
        env,
        tree.is_element(element) && position < tree.node(element).data.len,
    )?;
    store.edit(|editor| editor.remove_attribute(element, position as usize));
    Ok(())
}
