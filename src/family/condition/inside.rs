//! The key `inside`, which asks for the subsets of a given semigroup. Those are the semigroups that
//! avoid its gaps.

use super::avoiding::Avoiding;
use super::prelude::*;

pub const KIND: Kind = Kind::new(c"inside", Shape::Semigroup, |given| {
    Ok(Arc::new(Avoiding(Points::clone(given.semigroup()?.gaps()))))
})
.frozen_since(Origin::Later);
