//! Numbers a finite set of points that is closed under taking summands, with their splittings.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use once_cell::sync::OnceCell;

use crate::algebra::cone::points::{add, degree, sub, zero, Point, PointSet, Points};
use crate::algebra::cone::Cone;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

pub struct Numbering {
    /// In the cone's order.
    pub points: PointSet,
    /// For each point its summands. In rank 1 these are all the earlier points, and the one list
    /// here has all the labels.
    summands: Vec<Vec<u16>>,
    is_line: bool,
    /// For each point x, the pairs of y and x + y, ascending. Not needed in rank 1.
    sums: OnceCell<Vec<Vec<(u16, u16)>>>,
}

/// Not generic: inlined, its reads of absent bounds get hoisted, which Valgrind reports to C users.
type Belongs<'a> = &'a dyn Fn(&[i64], &[u16], &Points) -> bool;

/// What to do when many points belong.
#[derive(Clone, Copy)]
pub struct Overflow(usize);

impl Overflow {
    /// At the stated limits.
    pub const REFUSE: Overflow = Overflow(usize::MAX);

    /// Keeps at most this many points, of least degree.
    pub fn truncate(most: usize) -> Overflow {
        Overflow(most.min(limits::NUMBERED_POINTS.most))
    }
}

impl Numbering {
    pub fn empty(dimension: usize) -> Numbering {
        let points = PointSet::new(dimension);
        Numbering { points, summands: Vec::new(), is_line: false, sums: OnceCell::new() }
    }

    /// Takes the points with fewer than `splittings` splittings that `belongs` accepts, given the
    /// point, and its summands as positions in a list. What it accepts must be closed under taking summands.
    pub fn new(
        cone: &Cone,
        splittings: usize,
        belongs: Belongs,
        overflow: Overflow,
        watch: &Watch,
    ) -> Result<Numbering> {
        let basis = cone.hilbert_basis(watch)?;
        let mut found = Numbering::empty(cone.dimension());
        found.is_line = basis.len() == 1;
        found.summands.extend(found.is_line.then(Vec::new));
        let mut seen = PointSet::of(basis)?;
        let mut waiting: BinaryHeap<_> =
            basis.iter().zip(0..).map(|(h, index)| Reverse((degree(h), index))).collect();
        // What does not belong is a summand of nothing that does, and every sum has a splitting.
        let is_step = |h: &&[i64]| splittings > 1 && belongs(h, &[], &found.points);
        let steps: Vec<&[i64]> = basis.iter().filter(is_step).collect();
        let mut marks = Vec::new();
        let mut stored = 0;
        while let Some(Reverse((_, index))) = waiting.pop() {
            watch.tick(16 + steps.len())?;
            let x = Point::from_slice(&seen[index]);
            let own = match found.is_line {
                true => (found.len().div_ceil(2) < splittings).then(Vec::new),
                false if index < basis.len() => (splittings > 0).then(Vec::new),
                false => found.summands_of(cone, basis, &x, splittings, &mut marks),
            };
            let Some(own) = own else { continue };
            if !belongs(&x, if found.is_line { &found.summands[0] } else { &own }, &found.points) {
                continue;
            }
            watch.tick(own.len() + 8 * steps.len())?;
            stored += own.len().div_ceil(2);
            let fits = limits::SPLITTINGS.check(stored);
            let fits = fits.and_then(|()| limits::NUMBERED_POINTS.check(found.len() + 1));
            if overflow.0 < usize::MAX && (found.len() == overflow.0 || fits.is_err()) {
                break;
            }
            fits?;
            let label = found.points.insert(&x)?.0 as u16;
            match found.is_line {
                true => found.summands[0].push(label),
                false => found.summands.push(own),
            }
            for sum in steps.iter().map(|h| add(&x, h)) {
                if let (index, true) = seen.insert(&sum)? {
                    waiting.try_reserve(1)?;
                    waiting.push(Reverse((degree(&sum), index)));
                }
            }
        }
        if found.is_line {
            return Ok(found);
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
        complete.then_some(summands)
    }

    fn in_order_of(mut self, cone: &Cone, watch: &Watch) -> Result<Numbering> {
        let points = PointSet::of(&self.points.sorted_by(|x, y| cone.compare(x, y))?)?;
        let renumbered: Vec<usize> =
            self.points.iter().filter_map(|x| points.position(x)).collect();
        let mut summands = vec![Vec::new(); self.len()];
        for (mut list, &x) in std::mem::take(&mut self.summands).into_iter().zip(&renumbered) {
            watch.tick(list.len())?;
            list.iter_mut().for_each(|y| *y = renumbered[usize::from(*y)] as u16);
            list.sort_unstable();
            summands[x] = list;
        }
        Ok(Numbering { points, summands, ..self })
    }

    /// These possible gaps, and all that can be a minimal generator when at most `genus` are gaps.
    pub fn with_generators(&self, cone: &Cone, genus: usize, watch: &Watch) -> Result<Numbering> {
        // A generator has a gap in each splitting.
        let is_needed = |x: &[i64], summands: &[u16], known: &Points| {
            let has_gap = |y: &[i64]| self.points.contains(y) || self.points.contains(&sub(x, y));
            self.points.contains(x) || summands.iter().all(|&y| has_gap(&known[y.into()]))
        };
        Numbering::new(cone, genus + 1, &is_needed, Overflow::REFUSE, watch)
    }

    /// The least non-zero points without a label, each after the number of labels before it.
    pub fn least_without_label(
        &self,
        cone: &Cone,
        count: usize,
        watch: &Watch,
    ) -> Result<Vec<(usize, Point)>> {
        // Each is a point of the Hilbert basis plus 0, a labelled point or one of the others.
        let (basis, mut known) = (cone.hilbert_basis(watch)?, vec![zero(cone.dimension())]);
        while known.len() <= count {
            let mut least: Option<Point> = None;
            for x in self.points.iter().chain(known.iter().map(Point::as_slice)) {
                watch.tick(16 * basis.len())?;
                let sums = basis.iter().map(|h| add(x, h));
                let new = sums.filter(|sum| !self.points.contains(sum) && !known.contains(sum));
                least = new.chain(least).min_by(|x, y| cone.compare(x, y));
            }
            known.push(least.expect("the cone is infinite"));
        }
        let before = |x: &Point| self.points.iter().filter(|y| cone.compare(y, x).is_lt()).count();
        Ok(known.into_iter().skip(1).map(|x| (before(&x), x)).collect())
    }

    /// For each point, how many of the cone come before it, 0 included. The list ends where that
    /// becomes infinite.
    pub fn predecessors(&self, cone: &Cone, watch: &Watch) -> Result<Vec<usize>> {
        let points = &self.points;
        let reachable = points.iter().take_while(|x| cone.require_finitely_many_before(x).is_ok());
        let Some(last) = reachable.last() else { return Ok(Vec::new()) };
        let before = cone.points_up_to(last, &limits::SMALL_ELEMENTS, watch)?;
        let before = before.sorted_by(|x, y| cone.compare(x, y))?;
        Ok(before.iter().zip(1..).filter(|(x, _)| points.contains(x)).map(|x| x.1).collect())
    }

    #[inline]
    pub fn len(&self) -> usize {
        if self.is_line {
            self.summands[0].len()
        } else {
            self.summands.len()
        }
    }

    pub fn number(&self, x: &[i64]) -> Option<u16> {
        self.points.position(x).map(|index| index as u16)
    }

    /// The proper non-zero summands of `x`, ascending. A monomial order reverses under y ↦ x − y,
    /// so the first and the last make a splitting, and so on inwards.
    #[inline]
    pub fn summands(&self, x: usize) -> &[u16] {
        if self.is_line {
            &self.summands[0][..x]
        } else {
            &self.summands[x]
        }
    }

    /// The pairs y ≤ z with sum `x`.
    #[inline]
    pub fn splittings(&self, x: usize) -> impl ExactSizeIterator<Item = (u16, u16)> + '_ {
        let list = self.summands(x);
        list.iter().copied().zip(list.iter().copied().rev()).take(list.len().div_ceil(2))
    }

    /// The point x − y, if it is a non-zero point of the cone.
    #[inline]
    pub fn difference(&self, x: u16, y: u16) -> Option<u16> {
        if self.is_line {
            return x.checked_sub(y + 1);
        }
        let summands = self.summands(x.into());
        summands.binary_search(&y).ok().map(|place| summands[summands.len() - 1 - place])
    }

    pub fn splitting_count(&self) -> usize {
        (0..self.len()).map(|x| self.splittings(x).len()).sum()
    }

    /// The pairs of y and x + y, ascending.
    #[inline]
    pub fn sums(&self, x: usize) -> impl Iterator<Item = (u16, u16)> + '_ {
        let transpose = || {
            let mut sums = vec![Vec::new(); self.len()];
            for (sum, list) in (0..).zip(&self.summands) {
                for (&x, &y) in list.iter().zip(list.iter().rev()) {
                    sums[usize::from(x)].push((y, sum));
                }
            }
            sums
        };
        let (shifted, listed) = match self.is_line {
            true => (x as u16 + 1..self.len() as u16, &[][..]),
            false => (0..0, &self.sums.get_or_init(transpose)[x][..]),
        };
        shifted.map(move |sum| (sum - x as u16 - 1, sum)).chain(listed.iter().copied())
    }
}
