//! The invariants of one C-semigroup that are defined in more cones than N. A set of points is
//! returned in lexicographic order, unless its function says otherwise.

use super::Semigroup;
use crate::algebra::cone::points::{add, degree, is_zero, zero, Point, PointSet, Points, Shown};
use crate::algebra::cone::Steps;
use crate::runtime::error::{require, Result};
use crate::runtime::limits;
use crate::runtime::watch::Watch;

impl Semigroup {
    fn point_set<X: AsRef<[i64]>>(&self, points: impl IntoIterator<Item = X>) -> Result<Points> {
        Points::collect(self.cone.dimension(), points)?.sorted()
    }

    /// The Frobenius element, which is the last gap in the cone's order, or `None` if there is no
    /// gap.
    pub fn frobenius(&self) -> Option<&[i64]> {
        self.gaps.iter().max_by(|x, y| self.cone.compare(x, y))
    }

    /// The multiplicity, which is the first non-zero element in the cone's order.
    pub fn multiplicity(&self) -> &[i64] {
        self.generators.iter().min_by(|x, y| self.cone.compare(x, y)).expect("the cone is not 0")
    }

    /// The elements before the Frobenius element, 0 included, in no promised order. There are none
    /// if there is no gap, and the call fails if they are infinitely many.
    pub fn small_elements(&self, watch: &Watch) -> Result<Points> {
        let dimension = self.cone.dimension();
        let Some(frobenius) = self.frobenius() else {
            return Ok(Points::new(dimension));
        };
        let before = self.cone.points_up_to(frobenius, &limits::SMALL_ELEMENTS, watch)?;
        let origin = zero(dimension);
        let mut small = Points::collect(dimension, [origin])?;
        for x in before.iter().filter(|x| !self.gaps.contains(x)) {
            watch.tick(8)?;
            small.push(x)?;
        }
        Ok(small)
    }

    /// The gaps x for which x + s is an element for every non-zero element s.
    pub fn pseudo_frobenius_elements(&self, watch: &Watch) -> Result<Points> {
        let top = self.gaps.iter().map(degree).max().unwrap_or(0);
        let mut found = Vec::new();
        'gaps: for x in self.gaps.iter() {
            for a in self.generators.iter().take_while(|a| degree(a) + degree(x) <= top) {
                watch.tick(4)?;
                if self.gaps.contains(&add(x, a)) {
                    continue 'gaps;
                }
            }
            found.push(x);
        }
        self.point_set(found)
    }

    /// The pseudo-Frobenius elements whose double is an element. They are the gaps that can be
    /// added alone to give a semigroup.
    pub fn special_gaps(&self, watch: &Watch) -> Result<Points> {
        let candidates = self.pseudo_frobenius_elements(watch)?;
        self.point_set(candidates.iter().filter(|x| !self.gaps.contains(&add(x, x))))
    }

    /// The elements a for which a − b is a gap, where `b` must be a non-zero element.
    pub fn apery_set(&self, b: &[i64]) -> Result<Points> {
        let valid = !is_zero(b) && self.contains(b);
        require!(valid, "<b>: {} is not a non-zero element of the semigroup", Shown(b));
        self.point_set(self.gaps.iter().map(|x| add(x, b)).filter(|a| !self.gaps.contains(a)))
    }

    /// The least minimal generator a that has no a + p in the semigroup, for p in `steps`. There is
    /// none exactly when this is a P-semigroup.
    pub fn obstruction(&self, steps: &Steps, watch: &Watch) -> Result<Option<Point>> {
        let mut stuck = Vec::new();
        for a in self.generators.iter() {
            watch.tick(4 * steps.len())?;
            if !steps.iter().any(|p| self.contains(&add(a, p))) {
                stuck.push(a);
            }
        }
        Ok(stuck.into_iter().min_by(|x, y| self.cone.compare(x, y)).map(Point::from_slice))
    }

    /// The Wilf number in the cone's order, as [`wilf`] defines it.
    pub fn wilf_number(&self, watch: &Watch) -> Result<i64> {
        Ok(wilf(self.generators.len(), self.small_elements(watch)?.len(), self.genus()))
    }

    /// The Wilf number that needs no order, as [`generalized_wilf`] defines it. The cone must be
    /// N^d.
    pub fn generalized_wilf_number(&self, watch: &Watch) -> Result<i64> {
        require_orthant(&self.cone)?;
        let mut below: PointSet = self.gaps.clone();
        let mut next = 0;
        while next < below.len() {
            watch.tick(8 * below.dimension())?;
            let x = Point::from_slice(&below[next]);
            for axis in (0..x.len()).filter(|&axis| x[axis] > 0) {
                let mut y = x.clone();
                y[axis] -= 1;
                below.insert(&y)?;
            }
            next += 1;
        }
        Ok(generalized_wilf(self.generators.len(), below.len(), self.genus(), below.dimension()))
    }
}

/// Fails unless `cone` is one for which the generalized Wilf number is defined.
pub fn require_orthant(cone: &crate::algebra::cone::Cone) -> Result<()> {
    require!(cone.is_orthant(), "the generalized Wilf number is defined only for the cone N^d");
    Ok(())
}

/// The Wilf number e·n − (n + g) of a semigroup with e minimal generators, n small elements and
/// genus g.
#[inline]
pub fn wilf(generators: usize, small: usize, genus: usize) -> i64 {
    (generators * small) as i64 - (small + genus) as i64
}

/// The generalized Wilf number e·(c − g) − d·c of a semigroup of N^d with e minimal generators and
/// genus g. Here c is `below`, the number of points that are coordinatewise at most some gap.
#[inline]
pub fn generalized_wilf(generators: usize, below: usize, genus: usize, dimension: usize) -> i64 {
    (generators * (below - genus)) as i64 - (dimension * below) as i64
}
