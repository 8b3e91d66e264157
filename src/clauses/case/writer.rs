//! How a condition writes a case.

use smallvec::SmallVec;

use super::numbering::Numbering;
use super::trail::Trail;
use super::{Case, State};
use crate::algebra::cone::Cone;
use crate::clauses::{Clauses, Literal};
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// What a condition writes to. It names a point by its label, or by `None` if the point has no
/// number and so is an element.
pub struct Writer<'a> {
    pub cone: &'a Cone,
    pub numbering: &'a Numbering,
    pub watch: &'a Watch<'a>,
    /// Under `Cases::ByFrobenius`, the largest gap; `None` if there is no gap.
    pub frobenius: Option<u16>,
    /// Under `Cases::ByMultiplicity`.
    pub multiplicity: usize,
    case: Case,
    is_refuted: bool,
}

impl<'a> Writer<'a> {
    pub fn new(cone: &'a Cone, numbering: &'a Numbering, watch: &'a Watch<'a>) -> Self {
        let case = Case { states: vec![State::Open; numbering.len()], clauses: Clauses::default() };
        Writer::resume(cone, numbering, case, watch)
    }

    pub fn resume(
        cone: &'a Cone,
        numbering: &'a Numbering,
        case: Case,
        watch: &'a Watch<'a>,
    ) -> Self {
        Writer { cone, numbering, watch, frobenius: None, multiplicity: 0, case, is_refuted: false }
    }

    /// In N, the label of a positive integer.
    #[inline]
    pub fn integer(&self, n: usize) -> Option<u16> {
        (n <= self.numbering.len()).then(|| n as u16 - 1)
    }

    #[inline]
    pub fn state(&self, x: Option<u16>) -> State {
        x.map_or(State::Element, |x| self.case.states[usize::from(x)])
    }

    /// In N, the integers in a range that can still be in this state.
    pub fn integers_that_can_be(&self, state: State, range: std::ops::Range<usize>) -> Vec<usize> {
        range.filter(|&n| [state, State::Open].contains(&self.state(self.integer(n)))).collect()
    }

    /// Says that the case has no member.
    pub fn refute(&mut self) {
        self.is_refuted = true;
    }

    pub fn is_refuted(&self) -> bool {
        self.is_refuted
    }

    #[inline]
    pub fn set(&mut self, x: Option<u16>, state: State) {
        match (x, self.state(x)) {
            (Some(x), State::Open) => self.case.states[usize::from(x)] = state,
            (_, known) => self.is_refuted |= known != state,
        }
    }

    /// Sets the points with labels in a range, which may pass the end of the numbering.
    pub fn set_range(&mut self, labels: std::ops::Range<usize>, state: State) {
        let points = self.numbering.len();
        self.is_refuted |= state == State::Gap && labels.end > points.max(labels.start);
        (labels.start..labels.end.min(points)).for_each(|x| self.set(Some(x as u16), state));
    }

    /// Makes gaps of a set that is closed under taking summands, and may be infinite.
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

    /// No member has all of `elements` as elements and all of `gaps` as gaps.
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

    /// Adds what sums and clauses make of the decisions, so that fewer clauses get written.
    /// If `probes`, the first points become gaps as long as as elements they would leave too few gaps.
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

    pub fn finish(self) -> Option<Case> {
        (!self.is_refuted).then_some(self.case)
    }
}
