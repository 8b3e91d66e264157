//! Finds the first members in order, with all threads.
//!
//! The threads take the tasks in order. Once the finished tasks up to some point have enough
//! members, the later ones that are still running are stopped.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::Mutex;

use super::tasks::{Tasks, Window};
use super::{lock, Search};
use crate::runtime::error::{go_on_if, Error, Result};
use crate::runtime::watch::Watch;

/// The members of the finished tasks, as far as they can be among the first.
#[derive(Default)]
struct Found {
    /// The members of each task that has any, by the number of the task.
    lists: BTreeMap<usize, Vec<Vec<u16>>>,
    /// The number of members in `lists`.
    total: usize,
}

impl Found {
    /// Records the members of a finished task. Returns the task from which on none can have one of
    /// the first `most` members, or `usize::MAX` while fewer have been found.
    fn add(&mut self, task: usize, members: Vec<Vec<u16>>, most: usize) -> usize {
        if !members.is_empty() {
            self.total += members.len();
            self.lists.insert(task, members);
        }
        while let Some(last) = self.lists.last_entry().filter(|_| self.total >= most) {
            if self.total - last.get().len() < most {
                return last.key() + 1;
            }
            self.total -= last.remove().len();
        }
        usize::MAX
    }
}

impl Search<'_> {
    /// The members in order, or those that follow the member `after`; with `most`, only that many.
    /// `pay` is told the genus of each before it is stored, and may refuse the memory by failing.
    pub fn first(
        &self,
        mut after: Option<&[u16]>,
        most: Option<usize>,
        pay: &(dyn Fn(usize) -> Result<()> + Sync),
        watch: &Watch,
    ) -> Result<Vec<Vec<u16>>> {
        let problem = self.goal.problem;
        let cases = problem.case_count();
        let start = after.map_or(Some(0), |gaps| problem.case_of(gaps)).unwrap_or(cases);
        let mut members = Vec::new();
        for index in start..cases {
            let window =
                Window { after: after.take(), most: most.map(|most| most - members.len()) };
            self.in_case(index, window, watch, &mut |tasks, watch| {
                let found = self.first_of(tasks, window.most.unwrap_or(usize::MAX), pay, watch)?;
                members.try_reserve(found.len())?;
                members.extend(found);
                Ok(())
            })?;
            if Some(members.len()) == most {
                break;
            }
        }
        Ok(members)
    }

    /// The first `most` members of one case's tasks.
    fn first_of(
        &self,
        tasks: &dyn Tasks,
        most: usize,
        pay: &(dyn Fn(usize) -> Result<()> + Sync),
        watch: &Watch,
    ) -> Result<Vec<Vec<u16>>> {
        let found = Mutex::new(Found::default());
        // The tasks before this one have enough members.
        let end = AtomicUsize::new(usize::MAX);
        self.run_tasks(tasks, watch, &|numbers, outer| {
            while let Some(task) = numbers.take().filter(|&task| task < end.load(Relaxed)) {
                let is_pointless = || end.load(Relaxed) <= task;
                let observer = |done| is_pointless() || outer.report(done).is_err();
                let mut members = Vec::new();
                let mut keep = |gaps: &[u16]| {
                    pay(gaps.len())?;
                    members.try_reserve(1)?;
                    members.push(gaps.to_vec());
                    go_on_if(members.len() < most)
                };
                match outer.observed_by(&observer, |own| tasks.run(task, own, &mut keep)) {
                    Err(Error::Cancelled) if is_pointless() => break,
                    Ok(()) | Err(Error::Enough) => {}
                    Err(error) => return Err(error),
                }
                end.fetch_min(lock(&found).add(task, members, most), Relaxed);
            }
            Ok(())
        })?;
        let lists = std::mem::take(&mut lock(&found).lists);
        Ok(lists.into_values().flatten().take(most).collect())
    }
}
