//! Polynomials in the genus, cut off at a budget, with coefficients of one word or of any size.

use num_bigint::BigUint;
use num_traits::{One, Zero};
use once_cell::sync::Lazy;

use crate::runtime::isa::{with_isa, Instructions};

pub trait Coefficient: Clone + Zero + One + std::ops::AddAssign {
    /// Adds `factor` times each term to its sum.
    fn add_multiple(_: Instructions, sums: &mut [Self], factor: &Self, terms: &[Self]) {
        sums.iter_mut().zip(terms).for_each(|(sum, term)| sum.add_product(factor, term));
    }

    fn add_product(&mut self, a: &Self, b: &Self);
    fn times_power_of_two(&self, exponent: usize) -> Self;
    /// Sets `row[j]` to the binomial coefficient of n and j.
    fn binomials(n: usize, row: &mut [Self]);
}

static PASCAL: [[u64; 65]; 65] = {
    let mut rows = [[0; 65]; 65];
    let mut n = 0;
    while n <= 64 {
        rows[n][0] = 1;
        let mut j = 1;
        while j <= n {
            rows[n][j] = rows[n - 1][j - 1] + rows[n - 1][j];
            j += 1;
        }
        n += 1;
    }
    rows
};

impl Coefficient for u64 {
    /// `fits_one_word` bounds the sums, so they never wrap; unchecked, they go in vectors.
    fn add_multiple(instructions: Instructions, sums: &mut [u64], factor: &u64, terms: &[u64]) {
        with_isa!(instructions, _isa => for (sum, term) in sums.iter_mut().zip(terms) {
            *sum = sum.wrapping_add(factor.wrapping_mul(*term));
        })
    }

    #[inline(always)]
    fn add_product(&mut self, a: &u64, b: &u64) {
        *self += a * b;
    }

    #[inline(always)]
    fn times_power_of_two(&self, exponent: usize) -> u64 {
        self * (1 << exponent)
    }

    #[inline(always)]
    fn binomials(n: usize, row: &mut [u64]) {
        if let Some(known) = PASCAL.get(n) {
            return row.copy_from_slice(&known[..row.len()]);
        }
        row[0] = 1;
        for j in 1..row.len() {
            let next = u128::from(row[j - 1]) * (n + 1 - j) as u128 / j as u128;
            row[j] = u64::try_from(next).expect("fits_one_word bounds it");
        }
    }
}

impl Coefficient for BigUint {
    fn add_product(&mut self, a: &BigUint, b: &BigUint) {
        if a.is_one() {
            *self += b;
        } else if !a.is_zero() && !b.is_zero() {
            *self += a * b;
        }
    }

    fn times_power_of_two(&self, exponent: usize) -> BigUint {
        self << exponent
    }

    fn binomials(n: usize, row: &mut [BigUint]) {
        row[0] = BigUint::one();
        for j in 1..row.len() {
            row[j] = &row[j - 1] * (n + 1 - j) / j;
        }
    }
}

/// Whether the subsets of `points` points, of any one size up to `budget`, number less than 2⁶⁴.
/// Every coefficient met while counting such a part is at most one of those numbers.
pub fn fits_one_word(points: usize, budget: usize) -> bool {
    static MOST_POINTS: Lazy<[usize; 34]> = Lazy::new(|| {
        let fits = |n: usize, k: usize| {
            let step =
                |c: u128, j| Some(c * (n + 1 - j) as u128 / j as u128).filter(|c| c >> 64 == 0);
            (1..=k.min(n / 2)).try_fold(1, step).is_some()
        };
        let sizes: Vec<usize> = (1..=crate::runtime::limits::NUMBERED_POINTS.most).collect();
        std::array::from_fn(|k| sizes.partition_point(|&n| fits(n, k)))
    });
    points <= 64 || MOST_POINTS.get(budget).is_some_and(|&most| points <= most)
}

/// Adds a·b to `sum`, as far as `sum` reaches.
#[inline(always)]
pub fn add_product<T: Coefficient>(sum: &mut [T], a: &[T], b: &[T]) {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    for (shift, factor) in a.iter().enumerate().take(sum.len()) {
        for (target, term) in sum[shift..].iter_mut().zip(b) {
            target.add_product(factor, term);
        }
    }
}
