//! A way to answer a question about one problem, and how it is followed.

use std::fmt::Debug;

use super::effort;
use crate::runtime::error::{Error, Result};
use crate::runtime::options::{Options, Route};
use crate::runtime::watch::Watch;

/// doc/method.md explains them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Engine {
    /// Visits no member; or, where members are wanted, tells a visit where they are.
    Count,
    /// Visits the solutions of the clauses on all threads, and tests each for the other conditions.
    Walk,
    /// The same on one thread, without writing a formula.
    Backtrack,
    /// Visits only the members with a small Wilf or Eliahou number.
    Search,
    /// In rank 1, visits only the solutions with at most so many generators.
    Generators(usize),
}

/// What is found out before a step is taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Proviso {
    None,
    /// The question is refused if the solutions exceed the limit on visits.
    Visitable,
    /// The step is left out unless a sample shows that many solutions are members.
    ManyPass,
    /// The visit is left out unless it takes less work than so many plain counts.
    Quicker(u64),
}

#[derive(Clone)]
pub struct Step {
    pub engine: Engine,
    pub route: Route,
    pub proviso: Proviso,
    /// The step gives up after this much work,
    pub work: Option<u64>,
    /// or past this many members.
    pub members: Option<u64>,
    pub reason: String,
    /// For `verify`: once this step has an answer, that way must find the same.
    pub check: Option<Way>,
}

#[derive(Clone)]
pub enum Way {
    /// The first step that neither gives up nor exceeds a limit has the answer.
    Turns(Vec<Step>),
    /// The steps get ever more work, in rounds, until one has the answer.
    Race(Vec<Step>),
}

/// Takes a step, and returns `None` to give it up.
pub type Taker<'a, T> = &'a mut dyn FnMut(&Step, &Options, &Watch) -> Result<Option<T>>;

impl Step {
    /// `None` if the work was not enough.
    fn take<T>(
        &self,
        work: Option<u64>,
        options: &Options,
        watch: &Watch,
        taker: Taker<T>,
    ) -> Result<Option<Option<T>>> {
        let options = Options { route: self.route, ..*options };
        match work {
            Some(work) => {
                watch.within(work, |watch| taker(self, &Options { threads: 1, ..options }, watch))
            }
            None => taker(self, &options, watch).map(Some),
        }
    }
}

impl Way {
    pub fn steps(&self) -> &[Step] {
        let (Way::Turns(steps) | Way::Race(steps)) = self;
        steps
    }

    /// Without the tries for a question that may be easy: a piece of a hard one is not.
    pub fn for_pieces(&self) -> Way {
        let is_try = |step: &&Step| step.members.is_some();
        Way::Turns(self.steps().iter().filter(|step| !is_try(step)).cloned().collect())
    }

    /// As `follow`, and with the check of the step that had the answer.
    pub fn follow_and_check<T: PartialEq + Debug>(
        &self,
        options: &Options,
        watch: &Watch,
        taker: Taker<T>,
    ) -> Result<T> {
        let stages = 1 + usize::from(self.steps().iter().any(|step| step.check.is_some()));
        let (first, step) = watch.in_stage((0, stages), |own| self.winner(options, own, taker))?;
        match &step.check {
            None => Ok(first),
            Some(check) => {
                agreed(first, watch.in_stage((1, 2), |own| check.follow(options, own, taker))?)
            }
        }
    }

    pub fn follow<T>(&self, options: &Options, watch: &Watch, taker: Taker<T>) -> Result<T> {
        self.winner(options, watch, taker).map(|winner| winner.0)
    }

    fn winner<T>(&self, options: &Options, watch: &Watch, taker: Taker<T>) -> Result<(T, &Step)> {
        let mut waiting: Vec<&Step> = self.steps().iter().collect();
        let (mut turn, mut refusal) =
            (matches!(self, Way::Race(_)).then_some(effort::FIRST_TURN), None);
        while !waiting.is_empty() {
            for step in std::mem::take(&mut waiting) {
                match step.take(turn.or(step.work), options, watch, taker) {
                    Ok(Some(Some(answer))) => return Ok((answer, step)),
                    Ok(None) if turn.is_some() => waiting.push(step),
                    Ok(_) => {}
                    Err(limit @ Error::Limit(_)) => refusal = refusal.or(Some(limit)),
                    Err(error) => return Err(error),
                }
            }
            turn = turn.map(|work| work.saturating_mul(2)).filter(|_| waiting.len() > 1);
        }
        Err(refusal.expect("a way has a step that never gives up"))
    }
}

/// Fails unless two answers are the same.
pub fn agreed<T: PartialEq + Debug>(first: T, second: T) -> Result<T> {
    let shown = |answer: &T| format!("{answer:?}").chars().take(2000).collect::<String>();
    match first == second {
        true => Ok(first),
        false => Err(Error::Disagreement(format!("{} and {}", shown(&first), shown(&second)))),
    }
}
