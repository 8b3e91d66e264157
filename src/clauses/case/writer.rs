//! The means by which a condition adds its demands to a case.
//!
//! The cases that the older keys write are frozen, since shards and draws depend on them. So what a
//! [`Writer`] makes of a given call must not change either.

use smallvec::SmallVec;

use super::numbering::Numbering;
use super::trail::Trail;
use super::{Case, State};
use crate::algebra::cone::Cone;
use crate::clauses::{Clauses, Literal};
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// A case that is being written. A condition names a point by its label, or by `None` if the point
/// has no label and is therefore an element.
pub struct Writer<'a> {
    pub cone: &'a Cone,
    pub numbering: &'a Numbering,
    pub watch: &'a Watch<'a>,
    /// Where the cases go by Frobenius element, this is the label of the case's last gap, or `None`
    /// if it has no gap.
    pub frobenius: Option<u16>,
    /// Where the cases go by multiplicity, this is the case's multiplicity.
    pub multiplicity: usize,
    case: Case,
    /// Whether the case is known to have no solution.
    is_refuted: bool,
}

impl<'a> Writer<'a> {
    /// Starts a case in which every point is open.
    pub fn new(cone: &'a Cone, numbering: &'a Numbering, watch: &'a Watch<'a>) -> Self {
        let case = Case { states: vec![State::Open; numbering.len()], clauses: Clauses::default() };
        Writer::resume(cone, numbering, case, watch)
    }

    /// Goes on writing a case that was begun before.
    pub fn resume(
        cone: &'a Cone,
        numbering: &'a Numbering,
        case: Case,
        watch: &'a Watch<'a>,
    ) -> Self {
        Writer { cone, numbering, watch, frobenius: None, multiplicity: 0, case, is_refuted: false }
    }

    /// The label of the positive integer `n`, where the cone is N.
    #[inline]
    pub fn integer(&self, n: usize) -> Option<u16> {
        (n <= self.numbering.len()).then(|| n as u16 - 1)
    }

    #[inline]
    pub fn state(&self, x: Option<u16>) -> State {
        x.map_or(State::Element, |x| self.case.states[usize::from(x)])
    }

    /// The integers in `range` that are open or already in `state`, where the cone is N.
    pub fn integers_that_can_be(&self, state: State, range: std::ops::Range<usize>) -> Vec<usize> {
        range.filter(|&n| [state, State::Open].contains(&self.state(self.integer(n)))).collect()
    }

    /// Records that the case has no member.
    pub fn refute(&mut self) {
        self.is_refuted = true;
    }

    pub fn is_refuted(&self) -> bool {
        self.is_refuted
    }

    /// Decides a point. If it is already decided the other way, the case is refuted.
    #[inline]
    pub fn set(&mut self, x: Option<u16>, state: State) {
        match (x, self.state(x)) {
            (Some(x), State::Open) => self.case.states[usize::from(x)] = state,
            (_, known) => self.is_refuted |= known != state,
        }
    }

    /// Decides the points with labels in a range. The range may pass the end of the numbering,
    /// where all points are elements.
    pub fn set_range(&mut self, labels: std::ops::Range<usize>, state: State) {
        let points = self.numbering.len();
        self.is_refuted |= state == State::Gap && labels.end > points.max(labels.start);
        (labels.start..labels.end.min(points)).for_each(|x| self.set(Some(x as u16), state));
    }

    /// Makes gaps of the non-zero points that `belongs` accepts, which must be closed under taking
    /// summands. They may be infinitely many: the first that has no label refutes the case.
    pub fn set_downset(&mut self, belongs: impl Fn(&[i64]) -> bool) -> Result<()> {
        let escaped = std::cell::Cell::new(false);
        let is_taken = |x: &[i64]| {
            let belongs = belongs(x);
            escaped.set(escaped.get() || belongs && !self.numbering.points.contains(x));
            belongs && !escaped.get()
        };
        let gaps = self.cone.downset(is_taken, &limits::NUMBERED_POINTS, self.watch)?;
        self.is_refuted |= escaped.get();
        gaps.iter().for_each(|x| self.set(self.numbering.number(x), State::Gap));
        Ok(())
    }

    /// Adds the clause that no member has all of `elements` as elements and all of `gaps` as gaps.
    /// Decided points are left out of the clause, and it is dropped if it holds already.
    pub fn forbid(&mut self, elements: &[Option<u16>], gaps: &[Option<u16>]) -> Result<()> {
        self.watch.tick(4 + elements.len() + gaps.len())?;
        let mut clause: SmallVec<[Literal; 8]> = SmallVec::new();
        let sides =
            [(gaps, State::Gap, Literal::element(0)), (elements, State::Element, Literal::gap(0))];
        for (points, forbidden, way_out) in sides {
            for &x in points {
                match (x, self.state(x)) {
                    (Some(x), State::Open) => clause.push(way_out.on(x)),
                    (_, known) if known != forbidden => return Ok(()),
                    _ => {}
                }
            }
        }
        clause.sort_unstable();
        clause.dedup();
        self.is_refuted |= clause.is_empty();
        if clause.windows(2).any(|pair| pair[0] == !pair[1]) {
            return Ok(());
        }
        self.case.clauses.push(&clause)
    }

    /// Decides the points that sums and clauses force, so that fewer clauses are written
    /// afterwards. The case is refuted if it is found to have no solution with a genus in the range
    /// `genera`.
    ///
    /// With `probes` and a positive least genus, the first open points are also tried as elements,
    /// one by one. Each for which that fails becomes a gap, until one succeeds.
    pub fn draw_consequences(&mut self, genera: (usize, usize), probes: bool) -> Result<()> {
        let trail = match self.is_refuted {
            true => None,
            false => Trail::new(self.numbering, self.case.clone(), self.watch)?,
        };
        self.is_refuted = true;
        let Some(mut trail) = trail else { return Ok(()) };
        for x in (0..self.numbering.len() as u16).take_while(|_| probes && genera.0 > 0) {
            let mark = trail.mark();
            if !trail.is_open(x) {
                continue;
            }
            let can_be_element = trail.assume(Literal::element(x))? && trail.can_have_genus(genera);
            trail.go_back(mark);
            if can_be_element {
                break;
            } else if !trail.assume(Literal::gap(x))? {
                return Ok(());
            }
        }
        (self.is_refuted, self.case.states) = (!trail.can_have_genus(genera), trail.states());
        Ok(())
    }

    /// The case that was written, or `None` if it was refuted.
    pub fn finish(self) -> Option<Case> {
        (!self.is_refuted).then_some(self.case)
    }
}
