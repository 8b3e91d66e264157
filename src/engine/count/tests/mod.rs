//! The sweep, the frontier and the plain count on random formulas of up to a full word of points,
//! which the semigroups of a quick test do not reach; and the cache.

mod chains;
mod coefficients;
mod routes;

use std::collections::BTreeMap;

use num_bigint::BigUint;
use rand::seq::index::sample;
use rand::Rng;

use super::cache::Cache;
use super::frontier::Frontier;
use super::horizon::Horizon;
use super::plain::PlainCount;
use super::sweep::Sweep;
use super::Counter;
use crate::algebra::cone::points::Point;
use crate::clauses::cube::{Cube, Cutter};
use crate::clauses::{literals_of, Clauses, Literal, Output, Part, Reducer, UNBOUNDED};
use crate::problem::Problem;
use crate::runtime::isa::{with_isa, Instructions};
use crate::runtime::options::{Options, Route};
use crate::runtime::watch::Watch;
use crate::tests::random::{ask, enough, for_seeds, orthant, request, Random};

/// The points of a constraint lie this close together, which keeps `by_definition` quick.
const BAND: usize = 8;

/// The numerical semigroups of this genus, and of this multiplicity if one is given.
fn numerical(genus: usize, multiplicity: Option<i64>) -> (Problem, Vec<Cube>) {
    let mut query = request(&orthant(1), None);
    (query.genus, query.multiplicity) = (Some(genus), multiplicity.map(|m| Point::from_elem(m, 1)));
    let problem = ask(&query, &Options::default(), |c| c.problem().unwrap());
    let cubes = problem.cubes(&Options::default(), &Watch::none()).unwrap().to_vec();
    (problem, cubes)
}

/// With more links there are fewer solutions, so that a sweep can finish on many points.
fn formula(random: &mut Random) -> Part {
    let fewest = [10, 58, 58][random.gen_range(0..3)];
    let points = random.gen_range(fewest..=64);
    let links = [0.1, 0.3, 0.6][random.gen_range(0..3)];
    let [sums, others] = [0; 2].map(|_| [0.0, 0.2, 0.9][random.gen_range(0..3)]);
    let needs_gaps = random.gen_bool(0.5);
    let (mut splittings, mut clauses) = (Vec::new(), Clauses::default());
    for x in 1..points {
        let width = x.min(BAND - 1);
        let mut earlier: Vec<usize> =
            sample(random, width, width).iter().map(|d| x - 1 - d).collect();
        if width >= 3 && random.gen_bool(others) {
            let others = earlier[..random.gen_range(1..=3)].iter().map(|&y| y as u16);
            let mut clause: Vec<Literal> = others.chain([x as u16]).map(Literal::gap).collect();
            for literal in &mut clause[usize::from(!needs_gaps)..] {
                *literal = if random.gen_bool(0.7) { *literal } else { !*literal };
            }
            clause[0] = if needs_gaps { clause[0] } else { !clause[0] };
            clauses.push(&clause).unwrap();
        }
        while earlier.len() >= 2 && random.gen_bool(sums) {
            let pair = earlier.split_off(earlier.len() - 2);
            splittings.push((x, pair[0].min(pair[1]), pair[0].max(pair[1])));
        }
        splittings.extend(earlier.iter().filter(|_| random.gen_bool(links)).map(|&y| (x, y, y)));
    }
    Part::new(points, &clauses, 0, splittings.into_iter()).unwrap()
}

/// The solutions by genus: decides the points in order, and forgets those that no clause can reach.
fn by_definition(part: &Part) -> Vec<u64> {
    let mut ending_at = vec![Vec::new(); part.points()];
    let mut add = |clause: &[Literal]| {
        ending_at[usize::from(clause.iter().max().unwrap().label())].push(clause.to_vec());
        Ok(())
    };
    part.for_each_clause(&mut add).unwrap();
    part.by_kind().splittings.iter().for_each(|&sum| add(&literals_of(sum)).unwrap());
    let mut ways = BTreeMap::from([((0u64, 0), 1)]);
    for (x, clauses) in ending_at.iter().enumerate() {
        let later = ending_at[x + 1..].iter().flatten().flatten();
        let needed = later.fold(0, |points, literal| points | 1 << literal.label());
        for ((gaps, genus), count) in std::mem::take(&mut ways) {
            for (gaps, genus) in [(gaps, genus), (gaps | 1 << x, genus + 1)] {
                let holds =
                    |literal: &Literal| (gaps >> literal.label() & 1 != 0) == literal.is_gap();
                if clauses.iter().all(|clause| clause.iter().any(holds)) {
                    *ways.entry((gaps & needed, genus)).or_default() += count;
                }
            }
        }
    }
    (0..=part.points()).map(|genus| ways.get(&(0, genus)).copied().unwrap_or(0)).collect()
}

#[test]
fn sweeps_and_frontiers_count_by_the_definition() {
    let (mut sweep, mut frontier) = (Sweep::new(), Frontier::boxed());
    // Those that finished on 58 points or more: sweeps by genus, sweeps in all, and frontiers.
    let mut wide = [0; 3];
    for_seeds(300, |random| {
        let mut reducer = Reducer::new(Instructions::PORTABLE, Output::Anonymous);
        reducer.assign(&formula(random), &[], &[], UNBOUNDED);
        for part in &reducer.parts {
            let (points, expected) = (part.points(), by_definition(part));
            let total = expected.iter().copied().fold(0, u64::saturating_add);
            let budgets =
                [random.gen_range(1..=points.div_ceil(5)), random.gen_range(1..=points), points];
            let mut note = |kind: usize| wide[kind] += usize::from(points >= 58);
            for instructions in Instructions::available() {
                (sweep.reach, frontier.reach) = ([Horizon::new(64); 65], Horizon::new(64));
                let mut swept = |budget: usize, graded| {
                    let mut counts = vec![0; if graded { budget + 1 } else { 1 }];
                    with_isa!(instructions, isa => sweep.count(isa, part, budget, graded, &mut counts))
                        .map(|_| counts)
                };
                for (budget, counts) in
                    budgets.into_iter().filter_map(|k| Some((k, swept(k, true)?)))
                {
                    assert_eq!(counts, expected[..=budget]);
                    note(0);
                }
                if points == 64 {
                    continue;
                }
                if let Some(counts) = swept(UNBOUNDED, false) {
                    assert_eq!(counts, [total]);
                    note(1);
                }
                if let Some((count, _)) = with_isa!(instructions, isa => frontier.count(isa, part))
                {
                    assert_eq!(count, total);
                    note(2);
                }
            }
        }
    });
    assert!(enough(wide.iter().all(|&count| count >= 5)), "{wide:?}");
}

#[test]
fn frontiers_count_by_point_by_the_definition() {
    let (mut frontier, mut wide) = (Frontier::boxed(), 0);
    for_seeds(60, |random| {
        let mut reducer = Reducer::new(Instructions::PORTABLE, Output::Anonymous);
        reducer.assign(&formula(random), &[], &[], UNBOUNDED);
        for part in reducer.parts.iter().filter(|part| part.points() < 64) {
            let with_gap = |x: usize| {
                let mut clauses = Clauses::default();
                if x < part.points() {
                    clauses.push(&[Literal::gap(x as u16)]).unwrap();
                }
                by_definition(&part.with_clauses(&clauses).unwrap()).iter().sum::<u64>()
            };
            let mut some = [0; 6].map(|_| random.gen_range(0..part.points()));
            some[0] = part.points();
            let expected = some.map(with_gap);
            for instructions in Instructions::available() {
                frontier.reach = Horizon::new(64);
                if let Some((counts, _)) =
                    with_isa!(instructions, isa => frontier.by_point(isa, part))
                {
                    assert_eq!(some.map(|x| counts[x]), expected);
                    wide += usize::from(part.points() >= 58);
                }
            }
        }
    });
    assert!(enough(wide >= 5), "{wide}");
}

#[test]
fn the_plain_count_counts_by_the_definition() {
    for_seeds(60, |random| {
        let part = formula(random);
        let expected: Vec<BigUint> = by_definition(&part).into_iter().map(Into::into).collect();
        let budget = random.gen_range(0..=part.points());
        for route in [Route::First, Route::Second] {
            let count = |graded, budget| {
                let (cache, options) =
                    (Cache::new(1 << 20).unwrap(), Options { route, ..Options::default() });
                PlainCount::new(&cache, graded, &options, &Watch::none())
                    .count_whole(&part, 0, budget)
                    .unwrap()
            };
            assert_eq!(count(true, budget), expected[..=budget]);
            assert_eq!(count(false, UNBOUNDED), [expected.iter().sum()]);
        }
    });
}

/// Random splittings and clauses on points that are paired at random, with one gap in each pair.
fn paired_formula(random: &mut Random) -> Part {
    let points = 2 * random.gen_range(2..=9);
    let (mut splittings, mut clauses) = (Vec::new(), Clauses::default());
    for pair in sample(random, points, points).into_vec().chunks(2) {
        for literal in [Literal::gap, Literal::element] {
            clauses.push(&[literal(pair[0] as u16), literal(pair[1] as u16)]).unwrap();
        }
    }
    for x in 2..points {
        let (y, z) = (random.gen_range(0..x), random.gen_range(0..x));
        splittings.extend(random.gen_bool(0.5).then_some((x, y.min(z), y.max(z))));
    }
    for _ in 0..random.gen_range(0..4) {
        let labels = sample(random, points, 3);
        let literal = |x| [Literal::gap, Literal::element][random.gen_range(0..2)](x as u16);
        clauses.push(&labels.into_iter().map(literal).collect::<Vec<_>>()).unwrap();
    }
    Part::new(points, &clauses, splittings.len(), splittings.into_iter()).unwrap()
}

#[test]
fn folded_cubes_count_by_the_definition() {
    let (options, watch, mut folded) = (Options::default(), Watch::none(), 0);
    let counters = [true, false].map(|graded| Counter::new(graded, &options).unwrap());
    for_seeds(300, |random| {
        let (part, mut cutter) = (paired_formula(random), Cutter::new(options.instructions));
        let (points, expected) = (part.points(), by_definition(&part));
        let budget = random.gen_range(points / 2 - 1..=points);
        let least = random.gen_range(0..=points / 2 + 1);
        let mut cube = |budget| {
            let whole = Cube { gaps: Vec::new(), part: Box::new(part.clone()), budget };
            cutter.assign(&whole, &[], &[])
        };
        let (Some(bounded), Some(free)) = (cube(budget), cube(UNBOUNDED)) else {
            return assert_eq!(expected[..=budget].iter().sum::<u64>(), 0);
        };
        folded += usize::from(free.folded(&mut cutter, &watch).unwrap().is_some());
        let within = |genus| BigUint::from(if genus < least { 0 } else { expected[genus] });
        assert_eq!(
            counters[0].each(vec![bounded], (least, budget), &watch).unwrap(),
            [(0..=budget).map(within).collect::<Vec<_>>()]
        );
        assert_eq!(
            counters[1].each(vec![free], (0, points), &watch).unwrap(),
            [[BigUint::from(expected.iter().sum::<u64>())]]
        );
    });
    assert!(enough(folded >= 50), "{folded}");
}

/// Each key has one list, of which a call stores or asks for a first part.
#[test]
fn the_cache_gives_a_whole_list_or_nothing() {
    let mut long_lists = [0; 2];
    for_seeds(20, |random| {
        let cache = Cache::new(1 << random.gen_range(10..18)).unwrap();
        let list = |random: &mut Random| {
            (0..65).map(|_| random.gen::<u64>() >> random.gen_range(0..64)).collect()
        };
        let lists: Vec<(u128, Vec<u64>)> = (0..20).map(|_| (random.gen(), list(random))).collect();
        for _ in 0..1000 {
            let (key, list) = &lists[random.gen_range(0..lists.len())];
            let mut counts = vec![0; random.gen_range(1..=list.len())];
            let was_found = cache.get(*key, &mut counts);
            long_lists[usize::from(was_found)] += usize::from(counts.len() > 20);
            if was_found {
                assert_eq!(counts, list[..counts.len()]);
            } else {
                assert!(counts.iter().all(|&count| count == 0));
                cache.put(*key, &list[..counts.len()], random.gen());
            }
        }
    });
    assert!(enough(long_lists.iter().all(|&count| count > 100)), "{long_lists:?}");
}
