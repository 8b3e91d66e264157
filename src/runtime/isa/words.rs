//! What an instruction set does on single words.

use super::lanes::Lanes;

/// An instruction set: its operations on single words and on sets of 64 counters.
pub trait Isa: Lanes {
    /// A small counter for each of 64 points.
    type Counters: Copy;

    /// Runs `work` with this instruction set enabled. Only code that is inlined into `work` gains
    /// from that.
    fn run<T>(self, work: impl FnOnce() -> T) -> T;

    /// Packs the bits of `value` under `mask` into the low bits.
    fn extract(self, value: u64, mask: u64) -> u64;

    /// Spreads the low bits of `value` over the bits of `mask`.
    fn deposit(self, value: u64, mask: u64) -> u64;

    /// Makes the counters from their values, each of which must be below 64.
    fn counters(self, values: &[u8; 64]) -> Self::Counters;

    /// Takes 1 from the counters under `mask`, which must be positive.
    fn decrement(self, counters: Self::Counters, mask: u64) -> Self::Counters;

    /// The mask of the counters that stand at 1.
    fn ones(self, counters: Self::Counters) -> u64;
}

/// An iterator over the positions of the set bits of a word, in ascending order.
pub struct Bits(pub u64);

impl Iterator for Bits {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.0 == 0 {
            return None;
        }
        let position = self.0.trailing_zeros() as usize;
        self.0 &= self.0 - 1;
        Some(position)
    }
}
