//! The P-test for any affine semigroup given by generators, whatever its gaps.
//!
//! Each way to decide whether a point is generated is exact, but may have no answer.
//! doc/cones.md describes them.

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

pub struct AffineSemigroup<'a> {
    /// Not zero, and by ascending degree.
    generators: Points,
    /// None if it exceeds a limit.
    cone: OnceCell<Option<Shape>>,
    /// By the numbers of their generators.
    faces: HashMap<Vec<usize>, ConeFace>,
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

    /// Whether a point of N^d is generated; none past the limit. There must be a generator.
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

    /// Goes down from the whole cone through the faces that `x` is close to.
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

    /// Has an answer only if the generators lie on one ray.
    pub fn decide_by_residues(&self, x: &[i64]) -> Result<Option<bool>> {
        let residues =
            self.residues.get_or_try_init(|| Residues::new(&self.generators, self.watch));
        Ok(residues?.as_ref().map(|residues| residues.contains(x)))
    }
}

/// A minimal generator a with no a + p in the semigroup.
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
