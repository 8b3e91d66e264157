//! Two methods that grow a cone from the inside, by adding one vector at a time.
//!
//! Both work on the dual cone, which consists of the linear forms that are non-negative on the
//! vectors added so far. A vector is an inequality for those forms, the rays of the dual cone are
//! the facets of the cone, and its lines are the equations.

use super::vectors::{lowest, Hull};
use crate::algebra::cone::dual::{Solved, Solver};
use crate::algebra::cone::integer::to_vector;
use crate::algebra::cone::points::Points;
use crate::algebra::cone::race::Method;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// Finishes the dual cone, and returns the cone itself. The rays of the dual are its facets, the
/// facets of the dual are its rays, and the lines of the dual are its equations.
fn hull_of(dual: &mut Solver, watch: &Watch) -> Result<Hull> {
    let Solved { lines, rays, facets } = dual.finish(watch)?;
    Ok(Hull { rays: facets, facets: rays, equations: lines })
}

/// The method that adds every vector which lies outside the cone of those before it.
pub struct InOrder<'a> {
    vectors: &'a Points,
    /// The positions of the vectors that are still to be added, in their order.
    turns: std::vec::IntoIter<usize>,
    dual: Solver,
}

impl<'a> InOrder<'a> {
    /// `turns` lists the position of each vector once, in the order in which they are added.
    pub fn new(vectors: &'a Points, turns: Vec<usize>) -> Self {
        InOrder { vectors, turns: turns.into_iter(), dual: Solver::new(vectors.dimension()) }
    }
}

impl Method<Hull> for InOrder<'_> {
    fn step(&mut self, watch: &Watch) -> Result<Option<Hull>> {
        let Some(next) = self.turns.next() else {
            return hull_of(&mut self.dual, watch).map(Some);
        };
        self.dual.impose(to_vector(&self.vectors[next]), watch)?;
        Ok(None)
    }
}

/// The method that adds only extremal vectors. When a vector lies beyond a facet of the cone so
/// far, it adds the one that lies farthest beyond that facet instead, and then looks again.
pub struct RaysOnly<'a> {
    vectors: &'a Points,
    /// This many vectors, from the first on, are known to lie in the cone so far.
    covered: usize,
    dual: Solver,
}

impl<'a> RaysOnly<'a> {
    pub fn new(vectors: &'a Points) -> Self {
        RaysOnly { vectors, covered: 0, dual: Solver::new(vectors.dimension()) }
    }
}

impl Method<Hull> for RaysOnly<'_> {
    fn step(&mut self, watch: &Watch) -> Result<Option<Hull>> {
        if self.covered == self.vectors.len() {
            return hull_of(&mut self.dual, watch).map(Some);
        }
        let x = to_vector(&self.vectors[self.covered]);
        match self.dual.cone().violating(&x, watch)? {
            None => self.covered += 1,
            Some(form) => {
                let ray = lowest(self.vectors, &form, watch)?.expect("the form is negative on x");
                self.dual.impose(to_vector(ray), watch)?;
            }
        }
        Ok(None)
    }
}
