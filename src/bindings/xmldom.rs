//! Calls for `fleetdom/xmldom`.

use super::buffer::JsBuffer;
use super::scratch::{Scratch, with_scratch};
use super::strings::JsText;
use crate::limits::Limits;
use crate::text::wtf8;
use crate::xml::xmldom::{Surroundings, parse_element};
use html5ever::data::NAMED_ENTITIES;
use napi::{Env, Result};
use napi_derive::napi;

/// The fields are those of `xml::xmldom::Element`.
#[napi(object, object_from_js = false)]
pub struct XmldomElement {
    pub buffer: JsBuffer,
    pub length: u32,
    pub node_positions: JsBuffer,
    pub attribute_positions: JsBuffer,
}

fn to_buffer(env: Env, positions: &[[u32; 2]]) -> Result<JsBuffer> {
    let words = positions.as_flattened().iter();
    let bytes: Vec<u8> = words.flat_map(|word| word.to_ne_bytes()).collect();
    JsBuffer::copy_of(env, &bytes)
}

/// Parses the element that `markup` starts with, or declines. `namespaces` has each prefix
/// followed by its namespace.
#[napi(catch_unwind)]
pub fn parse_xmldom_element(
    env: Env,
    markup: JsText,
    namespaces: Vec<String>,
    has_html_entities: bool,
    locates: bool,
    limits: Limits,
) -> Result<Option<XmldomElement>> {
    let pairs = namespaces.as_chunks().0.iter();
    let pairs: Vec<_> = pairs
        .map(|[prefix, url]| (prefix.as_bytes(), url.as_bytes()))
        .collect();
    let surroundings = Surroundings {
        namespaces: &pairs,
        has_html_entities,
        locates,
    };
    with_scratch(|scratch| {
        scratch.load(&markup)?;
        let Scratch { arena, text, .. } = scratch;
        let Some(element) = parse_element(arena, text, limits, &surroundings) else {
            return Ok(None);
        };
        Ok(Some(XmldomElement {
            buffer: JsBuffer::for_tree(env, arena.tree())?,
            length: element.length as u32,
            node_positions: to_buffer(env, &element.node_positions)?,
            attribute_positions: to_buffer(env, &element.attribute_positions)?,
        }))
    })
}

/// HTML's named characters. Each name and each value is followed by U+0000.
#[napi(catch_unwind)]
pub fn html_entities(env: Env) -> Result<JsText> {
    with_scratch(|scratch| {
        scratch.string(env, |output| {
            for (key, &(first, second)) in NAMED_ENTITIES.entries() {
                let Some(name) = key.strip_suffix(';') else {
                    continue;
                };
                output.extend(name.bytes().chain([0]));
                wtf8::push_code_point(first, output);
                if second != 0 {
                    wtf8::push_code_point(second, output);
                }
                output.push(0);
            }
        })
    })
}
