//! Chooses the points of a finite collection that get a label, and how many gaps a member may have.
//!
//! Frozen: shards and draws rest on the choices that are made for [`Purpose::Promised`].

use crate::algebra::cone::points::{is_on_line, PointSet, Points};
use crate::algebra::semigroup::Semigroup;
use crate::clauses::case::numbering::{Numbering, Overflow};
use crate::clauses::UNBOUNDED;
use crate::family::finite::{with_summands, Extent};
use crate::family::request::scope::Scope;
use crate::family::request::{Origin, Request};
use crate::runtime::error::{within_limits, Error, Result};
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// The largest bound on the genus that release 1.0 took.
const FROZEN_GENUS: usize = 8_000;
/// Up to this genus few points are numbered anyway, and the paths of P are not worth a search.
const SMALL_GENUS: usize = 32;

/// What a problem is made for, which decides how freely its points can be chosen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// The answer does not depend on the labels, so the fewest points are best.
    Members,
    /// Shards or draws are wanted, which depend on the labels.
    Promised,
    /// Any members will do, so only this many points of least degree get a label.
    Witness(usize),
    /// Any members will do, so only the points on the extremal ray at this position get a label.
    OnRay(usize),
}

/// What users have been promised about the cubes of a problem.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Promise {
    /// The cubes may change from release to release.
    Nothing,
    /// Shards or draws depend on the cubes.
    Cubes,
    /// The cubes must be exactly those of release 1.0, which drew fewer consequences.
    FirstRelease,
}

/// The labelled points of a problem, with what goes along with that choice.
pub struct Labels {
    pub numbering: Numbering,
    /// The most gaps that a solution may have, or [`UNBOUNDED`] if the clauses see to that.
    pub budget: usize,
    pub promise: Promise,
}

impl Labels {
    /// Returns `None` if there is plainly no member.
    pub fn new(
        request: &Request,
        scope: &Scope,
        purpose: Purpose,
        watch: &Watch,
    ) -> Result<Option<Labels>> {
        if scope.is_plainly_empty() {
            return Ok(None);
        }
        if purpose == Purpose::Promised {
            if let Some(labels) = Labels::of_first_release(request, scope, watch)? {
                return Ok(Some(labels));
            }
        }
        // The promised cubes may be there although they have no member.
        let labels = match purpose {
            Purpose::Promised => Labels::fewest(scope, purpose, watch),
            _ if scope.is_refuted(watch)? => return Ok(None),
            _ => return Labels::fewest(scope, purpose, watch),
        };
        match labels {
            Err(Error::Limit(_)) if scope.is_refuted(watch)? => Ok(None),
            labels => labels,
        }
    }

    /// Labels only the points that the facts in the scope allow to be gaps.
    fn fewest(scope: &Scope, purpose: Purpose, watch: &Watch) -> Result<Option<Labels>> {
        let stated = scope.most_genus.unwrap_or(UNBOUNDED).min(UNBOUNDED);
        let (mut derived, mut possible) = (UNBOUNDED, None);
        if !scope.elements_are_far(stated) {
            if let Some(seeds) = scope.cofinite_seeds(watch)? {
                (derived, possible) =
                    within_limits(gaps_of(scope, &seeds, watch))?.unwrap_or((derived, None));
            }
        }
        if derived == UNBOUNDED && stated > SMALL_GENUS && !scope.allows_finitely_many_gaps() {
            match within_limits(scope.extent_by_multiplicity(watch))? {
                Some(Extent::Empty) => return Ok(None),
                Some(Extent::Finite(genus)) => derived = genus,
                _ => {}
            }
        }
        if scope.least_genus > derived && derived < UNBOUNDED {
            return Ok(None);
        }
        if derived == UNBOUNDED && !scope.allows_finitely_many_gaps() {
            limits::COLLECTION_GENUS.check(scope.least_genus)?;
        }
        let belongs = |x: &[i64], _: &[u16], _: &Points| {
            scope.allows_gap(x)
                && possible.as_ref().is_none_or(|set| set.contains(x))
                && !matches!(purpose, Purpose::OnRay(ray) if !is_on_line(x, &scope.cone.rays()[ray]))
        };
        let overflow = match purpose {
            Purpose::Witness(points) => Overflow::truncate(points),
            _ => Overflow::REFUSE,
        };
        // A gap has another gap in each of its splittings.
        let numbering =
            Numbering::new(&scope.cone, stated.min(derived), &belongs, overflow, watch)?;
        let budget = if stated < derived { stated } else { UNBOUNDED };
        let promise = if purpose == Purpose::Promised { Promise::Cubes } else { Promise::Nothing };
        Ok(Some(Labels { numbering, budget, promise }))
    }

    /// The labels that release 1.0 chose, or `None` for a request that it did not take.
    pub fn of_first_release(
        request: &Request,
        scope: &Scope,
        watch: &Watch,
    ) -> Result<Option<Labels>> {
        if request.origin() >= Origin::Later {
            return Ok(None);
        }
        within_limits(Labels::frozen(scope, watch)).map(Option::flatten)
    }

    fn frozen(scope: &Scope, watch: &Watch) -> Result<Option<Labels>> {
        let budget = match (scope.most_genus, &scope.last) {
            (Some(genus), _) if genus > FROZEN_GENUS => return Ok(None),
            (Some(genus), _) => genus,
            (None, Some(_)) => UNBOUNDED,
            (None, None) => match scope.extent_by_multiplicity(watch)? {
                Extent::Finite(genus) => genus,
                _ => return Ok(None),
            },
        };
        let belongs = |x: &[i64], _: &[u16], _: &Points| scope.allows_gap(x);
        let numbering = Numbering::new(&scope.cone, budget, &belongs, Overflow::REFUSE, watch)?;
        limits::SPLITTINGS.check(numbering.splitting_count())?;
        Ok(Some(Labels { numbering, budget, promise: Promise::FirstRelease }))
    }
}

/// The largest genus of what a seed generates, and the summands of all their gaps unless they are
/// too many.
fn gaps_of(scope: &Scope, seeds: &[Points], watch: &Watch) -> Result<(usize, Option<PointSet>)> {
    let (mut genus, mut gaps) = (0, PointSet::new(scope.cone.dimension()));
    for seed in seeds {
        let semigroup = Semigroup::by_generators(&scope.cone, seed, watch)?;
        genus = genus.max(semigroup.genus());
        for x in semigroup.gaps().iter().filter(|x| scope.allows_gap(x)) {
            if gaps.len() <= limits::NUMBERED_POINTS.most {
                gaps.insert(x)?;
            }
        }
    }
    Ok((genus, within_limits(with_summands(&scope.cone, gaps.iter(), watch))?))
}
