//! Cuts a long count or visit into cubes of bounded cost, from which the pieces of a checkpoint are
//! made.
//!
//! It starts from [`Seeds`], cuts them by a guess, estimates the cost of each cube from a random
//! sample, and cuts again those that cost more than a piece should. Nothing here is frozen, because
//! a run stores its cut in its directory.

use num_traits::ToPrimitive;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha20Rng;

use super::seeds::{Costed, Seeds};
use super::strategy::Strategy;
use super::tasks::{effort, excess, EFFORT_SCALE};
use super::Counter;
use crate::clauses::cube::{Cube, Cutter, Refinement};
use crate::clauses::Rule;
use crate::runtime::error::Result;
use crate::runtime::options::Options;
use crate::runtime::parallel;
use crate::runtime::watch::Watch;

/// The first cubes, which are made by a guess, number this many for each piece.
const CUBES_PER_PIECE: usize = 2;
/// A cube that costs more than a piece is cut again up to this many times.
const ROUNDS: usize = 6;
/// [`guess`] is the logarithm of about this many times the work.
const GUESS_PER_WORK: f64 = 1e6;
/// The least and the most units of work that one probe is given.
const PROBE_WORK: (f64, f64) = (2e4, 1e6);
/// Between those bounds, a probe is given this fraction of what an average cube costs.
const PROBE_FRACTION: f64 = 0.005;
/// The first probes are made again if the costs that they find call for this many times their work.
const WORTH_PROBING_AGAIN: f64 = 4.0;
/// One count within a probe is given up after this many times the work of the probe.
const OVERRUN: u64 = 4;
/// A probe takes each branch with at least this chance, so that no rare path has a huge estimate.
const LEAST_CHANCE: f64 = 0.05;
/// Costs are cut off here, so that their sum stays finite.
const MOST_COST: f64 = 1e200;
/// The memory of the counter that the probes use.
const PROBE_BYTES: usize = 16 << 20;
/// The first cubes may take an eighth of the memory, or this much if that is more.
const LEAST_CUBE_BYTES: usize = 48 << 20;

/// What the cost of a cube is measured in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cost {
    /// The units of work that its count takes.
    Work,
    /// The number of its solutions, which is what a visit costs.
    Solutions,
}

/// Estimates the costs of cubes from samples, and cuts the cubes by them.
pub struct Sampler<'a> {
    pub cost: Cost,
    /// The least and the greatest genus that are counted.
    pub genera: (usize, usize),
    /// Whether the count will keep the genera apart, which changes its cost.
    pub is_graded: bool,
    pub options: &'a Options,
}

/// Does the same as [`effort`], except that any cube with an open point is worth a cut.
fn guess(cube: &Cube) -> usize {
    effort(cube) + cube.part.points()
}

impl Sampler<'_> {
    /// Returns the rule to cut by. A visit needs its cubes in the order of their members.
    fn rule(&self) -> Rule {
        match self.cost {
            Cost::Solutions => Rule::Least,
            Cost::Work => Strategy::of(self.options.route).rule,
        }
    }

    /// Estimates the cost of a cube by Knuth's method for the size of a tree.
    ///
    /// It goes down one random path of branches, and on the way back counts ever larger cubes until
    /// that has taken `work`. The cost of the last one, divided by the chance to reach it, stands
    /// for the whole.
    fn probe(
        &self,
        cube: &Cube,
        work: f64,
        seed: u64,
        counter: &Counter,
        watch: &Watch,
    ) -> Result<f64> {
        let (mut random, mut cutter) =
            (ChaCha20Rng::seed_from_u64(seed), Cutter::new(self.options.instructions));
        let half = cube.folded(&mut cutter, watch)?;
        let is_folded = half.is_some();
        // Each cube on the path comes with the inverse of the chance to reach it.
        let mut path = vec![(half.map_or_else(|| cube.clone(), |half| half.1), 1.0)];
        while let Some((cube, odds)) = path.last().filter(|last| excess(&last.0) > 0) {
            watch.tick(cube.bytes())?;
            let (half, chance) = match cutter.cut(cube, self.rule()) {
                [Some(gap), Some(element)] => {
                    let lead = (effort(&gap) as f64 - effort(&element) as f64) / EFFORT_SCALE;
                    let chance =
                        (1.0 / (1.0 + (-lead).exp())).clamp(LEAST_CHANCE, 1.0 - LEAST_CHANCE);
                    if random.gen_bool(chance) {
                        (gap, chance)
                    } else {
                        (element, 1.0 - chance)
                    }
                }
                [Some(only), None] | [None, Some(only)] => (only, 1.0),
                [None, None] => return Ok(*odds),
            };
            path.push((half, odds / chance));
        }
        let (start, mut estimate) = (watch.work_done(), path[path.len() - 1].1 * work);
        while let Some((Cube { gaps, part, budget }, odds)) = path.pop() {
            let is_graded = self.is_graded && !is_folded;
            let least = if is_graded { self.genera.0.saturating_sub(gaps.len()) } else { 0 };
            // With a seed of its own, a probe finds nothing in the cache that other probes left
            // there.
            let count = |watch: &Watch| {
                let plain = counter.plain_count(watch).with_seed(seed);
                let mut plain = if is_folded { plain.for_folded() } else { plain };
                plain.count_whole(&part, least, budget)
            };
            let Some(counts) = watch.within(OVERRUN * work as u64, count)? else {
                return Ok(estimate.max(odds * OVERRUN as f64 * work));
            };
            let spent = (watch.work_done() - start) as f64;
            estimate = odds
                * match self.cost {
                    Cost::Work => spent,
                    Cost::Solutions => counts.iter().filter_map(ToPrimitive::to_f64).sum(),
                };
            if spent > work {
                break;
            }
        }
        Ok(estimate)
    }

    /// Gives a cost to each cube that has none, by one probe of about this much work.
    fn estimate(
        &self,
        cubes: &mut [Costed],
        work: f64,
        counter: &Counter,
        watch: &Watch,
    ) -> Result<()> {
        let by_thread = parallel::run(cubes.len(), self.options.threads, watch, |turns, watch| {
            let mut costs = Vec::new();
            while let Some(index) = turns.take() {
                if cubes[index].cost == 0.0 {
                    let seed = (cubes.len() * cubes.len() + index) as u64;
                    let cost = self.probe(&cubes[index].cube, work, seed, counter, watch)?;
                    costs.push((index, cubes[index].with_symmetries(cost)));
                }
            }
            Ok(costs)
        })?;
        by_thread
            .into_iter()
            .flatten()
            .for_each(|(index, cost)| cubes[index].cost = 1.0 + cost.min(MOST_COST));
        Ok(())
    }

    fn refinement(&self, cuts: usize, bytes: usize) -> Refinement {
        Refinement { rule: self.rule(), cuts, bytes, weight: guess }
    }

    /// Makes the first cubes by a guess of their costs, which takes no count. Cubes with symmetries
    /// are split by layers while they are dearer than a piece, and then the others are cut at
    /// single points.
    fn first_cut(&self, seeds: &Seeds, pieces: usize, bytes: usize) -> Result<Vec<Costed>> {
        let (mut cutter, mut all) = (Cutter::new(self.options.instructions), seeds.roots()?);
        let guessed = |x: &Costed| {
            x.with_symmetries((guess(&x.cube) as f64 / EFFORT_SCALE).exp() / GUESS_PER_WORK)
        };
        let mut before = 0.0;
        loop {
            let total: f64 = all.iter().map(guessed).sum();
            if total == std::mem::replace(&mut before, total)
                || all.len() > CUBES_PER_PIECE * pieces
            {
                break;
            }
            for costed in std::mem::take(&mut all) {
                match costed.seed.symmetries.is_some() && guessed(&costed) > total / pieces as f64 {
                    true => all.extend(seeds.split(costed, &mut cutter)?),
                    false => all.push(costed),
                }
            }
        }
        let cuts = (CUBES_PER_PIECE * pieces).saturating_sub(all.len() / 2);
        let (mut all, plain): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|costed| costed.seed.symmetries.is_some());
        let (origins, cubes): (Vec<_>, _) = plain.into_iter().map(|x| (x.seed, x.cube)).unzip();
        let cubes = cutter.refine_each(cubes, &self.refinement(cuts, bytes), seeds.watch)?;
        let costed = |(origin, cube): (usize, Cube)| Costed {
            seed: origins[origin].clone(),
            cube,
            cost: 0.0,
        };
        all.extend(cubes.into_iter().map(costed));
        Ok(all)
    }

    /// Returns disjoint cubes with their costs, of which hardly any costs more than one of so many
    /// equal pieces. They are in depth-first order, so that neighbours have most components in
    /// common.
    pub fn cut(&self, seeds: &Seeds, pieces: usize) -> Result<Vec<Costed>> {
        let Seeds { options, watch, .. } = *seeds;
        let (mut cutter, bytes) =
            (Cutter::new(options.instructions), (options.bytes() / 8).max(LEAST_CUBE_BYTES));
        let mut cubes = self.first_cut(seeds, pieces, bytes)?;
        let counter = Counter::new(self.is_graded, &Options { memory: PROBE_BYTES, ..*options })?;
        let mut work = PROBE_WORK.0;
        for round in 0..=ROUNDS {
            self.estimate(&mut cubes, work, &counter, watch)?;
            let total: f64 = cubes.iter().map(|cube| cube.cost).sum();
            let most = total / pieces as f64;
            let better =
                (PROBE_FRACTION * total / cubes.len() as f64).clamp(PROBE_WORK.0, PROBE_WORK.1);
            if round == 0 && self.cost == Cost::Work && better > WORTH_PROBING_AGAIN * work {
                work = better;
                cubes.iter_mut().for_each(|cube| cube.cost = 0.0);
                continue;
            }
            let is_dear = |cube: &Costed| cube.cost > most && cube.cube.part.points() > 0;
            let spare =
                (2 * bytes).saturating_sub(cubes.iter().map(|cube| cube.cube.bytes()).sum());
            if round == ROUNDS || spare == 0 || !cubes.iter().any(is_dear) {
                break;
            }
            for costed in std::mem::take(&mut cubes) {
                if !is_dear(&costed) {
                    cubes.push(costed);
                } else if costed.seed.symmetries.is_some() {
                    cubes.extend(seeds.split(costed, &mut cutter)?);
                } else {
                    let Costed { seed, cube, cost } = costed;
                    let bytes = (spare as f64 * cost / total) as usize + 2 * cube.bytes();
                    let how = self.refinement((2.0 * cost / most) as usize, bytes);
                    let smaller = cutter.refine(vec![cube], &how, watch)?.into_iter();
                    cubes.extend(smaller.map(|cube| Costed {
                        seed: seed.clone(),
                        cube,
                        cost: 0.0,
                    }));
                }
            }
        }
        Ok(cubes)
    }
}
