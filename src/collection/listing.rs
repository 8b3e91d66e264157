//! The members themselves: streamed, in batches, or as a list.

use super::sets::{Allowance, Lexicon, Sets};
use super::Collection;
use crate::algebra::cone::points::Points;
use crate::algebra::semigroup::Semigroup;
use crate::engine::listing::{Consumer, Listing};
use crate::engine::question::Question;
use crate::engine::subject::Attempt;

use crate::plan::answers;
use crate::runtime::error::{go_on_if, require, stopped, Error, Result};
use crate::runtime::ledger;
use crate::runtime::options::Options;
use crate::statement::Column;

/// A list that costs more than this is measured before it is stored, so that a refusal takes no memory.
const UNCHECKED_BYTES: usize = 64 << 20;

/// Stores members in a list, as far as an allowance goes and up to a number of them.
struct Store {
    sets: Sets,
    allowance: Allowance,
    most: usize,
}

impl Consumer for Store {
    fn take(&mut self, ranks: &[u32], _: usize) -> Result<()> {
        self.allowance.spend(1, ranks.len())?;
        self.sets.push_indices(ranks)?;
        go_on_if(self.sets.ends.len() < self.most)
    }

    fn last(&self) -> Vec<u32> {
        self.sets.ends.len().checked_sub(1).map_or(Vec::new(), |last| self.sets.get(last).to_vec())
    }
}

/// Gives each member to a function as its genus and the coordinates of its gaps, until that returns true.
struct Flattener<'a, F> {
    /// The possible gaps in lexicographic order.
    points: &'a Points,
    flat: Vec<i64>,
    visit: F,
}

impl<F: FnMut(usize, &[i64]) -> bool> Consumer for Flattener<'_, F> {
    fn take(&mut self, ranks: &[u32], unchanged: usize) -> Result<()> {
        self.flat.truncate(unchanged * self.points.dimension());
        for &rank in &ranks[unchanged..] {
            self.points[rank as usize].iter().for_each(|&coordinate| self.flat.push(coordinate));
        }
        go_on_if(!(self.visit)(ranks.len(), &self.flat))
    }

    fn last(&self) -> Vec<u32> {
        let mut ranks = (0..).zip(self.points.iter());
        let gaps = self.flat.chunks(self.points.dimension());
        gaps.filter_map(|gap| Some(ranks.find(|x| x.1 == gap)?.0)).collect()
    }
}

/// Fails if the members would not fit. This counts them, and stores none.
pub fn afford(attempt: Attempt, mut allowance: Allowance) -> Result<()> {
    let attempt = Attempt { options: &Options { verify: false, ..*attempt.options }, ..attempt };
    // With more members than this, there is no need to know how many.
    let most = allowance.members_of_genus(attempt.problem()?.least_genus);
    if answers::exceeds(attempt, most as u64)? {
        return allowance.spend(usize::MAX, 0);
    }
    answers::tally(attempt, Column::GENUS)?.into_iter().try_for_each(|(genus, count)| {
        let members = count.try_into().unwrap_or(usize::MAX);
        allowance.spend(members, members.saturating_mul(genus[0] as usize))
    })
}

/// Stores up to `most` members of a subject: the first, or those that follow the one with these labels.
pub fn store(
    attempt: Attempt,
    after: Option<Vec<u16>>,
    most: usize,
    allowance: Allowance,
) -> Result<Sets> {
    let lexicon = Lexicon::new(&attempt.problem()?.numbering.points)?;
    let mut store = Store { sets: Sets::new(&lexicon.points)?, allowance, most };
    let check_memory = &|members, gaps| { allowance }.spend(members, gaps);
    let question =
        if most == usize::MAX && after.is_none() { Question::List } else { Question::Stream };
    let mut listing = Listing::new(&lexicon.positions, &mut store);
    (listing.after, listing.wanted, listing.check_memory) = (after, most, check_memory);
    stopped(answers::stream(attempt, question, &mut listing))?;
    Ok(store.sets)
}

impl Collection<'_> {
    /// Whether the members come from one problem, and not genus by genus.
    pub(super) fn comes_whole(&self) -> Result<bool> {
        self.request.comes_whole(self.watch)
    }

    /// Calls `stream` for the members that follow `after`, until it returns true. A collection that
    /// comes whole takes one call. Any other takes a call for each genus, which has labels of its own.
    fn in_levels(
        &self,
        after: Option<&Semigroup>,
        mut stream: impl FnMut(Attempt, Option<Vec<u16>>) -> Result<bool>,
    ) -> Result<()> {
        let mut stream = |level: Collection, after: Option<&Semigroup>| {
            let subject = level.subject()?;
            let attempt = level.planner().attempt(&subject);
            let problem = attempt.problem()?;
            stream(attempt, after.and_then(|member| problem.labels_of(member.gaps())))
        };
        if self.comes_whole()? {
            return stream(*self, after).map(drop);
        }
        let first_genus = |least| Result::Ok(self.first_by_genus(least)?.map(|gaps| gaps.len()));
        let mut next = after.map_or_else(|| first_genus(0), |member| Ok(Some(member.genus())))?;
        while let Some(genus) = next {
            let level = Collection { request: &self.of_genus(genus)?, ..*self };
            let is_done = stream(level, after.filter(|member| member.genus() == genus))?;
            next = if is_done { None } else { first_genus(genus + 1)? };
        }
        Ok(())
    }

    /// Calls `visit` with the genus and the flat gaps of each member, until it returns true.
    pub fn for_each(&self, mut visit: impl FnMut(usize, &[i64]) -> bool) -> Result<()> {
        self.in_levels(None, |attempt, _| {
            let Lexicon { points, positions } =
                &Lexicon::new(&attempt.problem()?.numbering.points)?;
            let flattener = &mut Flattener { points, flat: Vec::new(), visit: &mut visit };
            stopped(answers::stream(
                attempt,
                Question::Stream,
                &mut Listing::new(positions, flattener),
            ))
        })
    }

    /// Up to `most` members that follow `after`. It is empty only at the end of the collection.
    pub fn batch(&self, after: Option<&Semigroup>, most: usize) -> Result<Sets> {
        require!(most > 0, "<most> must be positive");
        // It is `most` that bounds this result.
        ledger::allow_for_result(usize::MAX);
        if let Some(member) = after {
            require!(self.contains(member)?, "<after> must be a member of the collection");
        }
        let mut sets = Sets::new(&Points::new(self.request.cone.dimension()))?;
        // The next genus has another table of points, and so waits for the next batch.
        self.in_levels(after, |attempt, after| {
            sets = store(attempt, after, most.min(usize::MAX - 1), Allowance(usize::MAX))?;
            Ok(!sets.ends.is_empty())
        })?;
        Ok(sets)
    }

    /// All the members, unless they take more memory than the allowance.
    pub fn list(&self, allowance: Allowance) -> Result<Sets> {
        let sets = self.list_of_problem(allowance)?;
        if self.comes_whole()? {
            Ok(sets)
        } else {
            sets.sorted_by_size()
        }
    }

    /// All the members, in the order of their problem.
    fn list_of_problem(&self, allowance: Allowance) -> Result<Sets> {
        let subject = self.subject()?;
        let attempt = self.planner().attempt(&subject);
        let list = |allowance| store(attempt, None, usize::MAX, allowance);
        // To measure a list that needs tests may take as long as to make it.
        let problem = attempt.problem()?;
        if problem.is_bounded() || !problem.logic.tests.is_empty() {
            return list(allowance);
        }
        match list(Allowance(allowance.0.min(UNCHECKED_BYTES))) {
            Err(Error::TooLarge(_)) => afford(attempt, allowance)?,
            sets => return sets,
        }
        list(Allowance(usize::MAX))
    }
}
