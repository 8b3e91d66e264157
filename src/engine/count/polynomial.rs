//! Polynomials in t, whose power is a number of gaps, as lists of their coefficients from t⁰ up.
//!
//! A list ends at the budget of gaps, and higher powers are dropped.

use super::coefficient::Coefficient;
use crate::runtime::isa::{with_isa, Instructions};

/// The rows of Pascal's triangle for up to 64 points, which most branches do not pass.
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

/// Makes `polynomial` the first `length` coefficients of (1 + t)^points, which counts the ways to
/// decide so many free points. Unless `graded`, t is 1, and the one coefficient is a power of 2.
#[inline(always)]
pub fn set_to_free_points<T: Coefficient>(
    polynomial: &mut Vec<T>,
    points: usize,
    length: usize,
    graded: bool,
) {
    polynomial.clear();
    if !graded {
        polynomial.push(T::one() << points);
    } else if let (Some(row), Some(words)) = (PASCAL.get(points), T::as_words(polynomial)) {
        words.extend_from_slice(&row[..length]);
    } else {
        polynomial.reserve(length);
        polynomial.push(T::one());
        for j in 1..length {
            polynomial.push(polynomial[j - 1].times_fraction((points + 1 - j) as u32, j as u32));
        }
    }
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

/// Adds `factor` times each term to its sum, with vector instructions where `T` is a word.
pub fn add_multiple<T: Coefficient>(
    instructions: Instructions,
    sums: &mut [T],
    factor: &T,
    terms: &[T],
) {
    if !T::IS_WORD {
        return sums.iter_mut().zip(terms).for_each(|(sum, term)| sum.add_product(factor, term));
    }
    with_isa!(instructions, _isa => for (sum, term) in sums.iter_mut().zip(terms) {
        sum.wrapping_add_product(factor, term);
    })
}
