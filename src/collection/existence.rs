//! Questions that need only the first members: whether there is one, which, and whether there are
//! more than so many.

use super::sets::{Lexicon, Sets};
use super::Collection;
use crate::algebra::cone::points::Points;
use crate::algebra::invariant::Invariant;
use crate::algebra::semigroup::Semigroup;
use crate::attempt::Attempt;
use crate::family::condition::{denial, of_genus};
use crate::family::finite::Extent;
use crate::family::request::Request;
use crate::plan::{agreed, effort, Engine, Plan, Question, Solution};
use crate::problem::{Problem, Purpose};
use crate::runtime::error::{within_limits, Error, Result};
use crate::runtime::limits;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;
use crate::statement::Statement;

fn points_of(problem: &Problem, labels: &[u16]) -> Result<Points> {
    let points = &problem.numbering.points;
    Points::collect(points.dimension(), labels.iter().map(|&x| &points[x.into()]))?.sorted()
}

impl Collection<'_> {
    pub(super) fn of_genus(&self, genus: usize) -> Result<Request> {
        limits::COLLECTION_GENUS.check(genus)?;
        Ok(self.request.and(of_genus(&self.request.cone, genus)?))
    }

    /// The first member of the least genus, from `least` on, that has one.
    pub(super) fn first_by_genus(&self, least: usize) -> Result<Option<Points>> {
        let (most, doubt) = match self.extent()? {
            Extent::Empty => return Ok(None),
            Extent::Finite(most) => (most, None),
            Extent::Infinite(_) => (usize::MAX, None),
            Extent::Undecided(error) => (usize::MAX, Some(error)),
        };
        let first_among =
            |genera: std::ops::RangeInclusive<usize>, options: &Options, watch: &Watch| {
                let first =
                    |genus| Collection { request: &self.of_genus(genus)?, options, watch }.first();
                genera.filter_map(|genus| first(genus).transpose()).next().transpose()
            };
        let least = least.max(self.request.scope().genus_floor(self.watch)?);
        let Some(doubt) = doubt else { return first_among(least..=most, self.options, self.watch) };
        let reach = 2 * least + effort::BARREN_GENERA + 1;
        if let Some(first) = first_among(least..=reach, self.options, self.watch)? {
            return Ok(Some(first));
        }
        let options = &Options { threads: 1, ..*self.options };
        let further = |watch: &Watch| first_among(reach + 1..=most, options, watch);
        within_limits(self.watch.within(effort::LAST_RESORT, further))?.flatten().ok_or(doubt)
    }

    /// With the plan for the first member, on the problem of any other.
    pub(super) fn first_of(&self, solution: &Solution) -> Result<Option<Vec<u16>>> {
        let way = self.planner().way(&solution.problem, Question::First);
        way.follow(self.options, self.watch, &mut solution.taker(|attempt| attempt.first()))
    }

    /// The first member of a finite collection; or any, if the possible gaps exceed the limits.
    fn first(&self) -> Result<Option<Points>> {
        let first = |solution: Solution| {
            self.first_of(&solution)?
                .map(|labels| points_of(&solution.problem, &labels))
                .transpose()
        };
        let refusal = match self.solution(Question::First) {
            Err(refusal @ Error::Limit(_)) => refusal,
            solution => return first(solution?),
        };
        let few = self.request.scope().least_genus.saturating_mul(2).saturating_add(64);
        for points in [few, usize::MAX] {
            if let Some(member) =
                first(self.planner().solution(Question::First, Purpose::Witness(points))?)?
            {
                return Ok(Some(member));
            }
        }
        Err(refusal)
    }

    pub fn representative(&self) -> Result<Option<Points>> {
        match self.extent()? {
            Extent::Empty | Extent::Finite(_) => self.first(),
            _ => self.first_by_genus(0),
        }
    }

    /// The first member of which the statement is false.
    pub fn counterexample(&self, text: &str) -> Result<Option<Points>> {
        let (Collection { request, watch, .. }, scope) = (*self, self.request.scope());
        let is_kept = |statement: &Statement| {
            if !scope.is_up_to_symmetry {
                return Ok(true);
            }
            let symmetries = scope.symmetries(watch)?;
            for symmetry in symmetries.each(watch) {
                if !statement.is_kept_by(&request.cone, &symmetry)? {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        let others = Collection {
            request: &request.and(denial(&request.cone, text, is_kept, watch)?),
            ..*self
        };
        let found = if self.comes_whole()? { others.first()? } else { others.first_by_genus(0)? };
        // A second route tests the member on its own, or counts that there is none.
        if let Some(options) = self.planner().routes().get(1) {
            let second = Collection { options, ..others };
            let exists = match &found {
                Some(gaps) => second.contains(&Semigroup::by_gaps(&request.cone, gaps, watch)?)?,
                None => second.size()? > 0u8.into(),
            };
            agreed(found.is_some(), exists)?;
        }
        self.confirmed_counterexample(text, others.request, found)
    }

    pub fn is_empty(&self) -> Result<bool> {
        match self.extent()? {
            Extent::Infinite(_) => Ok(false),
            Extent::Finite(_) if self.exceeds_at_a_glance(0)? => Ok(false),
            _ => Ok(self.representative()?.is_none()),
        }
    }

    /// Whether some share of the collection soon shows more than `bound` members.
    fn exceeds_at_a_glance(&self, bound: u64) -> Result<bool> {
        for share in self.planner().glances(bound)? {
            let glance = |watch: &Watch| {
                let own = Collection { watch, ..*self };
                let solution = own.planner().solution(Question::Exceeds, share)?;
                own.follow(&solution, |attempt| attempt.exceeds(bound))
            };
            if within_limits(self.watch.within(effort::GLANCE, glance))? == Some(Some(true)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The member of least genus whose gaps, in lexicographic order, make the least list.
    pub fn smallest(&self) -> Result<Option<Points>> {
        let is_finite = matches!(self.extent()?, Extent::Finite(_));
        if is_finite && self.first()?.is_none() {
            return Ok(None);
        }
        let Some(first) = self.first_by_genus(0)? else { return Ok(None) };
        let level = Collection { request: &self.of_genus(first.len())?, ..*self };
        let solution = level.solution(Question::Stream)?;
        let firsts = level.follow(&solution, |attempt| attempt.lexicographic_firsts().map(Some))?;
        let lists: Result<Vec<Points>> =
            firsts.iter().map(|gaps| points_of(&solution.problem, gaps)).collect();
        Ok(lists?.into_iter().min_by(|x, y| x.iter().cmp(y.iter())))
    }

    /// The first member whose invariant is less than `bound`, or no set.
    pub fn first_below(&self, invariant: Invariant, bound: i64) -> Result<Sets> {
        let solution = self.solution(Question::Below(invariant, bound))?;
        self.confirm_statements(&[])?;
        let found =
            self.follow_and_check(&solution, |attempt| attempt.first_below(invariant, bound))?;
        Lexicon::new(&solution.problem.numbering.points)?.sets(found, self.watch)
    }

    /// Whether there are more than `bound` members. It counts little more than that many.
    pub fn exceeds(&self, bound: u64) -> Result<bool> {
        if !self.is_finite()? || self.exceeds_at_a_glance(bound)? {
            return Ok(true);
        }
        match self.planner().plan(Question::Exceeds)? {
            Plan::Solve(solution) => self.follow(&solution, |attempt| attempt.exceeds(bound)),
            Plan::Sum(faces) => {
                let largest = Collection { request: &faces[0].1, ..*self };
                Ok(largest.exceeds(bound)? || self.size()? > bound.into())
            }
        }
    }

    /// Fails if a loop through all the members is known to be too long.
    pub fn require_visitable(&self) -> Result<()> {
        let solution = self.solution(Question::Loop)?;
        self.follow(&solution, |attempt: Attempt| match attempt.step.engine {
            Engine::Backtrack => Ok(attempt.census()?.map(drop)),
            Engine::Count => attempt.require_few_members().map(Some),
            _ => Ok(Some(())),
        })
    }
}
