//! Searches text that may have more to come, and records whether a search reached its end.

use crate::text::scan;
use crate::text::xml_chars::{first_char, is_name_byte, is_space, starts_name};
use std::cell::Cell;
use std::ops::Range;

pub struct Scanner<'a> {
    pub text: &'a [u8],
    has_more: bool,
    has_met_end: Cell<bool>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a [u8], has_more: bool) -> Self {
        Self {
            text,
            has_more,
            has_met_end: Cell::new(false),
        }
    }

    pub fn has_more(&self) -> bool {
        self.has_more
    }

    /// Whether more input could change an answer that was given.
    pub fn needs_more(&self) -> bool {
        self.has_more && self.has_met_end.get()
    }

    #[inline(always)]
    pub fn stop_at(&self, at: usize) -> usize {
        if at >= self.text.len() {
            self.has_met_end.set(true);
        }
        at
    }

    #[inline(always)]
    pub fn byte(&self, at: usize) -> Option<u8> {
        self.text.get(self.stop_at(at)).copied()
    }

    /// Ignores the case of ASCII letters.
    #[inline(always)]
    pub fn sees(&self, at: usize, word: &str) -> bool {
        let mut expected = word.bytes().zip(at..);
        expected.all(|(byte, at)| {
            self.byte(at)
                .is_some_and(|it| it.eq_ignore_ascii_case(&byte))
        })
    }

    pub fn sees_name(&self, at: usize) -> bool {
        match self.byte(at) {
            Some(0x80..) => first_char(&self.text[at..]).is_some_and(starts_name),
            byte => byte.is_some_and(|byte| starts_name(byte.into())),
        }
    }

    /// This and the other searches give the text's length if they find nothing.
    #[inline(always)]
    pub fn find<const N: usize>(&self, from: usize, needles: [u8; N]) -> usize {
        self.stop_at(scan::find(self.text, from, needles))
    }

    pub fn find_word(&self, from: usize, word: &str) -> usize {
        let mut at = from;
        loop {
            at = self.find(at, [word.as_bytes()[0]]);
            if at == self.text.len() || self.text[at..].starts_with(word.as_bytes()) {
                return at;
            }
            at += 1;
        }
    }

    #[inline(always)]
    pub fn skip(&self, from: usize, accepts: impl Fn(u8) -> bool) -> usize {
        let length = self.text[from..]
            .iter()
            .take_while(|&&byte| accepts(byte))
            .count();
        self.stop_at(from + length)
    }

    #[inline(always)]
    pub fn skip_space(&self, from: usize) -> usize {
        self.skip(from, is_space)
    }

    /// The name of the start tag or end tag at an offset, which may have a space before it.
    #[inline(always)]
    pub fn tag_name(&self, start: usize) -> Range<usize> {
        let from = self.skip_space(start + 1 + usize::from(self.byte(start + 1) == Some(b'/')));
        from..self.skip(from, is_name_byte)
    }

    /// What may be a name, unchecked.
    #[inline(always)]
    pub fn word(&self, from: usize) -> &'a [u8] {
        &self.text[from..self.skip(from, is_name_byte)]
    }
}
