//! Questions that need only the first members: whether there is one, which, and whether there are
//! more than so many.

use std::time::Duration;

use num_bigint::BigUint;

use super::listing::stopped;
use super::survey::Sorter;
use super::Collection;
use crate::case::State;
use crate::clauses::cube::Cutter;
use crate::condition::of_genus;
use crate::cone::points::Points;
use crate::count::Counter;
use crate::error::{within_limits, Error, Result};
use crate::finite::Extent;
use crate::limits;
use crate::options::Method;
use crate::problem::{Problem, Purpose};
use crate::walk::backtrack::Backtrack;
use crate::walk::{Manner, Walker};
use crate::watch::Watch;

/// Where finiteness is undecided, so many genera in a row without a member end the search.
const BARREN_GENERA: usize = 40;
/// Up to this many members, a search is quicker than setting up a count.
pub const FEW: usize = 2048;
const FIRST_TURN: Duration = Duration::from_millis(40);

/// The gaps of the first member that `visit` meets.
fn first_met(visit: impl FnOnce(&mut Sorter) -> Result<()>) -> Result<Option<Vec<u16>>> {
    let mut first = None;
    let mut keep = |gaps: &[u16]| {
        first = Some(gaps.to_vec());
        Err(Error::Enough)
    };
    stopped(visit(&mut Sorter::new(&mut keep)))?;
    Ok(first)
}

pub(super) fn points_of(problem: &Problem, labels: &[u16]) -> Result<Points> {
    let points = &problem.numbering.points;
    Points::collect(points.dimension(), labels.iter().map(|&x| &points[x.into()]))?.sorted()
}

/// Of two gap sets, the one that makes the lexicographically lesser list.
pub(super) fn lesser(least: Option<Points>, gaps: Points) -> Option<Points> {
    least.filter(|least| least.iter().lt(gaps.iter())).or(Some(gaps))
}

impl Collection<'_> {
    /// Calls `found` on the collection's members of each genus from `least` on, until it has a value.
    /// `found` also says whether there was a member.
    pub(super) fn genus_by_genus<T>(
        &self,
        least: usize,
        mut found: impl FnMut(Collection) -> Result<(bool, Option<T>)>,
    ) -> Result<Option<T>> {
        let scope = self.request.scope();
        let (most, doubt) = match self.extent()? {
            Extent::Empty => return Ok(None),
            Extent::Finite(most) => (most, None),
            Extent::Infinite(_) => (usize::MAX, None),
            Extent::Undecided(error) => (usize::MAX, Some(error)),
        };
        let first = least.max(scope.genus_floor(self.watch)?);
        let mut hopeful = first;
        for genus in first..=most {
            limits::COLLECTION_GENUS.check(genus)?;
            let request = self.request.and(of_genus(&self.request.cone, genus)?);
            match (found(Collection { request: &request, ..*self })?, &doubt) {
                ((_, Some(value)), _) => return Ok(Some(value)),
                ((true, None), _) => hopeful = genus,
                (_, Some(error)) if genus > 2 * hopeful + BARREN_GENERA => {
                    return Err(error.clone())
                }
                _ => {}
            }
        }
        Ok(None)
    }

    /// The gaps of the first member. Each engine has dead ends that another sees at once, so they
    /// take ever longer turns; the count can tell only that there is no member.
    pub(super) fn first_of(&self, problem: &Problem) -> Result<Option<Vec<u16>>> {
        if let Some(bounded) = self.bounded(problem)? {
            return bounded.first();
        }
        let walk = |manner, watch: &Watch| {
            let mut walker = Walker::new(problem, self.options, watch).by(manner);
            first_met(|visitor| walker.visit_all(None, visitor))
        };
        let mut may_be_empty = self.options.method != Method::Walk;
        let mut has_formula = true;
        let mut turn = FIRST_TURN;
        loop {
            if let Some(first) = self.watch.within(turn, |watch| walk(Manner::Backtrack, watch))? {
                return Ok(first);
            }
            let by_formula = |watch: &Watch| walk(Manner::Cubes, watch);
            match has_formula.then(|| self.watch.within(turn, by_formula)) {
                Some(Ok(Some(first))) => return Ok(first),
                Some(Err(Error::Limit(_))) => has_formula = false,
                Some(Err(error)) => return Err(error),
                _ => {}
            }
            let count = |watch: &Watch| {
                let counter = Counter::new(!problem.is_genus_free, self.options)?;
                Ok(Collection { watch, ..*self }.count(problem, &counter)?.iter().sum::<BigUint>())
            };
            match (has_formula && may_be_empty).then(|| self.watch.within(turn, count)) {
                Some(Ok(Some(size))) if size == BigUint::ZERO => return Ok(None),
                Some(Ok(Some(_)) | Err(Error::Limit(_))) => may_be_empty = false,
                Some(Err(error)) => return Err(error),
                _ => {}
            }
            turn = turn.saturating_mul(2);
        }
    }

    /// The first member of a finite collection; or any, if the possible gaps pass the limits.
    fn first_of_finite(&self) -> Result<Option<Points>> {
        let first = |problem: Problem| {
            self.first_of(&problem)?.map(|labels| points_of(&problem, &labels)).transpose()
        };
        let refusal = match self.problem() {
            Err(refusal @ Error::Limit(_)) => refusal,
            problem => return first(problem?),
        };
        let few = self.request.scope().least_genus.saturating_mul(2).saturating_add(64);
        for points in [few, usize::MAX] {
            if let Some(member) = first(self.problem_for(Purpose::Witness(points))?)? {
                return Ok(Some(member));
            }
        }
        Err(refusal)
    }

    pub fn representative(&self) -> Result<Option<Points>> {
        match self.extent()? {
            Extent::Empty | Extent::Finite(_) => self.first_of_finite(),
            _ => self.genus_by_genus(0, |level| Ok((false, level.first_of_finite()?))),
        }
    }

    pub fn is_empty(&self) -> Result<bool> {
        match self.extent()? {
            Extent::Infinite(_) => Ok(false),
            Extent::Finite(_)
                if self.options.method == Method::Count && !self.request.is_bounded() =>
            {
                Ok(self.size()? == BigUint::ZERO)
            }
            Extent::Finite(most) if self.low_members_exceed(0, most)? => Ok(false),
            _ => Ok(self.representative()?.is_none()),
        }
    }

    /// Whether a short search among the first points shows more than `bound` members. That saves
    /// writing all the clauses of a generous bound on the genus, which is `most`.
    fn low_members_exceed(&self, bound: usize, most: usize) -> Result<bool> {
        let scope = self.request.scope();
        if scope.most_genus.is_none()
            || !self.request.shards.is_empty()
            || self.request.is_bounded()
        {
            return Ok(false);
        }
        let Some(floor) = within_limits(scope.genus_floor(self.watch))? else { return Ok(false) };
        let sizes = std::iter::successors(Some(2 * floor + 64), |points| points.checked_mul(4));
        for points in sizes.take(3).take_while(|&points| points < most) {
            let census = |watch: &Watch| {
                let problem =
                    Collection { watch, ..*self }.problem_for(Purpose::Witness(points))?;
                Walker::new(&problem, self.options, watch).by(Manner::Backtrack).census(bound)
            };
            if let Some(Some(None)) = within_limits(self.watch.within(2 * FIRST_TURN, census))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The member of least genus whose gaps, in lexicographic order, make the least list.
    pub fn smallest(&self) -> Result<Option<Points>> {
        if self.representative()?.is_none() {
            return Ok(None);
        }
        self.genus_by_genus(0, |level| {
            let problem = level.problem()?;
            if let Some(bounded) = level.bounded(&problem)? {
                return Ok((true, bounded.least_gaps()?));
            }
            let mut least: Option<Points> = None;
            if level.first_of(&problem)?.is_none() {
                return Ok((false, least));
            }
            let search =
                Backtrack::new(&problem, self.options.instructions, self.watch).lexicographic();
            for index in 0..problem.case_count() {
                let Some(case) = problem.case(index, self.watch)? else { continue };
                if let Some(first) = first_met(|visitor| search.visit(case, None, visitor))? {
                    least = lesser(least, points_of(&problem, &first)?);
                }
            }
            Ok((true, least))
        })
    }

    /// The counts by genus, unless there are more than `most` members or a search does not find
    /// them soon.
    pub(super) fn census_if_few(&self, problem: &Problem, most: usize) -> Result<Option<Vec<u64>>> {
        // About what it takes to write the formulas, which is the least that a count would.
        let size = problem.numbering.splitting_count().saturating_mul(problem.case_count());
        let patience =
            Duration::from_millis(100) + Duration::from_nanos(size.saturating_mul(20) as u64);
        self.census_within(patience, problem, most)
    }

    /// Whether `census_if_few` is worth a try. A formula of one word is counted at once.
    pub(super) fn may_be_thin(&self, problem: &Problem) -> bool {
        self.options.method == Method::Automatic && problem.numbering.len() > 64
    }

    pub(super) fn census_within(
        &self,
        patience: Duration,
        problem: &Problem,
        most: usize,
    ) -> Result<Option<Vec<u64>>> {
        let census = |watch: &Watch| {
            let walker = Walker::new(problem, self.options, watch).by(Manner::Backtrack);
            walker.census(most)
        };
        Ok(self.watch.within(patience, census)?.flatten())
    }

    /// Whether there are more than `bound` members. It counts little more than that many.
    pub fn exceeds(&self, bound: u64) -> Result<bool> {
        match self.extent()? {
            Extent::Infinite(_) => return Ok(true),
            Extent::Undecided(error) => return Err(error),
            Extent::Finite(most)
                if bound < FEW as u64 && self.low_members_exceed(bound as usize, most)? =>
            {
                return Ok(true)
            }
            _ => {}
        }
        let scope = self.request.scope();
        let mut problem = match self.problem() {
            Err(Error::Limit(_)) if scope.has_high_dimension() => {
                return Ok(self.size()? > bound.into())
            }
            problem => problem?,
        };
        if let Some(bounded) = self.bounded(&problem)? {
            return bounded.exceeds(bound);
        }
        let few = FEW.min(usize::try_from(bound).unwrap_or(FEW));
        if let Some(counts) = self.census_if_few(&problem, few)? {
            return Ok(counts.iter().sum::<u64>() > bound);
        }
        let Some(orbits) = problem.orbits.take() else {
            return self.solutions_exceed(&problem, bound.into());
        };
        // No orbit is larger than the group.
        let plenty = orbits.action.symmetries.order() * bound;
        Ok(orbits.is_whole() && self.solutions_exceed(&problem, plenty)?
            || self.size()? > bound.into())
    }

    fn solutions_exceed(&self, problem: &Problem, bound: BigUint) -> Result<bool> {
        let Some(first) = self.first_of(problem)? else { return Ok(false) };
        let counter = Counter::new(true, self.options)?;
        let mut cutter = Cutter::new(self.options.instructions);
        let mut total = BigUint::ZERO;
        let first_case = problem.case_of(&first).expect("a member is in a case");
        for index in first_case..problem.case_count() {
            let Some(case) = problem.case(index, self.watch)? else { continue };
            // Ever larger shares of the first case: those that agree with its first member up to
            // all but so many of its gaps.
            let mut freed = if index == first_case { 2 } else { first.len() };
            loop {
                let mut share = case.clone();
                let kept = &first[..first.len().saturating_sub(freed)];
                share.states[..kept.last().map_or(0, |&x| x.into())].fill(State::Element);
                kept.iter().for_each(|&x| share.states[usize::from(x)] = State::Gap);
                let cubes = Vec::from_iter(problem.cube_of(&share, &mut cutter, self.watch)?);
                let counts = counter.each(cubes, problem.genera(), self.watch)?;
                let size: BigUint = counts.iter().flatten().sum();
                if &total + &size > bound {
                    return Ok(true);
                } else if kept.is_empty() {
                    total += size;
                    break;
                }
                freed += freed / 2;
            }
        }
        Ok(false)
    }
}
