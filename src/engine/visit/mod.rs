//! What the engines that meet the members one by one have in common.
//!
//! Such an engine finds solutions of the clauses in its own way. The [`sieve`] tests each for the
//! conditions that are no clauses. [`gather`] collects the members on all threads, and from that
//! [`tallies`] gives every such engine its tallies and frequencies. [`merging`] puts members that
//! come from several cells of a case back into the promised order.

pub mod merging;
pub mod sieve;
mod tallies;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::Mutex;

use super::listing::Listing;
use super::question::Question;
use super::subject::Attempt;
use super::traits::{Taker, Visits};
use super::walk::backtrack::Backtrack;
use super::walk::weight;
use crate::problem::cells::Form;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::options::Options;
use crate::runtime::parallel::lock;
use crate::runtime::watch::Watch;
use crate::statement::{Column, Readout};

/// A batch of members that is found before any is told has at most about this many gaps in all.
const MOST_BATCH_GAPS: usize = 1 << 20;

/// The work of reading the invariants of one semigroup, and of evaluating a statement on it.
const WORK_OF_INVARIANTS: f64 = 20.0;
const WORK_OF_STATEMENT: f64 = 200.0;

/// What [`weight`] gains, roughly, when the solutions get ten times as many.
const WEIGHT_PER_DIGIT: usize = 40;

/// Whether the solutions may come near the limit on visits. It leaves a margin of three or four
/// digits, and where it says no, they need not be counted before a visit.
pub fn may_be_too_many(problem: &Problem, options: &Options, watch: &Watch) -> Result<bool> {
    if !problem.logic.inner.is_empty() {
        let groups = problem.groups_of_cells(Form::Hull, options, watch)?;
        let mut verdicts = groups.iter().map(|group| may_be_too_many(&group.1, options, watch));
        return verdicts.try_fold(false, |any, own| Ok(any || own?));
    }
    let cubes = problem.cubes(options, watch)?;
    let cases = WEIGHT_PER_DIGIT * cubes.len().max(1).ilog10() as usize;
    Ok(cubes.iter().map(weight).max().unwrap_or(0) + cases > 15 * WEIGHT_PER_DIGIT / 2)
}

/// The most members that a batch should have.
pub fn most_in_batch(problem: &Problem) -> usize {
    MOST_BATCH_GAPS / (problem.most_genus + 32)
}

/// Whether the invariants of a solution are enough to test it, and to find these columns.
pub fn needs_only_invariants(problem: &Problem, columns: &[Column]) -> bool {
    problem.logic.signed.is_empty()
        && Readout::new(columns, &problem.logic.tests, &problem.cone).is_some_and(|x| x.is_named())
}

/// About how much work a visit spends on each solution, beside finding it.
pub fn work_per_solution(problem: &Problem, question: Question) -> f64 {
    let (columns, reading) = (question.columns(), 4.0 + problem.most_genus as f64 / 8.0);
    if !problem.has_tests() && Column::are_genera(columns) {
        reading
    } else if needs_only_invariants(problem, columns) {
        reading + WORK_OF_INVARIANTS
    } else {
        reading + WORK_OF_STATEMENT
    }
}

/// One thread's total, which joins the others when the engine drops that thread's taker.
struct Total<'a, T> {
    own: Option<T>,
    all: &'a Mutex<Vec<T>>,
}

impl<T> Drop for Total<'_, T> {
    fn drop(&mut self) {
        lock(self.all).extend(self.own.take());
    }
}

/// Gives every member to `add`, in no order, with one of the totals that `start` makes.
pub fn gather<T: Send>(
    engine: &dyn Visits,
    attempt: Attempt,
    start: impl Fn() -> T + Sync,
    add: impl Fn(&mut T, &[u16], &Watch) -> Result<()> + Sync,
) -> Result<Vec<T>> {
    let (all, add) = (Mutex::new(Vec::new()), &add);
    engine.gather(attempt, &|| -> Taker {
        let mut total = Total { own: Some(start()), all: &all };
        Box::new(move |gaps, watch| {
            // The whole of `total` must move into the closure, so that it is dropped with that.
            let total = &mut total;
            add(total.own.as_mut().expect("it is taken only when dropped"), gaps, watch)
        })
    })?;
    let totals = std::mem::take(&mut *lock(&all));
    Ok(totals)
}

/// Finds all the members on all threads, and then tells them in order from the listing's start.
pub fn list_gathered(engine: &dyn Visits, attempt: Attempt, listing: &mut Listing) -> Result<()> {
    let (problem, check_memory) = (attempt.problem()?, listing.check_memory);
    let (held, held_gaps) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let keep = |members: &mut Vec<Vec<u16>>, gaps: &[u16], watch: &Watch| {
        watch.tick(64 + 4 * gaps.len())?;
        check_memory(
            held.fetch_add(1, Relaxed) + 1,
            held_gaps.fetch_add(gaps.len(), Relaxed) + gaps.len(),
        )?;
        members.try_reserve(1)?;
        members.push(gaps.to_vec());
        Ok(())
    };
    let mut members =
        Vec::from_iter(gather(engine, attempt, Vec::new, keep)?.into_iter().flatten());
    let order = Backtrack::new(problem, attempt.options.instructions, attempt.watch);
    members.iter_mut().for_each(|gaps| gaps.sort_unstable());
    let place = |gaps: &[u16]| (problem.case_of(gaps), order.rank(gaps));
    if let Some(start) = listing.after.as_deref().map(place) {
        members.retain(|gaps| place(gaps) > start);
    }
    members.sort_by_cached_key(|gaps| place(gaps));
    members.into_iter().try_for_each(|gaps| listing.tell(&gaps))
}

/// The member whose gaps, in lexicographic order, make the least list.
pub fn smallest(engine: &dyn Visits, attempt: Attempt) -> Result<Option<Vec<u16>>> {
    let points = &attempt.problem()?.numbering.points;
    let list = |gaps: &[u16]| {
        let mut list: Vec<&[i64]> = gaps.iter().map(|&x| &points[x.into()]).collect();
        list.sort_unstable();
        list
    };
    let keep = |least: &mut Option<Vec<u16>>, gaps: &[u16], watch: &Watch| {
        if least.as_ref().is_none_or(|least| list(gaps) < list(least)) {
            *least = Some(gaps.to_vec());
        }
        watch.tick(8 * gaps.len())
    };
    let few = match engine.smallest_few(attempt)? {
        Some(few) => few,
        None => gather(engine, attempt, || None, keep)?.into_iter().flatten().collect(),
    };
    Ok(few.into_iter().min_by_key(|gaps| list(gaps)))
}
