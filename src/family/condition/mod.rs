//! The keys that a user can give, each in a file with the condition that it makes.
//!
//! [`KINDS`] is the table of all the keys, from which GAP, C and the stored files learn their
//! names. A [`Kind`] has the [`Shape`] of its value, and a function that reads the value through
//! [`Given`] and makes a [`Condition`](super::request::condition::Condition). [`Kind::entry`] calls
//! that function, and gives the [`Entry`] that a request holds.
//!
//! To add a key, copy a short file such as [`saturated`] or [`pseudo_frobenius`], and list its kind
//! at the end of [`KINDS`]. A new key is [unfrozen](super::request::Origin::Unfrozen), so its
//! clauses can be improved later. The older keys call [`Kind::frozen_since`], because the shards
//! and draws of released versions depend on their clauses. A new key must not copy that call.

mod almost_symmetric;
mod arf;
mod avoiding;
mod containing;
mod depth;
mod forbidden;
mod forbidden_shapes;
mod frobenius;
mod genus;
mod given;
mod inside;
mod irreducible;
mod kind;
mod max_depth;
mod max_frobenius;
mod max_number;
mod maximal_embedding_dimension;
mod multiplicity;
mod prelude;
mod pseudo_frobenius;
mod saturated;
mod stated;
mod steps;
mod up_to_symmetry;

pub use genus::{contradiction, of_least_genus};
pub use given::Shape;
pub use kind::Kind;
pub use stated::denial;

use std::sync::Arc;

use crate::algebra::cone::Cone;
use crate::algebra::invariant::Invariant;
use crate::family::request::{Entry, Value};
use crate::runtime::error::{Error, Result};
use given::Given;

/// All the keys, in the order in which a collection shows them and in which their conditions are
/// applied.
pub static KINDS: &[Kind] = &[
    steps::KIND,
    genus::KIND,
    genus::MAX_KIND,
    frobenius::KIND,
    multiplicity::KIND,
    irreducible::KIND,
    max_frobenius::KIND,
    containing::KIND,
    avoiding::KIND,
    inside::KIND,
    forbidden::KIND,
    forbidden_shapes::KIND,
    irreducible::SYMMETRIC_KIND,
    irreducible::PSEUDO_SYMMETRIC_KIND,
    arf::KIND,
    almost_symmetric::KIND,
    maximal_embedding_dimension::KIND,
    depth::KIND,
    max_depth::KIND,
    max_number::WILF_KIND,
    max_number::GENERALIZED_WILF_KIND,
    max_number::ELIAHOU_KIND,
    up_to_symmetry::KIND,
    saturated::KIND,
    pseudo_frobenius::KIND,
    stated::EMBEDDING_DIMENSION_KIND,
    stated::TYPE_KIND,
    stated::KIND,
];

impl Kind {
    /// Finds the kind of a key, or fails with an error that names it.
    pub fn named(key: &str) -> Result<&'static Kind> {
        let kind = KINDS.iter().find(|kind| kind.name() == key);
        kind.ok_or_else(|| Error::Invalid(format!("<key>: {key:?} names no condition")))
    }

    pub fn name(&self) -> &'static str {
        self.key.to_str().expect("keys are ASCII")
    }

    /// Checks a value for this key in a cone, and makes the entry for a request.
    pub fn entry(&self, cone: &Arc<Cone>, value: Value) -> Result<Entry> {
        let condition = (self.make)(Given { key: self.name(), value: &value, cone })?;
        let rank = KINDS.iter().position(|kind| kind.key == self.key).expect("a listed kind");
        Ok(Entry { key: self.name(), rank, value: value.into(), origin: self.origin, condition })
    }
}

/// Makes the entry of the key that bounds a Wilf or Eliahou number.
pub fn at_most(cone: &Arc<Cone>, number: Invariant, most: i64) -> Result<Entry> {
    let kind = match number {
        Invariant::GeneralizedWilf => max_number::GENERALIZED_WILF_KIND,
        Invariant::Eliahou => max_number::ELIAHOU_KIND,
        _ => max_number::WILF_KIND,
    };
    kind.entry(cone, Value::Integer(most))
}

/// Makes the entry of the key `genus`.
pub fn of_genus(cone: &Arc<Cone>, genus: usize) -> Result<Entry> {
    genus::KIND.entry(cone, Value::Integer(genus as i64))
}
