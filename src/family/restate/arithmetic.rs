//! Turns the arithmetic in a request's statements into keys.
//!
//! Two [`Outline`]s are compared. One is of the members, from the keys and the conjuncts together.
//! The other is of all the semigroups that meet the keys alone. Where the first is narrower in a
//! way that a key can express, that key is added, and the second outline is drawn again. At the
//! end, a conjunct is dropped if the keys leave no room for its negation.

use super::draft::Draft;
use crate::algebra::cone::points::{Point, Points};
use crate::algebra::invariant::Invariant::{self, *};
use crate::family::condition::{contradiction, of_least_genus};
use crate::family::request::Value;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::statement::outline::{Outline, Range};
use crate::statement::paraphrase::{Meaning, Paraphrase};
use crate::statement::property::Property;
use crate::statement::Conjunct;

/// The reasoning reads at most this many conjuncts, and leaves the others as they are.
const MOST_CONJUNCTS: usize = 32;
/// A consequence is spelt out as a list of points only if the list is no longer than this.
const MOST_POINTS: i64 = limits::NUMBERED_POINTS.most as i64;

/// The state of the comparison of the two outlines.
struct Reasoning<'a, 'b> {
    draft: &'a mut Draft<'b>,
    conjuncts: Vec<Conjunct>,
    /// The outline of the members.
    members: Outline,
    /// The outline of the semigroups that meet the keys so far.
    allowed: Outline,
}

/// Tells whether the least value of `own` is greater than that of `other`, and whether its greatest
/// value is less.
fn is_tighter(own: Range, other: Range) -> [bool; 2] {
    [own[0] > other[0], own[1].is_some_and(|most| other[1].is_none_or(|other| most < other))]
}

/// Tells whether `own` leaves out at least a quarter of `other`, at its lower and at its upper end.
/// A bound that cuts off less saves little, and may cost an engine its quickest path.
fn is_much_tighter(own: Range, other: Range) -> [bool; 2] {
    let [Some(least), Some(most)] = other else { return [false, own[1].is_some()] };
    let quarter = most / 4 - least / 4;
    is_tighter(own, [Some(least + quarter), Some(most - quarter)])
}

impl Reasoning<'_, '_> {
    fn redraw(&mut self) -> Result<()> {
        let draft = &self.draft;
        self.allowed = Outline::new(&draft.keys.cone, &draft.premises(), &[], draft.watch)?;
        Ok(())
    }

    fn add(&mut self, key: &str, value: Value) -> Result<bool> {
        let is_added = self.draft.add(key, value)?;
        self.redraw().map(|()| is_added)
    }

    fn add_integers(&mut self, key: &str, integers: impl Iterator<Item = i64>) -> Result<()> {
        let points = Points::collect(1, integers.map(|n| [n]))?;
        if !points.is_empty() {
            self.add(key, Value::Points(points))?;
        }
        Ok(())
    }

    fn is_line(&self) -> bool {
        self.draft.keys.cone.dimension() == 1
    }

    /// Finds the range of an invariant among the members, and the range that the keys allow.
    fn ranges(&self, invariant: Invariant) -> Result<(Range, Range)> {
        let watch = self.draft.watch;
        Ok((self.members.range(invariant, watch)?, self.allowed.range(invariant, watch)?))
    }

    /// Tells whether some conjunct speaks of this invariant and of no other.
    fn is_stated(&self, invariant: Invariant) -> bool {
        let names: &[_] =
            if invariant == Frobenius { &[Frobenius, Conductor] } else { &[invariant] };
        let is_own = |x: &Conjunct| x.is_about(names) && names.iter().any(|&name| x.names(name));
        self.conjuncts.iter().any(is_own)
    }

    /// Tells whether a key that puts the members in blocks by Frobenius element may be added.
    fn may_form_blocks(&self) -> Result<bool> {
        let draft = &self.draft;
        if !draft.keeps_order || draft.comes_in_blocks() || draft.keys.scope().frobenius.is_some() {
            return Ok(true);
        }
        let [least, most] = self.members.range(Frobenius, draft.watch)?;
        Ok(self.is_line() && least.is_some() && least == most)
    }

    /// Gives the key for the genus, the Frobenius number or the multiplicity, if it has one value.
    fn fix(&mut self, end: Invariant) -> Result<()> {
        let (own, allowed) = self.ranges(end)?;
        if let Some(n) =
            own[0].filter(|&n| own[1] == Some(n) && own != allowed && n <= i32::MAX.into())
        {
            let point = Value::Point(Point::from_elem(n, 1));
            self.add(end.name(), if end == Genus { Value::Integer(n) } else { point })?;
        }
        Ok(())
    }

    /// Gives the keys that bound the genus, the Frobenius number or the multiplicity. `is_worth`
    /// tells which ends of the range are to be bounded.
    fn bound(&mut self, end: Invariant, is_worth: fn(Range, Range) -> [bool; 2]) -> Result<()> {
        let (own, allowed) = self.ranges(end)?;
        let worth = is_worth(own, allowed);
        let [least, most] = [0, 1].map(|side| own[side].filter(|_| worth[side]));
        match end {
            Genus => {
                if let Some(most) = most {
                    self.add("maxGenus", Value::Integer(most))?;
                }
                if let Some(least) = least {
                    self.draft.push(of_least_genus(least as usize));
                    self.redraw()?;
                }
            }
            Frobenius => {
                if let Some(most) = most.filter(|&most| most <= i32::MAX.into()) {
                    self.add("maxFrobenius", Value::Point(Point::from_elem(most, 1)))?;
                }
            }
            _ => {
                if let Some(least) = least.filter(|&least| least <= MOST_POINTS) {
                    self.add_integers("avoiding", 1..least)?;
                }
            }
        }
        Ok(())
    }

    fn bound_depth(&mut self) -> Result<()> {
        let (own, allowed) = self.ranges(Depth)?;
        let ([is_above, is_below], Some(most)) = (is_tighter(own, allowed), own[1]) else {
            return Ok(());
        };
        if own[0] == own[1] && (is_above || is_below) && self.may_form_blocks()? {
            self.add("depth", Value::Integer(most))?;
        } else if is_below {
            self.add("maxDepth", Value::Integer(most))?;
        }
        Ok(())
    }

    /// Gives the key that bounds a Wilf or Eliahou number from above, if a conjunct does.
    fn bound_number(&mut self, number: Invariant, key: &str) -> Result<()> {
        let (draft, cone) = (&self.draft, &self.draft.keys.cone);
        let about = [number, Genus, Frobenius, Conductor, Multiplicity];
        let is_stated = self.conjuncts.iter().any(|x| x.names(number) && x.is_about(&about));
        // Where infinitely many points can come before a gap, a member may have no Wilf number. The
        // key and the statement meet that error at different members.
        let is_defined = number != Wilf
            || cone.rays().iter().all(|ray| cone.require_finitely_many_before(ray).is_ok());
        // A search for small numbers does not find orbits in the order that they have without it.
        if is_stated && is_defined && !(draft.has_orbits && draft.keeps_order) {
            let (own, allowed) = self.ranges(number)?;
            // The keys alone bound the number by the square of the genus, which is of no use.
            let useless = self.members.range(Genus, draft.watch)?[1].filter(|_| self.is_line());
            let useless = useless.map(|genus| genus.saturating_mul(genus));
            let ceiling = [allowed[1], useless].into_iter().flatten().min();
            if let Some(most) = own[1].filter(|&most| ceiling.is_none_or(|ceiling| most < ceiling))
            {
                self.add(key, Value::Integer(most))?;
            }
        }
        Ok(())
    }

    /// Says that the members have a property, and returns whether that could be done. Where the key
    /// would change their order, the property is written as a statement that is a set of clauses.
    fn add_property(&mut self, property: Property) -> Result<bool> {
        let is_plain = matches!(property, Property::Arf | Property::MaximalEmbeddingDimension);
        if self.draft.has(property) {
            return Ok(true);
        } else if is_plain || self.may_form_blocks()? {
            return self.add(property.key(), Value::Flag);
        }
        // The sentences name the Frobenius element, which a symmetry need not keep.
        let Some(text) = property.sentences().first().filter(|_| !self.draft.has_orbits) else {
            return Ok(false);
        };
        let is_added = self.draft.add("where", Value::Texts(vec![text.to_string()]))?;
        self.draft.properties.extend(is_added.then_some(property));
        self.redraw().map(|()| is_added)
    }

    /// Tells whether the invariants show that the members have a property, where the keys do not.
    fn shows(&self, property: Property) -> bool {
        let criteria = property.criteria(self.draft.keys.cone.dimension());
        let holds_in = |outline: &Outline| {
            // The cone itself has each of the other properties.
            (property != Property::PseudoSymmetric || !outline.allows_the_cone())
                && criteria.iter().any(|sums| sums.iter().all(|&sum| outline.implies(sum)))
        };
        !self.members.allows_no_gap() && holds_in(&self.members) && !holds_in(&self.allowed)
    }

    /// Decides the points that a bound on the number of even gaps decides.
    ///
    /// If there are at most k even gaps, then the halves of the even elements form a semigroup of
    /// genus at most k, and so each even number from 4k on is an element. An odd element u plus an
    /// even element is an element. So at most k odd gaps lie above u, and g ≤ (u − 1)/2 + 2k.
    fn decide_by_even_gaps(&mut self) -> Result<()> {
        let watch = self.draft.watch;
        let (Some(most), [Some(least_genus), Some(most_genus)]) =
            (self.members.range(EvenGaps, watch)?[1], self.members.range(Genus, watch)?)
        else {
            return Ok(());
        };
        // The even gaps end before 4k, which says something only if that is less than 2g.
        if most_genus <= MOST_POINTS && most < most_genus - most {
            let halves = 2 * most..(4 * most).max(2);
            self.add_integers("containing", halves.filter(|&n| n > 0).map(|n| 2 * n))?;
            self.add_integers("avoiding", (0..least_genus - 2 * most).map(|n| 2 * n + 1))?;
        }
        Ok(())
    }

    /// Gives the keys for the bounds that the conjuncts state on one invariant at a time.
    fn add_stated_bounds(&mut self) -> Result<()> {
        let ends = [Genus, Frobenius, Multiplicity].into_iter();
        let ends =
            Vec::from_iter(ends.filter(|&x| (x == Genus || self.is_line()) && self.is_stated(x)));
        ends.iter().try_for_each(|&end| self.fix(end))?;
        if self.is_stated(Depth) {
            self.bound_depth()?;
        }
        ends.iter().try_for_each(|&end| self.bound(end, is_tighter))
    }

    /// Gives the keys for the bounds that only follow from the conjuncts, where they are of use.
    fn add_derived_bounds(&mut self) -> Result<()> {
        if self.is_line() {
            self.fix(Multiplicity)?;
            self.bound(Multiplicity, is_much_tighter)?;
            // To carry the genus makes a count dearer, so a bound on the gaps is preferred.
            if self.draft.keys.scope().is_plainly_finite() {
                self.bound(Frobenius, is_much_tighter)?;
            }
            if self.conjuncts.iter().any(|conjunct| conjunct.names(EvenGaps)) {
                self.decide_by_even_gaps()?;
            }
        }
        let scope = self.draft.keys.scope();
        if scope.most_genus.is_some() || self.members.allows_no_gap() || !scope.is_plainly_finite()
        {
            self.bound(Genus, is_much_tighter)?;
        }
        if self.allowed.allows_the_cone()
            && !self.members.allows_the_cone()
            && self.rules_out_only_the_cone()?
        {
            self.draft.push(of_least_genus(1));
            self.redraw()?;
        }
        Ok(())
    }

    /// Tells whether some conjunct fails, under the keys, for no semigroup but the cone itself.
    fn rules_out_only_the_cone(&self) -> Result<bool> {
        for conjunct in &self.conjuncts {
            let failures = self.failures(conjunct)?;
            if failures.allows_the_cone() && failures.allows_no_gap() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Outlines the semigroups that meet the keys but not the conjunct.
    fn failures(&self, conjunct: &Conjunct) -> Result<Outline> {
        let draft = &self.draft;
        Outline::new(&draft.keys.cone, &draft.premises(), &[conjunct.negated()], draft.watch)
    }
}

/// Adds the keys that follow from the arithmetic and from the stated properties. `is_open` tells
/// for each conjunct whether it must still be enforced, and is cleared where the keys now do that.
pub fn restate(draft: &mut Draft, paraphrases: &[&Paraphrase], is_open: &mut [bool]) -> Result<()> {
    let (mut positions, mut stated) = (Vec::new(), Vec::new());
    for (position, paraphrase) in paraphrases.iter().enumerate() {
        match paraphrase.meaning {
            Meaning::Arithmetic if positions.len() < MOST_CONJUNCTS => positions.push(position),
            Meaning::Property(property) => stated.push((position, property)),
            _ => {}
        }
    }
    if positions.is_empty() && stated.is_empty() {
        return Ok(());
    }
    let (cone, watch) = (draft.keys.cone.clone(), draft.watch);
    let conjuncts = Vec::from_iter(positions.iter().map(|&x| paraphrases[x].conjunct.clone()));
    let mut premises = draft.premises();
    let allowed = Outline::new(&cone, &premises, &[], watch)?;
    let is_stated = |property: &Property| stated.iter().any(|x| x.1 == *property);
    let properties = Property::ALL.into_iter().filter(is_stated);
    premises.with_a_gap.extend(properties.flat_map(|x| x.consequences(cone.dimension())));
    let members = Outline::new(&cone, &premises, &conjuncts, watch)?;
    if members.is_empty() {
        draft.push(contradiction());
        is_open.fill(false);
        return Ok(());
    }

    let mut reasoning = Reasoning { draft, conjuncts, members, allowed };
    reasoning.add_stated_bounds()?;
    for property in Property::ALL {
        if (is_stated(&property) || reasoning.shows(property))
            && reasoning.add_property(property)?
        {
            stated.iter().filter(|x| x.1 == property).for_each(|x| is_open[x.0] = false);
        }
    }
    reasoning.add_derived_bounds()?;
    reasoning.bound_number(Wilf, "maxWilf")?;
    reasoning.bound_number(GeneralizedWilf, "maxGeneralizedWilf")?;
    reasoning.bound_number(Eliahou, "maxEliahou")?;
    for (&position, conjunct) in positions.iter().zip(&reasoning.conjuncts) {
        is_open[position] = !reasoning.failures(conjunct)?.is_empty();
    }
    Ok(())
}
