//! Uniform draws.
//!
//! Frozen: this file has the rule that turns a seed into members. A draw is either a position in the
//! list of all members, which depends on the members alone, or a series of weighted choices from an
//! [`Urn`], which depends on the clauses. Which of the two a collection uses must never change. How
//! the member at a position is found is up to the planner.

use std::sync::Arc;

use super::kept;
use super::listing::store;
use super::packed::PackedSets;
use super::sets::{Allowance, Lexicon, Sets};
use super::Collection;
use crate::engine::count::sample::Urn;
use crate::engine::subject::Attempt;
use crate::engine::traits::Index;
use crate::family::problem_text::ProblemText;
use crate::family::request::Origin;
use crate::plan::{answers, effort};
use crate::problem::orbits::Orbits;
use crate::problem::{Labels, Problem, Purpose};
use crate::runtime::error::{require, within_limits, Error, Result};
use crate::runtime::limits;
use crate::runtime::random::{large_positions, positions};
use crate::runtime::watch::Watch;

/// A collection with at most this many members is drawn from by position, unless release 1.0 could
/// draw from it.
const MOST_LISTED: usize = 1024;
/// Members that had to be met to be counted are listed for their draws, if they take no more than this.
const LIST: Allowance = Allowance(1 << 27);

/// What draws are made from. It is kept between calls.
enum Source {
    /// A draw is a position in this list of all the members.
    List(PackedSets),
    /// A draw is a position, and this finds the member there.
    Index(Box<dyn Index>),
    /// A draw is a series of weighted choices. With orbits, it is then moved to the chosen member.
    Urn { urn: Urn, lexicon: Lexicon, orbits: Option<Arc<Orbits>> },
}

impl Source {
    fn of_list(sets: Sets, watch: &Watch) -> Result<Source> {
        PackedSets::new(sets, watch).map(Source::List)
    }
}

impl Collection<'_> {
    /// The most members with which the collection is drawn from by position.
    fn most_by_position(&self) -> Result<usize> {
        let Collection { request, watch, .. } = *self;
        if request.is_bounded() || !request.require_finite(watch)? {
            return Ok(usize::MAX);
        } else if request.origin() == Origin::Unfrozen {
            // No count weighs the orbits of a statement that is more than the clauses of the cases.
            let problem = request.is_up_to_symmetry().then(|| self.problem()).transpose()?;
            let has_urn = problem.is_some_and(|x| x.orbits.is_some() && x.logic.is_in_cases());
            return Ok(if has_urn { MOST_LISTED } else { usize::MAX });
        }
        // With one member, the rule of release 1.0 gives what any other does.
        let is_frozen = Labels::of_first_release(request, &request.scope(), watch)?.is_some();
        Ok(if is_frozen { 1 } else { MOST_LISTED })
    }

    /// The list of the members, if they are at most `most` and it takes less work than a count would.
    fn short_list(attempt: Attempt, most: usize) -> Result<Option<Sets>> {
        let work = attempt.problem()?.work_of_cubes() as u64;
        let list = |watch: &Watch| {
            store(Attempt { watch, ..attempt }, None, most + 1, Allowance(usize::MAX))
        };
        let sets =
            within_limits(attempt.watch.within(work.saturating_add(effort::GLANCE / 4), list))?;
        Ok(sets.flatten().filter(|sets| sets.ends.len() <= most))
    }

    /// The source for draws by position.
    fn by_position(&self, attempt: Attempt) -> Result<Source> {
        let list = || match store(attempt, None, usize::MAX, LIST) {
            Err(Error::TooLarge(_)) => Ok(None),
            sets => Source::of_list(sets?, self.watch).map(Some),
        };
        // A visit that finds the size may as well keep the members.
        let is_visited = !answers::can_be_counted(attempt)?;
        if let Some(list) = is_visited.then(list).transpose()?.flatten() {
            return Ok(list);
        }
        let (index, was_counted) = answers::index(attempt)?;
        let fitting = LIST.members_of_genus(attempt.problem()?.most_genus);
        let is_listed = !was_counted && !is_visited && *index.size() <= fitting.into();
        Ok(is_listed.then(list).transpose()?.flatten().unwrap_or(Source::Index(index)))
    }

    fn source(&self) -> Result<Source> {
        let own = Collection { options: &self.planner().unrestricted(), ..*self };
        let (most, subject) = (own.most_by_position()?, own.subject()?);
        let (attempt, Collection { request, options, watch }) =
            (own.planner().attempt(&subject), own);
        if let Some(sets) = Self::short_list(attempt, most.min(MOST_LISTED))? {
            return Source::of_list(sets, watch);
        } else if most == usize::MAX {
            return own.by_position(attempt);
        }
        let urn = || {
            let problem = Problem::of(request, Purpose::Promised, options, watch)?;
            let (urn, lexicon) =
                (Urn::new(&problem, options, watch)?, Lexicon::new(&problem.numbering.points)?);
            Ok((urn.size() > most.into()).then_some(Source::Urn {
                urn,
                lexicon,
                orbits: problem.orbits,
            }))
        };
        let refusal = match urn() {
            Ok(Some(source)) => return Ok(source),
            Ok(None) => return Source::of_list(own.list(Allowance(usize::MAX))?, watch),
            Err(refusal @ Error::Limit(_)) => refusal,
            Err(error) => return Err(error),
        };
        // Where the urn exceeds a limit, the draws are by position in a list that is soon made.
        let list = |watch: &Watch| store(Attempt { watch, ..attempt }, None, usize::MAX, LIST);
        match watch.within(effort::LAST_RESORT, list) {
            Ok(Some(sets)) => Source::of_list(sets, watch),
            Ok(None) | Err(Error::TooLarge(_) | Error::Limit(_)) => Err(refusal),
            Err(error) => Err(error),
        }
    }

    /// So many independent and uniform draws, which depend only on the seed.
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
                if let Source::Urn { urn, .. } = source {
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
            Source::Index(index) => {
                require!(*index.size() > 0u8.into(), "{EMPTY}");
                allowance.spend(draws, draws * index.problem().most_genus)?;
                let at = large_positions(seed, index.size()).take(draws).collect();
                let members = index.members(at, &self.planner().unrestricted(), self.watch)?;
                Lexicon::new(&index.problem().numbering.points)?.sets(members, self.watch)
            }
            Source::Urn { urn, lexicon, orbits } => {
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
