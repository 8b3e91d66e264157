//! The instruction set of x86-64 with AVX-512.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::avx2::Avx2;
use super::lanes::{Lanes, MOST_LANES};
use super::words::Isa;

/// Vectors of eight words. The counters are the bytes of one vector.
///
/// Only `detect` makes a value, so holding one proves that the processor has the instructions. That
/// proof is the whole contract of each `unsafe` block in the two implementations.
#[derive(Clone, Copy)]
pub struct Avx512(Avx2);

impl Avx512 {
    /// Gives the set if this processor has all its instructions.
    pub fn detect() -> Option<Avx512> {
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vpopcntdq");
        Avx2::detect().filter(|_| present).map(Avx512)
    }
}

/// Runs `work` in a function that is compiled with these features.
///
/// # Safety
/// The processor must have the features named here.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vpopcntdq")]
#[inline(never)]
unsafe fn run_enabled<T>(work: impl FnOnce() -> T) -> T {
    work()
}

impl Isa for Avx512 {
    type Counters = __m512i;

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: see `Avx512`.
        unsafe { run_enabled(work) }
    }

    #[inline(always)]
    fn extract(self, value: u64, mask: u64) -> u64 {
        self.0.extract(value, mask)
    }

    #[inline(always)]
    fn deposit(self, value: u64, mask: u64) -> u64 {
        self.0.deposit(value, mask)
    }

    intrinsics! {
        fn counters(values: &[u8; 64]) -> __m512i { _mm512_loadu_si512(values.as_ptr().cast()) }
        fn decrement(counters: __m512i, mask: u64) -> __m512i {
            _mm512_mask_sub_epi8(counters, mask, counters, _mm512_set1_epi8(1))
        }
        fn ones(counters: __m512i) -> u64 { _mm512_cmpeq_epi8_mask(counters, _mm512_set1_epi8(1)) }
    }
}

impl Lanes for Avx512 {
    const LANES: usize = 8;
    type Words = __m512i;
    /// Each lane is all ones or all zeros. The compiler keeps these in mask registers, whereas it
    /// would move masks to integer registers and back for each operation.
    type Flags = __m512i;

    intrinsics! {
        fn load(words: &[u64; MOST_LANES]) -> __m512i { _mm512_loadu_si512(words.as_ptr().cast()) }
        fn store(target: &mut [u64; MOST_LANES], words: __m512i) -> () {
            _mm512_storeu_si512(target.as_mut_ptr().cast(), words)
        }
        fn spread(word: u64) -> __m512i { _mm512_set1_epi64(word as i64) }
        fn and(a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }
        fn or(a: __m512i, b: __m512i) -> __m512i { _mm512_or_si512(a, b) }
        fn without(a: __m512i, b: __m512i) -> __m512i { _mm512_andnot_si512(b, a) }
        fn add(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi64(a, b) }
        fn subtract(a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi64(a, b) }
        fn multiply(a: __m512i, b: __m512i) -> __m512i { _mm512_mul_epu32(a, b) }
        fn shift_right(words: __m512i, shifts: __m512i) -> __m512i { _mm512_srlv_epi64(words, shifts) }
        fn shift_left(words: __m512i, shifts: __m512i) -> __m512i { _mm512_sllv_epi64(words, shifts) }
        fn count_ones(words: __m512i) -> __m512i { _mm512_popcnt_epi64(words) }
        fn disjoint(a: __m512i, b: __m512i) -> __m512i { _mm512_movm_epi64(_mm512_testn_epi64_mask(a, b)) }
        fn less(a: __m512i, b: __m512i) -> __m512i { _mm512_movm_epi64(_mm512_cmplt_epi64_mask(a, b)) }
        fn both(a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }
        fn either(a: __m512i, b: __m512i) -> __m512i { _mm512_or_si512(a, b) }
        fn unless(a: __m512i, b: __m512i) -> __m512i { _mm512_andnot_si512(b, a) }
        fn count_flags(flags: __m512i) -> usize { _mm512_movepi64_mask(flags).count_ones() as usize }
        fn clear(flags: __m512i, words: __m512i) -> __m512i { _mm512_andnot_si512(flags, words) }
        // The zeroing form waits for the old contents of its register on some AMD processors.
        fn gather(flags: __m512i, words: __m512i) -> __m512i {
            _mm512_mask_compress_epi64(words, _mm512_movepi64_mask(flags), words)
        }
    }
}
