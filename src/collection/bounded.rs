//! The questions, for a problem with a bound on a Wilf or Eliahou number.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::existence::{lesser, points_of};
use super::listing::{stopped, Allowance};
use super::Collection;
use crate::bounded::{Counters, Search};
use crate::cone::points::Points;
use crate::error::{require, Error, Result};
use crate::options::Route;
use crate::problem::Problem;
use crate::request::bounds::Number;
use crate::request::invariant::Invariant;
use crate::walk::evaluator::{evaluator, Evaluator};
use crate::walk::invariants::Tables;

/// A stream is searched in batches that grow as those of GAP's iterators do, so that none of these
/// makes it search further than is needed.
const FIRST_BATCH: usize = 16;
const MOST_BATCH_GAPS: usize = 1 << 20;

/// A collection with its problem, which the bounded search is to solve.
pub(super) struct Bounded<'a> {
    collection: &'a Collection<'a>,
    problem: &'a Problem,
    pub search: Search<'a>,
}

impl Collection<'_> {
    /// `None` for a problem of the walk and the count.
    pub(super) fn bounded<'a>(&'a self, problem: &'a Problem) -> Result<Option<Bounded<'a>>> {
        if problem.bounds.are_none() {
            return Ok(None);
        }
        let search = Search::new(problem, self.options, self.watch)?;
        Ok(Some(Bounded { collection: self, problem, search }))
    }

    /// What the search for all the members opens and drops.
    pub fn search_counters(&self) -> Result<Counters> {
        let keys = "maxWilf, maxGeneralizedWilf or maxEliahou";
        require!(self.request.is_bounded(), "<F> must have one of the keys {keys}");
        match self.bounded(&self.problem()?)? {
            Some(bounded) => Ok(bounded.search.count_by_genus(self.watch)?.1),
            None => Ok(Counters::default()),
        }
    }
}

impl Bounded<'_> {
    pub fn counts_by_genus(&self) -> Result<Vec<u64>> {
        let Collection { options, watch, .. } = *self.collection;
        if options.route == Route::First {
            return Ok(self.search.count_by_genus(watch)?.0);
        }
        // The second route prunes by looser bounds, and finds the numbers as the walk does.
        let invariant = |(number, _)| match number {
            Number::Wilf => Invariant::Wilf,
            Number::GeneralizedWilf => Invariant::GeneralizedWilf,
            Number::Eliahou => Invariant::Eliahou,
        };
        let bounds = self.problem.bounds;
        let wanted: Vec<Invariant> = bounds.each().map(invariant).collect();
        let (tables, genera) =
            (Tables::new(self.problem, &wanted, watch)?, self.problem.most_genus + 1);
        let start = || (evaluator(&tables, &wanted, options.instructions), vec![0; genera]);
        let count = |(values, counts): &mut (Evaluator, Vec<u64>), gaps: &[u16]| {
            let is_member = values(gaps)?.iter().zip(bounds.each()).all(|(&n, bound)| n <= bound.1);
            counts[gaps.len()] += u64::from(is_member);
            Ok(())
        };
        let search = Search::within(self.problem, bounds.loosened(), options, watch)?;
        let shares = search.gather(watch, start, count)?.0;
        Ok((0..genera).map(|genus| shares.iter().map(|share| share.1[genus]).sum()).collect())
    }

    pub fn first(&self) -> Result<Option<Vec<u16>>> {
        Ok(self.search.first(None, Some(1), &|_| Ok(()), self.collection.watch)?.pop())
    }

    pub fn exceeds(&self, bound: u64) -> Result<bool> {
        let seen = AtomicU64::new(0);
        let count = |_: &mut (), _: &[u16]| {
            (seen.fetch_add(1, Relaxed) < bound).then_some(()).ok_or(Error::Enough)
        };
        stopped(self.search.gather(self.collection.watch, || (), count).map(drop))
    }

    /// The gaps that make the lexicographically least list.
    pub fn least_gaps(&self) -> Result<Option<Points>> {
        let problem = self.problem;
        let keep = |least: &mut Option<Points>, labels: &[u16]| {
            points_of(problem, labels).map(|gaps| *least = lesser(least.take(), gaps))
        };
        let (shares, _) = self.search.gather(self.collection.watch, || None, keep)?;
        Ok(shares.into_iter().flatten().fold(None, lesser))
    }

    /// Fails as soon as the members found would not fit.
    pub fn members(&self, allowance: &Allowance) -> Result<Vec<Vec<u16>>> {
        let (members, gaps) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let pay = |genus| {
            let (members, gaps) = (members.fetch_add(1, Relaxed), gaps.fetch_add(genus, Relaxed));
            Allowance(allowance.0).spend(members + 1, gaps + genus)
        };
        self.search.first(None, None, &pay, self.collection.watch)
    }

    /// Visits in order, on this thread, the members or those that follow `after`.
    pub fn stream(
        &self,
        after: Option<&[u16]>,
        visit: &mut dyn FnMut(&[u16]) -> Result<()>,
    ) -> Result<()> {
        let (mut after, watch) = (after.map(<[u16]>::to_vec), self.collection.watch);
        let mut size = FIRST_BATCH;
        loop {
            let mut batch = self.search.first(after.as_deref(), Some(size), &|_| Ok(()), watch)?;
            for gaps in &batch {
                watch.tick(16 + gaps.len())?;
                visit(gaps)?;
            }
            if batch.len() < size {
                return Ok(());
            }
            after = batch.pop();
            size = (4 * size).min(MOST_BATCH_GAPS / (self.problem.most_genus + 32));
        }
    }
}
