//! Hands a parse's diagnostics, which are its source locations and errors, to JavaScript.

use super::buffer::JsBuffer;
use super::strings::JsText;
use crate::html::{DiagnosticOptions, Diagnostics};
use napi::bindgen_prelude::Either;
use napi::{Env, Result};
use napi_derive::napi;

pub const DIAGNOSTIC_LOCATIONS: u32 = 1;
pub const DIAGNOSTIC_ERRORS: u32 = 2;

pub fn to_diagnostic_options(bits: u32) -> DiagnosticOptions {
    DiagnosticOptions {
        locations: bits & DIAGNOSTIC_LOCATIONS != 0,
        errors: bits & DIAGNOSTIC_ERRORS != 0,
    }
}

#[napi(object, object_from_js = false)]
pub struct JsLocations {
    pub index: JsBuffer,
    pub records: JsBuffer,
    /// Each is followed by a space.
    pub names: JsText,
}

#[napi(object, object_from_js = false)]
pub struct JsDiagnostics {
    pub locations: Option<JsLocations>,
    /// This and the next are logs for `reportProblems`.
    pub token_errors: JsBuffer,
    pub tree_errors: JsBuffer,
}

/// A fragment that was parsed into a store.
#[napi(object, object_from_js = false)]
pub struct FragmentWithDiagnostics {
    pub id: u32,
    pub diagnostics: JsDiagnostics,
}

/// The id alone, if no diagnostics were asked for.
#[napi]
pub type AddedFragment = Either<u32, FragmentWithDiagnostics>;

pub fn added_fragment(
    env: Env,
    id: u32,
    diagnostics: Option<&Diagnostics>,
) -> Result<AddedFragment> {
    Ok(match diagnostics {
        None => Either::A(id),
        Some(diagnostics) => Either::B(FragmentWithDiagnostics {
            id,
            diagnostics: JsDiagnostics::new(env, diagnostics)?,
        }),
    })
}

impl JsDiagnostics {
    pub fn new(env: Env, diagnostics: &Diagnostics) -> Result<Self> {
        let locations = diagnostics.locations.as_ref().map(|table| -> Result<_> {
            Ok(JsLocations {
                index: JsBuffer::copy_of(env, bytemuck::cast_slice(&table.index))?,
                records: JsBuffer::copy_of(env, bytemuck::cast_slice(&table.records))?,
                names: JsText::new(env, &table.names, &mut Vec::new())?,
            })
        });
        Ok(Self {
            locations: locations.transpose()?,
            token_errors: JsBuffer::copy_of(env, &diagnostics.token_errors)?,
            tree_errors: JsBuffer::copy_of(env, &diagnostics.tree_errors)?,
        })
    }
}
