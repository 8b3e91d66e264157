//! Counts a part of fewer than 64 points, whatever the genus, by taking them in turn and merging the
//! partial solutions that leave the same formula. doc/method.md says why that is right.

mod order;
mod plan;
mod states;

use super::consequences::Consequences;
use super::reach::Reach;
use crate::formula::Part;
use crate::isa::Isa;
use plan::{Plan, Step, MOST_CLAUSES};
use states::{States, MOST_STATES};

/// Past this many, branching with the cache is the faster way.
const MOST_SUCCESSORS: usize = 50_000;

pub struct Frontier {
    consequences: Consequences,
    plan: Plan,
    step: Step,
    states: States,
    pub(super) reach: Reach,
}

impl Frontier {
    pub fn new() -> Frontier {
        let (consequences, plan, step, states) = Default::default();
        Frontier { consequences, plan, step, states, reach: Reach::new(32) }
    }

    /// The solutions, and the successors that they took; or `None` if the part is too large.
    #[inline(always)]
    pub fn count<I: Isa>(&mut self, isa: I, part: &Part) -> Option<(u64, usize)> {
        let sections = part.sections();
        let clauses = sections.splittings.len() + sections.clauses.len() / 2;
        if !self.reach.covers(part.points()) || clauses > MOST_CLAUSES {
            return None;
        }
        let counted = self.run(isa, part);
        self.reach.learn(part.points(), counted.is_some_and(|(_, work)| work <= MOST_SUCCESSORS));
        counted
    }

    #[inline(always)]
    fn run<I: Isa>(&mut self, isa: I, part: &Part) -> Option<(u64, usize)> {
        let Frontier { consequences, plan, step, states, .. } = self;
        consequences.find(part);
        plan.make(part, consequences);
        states.reset(part.points(), plan.marks());
        let mut work = 0;
        for index in 0..plan.steps() {
            plan.write_step(index, consequences, step);
            work += isa.run(
                #[inline(always)]
                || states.advance(isa, step),
            );
            if states.length > MOST_STATES {
                return None;
            }
        }
        Some((states.total(), work))
    }
}
