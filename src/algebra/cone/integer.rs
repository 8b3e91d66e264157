//! Integers of any size that cost little while they fit in 64 bits, and vectors of them.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// An integer of any size. `Big` holds only what does not fit in `Small`, so that each value has
/// one form and the derived equality is right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Int {
    Small(i64),
    Big(Box<BigInt>),
}

use Int::{Big, Small};

pub const ZERO: Int = Small(0);
pub const ONE: Int = Small(1);

impl From<i64> for Int {
    #[inline]
    fn from(value: i64) -> Int {
        Small(value)
    }
}

impl From<i128> for Int {
    #[inline]
    fn from(value: i128) -> Int {
        i64::try_from(value).map_or_else(|_| Big(Box::new(value.into())), Small)
    }
}

impl Int {
    fn to_big(&self) -> BigInt {
        match self {
            Small(value) => (*value).into(),
            Big(value) => (**value).clone(),
        }
    }

    /// Does an operation on big integers, and makes the result small again if it fits.
    #[cold]
    fn promoted(&self, other: &Int, operation: fn(BigInt, BigInt) -> BigInt) -> Int {
        let value = operation(self.to_big(), other.to_big());
        value.to_i64().map_or_else(|| Big(Box::new(value)), Small)
    }

    /// Does an operation in machine words if `small` can, and otherwise by `big`.
    #[inline(always)]
    fn apply(
        &self,
        other: &Int,
        small: impl Fn(i64, i64) -> Option<i64>,
        big: fn(BigInt, BigInt) -> BigInt,
    ) -> Int {
        if let (Small(a), Small(b)) = (self, other) {
            if let Some(value) = small(*a, *b) {
                return Small(value);
            }
        }
        self.promoted(other, big)
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self {
            Small(value) => Some(*value),
            Big(_) => None,
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        *self < ZERO
    }

    #[inline]
    pub fn abs(&self) -> Int {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    #[inline]
    pub fn div_floor(&self, divisor: &Int) -> Int {
        let small = |a, b| (a != i64::MIN).then(|| Integer::div_floor(&a, &b));
        self.apply(divisor, small, |a, b| a.div_floor(&b))
    }

    /// The integer nearest to the quotient.
    pub fn div_round(&self, divisor: &Int) -> Int {
        (&(self + self) + divisor).div_floor(&(divisor + divisor))
    }

    /// The remainder that has the sign of `divisor`.
    pub fn mod_floor(&self, divisor: &Int) -> Int {
        self - &(&self.div_floor(divisor) * divisor)
    }

    #[inline]
    pub fn gcd(&self, other: &Int) -> Int {
        let small = |a: i64, b: i64| a.unsigned_abs().gcd(&b.unsigned_abs()).try_into().ok();
        self.apply(other, small, |a, b| a.gcd(&b))
    }
}

/// Implements an arithmetic operator for references to `Int`, from its checked form on `i64`.
macro_rules! operator {
    ($operator:ident, $method:ident, $checked:ident) => {
        impl $operator for &Int {
            type Output = Int;

            #[inline(always)]
            fn $method(self, other: &Int) -> Int {
                self.apply(other, i64::$checked, BigInt::$method)
            }
        }
    };
}
operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);

impl Neg for &Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        &ZERO - self
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Int) -> Ordering {
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.to_big().cmp(&other.to_big()),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A point or a linear form whose coordinates may have any size.
pub type Vector = Vec<Int>;

pub fn to_vector(x: &[i64]) -> Vector {
    x.iter().map(|&c| Small(c)).collect()
}

/// The scalar product of two vectors.
#[inline]
pub fn inner(x: &[Int], y: &[Int]) -> Int {
    let small = x.iter().zip(y).try_fold(0i64, |sum, pair| match pair {
        (Small(a), Small(b)) => sum.checked_add(a.checked_mul(*b)?),
        _ => None,
    });
    small.map_or_else(|| x.iter().zip(y).fold(ZERO, |sum, (a, b)| &sum + &(a * b)), Small)
}

pub fn negate(x: &mut [Int]) {
    x.iter_mut().for_each(|c| *c = -&*c);
}

/// Takes `factor` times `y` from `x`.
#[inline]
pub fn subtract(x: &mut [Int], factor: &Int, y: &[Int]) {
    if !factor.is_zero() {
        x.iter_mut().zip(y).for_each(|(a, b)| *a = &*a - &(factor * b));
    }
}

/// Divides `x` by the gcd of its coordinates, unless it is zero.
pub fn make_primitive(x: &mut [Int]) {
    let mut gcd = ZERO;
    for c in x.iter() {
        gcd = gcd.gcd(c);
        if gcd == ONE {
            return;
        }
    }
    if !gcd.is_zero() {
        x.iter_mut().for_each(|c| *c = c.div_floor(&gcd));
    }
}
