//! One semigroup and its automaton, against the definitions.

use std::collections::BTreeSet;
use std::sync::Arc;

use rand::seq::SliceRandom;
use rand::Rng;

use super::oracle::*;
use super::random::*;
use crate::algebra::automaton::Automaton;
use crate::algebra::cone::order::Order;
use crate::algebra::cone::points::{PointSet, Points};
use crate::algebra::semigroup::affine::AffineSemigroup;
use crate::algebra::semigroup::irreducible::Irreducibility;
use crate::algebra::semigroup::sieve::{sieve, Given};
use crate::algebra::semigroup::{affine, bitmap, Semigroup};
use crate::runtime::error::Error;
use crate::runtime::watch::Watch;

const GENUS: usize = 7;

fn random_member<'a>(random: &mut Random, universe: &'a Universe) -> (Member<'a>, Arc<Semigroup>) {
    let mut member = universe.member(Vec::new());
    for _ in 0..random.gen_range(0..=GENUS) {
        member = member.without(member.generators().choose(random).unwrap().clone());
    }
    let gaps = points(universe.cone.dimension(), &member.gaps);
    (member, Arc::new(Semigroup::by_gaps(&universe.cone, &gaps, &Watch::none()).unwrap()))
}

#[test]
fn invariants_follow_the_definitions() {
    let watch = &Watch::none();
    for_seeds(120, |random| {
        let universe = Universe::new(&cone(random, true), 2 * GENUS + 1);
        let (member, s) = random_member(random, &universe);
        assert_eq!(list(&s.generators().sorted().unwrap()), member.generators());
        assert_eq!(s.frobenius().map(<[i64]>::to_vec), member.frobenius());
        assert_eq!(s.multiplicity(), member.multiplicity());
        assert_eq!(
            list(&s.small_elements(watch).unwrap().sorted().unwrap()),
            member.small_elements()
        );
        assert_eq!(list(&s.special_gaps(watch).unwrap()), member.special_gaps());
        assert_eq!(list(&s.pseudo_frobenius_elements(watch).unwrap()), member.pseudo_frobenius());
        assert_eq!(s.wilf_number(watch).unwrap(), member.wilf());
        let generalized = universe.cone.is_orthant().then(|| member.generalized_wilf());
        assert_eq!(s.generalized_wilf_number(watch).ok(), generalized);
        let again = Semigroup::by_generators(&universe.cone, s.generators(), watch).unwrap();
        assert_eq!(list(&again.gaps().sorted().unwrap()), member.gaps);
    });
}

#[test]
fn numerical_invariants_follow_the_definitions() {
    let watch = &Watch::none();
    let universe = Universe::new(&orthant(1), 30);
    for member in universe.up_to_genus(9) {
        let s = Semigroup::by_gaps(&universe.cone, &points(1, &member.gaps), watch).unwrap();
        let (f, m) = (member.frobenius().map_or(-1, |f| f[0]), member.multiplicity()[0]);
        let has = |x: i64| member.has(&[x]);
        let all_pairs = |least: i64, holds: &dyn Fn(i64, i64) -> bool| {
            (least..30).all(|u| (least..=u).all(|s| !has(s) || !has(u) || holds(s, u)))
        };
        assert_eq!(s.is_arf(watch), Ok(all_pairs(0, &|s, u| has(2 * u - s))));
        assert_eq!(s.has_maximal_embedding_dimension(), Ok(all_pairs(1, &|s, u| has(s + u - m))));
        let mut unpaired = member.gaps.iter().filter(|x| !has(f - x[0]));
        let almost_symmetric = unpaired.all(|x| member.pseudo_frobenius().contains(x));
        assert_eq!(s.is_almost_symmetric(watch), Ok(almost_symmetric));
        let depth = (0..).find(|q| q * m > f).unwrap();
        assert_eq!((s.conductor(), s.depth()), (Ok(f + 1), Ok(depth)));
        // Eliahou's own form, with the sums among the m numbers from the conductor on.
        let generators = member.generators();
        let left = generators.iter().filter(|a| a[0] < f).count() * member.small_elements().len();
        let sums = (f + 1..=f + m).filter(|&x| !generators.contains(&vec![x])).count() as i64;
        assert_eq!(s.eliahou_number(), Ok(left as i64 - depth * sums + depth * m - (f + 1)));
    }
}

#[test]
fn gap_lists_are_refused_exactly_when_they_are_not_closed() {
    for_seeds(300, |random| {
        let universe = Universe::new(&cone(random, true), 9);
        let gaps = universe.points.iter().take(9).filter(|_| random.gen_bool(0.6));
        let member = universe.member(gaps.cloned().collect());
        let gaps = points(universe.cone.dimension(), &member.gaps);
        let result = Semigroup::by_gaps(&universe.cone, &gaps, &Watch::none());
        assert_eq!(result.is_ok(), member.is_closed());
        if let Err(error) = result {
            let text = error.to_string();
            let parse = |piece: &str| {
                piece
                    .split(']')
                    .next()
                    .unwrap()
                    .split(',')
                    .map(|c| c.trim().parse().unwrap())
                    .collect()
            };
            let named: List = text.split('[').skip(1).map(parse).collect();
            assert!(
                member.gaps.contains(&named[0]) && member.has(&named[1]) && member.has(&named[2])
            );
            assert_eq!(named[0], plus(&named[1], &named[2]));
        }
    });
}

#[test]
fn the_bitmap_agrees_with_the_sieve() {
    let watch = &Watch::none();
    let mut verdicts = [0; 2];
    for_seeds(200, |random| {
        let cone = orthant(random.gen_range(1..=3));
        let mut gaps = PointSet::new(cone.dimension());
        for _ in 0..random.gen_range(0..[150, 25, 8][cone.dimension() - 1]) {
            let generators = sieve(&cone, Given::Gaps(&gaps), watch).unwrap().generators;
            gaps.insert(&generators[random.gen_range(0..generators.len().min(4))]).unwrap();
        }
        if random.gen() {
            let mut x = vectors(random, cone.dimension(), 1, [200, 8, 3][cone.dimension() - 1]);
            x[0][0] += 1;
            gaps.insert(&x[0]).unwrap();
        }
        let expected = sieve(&cone, Given::Gaps(&gaps), watch).ok();
        verdicts[usize::from(expected.is_some())] += 1;
        let found = bitmap::generators(&gaps, watch).unwrap();
        assert_eq!(found.map(|f| f.sorted()), expected.map(|e| e.generators.sorted()));
    });
    assert!(enough(verdicts.iter().all(|&count| count > 20)), "{verdicts:?}");
}

/// Removing a generator a leaves the others, and perhaps a plus a generator, or 3a.
#[test]
fn the_sieve_is_right_in_cones_with_a_large_hilbert_basis() {
    let watch = &Watch::none();
    for_seeds(40, |random| {
        let dimension = random.gen_range(2..=5);
        let mut rays = vectors(random, dimension, 2 * dimension, [30, 5, 2, 1][dimension - 2]);
        rays[0][0] += 1;
        let cone = cone_of(&rays, Order::Grlex);
        let (mut generators, mut gaps) = (list(cone.hilbert_basis(watch).unwrap()), List::new());
        for _ in 0..random.gen_range(1..=25) {
            let a = generators[random.gen_range(0..generators.len().min(30))].clone();
            let sums = generators.iter().map(|b| plus(&a, b)).chain([plus(&a, &plus(&a, &a))]);
            let candidates = sorted(sums.collect::<List>().iter().chain(&generators));
            gaps.push(a);
            let has = |x: &Vec<i64>| cone.contains(x) && !gaps.contains(x);
            let is_sum = |x| candidates.iter().any(|y| y != x && has(&minus(x, y)) && has(y));
            generators = sorted(candidates.iter().filter(|x| has(x) && !is_sum(x)));
        }
        let s = Semigroup::by_gaps(&cone, &points(dimension, &gaps), watch).unwrap();
        assert_eq!(list(&s.generators().sorted().unwrap()), generators);
        let again = Semigroup::by_generators(&cone, s.generators(), watch).unwrap();
        assert_eq!(list(&again.gaps().sorted().unwrap()), sorted(gaps.iter()));
    });
}

#[test]
fn components_are_irreducible_and_irredundant() {
    let watch = &Watch::none();
    for_seeds(100, |random| {
        let universe = Universe::new(&cone(random, false), 2 * GENUS + 1);
        let (member, s) = random_member(random, &universe);
        assert_eq!(
            s.symmetry(watch).unwrap() == Irreducibility::Reducible,
            member.special_gaps().len() > 1
        );
        let parts: Vec<List> = s.irreducible_components(watch).unwrap().iter().map(list).collect();
        assert_eq!(sorted(parts.iter().flatten()), member.gaps);
        for (index, gaps) in parts.iter().enumerate() {
            let part = universe.member(gaps.clone());
            assert!(part.is_closed() && part.special_gaps().len() <= 1);
            let others = [&parts[..index], &parts[index + 1..]].concat();
            assert!(gaps.is_empty() || sorted(others.iter().flatten()) != member.gaps);
        }
    });
}

/// The least number of the sets whose union has all of `gaps`.
fn fewest_covering(sets: &[List], gaps: &[Vec<i64>]) -> usize {
    let (mut rests, mut count) = (BTreeSet::from([gaps.to_vec()]), 0);
    while !rests.contains(&Vec::new()) {
        let less =
            |rest: &List, set: &List| rest.iter().filter(|x| !set.contains(x)).cloned().collect();
        rests = rests.iter().flat_map(|rest| sets.iter().map(|set| less(rest, set))).collect();
        count += 1;
    }
    count
}

#[test]
fn no_decomposition_is_shorter_than_the_shortest() {
    let (watch, mut shorter) = (&Watch::none(), 0);
    for_seeds(80, |random| {
        let cone = if random.gen() { orthant(1) } else { cone(random, false) };
        let mut s = Semigroup::by_gaps(&cone, &Points::new(cone.dimension()), watch).unwrap();
        // Small generators are the likelier to go, which leaves many special gaps.
        for _ in 0..random.gen_range(1..if cone.rank() == 1 { 18 } else { 9 }) {
            let generators = s.generators();
            let choice = random.gen_range(0..generators.len().min(3)) * random.gen_range(0..2);
            s = s.without_generator(&generators[choice], watch).unwrap();
        }
        let gaps = list(&s.gaps().sorted().unwrap());
        // An irreducible semigroup has one of each two points whose sum is its Frobenius element.
        let mut irreducible = Vec::new();
        for f in &gaps {
            let partner = |x: &Vec<i64>| Vec::from_iter(f.iter().zip(x).map(|(f, x)| f - x));
            let summands = Vec::from_iter(gaps.iter().filter(|x| cone.contains(&partner(x))));
            let (pairs, fixed): (Vec<_>, Vec<_>) =
                summands.into_iter().partition(|x| gaps.contains(&partner(x)) && partner(x) != **x);
            let pairs = Vec::from_iter(pairs.into_iter().filter(|x| **x < partner(x)));
            for choice in 0..1 << pairs.len() {
                let chosen = pairs.iter().enumerate().map(|(bit, &x)| match choice >> bit & 1 {
                    0 => x.clone(),
                    _ => partner(x),
                });
                let own = Vec::from_iter(chosen.chain(fixed.iter().map(|&x| x.clone())));
                let is_closed = Semigroup::by_gaps(&cone, &points(f.len(), &own), watch).is_ok();
                irreducible.extend(is_closed.then(|| sorted(own.iter())));
            }
        }
        let parts =
            Vec::from_iter(s.shortest_irreducible_components(watch).unwrap().iter().map(list));
        assert!(parts.iter().all(|part| irreducible.contains(part)));
        assert_eq!(sorted(parts.iter().flatten()), gaps);
        assert_eq!(parts.len(), fewest_covering(&irreducible, &gaps));
        shorter += usize::from(parts.len() < s.irreducible_components(watch).unwrap().len());
    });
    assert!(enough(shorter > 5), "only {shorter} were shorter than the first");
}

#[test]
fn elements_and_quotients_follow_their_definitions() {
    let watch = &Watch::none();
    for_seeds(60, |random| {
        let universe = Universe::new(&cone(random, true), 2 * GENUS + 1);
        let (_, s) = random_member(random, &universe);
        let (cone, first) = (s.cone(), s.first_elements(40, watch).unwrap());
        let all =
            cone.points_up_to(&first[39], &crate::runtime::limits::SMALL_ELEMENTS, watch).unwrap();
        let all = all.sorted_by(|x, y| cone.compare(x, y)).unwrap();
        assert!(first.iter().skip(1).eq(all.iter().filter(|x| s.contains(x))));
        assert!(first[0].iter().all(|&c| c == 0));
        let d = random.gen_range(1..4);
        let quotient = s.quotient(d, watch).unwrap();
        for x in all.iter().chain(s.gaps().iter()) {
            assert_eq!(quotient.contains(x), s.contains(&Vec::from_iter(x.iter().map(|c| c * d))));
        }
    });
}

/// The sums of `generators` whose coordinates are all at most `most`.
fn sums(generators: &List, most: i64) -> BTreeSet<Vec<i64>> {
    let mut found = BTreeSet::new();
    let mut waiting = vec![vec![0; generators[0].len()]];
    while let Some(x) = waiting.pop() {
        if x.iter().all(|&c| c <= most) && found.insert(x.clone()) {
            waiting.extend(generators.iter().map(|a| plus(&x, a)));
        }
    }
    found
}

#[test]
fn generators_give_their_gaps_or_are_refused() {
    let mut verdicts = [0; 2];
    for_seeds(200, |random| {
        let cone = cone_of(
            &[
                vec![random.gen_range(1..3), 0],
                vec![random.gen_range(0..2), random.gen_range(1..3)],
            ],
            Order::Grlex,
        );
        let universe = Universe::new(&cone, 3);
        let generators: List =
            universe.points.iter().filter(|_| random.gen_bool(0.6)).cloned().collect();
        if generators.is_empty() {
            return;
        }
        let elements = sums(&generators, 60);
        let square = (0..=60).flat_map(|x| (0..=60).map(move |y| vec![x, y]));
        let gaps: List = square.filter(|x| cone.contains(x) && !elements.contains(x)).collect();
        let result = Semigroup::by_generators(&cone, &points(2, &generators), &Watch::none());
        verdicts[usize::from(result.is_ok())] += 1;
        match result {
            Ok(s) => assert_eq!(list(&s.gaps().sorted().unwrap()), gaps),
            Err(error) => assert!(
                matches!(error, Error::Infinite(_)) && gaps.iter().flatten().any(|&c| c > 50)
            ),
        }
    });
    assert!(enough(verdicts.iter().all(|&count| count > 20)), "{verdicts:?}");
}

#[test]
fn any_affine_semigroup_is_tested_by_its_sums() {
    for_seeds(300, |random| {
        let (dimension, count) = (random.gen_range(1..=3), random.gen_range(1..=7));
        let generators = vectors(random, dimension, count, [12, 4, 2][dimension - 1]);
        let steps = steps(random, &orthant(dimension));
        let elements = sums(&generators, 15);
        let is_stuck = |a: &[i64]| {
            a.iter().any(|&c| c > 0) && !steps.iter().any(|p| elements.contains(&plus(a, p)))
        };
        match affine::obstruction(&points(dimension, &generators), &steps, &Watch::none()).unwrap()
        {
            None => assert!(!generators.iter().any(|a| is_stuck(a))),
            Some(a) => {
                assert!(is_stuck(&a));
                assert_eq!(elements.iter().filter(|x| elements.contains(&minus(&a, x))).count(), 2);
            }
        }
    });
}

/// Not all zero, and often on a ray or in a smaller lattice.
fn affine_generators(random: &mut Random, dimension: usize, most: i64) -> List {
    let count = random.gen_range(1..=dimension + 4);
    let mut generators = vectors(random, dimension, count, most);
    generators[0][0] += 1;
    match random.gen_range(0..6) {
        0 => generators.iter_mut().for_each(|a| a[0] *= 2),
        1 => generators.iter_mut().for_each(|a| *a = vec![a[0]; dimension]),
        _ => {}
    }
    generators
}

#[test]
fn faces_and_residues_decide_as_the_sums_do() {
    let watch = &Watch::none();
    let mut verdicts = [[0; 2]; 2];
    for_seeds(150, |random| {
        let dimension = random.gen_range(1..=3);
        let generators = affine_generators(random, dimension, [30, 5, 3][dimension - 1]);
        let most = [400, 70, 22][dimension - 1];
        let elements = sums(&generators, most);
        let mut semigroup = AffineSemigroup::new(&points(dimension, &generators), watch).unwrap();
        for mut x in vectors(random, dimension, 100, most) {
            if random.gen_bool(0.3) {
                x[dimension - 1] %= 4;
            }
            let expected = elements.contains(&x);
            assert_eq!(semigroup.contains(&x), Ok(Some(expected)));
            let answers = [semigroup.decide_by_faces(&x), semigroup.decide_by_residues(&x)];
            for (tally, answer) in verdicts.iter_mut().zip(answers) {
                if let Some(answer) = answer.unwrap() {
                    assert_eq!(answer, expected);
                    tally[usize::from(answer)] += 1;
                }
            }
        }
    });
    assert!(enough(verdicts.iter().flatten().all(|&count| count > 500)), "{verdicts:?}");
}

#[test]
fn far_sums_are_found_inside_and_near_every_face() {
    for_seeds(300, |random| {
        let dimension = random.gen_range(1..=4);
        let generators = affine_generators(random, dimension, [5000, 30, 9, 4][dimension - 1]);
        let mut x = vec![0; dimension];
        for a in &generators {
            let most = [1, 5, 300, 100_000][random.gen_range(0..4)];
            let times = random.gen_range(0..most);
            x.iter_mut().zip(a).for_each(|(c, a)| *c += times * a);
        }
        let watch = &Watch::none();
        let mut semigroup = AffineSemigroup::new(&points(dimension, &generators), watch).unwrap();
        assert_eq!(semigroup.contains(&x), Ok(Some(true)), "{x:?} in {generators:?}");
    });
}

/// A product of semigroups is generated by the generators of its factors.
#[test]
fn far_points_of_a_product_follow_its_factors() {
    let watch = &Watch::none();
    let mut verdicts = [0; 2];
    for_seeds(200, |random| {
        let plane = affine_generators(random, 2, 4);
        let mut generators: List = plane.iter().map(|a| vec![a[0], a[1], 0]).collect();
        generators.extend([vec![0, 0, 6], vec![0, 0, 10]]);
        let mut semigroup = AffineSemigroup::new(&points(3, &generators), watch).unwrap();
        let elements = sums(&plane, 12);
        for near in vectors(random, 2, 10, 12) {
            let far = random.gen_range(1 << 20..1 << 31);
            let expected = elements.contains(&near) && far % 2 == 0;
            assert_eq!(semigroup.contains(&[near[0], near[1], far]), Ok(Some(expected)));
            verdicts[usize::from(expected)] += 1;
        }
    });
    assert!(enough(verdicts.iter().all(|&count| count > 50)), "{verdicts:?}");
}

#[test]
fn the_automaton_agrees_with_the_definition() {
    let watch = &Watch::none();
    let mut verdicts = [0; 2];
    for_seeds(500, |random| {
        let universe = Universe::new(&cone(random, true), 2 * GENUS + 1);
        let (member, s) = random_member(random, &universe);
        let steps = steps(random, &universe.cone);
        let holds = member.is_p_semigroup(&list(&steps));
        assert_eq!(s.obstruction(&steps, watch).unwrap().is_none(), holds);
        let automaton = Automaton::new(&s, &steps, watch).unwrap();
        let word = automaton.non_extendable_word(watch).unwrap();
        if steps.iter().any(|p| universe.cone.contains(p)) {
            assert_eq!(word.is_none(), holds);
            verdicts[usize::from(holds)] += 1;
        }
        // All the accepted words, by length, until one cannot be extended.
        let letters = list(automaton.alphabet());
        let extensions = |word: &List| -> Vec<List> {
            let longer = letters.iter().map(|letter| [word.clone(), vec![letter.clone()]].concat());
            longer.filter(|word| automaton.accepts(&points(s.dimension(), word))).collect()
        };
        let mut words = extensions(&Vec::new());
        for length in 1..=3 {
            let stuck: Vec<&List> =
                words.iter().filter(|word| extensions(word).is_empty()).collect();
            let found = word.as_ref().filter(|word| word.len() == length).map(list);
            assert_eq!(found.is_none(), stuck.is_empty());
            if let Some(word) = found {
                assert!(stuck.contains(&&word));
                break;
            }
            words = words.iter().take(2000).flat_map(extensions).collect();
        }
    });
    assert!(enough(verdicts.iter().all(|&count| count > 10)), "{verdicts:?}");
}
