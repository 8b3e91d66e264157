//! The key `frobenius`, which fixes the largest gap.

use super::prelude::*;

pub const KIND: Kind = Kind::new(c"frobenius", Shape::Point, |given| {
    let f = given.frobenius_element()?;
    f.iter().try_for_each(|f| given.cone.require_nonzero_point(given.key, f))?;
    Ok(Arc::new(Frobenius(f)))
})
.frozen_since(Origin::Paper);

/// The condition that the largest gap is this point, or with `None` that there is no gap.
struct Frobenius(Option<Point>);

impl Condition for Frobenius {
    fn holds(&self, semigroup: &Semigroup, _: &Watch) -> Result<bool> {
        Ok(semigroup.frobenius() == self.0.as_deref())
    }

    /// A symmetry need not keep the order, so it must keep the set of the points up to the given
    /// one.
    fn is_kept_by(&self, symmetry: &Symmetry) -> Result<bool> {
        self.0
            .as_ref()
            .map_or(Ok(true), |f| Ok(symmetry.fixes(f)? && symmetry.keeps_points_up_to(f)?))
    }

    fn follows_from(&self, scope: &Scope, _: &Watch) -> Result<bool> {
        Ok(self.0.is_none() && scope.genus_ceiling() == Some(0))
    }

    fn narrow(&self, scope: &mut Scope) {
        match &self.0 {
            Some(f) => scope.fix_frobenius(f),
            None => scope.allow_no_gap(),
        }
    }
}
