//! Working memory that each thread reuses from call to call.

use super::strings::JsText;
use crate::tree::{Arena, NodeId};
use napi::{Env, Result};
use std::cell::RefCell;

/// A buffer that one huge page blew up past this size is given back.
const RETAINED_BYTES: usize = 8 << 20;

#[derive(Default)]
pub struct Scratch {
    pub arena: Arena,
    pub text: Vec<u8>,
    pub units: Vec<u16>,
    pub ids: Vec<NodeId>,
}

thread_local! {
    static SCRATCH: RefCell<Scratch> = RefCell::default();
}

#[inline]
pub fn with_scratch<R>(work: impl FnOnce(&mut Scratch) -> R) -> R {
    SCRATCH.with_borrow_mut(|scratch| {
        let result = work(scratch);
        scratch.trim();
        result
    })
}

#[inline]
fn is_oversized<T>(buffer: &Vec<T>) -> bool {
    buffer.capacity() > RETAINED_BYTES / size_of::<T>()
}

impl Scratch {
    /// Puts a string argument in `text`.
    #[inline]
    pub fn load(&mut self, string: &JsText) -> Result<()> {
        string.read_into(&mut self.text, &mut self.units)
    }

    /// Makes a string of what `write` appends to an empty buffer.
    #[inline]
    pub fn string(&mut self, env: Env, write: impl FnOnce(&mut Vec<u8>)) -> Result<JsText> {
        self.text.clear();
        write(&mut self.text);
        JsText::new(env, &self.text, &mut self.units)
    }

    #[inline]
    fn trim(&mut self) {
        let Arena {
            nodes,
            attributes,
            names,
            text,
        } = &self.arena;
        if is_oversized(nodes)
            | is_oversized(attributes)
            | is_oversized(names)
            | is_oversized(text)
            | is_oversized(&self.text)
            | is_oversized(&self.units)
            | is_oversized(&self.ids)
        {
            *self = Self::default();
        }
    }
}
