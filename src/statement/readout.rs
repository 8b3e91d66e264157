//! Rewrites the columns of a tally, and the tests on its members, as arithmetic on a few numbers.
//!
//! Those numbers are invariants, and the values of `count`s and `sum`s. An engine can then tally
//! the members by those numbers alone, and the columns and tests are evaluated once for each row of
//! its tally, and not once for each member.

use super::column::{Column, Measure};
use super::conjunct::Conjunct;
use super::evaluate::Machine;
use super::formula::{slot_of, Formula, Kind, Operation, Set, Term, Uses, Values};
use super::statistic::Statistic;
use crate::algebra::cone::Cone;
use crate::algebra::invariant::{Invariant, INVARIANTS};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;
use crate::statement::member::{FiniteSet, Member};

/// Some columns and tests, as functions of the [`Numbers`] of a member.
pub struct Readout {
    dimension: usize,
    /// The invariants that are among the numbers.
    uses: Uses,
    /// The outermost `count`s and `sum`s, each with the number of slots that it needs. In
    /// [`Numbers`] their values follow those of the invariants.
    totals: Vec<(Term, usize)>,
    tests: Vec<Formula>,
    /// One term for each integer of a row, so a point has several.
    columns: Vec<Term>,
}

/// The values of the invariants and totals that a [`Readout`] reads. They belong to one member, or
/// to all the members that agree in them.
#[derive(Clone)]
pub struct Numbers(Vec<i64>);

/// The position in [`Numbers`] at which an invariant or a total is kept.
#[derive(Clone, Copy)]
pub struct Place(usize);

impl Numbers {
    /// Stores a number, or the coordinates of a point.
    pub fn set(&mut self, place: Place, value: &[i64]) {
        self.0[place.0..][..value.len()].copy_from_slice(value);
    }
}

impl Readout {
    /// Returns `None` if a test needs more of a member than numbers, as `7 in S` does, or if
    /// it is [opaque](Formula::opaque).
    pub fn new(columns: &[Column], tests: &[Conjunct], cone: &Cone) -> Option<Readout> {
        let (uses, totals, no_tests, no_columns) = Default::default();
        let mut readout = Readout {
            dimension: cone.dimension(),
            uses,
            totals,
            tests: no_tests,
            columns: no_columns,
        };
        for column in columns {
            let terms = match column {
                Column::Named(invariant) => (0..column.width(cone))
                    .map(|axis| readout.invariant(*invariant, axis))
                    .collect(),
                Column::Term(measure) => vec![readout.term(&measure.term, measure.slots)],
            };
            readout.columns.extend(terms);
        }
        for test in tests {
            if test.formula.is_opaque() {
                return None;
            }
            let formula = readout.formula(&test.formula, test.slots)?;
            readout.tests.push(formula);
        }
        Some(readout)
    }

    /// Notes that an invariant is read, and returns the term for one of its coordinates.
    fn invariant(&mut self, invariant: Invariant, axis: usize) -> Term {
        self.uses = self.uses | Uses::invariant(invariant);
        Term::slot(self.place(invariant).0 + axis)
    }

    /// Rewrites a term with a slot in the place of each total. A count of a whole finite set is
    /// read as the invariant that it is. The slots of the result may repeat and be out of order, so
    /// it is fit only to be evaluated.
    fn term(&mut self, term: &Term, slots: usize) -> Term {
        let mut own =
            Term { constant: term.constant, slots: term.slots.clone(), ..Term::default() };
        for &(slot, _) in &term.slots {
            self.uses = self.uses | Uses::invariant(INVARIANTS[slot / self.dimension]);
        }
        for (operation, times) in &term.others {
            let mut pair =
                |terms: &[Term; 2]| [self.term(&terms[0], slots), self.term(&terms[1], slots)];
            match operation {
                Operation::Product(terms) => {
                    own.others.push((Operation::Product(pair(terms)), *times))
                }
                Operation::Remainder(terms) => {
                    own.others.push((Operation::Remainder(pair(terms)), *times))
                }
                Operation::Gcd(terms) => own.others.push((Operation::Gcd(pair(terms)), *times)),
                Operation::Total(search, summand) => {
                    let is_size = matches!(&search.body.kind, Kind::And(parts) if parts.is_empty())
                        && summand.as_number() == Some(1);
                    let slot = match search.values {
                        Values::Set(FiniteSet::Gaps) if is_size => {
                            self.invariant(Invariant::Genus, 0)
                        }
                        Values::Set(FiniteSet::Generators) if is_size => {
                            self.invariant(Invariant::EmbeddingDimension, 0)
                        }
                        Values::Set(FiniteSet::PseudoFrobenius) if is_size => {
                            self.invariant(Invariant::Type, 0)
                        }
                        _ => {
                            self.totals.push((Term::of(operation.clone()), slots));
                            Term::slot(INVARIANTS.len() * self.dimension + self.totals.len() - 1)
                        }
                    };
                    own.slots.push((slot.slots[0].0, *times));
                }
            }
        }
        own
    }

    /// Rewrites each term of a test. Returns `None` if the test asks about the member's sets
    /// outside of a total.
    fn formula(&mut self, formula: &Formula, slots: usize) -> Option<Formula> {
        let mut terms =
            |terms: &[Term]| Vec::from_iter(terms.iter().map(|term| self.term(term, slots)));
        Some(Formula::new(match &formula.kind {
            Kind::Ascending { terms: own, is_strict } => {
                Kind::Ascending { terms: terms(own), is_strict: *is_strict }
            }
            Kind::Zero(own) => Kind::Zero(terms(own)),
            Kind::In(x, Set::Cone) => Kind::In(terms(x), Set::Cone),
            Kind::In(x, Set::List(list)) => {
                Kind::In(terms(x), Set::List(list.iter().map(|y| terms(y)).collect()))
            }
            Kind::Not(inner) => Kind::Not(self.formula(inner, slots)?.into()),
            Kind::And(parts) => Kind::And(
                parts.iter().map(|part| self.formula(part, slots)).collect::<Option<_>>()?,
            ),
            Kind::In(..) | Kind::Exists(_) | Kind::Saturated => return None,
        }))
    }

    /// Lists the invariants that must be known.
    pub fn invariants(&self) -> impl Iterator<Item = Invariant> {
        self.uses.invariants()
    }

    /// Tells whether all the numbers are invariants, with no other `count` or `sum` among them.
    pub fn is_named(&self) -> bool {
        self.totals.is_empty()
    }

    pub fn has_tests(&self) -> bool {
        !self.tests.is_empty()
    }

    pub fn place(&self, invariant: Invariant) -> Place {
        Place(slot_of(invariant, self.dimension))
    }

    /// Makes room for the numbers, with each set to 0.
    pub fn numbers(&self) -> Numbers {
        Numbers(vec![0; INVARIANTS.len() * self.dimension + self.totals.len()])
    }

    /// Returns a statistic for each number that does not follow from the genus, the Frobenius
    /// element and the multiplicity. If the count cannot find one of them, the error names it in
    /// words, for the plan.
    pub fn statistics(&self, cone: &Cone) -> std::result::Result<Vec<(Place, Statistic)>, String> {
        let named =
            self.invariants().filter(|invariant| invariant.ends().is_empty()).map(|invariant| {
                let measure = invariant
                    .definition()
                    .and_then(|text| Measure::new("text", text, cone, &Watch::none()).ok());
                let statistic =
                    measure.and_then(|measure| Statistic::new(measure.term, measure.slots));
                Ok((
                    self.place(invariant),
                    statistic.ok_or_else(|| format!("the {}", invariant.facts().title))?,
                ))
            });
        let others = self.totals.iter().zip(INVARIANTS.len() * self.dimension..).map(
            |((term, slots), slot)| {
                Ok((
                    Place(slot),
                    Statistic::new(term.clone(), *slots)
                        .ok_or("a count or sum whose body is not clauses")?,
                ))
            },
        );
        named.chain(others).collect()
    }

    /// Returns the coefficient of the number at `place` in the first column, or `None` if the
    /// column is not linear in that number. A mean of a linear column follows from the mean of the
    /// number.
    pub fn slope(&self, place: Place) -> Option<i64> {
        let (column, mut is_inner) = (&self.columns[0], false);
        let inner = Term { others: column.others.clone(), ..Term::default() };
        inner.each(&mut |term| is_inner |= term.slots.iter().any(|entry| entry.0 == place.0));
        let mut own = column.slots.iter().filter(|entry| entry.0 == place.0);
        own.try_fold(0i64, |sum, entry| sum.checked_add(entry.1)).filter(|_| !is_inner)
    }

    /// Tells whether the tests hold for these numbers. The member supplies only the cone, so any
    /// member will do.
    pub fn passes(&self, numbers: &mut Numbers, anyone: &Member, watch: &Watch) -> Result<bool> {
        watch.tick(16 * self.tests.len())?;
        Machine::run(anyone, &mut numbers.0, watch, |machine| {
            self.tests.iter().try_fold(true, |holds, test| Ok(holds && machine.holds(test)?))
        })
    }

    /// Returns the values of the columns for these numbers, or `None` if a test fails.
    pub fn row(
        &self,
        numbers: &mut Numbers,
        anyone: &Member,
        watch: &Watch,
    ) -> Result<Option<Vec<i64>>> {
        if !self.passes(numbers, anyone, watch)? {
            return Ok(None);
        }
        Machine::run(anyone, &mut numbers.0, watch, |machine| {
            self.columns.iter().map(|term| machine.term(term)).collect()
        })
        .map(Some)
    }

    /// Stores the values of the invariants. They come in the order of
    /// [`invariants`](Self::invariants), with each point as its coordinates.
    pub fn fill(&self, numbers: &mut Numbers, mut values: &[i64]) {
        for invariant in self.invariants() {
            let value;
            (value, values) =
                values.split_at(if invariant.is_point() { self.dimension } else { 1 });
            numbers.set(self.place(invariant), value);
        }
    }
}
