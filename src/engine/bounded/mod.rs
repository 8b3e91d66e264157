//! The bounded search finds the members whose Wilf or Eliahou numbers are small, without visiting
//! the others. It assumes no theorem about Wilf's conjecture; doc/method.md proves each rule by
//! which it drops a branch.
//!
//! The planner knows it as the engine [`offer::BoundedSearch`], which makes a [`Search`] for a
//! problem. The search's [`Goal`] says what is sought. It takes the problem's cases one after
//! another, and for each it builds a [`tree::Tree`] whose leaves are the members in their order: a
//! [`Line`] in rank 1, which chooses generators, and a [`Descent`] in any other cone, which removes
//! them. In both, a [`Propagator`] enforces the clauses of the case.
//!
//! A [`TaskList`] then divides the tree among the threads. [`Search::gather`] visits all members,
//! and [`Search::first`] lists the first ones in order. [`SearchCounters`] tells the user how much
//! each rule has dropped.
//!
//! The order of the members is frozen, and with it the draws for a seed, which are positions in
//! that order. It does not depend on what the rules drop, so the rules are free to change.

mod clauses;
mod descent;
mod first;
mod goal;
mod labels;
mod line;
pub mod offer;
mod tasks;
#[cfg(test)]
mod tests;
mod tree;

use std::sync::Mutex;

pub use tree::SearchCounters;

use crate::family::request::bounds::Bounds;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::options::Options;
use crate::runtime::parallel::{self, lock};
use crate::runtime::watch::Watch;
use clauses::{Propagator, Start};
use descent::{Descent, Sums};
use goal::Goal;
use line::Line;
use tasks::{TaskList, Tasks, Window};

/// The bounded search for one problem. It takes and gives a member as the ascending labels of its
/// gaps.
pub struct Search<'a> {
    goal: Goal<'a>,
    options: &'a Options,
    /// The addition table for a [`Descent`]. It is `None` in rank 1, where a [`Line`] is searched.
    sums: Option<Sums>,
}

impl<'a> Search<'a> {
    /// Prepares a search with `bounds` in place of the problem's own, which lets a second route use
    /// looser ones.
    pub fn new(
        problem: &'a Problem,
        bounds: Bounds,
        options: &'a Options,
        watch: &Watch,
    ) -> Result<Self> {
        let sharing = problem.sharing(watch)?;
        let goal =
            Goal { problem, bounds, sharing, instructions: options.instructions, unused: &[] };
        let sums = (problem.cone.rank() > 1).then(|| Sums::new(&goal, watch)).transpose()?;
        Ok(Search { goal, options, sums })
    }

    /// Divides the case with this `index` into tasks, and gives them to `work` with a watch for the
    /// progress of this case. `work` is not called for a case that is contradictory.
    fn in_case(
        &self,
        index: usize,
        window: Window,
        watch: &Watch,
        work: &mut dyn FnMut(&dyn Tasks, &Watch) -> Result<()>,
    ) -> Result<()> {
        let (goal, problem) = (&self.goal, self.goal.problem);
        let Some(case) = problem.case(index, watch)? else { return Ok(()) };
        let (propagator, start) = Propagator::new(case, &problem.numbering, watch)?;
        let known = match start {
            Start::Contradiction => return Ok(()),
            Start::Anything => None,
            Start::Given(known) => Some(known),
        };
        let threads = self.options.threads;
        watch.in_stage((index, problem.case_count()), |own| match &self.sums {
            None => {
                let tree = Line { goal, propagator: &propagator };
                work(&TaskList::new(&tree, tree.roots(known, own)?, window, threads, own)?, own)
            }
            Some(sums) => {
                let tree = Descent::new(goal, sums, &propagator);
                work(&TaskList::new(&tree, tree.roots(known), window, threads, own)?, own)
            }
        })
    }

    /// Gives every member to `add`, in no order, together with a total that no other thread is
    /// using. `start` makes those totals, and all of them are returned.
    pub fn gather<T: Send>(
        &self,
        watch: &Watch,
        start: impl Fn() -> T + Sync,
        add: impl Fn(&mut T, &[u16], &Watch) -> Result<()> + Sync,
    ) -> Result<(Vec<T>, SearchCounters)> {
        let (totals, mut counters) = (Mutex::new(Vec::new()), SearchCounters::default());
        for index in 0..self.goal.problem.case_count() {
            self.in_case(index, Window::ALL, watch, &mut |tasks, watch| {
                self.run_tasks(tasks, watch, &|numbers, watch| {
                    let spare = lock(&totals).pop();
                    let mut total = spare.unwrap_or_else(&start);
                    while let Some(task) = numbers.take_scattered() {
                        tasks.run(task, watch, &mut |gaps| add(&mut total, gaps, watch))?;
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

    /// Runs `worker` on each thread, where it takes the numbers of tasks. No thread is started if
    /// nothing is left to search.
    fn run_tasks(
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
}
