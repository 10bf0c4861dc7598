//! What the reader needs in a stream, where the document comes in parts: waiting for whole tokens,
//! and keeping memory bounded.

use super::Reader;
use super::framing::Framing;
use crate::xml::cursor::Cursor;
use crate::xml::error::Result;
use crate::xml::names::{Name, Names, Namespace};
use crate::xml::sink::Sink;
use foldhash::HashMap;

/// Each byte that a stream reads restores this many bytes of its budget for entity expansion, up to
/// the limit. A fixed total would refuse every long document that uses entities.
const EXPANSION_PER_BYTE: usize = 100;
/// Unused names are not removed while all names take less memory than this.
const LIGHT_NAMES: usize = 1 << 20;

#[derive(Default)]
pub struct Parts {
    pub has_more: bool,
    /// Names below this number keep their numbers when unused ones are removed, since the DTD
    /// refers to them by number.
    pub doctype_names: usize,
    framing: Framing,
    /// Any tag or reference that starts before it has ended, well or badly.
    last_less_than: usize,
    /// The bytes that the last part left unread.
    held: usize,
    max_expansion: usize,
    earned_up_to: usize,
    weight_after_sweep: usize,
}

impl Parts {
    pub fn new(max_expansion: usize) -> Self {
        Self {
            max_expansion,
            ..Self::default()
        }
    }
}

impl<S: Sink> Reader<S> {
    pub(in crate::xml) fn sink_mut(&mut self) -> &mut S {
        &mut self.sink
    }

    /// Reads the whole tokens in `text`, and returns how many bytes they took. The next part must
    /// start with the bytes that were left.
    pub(in crate::xml) fn read_part(&mut self, text: &[u8], has_more: bool) -> Result<usize> {
        let held = self.parts.held;
        self.parts.has_more = has_more;
        self.parts.last_less_than = memchr::memrchr(b'<', &text[held..]).map_or(0, |at| held + at);
        let cursor = &mut Cursor::new(text);
        self.read_on(cursor)?;
        self.parts.held = cursor.rest().len();
        self.parts.earned_up_to = self.parts.earned_up_to.saturating_sub(cursor.at);
        Ok(cursor.at)
    }

    #[inline(always)]
    pub(super) fn refill_expansion_budget(&mut self, bytes_read: usize) {
        self.expansion_left = (self.expansion_left)
            .saturating_add(bytes_read.saturating_mul(EXPANSION_PER_BYTE))
            .min(self.parts.max_expansion);
    }

    /// Whether the next token is incomplete, so that reading must wait for more input. An entity's
    /// text is always complete.
    #[inline(always)]
    pub(super) fn must_wait(&mut self, cursor: &Cursor) -> bool {
        if !S::IS_STREAM || self.outer_reference.is_some() {
            return false;
        }
        let passed = cursor.at - std::mem::replace(&mut self.parts.earned_up_to, cursor.at);
        self.refill_expansion_budget(passed);
        let (parts, rest) = (&mut self.parts, cursor.rest());
        if rest.starts_with(b"<") {
            self.sink.markup_starts(cursor.at);
        }
        let has_ended =
            cursor.at < parts.last_less_than && !matches!(rest, [b'<', b'!' | b'?', ..]);
        if !has_ended && parts.has_more && !parts.framing.is_whole(rest) {
            return true;
        }
        parts.framing = Framing::default();
        false
    }

    /// Forgets the names that are out of use, once there are many. Tells whether it did, which
    /// renumbers the others.
    pub(in crate::xml) fn sweep_names(&mut self) -> bool {
        if self.names.weight() < LIGHT_NAMES + 2 * self.parts.weight_after_sweep {
            return false;
        }
        let mut sweep = Sweep {
            old: std::mem::take(&mut self.names),
            new: &mut self.names,
            names: HashMap::default(),
            namespaces: HashMap::default(),
        };
        for number in 0..self.parts.doctype_names {
            sweep.name(Name(number as u32));
        }
        for element in &mut self.open {
            element.name = sweep.name(element.name);
        }
        for (prefix, before) in &mut self.shadowed {
            let binding = sweep.namespace(sweep.old.info(*prefix).binding);
            (*prefix, *before) = (sweep.name(*prefix), sweep.namespace(*before));
            sweep.new.info_mut(*prefix).binding = binding;
        }
        self.parts.weight_after_sweep = self.names.weight();
        true
    }
}

/// Copies the names that are still in use to a new table. The maps avoid hashing a long name at
/// each of its uses.
struct Sweep<'a> {
    old: Names,
    new: &'a mut Names,
    names: HashMap<Name, Name>,
    namespaces: HashMap<u32, Namespace>,
}

impl Sweep<'_> {
    fn name(&mut self, name: Name) -> Name {
        let copy = || self.new.intern(self.old.text(name)).unwrap_or(Name::EMPTY);
        *self.names.entry(name).or_insert_with(copy)
    }

    fn namespace(&mut self, binding: Option<Namespace>) -> Option<Namespace> {
        let namespace = binding?;
        let copy = || self.new.intern_namespace(self.old.url(namespace));
        Some(*self.namespaces.entry(namespace.0).or_insert_with(copy))
    }
}
