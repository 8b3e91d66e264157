//! One semigroup for the plain evaluator: its order, its cone and its sets, from their definitions.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::span::{combined, Span, Spans};
use crate::algebra::cone::order::Order;
use crate::algebra::cone::points::{add, degree, sub, zero, Point, Points};
use crate::algebra::cone::Cone;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// The sets that are finite for every semigroup, and so can be listed.
#[derive(Clone, Copy)]
pub enum Listed {
    Gaps,
    Generators,
    PseudoFrobenius,
    SpecialGaps,
}

/// The semigroup that a text speaks of. It keeps each set that it has listed, for the next text.
pub struct Subject<'a> {
    cone: &'a Cone,
    basis: &'a Points,
    /// Like the other lists, the gaps are in lexicographic order.
    gaps: Vec<Point>,
    generators: OnceCell<Vec<Point>>,
    pseudo_frobenius: OnceCell<Vec<Point>>,
    special_gaps: OnceCell<Vec<Point>>,
}

fn dot(row: &[i64], x: &[Span]) -> Span {
    row.iter().zip(x).fold(Span::ZERO, |sum, (&weight, &c)| sum.plus(c.times(Span::of(weight))))
}

/// Whether the first of some numbers that is not 0 is positive.
fn leads_positive(mut numbers: impl Iterator<Item = Span>) -> Span {
    let (mut truth, mut is_tied) = (Span::FALSE, Span::TRUE);
    while let Some(number) = numbers.next().filter(|_| is_tied != Span::FALSE) {
        truth = truth.or(is_tied.and(number.is_positive()));
        is_tied = is_tied.and(number.is_zero());
    }
    truth
}

/// Whether `x` is one of some points, which are in lexicographic order.
pub(super) fn is_among(points: &[Point], x: &[Span]) -> Span {
    let from_first = points[points.partition_point(|y| y[0] < x[0].low)..].iter();
    let mut near = from_first.take_while(|y| y[0] <= x[0].high);
    let is_possible = near.any(|y| x.iter().zip(y).all(|(span, &c)| span.has(c)));
    Span::truth(is_possible && x.iter().all(|span| span.exact().is_some()), !is_possible)
}

impl<'a> Subject<'a> {
    /// The gaps may come in any order. They must be those of a semigroup in this cone.
    pub fn new<'g>(
        cone: &'a Cone,
        gaps: impl IntoIterator<Item = &'g [i64]>,
        watch: &Watch,
    ) -> Result<Self> {
        let mut gaps = Vec::from_iter(gaps.into_iter().map(Point::from_slice));
        watch.tick(16 * gaps.len())?;
        gaps.sort_unstable();
        let (generators, pseudo_frobenius, special_gaps) = Default::default();
        let basis = cone.hilbert_basis(watch)?;
        Ok(Subject { cone, basis, gaps, generators, pseudo_frobenius, special_gaps })
    }

    pub(super) fn dimension(&self) -> usize {
        self.cone.dimension()
    }

    pub(super) fn gaps(&self) -> &[Point] {
        &self.gaps
    }

    /// Whether `x` comes before `y`: as a number if both are numbers, or else in the cone's order.
    pub(super) fn precedes(&self, x: &[Span], y: &[Span]) -> Span {
        let difference = combined(y, x, Span::minus);
        let coordinates = difference.iter().take(self.dimension()).copied();
        let degree = || [coordinates.clone().fold(Span::ZERO, Span::plus)].into_iter();
        match self.cone.order() {
            _ if difference.len() == 1 => difference[0].is_positive(),
            Order::Lex => leads_positive(coordinates),
            Order::Grlex => leads_positive(degree().chain(coordinates)),
            Order::Grevlex => {
                leads_positive(degree().chain(coordinates.rev().map(|c| Span::ZERO.minus(c))))
            }
            Order::Weights(rows) => {
                leads_positive(rows.iter().map(|row| dot(row, &difference)).chain(coordinates))
            }
        }
    }

    /// The inequalities that cut the cone out of N^d.
    fn rows(&self) -> impl ExactSizeIterator<Item = &'a [i64]> {
        let rows = &self.cone.shape().inequalities;
        rows.iter().take(if self.cone.is_orthant() { 0 } else { rows.len() })
    }

    /// The number of spans in a point.
    pub(super) fn width(&self) -> usize {
        self.dimension() + self.rows().len()
    }

    /// The work of making a point and testing it, in operations on spans.
    pub(super) fn cone_size(&self) -> usize {
        (1 + self.rows().len()) * self.dimension()
    }

    /// Makes a point of its coordinates, by appending the value of each of the cone's inequalities.
    /// Those values are linear, so sums and multiples can carry them along. They show that a sum of
    /// two points of the cone lies in it, which boxes of coordinates cannot.
    pub(super) fn point(&self, coordinates: &[Span]) -> Spans {
        let mut x = Spans::from_slice(coordinates);
        self.rows().for_each(|row| x.push(dot(row, coordinates)));
        x
    }

    /// Makes a point whose coordinates are known exactly.
    pub(super) fn spans(&self, x: &[i64]) -> Spans {
        self.point(&Spans::from_iter(x.iter().map(|&c| Span::of(c))))
    }

    pub(super) fn is_in_cone(&self, x: &[Span]) -> Span {
        x.iter().fold(Span::TRUE, |truth, c| truth.and(c.is_natural()))
    }

    pub(super) fn is_element(&self, x: &[Span]) -> Span {
        self.is_in_cone(x).and(is_among(&self.gaps, x).not())
    }

    pub(super) fn is_nonzero_element(&self, x: &[Span]) -> Span {
        let is_zero = x.iter().fold(Span::TRUE, |truth, c| truth.and(c.is_zero()));
        self.is_element(x).and(is_zero.not())
    }

    /// The elements of M that are no sum of two elements of M.
    ///
    /// Each is a point of the Hilbert basis plus at most two gaps. For let the gap a be maximal
    /// among the summands of a generator x, and let h be a summand of x − a in the basis. Then
    /// a + h is an element, so x − a − h is 0 or a gap. If no summand of x is a gap, x is in the
    /// basis.
    fn find_generators(&self, afford: &mut dyn FnMut(usize) -> Option<()>) -> Option<Vec<Point>> {
        let mut candidates = BTreeSet::from_iter(self.basis.iter().map(Point::from_slice));
        for _ in 0..2 {
            for x in candidates.clone() {
                afford(4 * self.gaps.len() * self.dimension())?;
                candidates.extend(self.gaps.iter().map(|gap| add(&x, gap)));
            }
        }
        // A sum of two elements of M is a generator of lower degree plus an element of M.
        let (mut candidates, mut found) = (Vec::from_iter(candidates), Vec::<Point>::new());
        candidates.sort_by_key(|x| degree(x));
        let is_in_m = |x: &[i64]| self.is_nonzero_element(&self.spans(x)) == Span::TRUE;
        for x in candidates {
            afford((1 + found.len()) * self.cone_size())?;
            if is_in_m(&x) && !found.iter().any(|generator| is_in_m(&sub(&x, generator))) {
                found.push(x);
            }
        }
        found.sort_unstable();
        Some(found)
    }

    /// The gaps x such that no element of M takes x to a gap.
    fn find_pseudo_frobenius(
        &self,
        afford: &mut dyn FnMut(usize) -> Option<()>,
    ) -> Option<Vec<Point>> {
        let mut found = Vec::new();
        for x in &self.gaps {
            afford(self.gaps.len() * self.cone_size())?;
            let is_above =
                |y: &Point| self.is_nonzero_element(&self.spans(&sub(y, x))) == Span::TRUE;
            if !self.gaps.iter().any(is_above) {
                found.push(x.clone());
            }
        }
        Some(found)
    }

    /// The points of a set. `afford` is told of the work before it is done, and if it refuses
    /// then the result is `None`.
    pub(super) fn list(
        &self,
        set: Listed,
        afford: &mut dyn FnMut(usize) -> Option<()>,
    ) -> Option<&[Point]> {
        let kept = match set {
            Listed::Gaps => return Some(&self.gaps),
            Listed::Generators => &self.generators,
            Listed::PseudoFrobenius => &self.pseudo_frobenius,
            Listed::SpecialGaps => &self.special_gaps,
        };
        if let Some(points) = kept.get() {
            return Some(points);
        }
        let points = match set {
            Listed::Generators => self.find_generators(afford)?,
            Listed::PseudoFrobenius => self.find_pseudo_frobenius(afford)?,
            // A special gap can be added to the semigroup, so its double must be an element too.
            _ => {
                let points = self.list(Listed::PseudoFrobenius, afford)?.iter();
                points.filter(|x| !self.gaps.contains(&add(x, x))).cloned().collect()
            }
        };
        Some(kept.get_or_init(|| points))
    }

    /// The last gap in the cone's order, or (−1, …, −1) if there is no gap.
    pub(super) fn frobenius(&self) -> Spans {
        let later = |x: Spans, y: Spans| if self.precedes(&x, &y) == Span::TRUE { y } else { x };
        let last = self.gaps.iter().map(|x| self.spans(x)).reduce(later);
        last.unwrap_or_else(|| self.spans(&vec![-1; self.dimension()]))
    }

    /// The first element of M. Taking a point of the Hilbert basis from it leaves an earlier point
    /// of the cone, which is 0 or a gap.
    pub(super) fn multiplicity(
        &self,
        afford: &mut dyn FnMut(usize) -> Option<()>,
    ) -> Option<Spans> {
        afford((1 + self.gaps.len()) * self.basis.len() * self.cone_size())?;
        let origin = zero(self.dimension());
        let rests = self.gaps.iter().chain([&origin]);
        let candidates =
            rests.flat_map(|rest| self.basis.iter().map(|h| self.spans(&add(rest, h))));
        let earlier = |x: Spans, y: Spans| if self.precedes(&x, &y) == Span::TRUE { x } else { y };
        candidates.filter(|x| self.is_element(x) == Span::TRUE).reduce(earlier)
    }
}
