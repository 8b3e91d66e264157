//! The instruction set of x86-64 with AVX2 and BMI2.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::lanes::{Lanes, MOST_LANES};
use super::words::Isa;

/// Vectors of four words. The counters are the bytes of two vectors.
///
/// Only `detect` makes a value, so holding one proves that the processor has the instructions. That
/// proof is the whole contract of each `unsafe` block in the two implementations.
#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    /// Gives the set if this processor has all its instructions.
    pub fn detect() -> Option<Avx2> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt");
        present.then_some(Avx2(()))
    }
}

/// Runs `work` in a function that is compiled with these features.
///
/// # Safety
/// The processor must have the features named here.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
#[inline(never)]
unsafe fn run_enabled<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Asks the processor to fetch `value` into its cache.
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

impl Isa for Avx2 {
    type Counters = [__m256i; 2];

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: see `Avx2`.
        unsafe { run_enabled(work) }
    }

    #[inline(always)]
    fn counters(self, values: &[u8; 64]) -> Self::Counters {
        bytemuck::cast(*values)
    }

    intrinsics! {
        fn extract(value: u64, mask: u64) -> u64 { _pext_u64(value, mask) }
        fn deposit(value: u64, mask: u64) -> u64 { _pdep_u64(value, mask) }

        fn decrement(counters: [__m256i; 2], mask: u64) -> [__m256i; 2] {
            const BYTE: i64 = 0x0101_0101_0101_0101;
            // Each lane takes its byte of the mask and tests its own bit, which gives 0 or −1.
            let mask = _mm256_set1_epi64x(mask as i64);
            let bit = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
            let first = _mm256_setr_epi64x(0, BYTE, 2 * BYTE, 3 * BYTE);
            let second = _mm256_setr_epi64x(4 * BYTE, 5 * BYTE, 6 * BYTE, 7 * BYTE);
            let first = _mm256_and_si256(_mm256_shuffle_epi8(mask, first), bit);
            let second = _mm256_and_si256(_mm256_shuffle_epi8(mask, second), bit);
            [
                _mm256_add_epi8(counters[0], _mm256_cmpeq_epi8(first, bit)),
                _mm256_add_epi8(counters[1], _mm256_cmpeq_epi8(second, bit)),
            ]
        }

        fn ones(counters: [__m256i; 2]) -> u64 {
            let one = _mm256_set1_epi8(1);
            let low = _mm256_movemask_epi8(_mm256_cmpeq_epi8(counters[0], one)) as u32;
            let high = _mm256_movemask_epi8(_mm256_cmpeq_epi8(counters[1], one)) as u32;
            u64::from(high) << 32 | u64::from(low)
        }
    }
}

impl Lanes for Avx2 {
    const LANES: usize = 4;
    type Words = __m256i;
    /// Each lane is all ones or all zeros.
    type Flags = __m256i;

    intrinsics! {
        fn load(words: &[u64; MOST_LANES]) -> __m256i { _mm256_loadu_si256(words.as_ptr().cast()) }
        fn store(target: &mut [u64; MOST_LANES], words: __m256i) -> () {
            _mm256_storeu_si256(target.as_mut_ptr().cast(), words)
        }
        fn spread(word: u64) -> __m256i { _mm256_set1_epi64x(word as i64) }
        fn and(a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn or(a: __m256i, b: __m256i) -> __m256i { _mm256_or_si256(a, b) }
        fn without(a: __m256i, b: __m256i) -> __m256i { _mm256_andnot_si256(b, a) }
        fn add(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi64(a, b) }
        fn subtract(a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi64(a, b) }
        fn multiply(a: __m256i, b: __m256i) -> __m256i { _mm256_mul_epu32(a, b) }
        fn shift_right(words: __m256i, shifts: __m256i) -> __m256i { _mm256_srlv_epi64(words, shifts) }
        fn shift_left(words: __m256i, shifts: __m256i) -> __m256i { _mm256_sllv_epi64(words, shifts) }
        fn less(a: __m256i, b: __m256i) -> __m256i { _mm256_cmpgt_epi64(b, a) }
        fn both(a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn either(a: __m256i, b: __m256i) -> __m256i { _mm256_or_si256(a, b) }
        fn unless(a: __m256i, b: __m256i) -> __m256i { _mm256_andnot_si256(b, a) }
        fn clear(flags: __m256i, words: __m256i) -> __m256i { _mm256_andnot_si256(flags, words) }

        fn disjoint(a: __m256i, b: __m256i) -> __m256i {
            _mm256_cmpeq_epi64(_mm256_and_si256(a, b), _mm256_setzero_si256())
        }

        // AVX2 has no such instruction, so each half byte is looked up in a table.
        fn count_ones(words: __m256i) -> __m256i {
            let table = _mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4);
            let (table, half) = (_mm256_broadcastsi128_si256(table), _mm256_set1_epi8(15));
            let low = _mm256_shuffle_epi8(table, _mm256_and_si256(words, half));
            let high = _mm256_and_si256(_mm256_srli_epi16::<4>(words), half);
            let bytes = _mm256_add_epi8(low, _mm256_shuffle_epi8(table, high));
            _mm256_sad_epu8(bytes, _mm256_setzero_si256())
        }

        fn count_flags(flags: __m256i) -> usize {
            _mm256_movemask_pd(_mm256_castsi256_pd(flags)).count_ones() as usize
        }

        fn gather(flags: __m256i, words: __m256i) -> __m256i {
            let lanes = _mm256_movemask_pd(_mm256_castsi256_pd(flags)) as usize;
            _mm256_permutevar8x32_epi32(words, bytemuck::cast(TO_FRONT[lanes % 16]))
        }
    }
}
