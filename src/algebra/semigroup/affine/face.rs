//! Decides whether a point is generated, if it is close to a face of the cone and deep along that
//! face.

use crate::algebra::cone::integer::{subtract, to_vector, Int, Vector, ZERO};
use crate::algebra::cone::lattice::Lattice;
use crate::algebra::cone::lll::ShortBasis;
use crate::algebra::cone::points::{degree, dot, is_zero, sub, Point, PointSet, Points};
use crate::algebra::cone::shape::Shape;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// Rounding uses up to this many generators beyond those that the lattice needs. Each one makes the
/// relations shorter.
const SPARE_GENERATORS: usize = 8;

/// A face of the cone of an affine semigroup, of any dimension, with the lattice that the
/// generators on it span.
pub struct ConeFace {
    /// The generators on the face, by ascending degree.
    inside: Points,
    /// The other generators, by ascending degree.
    outside: Points,
    /// The facets of the cone that contain the face.
    through: Points,
    /// The other facets, which bound the face.
    bounding: Points,
    /// The group that `inside` generates.
    lattice: Lattice,
    /// Some of `inside` that are enough to generate that group.
    chosen: Points,
    /// The lattice of the vectors that consist of an integer combination of `chosen`, followed by
    /// the degree of each of its terms.
    sums: Lattice,
    /// A short basis for the degrees of the terms in the combinations that give 0.
    relations: ShortBasis,
}

/// The outcome of [`ConeFace::reach`].
pub enum Reached {
    /// This point of the face's lattice is left after generators that are not on the face were
    /// taken away.
    At(Point),
    /// No point of the lattice can be left, so the target is not generated.
    Never,
    /// The search exceeded its limit.
    Unknown,
}

/// The outcome of [`ConeFace::round`].
pub enum Rounded<'a> {
    /// The point is a sum of generators on the face.
    Generated,
    /// Rounding failed, and this facet left it the least room.
    CloseTo(&'a [i64]),
}

impl ConeFace {
    /// `on_face` has the positions of the generators that lie on the face, ascending.
    pub fn new(
        cone: &Shape,
        generators: &Points,
        on_face: &[usize],
        watch: &Watch,
    ) -> Result<ConeFace> {
        let dimension = cone.dimension();
        let inside = Points::collect(dimension, on_face.iter().map(|&a| &generators[a]))?;
        let others = (0..generators.len()).filter(|a| on_face.binary_search(a).is_err());
        let outside = Points::collect(dimension, others.map(|a| &generators[a]))?;
        let (mut lattice, mut chosen, mut spare) = (Lattice::default(), Points::new(dimension), 0);
        for a in inside.iter() {
            let is_needed = lattice.insert(to_vector(a), watch)?;
            spare += usize::from(!is_needed);
            if is_needed || spare <= SPARE_GENERATORS {
                chosen.push(a)?;
            }
        }
        let mut sums = Lattice::default();
        for (index, a) in chosen.iter().enumerate() {
            let terms = (0..chosen.len()).map(|i| if i == index { degree(a).into() } else { ZERO });
            sums.insert(to_vector(a).into_iter().chain(terms).collect(), watch)?;
        }
        let relations = ShortBasis::new(sums.with_leading_zeros(dimension), watch)?;
        let (mut through, mut bounding) = (Points::new(dimension), Points::new(dimension));
        for facet in cone.facets.iter() {
            watch.tick(chosen.len() * dimension)?;
            let contains = chosen.iter().all(|a| dot(facet, a) == 0);
            if contains { &mut through } else { &mut bounding }.push(facet)?;
        }
        Ok(ConeFace { inside, outside, through, bounding, lattice, chosen, sums, relations })
    }

    /// Subtracts generators that are not on the face from `target`, a point of the cone, until a
    /// point of the lattice is left. One remainder stands for its whole coset.
    pub fn reach(&self, target: &[i64], watch: &Watch) -> Result<Reached> {
        let dimension = target.len();
        let most = (limits::REMAINDERS.most / 2).min(limits::STORED_COORDINATES.most / dimension);
        let mut cosets = PointSet::new(dimension);
        let mut stack: Vec<(Point, usize)> = Vec::new();
        let mut next = Some(Point::from_slice(target));
        loop {
            watch.tick(dimension * (self.through.len() + 4 * dimension))?;
            if let Some(x) = next.filter(|x| self.through.iter().all(|facet| dot(facet, x) >= 0)) {
                let mut coset = to_vector(&x);
                self.lattice.reduce(&mut coset);
                match coset.iter().map(Int::to_i64).collect::<Option<Point>>() {
                    Some(coset) if is_zero(&coset) => return Ok(Reached::At(x)),
                    Some(coset) if cosets.len() < most => {
                        if cosets.insert(&coset)?.1 {
                            stack.try_reserve(1)?;
                            stack.push((x, self.outside.len()));
                        }
                    }
                    _ => return Ok(Reached::Unknown),
                }
            }
            // The largest generators go first, since they reach the face soonest.
            next = match stack.last_mut() {
                None => return Ok(Reached::Never),
                Some((_, 0)) => stack.pop().and(None),
                Some((x, untried)) => {
                    *untried -= 1;
                    Some(sub(x, &self.outside[*untried]))
                }
            };
        }
    }

    /// Tries to write `x`, a point of the lattice, as a sum of generators on the face.
    ///
    /// First it sets aside as much of the chosen generators as the cone allows, in equal portions of
    /// degree. Then it takes any generators until only a small point is left. That point is an
    /// integer combination of the chosen, and what was set aside pays for its negative terms.
    pub fn round(&self, x: &[i64], watch: &Watch) -> Result<Rounded<'_>> {
        let dimension = x.len();
        let top = degree(&self.chosen[self.chosen.len() - 1]);
        let portions: Vector = self.chosen.iter().map(|a| (top / degree(a)).into()).collect();
        let mut room: Option<(Int, Int, &[i64])> = None;
        for facet in self.bounding.iter() {
            watch.tick(4 * self.chosen.len() * dimension)?;
            let terms = self.chosen.iter().zip(&portions);
            let needed =
                terms.fold(ZERO, |sum, (a, portion)| &sum + &(portion * &dot(facet, a).into()));
            let height = Int::from(dot(facet, x));
            if room.as_ref().is_none_or(|least| &height * &least.1 < &least.0 * &needed) {
                room = Some((height, needed, facet));
            }
        }
        let (height, needed, nearest) = room.expect("a face that is not 0 has a boundary");
        if height.is_negative() {
            return Ok(Rounded::CloseTo(nearest));
        }
        let set_aside: Vector = portions.iter().map(|s| (s * &height).div_floor(&needed)).collect();
        let mut rest = to_vector(x);
        for (a, times) in self.chosen.iter().zip(&set_aside) {
            subtract(&mut rest, times, &to_vector(a));
        }
        let narrow = |c: &Int| c.to_i64().expect("between 0 and a coordinate of x");
        let mut rest: Point = rest.iter().map(narrow).collect();
        for a in self.inside.iter() {
            watch.tick(2 * self.bounding.len() * dimension)?;
            let heights = self.bounding.iter().map(|facet| (dot(facet, &rest), dot(facet, a)));
            let times = heights.filter(|h| h.1 > 0).map(|h| h.0 / h.1).min().unwrap_or(0) as i64;
            rest.iter_mut().zip(a).for_each(|(c, a)| *c -= times * a);
        }
        // Reducing (rest, 0) leaves (0, the negated degrees of terms that add up to rest).
        let mut terms = to_vector(&rest);
        terms.resize(dimension + self.chosen.len(), ZERO);
        self.sums.reduce(&mut terms);
        let owed = self.relations.offset(terms.split_off(dimension));
        let mut debts = self.chosen.iter().zip(owed).zip(&set_aside);
        if debts.all(|((a, owed), times)| owed <= times * &degree(a).into()) {
            return Ok(Rounded::Generated);
        }
        Ok(Rounded::CloseTo(nearest))
    }
}
