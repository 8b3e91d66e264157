//! Symmetries and orbits against brute force: a symmetry is a permutation of the Hilbert basis
//! that keeps every relation among its sums.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use num_bigint::BigUint;
use rand::seq::SliceRandom;
use rand::Rng;

use super::collections::meets;
use super::oracle::*;
use super::random::*;
use crate::algebra::cone::points::{unit, Point};
use crate::algebra::cone::{Cone, Steps};
use crate::algebra::invariant::Invariant;
use crate::algebra::semigroup::Semigroup;
use crate::algebra::symmetry::Symmetries;
use crate::collection::sets::Allowance;
use crate::family::request::Shard;
use crate::family::request::Value;
use crate::runtime::options::{Method, Options};
use crate::runtime::watch::Watch;

const PLENTY: Allowance = Allowance(usize::MAX);

/// The image of each point that is a sum of few basis elements.
type Map = BTreeMap<Vec<i64>, Vec<i64>>;

fn permutations(items: &List) -> Vec<List> {
    let insert = |lists: Vec<List>, item: &Vec<i64>| {
        let places = |list: List| {
            (0..=list.len())
                .map(move |i| [&list[..i], std::slice::from_ref(item), &list[i..]].concat())
        };
        lists.into_iter().flat_map(places).collect()
    };
    items.iter().fold(vec![Vec::new()], insert)
}

fn additive_maps(cone: &Cone, terms: usize) -> Vec<Map> {
    let basis = list(cone.hilbert_basis(&Watch::none()).unwrap());
    let extend = |images: List| {
        let origin = vec![0; cone.dimension()];
        let (mut map, mut level) = (Map::from([(origin.clone(), origin.clone())]), vec![origin]);
        for _ in 0..terms {
            for x in std::mem::take(&mut level) {
                for (h, image) in basis.iter().zip(&images) {
                    let image = plus(&map[&x], image);
                    match map.insert(plus(&x, h), image.clone()) {
                        None => level.push(plus(&x, h)),
                        Some(other) if other != image => return None,
                        Some(_) => {}
                    }
                }
            }
        }
        Some(map)
    };
    permutations(&basis).into_iter().filter_map(extend).collect()
}

/// A point of the span is a difference of two points of the cone.
fn image_of(map: &Map, p: &[i64]) -> Option<Vec<i64>> {
    map.iter().find_map(|(y, image)| Some(minus(map.get(&plus(p, y))?, image)))
}

fn image_of_set(map: &Map, set: &List) -> List {
    sorted(set.iter().map(|x| &map[x]))
}

/// Random cones seldom have symmetries, so most are sheared copies of some that do.
fn symmetric_cone(random: &mut Random) -> Arc<Cone> {
    let mut rays = match random.gen_range(0..7) {
        0 => return cone(random, false),
        1 => vec![vec![1, 0], vec![1, random.gen_range(1..5)]],
        2 => vec![vec![1, 0, 0], vec![1, 1, 0], vec![1, 0, 1], vec![1, 1, 1]],
        3 => vec![vec![2, 0, 1], vec![0, 2, 1]],
        kind => list(orthant(kind - 2).rays()),
    };
    let dimension = rays[0].len();
    for _ in 0..random.gen_range(0..3) {
        let (i, j) = (random.gen_range(0..dimension), random.gen_range(0..dimension));
        rays.iter_mut().filter(|_| i != j).for_each(|ray| ray[i] += ray[j]);
    }
    cone_of(&rays, order(random, dimension, false))
}

fn with_flag(query: &Query) -> Query {
    Query { more: [&query.more[..], &[("upToSymmetry", Value::Flag)]].concat(), ..query.clone() }
}

/// A request that its group keeps, and that group.
fn random_query(random: &mut Random, cone: &Arc<Cone>, maps: &[Map]) -> (Query, Vec<Map>) {
    let mut query = request(cone, None);
    let mut group = maps.to_vec();
    if random.gen_bool(0.5) {
        let (mut p, map) = (list(&steps(random, cone)), maps.choose(random).unwrap());
        for _ in 0..3 {
            let images: List = p.iter().filter_map(|p| image_of(map, p)).collect();
            p = sorted(p.iter().chain(images.iter().filter(|x| x.iter().all(|&c| c >= 0))));
        }
        query.steps = Some(Steps::new(cone.dimension(), &p.concat()).unwrap());
        p.retain(|p| cone.spans(p));
        group.retain(|map| p.iter().all(|x| p.contains(&image_of(map, x).unwrap())));
    }
    let near = Universe::new(cone, 2).points;
    let mut orbit = || {
        let x = near.choose(random).unwrap();
        points(cone.dimension(), &sorted(group.iter().map(|map| &map[x])))
    };
    let (a, b) = (orbit(), orbit());
    match random.gen_range(0..9) {
        0 => query.irreducible = true,
        1 => query.more.push(("containing", Value::Points(a))),
        2 => query.more.push(("avoiding", Value::Points(a))),
        3 => query.more.push(("forbidden", Value::Pairs(vec![[a, b]]))),
        4 => query.more.push(("forbiddenShapes", Value::Pairs(vec![[a, b]]))),
        5 if cone.is_orthant() => {
            query.more.push(("maxGeneralizedWilf", Value::Integer(random.gen_range(0..12))))
        }
        _ => {}
    }
    (query, group)
}

#[test]
fn orbits_agree_with_brute_force() {
    let (mut merged, mut unusual) = (0, 0);
    for_seeds(60, |random| {
        let (cone, watch) = (symmetric_cone(random), &Watch::none());
        let basis = cone.hilbert_basis(watch).unwrap().len();
        let genus = [6, 5, 3, 3, 2][basis - 1];
        let maps = additive_maps(&cone, if basis < 4 { 16 } else { 9 });
        unusual += u64::from(maps.len() > 1 && !cone.is_orthant());
        let universe = Universe::new(&cone, 2 * genus + 1);
        let nearby = universe.up_to_genus(genus);
        for _ in 0..3 {
            let (mut query, group) = random_query(random, &cone, &maps);
            *[&mut query.genus, &mut query.max_genus][random.gen_range(0..2)] = Some(genus);
            let members: Vec<&Member> = nearby.iter().filter(|s| meets(s, &query)).collect();
            let orbit = |gaps: &List| group.iter().map(|map| image_of_set(map, gaps)).min();
            let orbits: BTreeSet<_> = members.iter().map(|s| orbit(&s.gaps)).collect();
            merged += u64::from(orbits.len() < members.len());
            let kept = Vec::from_iter(query.steps.as_deref().cloned());
            let symmetries = Symmetries::keeping(&cone, &kept, watch).unwrap();
            assert_eq!(symmetries.order(), group.len().into());

            let query = with_flag(&query);
            assert!(query.to_request().check_symmetry(&[], watch).is_ok());
            let chosen = lists(&ask(&query, &Options::default(), |c| c.list(PLENTY).unwrap()));
            assert_eq!(chosen.iter().map(orbit).collect::<BTreeSet<_>>(), orbits);
            assert_eq!(chosen.len(), orbits.len());
            let of_genus = |genus| chosen.iter().filter(|gaps| gaps.len() == genus).count().into();
            let expected: Vec<BigUint> = (0..=genus).map(of_genus).collect();
            for options in &all_options()[..4] {
                let options = Options { verify: true, ..*options };
                assert_eq!(ask(&query, &options, |c| c.sizes_by_genus().unwrap()), expected);
            }
            ask(&query, &Options::default(), |c| {
                for s in members.choose_multiple(random, 8) {
                    let gaps = points(cone.dimension(), &s.gaps);
                    let canonical = list(&symmetries.canonical(&gaps, watch).unwrap());
                    assert!(chosen.contains(&canonical) && orbit(&canonical) == orbit(&s.gaps));
                    let semigroup = Semigroup::by_gaps(&cone, &gaps, watch).unwrap();
                    assert_eq!(c.contains(&semigroup).unwrap(), canonical == s.gaps);
                }
                let smallest = chosen.iter().min_by_key(|gaps| (gaps.len(), *gaps));
                assert_eq!(c.smallest().unwrap().as_ref().map(list).as_ref(), smallest);
                assert!(!c.exceeds(chosen.len() as u64).unwrap());
                let tally = c.tally(&[Invariant::Type, Invariant::Frobenius]).unwrap();
                assert_eq!(tally.values().sum::<BigUint>(), chosen.len().into());
                if let Some(last) = chosen.len().checked_sub(1).map(|n| random.gen_range(0..=n)) {
                    let after = points(cone.dimension(), &chosen[last]);
                    let after = Semigroup::by_gaps(&cone, &after, watch).unwrap();
                    assert_eq!(lists(&c.batch(Some(&after), 9999).unwrap()), chosen[last + 1..]);
                }
            });
            let (count, mut found) = (random.gen_range(1..6), Vec::new());
            for index in 1..=count {
                let shard = Query { shards: vec![Shard { index, count }], ..query.clone() };
                ask(&shard, &all_options()[1], |c| {
                    let members = lists(&c.list(PLENTY).unwrap());
                    assert_eq!(c.size().unwrap(), members.len().into());
                    found.extend(members);
                });
            }
            assert_eq!(sorted_sets(found), sorted_sets(chosen));
        }
    });
    assert!(
        enough(merged > 60 && unusual > 15),
        "{merged} with fewer orbits, {unusual} other cones"
    );
}

fn sorted_sets(mut sets: Vec<List>) -> Vec<List> {
    sets.sort();
    sets
}

/// Here the formulas are large enough for one cube to stand for its images.
#[test]
fn counts_with_symmetries_equal_the_walk() {
    for_seeds(24, |random| {
        let cone = match random.gen_range(0..3) {
            0 => orthant(5),
            _ => symmetric_cone(random),
        };
        let basis = cone.hilbert_basis(&Watch::none()).unwrap().len();
        let maps = additive_maps(&cone, 9);
        let (mut query, _) = random_query(random, &cone, &maps);
        query.max_genus = Some([20, 11, 8, 7, 6][basis - 1]);
        let [walk, count] = [Method::Walk, Method::Count].map(|method| Options {
            method,
            verify: method == Method::Count,
            ..Options::default()
        });
        for query in [with_flag(&query), query] {
            let answers = |options| {
                ask(&query, options, |c| {
                    (c.sizes_by_genus().unwrap(), c.gap_frequencies().unwrap())
                })
            };
            assert_eq!(answers(&walk), answers(&count));
        }
    });
}

#[test]
fn high_dimension_agrees_with_the_walk_and_is_constant_up_to_symmetry() {
    for_seeds(16, |random| {
        let (dimension, genus) = (random.gen_range(7..11), random.gen_range(0..5));
        let cone = orthant(dimension);
        let units: List = (0..dimension).map(|axis| unit(dimension, axis).to_vec()).collect();
        let half = points(dimension, &units[..dimension / 2]);
        let mut query = request(&cone, None);
        query.max_genus = Some(genus);
        match random.gen_range(0..5) {
            0 => query.steps = Some(Steps::new(dimension, &units[random.gen_range(0..3)]).unwrap()),
            1 => query.steps = Some(Steps::new(dimension, &half.into_flat()).unwrap()),
            2 => query.irreducible = true,
            _ => {}
        }
        let sizes = |query: &Query, method| {
            ask(query, &Options { method, ..Options::default() }, |c| c.sizes_by_genus().unwrap())
        };
        assert_eq!(sizes(&query, Method::Count), sizes(&query, Method::Walk));
        let kept = Vec::from_iter(query.steps.as_deref().cloned());
        let symmetries = Symmetries::keeping(&cone, &kept, &Watch::none()).unwrap();
        let canonical =
            |gaps: &List| symmetries.canonical(&points(dimension, gaps), &Watch::none());
        let all = lists(&ask(&query, &Options::default(), |c| c.list(PLENTY).unwrap()));
        let orbits: BTreeSet<List> =
            all.iter().map(|gaps| list(&canonical(gaps).unwrap())).collect();
        let query = with_flag(&query);
        let chosen = lists(&ask(&query, &Options::default(), |c| c.list(PLENTY).unwrap()));
        assert_eq!(sizes(&query, Method::Count).iter().sum::<BigUint>(), orbits.len().into());
        assert_eq!(sorted_sets(chosen), Vec::from_iter(orbits));
    });
}

/// The gaps are the vertices and the edges of a graph.
#[test]
fn canonical_forms_in_dimension_64_do_not_depend_on_the_names() {
    let (cone, watch) = (orthant(64), &Watch::none());
    let symmetries = Symmetries::keeping(&cone, &[], watch).unwrap();
    assert_eq!(symmetries.order(), (1..=64u32).map(BigUint::from).product());
    for_seeds(12, |random| {
        let (vertices, is_matching) = (random.gen_range(2..=12), random.gen_bool(0.3));
        let pairs = (0..2 * vertices).flat_map(|y| (0..y).map(move |x| [x, y]));
        let is_edge = |&[x, y]: &[usize; 2]| match is_matching {
            true => x ^ 1 == y,
            false => y < vertices && random.gen_bool(0.4),
        };
        let edges: Vec<[usize; 2]> = pairs.filter(is_edge).collect();
        let mut form = || {
            let mut names: Vec<usize> = (0..64).collect();
            names.shuffle(random);
            let vertex = |x: usize| unit(64, names[x]).to_vec();
            let gaps = edges.iter().map(|&[x, y]| plus(&vertex(x), &vertex(y)));
            let gaps: List = gaps.chain((0..2 * vertices).map(vertex)).collect();
            symmetries.canonical(&points(64, &gaps), watch).unwrap()
        };
        assert_eq!(form(), form());
    });
}

#[test]
fn draws_up_to_symmetry_are_uniform() {
    let query = with_flag(&Query { genus: Some(7), ..request(&orthant(3), None) });
    ask(&query, &Options::default(), |c| {
        let mut seen = BTreeMap::from_iter(
            lists(&c.list(PLENTY).unwrap()).into_iter().zip(std::iter::repeat(0.0)),
        );
        let (mean, cells) = (30.0, seen.len() as f64);
        for gaps in lists(&c.sample([7; 32], 30 * seen.len(), PLENTY).unwrap()) {
            *seen.get_mut(&gaps).unwrap() += 1.0;
        }

        let chi_square: f64 = seen.values().map(|n: &f64| (n - mean).powi(2) / mean).sum();
        assert!(cells > 1024.0 && (chi_square - cells).abs() < 5.0 * (2.0 * cells).sqrt());
    });
}

#[test]
fn a_condition_that_a_symmetry_changes_is_named() {
    let fault = |key, x: [i64; 2]| {
        let mut query = request(&orthant(2), None);
        query.more.push((key, Value::Point(Point::from_slice(&x))));
        with_flag(&query).to_request().check_symmetry(&[], &Watch::none()).err()
    };
    assert!(fault("maxFrobenius", [3, 0]).is_none());
    for (key, x) in [("maxFrobenius", [2, 1]), ("frobenius", [2, 2]), ("multiplicity", [1, 1])] {
        assert!(fault(key, x).unwrap().to_string().contains(key));
    }
}
