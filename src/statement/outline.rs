//! Draws conclusions from arithmetic on the invariants.
//!
//! An [`Outline`] stands for all the values that the invariants can take together, as far as some
//! linear facts, some conjuncts and the known [inequalities](super::theorems) show. It may allow
//! values that no semigroup has, but it never leaves one out. So its bounds hold for every
//! semigroup that meets the facts and the conjuncts.

use hashbrown::HashMap;

use super::conjunct::Conjunct;
use super::facts::{Fact, Reader, System};
use super::formula::{slot_of, Formula, Operation, Term, Uses, Values};
use super::linear::Inequalities;
use super::member::FiniteSet;
use super::reach::alternatives;
use super::rewrite::{substituted, term_pattern};
use super::theorems::{self, Sum};
use crate::algebra::cone::Cone;
use crate::algebra::invariant::{Invariant, INVARIANTS};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// Once this many alternatives have been tried, the remaining disjunctions are forgotten.
const MOST_ALTERNATIVES: usize = 16;
/// The units of work that are charged for finding the range of one invariant in one system.
const WORK_OF_RANGE: usize = 256;

/// The least and the greatest value of an invariant. An end is `None` if no bound is known.
pub type Range = [Option<i64>; 2];

/// What is known before any conjunct is read.
#[derive(Clone, Default)]
pub struct Premises {
    /// None of these sums is negative.
    pub always: Vec<Sum>,
    /// None of these sums is negative on a semigroup that has a gap.
    pub with_a_gap: Vec<Sum>,
}

/// The possible values of the invariants, as a union of systems of linear inequalities.
///
/// Many inequalities fail for the cone itself, whose type is 0 and whose Frobenius number is −1. So
/// that one semigroup is kept apart from the others.
pub struct Outline {
    dimension: usize,
    without_gaps: Vec<Inequalities>,
    with_a_gap: Vec<Inequalities>,
}

/// Puts a slot in the place of each `count` over a finite set, so that equal counts are seen to be
/// equal, and to lie between 0 and the size of their set.
struct Counts {
    dimension: usize,
    /// The slot of each count, under its pattern.
    slots: HashMap<String, usize>,
    rows: Vec<Term>,
}

impl Counts {
    fn next_slot(&self) -> usize {
        INVARIANTS.len() * self.dimension + self.slots.len()
    }

    fn term_for(&mut self, operation: &Operation) -> Option<Term> {
        let Operation::Total(search, summand) = operation else { return None };
        let (Values::Set(set), Some(1)) = (&search.values, summand.as_number()) else {
            return None;
        };
        let (next, pattern) =
            (self.next_slot(), term_pattern(&Term::of(operation.clone()), self.dimension));
        let count = Term::slot(*self.slots.entry(pattern).or_insert(next));
        let size = Term::slot(slot_of(size_bound(*set), self.dimension));
        self.rows.extend(size.plus(&count, -1).into_iter().chain([count.clone()]));
        Some(count)
    }
}

/// The invariant that is the size of a finite set, or for the special gaps a bound on the size.
fn size_bound(set: FiniteSet) -> Invariant {
    match set {
        FiniteSet::Gaps => Invariant::Genus,
        FiniteSet::Generators => Invariant::EmbeddingDimension,
        FiniteSet::PseudoFrobenius | FiniteSet::SpecialGaps => Invariant::Type,
    }
}

/// The invariants that a conjunct speaks of, or whose sets it counts in.
fn subjects(conjunct: &Conjunct) -> Uses {
    let uses = conjunct.formula.uses;
    uses.sets().fold(uses, |uses, set| uses | Uses::invariant(size_bound(set)))
}

impl Outline {
    /// Outlines the semigroups of a cone that meet the premises and the conjuncts.
    pub fn new(
        cone: &Cone,
        premises: &Premises,
        conjuncts: &[Conjunct],
        watch: &Watch,
    ) -> Result<Outline> {
        let dimension = cone.dimension();
        let given = premises.always.iter().chain(&premises.with_a_gap).flat_map(Sum::invariants);
        let uses = given.map(Uses::invariant).chain(conjuncts.iter().map(subjects));
        let uses = theorems::with_ends(uses.fold(Uses::default(), |a, b| a | b));
        let mut counts = Counts { dimension, slots: HashMap::new(), rows: Vec::new() };
        let formulas: Vec<Formula> = conjuncts
            .iter()
            .filter_map(|conjunct| {
                substituted(&conjunct.formula, dimension, &mut |x| counts.term_for(x))
            })
            .collect();
        let inequalities = &cone.shape().inequalities;
        let mut reader = Reader { inequalities, slots: counts.next_slot(), descends: false };
        let mut system = System { rows: counts.rows, ..System::default() };
        system.rows.extend(premises.always.iter().map(|sum| sum.term(dimension)));
        formulas.iter().for_each(|formula| reader.add(Fact::Claim(formula, true), &mut system));
        // An inequality on other invariants would only make the elimination longer.
        let terms = |sums: Vec<Sum>| {
            let is_wanted = |sum: &Sum| sum.invariants().all(|x| uses.has(Uses::invariant(x)));
            Vec::from_iter(sums.into_iter().filter(is_wanted).map(|sum| sum.term(dimension)))
        };
        let mut solve = |sums: Vec<Sum>| {
            let (mut system, mut found) = (system.clone(), Vec::new());
            system.rows.extend(terms(sums));
            alternatives(&mut reader, system, &mut { MOST_ALTERNATIVES }, &mut found);
            found
        };
        let without_gaps = solve(theorems::of_the_cone(cone));
        let mut with_a_gap = Vec::new();
        for rows in solve([theorems::linear(cone), premises.with_a_gap.clone()].concat()) {
            watch.tick(4 * WORK_OF_RANGE)?;
            let range = |invariant: Invariant| match uses.has(Uses::invariant(invariant)) {
                true => rows.extremes(slot_of(invariant, dimension)).unwrap_or_default(),
                false => Range::default(),
            };
            let tighter = rows.with(terms(theorems::of_products(cone, uses, &range)));
            with_a_gap.extend(tighter.filter(Inequalities::is_consistent));
        }
        Ok(Outline { dimension, without_gaps, with_a_gap })
    }

    /// Tells whether no semigroup at all fits the outline.
    pub fn is_empty(&self) -> bool {
        self.without_gaps.is_empty() && self.with_a_gap.is_empty()
    }

    /// Tells whether the cone itself, the semigroup without gaps, may fit the outline.
    pub fn allows_the_cone(&self) -> bool {
        !self.without_gaps.is_empty()
    }

    /// Tells whether no semigroup with a gap fits the outline.
    pub fn allows_no_gap(&self) -> bool {
        self.with_a_gap.is_empty()
    }

    /// Finds bounds on an invariant that is a number, or on the Frobenius number or multiplicity in
    /// N. An outline that turns out to be empty gives none.
    pub fn range(&self, invariant: Invariant, watch: &Watch) -> Result<Range> {
        let systems = Vec::from_iter(self.without_gaps.iter().chain(&self.with_a_gap));
        watch.tick(WORK_OF_RANGE * systems.len())?;
        let slot = slot_of(invariant, self.dimension);
        let ranges = Vec::from_iter(systems.iter().filter_map(|rows| rows.extremes(slot)));
        let ends = |side: usize| ranges.iter().map(|x| x[side]).collect::<Option<Vec<i64>>>();
        Ok([ends(0).and_then(|x| x.into_iter().min()), ends(1).and_then(|x| x.into_iter().max())])
    }

    /// Tells whether a sum is surely not negative on the semigroups of the outline that have a gap.
    pub fn implies(&self, sum: Sum) -> bool {
        let denial = theorems::at_most(sum, -1).term(self.dimension);
        let can_fail = |rows: &Inequalities| {
            rows.with(vec![denial.clone()]).is_some_and(|rows| rows.is_consistent())
        };
        !self.with_a_gap.iter().any(can_fail)
    }
}
