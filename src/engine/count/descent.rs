//! **Frozen:** the choices by which a draw goes from its task down to one solution.
//!
//! All the draws of a task go down the branches together. At each choice a draw takes a way with a
//! probability in proportion to the exact count of that way, so every solution is equally likely.
//!
//! Users are promised the same draws for a seed in every release, and tst/release*.tst pins them. So
//! the rule for branching, the order of the ways, the factors and the draws, and every call on the
//! random generator must stay as they are. How the counts are found, and the ticks, may change.
//!
//! This is not a [`Recursion`](super::recursion::Recursion), though it too branches and multiplies.
//! It computes no value of a component, but asks the plain count for that. It enters only the
//! branches that some draw takes, and it keeps every partial product to go back through them.

use num_bigint::{BigUint, RandBigInt};
use rand::Rng;
use rand_chacha::ChaCha20Rng;

use super::plain::PlainCount;
use super::polynomial::{add_product, set_to_free_points};
use super::Counter;
use crate::clauses::cube::Cube;
use crate::clauses::{Branch, Output, Part, Reducer, Rule};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// The units of work for one draw in one step, beside its arithmetic.
const STEP_WORK: usize = 16;
/// The units of work for one of the weights among which a draw picks.
pub const WEIGHT_WORK: usize = 32;
/// The units of work for one product of two counts, or for one free point of a draw.
const SMALL_WORK: usize = 8;

/// A draw on its way: its position in a list of draws, and how many more gaps it must get. That
/// number is 0 if the count is not graded, since then any number will do.
pub type Draw = (usize, usize);

/// One component of a branch, with its counts by the number of gaps.
struct Factor {
    part: Box<Part>,
    budget: usize,
    counts: Vec<BigUint>,
    /// The product of the polynomials of the free points and of the earlier factors.
    before: Vec<BigUint>,
}

/// A branch that a draw can take.
struct Way {
    /// The labels of the points that the branch makes gaps, and of those that it leaves free.
    gaps: Vec<u16>,
    free: Vec<u16>,
    factors: Vec<Factor>,
    /// The solutions of the branch, by their number of gaps beside `gaps`.
    counts: Vec<BigUint>,
}

/// Takes draws down from their tasks, on one thread.
pub struct Descent<'a> {
    plain: PlainCount<'a>,
    /// The plain count has a reducer too, but that one drops the labels.
    reducer: Reducer,
    graded: bool,
    random: ChaCha20Rng,
    watch: &'a Watch<'a>,
    /// The gaps that each draw of the present task has got so far.
    drawn: Vec<Vec<u16>>,
}

/// Returns the sum of the first weight, of the first two, and so on.
pub fn running_totals(weights: impl Iterator<Item = BigUint>) -> Vec<BigUint> {
    let add = |sum: &mut BigUint, weight| {
        *sum += weight;
        Some(sum.clone())
    };
    weights.scan(BigUint::ZERO, add).collect()
}

/// Picks a position with a probability in proportion to its weight, given the running totals.
pub fn pick(random: &mut ChaCha20Rng, totals: &[BigUint]) -> usize {
    let ticket = random.gen_biguint_below(&totals[totals.len() - 1]);
    totals.partition_point(|total| *total <= ticket)
}

/// Returns the fewest gaps that any of the draws still needs.
fn least_wanted(draws: &[Draw]) -> usize {
    draws.iter().map(|draw| draw.1).min().unwrap_or(0)
}

/// Returns a coefficient of a polynomial. `None` stands for a negative power, which has 0.
fn coefficient(counts: &[BigUint], index: Option<usize>) -> BigUint {
    index.and_then(|index| counts.get(index)).cloned().unwrap_or_default()
}

impl<'a> Descent<'a> {
    /// `random` is only a first value, since each task brings a generator of its own.
    pub fn new(counter: &'a Counter, random: ChaCha20Rng, watch: &'a Watch) -> Self {
        let reducer = Reducer::new(counter.options.instructions, Output::Labelled);
        let (plain, graded) = (counter.plain_count(watch), counter.graded);
        Descent { plain, reducer, graded, random, watch, drawn: Vec::new() }
    }

    /// Returns the gaps of a uniform solution of the task for each of the draws, in their order.
    pub fn draw(
        &mut self,
        task: &Cube,
        draws: &[Draw],
        random: ChaCha20Rng,
    ) -> Result<Vec<Vec<u16>>> {
        (self.random, self.drawn) = (random, vec![task.gaps.clone(); draws.len()]);
        let branch = self.reducer.assign(&task.part, &[], &[], task.budget);
        let way =
            self.weigh(branch.expect("the task has a solution"), least_wanted(draws), task.budget)?;
        self.follow(way, draws.iter().map(|draw| draw.1).enumerate().collect())?;
        Ok(std::mem::take(&mut self.drawn))
    }

    /// Returns how many of the gaps that a draw needs are supplied by the decisions of a way.
    fn spent(&self, way: &Way) -> usize {
        if self.graded {
            way.gaps.len()
        } else {
            0
        }
    }

    /// Takes a branch off the reducer's stacks and counts it. No draw needs fewer than `least` gaps,
    /// so the counts below that may be wrong.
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
            self.watch.tick(SMALL_WORK * product.len() * counts.len())?;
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

    /// Takes draws along a way. Each first divides its gaps among the components, from the last
    /// to the first, and takes the rest from the free points.
    fn follow(&mut self, way: Way, mut draws: Vec<Draw>) -> Result<()> {
        if draws.is_empty() {
            return Ok(());
        }
        for (draw, wanted) in &mut draws {
            self.watch.tick(STEP_WORK)?;
            self.drawn[*draw].extend(&way.gaps);
            *wanted -= self.spent(&way);
        }
        for Factor { part, budget, counts, before } in way.factors.into_iter().rev() {
            let mut passed_on = Vec::new();
            for (draw, wanted) in &mut draws {
                self.watch.tick(WEIGHT_WORK * counts.len())?;
                let weight = |j: usize| &counts[j] * coefficient(&before, wanted.checked_sub(j));
                let own_gaps =
                    pick(&mut self.random, &running_totals((0..counts.len()).map(weight)));
                *wanted -= own_gaps;
                passed_on.push((*draw, own_gaps));
            }
            self.draw_from(part, budget, passed_on)?;
        }
        for (draw, mut wanted) in draws {
            self.watch.tick(SMALL_WORK * way.free.len())?;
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

    /// Decides one point of a component, and sends each draw one of the two ways.
    fn draw_from(&mut self, part: Box<Part>, budget: usize, draws: Vec<Draw>) -> Result<()> {
        self.watch.tick(part.used_bytes())?;
        let branches = self.reducer.fork(&part, budget, Rule::Busiest);
        self.reducer.recycle(part);
        let least = least_wanted(&draws);
        let ways = branches.into_iter().flatten().map(|branch| self.weigh(branch, least, budget));
        let ways: Vec<Way> = ways.collect::<Result<_>>()?;
        let mut groups = vec![Vec::new(); ways.len()];
        for (draw, wanted) in draws {
            self.watch.tick(2 * WEIGHT_WORK)?;
            let weight = |way: &Way| coefficient(&way.counts, wanted.checked_sub(self.spent(way)));
            let totals = running_totals(ways.iter().map(weight));
            groups[pick(&mut self.random, &totals)].push((draw, wanted));
        }
        ways.into_iter().zip(groups).try_for_each(|(way, draws)| self.follow(way, draws))
    }
}
