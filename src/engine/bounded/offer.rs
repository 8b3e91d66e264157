//! The bounded search as an engine.

use super::Search;
use crate::engine::listing::Listing;
use crate::engine::question::Question;
use crate::engine::subject::Attempt;
use crate::engine::traits::{Engine, Manner, Offer, Reply, Takers, Tallies, Visits};
use crate::engine::visit::sieve::Sieve;
use crate::engine::visit::{list_gathered, most_in_batch};
use crate::runtime::error::Result;
use crate::runtime::options::Route;

/// The work that the search gets before any rival, which it outruns unless the bound hardly binds.
const HEAD_START: u64 = 5_000_000;
/// A stream whose consumer does not say how many members it wants begins with a batch of this many.
const FIRST_BATCH: usize = 16;

/// The engine that searches for the members with a small Wilf or Eliahou number.
pub struct BoundedSearch;

/// The search, with a sieve unless all that it finds are members. The second route prunes by looser
/// bounds, and leaves the rest to the sieve.
fn search(attempt: Attempt<'_>) -> Result<(Search<'_>, Option<Sieve<'_>>)> {
    let (Attempt { options, watch, .. }, problem) = (attempt, attempt.problem()?);
    let is_second = options.route == Route::Second;
    let bounds = if is_second { problem.bounds.loosened() } else { problem.bounds };
    let has_sieve = is_second || !problem.logic.is_in_cases();
    let sieve = has_sieve.then(|| Sieve::new(problem, false, options, watch)).transpose()?;
    Ok((Search::new(problem, bounds, options, watch)?, sieve))
}

impl Engine for BoundedSearch {
    fn words(&self) -> &'static str {
        "search for small numbers"
    }

    fn manner(&self) -> Manner {
        Manner::Searches
    }

    fn reply(&self, attempt: Attempt, question: Question) -> Result<Reply> {
        let problem = attempt.problem()?;
        // It streams in the order of the labels, which up to symmetry need not be the promised one.
        let lacks_order = problem.orbits.is_some() && !problem.is_in_label_order;
        let is_apt = match question {
            Question::First | Question::Stream => !lacks_order,
            question => !matches!(question, Question::Positions),
        };
        if !problem.is_bounded() || !is_apt {
            return Ok(Reply::Silent);
        }
        // Its pruning cannot be foreseen, so the race finds out what it costs.
        let offer = Offer::new(0.0, "a Wilf or Eliahou number is bounded");
        Ok(Reply::Offer(Offer { head_start: HEAD_START, is_divisible: true, ..offer }))
    }

    fn tallies(&self) -> Option<&dyn Tallies> {
        Some(self)
    }

    fn visits(&self) -> Option<&dyn Visits> {
        Some(self)
    }
}

impl Visits for BoundedSearch {
    fn gather(&self, attempt: Attempt, takers: Takers) -> Result<()> {
        let (search, sieve) = search(attempt)?;
        let start = || match &sieve {
            Some(sieve) => sieve.before(&|| takers()),
            None => takers(),
        };
        search.gather(attempt.watch, start, |take, gaps, watch| take(gaps, watch)).map(drop)
    }

    /// All threads find the next batch. The batches grow, so that a short stream is soon done.
    fn stream(&self, attempt: Attempt, listing: &mut Listing) -> Result<()> {
        let ((search, sieve), watch) = (search(attempt)?, attempt.watch);
        let (mut test, mut after) = (sieve.as_ref().map(Sieve::test), listing.after.clone());
        let most = most_in_batch(attempt.problem()?);
        let mut size = if listing.wanted <= most { listing.wanted } else { FIRST_BATCH };
        loop {
            let mut batch = search.first(after.as_deref(), Some(size), &|_| Ok(()), watch)?;
            for gaps in &batch {
                if test.as_mut().map_or(Ok(true), |test| test(gaps, watch))? {
                    watch.tick(16 + gaps.len()).and_then(|()| listing.tell(gaps))?;
                }
            }
            if batch.len() < size {
                return Ok(());
            }
            (after, size) = (batch.pop(), (4 * size).min(most));
        }
    }

    fn list(&self, attempt: Attempt, listing: &mut Listing) -> Result<()> {
        list_gathered(self, attempt, listing)
    }
}
