//! Uniform draws. The rule that turns a seed into members is promised to users.

use std::cell::RefCell;
use std::sync::Arc;

use num_bigint::BigUint;

use super::sets::{Allowance, Lexicon, Sets};
use super::Collection;
use crate::attempt::Attempt;
use crate::engine::bounded::Search;
use crate::engine::count::positions::Positions;
use crate::engine::count::sample::Urn;
use crate::family::problem_text::ProblemText;
use crate::family::request::Origin;
use crate::plan::{Engine, Question, Step};
use crate::problem::orbits::Orbits;
use crate::problem::{Problem, Purpose};
use crate::runtime::error::{require, Error, Result};
use crate::runtime::limits;
use crate::runtime::options::Options;
use crate::runtime::random::{large_positions, positions};

/// A list to draw from is kept if it costs no more.
const LIST: Allowance = Allowance(1 << 27);
/// How many collections a thread keeps ready for more draws.
const MOST_KEPT: usize = 4;

/// Frozen: only `Count` draws by weighted choices. The others take a position in the list of all
/// members, as a collection with a bound on a number or with a statement does.
enum Source {
    List(Sets),
    Count {
        urn: Urn,
        lexicon: Lexicon,
        orbits: Option<Arc<Orbits>>,
    },
    Search(Box<Problem>),
    Positions(Box<Positions>),
    /// The members are too many to keep, and this many.
    Visit(u64),
    /// So many members meet a condition on a statistic.
    Guided(Box<Problem>, Step, BigUint),
}

type Key = (ProblemText, Options);

thread_local! {
    /// GAP can keep no handle, so a loop of draws would count its collection each time.
    static READY: RefCell<Vec<(Key, Source)>> = const { RefCell::new(Vec::new()) };
}

impl Collection<'_> {
    fn source_by(&self, attempt: Attempt, listed: u64) -> Result<Option<Source>> {
        let Attempt { problem, options, watch, .. } = attempt;
        let list = || match attempt.list(LIST) {
            Err(Error::TooLarge(_)) => Ok(None),
            list => Ok(list?.map(Source::List)),
        };
        let is_stated = self.request.origin() == Origin::Statement;
        let searched = || self.problem().map(Box::new).map(Source::Search);
        Ok(Some(match attempt.step.engine {
            _ if attempt.has_sieve()
                && !problem.logic.is_in_cases()
                && attempt.step.engine != Engine::Count
                && attempt.step.members.is_none() =>
            {
                let visit = || {
                    Result::Ok(
                        attempt
                            .census()?
                            .map(|counts| counts.iter().flat_map(u64::try_from).sum())
                            .map(Source::Visit),
                    )
                };
                return list()?.map_or_else(visit, |list| Ok(Some(list)));
            }
            Engine::Walk | Engine::Backtrack | Engine::Generators(_) => return list(),
            Engine::Count if !problem.logic.tests.is_empty() => {
                Source::Guided(problem.clone().into(), attempt.step.clone(), attempt.size()?)
            }
            Engine::Search => list()?.map_or_else(searched, Ok)?,
            Engine::Count if self.request.is_bounded() && problem.orbits.is_some() => searched()?,
            Engine::Count if self.request.is_bounded() || is_stated && problem.orbits.is_none() => {
                Source::Positions(Box::new(Positions::new(problem, options, watch)?))
            }
            Engine::Count => {
                let problem = Problem::of(self.request, Purpose::Promised, options, watch)?;
                let urn = Urn::new(&problem, options, watch)?;
                if urn.size() <= listed.into() {
                    return self.list(Allowance(usize::MAX)).map(Source::List).map(Some);
                }
                Source::Count {
                    urn,
                    lexicon: Lexicon::new(&problem.numbering.points)?,
                    orbits: problem.orbits,
                }
            }
        }))
    }

    fn source(&self) -> Result<Source> {
        let own = Collection { options: &self.planner().unrestricted(), ..*self };
        let listed = own.planner().most_listed()?;
        own.follow(&own.solution(Question::Draws { listed })?, |attempt| {
            own.source_by(attempt, listed)
        })
    }

    pub fn sample(&self, seed: [u8; 32], draws: usize, allowance: Allowance) -> Result<Sets> {
        limits::DRAWS.check_argument("n", draws)?;
        if draws == 0 {
            return Sets::new(&self.problem()?.numbering.points);
        }
        let key = (ProblemText::of(self.request), *self.options);
        let take = |ready: &RefCell<Vec<(Key, Source)>>| {
            let position = ready.borrow().iter().position(|entry| entry.0 == key)?;
            Some(ready.borrow_mut().remove(position).1)
        };
        let source = match READY.try_with(take).ok().flatten() {
            Some(source) => source,
            None => self.source()?,
        };
        // After a failure it is dropped, since it may still hold the whole cache of its count.
        let sets = self.draw(&source, seed, draws, allowance)?;
        // While the thread ends there is no place to keep it, which only costs time.
        let _ = READY.try_with(|ready| {
            ready.borrow_mut().insert(0, (key, source));
            ready.borrow_mut().truncate(MOST_KEPT);
        });
        Ok(sets)
    }

    fn draw(
        &self,
        source: &Source,
        seed: [u8; 32],
        draws: usize,
        mut allowance: Allowance,
    ) -> Result<Sets> {
        const EMPTY: &str = "<F> is empty, so it has no random member";
        match source {
            Source::List(members) => {
                require!(!members.ends.is_empty(), "{EMPTY}");
                let mut sets = Sets::new(&members.points)?;
                for position in positions(seed, members.ends.len() as u64).take(draws) {
                    let member = members.get(position as usize);
                    self.watch.tick(16 + member.len())?;
                    allowance.spend(1, member.len())?;
                    sets.push_indices(member)?;
                }
                Ok(sets)
            }
            Source::Search(problem) => {
                allowance.spend(draws, draws * problem.most_genus)?;
                let search = Search::new(problem, problem.bounds, self.options, self.watch)?;
                let members = search.sample(seed, draws, self.watch)?;
                Lexicon::new(&problem.numbering.points)?.sets(members, self.watch)
            }
            Source::Positions(all) => {
                require!(all.size > 0u8.into(), "{EMPTY}");
                allowance.spend(draws, draws * all.problem.most_genus)?;
                let members = all.members(
                    large_positions(seed, &all.size).take(draws),
                    self.options,
                    self.watch,
                )?;
                Lexicon::new(&all.problem.numbering.points)?.sets(members, self.watch)
            }
            Source::Guided(problem, step, size) => {
                require!(*size > 0u8.into(), "{EMPTY}");
                allowance.spend(draws, draws * problem.most_genus)?;
                let Collection { request, options, watch } = *self;
                let members = Attempt { request, problem, step, options, watch, counters: None }
                    .guided_members_at(large_positions(seed, size).take(draws))?;
                Lexicon::new(&problem.numbering.points)?.sets(members, watch)
            }
            Source::Visit(size) => {
                let own = Collection { options: &self.planner().unrestricted(), ..*self };
                let solution = own.solution(Question::Stream)?;
                allowance.spend(draws, draws * solution.problem.most_genus)?;
                let wanted = Vec::from_iter(positions(seed, *size).take(draws));
                let members =
                    own.follow(&solution, |attempt| attempt.members_at(&wanted).map(Some))?;
                Lexicon::new(&solution.problem.numbering.points)?.sets(members, self.watch)
            }
            Source::Count { urn, lexicon, orbits } => {
                require!(urn.size() > 0u8.into(), "{EMPTY}");
                allowance.spend(draws, draws * urn.most_genus)?;
                let mut members = urn.draw(seed, draws, self.options, self.watch)?;
                if let Some(Orbits { action, .. }) = orbits.as_deref() {
                    members.iter_mut().try_for_each(|gaps| {
                        action.chosen(gaps, self.watch).map(|chosen| *gaps = chosen)
                    })?;
                }
                lexicon.sets(members, self.watch)
            }
        }
    }
}
