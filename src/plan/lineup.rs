//! Collects the engines' offers for a question, and makes the steps of a race from them.

use super::effort;
use crate::engine::question::Question;
use crate::engine::subject::Attempt;
use crate::engine::traits::{Engine, Manner, Offer, Reply};
use crate::engine::ENGINES;
use crate::runtime::error::{Error, Result};
use crate::runtime::options::Method;

/// How a step gets the answer from its engine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Means {
    /// The engine answers the question itself.
    Direct,
    /// The engine finds the size. That says whether there are more than so many members, and it
    /// answers a question for members if there are none.
    Size,
    /// The sizes of cubes show a visit where the members lie; see [`guide`](super::guide).
    Guide,
}

/// One way to answer a question.
#[derive(Clone)]
pub struct Step {
    /// The position of the engine in [`ENGINES`].
    pub position: usize,
    pub means: Means,
    pub offer: Offer,
    /// Whether it may have the answer at any moment, so that its work cannot be foretold.
    pub is_open_ended: bool,
    /// The steps of one tier race only after all those of the earlier tiers have dropped out.
    pub tier: usize,
}

impl Step {
    pub fn engine(&self) -> &'static dyn Engine {
        ENGINES[self.position]
    }

    /// The work that it is ranked by before it has had a turn. A step whose cost is unlikely to be
    /// so low is worth a try only if that is far cheaper than its rivals.
    pub fn first_estimate(&self) -> f64 {
        self.offer.likely_cost.min(self.offer.cost / effort::TRY)
    }

    /// Whether it nearly always wins, so that it may start before any other engine is asked.
    fn is_favourite(&self) -> bool {
        self.offer.head_start > 0
            && self.offer.cost * effort::SURE_START <= self.offer.head_start as f64
    }
}

/// All the ways to answer one question.
#[derive(Default)]
pub struct Lineup {
    pub steps: Vec<Step>,
    /// The limit that kept the first engine from making an offer, if one did.
    pub refusal: Option<Error>,
    /// Why no engine spares the visit to every solution, in words that follow "since".
    pub obstacle: Option<String>,
}

/// The engines that the option `method` allows, with their positions.
fn allowed(attempt: Attempt) -> impl Iterator<Item = (usize, &'static dyn Engine)> {
    let method = attempt.options.method;
    ENGINES.iter().copied().enumerate().filter(move |own| match method {
        Method::Automatic | Method::Count => true,
        Method::Walk => own.1.manner() == Manner::Visits,
        #[cfg(test)]
        Method::Only(position) => own.0 == position,
    })
}

fn step(
    attempt: Attempt,
    position: usize,
    means: Means,
    offer: Offer,
    is_open_ended: bool,
) -> Step {
    let is_tiered = attempt.options.method == Method::Count;
    let tier = if is_tiered { ENGINES[position].manner() as usize } else { 0 };
    Step { position, means, offer, is_open_ended, tier }
}

/// The step that nearly always wins, if there is one. It spares an easy question the sample that the
/// other offers rest on.
pub fn favourite(attempt: Attempt, question: Question) -> Result<Option<Step>> {
    for (position, engine) in allowed(attempt) {
        if attempt.options.method == Method::Count && engine.manner() != Manner::Counts {
            break;
        }
        let reply = match engine.reply(attempt, question) {
            Err(Error::Limit(_)) => continue,
            reply => reply?,
        };
        if let Reply::Offer(offer) = reply {
            let step = step(attempt, position, Means::Direct, offer, ends_early(engine, question));
            if step.is_favourite() || engine.manner() != Manner::Visits {
                return Ok(step.is_favourite().then_some(step));
            }
        }
    }
    Ok(None)
}

/// Whether the engine may have the answer before it has done all its work.
fn ends_early(engine: &dyn Engine, question: Question) -> bool {
    question.may_end_early() && engine.visits().is_some()
}

impl Lineup {
    pub fn of(attempt: Attempt, question: Question) -> Result<Lineup> {
        let mut lineup = Lineup::default();
        if attempt.options.method == Method::Walk {
            lineup.obstacle = Some("the option method asks for a visit".into());
        }
        for (position, engine) in allowed(attempt) {
            if let Some(offer) = lineup.ask(engine, attempt, question)? {
                let is_open_ended = ends_early(engine, question);
                lineup.steps.push(step(attempt, position, Means::Direct, offer, is_open_ended));
            }
        }
        if question.may_end_early() {
            lineup.defer_to_searches(attempt)?;
        }
        if !question.is_table() && !matches!(question, Question::Smallest) {
            lineup.add_steps_by_sizes(attempt, question)?;
        }
        Ok(lineup)
    }

    /// The engine's offer. If it makes none, this notes why.
    fn ask(
        &mut self,
        engine: &dyn Engine,
        attempt: Attempt,
        question: Question,
    ) -> Result<Option<Offer>> {
        match engine.reply(attempt, question) {
            Ok(Reply::Offer(offer)) => {
                if offer.most_work.is_some() && engine.manner() == Manner::Counts {
                    self.obstacle.get_or_insert(offer.reason.into());
                }
                return Ok(Some(offer));
            }
            Ok(Reply::Unable(reason)) => drop(self.obstacle.get_or_insert(reason)),
            Ok(Reply::Silent) => {}
            Err(limit @ Error::Limit(_)) => drop(self.refusal.get_or_insert(limit)),
            Err(error) => return Err(error),
        }
        Ok(None)
    }

    /// The same steps, from the one that is most likely to win.
    pub fn ranked(mut self) -> Lineup {
        self.steps.sort_by(|a, b| {
            a.tier.cmp(&b.tier).then(a.offer.likely_cost.total_cmp(&b.offer.likely_cost))
        });
        self
    }

    pub fn has_search(&self) -> bool {
        self.steps.iter().any(|step| step.engine().manner() == Manner::Searches)
    }

    /// A search goes in the same order as a visit, and only skips solutions. So beside one, a visit
    /// is ranked by the cost of all the solutions.
    ///
    /// But a search is slower for each solution that it keeps, and further tests may reject most of
    /// those. Then a visit keeps its place if it can get through them all, and else gets a first look.
    fn defer_to_searches(&mut self, attempt: Attempt) -> Result<()> {
        if !self.has_search() {
            return Ok(());
        }
        let has_further_tests = !attempt.problem()?.logic.tests.is_empty();
        for mut step in std::mem::take(&mut self.steps) {
            if step.engine().manner() == Manner::Visits {
                let Some(Offer { cost, .. }) = self.ask(step.engine(), attempt, Question::List)?
                else {
                    continue;
                };
                if has_further_tests && cost <= effort::LONG_VISIT {
                    self.steps.push(step);
                    continue;
                } else if has_further_tests {
                    let look = Offer { most_work: Some(effort::FIRST_LOOK), ..step.offer.clone() };
                    self.steps.push(Step { offer: look, ..step.clone() });
                }
                step.offer = Offer { cost, likely_cost: cost, head_start: 0, ..step.offer };
            }
            self.steps.push(step);
        }
        Ok(())
    }

    /// The steps that would find the size.
    fn size_steps(&mut self, attempt: Attempt) -> Result<Vec<Step>> {
        let mut steps = Vec::new();
        for (position, engine) in allowed(attempt) {
            let offer = self.ask(engine, attempt, Question::SIZE)?;
            steps.extend(offer.map(|offer| step(attempt, position, Means::Size, offer, false)));
        }
        Ok(steps)
    }

    /// Whether a step finds the size much sooner than its engine would meet the members.
    fn is_short_cut(&mut self, attempt: Attempt, size: &Step) -> Result<bool> {
        if size.engine().visits().is_none() {
            return Ok(true);
        } else if !size.offer.is_divisible || !attempt.problem()?.has_tests() {
            return Ok(false);
        }
        let list = self.ask(size.engine(), attempt, Question::List)?;
        Ok(list.is_some_and(|list| size.offer.cost * effort::SIZE_ADVANTAGE < list.cost))
    }

    /// Adds the steps that answer a question about some members by way of sizes.
    fn add_steps_by_sizes(&mut self, attempt: Attempt, question: Question) -> Result<()> {
        let (mut short_cuts, mut others) = (Vec::new(), Vec::new());
        for size in self.size_steps(attempt)? {
            if matches!(question, Question::Positions) && !is_direct(&self.steps, size.position) {
                // Without an index of its own, an engine needs a guide, however slow its sizes are.
                self.steps.push(Step { means: Means::Guide, ..size });
            } else if !matches!(question, Question::Positions) {
                let is_short_cut = self.is_short_cut(attempt, &size)?;
                (if is_short_cut { &mut short_cuts } else { &mut others }).push(size);
            }
        }
        let guide = guide_by(attempt, question, &short_cuts, least_cost(&others))?;
        if guide.is_some() && attempt.problem()?.has_tests() && !self.has_search() {
            // A guide visits before it counts, so a visit by itself needs only a first look.
            for own in self.steps.iter_mut().filter(|own| own.is_open_ended) {
                own.offer.most_work = Some(effort::FIRST_LOOK);
            }
        }
        // A guide cuts the problem, and so loses what symmetries and shared components save. The size
        // of the whole may show sooner that it is empty. For a list, the guide begins with that size.
        if guide.is_none() || !matches!(question, Question::List) {
            let is_new = |size: &Step| {
                size.engine().visits().is_some() || !is_direct(&self.steps, size.position)
            };
            short_cuts.retain(is_new);
            self.steps.extend(guide.into_iter().chain(short_cuts));
        } else {
            self.steps.extend(guide);
        }
        Ok(())
    }
}

fn least_cost(steps: &[Step]) -> f64 {
    steps.iter().map(|step| step.offer.likely_cost).fold(f64::INFINITY, f64::min)
}

/// The step in which some quick `sizes` lead a visit, where that pays. A visit to all the solutions
/// would take the work `visit`.
fn guide_by(
    attempt: Attempt,
    question: Question,
    sizes: &[Step],
    visit: f64,
) -> Result<Option<Step>> {
    let wants_many = matches!(question, Question::Exceeds(bound) if bound >= effort::FEW);
    let Some(size) = sizes.iter().find(|size| size.offer.is_divisible && !wants_many) else {
        return Ok(None);
    };
    let (problem, least) = (attempt.problem()?, least_cost(sizes));
    let pays = match problem.has_tests() {
        true => attempt.options.method == Method::Count || least * effort::SIZE_ADVANTAGE <= visit,
        // Without tests, a guide saves only the branches that have no solution. That is not worth
        // making the cells of each cube anew.
        false => !problem.logic.has_cells(),
    };
    let is_list = matches!(question, Question::List);
    // The sizes of the cubes on the way down add up to about that of the whole.
    let cost = 2.0 * if is_list { least } else { size.offer.cost.min(least) };
    let guide =
        step(attempt, size.position, Means::Guide, Offer::new(cost, size.offer.reason), !is_list);
    // Up to symmetry, the cubes do not come in the order of the members.
    Ok((pays && problem.orbits.is_none()).then_some(guide))
}

/// Whether the engine of this position answers the question itself.
fn is_direct(steps: &[Step], position: usize) -> bool {
    steps.iter().any(|step| step.position == position && step.means == Means::Direct)
}
