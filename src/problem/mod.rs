//! Turns a request for a collection into numbered points and clauses.

mod clauses;
mod extent;
pub mod numbering;
pub mod shard;

use std::sync::Arc;

pub use extent::Extent;

use crate::cone::points::{Point, Points};
use crate::cone::{Cone, Steps};
use crate::error::Result;
use crate::formula::cube::{Cube, Cutter};
use crate::limits;
use crate::options::Options;
use crate::watch::Watch;
use numbering::Numbering;
use shard::Shard;

#[derive(Clone)]
pub struct Request {
    pub cone: Arc<Cone>,
    pub steps: Option<Steps>,
    pub genus: Option<usize>,
    pub max_genus: Option<usize>,
    pub frobenius: Option<Point>,
    pub multiplicity: Option<Point>,
    pub irreducible: bool,
    /// Each takes its share of what the one before it left.
    pub shards: Vec<Shard>,
}

impl Request {
    pub fn check(&self) -> Result<()> {
        for (name, genus) in [("genus", self.genus), ("maxGenus", self.max_genus)] {
            limits::COLLECTION_GENUS.check_argument(name, genus.unwrap_or(0))?;
        }
        for (name, x) in [("frobenius", &self.frobenius), ("multiplicity", &self.multiplicity)] {
            x.iter().try_for_each(|x| self.cone.require_nonzero_point(name, x))?;
        }
        Ok(())
    }

    /// The bound that the caller gave.
    pub fn genus_bound(&self) -> Option<usize> {
        self.genus.into_iter().chain(self.max_genus).min()
    }
}

/// A finite collection. Its members are the solutions of its cubes with enough gaps.
pub struct Problem {
    pub cone: Arc<Cone>,
    pub numbering: Numbering,
    pub cubes: Vec<Cube>,
    pub least_genus: usize,
    /// No member has more gaps.
    pub most_genus: usize,
    /// Whether the cubes' solutions are members whatever their genus.
    pub is_genus_free: bool,
}

impl Problem {
    pub fn empty(cone: &Arc<Cone>) -> Problem {
        let numbering = Numbering::empty(cone.dimension());
        Problem {
            cone: cone.clone(),
            numbering,
            cubes: Vec::new(),
            least_genus: 0,
            most_genus: 0,
            is_genus_free: true,
        }
    }

    /// `budget` comes from `Extent::Finite`.
    pub fn new(
        request: &Request,
        budget: usize,
        options: &Options,
        watch: &Watch,
    ) -> Result<Problem> {
        let cone = &request.cone;
        // Read out here: from inside the loop, the compiler hoists a test that valgrind reports.
        let frobenius = request.frobenius.as_deref();
        let can_be_gap = |x: &[i64], _: &[u16], _: &Points| match frobenius {
            Some(f) if request.irreducible => cone.divides(x, f),
            Some(f) => cone.compare(x, f).is_le(),
            None => true,
        };
        // A gap has another gap in each of its splittings.
        let numbering = Numbering::new(cone, budget, can_be_gap, watch)?;
        let least_genus = request.genus.unwrap_or(0);
        let cutter = Cutter::new(options.instructions);
        let writer = clauses::Writer { request, numbering: &numbering, budget, cutter, watch };
        let mut cubes = writer.cubes(least_genus)?;
        for shard in &request.shards {
            cubes = shard::Split::new(cubes, shard.count, options, watch)?.take_shard(shard.index);
        }
        let most_genus = budget.min(numbering.len());
        let is_genus_free = least_genus == 0 && budget >= numbering.len();
        Ok(Problem { cone: cone.clone(), numbering, cubes, least_genus, most_genus, is_genus_free })
    }

    /// The sorted labels of a gap set, if all its points have one.
    pub fn labels_of(&self, gaps: &Points) -> Option<Vec<u16>> {
        let mut labels: Vec<u16> =
            gaps.iter().map(|x| self.numbering.number(x)).collect::<Option<_>>()?;
        labels.sort_unstable();
        Some(labels)
    }
}
