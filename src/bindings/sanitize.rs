//! The parses of `setHTML` and its kin. A configuration
//! crosses as text, and is compiled once for each thread.

use super::buffer::{JsBuffer, Owner};
use super::create::absorb;
use super::errors::OrThrow;
use super::html::options;
use super::scratch::{Scratch, with_scratch};
use super::strings::JsText;
use crate::bindings::cache::Cache;
use crate::html::{self, Context, Options};
use crate::limits::Limits;
use crate::sanitize::Policy;
use crate::tree::NodeId;
use napi::{Env, Error, Result};
use napi_derive::napi;
use std::cell::RefCell;
use std::sync::Arc;

thread_local! {
    static POLICIES: RefCell<Cache<Arc<Policy>, &'static str, ()>> =
        RefCell::new(Cache::new(|rules, ()| Policy::compile(rules).map(Arc::new)));
}

fn parse(
    env: Env,
    scratch: &mut Scratch,
    markup: &JsText,
    rules: Option<JsText>,
    options: Options,
    context: Option<Context>,
) -> Result<()> {
    let compile = |rules: JsText| {
        scratch.load(&rules)?;
        let policy = POLICIES.with_borrow_mut(|cache| cache.get(&scratch.text, ()).cloned());
        policy.map_err(Error::from_reason)
    };
    let policy = rules.map(compile).transpose()?;
    scratch.load(markup)?;
    html::parse_sanitized(&mut scratch.arena, &scratch.text, options, context, policy)
        .or_throw(env)?;
    Ok(())
}

#[napi(catch_unwind)]
pub fn parse_sanitized_document(
    env: Env,
    markup: JsText,
    rules: Option<JsText>,
    scripting: bool,
    limits: Limits,
) -> Result<JsBuffer> {
    with_scratch(|scratch| {
        parse(
            env,
            scratch,
            &markup,
            rules,
            options(scripting, limits, 0),
            None,
        )?;
        JsBuffer::for_tree(env, scratch.arena.tree())
    })
}

/// Parses into a new fragment in the store of its context.
#[napi(catch_unwind)]
pub fn parse_sanitized_fragment(
    mut store: JsBuffer,
    owner: Owner,
    context: u32,
    markup: JsText,
    rules: Option<JsText>,
    quirks: bool,
    scripting: bool,
    limits: Limits,
    inert: bool,
) -> Result<u32> {
    with_scratch(|scratch| {
        let context = Some(Context {
            tree: store.tree(),
            element: NodeId(context),
            quirks,
        });
        parse(
            owner.env,
            scratch,
            &markup,
            rules,
            options(scripting, limits, 0),
            context,
        )?;
        absorb(&mut store, &owner, &mut scratch.arena, inert)
    })
}
