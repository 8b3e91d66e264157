//! The key `irreducible`, and the keys `symmetric` and `pseudoSymmetric` for its two kinds.
//!
//! A semigroup with Frobenius element f is irreducible exactly when its gaps are f and one point of
//! each splitting of f. It is then pseudo-symmetric if f/2 is a point of the cone, and else
//! symmetric. The cone itself counts as symmetric.

use super::prelude::*;
use crate::algebra::semigroup::irreducible::Irreducibility;

pub const KIND: Kind = Kind::new(c"irreducible", Shape::Flag, |_| Ok(Arc::new(Irreducible(None))))
    .frozen_since(Origin::FirstRelease);

pub const SYMMETRIC_KIND: Kind = Kind::new(c"symmetric", Shape::Flag, |_| {
    Ok(Arc::new(Irreducible(Some(Irreducibility::Symmetric))))
})
.frozen_since(Origin::Later);

pub const PSEUDO_SYMMETRIC_KIND: Kind = Kind::new(c"pseudoSymmetric", Shape::Flag, |_| {
    Ok(Arc::new(Irreducible(Some(Irreducibility::PseudoSymmetric))))
})
.frozen_since(Origin::Later);

/// The condition that a semigroup is irreducible, and of the given kind if there is one.
struct Irreducible(Option<Irreducibility>);

impl Irreducible {
    /// Tells whether semigroups of this kind meet the condition.
    fn admits(&self, symmetry: Irreducibility) -> bool {
        self.0.map_or(symmetry != Irreducibility::Reducible, |wanted| symmetry == wanted)
    }
}

impl Condition for Irreducible {
    fn holds(&self, semigroup: &Semigroup, watch: &Watch) -> Result<bool> {
        Ok(self.admits(semigroup.symmetry(watch)?))
    }

    fn is_kept_by(&self, _: &crate::algebra::symmetry::Symmetry) -> Result<bool> {
        Ok(true)
    }

    fn follows_from(&self, scope: &Scope, _: &Watch) -> Result<bool> {
        Ok(scope.is_irreducible && self.0.is_none())
    }

    fn narrow(&self, scope: &mut Scope) {
        scope.is_irreducible = true;
        self.0.iter().for_each(|&symmetry| scope.fix_symmetry(symmetry));
    }

    fn cases(&self) -> Cases {
        Cases::ByFrobenius
    }

    /// The Frobenius element of the case decides the kind, and the points that are not its summands
    /// are elements.
    fn decide(&self, writer: &mut Writer) -> Result<()> {
        let summands = writer.frobenius.map_or(&[][..], |f| writer.numbering.summands(f.into()));
        let has_half = summands.len() % 2 == 1;
        if !self.admits(if has_half {
            Irreducibility::PseudoSymmetric
        } else {
            Irreducibility::Symmetric
        }) {
            writer.refute();
        }
        for x in (0..writer.frobenius.unwrap_or(0)).filter(|x| summands.binary_search(x).is_err()) {
            writer.set(Some(x), State::Element);
        }
        Ok(())
    }

    /// The two points of a splitting are not both gaps. That they are not both elements follows
    /// from closure under addition.
    fn post(&self, writer: &mut Writer) -> Result<()> {
        let numbering = writer.numbering;
        let pairs = writer.frobenius.into_iter().flat_map(|f| numbering.splittings(f.into()));
        pairs.filter(|(y, z)| y != z).try_for_each(|(y, z)| writer.forbid(&[], &[Some(y), Some(z)]))
    }

    fn far(&self, _: &Cone, _: &[Point]) -> Far {
        Far::EndlessAlone
    }
}
