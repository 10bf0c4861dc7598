//! Calls that serialize, compare or check a tree.

use super::buffer::JsBuffer;
use super::scratch::with_scratch;
use super::strings::JsText;
use crate::serialize::{
    HtmlOptions, ShadowRoots, write_html, write_html_with_shadow_roots, write_pretty_html,
};
use crate::text::pseudo_attributes;
use crate::tree::{NodeId, check_buffer};
use napi::{Env, Result};
use napi_derive::napi;

#[napi(catch_unwind)]
pub fn descendant_text(env: Env, store: JsBuffer, root: u32) -> Result<JsText> {
    with_scratch(|scratch| {
        scratch.string(env, |output| {
            store.tree().descendant_text(NodeId(root), output);
        })
    })
}

#[napi(catch_unwind)]
pub fn serialize_html(
    env: Env,
    store: JsBuffer,
    root: u32,
    outer: bool,
    scripting: bool,
) -> Result<JsText> {
    let options = HtmlOptions { outer, scripting };
    with_scratch(|scratch| {
        scratch.string(env, |output| {
            write_html(store.tree(), NodeId(root), options, output)
        })
    })
}

/// What a node holds, with the shadow roots that are `listed` in order, or that are serializable.
#[napi(catch_unwind)]
pub fn serialize_with_shadow_roots(
    env: Env,
    store: JsBuffer,
    root: u32,
    scripting: bool,
    serializable: bool,
    listed: Vec<u32>,
) -> Result<JsText> {
    let listed: &[NodeId] = bytemuck::cast_slice(&listed);
    let roots = ShadowRoots {
        serializable,
        listed,
    };
    with_scratch(|scratch| {
        scratch.string(env, |output| {
            write_html_with_shadow_roots(store.tree(), NodeId(root), scripting, roots, output)
        })
    })
}

/// The names and values in a processing instruction's data, in turn. Malformed data has none.
#[napi(catch_unwind)]
pub fn read_pseudo_attributes(env: Env, data: JsText) -> Result<Vec<JsText>> {
    with_scratch(|scratch| {
        scratch.load(&data)?;
        (pseudo_attributes::parse(&scratch.text)
            .into_iter()
            .flatten())
        .flat_map(|(name, value)| [name, value])
        .map(|text| JsText::new(env, &text, &mut scratch.units))
        .collect()
    })
}

#[napi(catch_unwind)]
pub fn serialize_pretty_html(
    env: Env,
    store: JsBuffer,
    root: u32,
    scripting: bool,
) -> Result<JsText> {
    with_scratch(|scratch| {
        scratch.string(env, |output| {
            write_pretty_html(store.tree(), NodeId(root), scripting, output)
        })
    })
}

#[napi(catch_unwind)]
pub fn is_equal(store: JsBuffer, root: u32, other: JsBuffer, other_root: u32) -> bool {
    store
        .tree()
        .subtree_equals(NodeId(root), other.tree(), NodeId(other_root))
}

/// The first broken invariant, if any.
#[napi(catch_unwind)]
pub fn check_store(store: JsBuffer) -> Option<String> {
    check_buffer(store.bytes()).err()
}
