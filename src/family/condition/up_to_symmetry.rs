//! `upToSymmetry`: the one chosen member of its orbit.
//!
//! This is no clause, and the group depends on the other conditions. So it goes to the scope, and
//! `problem::orbits` enforces it.

use super::prelude::*;

pub const KIND: Kind = Kind::new(c"upToSymmetry", Shape::Flag, |_| Ok(Arc::new(UpToSymmetry)))
    .frozen_since(Origin::Later);

struct UpToSymmetry;

impl Condition for UpToSymmetry {
    /// `Collection::contains` asks the whole request.
    fn holds(&self, _: &Semigroup, _: &Watch) -> Result<bool> {
        Ok(true)
    }

    fn is_kept_by(&self, _: &Symmetry) -> Result<bool> {
        Ok(true)
    }

    fn narrow(&self, scope: &mut Scope) {
        scope.is_up_to_symmetry = true;
    }

    /// The group is finite.
    fn keeps_finiteness(&self) -> bool {
        true
    }

    fn far(&self, _: &Cone, _: &[Point]) -> Far {
        Far::Holds
    }
}
