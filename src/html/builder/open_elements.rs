//! Our one stack of open elements. The fast path works on it, and the observer reads it.
//!
//! html5ever has a private stack of its own, and the two take turns at being ahead. In
//! `<body><div><b>` the fast path has opened `div` and `b`, which html5ever has not been sent yet.
//! Once html5ever has taken a token, this stack is behind until it is read from html5ever again.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#the-stack-of-open-elements>

use super::fast_path::State;
use crate::tree::{NameId, NodeId, known};
use std::ops::{Deref, DerefMut};

#[derive(Clone, Copy)]
pub struct OpenElement {
    pub node: NodeId,
    /// The name and the state are the fast path's, and mean nothing while that is suspended.
    pub name: NameId,
    pub state: State,
}

/// Outermost first.
#[derive(Default)]
pub struct OpenElements {
    entries: Vec<OpenElement>,
    /// How many of the entries html5ever has been sent.
    sent: usize,
}

impl OpenElements {
    /// The elements that html5ever has not been sent, outermost first.
    #[inline(always)]
    pub fn unsent(&self) -> &[OpenElement] {
        &self.entries[self.sent..]
    }

    /// Where on the stack the first of those is.
    #[inline(always)]
    pub fn first_unsent(&self) -> usize {
        self.sent
    }

    pub fn mark_all_sent(&mut self) {
        self.sent = self.entries.len();
    }

    /// Opens an element for the fast path.
    #[inline(always)]
    pub fn push_unsent(&mut self, element: OpenElement) {
        self.entries.push(element);
    }

    /// Closes the current node, if it has this name and html5ever does not have it open.
    #[inline(always)]
    pub fn pop_unsent(&mut self, name: NameId) -> bool {
        let is_unsent = self.entries.len() > self.sent;
        is_unsent && self.entries.pop_if(|open| open.name == name).is_some()
    }

    /// Adds an element that html5ever has opened.
    pub fn push_sent(&mut self, node: NodeId) {
        self.entries.push(OpenElement {
            node,
            name: known::EMPTY,
            state: 0,
        });
        self.mark_all_sent();
    }

    /// Closes all but the first `length` elements, and gives those that it closed, innermost first.
    pub fn close_from(&mut self, length: usize) -> impl Iterator<Item = NodeId> {
        self.sent = self.sent.min(length);
        self.entries.drain(length..).rev().map(|open| open.node)
    }

    /// The same, for a caller that does not need the elements.
    #[inline(always)]
    pub fn truncate(&mut self, length: usize) {
        self.sent = self.sent.min(length);
        self.entries.truncate(length);
    }
}

impl Deref for OpenElements {
    type Target = [OpenElement];

    #[inline(always)]
    fn deref(&self) -> &[OpenElement] {
        &self.entries
    }
}

impl DerefMut for OpenElements {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [OpenElement] {
        &mut self.entries
    }
}
