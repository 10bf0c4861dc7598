//! Calls that make stores and nodes.

use super::buffer::{JsBuffer, Owner};
use super::scratch::with_scratch;
use super::strings::JsText;
use crate::tree::{Arena, Head, NameId, NodeId, Sizes, Span, flag};
use napi::{Env, Result};
use napi_derive::napi;

/// A repacked store takes no more trees once it has this many nodes, so that one node which a
/// program holds keeps few others alive.
const REPACK_NODES: usize = 256;

/// A store whose first node has this head and nothing else.
#[napi(catch_unwind)]
pub fn create_store(env: Env, head: u32) -> Result<JsBuffer> {
    let mut arena = Arena::default();
    arena.add_node(Head(head), Span::default());
    JsBuffer::for_tree(env, arena.tree())
}

pub(super) fn absorb(
    store: &mut JsBuffer,
    owner: &Owner,
    arena: &mut Arena,
    inert: bool,
) -> Result<u32> {
    if arena.tree().head(NodeId::FIRST).has(flag::INERT) != inert {
        arena.set_inert(NodeId::FIRST, inert);
    }
    let tree = arena.tree();
    store.extend(owner, tree.room_to_absorb(), |editor| editor.absorb(tree).0)
}

/// Copies a subtree into a store, with every shadow root.
#[napi(catch_unwind)]
pub fn copy_subtree(
    source: JsBuffer,
    id: u32,
    mut store: JsBuffer,
    owner: Owner,
    inert: bool,
) -> Result<u32> {
    with_scratch(|scratch| {
        scratch.arena.clear();
        scratch.arena.copy_subtree(source.tree(), NodeId(id));
        absorb(&mut store, &owner, &mut scratch.arena, inert)
    })
}

/// Clones a node into a store, which may be its own.
#[napi(catch_unwind)]
pub fn clone_node(
    source: JsBuffer,
    id: u32,
    deep: bool,
    mut store: JsBuffer,
    owner: Owner,
    inert: bool,
) -> Result<u32> {
    with_scratch(|scratch| {
        scratch.arena.clear();
        scratch.arena.clone_node(source.tree(), NodeId(id), deep);
        absorb(&mut store, &owner, &mut scratch.arena, inert)
    })
}

/// A new store with a deep clone of a node.
#[napi(catch_unwind)]
pub fn clone_to_store(env: Env, source: JsBuffer, id: u32) -> Result<JsBuffer> {
    with_scratch(|scratch| {
        scratch.arena.clear();
        scratch.arena.clone_node(source.tree(), NodeId(id), true);
        JsBuffer::for_tree(env, scratch.arena.tree())
    })
}

/// A new store with copies of the first few roots, at least one, in order.
#[napi(catch_unwind)]
pub fn repack(env: Env, source: JsBuffer, roots: JsBuffer, from: u32, to: u32) -> Result<JsBuffer> {
    with_scratch(|scratch| {
        scratch.arena.clear();
        for &root in &roots.ids()[from as usize..to as usize] {
            scratch.arena.copy_subtree(source.tree(), root);
            if scratch.arena.nodes.len() >= REPACK_NODES {
                break;
            }
        }
        JsBuffer::for_tree(env, scratch.arena.tree())
    })
}

/// Adds an element, a fragment, or character data with no text.
#[napi(catch_unwind)]
pub fn create_node(mut store: JsBuffer, owner: Owner, head: u32) -> Result<u32> {
    let room = Sizes {
        nodes: 2,
        ..Sizes::default()
    };
    store.extend(&owner, room, |editor| {
        editor.add_element(Head(head), Span::default()).0
    })
}

#[napi(catch_unwind)]
pub fn create_character_data(
    mut store: JsBuffer,
    owner: Owner,
    head: u32,
    data: JsText,
) -> Result<u32> {
    with_scratch(|scratch| {
        scratch.load(&data)?;
        let room = Sizes {
            nodes: 1,
            ..Sizes::of_text(scratch.text.len())
        };
        store.extend(&owner, room, |editor| {
            let data = editor.add_text(&scratch.text);
            editor.add_node(Head(head), data).0
        })
    })
}

#[napi(catch_unwind)]
pub fn create_doctype(
    mut store: JsBuffer,
    owner: Owner,
    head: u32,
    public_id: JsText,
    system_id: JsText,
) -> Result<u32> {
    with_scratch(|scratch| {
        scratch.load(&public_id)?;
        let public_id = scratch.text.clone();
        scratch.load(&system_id)?;
        let text = Sizes::of_text(public_id.len() + scratch.text.len());
        store.extend(
            &owner,
            Sizes {
                nodes: 1,
                attributes: 2,
                ..text
            },
            |editor| {
                let (public_id, system_id) =
                    (editor.add_text(&public_id), editor.add_text(&scratch.text));
                editor.add_doctype(Head(head), public_id, system_id).0
            },
        )
    })
}

/// `namespace` is a plain name. With `is_prefixed`, the first colon ends a prefix.
#[napi(catch_unwind)]
pub fn intern_name(
    mut store: JsBuffer,
    owner: Owner,
    namespace: u32,
    qualified: JsText,
    is_prefixed: bool,
) -> Result<u32> {
    with_scratch(|scratch| {
        scratch.load(&qualified)?;
        let text = &scratch.text;
        let colon = memchr::memchr(b':', text).filter(|_| is_prefixed);
        let room = Sizes {
            names: 2,
            ..Sizes::of_text(2 * text.len())
        };
        store.extend(&owner, room, |editor| {
            editor
                .intern_in(NameId(namespace), text, colon.map_or(0, |at| at + 1))
                .0
        })
    })
}
