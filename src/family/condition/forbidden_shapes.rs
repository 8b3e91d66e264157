//! The key `forbiddenShapes`, which forbids all the shifts of some pairs [A, B].
//!
//! For no pair and no non-zero point s may all the points of s + A be elements while all those of
//! s + B are gaps. B is not empty, so only the finitely many s that take a point of B to a possible
//! gap matter.

use super::prelude::*;
use crate::algebra::cone::points::{add, degree, is_zero, sub};
use crate::runtime::error::require;

pub const KIND: Kind = Kind::new(c"forbiddenShapes", Shape::Pairs, |given| {
    let pairs = given.pairs()?;
    let has_gaps = pairs.iter().all(|[_, b]| !b.is_empty());
    require!(has_gaps, "<{}>: in each pair [A, B], B must not be empty", given.key);
    Ok(Arc::new(ForbiddenShapes(pairs.to_vec())))
})
.frozen_since(Origin::Later);

/// The condition that no shift of one of these pairs of elements and gaps occurs.
struct ForbiddenShapes(Vec<[Points; 2]>);

/// Lists the non-zero points of the cone that take the first point of `b` to one of `gaps`.
fn shifts<'a>(cone: &'a Cone, gaps: &'a Points, b: &'a Points) -> impl Iterator<Item = Point> + 'a {
    gaps.iter().map(|x| sub(x, &b[0])).filter(|s| cone.contains(s) && !is_zero(s))
}

impl Condition for ForbiddenShapes {
    fn holds(&self, semigroup: &Semigroup, watch: &Watch) -> Result<bool> {
        for [a, b] in &self.0 {
            for s in shifts(semigroup.cone(), semigroup.gaps(), b) {
                watch.tick(8 * (a.len() + b.len()))?;
                let is_element = |x| semigroup.contains(&add(&s, x));
                if a.iter().all(is_element) && !b.iter().any(is_element) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn is_kept_by(&self, symmetry: &Symmetry) -> Result<bool> {
        symmetry.keeps_pairs(&self.0)
    }

    fn post(&self, writer: &mut Writer) -> Result<()> {
        let (cone, numbering) = (writer.cone, writer.numbering);
        for [a, b] in &self.0 {
            for s in shifts(cone, &numbering.points, b) {
                let labels = |set: &Points| -> Vec<_> {
                    set.iter().map(|x| numbering.number(&add(&s, x))).collect()
                };
                writer.forbid(&labels(a), &labels(b))?;
            }
        }
        Ok(())
    }

    /// With no base, every gap has a lower degree than every non-zero element. So a shape cannot
    /// occur if one of its gaps is at least as high as one of its elements.
    fn far(&self, _: &Cone, base: &[Point]) -> Far {
        let rises = |[a, b]: &[Points; 2]| {
            a.iter().map(degree).min().is_some_and(|low| b.iter().any(|y| degree(y) >= low))
        };
        Far::holds_if(base.is_empty() && self.0.iter().all(rises))
    }
}
