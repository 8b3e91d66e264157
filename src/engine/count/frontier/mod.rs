//! The frontier, which counts all the solutions of a part of fewer than 64 points, whatever their
//! genus.
//!
//! It takes the points in turn, as a sweep does, but it merges the partial solutions that leave the
//! same formula. A *state* is such a formula: the points that are still open, and the clauses that
//! do not yet hold. Its *weight* is the number of partial solutions that leave it. Merging keeps
//! the list short on parts where a sweep would give up. By genus each weight would be a polynomial,
//! and then a sweep is faster. Section 4 of doc/method.md has the proof.
//!
//! A [`Frontier`] finds the [`Consequences`] of each decision, and an [`Order`](order::Order) for
//! the points. The [`Schedule`] turns each turn into a [`Step`] of bit masks, and [`States`]
//! applies that to the whole list, which gives the *successors* of the states. For the frequencies
//! of the gaps a [`Trace`](trace::Trace) records the steps, and goes through them backwards.

mod order;
mod schedule;
mod states;
mod trace;

use super::consequences::Consequences;
use super::horizon::Horizon;
use crate::clauses::Part;
use crate::runtime::isa::Isa;
use schedule::{Schedule, Step, MOST_CLAUSES};
use states::{States, MOST_STATES};

/// Past this many successors in all, branching with the cache is the faster way.
const MOST_SUCCESSORS: usize = 50_000;
/// A traced frontier is given up past this many successors, which keeps its trace to a few
/// megabytes. Past a quarter of them, branching is the faster way.
const MOST_TRACED: usize = 100_000;
/// Until it has learnt better, a frontier is tried on up to this many points.
const FIRST_REACH: usize = 32;

/// The buffers of one thread's frontiers, and what it has learnt about their reach.
pub struct Frontier {
    consequences: Consequences,
    schedule: Schedule,
    step: Step,
    states: States,
    pub(super) reach: Horizon,
}

impl Frontier {
    pub fn boxed() -> Box<Frontier> {
        let (consequences, schedule, step, states) = Default::default();
        Box::new(Frontier {
            consequences,
            schedule,
            step,
            states,
            reach: Horizon::new(FIRST_REACH),
        })
    }

    /// Returns the number of solutions and the number of successors that they took, or `None` if
    /// the part is too large.
    #[inline(always)]
    pub fn count<I: Isa>(&mut self, isa: I, part: &Part) -> Option<(u64, usize)> {
        let work = self.attempt::<I, false>(isa, part)?;
        Some((self.states.total(), work))
    }

    /// Does the same as [`Frontier::count`], but returns a list: for each point the solutions in
    /// which it is a gap, and last all solutions.
    #[inline(always)]
    pub fn by_point<I: Isa>(&mut self, isa: I, part: &Part) -> Option<(Vec<u64>, usize)> {
        let work = self.attempt::<I, true>(isa, part)?;
        let mut counts = self.states.trace.by_point(part.points(), self.states.length);
        counts.push(self.states.total());
        Some((counts, work))
    }

    /// Runs the frontier if the part is within its horizon, which then learns from the outcome.
    #[inline(always)]
    fn attempt<I: Isa, const TRACED: bool>(&mut self, isa: I, part: &Part) -> Option<usize> {
        let (points, by_kind) = (part.points(), part.by_kind());
        let clauses = by_kind.splittings.len() + by_kind.clauses.len() / 2;
        if points >= 64 || !self.reach.covers(points) || clauses > MOST_CLAUSES {
            return None;
        }
        let work = self.run::<I, TRACED>(isa, part);
        let most = if TRACED { MOST_TRACED / 4 } else { MOST_SUCCESSORS };
        self.reach.learn(points, work.is_some_and(|work| work <= most));
        work
    }

    /// Takes all the steps and returns the number of successors, or `None` if the list grows too
    /// long.
    #[inline(always)]
    fn run<I: Isa, const TRACED: bool>(&mut self, isa: I, part: &Part) -> Option<usize> {
        let Frontier { consequences, schedule, step, states, .. } = self;
        consequences.find(part);
        schedule.make(part, consequences);
        states.reset(part.points(), schedule.flags());
        let mut work = 0;
        for index in 0..schedule.steps() {
            schedule.write_step(index, consequences, step);
            work += isa.run(
                #[inline(always)]
                || states.advance::<I, TRACED>(isa, step),
            );
            if states.length > MOST_STATES || TRACED && work > MOST_TRACED {
                return None;
            }
        }
        Some(work)
    }
}
