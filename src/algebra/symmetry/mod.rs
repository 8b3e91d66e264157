//! The symmetries of a cone: the additive bijections of its points.
//!
//! A symmetry permutes the facets, and a point is known by its *heights* over them. So the
//! symmetries are the permutations of the heights that keep the Hilbert basis. No large group is
//! ever listed.

mod canonical;
mod group;
mod heights;
mod matrix;

use std::sync::Arc;

use num_bigint::BigUint;

pub use group::permuted;
pub use matrix::Permutation;

use crate::algebra::cone::points::{Point, PointSet, Points};
use crate::algebra::cone::Cone;
use crate::runtime::error::{within_limits, Result};
use crate::runtime::limits;
use crate::runtime::watch::Watch;
use group::Group;
use heights::Heights;
use matrix::Matrix;

/// Those that map each of some sets of points to itself.
#[derive(Clone)]
pub struct Symmetries {
    heights: Arc<Heights>,
    matrix: Matrix,
    group: Group,
}

impl Symmetries {
    /// Points outside the cone's span play no part.
    pub fn keeping(cone: &Arc<Cone>, sets: &[Points], watch: &Watch) -> Result<Symmetries> {
        let heights = Arc::new(Heights::new(cone, watch)?);
        let mut matrix = Matrix::new(cone.facets().len());
        for set in std::iter::once(cone.hilbert_basis(watch)?).chain(sets) {
            matrix.add_colour(&heights.of_all(set, watch)?)?;
        }
        Ok(Symmetries { group: Group::of(&matrix, watch)?, heights, matrix })
    }

    /// Those that also keep the set with these heights.
    pub fn stabilizer(&self, set: &[Point], watch: &Watch) -> Result<Symmetries> {
        let mut matrix = self.matrix.clone();
        matrix.add_colour(set)?;
        Ok(Symmetries { group: Group::of(&matrix, watch)?, heights: self.heights.clone(), matrix })
    }

    pub fn order(&self) -> BigUint {
        self.group.order()
    }

    pub fn is_trivial(&self) -> bool {
        self.group.generators.is_empty()
    }

    pub fn generators(&self) -> &[Permutation] {
        &self.group.generators
    }

    /// The caller must have bounded the order.
    pub fn elements(&self) -> Vec<Permutation> {
        self.group.elements()
    }

    /// One of each conjugacy class but the identity's, with the size of the class. The caller must
    /// have bounded the order.
    pub fn classes(&self, watch: &Watch) -> Result<Vec<(Permutation, usize)>> {
        self.group.classes(watch)
    }

    /// The classes of facets within which every exchange of two is a symmetry. In N^d the facets
    /// are the coordinates.
    pub fn twins(&self) -> impl Iterator<Item = Vec<usize>> + '_ {
        let twins = &self.group.twins;
        let class = |first| (first..twins.len()).filter(|&x| twins[x] == first).collect();
        (0..twins.len()).filter(|&x| twins[x] == x).map(class)
    }

    /// Of the points in the cone's span.
    pub fn heights(&self, points: &Points, watch: &Watch) -> Result<Vec<Point>> {
        self.heights.of_all(points, watch)
    }

    /// The least image of a set of heights, as a sorted list. A first part of it is least too.
    pub fn least_image(&self, set: Vec<Point>, watch: &Watch) -> Result<Vec<Point>> {
        Ok(canonical::least_image(&self.group, set, false, watch)?.unwrap_or_default())
    }

    pub fn is_least(&self, set: Vec<Point>, watch: &Watch) -> Result<bool> {
        Ok(canonical::least_image(&self.group, set, true, watch)?.is_some())
    }

    /// The least image of a set of points of the cone.
    pub fn canonical(&self, points: &Points, watch: &Watch) -> Result<Points> {
        let image = self.least_image(self.heights(points, watch)?, watch)?;
        self.heights.points(&image, watch)?.sorted()
    }

    pub fn each<'a>(&'a self, watch: &'a Watch<'a>) -> impl Iterator<Item = Symmetry<'a>> {
        let symmetry = move |permutation| Symmetry { heights: &self.heights, permutation, watch };
        self.generators().iter().map(symmetry)
    }
}

/// A generator, for a condition to try.
pub struct Symmetry<'a> {
    heights: &'a Heights,
    permutation: &'a Permutation,
    watch: &'a Watch<'a>,
}

impl Symmetry<'_> {
    /// The sorted heights of the points, and those of their images.
    fn before_and_after(&self, points: &Points) -> Result<[Vec<Point>; 2]> {
        let before = self.heights.of_all(points, self.watch)?;
        let after = before.iter().map(|x| permuted(x, self.permutation)).collect();
        Ok([before, after].map(|mut set| {
            set.sort_unstable();
            set.dedup();
            set
        }))
    }

    /// The heights of a point of the cone's span, and those of its image.
    pub fn heights_of(&self, x: &[i64]) -> Result<[Point; 2]> {
        Ok(self.before_and_after(&Points::collect(x.len(), [x])?)?.map(|mut set| set.remove(0)))
    }

    pub fn keeps(&self, points: &Points) -> Result<bool> {
        self.before_and_after(points).map(|[before, after]| before == after)
    }

    /// Whether it maps each of these pairs of sets to one of them.
    pub fn keeps_pairs(&self, pairs: &[[Points; 2]]) -> Result<bool> {
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for [a, b] in pairs {
            let ([a, new_a], [b, new_b]) = (self.before_and_after(a)?, self.before_and_after(b)?);
            before.push((a, b));
            after.push((new_a, new_b));
        }
        before.sort_unstable();
        Ok(after.iter().all(|pair| before.binary_search(pair).is_ok()))
    }

    pub fn fixes(&self, x: &[i64]) -> Result<bool> {
        self.keeps(&Points::collect(x.len(), [x])?)
    }

    /// Whether it keeps the points up to `x` in the cone's order. False if they are too many to tell.
    pub fn keeps_points_up_to(&self, x: &[i64]) -> Result<bool> {
        let cone = &self.heights.cone;
        if x.iter().all(|&c| c == 0) {
            return Ok(true);
        } else if cone.require_finitely_many_before(x).is_err() {
            return Ok(false);
        }
        let points = within_limits(cone.points_up_to(x, &limits::NUMBERED_POINTS, self.watch))?;
        points.map_or(Ok(false), |points: PointSet| self.keeps(&points))
    }
}
