//! Enforces the conditions other than the bounds, which are the decided points and the clauses of
//! one case. A clause that has only one way left to hold decides that point.

use super::labels::LabelSet;
use crate::clauses::case::numbering::Numbering;
use crate::clauses::case::{Case, State};
use crate::clauses::{Clauses, Literal};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// This many of the last gaps of a case get a clause for each of their splittings.
const SPLIT_GAPS: usize = 16;

/// The literal which says that the point `label` is a gap, or that it is an element.
pub fn literal(label: usize, is_gap: bool) -> Literal {
    if is_gap {
        Literal::gap(label as u16)
    } else {
        Literal::element(label as u16)
    }
}

/// The points that are gaps, and those that are elements, in every member below a node.
#[derive(Clone)]
pub struct Known {
    pub gaps: LabelSet,
    pub elements: LabelSet,
}

impl Known {
    fn holds(&self, literal: Literal) -> bool {
        if literal.is_gap() { &self.gaps } else { &self.elements }.contains(literal.label().into())
    }

    fn record(&mut self, literal: Literal) {
        if literal.is_gap() { &mut self.gaps } else { &mut self.elements }
            .insert(literal.label().into());
    }
}

/// The clauses of one case, arranged to find their consequences. It never changes, so all threads
/// share it, and each node has its own [`Known`].
pub struct Propagator {
    clauses: Clauses,
    /// For each literal, by its index, the positions of the clauses that have it.
    occurrences: Vec<Vec<u32>>,
}

/// What a case asks at the root of the search.
pub enum Start {
    /// The case asks nothing, so the nodes need no [`Known`].
    Anything,
    /// The case has no solution.
    Contradiction,
    /// The case has clauses or decided points, and this much follows from them.
    Given(Known),
}

impl Propagator {
    pub fn new(case: Case, numbering: &Numbering, watch: &Watch) -> Result<(Propagator, Start)> {
        let gaps = case.labels(State::Gap).map(Literal::gap);
        let mut units: Vec<_> =
            gaps.chain(case.labels(State::Element).map(Literal::element)).collect();
        let Case { states, mut clauses } = case;
        // The searches add elements up, and so would come late to a gap that is such a sum. The
        // last gaps are enough, since what is added here only saves time.
        let is_gap = |x: u16| states[usize::from(x)] == State::Gap;
        for gap in (0..states.len() as u16).rev().filter(|&x| is_gap(x)).take(SPLIT_GAPS) {
            watch.tick(numbering.summands(gap.into()).len())?;
            for (y, z) in
                numbering.splittings(gap.into()).filter(|&(y, z)| !is_gap(y) && !is_gap(z))
            {
                clauses.push(&[y, z].map(Literal::gap)[usize::from(y == z)..])?;
            }
        }
        let mut occurrences = vec![Vec::new(); 2 * numbering.len()];
        for (clause, index) in clauses.iter().zip(0..) {
            watch.tick(clause.len())?;
            clause.iter().for_each(|literal| occurrences[literal.index()].push(index));
            units.extend(clause.first().filter(|_| clause.len() == 1));
        }
        let is_void = clauses.is_empty() && units.is_empty();
        let has_empty_clause = clauses.iter().any(<[Literal]>::is_empty);
        let propagator = Propagator { clauses, occurrences };
        let nothing = LabelSet::new(numbering.len());
        let mut known = Known { gaps: nothing.clone(), elements: nothing };
        let start = if is_void {
            Start::Anything
        } else if !has_empty_clause && propagator.assume(&mut known, units, watch)? {
            Start::Given(known)
        } else {
            Start::Contradiction
        };
        Ok((propagator, start))
    }

    /// Adds the `literals` and their consequences to `known`, and returns false at a contradiction.
    /// Once every point is decided, the result is true exactly if the case holds.
    pub fn assume(
        &self,
        known: &mut Known,
        literals: impl IntoIterator<Item = Literal>,
        watch: &Watch,
    ) -> Result<bool> {
        let mut waiting = smallvec::SmallVec::<[Literal; 32]>::new();
        let mut literals = literals.into_iter();
        while let Some(literal) = waiting.pop().or_else(|| literals.next()) {
            if known.holds(literal) {
                continue;
            }
            if known.holds(!literal) {
                return Ok(false);
            }
            known.record(literal);
            let weakened = &self.occurrences[(!literal).index()];
            watch.tick(1 + weakened.len())?;
            for &index in weakened {
                let clause = self.clauses.get(index as usize).iter().copied();
                let mut ways = clause.filter(|way| !known.holds(!*way));
                match ways.next() {
                    None => return Ok(false),
                    Some(way) if ways.next().is_none() => waiting.push(way),
                    Some(_) => {}
                }
            }
        }
        Ok(true)
    }
}
