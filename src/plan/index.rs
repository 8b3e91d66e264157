//! Finds the members at given positions by way of sizes, with any engine.
//!
//! A cube is cut at its least open point, and the size of the first half says in which half a
//! position lies. Once a cube is quick to visit, the visit finds the member itself.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::guide::{patiently, streamer, subject_of, Cubes, FEW_POINTS, LEAST_VISIT};
use crate::clauses::case::Case;
use crate::clauses::cube::Cube;
use crate::engine::listing::{each_streamed, Listing};
use crate::engine::subject::{Attempt, Subject};
use crate::engine::traits::{Index, Visits};
use crate::problem::Problem;
use crate::runtime::error::{Error, Result};
use crate::runtime::limits;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// The least work of telling one member.
const WORK_PER_MEMBER: f64 = 50.0;

/// A position, and the number of the draw that asks for it.
type Ticket = (BigUint, usize);

/// An index that finds the members at some positions by the sizes of cubes, and short visits.
pub struct GuidedIndex {
    subject: Subject,
    problem: Problem,
    size: BigUint,
    /// The work that the size took.
    work: u64,
    /// Whether the sizes of small cubes are worth finding. Otherwise all the members are visited.
    is_divisible: bool,
}

/// The search for the members at some positions.
struct Locating<'a> {
    attempt: Attempt<'a>,
    streamer: &'a dyn Visits,
    cubes: Cubes,
    /// The member for each draw.
    found: Vec<Vec<u16>>,
}

impl Locating<'_> {
    /// Visits a subject whose first member is at `start`, until it has met these tickets or needs
    /// more than `limit`. Returns whether it has met them all.
    fn visit(
        &mut self,
        subject: &Subject,
        start: &BigUint,
        mut tickets: &[Ticket],
        limit: f64,
    ) -> Result<bool> {
        let (attempt, mut position) = (Attempt { subject, ..self.attempt }, start.clone());
        let keep = |gaps: &[u16]| {
            let here;
            (here, tickets) =
                tickets.split_at(tickets.partition_point(|ticket| ticket.0 == position));
            here.iter().for_each(|ticket| self.found[ticket.1] = gaps.to_vec());
            position += 1u8;
            !tickets.is_empty()
        };
        let met = patiently(attempt.watch, (limit, true), |_, watch| {
            let stream =
                |listing: &mut Listing| self.streamer.stream(Attempt { watch, ..attempt }, listing);
            each_streamed(attempt.problem()?, usize::MAX, keep, stream)
        })?;
        assert!(met != Some(false), "the size has promised a member at each position");
        Ok(met.is_some())
    }

    /// Meets the tickets in a case, whose first member is at `start`.
    fn in_case(
        &mut self,
        (case, root): (&Case, Cube),
        start: BigUint,
        tickets: &[Ticket],
    ) -> Result<()> {
        let mut stack = vec![(root, start, tickets, self.cubes.last_work)];
        while let Some((cube, start, tickets, work)) = stack.pop() {
            let Some(last) = tickets.last() else { continue };
            // Each ticket would otherwise cost about as much in sizes as this cube did.
            let is_small = cube.part.points() <= FEW_POINTS;
            let limit = work.max(LEAST_VISIT) as f64 * (tickets.len() as f64).sqrt();
            let distance = (&last.0 - &start).to_f64().unwrap_or(f64::INFINITY);
            let subject = &subject_of(self.attempt, case, &cube)?;
            if (is_small || distance * WORK_PER_MEMBER < limit)
                && self.visit(
                    subject,
                    &start,
                    tickets,
                    if is_small { f64::INFINITY } else { limit },
                )?
            {
                continue;
            }
            let mut halves = self.cubes.halves(&cube, self.attempt.watch)?;
            let (late, early) = (halves.pop(), halves.pop());
            let (mut middle, mut work) = (start.clone(), work);
            if let Some(early) = &early {
                middle += self.size(case, early)?;
                work = self.cubes.last_work.max(work / 2);
            }
            let (before, after) =
                tickets.split_at(tickets.partition_point(|ticket| ticket.0 < middle));
            stack.extend(late.map(|cube| (cube, middle, after, work)));
            stack.extend(early.map(|cube| (cube, start, before, self.cubes.last_work)));
        }
        Ok(())
    }

    fn size(&mut self, case: &Case, cube: &Cube) -> Result<BigUint> {
        let subject = &subject_of(self.attempt, case, cube)?;
        Ok(self.cubes.size(Attempt { subject, ..self.attempt }, f64::INFINITY)?.unwrap_or_default())
    }
}

impl GuidedIndex {
    /// The index of a subject with this size, which took so much work to find.
    pub fn new(attempt: Attempt, size: BigUint, work: u64, is_divisible: bool) -> Result<Self> {
        let problem = attempt.problem()?.clone();
        let is_divisible = is_divisible && problem.orbits.is_none();
        if !is_divisible && size > limits::VISITS.into() {
            return Err(Error::TooMany(format!(
                "<F> has {size} members, and more than 10^12 are too many to visit. A visit is needed \
                 since no count finds the member at a position here. Use a further condition"
            )));
        }
        let subject = Subject::of_problem(&attempt.subject.request, problem.clone());
        Ok(GuidedIndex { subject, problem, size, work, is_divisible })
    }
}

impl Index for GuidedIndex {
    fn problem(&self) -> &Problem {
        &self.problem
    }

    fn size(&self) -> &BigUint {
        &self.size
    }

    fn members(&self, at: Vec<BigUint>, options: &Options, watch: &Watch) -> Result<Vec<Vec<u16>>> {
        let (problem, mut tickets) = (&self.problem, Vec::from_iter(at.into_iter().zip(0..)));
        tickets.sort_unstable();
        let attempt = Attempt { subject: &self.subject, options, watch, caches: None };
        let (cubes, found) = (
            Cubes { last_work: self.work, ..Cubes::new(options) },
            vec![Vec::new(); tickets.len()],
        );
        let mut locating = Locating { attempt, streamer: streamer(attempt)?.0, cubes, found };
        let (mut start, mut rest) = (BigUint::ZERO, &tickets[..]);
        if !self.is_divisible && !rest.is_empty() {
            locating.visit(&self.subject, &start, std::mem::take(&mut rest), f64::INFINITY)?;
        }
        for index in 0..problem.case_count() {
            if rest.is_empty() {
                break;
            }
            let Some(case) = problem.case(index, watch)? else { continue };
            let Some(root) = problem.cube_of(&case, &mut locating.cubes.cutter, watch)? else {
                continue;
            };
            let is_last = index + 1 == problem.case_count();
            let end =
                if is_last { self.size.clone() } else { &start + locating.size(&case, &root)? };
            let own;
            (own, rest) = rest.split_at(rest.partition_point(|ticket| ticket.0 < end));
            locating.in_case((&case, root), std::mem::replace(&mut start, end), own)?;
        }
        Ok(locating.found)
    }
}
