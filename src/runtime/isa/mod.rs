//! The instruction sets, so that a hot loop is written once and runs well on every processor.
//!
//! Such a loop is generic over a type that implements [`Isa`], for operations on single words, and
//! with it [`Lanes`], for vectors of words. There are three of those types: plain 64-bit words,
//! which work everywhere, and on x86-64 AVX2 and AVX-512. They hold no data. A value of a vector
//! type is made only after the processor was found to have its instructions, and so is the proof
//! that using them is safe.
//!
//! A call's options carry one of them as [`Instructions`]: the best there is, unless the user asks
//! for the portable one. An engine enters its loop through [`with_isa`], which compiles the loop
//! for each type and branches once, outside it. All three give the same results.

/// Defines methods whose bodies are intrinsics. They are safe because holding `self` proves that
/// the processor has the instructions, and a load or a store stays inside the array that it is
/// given.
#[cfg(target_arch = "x86_64")]
macro_rules! intrinsics {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: as above.
            unsafe { $body }
        }
    )*};
}

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(avx512)]
#[clippy::msrv = "1.89"]
mod avx512;
mod double;
mod lanes;
mod portable;
mod words;

pub use double::Double;
pub use lanes::{Lanes, MOST_LANES};
pub use words::{Bits, Isa};

/// An instruction set that this processor has, chosen at run time.
#[derive(Clone, Copy)]
pub enum Instructions {
    Portable(portable::Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(avx512)]
    Avx512(avx512::Avx512),
}

impl PartialEq for Instructions {
    fn eq(&self, other: &Instructions) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
    }
}

impl Instructions {
    /// The set that uses no vector instructions.
    pub const PORTABLE: Instructions = Instructions::Portable(portable::Portable);

    /// The sets that this processor has, the fastest first.
    pub fn available() -> impl Iterator<Item = Instructions> {
        let candidates = [
            #[cfg(avx512)]
            avx512::Avx512::detect().map(Instructions::Avx512),
            #[cfg(target_arch = "x86_64")]
            avx2::Avx2::detect().map(Instructions::Avx2),
            Some(Instructions::PORTABLE),
        ];
        candidates.into_iter().flatten()
    }

    /// The fastest set that this processor has.
    pub fn best() -> Instructions {
        Instructions::available().next().unwrap_or(Instructions::PORTABLE)
    }
}

/// Evaluates `$body` with `$isa` bound to the chosen instruction set, and that set enabled.
macro_rules! with_isa {
    ($instructions:expr, $isa:ident => $body:expr) => {
        match $instructions {
            $crate::runtime::isa::Instructions::Portable($isa) => $crate::runtime::isa::Isa::run(
                $isa,
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            $crate::runtime::isa::Instructions::Avx2($isa) => $crate::runtime::isa::Isa::run(
                $isa,
                #[inline(always)]
                || $body,
            ),
            #[cfg(avx512)]
            $crate::runtime::isa::Instructions::Avx512($isa) => $crate::runtime::isa::Isa::run(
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
