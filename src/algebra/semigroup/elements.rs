//! Lists the first elements of a semigroup, in the order of its cone.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::Semigroup;
use crate::algebra::cone::points::{add, zero, Point, Points};
use crate::algebra::cone::Cone;
use crate::runtime::error::{Error, Result};
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// The next point in one translate of the cone. `sum` is `step`, an element of the Hilbert basis,
/// plus the point at `position` among those found so far.
struct Next<'a> {
    sum: Point,
    step: &'a [i64],
    position: usize,
    cone: &'a Cone,
}

impl Ord for Next<'_> {
    /// Reverses the cone's order, so that the least sum is at the top of the heap.
    fn cmp(&self, other: &Self) -> Ordering {
        self.cone.compare(&other.sum, &self.sum)
    }
}

impl PartialOrd for Next<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Next<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.sum == other.sum
    }
}

impl Eq for Next<'_> {}

impl Semigroup {
    /// The first `count` elements, from 0 on. The call fails if the order puts infinitely many
    /// points before another, since that one would never get its turn.
    pub fn first_elements(&self, count: usize, watch: &Watch) -> Result<Points> {
        let cone = &*self.cone;
        if cone.rays().iter().any(|ray| cone.require_finitely_many_before(ray).is_err()) {
            return Err(Error::Infinite(
                "<S> cannot be gone through in order: infinitely many of its elements come before \
                 another; use an order such as \"grlex\""
                    .into(),
            ));
        }
        limits::LISTED_ELEMENTS.check(count)?;
        // The non-zero points of the cone are its translates by the Hilbert basis. Each translate
        // ascends as the cone does, so merging them gives the points in order.
        let first = |step| Next { sum: Point::from_slice(step), step, position: 0, cone };
        let mut heap = BinaryHeap::from_iter(cone.hilbert_basis(watch)?.iter().map(first));
        let mut points = Points::collect(self.dimension(), [zero(self.dimension())])?;
        let mut elements = Points::collect(self.dimension(), points.iter().take(count))?;
        while elements.len() < count {
            watch.tick(64)?;
            let mut next = heap.peek_mut().expect("a cone has a ray");
            if points[points.len() - 1] != next.sum[..] {
                points.push(&next.sum)?;
                if !self.gaps.contains(&next.sum) {
                    elements.push(&next.sum)?;
                }
            }
            next.position += 1;
            next.sum = add(&points[next.position], next.step);
        }
        Ok(elements)
    }
}
