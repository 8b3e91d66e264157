//! What follows from the facts of a scope, before any point is numbered. Each answer errs only by
//! not knowing.

use super::scope::Scope;
use crate::algebra::cone::points::{content, degree, is_zero, sub, Point, Points};
use crate::algebra::semigroup::affine::AffineSemigroup;
use crate::algebra::semigroup::irreducible::Irreducibility;
use crate::runtime::error::{within_limits, Result};
use crate::runtime::watch::Watch;

/// The work that it may take to see that the required elements generate a point.
const GENERATING_WORK: u64 = 10_000_000;
/// So many of the required gaps are looked at, the last ones.
const GAPS_TRIED: usize = 16;

impl Scope {
    /// No member has more gaps.
    pub fn genus_ceiling(&self) -> Option<usize> {
        let last = self.last.as_ref().filter(|last| self.cone.rank() == 1 || is_zero(last));
        self.most_genus.into_iter().chain(last.map(|last| content(last) as usize)).min()
    }

    /// No gap comes after this point.
    pub fn gap_ceiling(&self) -> Option<Point> {
        let by_genus = self.most_genus.filter(|&g| self.cone.rank() == 1 && g < 1 << 30);
        let multiple =
            |g: usize| self.cone.rays()[0].iter().map(|c| c * (2 * g as i64 - 1).max(0)).collect();
        let ceilings = self.last.clone().into_iter().chain(by_genus.map(multiple));
        ceilings.min_by(|x, y| self.cone.compare(x, y))
    }

    /// In N.
    pub fn depth_ceiling(&self) -> Option<usize> {
        let multiplicity = self.multiplicity.as_ref().map_or(2, |m| m[0] as usize);
        let by_gaps = self.gap_ceiling().map(|f| (f[0] as usize + 1).div_ceil(multiplicity));
        self.most_depth.into_iter().chain(by_gaps).min()
    }

    /// A lower bound on the number of points y with y and x − y in the cone.
    fn divisors(&self, x: &[i64]) -> i64 {
        if self.cone.is_orthant() {
            return x.iter().fold(1, |product, c| product.saturating_mul(c + 1));
        }
        // No point of the Hilbert basis has a greater degree than this.
        let longest =
            self.cone.rays().iter().map(degree).max().unwrap_or(1) * self.cone.rank() as i64;
        content(x).max(degree(x) / longest) + 1
    }

    /// For a point of the cone. Of each two divisors of a gap that add up to it, one is a gap.
    pub fn has_element(&self, x: &[i64]) -> bool {
        is_zero(x)
            || !self.allows_gap(x)
            || self.most_genus.is_some_and(|genus| self.divisors(x) > 2 * genus as i64)
    }

    /// For a point of the cone.
    pub fn has_gap(&self, x: &[i64]) -> bool {
        let is_early = |m: &Point| self.cone.compare(x, m).is_lt();
        let leaves_element =
            |gap: &Point| self.cone.divides(x, gap) && self.has_element(&sub(gap, x));
        !is_zero(x) && self.multiplicity.as_ref().is_some_and(is_early)
            || self.gaps.iter().any(leaves_element)
    }

    /// Whether the required elements generate a point of the cone.
    pub fn generates(&self, x: &[i64], watch: &Watch) -> Result<bool> {
        let below = self.elements.iter().filter(|a| self.cone.divides(a, x));
        let generators = Points::collect(x.len(), below)?;
        if generators.is_empty() {
            return Ok(false);
        }
        let test = |watch: &Watch| AffineSemigroup::new(&generators, watch)?.contains(x);
        Ok(within_limits(watch.within(GENERATING_WORK, test))? == Some(Some(Some(true))))
    }

    /// Whether the facts contradict each other, however far their points are.
    pub fn is_refuted(&self, watch: &Watch) -> Result<bool> {
        let has_half = |f: &Point| content(f) % 2 == 0;
        let lacks_symmetry =
            self.frobenius.as_ref().zip(self.symmetry).is_some_and(|(f, symmetry)| {
                has_half(f) != (symmetry == Irreducibility::PseudoSymmetric)
            });
        // The lesser points of its ray come before the multiplicity.
        let least = self.multiplicity.as_ref().map_or(0, |m| content(m) as usize - 1);
        if lacks_symmetry
            || self.genus_ceiling().is_some_and(|most| most < self.least_genus.max(least))
        {
            return Ok(true);
        }
        for x in self.gaps.iter().rev().take(GAPS_TRIED).chain(&self.frobenius) {
            if self.has_element(x) || self.generates(x, watch)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
