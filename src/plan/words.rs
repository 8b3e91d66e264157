//! A plan in plain words, for `PlanOfCount`.

use std::sync::Arc;

use super::lineup::{Lineup, Means, Step};
use super::planner::{Plan, Planner};
use super::race::{checking_lineup, second_options};
use super::simplify;
use crate::engine::question::Question;
use crate::engine::subject::{Attempt, Subject};
use crate::engine::traits::Manner;
use crate::family::finite::Extent;
use crate::family::request::{Entry, Request, Value};
use crate::runtime::error::{within_limits, Result};
use crate::statement::Column;

/// What a step does, and why. A visit is explained by the obstacle to any quicker way.
fn sentence(step: &Step, obstacle: Option<&str>) -> String {
    let words = step.engine().words();
    let action = match step.means {
        Means::Direct => words.into(),
        Means::Size => format!("{words}, for the size alone"),
        Means::Guide => format!("{words} in ever smaller cubes, and visit those that have members"),
    };
    let limit = match step.offer.tests_every_solution {
        true if step.offer.most_work.is_none() => ", unless they are more than 10^12",
        _ => "",
    };
    let obstacle = obstacle.filter(|_| step.engine().manner() == Manner::Visits);
    format!("{action}{limit}, since {}", obstacle.unwrap_or(step.offer.reason))
}

/// Says which keys a restatement has added to a request, and how many conjuncts it has dropped.
fn restatement(given: &Request, restated: &Request) -> String {
    let is_new =
        |entry: &&Entry| !given.entries.iter().any(|x| Arc::ptr_eq(&x.value, &entry.value));
    let name = |entry: &Entry| match &*entry.value {
        Value::Texts(texts) => format!("\"{}\"", texts.join(" and ")),
        _ => entry.key.into(),
    };
    let mut added = Vec::from_iter(restated.entries.iter().filter(is_new).map(name));
    added.dedup();
    let conjuncts = |request: &Request| {
        let own = request.entries.iter().filter(|entry| !is_new(entry));
        own.map(|entry| entry.condition.statements().len()).sum::<usize>()
    };
    let mut text = String::new();
    if !added.is_empty() {
        text += &format!("Add {}, as the conditions imply.\n", added.join(", "));
    }
    match conjuncts(given) - conjuncts(restated) {
        0 => text,
        1 => text + "Leave out 1 conjunct, which the keys imply.\n",
        dropped => format!("{text}Leave out {dropped} conjuncts, which the keys imply.\n"),
    }
}

impl Planner<'_> {
    /// The steps of the race for a subject, from the one that looks cheapest.
    fn describe_race(&self, subject: &Subject, question: Question) -> Result<String> {
        let attempt = self.attempt(subject);
        let lineup = Lineup::of(attempt, question)?.ranked();
        let Some(first) = lineup.steps.first() else {
            return Err(lineup.refusal.expect("an engine makes an offer or is refused"));
        };
        let mut text = String::new();
        for (place, step) in lineup.steps.iter().enumerate() {
            let start = match (place, lineup.steps.len()) {
                (_, 1) => "Just",
                (0, _) => "First",
                _ if step.tier > first.tier => "If that is refused,",
                _ => "If that proves slower,",
            };
            text += &format!("{start} {}.\n", sentence(step, lineup.obstacle.as_deref()));
        }
        if self.options.verify && (question.is_table() || matches!(question, Question::First)) {
            let second = Attempt { options: &second_options(self.options), ..attempt };
            let checks =
                checking_lineup(second, question, first, first.offer.likely_cost)?.ranked().steps;
            let checks = Vec::from_iter(checks.iter().map(|step| step.engine().words()));
            text +=
                &format!("  To verify that, {}, by a second route.\n", checks.join("; or else "));
        }
        Ok(text)
    }

    /// What is left out of the request, and how its points are numbered, and then the race.
    fn describe_subject(&self, subject: &Subject, question: Question) -> Result<String> {
        let restated = self.restated(question)?;
        let mut idle = simplify::binding(&restated, self.watch)?.1;
        let mut numbering = String::new();
        if let Some(problem) = within_limits(subject.problem(self.options, self.watch))? {
            let (points, cases) = (problem.numbering.len(), problem.case_count());
            if cases == 0 {
                return Ok("The conditions alone show that there is no member.\n".into());
            }
            let is_idle = subject.request.scope().bounds != problem.bounds;
            idle.extend(is_idle.then_some("a bound on a number"));
            let cases = if cases > 1 { format!(", in {cases} cases") } else { String::new() };
            numbering = format!("Number the {points} possible gaps{cases}.\n");
        }
        let idle = idle.iter().map(|key| format!("Leave out {key}, which cannot bind.\n"));
        let preface = restatement(self.request, &restated) + &idle.collect::<String>();
        Ok(preface + &numbering + &self.describe_race(subject, question)?)
    }

    /// The plan, with a sentence on each line. `is_kept` says whether there is a checkpoint.
    pub fn describe(&self, question: Question, is_kept: bool) -> Result<String> {
        match (self.request.extent(&self.request.scope(), self.watch)?, question) {
            (Extent::Empty | Extent::Finite(_), _) => {}
            (_, Question::First | Question::Stream) => {
                return Ok(
                    "Go genus by genus, since the collection is not known to be finite.\n".into()
                )
            }
            (Extent::Infinite(reason), _) => {
                return Ok(format!("The collection is infinite: {reason}.\n"))
            }
            (Extent::Undecided(error), _) => return Err(error),
        }
        let keeping = match question {
            Question::Tally(columns) if is_kept => {
                let columns = if columns.is_empty() { Column::GENUS } else { columns };
                match self.keeping(columns)?.has_shards {
                    true => "Keep it whole if it is quick, and else in shards.\n",
                    false => {
                        "Keep it whole if it is quick, and else cut it into pieces of equal cost.\n"
                    }
                }
            }
            _ => "",
        };
        let plan = match self.plan(question)? {
            Plan::Whole(subject) => self.describe_subject(&subject, question)?,
            Plan::Sum(faces) => {
                let (count, request) = (faces.len(), &faces[0].1);
                let dimension = request.cone.dimension() - request.barred.concat().len();
                format!(
                    "Add up {count} faces of the cone, since the conditions treat many coordinates \
                     alike. The largest has dimension {dimension}, and for it:\n{}",
                    Planner { request, ..*self }.describe(question, false)?
                )
            }
        };
        Ok(keeping.to_string() + &plan)
    }

    /// The plan for whether the collection has all the members of `other`.
    pub fn describe_inclusion(&self, other: &Request) -> Result<String> {
        Ok(match self.request.has_cone_of(other) && self.plainly_includes(other)? {
            true => "The conditions alone show the inclusion.\n",
            false => "Try the first members, and then count the intersection.\n",
        }
        .into())
    }
}
