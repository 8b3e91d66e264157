//! Writes a formula as clauses on the open points of a case.

use super::evaluate::{Machine, Outcome};
use super::formula::{Formula, Kind, Search, Set, Values, Width};
use crate::algebra::cone::points::is_zero;
use crate::clauses::case::writer::Writer;
use crate::clauses::case::State;
use crate::runtime::limits;

/// Says that a formula has this truth.
type Claim<'f> = (&'f Formula, bool);

/// A disjunction in the making.
#[derive(Default)]
struct Clause<'f> {
    /// It holds if one of these is a gap, or one of those an element, or one of the claims holds.
    gaps: Vec<Option<u16>>,
    elements: Vec<Option<u16>>,
    claims: Vec<Claim<'f>>,
}

impl Clause<'_> {
    fn mark(&self) -> [usize; 3] {
        [self.gaps.len(), self.elements.len(), self.claims.len()]
    }

    fn go_back(&mut self, mark: [usize; 3]) {
        self.gaps.truncate(mark[0]);
        self.elements.truncate(mark[1]);
        self.claims.truncate(mark[2]);
    }
}

/// The machine's member must have as gaps all the points that can be gaps.
pub struct Grounder<'f, 'w, 'c> {
    writer: &'w mut Writer<'c>,
    clause: Clause<'f>,
    instances: usize,
}

impl<'f, 'w, 'c> Grounder<'f, 'w, 'c> {
    pub fn new(writer: &'w mut Writer<'c>) -> Self {
        Grounder { writer, clause: Clause::default(), instances: 0 }
    }

    /// Adds that a point of the cone is a gap, or is none. Like those below, it returns whether the
    /// clause then holds outright.
    fn add_literal(&mut self, x: &[i64], is_gap: bool) -> bool {
        let label = match x {
            [0] => None,
            [n] => self.writer.integer(*n as usize),
            _ => self.writer.numbering.number(x),
        };
        match (self.writer.state(label), is_gap) {
            (State::Open, true) => self.clause.gaps.push(label),
            (State::Open, false) => self.clause.elements.push(label),
            (state, _) => return (state == State::Gap) == is_gap,
        }
        false
    }

    /// Adds a conjunction of which only one part is not constant.
    fn add_all(
        &mut self,
        mut parts: impl FnMut(&mut Self, usize) -> Outcome<Option<bool>>,
    ) -> Outcome<bool> {
        let start = self.clause.mark();
        for index in 0.. {
            let mark = self.clause.mark();
            match parts(self, index)? {
                None => break,
                Some(true) => self.clause.go_back(mark),
                Some(false) if self.clause.mark() == mark => {
                    self.clause.go_back(start);
                    return Ok(false);
                }
                Some(false) => {}
            }
        }
        Ok(self.clause.mark() == start)
    }

    /// Adds that the variable of a search over the gaps is one, or is none.
    fn add_membership(&mut self, machine: &Machine, search: &Search, truth: bool) -> bool {
        match search.values {
            Values::Set(_) => self.add_literal(machine.values_of(search), truth),
            _ => truth,
        }
    }

    fn add(&mut self, machine: &mut Machine, (formula, truth): Claim<'f>) -> Outcome<bool> {
        let width = formula.width(truth);
        match (&formula.kind, truth) {
            _ if width == Width::Few(0) => Ok(machine.holds(formula)? == truth),
            (Kind::Not(inner), _) => self.add(machine, (inner, !truth)),
            (Kind::In(_, Set::Finite(_, Some(definition))), _) => {
                self.add(machine, (definition, truth))
            }
            (Kind::In(terms, set), _) => {
                let x = machine.point(terms)?;
                if !machine.is_in_cone(&x)? || matches!(set, Set::NonZeroElements) && is_zero(&x) {
                    return Ok(!truth);
                }
                Ok(self.add_literal(&x, matches!(set, Set::Finite(..)) == truth))
            }
            (Kind::And(parts), false) => {
                for part in parts {
                    if self.add(machine, (part, false))? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            (Kind::And(parts), true) if width == Width::Few(1) => self.add_all(|own, index| {
                parts.get(index).map(|part| own.add(machine, (part, true))).transpose()
            }),
            (Kind::Exists(search), true) => machine.each_value(search, false, &mut |machine| {
                self.add_all(|own, index| match index {
                    0 => Ok(Some(own.add_membership(machine, search, true))),
                    1 => own.add(machine, (&search.body, true)).map(Some),
                    _ => Ok(None),
                })
            }),
            _ => {
                self.clause.claims.push((formula, truth));
                Ok(false)
            }
        }
    }

    /// Writes the clauses for the disjunction so far together with this claim.
    pub fn post(&mut self, machine: &mut Machine, claim: Claim<'f>) -> Outcome<()> {
        let mark = self.clause.mark();
        self.instances += 1;
        machine.check(limits::INSTANCES.check_argument("where", self.instances))?;
        if !self.add(machine, claim)? {
            self.multiply_out(machine)?;
        }
        self.clause.go_back(mark);
        Ok(())
    }

    /// Each claim that is left is a conjunction, and each of its parts makes clauses of its own.
    fn multiply_out(&mut self, machine: &mut Machine) -> Outcome<()> {
        let Some(claim) = self.clause.claims.pop() else {
            return machine.check(self.writer.forbid(&self.clause.gaps, &self.clause.elements));
        };
        match &claim.0.kind {
            Kind::And(parts) => {
                parts.iter().try_for_each(|part| self.post(machine, (part, true)))?
            }
            Kind::Exists(search) => {
                _ = machine.each_value(search, false, &mut |machine| {
                    let mark = self.clause.mark();
                    if !self.add_membership(machine, search, false) {
                        self.post(machine, (&search.body, false))?;
                    }
                    self.clause.go_back(mark);
                    Ok(self.writer.is_refuted())
                })?
            }
            _ => unreachable!("nothing else is put off"),
        }
        self.clause.claims.push(claim);
        Ok(())
    }
}
