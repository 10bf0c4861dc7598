//! Ends html5ever's searches for an open `p` early, which changes no tree.
//!
//! Each block start tag searches the stack for a `p` in button scope, so `<div>` repeated n times
//! takes n² steps. But an open block closed any such `p` when it started, so there is none beyond
//! it. Reporting the block as a `button`, which ends that scope, stops the search there.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#has-an-element-in-button-scope>

use crate::html::builder::sink::element_queries::CurrentToken::{self, End, Start};
use crate::html::builder::sink::handle::Role;
use crate::tree::known;
use html5ever::{LocalName, local_name};

static BUTTON: LocalName = local_name!("button");

/// The name to report for a `Block` or a `Div` during a token, or `None` for its own.
#[inline(always)]
pub fn substitute_name(role: Role, token: CurrentToken) -> Option<&'static LocalName> {
    match (role, token) {
        // A `<button>` searches for a real one.
        (_, Start(known::BUTTON)) => None,
        // `<li><div><li>`: the search for the first item goes past a `div`, but not past a `button`.
        (Role::Div, Start(known::LI | known::DD | known::DT)) => None,
        (_, Start(_) | End(known::P)) => Some(&BUTTON),
        _ => None,
    }
}
