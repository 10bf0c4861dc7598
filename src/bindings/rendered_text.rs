//! The call behind `renderedText`.

use super::buffer::JsBuffer;
use super::scratch::with_scratch;
use super::strings::JsText;
use crate::css::Cascaded;
use crate::scrape::rendered_text::{write, write_with};
use crate::tree::NodeId;
use napi::{Env, Result};
use napi_derive::napi;

#[napi(catch_unwind)]
pub fn rendered_text(
    env: Env,
    store: JsBuffer,
    root: u32,
    is_html: bool,
    scripting: bool,
) -> Result<JsText> {
    with_scratch(|scratch| {
        scratch.string(env, |output| {
            write(store.tree(), NodeId(root), is_html, scripting, output)
        })
    })
}

/// `declarations` has a declaration block on each line, and `places` the line for each node id.
#[napi(catch_unwind)]
pub fn rendered_text_with_styles(
    env: Env,
    store: JsBuffer,
    root: u32,
    is_html: bool,
    scripting: bool,
    places: JsBuffer,
    declarations: String,
) -> Result<JsText> {
    let declarations: Vec<_> = declarations.split('\n').map(str::as_bytes).collect();
    let cascaded = Some(Cascaded {
        places: bytemuck::cast_slice(places.bytes()),
        declarations: &declarations,
    });
    let (tree, root) = (store.tree(), NodeId(root));
    with_scratch(|scratch| {
        scratch.string(env, |output| {
            write_with(tree, root, is_html, scripting, cascaded, output)
        })
    })
}
