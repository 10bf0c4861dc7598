//! Most text nodes are the whitespace between tags, in a few spellings. Those that are equal share
//! one span, by which JavaScript knows a string that it has already made.

use crate::tree::Span;

pub const LONGEST_SHARED: usize = 32;
const SLOT_BITS: u32 = 7;

/// The latest text for each hash.
pub struct ShortTexts([Span; 1 << SLOT_BITS]);

impl Default for ShortTexts {
    fn default() -> Self {
        Self([Span::default(); 1 << SLOT_BITS])
    }
}

#[inline(always)]
fn halves_at(table: &[u8], start: u32) -> [u128; 2] {
    bytemuck::pod_read_unaligned::<[u128; 2]>(&table[start as usize..][..LONGEST_SHARED])
        .map(u128::from_le)
}

impl ShortTexts {
    /// Takes the text that ends the table. If an equal one is known, this one is dropped for it.
    #[inline(always)]
    pub fn share(&mut self, table: &mut Vec<u8>, text: Span) -> Span {
        if text.len as usize > LONGEST_SHARED {
            return text;
        }
        table.extend_from_slice(&[0; LONGEST_SHARED]);
        let [low, high] = halves_at(table, text.start);
        let mixed =
            (low as u64 ^ ((low >> 64) as u64).rotate_left(29)).wrapping_add(text.len.into());
        let known =
            &mut self.0[(mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOT_BITS)) as usize];

        let [known_low, known_high] = halves_at(table, known.start);
        let equal_bits = match (low ^ known_low).trailing_zeros() {
            u128::BITS => u128::BITS + (high ^ known_high).trailing_zeros(),
            bits => bits,
        };
        let is_known = (known.len == text.len) & (equal_bits / 8 >= text.len);
        table.truncate(if is_known {
            text.start as usize
        } else {
            text.end()
        });
        *known = if is_known { *known } else { text };
        *known
    }
}
