//! The laws that the planner keeps for every request, in units of work and on one thread.
//!
//! The requests are large enough for a wrong choice to show. Each is also a test that all the engines
//! which finish give the same answer. With `--nocapture`, the worst ratio of each law is printed.

use std::collections::BTreeMap;
use std::fmt::Debug;

use rand::seq::SliceRandom;
use rand::Rng;

use super::collections::build;
use super::plans::applies;
use super::random::*;
use crate::algebra::cone::points::Point;
use crate::collection::sets::Allowance;
use crate::collection::Collection;
use crate::engine::question::Question;
use crate::engine::ENGINES;
use crate::family::request::Value;
use crate::plan::effort::GLANCE;
use crate::runtime::error::Result;
use crate::runtime::options::{Method, Options};
use crate::runtime::watch::Watch;
use crate::statement::Column;

/// The work that any question may take beyond its law. It is a few hundredths of a second.
const ALLOWANCE: u64 = GLANCE;
/// A request whose size or tally takes more work than this is too slow for the test.
const MOST_WORK: u64 = 15 * GLANCE;
/// A list of at most this many members is one of a few.
const FEW: usize = 8;
/// A longer list than this is not made.
const MOST_LISTED: usize = 100_000;

const IN_ANY_CONE: [&str; 5] =
    ["embeddingDimension", "type", "children", "wilf", "count(x in Generators: x < F)"];
const IN_LINE: [&str; 6] = [
    "evenGaps",
    "ordinarization",
    "depth",
    "eliahou",
    "weight",
    "count(x in PseudoFrobenius: x mod 2 = 0)",
];

/// A request with thousands to billions of members, before its last condition.
fn family(random: &mut Random) -> Query {
    let point = |c: i64| Some(Point::from_slice(&[c]));
    let mut query = request(&orthant(1), None);
    let flag =
        |random: &mut Random, keys: &[&'static str]| (*keys.choose(random).unwrap(), Value::Flag);
    match random.gen_range(0..10) {
        0 | 1 => query.genus = Some(random.gen_range(26..40)),
        2 => query.max_genus = Some(random.gen_range(24..36)),
        3 => query.frobenius = point(random.gen_range(38..58)),
        4 => {
            query.multiplicity = point(random.gen_range(4..11));
            query.genus = Some(random.gen_range(
                40..2400 / query.multiplicity.as_ref().unwrap()[0].pow(2) as usize + 41,
            ));
        }
        5 => {
            query.more.push(flag(random, &["arf", "saturated"]));
            query.genus = Some(random.gen_range(40..90));
        }
        6 => {
            query
                .more
                .push(flag(random, &["symmetric", "almostSymmetric", "maximalEmbeddingDimension"]));
            query.genus = Some(random.gen_range(26..44));
        }
        7 => (query.cone, query.genus) = (orthant(2), Some(random.gen_range(10..17))),
        8 => (query.cone, query.genus) = (orthant(3), Some(random.gen_range(7..11))),
        _ => {
            query.cone = cone(random, true);
            query.genus = Some(random.gen_range(5..10));
        }
    }
    query.steps = random.gen_bool(0.15).then(|| steps(random, &query.cone));
    query
}

fn statistic(random: &mut Random, query: &Query) -> &'static str {
    let is_line = query.cone.dimension() == 1 && random.gen_bool(0.4);
    if is_line { &IN_LINE[..] } else { &IN_ANY_CONE[..] }.choose(random).unwrap()
}

/// A statement that compares a statistic with a value near that of some member, or else a universal one.
fn condition(random: &mut Random, query: &Query) -> Option<String> {
    if random.gen_ratio(1, 6) {
        let texts = [
            "all x in Gaps: 3*x in S",
            "not all x in Gaps: 2*x in S",
            "all x in Gaps: 2*x in S or F - x in S",
        ];
        return Some(texts.choose(random).unwrap().to_string());
    }
    let text = statistic(random, query);
    let value = ask(query, &Options::default(), |c| {
        let sample = |watch: &Watch| {
            Collection { watch, ..c }.sample(random.gen(), 1, Allowance(usize::MAX))
        };
        let drawn = c.watch.within(MOST_WORK, sample).ok()??;
        match crate::statement::value_on(&build(&c, &lists(&drawn)[0]), text, c.watch).ok()? {
            crate::statement::Value::Number(value) => Some(value),
            _ => None,
        }
    })?;
    let value = match random.gen_range(0..4) {
        0 => random.gen_range(1..6),
        1 => value + value.abs() * random.gen_range(0..8) / 8,
        _ => value - value.abs() * random.gen_range(0..6) / 8,
    };
    Some(format!("{text} {} {value}", ["=", "=", "<=", ">="].choose(random).unwrap()))
}

/// The answer and its work, unless that is more than `most`.
fn measure<T>(
    query: &Query,
    (method, most): (Method, u64),
    question: &dyn Fn(Collection) -> Result<T>,
) -> Option<(Result<T>, u64)> {
    let (request, watch) = (&query.to_request(), Watch::none());
    let options = &Options { threads: 1, method, ..Options::default() };
    let answer = watch.within(most, |watch| question(Collection { request, options, watch }));
    answer.transpose().map(|answer| (answer, watch.work_done()))
}

/// The worst ratio that each law has met, with the request that gave it.
#[derive(Default)]
struct Record {
    worst: BTreeMap<&'static str, (f64, String)>,
    breaches: Vec<String>,
}

impl Record {
    /// Notes the work of one question beside that of another, of which it may take `factor` times.
    fn note(&mut self, law: &'static str, (work, other): (u64, u64), factor: f64, case: &str) {
        let ratio = work.saturating_sub(ALLOWANCE) as f64 / other.max(1) as f64;
        let text = format!("{law}: {ratio:.2}, with {work} against {other}, for {case}");
        if ratio > factor {
            println!("{text}");
            self.breaches.push(text.clone());
        }
        let worst = self.worst.entry(law).or_default();
        if ratio >= worst.0 {
            *worst = (ratio, text);
        }
    }

    /// Asks a question in the default way and of each engine alone. Returns the default's answer and
    /// work, unless no way finishes within the bound.
    fn against_engines<T: PartialEq + Debug>(
        &mut self,
        (query, case): (&Query, &str),
        kind: Question,
        question: &dyn Fn(Collection) -> Result<T>,
    ) -> Option<(T, u64)> {
        let default = measure(query, (Method::Automatic, MOST_WORK), question);
        let work = default.as_ref().map_or(MOST_WORK, |own| own.1);
        let answer = default.map(|own| own.0);
        let most = if matches!(answer, Some(Err(_))) {
            MOST_WORK / 4
        } else {
            work.saturating_sub(ALLOWANCE) / 2
        };
        for method in (0..ENGINES.len()).map(Method::Only).filter(|_| most > 0) {
            if ask(query, &Options::default(), |c| applies(&c, method, kind)) {
                if let Some((Ok(other), own)) = measure(query, (method, most), question) {
                    assert!(
                        answer.iter().all(|answer| answer.as_ref() == Ok(&other)),
                        "{case}: {method:?}"
                    );
                    self.note(
                        "default against the best engine",
                        (work, own),
                        4.0,
                        &format!("{case}: {method:?}"),
                    );
                }
            }
        }
        Some((answer?.ok()?, work))
    }

    /// Compares the questions about members with the size, and a loop with a list.
    fn check_members(&mut self, query: &Query, case: &str) {
        let size = self.against_engines((query, case), Question::SIZE, &|c| c.size());
        let first =
            self.against_engines((query, &format!("the first of {case}")), Question::First, &|c| {
                c.representative().map(|first| first.as_ref().map(list))
            });
        let Some((size, size_work)) = size else { return };
        let size = usize::try_from(size).unwrap_or(usize::MAX);
        let within = |factor| (Method::Automatic, factor * size_work + 2 * ALLOWANCE);
        let (is_empty, work) = measure(query, within(8), &|c| c.is_empty()).expect(case);
        assert_eq!(is_empty, Ok(size == 0), "{case}");
        self.note("IsEmpty against Size", (work, size_work), 2.5, case);
        self.note(
            "Representative against Size",
            (first.as_ref().map_or(MOST_WORK, |x| x.1), size_work),
            2.5,
            case,
        );
        if size > MOST_LISTED {
            return;
        }
        let list = |c: Collection| c.list(Allowance(usize::MAX)).map(|sets| lists(&sets));
        let Some((members, list_work)) =
            self.against_engines((query, &format!("the list of {case}")), Question::List, &list)
        else {
            assert!(size > FEW || 5 * size_work > MOST_WORK, "{case}");
            return;
        };
        assert_eq!(members.len(), size, "{case}");
        assert!(first.is_none_or(|first| first.0.as_ref() == members.first()), "{case}");
        if size <= FEW {
            self.note("a list of a few against Size", (list_work, size_work), 6.0, case);
        }
        let most = (Method::Automatic, 8 * list_work + 2 * ALLOWANCE + 10_000 * size as u64);
        let (looped, work) = measure(query, most, &in_batches).expect(case);
        assert!(looped == Ok(members), "{case}");
        // GAP spends some hundreds of units on each member, in a loop as in a list.
        let own = 500 * size as u64;
        self.note("a loop against AsList", (work + own, list_work + own), 2.0, case);
    }
}

/// The members, in the growing batches that GAP's iterator asks for.
fn in_batches(c: Collection) -> Result<Vec<List>> {
    let (mut members, mut most) = (Vec::<List>::new(), 16);
    loop {
        let last = members.last().map(|gaps| build(&c, gaps));
        let batch = lists(&c.batch(last.as_ref(), most)?);
        let is_short = batch.len() < most;
        members.extend(batch);
        if is_short {
            return Ok(members);
        }
        most = (16 + 4 * most).min((1 << 20) / (members[members.len() - 1].len() + 32));
    }
}

fn describe(query: &Query) -> String {
    let text = crate::family::problem_text::ProblemText::of(&query.to_request());
    serde_json::to_string(&text).unwrap()
}

#[test]
fn no_question_takes_much_more_work_than_it_needs() {
    let mut record = Record::default();
    for_seeds(24, |random| {
        let mut query = family(random);
        if random.gen_ratio(1, 4) {
            let text = statistic(random, &query);
            let column = &[Column::new("names", text, &query.cone, &Watch::none()).unwrap()];
            let case = format!("the tally by {text} of {}", describe(&query));
            record.against_engines((&query, &case), Question::Tally(column), &|c| c.table(column));
            return;
        }
        for _ in 0..random.gen_range(0..8usize).div_ceil(6) {
            let text = condition(random, &query);
            query.more.extend(text.map(|text| ("where", Value::Texts(vec![text]))));
        }
        record.check_members(&query, &describe(&query));
    });
    record.worst.values().for_each(|worst| println!("{}", worst.1));
    assert!(record.breaches.is_empty(), "{}", record.breaches.join("\n"));
}
