//! The key `containing`, which lists points that must be elements. A semigroup as its value stands
//! for its generators.

use super::prelude::*;
use crate::family::request::Value;

pub const KIND: Kind = Kind::new(c"containing", Shape::PointsOrSemigroup, |given| {
    Ok(Arc::new(Containing(match given.value {
        Value::Semigroup(_) => given.semigroup()?.generators().clone(),
        _ => given.points()?.clone(),
    })))
})
.frozen_since(Origin::Later);

/// The condition that all these points are elements. The scope enforces it, so it writes no
/// clauses.
struct Containing(Points);

impl Condition for Containing {
    fn holds(&self, semigroup: &Semigroup, _: &Watch) -> Result<bool> {
        Ok(self.0.iter().all(|x| semigroup.contains(x)))
    }

    fn is_kept_by(&self, symmetry: &Symmetry) -> Result<bool> {
        symmetry.keeps(&self.0)
    }

    fn follows_from(&self, scope: &Scope, watch: &Watch) -> Result<bool> {
        for x in self.0.iter() {
            if !scope.has_element(x) && !scope.generates(x, watch)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn narrow(&self, scope: &mut Scope) {
        self.0.iter().for_each(|x| scope.require_element(x));
    }

    fn far(&self, _: &Cone, _: &[Point]) -> Far {
        Far::Holds
    }
}
