//! Shows that a problem has more than so many solutions, by counting only a few more than that.

use num_bigint::BigUint;

use super::answers::Counting;
use super::Counter;
use crate::clauses::case::{Case, State};
use crate::clauses::cube::Cutter;
use crate::engine::walk::backtrack::Backtrack;
use crate::engine::walk::offer::Told;
use crate::engine::walk::visitor::Gaps;
use crate::problem::cells::Form;
use crate::problem::Problem;
use crate::runtime::error::{go_on_if, stopped, Result};
use crate::runtime::watch::Watch;

/// The work that backtracking gets to find a solution to start from.
const START_SEARCH: u64 = 20_000_000;

impl Counting<'_> {
    /// The sorted gaps of the first solution of a case. They are none if that is hard to find.
    fn start_in(&self, problem: &Problem, case: &Case) -> Result<Vec<u16>> {
        let mut first = Vec::new();
        let mut keep = |gaps: &[u16]| {
            first = gaps.to_vec();
            go_on_if(false)
        };
        let visit = |watch: &Watch| {
            let backtrack = Backtrack::new(problem, self.options.instructions, watch);
            stopped(backtrack.visit(case.clone(), None, &mut Gaps::new(&mut keep as Told)))
        };
        self.watch.within(START_SEARCH, visit)?;
        first.sort_unstable();
        Ok(first)
    }

    /// Adds solutions of a problem with neither cells nor orbits to `total`, until that is past
    /// `bound` or has them all.
    fn add_solutions(&self, problem: &Problem, total: &mut BigUint, bound: &BigUint) -> Result<()> {
        let Counting { options, watch, .. } = *self;
        let (counter, mut cutter) =
            (Counter::new(true, options)?, Cutter::new(options.instructions));
        for index in 0..problem.case_count() {
            let Some(case) = problem.case(index, watch)? else { continue };
            // The first case with a solution may have far too many to count. So ever more of them
            // are counted: those that agree with its first in all but so many gaps.
            let is_first = *total == BigUint::ZERO;
            let start = if is_first { self.start_in(problem, &case)? } else { Vec::new() };
            let mut freed = 2;
            loop {
                let mut near = case.clone();
                let kept = &start[..start.len().saturating_sub(freed)];
                near.states[..kept.last().map_or(0, |&x| x.into())].fill(State::Element);
                kept.iter().for_each(|&x| near.states[usize::from(x)] = State::Gap);
                let cubes = Vec::from_iter(problem.cube_of(&near, &mut cutter, watch)?);
                let counts = counter.each(cubes, problem.genera(), watch)?;
                let sum = &*total + counts.iter().flatten().sum::<BigUint>();
                if sum > *bound || kept.is_empty() {
                    *total = sum;
                    break;
                }
                freed += freed / 2;
            }
            if *total > *bound {
                break;
            }
        }
        Ok(())
    }

    /// A number past `bound` that the size reaches, or `None` if the size is at most `bound`.
    pub fn size_past(&self, bound: u64) -> Result<Option<BigUint>> {
        let Counting { problem, options, watch, .. } = *self;
        let exactly = || Ok(Some(self.size()?).filter(|size| *size > bound.into()));
        if problem.has_tests() || problem.orbits.as_ref().is_some_and(|x| !x.is_whole()) {
            return exactly();
        }
        // No orbit is larger than the group.
        let (solutions, orbits) = problem.clone().without_orbits();
        let order = orbits.as_ref().map_or(1u8.into(), |x| x.action.symmetries.order());
        let groups = match problem.logic.has_cells() {
            true => solutions.groups_of_cells(Form::Hull, options, watch)?,
            false => vec![(1, solutions)],
        };
        let (mut total, most) = (BigUint::ZERO, (BigUint::from(bound) + 1u8) * &order - 1u8);
        for (_, group) in &groups {
            self.add_solutions(group, &mut total, &most)?;
            if total > most {
                return Ok(Some(total / order));
            }
        }
        if orbits.is_some() {
            exactly()
        } else {
            Ok(None)
        }
    }
}
