//! Pairs end tags with start tags, and so finds the elements that have no end tag.

use foldhash::{HashMap, HashSet};
use std::ops::Range;

/// Start tags are numbered in source order.
pub type TagNumber = u64;

/// Forgotten entries are removed in bulk, once there are at least this many.
const FEW_FORGOTTEN: usize = 1024;

struct Entry {
    number: TagNumber,
    name: Range<usize>,
    /// The position of the nearest entry below that has the same name, once this one is indexed.
    previous_of_name: Option<usize>,
    is_forgotten: bool,
}

#[derive(Default)]
pub struct TagMatcher {
    stack: Vec<Entry>,
    names: Vec<u8>,
    /// By name in lower case, the highest position among the first `indexed` entries. Well-formed
    /// input never needs it, so it is filled only when an end tag does not match the last entry.
    positions: HashMap<Vec<u8>, usize>,
    indexed: usize,
    unclosed: HashSet<TagNumber>,
    forgotten: usize,
}

impl TagMatcher {
    pub fn depth(&self) -> usize {
        self.stack.len()
    }

    pub fn open(&mut self, number: TagNumber, name: &[u8]) {
        let start = self.names.len();
        self.names.extend_from_slice(name);
        self.stack.push(Entry {
            number,
            name: start..self.names.len(),
            previous_of_name: None,
            is_forgotten: false,
        });
    }

    pub fn is_innermost(&self, name: &[u8]) -> bool {
        (self.stack.last()).is_some_and(|entry| self.names[entry.name.clone()] == *name)
    }

    /// The position of the innermost open tag that has the name, in any case.
    pub fn find(&mut self, name: &[u8]) -> Option<usize> {
        if self.is_innermost(name) {
            return Some(self.stack.len() - 1);
        }
        for (position, entry) in self.stack.iter_mut().enumerate().skip(self.indexed) {
            let key = self.names[entry.name.clone()].to_ascii_lowercase();
            entry.previous_of_name = self.positions.insert(key, position);
        }
        self.indexed = self.stack.len();
        self.positions.get(&name.to_ascii_lowercase()).copied()
    }

    /// Gives the start tag that an end tag belongs to. Those that are open inside it are unclosed.
    pub fn close(&mut self, name: &[u8]) -> Option<TagNumber> {
        let position = self.find(name)?;
        loop {
            let entry = self.pop()?;
            if self.stack.len() == position {
                return Some(entry.number);
            }
            if !entry.is_forgotten {
                self.unclosed.insert(entry.number);
            }
        }
    }

    /// Closes the tag only if nothing is open inside it, and tells whether it did.
    pub fn close_innermost(&mut self, number: TagNumber, name: &[u8]) -> bool {
        self.stack
            .last()
            .is_some_and(|entry| entry.number == number)
            && self.is_innermost(name)
            && self.pop().is_some()
    }

    fn pop(&mut self) -> Option<Entry> {
        let entry = self.stack.pop()?;
        if self.indexed > self.stack.len() {
            self.indexed = self.stack.len();
            let key = self.names[entry.name.clone()].to_ascii_lowercase();
            match entry.previous_of_name {
                Some(position) => self.positions.insert(key, position),
                None => self.positions.remove(&key),
            };
        }
        self.names.truncate(entry.name.start);
        self.forgotten -= usize::from(entry.is_forgotten);
        Some(entry)
    }

    fn position_of(&self, number: TagNumber) -> Option<usize> {
        self.stack
            .binary_search_by_key(&number, |entry| entry.number)
            .ok()
    }

    /// Whether the tag has an end tag of its own, if that is known yet.
    pub fn is_closed(&self, number: TagNumber) -> Option<bool> {
        (self.position_of(number).is_none()).then(|| !self.unclosed.contains(&number))
    }

    /// For a tag that will not be asked about again, so that an endless stream of `<br>` takes
    /// bounded memory.
    pub fn forget(&mut self, number: TagNumber) {
        self.unclosed.remove(&number);
        let Some(position) = self.position_of(number) else {
            return;
        };
        self.stack[position].is_forgotten = true;
        self.forgotten += 1;
        if self.forgotten > FEW_FORGOTTEN.max(self.stack.len() / 2) {
            let old = std::mem::take(self);
            self.unclosed = old.unclosed;
            for entry in old.stack.into_iter().filter(|entry| !entry.is_forgotten) {
                self.open(entry.number, &old.names[entry.name]);
            }
        }
    }
}
