//! The three sizes of coefficient.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use crate::engine::count::polynomial::fits_one_word;

/// A coefficient in row j counts some subsets of j points, so the first two sizes are exact where
/// `holds` says so. On the way there a sum may pass below 0, which is why they work modulo their size.
pub trait Ring: Clone + Zero + One + Into<BigInt> + From<Self::Narrower> {
    type Narrower: Ring;
    const IS_WORD: bool = false;

    /// Whether it can count the subsets of so many points, of any one size up to the budget.
    fn holds(points: usize, budget: usize) -> bool;
    fn of_word(word: u64) -> Self;
    fn increase(&mut self, other: &Self);
    fn decrease(&mut self, other: &Self);
    fn add_product(&mut self, a: &Self, b: &Self);
    /// In groups of 7 bits, the lowest first, so that any size can read what another wrote.
    fn write(&self, bytes: &mut Vec<u8>);
    fn read(bytes: &mut &[u8]) -> Self;
}

macro_rules! machine_ring {
    ($type:ty, $is_word:literal, $holds:expr) => {
        impl Ring for $type {
            type Narrower = u64;
            const IS_WORD: bool = $is_word;

            #[inline(always)]
            fn holds(points: usize, budget: usize) -> bool {
                $holds(points, budget)
            }

            #[inline(always)]
            fn of_word(word: u64) -> Self {
                word.into()
            }

            #[inline(always)]
            fn increase(&mut self, other: &Self) {
                *self = self.wrapping_add(*other);
            }

            #[inline(always)]
            fn decrease(&mut self, other: &Self) {
                *self = self.wrapping_sub(*other);
            }

            #[inline(always)]
            fn add_product(&mut self, a: &Self, b: &Self) {
                *self = self.wrapping_add(a.wrapping_mul(*b));
            }

            #[inline(always)]
            fn write(&self, bytes: &mut Vec<u8>) {
                let mut rest = *self;
                while rest >= 128 {
                    bytes.push(rest as u8 | 128);
                    rest >>= 7;
                }
                bytes.push(rest as u8);
            }

            #[inline(always)]
            fn read(bytes: &mut &[u8]) -> Self {
                let (mut value, mut shift) = (0, 0u32);
                while let Some((&byte, rest)) = bytes.split_first() {
                    *bytes = rest;
                    value |= Self::from(byte & 127) << shift;
                    if byte < 128 {
                        break;
                    }
                    shift = shift.wrapping_add(7);
                }
                value
            }
        }
    };
}

/// With a bit to spare for the rounding.
fn fits_two_words(points: usize, budget: usize) -> bool {
    let bits = |j: usize| ((points + 1 - j) as f64 / j as f64).log2();
    points <= 128 || (1..=budget.min(points / 2)).map(bits).sum::<f64>() < 127.0
}

machine_ring!(u64, true, fits_one_word);
machine_ring!(u128, false, fits_two_words);

impl Ring for BigInt {
    type Narrower = u128;

    fn holds(_: usize, _: usize) -> bool {
        true
    }

    fn of_word(word: u64) -> Self {
        word.into()
    }

    fn increase(&mut self, other: &Self) {
        *self += other;
    }

    fn decrease(&mut self, other: &Self) {
        *self -= other;
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        if !b.is_zero() {
            *self += a * b;
        }
    }

    fn write(&self, bytes: &mut Vec<u8>) {
        bytes.extend(self.magnitude().to_radix_le(128).iter().map(|digit| digit | 128));
        bytes.last_mut().into_iter().for_each(|last| *last &= 127);
    }

    fn read(bytes: &mut &[u8]) -> Self {
        let digits;
        (digits, *bytes) =
            bytes.split_at(1 + bytes.iter().take_while(|&&byte| byte >= 128).count());
        let digits = Vec::from_iter(digits.iter().map(|byte| byte & 127));
        BigUint::from_radix_le(&digits, 128).expect("digits below the radix").into()
    }
}
