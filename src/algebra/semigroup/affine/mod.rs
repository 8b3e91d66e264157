//! Tests whether any affine semigroup that is given by generators is a P-semigroup, even if it has
//! infinitely many gaps.
//!
//! [`obstruction`] asks, for each generator a, whether some a + p is generated. That question is
//! NP-complete, so [`AffineSemigroup::contains`] tries several methods in turn: a short
//! [`search()`], then a descent through the faces of the cone ([`ConeFace`]), then [`Residues`] if
//! the generators lie on one ray, and at last a long search. Each method is exact, but may have no
//! answer. doc/cones.md describes them.

mod face;
mod residues;
mod search;

use hashbrown::hash_map::{Entry, HashMap};
use once_cell::unsync::OnceCell;

use crate::algebra::cone::points::{add, degree, dot, is_zero, Point, Points, Shown};
use crate::algebra::cone::shape::Shape;
use crate::algebra::cone::Steps;
use crate::runtime::error::{within_limits, Error, Result};
use crate::runtime::limits;
use crate::runtime::watch::Watch;
use face::{ConeFace, Reached, Rounded};
use residues::Residues;
use search::search;

/// A search of this many subtractions costs less than finding the facets.
const QUICK_SEARCH: usize = 2_000;

/// The monoid that some points of N^d generate, with what has been computed to test membership in
/// it.
pub struct AffineSemigroup<'a> {
    /// The non-zero generators, by ascending degree.
    generators: Points,
    /// The cone that the generators span, or `None` if it exceeds a limit.
    cone: OnceCell<Option<Shape>>,
    /// The faces that have been met, by the positions of the generators on them.
    faces: HashMap<Vec<usize>, ConeFace>,
    /// The table for generators on one ray, or `None` if that method does not apply.
    residues: OnceCell<Option<Residues>>,
    watch: &'a Watch<'a>,
}

impl<'a> AffineSemigroup<'a> {
    pub fn new(generators: &Points, watch: &'a Watch<'a>) -> Result<Self> {
        let sorted =
            generators.sorted_by(|x, y| degree(x).cmp(&degree(y)).then_with(|| x.cmp(y)))?;
        let generators =
            Points::collect(sorted.dimension(), sorted.iter().filter(|a| !is_zero(a)))?;
        let (cone, faces, residues) = Default::default();
        Ok(AffineSemigroup { generators, cone, faces, residues, watch })
    }

    /// Whether a point of N^d is generated, or `None` if no method can tell within its limit. There
    /// must be at least one generator.
    pub fn contains(&mut self, x: &[i64]) -> Result<Option<bool>> {
        let quick = QUICK_SEARCH.div_ceil(self.generators.len());
        let mut answer = search(&self.generators, None, x, quick, self.watch)?;
        if answer.is_none() {
            answer = self.decide_by_faces(x)?;
        }
        if answer.is_none() {
            answer = self.decide_by_residues(x)?;
        }
        if answer.is_none() {
            let cone = self.cone.get().and_then(Option::as_ref);
            answer = search(&self.generators, cone, x, limits::REMAINDERS.most, self.watch)?;
        }
        Ok(answer)
    }

    /// Tries to decide whether `x` is generated, going down from the whole cone through the faces
    /// that `x` is close to.
    pub fn decide_by_faces(&mut self, x: &[i64]) -> Result<Option<bool>> {
        let (generators, watch) = (&self.generators, self.watch);
        let cone =
            self.cone.get_or_try_init(|| within_limits(Shape::spanned_by(generators, watch)));
        let Some(cone) = cone? else {
            return Ok(None);
        };
        if !cone.contains(x) {
            return Ok(Some(false));
        }
        let mut on_face: Vec<usize> = (0..generators.len()).collect();
        while !on_face.is_empty() {
            let face = match self.faces.entry(on_face.clone()) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(place) => {
                    place.insert(ConeFace::new(cone, generators, &on_face, watch)?)
                }
            };
            let rest = match face.reach(x, watch)? {
                Reached::At(rest) => rest,
                Reached::Never => return Ok(Some(false)),
                Reached::Unknown => break,
            };
            match face.round(&rest, watch)? {
                Rounded::Generated => return Ok(Some(true)),
                Rounded::CloseTo(facet) => on_face.retain(|&a| dot(facet, &generators[a]) == 0),
            }
        }
        Ok(None)
    }

    /// Decides whether `x` is generated, if the generators lie on one ray and the least is small
    /// enough.
    pub fn decide_by_residues(&self, x: &[i64]) -> Result<Option<bool>> {
        let residues =
            self.residues.get_or_try_init(|| Residues::new(&self.generators, self.watch));
        Ok(residues?.as_ref().map(|residues| residues.contains(x)))
    }
}

/// A minimal generator a that has no a + p in the semigroup, for p in `steps`. There is none
/// exactly when `generators` generate a P-semigroup.
pub fn obstruction(generators: &Points, steps: &Steps, watch: &Watch) -> Result<Option<Point>> {
    if steps.iter().any(is_zero) {
        return Ok(None);
    }
    let mut semigroup = AffineSemigroup::new(generators, watch)?;
    // A sum has a step when a summand has one, so the first failure is a minimal generator.
    'generators: for a in semigroup.generators.clone().iter() {
        let mut undecided = None;
        for sum in steps.iter().map(|p| add(a, p)) {
            match semigroup.contains(&sum)? {
                Some(true) => continue 'generators,
                Some(false) => {}
                None => undecided = Some(sum),
            }
        }
        return match undecided {
            None => Ok(Some(Point::from_slice(a))),
            Some(x) => {
                let (x, cause) = (Shown(&x), limits::REMAINDERS.passed());
                Err(Error::Limit(format!("<P>: for the point {x}, {cause}")))
            }
        };
    }
    Ok(None)
}
