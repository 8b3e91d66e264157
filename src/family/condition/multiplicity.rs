//! The key `multiplicity`, which fixes the least non-zero element.

use super::prelude::*;

pub const KIND: Kind = Kind::new(c"multiplicity", Shape::Point, |given| {
    given.cone.require_nonzero_point(given.key, given.point()?)?;
    Ok(Arc::new(Multiplicity(given.point()?.clone())))
})
.frozen_since(Origin::Paper);

/// The condition that the least non-zero element is this point. The scope enforces it.
struct Multiplicity(Point);

impl Condition for Multiplicity {
    fn holds(&self, semigroup: &Semigroup, _: &Watch) -> Result<bool> {
        Ok(semigroup.multiplicity() == &self.0[..])
    }

    /// A symmetry need not keep the order, so it must keep the set of the points up to the given
    /// one.
    fn is_kept_by(&self, symmetry: &Symmetry) -> Result<bool> {
        Ok(symmetry.fixes(&self.0)? && symmetry.keeps_points_up_to(&self.0)?)
    }

    fn narrow(&self, scope: &mut Scope) {
        scope.fix_multiplicity(&self.0);
    }

    fn far(&self, _: &Cone, _: &[Point]) -> Far {
        Far::Holds
    }
}
