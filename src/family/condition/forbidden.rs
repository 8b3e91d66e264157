//! The key `forbidden`, which lists pairs [A, B] of sets of points. For no pair may all the points
//! of A be elements while all those of B are gaps. Each pair is thus one clause.

use super::prelude::*;
use crate::algebra::cone::points::is_zero;

pub const KIND: Kind =
    Kind::new(c"forbidden", Shape::Pairs, |given| Ok(Arc::new(Forbidden(given.pairs()?.to_vec()))))
        .frozen_since(Origin::Later);

/// The condition that none of these pairs of elements and gaps occurs.
struct Forbidden(Vec<[Points; 2]>);

impl Condition for Forbidden {
    fn holds(&self, semigroup: &Semigroup, _: &Watch) -> Result<bool> {
        let is_element = |x| semigroup.contains(x);
        Ok(!self.0.iter().any(|[a, b]| a.iter().all(is_element) && !b.iter().any(is_element)))
    }

    fn is_kept_by(&self, symmetry: &Symmetry) -> Result<bool> {
        symmetry.keeps_pairs(&self.0)
    }

    fn follows_from(&self, scope: &Scope, _: &Watch) -> Result<bool> {
        let is_absent = |[a, b]: &[Points; 2]| {
            a.iter().any(|x| scope.has_gap(x)) || b.iter().any(|x| scope.has_element(x))
        };
        Ok(self.0.iter().all(is_absent))
    }

    /// A pair with a single point decides that point. The points of the other pairs are noted for
    /// the test of finiteness.
    fn narrow(&self, scope: &mut Scope) {
        for [a, b] in &self.0 {
            match (a.len(), b.len()) {
                (0, 1) => scope.require_element(&b[0]),
                (1, 0) => scope.require_gap(&a[0]),
                _ => {
                    let points = a.iter().chain(b.iter()).filter(|x| !is_zero(x));
                    scope.mentioned.extend(points.map(Point::from_slice));
                }
            }
        }
    }

    fn post(&self, writer: &mut Writer) -> Result<()> {
        let numbering = writer.numbering;
        let labels = |set: &Points| set.iter().map(|x| numbering.number(x)).collect::<Vec<_>>();
        self.0.iter().try_for_each(|[a, b]| writer.forbid(&labels(a), &labels(b)))
    }

    fn is_local(&self) -> bool {
        true
    }

    fn far(&self, _: &Cone, _: &[Point]) -> Far {
        Far::Holds
    }
}
