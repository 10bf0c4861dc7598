//! Tokens as words, which `lib/native/html-stream-batch.ts` reads.
//!
//! JavaScript keeps the input, so most strings are only a range of it. Offsets count UTF-16 units
//! from where the last batch ended.
//!
//! A record is its kind, its count of words, where its source starts and ends, and then:
//!
//! | kind          | words                                                            |
//! | ------------- | ---------------------------------------------------------------- |
//! | start tag     | name, flags, and for each attribute: name, value, start, end, ns |
//! | end tag       | name, flags                                                      |
//! | text, comment | text                                                             |
//! | doctype       | name, public id, system id                                       |
//!
//! A string is two words: a range of the source, a range of `extras` with its start inverted, or
//! a value and then a marker. Text that nobody listened to may have two more words: how many units
//! of its source come before the string and are yet to be decoded, and by which rules.

use crate::text::wtf8::count_units;
use crate::tree::NameId;

macro_rules! shared_constants {
    ($($name:ident = $value:expr,)*) => {
        $(pub const $name: i32 = $value;)*
        #[cfg(test)]
        const SHARED: &[(&str, i32)] = &[$((stringify!($name), $value),)*];
    };
}

shared_constants! {
    START_TAG = 0,
    END_TAG = 1,
    TEXT = 2,
    COMMENT = 3,
    DOCTYPE = 4,
    SELF_CLOSING = 1,
    FOREIGN = 2,
    OPENS_RAW_TEXT = 4,
    IN_FOREIGN_CONTENT = 8,
    CANONICAL = 16,
    KNOWN_NAME = -1,
    MISSING = -2,
}

#[derive(Default)]
pub struct Batch {
    pub words: Vec<i32>,
    /// The strings that differ from their source, as WTF-8.
    pub extras: Vec<u8>,
    /// How much of the input the batch is done with.
    pub length: usize,
    extra_units: usize,
    record_start: usize,
}

impl Batch {
    /// Makes room for what `size` bytes of a usual page give, since growing would copy.
    pub(super) fn clear(&mut self, size: usize) {
        self.words.clear();
        self.words.reserve(size / 3);
        self.extras.clear();
        self.extras.reserve(size / 3);
        (self.length, self.extra_units) = (0, 0);
    }

    #[inline]
    pub(super) fn begin(&mut self, kind: i32, start: usize, end: usize) {
        self.record_start = self.words.len();
        self.words.extend([kind, 0, start as i32, end as i32]);
        self.length = end;
    }

    #[inline]
    pub(super) fn end(&mut self) {
        self.words[self.record_start + 1] = (self.words.len() - self.record_start) as i32;
    }

    #[inline]
    pub(super) fn push_range(&mut self, start: usize, end: usize) {
        self.words.extend([start as i32, end as i32]);
    }

    #[inline]
    pub(super) fn push_known(&mut self, name: NameId) {
        self.words.extend([name.0 as i32, KNOWN_NAME]);
    }

    /// Adds the string that `write` appends.
    #[inline]
    pub(super) fn push_written(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        let (first_byte, start) = (self.extras.len(), self.extra_units);
        write(&mut self.extras);
        self.extra_units += count_units(&self.extras[first_byte..]);
        self.words
            .extend([!(start as i32), self.extra_units as i32]);
    }

    pub(super) fn push_string(&mut self, text: Option<&[u8]>) {
        match text {
            Some(text) => self.push_written(|extras| extras.extend_from_slice(text)),
            None => self.words.extend([0, MISSING]),
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn typescript_has_the_same_constants() {
        let source = include_str!("../../../lib/native/html-stream-batch.ts");
        for (name, value) in super::SHARED {
            assert!(
                source.contains(&format!("const {name} = {value};")),
                "{name}"
            );
        }
    }
}
