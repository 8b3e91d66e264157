//! The walk's bit sets for the invariants, against the definitions on one semigroup at a time.

use std::collections::{BTreeMap, BTreeSet};

use rand::seq::SliceRandom;
use rand::Rng;

use super::oracle::Universe;
use super::random::*;
use crate::algebra::cone::points::Point;
use crate::algebra::invariant::Invariant::{self, *};
use crate::algebra::invariant::INVARIANTS;
use crate::algebra::semigroup::Semigroup;
use crate::engine::walk::evaluator::Evaluators;
use crate::engine::walk::invariants::InvariantTables;
use crate::engine::walk::tally::tally;
use crate::engine::walk::visitor::Gaps;
use crate::engine::walk::Walker;
use crate::family::request::Value;
use crate::problem::{Problem, Purpose};
use crate::runtime::error::Error;
use crate::runtime::isa::Instructions;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// A family with more members than this is compared on its first ones, and is not tallied.
const MOST_MEMBERS: usize = 400;

/// A request whose gaps come in ascending order, or one in which a large gap is known first.
fn random_query(random: &mut Random) -> Query {
    let cone = match random.gen_range(0..8) {
        0 => orthant(1),
        1 => orthant(random.gen_range(2..9)),
        _ => cone(random, true),
    };
    let mut query = request(&cone, random.gen_bool(0.5).then(|| steps(random, &cone)));
    let early = Universe::new(&cone, if cone.rank() == 1 { 20 } else { 3 }).points;
    let gap =
        early[..early.len().min(if cone.rank() == 1 { 20 } else { 10 })].choose(random).unwrap();
    let genus = Some(random.gen_range(2..if cone.rank() == 1 { 14 } else { 7 }));
    match random.gen_range(0..5) {
        0 => query.genus = genus,
        1 => query.max_genus = genus,
        2 => query.frobenius = Some(Point::from_slice(gap)),
        3 => (query.frobenius, query.genus) = (Some(Point::from_slice(gap)), genus),
        _ => {
            query.genus = genus;
            let gaps = points(cone.dimension(), std::slice::from_ref(gap));
            query.more.push(("avoiding", Value::Points(gaps)));
        }
    }
    query
}

fn problem_of(query: &Query) -> Problem {
    Problem::of(&query.to_request(), Purpose::Members, &Options::default(), &Watch::none()).unwrap()
}

/// The gaps of the first [`MOST_MEMBERS`] members.
fn first_members(problem: &Problem) -> Vec<List> {
    let (options, watch, mut members) = (Options::default(), Watch::none(), Vec::<List>::new());
    let mut keep = Gaps::new(|gaps: &[u16]| {
        members.push(gaps.iter().map(|&x| problem.numbering.points[x.into()].to_vec()).collect());
        if members.len() < MOST_MEMBERS {
            Ok(())
        } else {
            Err(Error::Enough)
        }
    });
    let outcome = Walker::new(problem, &options, &watch).visit_all(None, &mut keep);
    assert!(outcome.is_ok() || members.len() == MOST_MEMBERS);
    members
}

fn build(problem: &Problem, gaps: &List) -> Semigroup {
    let gaps = points(problem.cone.dimension(), gaps);
    Semigroup::by_gaps(&problem.cone, &gaps, &Watch::none()).unwrap()
}

/// The values of the invariants, by their definitions, on the semigroup with these gaps.
fn defined_row(problem: &Problem, wanted: &[Invariant], gaps: &List) -> Vec<i64> {
    let semigroup = build(problem, gaps);
    wanted.iter().flat_map(|invariant| invariant.of(&semigroup, &Watch::none()).unwrap()).collect()
}

fn on_each_instruction_set() -> impl Iterator<Item = Options> {
    Instructions::available().map(|instructions| Options {
        instructions,
        threads: 2,
        ..Options::default()
    })
}

/// Compares one evaluator on a series of members, with their gaps in ascending order or shuffled.
/// Returns the fixed width of its sets.
fn check_evaluators(
    problem: &Problem,
    wanted: &[Invariant],
    members: &[List],
    random: &mut Random,
) -> usize {
    let expected = Vec::from_iter(members.iter().map(|gaps| defined_row(problem, wanted, gaps)));
    for options in on_each_instruction_set() {
        let evaluators = Evaluators::new(problem, wanted, &options, &Watch::none()).unwrap();
        let mut evaluator = evaluators.one();
        for (gaps, expected) in members.iter().zip(&expected) {
            let mut labels = problem.labels_of(&points(problem.cone.dimension(), gaps)).unwrap();
            let start = random.gen_range(0..=2 * labels.len()).min(labels.len());
            labels[start..].shuffle(random);
            let mut row = Vec::new();
            evaluator(&labels, &mut row).unwrap();
            assert_eq!(&row, expected, "{wanted:?} of {gaps:?}");
        }
    }
    InvariantTables::new(problem, wanted, &Watch::none()).unwrap().fixed_words()
}

/// Compares a tally with the definitions on all the members.
fn check_tally(problem: &Problem, wanted: &[Invariant], members: &[List]) {
    let mut expected = BTreeMap::new();
    members
        .iter()
        .for_each(|gaps| *expected.entry(defined_row(problem, wanted, gaps)).or_default() += 1);
    for options in on_each_instruction_set() {
        assert_eq!(
            tally(problem, wanted, &options, &Watch::none()).unwrap(),
            expected,
            "{wanted:?}"
        );
    }
}

/// The type alone, with the other invariants that have strides, or with any others.
fn random_invariants(random: &mut Random, problem: &Problem) -> Vec<Invariant> {
    let others = match random.gen_bool(0.5) {
        true => &[Genus, EmbeddingDimension, Wilf][..],
        false => INVARIANTS,
    };
    let count = random.gen_range(0..3);
    let mut wanted = Vec::from_iter(others.choose_multiple(random, count).copied());
    wanted.retain(|invariant| invariant.require_defined_in(&problem.cone).is_ok());
    wanted.extend(random.gen_bool(0.8).then_some(Type));
    wanted.shuffle(random);
    wanted
}

#[test]
fn tallies_and_evaluators_agree_with_the_definitions() {
    let mut tallied = 0;
    for_seeds(200, |random| {
        let problem = &problem_of(&random_query(random));
        let members = first_members(problem);
        let wanted = random_invariants(random, problem);
        check_evaluators(problem, &wanted, &members[..members.len().min(100)], random);
        if members.len() < MOST_MEMBERS {
            check_tally(problem, &wanted, &members);
            tallied += usize::from(members.len() > 5);
        }
    });
    assert!(enough(tallied > 50), "only {tallied} tallies had several members");
}

/// Members of a large genus need many points, and a random path down the tree reaches them at once.
#[test]
fn wide_sets_agree_with_the_definitions() {
    let mut widths = BTreeSet::new();
    for_seeds(30, |random| {
        let cone = if random.gen_bool(0.3) { orthant(1) } else { cone(random, true) };
        let genus = random.gen_range(4..[120, 36, 16, 10][cone.rank() - 1]);
        let query = Query { max_genus: Some(genus), ..request(&cone, None) };
        let problem = &problem_of(&query);
        let mut members = vec![List::new()];
        for _ in 0..genus {
            let mut gaps = members[members.len() - 1].clone();
            let generators = list(build(problem, &gaps).generators());
            // The last generators have the greatest degree, and so the most summands.
            let start = random.gen_range(0..generators.len());
            gaps.push(generators[start..].choose(random).unwrap().clone());
            members.push(gaps);
        }
        for wanted in [vec![Type], random_invariants(random, problem)] {
            widths.insert(check_evaluators(problem, &wanted, &members, random));
        }
    });
    assert!(enough(widths.len() == 3), "only the widths {widths:?} were tried");
}

/// A small multiplicity leaves few members, among which a point has more than 64 summands.
#[test]
fn thin_families_are_tallied_on_wide_sets() {
    for_seeds(12, |random| {
        let number = |n| Some(Point::from_slice(&[n]));
        let mut query = Query { multiplicity: number(3), ..request(&orthant(1), None) };
        match random.gen_bool(0.5) {
            true => query.genus = Some(random.gen_range(30..75)),
            false => query.frobenius = number(3 * random.gen_range(20..48) + 1),
        }
        let problem = &problem_of(&query);
        let members = first_members(problem);
        assert!((2..MOST_MEMBERS).contains(&members.len()));
        check_tally(problem, &[Type], &members);
        check_tally(problem, &random_invariants(random, problem), &members);
    });
}
