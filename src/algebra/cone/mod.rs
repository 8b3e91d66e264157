//! Integer cones in N^d, each with a monomial order.
//!
//! A [`Cone`] is a [`Shape`], which is the geometry, together with an [`Order`]. Its points are
//! plain slices of `i64`, and [`points`] has lists and sets of them.
//!
//! A cone is given by vectors or by inequalities. [`recent`] first looks whether this thread has
//! met it before. If not, [`hull`] finds the facets from the vectors, or [`dual`] finds the rays
//! from the inequalities. The Hilbert basis can cost far more, so [`hilbert`] finds it only when it
//! is first asked for. Where several methods take turns, [`race`] runs them. All of these compute
//! with [`integer`], [`lattice`] and [`lll`], whose numbers cannot overflow.

mod dual;
pub mod hilbert;
pub mod hull;
pub mod integer;
pub mod lattice;
pub mod lll;
pub mod order;
pub mod points;
pub mod race;
pub mod recent;
pub mod shape;

use std::cmp::Ordering;
use std::sync::Arc;

use crate::runtime::error::{require, Error, Result};
use crate::runtime::limits::{self, Limit};
use crate::runtime::watch::Watch;
use order::Order;
use points::{add, dot, is_zero, sub, zero, Point, PointSet, Points, Shown};
use shape::Shape;

/// The integer points of a rational cone in N^d, with a monomial order on them.
pub struct Cone {
    order: Order,
    /// Cones that differ only in their orders share one shape, and so one Hilbert basis.
    shape: Arc<Shape>,
}

impl Cone {
    /// The cone spanned by `vectors`, which lie in N^d.
    pub fn spanned_by(vectors: &Points, order: Order, watch: &Watch) -> Result<Cone> {
        Ok(Cone { order, shape: recent::spanned_by(vectors, watch)? })
    }

    /// The points of N^d on which every row is non-negative.
    pub fn by_inequalities(rows: &Points, order: Order, watch: &Watch) -> Result<Cone> {
        Ok(Cone { order, shape: recent::by_inequalities(rows, watch)? })
    }

    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The number d of coordinates of a point.
    pub fn dimension(&self) -> usize {
        self.shape.dimension()
    }

    /// The dimension of the cone's linear span.
    pub fn rank(&self) -> usize {
        self.shape.rank()
    }

    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The primitive vectors of the extremal rays, sorted.
    pub fn rays(&self) -> &Points {
        &self.shape.rays
    }

    /// For each facet, a primitive linear form that is zero on it and non-negative on the cone.
    pub fn facets(&self) -> &Points {
        &self.shape.facets
    }

    /// Whether the cone is all of N^d.
    pub fn is_orthant(&self) -> bool {
        self.shape.is_orthant
    }

    /// Rows that define the cone: the facets, and each equation of its span with both signs.
    pub fn inequalities(&self) -> Result<Points> {
        Ok(self.shape.inequalities.clone())
    }

    /// The minimal generators of the cone as a monoid, in lexicographic order. The first call
    /// computes them, which may take long or exceed a limit.
    pub fn hilbert_basis(&self, watch: &Watch) -> Result<&Points> {
        Ok(&self.shape.hilbert_basis(watch)?.points)
    }

    /// Whether `x` lies in the linear span of the cone.
    pub fn spans(&self, x: &[i64]) -> bool {
        self.shape.spans(x)
    }

    #[inline]
    pub fn contains(&self, x: &[i64]) -> bool {
        self.shape.contains(x)
    }

    /// Whether x − y lies in the cone.
    #[inline]
    pub fn divides(&self, y: &[i64], x: &[i64]) -> bool {
        y.iter().zip(x).all(|(a, b)| a <= b) && (self.is_orthant() || self.contains(&sub(x, y)))
    }

    /// Fails, naming the caller's `argument`, unless `x` is a non-zero point of the cone.
    pub fn require_nonzero_point(&self, argument: &str, x: &[i64]) -> Result<()> {
        require!(self.contains(x), "<{argument}>: {} is outside the cone", Shown(x));
        require!(!is_zero(x), "<{argument}>: {} is zero, but must be a non-zero point", Shown(x));
        Ok(())
    }

    /// The facets that contain `ray`.
    pub fn facets_through<'a>(&'a self, ray: &'a [i64]) -> impl Iterator<Item = &'a [i64]> {
        self.facets().iter().filter(move |facet| dot(facet, ray) == 0)
    }

    /// Compares two points in the cone's order.
    pub fn compare(&self, x: &[i64], y: &[i64]) -> Ordering {
        self.order.compare(x, y)
    }

    /// Fails, naming a ray, if infinitely many points come before the non-zero point `x`.
    pub fn require_finitely_many_before(&self, x: &[i64]) -> Result<()> {
        match self.rays().iter().find(|ray| self.order.level(ray) > self.order.level(x)) {
            None => Ok(()),
            Some(ray) => Err(Error::Infinite(format!(
                "the order puts infinitely many points before {}, among them all multiples of {}",
                Shown(x),
                Shown(ray)
            ))),
        }
    }

    /// The non-zero points of the cone that `belongs` accepts. They must form a set that is closed
    /// under taking summands, since each is reached by adding elements of the Hilbert basis to 0.
    /// The call fails if they are more than `limit`.
    pub fn downset(
        &self,
        belongs: impl Fn(&[i64]) -> bool,
        limit: &Limit,
        watch: &Watch,
    ) -> Result<PointSet> {
        let basis = self.hilbert_basis(watch)?;
        let mut found = PointSet::new(self.dimension());
        let mut x = zero(self.dimension());
        for next in 0.. {
            watch.tick(4 * basis.len())?;
            for sum in basis.iter().map(|h| add(&x, h)).filter(|sum| belongs(sum)) {
                found.insert(&sum)?;
            }
            limit.check(found.len())?;
            if next == found.len() {
                break;
            }
            x.copy_from_slice(&found[next]);
        }
        Ok(found)
    }

    /// The non-zero points up to `x` in the order, `x` included.
    pub fn points_up_to(&self, x: &[i64], limit: &Limit, watch: &Watch) -> Result<PointSet> {
        self.require_finitely_many_before(x)?;
        // A far point is refused at once, because the multiples of one ray before it already exceed
        // the limit.
        for ray in self.rays().iter() {
            let far: Point = ray.iter().map(|c| c * (limit.most as i64 + 1)).collect();
            if self.compare(&far, x).is_le() {
                return Err(limit.passed());
            }
        }
        self.downset(|y| self.compare(y, x).is_le(), limit, watch)
    }
}

/// The set P, sorted and without repeats. In a P-semigroup each non-zero element s has a *step* p
/// in P for which s + p is an element.
#[derive(Clone, Debug)]
pub struct Steps(Points);

impl Steps {
    /// Checks a caller's set P, which is given as the coordinates of one point after another.
    pub fn new(dimension: usize, coordinates: &[i64]) -> Result<Steps> {
        let points = Points::natural("P", dimension, coordinates)?.sorted()?;
        require!(!points.is_empty(), "<P> must not be empty");
        limits::STEPS.check_argument("P", points.len())?;
        Ok(Steps(points))
    }
}

impl std::ops::Deref for Steps {
    type Target = Points;

    fn deref(&self) -> &Points {
        &self.0
    }
}
