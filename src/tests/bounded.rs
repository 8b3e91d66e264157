//! The bounded search against a walk through every member, on collections large enough for its
//! rules to matter. `collections` has it against brute force.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use rand::seq::SliceRandom;
use rand::Rng;

use super::keys::random_key;
use super::oracle::Universe;
use super::random::*;
use crate::algebra::cone::points::Point;
use crate::algebra::cone::Cone;
use crate::algebra::invariant::Invariant::{self, *};
use crate::algebra::semigroup::Semigroup;
use crate::collection::sets::{Allowance, Lexicon};
use crate::collection::Collection;
use crate::engine::bounded::SearchCounters;
use crate::family::request::Shard;
use crate::family::request::Value;
use crate::plan::answers;
use crate::problem::Purpose;
use crate::runtime::options::{Method, Options};
use crate::runtime::watch::Watch;

const PLENTY: Allowance = Allowance(usize::MAX);

fn numbers(cone: &Cone) -> Vec<(&'static str, Invariant)> {
    let all = [("maxWilf", Wilf), ("maxGeneralizedWilf", GeneralizedWilf), ("maxEliahou", Eliahou)];
    all.into_iter().filter(|(_, number)| number.require_defined_in(cone).is_ok()).collect()
}

/// A collection with no bound on a number, and at most `most` members.
fn random_query(random: &mut Random, most: u64) -> Query {
    let cone = match random.gen_range(0..10) {
        0..4 => orthant(1),
        4..7 => {
            let dimension = random.gen_range(2..=3);
            cone_of(&list(orthant(dimension).rays()), order(random, dimension, true))
        }
        _ => cone(random, true),
    };
    let mut query = request(&cone, random.gen_bool(0.3).then(|| steps(random, &cone)));
    let basis = cone.hilbert_basis(&Watch::none()).unwrap().len();
    let genus = [25, 12, 9, 8, 7][basis - 1];
    let universe = Universe::new(&cone, if basis == 1 { 21 } else { 9 });
    let mut model = universe.member(Vec::new());
    for _ in 0..if basis == 1 { 9 } else { 4 } {
        model = model.without(model.generators().choose(random).unwrap().clone());
    }
    match random.gen_range(0..6) {
        0 => query.genus = Some(genus),
        1 => {
            let position = random.gen_range(0..if basis == 1 { 3 * genus / 2 } else { 2 * genus });
            let near = Universe::new(&cone, 40 / basis.pow(2) + 4).points;
            query.frobenius = Some(Point::from_slice(&near[position.min(near.len() - 1)]));
            query.max_genus = Some(genus + 4);
        }
        2 if cone.dimension() == 1 => {
            let multiplicity = random.gen_range(3..9);
            query.multiplicity = Some(Point::from_slice(&[multiplicity as i64]));
            query.max_genus = Some(genus * 12 / multiplicity);
        }
        _ => query.max_genus = Some(genus),
    }
    query.irreducible = random.gen_bool(0.1);
    query.more.extend(random.gen_bool(0.3).then(|| random_key(random, &model, &[])));
    while ask(&query, &Options::default(), |c| c.size().unwrap()) > most.into() {
        let bounds = [&mut query.genus, &mut query.max_genus].into_iter().flatten();
        bounds.for_each(|genus| *genus -= 1 + *genus / 16);
    }
    query
}

/// Most are near the least of the values, where most is pruned; some are below it.
fn threshold(random: &mut Random, mut values: Vec<i64>) -> i64 {
    values.sort_unstable();
    values.dedup();
    let position = (random.gen::<f64>().powi(3) * values.len() as f64) as usize;
    match random.gen_range(0..12) {
        0 => random.gen_range(-9..0),
        1 => *[i64::MIN, i64::MAX].choose(random).unwrap(),
        _ => values.get(position).unwrap_or(&0) - random.gen_range(0..2),
    }
}

fn with_bounds(query: &Query, bounds: &[(&'static str, i64)]) -> Query {
    let mut query = query.clone();
    query.more.extend(bounds.iter().map(|&(key, most)| (key, Value::Integer(most))));
    query
}

#[test]
fn the_search_agrees_with_a_tally_of_every_member() {
    let (mut counters, mut partial) = (SearchCounters::default(), 0);
    for_seeds(100, |random| {
        let query = random_query(random, 40_000);
        let numbers = numbers(&query.cone);
        let wanted: Vec<_> = numbers.iter().map(|number| number.1).chain([Genus]).collect();
        let all = ask(&query, &Options::default(), |c| c.tally(&wanted).unwrap());
        for _ in 0..4 {
            let mut columns: Vec<usize> = (0..numbers.len()).collect();
            columns.shuffle(random);
            columns.truncate(if random.gen_bool(0.7) { 1 } else { 3 });
            let values = |column: usize| all.keys().map(|row| row[column]).collect();
            let most: Vec<_> = columns.iter().map(|&i| (i, threshold(random, values(i)))).collect();
            let mut expected = all.clone();
            expected.retain(|row, _| most.iter().all(|&(i, most)| row[i] <= most));
            partial += u64::from(!expected.is_empty() && expected.len() < all.len());
            let bounds: Vec<_> = most.iter().map(|&(i, most)| (numbers[i].0, most)).collect();
            let options = *all_options().choose(random).unwrap();
            ask(&with_bounds(&query, &bounds), &options, |c| {
                assert_eq!(c.tally(&wanted).unwrap(), expected);
                counters += c.search_counters().unwrap();
                let verified = Collection { options: &Options { verify: true, ..options }, ..c };
                assert_eq!(verified.size().unwrap(), expected.values().sum());
            });
        }
    });
    assert!(enough(partial > 100), "only {partial} bounds kept some members and dropped others");
    let SearchCounters {
        by_size, by_profit, by_lasting_generators, by_heirs, by_conditions, ..
    } = counters;
    let rules = [by_size, by_profit, by_lasting_generators, by_heirs, by_conditions];
    assert!(enough(rules.iter().all(|&dropped| dropped > 1000)), "{counters:?}");
}

fn semigroup(cone: &std::sync::Arc<Cone>, gaps: &List) -> Semigroup {
    Semigroup::by_gaps(cone, &points(cone.dimension(), gaps), &Watch::none()).unwrap()
}

fn check_members(random: &mut Random, c: &Collection, expected: &[List]) {
    let size = expected.len();
    assert_eq!(lists(&c.list(PLENTY).unwrap()), expected);
    assert!(!c.exceeds(size as u64).unwrap() && (size == 0 || c.exceeds(size as u64 - 1).unwrap()));
    let smallest = expected.iter().min_by_key(|gaps| (gaps.len(), *gaps));
    assert_eq!(c.smallest().unwrap().as_ref().map(list).as_ref(), smallest);
    if size == 0 {
        return;
    }
    let (last, most) = (random.gen_range(0..size), random.gen_range(1..400));
    let batch = c.batch(Some(&semigroup(&c.request.cone, &expected[last])), most).unwrap();
    assert_eq!(lists(&batch), expected[last + 1..size.min(last + 1 + most)]);
    // An index has the members at the same positions as the list.
    let subject = c.planner().subject(Purpose::Members).unwrap();
    let (index, _) = answers::index(c.planner().attempt(&subject)).unwrap();
    let at = Vec::from_iter((0..9).map(|_| random.gen_range(0..size)));
    let found = index.members(at.iter().map(|&k| k.into()).collect(), c.options, c.watch).unwrap();
    let found = Lexicon::new(&index.problem().numbering.points).unwrap().sets(found, c.watch);
    assert!(lists(&found.unwrap()).iter().eq(at.iter().map(|&k| &expected[k])));
}

/// Each member is in one shard, which lists and contains it.
fn check_shards(random: &mut Random, query: &Query, options: &Options, expected: &[List]) {
    let (count, mut owners) = (random.gen_range(1..5), BTreeMap::new());
    let probe = expected.choose(random);
    for index in 1..=count {
        let mut shard = query.clone();
        shard.shards.push(Shard { index, count });
        ask(&shard, options, |c| {
            let members = lists(&c.list(PLENTY).unwrap());
            assert!(members.iter().all(|gaps| owners.insert(gaps.clone(), index).is_none()));
            assert!(expected.iter().filter(|&gaps| owners.get(gaps) == Some(&index)).eq(&members));
            for gaps in probe.iter() {
                assert_eq!(
                    c.contains(&semigroup(&query.cone, gaps)).unwrap(),
                    members.contains(gaps)
                );
            }
            // More conditions, and so other labels, do not move the borders of a shard.
            let genus = probe.map_or(0, Vec::len);
            let request =
                c.request.and(crate::family::condition::of_genus(&query.cone, genus).unwrap());
            let size = Collection { request: &request, ..c }.size().unwrap();
            assert_eq!(size, BigUint::from(members.iter().filter(|g| g.len() == genus).count()));
        });
    }
    assert_eq!(owners.len(), expected.len());
}

#[test]
fn the_search_keeps_the_order_of_the_walk() {
    let mut large = 0;
    for_seeds(60, |random| {
        let mut query = random_query(random, 3_000);
        let &(key, number) = numbers(&query.cone).choose(random).unwrap();
        let all = lists(&ask(&query, &Options::default(), |c| c.list(PLENTY).unwrap()));
        let value = |gaps| match (semigroup(&query.cone, gaps), number) {
            (s, Wilf) => s.wilf_number(&Watch::none()).unwrap(),
            (s, GeneralizedWilf) => s.generalized_wilf_number(&Watch::none()).unwrap(),
            (s, _) => s.eliahou_number().unwrap(),
        };
        let values: Vec<i64> = all.iter().map(value).collect();
        let most = threshold(random, values.clone());
        let kept = all.iter().zip(&values).filter(|member| *member.1 <= most);
        let expected: Vec<List> = kept.map(|member| member.0.clone()).collect();
        large += u64::from(expected.len() > 500);
        let (bounded, options) = (with_bounds(&query, &[(key, most)]), all_options()[0]);
        ask(&bounded, &options, |c| check_members(random, &c, &expected));
        check_shards(random, &bounded, &options, &expected);

        let first = |query: &Query, method, invariant, bound| {
            let options = Options { method, ..options };
            lists(&ask(query, &options, |c| c.first_below(invariant, bound).unwrap()))
        };
        let genus = expected.choose(random).map_or(0, Vec::len);
        let early = expected.iter().find(|gaps| gaps.len() < genus).cloned();
        assert_eq!(first(&bounded, Method::Automatic, Genus, genus as i64), Vec::from_iter(early));
        query.shards.extend(random.gen_bool(0.5).then_some(Shard { index: 2, count: 3 }));
        let [searched, walked] = [Method::Automatic, Method::Walk]
            .map(|method| first(&query, method, number, most.saturating_add(1)));
        assert_eq!(searched, walked);
    });
    assert!(enough(large > 4), "only {large} collections were large");
}

/// No walk reaches these, but the rules for the two numbers check each other: the Eliahou number is
/// never the greater.
#[test]
fn the_two_numbers_of_the_line_agree_in_high_genus() {
    for_seeds(6, |random| {
        let mut query = request(&orthant(1), None);
        query.max_genus = Some(random.gen_range(45..60));
        let most = random.gen_range(0..12);
        let tally = |key| {
            let bounded = with_bounds(&query, &[(key, most)]);
            ask(&bounded, &Options::default(), |c| c.tally(&[Wilf, Eliahou, Genus]).unwrap())
        };
        let mut expected = tally("maxEliahou");
        expected.retain(|row, _| row[0] <= most);
        assert_eq!(tally("maxWilf"), expected);
    });
}
