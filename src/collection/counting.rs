//! The number of members, in all and by genus: which engine counts, and the second count.

use std::time::Duration;

use num_bigint::{BigInt, BigUint};
use num_integer::binomial;

use super::{existence, Collection};
use crate::count::terms::{is_worth_symmetries, Terms};
use crate::count::Counter;
use crate::error::{within_limits, Error, Result};
use crate::limits;
use crate::options::{Method, Options, Route};
use crate::orbits::Action;
use crate::pace::Progress;
use crate::problem::{Problem, Purpose};
use crate::request::scope::Scope;
use crate::symmetry::Symmetries;
use crate::walk::{self, Walker};
use crate::watch::Watch;

/// Symmetries that only save time are not worth a longer search.
const SYMMETRY_PATIENCE: Duration = Duration::from_millis(250);

/// What a search gets before a count is refused.
const LAST_SEARCH: Duration = Duration::from_secs(1);

fn exact(counts: Vec<u64>) -> Vec<BigUint> {
    counts.into_iter().map(BigUint::from).collect()
}

/// The weight of the value at j, when a polynomial of degree `degree` is taken from 0, …, `degree`
/// to `at`.
fn extrapolation(j: usize, degree: usize, at: usize) -> BigInt {
    let choose = |n: usize, k: usize| binomial(BigInt::from(n), k.into());
    (j..=degree).map(|k| choose(k, j) * choose(at, k) * [1, -1][(k - j) % 2]).sum()
}

impl Collection<'_> {
    fn own_symmetries(&self, scope: &Scope) -> Result<Option<Symmetries>> {
        let find = |watch: &Watch| within_limits(self.request.own_symmetries(scope, watch));
        Ok(self.watch.within(SYMMETRY_PATIENCE, find)?.flatten().flatten())
    }

    /// Symmetries of a problem with one large case, by which it can be counted sooner.
    pub(super) fn action_on(&self, problem: &Problem) -> Result<Option<Action>> {
        let is_plain = problem.orbits.is_none() && problem.has_one_case() && !problem.is_truncated;
        if !is_plain || !problem.cubes(self.options, self.watch)?.iter().any(is_worth_symmetries) {
            return Ok(None);
        }
        let mut scope = self.request.scope();
        scope.barred.clone_from(&problem.barred);
        let action =
            |symmetries| within_limits(Action::new(symmetries, &problem.numbering, self.watch));
        Ok(self.own_symmetries(&scope)?.map(action).transpose()?.flatten())
    }

    /// By genus, if the counter is graded; it must be unless the problem is genus-free.
    pub(super) fn count(&self, problem: &Problem, counter: &Counter) -> Result<Vec<BigUint>> {
        let (options, watch) = (self.options, self.watch);
        let terms = match self.action_on(problem)? {
            Some(action) => problem.terms_by_images(&action, options, watch)?,
            None if problem.is_truncated => Terms::plain(problem.cubes(options, watch)?),
            None => problem.terms(true, options, watch)?,
        };
        counter.sum(terms, problem.genera(), watch)
    }

    /// The counts by genus, if a search is the quick way to them.
    fn counts_if_thin(&self, problem: &Problem) -> Result<Option<Vec<u64>>> {
        let points = problem.numbering.len();
        let is_shard_of_orbits = problem.orbits.as_ref().is_some_and(|orbits| !orbits.is_whole());
        if !self.may_be_thin(problem) || is_shard_of_orbits {
            return Ok(None);
        }
        // From a thousand points on, the formulas cost more than thousands of members.
        let is_deep = points > 1024 && problem.most_genus > 256;
        self.census_if_few(
            problem,
            if is_deep { usize::MAX } else { existence::FEW.min(2 * points) },
        )
    }

    /// By genus if `graded`, and else in any number of entries. `counter` is made on first use, and
    /// may be kept for other shares of the same problem.
    pub(super) fn counts_of(
        &self,
        problem: &Problem,
        graded: bool,
        counter: &mut Option<Counter>,
    ) -> Result<Vec<BigUint>> {
        let (options, watch) = (self.options, self.watch);
        if let Some(bounded) = self.bounded(problem)? {
            return bounded.counts_by_genus().map(exact);
        } else if let Some(counts) = self.counts_if_thin(problem)? {
            return Ok(exact(counts));
        } else if options.method == Method::Walk && problem.orbits.is_some() {
            let counts = Walker::new(problem, options, watch).census(usize::MAX)?;
            return Ok(exact(counts.unwrap_or_default()));
        } else if options.method == Method::Walk {
            return walk::count_by_genus(problem, options, watch).map(exact);
        }
        let new = || Counter::new(graded || !problem.is_genus_free, options);
        let own = counter.take().map_or_else(new, Ok)?;
        match self.count(problem, counter.insert(own)) {
            // A search writes no formula, so it may still get through a thin problem.
            Err(refusal @ Error::Limit(_)) if options.method == Method::Automatic => {
                self.census_within(LAST_SEARCH, problem, usize::MAX)?.map(exact).ok_or(refusal)
            }
            counts => counts,
        }
    }

    /// The count is a polynomial in the size of each class of spare coordinates, of at most the
    /// degree `genus`. Its first values are counts on faces.
    fn counts_by_faces(
        &self,
        scope: &Scope,
        spare: &[Vec<usize>],
        genus: usize,
    ) -> Result<Vec<BigInt>> {
        let Some((class, others)) = spare.split_first() else {
            let problem =
                Problem::new(self.request, scope, Purpose::Members, self.options, self.watch)?;
            return Ok(self
                .counts_of(&problem, true, &mut None)?
                .into_iter()
                .map(Into::into)
                .collect());
        };
        let mut total = vec![BigInt::ZERO; genus + 1];
        // The largest face goes first, so that one past a limit is refused at once.
        for used in (0..=genus).rev() {
            let mut scope = scope.clone();
            scope.barred.push(class[used..].to_vec());
            let counts = self
                .in_stage(genus - used, genus + 1, |c| c.counts_by_faces(&scope, others, genus))?;
            let weight = extrapolation(used, genus, class.len());
            total.iter_mut().zip(counts).for_each(|(sum, count)| *sum += &weight * count);
        }
        Ok(total)
    }

    fn in_stage<T>(
        &self,
        stage: usize,
        stages: usize,
        work: impl FnOnce(Collection) -> Result<T>,
    ) -> Result<T> {
        let observer = |own: Progress| self.watch.report(own.in_stage(stage, stages)).is_err();
        self.watch.report(Progress::default().in_stage(stage, stages))?;
        work(Collection { watch: &Watch::new(&observer), ..*self })
    }

    /// As `counts_of`, for the whole collection.
    pub(super) fn counts(&self, graded: bool) -> Result<Vec<BigUint>> {
        let scope = self.request.scope();
        let is_plain = !scope.is_up_to_symmetry && scope.bounds.are_none();
        if is_plain && scope.has_high_dimension() && self.options.method != Method::Walk {
            let symmetries = self.own_symmetries(&scope)?;
            let spare = symmetries.map_or(Vec::new(), |group| scope.spare_coordinates(&group));
            if let (Some(genus), true) = (scope.most_genus, self.require_finite()?) {
                let counts = self.counts_by_faces(&scope, &spare, genus)?.into_iter();
                return Ok(counts.map(|count| count.try_into().expect("a count")).collect());
            }
        }
        self.counts_of(&self.problem()?, graded, &mut None)
    }

    /// With the option `verify`, counts once by each route, and fails if the two differ.
    pub(super) fn verified(
        &self,
        count: impl Fn(Collection) -> Result<Vec<BigUint>>,
    ) -> Result<Vec<BigUint>> {
        if !self.options.verify {
            return count(*self);
        }
        let first = self.in_stage(0, 2, &count)?;
        let options = &Options { route: Route::Second, method: Method::Count, ..*self.options };
        let second = Collection { options, ..*self }.in_stage(1, 2, &count)?;
        if first != second {
            return Err(Error::Disagreement(format!("{first:?} and {second:?}")));
        }
        Ok(first)
    }

    /// The number of entries in a list of counts by genus, if the user's bound fixes it.
    pub(super) fn stated_genera(&self) -> Result<Option<usize>> {
        let bound = self.request.scope().most_genus;
        limits::COUNTED_GENERA.check(bound.unwrap_or(0)).map(|()| bound.map(|genus| genus + 1))
    }

    /// From genus 0 up to the bound that was given, or else up to the largest genus of a member.
    pub(super) fn up_to_stated_genus(&self, mut counts: Vec<BigUint>) -> Result<Vec<BigUint>> {
        let last = counts.iter().rposition(|count| *count != BigUint::ZERO);
        counts.resize(
            self.stated_genera()?.unwrap_or(last.map_or(0, |last| last + 1)),
            BigUint::ZERO,
        );
        Ok(counts)
    }

    pub fn sizes_by_genus(&self) -> Result<Vec<BigUint>> {
        self.stated_genera()?;
        self.verified(|collection| collection.up_to_stated_genus(collection.counts(true)?))
    }

    pub fn size(&self) -> Result<BigUint> {
        let size = |collection: Collection| Ok(vec![collection.counts(false)?.into_iter().sum()]);
        Ok(self.verified(size)?.into_iter().sum())
    }
}
