//! The key `pseudoFrobenius`, which gives the set X of all the pseudo-Frobenius elements.
//!
//! A semigroup meets it exactly when each point of X is a pseudo-Frobenius element, and each gap y
//! has an x in X for which x − y is an element.

use super::prelude::*;
use crate::algebra::cone::points::{sub, zero};

pub const KIND: Kind = Kind::new(c"pseudoFrobenius", Shape::Points, |given| {
    let mut points = Vec::from_iter(given.points()?.iter());
    points.sort_unstable();
    points.dedup();
    Ok(Arc::new(PseudoFrobenius(Points::collect(given.cone.dimension(), points)?)))
});

/// The condition that the pseudo-Frobenius elements are these points, which are in lexicographic
/// order.
struct PseudoFrobenius(Points);

impl Condition for PseudoFrobenius {
    fn holds(&self, semigroup: &Semigroup, watch: &Watch) -> Result<bool> {
        Ok(semigroup.pseudo_frobenius_elements(watch)?.iter().eq(self.0.iter()))
    }

    fn is_kept_by(&self, symmetry: &Symmetry) -> Result<bool> {
        symmetry.keeps(&self.0)
    }

    /// Every gap is a summand of a point of X, and so lies in the box around X.
    fn narrow(&self, scope: &mut Scope) {
        let mut corner = zero(self.0.dimension());
        for x in self.0.iter() {
            scope.require_gap(x);
            corner.iter_mut().zip(x).for_each(|(most, &c)| *most = c.max(*most));
        }
        scope.allow_gaps_within(&corner);
    }

    fn decide(&self, writer: &mut Writer) -> Result<()> {
        for (y, point) in (0..).zip(writer.numbering.points.iter()) {
            writer.watch.tick(self.0.len())?;
            if !self.0.iter().any(|x| writer.cone.divides(point, x)) {
                writer.set(Some(y), State::Element);
            }
        }
        Ok(())
    }

    fn post(&self, writer: &mut Writer) -> Result<()> {
        let (cone, numbering) = (writer.cone, writer.numbering);
        for x in self.0.iter().filter_map(|x| numbering.number(x)) {
            numbering
                .sums(x.into())
                .try_for_each(|(s, sum)| writer.forbid(&[Some(s)], &[Some(sum)]))?;
        }
        for (y, point) in (0..).zip(numbering.points.iter()) {
            let above = self.0.iter().filter(|x| cone.divides(point, x));
            let rests = above.map(|x| numbering.number(&sub(x, point)));
            writer.forbid(&[], &Vec::from_iter(rests.chain([Some(y)])))?;
        }
        Ok(())
    }
}
