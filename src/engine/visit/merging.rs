//! Tells the members in order where a case is cut into cells, whose members interleave.
//!
//! It takes the first few members from each cell, and keeps the first of all those as a batch. The
//! batches grow, so that a long stream goes through the cells only a few times.

use std::collections::BTreeSet;

use super::most_in_batch;
use super::sieve::{Sieve, Test};
use crate::engine::listing::Listing;
use crate::engine::subject::Attempt;
use crate::engine::walk::backtrack::Backtrack;
use crate::engine::walk::visitor::Gaps;
use crate::problem::cells::Form;
use crate::problem::Problem;
use crate::runtime::error::{go_on_if, stopped, Result};
use crate::runtime::isa::Instructions;
use crate::runtime::watch::Watch;

/// The work that each way to find a batch gets at first.
const FIRST_TURN: u64 = 5_000_000;
/// Each batch may have this many times as many members as the one before.
const GROWTH: usize = 16;

/// What is needed to find batches of members in one case.
struct Batches<'a> {
    problem: &'a Problem,
    instructions: Instructions,
    test: Test<'a>,
    /// The position of the case.
    case: usize,
    /// The next batch starts after this member, and has at most `size` members.
    after: Option<Vec<u16>>,
    size: usize,
}

impl Batches<'_> {
    /// Finds the next batch in the cells of this form.
    fn in_cells(&mut self, form: Form, watch: &Watch) -> Result<Vec<Vec<u16>>> {
        let Batches { problem, size, .. } = *self;
        let (mut backtrack, mut ranks) =
            (Backtrack::new(problem, self.instructions, watch), BTreeSet::new());
        problem.cells(self.case, form, watch, &mut |cell| {
            backtrack.genera = cell.genera;
            let keep = |gaps: &[u16]| {
                let rank = backtrack.rank(gaps);
                go_on_if(ranks.len() < size || Some(&rank) < ranks.last())?;
                if (self.test)(gaps, watch)? && ranks.insert(rank) && ranks.len() > size {
                    ranks.pop_last();
                }
                Ok(())
            };
            let after = self.after.as_deref();
            stopped(backtrack.visit(cell.case, after, &mut Gaps::new(keep))).map(drop)
        })?;
        Ok(ranks.iter().map(|rank| backtrack.gaps_of(rank)).collect())
    }

    /// Where a statement denies some clauses, a test finds common members sooner and a cell for each
    /// denied clause finds rare ones sooner. So the two take turns, with ever more work.
    fn next(&mut self, watch: &Watch) -> Result<Vec<Vec<u16>>> {
        if self.problem.logic.signed.is_empty() {
            return self.in_cells(Form::Hull, watch);
        }
        let mut work = FIRST_TURN.saturating_mul(1 + self.size as u64 / 256);
        loop {
            for form in [Form::Hull, Form::Cover] {
                if let Some(batch) = watch.within(work, |watch| self.in_cells(form, watch))? {
                    return Ok(batch);
                }
            }
            work = work.saturating_mul(4);
        }
    }
}

/// Streams the members of a problem that has cells.
pub fn stream_cells(attempt: Attempt, listing: &mut Listing) -> Result<()> {
    let (Attempt { options, watch, .. }, problem) = (attempt, attempt.problem()?);
    let (sieve, after) = (Sieve::new(problem, true, options, watch)?, listing.after.clone());
    let first = after.as_ref().map_or(0, |gaps| problem.case_of(gaps).unwrap_or(usize::MAX));
    let (instructions, test) = (options.instructions, sieve.test());
    let size = if listing.wanted <= most_in_batch(problem) { listing.wanted } else { 1 };
    let mut batches = Batches { problem, instructions, test, case: first, after, size };
    while batches.case < problem.case_count() {
        let mut batch = batches.next(watch)?;
        batch.iter().try_for_each(|gaps| listing.tell(gaps))?;
        if batch.len() < batches.size {
            (batches.case, batches.after) = (batches.case + 1, None);
        } else {
            let size = (GROWTH * batches.size).min(most_in_batch(problem));
            (batches.size, batches.after) = (size, batch.pop());
        }
    }
    Ok(())
}
