//! Uniform samples: all draws go down the count's branches together, and at each choice a draw
//! takes a way with probability proportional to its exact count.

use num_bigint::{BigUint, RandBigInt};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha20Rng;

use super::engine::Engine;
use super::polynomial::{add_product, Coefficient};
use super::Counter;
use crate::error::{require, Result};
use crate::formula::{Branch, Output, Part, Reducer, Rule};
use crate::options::Options;
use crate::parallel;
use crate::problem::Problem;
use crate::watch::Watch;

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
    engine: Engine<'a>,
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

    fn weigh(&mut self, branch: Branch, budget: usize) -> Result<Way> {
        let free = self.reducer.pop_labels(branch.free);
        let gaps = self.reducer.pop_labels(branch.spent);
        let left = budget - branch.spent;
        let mut product = vec![BigUint::from(1u8); self.engine.length(free.len(), left)];
        match self.graded {
            true => BigUint::binomials(free.len(), &mut product),
            false => product[0] <<= free.len(),
        }
        let mut factors = Vec::new();
        for _ in 0..branch.parts {
            let part = self.reducer.pop();
            let budget = branch.budget_of(&part, budget);
            let counts = self.engine.count_part(&part, budget)?;
            let mut next =
                vec![BigUint::ZERO; self.engine.length(product.len() + counts.len() - 2, left)];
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
            let mut shares = Vec::new();
            for (draw, wanted) in &mut draws {
                self.watch.tick(32 * counts.len())?;
                let weight = |j: usize| &counts[j] * coefficient(&before, wanted.checked_sub(j));
                let share = pick(&mut self.random, &running_totals((0..counts.len()).map(weight)));
                *wanted -= share;
                shares.push((*draw, share));
            }
            self.draw_from(part, budget, shares)?;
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
        let branches = self.reducer.fork(&part, budget, Rule::Busiest);
        self.reducer.recycle(part);
        let ways = branches.into_iter().flatten().map(|branch| self.weigh(branch, budget));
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

/// The gap sets of independent uniform draws.
pub fn sample(
    problem: &Problem,
    seed: [u8; 32],
    draws: usize,
    options: &Options,
    watch: &Watch,
) -> Result<Vec<Vec<u16>>> {
    let graded = !problem.is_genus_free;
    let counter = Counter::new(graded, options)?;
    let tasks = counter.count_tasks(&problem.cubes, watch)?;
    let mut choices = Vec::new();
    for (task, (cube, counts)) in tasks.iter().enumerate() {
        let wanted = problem.least_genus.saturating_sub(cube.gaps.len())..counts.len();
        choices.extend(wanted.map(|wanted| (task, wanted)));
    }
    let totals =
        running_totals(choices.iter().map(|&(task, wanted)| tasks[task].1[wanted].clone()));
    require!(
        totals.last().is_some_and(|total| *total != BigUint::ZERO),
        "<F> is empty, so it has no random member"
    );
    let mut random = ChaCha20Rng::from_seed(seed);
    let mut groups: Vec<Vec<Draw>> = vec![Vec::new(); tasks.len()];
    for draw in 0..draws {
        watch.tick(32)?;
        let (task, wanted) = choices[pick(&mut random, &totals)];
        groups[task].push((draw, wanted));
    }
    let shares = parallel::run(tasks.len(), options.threads.min(draws), watch, |queue, watch| {
        let reducer = Reducer::new(options.instructions, Output::Labelled);
        let (engine, random) = (counter.engine(watch), random.clone());
        let mut sampler = Sampler { engine, reducer, graded, random, watch, drawn: Vec::new() };
        let mut done = Vec::new();
        for task in std::iter::from_fn(|| queue.take()).filter(|&task| !groups[task].is_empty()) {
            let (cube, group) = (&tasks[task].0, &groups[task]);
            // A stream per task makes the sample the same for any number of threads.
            sampler.random = ChaCha20Rng::from_seed(seed);
            sampler.random.set_stream(task as u64 + 1);
            sampler.drawn = vec![cube.gaps.clone(); group.len()];
            let branch = sampler.reducer.assign(&cube.part, &[], &[], cube.budget);
            let way = sampler.weigh(branch.expect("the cube has a solution"), cube.budget)?;
            sampler.follow(way, group.iter().map(|draw| draw.1).enumerate().collect())?;
            done.extend(group.iter().map(|draw| draw.0).zip(sampler.drawn.drain(..)));
        }
        Ok(done)
    })?;
    let mut sample = vec![Vec::new(); draws];
    shares.into_iter().flatten().for_each(|(draw, gaps)| sample[draw] = gaps);
    Ok(sample)
}
