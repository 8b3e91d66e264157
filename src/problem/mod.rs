//! Turns a request for a finite collection into what the engines work on.
//!
//! A [`Problem`] gives a number, its *label*, to each point that can be a gap, so that a semigroup
//! is a set of labels. It then states the conditions as clauses on those. Some conditions are
//! clauses only once the Frobenius element or the multiplicity is known, so a problem is a list of
//! *cases* that fix them. The gap sets that meet the clauses of a case are its *solutions*, and the
//! solutions that also pass the remaining tests are the *members*.
//!
//! [`Problem::new`] takes a request through these steps:
//! 1. [`labels`] chooses the points, and the most gaps that a member can have.
//! 2. [`logic`] sorts the conjuncts of the statements into clauses and tests.
//! 3. [`cases`] writes the clauses that all cases share, and lists the cases. Each is written only
//!    when an engine asks for it, and [`cells`] cuts it further where a statement needs that.
//! 4. [`orbits`] finds how the symmetries move the labels, if one member of each orbit is wanted.
//! 5. [`shard`] narrows the problem to the shard that the request names.
//!
//! A problem does not change once it is made. The methods in [`restriction`] and [`idle`] make new
//! ones from it.

mod case_list;
mod cases;
pub mod cells;
mod idle;
mod labels;
mod logic;
mod making;
pub mod orbits;
pub mod restriction;
pub mod shard;

use std::sync::Arc;

use once_cell::sync::OnceCell;

use case_list::CaseList;
pub use labels::{Labels, Promise, Purpose};
use logic::Logic;

use crate::algebra::cone::points::Points;
use crate::algebra::cone::Cone;
use crate::clauses::case::numbering::Numbering;
use crate::clauses::case::Case;
use crate::clauses::cube::{Cube, Cutter};
use crate::family::request::bounds::Bounds;
use crate::problem::orbits::Orbits;
use crate::problem::shard::digest::{Share, Sharing};
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// A finite collection in terms of labels. Its members are those solutions of its cases that have a
/// genus in range, and that pass the tests of `bounds`, `shares`, `logic` and `orbits`.
#[derive(Clone)]
pub struct Problem {
    pub cone: Arc<Cone>,
    pub numbering: Arc<Numbering>,
    /// No member has fewer gaps than this.
    pub least_genus: usize,
    /// No member has more gaps than this.
    pub most_genus: usize,
    /// The gaps that a cube may spend. It is more than `most_genus` where the clauses alone bound
    /// the genus, since a count is quicker without a budget.
    budget: usize,
    /// The bounds on Wilf and Eliahou numbers. They are no clauses, so the bounded search enforces
    /// them, or else a test of each solution.
    pub bounds: Bounds,
    /// The shards of a bounded collection in which the members lie.
    pub shares: Vec<Share>,
    /// The conjuncts of the statements, sorted by how they are enforced.
    pub logic: Logic,
    /// If there are orbits, only the chosen solution of each is a member.
    pub orbits: Option<Arc<Orbits>>,
    /// Whether the order of the members ignores the orbits, as it does with a bound on a number.
    pub is_in_label_order: bool,
    /// The classes of coordinates that are 0 in every labelled point.
    pub barred: Vec<Vec<usize>>,
    /// Whether it has only some of the request's solutions, which a symmetry may map to others.
    pub is_truncated: bool,
    pub promise: Promise,
    cases: CaseList,
    /// The cases as cubes, once they have been written.
    cubes: OnceCell<Arc<Vec<Cube>>>,
}

impl Problem {
    /// Whether the solutions are members whatever their genus, so that a count need not track it.
    pub fn is_genus_free(&self) -> bool {
        self.least_genus == 0 && self.budget >= self.numbering.len()
    }

    /// Whether the members are just the solutions of the cases, or their orbits.
    pub fn is_clauses(&self) -> bool {
        !self.is_bounded() && self.logic.is_in_cases()
    }

    /// Whether some solutions of the cells may be no members, so that a visit must test each.
    pub fn has_tests(&self) -> bool {
        self.is_bounded() || !self.logic.signed.is_empty() || !self.logic.tests.is_empty()
    }

    /// Whether a Wilf or Eliahou number is bounded, or the members lie in a shard of such a collection.
    pub fn is_bounded(&self) -> bool {
        !self.bounds.are_none() || !self.shares.is_empty()
    }

    /// The least and the largest genus of a member, as far as they are known.
    pub fn genera(&self) -> (usize, usize) {
        (self.least_genus, self.most_genus)
    }

    /// What tests whether a solution lies in the shards that `shares` names.
    pub fn sharing(&self, watch: &Watch) -> Result<Sharing<'_>> {
        Sharing::new(&self.cone, &self.numbering, &self.shares, watch)
    }

    /// The solutions of a case as a cube, or `None` if it plainly has none.
    pub fn cube_of(&self, case: &Case, cutter: &mut Cutter, watch: &Watch) -> Result<Option<Cube>> {
        case.to_cube(&self.numbering, self.budget, cutter, watch)
    }

    /// What all the cases share, as a cube.
    pub fn common_cube(&self, cutter: &mut Cutter, watch: &Watch) -> Result<Option<Cube>> {
        self.common_case().map_or(Ok(None), |case| self.cube_of(case, cutter, watch))
    }

    /// The cases as cubes, in order. They are written once, and then kept.
    pub fn cubes(&self, options: &Options, watch: &Watch) -> Result<&[Cube]> {
        if let Some(cubes) = self.own_cubes() {
            return Ok(cubes);
        }
        let write = || {
            let (mut cubes, mut bytes) = (Vec::new(), 0);
            let mut cutter = Cutter::new(options.instructions);
            for index in 0..self.case_count() {
                let Some(case) = self.case(index, watch)? else { continue };
                limits::WORKING_BYTES.check(bytes)?;
                let cube = self.cube_of(&case, &mut cutter, watch)?;
                bytes += cube.as_ref().map_or(0, Cube::bytes);
                cubes.extend(cube);
            }
            Ok(cubes.into())
        };
        self.cubes.get_or_try_init(write).map(|cubes| cubes.as_slice())
    }

    /// About how much work it takes to write one case as a cube, or to cut that cube once.
    pub fn work_of_cube(&self) -> f64 {
        if let Some(cubes) = self.own_cubes() {
            return cubes.iter().map(Cube::bytes).max().unwrap_or(0) as f64;
        }
        let clauses = self.common_case().map_or(0, |case| case.clauses.len());
        (8 * (self.numbering.splitting_count() + clauses) + self.numbering.len().pow(2)) as f64
    }

    /// About how much work it takes to write all the cases as cubes. Where there are many, each
    /// decides most of the points.
    pub fn work_of_cubes(&self) -> f64 {
        self.work_of_cube() * (1.0 + self.case_count().saturating_sub(1) as f64 / 8.0)
    }

    /// The sorted labels of a gap set, if all its points have one.
    pub fn labels_of(&self, gaps: &Points) -> Option<Vec<u16>> {
        let mut labels: Vec<u16> =
            gaps.iter().map(|x| self.numbering.number(x)).collect::<Option<_>>()?;
        labels.sort_unstable();
        Some(labels)
    }

    /// The points with these labels, in lexicographic order.
    pub fn points_of(&self, labels: &[u16]) -> Result<Points> {
        let points = &self.numbering.points;
        Points::collect(points.dimension(), labels.iter().map(|&x| &points[x.into()]))?.sorted()
    }
}
