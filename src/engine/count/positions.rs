//! The members at given positions in the walk's order, found by counting those before them.

use std::rc::Rc;

use num_bigint::{BigInt, BigUint};

use super::plain::PlainCount;
use super::Counter;
use crate::clauses::cube::{Cube, Cutter};
use crate::engine::traits::Index;
use crate::problem::{cells::Form, Problem};
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// A cell as a cube, whose solutions of at least some genus count `weight` times.
#[derive(Clone)]
struct Term {
    weight: i64,
    least_genus: usize,
    cube: Rc<Cube>,
}

/// A position, and the number of the draw that has it.
type Ticket = (BigInt, usize);

/// The members of a case that agree on the labels before `next`, and the tickets that fall there.
struct Branch<'a> {
    terms: Vec<Term>,
    next: u16,
    /// The position of the first of them.
    start: BigInt,
    tickets: &'a [Ticket],
}

/// The index of a problem that has neither tests nor orbits. To find a position it decides the
/// least open point, and counts the members that have it as a gap, since those come first.
pub struct Positions {
    problem: Problem,
    size: BigUint,
    /// Whether the counts must keep the genera apart.
    is_graded: bool,
    /// The cells of each case, with the number of members up to its end.
    cases: Vec<(Vec<Term>, BigInt)>,
}

impl Term {
    fn count(&self, plain: &mut PlainCount, is_graded: bool) -> Result<BigInt> {
        let Cube { gaps, part, budget } = &*self.cube;
        let least = if is_graded { self.least_genus.saturating_sub(gaps.len()) } else { 0 };
        let counts = plain.count_whole(part, least, *budget)?;
        Ok(BigInt::from(counts.iter().skip(least).sum::<BigUint>()) * self.weight)
    }

    /// Keeps the solutions in which the label is a gap, or else those in which it is an element.
    fn with(&self, x: u16, is_gap: bool, cutter: &mut Cutter) -> Option<Term> {
        if self.cube.part.labels.binary_search(&x).is_err() {
            return (self.cube.gaps.contains(&x) == is_gap).then(|| self.clone());
        }
        let decided = [x];
        let (gaps, elements) = decided.split_at(usize::from(is_gap));
        let cube = cutter.decide(&self.cube, gaps, elements)?;
        let can_reach = cube.gaps.len() + cube.part.points() >= self.least_genus;
        can_reach.then(|| Term { cube: cube.into(), ..*self })
    }
}

impl Positions {
    pub fn new(problem: &Problem, options: &Options, watch: &Watch) -> Result<Positions> {
        let (mut cutter, mut bytes) = (Cutter::new(options.instructions), 0);
        let (mut cases, mut is_graded) = (Vec::new(), !problem.is_genus_free());
        for index in 0..problem.case_count() {
            let mut terms = Vec::new();
            problem.cells(index, Form::Signed, watch, &mut |cell| {
                is_graded |= cell.genera != problem.genera();
                let cube = problem.cube_of_cell(&cell, &mut cutter, watch)?;
                bytes += cube.as_ref().map_or(0, Cube::bytes);
                terms.extend(cube.map(|cube| Term {
                    weight: cell.weight,
                    least_genus: cell.genera.0,
                    cube: cube.into(),
                }));
                limits::WORKING_BYTES.check(bytes)
            })?;
            cases.push((terms, BigInt::ZERO));
        }
        let cubes = cases.iter().flat_map(|case| &case.0).map(|term| Cube::clone(&term.cube));
        let counts =
            Counter::new(is_graded, options)?.each(cubes.collect(), problem.genera(), watch)?;
        let (mut counts, mut size) = (counts.iter(), BigInt::ZERO);
        for (terms, end) in &mut cases {
            for (term, counts) in terms.iter().zip(&mut counts) {
                size += BigInt::from(counts.iter().skip(term.least_genus).sum::<BigUint>())
                    * term.weight;
            }
            end.clone_from(&size);
        }
        Ok(Positions {
            problem: problem.clone(),
            size: size.try_into().expect("a count"),
            is_graded,
            cases,
        })
    }
}

impl Index for Positions {
    fn problem(&self) -> &Problem {
        &self.problem
    }

    fn size(&self) -> &BigUint {
        &self.size
    }

    fn members(
        &self,
        positions: Vec<BigUint>,
        options: &Options,
        watch: &Watch,
    ) -> Result<Vec<Vec<u16>>> {
        let mut tickets: Vec<Ticket> = positions.into_iter().map(BigInt::from).zip(0..).collect();
        tickets.sort_unstable();
        let (mut members, mut stack) = (vec![Vec::new(); tickets.len()], Vec::new());
        let (mut start, mut rest) = (BigInt::ZERO, &tickets[..]);
        for (terms, end) in &self.cases {
            let (tickets, later) = rest.split_at(rest.partition_point(|ticket| ticket.0 < *end));
            stack.push(Branch { terms: terms.clone(), next: 0, start, tickets });
            (start, rest) = (end.clone(), later);
        }
        let counter = Counter::new(self.is_graded, options)?;
        let (mut cutter, mut plain) =
            (Cutter::new(options.instructions), counter.plain_count(watch));
        while let Some(Branch { terms, next, start, tickets }) = stack.pop() {
            if tickets.is_empty() {
                continue;
            }
            watch.tick(terms.iter().map(|term| term.cube.bytes()).sum())?;
            let later =
                terms.iter().flat_map(|term| term.cube.gaps.iter().chain(&term.cube.part.labels));
            let Some(&x) = later.filter(|&&x| x >= next).min() else {
                tickets.iter().for_each(|ticket| members[ticket.1].clone_from(&terms[0].cube.gaps));
                continue;
            };
            let [as_gap, as_element] = [true, false].map(|is_gap| {
                Vec::from_iter(terms.iter().filter_map(|term| term.with(x, is_gap, &mut cutter)))
            });
            let (mut middle, mut early) = (start.clone(), tickets.len());
            if !as_element.is_empty() {
                for term in &as_gap {
                    middle += term.count(&mut plain, self.is_graded)?;
                }
                early = tickets.partition_point(|ticket| ticket.0 < middle);
            }
            stack.push(Branch { terms: as_gap, next: x + 1, start, tickets: &tickets[..early] });
            stack.push(Branch {
                terms: as_element,
                next: x + 1,
                start: middle,
                tickets: &tickets[early..],
            });
        }
        Ok(members)
    }
}
