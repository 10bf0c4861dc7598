//! Most text nodes are the whitespace between tags, in a few spellings. Those with equal sources
//! share one span, by which JavaScript knows a string that it has already made.

use crate::text::scan::{WIDE, Wide};
use crate::tree::Span;
use bytemuck::pod_read_unaligned;

#[cfg(test)]
pub const LONGEST_SHARED: usize = WIDE;
const SLOT_BITS: u32 = 8;
/// Less input than this would not repay the making of the table.
const WORTHWHILE_INPUT: usize = 4096;

/// A text's source and the `<` after it, padded with zeros.
type Key = [u64; WIDE / 8];

/// The latest text for each hash.
#[derive(Default)]
pub struct ShortTexts(Vec<(Key, Span)>);

#[inline(always)]
fn slot_of(key: Key) -> usize {
    let mixed = key[0] ^ key[1].rotate_left(29) ^ key[2].rotate_left(13) ^ key[3].rotate_left(43);
    (mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOT_BITS)) as usize
}

impl ShortTexts {
    #[inline(always)]
    pub fn prepare_for(&mut self, input: &[u8]) {
        if self.0.is_empty() && input.len() >= WORTHWHILE_INPUT {
            self.0 = vec![Default::default(); 1 << SLOT_BITS];
        }
    }

    /// `block[length]` is the `<`.
    #[inline(always)]
    pub fn key(block: &Wide, length: usize) -> Key {
        static MASKS: [Wide; 2] = [[0xFF; WIDE], [0; WIDE]];
        let mask: Key = pod_read_unaligned(&MASKS.as_flattened()[WIDE - 1 - length..][..WIDE]);
        let [a, b, c, d]: Key = pod_read_unaligned(block);
        [a & mask[0], b & mask[1], c & mask[2], d & mask[3]]
    }

    #[inline(always)]
    pub fn recall(&self, key: Key) -> Option<Span> {
        let &(known, text) = self.0.get(slot_of(key))?;
        // Word by word, since `==` would take the key through memory.
        let difference = (0..key.len()).fold(0, |bits, at| bits | known[at] ^ key[at]);
        (difference == 0).then_some(text)
    }

    #[inline(always)]
    pub fn remember(&mut self, key: Key, text: Span) {
        if let Some(slot) = self.0.get_mut(slot_of(key)) {
            *slot = (key, text);
        }
    }
}
