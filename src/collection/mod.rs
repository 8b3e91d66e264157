//! What can be asked of a collection. This layer picks the engine, and deals with infinity.

mod bounded;
mod counting;
mod existence;
mod job;
pub mod listing;
mod sampling;
pub mod survey;
mod tables;
pub mod tree;

use crate::error::{require, Error, Result};
use crate::finite::Extent;
use crate::options::Options;
use crate::problem::{Problem, Purpose};
use crate::request::Request;
use crate::request::Shard;
use crate::semigroup::Semigroup;
use crate::watch::Watch;

#[derive(Clone, Copy)]
pub struct Collection<'a> {
    pub request: &'a Request,
    pub options: &'a Options,
    pub watch: &'a Watch<'a>,
}

impl Collection<'_> {
    fn extent(&self) -> Result<Extent> {
        self.request.extent(&self.request.scope(), self.watch)
    }

    pub fn is_finite(&self) -> Result<bool> {
        match self.extent()? {
            Extent::Undecided(error) => Err(error),
            extent => Ok(!matches!(extent, Extent::Infinite(_))),
        }
    }

    /// Fails unless the collection is finite, and says whether it can have a member.
    fn require_finite(&self) -> Result<bool> {
        match self.extent()? {
            Extent::Empty => Ok(false),
            Extent::Finite(_) => Ok(true),
            Extent::Infinite(reason) => {
                Err(Error::Infinite(format!("the collection is infinite: {reason}")))
            }
            Extent::Undecided(error) => Err(error),
        }
    }

    pub fn shard(&self, shard: Shard) -> Result<Request> {
        shard.check()?;
        self.require_finite()?;
        let shards = [&self.request.shards[..], &[shard]].concat();
        Ok(Request { shards, ..self.request.clone() })
    }

    /// Fails unless the collection is finite.
    pub fn problem(&self) -> Result<Problem> {
        self.problem_for(Purpose::Members)
    }

    fn problem_for(&self, purpose: Purpose) -> Result<Problem> {
        if !self.require_finite()? {
            return Ok(Problem::empty(&self.request.cone));
        }
        Problem::new(self.request, &self.request.scope(), purpose, self.options, self.watch)
    }

    pub fn dimacs(&self) -> Result<String> {
        let problem = self.problem()?;
        let numbers = "maxWilf, maxGeneralizedWilf or maxEliahou";
        require!(!self.request.is_bounded(), "<F> has the key {numbers}, which gives no clauses");
        let is_whole = problem.orbits.as_ref().is_none_or(|orbits| orbits.is_whole());
        require!(is_whole, "<F> is a shard with the key upToSymmetry, which gives no clauses");
        problem.dimacs(self.watch)
    }

    pub fn contains(&self, semigroup: &Semigroup) -> Result<bool> {
        let (request, cone) = (self.request, semigroup.cone());
        if cone.rays() != request.cone.rays() || cone.order() != request.cone.order() {
            return Ok(false);
        }
        for condition in request.conditions() {
            if !condition.holds(semigroup, self.watch)? {
                return Ok(false);
            }
        }
        let scope = request.scope();
        if scope.is_up_to_symmetry {
            let symmetries = scope.symmetries(self.watch)?;
            if !symmetries
                .is_least(symmetries.heights(semigroup.gaps(), self.watch)?, self.watch)?
            {
                return Ok(false);
            }
        }
        if !request.shards.is_empty() {
            let problem = self.problem()?;
            let Some(gaps) = problem.labels_of(semigroup.gaps()) else { return Ok(false) };
            return Ok(problem.case_of(&gaps).is_some()
                && problem.sharing(self.watch)?.has(&gaps)
                && problem
                    .orbits
                    .iter()
                    .try_fold(true, |_, orbits| orbits.is_in_shards(&gaps, self.watch))?);
        }
        for request in &request.meets {
            if !(Collection { request, ..*self }).contains(semigroup)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
