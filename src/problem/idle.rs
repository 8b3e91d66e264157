//! Leaves out the bounds on Wilf and Eliahou numbers that are too high to exclude any solution.

use super::Problem;
use crate::algebra::invariant::Invariant;
use crate::runtime::error::{within_limits, Result};
use crate::runtime::watch::Watch;

impl Problem {
    /// A value that the number exceeds in no solution, if one is known. Each of these numbers is at
    /// most the number of generators times a number of small elements.
    fn ceiling(&self, number: Invariant, watch: &Watch) -> Result<Option<usize>> {
        let Problem { cone, numbering, most_genus, .. } = self;
        if cone.rank() == 1 {
            return Ok(Some((most_genus + 1) * numbering.len().div_ceil(2)));
        }
        let generators = numbering.with_generators(cone, *most_genus, watch)?.len();
        if number == Invariant::GeneralizedWilf {
            return Ok(Some(generators * (numbering.len() + 1)));
        }
        let before = numbering.predecessors(cone, watch)?;
        Ok((before.len() == numbering.len()).then(|| generators * before.last().unwrap_or(&0)))
    }

    /// The same members in the same order, without the bounds that every solution meets.
    pub fn without_idle_bounds(self, watch: &Watch) -> Result<Problem> {
        let mut bounds = self.bounds;
        for (number, most) in self.bounds.each().filter(|bound| bound.1 >= self.most_genus as i64) {
            let ceiling = within_limits(self.ceiling(number, watch))?.flatten();
            if self.shares.is_empty() && ceiling.is_some_and(|ceiling| ceiling as i64 <= most) {
                bounds.remove(number);
            }
        }
        Ok(Problem { bounds, ..self })
    }
}
