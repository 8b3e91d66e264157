//! What follows from the facts of a scope, before any point is numbered.
//!
//! Each method here may miss a consequence, but what it claims is true of every member.

use super::scope::Scope;
use crate::algebra::cone::points::{content, degree, is_zero, sub, Point, Points};
use crate::algebra::semigroup::affine::AffineSemigroup;
use crate::algebra::semigroup::irreducible::Irreducibility;
use crate::runtime::error::{within_limits, Result};
use crate::runtime::watch::Watch;

/// The search for a way to write a point as a sum of the required elements gets this much work.
const GENERATING_WORK: u64 = 10_000_000;
/// Only this many of the required gaps, the last ones, are tried as a contradiction.
const GAPS_TRIED: usize = 16;

impl Scope {
    /// Gives a number that the genus of no member exceeds, if the facts show one at once.
    pub fn genus_ceiling(&self) -> Option<usize> {
        let last = self.last.as_ref().filter(|last| self.cone.rank() == 1 || is_zero(last));
        self.most_genus.into_iter().chain(last.map(|last| content(last) as usize)).min()
    }

    /// Gives a point that no gap comes after. On a ray, the gaps of a semigroup of genus g are
    /// among the first 2g − 1 points.
    pub fn gap_ceiling(&self) -> Option<Point> {
        let by_genus = self.most_genus.filter(|&g| self.cone.rank() == 1 && g < 1 << 30);
        let multiple =
            |g: usize| self.cone.rays()[0].iter().map(|c| c * (2 * g as i64 - 1).max(0)).collect();
        let ceilings = self.last.clone().into_iter().chain(by_genus.map(multiple));
        ceilings.min_by(|x, y| self.cone.compare(x, y))
    }

    /// Gives a number that the depth of no member exceeds. The cone must be N.
    pub fn depth_ceiling(&self) -> Option<usize> {
        let multiplicity = self.multiplicity.as_ref().map_or(2, |m| m[0] as usize);
        let by_gaps = self.gap_ceiling().map(|f| (f[0] as usize + 1).div_ceil(multiplicity));
        self.most_depth.into_iter().chain(by_gaps).min()
    }

    /// Gives a lower bound on the number of divisors of `x`, which are the points y with both y and
    /// x − y in the cone.
    fn divisors(&self, x: &[i64]) -> i64 {
        if self.cone.is_orthant() {
            return x.iter().fold(1, |product, c| product.saturating_mul(c + 1));
        }
        // No point of the Hilbert basis has a greater degree than this.
        let longest =
            self.cone.rays().iter().map(degree).max().unwrap_or(1) * self.cone.rank() as i64;
        content(x).max(degree(x) / longest) + 1
    }

    /// Returns true only if this point of the cone is an element of every member. Of two divisors
    /// that add up to a gap, one is a gap too, so a gap has at most twice as many divisors as the
    /// genus.
    pub fn has_element(&self, x: &[i64]) -> bool {
        is_zero(x)
            || !self.allows_gap(x)
            || self.most_genus.is_some_and(|genus| self.divisors(x) > 2 * genus as i64)
    }

    /// Returns true only if this point of the cone is a gap of every member.
    pub fn has_gap(&self, x: &[i64]) -> bool {
        let is_early = |m: &Point| self.cone.compare(x, m).is_lt();
        let leaves_element =
            |gap: &Point| self.cone.divides(x, gap) && self.has_element(&sub(gap, x));
        !is_zero(x) && self.multiplicity.as_ref().is_some_and(is_early)
            || self.gaps.iter().any(leaves_element)
    }

    /// Returns true only if this point of the cone is a sum of required elements.
    pub fn generates(&self, x: &[i64], watch: &Watch) -> Result<bool> {
        let below = self.elements.iter().filter(|a| self.cone.divides(a, x));
        let generators = Points::collect(x.len(), below)?;
        if generators.is_empty() {
            return Ok(false);
        }
        let test = |watch: &Watch| AffineSemigroup::new(&generators, watch)?.contains(x);
        Ok(within_limits(watch.within(GENERATING_WORK, test))? == Some(Some(Some(true))))
    }

    /// Returns true only if the facts contradict each other. It numbers no points, and so it works
    /// also for points that lie too far out to be numbered.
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
