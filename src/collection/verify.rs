//! The part of `verify` that checks how texts were read.
//!
//! The two routes of an engine take their clauses and tests from the same compiled statement, so
//! they agree on a misreading. Here the [plain evaluator](crate::statement::plain) reads the texts
//! again: the statements of a request, and the terms of a tally or a mean. It can only judge one
//! semigroup at a time. So it goes through all of them where that is affordable, and otherwise
//! checks the same request in small genera, and some draws at the full size.
//!
//! This file asks a collection only the questions that a user can ask, and knows no engine. Each
//! check has an allowance of work. A check that runs out of it, or meets a limit, or a value that
//! the plain evaluator does not know, shows nothing and is no error.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::slice::from_ref;

use num_bigint::{BigInt, BigUint};

use super::sets::Allowance;
use super::Collection;
use crate::algebra::cone::points::Points;
use crate::algebra::semigroup::Semigroup;
use crate::family::condition::{of_genus, Kind};
use crate::family::request::{self, Entry, Request};
use crate::runtime::error::{Error, Result};
use crate::runtime::options::{Method, Options};
use crate::runtime::watch::Watch;
use crate::statement::plain::{self, Reading, Subject};
use crate::statement::{value_on, Column, Value};

/// Each check may do as much work as the answer took, but within these bounds.
const LEAST_WORK: u64 = 100_000_000;
const MOST_WORK: u64 = 2_000_000_000;
/// The check in small genera goes no further than this, however few members it meets.
const LAST_SMALL_GENUS: usize = 64;
/// The draws from the members, and from the request without its statements.
const DRAWS: usize = 12;
/// A visit is abandoned once this many semigroups show that the rest is not affordable.
const TRIED: u64 = 32;

/// The number of members with each row of values.
type Counts = BTreeMap<Vec<i64>, BigUint>;

/// A question about all the members.
#[derive(Clone, Copy)]
enum Asked<'a> {
    Table(&'a [Column]),
    Moments(&'a Column),
    Frequencies,
}

/// The answer to an [`Asked`] question, in a form that can be added up member by member.
#[derive(Debug, PartialEq)]
enum Answer {
    Table(Counts),
    /// The number of members, and the sum of the column over them.
    Moments([BigInt; 2]),
    /// For each point, the number of members that have it as a gap.
    Frequencies(Counts),
}

impl Answer {
    fn of_frequencies((points, counts): &(Points, Vec<BigUint>)) -> Answer {
        Answer::Frequencies(points.iter().map(<[i64]>::to_vec).zip(counts.clone()).collect())
    }

    /// Adds a member with these gaps, and with these values in the columns.
    fn add(&mut self, gaps: &Points, row: Vec<i64>) {
        match self {
            Answer::Table(rows) => *rows.entry(row).or_default() += 1u8,
            Answer::Moments([size, sum]) => {
                *size += 1;
                *sum += row[0];
            }
            Answer::Frequencies(rows) => {
                gaps.iter().for_each(|x| *rows.entry(x.to_vec()).or_default() += 1u8)
            }
        }
    }
}

impl<'a> Asked<'a> {
    fn columns(self) -> &'a [Column] {
        match self {
            Asked::Table(columns) => columns,
            Asked::Moments(column) => from_ref(column),
            Asked::Frequencies => &[],
        }
    }

    /// The answer for a collection without members.
    fn of_nobody(self) -> Answer {
        match self {
            Asked::Table(_) => Answer::Table(Counts::new()),
            Asked::Moments(_) => Answer::Moments(Default::default()),
            Asked::Frequencies => Answer::Frequencies(Counts::new()),
        }
    }

    fn put_to(self, collection: Collection) -> Result<Answer> {
        Ok(match self {
            Asked::Table(columns) => Answer::Table(collection.table(columns)?),
            Asked::Moments(column) => Answer::Moments(collection.moments(column)?),
            Asked::Frequencies => Answer::of_frequencies(&collection.gap_frequencies()?),
        })
    }
}

/// Fails unless the two evaluators agree. `place` says what they were asked about.
fn agree<T: PartialEq + Debug>(fast: &T, plain: &T, place: impl Fn() -> String) -> Result<()> {
    let short = |text: String| String::from_iter(text.chars().take(1000));
    if fast == plain {
        return Ok(());
    }
    let [fast, plain, place] = [format!("{fast:?}"), format!("{plain:?}"), place()].map(short);
    Err(Error::Disagreement(format!("{fast} and, by the plain evaluator, {plain}, {place}")))
}

fn on_semigroup(gaps: &Points) -> String {
    format!("on the semigroup with the gaps {:?}", Vec::from_iter(gaps.iter()))
}

/// Turns an error into `None`, if it only means that a check cannot be made. The checks ask about
/// semigroups that the user did not ask about, where a text may divide by 0 or pass a limit.
fn if_possible<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error @ (Error::Disagreement(_) | Error::Cancelled | Error::OutOfWork)) => Err(error),
        other => Ok(other.ok()),
    }
}

/// The request with only some of its conditions, and without its shards. Which members a shard has
/// depends on all the conditions, so a shard cannot outlast a change in them.
fn keeping(request: &Request, is_kept: impl Fn(&Entry) -> bool) -> Request {
    let entries = request.entries.iter().filter(|entry| is_kept(entry)).cloned().collect();
    Request { entries, ..Request::new(&request.cone) }
}

fn is_stated(entry: &Entry) -> bool {
    !entry.condition.texts().is_empty()
}

fn is_whole(request: &Request) -> bool {
    request.shards.is_empty() && request.meets.is_empty()
}

/// The checks of one question about one request.
struct Referee<'a> {
    request: &'a Request,
    asked: Asked<'a>,
    statements: Vec<Reading>,
    columns: Vec<Reading>,
    /// The caller's options, but without `verify` and with no preferred method.
    options: Options,
    /// The units of work that each check may take.
    allowance: u64,
}

impl<'a> Referee<'a> {
    /// Returns `None` if there is nothing to check: `verify` is off, or there is no text, or the
    /// question is a step towards another answer, which is checked as a whole. Such steps are the
    /// faces of a sum, the pieces of a cut, and tries with limited work.
    fn of(collection: &Collection<'a>, asked: Asked<'a>) -> Option<Self> {
        let Collection { request, options, watch } = *collection;
        let texts = || request.conditions().flat_map(|condition| condition.texts());
        let has_text =
            texts().next().is_some() || asked.columns().iter().any(|x| x.named().is_none());
        let is_step = !request.barred.is_empty() || options.is_piece || watch.work_left().is_some();
        let read = |text: &str| Reading::new(text, &request.cone);
        (options.verify && has_text && !is_step).then(|| Referee {
            request,
            asked,
            statements: texts().map(|text| read(text)).collect(),
            columns: asked.columns().iter().map(|column| read(column.text())).collect(),
            options: Options { verify: false, method: Method::Automatic, ..*options },
            allowance: watch.work_done().clamp(LEAST_WORK, MOST_WORK),
        })
    }

    /// Runs one check within its allowance. Returns `None` if it could not be finished.
    fn afford<T>(
        &self,
        watch: &Watch,
        check: impl FnOnce(&Watch) -> Result<T>,
    ) -> Result<Option<T>> {
        Ok(if_possible(watch.within(self.allowance, check))?.flatten())
    }

    fn collection<'c>(&'c self, request: &'c Request, watch: &'c Watch<'c>) -> Collection<'c> {
        Collection { request, options: &self.options, watch }
    }

    /// Adds a semigroup to an answer if it meets the statements. Returns false if the plain
    /// evaluator does not know one of the values that this takes.
    fn judge(&self, gaps: &Points, answer: &mut Answer, watch: &Watch) -> Result<bool> {
        let (subject, mut row) =
            (Subject::new(&self.request.cone, gaps.iter(), watch)?, Vec::new());
        for statement in &self.statements {
            match statement.value(&subject, watch)? {
                Some(Value::Truth(true)) => {}
                value => return Ok(value.is_some()),
            }
        }
        for column in &self.columns {
            match column.value(&subject, watch)? {
                Some(Value::Number(number)) => row.push(number),
                Some(Value::Point(x)) => row.extend(x),
                _ => return Ok(false),
            }
        }
        answer.add(gaps, row);
        Ok(true)
    }

    /// Answers the question by judging each member of `candidates`. Returns `None` if a value is
    /// unknown, or as soon as the work so far shows that the watch will not allow the rest.
    fn plain_answer(&self, candidates: &Request, watch: &Watch) -> Result<Option<Answer>> {
        let candidates = self.collection(candidates, watch);
        let allowed = watch.work_left().unwrap_or(self.allowance);
        if candidates.exceeds(allowed / 1000)? {
            return Ok(None);
        }
        let size = u64::try_from(candidates.size()?).unwrap_or(u64::MAX);
        let (mut answer, mut is_sure) = (self.asked.of_nobody(), Ok(true));
        let (start, mut seen) = (watch.work_done(), 0);
        candidates.for_each(|_, flat| {
            let gaps = Points::rows("gaps", self.request.cone.dimension(), flat);
            is_sure = gaps.and_then(|gaps| self.judge(&gaps, &mut answer, watch));
            seen += 1;
            let rest =
                ((watch.work_done() - start) / seen).saturating_mul(size.saturating_sub(seen));
            if is_sure.is_ok() && seen >= TRIED && rest > allowed {
                is_sure = Ok(false);
            }
            is_sure != Ok(true)
        })?;
        Ok(is_sure?.then_some(answer))
    }

    /// Checks that the count and the visit both give the plain answer for a request. The planner
    /// would visit every small collection, and so leave the clauses and the marks untried.
    fn check_methods(
        &self,
        request: &Request,
        plain: &Answer,
        place: impl Fn() -> String,
        watch: &Watch,
    ) -> Result<()> {
        for method in [Method::Count, Method::Walk] {
            let options = &Options { method, ..self.options };
            let fast = if_possible(self.asked.put_to(Collection { request, options, watch }))?;
            fast.map_or(Ok(()), |fast| agree(&fast, plain, &place))?;
        }
        Ok(())
    }

    /// Checks the answer against all the members of `candidates`, which must include those of the
    /// request. Returns whether that was possible.
    fn check_all(&self, candidates: &Request, answer: &Answer, watch: &Watch) -> Result<bool> {
        let plain = self.afford(watch, |watch| self.plain_answer(candidates, watch))?;
        let Some(plain) = plain.flatten() else { return Ok(false) };
        agree(answer, &plain, || "on all the members".into()).map(|()| true)
    }

    /// Checks the request without the keys that set its size, in one genus after another.
    fn check_small_genera(&self, watch: &Watch) -> Result<()> {
        let cone = &self.request.cone;
        let sets_size = |entry: &Entry| matches!(entry.key, "genus" | "maxGenus" | "frobenius");
        let open = keeping(self.request, |entry| !sets_size(entry));
        for genus in 0..=LAST_SMALL_GENUS {
            let small = open.and(of_genus(cone, genus)?);
            let candidates = keeping(&small, |entry| !is_stated(entry));
            let Some(plain) = self.plain_answer(&candidates, watch)? else { break };
            self.check_methods(&small, &plain, || format!("in genus {genus}"), watch)?;
        }
        Ok(())
    }

    /// Puts the question to the collection that has only this semigroup, and only if it meets the
    /// statements. That writes their clauses at the full size.
    fn check_one(&self, gaps: &Points, watch: &Watch) -> Result<()> {
        let (cone, mut plain) = (&self.request.cone, self.asked.of_nobody());
        if !self.judge(gaps, &mut plain, watch)? {
            return Ok(());
        }
        let avoiding =
            Kind::named("avoiding")?.entry(cone, request::Value::Points(gaps.clone()))?;
        let alone = keeping(self.request, is_stated).and(avoiding).and(of_genus(cone, gaps.len())?);
        self.check_methods(&alone, &plain, || on_semigroup(gaps), watch)
    }

    /// Checks some members of `source`. They are uniform draws if those are affordable, and else
    /// the first members.
    fn check_draws(&self, source: &Request, watch: &Watch) -> Result<()> {
        let dimension = source.cone.dimension();
        let draw = |watch: &Watch| {
            let sets = self.collection(source, watch).sample([0; 32], DRAWS, Allowance(1 << 26))?;
            let points = |set| sets.get(set).iter().map(|&index| &sets.points[index as usize]);
            (0..sets.ends.len()).map(|set| Points::collect(dimension, points(set))).collect()
        };
        let mut members: Vec<Points> = self.afford(watch, draw)?.unwrap_or_default();
        if members.is_empty() {
            self.afford(watch, |watch| {
                self.collection(source, watch).for_each(|_, flat| {
                    members.extend(Points::rows("gaps", dimension, flat));
                    members.len() == DRAWS
                })
            })?;
        }
        let check = |watch: &Watch| members.iter().try_for_each(|gaps| self.check_one(gaps, watch));
        self.afford(watch, check).map(drop)
    }

    /// Makes all the checks. Without an answer, it makes those that do not need one.
    fn check(&self, answer: Option<&Answer>, watch: &Watch) -> Result<()> {
        let (request, has_statements) = (self.request, !self.statements.is_empty());
        let mut candidates = keeping(request, |entry| !is_stated(entry));
        if let Some(answer) = answer {
            if is_whole(request) && self.check_all(&candidates, answer, watch)? {
                return Ok(());
            } else if has_statements || !is_whole(request) {
                // The members alone show a wrong value or an intruder, but none that is missing.
                self.check_all(request, answer, watch)?;
            }
        }
        self.afford(watch, |watch| self.check_small_genera(watch))?;
        self.check_draws(request, watch)?;
        if has_statements {
            // It may be a statement that made the collection finite.
            if let Some(most) = request.scope().most_genus.and_then(|most| most.try_into().ok()) {
                let bound =
                    Kind::named("maxGenus")?.entry(&request.cone, request::Value::Integer(most));
                candidates =
                    if_possible(bound)?.iter().fold(candidates, |x, bound| x.and(bound.clone()));
            }
            self.check_draws(&candidates, watch)?;
        }
        Ok(())
    }
}

impl Collection<'_> {
    fn confirm(&self, asked: Asked, answer: impl FnOnce() -> Option<Answer>) -> Result<()> {
        Referee::of(self, asked).map_or(Ok(()), |own| own.check(answer().as_ref(), self.watch))
    }

    /// With `verify`, checks the statements and these columns, for a question whose answer cannot
    /// be added up member by member.
    pub(super) fn confirm_statements(&self, columns: &[Column]) -> Result<()> {
        self.confirm(Asked::Table(columns), || None)
    }

    /// Returns the collection's tally, unless `verify` finds that a text was misread.
    pub(super) fn confirmed_table(&self, columns: &[Column], tally: Counts) -> Result<Counts> {
        self.confirm(Asked::Table(columns), || Some(Answer::Table(tally.clone()))).map(|()| tally)
    }

    /// Returns the size and the sum of a column, unless `verify` finds that a text was misread.
    pub(super) fn confirmed_moments(
        &self,
        column: &Column,
        sums: [BigInt; 2],
    ) -> Result<[BigInt; 2]> {
        self.confirm(Asked::Moments(column), || Some(Answer::Moments(sums.clone()))).map(|()| sums)
    }

    /// Returns the frequencies of the gaps, unless `verify` finds that a text was misread.
    pub(super) fn confirmed_frequencies(
        &self,
        found: (Points, Vec<BigUint>),
    ) -> Result<(Points, Vec<BigUint>)> {
        self.confirm(Asked::Frequencies, || Some(Answer::of_frequencies(&found))).map(|()| found)
    }

    /// Returns the counterexample that was found, unless `verify` finds that a text was misread.
    /// `others` is this collection's request with the denial of the text.
    pub(super) fn confirmed_counterexample(
        &self,
        text: &str,
        others: &Request,
        found: Option<Points>,
    ) -> Result<Option<Points>> {
        let (asked, watch) = (Asked::Table(&[]), self.watch);
        let Some(referee) = Referee::of(&Collection { request: others, ..*self }, asked) else {
            return Ok(found);
        };
        let Some(gaps) = &found else {
            return referee.check(Some(&asked.of_nobody()), watch).map(|()| None);
        };
        let (mut plain, mut one) = (asked.of_nobody(), asked.of_nobody());
        one.add(gaps, Vec::new());
        if referee.judge(gaps, &mut plain, watch)? {
            agree(&one, &plain, || on_semigroup(gaps))?;
        }
        // No member before it may be a counterexample. A shard's order changes with its conditions.
        let (cone, reading) = (&others.cone, Reading::new(text, &others.cone));
        let holds_before = |watch: &Watch| {
            let mut verdict = Ok(());
            let check = |earlier: Points| {
                let value = reading.value(&Subject::new(cone, earlier.iter(), watch)?, watch)?;
                value.map_or(Ok(()), |x| agree(&Value::Truth(true), &x, || on_semigroup(&earlier)))
            };
            referee.collection(self.request, watch).for_each(|_, flat| {
                let is_found = flat.iter().eq(gaps.iter().flatten());
                if !is_found {
                    verdict = Points::rows("gaps", cone.dimension(), flat).and_then(check);
                }
                is_found || verdict.is_err()
            })?;
            verdict
        };
        if is_whole(self.request) {
            referee.afford(watch, holds_before)?;
        }
        self.confirm_statements(&[]).map(|()| found)
    }
}

/// The value of a text on one semigroup. With `verify`, the plain evaluator must not find another.
pub fn confirmed_value(
    semigroup: &Semigroup,
    text: &str,
    options: &Options,
    watch: &Watch,
) -> Result<Value> {
    let (fast, gaps) = (value_on(semigroup, text, watch)?, semigroup.gaps());
    if options.verify {
        let plain = plain::value(text, semigroup.cone(), gaps, watch)?;
        plain.map_or(Ok(()), |plain| agree(&fast, &plain, || on_semigroup(gaps)))?;
    }
    Ok(fast)
}
