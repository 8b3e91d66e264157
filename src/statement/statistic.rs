//! A sum over points, written as weights and marks on a case.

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

/// A term in which each `count` and `sum` has clauses for its body, or their negation.
#[derive(Clone)]
pub struct Statistic {
    term: Term,
    slots: usize,
}

/// The case that a statistic is written on.
pub struct Ground<'a> {
    pub cone: &'a Arc<Cone>,
    pub numbering: &'a Numbering,
    /// If the statistic needs them: the possible gaps, and all that can be a generator.
    pub generators: Option<&'a Numbering>,
    pub states: &'a [State],
    pub ends: &'a Ends,
    pub watch: &'a Watch<'a>,
}

fn totals(term: &Term) -> impl Iterator<Item = (&Search, &Term, i64)> {
    term.others.iter().filter_map(|(operation, times)| match operation {
        Operation::Total(search, summand) => Some((&**search, summand, *times)),
        _ => None,
    })
}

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
    /// `None` if the term is not of that kind.
    pub(super) fn new(term: Term, slots: usize) -> Option<Statistic> {
        is_countable(&term).then_some(Statistic { term, slots })
    }

    /// Whether it depends on this one of the three ends.
    pub fn needs(&self, end: Invariant) -> bool {
        self.term.uses.invariants().any(|invariant| invariant.ends().contains(&end))
    }

    pub fn needs_generators(&self) -> bool {
        self.term.uses.sets().any(|set| set == FiniteSet::Generators)
    }

    /// Whether it needs no marks but those of generators, with which a count grows as a plain one does.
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

struct Marker<'a> {
    ground: &'a Ground<'a>,
    marks: Marks,
}

impl<'a> Marker<'a> {
    /// For more clauses beside those of a mark.
    fn writer(&self, mark: &Mark) -> Result<Writer<'a>> {
        let Ground { cone, numbering, states, watch, .. } = *self.ground;
        watch.tick(states.len() / 8 + 4 * mark.clauses.len())?;
        let mut case = Case { states: states.to_vec(), clauses: mark.clauses.clone() };
        for &(y, z) in &mark.splittings {
            case.clauses.push(&[Literal::gap(y), Literal::gap(z)])?;
        }
        Ok(Writer::resume(cone, numbering, case, watch))
    }

    /// Marks whose signed sum says that the point with this number is a generator, and `outer` holds.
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

    /// The mark that says that a possible gap is in the set, and `outer` holds.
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

    /// Adds the summand where the body holds of the present values, and `outer` does.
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

    /// Adds a term, times the weight of `outer`, where that holds.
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
