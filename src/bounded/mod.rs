//! The bounded search finds the members whose Wilf or Eliahou numbers are small, without visiting
//! the others. It assumes no theorem about Wilf's conjecture; doc/method.md proves each rule.

mod clauses;
mod descent;
mod first;
mod goal;
mod labels;
mod line;
mod sample;
mod tasks;
mod tree;

use std::sync::Mutex;

pub use tree::Counters;

use crate::error::Result;
use crate::options::Options;
use crate::pace::Progress;
use crate::parallel::{self, lock};
use crate::problem::Problem;
use crate::request::bounds::Bounds;
use crate::watch::Watch;
use clauses::{Propagator, Start};
use descent::{Descent, Sums};
use goal::Goal;
use line::Line;
use tasks::{Cut, Tasks, Window};

/// Members come and go as their gaps, which are ascending labels.
pub struct Search<'a> {
    goal: Goal<'a>,
    options: &'a Options,
    /// Rank 1 does without.
    sums: Option<Sums>,
}

impl<'a> Search<'a> {
    pub fn new(problem: &'a Problem, options: &'a Options, watch: &Watch) -> Result<Self> {
        Search::within(problem, problem.bounds, options, watch)
    }

    /// With other bounds in place of the problem's.
    pub fn within(
        problem: &'a Problem,
        bounds: Bounds,
        options: &'a Options,
        watch: &Watch,
    ) -> Result<Self> {
        let sharing = problem.sharing(watch)?;
        let goal = Goal { problem, bounds, sharing, instructions: options.instructions };
        let sums = (problem.cone.rank() > 1).then(|| Sums::new(&goal, watch)).transpose()?;
        Ok(Search { goal, options, sums })
    }

    /// Cuts one case into tasks, and gives these to `work` with a watch for this case's progress.
    fn in_case(
        &self,
        index: usize,
        window: Window,
        watch: &Watch,
        work: &mut dyn FnMut(&dyn Tasks, &Watch) -> Result<()>,
    ) -> Result<()> {
        let (goal, problem) = (&self.goal, self.goal.problem);
        let overall = |within: Progress| within.in_stage(index, problem.case_count());
        if index > 0 {
            watch.report(overall(Progress::default()))?;
        }
        let Some(case) = problem.case(index, watch)? else { return Ok(()) };
        let (propagator, start) = Propagator::new(case, &problem.numbering, watch)?;
        let known = match start {
            Start::Contradiction => return Ok(()),
            Start::Anything => None,
            Start::Given(known) => Some(known),
        };
        let observer = |within| watch.report(overall(within)).is_err();
        let (own, threads) = (&Watch::new(&observer), self.options.threads);
        match &self.sums {
            None => {
                let tree = Line { goal, propagator: &propagator };
                work(&Cut::new(&tree, tree.roots(known, own)?, window, threads, own)?, own)
            }
            Some(sums) => {
                let tree = Descent::new(goal, sums, &propagator);
                work(&Cut::new(&tree, tree.roots(known), window, threads, own)?, own)
            }
        }
    }

    /// Gives every member to `add`, in no order, with one of the totals that `start` makes.
    pub fn gather<T: Send>(
        &self,
        watch: &Watch,
        start: impl Fn() -> T + Sync,
        add: impl Fn(&mut T, &[u16]) -> Result<()> + Sync,
    ) -> Result<(Vec<T>, Counters)> {
        let (totals, mut counters) = (Mutex::new(Vec::new()), Counters::default());
        for index in 0..self.goal.problem.case_count() {
            self.in_case(index, Window::ALL, watch, &mut |tasks, watch| {
                self.share_out(tasks, watch, &|numbers, watch| {
                    let spare = lock(&totals).pop();
                    let mut total = spare.unwrap_or_else(&start);
                    while let Some(task) = numbers.take_scattered() {
                        tasks.run(task, watch, &mut |gaps| add(&mut total, gaps))?;
                    }
                    lock(&totals).push(total);
                    Ok(())
                })?;
                counters += tasks.counters();
                Ok(())
            })?;
        }
        let totals = std::mem::take(&mut *lock(&totals));
        Ok((totals, counters))
    }

    fn share_out(
        &self,
        tasks: &dyn Tasks,
        watch: &Watch,
        worker: &(dyn Fn(&parallel::Tasks, &Watch) -> Result<()> + Sync),
    ) -> Result<()> {
        if tasks.are_all_members() {
            return parallel::run_here(tasks.len(), |numbers| worker(numbers, watch));
        }
        parallel::run(tasks.len(), self.options.threads, watch, worker).map(drop)
    }

    /// The number of members of each genus up to the problem's largest.
    pub fn count_by_genus(&self, watch: &Watch) -> Result<(Vec<u64>, Counters)> {
        let genera = self.goal.problem.most_genus + 1;
        let count = |counts: &mut Vec<u64>, gaps: &[u16]| {
            counts[gaps.len()] += 1;
            Ok(())
        };
        let (shares, counters) = self.gather(watch, || vec![0; genera], count)?;
        let total = |genus| shares.iter().map(|share| share[genus]).sum();
        Ok(((0..genera).map(total).collect(), counters))
    }
}
