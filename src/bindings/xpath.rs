//! Calls for XPath. An expression crosses as text, and is compiled once for each thread.

use super::buffer::JsBuffer;
use super::deep::MaybeDeep;
use super::errors::{NativeError, OrThrow};
use super::limits::to_query_depth;
use super::scratch::{Scratch, with_scratch};
use super::strings::JsText;
use crate::bindings::cache::Cache;
use crate::limits::Exceeded;
use crate::select::{Budget, Revision};
use crate::tree::NodeId;
use crate::xpath::{Context, InvalidXPath, Item, Memory, ResultKind, Value, XPath};
use napi::bindgen_prelude::Either4;
use napi::{Env, Result};
use napi_derive::napi;
use std::cell::RefCell;

thread_local! {
    static EXPRESSIONS: RefCell<Cache<MaybeDeep<XPath>, InvalidXPath, u8>> = RefCell::new(Cache::new(compile));
    static MEMORY: RefCell<Memory> = RefCell::default();
}

fn compile(text: &[u8], max_depth: u8) -> std::result::Result<MaybeDeep<XPath>, InvalidXPath> {
    MaybeDeep::new(
        |levels| XPath::parse(text, max_depth.min(levels)),
        |cause| *cause == InvalidXPath::TooDeep,
    )
}

fn with_expression<R>(
    env: Env,
    text: &JsText,
    max_depth: u32,
    run: impl FnOnce(&MaybeDeep<XPath>, &mut Scratch) -> Result<R>,
) -> Result<R> {
    with_scratch(|scratch| {
        scratch.load(text)?;
        EXPRESSIONS.with_borrow_mut(|cache| {
            match cache.get(&scratch.text, to_query_depth(max_depth)) {
                Ok(xpath) => run(xpath, scratch),
                Err(InvalidXPath::TooDeep) => Err(Exceeded::XPathDepth).or_throw(env),
                Err(cause) => Err(NativeError::InvalidXPath(cause.to_string())).or_throw(env),
            }
        })
    })
}

/// Checks an expression, and lists the prefixes that it uses.
#[napi(catch_unwind)]
pub fn compile_xpath(env: Env, expression: JsText, max_depth: u32) -> Result<Vec<JsText>> {
    with_expression(env, &expression, max_depth, |xpath, scratch| {
        (xpath.run(XPath::prefixes).iter())
            .map(|prefix| JsText::new(env, prefix, &mut scratch.units))
            .collect()
    })
}

/// `result_type` is that of an `XPathResult`. Each node of a node-set takes two words of `results`.
#[napi(catch_unwind)]
pub fn evaluate_xpath(
    env: Env,
    store: JsBuffer,
    node: u32,
    attribute: u32,
    expression: JsText,
    max_depth: u32,
    max_steps_per_node: u32,
    namespaces: Option<Vec<JsText>>,
    result_type: u32,
    is_html: bool,
    is_lone_attribute: bool,
    results: JsBuffer,
    serial: u32,
    tree_version: u32,
    attribute_version: u32,
) -> Result<Either4<JsBuffer, bool, f64, JsText>> {
    let result_kind = match result_type {
        1 => ResultKind::Number,
        2 => ResultKind::Text,
        3 => ResultKind::Boolean,
        8 | 9 => ResultKind::First,
        _ => ResultKind::Any,
    };
    let revision = Revision {
        store: serial,
        tree: tree_version,
        attributes: attribute_version,
    };
    with_expression(env, &expression, max_depth, |xpath, scratch| {
        let namespaces = (namespaces.iter().flatten())
            .map(|url| scratch.load(url).map(|()| scratch.text.clone()))
            .collect::<Result<Vec<_>>>()?;
        let context = Context {
            tree: store.tree(),
            item: Item {
                node: NodeId(node),
                attribute,
            },
            is_html,
            is_lone_attribute,
            namespaces: &namespaces,
        };
        let value = MEMORY
            .with_borrow_mut(|memory| {
                xpath.run(|it| {
                    let budget = Budget::new(context.tree, max_steps_per_node as usize);
                    it.evaluate(context, result_kind, memory.at(revision), &budget)
                })
            })
            .or_throw(env)?;
        Ok(match value {
            Value::Nodes(items) => {
                Either4::A(results.filled_with(env, bytemuck::cast_slice(&items))?)
            }
            Value::Boolean(boolean) => Either4::B(boolean),
            Value::Number(number) => Either4::C(number),
            Value::Text(text) => Either4::D(JsText::new(env, &text, &mut scratch.units)?),
        })
    })
}
