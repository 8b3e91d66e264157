//! The key `upToSymmetry`, which keeps one chosen semigroup of each orbit.
//!
//! This is no set of clauses, and the group depends on the other conditions. So the key only leaves
//! a note in the scope, and [`orbits`](crate::problem::orbits) enforces it.

use super::prelude::*;

pub const KIND: Kind = Kind::new(c"upToSymmetry", Shape::Flag, |_| Ok(Arc::new(UpToSymmetry)))
    .frozen_since(Origin::Later);

/// The condition that a semigroup is the chosen one of its orbit.
struct UpToSymmetry;

impl Condition for UpToSymmetry {
    /// This condition cannot tell by itself, as it does not know the group. The test of membership
    /// asks the whole request.
    fn holds(&self, _: &Semigroup, _: &Watch) -> Result<bool> {
        Ok(true)
    }

    fn is_kept_by(&self, _: &Symmetry) -> Result<bool> {
        Ok(true)
    }

    fn narrow(&self, scope: &mut Scope) {
        scope.is_up_to_symmetry = true;
    }

    /// The group is finite, so infinitely many semigroups lie in infinitely many orbits.
    fn keeps_finiteness(&self) -> bool {
        true
    }

    fn far(&self, _: &Cone, _: &[Point]) -> Far {
        Far::Holds
    }
}
