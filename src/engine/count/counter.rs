//! Runs a plain count, or a count of frequencies, of many cubes on many threads.

use num_bigint::BigUint;

use super::cache::Cache;
use super::frequencies::FrequencyCount;
use super::plain::PlainCount;
use super::tasks::{cut_into_tasks, Task, RESERVED_BYTES};
use super::terms::Terms;
use crate::clauses::cube::{Cube, Cutter};
use crate::runtime::error::Result;
use crate::runtime::ledger;
use crate::runtime::options::Options;
use crate::runtime::parallel;
use crate::runtime::watch::Watch;

/// The memory for the tables that one thread keeps while it finds frequencies. More would only miss
/// the processor's cache.
const TABLE_BYTES: usize = 32 << 20;

/// Counts the solutions of cubes. It keeps its cache from one list of cubes to the next, so a
/// question that takes many counts should make one counter for them all.
pub struct Counter {
    pub(super) cache: Cache,
    /// Whether the solutions are counted apart by genus.
    pub(super) graded: bool,
    pub(super) options: Options,
}

impl Counter {
    /// A counter that is not `graded` counts all genera together, which is much quicker. It is right
    /// only for cubes in which no solution can exceed the budget.
    pub fn new(graded: bool, options: &Options) -> Result<Self> {
        let memory = options.bytes();
        let cache = Cache::new(memory - RESERVED_BYTES.min(memory / 2))?;
        Ok(Counter { cache, graded, options: *options })
    }

    /// Returns a count for one thread, which uses this counter's cache.
    pub(super) fn plain_count<'b>(&'b self, watch: &'b Watch) -> PlainCount<'b> {
        PlainCount::new(&self.cache, self.graded, &self.options, watch)
    }

    /// Returns for each task its counts by the number of gaps in its part. Those that make a genus
    /// below `least_genus` may be left at 0.
    pub(super) fn count_tasks(
        &self,
        tasks: &[Task],
        least_genus: usize,
        watch: &Watch,
    ) -> Result<Vec<Vec<BigUint>>> {
        self.count_tasks_with(|plain| plain, tasks, least_genus, watch)
    }

    /// Does the same as [`Counter::count_tasks`], after `adapt` has changed the count of each thread.
    fn count_tasks_with(
        &self,
        adapt: fn(PlainCount) -> PlainCount,
        tasks: &[Task],
        least_genus: usize,
        watch: &Watch,
    ) -> Result<Vec<Vec<BigUint>>> {
        let by_thread = parallel::run(tasks.len(), self.options.threads, watch, |turns, watch| {
            let mut plain = adapt(self.plain_count(watch));
            let count = |task: usize| {
                let Cube { gaps, part, budget } = &tasks[task].1;
                let least = least_genus.saturating_sub(gaps.len());
                Ok((task, plain.count_whole(part, least, *budget)?))
            };
            std::iter::from_fn(|| turns.take_scattered()).map(count).collect::<Result<Vec<_>>>()
        })?;
        let mut counts: Vec<(usize, Vec<BigUint>)> = by_thread.into_iter().flatten().collect();
        counts.sort_unstable_by_key(|entry| entry.0);
        Ok(counts.into_iter().map(|entry| entry.1).collect())
    }

    /// Returns a list for each cube. Its entry g counts the solutions of genus g, if g lies between
    /// the two bounds, and is 0 otherwise. If the counter is not graded, the only entry counts all.
    pub fn each(
        &self,
        cubes: Vec<Cube>,
        (least_genus, most_genus): (usize, usize),
        watch: &Watch,
    ) -> Result<Vec<Vec<BigUint>>> {
        let genera = if self.graded { most_genus + 1 } else { 1 };
        ledger::require_room(size_of::<BigUint>() * genera * cubes.len())?;
        let mut totals = vec![vec![BigUint::ZERO; genera]; cubes.len()];
        let mut cutter = Cutter::new(self.options.instructions);
        // A cube whose points pair off, with one gap in each pair, is folded to half its points. All
        // its solutions have one genus, so its total has one place in `totals`.
        let (mut origins, mut unfolded, mut places, mut halves) = (vec![], vec![], vec![], vec![]);
        for (origin, cube) in cubes.into_iter().enumerate() {
            match cube.folded(&mut cutter, watch)? {
                None => {
                    origins.push(origin);
                    unfolded.push(cube);
                }
                Some((genus, _)) if self.graded && !(least_genus..genera).contains(&genus) => {}
                Some((genus, half)) => {
                    places.push((origin, if self.graded { genus } else { 0 }));
                    halves.push(half);
                }
            }
        }
        if !halves.is_empty() {
            let tasks = cut_into_tasks(halves, &self.options, watch)?;
            let counts = self.count_tasks_with(|plain| plain.for_folded(), &tasks, 0, watch)?;
            for ((half, _), counts) in tasks.iter().zip(counts) {
                let (origin, entry) = places[*half];
                totals[origin][entry] += &counts[0];
            }
        }
        let tasks = cut_into_tasks(unfolded, &self.options, watch)?;
        for ((index, cube), counts) in
            tasks.iter().zip(self.count_tasks(&tasks, least_genus, watch)?)
        {
            let start = if self.graded { cube.gaps.len() } else { 0 };
            let sums = totals[origins[*index]].iter_mut().enumerate().skip(start).zip(counts);
            sums.filter(|sum| sum.0 .0 >= least_genus).for_each(|((_, sum), count)| *sum += count);
        }
        Ok(totals)
    }

    /// Returns, for each label below `labels`, the weighted number of the solutions that have it as a
    /// gap and whose genus is at least `least_genus`. The divisor of the terms is not applied.
    pub fn frequencies(
        &self,
        terms: Terms,
        least_genus: usize,
        labels: usize,
        watch: &Watch,
    ) -> Result<Vec<BigUint>> {
        let threads = self.options.threads;
        let (tasks, graded, memory) =
            (cut_into_tasks(terms.cubes, &self.options, watch)?, self.graded, self.options.bytes());
        let by_thread = parallel::run(tasks.len(), threads, watch, |turns, watch| {
            let mut frequencies = FrequencyCount::new(
                graded,
                TABLE_BYTES.min(memory / threads),
                &self.options,
                watch,
            );
            let mut sums = vec![BigUint::ZERO; labels];
            while let Some((origin, cube)) = turns.take_scattered().map(|task| &tasks[task]) {
                for (x, count) in frequencies.of_cube(cube, least_genus)? {
                    sums[usize::from(x)] += count * &terms.weights[*origin];
                }
            }
            Ok(sums)
        })?;
        Ok((0..labels).map(|x| by_thread.iter().map(|sums| &sums[x]).sum()).collect())
    }
}
