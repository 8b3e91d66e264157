//! **Frozen:** uniform draws from the members of a problem.
//!
//! An [`Urn`] cuts the problem into tasks and counts each. A draw picks a task and a number of gaps,
//! in proportion to their count, and then a [`Descent`] takes it down to one solution.
//!
//! Users are promised the same draws for a seed in every release, and tst/release*.tst pins them. So
//! the tasks, the order of the choices and the use of the random streams must stay as they are, and
//! must not depend on any option. What the urn keeps of its cache may change.

use std::cell::Cell;
use std::collections::BTreeMap;

use num_bigint::BigUint;
use rand::SeedableRng;
use rand_chacha::ChaCha20Rng;

use super::cache::Cache;
use super::descent::{pick, running_totals, Descent, Draw, WEIGHT_WORK};
use super::tasks::Task;
use super::Counter;
use crate::clauses::cube::{Cube, Cutter, Refinement};
use crate::clauses::Rule;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::options::Options;
use crate::runtime::parallel;
use crate::runtime::watch::Watch;

/// The most bytes that an urn keeps of its cache between calls. With the tasks, that stays within the
/// 20 MB that are kept for a collection.
const KEPT_BYTES: usize = 12 << 20;

impl Counter {
    /// Cuts cubes into the tasks of an urn. The numbers here repeat some in
    /// [`tasks`](super::tasks) on purpose: those may be tuned, and these may not.
    fn promised_tasks(&self, cubes: Vec<Cube>, watch: &Watch) -> Result<Vec<Task>> {
        const FEW_CONSTRAINTS: usize = 100;
        const CONSTRAINTS_PER_CUT: usize = 4;
        const TASK_BYTES: usize = 4 << 20;
        let weight = |cube: &Cube| cube.part.constraints().saturating_sub(FEW_CONSTRAINTS);
        let cuts = cubes.iter().map(weight).max().unwrap_or(0) / CONSTRAINTS_PER_CUT;
        let how = Refinement { rule: Rule::Busiest, cuts, bytes: TASK_BYTES, weight };
        Cutter::new(self.options.instructions).refine_each(cubes, &how, watch)
    }
}

/// A problem after its count: the tasks, and how likely a draw is to fall in each.
pub struct Urn {
    pub most_genus: usize,
    graded: bool,
    tasks: Vec<Cube>,
    /// What a draw picks first: the position of a task, and a number of gaps in the part of that task.
    choices: Vec<(usize, usize)>,
    /// The running totals of the weighted counts of those choices.
    totals: Vec<BigUint>,
    /// The last total, divided by this, is the number of members.
    divisor: BigUint,
    /// The cache of the count. After the first draws only its most valuable entries are kept.
    cache: Cell<Option<Cache>>,
    is_shrunk: Cell<bool>,
}

impl Urn {
    pub fn new(problem: &Problem, options: &Options, watch: &Watch) -> Result<Urn> {
        let graded = !problem.is_genus_free();
        let counter = Counter::new(graded, options)?;
        let terms = problem.terms(options, watch)?;
        let cut = counter.promised_tasks(terms.cubes, watch)?;
        let counted = counter.count_tasks(&cut, problem.least_genus, watch)?;
        let (mut tasks, mut choices, mut weights) = (Vec::new(), Vec::new(), Vec::new());
        for (task, ((origin, cube), counts)) in cut.into_iter().zip(counted).enumerate() {
            let least = problem.least_genus.saturating_sub(cube.gaps.len());
            for (wanted, count) in counts.into_iter().enumerate().skip(least) {
                choices.push((task, wanted));
                weights.push(count * &terms.weights[origin]);
            }
            tasks.push(cube);
        }
        let (totals, cache) = (running_totals(weights.into_iter()), Cell::new(Some(counter.cache)));
        Ok(Urn {
            most_genus: problem.most_genus,
            graded,
            tasks,
            choices,
            totals,
            divisor: terms.divisor,
            cache,
            is_shrunk: Cell::new(false),
        })
    }

    /// Frees the cache. Later draws are the same, but take longer.
    pub fn drop_cache(&self) {
        self.cache.set(None);
    }

    /// Returns the number of members.
    pub fn size(&self) -> BigUint {
        self.totals.last().cloned().unwrap_or_default() / &self.divisor
    }

    /// Returns the gap sets of independent uniform draws. Up to symmetry each is some solution in a
    /// uniform orbit, which need not be the chosen one. The size must not be 0.
    pub fn draw(
        &self,
        seed: [u8; 32],
        draws: usize,
        options: &Options,
        watch: &Watch,
    ) -> Result<Vec<Vec<u16>>> {
        let (graded, tasks) = (self.graded, &self.tasks);
        let kept_bytes = KEPT_BYTES.min(options.bytes() / 16);
        let counter = match self.cache.take() {
            Some(cache) => Counter { cache, graded, options: *options },
            None => Counter { cache: Cache::new(kept_bytes)?, graded, options: *options },
        };
        let mut random = ChaCha20Rng::from_seed(seed);
        let mut groups: BTreeMap<usize, Vec<Draw>> = BTreeMap::new();
        for draw in 0..draws {
            watch.tick(WEIGHT_WORK)?;
            let (task, wanted) = self.choices[pick(&mut random, &self.totals)];
            groups.entry(task).or_default().push((draw, wanted));
        }
        let groups = Vec::from_iter(groups);
        let by_thread = parallel::run(groups.len(), options.threads, watch, |queue, watch| {
            let (mut descent, mut done) =
                (Descent::new(&counter, random.clone(), watch), Vec::new());
            for (task, group) in std::iter::from_fn(|| queue.take()).map(|index| &groups[index]) {
                // A stream for each task makes the sample the same for any number of threads.
                let mut random = ChaCha20Rng::from_seed(seed);
                random.set_stream(*task as u64 + 1);
                let drawn = descent.draw(&tasks[*task], group, random)?;
                done.extend(group.iter().map(|draw| draw.0).zip(drawn));
            }
            Ok(done)
        })?;
        self.cache.set(Some(match self.is_shrunk.replace(true) {
            true => counter.cache,
            false => counter.cache.shrunk(kept_bytes, watch)?,
        }));
        let mut sample = vec![Vec::new(); draws];
        by_thread.into_iter().flatten().for_each(|(draw, gaps)| sample[draw] = gaps);
        Ok(sample)
    }
}
