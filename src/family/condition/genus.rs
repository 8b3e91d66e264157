//! The keys `genus` and `maxGenus`, and the other bounds on the number of gaps that a restated
//! request can have.

use super::prelude::*;
use crate::family::request::{Entry, Value};

pub const KIND: Kind = Kind::new(c"genus", Shape::Natural, |given| {
    Ok(Arc::new(Genus { least: given.natural()?, most: given.natural()? }))
})
.frozen_since(Origin::Paper);

pub const MAX_KIND: Kind = Kind::new(c"maxGenus", Shape::Natural, |given| {
    Ok(Arc::new(Genus { least: 0, most: given.natural()? }))
})
.frozen_since(Origin::Paper);

/// The condition that the genus lies in a range, with both ends included.
struct Genus {
    least: usize,
    most: usize,
}

impl Condition for Genus {
    fn holds(&self, semigroup: &Semigroup, _: &Watch) -> Result<bool> {
        Ok((self.least..=self.most).contains(&semigroup.genus()))
    }

    fn is_kept_by(&self, _: &Symmetry) -> Result<bool> {
        Ok(true)
    }

    fn follows_from(&self, scope: &Scope, _: &Watch) -> Result<bool> {
        let is_low = scope.genus_ceiling().is_some_and(|genus| genus <= self.most);
        Ok(is_low && scope.least_genus >= self.least)
    }

    fn narrow(&self, scope: &mut Scope) {
        scope.genus_at_least(self.least);
        scope.genus_at_most(self.most);
    }
}

/// Makes the entry for a condition that has no key, under the statement that says the same.
fn unlisted(text: String, condition: Arc<dyn Condition>) -> Entry {
    let value = Value::Texts(vec![text]).into();
    Entry { key: "where", rank: 0, value, origin: Origin::Unfrozen, condition }
}

/// Makes an entry that no semigroup meets.
pub fn contradiction() -> Entry {
    unlisted("false".into(), Arc::new(Genus { least: 1, most: 0 }))
}

/// Makes the entry that asks for at least so many gaps.
pub fn of_least_genus(genus: usize) -> Entry {
    unlisted(format!("g >= {genus}"), Arc::new(LeastGenus(genus)))
}

/// The condition that there are at least so many gaps. Only a restated request has it.
struct LeastGenus(usize);

impl Condition for LeastGenus {
    fn holds(&self, semigroup: &Semigroup, _: &Watch) -> Result<bool> {
        Ok(semigroup.genus() >= self.0)
    }

    fn is_kept_by(&self, _: &Symmetry) -> Result<bool> {
        Ok(true)
    }

    fn narrow(&self, scope: &mut Scope) {
        scope.genus_at_least(self.0);
    }

    /// Only finitely many semigroups have a smaller genus.
    fn keeps_finiteness(&self) -> bool {
        true
    }

    fn far(&self, _: &Cone, _: &[Point]) -> Far {
        Far::Holds
    }
}
