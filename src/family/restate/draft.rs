//! The keys of a restated request, while they are being gathered.

use crate::algebra::invariant::Invariant::{Depth, Frobenius, Genus, Multiplicity};
use crate::family::condition::Kind;
use crate::family::request::condition::Cases;
use crate::family::request::{Entry, Request, Value};
use crate::runtime::error::{Error, Result};
use crate::runtime::watch::Watch;
use crate::statement::outline::Premises;
use crate::statement::property::Property;
use crate::statement::theorems::at_most;

/// A request that grows by one key at a time. Each key that is added must hold for all the members
/// of the request that is being restated.
pub struct Draft<'a> {
    /// The keys that were given, and those that have been added.
    pub keys: Request,
    /// The properties that were added as statements, because their keys would change the order.
    pub properties: Vec<Property>,
    pub keeps_order: bool,
    /// Whether `upToSymmetry` is given, in a cone that may have symmetries.
    pub has_orbits: bool,
    pub watch: &'a Watch<'a>,
}

impl<'a> Draft<'a> {
    pub fn new(keys: Request, keeps_order: bool, watch: &'a Watch<'a>) -> Self {
        let has_orbits = keys.cone.rank() > 1 && keys.is_up_to_symmetry();
        Draft { keys, properties: Vec::new(), keeps_order, has_orbits, watch }
    }

    pub fn push(&mut self, entry: Entry) {
        let place = self.keys.entries.partition_point(|other| other.rank <= entry.rank);
        self.keys.entries.insert(place, entry);
    }

    /// Adds a key, and returns whether that could be done. A statement may name values that the
    /// key refuses, such as a genus past the limit, and then it has to speak for itself.
    pub fn add(&mut self, key: &str, value: Value) -> Result<bool> {
        match Kind::named(key)?.entry(&self.keys.cone, value) {
            Ok(entry) => self.push(entry),
            Err(Error::Invalid(_) | Error::Limit(_)) => return Ok(false),
            Err(error) => return Err(error),
        }
        Ok(true)
    }

    /// Tells whether the members come in blocks by their Frobenius element.
    pub fn comes_in_blocks(&self) -> bool {
        self.keys.conditions().any(|condition| condition.cases() == Cases::ByFrobenius)
    }

    pub fn has(&self, property: Property) -> bool {
        self.properties.contains(&property)
            || self.keys.entries.iter().any(|entry| entry.key == property.key())
    }

    /// Writes what the keys say about the invariants as inequalities.
    pub fn premises(&self) -> Premises {
        let (scope, dimension) = (self.keys.scope(), self.keys.cone.dimension());
        let lacks_the_cone = !scope.gaps.is_empty() || self.has(Property::PseudoSymmetric);
        let mut always = vec![at_most(scope.least_genus.max(lacks_the_cone.into()) as i64, Genus)];
        always.extend(scope.genus_ceiling().map(|most| at_most(Genus, most as i64)));
        always.extend(scope.bounds.each().map(|(number, most)| at_most(number, most)));
        if dimension == 1 {
            let mut gaps = Vec::from_iter(scope.gaps.iter().map(|x| x[0]));
            gaps.sort_unstable();
            gaps.dedup();
            let first_gaps = gaps.iter().zip(1..).take_while(|(&gap, n)| gap == *n).count() as i64;
            let least = scope.multiplicity.as_ref().map_or(first_gaps + 1, |m| m[0]);
            always.push(at_most(least, Multiplicity));
            always.extend(scope.elements.iter().min().map(|x| at_most(Multiplicity, x[0])));
            always.extend(gaps.last().map(|&gap| at_most(gap, Frobenius)));
            always.extend(scope.last.as_ref().map(|last| at_most(Frobenius, last[0])));
            if let Some(most) = scope.most_depth {
                always.push(at_most(scope.least_depth as i64, Depth));
                always.push(at_most(Depth, most as i64));
            }
        }
        let properties = Property::ALL.into_iter().filter(|&property| self.has(property));
        Premises {
            always,
            with_a_gap: properties.flat_map(|x| x.consequences(dimension)).collect(),
        }
    }
}
