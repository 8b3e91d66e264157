//! The second route must reach the same answers as the first by other steps. On one thread the
//! work of a count is the same in every run, so two routes with other work took other steps.

use std::fmt::Debug;

use num_bigint::BigInt;

use super::numerical;
use crate::algebra::invariant::Invariant::{self, EmbeddingDimension, Genus, Type};
use crate::clauses::cube::Cube;
use crate::engine::count::cache::Cache;
use crate::engine::count::counters::Counters;
use crate::engine::count::frequencies::FrequencyCount;
use crate::engine::count::marked::{count::MarkedCount, store::Store, weight::Weight, Room};
use crate::engine::count::plain::PlainCount;
use crate::engine::count::recursion::Recursion;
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
    for family in &[numerical(7, None), numerical(20, None), numerical(110, Some(3))] {
        let (problem, cubes) = family;
        assert_routes_differ(|options, watch| {
            let counter = Counter::new(true, options).unwrap();
            counter.each(cubes.clone(), problem.genera(), watch).unwrap()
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

/// Checks that a kind of count takes its rule and its seed from the route. `run` counts one uncut
/// cube, so that nothing else can tell the routes apart.
fn assert_follows_the_route<R: Recursion, T: PartialEq + Debug>(
    watch: &Watch,
    new: impl Fn(Route) -> R,
    run: impl Fn(&mut R) -> T,
) {
    let measure = |count: &mut R| {
        let before = watch.work_done();
        (run(count), watch.work_done() - before)
    };
    let mut count = new(Route::First);
    let (first, second) = (measure(&mut count), measure(&mut new(Route::Second)));
    assert_eq!(first.0, second.0);
    assert_ne!(first.1, second.1, "the second route branches as the first does");

    // A count remembers the components that it has met, but under another seed it knows none.
    let remembered = measure(&mut count);
    assert!(remembered.0 == first.0 && 10 * remembered.1 < first.1);
    for route in [Route::Second, Route::Reseeded] {
        let mut count = new(Route::First);
        run(&mut count);
        count.workspace().strategy.seed = new(route).workspace().strategy.seed;
        let reseeded = measure(&mut count);
        assert!(reseeded.0 == first.0 && 2 * reseeded.1 > first.1, "the seed is the same");
    }
}

#[test]
fn every_recursion_takes_its_rule_and_seed_from_the_route() {
    const BYTES: usize = 1 << 26;
    let (watch, cube) = (&Watch::none(), &numerical(26, None).1[0]);
    let cache = |_| &*Box::leak(Box::new(Cache::new(BYTES).unwrap()));
    let store = |_| &*Box::leak(Box::new(Store::new(BYTES)));
    assert_follows_the_route(
        watch,
        |route| PlainCount::new(cache(route), true, &on(route), watch),
        |count| count.count_whole(&cube.part, 0, cube.budget).unwrap(),
    );
    assert_follows_the_route(
        watch,
        |route| FrequencyCount::new(true, BYTES, &on(route), watch),
        |count| count.of_cube(cube, 0).unwrap(),
    );
    let (mut weighted, room) = (cube.part.clone(), Room { gaps: cube.budget, value: 100 });
    weighted.labels.iter_mut().for_each(|x| *x = Weight::new((*x % 2).into(), false).0);
    assert_follows_the_route(
        watch,
        |route| MarkedCount::new(store(route), &on(route), watch),
        |count| {
            // Tables with other zeros at their edges are written alike.
            let mut bytes = Vec::new();
            count.count_whole(&weighted, room).unwrap().write(&mut bytes);
            bytes
        },
    );
}
