//! The key `arf`, in N. A semigroup is Arf exactly when it contains 2u − s for all its elements s <
//! u.

use super::prelude::*;

pub const KIND: Kind = Kind::new(c"arf", Shape::Flag, |given| {
    given.in_line_or(r#""all x, y, z in S: x - y in C and y - z in C => x + y - z in S""#)?;
    Ok(Arc::new(Arf))
})
.frozen_since(Origin::Later);

/// The condition that a numerical semigroup is Arf.
pub struct Arf;

impl Condition for Arf {
    fn holds(&self, semigroup: &Semigroup, watch: &Watch) -> Result<bool> {
        semigroup.is_arf(watch)
    }

    fn is_kept_by(&self, _: &Symmetry) -> Result<bool> {
        Ok(true)
    }

    fn post(&self, writer: &mut Writer) -> Result<()> {
        let last = writer.numbering.len();
        let elements = writer.integers_that_can_be(State::Element, 1..last);
        for (index, &u) in elements.iter().enumerate() {
            for &s in elements[..index].iter().rev().take_while(|&s| 2 * u - s <= last) {
                let [s, u, next] = [s, u, 2 * u - s].map(|n| writer.integer(n));
                writer.forbid(&[s, u], &[next])?;
            }
        }
        Ok(())
    }

    /// The multiples of one number, together with all the numbers from some point on, form an Arf
    /// semigroup.
    fn far(&self, _: &Cone, base: &[Point]) -> Far {
        let least = base.iter().map(|x| x[0]).min();
        Far::holds_if(least.is_none_or(|least| base.iter().all(|x| x[0] % least == 0)))
    }
}
