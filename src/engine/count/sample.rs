//! Uniform samples: all draws go down the count's branches together, and at each choice a draw
//! takes a way with probability proportional to its exact count.

use std::cell::Cell;
use std::collections::BTreeMap;

use num_bigint::{BigUint, RandBigInt};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha20Rng;

use super::cache::Cache;
use super::plain::PlainCount;
use super::polynomial::{add_product, set_to_free_points};
use super::Counter;
use crate::clauses::cube::Cube;
use crate::clauses::{Branch, Output, Part, Reducer, Rule};
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::options::Options;
use crate::runtime::parallel;
use crate::runtime::watch::Watch;

/// The most that an urn keeps of its cache between calls. With the tasks, that stays within the
/// 20 MB that are kept for a collection.
const KEPT_BYTES: usize = 12 << 20;

/// A draw's position in the sampler's list, and how many more gaps it must get (0 if not graded).
type Draw = (usize, usize);

struct Factor {
    part: Box<Part>,
    budget: usize,
    counts: Vec<BigUint>,
    /// The product of the free points and the earlier factors.
    before: Vec<BigUint>,
}

/// A branch, with its counts.
struct Way {
    gaps: Vec<u16>,
    free: Vec<u16>,
    factors: Vec<Factor>,
    counts: Vec<BigUint>,
}

struct Sampler<'a> {
    plain: PlainCount<'a>,
    reducer: Reducer,
    graded: bool,
    random: ChaCha20Rng,
    watch: &'a Watch<'a>,
    drawn: Vec<Vec<u16>>,
}

fn running_totals(weights: impl Iterator<Item = BigUint>) -> Vec<BigUint> {
    let add = |sum: &mut BigUint, weight| {
        *sum += weight;
        Some(sum.clone())
    };
    weights.scan(BigUint::ZERO, add).collect()
}

fn pick(random: &mut ChaCha20Rng, totals: &[BigUint]) -> usize {
    let ticket = random.gen_biguint_below(&totals[totals.len() - 1]);
    totals.partition_point(|total| *total <= ticket)
}

fn least_wanted(draws: &[Draw]) -> usize {
    draws.iter().map(|draw| draw.1).min().unwrap_or(0)
}

fn coefficient(counts: &[BigUint], index: Option<usize>) -> BigUint {
    index.and_then(|index| counts.get(index)).cloned().unwrap_or_default()
}

impl Sampler<'_> {
    fn spent(&self, way: &Way) -> usize {
        if self.graded {
            way.gaps.len()
        } else {
            0
        }
    }

    /// Its counts are right from `least` gaps on.
    fn weigh(&mut self, branch: Branch, least: usize, budget: usize) -> Result<Way> {
        let free = self.reducer.pop_labels(branch.free);
        let gaps = self.reducer.pop_labels(branch.spent);
        let left = budget - branch.spent;
        let (mut product, length) = (Vec::new(), self.plain.length(free.len(), left));
        set_to_free_points::<BigUint>(&mut product, free.len(), length, self.graded);
        let mut factors = Vec::new();
        let parts = self.reducer.parts.iter().rev().take(branch.parts);
        let most = branch.spent + free.len() + parts.map(|part| part.points()).sum::<usize>();
        for _ in 0..branch.parts {
            let part = self.reducer.pop();
            let budget = branch.budget_of(&part, budget);
            let counts = self.plain.count_component(
                &part,
                least.saturating_sub(most - part.points()),
                budget,
            )?;
            let mut next =
                vec![BigUint::ZERO; self.plain.length(product.len() + counts.len() - 2, left)];
            self.watch.tick(8 * product.len() * counts.len())?;
            add_product(&mut next, &product, &counts);
            factors.push(Factor {
                part,
                budget,
                counts,
                before: std::mem::replace(&mut product, next),
            });
        }
        Ok(Way { gaps, free, factors, counts: product })
    }

    fn follow(&mut self, way: Way, mut draws: Vec<Draw>) -> Result<()> {
        if draws.is_empty() {
            return Ok(());
        }
        for (draw, wanted) in &mut draws {
            self.watch.tick(16)?;
            self.drawn[*draw].extend(&way.gaps);
            *wanted -= self.spent(&way);
        }
        for Factor { part, budget, counts, before } in way.factors.into_iter().rev() {
            let mut passed_on = Vec::new();
            for (draw, wanted) in &mut draws {
                self.watch.tick(32 * counts.len())?;
                let weight = |j: usize| &counts[j] * coefficient(&before, wanted.checked_sub(j));
                let own_gaps =
                    pick(&mut self.random, &running_totals((0..counts.len()).map(weight)));
                *wanted -= own_gaps;
                passed_on.push((*draw, own_gaps));
            }
            self.draw_from(part, budget, passed_on)?;
        }
        for (draw, mut wanted) in draws {
            self.watch.tick(8 * way.free.len())?;
            for (&x, left) in way.free.iter().zip((1..=way.free.len() as u32).rev()) {
                let odds = if self.graded { (wanted as u32, left) } else { (1, 2) };
                if self.random.gen_range(0..odds.1) < odds.0 {
                    self.drawn[draw].push(x);
                    wanted -= usize::from(self.graded);
                }
            }
        }
        Ok(())
    }

    fn draw_from(&mut self, part: Box<Part>, budget: usize, draws: Vec<Draw>) -> Result<()> {
        self.watch.tick(part.used_bytes())?;
        let branches = self.reducer.fork(&part, budget, Rule::Busiest);
        self.reducer.recycle(part);
        let least = least_wanted(&draws);
        let ways = branches.into_iter().flatten().map(|branch| self.weigh(branch, least, budget));
        let ways: Vec<Way> = ways.collect::<Result<_>>()?;
        let mut groups = vec![Vec::new(); ways.len()];
        for (draw, wanted) in draws {
            self.watch.tick(64)?;
            let weight = |way: &Way| coefficient(&way.counts, wanted.checked_sub(self.spent(way)));
            let totals = running_totals(ways.iter().map(weight));
            groups[pick(&mut self.random, &totals)].push((draw, wanted));
        }
        ways.into_iter().zip(groups).try_for_each(|(way, draws)| self.follow(way, draws))
    }
}

/// A problem after its count: the tasks, and how likely a draw is to fall in each.
pub struct Urn {
    pub most_genus: usize,
    graded: bool,
    tasks: Vec<Cube>,
    /// A task and a number of gaps in its part, with the running totals of their counts.
    choices: Vec<(usize, usize)>,
    totals: Vec<BigUint>,
    divisor: BigUint,
    /// The cache of the count; after the first draws, only the best of it.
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

    pub fn size(&self) -> BigUint {
        self.totals.last().cloned().unwrap_or_default() / &self.divisor
    }

    /// The gap sets of independent uniform draws; up to symmetry, any of their orbits. The size must not be 0.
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
            watch.tick(32)?;
            let (task, wanted) = self.choices[pick(&mut random, &self.totals)];
            groups.entry(task).or_default().push((draw, wanted));
        }
        let groups = Vec::from_iter(groups);
        let by_thread = parallel::run(groups.len(), options.threads, watch, |queue, watch| {
            let reducer = Reducer::new(options.instructions, Output::Labelled);
            let (plain, random) = (counter.plain_count(watch), random.clone());
            let mut sampler = Sampler { plain, reducer, graded, random, watch, drawn: Vec::new() };
            let mut done = Vec::new();
            for (task, group) in std::iter::from_fn(|| queue.take()).map(|index| &groups[index]) {
                let cube = &tasks[*task];
                // A stream per task makes the sample the same for any number of threads.
                sampler.random = ChaCha20Rng::from_seed(seed);
                sampler.random.set_stream(*task as u64 + 1);
                sampler.drawn = vec![cube.gaps.clone(); group.len()];
                let branch = sampler.reducer.assign(&cube.part, &[], &[], cube.budget);
                let branch = branch.expect("the cube has a solution");
                let way = sampler.weigh(branch, least_wanted(group), cube.budget)?;
                sampler.follow(way, group.iter().map(|draw| draw.1).enumerate().collect())?;
                done.extend(group.iter().map(|draw| draw.0).zip(sampler.drawn.drain(..)));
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
