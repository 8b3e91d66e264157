//! Whether a semigroup is a member, and whether all those of another collection are.

use once_cell::sync::OnceCell;

use super::Collection;
use crate::algebra::cone::points::Points;
use crate::algebra::semigroup::Semigroup;
use crate::algebra::symmetry::Symmetries;
use crate::family::request::Request;
use crate::plan::effort;
use crate::problem::Problem;
use crate::runtime::error::{require, Result};

/// What one test of membership in a collection can keep for the next.
#[derive(Default)]
pub struct Memo {
    symmetries: OnceCell<Option<Symmetries>>,
    shard: OnceCell<Problem>,
    meets: OnceCell<Vec<Memo>>,
}

impl Collection<'_> {
    pub fn contains(&self, semigroup: &Semigroup) -> Result<bool> {
        self.contains_with(&Memo::default(), semigroup)
    }

    pub fn contains_with(&self, memo: &Memo, semigroup: &Semigroup) -> Result<bool> {
        let (Collection { request, watch, .. }, cone) = (*self, semigroup.cone());
        if cone.rays() != request.cone.rays() || cone.order() != request.cone.order() {
            return Ok(false);
        }
        for condition in request.conditions() {
            if !condition.holds(semigroup, watch)? {
                return Ok(false);
            }
        }
        let find =
            || request.is_up_to_symmetry().then(|| request.scope().symmetries(watch)).transpose();
        if let Some(symmetries) = memo.symmetries.get_or_try_init(find)? {
            if !symmetries.is_least(symmetries.heights(semigroup.gaps(), watch)?, watch)? {
                return Ok(false);
            }
        }
        if !request.shards.is_empty() {
            let problem = memo.shard.get_or_try_init(|| self.problem())?;
            let Some(gaps) = problem.labels_of(semigroup.gaps()) else { return Ok(false) };
            return Ok(problem.case_of(&gaps).is_some()
                && problem.sharing(watch)?.has(&gaps)
                && problem.orbits.as_ref().map_or(Ok(true), |x| x.is_in_shards(&gaps, watch))?);
        }
        let memos =
            memo.meets.get_or_init(|| request.meets.iter().map(|_| Memo::default()).collect());
        for (request, memo) in request.meets.iter().zip(memos) {
            if !(Collection { request, ..*self }).contains_with(memo, semigroup)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether this has all the members of `other`.
    pub fn includes(&self, other: &Request) -> Result<bool> {
        let (inner, watch) = (Collection { request: other, ..*self }, self.watch);
        if !self.request.has_cone_of(other) {
            return inner.is_empty();
        }
        let both =
            self.request.intersection(other)?.check_symmetry(&[self.request, other], watch)?;
        self.confirm_statements(&[]).and_then(|()| inner.confirm_statements(&[]))?;
        if self.planner().plainly_includes(other)? {
            return Ok(true);
        }
        let (memo, mut tried, mut verdict) = (Memo::default(), 0, Ok(true));
        inner.for_each(|_, flat| {
            let gaps = Points::rows("gaps", other.cone.dimension(), flat);
            let member = gaps.and_then(|gaps| Semigroup::by_gaps(&other.cone, &gaps, watch));
            verdict = member.and_then(|member| self.contains_with(&memo, &member));
            tried += 1;
            verdict != Ok(true) || tried == effort::COUNTEREXAMPLES
        })?;
        let both = Collection { request: &both, ..*self };
        if verdict != Ok(true) || tried < effort::COUNTEREXAMPLES {
            return verdict;
        } else if inner.is_finite()? {
            return Ok(both.size()? == inner.size()?);
        }
        require!(
            both.is_finite()?,
            "psgps cannot decide whether one infinite collection includes another; give both a \
             bound, such as maxGenus"
        );
        Ok(false)
    }
}
