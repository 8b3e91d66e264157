//! Collections against brute force: their gap sets, order, counts, shards, trees and tallies.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;
use rand::seq::SliceRandom;
use rand::Rng;

use super::keys;
use super::oracle::*;
use super::random::*;
use crate::algebra::cone::order::Order;
use crate::algebra::cone::points::Point;
use crate::algebra::invariant::Invariant;
use crate::algebra::semigroup::Semigroup;
use crate::collection::sets::Allowance;
use crate::collection::Collection;
use crate::engine::walk::{visitor::Census, Walker, WayDown};
use crate::family::request::Shard;
use crate::runtime::error::Error;
use crate::runtime::options::{Method, Options};
use crate::runtime::watch::Watch;

const PLENTY: Allowance = Allowance(usize::MAX);

pub fn meets(member: &Member, request: &Query) -> bool {
    request.genus.is_none_or(|genus| member.gaps.len() == genus)
        && request.max_genus.is_none_or(|genus| member.gaps.len() <= genus)
        && request.frobenius.as_ref().is_none_or(|f| member.frobenius() == Some(f.to_vec()))
        && request.multiplicity.as_ref().is_none_or(|m| member.multiplicity() == m.to_vec())
        && request.steps.as_ref().is_none_or(|steps| member.is_p_semigroup(&list(steps)))
        && (!request.irreducible || member.special_gaps().len() <= 1)
        && request.more.iter().all(|(key, value)| keys::holds(member, key, value))
}

/// Calls `check` with random finite requests, the semigroups near them, and their members in order.
pub fn for_requests(
    count: u64,
    graded: bool,
    check: impl Fn(&mut Random, &Query, &[Member], &[Member]),
) {
    let mut nonempty = 0;
    for_seeds(count, |random| {
        let by_frobenius = random.gen_bool(0.4);
        let cone = match random.gen_bool(0.25) {
            true => orthant(1),
            false => cone(random, graded || by_frobenius),
        };
        let genus = match cone.rank() {
            1 => 8,
            2 => 4,
            _ => 3,
        };
        let universe = Universe::new(
            &cone,
            if by_frobenius { 20 / cone.rank().pow(2) + 9 } else { 2 * genus + 1 },
        );
        let position = random.gen_range(0..if cone.rank() < 3 { 10 } else { 5 });
        let nearby = if by_frobenius {
            universe.with_frobenius(position)
        } else {
            universe.up_to_genus(genus)
        };
        for _ in 0..6 {
            let model = nearby.choose(random).unwrap();
            let mut request = request(&cone, random.gen_bool(0.8).then(|| steps(random, &cone)));
            request.max_genus = match by_frobenius {
                true => random.gen_bool(0.3).then_some(model.gaps.len()),
                false => Some(genus),
            };
            request.genus = random.gen_bool(0.3).then_some(model.gaps.len());
            request.frobenius =
                model.frobenius().filter(|_| by_frobenius || random.gen_bool(0.2)).map(Point::from);
            request.multiplicity = random.gen_bool(0.3).then(|| model.multiplicity().into());
            request.irreducible = random.gen_bool(0.2);
            if random.gen_bool(0.6) {
                let count = random.gen_range(1..=3);
                request.more.extend((0..count).map(|_| keys::random_key(random, model, &nearby)));
            }
            request
                .more
                .extend(random.gen_bool(0.25).then(|| keys::random_bound(random, model)).flatten());
            request
                .more
                .extend(random.gen_bool(0.25).then(|| keys::random_statement(random, model)));
            let in_blocks = keys::comes_in_blocks(&request);
            let mut members: Vec<Member> =
                nearby.iter().filter(|s| meets(s, &request)).cloned().collect();
            members.sort_by_cached_key(|s| {
                let frobenius = s.frobenius().filter(|_| in_blocks).map(|f| key(&cone, &f));
                (frobenius, universe.points.iter().map(|x| s.has(x)).collect::<Vec<_>>())
            });
            nonempty += u64::from(members.len() > 1);
            check(random, &request, &nearby, &members);
        }
    });
    assert!(enough(nonempty > count), "only {nonempty} requests had several members");
}

fn gap_sets(members: &[Member]) -> Vec<List> {
    members.iter().map(|s| s.gaps.clone()).collect()
}

pub fn build(collection: &Collection, gaps: &List) -> Semigroup {
    let cone = &collection.request.cone;
    Semigroup::by_gaps(cone, &points(cone.dimension(), gaps), collection.watch).unwrap()
}

fn in_batches(collection: &Collection, size: usize, most: usize) -> Vec<List> {
    let mut found: Vec<List> = Vec::new();
    while found.len() < most {
        let after = found.last().map(|gaps| build(collection, gaps));
        let batch = lists(&collection.batch(after.as_ref(), size).unwrap());
        if batch.is_empty() {
            break;
        }
        found.extend(batch);
    }
    found
}

#[test]
fn members_and_counts_agree_with_brute_force() {
    for_requests(150, false, |random, request, nearby, members| {
        let expected = gap_sets(members);
        let length =
            request.genus_bound().or(expected.iter().map(Vec::len).max()).map_or(0, |g| g + 1);
        let of_genus =
            |genus| BigUint::from(expected.iter().filter(|gaps| gaps.len() == genus).count());
        for options in all_options() {
            ask(request, &options, |collection| {
                assert_eq!(lists(&collection.list(PLENTY).unwrap()), expected);
                assert_eq!(collection.size().unwrap(), expected.len().into());
                assert_eq!(
                    collection.sizes_by_genus().unwrap(),
                    (0..length).map(of_genus).collect::<Vec<_>>()
                );
                assert_eq!(collection.is_empty().unwrap(), expected.is_empty());
                let (gaps, frequencies) = collection.gap_frequencies().unwrap();
                assert_eq!(list(&gaps), sorted(expected.iter().flatten()));
                let frequency = |x| expected.iter().filter(|gaps| gaps.contains(x)).count().into();
                assert_eq!(frequencies, list(&gaps).iter().map(frequency).collect::<Vec<_>>());
            });
        }
        ask(request, &Options::default(), |collection| {
            assert_eq!(in_batches(&collection, random.gen_range(1..9), usize::MAX), expected);
            let mut streamed = expected.iter();
            let check = |genus, flat: &[i64]| {
                let gaps = streamed.next().unwrap();
                assert_eq!((genus, flat), (gaps.len(), &gaps.concat()[..]));
                false
            };
            collection.for_each(check).unwrap();
            assert_eq!(streamed.len(), 0);
            let smallest = expected.iter().min_by_key(|gaps| (gaps.len(), *gaps));
            assert_eq!(collection.smallest().unwrap().as_ref().map(list).as_ref(), smallest);
            let first = collection.representative().unwrap();
            assert_eq!(first.as_ref().map(list).as_ref(), expected.first());
            for bound in expected.len().saturating_sub(1)..=expected.len() {
                assert_eq!(collection.exceeds(bound as u64).unwrap(), expected.len() > bound);
            }
            let problem = collection.problem().unwrap();
            for way_down in
                [WayDown::Cubes, WayDown::Backtrack].into_iter().filter(|_| problem.is_clauses())
            {
                let mut genera = Vec::new();
                let mut census = Census(|genus| {
                    genera.push(genus);
                    Ok(())
                });
                let mut walker =
                    Walker::new(&problem, collection.options, collection.watch).by(way_down);
                walker.visit_all(None, &mut census).unwrap();
                assert!(genera.into_iter().eq(expected.iter().map(Vec::len)));
            }
            for s in nearby.choose_multiple(random, 8) {
                assert_eq!(
                    collection.contains(&build(&collection, &s.gaps)).unwrap(),
                    expected.contains(&s.gaps)
                );
            }
            match collection.sample(random.gen(), 20, PLENTY) {
                Ok(sample) => assert!(lists(&sample).iter().all(|gaps| expected.contains(gaps))),
                Err(_) => assert!(expected.is_empty()),
            }
        });
    });
}

#[test]
fn wide_problems_agree_with_brute_force() {
    for (height, genus, steps) in [(70, 2, vec![1, 3, 0, 1]), (140, 1, vec![0, 1, 1, 0])] {
        let cone = cone_of(&[vec![1, 0], vec![1, height]], Order::Grlex);
        let universe = Universe::new(&cone, 2 * genus - 1);
        let steps = crate::algebra::cone::Steps::new(2, &steps).unwrap();
        let request = Query { max_genus: Some(genus), ..request(&cone, Some(steps)) };
        let members = universe.up_to_genus(genus).into_iter().filter(|s| meets(s, &request));
        let expected: BTreeSet<List> = members.map(|s| s.gaps).collect();
        for options in all_options() {
            ask(&request, &options, |collection| {
                assert_eq!(BTreeSet::from_iter(in_batches(&collection, 500, usize::MAX)), expected);
                assert_eq!(collection.size().unwrap(), expected.len().into());
            });
        }
    }
}

#[test]
fn shards_partition_the_collection() {
    for_requests(50, false, |random, request, _, members| {
        let count = [1, 2, 3, 7, 40][random.gen_range(0..5)];
        let mut found = Vec::new();
        for index in 1..=count {
            let shard = Query { shards: vec![Shard { index, count }], ..request.clone() };
            let part = ask(&shard, &Options::default(), |c| in_batches(&c, 5, usize::MAX));
            ask(&shard, all_options().choose(random).unwrap(), |collection| {
                assert_eq!(lists(&collection.list(PLENTY).unwrap()), part);
                assert_eq!(collection.size().unwrap(), part.len().into());
                for s in members.choose_multiple(random, 3) {
                    assert_eq!(
                        collection.contains(&build(&collection, &s.gaps)).unwrap(),
                        part.contains(&s.gaps)
                    );
                }
            });
            found.extend(part);
        }
        found.sort();
        assert_eq!(found, BTreeSet::from_iter(gap_sets(members)).into_iter().collect::<Vec<_>>());
    });
}

#[test]
fn intersections_have_the_common_members() {
    for_requests(40, false, |random, request, nearby, members| {
        let (model, options) = (nearby.choose(random).unwrap(), Options::default());
        let mut other = super::random::request(&request.cone, Some(steps(random, &request.cone)));
        other.max_genus = Some(model.gaps.len().min(5));
        other.more.extend(random.gen_bool(0.5).then(|| keys::random_key(random, model, nearby)));
        let mut ours = request.clone();
        for query in [&mut ours, &mut other] {
            let shard = Shard { index: random.gen_range(1..=2), count: 2 };
            query.shards.extend(random.gen_bool(0.5).then_some(shard));
        }
        let has =
            |query, s: &Member| ask(query, &options, |c| c.contains(&build(&c, &s.gaps)).unwrap());
        let members =
            members.iter().filter(|s| meets(s, &other) && has(&ours, s) && has(&other, s));
        let expected: BTreeSet<List> = members.map(|s| s.gaps.clone()).collect();
        let request = &ours.to_request().intersection(&other.to_request()).unwrap();
        let collection = Collection { request, options: &options, watch: &Watch::none() };
        let found = in_batches(&collection, 3, usize::MAX);
        assert_eq!((found.len(), BTreeSet::from_iter(found)), (expected.len(), expected.clone()));
        assert_eq!(collection.size().unwrap(), expected.len().into());
        for s in nearby.choose_multiple(random, 4) {
            let is_member = collection.contains(&build(&collection, &s.gaps)).unwrap();
            assert_eq!(is_member, expected.contains(&s.gaps));
        }
    });
}

#[test]
fn trees_join_each_node_to_the_parent_that_the_paper_defines() {
    for_requests(80, true, |_, request, nearby, members| {
        let tree = match ask(request, &Options::default(), |c| c.tree(Allowance(1 << 25))) {
            // The levels above a small genus can hold millions of nodes with the Frobenius element.
            Err(Error::Limit(_)) if request.genus.is_some() && request.frobenius.is_some() => {
                return
            }
            tree => tree.unwrap(),
        };
        let nodes: Vec<Member> =
            lists(&tree.nodes).into_iter().map(|gaps| nearby[0].universe.member(gaps)).collect();
        let all = gap_sets(&nodes);
        assert!(members.iter().all(|s| all.contains(&s.gaps)));
        assert_eq!(all.len(), BTreeSet::from_iter(&all).len());
        let loose = Query { genus: None, max_genus: None, irreducible: false, ..request.clone() };
        let loose = Query { more: Vec::new(), ..loose };
        let loose = Query {
            multiplicity: loose.multiplicity.clone().filter(|_| loose.frobenius.is_none()),
            ..loose
        };
        assert!(nodes.iter().all(|s| s.is_closed() && meets(s, &loose)));
        for (index, node) in nodes.iter().enumerate().skip(1) {
            let (parent, label) =
                (&nodes[tree.parents[index] as usize - 1], tree.labels[index].to_vec());
            if request.frobenius.is_some() {
                assert!(key(&request.cone, &label) <= key(&request.cone, &node.multiplicity()));
                assert_eq!(node.without(label).gaps, parent.gaps);
            } else {
                let chosen = node.gaps.iter().filter(|x| !all[0].contains(x));
                assert_eq!(chosen.max_by_key(|x| key(&request.cone, x)), Some(&label));
                assert_eq!(node.with(&label).gaps, parent.gaps);
            }
        }
        if let (Some(genus), None, false) =
            (request.genus, &request.frobenius, request.irreducible || !request.more.is_empty())
        {
            assert_eq!(
                all.len(),
                nearby.iter().filter(|s| s.gaps.len() <= genus && meets(s, &loose)).count()
            );
        }
    });
}

#[test]
fn tallies_agree_with_the_members() {
    use Invariant::*;
    for_requests(50, true, |random, request, _, members| {
        let cone = &request.cone;
        let mut wanted =
            vec![Genus, Frobenius, Multiplicity, EmbeddingDimension, Type, Wilf, Children, Genus];
        wanted.extend(cone.is_orthant().then_some(GeneralizedWilf));
        wanted.extend(
            [Eliahou, Depth, Conductor, EvenGaps, Ordinarization, Weight]
                .iter()
                .filter(|_| cone.dimension() == 1),
        );
        wanted.shuffle(random);
        wanted.truncate(random.gen_range(1..9));
        if random.gen_bool(0.3) {
            wanted.retain(|invariant| matches!(invariant, Genus | EmbeddingDimension));
        }
        let value = |s: &Member, invariant: &Invariant| match invariant {
            Genus => vec![s.gaps.len() as i64],
            Frobenius => s.frobenius().unwrap_or(vec![-1; cone.dimension()]),
            Multiplicity => s.multiplicity(),
            EmbeddingDimension => vec![s.generators().len() as i64],
            Type => vec![s.pseudo_frobenius().len() as i64],
            Wilf => vec![s.wilf()],
            GeneralizedWilf => vec![s.generalized_wilf()],
            Eliahou => vec![keys::eliahou(s)],
            Depth => vec![keys::depth(s)],
            Conductor => vec![keys::conductor(s)],
            Children => {
                let is_late = |x: &&Vec<i64>| s.gaps.iter().all(|y| key(cone, y) < key(cone, x));
                vec![s.generators().iter().filter(is_late).count() as i64]
            }
            EvenGaps => vec![s.gaps.iter().filter(|x| x[0] % 2 == 0).count() as i64],
            Ordinarization => {
                vec![(1..=s.gaps.len() as i64).filter(|&x| s.has(&[x])).count() as i64]
            }
            Weight => vec![s.gaps.iter().zip(1..).map(|(x, k)| x[0] - k).sum()],
        };
        let mut expected = BTreeMap::<_, BigUint>::new();
        for s in members {
            *expected
                .entry(wanted.iter().flat_map(|i| value(s, i)).collect::<Vec<_>>())
                .or_default() += 1u8;
        }
        let bound = members.choose(random).map_or(0, |s| s.wilf());
        let first = members.iter().find(|s| s.wilf() < bound);
        for options in all_options().iter().step_by(2) {
            ask(request, options, |c| {
                assert_eq!(c.tally(&wanted).unwrap(), expected);
                for method in [Method::Walk, Method::Automatic] {
                    let c = Collection { options: &Options { method, ..*options }, ..c };
                    let found = lists(&c.first_below(Wilf, bound).unwrap());
                    assert_eq!(found.first(), first.map(|s| &s.gaps));
                }
            });
        }
    });
}

#[test]
fn infinite_collections_come_genus_by_genus() {
    for_seeds(25, |random| {
        let cone = cone(random, false);
        let endless = request(&cone, None);
        let universe = Universe::new(&cone, 7);
        let mut expected = gap_sets(&universe.up_to_genus(3));
        let mut found =
            ask(&endless, &Options::default(), |c| in_batches(&c, 7, expected.len() + 1));
        assert!(found.is_sorted_by_key(Vec::len));
        assert_eq!(found[expected.len()].len(), 4);
        found.truncate(expected.len());
        found.sort();
        expected.sort();
        assert_eq!(found, expected);
    });
}
