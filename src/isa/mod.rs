//! The instruction sets. Hot loops are written once over `Isa` and compiled for each.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;

pub trait Isa: Copy {
    /// A small counter for each of 64 points.
    type Counters: Copy;

    /// Runs `work` with this instruction set enabled; it must be inlined to gain from that.
    fn run<T>(self, work: impl FnOnce() -> T) -> T;

    /// Packs the bits of `value` under `mask` into the low bits.
    fn extract(self, value: u64, mask: u64) -> u64;

    /// Spreads the low bits of `value` over the bits of `mask`.
    fn deposit(self, value: u64, mask: u64) -> u64;

    /// Each value must be below 64.
    fn counters(self, values: &[u8; 64]) -> Self::Counters;

    /// Takes 1 from the counters under `mask`, which must be positive.
    fn decrement(self, counters: Self::Counters, mask: u64) -> Self::Counters;

    /// The counters that stand at 1.
    fn ones(self, counters: Self::Counters) -> u64;

    /// Applies `fork` to the first `length` entries, and returns the new length and the copies
    /// that were complete. The order of the
    /// entries is not kept. Each slice must have room for `2 * length + 8`.
    fn fork(
        self,
        gaps: &mut [u64],
        elements: &mut [u64],
        length: usize,
        fork: &Fork,
    ) -> (usize, u64);
}

/// Decides a point both ways in a list of partial solutions. It applies to the entries in which
/// the point and one of its neighbours are neither gap nor element.
pub struct Fork {
    pub point: u64,
    pub neighbours: u64,
    /// The entry itself gains these gaps and elements.
    pub gaps_if_element: u64,
    pub elements_if_element: u64,
    /// A copy gains these gaps, and is appended unless it then has more than `budget`.
    pub gaps_if_gap: u64,
    pub budget: u32,
    /// A copy with exactly `budget` gaps, none of them among these, is complete. It is only counted.
    pub unsettled: u64,
}

#[derive(Clone, Copy)]
pub enum Instructions {
    Portable(portable::Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
}

impl Instructions {
    pub const PORTABLE: Instructions = Instructions::Portable(portable::Portable);

    pub fn best() -> Instructions {
        #[cfg(target_arch = "x86_64")]
        if let Some(isa) = avx2::Avx2::detect() {
            return Instructions::Avx2(isa);
        }
        Instructions::PORTABLE
    }
}

/// Evaluates `$body` with `$isa` bound to the chosen instruction set, and that set enabled.
macro_rules! with_isa {
    ($instructions:expr, $isa:ident => $body:expr) => {
        match $instructions {
            $crate::isa::Instructions::Portable($isa) => $crate::isa::Isa::run(
                $isa,
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            $crate::isa::Instructions::Avx2($isa) => $crate::isa::Isa::run(
                $isa,
                #[inline(always)]
                || $body,
            ),
        }
    };
}
pub(crate) use with_isa;

/// Asks the processor to fetch `value` into its cache.
#[inline(always)]
pub fn prefetch<T>(value: &T) {
    #[cfg(target_arch = "x86_64")]
    avx2::prefetch(value);
    #[cfg(not(target_arch = "x86_64"))]
    let _ = value;
}

/// The positions of the set bits, ascending.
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
