//! The functions and classes that JavaScript calls, as `docs/internals/boundary.md` describes.
//! No other folder knows N-API.
//!
//! Each call borrows a store's buffer until it returns, and holds nothing afterwards. Start at
//! `buffer.rs`, which makes that safe, and then read `html.rs` as a typical set of calls.

// A binding's arguments are flat, since reading an options object costs more than most calls.
#![allow(clippy::too_many_arguments)]
// N-API registration is left out of test builds, and with it every caller.
#![cfg_attr(test, allow(dead_code))]

mod batch;
mod buffer;
mod cache;
mod command;
mod computed_style;
mod create;
#[cfg(test)]
mod declarations;
mod deep;
mod diagnostics;
mod edit;
mod element_state;
mod errors;
mod extract;
mod forms;
mod html;
mod html_stream;
mod input;
#[cfg(test)]
mod layout_source;
mod limits;
mod query;
mod read;
mod read_span;
mod rendered_text;
mod sanitize;
mod scratch;
mod sheets;
mod strings;
mod tasks;
mod transfer;
mod version;
mod xml;
mod xml_serializer;
mod xml_stream;
mod xmldom;
mod xpath;
