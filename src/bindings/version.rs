//! The call that lets the loader refuse a binary of another release.

use napi_derive::napi;

#[napi(catch_unwind)]
pub fn version() -> &'static str {
    env!("CARGO_PKG_VERSION")
}
