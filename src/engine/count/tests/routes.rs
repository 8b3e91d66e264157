//! The second route must reach the same answers as the first by other steps. On one thread the
//! work of a count is the same in every run, so two routes with other work took other steps.

use std::fmt::Debug;

use num_bigint::BigInt;

use super::numerical;
use crate::algebra::invariant::Invariant::{self, EmbeddingDimension, Genus, Type};
use crate::clauses::cube::Cube;
use crate::engine::count::counters::Counters;
use crate::engine::count::frequencies::Pass;
use crate::engine::count::statistics::{SignedTally, Tallier};
use crate::engine::count::terms::Terms;
use crate::engine::count::weighted::WeightedCube;
use crate::engine::count::Counter;
use crate::problem::Problem;
use crate::runtime::options::{Options, Route};
use crate::runtime::watch::Watch;
use crate::statement::{Column, Ends, Readout};

fn on(route: Route) -> Options {
    Options { route, threads: 1, ..Options::default() }
}

fn assert_routes_differ<T: PartialEq + Debug>(count: impl Fn(&Options, &Watch) -> T) {
    let [first, again, second] = [Route::First, Route::First, Route::Second].map(|route| {
        let watch = Watch::none();
        (count(&on(route), &watch), watch.work_done())
    });
    assert_eq!(first, again, "the work is no witness unless it repeats");
    assert_eq!(first.0, second.0);
    assert_ne!(first.1, second.1, "the second route did the work of the first");
}

/// Gives `ask` a tallier of one invariant, and the cubes of the problem with weight 1.
fn with_tallier<T>(
    (problem, cubes): &(Problem, Vec<Cube>),
    invariant: Invariant,
    (options, watch): (&Options, &Watch),
    ask: impl FnOnce(&Tallier, Vec<WeightedCube>) -> T,
) -> T {
    let readout = Readout::new(&Column::of(&[invariant]), &[], &problem.cone).unwrap();
    let counters = Counters::default();
    let (weight, genera) = (BigInt::from(1), problem.genera());
    let weighted = |cube: &Cube| WeightedCube {
        cube: cube.clone(),
        weight: weight.clone(),
        genera,
        ends: Ends::default(),
    };
    let tallier = Tallier::new(problem, &readout, (&counters, options), watch).unwrap();
    ask(&tallier, cubes.iter().map(weighted).collect())
}

/// Genus 7 is too small to be cut into tasks, and multiplicity 3 puts the points on two chains.
#[test]
fn every_kind_of_count_has_a_second_route() {
    for family in &[numerical(7, None), numerical(20, None), numerical(60, Some(3))] {
        let (problem, cubes) = family;
        assert_routes_differ(|options, watch| {
            let counter = Counter::new(true, options).unwrap();
            counter.sum(Terms::plain(cubes), problem.genera(), watch).unwrap()
        });
        assert_routes_differ(|options, watch| {
            let (counter, labels) = (Counter::new(true, options).unwrap(), problem.numbering.len());
            counter.frequencies(Terms::plain(cubes), problem.least_genus, labels, watch).unwrap()
        });
        for invariant in [Genus, EmbeddingDimension, Type] {
            assert_routes_differ(|options, watch| {
                let mut rows = SignedTally::new();
                with_tallier(family, invariant, (options, watch), |tallier, cubes| {
                    tallier.add_rows(cubes, &mut rows, watch).unwrap()
                });
                rows
            });
            assert_routes_differ(|options, watch| {
                let mut moments = Default::default();
                with_tallier(family, invariant, (options, watch), |tallier, cubes| {
                    tallier.add_moments(cubes, &mut moments, watch).unwrap()
                });
                moments
            });
        }
    }
}

/// Both routes get one and the same cube, so only their rules for branching can tell them apart.
#[test]
fn the_second_route_of_frequencies_branches_otherwise() {
    let (_, cubes) = numerical(26, None);
    assert_routes_differ(|options, watch| {
        Pass::new(true, 1 << 24, options, watch).count(&cubes[0], 0).unwrap()
    });
}
