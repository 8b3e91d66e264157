//! Counts a part of fewer than 64 points, whatever the genus, by taking them in turn and merging the
//! partial solutions that leave the same formula. doc/method.md says why that is right.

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

/// Past this many, branching with the cache is the faster way.
const MOST_SUCCESSORS: usize = 50_000;
/// This keeps a trace to a few megabytes.
const MOST_TRACED: usize = 100_000;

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
        Box::new(Frontier { consequences, schedule, step, states, reach: Horizon::new(32) })
    }

    /// The solutions, and the successors that they took; or `None` if the part is too large.
    #[inline(always)]
    pub fn count<I: Isa>(&mut self, isa: I, part: &Part) -> Option<(u64, usize)> {
        let work = self.attempt::<I, false>(isa, part)?;
        Some((self.states.total(), work))
    }

    /// The same, with first those in which each point is a gap.
    #[inline(always)]
    pub fn by_point<I: Isa>(&mut self, isa: I, part: &Part) -> Option<(Vec<u64>, usize)> {
        let work = self.attempt::<I, true>(isa, part)?;
        let mut counts = self.states.trace.by_point(part.points(), self.states.length);
        counts.push(self.states.total());
        Some((counts, work))
    }

    #[inline(always)]
    fn attempt<I: Isa, const TRACED: bool>(&mut self, isa: I, part: &Part) -> Option<usize> {
        let (points, sections) = (part.points(), part.by_kind());
        let clauses = sections.splittings.len() + sections.clauses.len() / 2;
        if points >= 64 || !self.reach.covers(points) || clauses > MOST_CLAUSES {
            return None;
        }
        let work = self.run::<I, TRACED>(isa, part);
        let most = if TRACED { MOST_TRACED / 4 } else { MOST_SUCCESSORS };
        self.reach.learn(points, work.is_some_and(|work| work <= most));
        work
    }

    #[inline(always)]
    fn run<I: Isa, const TRACED: bool>(&mut self, isa: I, part: &Part) -> Option<usize> {
        let Frontier { consequences, schedule, step, states, .. } = self;
        consequences.find(part);
        schedule.make(part, consequences);
        states.reset(part.points(), schedule.marks());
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
