//! A cone without its order: rays, facets, equations, and the Hilbert basis once it is known.

use once_cell::sync::OnceCell;

use super::dual::{self, sorted_points};
use super::hull::{self, Hull};
use super::integer::Vector;
use super::points::{degree, dot, is_zero, sub, unit, zero, Point, PointSet, Points};
use crate::runtime::error::{require, Result};
use crate::runtime::watch::Watch;

/// The minimal generators of a cone as a monoid.
pub struct HilbertBasis {
    /// The generators, in lexicographic order.
    pub points: PointSet,
    /// The positions in `points`, sorted by the degree of the point.
    pub by_degree: Vec<usize>,
}

/// The geometry of a cone. Each list is sorted and in a normal form, so it depends on the cone
/// alone and not on how that was given. Users see these lists, and the heights of a point follow
/// the order of the facets, so that order is frozen.
pub struct Shape {
    /// The primitive vector of each extremal ray.
    pub rays: Points,
    /// For each facet, a primitive linear form that is zero on it and non-negative on the cone.
    pub facets: Points,
    /// A basis of the linear forms that are zero on the whole cone.
    pub equations: Points,
    /// The facets, and each equation with both signs. The cone is where all these are non-negative.
    pub inequalities: Points,
    /// Whether the cone is all of N^d, where a point needs no test against the facets.
    pub is_orthant: bool,
    /// This is filled by the first call of [`Shape::hilbert_basis()`].
    pub(super) hilbert_basis: OnceCell<HilbertBasis>,
}

fn negated(row: &[i64]) -> Point {
    sub(&zero(row.len()), row)
}

impl Shape {
    fn new(rays: Points, mut facets: Vec<Vector>, mut equations: Vec<Vector>) -> Result<Shape> {
        let dimension = rays.dimension();
        dual::normalize(dimension, &mut equations, &mut facets);
        let facets = sorted_points(dimension, &facets)?;
        let equations = sorted_points(dimension, &equations)?;
        let rows = equations.iter().chain(facets.iter()).map(Point::from_slice);
        let inequalities =
            Points::collect(dimension, equations.iter().map(negated).chain(rows))?.sorted()?;
        let is_orthant = equations.is_empty() && rays.iter().all(|ray| degree(ray) == 1);
        let hilbert_basis = OnceCell::new();
        Ok(Shape { rays, facets, equations, inequalities, is_orthant, hilbert_basis })
    }

    /// The cone spanned by `vectors`, which lie in N^d.
    pub fn spanned_by(vectors: &Points, watch: &Watch) -> Result<Shape> {
        require!(!vectors.iter().all(is_zero), "a cone needs a non-zero vector, and there is none");
        Shape::of_hull(vectors.dimension(), hull::find(vectors, watch)?)
    }

    /// Brings what one of the methods of [`hull`] has found to the form that all of them share.
    pub fn of_hull(dimension: usize, hull: Hull) -> Result<Shape> {
        Shape::new(sorted_points(dimension, &hull.rays)?, hull.facets, hull.equations)
    }

    /// The cone of the points of N^d on which every row is non-negative.
    pub fn by_inequalities(rows: &Points, watch: &Watch) -> Result<Shape> {
        let dimension = rows.dimension();
        let given = PointSet::of(rows)?;
        // Equations go first, where they only lower the dimension.
        let equations = given.iter().filter(|row| given.contains(&negated(row)));
        let both_signs = equations.flat_map(|row| [Point::from_slice(row), negated(row)]);
        let axes = (0..dimension).map(|axis| unit(dimension, axis));
        let first = Points::collect(dimension, both_signs.chain(axes))?;
        let solved = dual::solve(dimension, first.iter().chain(given.iter()), watch)?;
        require!(!solved.rays.is_empty(), "<rows> leave no point of N^{dimension} but 0");
        let rays = sorted_points(dimension, &solved.rays)?.into_flat();
        let equations = dual::equations_of(dimension, &solved.rays, watch)?;
        Shape::new(Points::natural("rows", dimension, &rays)?, solved.facets, equations)
    }

    pub fn dimension(&self) -> usize {
        self.rays.dimension()
    }

    pub fn rank(&self) -> usize {
        self.dimension() - self.equations.len()
    }

    /// About how many coordinates the shape holds, as a measure of its memory.
    pub fn size(&self) -> usize {
        let basis = self.hilbert_basis.get().map_or(0, |basis| basis.points.len());
        (self.rays.len() + 2 * self.inequalities.len() + 2 * basis) * self.dimension()
    }

    /// Whether `x` lies in the linear span of the cone.
    pub fn spans(&self, x: &[i64]) -> bool {
        self.equations.iter().all(|row| dot(row, x) == 0)
    }

    #[inline]
    pub fn contains(&self, x: &[i64]) -> bool {
        x.iter().all(|&c| c >= 0)
            && (self.is_orthant || self.facets.iter().all(|row| dot(row, x) >= 0) && self.spans(x))
    }
}
