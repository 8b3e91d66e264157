//! The count along chains: on many short chains against the definition, and on the long ones that
//! the count chooses it for against Kunz's inequalities.

use num_bigint::BigUint;
use rand::seq::index::sample;
use rand::Rng;

use super::{by_definition, numerical, BAND};
use crate::clauses::{Clauses, Literal, Part};
use crate::engine::count::chains::{suit, Chains};
use crate::engine::count::Counter;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;
use crate::tests::random::{enough, for_seeds, Random};

/// Links each point to the one `chains` places before it, and adds random clauses on near points.
fn chained_formula(random: &mut Random, chains: usize) -> Part {
    let points = random.gen_range(2 * BAND..=4 * BAND);
    let mut clauses = Clauses::default();
    for _ in 0..random.gen_range(0..points) {
        let (start, length) = (random.gen_range(0..=points - chains), random.gen_range(2..=5));
        let labels = sample(random, chains, length.min(chains));
        let literal =
            |x| [Literal::gap, Literal::element][random.gen_range(0..2)]((start + x) as u16);
        clauses.push(&labels.into_iter().map(literal).collect::<Vec<_>>()).unwrap();
    }
    let links = (chains..points).map(|x| (x, x - chains, x - chains));
    Part::new(points, &clauses, 0, links).unwrap()
}

#[test]
fn short_chains_count_by_the_definition() {
    let (watch, mut many_chains) = (Watch::none(), 0);
    for_seeds(200, |random| {
        let chains = random.gen_range(2..=BAND);
        let part = chained_formula(random, chains);
        let (expected, budget) = (by_definition(&part), random.gen_range(0..=part.points()));
        let counter =
            Chains::at_most(chains, &part, &watch).unwrap().expect("the links are chains");
        assert_eq!(counter.count(budget, &watch).unwrap(), expected[..=budget]);
        many_chains += usize::from(chains >= 5 && expected[..=budget].iter().sum::<u64>() > 100);
    });
    assert!(enough(many_chains >= 20), "{many_chains}");
}

/// Counts the ways to extend the Kunz coordinates `kunz[1..]` of multiplicity `m` by `gaps` more gaps.
fn by_kunz(kunz: &mut Vec<usize>, m: usize, gaps: usize) -> u64 {
    let next = kunz.len();
    if next == m {
        let holds = |i: usize, j: usize| kunz[i] + kunz[j] + 1 >= kunz[(i + j) % m];
        return u64::from(gaps == 0 && (1..m).all(|i| (m - i..m).all(|j| holds(i, j))));
    }
    let most = (1..next).map(|i| kunz[i] + kunz[next - i]).fold(gaps, usize::min);
    let least = if next + 1 == m { gaps.max(1) } else { 1 };
    let extend = |coordinate| {
        kunz.push(coordinate);
        let count = by_kunz(kunz, m, gaps - coordinate);
        kunz.pop();
        count
    };
    (least..=most).map(extend).sum()
}

#[test]
fn the_count_takes_long_chains_and_leaves_short_ones() {
    let cases = [(3, 130), (4, 160), (5, 180)].map(|(m, genus)| (m, genus, true));
    for (m, genus, are_long) in cases.into_iter().chain([(3, 70, false), (5, 60, false)]) {
        let (problem, cubes) = numerical(genus, Some(m as i64));
        assert_eq!(cubes.iter().all(|cube| suit(&cube.part)), are_long, "{m}, {genus}");
        let expected = BigUint::from(by_kunz(&mut vec![0], m, genus));
        for threads in [1, 3] {
            let counter = Counter::new(true, &Options { threads, ..Options::default() }).unwrap();
            let counts = counter.each(cubes.clone(), problem.genera(), &Watch::none());
            assert_eq!(
                counts.unwrap().iter().map(|counts| &counts[genus]).sum::<BigUint>(),
                expected
            );
        }
    }
}
