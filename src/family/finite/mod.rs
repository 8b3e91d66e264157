//! Decides whether a collection is empty, finite or infinite, where that can be done. Section 8 of
//! doc/method.md has the proofs.
//!
//! [`Request::extent`] gives the answer as an [`Extent`], and tries the cheap reasons first. A
//! bound on the genus or on the possible gaps makes a collection finite. So do required elements
//! that generate a C-semigroup, since only finitely many semigroups contain that one. For a
//! multiplicity with a set P, [`paths`] gives a complete answer.
//!
//! To show that a collection is infinite, [`local`] finds a few elements that meet what the
//! conditions say about named points. Each condition is then asked whether it holds for the sums of
//! these together with all the points from a large degree on.
//!
//! Where none of this decides, the same is tried on the [restated](super::restate) request. If that
//! fails too, the user is asked for a bound.

mod local;
mod paths;

pub use local::with_summands;
pub use paths::Extent;

use crate::algebra::cone::points::{add, content, is_on_line, Point, Points};
use crate::algebra::invariant::Invariant::{Frobenius, Multiplicity};
use crate::algebra::semigroup::cofinite::defective_ray;
use crate::clauses::UNBOUNDED;
use crate::family::request::condition::Far;
use crate::family::request::scope::Scope;
use crate::family::request::{Origin, Request};
use crate::runtime::error::{within_limits, Error, Result};
use crate::runtime::limits;
use crate::runtime::watch::Watch;
use paths::Paths;

/// The reason that is given for an infinite collection when there is no more particular one.
const NO_BOUND: &str = "nothing bounds the genus or the Frobenius element";
/// At most this many points of P are tried as a step that all the elements can take.
const MOST_TRIED_STEPS: usize = 8;

impl Scope {
    /// Gives the paths of each set P, or those without steps if there is no such set.
    fn paths(&self) -> impl Iterator<Item = Paths<'_>> {
        let steps = self.steps.iter().map(Some).chain(self.steps.is_empty().then_some(None));
        steps.map(|steps| Paths { cone: &self.cone, steps })
    }

    /// Finds the extent that the multiplicity has with the first set P that bounds it, and with no
    /// other condition.
    pub fn extent_by_multiplicity(&self, watch: &Watch) -> Result<Extent> {
        let mut extent = Extent::Infinite(NO_BOUND.into());
        for (m, paths) in self.multiplicity.iter().flat_map(|m| self.paths().map(move |p| (m, p))) {
            if matches!(extent, Extent::Infinite(_)) {
                extent = paths.with_multiplicity(m, watch)?;
            }
        }
        Ok(extent)
    }

    /// Lists the required elements, and those that they lead to where only one step stays in the
    /// cone.
    fn forced_elements(&self) -> Vec<Point> {
        let mut elements = self.elements.clone();
        for steps in &self.steps {
            let only_step = |x: &Point| {
                let mut ends = steps.iter().map(|p| add(x, p)).filter(|y| self.cone.contains(y));
                ends.next().filter(|_| ends.next().is_none())
            };
            for x in &self.elements[..self.elements.len().min(64)] {
                // On a line, this many steps reach each class modulo x that any do.
                let useful = if self.cone.rank() == 1 { content(x) as usize } else { 16 };
                let chain = std::iter::successors(only_step(x), only_step);
                elements.extend(chain.take(useful.min(limits::NUMBERED_POINTS.most)));
            }
        }
        elements
    }

    /// Finds sets that each generate a C-semigroup, such that every member contains one of the
    /// sets. They show that the collection is finite, and bound its gaps.
    pub fn cofinite_seeds(&self, watch: &Watch) -> Result<Option<Vec<Points>>> {
        let cone = &self.cone;
        let Some(first) = self.elements.iter().min_by(|x, y| cone.compare(x, y)) else {
            return Ok(None);
        };
        let forced = Points::collect(cone.dimension(), self.forced_elements())?;
        if defective_ray(cone, &forced, watch)?.is_none() {
            return Ok(Some(vec![forced]));
        }
        'steps: for steps in &self.steps {
            let mut seeds = Vec::new();
            for end in steps.iter().map(|p| add(first, p)).filter(|x| cone.contains(x)) {
                let mut seed = forced.clone();
                seed.push(&end)?;
                if defective_ray(cone, &seed, watch)?.is_some() {
                    continue 'steps;
                }
                seeds.push(seed);
            }
            return Ok(Some(seeds));
        }
        Ok(None)
    }

    /// Tells whether some ray has no required element among its first `genus` points. What the
    /// required elements generate then has at least so many gaps, and gives no better bound on the
    /// genus.
    pub fn elements_are_far(&self, genus: usize) -> bool {
        let is_near = |x: &Point, ray| is_on_line(x, ray) && content(x) as usize <= genus;
        self.cone.rays().iter().any(|ray| !self.elements.iter().any(|x| is_near(x, ray)))
    }

    /// Finds a number of gaps that every member has at least.
    pub fn genus_floor(&self, watch: &Watch) -> Result<usize> {
        let (cone, limit) = (&self.cone, &limits::NUMBERED_POINTS);
        let mut floor = self.least_genus;
        if let Some(m) = &self.multiplicity {
            floor = floor.max(cone.points_up_to(m, limit, watch)?.len() - 1);
        }
        if let Some(x) = self.gaps.iter().max_by(|x, y| cone.compare(x, y)) {
            // It is a gap, and so is a point of each of its splittings.
            floor =
                floor.max(local::with_summands(cone, [&x[..]].into_iter(), watch)?.len() / 2 + 1);
        }
        Ok(floor)
    }

    /// Tells whether a quick look shows that there is no member. Beside a contradiction, it sees a
    /// set P that infinitely many points cannot take, and a multiplicity with infinitely many
    /// points before it.
    pub fn is_plainly_empty(&self) -> bool {
        let is_unreachable = |m: &Point| self.cone.require_finitely_many_before(m).is_err();
        self.is_contradictory
            || !self.paths().all(|paths| paths.far_points_have_steps())
            || self.multiplicity.as_ref().is_some_and(is_unreachable)
    }
}

impl Request {
    /// Decides whether the collection is empty, finite or infinite, as far as that can be done.
    /// `scope` must be the request's own. Where the conditions as they were given leave the
    /// question open, the restated request may settle it.
    pub fn extent(&self, scope: &Scope, watch: &Watch) -> Result<Extent> {
        Ok(self.extent_and_restatement(scope, watch)?.0)
    }

    /// Finds the extent, together with the restated request if it took that to decide.
    fn extent_and_restatement(
        &self,
        scope: &Scope,
        watch: &Watch,
    ) -> Result<(Extent, Option<Request>)> {
        let extent = self.extent_as_given(scope, watch)?;
        if !matches!(extent, Extent::Undecided(_)) || self.origin() < Origin::Unfrozen {
            return Ok((extent, None));
        }
        let whole = Request { shards: Vec::new(), meets: Vec::new(), ..self.clone() };
        let restated = whole.restated(false, watch)?;
        let is_whole = self.shards.is_empty() && self.meets.is_empty();
        Ok(match within_limits(restated.extent_as_given(&restated.scope(), watch))? {
            Some(finite @ (Extent::Empty | Extent::Finite(_))) => (finite, Some(restated)),
            Some(infinite @ Extent::Infinite(_)) if is_whole && !self.compares_f_with_m() => {
                (infinite, Some(restated))
            }
            _ => (extent, None),
        })
    }

    /// Tells whether a conjunct compares the Frobenius element with the multiplicity, as `F < 3*m`
    /// does. The released version asks for a bound where such a statement leaves infinitely many
    /// members, and tst/statement.tst pins that refusal.
    fn compares_f_with_m(&self) -> bool {
        let mut conjuncts = self.conditions().flat_map(|condition| condition.statements());
        conjuncts.any(|x| x.is_constant() && x.names(Frobenius) && x.names(Multiplicity))
    }

    /// Whether the members come in the order of one problem, and not genus by genus.
    ///
    /// Frozen: they do only if the conditions as they were given show the collection finite. So a
    /// collection keeps its order when a later release learns to decide its finiteness.
    pub fn comes_whole(&self, watch: &Watch) -> Result<bool> {
        let extent = self.extent_as_given(&self.scope(), watch)?;
        Ok(matches!(extent, Extent::Empty | Extent::Finite(_)))
    }

    /// Decides the extent from the conditions as they stand, without restating them.
    pub(super) fn extent_as_given(&self, scope: &Scope, watch: &Watch) -> Result<Extent> {
        if scope.is_plainly_empty() {
            return Ok(Extent::Empty);
        }
        if scope.is_plainly_finite() {
            return Ok(Extent::Finite(scope.most_genus.unwrap_or(UNBOUNDED).min(UNBOUNDED)));
        }
        if scope.is_refuted(watch)? {
            return Ok(Extent::Empty);
        }
        let is_released = self.origin() < Origin::Later;
        let reason = match &scope.last {
            Some(last) => self.cone.require_finitely_many_before(last).err().map(|e| e.to_string()),
            None => None,
        };
        if let Some(reason) = reason.as_ref().filter(|_| is_released) {
            // The complement of any finite set that is closed under taking summands is a member.
            if scope.paths().all(|paths| paths.steps_meet_cone()) && scope.multiplicity.is_none() {
                return Ok(Extent::Infinite(reason.clone()));
            }
            let advice = format!("{reason}; give genus or maxGenus, or a graded order");
            return Ok(Extent::Undecided(Error::Infinite(advice)));
        }
        if !is_released && scope.cofinite_seeds(watch)?.is_some() {
            return Ok(Extent::Finite(UNBOUNDED));
        }
        match scope.extent_by_multiplicity(watch)? {
            Extent::Infinite(_) if !is_released || scope.is_irreducible => {
                self.extent_by_far_members(scope, reason.unwrap_or(NO_BOUND.into()), watch)
            }
            extent => Ok(extent),
        }
    }

    /// Fails unless the collection is known to be finite. Returns false if it plainly has no
    /// member.
    pub fn require_finite(&self, watch: &Watch) -> Result<bool> {
        Ok(self.finite_scope(watch)?.is_some())
    }

    /// Gives facts about the members that leave finitely many possible gaps, or `None` if there is
    /// plainly no member. It fails unless the collection is finite.
    ///
    /// These are the facts of [`Request::scope`] wherever those are enough, because shards and draws
    /// depend on them. Otherwise they are those of the restated request.
    pub fn finite_scope(&self, watch: &Watch) -> Result<Option<Scope>> {
        let own = self.scope();
        let (extent, restated) = self.extent_and_restatement(&own, watch)?;
        match extent {
            Extent::Empty => Ok(None),
            // A bound on a number would call for another engine, and another kind of shard.
            Extent::Finite(_) => Ok(Some(match restated {
                Some(restated) => restated.scope().with_bounds(own.bounds),
                None => own,
            })),
            Extent::Infinite(reason) => {
                Err(Error::Infinite(format!("the collection is infinite: {reason}")))
            }
            Extent::Undecided(error) => Err(error),
        }
    }

    /// Looks for a base that makes a member together with all the points from any large degree on.
    /// If the base leaves infinitely many gaps, those members are infinitely many. `reason` is what
    /// the user is then told.
    fn extent_by_far_members(
        &self,
        scope: &Scope,
        reason: String,
        watch: &Watch,
    ) -> Result<Extent> {
        let cone = &self.cone;
        let steps = scope.steps.iter().flat_map(|steps| steps.iter()).filter(|p| cone.contains(p));
        let mut open_keys = Vec::new();
        for step in std::iter::once(None).chain(steps.take(MOST_TRIED_STEPS).map(Some)) {
            let mut scope = scope.clone();
            step.iter().for_each(|p| scope.require_element(p));
            let Some(base) = local::base(self, &scope, watch)? else {
                if step.is_none() {
                    return Ok(Extent::Empty);
                }
                continue;
            };
            let generators = Points::collect(cone.dimension(), &base)?;
            let verdicts = self.entries.iter().map(|e| (e.key, e.condition.far(cone, &base)));
            let open: Vec<_> = verdicts.filter(|verdict| verdict.1 != Far::Holds).collect();
            let is_alone = open.len() == 1
                && open[0].1 == Far::EndlessAlone
                && self
                    .entries
                    .iter()
                    .all(|e| e.key == open[0].0 || e.condition.keeps_finiteness());
            if is_alone || open.is_empty() && defective_ray(cone, &generators, watch)?.is_some() {
                return Ok(Extent::Infinite(reason));
            }
            if step.is_none() {
                open_keys = open.iter().map(|verdict| verdict.0).collect();
            }
        }
        let key = open_keys.last().copied().or(self.entries.last().map(|entry| entry.key));
        Ok(Extent::Undecided(Error::Invalid(format!(
            "<r>.{} needs genus, maxGenus, frobenius or maxFrobenius here: without such a bound, \
             psgps cannot decide whether the collection is finite",
            key.unwrap_or_default()
        ))))
    }
}
