//! `maxWilf`, `maxGeneralizedWilf` and `maxEliahou`: that number is at most a bound of either sign.
//!
//! These are no clauses. They go to the scope, and the bounded search enforces them.

use super::prelude::*;
use crate::error::require;
use crate::request::bounds::Number;

pub const WILF_KIND: Kind = Kind::new(c"maxWilf", Shape::Integer, |given| {
    Ok(Arc::new(MaxNumber(Number::Wilf, given.integer()?)))
});

pub const GENERALIZED_WILF_KIND: Kind = Kind::new(c"maxGeneralizedWilf", Shape::Integer, |given| {
    require!(given.cone.is_orthant(), "<{}> is only for the cone N^d", given.key);
    Ok(Arc::new(MaxNumber(Number::GeneralizedWilf, given.integer()?)))
});

pub const ELIAHOU_KIND: Kind = Kind::new(c"maxEliahou", Shape::Integer, |given| {
    Ok(Arc::new(MaxNumber(Number::Eliahou, given.in_line()?.integer()?)))
});

struct MaxNumber(Number, i64);

impl Condition for MaxNumber {
    fn holds(&self, semigroup: &Semigroup, watch: &Watch) -> Result<bool> {
        let number = match self.0 {
            Number::Wilf => semigroup.wilf_number(watch),
            Number::GeneralizedWilf => semigroup.generalized_wilf_number(watch),
            Number::Eliahou => semigroup.eliahou_number(),
        };
        Ok(number? <= self.1)
    }

    /// The small elements depend on the order.
    fn is_kept_by(&self, _: &Symmetry) -> Option<Result<bool>> {
        Some(Ok(self.0 == Number::GeneralizedWilf))
    }

    fn narrow(&self, scope: &mut Scope) {
        scope.bounds.lower(self.0, self.1);
    }

    /// In rank 1 the numbers are 0 if the gaps are the first points, and in N^d the generalized one
    /// is 0 if they are the first points of an axis.
    fn far(&self, cone: &Cone, base: &[Point]) -> Far {
        match self {
            MaxNumber(_, ..0) => Far::Unknown,
            _ if cone.rank() == 1 => Far::holds_if(base.is_empty()),
            MaxNumber(Number::GeneralizedWilf, _) => Far::EndlessAlone,
            _ => Far::Unknown,
        }
    }
}
