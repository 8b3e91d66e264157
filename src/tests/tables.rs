//! Tallies and frequencies from the count, against the walk; and the estimates of the time left.

use num_bigint::BigUint;
use rand::seq::SliceRandom;
use rand::Rng;

use super::keys::random_key;
use super::oracle::Universe;
use super::random::*;
use crate::algebra::cone::order::Order;
use crate::algebra::cone::points::{Point, Points};
use crate::algebra::invariant::Invariant::*;
use crate::family::request::Shard;
use crate::family::request::Value;
use crate::runtime::options::{Method, Options};
use crate::runtime::pace::Pace;
use crate::runtime::watch::Watch;

fn random_query(random: &mut Random) -> Query {
    let graded = random.gen_bool(0.8);
    let cone = if random.gen_bool(0.4) { orthant(1) } else { cone(random, graded) };
    let basis = cone.hilbert_basis(&Watch::none()).unwrap().len();
    let universe = Universe::new(&cone, if basis == 1 { 40 } else { 9 });
    let mut model = universe.member(Vec::new());
    for _ in 0..4 {
        model = model.without(model.generators().choose(random).unwrap().clone());
    }
    let mut query = request(&cone, random.gen_bool(0.3).then(|| steps(random, &cone)));
    let genus = Some([21, 10, 8, 7, 6][basis - 1]);
    match random.gen_range(0..4) {
        0 => query.genus = genus,
        1 if graded => {
            let position = random.gen_range(0..if basis == 1 { 34 } else { 9 });
            query.frobenius = Some(Point::from_slice(&universe.points[position]));
            query.genus = random.gen_bool(0.3).then_some(position.saturating_sub(2));
        }
        _ => query.max_genus = genus,
    }
    query.more.extend(random.gen_bool(0.4).then(|| random_key(random, &model, &[])));
    query.shards.extend(random.gen_bool(0.15).then_some(Shard { index: 2, count: 3 }));
    query
}

#[test]
fn counted_tables_agree_with_the_walk() {
    let mut large = 0;
    for_seeds(150, |random| {
        let query = random_query(random);
        let mut wanted = vec![Genus, Frobenius, Multiplicity];
        wanted.extend((query.cone.dimension() == 1).then_some(Depth));
        wanted.shuffle(random);
        wanted.truncate(random.gen_range(0..4));
        let answers = |options: &Options| {
            ask(&query, options, |c| (c.tally(&wanted).unwrap(), c.gap_frequencies().unwrap()))
        };
        let expected = answers(&Options { method: Method::Walk, ..Options::default() });
        for options in all_options().iter().filter(|options| options.method == Method::Count) {
            assert_eq!(answers(options), expected);
        }
        let size = ask(&query, &Options { verify: true, ..Options::default() }, |c| c.size());
        assert_eq!(expected.0.values().sum::<BigUint>(), size.unwrap());
        large += u64::from(expected.0.values().sum::<BigUint>() > 1000u32.into());
    });
    assert!(enough(large > 30), "only {large} collections were large");
}

/// Past 64 bits no walk can follow, but each frequency is a count of its own.
#[test]
fn large_frequencies_are_counts_with_one_more_gap() {
    for_seeds(4, |random| {
        let mut query = request(&cone_of(&[vec![1, 0], vec![1, 70]], Order::Lex), None);
        query.frobenius = Some(Point::from_slice(&[2, random.gen_range(3..9)]));
        query.max_genus = random.gen_bool(0.5).then(|| random.gen_range(40..60));
        let (gaps, frequencies) =
            ask(&query, &Options::default(), |c| c.gap_frequencies().unwrap());
        assert!(frequencies.iter().any(|count| count.bits() > 64));
        for (x, frequency) in gaps.iter().zip(frequencies).step_by(4) {
            let mut query = query.clone();
            query.more.push(("avoiding", Value::Points(Points::collect(2, [x]).unwrap())));
            assert_eq!(ask(&query, &Options::default(), |c| c.size().unwrap()), frequency);
        }
    });
}

#[test]
fn an_estimate_is_given_only_where_the_tasks_bear_it_out() {
    let left = |times: &[f64], tasks, running| {
        let mut pace = Pace::default();
        times.iter().for_each(|&seconds| pace.record(seconds));
        pace.progress(tasks, &[running]).seconds_left
    };
    assert_eq!(left(&[1.0; 99], 500, 1.0), Some(400.0));
    // Too few finished, too few left, one that outweighs the rest, and one that will not end.
    assert_eq!(left(&[1.0; 5], 500, 1.0), None);
    assert_eq!(left(&[1.0; 497], 500, 1.0), None);
    assert_eq!(left(&[[1.0; 98].as_slice(), &[500.0]].concat(), 500, 1.0), None);
    assert_eq!(left(&[1.0; 450], 500, 40.0), None);
}
