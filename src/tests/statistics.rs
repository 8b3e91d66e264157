//! Tallies, means, lists and draws by statistics: against their meanings, and against a visit.

use std::cell::Cell;

use num_bigint::{BigInt, BigUint};
use rand::seq::SliceRandom;
use rand::Rng;

use super::collections::{build, for_requests};
use super::plans::{applies, only};
use super::random::*;
use super::sentences::term;
use crate::algebra::cone::points::Point;
use crate::algebra::invariant::Invariant;
use crate::algebra::invariant::INVARIANTS;
use crate::collection::sets::Allowance;
use crate::collection::Collection;
use crate::engine::backtrack::Backtracking;
use crate::engine::count::offer::Count;
use crate::engine::generators::GeneratorSearch;
use crate::engine::question::{Moments, Question, Tally};
use crate::engine::subject::{Attempt, Subject};
use crate::engine::traits::Tallies;
use crate::engine::walk::tree::Tree;
use crate::family::request::Value;
use crate::runtime::isa::Instructions;
use crate::runtime::options::{Method, Options, Route};
use crate::runtime::random::positions;
use crate::statement::Column;

const PLENTY: Allowance = Allowance(usize::MAX);

fn by(method: Method) -> Options {
    Options { method, threads: 2, ..Options::default() }
}

fn columns(c: &Collection, texts: &[&str]) -> Vec<Column> {
    texts.iter().map(|text| Column::new("names", text, &c.request.cone, c.watch).unwrap()).collect()
}

fn with(query: &Query, text: String) -> Query {
    println!("{text}");
    Query {
        more: [&query.more[..], &[("where", Value::Texts(vec![text]))]].concat(),
        ..query.clone()
    }
}

fn moments(tally: &Tally) -> Moments {
    let weighted = |factor: fn(i64) -> i64| {
        tally.iter().map(|(row, n)| BigInt::from(n.clone()) * factor(row[0])).sum()
    };
    [weighted(|_| 1), weighted(|value| value)]
}

/// By a plain visit that finds each value anew.
fn visited(c: &Collection, columns: &[Column]) -> Tally {
    let subject = &Subject::of_problem(&c.request.clone().into(), c.problem().unwrap());
    let options = &Options { route: Route::Second, ..*c.options };
    Backtracking.tally(Attempt { subject, options, watch: c.watch, caches: None }, columns).unwrap()
}

fn check_members(query: &Query, options: &Options, expected: &[List], seed: [u8; 32]) {
    ask(query, options, |c| {
        assert_eq!(c.size().unwrap(), expected.len().into());
        assert!(lists(&c.list(PLENTY).unwrap()) == expected);
        assert_eq!(c.representative().unwrap().as_ref().map(list).as_ref(), expected.first());
        for position in positions(seed, expected.len().max(1) as u64)
            .take(2.min(expected.len()))
            .map(|k| k as usize)
        {
            let batch = lists(&c.batch(Some(&build(&c, &expected[position])), 50).unwrap());
            assert!(batch.iter().eq(expected[position + 1..].iter().take(50)));
            let drawn =
                positions(seed, expected.len() as u64).take(3).map(|k| &expected[k as usize]);
            assert!(lists(&c.sample(seed, 3, PLENTY).unwrap()).iter().eq(drawn));
        }
    })
}

#[test]
fn terms_agree_with_their_meanings() {
    let counted = Cell::new(0);
    for_requests(60, true, |random, query, nearby, members| {
        let ((first, value), (second, other)) =
            (term(random, nearby[0].universe), term(random, nearby[0].universe));
        println!("{first}; {second}");
        let (mut alone, mut joint) = (Tally::new(), Tally::new());
        for s in members {
            *alone.entry(vec![value(s)]).or_default() += 1u8;
            *joint
                .entry(
                    [&[value(s)], &s.multiplicity()[..], &[other(s), s.gaps.len() as i64]].concat(),
                )
                .or_default() += 1u8;
        }
        for options in [by(Method::Count), Options { verify: true, ..by(Method::Automatic) }] {
            ask(query, &options, |c| {
                let own = columns(&c, &[&first, "multiplicity", &second, "genus"]);
                counted.set(
                    counted.get()
                        + usize::from(
                            members.len() > 3
                                && applies(&c, only(&Count), Question::Tally(&own[..1])),
                        ),
                );
                assert_eq!(c.table(&own[..1]).unwrap(), alone);
                assert_eq!(c.table(&own).unwrap(), joint);
                assert_eq!(c.moments(&own[0]).unwrap(), moments(&alone));
            });
        }
        let most = value(nearby.choose(random).unwrap());
        let expected =
            Vec::from_iter(members.iter().filter(|s| value(s) <= most).map(|s| s.gaps.clone()));
        check_members(
            &with(query, format!("{first} <= {most}")),
            &by(Method::Count),
            &expected,
            random.gen(),
        );
    });
    assert!(enough(counted.get() > 40), "only {counted:?} tallies were counted");
}

/// Large enough for branches, the cache, tasks and rows of two words.
fn medium_query(random: &mut Random) -> Query {
    let cone = [orthant(1), orthant(1), orthant(2), orthant(3), cone(random, true)]
        .choose(random)
        .unwrap()
        .clone();
    let genus = [19, 7, 5, 4][cone.rank() - 1] - usize::from(!cone.is_orthant() && cone.rank() > 1)
        + random.gen_range(0..2);
    let mut query = request(&cone, random.gen_bool(0.25).then(|| steps(random, &cone)));
    match random.gen_range(0..5) {
        0 if cone.dimension() == 1 => {
            query.frobenius = Some(Point::from_slice(&[random.gen_range(22..29)]))
        }
        1 => query.max_genus = Some(genus - 1),
        _ => query.genus = Some(genus),
    }
    match random.gen_range(0..8) {
        0 if query.steps.is_none() => query.more.push(("upToSymmetry", Value::Flag)),
        1 if cone.dimension() == 1 => query.more.push(("maxDepth", Value::Integer(3))),
        2 => return with(&query, "some x in Gaps: 3 * x in Gaps".into()),
        _ => {}
    }
    query
}

fn statistic(random: &mut Random, query: &Query) -> &'static str {
    let anywhere = [
        "embeddingDimension",
        "children",
        "type",
        "sum(x in Gaps: x[1])",
        "count(x in Gaps: 2 * x in S)",
        "count(x in Generators: x[1] mod 2 = 0)",
    ];
    let in_line = ["evenGaps", "ordinarization", "weight", "count(x in M: x < 2 * m)"];
    let all = [&anywhere[..], if query.cone.dimension() == 1 { &in_line } else { &[] }].concat();
    all.choose(random).unwrap()
}

#[test]
fn the_count_by_a_statistic_agrees_with_a_visit() {
    for_seeds(50, |random| {
        let query = medium_query(random);
        let texts = [
            statistic(random, &query),
            ["genus", "frobenius", "multiplicity", "embeddingDimension"].choose(random).unwrap(),
        ];
        println!("{texts:?}");
        let [alone, joint] = [1, 2].map(|count| {
            ask(&query, &by(Method::Walk), |c| visited(&c, &columns(&c, &texts[..count])))
        });
        for (instructions, memory) in Instructions::available().zip([0, 1 << 16, 1 << 20]) {
            ask(
                &query,
                &Options { instructions, memory, verify: memory == 0, ..by(Method::Count) },
                |c| {
                    let own = columns(&c, &texts);
                    assert_eq!(c.table(&own[..1]).unwrap(), alone);
                    assert_eq!(c.moments(&own[0]).unwrap(), moments(&alone));
                    assert!(memory > 0 || c.table(&own).unwrap() == joint);
                },
            );
        }
        assert_eq!(
            ask(&query, &by(Method::Walk), |c| c.table(&columns(&c, &texts)).unwrap()),
            joint
        );
    });
}

#[test]
fn a_condition_on_a_statistic_keeps_the_order_and_the_draws() {
    let guided = Cell::new(0);
    for_seeds(30, |random| {
        let query = Query { more: Vec::new(), ..medium_query(random) };
        let text = statistic(random, &query);
        let values = Vec::from_iter(
            ask(&query, &by(Method::Automatic), |c| c.table(&columns(&c, &[text])).unwrap())
                .into_keys(),
        );
        let Some(value) = values[..values.len().div_ceil(2)].choose(random) else { return };
        let query =
            with(&query, format!("{text} {} {}", ["=", "<="].choose(random).unwrap(), value[0]));
        let expected = ask(&query, &by(Method::Walk), |c| lists(&c.list(PLENTY).unwrap()));
        guided.set(
            guided.get()
                + usize::from(ask(&query, &by(Method::Count), |c| {
                    applies(&c, only(&Count), Question::Stream)
                })),
        );
        check_members(&query, &by(Method::Count), &expected, random.gen());
    });
    assert!(enough(guided.get() > 8), "only {guided:?} lists were guided");
}

fn line_query(random: &mut Random) -> Query {
    let (mut query, number) = (request(&orthant(1), None), |n: i64| Some(Point::from_slice(&[n])));
    match random.gen_range(0..5) {
        0 => query.max_genus = Some(random.gen_range(0..16)),
        1 => query.frobenius = number(random.gen_range(1..24)),
        // Sets of two words.
        2 => {
            (query.genus, query.multiplicity) =
                (Some(random.gen_range(38..60)), number(random.gen_range(2..6)))
        }
        3 => {
            (query.frobenius, query.multiplicity) =
                (number(random.gen_range(70..110)), number(random.gen_range(3..6)))
        }
        _ => query.genus = Some(random.gen_range(0..18)),
    }
    let point = |random: &mut Random| Value::Points(points(1, &[vec![random.gen_range(5..30)]]));
    query.more.extend(
        ["containing", "avoiding"]
            .map(|key| random.gen_bool(0.3).then(|| (key, point(random))))
            .into_iter()
            .flatten(),
    );
    query
}

#[test]
fn the_tree_finds_what_a_plain_visit_does() {
    let mut walked = 0;
    for_seeds(150, |random| {
        let count = random.gen_range(1..4);
        let wanted: Vec<Invariant> = INVARIANTS.choose_multiple(random, count).copied().collect();
        ask(&line_query(random), &by(Method::Walk), |c| {
            let problem = c.problem().unwrap();
            let Some(tree) = Tree::new(&problem, &wanted) else { return };
            let expected = visited(&c, &Column::of(&wanted));
            walked += usize::from(expected.len() > 1);
            for instructions in Instructions::available() {
                let rows = tree.tally(&Options { instructions, ..*c.options }, c.watch).unwrap();
                assert_eq!(
                    Tally::from_iter(rows.into_iter().map(|(row, n)| (row, n.into()))),
                    expected,
                    "{wanted:?}"
                );
            }
        });
    });
    assert!(enough(walked > 50), "the tree took only {walked} tallies");
}

#[test]
fn the_search_through_generators_finds_what_a_walk_does() {
    let mut searched = 0;
    for_seeds(40, |random| {
        let (mut query, multiplicity) = (request(&orthant(1), None), random.gen_range(4..8));
        query.multiplicity = Some(Point::from_slice(&[multiplicity]));
        match random.gen_range(0..4) {
            0 => query.max_genus = Some(random.gen_range(34..40)),
            1 => query.frobenius = Some(Point::from_slice(&[random.gen_range(66..80)])),
            2 => {
                (query.frobenius, query.multiplicity, query.irreducible) =
                    (Some(Point::from_slice(&[random.gen_range(66..72)])), None, true)
            }
            _ => query.genus = Some(random.gen_range(34..50)),
        }
        query.steps = random.gen_bool(0.2).then(|| steps(random, &orthant(1)));
        let query = with(
            &query,
            format!(
                "embeddingDimension {} {}",
                ["=", "<="].choose(random).unwrap(),
                random.gen_range(0..5)
            ),
        );
        let query = if random.gen_bool(0.3) { with(&query, "F mod 3 > 0".into()) } else { query };
        let expected = ask(&query, &by(Method::Walk), |c| lists(&c.list(PLENTY).unwrap()));
        let options = Options { verify: true, ..by(Method::Automatic) };
        let is_searched =
            ask(&query, &options, |c| applies(&c, only(&GeneratorSearch), Question::Stream));
        searched += usize::from(is_searched && expected.len() > 1);
        check_members(&query, &options, &expected, random.gen());
        if is_searched {
            check_members(&query, &by(only(&GeneratorSearch)), &expected, random.gen());
        }
    });
    assert!(enough(searched > 8), "only {searched} searches had members");
}

/// The sum of a row is a size, and its first moment a sum of plain counts.
#[test]
fn counts_past_one_and_two_words_are_exact() {
    for (genus, multiplicity, bits) in [(130, 90, 64), (260, 180, 128)] {
        let more = vec![("maxDepth", Value::Integer(2))];
        let query = Query {
            genus: Some(genus),
            multiplicity: Some(Point::from_slice(&[multiplicity])),
            more,
            ..request(&orthant(1), None)
        };
        ask(&query, &by(Method::Count), |c| {
            for column in columns(
                &c,
                &["evenGaps", "count(x in Gaps: x mod 8 = 0 and x + 1 in Gaps and x + 2 in S)"],
            ) {
                let tally = c.table(std::slice::from_ref(&column)).unwrap();
                assert!(tally.values().map(BigUint::bits).max() > Some(bits));
                assert_eq!(moments(&tally), c.moments(&column).unwrap());
            }
        });
    }
}
