//! The key `avoiding`, which lists points that must be gaps.

use super::prelude::*;

pub const KIND: Kind =
    Kind::new(c"avoiding", Shape::Points, |given| Ok(Arc::new(Avoiding(given.points()?.clone()))))
        .frozen_since(Origin::Later);

/// The condition that all these points are gaps. The scope enforces it, so it writes no clauses.
pub struct Avoiding(pub Points);

impl Condition for Avoiding {
    fn holds(&self, semigroup: &Semigroup, _: &Watch) -> Result<bool> {
        Ok(!self.0.iter().any(|x| semigroup.contains(x)))
    }

    fn is_kept_by(&self, symmetry: &Symmetry) -> Result<bool> {
        symmetry.keeps(&self.0)
    }

    fn follows_from(&self, scope: &Scope, _: &Watch) -> Result<bool> {
        Ok(self.0.iter().all(|x| scope.has_gap(x)))
    }

    fn narrow(&self, scope: &mut Scope) {
        self.0.iter().for_each(|x| scope.require_gap(x));
    }

    fn far(&self, _: &Cone, _: &[Point]) -> Far {
        Far::Holds
    }
}
