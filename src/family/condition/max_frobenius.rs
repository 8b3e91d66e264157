//! The key `maxFrobenius`, which bounds the gaps in the order of the cone.

use super::prelude::*;

pub const KIND: Kind = Kind::new(c"maxFrobenius", Shape::Point, |given| {
    Ok(Arc::new(MaxFrobenius(given.frobenius_element()?)))
})
.frozen_since(Origin::Later);

/// The condition that no gap comes after this point, or with `None` that there is no gap.
struct MaxFrobenius(Option<Point>);

impl Condition for MaxFrobenius {
    fn holds(&self, semigroup: &Semigroup, _: &Watch) -> Result<bool> {
        let is_early = |f| self.0.as_ref().is_some_and(|x| semigroup.cone().compare(f, x).is_le());
        Ok(semigroup.frobenius().is_none_or(is_early))
    }

    fn is_kept_by(&self, symmetry: &Symmetry) -> Result<bool> {
        self.0.as_ref().map_or(Ok(true), |last| symmetry.keeps_points_up_to(last))
    }

    fn follows_from(&self, scope: &Scope, _: &Watch) -> Result<bool> {
        let is_early =
            |f: &Point| scope.gap_ceiling().is_some_and(|x| scope.cone.compare(&x, f).is_le());
        Ok(scope.genus_ceiling() == Some(0) || self.0.as_ref().is_some_and(is_early))
    }

    fn narrow(&self, scope: &mut Scope) {
        match &self.0 {
            Some(last) => scope.allow_gaps_up_to(last),
            None => scope.allow_no_gap(),
        }
    }

    /// This is asked only where infinitely many points come before the given one, and then the
    /// members are infinitely many.
    fn far(&self, _: &Cone, _: &[Point]) -> Far {
        Far::EndlessAlone
    }
}
