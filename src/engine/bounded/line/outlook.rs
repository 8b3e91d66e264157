//! Finds the next generators that can still lead to a member with a given conductor c.
//!
//! Let T be the monoid of the generators so far, and m its multiplicity. Each new Apéry element of
//! a member is u + a, where u is a sum of new generators and a is an Apéry element of T. It brings
//! the missing small elements of its class modulo m, and it spares a right generator if T has
//! nothing of that class before c + m. The *size* rule bounds the first effect from below, and the
//! *profit* rule bounds the balance of the two. doc/method.md proves both rules.
//!
//! The sums are written as wrapping so that the loops can use vector instructions. None wraps: each
//! has fewer than m ≤ 2¹⁴ + 1 terms of at most 2¹⁵, beside one of at most 2³⁰.

use super::monoid::{Monoid, TOO_MANY};
use crate::algebra::invariant::Invariant;
use crate::engine::bounded::goal::{Goal, Pruning};
use crate::engine::bounded::tree::SearchCounters;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// Lists are padded with this many zeros, so that sums over them go in whole vectors.
const BLOCK: usize = 16;
/// The earnings of a choice that cannot be made. Sums with it stay far below any demand and do not
/// overflow.
const IMPOSSIBLE: i64 = i64::MIN / 2;

/// A conductor that members below a node may have. Those members have between `fewest` and `most`
/// left generators.
#[derive(Clone, Copy)]
pub struct Target {
    pub conductor: u16,
    pub fewest: u16,
    pub most: u16,
}

/// What a small element and a right generator cost. With n and r of them, a member must have
/// `left`·n + `right`·r at most its conductor plus the bound.
#[derive(Clone, Copy)]
struct Prices {
    left: i32,
    right: i32,
}

/// The two rules at work on one target, with buffers that are reused for the next. The lists from
/// `missing` to `later_profit` have an entry for each point x from [`Monoid::next`] on, and a point
/// is given by its distance from there.
#[derive(Default)]
pub struct Outlook {
    conductor: u16,
    /// How many small elements among x, x + m, … T lacks, or [`TOO_MANY`] if one of them must be a
    /// gap.
    missing: Vec<i32>,
    /// This is 1 where T has nothing of the class of x before c + m, and otherwise 0.
    uncovered: Vec<i32>,
    /// How many small elements T + x adds to T.
    costs: Vec<i32>,
    /// What x earns as a new Apéry element, or 0 if that is negative.
    gains: Vec<i32>,
    /// The most that x and its sums with the Apéry elements of T can earn. doc/method.md calls it
    /// p(x).
    profits: Vec<i32>,
    /// The greatest profit of a later point that passes the size rule, or 0 if that is more.
    later_profit: Vec<i32>,
    /// The points that pass the size rule, descending. The next three lists go in step with it.
    candidates: Vec<u16>,
    /// For each candidate, the profit of itself and its multiples, and a bound on the profit of its
    /// sum with a later one.
    terms: Vec<(i64, i64)>,
    /// For each candidate, the most that some new generators can earn with it as the least.
    earnings: Vec<i64>,
    /// For each candidate, whether the profit rule has dropped it for the present number of new
    /// generators.
    failed: Vec<bool>,
    /// For each d from 2 on, how many sums of d new generators have the least of them as a term.
    sums: Vec<i64>,
    /// The result: the points that can be the next generator, each with what is left of the target.
    pub hopes: Vec<(usize, Target)>,
    /// For each point, its position in `hopes`. An entry is stale unless that hope is for the same
    /// point.
    places: Vec<usize>,
}

/// Adds to `sums[x]` each `terms[x + a]` for a in `shifts`, which ascend.
#[inline(always)]
fn add_shifted(sums: &mut [i32], terms: &[i32], shifts: &[usize]) {
    let last = terms.len() - BLOCK;
    for (index, block) in sums.chunks_exact_mut(BLOCK).enumerate() {
        let mut total = [0i32; BLOCK];
        total.copy_from_slice(block);
        for start in shifts.iter().map(|a| a.wrapping_add(index * BLOCK)) {
            if start >= last {
                break;
            }
            let terms = &terms[start..start + BLOCK];
            for lane in 0..BLOCK {
                total[lane] = total[lane].wrapping_add(terms[lane]);
            }
        }
        block.copy_from_slice(&total);
    }
}

/// Overwrites `list` with the `values` and a padding of zeros.
#[inline(always)]
fn fill(list: &mut Vec<i32>, values: impl ExactSizeIterator<Item = i32>) {
    let length = values.len();
    list.resize(length + BLOCK, 0);
    list[length..].copy_from_slice(&[0; BLOCK]);
    // `extend` would not be inlined, and so would run without the vector instructions.
    for (entry, value) in list.iter_mut().zip(values) {
        *entry = value;
    }
}

impl Outlook {
    /// Fills `hopes` for one target, by trying each possible number k of new left generators.
    #[inline(always)]
    pub fn survey(
        &mut self,
        goal: &Goal,
        monoid: &Monoid,
        target: Target,
        counters: &mut SearchCounters,
        watch: &Watch,
    ) -> Result<()> {
        let (c, left) = (usize::from(target.conductor), monoid.generators);
        self.conductor = target.conductor;
        self.candidates.clear();
        self.hopes.clear();
        if monoid.next + 1 >= c {
            return Ok(());
        }
        let (small, right) = monoid.small_and_right(c);
        let open_points = c - 1 - monoid.next - (small - monoid.count_before(monoid.next));
        let least_small = c.saturating_sub(goal.problem.most_genus).max(monoid.certain_before(c));
        let (wilf, eliahou) = (goal.bounds.line_wilf(), goal.bounds.on(Invariant::Eliahou));
        let least_bound =
            wilf.into_iter().chain(eliahou).min().filter(|_| goal.uses(Pruning::Size));
        let limit = least_bound.map_or(i64::MAX, |w| c as i64 + w);
        // For k new generators, this gives the least number of small elements and the most that T +
        // y may add, or `None` if the size rule leaves no room.
        let sizes = |k: usize| {
            let most = (limit / (left + k) as i64).min(c as i64 - goal.problem.least_genus as i64);
            let least = (small + k).max(least_small);
            (least as i64 <= most).then(|| (least as i32, (most as usize + 1 - small - k) as i32))
        };
        let fewest = usize::from(target.fewest).saturating_sub(left).max(1);
        if let Some((_, allowance)) = sizes(fewest) {
            watch.tick(c * (1 + monoid.apery.len() / BLOCK))?;
            self.find_candidates(monoid, allowance);
        }
        let candidates = self.candidates.len();
        for k in fewest..usize::from(target.most) - left + 1 {
            let Some((least_small, allowance)) = sizes(k) else { break };
            if k > fewest {
                self.keep_candidates(allowance);
            }
            if self.candidates.len() < k {
                break;
            }
            watch.tick(c + k * self.candidates.len())?;
            self.failed.clear();
            self.failed.resize(self.candidates.len(), false);
            let depth = monoid.depths(c)[0];
            for (most, right_price) in [(eliahou, depth), (wilf, least_small)] {
                let Some(most) = most.filter(|_| goal.uses(Pruning::Profit)) else { continue };
                let prices = Prices { left: (left + k) as i32, right: right_price };
                let outlay = |n: usize| ((left + k) * n + right_price as usize * right) as i64;
                if outlay(least_small as usize) > c as i64 + most {
                    self.find_profits(monoid, prices, allowance);
                    self.demand(monoid, k, outlay(small) - c as i64 - most, allowance);
                }
            }
            self.note_hopes(monoid, k);
        }
        counters.by_size += (open_points - candidates) as u64;
        counters.by_profit += (candidates - self.hopes.len()) as u64;
        if monoid.deadline < c {
            let passed = self.hopes.len();
            self.hopes.retain(|hope| hope.0 <= monoid.deadline);
            counters.by_conditions += (passed - self.hopes.len()) as u64;
        }
        Ok(())
    }

    /// Records that the candidates which have not failed can be the least of `k` new generators.
    #[inline(always)]
    fn note_hopes(&mut self, monoid: &Monoid, k: usize) {
        if self.failed.iter().fold(true, |all, &failed| all & failed) {
            return;
        }
        self.places.resize(self.places.len().max(self.costs.len()), 0);
        let left = (monoid.generators + k) as u16;
        let verdicts = self.candidates.iter().zip(&self.failed).skip(k - 1);
        for index in verdicts.filter(|verdict| !verdict.1).map(|verdict| usize::from(*verdict.0)) {
            let (y, place) = (monoid.next + index, &mut self.places[index]);
            match self.hopes.get_mut(*place).filter(|hope| hope.0 == y) {
                Some(hope) => hope.1.most = left,
                None => {
                    *place = self.hopes.len();
                    self.hopes
                        .push((y, Target { conductor: self.conductor, fewest: left, most: left }));
                }
            }
        }
    }

    /// Lists the points y for which T + y adds at most `allowance` small elements, and no point
    /// that must be a gap.
    #[inline(always)]
    fn find_candidates(&mut self, monoid: &Monoid, allowance: i32) {
        let (c, m, next) = (usize::from(self.conductor), monoid.multiplicity, monoid.next);
        let steps = monoid.distance[next..c + m].iter().zip(&monoid.depths(c)[next..]);
        fill(&mut self.missing, steps.clone().map(|(&distance, &depth)| distance.min(depth)));
        fill(&mut self.uncovered, steps.map(|(distance, depth)| i32::from(distance > depth)));
        for &gap in monoid.forced_gaps.iter().chain([&(c - 1)]) {
            let mut x = Some(gap - next);
            while let Some(barred) = x {
                self.missing[barred] = TOO_MANY;
                x = barred.checked_sub(m);
            }
        }
        self.costs.clone_from(&self.missing);
        let small = c - next;
        let sums = &mut self.costs[..small.next_multiple_of(BLOCK)];
        add_shifted(sums, &self.missing[..small + BLOCK], &monoid.apery);
        self.candidates.extend((0..small as u16).rev());
        self.keep_candidates(allowance);
    }

    /// Keeps the candidates y for which T + y adds at most `allowance` small elements.
    #[inline(always)]
    fn keep_candidates(&mut self, allowance: i32) {
        let (candidates, costs, mut kept) = (&mut self.candidates[..], &self.costs[..], 0usize);
        for index in 0..candidates.len() {
            let y = candidates[index];
            candidates[kept] = y;
            // A point of T costs nothing, and is no generator.
            kept = kept.wrapping_add((1..=allowance).contains(&costs[usize::from(y)]).into());
        }
        self.candidates.truncate(kept);
    }

    /// Finds for each point u the most that the new Apéry elements u + a can earn, u among them.
    #[inline(always)]
    fn find_profits(&mut self, monoid: &Monoid, prices: Prices, allowance: i32) {
        let length = self.missing.len() - BLOCK;
        let classes = self.uncovered[..length].iter().zip(&self.missing);
        let balance = |(&uncovered, &missing): (&i32, &i32)| {
            prices.right.wrapping_mul(uncovered).wrapping_sub(prices.left.wrapping_mul(missing))
        };
        fill(&mut self.profits, classes.map(balance));
        fill(&mut self.gains, self.profits[..length].iter().map(|&balance| balance.max(0)));
        add_shifted(&mut self.profits, &self.gains, &monoid.apery);
        self.later_profit.resize(length, 0);
        // No sum of new generators comes before twice `next`.
        let sums = monoid.next.min(length)..length;
        let points = self.profits[sums.clone()].iter_mut().zip(&self.costs[sums.clone()]);
        let mut best = 0;
        for ((profit, &cost), later) in points.zip(&mut self.later_profit[sums]).rev() {
            *later = best;
            best = best.max(if cost <= allowance { *profit } else { 0 });
        }
    }

    /// Fails each candidate with which, as the least, `k` new generators cannot earn `needed`.
    #[inline(always)]
    fn demand(&mut self, monoid: &Monoid, k: usize, needed: i64, allowance: i32) {
        let (next, length) = (monoid.next, self.later_profit.len());
        let (profits, costs) = (&self.profits[..length], &self.costs[..length]);
        let later_profit = &self.later_profit[..];
        let multiples = |y: u16| {
            let step = next.wrapping_add(y.into());
            std::iter::successors(Some(step.wrapping_add(y.into())), move |u| {
                Some(u.wrapping_add(step))
            })
            .take_while(|&u| u < length)
        };
        self.terms.resize(self.candidates.len(), (0, 0));
        self.earnings.resize(self.candidates.len(), 0);
        for ((&y, terms), earning) in
            self.candidates.iter().zip(&mut self.terms).zip(&mut self.earnings)
        {
            let mut own = i64::from(profits[usize::from(y)]);
            for u in multiples(y) {
                own = own
                    .wrapping_add(if costs[u] <= allowance { profits[u].max(0) } else { 0 }.into());
            }
            *terms = (own, multiples(y).next().map_or(0, |u| later_profit[u].into()));
            *earning = own;
        }
        // From here on, sums of three new generators can matter.
        let early = self.candidates.partition_point(|&y| 2 * next + 3 * usize::from(y) >= length);
        self.sums.clear();
        self.sums.resize(length / next, 1);
        for others in 1..k {
            let mut fewer_terms = 1;
            for sums in &mut self.sums {
                *sums = (*sums + fewer_terms).min(monoid.multiplicity as i64);
                fewer_terms = *sums;
            }
            let mut best = IMPOSSIBLE;
            for (earning, &(own, pair)) in
                self.earnings.iter_mut().zip(&self.terms).skip(others - 1)
            {
                let total = best.wrapping_add(own).wrapping_add(pair.wrapping_mul(others as i64));
                best = best.max(std::mem::replace(earning, total));
            }
            for (earning, &y) in self.earnings[early..].iter_mut().zip(&self.candidates[early..]) {
                for (u, sums) in multiples(y).zip(&self.sums).skip(1) {
                    *earning += (sums - 1) * i64::from(later_profit[u]);
                }
            }
        }
        for (failed, &earning) in self.failed.iter_mut().zip(&self.earnings) {
            *failed |= earning < needed;
        }
    }
}
