//! The rules Size and Profit as doc/method.md states them, on plain sets. The fast code may drop a
//! next generator only if these do.

use std::collections::BTreeSet;

use rand::seq::IteratorRandom;

use super::monoid::Monoid;
use super::outlook::{Outlook, Target};
use super::Line;
use crate::algebra::invariant::Invariant::{Eliahou, Wilf};
use crate::engine::bounded::goal::Goal;
use crate::engine::bounded::tests::{goal, large_problem, propagator, random_path};
use crate::engine::bounded::tree::SearchCounters;
use crate::runtime::watch::Watch;
use crate::tests::random::*;

/// The twin tries every set of up to this many new generators.
const MOST_NEW: i64 = 3;

/// A node with one conductor `c`, to which the rules are applied slowly and literally.
struct Twin<'a> {
    goal: &'a Goal<'a>,
    generators: Vec<i64>,
    c: i64,
    /// The elements of T below c + m.
    monoid: BTreeSet<i64>,
}

/// The sums of the `generators` that are less than `end`, 0 included.
fn sums(generators: &[i64], end: i64) -> BTreeSet<i64> {
    (1..end).fold(BTreeSet::from([0]), |mut set, x| {
        if generators.iter().any(|a| set.contains(&(x - a))) {
            set.insert(x);
        }
        set
    })
}

impl Twin<'_> {
    fn small(&self) -> i64 {
        self.monoid.range(..self.c).count() as i64
    }

    /// Whether T, T + y and the other k − 1 new generators have few enough small elements.
    fn passes_size(&self, y: i64, k: i64) -> bool {
        let added = Vec::from_iter(
            self.monoid.iter().map(|t| t + y).filter(|x| *x < self.c && !self.monoid.contains(x)),
        );
        let small = (self.small() + added.len() as i64 + k - 1)
            .max(self.c - self.goal.problem.most_genus as i64);
        let left = self.generators.len() as i64 + k;
        !added.contains(&(self.c - 1))
            && self.goal.bounds.each().all(|(_, w)| left * small <= self.c + w)
    }

    /// Whether these new generators and their sums can earn what a member needs.
    fn passes_profit(&self, new: &[i64], earnings: &[i64], needed: i64) -> bool {
        let k = new.len() as i64;
        let others =
            sums(new, earnings.len() as i64).into_iter().filter(|u| *u > 0 && !new.contains(u));
        let others = others.filter(|&u| !self.monoid.contains(&u) && self.passes_size(u, k));
        new.iter()
            .map(|&y| earnings[y as usize])
            .chain(others.map(|u| earnings[u as usize].max(0)))
            .sum::<i64>()
            >= needed
    }

    /// For `k` new generators, the function p of doc/method.md, and what the new Apéry elements
    /// must earn.
    fn profits(&self, k: i64) -> (Vec<i64>, i64) {
        let (m, c, left) = (self.generators[0], self.c, self.generators.len() as i64 + k);
        let least_small = (self.small() + k).max(c - self.goal.problem.most_genus as i64);
        let bounds = self.goal.bounds;
        let (price, w) = bounds
            .on(Wilf)
            .map(|w| (least_small, w))
            .or(bounds.on(Eliahou).map(|w| ((c + m - 1) / m, w)))
            .unwrap();
        let lacking = |x: i64, end: i64| {
            (x..end).step_by(m as usize).filter(|y| !self.monoid.contains(y)).count() as i64
        };
        let balance = |x: i64| match x < c + m && (c - 1 - x) % m != 0 || x >= c {
            true => {
                price * i64::from(x < c + m && !self.monoid.iter().any(|t| (t - x) % m == 0))
                    - left * lacking(x, c)
            }
            false => i64::from(i32::MIN),
        };
        let balances = Vec::from_iter((0..2 * (c + m)).map(balance));
        let apery =
            Vec::from_iter(self.monoid.range(1..).filter(|&a| !self.monoid.contains(&(a - m))));
        let p = |u: i64| {
            balances[u as usize]
                + apery.iter().map(|&a| balances[(u + a) as usize].max(0)).sum::<i64>()
        };
        (
            (0..c + m).map(p).collect(),
            left * self.small() + price * (m - self.monoid.range(c..).count() as i64) - c - w,
        )
    }

    /// Whether `y` passes both rules as the least of `k` new generators.
    fn passes(&self, y: i64, k: i64) -> bool {
        if !self.passes_size(y, k) {
            return false;
        }
        let later = Vec::from_iter(
            (y + 1..self.c).filter(|&z| !self.monoid.contains(&z) && self.passes_size(z, k)),
        );
        let (earnings, needed) = self.profits(k);
        let longer = |sets: Vec<Vec<i64>>, _| {
            let extend = |set: &Vec<i64>| {
                Vec::from_iter(
                    later
                        .iter()
                        .filter(|&z| Some(z) > set.last())
                        .map(|&z| [&set[..], &[z]].concat()),
                )
            };
            sets.iter().flat_map(extend).collect()
        };
        (1..k)
            .fold(vec![vec![y]], longer)
            .iter()
            .any(|new| self.passes_profit(new, &earnings, needed))
    }
}

#[test]
fn the_fast_rules_drop_no_more_than_their_twins() {
    let (mut counters, watch) = (SearchCounters::default(), &Watch::none());
    for_seeds(16, |random| {
        let problem = &large_problem(random, 1);
        let (goal, propagator) = (&goal(problem, &[]), &propagator(problem));
        let line = Line { goal, propagator };
        let nodes = Vec::from_iter(
            (0..20).flat_map(|_| random_path(random, &line, line.roots(None, watch).unwrap())),
        );
        for node in nodes.iter().filter(|node| !node.targets.is_empty()).choose_multiple(random, 3)
        {
            let (conductor, left) = (
                node.targets.iter().choose(random).unwrap().conductor,
                node.generators.len() as u16,
            );
            let (mut monoid, mut outlook) = (Monoid::default(), Outlook::default());
            monoid.generate(&node.generators, conductor.into());
            monoid.respect(None);
            if monoid.contains(usize::from(conductor) - 1) {
                continue;
            }
            outlook
                .survey(
                    goal,
                    &monoid,
                    Target { conductor, fewest: 0, most: left + MOST_NEW as u16 },
                    &mut counters,
                    watch,
                )
                .unwrap();
            let (generators, c) = (
                Vec::from_iter(node.generators.iter().map(|&a| i64::from(a))),
                i64::from(conductor),
            );
            let twin = Twin { goal, monoid: sums(&generators, c + generators[0]), generators, c };
            let is_dropped =
                |&y: &usize| !monoid.contains(y) && outlook.hopes.iter().all(|hope| hope.0 != y);
            for y in (monoid.next..conductor.into()).filter(is_dropped).choose_multiple(random, 6) {
                assert!(
                    (1..=MOST_NEW).all(|k| !twin.passes(y as i64, k)),
                    "{:?} and {y}, for {c}",
                    twin.generators
                );
            }
        }
    });
    assert!(enough(counters.by_size > 100 && counters.by_profit > 100), "{counters:?}");
}
