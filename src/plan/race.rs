//! Lets the steps of a lineup take turns until one has the answer.
//!
//! Each step has an estimate of its work, which at first is the cost in its offer. The step with the
//! least estimate gets a turn. It keeps the turn until it ends, or until its [`Patience`] sees that
//! it needs clearly more than its nearest rival. Then that need is its new estimate. An offer that
//! was right costs nothing, and one that was too low costs a small part of the winner's work.
//!
//! A step that exceeds a limit drops out, and the question is refused only if all do. On several
//! threads the forecasts vary a little from run to run. That can change which step wins, but not the
//! answer. Where the end of a turn could lead to a refusal, the turn runs on one thread.

use std::fmt::Debug;

use once_cell::sync::OnceCell;

use super::effort;
use super::lineup::{favourite, Lineup, Step};
use super::visitable::Visitable;
use crate::engine::question::Question;
use crate::engine::subject::{Attempt, Caches};
use crate::engine::traits::Manner;
use crate::runtime::error::{Error, Result};
use crate::runtime::options::{Method, Options, Route};
use crate::runtime::patience::Patience;
use crate::runtime::watch::Watch;

/// What a step is given for one turn.
pub struct Turn<'a> {
    pub step: &'a Step,
    /// Its watch ends the turn once the patience is exhausted.
    pub attempt: Attempt<'a>,
    /// The patience, with the work that a stream earns for each member that it tells.
    pub reward: (&'a Patience<'a>, u64),
}

/// Takes a turn of a step. It returns `None` if the step turns out to have no answer to give.
pub type TurnTaker<'a, T> = &'a mut dyn FnMut(Turn) -> Result<Option<T>>;

/// The answer of a race.
pub struct Win<T> {
    pub answer: T,
    pub step: Step,
    /// The work of the turn that found the answer.
    work: u64,
}

/// How a turn ended.
enum End<T> {
    Answer(Win<T>),
    /// The step ran out of patience when it seemed to `need` so much more work. A new turn would have
    /// to begin again, and so has a greater `estimate`.
    Paused {
        estimate: f64,
        need: f64,
    },
    /// The step has nothing more to give, perhaps because of this refusal.
    Out(Option<Error>),
}

/// A step in a race, with the work that it is expected to need.
struct Racer {
    step: Step,
    estimate: f64,
}

/// How many times the step's own work counts, when it is compared with a rival's.
fn weight(step: &Step) -> f64 {
    if step.is_open_ended {
        effort::DOUBT
    } else {
        1.0
    }
}

/// The work that a step may need before it makes way for a rival with this estimate.
fn limit_beside(step: &Step, rival: f64) -> f64 {
    (effort::LEAD * rival / weight(step)).min(step.offer.most_work.unwrap_or(f64::INFINITY))
}

fn take_turn<T>(
    attempt: Attempt,
    step: &Step,
    (limit, reward): (&(dyn Fn() -> f64 + Sync), u64),
    taker: TurnTaker<T>,
) -> Result<End<T>> {
    let (head_start, start) =
        (step.offer.head_start.max(effort::LEAST_TURN), attempt.watch.work_done());
    let patience = Patience::new(head_start, limit, step.is_open_ended, attempt.watch.meter());
    let mut take = |watch: &Watch| {
        taker(Turn { step, attempt: Attempt { watch, ..attempt }, reward: (&patience, reward) })
    };
    let outcome = attempt.watch.metered(&patience, |watch| match step.offer.most_work {
        // Whether its work suffices may decide a refusal, and so must not depend on the threads.
        Some(_) => watch.on_one_thread(&mut take),
        None => take(watch),
    });
    let work = attempt.watch.work_done() - start;
    match outcome {
        Ok(Some(answer)) => Ok(End::Answer(Win { answer, step: step.clone(), work })),
        Ok(None) => Ok(End::Out(None)),
        Err(Error::OutOfWork) if patience.is_exhausted() => {
            // An enclosing bound may have run out as well.
            attempt.watch.add_work(0)?;
            let need = patience.need();
            let is_overrun = step.engine().manner() == Manner::Visits && need <= patience.spent();
            let doubt = weight(step).max(if is_overrun { effort::OVERRUN } else { 1.0 });
            Ok(End::Paused { estimate: patience.spent() + doubt * need, need })
        }
        Err(refusal @ (Error::Limit(_) | Error::TooMany(_))) => Ok(End::Out(Some(refusal))),
        Err(error) => Err(error),
    }
}

/// A race that is under way.
pub struct Race<'a> {
    attempt: Attempt<'a>,
    racers: Vec<Racer>,
    /// The steps that have used up the work that their offer allows.
    retired: Vec<Step>,
    /// The refusal of the engine with the least position, with that position.
    refusal: Option<(usize, Error)>,
    visitable: Visitable,
}

impl<'a> Race<'a> {
    pub fn new(attempt: Attempt<'a>, lineup: Lineup) -> Self {
        let racer = |step: Step| Racer { estimate: step.first_estimate(), step };
        Race {
            attempt,
            racers: lineup.steps.into_iter().map(racer).collect(),
            retired: Vec::new(),
            refusal: lineup.refusal.map(|refusal| (0, refusal)),
            visitable: Visitable::new(lineup.obstacle),
        }
    }

    /// The least estimate among the racers of this tier, other than the one at `place`.
    fn rival(racers: &[Racer], place: usize) -> f64 {
        let tier = racers[place].step.tier;
        let others = racers.iter().enumerate().filter(|x| x.0 != place && x.1.step.tier == tier);
        // A step that will give up before it has done its estimate is no rival.
        let can_end = |x: &&Racer| x.step.offer.most_work.is_none_or(|most| x.estimate <= most);
        others.map(|x| x.1).filter(can_end).map(|x| x.estimate).fold(f64::INFINITY, f64::min)
    }

    /// All visits go through the same solutions. So if the one at `place` has met more than the sample
    /// foretold, the others will too.
    fn raise_visits(&mut self, place: usize, estimate: f64) {
        let is_whole_visit = |step: &Step| step.offer.tests_every_solution && !step.is_open_ended;
        if is_whole_visit(&self.racers[place].step) {
            for racer in self.racers.iter_mut().filter(|racer| is_whole_visit(&racer.step)) {
                racer.estimate = racer.estimate.max(estimate);
            }
        }
    }

    /// Notes how the turn of the racer at `place` ended, and returns its answer if it has one.
    fn record<T>(&mut self, place: usize, end: End<T>) -> Option<Win<T>> {
        if let End::Paused { estimate, .. } = end {
            self.raise_visits(place, estimate);
        }
        let Racer { step, estimate } = &mut self.racers[place];
        match end {
            End::Answer(win) => return Some(win),
            End::Paused { need, .. } if step.offer.most_work.is_some_and(|most| need > most) => {
                self.retired.push(self.racers.remove(place).step)
            }
            End::Paused { estimate: found, .. } => {
                *estimate = estimate.max(found).max(step.offer.likely_cost)
            }
            End::Out(refusal) => {
                // A step that only had a try is not what the user was waiting for.
                let Step { position, offer, .. } = self.racers.remove(place).step;
                let position = if offer.most_work.is_some() { usize::MAX } else { position };
                let refusals =
                    self.refusal.take().into_iter().chain(refusal.map(|x| (position, x)));
                self.refusal = refusals.min_by_key(|refusal| refusal.0);
            }
        }
        None
    }

    /// Gives the racer at `place` its next turn.
    fn turn<T>(&mut self, place: usize, taker: TurnTaker<T>) -> Result<End<T>> {
        let (step, rival) = (&self.racers[place].step, Race::rival(&self.racers, place));
        let mut limit = limit_beside(step, rival);
        if step.offer.likely_cost > rival {
            limit = limit.min(effort::TRY * rival);
        }
        if step.offer.tests_every_solution && step.offer.most_work.is_none() {
            // To count the solutions first pays only before a long visit, or one that will not end early.
            let trial = effort::TRIAL as f64;
            let is_long = !step.is_open_ended || self.racers[place].estimate > trial;
            match self.visitable.check(self.attempt, limit > trial, is_long) {
                Ok(true) => {}
                Ok(false) => limit = limit.min(trial),
                Err(refusal @ (Error::Limit(_) | Error::TooMany(_))) => {
                    return Ok(End::Out(Some(refusal)))
                }
                Err(error) => return Err(error),
            }
        }
        let earned = if rival.is_finite() { rival / effort::MEMBERS_PER_TURN } else { 0.0 };
        take_turn(self.attempt, step, (&|| limit, effort::MEMBER_REWARD.max(earned as u64)), taker)
    }

    pub fn run<T>(mut self, taker: TurnTaker<T>) -> Result<Win<T>> {
        let standing = |racer: &Racer| (racer.step.tier, racer.estimate, racer.step.offer.cost);
        while let Some(place) = (0..self.racers.len()).reduce(|best, next| {
            if standing(&self.racers[next]) < standing(&self.racers[best]) {
                next
            } else {
                best
            }
        }) {
            let end = self.turn(place, taker)?;
            if let Some(win) = self.record(place, end) {
                return Ok(win);
            }
        }
        let is_hopeless = matches!(self.refusal, Some((_, Error::TooMany(_))));
        let had_little = |step: &Step| step.offer.most_work < Some(effort::LAST_RESORT as f64);
        for mut step in self.retired.into_iter().filter(|step| !is_hopeless && had_little(step)) {
            step.offer.most_work = Some(effort::LAST_RESORT as f64);
            let terms: (&(dyn Fn() -> f64 + Sync), _) =
                (&|| effort::LAST_RESORT as f64, effort::MEMBER_REWARD);
            if let End::Answer(win) = take_turn(self.attempt, &step, terms, taker)? {
                return Ok(win);
            }
        }
        Err(self.refusal.map_or_else(
            || Error::Limit("no engine can answer this within its limits".into()),
            |x| x.1,
        ))
    }
}

/// Answers a question by the engine that does so most cheaply.
pub fn race<T>(attempt: Attempt, question: Question, taker: TurnTaker<T>) -> Result<Win<T>> {
    // An engine keeps its cache from turn to turn, so that little of a paused turn is lost.
    let own = Caches::default();
    let attempt = Attempt { caches: attempt.caches.or(Some(&own)), ..attempt };
    let Some(first) = favourite(attempt, question)? else {
        return Race::new(attempt, Lineup::of(attempt, question)?).run(taker);
    };
    // The rivals are asked only if the favourite outlasts its head start, and from within one of its
    // ticks, so that it loses no work if it may go on. Their offers take too little work to need a watch.
    let is_first = |step: &Step| (step.position, step.means) == (first.position, first.means);
    let (Attempt { subject, options, caches, .. }, asked) = (attempt, OnceCell::new());
    let ask = || {
        let watch = &Watch::none();
        let lineup = Lineup::of(Attempt { subject, options, watch, caches }, question);
        let rivals = lineup.iter().flat_map(|lineup| &lineup.steps);
        let costs = rivals.filter(|step| !is_first(step) && step.tier == first.tier);
        let rival = costs.map(|step| step.offer.likely_cost).fold(f64::INFINITY, f64::min);
        (limit_beside(&first, rival), lineup)
    };
    let limit = || asked.get_or_init(ask).0;
    let end = take_turn(attempt, &first, (&limit, effort::MEMBER_REWARD), taker)?;
    if let End::Answer(win) = end {
        return Ok(win);
    }
    let lineup = asked.into_inner().map_or_else(|| Lineup::of(attempt, question), |x| x.1)?;
    let mut race = Race::new(attempt, lineup);
    if let Some(place) = race.racers.iter().position(|racer| is_first(&racer.step)) {
        race.record(place, end);
    }
    race.run(taker)
}

/// The options under which an answer is found a second time. A visit is best checked by a count.
pub fn second_options(first: &Options) -> Options {
    let method = if first.method == Method::Walk { Method::Automatic } else { first.method };
    Options { route: Route::Second, method, verify: false, ..*first }
}

/// The steps that may check an answer of this one, which took so much work. Any other engine shares
/// less with it than its own second route does, and so is preferred unless it is much slower.
pub fn checking_lineup(
    attempt: Attempt,
    question: Question,
    first: &Step,
    work: f64,
) -> Result<Lineup> {
    let mut lineup = Lineup::of(attempt, question)?;
    // What a search passes over, a visit would have to test, so no other engine gets a preference there.
    let is_search = first.engine().manner() == Manner::Searches;
    for step in lineup.steps.iter_mut().filter(|step| step.position == first.position) {
        let own =
            step.offer.likely_cost.max(work) * if is_search { 1.0 } else { effort::INDEPENDENCE };
        step.offer.cost = own + effort::GLANCE as f64 / 4.0;
        step.offer.likely_cost = step.offer.cost;
    }
    Ok(lineup)
}

/// As [`race`], but with the option `verify` a second race must find the same answer.
pub fn checked_race<T: PartialEq + Debug>(
    attempt: Attempt,
    question: Question,
    taker: TurnTaker<T>,
) -> Result<T> {
    let Attempt { options, watch, .. } = attempt;
    if !options.verify {
        return race(attempt, question, taker).map(|win| win.answer);
    }
    let first =
        watch.in_stage((0, 2), |watch| race(Attempt { watch, ..attempt }, question, taker))?;
    let second = watch.in_stage((1, 2), |watch| {
        let second = Attempt { options: &second_options(options), watch, ..attempt };
        let lineup = checking_lineup(second, question, &first.step, first.work as f64)?;
        match Race::new(second, lineup).run(taker) {
            // A question that has an answer is not refused for the sake of its check.
            Err(Error::Limit(_) | Error::TooMany(_)) => {
                let options = &Options { route: Route::Reseeded, ..*options };
                race(Attempt { options, ..second }, question, taker)
            }
            win => win,
        }
    })?;
    agreed(first.answer, second.answer)
}

/// Fails unless two answers are the same.
pub fn agreed<T: PartialEq + Debug>(first: T, second: T) -> Result<T> {
    let shown = |answer: &T| format!("{answer:?}").chars().take(2000).collect::<String>();
    match first == second {
        true => Ok(first),
        false => Err(Error::Disagreement(format!("{} and {}", shown(&first), shown(&second)))),
    }
}
