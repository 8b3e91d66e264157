//! Counts and samples the members of a problem without visiting them. doc/method.md has the proof.

pub mod answers;
mod cache;
mod chains;
mod coefficient;
mod column;
mod consequences;
pub mod cost;
pub mod counters;
mod frequencies;
mod frontier;
mod horizon;
mod lower_bound;
mod marked;
mod marking;
mod plain;
mod polynomial;
pub mod positions;
mod recursion;
pub mod sample;
pub mod seeds;
pub mod statistics;
mod strategy;
mod sweep;
pub mod terms;
#[cfg(test)]
mod tests;
pub mod weighted;

use num_bigint::BigUint;

use crate::clauses::cube::{Cube, Cutter, Refinement};
use crate::clauses::Rule;
use crate::runtime::error::Result;
use crate::runtime::ledger;
use crate::runtime::options::{Options, Route};
use crate::runtime::parallel;
use crate::runtime::watch::Watch;
use cache::Cache;
use frequencies::FrequencyCount;
use plain::PlainCount;
use strategy::Strategy;
use terms::Terms;

/// The tasks do not depend on the options, so that a seed gives the same sample under all.
const TASK_BYTES: usize = 4 << 20;
/// Set aside from the memory for the tasks, the threads' own work, and the code.
const RESERVED_BYTES: usize = 3 * TASK_BYTES;
/// The tables that a thread keeps while it finds frequencies. More would miss the processor's cache.
const TABLE_BYTES: usize = 32 << 20;

/// The second route begins with this many cuts at the least open point.
const FIRST_CUTS: usize = 32;

/// For each thread but the first, where the points lie on a few long chains.
const CHAIN_CUTS: usize = 3;
/// The same for a piece of a larger count.
const PIECE_CUTS: usize = 16;

/// A cube to count, with the position of the cube that it was cut from.
type Task = (usize, Cube);

fn weight(cube: &Cube) -> usize {
    cube.part.constraints().saturating_sub(100)
}

/// Grows as the logarithm of the time that a cube takes. The exponents are a fit to the tasks of
/// counts in N and N²; they even the tasks out, for threads and for the estimate of the time left.
fn effort(cube: &Cube) -> usize {
    let (part, points) = (&cube.part, cube.part.points());
    let splittings = part.by_kind().splittings.len();
    let slack = cube.budget.min(points).saturating_sub(part.floor) + 1;
    let others = part.constraints() - splittings;
    let factors = [(points, 5.0), (slack, 2.0), (splittings + 20, 0.5), (others + 20, -1.0)];
    let logarithm: f64 = factors.iter().map(|&(n, exponent)| exponent * (n as f64).ln()).sum();
    weight(cube).min(1) * (1000.0 * logarithm) as usize
}

fn cut_into_tasks(cubes: Vec<Cube>, options: &Options, watch: &Watch) -> Result<Vec<Task>> {
    let mut cutter = Cutter::new(options.instructions);
    let heaviest = cubes.iter().max_by_key(|cube| weight(cube));
    let cuts = match heaviest {
        // Each piece would build the tables of the chains anew.
        Some(cube) if cube.part.marks() == 0 && chains::suit(&cube.part) => {
            CHAIN_CUTS * (options.threads - 1)
        }
        _ => heaviest.map_or(0, weight) / 4,
    };
    let cuts = if options.is_piece { cuts.min(PIECE_CUTS * (options.threads - 1)) } else { cuts };
    let bytes = (options.bytes() / 32).clamp(TASK_BYTES, 8 * TASK_BYTES);
    let how = |rule, cuts| Refinement { rule, cuts, bytes, weight: effort };
    let own_cuts = how(Strategy::of(options.route).rule, cuts);
    if options.route != Route::Second {
        return cutter.refine_each(cubes, &own_cuts, watch);
    }
    let mut tasks = halve_each(cubes, &mut cutter, watch)?;
    for how in [how(Rule::Least, cuts.min(FIRST_CUTS).saturating_sub(1)), own_cuts] {
        let (origins, cubes): (Vec<usize>, _) = tasks.into_iter().unzip();
        tasks = cutter.refine_each(cubes, &how, watch)?;
        tasks.iter_mut().for_each(|task| task.0 = origins[task.0]);
    }
    Ok(tasks)
}

/// Cuts every cube once, at its least open point.
///
/// A cube that is small, or that lies on a few long chains, is counted without any branching. Were
/// it left whole, the second route would repeat the first one step for step.
fn halve_each(cubes: Vec<Cube>, cutter: &mut Cutter, watch: &Watch) -> Result<Vec<Task>> {
    let mut tasks = Vec::new();
    for (origin, cube) in cubes.into_iter().enumerate() {
        if cube.part.points() == cube.part.marks() {
            tasks.push((origin, cube));
            continue;
        }
        watch.tick(cube.part.used_bytes())?;
        let halves = cutter.cut(&cube, Rule::Least);
        tasks.extend(halves.into_iter().flatten().map(|half| (origin, half)));
        cutter.recycle(cube);
    }
    Ok(tasks)
}

/// A count in progress; it keeps its cache from one list of cubes to the next.
pub struct Counter {
    cache: Cache,
    graded: bool,
    options: Options,
}

impl Counter {
    /// Unless `graded`, no budget may bind, and all genera are counted together.
    pub fn new(graded: bool, options: &Options) -> Result<Self> {
        let memory = options.bytes();
        let cache = Cache::new(memory - RESERVED_BYTES.min(memory / 2))?;
        Ok(Counter { cache, graded, options: *options })
    }

    fn plain_count<'b>(&'b self, watch: &'b Watch) -> PlainCount<'b> {
        PlainCount::new(&self.cache, self.graded, &self.options, watch)
    }

    /// Draws depend on these tasks, so they are frozen.
    fn promised_tasks(&self, cubes: Vec<Cube>, watch: &Watch) -> Result<Vec<Task>> {
        // One thread makes the cuts, so a small problem gets few.
        let cuts = cubes.iter().map(weight).max().unwrap_or(0) / 4;
        let how = Refinement { rule: Rule::Busiest, cuts, bytes: TASK_BYTES, weight };
        Cutter::new(self.options.instructions).refine_each(cubes, &how, watch)
    }

    /// For each task, its counts by the gaps in its part.
    fn count_tasks(
        &self,
        tasks: &[Task],
        least_genus: usize,
        watch: &Watch,
    ) -> Result<Vec<Vec<BigUint>>> {
        self.count_tasks_with(|plain| plain, tasks, least_genus, watch)
    }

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

    /// For each cube, entry g counts the solutions of genus g, if that lies between the two bounds.
    /// Where the count is not graded, entry 0 counts all.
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
        let (mut origins, mut plain, mut places, mut halves) = (vec![], vec![], vec![], vec![]);
        for (origin, cube) in cubes.into_iter().enumerate() {
            match cube.folded(&mut cutter, watch)? {
                None => {
                    origins.push(origin);
                    plain.push(cube);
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
        let tasks = cut_into_tasks(plain, &self.options, watch)?;
        for ((index, cube), counts) in
            tasks.iter().zip(self.count_tasks(&tasks, least_genus, watch)?)
        {
            let start = if self.graded { cube.gaps.len() } else { 0 };
            let sums = totals[origins[*index]].iter_mut().enumerate().skip(start).zip(counts);
            sums.filter(|sum| sum.0 .0 >= least_genus).for_each(|((_, sum), count)| *sum += count);
        }
        Ok(totals)
    }

    /// For each of the labels, the weighted sum of the solutions that have it as a gap.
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
            let mut pass = FrequencyCount::new(
                graded,
                TABLE_BYTES.min(memory / threads),
                &self.options,
                watch,
            );
            let mut sums = vec![BigUint::ZERO; labels];
            while let Some((origin, cube)) = turns.take_scattered().map(|task| &tasks[task]) {
                for (x, count) in pass.of_cube(cube, least_genus)? {
                    sums[usize::from(x)] += count * &terms.weights[*origin];
                }
            }
            Ok(sums)
        })?;
        Ok((0..labels).map(|x| by_thread.iter().map(|sums| &sums[x]).sum()).collect())
    }
}
