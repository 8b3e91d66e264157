//! Questions that need only some of the members: the first, and whether there are more than so many.

use num_bigint::BigUint;

use super::sieve::Sieve;
use super::Attempt;
use crate::algebra::invariant::Invariant;
use crate::clauses::case::State;
use crate::clauses::cube::Cutter;
use crate::engine::count::sample::Urn;
use crate::engine::count::Counter;
use crate::engine::walk::backtrack::Backtrack;
use crate::engine::walk::evaluator::Evaluators;
use crate::engine::walk::visitor::Gaps;
use crate::engine::walk::{tally, Manner, Walker};
use crate::plan::{effort, Engine, Planner, Proviso, Question, Step};
use crate::problem::cells::Form;
use crate::runtime::error::{go_on_if, stopped, within_limits, Error, Result};
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// The sorted labels of a member, or `None` if there is no such member.
pub type Found = Option<Vec<u16>>;
type Keeper<'a> = Gaps<&'a mut dyn FnMut(&[u16]) -> Result<()>>;

const ADVICE: &str = "Use Size, a further condition, or RandomSample";

/// The first member that `visit` meets and `is_wanted` takes.
fn first_met(
    mut is_wanted: impl FnMut(&[u16]) -> Result<bool>,
    visit: impl FnOnce(&mut Keeper) -> Result<()>,
) -> Result<Found> {
    let mut first = None;
    stopped(visit(&mut Gaps::new(&mut |gaps: &[u16]| {
        first = is_wanted(gaps)?.then(|| gaps.to_vec());
        go_on_if(first.is_none())
    })))?;
    first.iter_mut().for_each(|gaps| gaps.sort_unstable());
    Ok(first)
}

impl Attempt<'_> {
    pub fn size(&self) -> Result<BigUint> {
        Ok(self.counted_tally(&[])?.into_values().sum())
    }

    /// Unless it guides a visit, the count can tell only that there is none.
    pub fn first(&self) -> Result<Option<Found>> {
        let Attempt { problem, options, watch, .. } = *self;
        match self.step.engine {
            Engine::Count if problem.logic.tests.is_empty() => {
                Ok((self.size()? == BigUint::ZERO).then_some(None))
            }
            Engine::Search if !self.has_sieve() => {
                Ok(Some(self.search()?.first(None, Some(1), &|_| Ok(()), watch)?.pop()))
            }
            Engine::Walk if problem.is_clauses() => {
                let mut walker = Walker::new(problem, options, watch).by(Manner::Cubes);
                first_met(|_| Ok(true), |keeper| walker.visit_all(None, keeper)).map(Some)
            }
            Engine::Walk
                if self.step.work.is_none()
                    && !problem.is_searched()
                    && !problem.logic.has_cells()
                    && problem.orbits.is_none() =>
            {
                self.first_on_threads().map(Some)
            }
            _ => first_met(|_| Ok(true), |keeper| self.visit(None, keeper)).map(Some),
        }
    }

    pub fn first_below(&self, invariant: Invariant, bound: i64) -> Result<Option<Found>> {
        let Attempt { problem, options, watch, .. } = *self;
        if problem.bounds.on(invariant).is_some_and(|most| most < bound) {
            return self.first();
        } else if self.is_plain_walk()
            && problem.is_clauses()
            && Evaluators::use_tables(problem, options)
        {
            let mut found = tally::first_below(problem, invariant, bound, options, watch)?;
            found.iter_mut().for_each(|gaps| gaps.sort_unstable());
            return Ok(Some(found));
        }
        let evaluators = Evaluators::new(problem, &[invariant], options, watch)?;
        let (mut value, mut row) = (evaluators.one(), Vec::new());
        let is_below = |gaps: &[u16]| value(gaps, &mut row).map(|()| row.pop() < Some(bound));
        first_met(is_below, |keeper| self.visit(None, keeper)).map(Some)
    }

    /// Members among which is the one whose gaps make the lexicographically least list.
    pub fn lexicographic_firsts(&self) -> Result<Vec<Vec<u16>>> {
        let Attempt { problem, options, watch, .. } = *self;
        if !matches!(self.step.engine, Engine::Search | Engine::Generators(_))
            && !problem.is_searched()
        {
            let mut backtrack =
                Backtrack::new(problem, options.instructions, watch).lexicographic();
            let (sieve, mut firsts) = (Sieve::new(problem, true, options, watch)?, Vec::new());
            let mut test = sieve.test();
            for index in 0..problem.case_count() {
                problem.cells(index, Form::Cover, watch, &mut |cell| {
                    backtrack.genera = cell.genera;
                    let visit = |keeper: &mut Keeper| backtrack.visit(cell.case, None, keeper);
                    first_met(|gaps| test(gaps, watch), visit).map(|first| firsts.extend(first))
                })?;
            }
            return Ok(firsts);
        }
        let points = &problem.numbering.points;
        let list = |gaps: &[u16]| {
            let mut list: Vec<&[i64]> = gaps.iter().map(|&x| &points[x.into()]).collect();
            list.sort_unstable();
            list
        };
        let keep = |least: &mut Found, gaps: &[u16], _: &Watch| {
            if least.as_ref().is_none_or(|least| list(gaps) < list(least)) {
                *least = Some(gaps.to_vec());
            }
            Ok(())
        };
        Ok(self.gather(|| None, keep)?.into_iter().flatten().flatten().collect())
    }

    pub fn exceeds(&self, bound: u64) -> Result<Option<bool>> {
        if self.step.engine == Engine::Search && bound < effort::FEW && !self.has_sieve() {
            let first =
                self.search()?.first(None, Some(bound as usize + 1), &|_| Ok(()), self.watch)?;
            return Ok(Some(first.len() as u64 > bound));
        } else if self.step.engine != Engine::Count {
            let members = bound.min(self.step.members.unwrap_or(bound));
            let step = &Step { members: Some(members), ..self.step.clone() };
            let is_past = Attempt { step, ..*self }.gather(|| (), |_, _, _| Ok(()))?.is_none();
            return Ok((!is_past || members == bound).then_some(is_past));
        }
        if !self.problem.logic.is_in_cases() {
            return Ok(Some(self.size()? > bound.into()));
        }
        let is_whole = self.problem.orbits.as_ref().is_none_or(|orbits| orbits.is_whole());
        let is_plainly_past = is_whole && self.lower_bound_past(bound)?.is_some();
        Ok(Some(is_plainly_past || self.problem.orbits.is_some() && self.size()? > bound.into()))
    }

    /// A number past `bound` that the solutions, or their orbits, reach. It counts little more than
    /// that many. Without orbits, `None` means that there is no such number.
    fn lower_bound_past(&self, bound: u64) -> Result<Option<BigUint>> {
        let (Attempt { request, options, watch, .. }, problem) = (*self, &self.problem.solutions());
        // No orbit is larger than the group.
        let order =
            self.problem.orbits.as_ref().map_or(1u8.into(), |x| x.action.symmetries.order());
        let way = Planner { request, options, watch }.way(problem, Question::First);
        let first = way.follow(options, watch, &mut |step, options, watch| {
            Attempt { request, problem, step, options, watch, counters: None }.first()
        });
        let Some(first) = first? else { return Ok(None) };
        let (counter, mut cutter) =
            (Counter::new(true, options)?, Cutter::new(options.instructions));
        let mut total = BigUint::ZERO;
        let first_case = problem.case_of(&first).expect("a member is in a case");
        for index in first_case..problem.case_count() {
            let Some(case) = problem.case(index, watch)? else { continue };
            // Ever larger shares of the first case: those that agree with its first member up to
            // all but so many of its gaps.
            let mut freed = if index == first_case { 2 } else { first.len() };
            loop {
                let mut share = case.clone();
                let kept = &first[..first.len().saturating_sub(freed)];
                share.states[..kept.last().map_or(0, |&x| x.into())].fill(State::Element);
                kept.iter().for_each(|&x| share.states[usize::from(x)] = State::Gap);
                let cubes = Vec::from_iter(problem.cube_of(&share, &mut cutter, watch)?);
                let size: BigUint =
                    counter.each(cubes, problem.genera(), watch)?.iter().flatten().sum();
                if (&total + &size) / &order > bound.into() {
                    return Ok(Some((total + size) / order));
                } else if kept.is_empty() {
                    total += size;
                    break;
                }
                freed += freed / 2;
            }
        }
        Ok(None)
    }

    /// Fails, with the reason of the step, if a visit would meet more solutions than the limit.
    pub fn require_visitable(&self) -> Result<()> {
        let Attempt { problem, options, watch, .. } = *self;
        if !problem.logic.inner.is_empty() {
            let parts = problem.parts(Form::Hull, options, watch)?;
            return parts
                .iter()
                .try_for_each(|(_, problem)| Attempt { problem, ..*self }.require_visitable());
        } else if !effort::may_be_too_many(problem.cubes(options, watch)?) {
            return Ok(());
        }
        let mut unbounded = problem.solutions();
        unbounded.orbits.clone_from(&problem.orbits);
        let problem = &unbounded;
        let count = |watch: &Watch| Attempt { problem, watch, counters: None, ..*self }.size();
        let number = match within_limits(watch.within(effort::GLANCE, count))?.flatten() {
            Some(size) => (size > limits::VISITS.into()).then(|| size.to_string()),
            None => self.lower_bound_past(limits::VISITS)?.map(|least| format!("at least {least}")),
        };
        let (noun, advice) = match (self.problem.logic.tests.is_empty(), self.problem.is_searched())
        {
            (false, _) => ("semigroups to test", "Use a further condition"),
            (true, true) => ("members before its bounds are applied", ADVICE),
            (true, false) => ("members", ADVICE),
        };
        number.map_or(Ok(()), |number| {
            Err(Error::TooMany(format!(
                "<F> has {number} {noun}, and more than 10^12 are too many to visit. A visit is needed since \
                 {}. {advice}",
                self.step.reason
            )))
        })
    }

    /// The same for a visit that counts guide.
    pub fn require_few_members(&self) -> Result<()> {
        let cubes = self.problem.cubes(self.options, self.watch)?;
        match effort::may_be_too_many(cubes).then(|| self.size()).transpose()? {
            Some(size) if size > limits::VISITS.into() => Err(Error::TooMany(format!(
                "<F> has {size} members, and more than 10^12 are too many to visit. {ADVICE}"
            ))),
            _ => Ok(()),
        }
    }

    /// Whether the solutions can be visited, and a sample of them has many members.
    fn do_many_pass(&self, watch: &Watch) -> Result<bool> {
        let options = self.options;
        let urn = Urn::new(&self.problem.solutions(), options, watch)?;
        if !(effort::QUICK_WALK.into()..=limits::VISITS.into()).contains(&urn.size()) {
            return Ok(urn.size() < effort::QUICK_WALK.into());
        }
        let sieve = Sieve::new(self.problem, false, options, watch)?;
        let (mut test, mut passed) = (sieve.test(), 0);
        for gaps in urn.draw([0; 32], effort::SAMPLE, options, watch)? {
            passed += usize::from(test(&gaps, watch)?);
        }
        Ok(passed * effort::WALK_ADVANTAGE >= effort::SAMPLE)
    }

    /// Whether a visit to the solutions takes less than so many plain counts of them.
    fn is_visit_quicker(&self, counts: u64) -> Result<bool> {
        let Attempt { problem, options, watch, .. } = *self;
        let (solutions, is_deep) = (&problem.solutions(), effort::is_deep(problem));
        let count = |watch: &Watch| {
            Ok((
                Attempt { problem: solutions, watch, options, counters: None, ..*self }.size()?,
                watch.work_done(),
            ))
        };
        Ok(
            match within_limits(
                watch.within(if is_deep { effort::TRIAL } else { effort::GLANCE }, count),
            )?
            .flatten()
            {
                Some((size, work)) => {
                    size * effort::of_member(problem) <= BigUint::from(work) * counts
                }
                None => is_deep,
            },
        )
    }

    /// Whether the step is to be taken.
    pub fn meets_proviso(&self) -> Result<bool> {
        match self.step.proviso {
            Proviso::None => Ok(true),
            Proviso::Visitable => self.require_visitable().map(|()| true),
            Proviso::Quicker(counts) => self.is_visit_quicker(counts),
            Proviso::ManyPass => {
                Ok(self.watch.within(effort::TRIAL, |watch| self.do_many_pass(watch))?
                    == Some(true))
            }
        }
    }
}
