//! The call behind `renderedText`.

use super::buffer::JsBuffer;
use super::scratch::with_scratch;
use super::strings::JsText;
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
            crate::scrape::rendered_text::write(
                store.tree(),
                NodeId(root),
                is_html,
                scripting,
                output,
            )
        })
    })
}
