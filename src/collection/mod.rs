//! What can be asked of a collection. This layer picks the engine, and deals with infinity.

pub mod listing;
pub mod shard_file;
pub mod shard_folder;
pub mod tree;

use num_bigint::BigUint;

use crate::count::Counter;
use crate::error::{Error, Result};
use crate::options::{Method, Options};
use crate::problem::shard::Shard;
use crate::problem::{Extent, Problem, Request};
use crate::semigroup::irreducible::Symmetry;
use crate::semigroup::Semigroup;
use crate::walk;
use crate::watch::Watch;

#[derive(Clone, Copy)]
pub struct Collection<'a> {
    pub request: &'a Request,
    pub options: &'a Options,
    pub watch: &'a Watch<'a>,
}

fn infinite(reason: &str) -> Error {
    Error::Infinite(format!("the collection is infinite: {reason}"))
}

impl Collection<'_> {
    pub fn is_finite(&self) -> Result<bool> {
        Ok(!matches!(self.request.extent(self.watch)?, Extent::Infinite(_)))
    }

    pub fn shard(&self, shard: Shard) -> Result<Request> {
        shard.check()?;
        if let Extent::Infinite(reason) = self.request.extent(self.watch)? {
            return Err(infinite(&reason));
        }
        Ok(Request {
            shards: [&self.request.shards[..], &[shard]].concat(),
            ..self.request.clone()
        })
    }

    /// Fails if the collection is infinite.
    pub fn problem(&self) -> Result<Problem> {
        match self.request.extent(self.watch)? {
            Extent::Infinite(reason) => Err(infinite(&reason)),
            Extent::Empty => Ok(Problem::empty(&self.request.cone)),
            Extent::Finite(bound) => Problem::new(self.request, bound, self.options, self.watch),
        }
    }

    /// `counter` is made on first use, and may be kept for other shares of the same problem.
    fn counts_by_genus<'a>(
        &'a self,
        problem: &Problem,
        counter: &mut Option<Counter<'a>>,
        watch: &Watch,
    ) -> Result<Vec<BigUint>> {
        let mut counts = if self.options.method == Method::Walk {
            walk::count_by_genus(problem, self.options, watch)?
                .into_iter()
                .map(BigUint::from)
                .collect()
        } else {
            let counter = match counter {
                Some(counter) => counter,
                None => counter.insert(Counter::new(true, self.options)?),
            };
            counter.count(&problem.cubes, problem.most_genus, watch)?
        };
        counts.iter_mut().take(problem.least_genus).for_each(|count| *count = BigUint::ZERO);
        let length = match self.request.genus_bound() {
            Some(bound) => bound + 1,
            None => {
                counts.iter().rposition(|count| *count != BigUint::ZERO).map_or(0, |last| last + 1)
            }
        };
        counts.resize(length, BigUint::ZERO);
        Ok(counts)
    }

    /// From genus 0 up to the bound that was given, or else up to the largest genus of a member.
    pub fn sizes_by_genus(&self) -> Result<Vec<BigUint>> {
        self.counts_by_genus(&self.problem()?, &mut None, self.watch)
    }

    fn size_of(&self, problem: &Problem) -> Result<BigUint> {
        let counts = if problem.is_genus_free && self.options.method != Method::Walk {
            Counter::new(false, self.options)?.count(&problem.cubes, 0, self.watch)?
        } else {
            self.counts_by_genus(problem, &mut None, self.watch)?
        };
        Ok(counts.into_iter().sum())
    }

    pub fn size(&self) -> Result<BigUint> {
        self.size_of(&self.problem()?)
    }

    pub fn is_empty(&self) -> Result<bool> {
        if !self.is_finite()? {
            return Ok(false);
        }
        let problem = self.problem()?;
        // The walk nearly always meets a member at once. If not, it gets until its first poll.
        let impatient = Watch::new(&|_| true);
        let watch = match self.options.method {
            Method::Count => None,
            Method::Walk => Some(self.watch),
            Method::Automatic => Some(&impatient),
        };
        match watch.map(|watch| listing::has_member(&problem, self.options, watch)) {
            Some(Err(Error::Cancelled)) if self.options.method == Method::Automatic => {}
            Some(result) => return result.map(|found| !found),
            None => {}
        }
        Ok(self.size_of(&problem)? == BigUint::ZERO)
    }

    pub fn contains(&self, semigroup: &Semigroup) -> Result<bool> {
        let (request, watch, genus) = (self.request, self.watch, semigroup.genus());
        let cone = semigroup.cone();
        let agrees = cone.rays() == request.cone.rays()
            && cone.order() == request.cone.order()
            && request.genus.is_none_or(|wanted| genus == wanted)
            && request.max_genus.is_none_or(|most| genus <= most)
            && request.frobenius.as_deref().is_none_or(|f| semigroup.frobenius() == Some(f))
            && request.multiplicity.as_deref().is_none_or(|m| semigroup.multiplicity() == m);
        if !agrees || request.irreducible && semigroup.symmetry(watch)? == Symmetry::Reducible {
            return Ok(false);
        }
        if let Some(steps) = request.steps() {
            if semigroup.obstruction(steps, watch)?.is_some() {
                return Ok(false);
            }
        }
        if request.shards.is_empty() {
            return Ok(true);
        }
        let problem = self.problem()?;
        let labels = problem.labels_of(semigroup.gaps());
        Ok(labels.is_some_and(|labels| problem.cubes.iter().any(|cube| cube.admits(&labels))))
    }
}
