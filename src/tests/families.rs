//! Families too large for brute force, where the engines check each other; and their finiteness.

use num_bigint::BigUint;
use rand::seq::SliceRandom;
use rand::Rng;

use super::keys::random_key;
use super::oracle::{Member, Universe};
use super::random::*;
use crate::algebra::cone::order::Order;
use crate::algebra::cone::points::Point;
use crate::algebra::cone::Steps;
use crate::algebra::semigroup::Semigroup;
use crate::collection::sets::Allowance;
use crate::engine::walk::{visitor::Census, Walker, WayDown};
use crate::family::request::Value;
use crate::runtime::error::Error;
use crate::runtime::options::{Method, Options};

fn counted(query: &Query) -> Vec<BigUint> {
    let options = Options { method: Method::Count, ..Options::default() };
    ask(query, &options, |collection| collection.sizes_by_genus().unwrap())
}

/// The count, the walk, and the search alone all agree. Returns the size.
fn check_engines(query: &Query) -> u64 {
    let expected = counted(query);
    let size: u64 = expected.iter().sum::<BigUint>().try_into().unwrap();
    for options in all_options().iter().filter(|o| o.method == Method::Count || size < 100_000) {
        ask(query, options, |c| assert_eq!(c.size().unwrap(), size.into()));
    }
    ask(query, &Options::default(), |c| {
        let problem = c.problem().unwrap();
        let mut found = vec![0u64; problem.most_genus + 1];
        let mut census = Census(|genus| {
            found[genus] += 1;
            Ok(())
        });
        let mut walker = Walker::new(&problem, c.options, c.watch).by(WayDown::Backtrack);
        walker.visit_all(None, &mut census).unwrap();
        found.resize(expected.len().max(found.len()), 0);
        assert_eq!(found.iter().sum::<u64>(), size);
        assert!(found.iter().zip(&expected).all(|(found, count)| BigUint::from(*found) == *count));
        assert!(!c.exceeds(size).unwrap() && (size == 0 || c.exceeds(size - 1).unwrap()));
        for gaps in c.sample([size as u8; 32], 3, Allowance(usize::MAX)).iter().flat_map(lists) {
            let gaps = points(query.cone.dimension(), &gaps);
            assert!(c.contains(&Semigroup::by_gaps(&query.cone, &gaps, c.watch).unwrap()).unwrap());
        }
    });
    size
}

fn random_member<'a>(random: &mut Random, universe: &'a Universe, genus: usize) -> Member<'a> {
    let child = |s: Member<'a>, _| s.without(s.generators().choose(random).unwrap().clone());
    (0..genus).fold(universe.member(Vec::new()), child)
}

#[test]
fn the_engines_agree_on_families() {
    let mut large = 0;
    for_seeds(120, |random| {
        let cone = if random.gen_bool(0.4) { orthant(1) } else { cone(random, true) };
        let universe = Universe::new(&cone, if cone.rank() == 1 { 21 } else { 9 });
        let model = random_member(random, &universe, if cone.rank() == 1 { 9 } else { 4 });
        let mut query = request(&cone, random.gen_bool(0.4).then(|| steps(random, &cone)));
        let basis = cone.hilbert_basis(&crate::runtime::watch::Watch::none()).unwrap().len();
        let genus = Some([23, 11, 9, 8, 7][basis - 1]);
        *[&mut query.genus, &mut query.max_genus][random.gen_range(0..2)] = genus;
        for _ in 0..random.gen_range(1..=2) {
            query.more.push(random_key(random, &model, &[]));
        }
        large += u64::from(check_engines(&query) > 1000);
    });
    assert!(enough(large > 15), "only {large} families were large");
}

/// A small multiplicity and a large genus put the points on a few long chains.
#[test]
fn the_engines_agree_on_long_chains() {
    let mut large = 0;
    for_seeds(60, |random| {
        let (cone, m) = (orthant(1), random.gen_range(2..=5));
        let universe = Universe::new(&cone, 21);
        let steps: Vec<i64> =
            (0..random.gen_range(0..=4)).map(|_| random.gen_range(1..9)).collect();
        let mut query = request(&cone, Steps::new(1, &steps).ok());
        query.multiplicity = Some(Point::from_slice(&[m]));
        let genus = random.gen_range(60..=[300, 200, 110, 70][m as usize - 2]);
        match random.gen_range(0..3) {
            0 => query.genus = Some(genus),
            1 => query.max_genus = Some(genus),
            _ => query.frobenius = Some(Point::from_slice(&[(genus as i64 * 3 / 2) / m * m + 1])),
        }
        let model = random_member(random, &universe, 8);
        query.more.extend(random.gen_bool(0.5).then(|| random_key(random, &model, &[])));
        large += u64::from(check_engines(&query) > 100);
    });
    assert!(enough(large > 10), "only {large} families were large");
}

/// A genus near the largest possible is counted by its elements.
#[test]
fn the_engines_agree_near_the_largest_genus() {
    let mut large = 0;
    for_seeds(60, |random| {
        let cone = cone(random, true);
        let universe = Universe::new(&cone, 80 / cone.rank().pow(3) + 4);
        let mut query = request(&cone, random.gen_bool(0.3).then(|| steps(random, &cone)));
        let f = universe.points[random.gen_range(0..universe.points.len().min(75))].clone();
        let ordinary =
            Semigroup::ordinary(&cone, &f, &crate::runtime::watch::Watch::none()).unwrap();
        if ordinary.genus() < 90 {
            query.genus = Some(ordinary.genus().saturating_sub(random.gen_range(0..4)));
            match random.gen_bool(0.5) {
                true => query.frobenius = Some(f.into()),
                false => query.more.push(("maxFrobenius", Value::Point(f.into()))),
            }
            large += u64::from(check_engines(&query) > 1000);
        }
    });
    assert!(enough(large > 5), "only {large} families were large");
}

#[test]
fn verdicts_on_finiteness_agree_with_the_counts() {
    let mut verdicts = [0; 4];
    for_seeds(500, |random| {
        let plane = cone_of(&[vec![1, 0], vec![random.gen_range(0..2), 1]], Order::Grlex);
        let cone = if random.gen_bool(0.6) { orthant(1) } else { plane };
        let far = if cone.rank() == 1 { 26 } else { 11 };
        let universe = Universe::new(&cone, 11);
        let others: Vec<Member> =
            (0..6).map(|genus| random_member(random, &universe, genus)).collect();
        let model = others.choose(random).unwrap();
        let mut query = request(&cone, random.gen_bool(0.3).then(|| steps(random, &cone)));
        query.multiplicity = random.gen_bool(0.3).then(|| model.multiplicity().into());
        for _ in 0..random.gen_range(1..=2) {
            query.more.push(random_key(random, model, &others));
        }
        let bounded = counted(&Query { max_genus: Some(far), ..query.clone() });
        match ask(&query, &Options::default(), |c| c.is_finite()) {
            Ok(true) => {
                let mut counts = counted(&query);
                verdicts[usize::from(!counts.is_empty())] += 1;
                counts.resize(far + 1, BigUint::ZERO);
                assert_eq!(counts, bounded);
            }
            Ok(false) => {
                verdicts[2] += 1;
                // Each witness has members at least in every other genus, once it begins.
                let is_zero = |counts: &[BigUint]| counts.iter().all(|n| *n == BigUint::ZERO);
                assert!(!is_zero(&bounded[far - 3..]) || is_zero(&bounded));
                assert!(ask(&query, &Options::default(), |c| c
                    .representative()
                    .unwrap()
                    .is_some()));
            }
            Err(error) => {
                verdicts[3] += 1;
                assert!(matches!(error, Error::Invalid(text) if text.contains("maxGenus")));
            }
        }
    });
    assert!(enough(verdicts.iter().all(|&count| count > 10)), "{verdicts:?}");
}
