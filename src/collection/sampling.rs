//! Uniform draws. The rule that turns a seed into members is promised to users.

use std::sync::Arc;

use num_bigint::BigUint;

use super::kept;
use super::packed::PackedSets;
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
use crate::runtime::random::{large_positions, positions};

/// A list to draw from is kept if it costs no more.
const LIST: Allowance = Allowance(1 << 27);

/// Frozen: only `Count` draws by weighted choices. The others take a position in the list of all
/// members, as a collection with a bound on a number or with a statement does.
enum Source {
    List(PackedSets),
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

impl Collection<'_> {
    fn source_by(&self, attempt: Attempt, listed: u64) -> Result<Option<Source>> {
        let Attempt { problem, options, watch, .. } = attempt;
        let packed = |sets| PackedSets::new(sets, watch).map(Source::List);
        let list = || match attempt.list(LIST) {
            Err(Error::TooLarge(_)) => Ok(None),
            list => list?.map(packed).transpose(),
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
                    return self.list(Allowance(usize::MAX)).and_then(packed).map(Some);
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
        kept::draw_from(
            || (ProblemText::of(self.request), *self.options),
            || self.source(),
            |source| self.draw(source, seed, draws, allowance),
            |source| {
                if let Source::Count { urn, .. } = source {
                    urn.drop_cache();
                }
            },
        )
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
                require!(members.count() > 0, "{EMPTY}");
                let mut sets = Sets::new(&members.points)?;
                for position in positions(seed, members.count() as u64).take(draws) {
                    let member = members.get(position as usize);
                    self.watch.tick(16 + member.len())?;
                    allowance.spend(1, member.len())?;
                    sets.push_indices(&member)?;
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
