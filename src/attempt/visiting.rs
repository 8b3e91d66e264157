//! The members of a problem, by any engine that visits them. A member is the labels of its gaps.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::sieve::{Sieve, Test};
use super::Attempt;
use crate::clauses::case::{Case, State};
use crate::engine::bounded::Search;
use crate::engine::walk::backtrack::Backtrack;
use crate::engine::walk::visitor::{Gaps, Visitor};
use crate::engine::walk::{self, generators, Manner, Walker};
use crate::plan::Engine;
use crate::problem::{cells::Form, Problem};
use crate::runtime::error::{go_on_if, Error, Result};
use crate::runtime::isa::with_isa;
use crate::runtime::options::Route;
use crate::runtime::parallel;
use crate::runtime::watch::Watch;

/// The search goes in batches that grow as those of GAP's iterators do, so that none of these makes
/// it go further than is needed.
const FIRST_BATCH: usize = 16;
pub const MOST_BATCH_GAPS: usize = 1 << 20;

/// The second route first decides three points from the middle, in all ways.
fn shares_of(case: Case, route: Route) -> Vec<Case> {
    let open: Vec<u16> = case.labels(State::Open).collect();
    let mut shares = vec![case];
    for quarter in (1..4).filter(|_| route == Route::Second && open.len() >= 4) {
        let decide = |mut case: Case, state| {
            case.states[usize::from(open[quarter * open.len() / 4])] = state;
            case
        };
        let both = |case: Case| [decide(case.clone(), State::Gap), decide(case, State::Element)];
        shares = shares.into_iter().flat_map(both).collect();
    }
    shares
}

impl Attempt<'_> {
    /// The second route prunes by looser bounds, and leaves the rest to the sieve.
    pub fn search(&self) -> Result<Search<'_>> {
        let bounds = self.problem.bounds;
        let bounds = if self.step.route == Route::Second { bounds.loosened() } else { bounds };
        Search::new(self.problem, bounds, self.options, self.watch)
    }

    /// Whether the engine meets more than the members.
    pub fn has_sieve(&self) -> bool {
        let is_exact = self.step.engine == Engine::Search
            && self.step.route != Route::Second
            && self.problem.logic.is_in_cases();
        !is_exact && !self.problem.is_clauses()
    }

    pub(super) fn sieve(&self) -> Result<Option<Sieve<'_>>> {
        let is_for_cells = !matches!(self.step.engine, Engine::Search | Engine::Generators(_));
        self.has_sieve()
            .then(|| Sieve::new(self.problem, is_for_cells, self.options, self.watch))
            .transpose()
    }

    /// Gives every member to `add`, in no order, with one of the totals that `start` makes.
    pub fn gather<T: Send>(
        &self,
        start: impl Fn() -> T + Sync,
        add: impl Fn(&mut T, &[u16], &Watch) -> Result<()> + Sync,
    ) -> Result<Option<Vec<T>>> {
        let Attempt { problem, options, watch, step, .. } = *self;
        let (sieve, seen) = (self.sieve()?, AtomicU64::new(0));
        let start = || (start(), sieve.as_ref().map(Sieve::test));
        let most = step.members;
        let add = |(total, test): &mut (T, Option<Test>), gaps: &[u16], watch: &Watch| {
            if !test.as_mut().map_or(Ok(true), |test| test(gaps, watch))? {
                return Ok(());
            }
            go_on_if(most.is_none_or(|most| seen.fetch_add(1, Relaxed) < most))?;
            add(total, gaps, watch)
        };
        let totals = || match step.engine {
            Engine::Search => Ok(self.search()?.gather(watch, start, add)?.0),
            Engine::Generators(most) => {
                generators::gather(problem, most, (options, watch), start, add)
            }
            Engine::Backtrack => {
                let (mut total, mut backtrack) =
                    (start(), Backtrack::new(problem, options.instructions, watch));
                for index in 0..problem.case_count() {
                    problem.cells(index, Form::Hull, watch, &mut |cell| {
                        backtrack.genera = cell.genera;
                        let mut visitor = Gaps::new(|gaps| add(&mut total, gaps, watch));
                        shares_of(cell.case, step.route)
                            .into_iter()
                            .try_for_each(|case| backtrack.visit(case, None, &mut visitor))
                    })?;
                }
                Ok(vec![total])
            }
            Engine::Walk => {
                let walk = |problem: &Problem, watch: &Watch| {
                    let cubes = walk::tasks(problem, options, watch)?;
                    parallel::run(cubes.len(), options.threads, watch, |tasks, watch| {
                        let (mut total, mut walker) =
                            (start(), Walker::new(problem, options, watch));
                        while let Some(task) = tasks.take_scattered() {
                            walker.visit(
                                &cubes[task],
                                None,
                                &mut Gaps::new(|gaps| add(&mut total, gaps, watch)),
                            )?;
                        }
                        Ok(total)
                    })
                };
                if problem.logic.inner.is_empty() {
                    return walk(problem, watch);
                }
                let (parts, mut totals) = (problem.parts(Form::Hull, options, watch)?, Vec::new());
                for (stage, (_, part)) in parts.iter().enumerate() {
                    totals.extend(watch.in_stage((stage, parts.len()), |watch| walk(part, watch))?);
                }
                Ok(totals)
            }
            Engine::Count => unreachable!("the count visits no member"),
        };
        let totals = totals().map(|totals| totals.into_iter().map(|total| total.0).collect());
        match totals {
            Err(Error::Enough) => Ok(None),
            totals => totals.map(Some),
        }
    }

    /// Visits in order, on this thread, the members or those that follow this sorted gap set.
    pub fn visit<V: Visitor>(&self, after: Option<&[u16]>, visitor: &mut V) -> Result<()> {
        let Attempt { problem, options, watch, step, .. } = *self;
        let mut walker = Walker::new(problem, options, watch);
        if step.engine == Engine::Backtrack {
            walker = walker.by(Manner::Backtrack);
        }
        let sieve = self.sieve()?;
        if sieve.is_none() && step.engine != Engine::Search {
            return walker.visit_all(after, visitor);
        }
        let mut test = sieve.as_ref().map(Sieve::test);
        let mut tell = |gaps: &[u16]| {
            watch.tick(16 + gaps.len())?;
            gaps.iter().enumerate().for_each(|(depth, &label)| visitor.add_gap(depth, label));
            with_isa!(options.instructions, isa => visitor.member(isa, gaps.len()))
        };
        if let Engine::Generators(_) = step.engine {
            let members = self.gather_in_order(&|_| Ok(()))?;
            let told = after.and_then(|after| members.iter().position(|gaps| gaps == after));
            return members[told.map_or(0, |last| last + 1)..]
                .iter()
                .try_for_each(|gaps| tell(gaps));
        }
        if let Some(test) =
            test.as_mut().filter(|_| step.engine != Engine::Search && problem.logic.has_cells())
        {
            return self.visit_merged(after, test, &mut tell);
        }
        let mut tell =
            |gaps: &[u16]| match test.as_mut().map_or(Ok(true), |test| test(gaps, watch))? {
                true => tell(gaps),
                false => Ok(()),
            };
        if step.engine == Engine::Count {
            return self.visit_guided(after, &mut Gaps::new(tell));
        } else if step.engine != Engine::Search {
            return walker.visit_all(after, &mut Gaps::new(tell));
        }
        let (search, mut after, mut size) =
            (self.search()?, after.map(<[u16]>::to_vec), FIRST_BATCH);
        loop {
            let mut batch = search.first(after.as_deref(), Some(size), &|_| Ok(()), watch)?;
            batch.iter().try_for_each(|gaps| tell(gaps))?;
            if batch.len() < size {
                return Ok(());
            }
            after = batch.pop();
            size = (4 * size).min(MOST_BATCH_GAPS / (problem.most_genus + 32));
        }
    }
}
