//! Statements against their meanings. The tests on `for_requests` take random statements too.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use rand::seq::SliceRandom;
use rand::Rng;

use super::collections::{build, for_requests};
use super::plans::{applies, only};
use super::random::*;
use super::sentences::{is_true, statement};
use crate::algebra::invariant::Invariant::{Frobenius, Genus, Multiplicity};
use crate::collection::sets::Allowance;
use crate::collection::Collection;
use crate::engine::count::offer::Count;
use crate::engine::question::Question;
use crate::family::request::Value;
use crate::runtime::options::{Method, Options};
use crate::runtime::random::positions;
use crate::statement::{self, value_on};

const PLENTY: Allowance = Allowance(usize::MAX);

#[test]
fn every_way_to_answer_agrees_with_the_meaning() {
    let kinds = std::cell::RefCell::new(BTreeSet::new());
    for_requests(120, false, |random, query, nearby, members| {
        let text = statement(random, nearby[0].universe);
        println!("{text}");
        let (kept, others): (Vec<_>, Vec<_>) = members.iter().partition(|s| is_true(&text, s));
        ask(query, &Options::default(), |c| {
            let found = c.counterexample(&text).unwrap();
            assert_eq!(found.as_ref().map(list).as_ref(), others.first().map(|s| &s.gaps));
            for s in nearby.choose_multiple(random, 6) {
                let value = value_on(&build(&c, &s.gaps), &text, c.watch);
                assert!(
                    matches!(value, Ok(statement::Value::Truth(truth)) if truth == is_true(&text, s))
                );
            }
        });
        let mut query = query.clone();
        query.more.push(("where", Value::Texts(vec![text])));
        let expected: Vec<List> = kept.iter().map(|s| s.gaps.clone()).collect();
        let tallies = [Method::Automatic, Method::Count, Method::Walk].map(|method| {
            ask(&query, &Options { method, verify: true, threads: 2, ..Options::default() }, |c| {
                assert_eq!(c.size().unwrap(), expected.len().into());
                assert_eq!(lists(&c.list(PLENTY).unwrap()), expected);
                let gaps: usize = expected.iter().map(Vec::len).sum();
                assert_eq!(c.gap_frequencies().unwrap().1.iter().sum::<BigUint>(), gaps.into());
                c.tally(&[Genus, Frobenius, Multiplicity]).unwrap()
            })
        });
        assert!(tallies[0] == tallies[2] && tallies[1] == tallies[2]);
        ask(&query, &Options::default(), |c| {
            let (logic, seed) = (c.problem().unwrap().logic, random.gen());
            if !expected.is_empty() && !others.is_empty() {
                let lists = [
                    &logic.common,
                    &logic.by_multiplicity,
                    &logic.inner,
                    &logic.signed,
                    &logic.tests,
                ];
                kinds.borrow_mut().extend((0..5).filter(|&kind| !lists[kind].is_empty()));
                let drawn =
                    positions(seed, expected.len() as u64).take(9).map(|k| &expected[k as usize]);
                assert!(self::lists(&c.sample(seed, 9, PLENTY).unwrap()).iter().eq(drawn));
            }
        });
    });
    assert!(enough(kinds.borrow().len() == 5), "{kinds:?}");
}

fn numerical(genus: usize, text: &str) -> Query {
    let more = vec![("where", Value::Texts(vec![text.into()]))];
    Query { genus: Some(genus), more, ..request(&orthant(1), None) }
}

/// With more members than are listed for draws, and than one batch holds.
#[test]
fn large_families_have_one_order_and_draw_by_position() {
    for text in [
        "F < 3*m",
        "F mod 3 = 0 or some x in Gaps: F - x in Gaps and 2*x < m",
        "type > 3",
        "all x in M: x + m - 1 in S or F - x > 2",
    ] {
        let everyone = Query { more: Vec::new(), ..numerical(17, text) };
        let expected = ask(&everyone, &Options::default(), |c| {
            let holds = |gaps: &List| {
                matches!(
                    value_on(&build(&c, gaps), text, c.watch),
                    Ok(statement::Value::Truth(true))
                )
            };
            Vec::from_iter(lists(&c.list(PLENTY).unwrap()).into_iter().filter(holds))
        });
        assert!(expected.len() > 1100, "{text}");
        ask(&numerical(17, text), &Options::default(), |c| {
            assert!(lists(&c.list(PLENTY).unwrap()) == expected, "{text}");
            let drawn =
                positions([7; 32], expected.len() as u64).take(200).map(|k| &expected[k as usize]);
            assert!(lists(&c.sample([7; 32], 200, PLENTY).unwrap()).iter().eq(drawn), "{text}");
        });
    }
}

#[test]
fn universal_statements_their_negations_and_comparisons_are_counted() {
    let engine = |c: Collection| applies(&c, only(&Count), Question::SIZE);
    for (text, is_counted) in [
        ("all x, y in M: x + y - m in S", true),
        ("not all x, y in M: x + y - 1 in S", true),
        ("some x in Gaps: F - x in Gaps", true),
        ("2*g > F + m or F = 3*m - 1", true),
        ("count(x in Gaps: x mod 3 = 0) = 2", true),
        ("all x in Gaps: some y in Generators: x + y in S and y < 2*m", false),
    ] {
        assert_eq!(ask(&numerical(40, text), &Options::default(), engine), is_counted, "{text}");
    }
}

/// Each body puts a term without the variable in a finite set, whose size must not be a factor.
#[test]
fn a_count_meets_each_witness_once() {
    let line = [1, 2, 3, 4, 6, 8, 11, 13].map(|gap| vec![gap]).to_vec();
    let plane = vec![vec![0, 1], vec![1, 0], vec![1, 1]];
    for (gaps, text, expected) in [
        (&line, "count(x in C: x < 10 and 1 in Gaps)", 10),
        (&line, "count(x in C: x < 10 and x - x + 5 in Generators)", 10),
        (&line, "count(x in Gaps, y in S: y < x and x + 1 in Gaps)", 3),
        (&line, "count(x in Gaps, y in M: y < x and x in PseudoFrobenius)", 9),
        (&line, "sum(x in SmallElements: count(y in S: y < 6 and x + 1 in Gaps))", 10),
        (&plane, "count(x in SmallElements: [1,0] in Gaps)", 2),
    ] {
        let value = ask(&request(&orthant(gaps[0].len()), None), &Options::default(), |c| {
            value_on(&build(&c, gaps), text, c.watch)
        });
        assert!(matches!(value, Ok(statement::Value::Number(n)) if n == expected), "{text}");
    }
}
