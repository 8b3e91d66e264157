//! The rules Lasting generators and Heirs as doc/method.md states them, on plain sets of points. The
//! fast code may make a candidate stay only if these do.

use std::collections::BTreeSet;

use super::inequality::{Inequality, Prices, Shadow};
use super::node::DescentNode;
use super::{Descent, Sums};
use crate::clauses::case::numbering::Numbering;
use crate::engine::bounded::tests::{goal, large_problem, propagator, random_path};
use crate::engine::bounded::tree::SearchCounters;
use crate::problem::Problem;
use crate::runtime::watch::Watch;
use crate::tests::random::*;

/// A node to which the rules are applied slowly and literally. A point is given by its number in
/// `all`, which has every possible generator.
struct Twin<'a> {
    inequality: &'a Inequality<'a>,
    problem: &'a Problem,
    all: &'a Numbering,
    gaps: BTreeSet<u16>,
    /// The labelled points that stay. Those without a label stay too, but are not listed.
    staying: BTreeSet<u16>,
}

impl Twin<'_> {
    fn label(&self, x: u16) -> Option<u16> {
        self.problem.numbering.number(&self.all.points[x.into()])
    }

    /// The splittings of `x` into two elements.
    fn whole_splittings(&self, x: u16) -> Vec<(u16, u16)> {
        self.all
            .splittings(x.into())
            .filter(|(y, z)| !self.gaps.contains(y) && !self.gaps.contains(z))
            .collect()
    }

    /// A lower bound on n, once x is a gap.
    fn price(&self, x: u16) -> i64 {
        match self.inequality.shadow {
            Shadow::Predecessors => {
                let label = usize::from(self.label(x).unwrap());
                let may_go =
                    (label - self.staying.range(..x).count()).min(self.problem.most_genus - 1);
                (self.inequality.sums.predecessors[label] - may_go) as i64
            }
            Shadow::Summands => {
                let summands =
                    self.gaps.iter().chain([&x]).flat_map(|&gap| self.all.summands(gap.into()));
                1 + BTreeSet::from_iter(summands.filter(|y| self.staying.contains(y))).len() as i64
            }
        }
    }

    /// Applies both rules until nothing changes, and returns the candidates that can still become
    /// gaps.
    fn narrow(&mut self, mut candidates: Vec<u16>) -> Vec<u16> {
        let Inequality { slope, most, most_genus, .. } = *self.inequality;
        let points = 0..self.all.len() as u16;
        let generators = points
            .clone()
            .filter(|x| !self.gaps.contains(x) && self.whole_splittings(*x).is_empty())
            .count();
        let allowed = most_genus - self.gaps.len();
        let mut lost = candidates.len().min(allowed);
        loop {
            let can_pay = |price: i64| {
                ((generators - lost) as i64 - slope).max(0) * price
                    <= most + slope * most_genus as i64
            };
            let (cheap, dear): (Vec<u16>, Vec<u16>) =
                candidates.iter().partition(|&&x| can_pay(self.price(x)));
            let estate = |&x: &u16| {
                let heirs = Vec::from_iter(points.clone().filter(
                    |&heir| matches!(self.whole_splittings(heir)[..], [(_, later)] if later == x),
                ));
                let can_go = |heir: &u16| {
                    self.label(*heir).is_some()
                        && !self.staying.contains(heir)
                        && can_pay(self.price(*heir))
                };
                heirs.iter().all(can_go).then_some(1 + heirs.len())
            };
            let mut sizes = Vec::from_iter(cheap.iter().filter_map(estate));
            sizes.sort_unstable();
            let fitting = (0..=sizes.len())
                .rfind(|&count| sizes[..count].iter().sum::<usize>() <= allowed)
                .unwrap();
            if dear.is_empty() && fitting >= lost {
                return candidates;
            }
            (lost, candidates) = (lost.min(fitting), cheap);
            self.staying.extend(dear);
        }
    }
}

#[test]
fn the_fast_rules_keep_no_more_than_their_twins() {
    let (mut counters, watch) = (SearchCounters::default(), &Watch::none());
    for_seeds(6, |random| {
        let problem = &large_problem(random, 2);
        let (goal, propagator) = (&goal(problem, &[]), &propagator(problem));
        let (sums, all) = (
            &Sums::new(goal, watch).unwrap(),
            &problem.numbering.with_generators(&problem.cone, problem.most_genus, watch).unwrap(),
        );
        let descent = Descent::new(goal, sums, propagator);
        let number = |label: usize| all.number(&problem.numbering.points[label]).unwrap();
        let nodes =
            Vec::from_iter((0..3).flat_map(|_| random_path(random, &descent, descent.roots(None))));
        for node in nodes.iter().filter(|node| node.genus < problem.most_genus) {
            let (inequality, mut narrowed) = (&descent.inequalities[0], DescentNode::clone(node));
            inequality.narrow(&mut narrowed, &mut Prices::default(), &mut counters);
            let [gaps, staying] =
                [&node.gaps, &node.staying].map(|set| set.iter().map(number).collect());
            let free = Twin { inequality, problem, all, gaps, staying }
                .narrow(node.candidates.iter().map(number).collect());
            assert!(free
                .iter()
                .all(|&x| narrowed.candidates.iter().any(|label| number(label) == x)));
        }
    });
    assert!(enough(counters.by_lasting_generators > 10 && counters.by_heirs > 10), "{counters:?}");
}
