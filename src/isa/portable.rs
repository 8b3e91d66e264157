//! Plain 64-bit words. The counters are bit-sliced: word i holds bit i of all 64.

use super::{Bits, Fork, Isa};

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

    #[inline(always)]
    fn fork(
        self,
        gaps: &mut [u64],
        elements: &mut [u64],
        length: usize,
        fork: &Fork,
    ) -> (usize, u64) {
        let (mut end, mut complete) = (length, 0);
        for index in 0..length {
            let open = !(gaps[index] | elements[index]);
            let applies = (open & fork.point != 0) & (open & fork.neighbours != 0);
            (gaps[end], elements[end]) = (gaps[index] | fork.gaps_if_gap, elements[index]);
            let spent = gaps[end].count_ones();
            let is_complete = (spent == fork.budget) & (gaps[end] & fork.unsettled == 0);
            complete += u64::from(applies & is_complete);
            end += usize::from(applies & !is_complete & (spent <= fork.budget));
            let select = u64::from(applies).wrapping_neg();
            gaps[index] |= fork.gaps_if_element & select;
            elements[index] |= fork.elements_if_element & select;
        }
        (end, complete)
    }
}
