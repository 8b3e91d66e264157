//! The symmetries of a cone, which are the additive bijections of its points.
//!
//! A symmetry permutes the facets, and a point is known by its *heights*, which are its lattice
//! distances from them. So the symmetries are the permutations of the heights that keep the Hilbert
//! basis. In N^d the heights are the coordinates.
//!
//! [`Symmetries::keeping`] turns the Hilbert basis, and any other sets that must be kept, into
//! [`Heights`], and makes these the rows of a [`Matrix`]. A search on that matrix gives the
//! [`Group`] as a chain of stabilizers, so a large group is never listed. A caller then asks a
//! condition whether each generating [`Symmetry`] keeps it, or has [`canonical`] choose one set
//! from an orbit.
//!
//! The heights and the least image of a set are frozen. They decide which members `upToSymmetry`
//! gives, and in which order.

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

/// The group of those symmetries of a cone that map each of some sets of points to itself.
#[derive(Clone)]
pub struct Symmetries {
    heights: Arc<Heights>,
    /// The heights of the Hilbert basis and of the sets that are kept, from which a stabilizer is
    /// found.
    matrix: Matrix,
    group: Group,
}

impl Symmetries {
    /// The symmetries of `cone` that map each of the `sets` to itself. Points outside the cone's
    /// span are ignored.
    pub fn keeping(cone: &Arc<Cone>, sets: &[Points], watch: &Watch) -> Result<Symmetries> {
        let heights = Arc::new(Heights::new(cone, watch)?);
        let mut matrix = Matrix::new(cone.facets().len());
        for set in std::iter::once(cone.hilbert_basis(watch)?).chain(sets) {
            matrix.add_colour(&heights.of_all(set, watch)?)?;
        }
        Ok(Symmetries { group: Group::of(&matrix, watch)?, heights, matrix })
    }

    /// The subgroup that also keeps `set`, whose points are given by their heights.
    pub fn stabilizer(&self, set: &[Point], watch: &Watch) -> Result<Symmetries> {
        let mut matrix = self.matrix.clone();
        matrix.add_colour(set)?;
        Ok(Symmetries { group: Group::of(&matrix, watch)?, heights: self.heights.clone(), matrix })
    }

    /// The number of symmetries in the group.
    pub fn order(&self) -> BigUint {
        self.group.order()
    }

    pub fn is_trivial(&self) -> bool {
        self.group.generators.is_empty()
    }

    pub fn generators(&self) -> &[Permutation] {
        &self.group.generators
    }

    /// Lists the whole group. The caller must have checked that its order is small enough.
    pub fn elements(&self) -> Vec<Permutation> {
        self.group.elements()
    }

    /// One symmetry from each conjugacy class but the identity's, with the size of the class. This
    /// lists the whole group, so the caller must have checked that its order is small enough.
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

    /// The heights of each of the `points` that lies in the cone's span.
    pub fn heights(&self, points: &Points, watch: &Watch) -> Result<Vec<Point>> {
        self.heights.of_all(points, watch)
    }

    /// The least image of a set of heights, as a sorted list. Each beginning of that list is the
    /// least image of its own points too.
    pub fn least_image(&self, set: Vec<Point>, watch: &Watch) -> Result<Vec<Point>> {
        Ok(canonical::least_image(&self.group, set, false, watch)?.unwrap_or_default())
    }

    /// Whether a set of heights is its own least image. This stops at the first image that is less.
    pub fn is_least(&self, set: Vec<Point>, watch: &Watch) -> Result<bool> {
        Ok(canonical::least_image(&self.group, set, true, watch)?.is_some())
    }

    /// The least image of a set of points of the cone.
    pub fn canonical(&self, points: &Points, watch: &Watch) -> Result<Points> {
        let image = self.least_image(self.heights(points, watch)?, watch)?;
        self.heights.points(&image, watch)?.sorted()
    }

    /// The generators of the group. What each of them keeps, the whole group keeps.
    pub fn each<'a>(&'a self, watch: &'a Watch<'a>) -> impl Iterator<Item = Symmetry<'a>> {
        let symmetry = move |permutation| Symmetry { heights: &self.heights, permutation, watch };
        self.generators().iter().map(symmetry)
    }
}

/// One symmetry of a cone, with the tests by which a condition tells whether it is kept.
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

    /// Whether the symmetry maps the set `points` to itself.
    pub fn keeps(&self, points: &Points) -> Result<bool> {
        self.before_and_after(points).map(|[before, after]| before == after)
    }

    /// Whether the symmetry maps each of these pairs of sets to one of the pairs.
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

    /// Whether the symmetry keeps the set of the points up to `x` in the cone's order. The answer
    /// is false if they are too many to tell.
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
