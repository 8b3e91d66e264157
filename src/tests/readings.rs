//! Texts from the whole grammar: every way of answering against the plain evaluator, and `verify`
//! against a planted fault. Each test prints its texts, so a failure shows the last one.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use rand::seq::SliceRandom;
use rand::Rng;

use super::collections::{build, for_requests};
use super::grammar::Grammar;
use super::random::*;
use super::sentences;
use crate::algebra::cone::order::Order;
use crate::algebra::cone::Cone;
use crate::algebra::invariant::INVARIANTS;
use crate::collection::sets::Allowance;
use crate::collection::verify::confirmed_value;
use crate::collection::Collection;
use crate::family::request::{self, Shard};
use crate::runtime::error::{within_limits, Error, Result};
use crate::runtime::options::{Method, Options};
use crate::runtime::watch::Watch;
use crate::statement::{plain, value_on, Column, Value, FORGETS_TIES};

const PLENTY: Allowance = Allowance(usize::MAX);
const METHODS: [Method; 3] = [Method::Automatic, Method::Count, Method::Walk];
/// A text is passed over if its plain values on a family, or one fast value, take more work.
const MOST_WORK: u64 = 30_000_000;

fn plain_value(text: &str, cone: &Cone, gaps: &List) -> Option<Value> {
    plain::value(text, cone, &points(cone.dimension(), gaps), &Watch::none()).unwrap()
}

/// The plain values on all the semigroups, if they are all known and affordable.
fn plain_values(text: &str, cone: &Cone, family: &[List]) -> Option<Vec<Value>> {
    let reading = plain::Reading::new(text, cone);
    let values = |watch: &Watch| {
        let value = |gaps: &List| {
            reading.value(&plain::Subject::new(cone, gaps.iter().map(Vec::as_slice), watch)?, watch)
        };
        family.iter().map(|gaps| value(gaps).transpose()).collect::<Option<Result<_>>>().transpose()
    };
    Watch::none().within(MOST_WORK, values).unwrap().flatten()
}

fn with_statement(query: &Query, text: &str) -> Query {
    let mut query = query.clone();
    query.more.push(("where", request::Value::Texts(vec![text.into()])));
    query
}

fn members(query: &Query) -> Vec<List> {
    ask(query, &Options::default(), |c| lists(&c.list(PLENTY).unwrap()))
}

/// A request without statements that has some dozens of members at most, in any cone and order.
fn small_family(random: &mut Random) -> Query {
    let cone: Arc<Cone> = match random.gen_range(0..10) {
        0..=3 => orthant(1),
        4 => orthant(random.gen_range(2..=4)),
        _ => cone(random, false),
    };
    let basis = cone.hilbert_basis(&Watch::none()).unwrap().len();
    let genus = match basis {
        1 => random.gen_range(4..=7),
        2 => random.gen_range(2..=4),
        3 => random.gen_range(2..=3),
        _ => 2,
    };
    let mut query = request(&cone, random.gen_bool(0.15).then(|| steps(random, &cone)));
    match random.gen_range(0..5) {
        0 | 1 => query.genus = Some(genus),
        2 if cone.dimension() == 1 => query.frobenius = Some([genus as i64 + 4][..].into()),
        // These few members have more possible gaps than a machine word has bits.
        3 if cone.dimension() == 1 && random.gen_bool(0.3) => {
            (query.genus, query.multiplicity) = (Some(28 + genus), Some([3][..].into()))
        }
        _ => query.max_genus = Some(genus),
    }
    if query.steps.is_none() && basis > 1 && random.gen_bool(0.3) {
        query.more.push(("upToSymmetry", request::Value::Flag));
    }
    query
}

/// The plain evaluator is the judge in the other tests, so it is itself compared with meanings that
/// no parser has a part in, and with the invariants of a semigroup.
#[test]
fn the_plain_evaluator_agrees_with_the_definitions() {
    let (drawn, known) = (Cell::new(0), Cell::new(0));
    for_requests(15, true, |random, query, nearby, _| {
        let (cone, universe) = (&query.cone, nearby[0].universe);
        let (statement, term) =
            (sentences::statement(random, universe), sentences::term(random, universe));
        for s in nearby.choose_multiple(random, 3) {
            let truth = Value::Truth(sentences::is_true(&statement, s));
            for (text, meaning) in [(&statement, truth), (&term.0, Value::Number(term.1(s)))] {
                let value = plain_value(text, cone, &s.gaps);
                drawn.set(drawn.get() + 1);
                known.set(known.get() + usize::from(value.is_some()));
                assert!(value.is_none_or(|value| value == meaning), "{text} on {:?}", s.gaps);
            }
            let semigroup = ask(query, &Options::default(), |c| build(&c, &s.gaps));
            for invariant in INVARIANTS.iter().filter(|x| x.require_defined_in(cone).is_ok()) {
                let expected = match invariant.of(&semigroup, &Watch::none()).unwrap() {
                    x if x.len() == 1 => Value::Number(x[0]),
                    x => Value::Point(x),
                };
                assert_eq!(
                    plain_value(invariant.name(), cone, &s.gaps),
                    Some(expected),
                    "{invariant:?}"
                );
            }
        }
    });
    assert!(enough(50 * known.get() > 49 * drawn.get()), "{known:?} of {drawn:?}");
}

#[test]
fn the_plain_evaluator_proves_a_value_or_says_that_it_does_not_know() {
    let gaps = [1, 2, 3, 4, 6, 8, 11, 13].map(|gap| vec![gap]).to_vec();
    let (yes, number) = (Some(Value::Truth(true)), |n| Some(Value::Number(n)));
    for (text, expected) in [
        ("some x in S: x = g*g*g*g*g*g*g", yes.clone()),
        ("count(x in C: 1000000 < x < 1000004 or x < 2)", number(5)),
        ("count(x, y in C: x <= 1000*y and y < 3)", number(3003)),
        ("all x in [0 .. 3]: x = 0 or 6 mod x = 0", yes),
        ("count(x in [2, g - 6, 5])", number(2)),
        ("count(x in S: x > 5)", None),
        ("count(x, y in C: 2*x <= y + 5 and 2*y <= x + 5)", None),
        ("5 mod (g - 8)", None),
        ("4611686018427387904 * g", None),
        ("x in", None),
    ] {
        assert_eq!(plain_value(text, &orthant(1), &gaps), expected, "{text}");
    }
    // No box lies inside a slanted cone, yet the sum of two points of the cone must be seen to.
    let slanted = cone_of(&[vec![1, 0], vec![1, 2]], Order::Lex);
    let value = plain_value("count(x in C: not x + [1, 0] in S)", &slanted, &vec![vec![1, 0]]);
    assert_eq!(value, number(1));
}

/// Compares each way to find the members that meet a statement. `kept` are those members.
fn check_statement(
    random: &mut Random,
    query: &Query,
    text: &str,
    all: &[List],
    kept: &[List],
) -> Result<()> {
    let stated = &with_statement(query, text);
    let mut frequencies = BTreeMap::<Vec<i64>, BigUint>::new();
    kept.iter().flatten().for_each(|x| *frequencies.entry(x.clone()).or_default() += 1u8);
    for method in METHODS {
        let options = &Options { method, threads: 1, ..Options::default() };
        ask(stated, options, |c| {
            assert_eq!(c.size()?, kept.len().into(), "{method:?}");
            assert_eq!(lists(&c.list(PLENTY)?), kept, "{method:?}");
            assert_eq!(c.is_empty()?, kept.is_empty(), "{method:?}");
            let (points, counts) = c.gap_frequencies()?;
            assert_eq!(BTreeMap::from_iter(list(&points).into_iter().zip(counts)), frequencies);
            Result::Ok(())
        })?;
    }
    let options = &Options { threads: 1, ..Options::default() };
    ask(stated, options, |c| {
        for gaps in all.choose_multiple(random, 8) {
            assert_eq!(c.contains(&build(&c, gaps))?, kept.contains(gaps), "{gaps:?}");
        }
        if !kept.is_empty() {
            let drawn = lists(&c.sample(random.gen(), 8, PLENTY)?);
            assert!(drawn.len() == 8 && drawn.iter().all(|gaps| kept.contains(gaps)));
        }
        let mut shared = Vec::new();
        for index in 1..=2 {
            let shard = Collection { request: &c.shard(Shard { index, count: 2 })?, ..c };
            let own = lists(&shard.list(PLENTY)?);
            assert_eq!(shard.size()?, own.len().into());
            shared.extend(own);
        }
        assert!(
            shared.len() == kept.len() && BTreeSet::from_iter(&shared) == kept.iter().collect()
        );
        Result::Ok(())
    })?;
    Ok(())
}

/// Unlike the key `where`, this takes a statement that a symmetry changes, also up to symmetry.
fn check_counterexample(
    query: &Query,
    text: &str,
    expected: Option<&List>,
    verify: bool,
) -> Result<()> {
    for method in METHODS {
        let options = &Options { method, verify, threads: 1, ..Options::default() };
        let found = ask(query, options, |c| c.counterexample(text))?;
        assert_eq!(found.as_ref().map(list).as_ref(), expected, "{text} by {method:?}");
    }
    Ok(())
}

/// Such a statement is about the chosen member of each orbit, and says nothing of its images.
#[test]
fn a_counterexample_up_to_symmetry_may_be_to_an_asymmetric_statement() {
    for (dimension, genus) in [(2, 2), (2, 4), (3, 3)] {
        let more = vec![("upToSymmetry", request::Value::Flag)];
        let query = Query { genus: Some(genus), more, ..request(&orthant(dimension), None) };
        let all = members(&query);
        for (axis, unit) in list(query.cone.rays()).iter().enumerate() {
            for text in [
                format!("{unit:?} in Gaps"),
                format!("2*{unit:?} in S"),
                format!("{unit:?} in S or 2*{unit:?} in Gaps and m = F"),
                format!("some x in Gaps: x[{}] > 0", axis + 1),
                format!("count(x in Gaps: x[{}] = 0) < g", axis + 1),
                format!("F[{}] < 2", axis + 1),
            ] {
                let is_false = |gaps: &&List| {
                    plain_value(&text, &query.cone, gaps) == Some(Value::Truth(false))
                };
                check_counterexample(&query, &text, all.iter().find(is_false), true).unwrap();
            }
        }
    }
}

/// Compares the tally and the mean of a term, which has these values on the members.
fn check_term(query: &Query, text: &str, values: &[i64], verify: bool) -> Result<()> {
    let mut tally = BTreeMap::<Vec<i64>, BigUint>::new();
    values.iter().for_each(|&value| *tally.entry(vec![value]).or_default() += 1u8);
    let moments = [BigInt::from(values.len()), values.iter().sum::<i64>().into()];
    for method in METHODS {
        let verify = verify && method == Method::Automatic;
        ask(query, &Options { method, verify, threads: 1, ..Options::default() }, |c| {
            let column = Column::new("name", text, &query.cone, c.watch).unwrap();
            assert_eq!(c.moments(&column)?, moments, "{method:?}");
            assert_eq!(c.table(&[column])?, tally, "{method:?}");
            Result::Ok(())
        })?;
    }
    Ok(())
}

/// Counts 1 if a check ended at a stated limit, as a text with many variables may. Any other error
/// fails the test.
fn refusals(outcome: Result<()>) -> usize {
    usize::from(within_limits(outcome).unwrap().is_none())
}

/// The fast evaluator's value, unless that passes a limit or takes too much work.
fn fast_value(text: &str, query: &Query, gaps: &List) -> Option<Value> {
    ask(query, &Options::default(), |c| {
        let value = c.watch.within(MOST_WORK, |watch| value_on(&build(&c, gaps), text, watch));
        within_limits(value).unwrap().flatten()
    })
}

/// The line that this prints last counts the texts that were compared.
#[test]
fn every_way_of_answering_agrees_with_the_plain_evaluator() {
    let (mut drawn, mut compared, mut dividing, mut refused) = (0, 0, 0, 0);
    for_seeds(40, |random| {
        let query = small_family(random);
        let (cone, all) = (&*query.cone, members(&query));
        let is_symmetric = random.gen_bool(if query.more.is_empty() { 0.1 } else { 0.6 });
        let grammar =
            Grammar { is_symmetric, is_linear: random.gen_bool(0.15), ..Grammar::of(cone) };
        println!(
            "{:?} {:?} {:?} {:?}",
            list(cone.rays()),
            cone.order(),
            query.genus,
            query.max_genus
        );
        let mut values_of = |text: &str, family: &[List]| {
            println!("{text}");
            drawn += 1;
            let values = plain_values(text, cone, family)?;
            for (gaps, value) in family.iter().zip(&values).step_by(1 + family.len() / 8) {
                assert_eq!(&fast_value(text, &query, gaps)?, value, "{gaps:?}");
            }
            compared += 1;
            Some(values)
        };
        values_of(&grammar.point(random), &all);
        let (mut narrowed, mut kept) = (query.clone(), all.clone());
        for _ in 0..6 {
            let text = grammar.statement(random);
            let Some(truths) = values_of(&text, &all) else { continue };
            let is_true =
                |(gaps, truth): (&List, Value)| (truth == Value::Truth(true)).then(|| gaps.clone());
            let own = Vec::from_iter(all.iter().zip(truths).filter_map(is_true));
            let stated = with_statement(&query, &text);
            let is_dividing = !own.is_empty() && own.len() < all.len();
            // Most random statements hold for all members or for none, and those test less.
            if !is_dividing && random.gen_bool(0.7) {
                continue;
            }
            let first_other = all.iter().find(|gaps| !own.contains(gaps));
            refused +=
                refusals(check_counterexample(&query, &text, first_other, random.gen_bool(0.2)));
            if stated.to_request().check_symmetry(&[], &Watch::none()).is_ok() {
                refused += refusals(check_statement(random, &query, &text, &all, &own));
                dividing += usize::from(is_dividing);
                if is_dividing && random.gen_bool(0.5) {
                    // The terms are tallied under all the statements that are chosen here.
                    narrowed = with_statement(&narrowed, &text);
                    kept.retain(|gaps| own.contains(gaps));
                }
            }
        }
        for (query, family) in [(&query, &all), (&narrowed, &kept)] {
            let text = grammar.number(random);
            let Some(values) = values_of(&text, family) else { continue };
            let number = |value| if let Value::Number(n) = value { n } else { panic!("{value:?}") };
            refused += refusals(check_term(
                query,
                &text,
                &Vec::from_iter(values.into_iter().map(number)),
                random.gen_bool(0.2),
            ));
        }
    });
    println!(
        "{compared} of {drawn} texts were compared, and {dividing} statements divided their family"
    );
    assert!(enough(10 * compared > 9 * drawn && 15 * dividing > drawn && 100 * refused < drawn));
}

/// Most faults in the loops show on one semigroup, where a text costs far less than on a family.
#[test]
fn values_on_one_semigroup_agree_with_the_plain_evaluator() {
    let (mut drawn, mut compared) = (0, 0);
    for_seeds(60, |random| {
        let query = Query { more: Vec::new(), ..small_family(random) };
        let (all, grammar) = (members(&query), Grammar { depth: 4, ..Grammar::of(&query.cone) });
        for gaps in all.choose_multiple(random, 20) {
            let text = if random.gen_bool(0.7) {
                grammar.number(random)
            } else {
                grammar.statement(random)
            };
            drawn += 1;
            let Some(expected) = plain_values(&text, &query.cone, std::slice::from_ref(gaps))
            else {
                continue;
            };
            let Some(value) = fast_value(&text, &query, gaps) else { continue };
            assert_eq!(value, expected[0], "{text} on {gaps:?}");
            compared += 1;
        }
    });
    println!("{compared} of {drawn} texts were compared");
    assert!(enough(10 * compared > 9 * drawn));
}

/// With the fault, this counts each small element once for every gap.
const MISREAD: &str = "count(x in SmallElements: 1 in Gaps)";

/// Checks that the fault changes the answer to a question, and that only with the fault does `verify`
/// object. The objection must name `place`, which tells the check that raised it.
fn check_that_verify_objects<T: PartialEq + std::fmt::Debug>(
    query: &Query,
    place: &str,
    question: impl Fn(Collection) -> Result<T>,
) {
    let answer = |has_fault, verify| {
        FORGETS_TIES.set(has_fault);
        let answer = ask(query, &Options { verify, threads: 2, ..Options::default() }, &question);
        FORGETS_TIES.set(false);
        answer
    };
    assert_ne!(answer(false, true).unwrap(), answer(true, false).unwrap());
    let objection = answer(true, true);
    assert!(
        matches!(&objection, Err(Error::Disagreement(text)) if text.contains(place)),
        "{objection:?}"
    );
}

fn numerical(genus: usize) -> Query {
    Query { genus: Some(genus), ..request(&orthant(1), None) }
}

#[test]
fn verify_sees_a_misread_text_in_every_question() {
    let (small, all, one) = (numerical(6), "on all the members", "on the semigroup");
    let column = |c: &Collection| Column::new("name", MISREAD, &c.request.cone, c.watch);
    // With the fault, the first statement loses members and the second gains some.
    let (losing, gaining) = (format!("{MISREAD} < g"), format!("{MISREAD} > 3"));
    check_that_verify_objects(&small, all, |c| c.table(&[column(&c)?]));
    check_that_verify_objects(&small, all, |c| c.moments(&column(&c)?));
    check_that_verify_objects(&small, one, |c| c.counterexample(&losing));
    check_that_verify_objects(&small, all, |c| c.counterexample(&format!("{MISREAD} > 1")));
    check_that_verify_objects(&small, all, |c| {
        c.table_with_checkpoint(&[column(&c)?], tempfile::tempdir().unwrap().path())
    });
    check_that_verify_objects(&small, one, |c| {
        confirmed_value(&build(&c, &vec![vec![1], vec![2]]), MISREAD, c.options, c.watch)
    });
    for (text, place_in_shard) in [(&losing, "in genus"), (&gaining, all)] {
        let stated = with_statement(&small, text);
        check_that_verify_objects(&stated, all, |c| c.size());
        check_that_verify_objects(&stated, all, |c| c.gap_frequencies());
        let shards = vec![Shard { index: 1, count: 1 }];
        check_that_verify_objects(&Query { shards, ..stated }, place_in_shard, |c| c.size());
    }
}

#[test]
fn verify_sees_a_misread_text_in_a_family_that_is_too_large_to_visit() {
    let (large, early) = (numerical(23), "count(x in C: x < 1 and 1 in Gaps)");
    check_that_verify_objects(&large, "in genus 2", |c| {
        c.moments(&Column::new("name", early, &c.request.cone, c.watch)?)
    });
    // This fault shows only at the full size, and only on semigroups that it wrongly excludes.
    let late = with_statement(&large, "count(x in C: x < 1 and 1 in Gaps and g > 22) < 2");
    check_that_verify_objects(&late, "on the semigroup", |c| c.size());
}
