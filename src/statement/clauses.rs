//! Writes a formula as clauses on the open points of a case.
//!
//! This is called *grounding*: each variable is given all its values in turn, so that only claims
//! about fixed points are left. A disjunction of such claims is a clause, and a disjunction that
//! has conjunctions among its parts is multiplied out.

use super::evaluate::{Machine, Outcome};
use super::formula::{Formula, Kind, Search, Set, Values, Width};
use crate::algebra::cone::points::is_zero;
use crate::clauses::case::writer::Writer;
use crate::clauses::case::State;
use crate::runtime::limits;

/// The claim that a formula has the given truth.
type Claim<'f> = (&'f Formula, bool);

/// A disjunction that is being built. It holds if a point in `gaps` is a gap, or a point in
/// `elements` is an element, or one of the claims holds.
#[derive(Default)]
struct Clause<'f> {
    /// The labels of open points, in the form that the writer takes.
    gaps: Vec<Option<u16>>,
    elements: Vec<Option<u16>>,
    /// Conjunctions that have been put off, because they make several clauses.
    claims: Vec<Claim<'f>>,
}

impl Clause<'_> {
    /// Notes how long the three lists are, so that [`go_back`](Self::go_back) can drop what is
    /// added later.
    fn mark(&self) -> [usize; 3] {
        [self.gaps.len(), self.elements.len(), self.claims.len()]
    }

    fn go_back(&mut self, mark: [usize; 3]) {
        self.gaps.truncate(mark[0]);
        self.elements.truncate(mark[1]);
        self.claims.truncate(mark[2]);
    }
}

/// The state of writing one formula as clauses. Its methods take a machine whose member has as gaps
/// all the points that can be gaps, so that a loop over the gaps meets every possible one.
pub struct Grounder<'f, 'w, 'c> {
    writer: &'w mut Writer<'c>,
    clause: Clause<'f>,
    /// The number of claims that have been written out, which is held to a limit.
    instances: usize,
}

impl<'f, 'w, 'c> Grounder<'f, 'w, 'c> {
    pub fn new(writer: &'w mut Writer<'c>) -> Self {
        Grounder { writer, clause: Clause::default(), instances: 0 }
    }

    /// Adds to the clause that a point of the cone is a gap, or that it is not. Like the other
    /// methods that add, it returns whether the clause then holds outright, and so need not be
    /// written.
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

    /// Adds a conjunction in which at most one part is not constant. `parts` adds the part with the
    /// given index, and gives `None` after the last one.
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

    /// Adds that the present value of a search's variable lies in its set, or that it does not.
    /// That is open only for a search over the gaps.
    fn add_membership(&mut self, machine: &Machine, search: &Search, truth: bool) -> bool {
        match search.values {
            Values::Set(_) => self.add_literal(machine.values_of(search), truth),
            _ => truth,
        }
    }

    /// Adds a claim to the clause. One that makes several clauses is put off.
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

    /// Writes the clauses that say that the disjunction so far holds, or else this claim does.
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

    /// Writes the disjunction. Each claim that was put off is a conjunction, and each of its parts
    /// makes clauses of its own with the rest of the disjunction.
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
