//! Monomial orders on N^d.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::points::{degree, dot, unit, Points, Shown};
use crate::runtime::error::{require, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Order {
    Grlex,
    Grevlex,
    Lex,
    /// Rows compared in turn, with ties broken by lex.
    Weights(Points),
}

/// The order compares keys lexicographically. A key is linear in its point.
pub type Key = SmallVec<[i128; 4]>;

impl Order {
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

    /// Agrees with comparing keys, without building them.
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

    /// The first comparison that tells `x` from 0. Every multiple of a point comes before
    /// the points of a lower level.
    pub fn level(&self, x: &[i64]) -> usize {
        self.key(x).iter().position(|&k| k != 0).unwrap_or(usize::MAX)
    }
}
