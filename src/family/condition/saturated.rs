//! The key `saturated`, in N. A semigroup is saturated if it contains, with each non-zero element
//! s, the sum of s and the gcd of the elements up to s.

use num_integer::gcd;

use super::arf::Arf;
use super::prelude::*;
use crate::statement::member::is_saturated;
use crate::statement::{Conjunct, Statement};

pub const KIND: Kind = Kind::new(c"saturated", Shape::Flag, |given| {
    given.in_line()?;
    Ok(Arc::new(Saturated([Statement::saturated()])))
});

/// The condition that a numerical semigroup is saturated. It holds the conjunct that tests this on
/// a member.
struct Saturated([Conjunct; 1]);

impl Condition for Saturated {
    fn holds(&self, semigroup: &Semigroup, watch: &Watch) -> Result<bool> {
        is_saturated(semigroup, watch)
    }

    fn is_kept_by(&self, _: &Symmetry) -> Result<bool> {
        Ok(true)
    }

    /// The clauses take the gcd of only two elements at a time. That rules out most of the other
    /// semigroups, and the test rules out the rest.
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

    /// The multiples of one number, together with all the numbers from some point on, form a
    /// saturated semigroup.
    fn far(&self, cone: &Cone, base: &[Point]) -> Far {
        Arf.far(cone, base)
    }
}
