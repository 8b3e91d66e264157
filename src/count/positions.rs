//! The members at given positions in the walk's order, found by counting those before them.

use num_bigint::BigUint;

use super::Counter;
use crate::clauses::cube::{Cube, Cutter};
use crate::clauses::Rule;
use crate::error::Result;
use crate::limits;
use crate::options::Options;
use crate::problem::Problem;
use crate::watch::Watch;

/// For a problem of plain clauses.
pub struct Positions {
    pub problem: Problem,
    pub size: u64,
    /// For each case, the members up to its end.
    ends: Vec<u64>,
}

fn narrow(counts: &[BigUint]) -> Result<u64> {
    let size = u64::try_from(counts.iter().sum::<BigUint>()).unwrap_or(u64::MAX);
    limits::POSITIONS.check(size as usize).map(|()| size)
}

impl Positions {
    pub fn new(problem: &Problem, options: &Options, watch: &Watch) -> Result<Positions> {
        let counter = Counter::new(!problem.is_genus_free, options)?;
        let counts =
            counter.each(problem.cubes(options, watch)?.to_vec(), problem.genera(), watch)?;
        let (size, mut ends) = (narrow(&counts.concat())?, Vec::new());
        for case in &counts {
            ends.push(ends.last().unwrap_or(&0) + narrow(case)?);
        }
        Ok(Positions { problem: problem.clone(), size, ends })
    }

    /// Each position must be below the size.
    pub fn members(
        &self,
        positions: impl Iterator<Item = u64>,
        options: &Options,
        watch: &Watch,
    ) -> Result<Vec<Vec<u16>>> {
        let problem = &self.problem;
        let mut tickets: Vec<(u64, usize)> = positions.zip(0..).collect();
        tickets.sort_unstable();
        let mut members = vec![Vec::new(); tickets.len()];
        // Each cube with the position of its first member, and the tickets that fall in it.
        let mut stack: Vec<(Cube, u64, &[(u64, usize)])> = Vec::new();
        let (mut start, mut rest) = (0, &tickets[..]);
        for (cube, &end) in problem.cubes(options, watch)?.iter().zip(&self.ends) {
            let (own, later) = rest.split_at(rest.partition_point(|ticket| ticket.0 < end));
            stack.extend((!own.is_empty()).then(|| (cube.clone(), start, own)));
            (start, rest) = (end, later);
        }
        let counter = Counter::new(!problem.is_genus_free, options)?;
        let (mut cutter, mut engine) = (Cutter::new(options.instructions), counter.engine(watch));
        while let Some((cube, start, own)) = stack.pop() {
            watch.tick(cube.bytes())?;
            if cube.part.points() == 0 {
                own.iter().for_each(|ticket| members[ticket.1].clone_from(&cube.gaps));
                continue;
            }
            let [as_gap, as_element] = cutter.cut(&cube, Rule::Least);
            let mut middle = start;
            if let Some(Cube { gaps, part, budget }) = &as_gap {
                let least = problem.least_genus.saturating_sub(gaps.len());
                let counts = engine.count_whole(part, least, *budget)?;
                middle += narrow(counts.get(least..).unwrap_or_default())?;
            }
            let (early, late) = own.split_at(own.partition_point(|ticket| ticket.0 < middle));
            for (cube, start, own) in [(as_gap, start, early), (as_element, middle, late)] {
                stack.extend(cube.filter(|_| !own.is_empty()).map(|cube| (cube, start, own)));
            }
        }
        Ok(members)
    }
}
