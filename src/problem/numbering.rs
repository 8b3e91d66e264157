//! Numbers a finite set of points that is closed under taking summands, with their splittings.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::cone::points::{add, degree, sub, Point, PointSet, Points};
use crate::cone::Cone;
use crate::error::Result;
use crate::limits;
use crate::watch::Watch;

pub struct Numbering {
    /// In the cone's order.
    pub points: PointSet,
    /// For each point its proper non-zero summands, ascending. A monomial order reverses under
    /// y ↦ x − y, so the first and the last make a splitting, and so on inwards.
    pub summands: Vec<Vec<u16>>,
}

impl Numbering {
    pub fn empty(dimension: usize) -> Numbering {
        Numbering { points: PointSet::new(dimension), summands: Vec::new() }
    }

    /// Takes the points with fewer than `splittings` splittings that `belongs` accepts, given the
    /// point, and its summands as positions in a list. What it accepts must be closed under taking summands.
    pub fn new(
        cone: &Cone,
        splittings: usize,
        belongs: impl Fn(&[i64], &[u16], &Points) -> bool,
        watch: &Watch,
    ) -> Result<Numbering> {
        let basis = cone.hilbert_basis(watch)?;
        let mut found = Numbering::empty(cone.dimension());
        let mut seen = PointSet::of(basis)?;
        let mut waiting: BinaryHeap<_> =
            basis.iter().zip(0..).map(|(h, index)| Reverse((degree(h), index))).collect();
        let mut marks = Vec::new();
        let mut stored = 0;
        while let Some(Reverse((_, index))) = waiting.pop() {
            watch.tick(16 + basis.len())?;
            let x = Point::from_slice(&seen[index]);
            let Some(summands) = found.summands_of(cone, basis, &x, splittings, &mut marks) else {
                continue;
            };
            if !belongs(&x, &summands, &found.points) {
                continue;
            }
            watch.tick(summands.len() + 8 * basis.len())?;
            stored += summands.len().div_ceil(2);
            limits::SPLITTINGS.check(stored)?;
            limits::NUMBERED_POINTS.check(found.len() + 1)?;
            found.points.insert(&x)?;
            found.summands.push(summands);
            for sum in basis.iter().map(|h| add(&x, h)) {
                if let (index, true) = seen.insert(&sum)? {
                    waiting.try_reserve(1)?;
                    waiting.push(Reverse((degree(&sum), index)));
                }
            }
        }
        found.in_order_of(cone, watch)
    }

    /// `None` if `x` has a summand without a number, or too many splittings.
    fn summands_of(
        &self,
        cone: &Cone,
        basis: &Points,
        x: &[i64],
        splittings: usize,
        marks: &mut Vec<bool>,
    ) -> Option<Vec<u16>> {
        marks.resize(self.len(), false);
        let mut summands = Vec::new();
        let complete = basis.iter().filter(|&h| h != x && cone.divides(h, x)).all(|h| {
            let Some(rest) = self.points.position(&sub(x, h)) else {
                return false;
            };
            for &y in self.summands[rest].iter().chain([&(rest as u16)]) {
                if !std::mem::replace(&mut marks[usize::from(y)], true) {
                    summands.push(y);
                }
            }
            summands.len().div_ceil(2) < splittings
        });
        summands.iter().for_each(|&y| marks[usize::from(y)] = false);
        (complete && splittings > 0).then_some(summands)
    }

    fn in_order_of(mut self, cone: &Cone, watch: &Watch) -> Result<Numbering> {
        let points = PointSet::of(&self.points.sorted_by(|x, y| cone.compare(x, y))?)?;
        let renumbered: Vec<usize> =
            self.points.iter().filter_map(|x| points.position(x)).collect();
        let mut summands = vec![Vec::new(); self.len()];
        for (mut list, &x) in self.summands.drain(..).zip(&renumbered) {
            watch.tick(list.len())?;
            list.iter_mut().for_each(|y| *y = renumbered[usize::from(*y)] as u16);
            list.sort_unstable();
            summands[x] = list;
        }
        Ok(Numbering { points, summands })
    }

    pub fn len(&self) -> usize {
        self.summands.len()
    }

    pub fn number(&self, x: &[i64]) -> Option<u16> {
        self.points.position(x).map(|index| index as u16)
    }

    /// The pairs y ≤ z with sum `x`.
    pub fn splittings(&self, x: usize) -> impl ExactSizeIterator<Item = (u16, u16)> + '_ {
        let list = &self.summands[x];
        list.iter().copied().zip(list.iter().copied().rev()).take(list.len().div_ceil(2))
    }
}
