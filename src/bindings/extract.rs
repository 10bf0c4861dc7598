//! Calls that run a schema. It crosses as JSON text, and is compiled once for each thread.

use super::scratch::{Scratch, with_scratch};
use super::strings::JsText;
use crate::cache::Cache;
use crate::extract::{InvalidSchema, Schema};
use napi::{Error, Result, Status};
use napi_derive::napi;
use std::cell::RefCell;

thread_local! {
    static SCHEMAS: RefCell<Cache<Schema, InvalidSchema>> = RefCell::new(Cache::new(Schema::compile));
}

fn with_schema<R>(
    json: &JsText,
    run: impl FnOnce(&Schema, &mut Scratch) -> Result<R>,
) -> Result<R> {
    with_scratch(|scratch| {
        scratch.load(json)?;
        SCHEMAS.with_borrow_mut(|cache| match cache.get(&scratch.text) {
            Ok(schema) => run(schema, scratch),
            // The TypeScript side turns this message into a `TypeError`.
            Err(invalid) => Err(Error::new(Status::InvalidArg, format!("schema:{invalid}"))),
        })
    })
}

#[napi(catch_unwind)]
pub fn check_schema(json: JsText) -> Result<()> {
    with_schema(&json, |_, _| Ok(()))
}
