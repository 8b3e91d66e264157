//! Refuses a visit that would meet more semigroups than the stated limit.

use num_bigint::BigUint;

use super::effort;
use super::lineup::{Lineup, Means};
use crate::engine::question::Question;
use crate::engine::subject::{Attempt, Subject};
use crate::engine::traits::Manner;
use crate::engine::visit::may_be_too_many;
use crate::runtime::error::{within_limits, Error, Result};
use crate::runtime::limits;
use crate::runtime::options::{Method, Options};
use crate::runtime::watch::Watch;

const ADVICE: &str = "Use Size, a further condition, or RandomSample";

/// The size in words, if a count shows that it is past the limit on visits.
fn excess(attempt: Attempt) -> Result<Option<String>> {
    let options = &Options { method: Method::Count, ..*attempt.options };
    let attempt = Attempt { options, caches: None, ..attempt };
    let steps = Lineup::of(attempt, Question::SIZE)?.steps;
    let counter = steps.iter().find(|step| step.engine().manner() == Manner::Counts);
    let Some(counter) = counter.and_then(|step| step.engine().tallies()) else { return Ok(None) };
    let size = |watch: &Watch| counter.tally(Attempt { watch, ..attempt }, &[]);
    Ok(match within_limits(attempt.watch.within(effort::GLANCE, size))?.flatten() {
        Some(tally) => {
            let size: BigUint = tally.into_values().sum();
            (size > limits::VISITS.into()).then(|| size.to_string())
        }
        None => {
            counter.size_past(attempt, limits::VISITS)?.map(|least| format!("at least {least}"))
        }
    })
}

/// Whether the solutions of one subject can be visited. That is found out once, and as late as can be.
pub struct Visitable {
    /// Why a visit is needed, in words that follow "since".
    obstacle: String,
    verdict: Option<Result<()>>,
}

impl Visitable {
    pub fn new(obstacle: Option<String>) -> Visitable {
        let obstacle = obstacle.unwrap_or("no other engine comes to an end".into());
        Visitable { obstacle, verdict: None }
    }

    fn count_solutions(&self, attempt: Attempt) -> Result<()> {
        let problem = attempt.problem()?;
        let subject = &Subject::of_problem(&attempt.subject.request, problem.without_tests());
        let Some(number) = excess(Attempt { subject, ..attempt })? else { return Ok(()) };
        let (noun, advice) = match (problem.is_bounded(), problem.has_tests()) {
            (true, _) => ("members before its bounds are applied", ADVICE),
            (false, true) => ("semigroups to test", "Use a further condition"),
            (false, false) => ("members", ADVICE),
        };
        Err(Error::TooMany(format!(
            "<F> has {number} {noun}, and more than 10^12 are too many to visit. A visit is needed \
             since {}. {advice}",
            self.obstacle
        )))
    }

    /// Fails if the solutions are too many, and returns true if they are known not to be. A rough
    /// estimate is made only if `may_estimate`, and a count only if `may_count` too.
    pub fn check(&mut self, attempt: Attempt, may_estimate: bool, may_count: bool) -> Result<bool> {
        if self.verdict.is_none() && may_estimate {
            if !may_be_too_many(attempt.problem()?, attempt.options, attempt.watch)? {
                self.verdict = Some(Ok(()));
            } else if may_count {
                self.verdict = Some(self.count_solutions(attempt));
            }
        }
        self.verdict.clone().transpose().map(|verdict| verdict.is_some())
    }
}

/// Fails if a loop through all the members is known to be too long.
pub fn require_loop_to_end(attempt: Attempt) -> Result<()> {
    let (Attempt { options, watch, .. }, problem) = (attempt, attempt.problem()?);
    // Where the members are few, the estimate would cost more than the loop.
    let is_thin = || Result::Ok(attempt.sample()?.backtracking < problem.work_of_cubes() / 64.0);
    let lineup = Lineup::of(attempt, Question::List)?;
    if lineup.has_search() {
        return Ok(());
    } else if problem.work_of_cubes() > effort::GLANCE as f64 && is_thin()? {
        let steps = Lineup::of(attempt, Question::SIZE)?.ranked().steps;
        let Some(tallier) = steps.first().and_then(|step| step.engine().tallies()) else {
            return Ok(());
        };
        let size = |watch: &Watch| tallier.size_past(Attempt { watch, ..attempt }, limits::VISITS);
        if within_limits(watch.within(effort::LAST_RESORT, size))? == Some(Some(None)) {
            return Ok(());
        }
    }
    let mut guides = lineup.steps.iter().filter(|step| step.means == Means::Guide);
    let is_guided = guides.any(|step| step.engine().manner() == Manner::Counts);
    if !is_guided || !problem.has_tests() {
        let mut visitable = Visitable::new(Some("a function is applied to each".into()));
        return visitable.check(attempt, true, true).map(drop);
    }
    match may_be_too_many(problem, options, watch)?.then(|| excess(attempt)).transpose()?.flatten()
    {
        Some(size) => Err(Error::TooMany(format!(
            "<F> has {size} members, and more than 10^12 are too many to visit. {ADVICE}"
        ))),
        None => Ok(()),
    }
}
