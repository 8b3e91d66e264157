//! Numbers a finite set of points that is closed under taking summands, and finds their splittings.
//!
//! A *splitting* of x is a pair of non-zero points of the cone with sum x. A gap has a gap in each
//! of its splittings, so a bound on the genus leaves finitely many points that can be gaps.
//!
//! The labels follow the cone's order, which is frozen: the order of members, the shards and the
//! draws all rest on it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use once_cell::sync::OnceCell;

use crate::algebra::cone::points::{add, degree, sub, zero, Point, PointSet, Points};
use crate::algebra::cone::Cone;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// The non-zero points that can be gaps in a problem. The position of a point is its *label*, and
/// all other points of the cone are elements.
pub struct Numbering {
    /// The points, in the cone's order.
    pub points: PointSet,
    /// For each point, the labels of its proper non-zero summands, ascending. In rank 1 these are
    /// all the earlier points, so there is only one list, which has all the labels.
    summands: Vec<Vec<u16>>,
    /// Whether the cone has rank 1, where the point with label i is i + 1 times the least one.
    is_line: bool,
    /// For each point x, the pairs of y and x + y, ascending. The table is made on first use, and
    /// never in rank 1.
    sums: OnceCell<Vec<Vec<(u16, u16)>>>,
}

/// A test of whether a point is to be numbered. It gets the point, the positions of its summands in
/// a list, and that list. It is not a generic parameter, because inlining it lets the compiler read
/// absent bounds early, which Valgrind then reports to C users.
type Belongs<'a> = &'a dyn Fn(&[i64], &[u16], &Points) -> bool;

/// What [`Numbering::new`] does when too many points belong.
#[derive(Clone, Copy)]
pub struct Overflow(usize);

impl Overflow {
    /// The call fails when a stated limit is exceeded.
    pub const REFUSE: Overflow = Overflow(usize::MAX);

    /// The call keeps at most `most` points, those of least degree, and stops without an error at a
    /// limit.
    pub fn truncate(most: usize) -> Overflow {
        Overflow(most.min(limits::NUMBERED_POINTS.most))
    }
}

impl Numbering {
    pub fn empty(dimension: usize) -> Numbering {
        let points = PointSet::new(dimension);
        Numbering { points, summands: Vec::new(), is_line: false, sums: OnceCell::new() }
    }

    /// Numbers the points that have fewer than `splittings` splittings and that `belongs` accepts.
    /// What it accepts must be closed under taking summands.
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

    /// The summands of `x`, which are found from those of x − h for each h in the Hilbert basis.
    /// The result is `None` if `x` has a summand without a label, or too many splittings. `marks`
    /// is a buffer that is all false between calls.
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

    /// Renumbers the points, which were found by degree, in the cone's order.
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

    /// A larger numbering, which also has every point that can be a minimal generator when at most
    /// `genus` of these points are gaps.
    pub fn with_generators(&self, cone: &Cone, genus: usize, watch: &Watch) -> Result<Numbering> {
        // A generator has a gap in each splitting.
        let is_needed = |x: &[i64], summands: &[u16], known: &Points| {
            let has_gap = |y: &[i64]| self.points.contains(y) || self.points.contains(&sub(x, y));
            self.points.contains(x) || summands.iter().all(|&y| has_gap(&known[y.into()]))
        };
        Numbering::new(cone, genus + 1, &is_needed, Overflow::REFUSE, watch)
    }

    /// The `count` least non-zero points that have no label. Each comes with the number of labelled
    /// points before it.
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

    /// For each label, how many points of the cone come before its point, 0 included. The list ends
    /// where that number becomes infinite.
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

    /// The label of the point `x`, if it has one.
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

    /// The pairs of labels y ≤ z whose points add up to that of `x`.
    #[inline]
    pub fn splittings(&self, x: usize) -> impl ExactSizeIterator<Item = (u16, u16)> + '_ {
        let list = self.summands(x);
        list.iter().copied().zip(list.iter().copied().rev()).take(list.len().div_ceil(2))
    }

    /// The label of x − y, if that is a non-zero point of the cone.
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

    /// The pairs of the labels of y and x + y, for each y with which `x` has a labelled sum,
    /// ascending.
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
