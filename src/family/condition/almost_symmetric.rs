//! The key `almostSymmetric`, in N.
//!
//! A semigroup with Frobenius number f is almost symmetric exactly when, for all gaps x and f − x,
//! the sum of x and any non-zero element s is an element. The clauses say this with a = x + s and b
//! = f − x: if a and b are gaps below f, and a + b − f is positive, then that is a gap too.

use super::prelude::*;

pub const KIND: Kind = Kind::new(c"almostSymmetric", Shape::Flag, |given| {
    given.in_line_or(
        r#"["all x in Gaps: F - x in C", "all x in Gaps, s in M: F - x in S or x + s in S"]"#,
    )?;
    Ok(Arc::new(AlmostSymmetric))
})
.frozen_since(Origin::Later);

/// The condition that twice the genus is the Frobenius number plus the type, or that there is no
/// gap.
struct AlmostSymmetric;

impl Condition for AlmostSymmetric {
    fn holds(&self, semigroup: &Semigroup, watch: &Watch) -> Result<bool> {
        semigroup.is_almost_symmetric(watch)
    }

    fn is_kept_by(&self, _: &Symmetry) -> Result<bool> {
        Ok(true)
    }

    fn follows_from(&self, scope: &Scope, _: &Watch) -> Result<bool> {
        Ok(scope.is_irreducible)
    }

    fn cases(&self) -> Cases {
        Cases::ByFrobenius
    }

    fn post(&self, writer: &mut Writer) -> Result<()> {
        let f = writer.frobenius.map_or(0, |label| usize::from(label) + 1);
        let gaps = writer.integers_that_can_be(State::Gap, 1..f);
        for (index, &b) in gaps.iter().enumerate() {
            for &a in gaps[..=index].iter().rev().take_while(|&a| a + b > f) {
                let [a, b, s] = [a, b, a + b - f].map(|n| writer.integer(n));
                writer.forbid(&[s], &[a, b])?;
            }
        }
        Ok(())
    }

    /// With no base, a far semigroup is ordinary, and every ordinary semigroup is almost symmetric.
    fn far(&self, _: &Cone, base: &[Point]) -> Far {
        Far::holds_if(base.is_empty())
    }
}
