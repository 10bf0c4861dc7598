//! Calls that run a schema. It crosses as JSON text, and is compiled once for each thread.

use super::buffer::JsBuffer;
use super::deep::MaybeDeep;
use super::errors::{NativeError, OrThrow};
use super::input::{EncodingHints, JsInput, to_hints};
use super::query::{MODE_HTML, MODE_QUIRKS};
use super::scratch::{Scratch, with_scratch};
use super::strings::JsText;
use super::xml::{Report, pack_repairs, report};
use crate::bindings::cache::Cache;
use crate::encoding::{self, Encoding, UTF_8};
use crate::limits::Limits;
use crate::scrape::extract::{InvalidSchema, Runner, Schema};
use crate::scrape::page::{
    Page, RECOVERY_ADVICE, Syntax, copy_with_inlined_templates, inline_templates,
};
use crate::select::DocumentMode;
use crate::text::position::Locator;
use crate::tree::{Arena, NodeId};
use crate::{html, xml};
use napi::bindgen_prelude::Either3;
use napi::{Env, Result};
use napi_derive::napi;
use std::cell::RefCell;

thread_local! {
    static SCHEMAS: RefCell<Cache<MaybeDeep<Schema>, InvalidSchema, Limits>> = RefCell::new(Cache::new(compile));
    static RUNNER: RefCell<Runner> = RefCell::default();
}

fn compile(json: &[u8], limits: Limits) -> std::result::Result<MaybeDeep<Schema>, InvalidSchema> {
    let within = |levels: u8| {
        let mut limits = limits;
        limits.query_depths.selector = limits.query_depths.selector.min(levels);
        limits.query_depths.xpath = limits.query_depths.xpath.min(levels);
        Schema::compile(json, limits)
    };
    MaybeDeep::new(within, |invalid| invalid.exceeded.is_some())
}

fn with_schema<R>(
    env: Env,
    json: &JsText,
    limits: &Limits,
    run: impl FnOnce(&MaybeDeep<Schema>, &mut Scratch) -> Result<R>,
) -> Result<R> {
    with_scratch(|scratch| {
        scratch.load(json)?;
        SCHEMAS.with_borrow_mut(|cache| match cache.get(&scratch.text, *limits) {
            Ok(schema) => run(schema, scratch),
            Err(InvalidSchema {
                exceeded: Some(limit),
                ..
            }) => Err(limit).or_throw(env),
            Err(invalid) => Err(NativeError::InvalidSchema(invalid.to_string())).or_throw(env),
        })
    })
}

#[napi(catch_unwind)]
pub fn check_schema(env: Env, json: JsText, limits: Limits) -> Result<()> {
    with_schema(env, &json, &limits, |_, _| Ok(()))
}

/// `json` and `units` are working space.
fn result_of(
    env: Env,
    schema: &MaybeDeep<Schema>,
    page: Page,
    root: NodeId,
    json: &mut Vec<u8>,
    units: &mut Vec<u16>,
) -> Result<JsText> {
    json.clear();
    RUNNER
        .with_borrow_mut(|runner| schema.run(|it| runner.write(it, page, root, json)))
        .or_throw(env)?;
    JsText::new(env, json, units)
}

#[napi(object, object_from_js = false)]
pub struct Repaired {
    pub json: JsText,
    pub repairs: JsBuffer,
}

/// The tree stays in the thread's arena. Malformed XML gives its problem.
#[napi(catch_unwind)]
pub fn extract_from_markup(
    env: Env,
    hints: Option<EncodingHints>,
    url: Option<String>,
    input: JsInput,
    schema: JsText,
    scripting: bool,
    templates: bool,
    recover: bool,
    lists_repairs: bool,
    limits: Limits,
) -> Result<Either3<JsText, Repaired, Report>> {
    let syntax = (hints.as_ref()).and_then(|hints| Syntax::of_type(&hints.content_type));
    let (is_html, hints) = (syntax != Some(Syntax::Xml), to_hints(hints));
    with_schema(env, &schema, &limits, |schema, scratch| {
        let bytes = match &input {
            JsInput::Text(text) => scratch.load(text).map(|()| None)?,
            JsInput::Bytes(bytes) => Some(bytes.bytes()),
        };
        let Scratch {
            arena, text, units, ..
        } = scratch;
        let mut repairs = Vec::new();
        let encoding = if is_html {
            let found = bytes.map_or(UTF_8, |bytes| encoding::sniff(bytes, &hints));
            let source = match bytes {
                Some(bytes) => encoding::decode(found, bytes, text),
                None => text,
            };
            html::parse_document(arena, source, super::html::options(scripting, limits, 0))
                .or_throw(env)?;
            found
        } else {
            let options = xml::Options {
                recover,
                lists_repairs,
                allows_leading_space: true,
                ..xml::Options::new(limits)
            };
            match xml::parse(arena, bytes, hints.given, text, options, None) {
                Ok(parsed) => {
                    repairs = pack_repairs(text, &parsed.repairs);
                    parsed.encoding
                }
                Err(xml::Error::Exceeded(limit)) => return Err(limit).or_throw(env),
                Err(xml::Error::Malformed(mut problem)) => {
                    problem.message += if recover { "" } else { RECOVERY_ADVICE };
                    return Ok(Either3::C(report(&mut Locator::new(text), *problem)));
                }
            }
        };
        if templates {
            inline_templates(arena, NodeId::FIRST);
        }
        let page = Page::parsed(arena.tree(), is_html, scripting, url.as_deref(), encoding);
        let json = result_of(env, schema, page, page.document, text, units)?;
        if repairs.is_empty() {
            return Ok(Either3::A(json));
        }
        let repairs = JsBuffer::copy_of(env, &repairs)?;
        Ok(Either3::B(Repaired { json, repairs }))
    })
}

/// With `seeks_base`, a `<base>` in the node's tree has yet to be applied to `url`.
#[napi(catch_unwind)]
pub fn extract_from_node(
    env: Env,
    store: JsBuffer,
    node: u32,
    schema: JsText,
    mode: u32,
    scripting: bool,
    encoding: String,
    url: Option<String>,
    seeks_base: bool,
    templates: bool,
    limits: Limits,
) -> Result<JsText> {
    let (tree, node) = (store.tree(), NodeId(node));
    let top = || tree.inclusive_ancestors(node).last().unwrap_or(node);
    // The caller's document must not change, and XPath can reach all of it from any node.
    let copy = templates.then(|| copy_with_inlined_templates(tree, top()));
    let copy = copy.flatten();
    let page = Page {
        tree: copy.as_ref().map_or(tree, Arena::tree),
        document: if seeks_base { top() } else { NodeId::NONE },
        mode: DocumentMode {
            is_html: mode & MODE_HTML != 0,
            quirks: mode & MODE_QUIRKS != 0,
        },
        scripting,
        url: url.as_deref(),
        encoding: Encoding::for_label(encoding.as_bytes()).unwrap_or(UTF_8),
    };
    with_schema(
        env,
        &schema,
        &limits,
        |schema, Scratch { text, units, .. }| result_of(env, schema, page, node, text, units),
    )
}
