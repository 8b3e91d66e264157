//! The members in order, where they come from several cells of a case, or from several threads.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::sieve::{Sieve, Test};
use super::visiting::MOST_BATCH_GAPS;
use super::Attempt;
use crate::engine::walk::backtrack::Backtrack;
use crate::engine::walk::visitor::Gaps;
use crate::engine::walk::{self, Walker};
use crate::plan::effort;
use crate::problem::cells::Form;
use crate::runtime::error::{go_on_if, stopped, Result};
use crate::runtime::options::{Options, Route};
use crate::runtime::parallel;
use crate::runtime::watch::Watch;

impl Attempt<'_> {
    /// The first members of a case that follow `after`, up to `size` of them.
    fn batch(
        &self,
        (index, form): (usize, Form),
        after: Option<&[u16]>,
        size: usize,
        test: &mut Test,
        watch: &Watch,
    ) -> Result<Vec<Vec<u16>>> {
        let (problem, instructions) = (self.problem, self.options.instructions);
        let (mut backtrack, mut ranks) =
            (Backtrack::new(problem, instructions, watch), BTreeSet::new());
        problem.cells(index, form, watch, &mut |cell| {
            backtrack.genera = cell.genera;
            let keep = |gaps: &[u16]| {
                let rank = backtrack.rank(gaps);
                go_on_if(ranks.len() < size || Some(&rank) < ranks.last())?;
                if test(gaps, watch)? && ranks.insert(rank) && ranks.len() > size {
                    ranks.pop_last();
                }
                Ok(())
            };
            stopped(backtrack.visit(cell.case, after, &mut Gaps::new(keep))).map(drop)
        })?;
        Ok(ranks.iter().map(|rank| backtrack.gaps_of(rank)).collect())
    }

    /// A test finds common members sooner, and the cover rare ones, so the two take turns.
    fn raced_batch(
        &self,
        index: usize,
        after: Option<&[u16]>,
        size: usize,
        test: &mut Test,
    ) -> Result<Vec<Vec<u16>>> {
        if self.problem.logic.signed.is_empty() {
            return self.batch((index, Form::Hull), after, size, test, self.watch);
        }
        let mut work = effort::FIRST_TURN.saturating_mul(1 + size as u64 / 256);
        loop {
            for form in [Form::Hull, Form::Cover] {
                if let Some(batch) = self
                    .watch
                    .within(work, |watch| self.batch((index, form), after, size, test, watch))?
                {
                    return Ok(batch);
                }
            }
            work = work.saturating_mul(4);
        }
    }

    /// As `visit`, for a problem with cells.
    pub(super) fn visit_merged(
        &self,
        after: Option<&[u16]>,
        test: &mut Test,
        tell: &mut dyn FnMut(&[u16]) -> Result<()>,
    ) -> Result<()> {
        let (problem, mut size) = (self.problem, 1);
        let first = after.map_or(0, |gaps| problem.case_of(gaps).unwrap_or(usize::MAX));
        let mut after = after.map(<[u16]>::to_vec);
        for index in first..problem.case_count() {
            loop {
                let mut batch = self.raced_batch(index, after.take().as_deref(), size, test)?;
                batch.iter().try_for_each(|gaps| tell(gaps))?;
                if batch.len() < size {
                    break;
                }
                after = batch.pop();
                size = (16 * size).min(MOST_BATCH_GAPS / (problem.most_genus + 32));
            }
        }
        Ok(())
    }

    /// For a walk with tests, and with no cells.
    pub(super) fn first_on_threads(&self) -> Result<Option<Vec<u16>>> {
        let Attempt { problem, watch, .. } = *self;
        let options = &Options { route: Route::First, ..*self.options };
        let (cubes, sieve) =
            (walk::tasks(problem, options, watch)?, Sieve::new(problem, true, options, watch)?);
        let best = AtomicUsize::new(usize::MAX);
        let firsts = parallel::run(cubes.len(), options.threads, watch, |tasks, watch| {
            let (mut test, mut walker, mut first) =
                (sieve.test(), Walker::new(problem, options, watch), None);
            while let Some(task) = tasks.take().filter(|&task| task < best.load(Relaxed)) {
                let keep = |gaps: &[u16]| {
                    if test(gaps, watch)? {
                        first = Some((task, gaps.to_vec()));
                        best.fetch_min(task, Relaxed);
                    }
                    go_on_if(task < best.load(Relaxed))
                };
                stopped(walker.visit(&cubes[task], None, &mut Gaps::new(keep)))?;
            }
            Ok(first)
        })?;
        let mut first = firsts.into_iter().flatten().min().map(|first| first.1);
        first.iter_mut().for_each(|gaps| gaps.sort_unstable());
        Ok(first)
    }

    /// The members at these positions, by one visit.
    pub fn members_at(&self, positions: &[u64]) -> Result<Vec<Vec<u16>>> {
        let mut tickets = Vec::from_iter(positions.iter().copied().zip(0..));
        tickets.sort_unstable_by(|a, b| b.cmp(a));
        let (mut members, mut position) = (vec![Vec::new(); tickets.len()], 0);
        stopped(self.visit(
            None,
            &mut Gaps::new(|gaps: &[u16]| {
                while let Some(&(_, draw)) = tickets.last().filter(|ticket| ticket.0 == position) {
                    members[draw] = gaps.to_vec();
                    tickets.pop();
                }
                position += 1;
                go_on_if(!tickets.is_empty())
            }),
        ))?;
        Ok(members)
    }

    /// All the members in order, found on all threads. `pay` is told the genus of each.
    pub fn gather_in_order(
        &self,
        pay: &(dyn Fn(usize) -> Result<()> + Sync),
    ) -> Result<Vec<Vec<u16>>> {
        let Attempt { problem, options, watch, .. } = *self;
        let keep = |members: &mut Vec<Vec<u16>>, gaps: &[u16], _: &Watch| {
            pay(gaps.len())?;
            members.try_reserve(1)?;
            members.push(gaps.to_vec());
            Ok(())
        };
        let mut members =
            Vec::from_iter(self.gather(Vec::new, keep)?.into_iter().flatten().flatten());
        let backtrack = Backtrack::new(problem, options.instructions, watch);
        members.iter_mut().for_each(|gaps| gaps.sort_unstable());
        members.sort_by_cached_key(|gaps| (problem.case_of(gaps), backtrack.rank(gaps)));
        Ok(members)
    }
}
