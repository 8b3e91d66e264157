//! The types of integer that a count computes with, and when each of them is large enough.
//!
//! The coefficient of t^j in the count of n points numbers some subsets of j of those points, so it
//! is at most the binomial coefficient of n and j. That bound is known before a component is
//! counted, so the type is chosen in advance and no result is ever cut short.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};
use once_cell::sync::Lazy;

use crate::runtime::limits;

/// An integer in a polynomial of the count.
///
/// The plain count and the frequencies narrow from `BigUint` to `u64`. The marked count subtracts,
/// and narrows from `BigInt` through `u128` to `u64`.
///
/// The `wrapping_` methods work modulo the size of the type. Where [`Coefficient::holds`] is true
/// the final result lies in range, so it is exact even if a sum passed below 0 on the way. They also
/// compile to vector instructions, which checked arithmetic does not.
pub trait Coefficient:
    Clone + Zero + One + std::ops::AddAssign + std::ops::Shl<usize, Output = Self> + From<u64> + 'static
{
    /// The type to which a component moves on once it is small enough. For `u64` that is itself.
    type Narrower: Coefficient;
    /// The size of the type, or `usize::MAX` if it has none.
    const BITS: usize;
    const IS_WORD: bool = Self::BITS == u64::BITS as usize;
    /// The units of work for one step of arithmetic in a polynomial. An integer of any size is dear
    /// because it allocates.
    const WORK: usize;

    /// Returns whether the type can count the subsets of so many points, of any one size up to the
    /// budget.
    fn holds(points: usize, budget: usize) -> bool;

    fn widen(narrow: Self::Narrower) -> Self;

    /// Returns the list itself if this type is `u64`. Generic code reaches the cache, the sweep and
    /// the frontier through this, since they know only words.
    fn as_words(list: &mut Vec<Self>) -> Option<&mut Vec<u64>>;

    /// Adds a·b. An overflow would be a fault in [`Coefficient::holds`], and panics.
    fn add_product(&mut self, a: &Self, b: &Self);

    /// Multiplies by a fraction. The result must be whole.
    fn times_fraction(&self, numerator: u32, denominator: u32) -> Self;

    fn wrapping_increase(&mut self, other: &Self);
    fn wrapping_decrease(&mut self, other: &Self);
    fn wrapping_add_product(&mut self, a: &Self, b: &Self);

    /// Appends the number, which must not be negative, in groups of 7 bits with the lowest first.
    /// Every byte but the last has its top bit set. So any type can read what another one wrote.
    fn write(&self, bytes: &mut Vec<u8>);

    /// Takes a number that [`Coefficient::write`] wrote off the front of the bytes.
    fn read(bytes: &mut &[u8]) -> Self;
}

/// In a written number, this bit says that another byte follows. The bits below it are a digit.
const MORE: u8 = 1 << 7;

/// With this budget or more, one word is enough for hardly more than 64 points, and is not tried.
const BUDGETS_IN_ONE_WORD: usize = 34;

/// Returns whether the subsets of so many points, of any one size up to `budget`, number less than 2⁶⁴.
fn fits_one_word(points: usize, budget: usize) -> bool {
    static MOST_POINTS: Lazy<[usize; BUDGETS_IN_ONE_WORD]> = Lazy::new(|| {
        let fits = |n: usize, k: usize| {
            let step =
                |c: u128, j| Some(c * (n + 1 - j) as u128 / j as u128).filter(|c| c >> 64 == 0);
            (1..=k.min(n / 2)).try_fold(1, step).is_some()
        };
        let sizes: Vec<usize> = (1..=limits::NUMBERED_POINTS.most).collect();
        std::array::from_fn(|k| sizes.partition_point(|&n| fits(n, k)))
    });
    points <= 64 || MOST_POINTS.get(budget).is_some_and(|&most| points <= most)
}

/// Does the same for 2¹²⁸. It adds up logarithms, and so leaves one bit to spare for their rounding.
fn fits_two_words(points: usize, budget: usize) -> bool {
    let bits = |j: usize| ((points + 1 - j) as f64 / j as f64).log2();
    points <= 128 || (1..=budget.min(points / 2)).map(bits).sum::<f64>() < 127.0
}

macro_rules! fixed_size {
    ($type:ty, holds: $holds:expr, as_words: $as_words:expr) => {
        impl Coefficient for $type {
            type Narrower = u64;
            const BITS: usize = <$type>::BITS as usize;
            const WORK: usize = size_of::<$type>() / size_of::<u64>();

            #[inline(always)]
            fn holds(points: usize, budget: usize) -> bool {
                $holds(points, budget)
            }

            #[inline(always)]
            fn widen(narrow: u64) -> Self {
                narrow.into()
            }

            #[inline(always)]
            fn as_words(list: &mut Vec<Self>) -> Option<&mut Vec<u64>> {
                $as_words(list)
            }

            #[inline(always)]
            fn add_product(&mut self, a: &Self, b: &Self) {
                *self += *a * *b;
            }

            /// It divides first, so that no step passes the result.
            #[inline(always)]
            fn times_fraction(&self, numerator: u32, denominator: u32) -> Self {
                let (numerator, denominator) = (Self::from(numerator), Self::from(denominator));
                *self / denominator * numerator + *self % denominator * numerator / denominator
            }

            #[inline(always)]
            fn wrapping_increase(&mut self, other: &Self) {
                *self = self.wrapping_add(*other);
            }

            #[inline(always)]
            fn wrapping_decrease(&mut self, other: &Self) {
                *self = self.wrapping_sub(*other);
            }

            #[inline(always)]
            fn wrapping_add_product(&mut self, a: &Self, b: &Self) {
                *self = self.wrapping_add(a.wrapping_mul(*b));
            }

            #[inline(always)]
            fn write(&self, bytes: &mut Vec<u8>) {
                let mut rest = *self;
                while rest >= Self::from(MORE) {
                    bytes.push(rest as u8 | MORE);
                    rest >>= 7;
                }
                bytes.push(rest as u8);
            }

            #[inline(always)]
            fn read(bytes: &mut &[u8]) -> Self {
                let (mut value, mut shift) = (0, 0u32);
                while let Some((&byte, rest)) = bytes.split_first() {
                    *bytes = rest;
                    value |= Self::from(byte & !MORE) << shift;
                    if byte < MORE {
                        break;
                    }
                    shift = shift.wrapping_add(7);
                }
                value
            }
        }
    };
}

fixed_size!(u64, holds: fits_one_word, as_words: Some);
fixed_size!(u128, holds: fits_two_words, as_words: |_| None);

/// A written number of up to this many bytes fits a `u128`.
const BYTES_IN_TWO_WORDS: usize = u128::BITS as usize / 7;

/// Writes a number of any size. Most fit two words, and those need no list of digits.
fn write_large(number: &BigUint, bytes: &mut Vec<u8>) {
    if let Ok(small) = u128::try_from(number) {
        return small.write(bytes);
    }
    bytes.extend(number.to_radix_le(MORE.into()).iter().map(|digit| digit | MORE));
    bytes.last_mut().into_iter().for_each(|last| *last &= !MORE);
}

fn read_large(bytes: &mut &[u8]) -> BigUint {
    let length = 1 + bytes.iter().take_while(|&&byte| byte >= MORE).count();
    if length <= BYTES_IN_TWO_WORDS {
        return u128::read(bytes).into();
    }
    let digits;
    (digits, *bytes) = bytes.split_at(length);
    let digits = Vec::from_iter(digits.iter().map(|byte| byte & !MORE));
    BigUint::from_radix_le(&digits, MORE.into()).expect("digits below the radix")
}

macro_rules! any_size {
    ($type:ty, narrower: $narrower:ty, magnitude: $magnitude:expr) => {
        impl Coefficient for $type {
            type Narrower = $narrower;
            const BITS: usize = usize::MAX;
            const WORK: usize = 6;

            fn holds(_: usize, _: usize) -> bool {
                true
            }

            fn widen(narrow: $narrower) -> Self {
                narrow.into()
            }

            #[inline(always)]
            fn as_words(_: &mut Vec<Self>) -> Option<&mut Vec<u64>> {
                None
            }

            /// A product takes an allocation, which the factors 0 and 1 can do without.
            fn add_product(&mut self, a: &Self, b: &Self) {
                if a.is_one() {
                    *self += b;
                } else if !a.is_zero() && !b.is_zero() {
                    *self += a * b;
                }
            }

            fn times_fraction(&self, numerator: u32, denominator: u32) -> Self {
                self * numerator / denominator
            }

            fn wrapping_increase(&mut self, other: &Self) {
                *self += other;
            }

            fn wrapping_decrease(&mut self, other: &Self) {
                *self -= other;
            }

            #[inline(always)]
            fn wrapping_add_product(&mut self, a: &Self, b: &Self) {
                self.add_product(a, b);
            }

            fn write(&self, bytes: &mut Vec<u8>) {
                write_large($magnitude(self), bytes);
            }

            fn read(bytes: &mut &[u8]) -> Self {
                read_large(bytes).into()
            }
        }
    };
}

any_size!(BigUint, narrower: u64, magnitude: std::convert::identity);
any_size!(BigInt, narrower: u128, magnitude: BigInt::magnitude);
