//! Monomial orders on N^d: the total orders that addition preserves and in which 0 is least.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::points::{degree, dot, unit, Points, Shown};
use crate::runtime::error::{require, Result};

/// A monomial order. It decides which gap is the Frobenius element, which element is the
/// multiplicity, and how the points of a problem are numbered.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Order {
    /// Points are compared by degree, and then as in `Lex`.
    Grlex,
    /// Points are compared by degree, and then the one with the greater last differing coordinate
    /// comes first.
    Grevlex,
    /// Points are compared by the first coordinate in which they differ.
    Lex,
    /// Points are compared by their products with each row in turn, and then as in `Lex`.
    Weights(Points),
}

/// Numbers that stand for a point in an order: points compare as their keys do lexicographically.
/// The key is a linear function of the point.
pub type Key = SmallVec<[i128; 4]>;

impl Order {
    /// The order by a caller's weight rows. The call fails if they put a point before 0.
    pub fn weights(rows: Points) -> Result<Order> {
        require!(!rows.is_empty(), "<order> must have at least one weight row");
        crate::runtime::limits::DIMENSION.check_argument("order", rows.len())?;
        let dimension = rows.dimension();
        let order = Order::Weights(rows);
        for axis in 0..dimension {
            let x = unit(dimension, axis);
            require!(
                order.key(&x)[order.level(&x)] > 0,
                "<order> must make 0 the least point, but it puts {} before 0",
                Shown(&x)
            );
        }
        Ok(order)
    }

    pub fn key(&self, x: &[i64]) -> Key {
        let coordinates = x.iter().map(|&c| i128::from(c));
        let graded = std::iter::once(i128::from(degree(x)));
        match self {
            Order::Grlex => graded.chain(coordinates).collect(),
            Order::Grevlex => graded.chain(coordinates.rev().map(|c| -c)).collect(),
            Order::Lex => coordinates.collect(),
            Order::Weights(rows) => rows.iter().map(|row| dot(row, x)).chain(coordinates).collect(),
        }
    }

    /// Compares two points as their keys would compare, without building the keys.
    pub fn compare(&self, x: &[i64], y: &[i64]) -> Ordering {
        match self {
            Order::Grlex => degree(x).cmp(&degree(y)).then_with(|| x.cmp(y)),
            Order::Grevlex => {
                degree(x).cmp(&degree(y)).then_with(|| y.iter().rev().cmp(x.iter().rev()))
            }
            Order::Lex => x.cmp(y),
            Order::Weights(rows) => {
                let weights = |z| rows.iter().map(move |row| dot(row, z));
                weights(x).cmp(weights(y)).then_with(|| x.cmp(y))
            }
        }
    }

    /// The position of the first non-zero entry in the key of `x`. Every multiple of a point comes
    /// before all the points of a lower level.
    pub fn level(&self, x: &[i64]) -> usize {
        self.key(x).iter().position(|&k| k != 0).unwrap_or(usize::MAX)
    }
}
