//! Calls that write XML.

use super::buffer::JsBuffer;
use super::scratch::with_scratch;
use super::strings::JsText;
use crate::serialize::{write_pretty_xml, write_xml, write_xml_attribute_value};
use crate::tree::NodeId;
use napi::{Env, Result};
use napi_derive::napi;

#[napi(catch_unwind)]
pub fn serialize_xml(
    env: Env,
    store: JsBuffer,
    root: u32,
    outer: bool,
    in_html_document: bool,
) -> Result<JsText> {
    with_scratch(|scratch| {
        scratch.string(env, |output| {
            write_xml(store.tree(), NodeId(root), outer, in_html_document, output)
        })
    })
}

#[napi(catch_unwind)]
pub fn serialize_pretty_xml(env: Env, store: JsBuffer, root: u32) -> Result<JsText> {
    with_scratch(|scratch| {
        scratch.string(env, |output| {
            write_pretty_xml(store.tree(), NodeId(root), output)
        })
    })
}

#[napi(catch_unwind)]
pub fn escape_xml_attribute(env: Env, value: JsText) -> Result<JsText> {
    with_scratch(|scratch| {
        scratch.load(&value)?;
        let value = scratch.text.clone();
        scratch.string(env, |output| write_xml_attribute_value(&value, output))
    })
}
