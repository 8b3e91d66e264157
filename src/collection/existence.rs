//! Questions that need only the first members: whether there is one, which, and whether there are
//! more than so many.

use super::sets::Sets;
use super::Collection;
use crate::algebra::cone::points::Points;
use crate::algebra::invariant::{Invariant, Source};
use crate::algebra::semigroup::Semigroup;
use crate::engine::question::Question;
use crate::engine::subject::Subject;
use crate::family::condition::{at_most, denial, of_genus};
use crate::family::finite::Extent;
use crate::family::request::Request;
use crate::plan::{agreed, answers, effort, require_loop_to_end, Plan};
use crate::problem::{Problem, Purpose};
use crate::runtime::error::{within_limits, Error, Result};
use crate::runtime::limits;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;
use crate::statement::Statement;

/// Every invariant of a member is far nearer to 0 than this, so a bound can be moved here.
const FAR: i64 = 1 << 50;

impl Collection<'_> {
    /// The request for the members with this genus.
    pub(super) fn of_genus(&self, genus: usize) -> Result<Request> {
        limits::COLLECTION_GENUS.check(genus)?;
        Ok(self.request.and(of_genus(&self.request.cone, genus)?))
    }

    /// The first member of the least genus, from `least` on, that has one.
    pub(super) fn first_by_genus(&self, least: usize) -> Result<Option<Points>> {
        let (most, doubt) = match self.extent()? {
            Extent::Empty => return Ok(None),
            Extent::Finite(most) if most <= limits::COLLECTION_GENUS.most => (most, None),
            // The conditions bound the gaps and not their number, so the problem must tell.
            Extent::Finite(most) => {
                let genus = self.subject()?.problem(self.options, self.watch).map(|x| x.most_genus);
                (within_limits(genus)?.unwrap_or(most), None)
            }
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

    /// The first member of a subject.
    fn first_of(&self, subject: &Subject) -> Result<Option<Points>> {
        let attempt = self.planner().attempt(subject);
        answers::first(attempt)?.map(|labels| attempt.problem()?.points_of(&labels)).transpose()
    }

    /// The first member of a finite collection; or any, if the possible gaps exceed the limits.
    fn first(&self) -> Result<Option<Points>> {
        let subject = self.subject()?;
        let refusal = match subject.problem(self.options, self.watch) {
            Err(refusal @ Error::Limit(_)) => refusal,
            problem => return problem.and_then(|_| self.first_of(&subject)),
        };
        let few = self.request.scope().least_genus.saturating_mul(2).saturating_add(64);
        for points in [few, usize::MAX] {
            if let Some(member) =
                self.first_of(&self.planner().subject(Purpose::Witness(points))?)?
            {
                return Ok(Some(member));
            }
        }
        Err(refusal)
    }

    /// The first member, or `None` if the collection is empty.
    pub fn representative(&self) -> Result<Option<Points>> {
        if self.comes_whole()? {
            self.first()
        } else {
            self.first_by_genus(0)
        }
    }

    /// The request for the members of which a statement is false.
    fn denying(&self, text: &str) -> Result<Request> {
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
        Ok(request.and(denial(&request.cone, text, is_kept, watch)?))
    }

    /// The first member of which the statement is false.
    pub fn counterexample(&self, text: &str) -> Result<Option<Points>> {
        let others = Collection { request: &self.denying(text)?, ..*self };
        let found = if self.comes_whole()? { others.first()? } else { others.first_by_genus(0)? };
        if let Some(gaps) = found.as_ref().filter(|_| self.options.verify) {
            // This test reads the semigroup by itself, and so shares no clause with the search.
            let member = Semigroup::by_gaps(&self.request.cone, gaps, self.watch)?;
            agreed(true, others.contains(&member)?)?;
        }
        self.confirmed_counterexample(text, others.request, found)
    }

    pub fn is_empty(&self) -> Result<bool> {
        match self.extent()? {
            Extent::Infinite(_) => Ok(false),
            Extent::Finite(_) if self.exceeds_at_a_glance(0)? => Ok(false),
            Extent::Empty | Extent::Finite(_) => Ok(self.first()?.is_none()),
            Extent::Undecided(_) => Ok(self.first_by_genus(0)?.is_none()),
        }
    }

    /// Whether some subset of the collection soon shows more than `bound` members.
    fn exceeds_at_a_glance(&self, bound: u64) -> Result<bool> {
        for subset in self.planner().glances(bound)? {
            let glance = |watch: &Watch| {
                let own = Collection { watch, ..*self };
                answers::exceeds(
                    own.planner().attempt(&own.planner().subject_in_any_order(subset)?),
                    bound,
                )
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
        let subject = level.subject()?;
        let attempt = level.planner().attempt(&subject);
        answers::smallest(attempt)?.map(|labels| attempt.problem()?.points_of(&labels)).transpose()
    }

    /// The request for the members whose invariant is less than `bound`. The collection must be finite.
    pub fn below(&self, invariant: Invariant, bound: i64) -> Result<Request> {
        let (cone, bound) = (&self.request.cone, bound.clamp(-FAR, FAR));
        invariant.require_defined_in(cone)?;
        self.request.require_finite(self.watch)?;
        // The Wilf number is undefined where infinitely many points precede a gap. That is an error
        // only once a member has such a gap, and so it must then be tested on each member.
        let is_defined = || {
            let is_near = |x: &[i64]| cone.require_finitely_many_before(x).is_ok();
            let has_near_gaps = |problem: Problem| problem.numbering.points.iter().all(is_near);
            Result::Ok(cone.rays().iter().all(is_near) || has_near_gaps(self.problem()?))
        };
        match invariant.facts().source == Source::Search {
            true if invariant != Invariant::Wilf || is_defined()? => {
                Ok(self.request.and(at_most(cone, invariant, bound - 1)?))
            }
            _ => self.denying(&format!("{} >= {bound}", invariant.name())),
        }
    }

    /// The first member whose invariant is less than `bound`, or no set.
    pub fn first_below(&self, invariant: Invariant, bound: i64) -> Result<Sets> {
        let below = Collection { request: &self.below(invariant, bound)?, ..*self };
        self.confirm_statements(&[])?;
        let mut sets = Sets::new(&Points::new(self.request.cone.dimension()))?;
        below.first_of(&below.subject()?)?.iter().try_for_each(|gaps| sets.push(gaps))?;
        Ok(sets)
    }

    /// Whether there are more than `bound` members. It counts little more than that many.
    pub fn exceeds(&self, bound: u64) -> Result<bool> {
        if !self.is_finite()? || self.exceeds_at_a_glance(bound)? {
            return Ok(true);
        }
        match self.planner().plan(Question::Exceeds(bound))? {
            Plan::Whole(subject) => answers::exceeds(self.planner().attempt(&subject), bound),
            Plan::Sum(faces) => {
                let largest = Collection { request: &faces[0].1, ..*self };
                Ok(largest.exceeds(bound)? || self.size()? > bound.into())
            }
        }
    }

    /// Fails if a loop through all the members is known to be too long.
    pub fn require_visitable(&self) -> Result<()> {
        require_loop_to_end(self.planner().attempt(&self.subject()?))
    }
}
