//! x86-64 with AVX2 and BMI2. The counters are the bytes of two vectors.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Fork, Isa};

/// Only `detect` makes one, so holding it proves that the processor has the instructions.
/// That proof is the whole contract of each `unsafe` block in the `Isa` implementation.
#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Avx2> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt");
        present.then_some(Avx2(()))
    }
}

/// # Safety
/// The processor must have the features named here.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
#[inline(never)]
unsafe fn run_enabled<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[inline(always)]
pub fn prefetch<T>(value: &T) {
    // SAFETY: every x86-64 processor has SSE, and a prefetch has no effect on the program.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(value).cast()) }
}

/// For each set of 64-bit lanes, the permutation of 32-bit lanes that brings them to the front.
static TO_FRONT: [[u32; 8]; 16] = {
    let mut table = [[0; 8]; 16];
    let mut lanes = 0;
    while lanes < 16 {
        let (mut rest, mut filled) = (lanes as u32, 0);
        while rest != 0 {
            table[lanes][filled] = 2 * rest.trailing_zeros();
            table[lanes][filled + 1] = 2 * rest.trailing_zeros() + 1;
            (rest, filled) = (rest & (rest - 1), filled + 2);
        }
        lanes += 1;
    }
    table
};

/// The set bits of each 64-bit lane, by table look-up on half bytes.
///
/// # Safety
/// The processor must have AVX2.
#[inline(always)]
unsafe fn count_ones(words: __m256i) -> __m256i {
    let table =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    let half = _mm256_set1_epi8(15);
    let low = _mm256_shuffle_epi8(table, _mm256_and_si256(words, half));
    let high = _mm256_shuffle_epi8(table, _mm256_and_si256(_mm256_srli_epi16::<4>(words), half));
    _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256())
}

impl Isa for Avx2 {
    type Counters = [__m256i; 2];

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: see `Avx2`.
        unsafe { run_enabled(work) }
    }

    #[inline(always)]
    fn extract(self, value: u64, mask: u64) -> u64 {
        // SAFETY: see `Avx2`.
        unsafe { _pext_u64(value, mask) }
    }

    #[inline(always)]
    fn deposit(self, value: u64, mask: u64) -> u64 {
        // SAFETY: see `Avx2`.
        unsafe { _pdep_u64(value, mask) }
    }

    #[inline(always)]
    fn counters(self, values: &[u8; 64]) -> Self::Counters {
        bytemuck::cast(*values)
    }

    #[inline(always)]
    fn decrement(self, [low, high]: Self::Counters, mask: u64) -> Self::Counters {
        const BYTE: i64 = 0x0101_0101_0101_0101;
        // SAFETY: see `Avx2`.
        unsafe {
            // Each lane takes its byte of the mask and tests its own bit, which gives 0 or −1.
            let mask = _mm256_set1_epi64x(mask as i64);
            let bit = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
            let first = _mm256_setr_epi64x(0, BYTE, 2 * BYTE, 3 * BYTE);
            let second = _mm256_setr_epi64x(4 * BYTE, 5 * BYTE, 6 * BYTE, 7 * BYTE);
            let first = _mm256_and_si256(_mm256_shuffle_epi8(mask, first), bit);
            let second = _mm256_and_si256(_mm256_shuffle_epi8(mask, second), bit);
            [
                _mm256_add_epi8(low, _mm256_cmpeq_epi8(first, bit)),
                _mm256_add_epi8(high, _mm256_cmpeq_epi8(second, bit)),
            ]
        }
    }

    #[inline(always)]
    fn ones(self, [low, high]: Self::Counters) -> u64 {
        // SAFETY: see `Avx2`.
        unsafe {
            let one = _mm256_set1_epi8(1);
            let low = _mm256_movemask_epi8(_mm256_cmpeq_epi8(low, one)) as u32;
            let high = _mm256_movemask_epi8(_mm256_cmpeq_epi8(high, one)) as u32;
            u64::from(high) << 32 | u64::from(low)
        }
    }

    #[inline(always)]
    fn fork(
        self,
        gaps: &mut [u64],
        elements: &mut [u64],
        length: usize,
        fork: &Fork,
    ) -> (usize, u64) {
        assert!(gaps.len().min(elements.len()) >= 2 * length + 8);
        // Fills the last vector with entries that have no open point. It is taken first, so the
        // copies that overwrite them come too late to be read.
        gaps[length..length + 4].fill(!0);
        let (gaps, elements) = (gaps.as_mut_ptr(), elements.as_mut_ptr());
        let mut end = length;
        // SAFETY: see `Avx2`. `end` grows by at most 1 per entry, so each vector that is read or
        // written ends before `2 * length + 4`.
        unsafe {
            let spread = |word: u64| _mm256_set1_epi64x(word as i64);
            let (point, neighbours) = (spread(fork.point), spread(fork.neighbours));
            let (gaps_if_gap, budget) = (spread(fork.gaps_if_gap), spread(fork.budget.into()));
            let gaps_if_element = spread(fork.gaps_if_element);
            let elements_if_element = spread(fork.elements_if_element);
            let (unsettled, zero) = (spread(fork.unsettled), _mm256_setzero_si256());
            let mut complete = zero;
            let bounded = fork.budget < 64;
            for start in (0..length.div_ceil(4)).rev().map(|block| block.wrapping_mul(4)) {
                let old_gaps = _mm256_loadu_si256(gaps.add(start).cast());
                let old_elements = _mm256_loadu_si256(elements.add(start).cast());
                let decided = _mm256_or_si256(old_gaps, old_elements);
                let skips = _mm256_or_si256(
                    _mm256_cmpeq_epi64(_mm256_and_si256(decided, point), point),
                    _mm256_cmpeq_epi64(_mm256_and_si256(decided, neighbours), neighbours),
                );
                let kept = _mm256_or_si256(old_gaps, _mm256_andnot_si256(skips, gaps_if_element));
                _mm256_storeu_si256(gaps.add(start).cast(), kept);
                let added = _mm256_andnot_si256(skips, elements_if_element);
                _mm256_storeu_si256(
                    elements.add(start).cast(),
                    _mm256_or_si256(old_elements, added),
                );

                let new_gaps = _mm256_or_si256(old_gaps, gaps_if_gap);
                let mut dropped = skips;
                if bounded {
                    let spent = count_ones(new_gaps);
                    let settled = _mm256_cmpeq_epi64(_mm256_and_si256(new_gaps, unsettled), zero);
                    let is_complete = _mm256_and_si256(_mm256_cmpeq_epi64(spent, budget), settled);
                    complete = _mm256_sub_epi64(complete, _mm256_andnot_si256(skips, is_complete));
                    dropped = _mm256_or_si256(
                        _mm256_or_si256(skips, is_complete),
                        _mm256_cmpgt_epi64(spent, budget),
                    );
                }
                let lanes = !_mm256_movemask_pd(_mm256_castsi256_pd(dropped)) as usize & 15;
                let to_front: __m256i = bytemuck::cast(TO_FRONT[lanes]);
                let new_gaps = _mm256_permutevar8x32_epi32(new_gaps, to_front);
                _mm256_storeu_si256(gaps.add(end).cast(), new_gaps);
                let new_elements = _mm256_permutevar8x32_epi32(old_elements, to_front);
                _mm256_storeu_si256(elements.add(end).cast(), new_elements);
                end = end.wrapping_add(lanes.count_ones() as usize);
            }
            (end, bytemuck::cast::<_, [u64; 4]>(complete).iter().sum())
        }
    }
}
