//! Writes a `count` or a `sum` as marks on a case, so that the count can tally by it without a
//! visit.
//!
//! A mark is a weight and some clauses. The value of the term on a solution is the sum of the
//! weights of the marks whose clauses it meets. Section 13 of doc/method.md explains how they are
//! counted.

use std::sync::Arc;

use super::clauses::Grounder;
use super::conjunct::{slots_at, Ends};
use super::evaluate::{Machine, Outcome};
use super::formula::{Operation, Search, Term, Values, Width};
use crate::algebra::cone::Cone;
use crate::algebra::invariant::Invariant;
use crate::clauses::case::marks::{fitting, Mark, Marks};
use crate::clauses::case::numbering::Numbering;
use crate::clauses::case::writer::Writer;
use crate::clauses::case::{Case, State};
use crate::clauses::{Clauses, Literal};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;
use crate::statement::member::{FiniteSet, Member};

/// A term that can be written as marks. It is linear in its `count`s and `sum`s, and the body of
/// each is a set of clauses, or the negation of one.
#[derive(Clone)]
pub struct Statistic {
    term: Term,
    slots: usize,
}

/// The case that a statistic is written on, with all that is needed to read its points.
pub struct Ground<'a> {
    pub cone: &'a Arc<Cone>,
    pub numbering: &'a Numbering,
    /// A numbering of the possible gaps and of all the points that can be generators. It is there
    /// only if the statistic [needs it](Statistic::needs_generators).
    pub generators: Option<&'a Numbering>,
    /// For each label, whether the point is a gap, an element or still open.
    pub states: &'a [State],
    pub ends: &'a Ends,
    pub watch: &'a Watch<'a>,
}

/// Lists the outermost totals that a term adds up, each as its search, its summand and its
/// coefficient.
fn totals(term: &Term) -> impl Iterator<Item = (&Search, &Term, i64)> {
    term.others.iter().filter_map(|(operation, times)| match operation {
        Operation::Total(search, summand) => Some((&**search, summand, *times)),
        _ => None,
    })
}

/// Tells whether a term can be a [`Statistic`]. Beside the form of the bodies, this needs every
/// loop to be one that can be run without knowing the member.
fn is_countable(term: &Term) -> bool {
    let is_plain = |operation: &Operation| match operation {
        Operation::Total(..) => true,
        _ => Term::of(operation.clone()).uses.are_ends(),
    };
    let is_listed = |search: &Search| match &search.values {
        Values::Nests(nests) => {
            nests.iter().flat_map(|nest| &nest.anchors).all(|anchor| anchor.1 == FiniteSet::Gaps)
        }
        _ => search.own_terms().iter().all(|term| term.uses.are_ends()),
    };
    term.uses.invariants().all(|invariant| !invariant.ends().is_empty())
        && term.others.iter().all(|other| is_plain(&other.0))
        && totals(term).all(|(search, summand, _)| {
            let has_clauses = |truth| search.body.width(truth) < Width::Beyond;
            is_listed(search) && (has_clauses(true) || has_clauses(false)) && is_countable(summand)
        })
}

impl Statistic {
    /// Returns `None` if the term cannot be written as marks.
    pub(super) fn new(term: Term, slots: usize) -> Option<Statistic> {
        is_countable(&term).then_some(Statistic { term, slots })
    }

    /// Tells whether the term uses an invariant that follows from `end`, which is one of the three
    /// [`Ends`].
    pub fn needs(&self, end: Invariant) -> bool {
        self.term.uses.invariants().any(|invariant| invariant.ends().contains(&end))
    }

    /// Tells whether [`Ground::generators`] must be given.
    pub fn needs_generators(&self) -> bool {
        self.term.uses.sets().any(|set| set == FiniteSet::Generators)
    }

    /// Tells whether each mark speaks of a single point, or says that a point is a generator. With
    /// only such marks, the work of a count grows about as that of a plain one does.
    pub fn is_light(&self) -> bool {
        totals(&self.term).all(|(search, summand, _)| {
            let most = match search.values {
                Values::Set(FiniteSet::Gaps | FiniteSet::Generators) => Width::Few(0),
                Values::Set(_) => return false,
                _ => Width::Few(1),
            };
            search.body.width(true) <= most && summand.uses.are_ends()
        })
    }

    /// Writes the marks for one case.
    pub fn marks(&self, ground: &Ground) -> Result<Marks> {
        let mut possible = Member::among(ground.cone, ground.numbering);
        let labels = (0..).zip(ground.states).filter(|x| *x.1 != State::Element).map(|x| x.0);
        possible.read(&Vec::from_iter(labels));
        possible.prepare(FiniteSet::Gaps, ground.watch)?;
        let slots = &mut slots_at(self.term.uses, self.slots, ground.ends, ground.cone.dimension());
        let mut marker = Marker { ground, marks: Marks::new(ground.states.len()) };
        let always = Mark { weight: 1, ..Mark::default() };
        Machine::run(&possible, slots, ground.watch, |machine| {
            marker.add(machine, &self.term, &always)
        })?;
        Ok(marker.marks)
    }
}

/// Collects the marks of one statistic. Its methods take an `outer` mark, which has the clauses and
/// the product of the weights of the totals around the present one.
struct Marker<'a> {
    ground: &'a Ground<'a>,
    marks: Marks,
}

impl<'a> Marker<'a> {
    /// Opens a writer on the case with the clauses of a mark, so that more can be added to them.
    fn writer(&self, mark: &Mark) -> Result<Writer<'a>> {
        let Ground { cone, numbering, states, watch, .. } = *self.ground;
        watch.tick(states.len() / 8 + 4 * mark.clauses.len())?;
        let mut case = Case { states: states.to_vec(), clauses: mark.clauses.clone() };
        for &(y, z) in &mark.splittings {
            case.clauses.push(&[Literal::gap(y), Literal::gap(z)])?;
        }
        Ok(Writer::resume(cone, numbering, case, watch))
    }

    /// Makes marks whose weights add up to that of `outer` where that holds and the point is a
    /// generator, and elsewhere to 0. `x` is the point's number in `generators`.
    fn as_generator(&self, generators: &Numbering, x: usize, outer: &Mark) -> Result<Vec<Mark>> {
        let label = |x: u16| self.ground.numbering.number(&generators.points[x.into()]);
        let (own, mut writer, mut splittings) = (label(x as u16), self.writer(outer)?, Vec::new());
        for (y, z) in generators.splittings(x).map(|(y, z)| (label(y), label(z))) {
            match (y, z, [writer.state(y), writer.state(z)]) {
                (Some(y), Some(z), [State::Open, State::Open]) if y != z => splittings.push((y, z)),
                _ => writer.forbid(&[y, z], &[])?,
            }
        }
        // A point has a gap in each splitting exactly if it is a generator or a gap. The count does
        // better with that difference than with a mark that needs the point to be an element.
        let is_difference = writer.state(own) == State::Open
            && outer.clauses.is_empty()
            && outer.splittings.is_empty();
        let mut marks = Vec::new();
        match own.filter(|_| is_difference && !writer.is_refuted()) {
            Some(x) => {
                let mut clauses = Clauses::default();
                clauses.push(&[Literal::gap(x)])?;
                marks.push(Mark {
                    weight: fitting(outer.weight.checked_neg())?,
                    clauses,
                    ..Mark::default()
                });
            }
            None => writer.forbid(&[], &[own])?,
        }
        marks.extend(writer.finish().map(|case| Mark {
            weight: outer.weight,
            clauses: case.clauses,
            splittings,
        }));
        Ok(marks)
    }

    /// Makes the mark that says that `outer` holds and the possible gap `x` lies in a set of gaps.
    /// There is none if that is impossible in this case.
    fn as_gap(&self, set: FiniteSet, x: u16, outer: &Mark) -> Result<Vec<Mark>> {
        let mut writer = self.writer(outer)?;
        writer.forbid(&[Some(x)], &[])?;
        for (s, sum) in self.ground.numbering.sums(x.into()).filter(|_| set != FiniteSet::Gaps) {
            writer.forbid(&[Some(s)], &[Some(sum)])?;
            if s == x && set == FiniteSet::SpecialGaps {
                writer.forbid(&[], &[Some(sum)])?;
            }
        }
        Ok(Vec::from_iter(writer.finish().map(|case| Mark {
            weight: outer.weight,
            clauses: case.clauses,
            ..Mark::default()
        })))
    }

    /// Adds the marks of the summand, for the solutions in which `outer` holds and the present
    /// values are a witness. If only the negation of the body is clauses, it adds the summand for
    /// all solutions, and subtracts it where the negation holds.
    fn add_witness(
        &mut self,
        machine: &mut Machine,
        (search, summand): (&Search, &Term),
        outer: &Mark,
    ) -> Outcome<()> {
        if search.body.width(true) == Width::Few(0) {
            return if machine.holds(&search.body)? {
                self.add(machine, summand, outer)
            } else {
                Ok(())
            };
        }
        let (truth, mut writer) =
            (search.body.width(true) < Width::Beyond, machine.check(self.writer(outer))?);
        Grounder::new(&mut writer).post(machine, (&search.body, truth))?;
        if !truth {
            self.add(machine, summand, outer)?;
        }
        let weight =
            machine.check(fitting(outer.weight.checked_mul(if truth { 1 } else { -1 })))?;
        let Some(case) = writer.finish() else { return Ok(()) };
        self.add(machine, summand, &Mark { weight, clauses: case.clauses, ..Mark::default() })
    }

    /// Adds the marks of a term times the weight of `outer`, for the solutions in which `outer`
    /// holds.
    fn add(&mut self, machine: &mut Machine, term: &Term, outer: &Mark) -> Outcome<()> {
        let others = term.others.iter().filter(|other| !matches!(other.0, Operation::Total(..)));
        let plain = Term {
            constant: term.constant,
            slots: term.slots.clone(),
            others: others.cloned().collect(),
            uses: term.uses,
        };
        let times = |factor| {
            Ok(Mark { weight: fitting(outer.weight.checked_mul(factor))?, ..outer.clone() })
        };
        let value = machine.term(&plain)?;
        machine.check(times(value).and_then(|mark| self.marks.add(mark)))?;
        for (search, summand, factor) in totals(term) {
            let outer = &machine.check(times(factor))?;
            let Values::Set(set) = search.values else {
                machine.each_value(search, true, &mut |machine| {
                    self.add_witness(machine, (search, summand), outer).map(|()| false)
                })?;
                continue;
            };
            let generators = self.ground.generators.filter(|_| set == FiniteSet::Generators);
            for (x, point) in generators.unwrap_or(self.ground.numbering).points.iter().enumerate()
            {
                let marks = match generators {
                    Some(generators) => self.as_generator(generators, x, outer),
                    None => self.as_gap(set, x as u16, outer),
                };
                for mark in machine.check(marks)? {
                    machine.set_values(search, point);
                    self.add_witness(machine, (search, summand), &mark)?;
                }
            }
        }
        Ok(())
    }
}
