//! `saturated`, in N: with an element s, so is s plus the gcd of the elements up to s.

use num_integer::gcd;

use super::arf::Arf;
use super::prelude::*;
use crate::statement::member::is_saturated;
use crate::statement::{Conjunct, Statement};

pub const KIND: Kind = Kind::new(c"saturated", Shape::Flag, |given| {
    given.in_line()?;
    Ok(Arc::new(Saturated([Statement::saturated()])))
});

struct Saturated([Conjunct; 1]);

impl Condition for Saturated {
    fn holds(&self, semigroup: &Semigroup, watch: &Watch) -> Result<bool> {
        is_saturated(semigroup, watch)
    }

    fn is_kept_by(&self, _: &Symmetry) -> Result<bool> {
        Ok(true)
    }

    /// The gcd of two elements at a time rules out most other semigroups, and the test the rest.
    fn post(&self, writer: &mut Writer) -> Result<()> {
        let elements = writer.integers_that_can_be(State::Element, 1..writer.numbering.len());
        for (index, &s) in elements.iter().enumerate() {
            for &a in &elements[..index] {
                let [a, s, next] = [a, s, s + gcd(a, s)].map(|n| writer.integer(n));
                writer.forbid(&[a, s], &[next])?;
            }
        }
        Arf.post(writer)
    }

    fn statements(&self) -> &[Conjunct] {
        &self.0
    }

    /// The multiples of one number, with all from some point on, are saturated.
    fn far(&self, cone: &Cone, base: &[Point]) -> Far {
        Arf.far(cone, base)
    }
}
