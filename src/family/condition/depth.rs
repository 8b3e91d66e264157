//! The key `depth`, in N. A semigroup with conductor c and multiplicity m has depth q exactly when
//! (q − 1)·m < c ≤ q·m.

use super::prelude::*;

pub const KIND: Kind =
    Kind::new(c"depth", Shape::Natural, |given| Ok(Arc::new(Depth(given.in_line()?.natural()?))))
        .frozen_since(Origin::Later);

/// The condition that the depth is this number.
struct Depth(usize);

/// Gives the conductor of the case that is being written. In N the label of n is n − 1.
fn conductor(writer: &Writer) -> usize {
    writer.frobenius.map_or(0, |label| usize::from(label) + 2)
}

impl Condition for Depth {
    fn holds(&self, semigroup: &Semigroup, _: &Watch) -> Result<bool> {
        Ok(semigroup.depth()? as usize == self.0)
    }

    fn is_kept_by(&self, _: &Symmetry) -> Result<bool> {
        Ok(true)
    }

    fn narrow(&self, scope: &mut Scope) {
        scope.depth_at_least(self.0);
        scope.depth_at_most(self.0);
    }

    /// Cases by multiplicity would keep the order, but each would ask for some late gap, which a
    /// search sees too late.
    fn cases(&self) -> Cases {
        Cases::ByFrobenius
    }

    /// The multiplicity is at least c/q, so the numbers below that are gaps.
    fn decide(&self, writer: &mut Writer) -> Result<()> {
        match (conductor(writer), self.0) {
            (0, 0) => {}
            (0, _) | (_, 0) => writer.refute(),
            (c, q) => writer.set_range(0..c.div_ceil(q) - 1, State::Gap),
        }
        Ok(())
    }

    /// The multiplicity is less than c/(q − 1), so some number below that is an element.
    fn post(&self, writer: &mut Writer) -> Result<()> {
        if self.0 < 2 {
            return Ok(());
        }
        let multiplicities = 1..conductor(writer).div_ceil(self.0 - 1);
        writer.forbid(&[], &multiplicities.map(|m| writer.integer(m)).collect::<Vec<_>>())
    }

    fn far(&self, _: &Cone, base: &[Point]) -> Far {
        match self.0 {
            1 => Far::holds_if(base.is_empty()),
            _ => Far::EndlessAlone,
        }
    }
}
