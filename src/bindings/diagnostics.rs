//! Hands a parse's diagnostics, which are its source locations and errors, to JavaScript.

use super::buffer::JsBuffer;
use super::strings::JsText;
use crate::html::{DiagnosticOptions, Diagnostics};
use napi::bindgen_prelude::Either;
use napi::{Env, Result};
use napi_derive::napi;

pub const WANTS_LOCATIONS: u32 = 1;
pub const WANTS_ERRORS: u32 = 2;

pub fn to_wanted(bits: u32) -> DiagnosticOptions {
    DiagnosticOptions {
        locations: bits & WANTS_LOCATIONS != 0,
        errors: bits & WANTS_ERRORS != 0,
    }
}

#[napi(object, object_from_js = false)]
pub struct JsLocations {
    pub index: JsBuffer,
    pub records: JsBuffer,
    pub names: JsText,
}

#[napi(object, object_from_js = false)]
pub struct JsNotes {
    pub locations: Option<JsLocations>,
    pub token_errors: JsBuffer,
    pub tree_errors: JsBuffer,
}

/// A fragment that was parsed into a store.
#[napi(object, object_from_js = false)]
pub struct NotedFragment {
    pub id: u32,
    pub notes: JsNotes,
}

pub type AddedFragment = Either<u32, NotedFragment>;

pub fn added_fragment(env: Env, id: u32, notes: Option<&Diagnostics>) -> Result<AddedFragment> {
    Ok(match notes {
        None => Either::A(id),
        Some(notes) => Either::B(NotedFragment {
            id,
            notes: JsNotes::new(env, notes)?,
        }),
    })
}

impl JsNotes {
    pub fn new(env: Env, notes: &Diagnostics) -> Result<Self> {
        let locations = notes.locations.as_ref().map(|table| -> Result<_> {
            Ok(JsLocations {
                index: JsBuffer::copy_of(env, bytemuck::cast_slice(&table.index))?,
                records: JsBuffer::copy_of(env, bytemuck::cast_slice(&table.records))?,
                names: JsText::new(env, &table.names, &mut Vec::new())?,
            })
        });
        Ok(Self {
            locations: locations.transpose()?,
            token_errors: JsBuffer::copy_of(env, &notes.token_errors)?,
            tree_errors: JsBuffer::copy_of(env, &notes.tree_errors)?,
        })
    }
}
