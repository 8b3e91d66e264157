//! The count against the walk where brute force cannot go; the sampler; finiteness; cancelling.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use rand::Rng;

use super::oracle::Universe;
use super::random::*;
use crate::algebra::cone::order::Order;
use crate::algebra::cone::points::Point;
use crate::algebra::cone::Steps;
use crate::algebra::invariant::Invariant;
use crate::algebra::semigroup::Semigroup;
use crate::collection::sets::Allowance;
use crate::collection::Collection;
use crate::engine::walk::tally::tally;
use crate::family::request::Shard;
use crate::runtime::error::Error;
use crate::runtime::options::{Method, Options};
use crate::runtime::watch::Watch;

fn sizes(request: &Query) -> Vec<BigUint> {
    ask(request, &Options::default(), |collection| collection.sizes_by_genus().unwrap())
}

#[test]
fn the_count_equals_the_walk() {
    for_seeds(70, |random| {
        let cone = cone(random, true);
        let mut request = request(&cone, random.gen_bool(0.8).then(|| steps(random, &cone)));
        let universe = Universe::new(&cone, 44 / cone.rank().pow(2) + 1);
        if random.gen_bool(0.4) {
            let position = random.gen_range(12..if cone.rank() == 1 { 44 } else { 22 });
            request.frobenius = Some(universe.points[position].clone().into());
            request.max_genus = random.gen_bool(0.4).then_some(position * 2 / 3);
        } else {
            let basis = cone.hilbert_basis(&Watch::none()).unwrap().len();
            request.max_genus = Some([26, 13, 11, 10, 9][basis - 1]);
            request.multiplicity = random
                .gen_bool(0.3)
                .then(|| universe.points[random.gen_range(0..6)].clone().into());
        }
        let expected = sizes(&request);
        for options in all_options() {
            ask(&request, &options, |collection| {
                assert_eq!(collection.sizes_by_genus().unwrap(), expected);
                assert_eq!(collection.size().unwrap(), expected.iter().sum());
            });
        }
        let count = random.gen_range(2..6);
        let shard = |index| Query { shards: vec![Shard { index, count }], ..request.clone() };
        assert_eq!(
            (1..=count).flat_map(|index| sizes(&shard(index))).sum::<BigUint>(),
            expected.iter().sum()
        );
    });
}

/// The semigroups of the cone of (1, 0), (1, 199) with Frobenius element (2, 1) under lex. All 200
/// points (1, y) come before it, and only (1, 0) and (1, 1) are summands of a possible gap:
/// (2, 0) = 2 (1, 0) and (2, 1) = (1, 0) + (1, 1). That leaves 5 choices for those, and 198 free points.
#[test]
fn counts_pass_128_bits_exactly() {
    let cone = cone_of(&[vec![1, 0], vec![1, 199]], Order::Lex);
    let request = Query { frobenius: Some(Point::from_slice(&[2, 1])), ..request(&cone, None) };
    let expected = BigUint::from(5u8) << 198;
    assert_eq!(
        ask(&request, &Options::default(), |collection| collection.size().unwrap()),
        expected
    );
    assert_eq!(sizes(&request).into_iter().sum::<BigUint>(), expected);
}

/// With multiplicity m, Frobenius number f < 2m and P = {1, 2}, nothing up to f is a sum, so the
/// members are the words on m..f in which no element is followed by two gaps. This one connected
/// part takes the count through numbers of every size.
#[test]
fn large_counts_agree_with_a_recurrence() {
    let (m, f) = (300, 590);
    let mut request = request(&orthant(1), Some(Steps::new(1, &[1, 2]).unwrap()));
    (request.multiplicity, request.frobenius) =
        (Some(Point::from_slice(&[m])), Some(Point::from_slice(&[f])));
    // The words from m that end in an element, and those that end in one gap.
    let mut words = (BigUint::from(1u8), BigUint::ZERO);
    for _ in m..f {
        words = (&words.0 + &words.1, words.0);
    }
    assert!(words.1.bits() > 128);
    assert_eq!(
        ask(&request, &Options::default(), |collection| collection.size().unwrap()),
        words.1
    );
    assert_eq!(sizes(&request).into_iter().sum::<BigUint>(), words.1);
}

/// Pearson's statistic against the uniform law, in standard deviations above its mean.
fn excess(sample: &[List], size: usize) -> f64 {
    let mut seen: BTreeMap<&List, f64> = BTreeMap::new();
    sample.iter().for_each(|gaps| *seen.entry(gaps).or_default() += 1.0);
    let mean = sample.len() as f64 / size as f64;
    let statistic = seen.values().map(|n| n * n / mean).sum::<f64>() - sample.len() as f64;
    (statistic - (size - 1) as f64) / (2.0 * (size - 1) as f64).sqrt()
}

#[test]
fn samples_are_uniform_and_a_bias_would_show() {
    let thin = cone_of(&[vec![5, 1], vec![3, 1]], Order::Grlex);
    let base = request(&thin, Some(Steps::new(2, &[1, 4, 3, 1]).unwrap()));
    let line = request(&orthant(1), None);
    let requests = [
        Query { genus: Some(6), ..base.clone() },
        Query { frobenius: Some(Point::from_slice(&[14, 3])), ..base },
        Query { max_genus: Some(13), ..line.clone() },
        Query { frobenius: Some(Point::from_slice(&[27])), genus: Some(16), ..line.clone() },
        Query { max_genus: Some(22), irreducible: true, ..line },
    ];
    for (request, seed) in requests.iter().zip(1..) {
        let members =
            ask(request, &Options::default(), |c| lists(&c.list(Allowance(usize::MAX)).unwrap()));
        let draw = |options| {
            ask(request, options, |c| {
                lists(&c.sample([seed; 32], 60 * members.len(), Allowance(usize::MAX)).unwrap())
            })
        };
        let options = all_options();
        let sample = draw(&options[1]);
        for other in options[3..].iter().step_by(2) {
            assert!(sample == draw(other), "the options changed the sample");
        }
        let known: std::collections::BTreeSet<&List> = members.iter().collect();
        assert!(sample.iter().all(|gaps| known.contains(gaps)));
        assert!(excess(&sample, members.len()).abs() < 4.0);
        // The same test on a sampler that neglects half of the members one time in five.
        let middle = &members[members.len() / 2];
        let kept = sample.iter().enumerate().filter(|(i, gaps)| i % 5 != 0 || *gaps < middle);
        assert!(
            excess(&kept.map(|(_, gaps)| gaps.clone()).collect::<Vec<_>>(), members.len()) > 4.0
        );
    }
}

#[test]
fn finiteness_agrees_with_the_counts_by_genus() {
    const FAR: usize = 14;
    let mut verdicts = [0; 3];
    for_seeds(400, |random| {
        let cone = cone(random, false);
        let mut request = request(&cone, Some(steps(random, &cone)));
        let universe = Universe::new(&cone, 4);
        request.multiplicity = Some(universe.points[random.gen_range(0..3)].clone().into());
        let bounded = Query { genus: Some(FAR), ..request.clone() };
        let is_empty = |request| ask(request, &Options::default(), |c| c.is_empty().unwrap());
        if ask(&request, &Options::default(), |c| c.is_finite().unwrap()) {
            let mut counts = sizes(&request);
            verdicts[usize::from(!counts.is_empty())] += 1;
            counts.resize(FAR + 1, BigUint::ZERO);
            assert_eq!(counts, sizes(&Query { max_genus: Some(FAR), ..request.clone() }));
        } else {
            // The tree has a node in every genus from its root's on.
            verdicts[2] += 1;
            assert!(
                !is_empty(&bounded) || is_empty(&Query { max_genus: Some(FAR), ..request.clone() })
            );
        }
    });
    assert!(enough(verdicts.iter().all(|&count| count > 10)), "{verdicts:?}");
}

#[test]
fn a_multiplicity_can_bound_the_genus_in_the_plane_if_p_misses_the_cone() {
    let cone = cone_of(&[vec![1, 1], vec![1, 2]], Order::Grlex);
    let steps = Steps::new(2, &[0, 1, 1, 0]).unwrap();
    let request =
        Query { multiplicity: Some(Point::from_slice(&[1, 1])), ..request(&cone, Some(steps)) };
    assert_eq!(sizes(&request), [BigUint::from(1u8)]);
}

#[test]
fn long_calls_can_be_cancelled() {
    for options in all_options() {
        let genus = Some(if options.method == Method::Walk { 50 } else { 90 });
        let request = Query { genus, ..request(&orthant(1), None) }.to_request();
        let collection =
            Collection { request: &request, options: &options, watch: &Watch::new(&|_| true) };
        assert_eq!(collection.size(), Err(Error::Cancelled));
        assert_eq!(collection.for_each(|_, _| false), Err(Error::Cancelled));
    }
}

/// Brute force reaches only the narrowest tables of the tally.
#[test]
fn wide_tallies_agree_with_single_semigroups() {
    let thin = |genus| Query {
        genus: Some(genus),
        multiplicity: Some(Point::from_slice(&[3])),
        ..request(&orthant(1), None)
    };
    let requests = [
        thin(40),
        thin(150),
        Query { max_genus: Some(3), ..request(&orthant(5), None) },
        Query { max_genus: Some(2), ..request(&orthant(14), None) },
    ];
    for (request, options) in requests.iter().cycle().zip(all_options()) {
        ask(request, &options, |c| {
            let mut expected = [BTreeMap::new(), BTreeMap::new()];
            for gaps in lists(&c.list(Allowance(usize::MAX)).unwrap()) {
                let gaps = points(request.cone.dimension(), &gaps);
                let s = Semigroup::by_gaps(&request.cone, &gaps, c.watch).unwrap();
                let kind = s.pseudo_frobenius_elements(c.watch).unwrap().len();
                let row = [s.generators().len(), s.genus(), kind].map(|value| value as i64);
                *expected[0].entry(row[..2].to_vec()).or_default() += 1;
                *expected[1].entry([&row, s.multiplicity()].concat()).or_default() += 1;
            }
            let wanted = [
                Invariant::EmbeddingDimension,
                Invariant::Genus,
                Invariant::Type,
                Invariant::Multiplicity,
            ];
            let found = [2, 4]
                .map(|n| tally(&c.problem().unwrap(), &wanted[..n], &options, c.watch).unwrap());
            assert_eq!(found, expected);
        });
    }
}
