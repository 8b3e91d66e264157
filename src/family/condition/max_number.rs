//! The keys `maxWilf`, `maxGeneralizedWilf` and `maxEliahou`, which bound that number from above.
//! The bound may be negative.
//!
//! These conditions are not sets of clauses. They put their bounds in the scope, from where the
//! bounded search or a test of each solution takes them.

use super::prelude::*;
use crate::algebra::invariant::{Invariant, Nature};
use crate::runtime::error::require;

pub const WILF_KIND: Kind = Kind::new(c"maxWilf", Shape::Integer, |given| {
    Ok(Arc::new(MaxNumber(Invariant::Wilf, given.integer()?)))
})
.frozen_since(Origin::Later);

pub const GENERALIZED_WILF_KIND: Kind = Kind::new(c"maxGeneralizedWilf", Shape::Integer, |given| {
    require!(given.cone.is_orthant(), "<{}> is only for the cone N^d", given.key);
    Ok(Arc::new(MaxNumber(Invariant::GeneralizedWilf, given.integer()?)))
})
.frozen_since(Origin::Later);

pub const ELIAHOU_KIND: Kind = Kind::new(c"maxEliahou", Shape::Integer, |given| {
    Ok(Arc::new(MaxNumber(Invariant::Eliahou, given.in_line()?.integer()?)))
})
.frozen_since(Origin::Later);

/// The condition that this invariant is at most this bound.
struct MaxNumber(Invariant, i64);

impl MaxNumber {
    /// Gives a value that the number does not exceed up to this genus. Each number is at most the
    /// product of the numbers of generators and of small elements, and doc/method.md bounds those.
    fn ceiling(&self, cone: &Cone, genus: usize) -> Option<i64> {
        let (g, d) = (genus as i64, cone.dimension() as i64);
        let factors = match self.0 {
            _ if cone.rank() == 1 => [g, g, 1, 1],
            Invariant::GeneralizedWilf => [d, g.checked_mul(g + 1)?.checked_add(1)?, g, 2 * g],
            _ => return None,
        };
        factors.into_iter().try_fold(1, i64::checked_mul)
    }
}

impl Condition for MaxNumber {
    fn holds(&self, semigroup: &Semigroup, watch: &Watch) -> Result<bool> {
        Ok(self.0.of(semigroup, watch)?[0] <= self.1)
    }

    fn is_kept_by(&self, _: &Symmetry) -> Result<bool> {
        Ok(self.0.facts().nature == Nature::Intrinsic)
    }

    fn follows_from(&self, scope: &Scope, _: &Watch) -> Result<bool> {
        let by_genus = scope.genus_ceiling().and_then(|genus| self.ceiling(&scope.cone, genus));
        Ok(scope.bounds.on(self.0).into_iter().chain(by_genus).any(|most| most <= self.1))
    }

    fn narrow(&self, scope: &mut Scope) {
        scope.bounds.lower(self.0, self.1);
    }

    /// In rank 1 the numbers are 0 if the gaps are the first points. In N^d the generalized Wilf
    /// number is 0 if the gaps are the first points of an axis.
    fn far(&self, cone: &Cone, base: &[Point]) -> Far {
        match self {
            MaxNumber(_, ..0) => Far::Unknown,
            _ if cone.rank() == 1 => Far::holds_if(base.is_empty()),
            MaxNumber(Invariant::GeneralizedWilf, _) => Far::EndlessAlone,
            _ => Far::Unknown,
        }
    }
}
