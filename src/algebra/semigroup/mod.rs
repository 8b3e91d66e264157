//! One C-semigroup: a cone less finitely many gaps.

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

pub struct Semigroup {
    cone: Arc<Cone>,
    gaps: PointSet,
    /// The minimal generators, by ascending degree.
    generators: Points,
}

impl Semigroup {
    fn new(cone: &Arc<Cone>, given: Given, watch: &Watch) -> Result<Semigroup> {
        let Sieved { gaps, generators } = sieve(cone, given, watch)?;
        Ok(Semigroup { cone: cone.clone(), gaps, generators })
    }

    pub fn by_gaps(cone: &Arc<Cone>, gaps: &Points, watch: &Watch) -> Result<Semigroup> {
        gaps.iter().try_for_each(|x| cone.require_nonzero_point("gaps", x))?;
        let gaps = PointSet::of(gaps)?;
        limits::SEMIGROUP_GENUS.check_argument("gaps", gaps.len())?;
        Semigroup::by_gap_set(cone, gaps, watch)
    }

    fn by_gap_set(cone: &Arc<Cone>, gaps: PointSet, watch: &Watch) -> Result<Semigroup> {
        if cone.is_orthant() {
            if let Some(generators) = bitmap::generators(&gaps, watch)? {
                return Ok(Semigroup { cone: cone.clone(), gaps, generators });
            }
        }
        Semigroup::new(cone, Given::Gaps(&gaps), watch)
    }

    /// `generators` must lie in the cone.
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

    /// 0 and the points after `f`.
    pub fn ordinary(cone: &Arc<Cone>, f: &[i64], watch: &Watch) -> Result<Semigroup> {
        cone.require_nonzero_point("f", f)?;
        let gaps = cone.points_up_to(f, &limits::SEMIGROUP_GENUS, watch)?;
        Semigroup::by_gap_set(cone, gaps, watch)
    }

    fn with_gaps<'a>(
        &self,
        gaps: impl Iterator<Item = &'a [i64]>,
        watch: &Watch,
    ) -> Result<Semigroup> {
        Semigroup::by_gaps(&self.cone, &Points::collect(self.cone.dimension(), gaps)?, watch)
    }

    pub fn without_generator(&self, a: &[i64], watch: &Watch) -> Result<Semigroup> {
        let is_generator = self.generators.iter().any(|x| x == a);
        require!(is_generator, "<a>: {} is not a minimal generator of the semigroup", Shown(a));
        self.with_gaps(self.gaps.iter().chain([a]), watch)
    }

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

    /// The points whose multiple by `divisor` is an element.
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

    pub fn generators(&self) -> &Points {
        &self.generators
    }

    pub fn contains(&self, x: &[i64]) -> bool {
        self.cone.contains(x) && !self.gaps.contains(x)
    }
}
