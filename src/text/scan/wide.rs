//! Searches of 32 bytes, for a loop that is compiled once for each kind of CPU.

use super::{BLOCK, first_in_block};

pub const WIDE: usize = 2 * BLOCK;
pub type Wide = [u8; WIDE];

pub trait WideSearch: Copy {
    /// The offset of the first needle, or `WIDE`.
    fn first<const N: usize>(self, block: &Wide, needles: [u8; N]) -> usize;
}

/// Work that is mostly such searches. `run` and all that it calls for them must be inlined.
pub trait WideWork {
    fn run(self, search: impl WideSearch) -> usize;
}

#[inline(always)]
pub fn with_widest_search(work: impl WideWork) -> usize {
    #[cfg(target_arch = "x86_64")]
    if avx2::is_available() {
        // SAFETY: the CPU was just seen to have the features.
        return unsafe { avx2::run(work) };
    }
    run_with_baseline(work)
}

#[inline(never)]
pub fn run_with_baseline(work: impl WideWork) -> usize {
    work.run(Baseline)
}

#[derive(Clone, Copy)]
struct Baseline;

impl WideSearch for Baseline {
    #[inline(always)]
    fn first<const N: usize>(self, block: &Wide, needles: [u8; N]) -> usize {
        let [low, high]: &[[u8; BLOCK]; 2] = bytemuck::cast_ref(block);
        match first_in_block(low, needles) {
            BLOCK => BLOCK + first_in_block(high, needles),
            offset => offset,
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{Wide, WideSearch, WideWork};
    use std::arch::x86_64::*;

    /// Only `run` makes one, so it shows that the CPU has AVX2.
    #[derive(Clone, Copy)]
    struct Avx2;

    #[inline(always)]
    pub fn is_available() -> bool {
        is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1")
    }

    #[target_feature(enable = "avx2,bmi1")]
    pub fn run(work: impl WideWork) -> usize {
        work.run(Avx2)
    }

    impl WideSearch for Avx2 {
        #[inline(always)]
        fn first<const N: usize>(self, block: &Wide, needles: [u8; N]) -> usize {
            let bytes: __m256i = bytemuck::cast(*block);
            // SAFETY: `self` shows that the CPU has AVX2, and these intrinsics touch no memory.
            let mask = unsafe {
                let mut hits = _mm256_setzero_si256();
                for needle in needles {
                    let equal = _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(needle as i8));
                    hits = _mm256_or_si256(hits, equal);
                }
                _mm256_movemask_epi8(hits)
            };
            mask.trailing_zeros() as usize
        }
    }
}
