//! The key `P`, which asks for the P-semigroups. In those, each non-zero element s has a step p in
//! P for which s + p is an element.

use super::prelude::*;
use crate::algebra::cone::points::{add, content, is_on_line, is_zero, sub, PointSet};
use crate::algebra::cone::Steps;

pub const KIND: Kind = Kind::new(c"P", Shape::Points, |given| {
    let points = given.any_points()?.clone();
    Ok(Arc::new(HasSteps(Steps::new(points.dimension(), &points.into_flat())?)))
})
.frozen_since(Origin::Paper);

/// The condition that a semigroup is a P-semigroup for these steps, which may lie outside the cone.
struct HasSteps(Steps);

impl HasSteps {
    /// Tells whether 0 is a step, so that every semigroup meets the condition.
    fn is_void(&self) -> bool {
        self.0.iter().any(is_zero)
    }
}

impl Condition for HasSteps {
    fn holds(&self, semigroup: &Semigroup, watch: &Watch) -> Result<bool> {
        Ok(semigroup.obstruction(&self.0, watch)?.is_none())
    }

    fn is_kept_by(&self, symmetry: &Symmetry) -> Result<bool> {
        symmetry.keeps(&self.0)
    }

    fn follows_from(&self, scope: &Scope, _: &Watch) -> Result<bool> {
        let is_among = |steps: &Steps| steps.iter().all(|p| self.0.iter().any(|q| p == q));
        Ok(self.is_void() || scope.steps.iter().any(is_among))
    }

    fn keeps_finiteness(&self) -> bool {
        self.is_void()
    }

    fn narrow(&self, scope: &mut Scope) {
        scope.kept.push(Points::clone(&self.0));
        scope.steps.extend((!self.is_void()).then(|| self.0.clone()));
    }

    /// A point with no step in the cone is a gap, and so are its summands.
    fn decide(&self, writer: &mut Writer) -> Result<()> {
        let cone = writer.cone;
        writer.set_downset(|x| !self.0.iter().any(|p| cone.contains(&add(x, p))))
    }

    /// A point needs a clause only if one of its steps leads to a possible gap.
    fn post(&self, writer: &mut Writer) -> Result<()> {
        let (cone, numbering, steps) = (writer.cone, writer.numbering, &self.0);
        let mut sources = PointSet::new(cone.dimension());
        for x in numbering.points.iter().filter(|_| !self.is_void()) {
            writer.watch.tick(8 * steps.len())?;
            for s in steps.iter().map(|p| sub(x, p)).filter(|s| cone.contains(s) && !is_zero(s)) {
                sources.insert(&s)?;
            }
        }
        for s in sources.sorted_by(|x, y| cone.compare(x, y))?.iter() {
            writer.watch.tick(8 * steps.len())?;
            let ends = steps.iter().map(|p| add(s, p)).filter(|x| cone.contains(x));
            let ends: Vec<_> = ends.map(|x| numbering.number(&x)).collect();
            writer.forbid(&[numbering.number(s)], &ends)?;
        }
        Ok(())
    }

    /// The far points have a step, or else the collection is known to be empty. The points of the
    /// base need a step that is a multiple of one of them.
    fn far(&self, _: &Cone, base: &[Point]) -> Far {
        let divides = |a: &Point, p| is_on_line(p, a) && content(p) % content(a) == 0;
        Far::holds_if(base.is_empty() || self.0.iter().any(|p| base.iter().any(|a| divides(a, p))))
    }
}
