//! Finds the Hilbert basis of a cone, which is its set of minimal generators as a monoid.
//! doc/cones.md describes the methods.
//!
//! [`Shape::hilbert_basis()`] is the way in. For N^d and in rank 1 the basis is the rays, and in
//! rank 2 [`plane`] finds it by a continued fraction. From rank 3 on, [`Pyramids`] suits cones with
//! few rays and [`Completion`] those with few facets. Either can be slower than the other by any
//! factor, and the input does not tell which, so they take turns until one is done. Both use
//! [`dominance`] to find a known generator that can be taken from a candidate.

pub mod completion;
mod dominance;
pub mod plane;
pub mod pyramids;
mod simplex;

use super::points::{degree, PointSet, Points};
use super::race::{race, Runner};
use super::shape::{HilbertBasis, Shape};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;
use completion::Completion;
use pyramids::Pyramids;

/// The work of the method that is likely to lose counts this many times.
const HANDICAP: u64 = 8;

impl Shape {
    /// The Hilbert basis, which is computed on the first call. A call that fails stores nothing.
    pub fn hilbert_basis(&self, watch: &Watch) -> Result<&HilbertBasis> {
        self.hilbert_basis.get_or_try_init(|| find(self, watch))
    }
}

fn find(shape: &Shape, watch: &Watch) -> Result<HilbertBasis> {
    let basis = if shape.is_orthant || shape.rank() == 1 {
        shape.rays.clone()
    } else if shape.rank() == 2 {
        plane::hilbert_basis(&shape.rays[0], &shape.rays[1], watch)?
    } else {
        by_race(shape, watch)?
    };
    let points = PointSet::of(&basis.sorted()?)?;
    let mut by_degree: Vec<usize> = (0..points.len()).collect();
    by_degree.sort_by_cached_key(|&number| degree(&points[number]));
    Ok(HilbertBasis { points, by_degree })
}

/// Lets pyramids and completion take turns, and favours the one that suits the cone.
fn by_race(shape: &Shape, watch: &Watch) -> Result<Points> {
    let few_facets = shape.facets.len() < shape.rays.len();
    let weights = if few_facets { [HANDICAP, 1] } else { [1, HANDICAP] };
    let mut pyramids = Pyramids::new(shape, watch)?;
    let mut completion = Completion::new(shape, weights[1])?;
    let runners = vec![
        Runner { method: &mut pyramids, weight: weights[0], charged: 0 },
        Runner { method: &mut completion, weight: weights[1], charged: 0 },
    ];
    race(runners, watch)
}
