//! Vector search for a few bytes at once.
//!
//! Most runs in markup are shorter than the set-up cost of `memchr`, which also stops at three
//! needles, so the first blocks are searched inline with the architecture's baseline vectors.
//! Start at [`find`]; `wide.rs` has the searches for long runs.

mod wide;

pub use wide::{WIDE, Wide, WideSearch, WideWork, with_widest_search};

const BLOCK: usize = 16;

/// The position of the first needle at or after `from`, or `haystack.len()`.
#[inline(always)]
pub fn find<const N: usize>(haystack: &[u8], from: usize, needles: [u8; N]) -> usize {
    find_before(haystack, from, haystack.len(), needles)
}

/// The position of the first needle in `from..end`, or `end`. Bytes of `haystack` past `end` let
/// a short run take the vector path.
#[inline(always)]
pub fn find_before<const N: usize>(
    haystack: &[u8],
    from: usize,
    end: usize,
    needles: [u8; N],
) -> usize {
    let Some(block) = block_at(haystack, from) else {
        return find_bytewise(haystack, from, end, needles);
    };
    let offset = first_in_block(block, needles);
    if offset < BLOCK || from + BLOCK >= end {
        return (from + offset).min(end);
    }
    with_widest_search(LongRun {
        haystack,
        from: from + BLOCK,
        end,
        needles,
    })
}

/// Appends `source[from..to]`. A short run is one fixed-size copy instead of a `memcpy` call.
#[inline(always)]
pub fn append(output: &mut Vec<u8>, source: &[u8], from: usize, to: usize) {
    let length = to - from;
    match block_at::<32>(source, from) {
        Some(block) if length <= block.len() => {
            let kept = output.len() + length;
            output.extend_from_slice(block);
            output.truncate(kept);
        }
        _ => output.extend_from_slice(&source[from..to]),
    }
}

#[inline(always)]
pub fn block_at<const SIZE: usize>(haystack: &[u8], at: usize) -> Option<&[u8; SIZE]> {
    haystack.get(at..)?.first_chunk()
}

#[inline(never)]
fn find_bytewise<const N: usize>(
    haystack: &[u8],
    from: usize,
    end: usize,
    needles: [u8; N],
) -> usize {
    (from..end)
        .find(|&at| needles.contains(&haystack[at]))
        .unwrap_or(end)
}

#[derive(Clone, Copy)]
struct LongRun<'a, const N: usize> {
    haystack: &'a [u8],
    from: usize,
    end: usize,
    needles: [u8; N],
}

impl<const N: usize> WideWork for LongRun<'_, N> {
    #[inline(always)]
    fn run(self, search: impl WideSearch) -> usize {
        let mut at = self.from;
        while at < self.end {
            let Some(block) = block_at(self.haystack, at) else {
                return find_bytewise(self.haystack, at, self.end, self.needles);
            };
            let offset = search.first(block, self.needles);
            if offset < WIDE {
                return (at + offset).min(self.end);
            }
            at += WIDE;
        }
        self.end
    }
}

/// The offset of the first needle, or `BLOCK`.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn first_in_block<const N: usize>(block: &[u8; BLOCK], needles: [u8; N]) -> usize {
    use std::arch::x86_64::*;
    let bytes: __m128i = bytemuck::cast(*block);
    // SAFETY: every x86-64 CPU has SSE2, and these intrinsics touch no memory.
    let mask = unsafe {
        let mut hits = _mm_setzero_si128();
        for needle in needles {
            hits = _mm_or_si128(hits, _mm_cmpeq_epi8(bytes, _mm_set1_epi8(needle as i8)));
        }
        _mm_movemask_epi8(hits)
    };
    (mask | 1 << BLOCK).trailing_zeros() as usize
}

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
#[inline(always)]
fn first_in_block<const N: usize>(block: &[u8; BLOCK], needles: [u8; N]) -> usize {
    use std::arch::aarch64::*;
    // SAFETY: every aarch64 CPU has NEON, and the load reads exactly the block's 16 bytes.
    let nibbles = unsafe {
        let bytes = vld1q_u8(block.as_ptr());
        let mut hits = vdupq_n_u8(0);
        for needle in needles {
            hits = vorrq_u8(hits, vceqq_u8(bytes, vdupq_n_u8(needle)));
        }
        // NEON has no movemask; narrowing leaves four bits for each byte.
        let narrowed = vshrn_n_u16::<4>(vreinterpretq_u16_u8(hits));
        vget_lane_u64::<0>(vreinterpret_u64_u8(narrowed))
    };
    nibbles.trailing_zeros() as usize / 4
}

#[cfg(not(any(
    target_arch = "x86_64",
    all(target_arch = "aarch64", target_endian = "little")
)))]
fn first_in_block<const N: usize>(block: &[u8; BLOCK], needles: [u8; N]) -> usize {
    find_bytewise(block, 0, BLOCK, needles)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_path_agrees_with_a_plain_loop() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let haystack: Vec<u8> = (0..random.usize(..150)).map(|_| random.u8(..)).collect();
            let end = random.usize(..=haystack.len());
            let from = random.usize(..=end);
            let needles = [b'<', 0, 0xC2];
            let expected = find_bytewise(&haystack, from, end, needles);
            assert_eq!(find_before(&haystack, from, end, needles), expected);
            let run = LongRun {
                haystack: &haystack,
                from,
                end,
                needles,
            };
            assert_eq!(wide::run_with_baseline(run), expected);

            let mut copy = vec![7];
            append(&mut copy, &haystack, from, end);
            assert_eq!(copy[1..], haystack[from..end]);
        }
    }
}
