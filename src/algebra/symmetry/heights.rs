//! Turns a point into its heights, which are its lattice distances from the facets, and back.
//!
//! The heights and their order are frozen. The members that `upToSymmetry` gives, their order and
//! their shards all depend on them.

use std::sync::Arc;

use num_integer::Integer;
use once_cell::sync::OnceCell;

use crate::algebra::cone::integer::{to_vector, ZERO};
use crate::algebra::cone::lattice::Lattice;
use crate::algebra::cone::points::{dot, Point, Points};
use crate::algebra::cone::Cone;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// The map from the points of a cone's span to their heights. It is linear and one to one.
pub struct Heights {
    pub cone: Arc<Cone>,
    /// For each facet, from the last to the first, the gcd of its values on the cone's points. A
    /// height is a value divided by this.
    units: Vec<i128>,
    /// The lattice of the vectors that consist of the heights of a point followed by the point. It
    /// inverts the map, and is made when that is first needed.
    graph: OnceCell<Lattice>,
}

impl Heights {
    pub fn new(cone: &Arc<Cone>, watch: &Watch) -> Result<Heights> {
        limits::PERMUTED_FACETS.check(cone.facets().len())?;
        let (basis, mut units) = (cone.hilbert_basis(watch)?, Vec::new());
        // The facets are taken backwards, so that in N^d the heights are the coordinates.
        for facet in cone.facets().iter().rev() {
            watch.tick(8 * basis.len())?;
            units.push(basis.iter().fold(0, |gcd, h| gcd.gcd(&dot(facet, h))));
        }
        Ok(Heights { cone: cone.clone(), units, graph: OnceCell::new() })
    }

    fn of(&self, x: &[i64]) -> Result<Point> {
        let height = |(facet, unit): (&[i64], &i128)| {
            let height = dot(facet, x) / unit;
            limits::HEIGHT.check(height.unsigned_abs().try_into().unwrap_or(usize::MAX))?;
            Ok(height as i64)
        };
        self.cone.facets().iter().rev().zip(&self.units).map(height).collect()
    }

    /// The heights of each of the `points`, leaving out those outside the cone's span.
    pub fn of_all(&self, points: &Points, watch: &Watch) -> Result<Vec<Point>> {
        limits::STORED_COORDINATES.check(points.len() * self.units.len())?;
        let heights = |x: &[i64]| watch.tick(x.len() * self.units.len()).and_then(|()| self.of(x));
        points.iter().filter(|x| self.cone.spans(x)).map(heights).collect()
    }

    /// The points of the cone that have these `heights`.
    pub fn points(&self, heights: &[Point], watch: &Watch) -> Result<Points> {
        let (dimension, facets) = (self.cone.dimension(), self.units.len());
        if self.cone.is_orthant() {
            return Points::collect(dimension, heights);
        }
        let graph = self.graph.get_or_try_init(|| {
            let mut graph = Lattice::default();
            for h in self.cone.hilbert_basis(watch)?.iter() {
                graph.insert([to_vector(&self.of(h)?), to_vector(h)].concat(), watch)?;
            }
            Result::Ok(graph)
        })?;
        let mut points = Points::new(dimension);
        for heights in heights {
            watch.tick(8 * dimension * (facets + dimension))?;
            // Reducing (heights, 0) leaves (0, the negated point).
            let mut rest = to_vector(heights);
            rest.resize(facets + dimension, ZERO);
            graph.reduce(&mut rest);
            let x: Option<Point> = rest[facets..].iter().map(|c| (-c).to_i64()).collect();
            let x = x.ok_or(limits::COORDINATE.passed())?;
            x.iter().try_for_each(|&c| limits::COORDINATE.check(c as usize))?;
            points.push(&x)?;
        }
        Ok(points)
    }
}
