//! The members that meet a condition on a statistic, in order. Counts show where in the walk they
//! lie, so that only those stretches are visited.

use num_bigint::{BigInt, BigUint};

use super::sieve::Sieve;
use super::Attempt;
use crate::clauses::cube::{Cube, Cutter};
use crate::clauses::Rule;
use crate::engine::count::counters::Counters;
use crate::engine::count::statistics::{SignedTally, Tallier};
use crate::engine::count::weighted::WeightedCube;
use crate::engine::count::Counter;
use crate::engine::walk::visitor::{Gaps, Visitor};
use crate::engine::walk::Walker;
use crate::runtime::error::{go_on_if, stopped, Result};
use crate::runtime::watch::Watch;
use crate::statement::Ends;

/// To visit this many solutions takes about as long as a count.
const FEW_SOLUTIONS: u32 = 4000;
/// With no more open points than this, there are no more.
const FEW_POINTS: usize = 12;
/// A list visits a cube in which one solution in so many is a member.
const DENSITY: u32 = 8;

struct Guide<'a> {
    attempt: Attempt<'a>,
    tallier: Tallier<'a>,
    counter: Counter,
    cutter: Cutter,
}

impl Guide<'_> {
    fn members(&self, cube: &Cube) -> Result<BigUint> {
        let (genera, mut rows) = (self.attempt.problem.genera(), SignedTally::new());
        let piece =
            WeightedCube { cube: cube.clone(), weight: 1.into(), genera, ends: Ends::default() };
        self.tallier.add_rows(vec![piece], &mut rows, self.attempt.watch)?;
        Ok(rows.into_values().sum::<BigInt>().try_into().expect("a count"))
    }

    /// Whether the cube has few solutions, or at most `most`. Far more are not counted.
    fn is_short(&self, cube: &Cube, most: BigUint) -> Result<bool> {
        let Attempt { problem, watch, .. } = self.attempt;
        let count = |watch: &Watch| self.counter.each(vec![cube.clone()], problem.genera(), watch);
        let most = most.max(FEW_SOLUTIONS.into());
        let work = u64::try_from(&most).unwrap_or(u64::MAX).saturating_mul(256);
        Ok(cube.part.points() <= FEW_POINTS
            || watch
                .within(work, count)?
                .is_some_and(|counts| counts[0].iter().sum::<BigUint>() <= most))
    }
}

impl Attempt<'_> {
    fn guided<T>(&self, work: impl FnOnce(&mut Guide, &[Cube]) -> Result<T>) -> Result<T> {
        let (Attempt { problem, options, watch, .. }, readout) = (*self, self.counted_readout(&[]));
        assert!(!problem.logic.has_cells() && problem.orbits.is_none(), "the cubes are in order");
        // The plain counts are small, and need little of the memory.
        let small =
            crate::runtime::options::Options { memory: (options.bytes() / 16).max(1), ..*options };
        let counters = Counters::default();
        let (tallier, counter) = (
            Tallier::new(problem, &readout, (&counters, options), watch)?,
            Counter::new(true, &small)?,
        );
        let cutter = Cutter::new(options.instructions);
        work(
            &mut Guide { attempt: *self, tallier, counter, cutter },
            problem.cubes(options, watch)?,
        )
    }

    /// Visits solutions in order, among which are all the members, or all those after this one.
    pub(super) fn visit_guided(
        &self,
        after: Option<&[u16]>,
        visitor: &mut impl Visitor,
    ) -> Result<()> {
        let mut walker = Walker::new(self.problem, self.options, self.watch);
        self.guided(|guide, cubes| {
            let is_start = |cube: &Cube| after.is_none_or(|gaps| cube.admits(gaps));
            // Nothing is counted on the way to the start, so the work grows only as the visit goes on.
            let mut stack: Vec<_> = cubes
                .iter()
                .skip_while(|cube| !is_start(cube))
                .cloned()
                .map(|cube| (cube, None))
                .collect();
            stack.reverse();
            while stack.last().is_some_and(|top| top.0.part.points() > FEW_POINTS) {
                let (cube, _) = stack.remove(stack.len() - 1);
                let halves = Vec::from_iter(
                    guide
                        .cutter
                        .cut(&cube, Rule::Least)
                        .into_iter()
                        .flatten()
                        .skip_while(|half| !is_start(half)),
                );
                if halves.is_empty() {
                    break;
                }
                stack.extend(halves.into_iter().rev().map(|half| (half, None)));
            }
            if after.is_some() && !stack.is_empty() {
                walker.visit(&stack.remove(stack.len() - 1).0, after, visitor)?;
            }
            while let Some((cube, members)) = stack.pop() {
                let members: BigUint = members.map_or_else(|| guide.members(&cube), Ok)?;
                if members == BigUint::ZERO {
                    continue;
                } else if guide.is_short(&cube, &members * DENSITY)? {
                    walker.visit(&cube, None, visitor)?;
                    continue;
                }
                let [as_gap, as_element] = guide.cutter.cut(&cube, Rule::Least);
                let early =
                    as_gap.as_ref().map_or(Ok(BigUint::ZERO), |cube| guide.members(cube))?;
                stack.extend(as_element.map(|cube| (cube, Some(members - &early))));
                stack.extend(as_gap.map(|cube| (cube, Some(early))));
            }
            Ok(())
        })
    }

    /// The members at these positions, each of which must be below the size.
    pub fn guided_members_at(
        &self,
        positions: impl Iterator<Item = BigUint>,
    ) -> Result<Vec<Vec<u16>>> {
        let Attempt { problem, options, watch, .. } = *self;
        let mut tickets = Vec::from_iter(positions.zip(0..));
        tickets.sort_unstable();
        let (mut found, sieve) =
            (vec![Vec::new(); tickets.len()], Sieve::new(problem, true, options, watch)?);
        let (mut test, mut walker) = (sieve.test(), Walker::new(problem, options, watch));
        self.guided(|guide, cubes| {
            // Each entry has cubes in order, the position of their first member, and the tickets among them.
            let mut stack = vec![(cubes.to_vec(), BigUint::ZERO, &tickets[..])];
            while let Some((mut cubes, mut position, mut tickets)) = stack.pop() {
                if tickets.is_empty() {
                    continue;
                }
                let first = cubes.remove(0);
                if !cubes.is_empty() {
                    let end = &position + guide.members(&first)?;
                    let (early, late) =
                        tickets.split_at(tickets.partition_point(|ticket| ticket.0 < end));
                    stack.extend([(cubes, end, late), (vec![first], position, early)]);
                } else if !guide.is_short(&first, BigUint::from(FEW_SOLUTIONS) * tickets.len())? {
                    stack.push((
                        guide.cutter.cut(&first, Rule::Least).into_iter().flatten().collect(),
                        position,
                        tickets,
                    ));
                } else {
                    let keep = |gaps: &[u16]| {
                        if test(gaps, watch)? {
                            let here;
                            (here, tickets) = tickets
                                .split_at(tickets.partition_point(|ticket| ticket.0 == position));
                            here.iter().for_each(|ticket| found[ticket.1] = gaps.to_vec());
                            position += 1u8;
                        }
                        go_on_if(!tickets.is_empty())
                    };
                    assert!(
                        stopped(walker.visit(&first, None, &mut Gaps::new(keep)))?,
                        "the count has promised them"
                    );
                }
            }
            Ok(())
        })?;
        Ok(found)
    }
}
