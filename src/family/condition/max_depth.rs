//! The key `maxDepth`, in N. A semigroup with multiplicity m has depth at most q exactly when all
//! the numbers from q·m on are elements.

use super::prelude::*;

pub const KIND: Kind = Kind::new(c"maxDepth", Shape::Natural, |given| {
    Ok(Arc::new(MaxDepth(given.in_line()?.natural()?)))
})
.frozen_since(Origin::Later);

/// The condition that the depth is at most this number.
struct MaxDepth(usize);

impl Condition for MaxDepth {
    fn holds(&self, semigroup: &Semigroup, _: &Watch) -> Result<bool> {
        Ok(semigroup.depth()? as usize <= self.0)
    }

    fn is_kept_by(&self, _: &Symmetry) -> Result<bool> {
        Ok(true)
    }

    fn follows_from(&self, scope: &Scope, _: &Watch) -> Result<bool> {
        Ok(scope.depth_ceiling().is_some_and(|depth| depth <= self.0))
    }

    fn narrow(&self, scope: &mut Scope) {
        scope.depth_at_most(self.0);
    }

    fn cases(&self) -> Cases {
        Cases::ByMultiplicity
    }

    fn decide(&self, writer: &mut Writer) -> Result<()> {
        let first_label = self.0.saturating_mul(writer.multiplicity).saturating_sub(1);
        writer.set_range(first_label..usize::MAX, State::Element);
        Ok(())
    }

    /// With no base, a far semigroup is ordinary, and so has depth 1.
    fn far(&self, _: &Cone, base: &[Point]) -> Far {
        Far::holds_if(base.is_empty() && self.0 > 0)
    }
}
