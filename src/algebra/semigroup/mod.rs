//! One C-semigroup, which is a submonoid of a cone that misses only finitely many points, its gaps.
//!
//! A [`Semigroup`] always holds both its gaps and its minimal generators. It is made from one of
//! these lists, and [`mod@sieve`] finds the other; in N^d, [`bitmap`] does that faster for small
//! gaps. Before generators are accepted, [`cofinite`] checks that they leave finitely many gaps.
//! [`recent`] saves making the same semigroup again for the next call.
//!
//! The questions are methods of that type, in [`invariants`], [`numerical`], [`elements`],
//! [`irreducible`] and [`shortest`]. Only [`affine`] stands apart: it works from generators alone,
//! which may leave infinitely many gaps.

pub mod affine;
pub mod bitmap;
pub mod cofinite;
mod cover;
mod elements;
pub mod invariants;
pub mod irreducible;
mod numerical;
pub mod recent;
mod shortest;
pub mod sieve;

use std::sync::Arc;

use crate::algebra::cone::points::{Point, PointSet, Points, Shown};
use crate::algebra::cone::Cone;
use crate::runtime::error::{require, Error, Result};
use crate::runtime::limits;
use crate::runtime::watch::Watch;
use cofinite::{defective_ray, Defect};
use sieve::{sieve, Given, Sieved};

/// A C-semigroup, with its cone, its gaps and its minimal generators.
pub struct Semigroup {
    cone: Arc<Cone>,
    /// The points of the cone that are not elements, in no promised order.
    gaps: PointSet,
    /// The minimal generators, by ascending degree.
    generators: Points,
}

impl Semigroup {
    fn new(cone: &Arc<Cone>, given: Given, watch: &Watch) -> Result<Semigroup> {
        let Sieved { gaps, generators } = sieve(cone, given, watch)?;
        Ok(Semigroup { cone: cone.clone(), gaps, generators })
    }

    /// The semigroup with a caller's `gaps`. The call fails, naming a gap, if one is not a non-zero
    /// point of the cone or is a sum of two elements.
    pub fn by_gaps(cone: &Arc<Cone>, gaps: &Points, watch: &Watch) -> Result<Semigroup> {
        gaps.iter().try_for_each(|x| cone.require_nonzero_point("gaps", x))?;
        let gaps = PointSet::of(gaps)?;
        limits::SEMIGROUP_GENUS.check_argument("gaps", gaps.len())?;
        Semigroup::by_gap_set(cone, gaps, watch)
    }

    /// As [`Semigroup::by_gaps`], for gaps that are known to be non-zero points of the cone.
    fn by_gap_set(cone: &Arc<Cone>, gaps: PointSet, watch: &Watch) -> Result<Semigroup> {
        if cone.is_orthant() {
            if let Some(generators) = bitmap::generators(&gaps, watch)? {
                return Ok(Semigroup { cone: cone.clone(), gaps, generators });
            }
        }
        Semigroup::new(cone, Given::Gaps(&gaps), watch)
    }

    /// The semigroup that `generators` generate, which must lie in the cone and need not be
    /// minimal. The call fails, naming a ray, if they leave infinitely many gaps.
    pub fn by_generators(
        cone: &Arc<Cone>,
        generators: &Points,
        watch: &Watch,
    ) -> Result<Semigroup> {
        if let Some((ray, defect)) = defective_ray(cone, generators, watch)? {
            let cause = match defect {
                Defect::OnRay(k) => format!("those on the ray are all multiples of {k} times it"),
                Defect::BesideRay => "they miss a whole line of points parallel to it".into(),
            };
            return Err(Error::Infinite(format!(
                "<gens> leave infinitely many gaps along the ray {}: {cause}",
                Shown(ray)
            )));
        }
        Semigroup::new(cone, Given::Generators(&PointSet::of(generators)?), watch)
    }

    /// The semigroup that consists of 0 and the points after `f` in the cone's order.
    pub fn ordinary(cone: &Arc<Cone>, f: &[i64], watch: &Watch) -> Result<Semigroup> {
        cone.require_nonzero_point("f", f)?;
        let gaps = cone.points_up_to(f, &limits::SEMIGROUP_GENUS, watch)?;
        Semigroup::by_gap_set(cone, gaps, watch)
    }

    /// The semigroup in the same cone that has these `gaps` instead.
    fn with_gaps<'a>(
        &self,
        gaps: impl Iterator<Item = &'a [i64]>,
        watch: &Watch,
    ) -> Result<Semigroup> {
        Semigroup::by_gaps(&self.cone, &Points::collect(self.cone.dimension(), gaps)?, watch)
    }

    /// The semigroup in which the minimal generator `a` has become a gap.
    pub fn without_generator(&self, a: &[i64], watch: &Watch) -> Result<Semigroup> {
        let is_generator = self.generators.iter().any(|x| x == a);
        require!(is_generator, "<a>: {} is not a minimal generator of the semigroup", Shown(a));
        self.with_gaps(self.gaps.iter().chain([a]), watch)
    }

    /// The semigroup in which the special gap `x` has become an element.
    pub fn with_special_gap(&self, x: &[i64], watch: &Watch) -> Result<Semigroup> {
        let is_special = self.special_gaps(watch)?.iter().any(|y| y == x);
        require!(is_special, "<x>: {} is not a special gap of the semigroup", Shown(x));
        self.with_gaps(self.gaps.iter().filter(|&y| y != x), watch)
    }

    pub fn intersection(&self, other: &Semigroup, watch: &Watch) -> Result<Semigroup> {
        require!(
            self.cone.rays() == other.cone.rays() && self.cone.order() == other.cone.order(),
            "the semigroups must lie in the same cone, with the same order"
        );
        self.with_gaps(self.gaps.iter().chain(other.gaps.iter()), watch)
    }

    /// The semigroup of the points whose multiple by `divisor` is an element.
    pub fn quotient(&self, divisor: i64, watch: &Watch) -> Result<Semigroup> {
        require!(divisor > 0, "<d> must be a positive integer, not {divisor}");
        let multiples = self.gaps.iter().filter(|x| x.iter().all(|c| c % divisor == 0));
        let gaps = multiples.map(|x| Point::from_iter(x.iter().map(|c| c / divisor)));
        Semigroup::by_gaps(&self.cone, &Points::collect(self.dimension(), gaps)?, watch)
    }

    /// Whether every element of `other`, in any cone, lies in this semigroup.
    pub fn includes(&self, other: &Semigroup) -> bool {
        self.cone.dimension() == other.cone.dimension()
            && other.generators.iter().all(|a| self.contains(a))
    }

    pub fn cone(&self) -> &Arc<Cone> {
        &self.cone
    }

    pub fn dimension(&self) -> usize {
        self.cone.dimension()
    }

    pub fn gaps(&self) -> &PointSet {
        &self.gaps
    }

    pub fn genus(&self) -> usize {
        self.gaps.len()
    }

    /// The minimal generators, by ascending degree.
    pub fn generators(&self) -> &Points {
        &self.generators
    }

    pub fn contains(&self, x: &[i64]) -> bool {
        self.cone.contains(x) && !self.gaps.contains(x)
    }
}
