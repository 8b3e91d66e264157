//! The instruction set of plain 64-bit words, which every processor has.

use super::lanes::{Lanes, MOST_LANES};
use super::words::{Bits, Isa};

/// Vectors of a single word. The counters are bit-sliced: word i holds bit i of all 64.
#[derive(Clone, Copy)]
pub struct Portable;

impl Isa for Portable {
    type Counters = [u64; 6];

    #[inline(never)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn extract(self, value: u64, mask: u64) -> u64 {
        let rank = |bit: usize| (mask & ((1 << bit) - 1)).count_ones();
        Bits(value & mask).fold(0, |packed, bit| packed | 1 << rank(bit))
    }

    #[inline(always)]
    fn deposit(self, mut value: u64, mut mask: u64) -> u64 {
        let mut spread = 0;
        while value != 0 {
            spread |= mask & mask.wrapping_neg() & (value & 1).wrapping_neg();
            mask &= mask.wrapping_sub(1);
            value >>= 1;
        }
        spread
    }

    fn counters(self, values: &[u8; 64]) -> [u64; 6] {
        let plane =
            |bit: usize| values.iter().rev().fold(0, |w, v| w << 1 | u64::from(v >> bit & 1));
        std::array::from_fn(plane)
    }

    #[inline(always)]
    fn decrement(self, mut planes: [u64; 6], mut borrow: u64) -> [u64; 6] {
        for plane in &mut planes {
            *plane ^= borrow;
            borrow &= *plane;
        }
        planes
    }

    #[inline(always)]
    fn ones(self, planes: [u64; 6]) -> u64 {
        planes[1..].iter().fold(planes[0], |ones, plane| ones & !plane)
    }
}

impl Lanes for Portable {
    const LANES: usize = 1;
    type Words = u64;
    type Flags = bool;

    #[inline(always)]
    fn spread(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn load(self, words: &[u64; MOST_LANES]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn store(self, target: &mut [u64; MOST_LANES], word: u64) {
        target[0] = word;
    }

    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn or(self, a: u64, b: u64) -> u64 {
        a | b
    }

    #[inline(always)]
    fn without(self, a: u64, b: u64) -> u64 {
        a & !b
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        a + b
    }

    #[inline(always)]
    fn subtract(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b)
    }

    #[inline(always)]
    fn multiply(self, a: u64, b: u64) -> u64 {
        a * b
    }

    #[inline(always)]
    fn shift_right(self, word: u64, shift: u64) -> u64 {
        word >> shift
    }

    #[inline(always)]
    fn shift_left(self, word: u64, shift: u64) -> u64 {
        word << shift
    }

    #[inline(always)]
    fn count_ones(self, word: u64) -> u64 {
        word.count_ones().into()
    }

    #[inline(always)]
    fn disjoint(self, a: u64, b: u64) -> bool {
        a & b == 0
    }

    #[inline(always)]
    fn less(self, a: u64, b: u64) -> bool {
        a < b
    }

    #[inline(always)]
    fn both(self, a: bool, b: bool) -> bool {
        a & b
    }

    #[inline(always)]
    fn either(self, a: bool, b: bool) -> bool {
        a | b
    }

    #[inline(always)]
    fn unless(self, a: bool, b: bool) -> bool {
        a & !b
    }

    #[inline(always)]
    fn count_flags(self, flag: bool) -> usize {
        flag.into()
    }

    #[inline(always)]
    fn clear(self, flag: bool, word: u64) -> u64 {
        word & u64::from(flag).wrapping_sub(1)
    }

    #[inline(always)]
    fn gather(self, _: bool, word: u64) -> u64 {
        word
    }
}
