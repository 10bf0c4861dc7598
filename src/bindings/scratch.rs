//! Working memory that each thread reuses from call to call.

use super::strings::JsText;
use crate::tree::{Arena, NodeId};
use napi::{Env, Result};
use std::cell::RefCell;

/// A buffer that one huge page blew up past this size is given back.
const RETAINED_BYTES: usize = 8 << 20;
/// The most memory that the spare scratches may hold in all.
const SPARE_BYTES: usize = 32 << 20;

#[derive(Default)]
pub struct Scratch {
    pub arena: Arena,
    pub text: Vec<u8>,
    pub units: Vec<u16>,
    pub bytes: Vec<u8>,
    pub ids: Vec<NodeId>,
}

thread_local! {
    static SCRATCH: RefCell<Scratch> = RefCell::default();
    static SPARES: RefCell<Vec<Scratch>> = RefCell::default();
}

/// Working memory for a parse that outlasts one call. Fresh memory would fault in page by page.
pub fn take_scratch() -> Scratch {
    SPARES.with_borrow_mut(Vec::pop).unwrap_or_default()
}

pub fn return_scratch(scratch: Scratch) {
    SPARES.with_borrow_mut(|spares| {
        if spares
            .iter()
            .chain([&scratch])
            .map(Scratch::bytes_held)
            .sum::<usize>()
            <= SPARE_BYTES
        {
            spares.push(scratch);
        }
    });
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

    fn bytes_held(&self) -> usize {
        fn held<T>(buffer: &Vec<T>) -> usize {
            buffer.capacity() * size_of::<T>()
        }
        let Self { arena, .. } = self;
        let tables = held(&arena.nodes) + held(&arena.attributes) + held(&arena.names);
        tables + held(&arena.text) + held(&self.text) + held(&self.units) + held(&self.bytes)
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
