//! The facts that the conditions of a request state about all its members.
//!
//! These facts bound the genus and the possible gaps, and so decide which points a problem must
//! number.

use std::sync::Arc;

use super::bounds::Bounds;
use crate::algebra::cone::points::{is_zero, zero, Point, Points};
use crate::algebra::cone::{Cone, Steps};
use crate::algebra::semigroup::irreducible::Irreducibility;
use crate::clauses::case::writer::Writer;
use crate::clauses::case::State;
use crate::runtime::error::Result;

/// What is known about every member of a request. Each condition adds to it in
/// [`narrow`](super::condition::Condition::narrow). A problem enforces the facts down to `barred`,
/// so that a condition which states them needs no clauses for them.
#[derive(Clone)]
pub struct Scope {
    pub cone: Arc<Cone>,
    /// Whether the facts were seen to contradict each other, so that there is no member.
    pub is_contradictory: bool,
    pub least_genus: usize,
    /// The bound on the genus that a key gives, or that was read off a statement.
    pub most_genus: Option<usize>,
    /// The Frobenius element, if it is fixed.
    pub frobenius: Option<Point>,
    /// No gap comes after this point in the order of the cone. The point 0 allows no gap at all.
    pub last: Option<Point>,
    /// No coordinate of a gap is greater than the same coordinate of this point.
    corner: Option<Point>,
    /// The multiplicity, if it is fixed.
    pub multiplicity: Option<Point>,
    /// Non-zero points that every member contains.
    pub elements: Vec<Point>,
    /// Non-zero points that no member contains.
    pub gaps: Vec<Point>,
    /// The bounds on the Wilf and Eliahou numbers.
    pub bounds: Bounds,
    /// Whether only one semigroup of each orbit is a member.
    pub is_up_to_symmetry: bool,
    /// The sets that the symmetries of `upToSymmetry` must keep.
    pub kept: Vec<Points>,
    /// The coordinates that are 0 in every gap, as in [`Request::barred`](super::Request::barred).
    pub barred: Vec<Vec<usize>>,

    // The remaining facts only help to bound a collection. The conditions enforce them themselves.
    /// The non-zero points that occur in local clauses.
    pub mentioned: Vec<Point>,
    /// Each set P that excludes some semigroup.
    pub steps: Vec<Steps>,
    pub is_irreducible: bool,
    /// Whether the members are symmetric or pseudo-symmetric, if a key says which.
    pub symmetry: Option<Irreducibility>,
    pub least_depth: usize,
    /// The bound on the depth, in N.
    pub most_depth: Option<usize>,
}

/// Puts a value in an empty slot, and tells whether the slot already held another one.
fn clashes<T: PartialEq>(slot: &mut Option<T>, value: T) -> bool {
    let clashes = slot.as_ref().is_some_and(|known| *known != value);
    slot.get_or_insert(value);
    clashes
}

/// Makes the bound in a slot at most `value`.
fn lower(slot: &mut Option<usize>, value: usize) {
    *slot = Some(slot.map_or(value, |known| known.min(value)));
}

impl Scope {
    /// Makes the scope of a request without conditions.
    pub fn new(cone: &Arc<Cone>) -> Scope {
        Scope {
            cone: cone.clone(),
            is_contradictory: false,
            least_genus: 0,
            most_genus: None,
            frobenius: None,
            last: None,
            corner: None,
            multiplicity: None,
            elements: Vec::new(),
            gaps: Vec::new(),
            bounds: Bounds::default(),
            is_up_to_symmetry: false,
            kept: Vec::new(),
            barred: Vec::new(),
            mentioned: Vec::new(),
            steps: Vec::new(),
            is_irreducible: false,
            symmetry: None,
            least_depth: 0,
            most_depth: None,
        }
    }

    /// Combines the facts, once all the conditions have stated theirs.
    pub(super) fn draw_conclusions(&mut self) {
        // The Frobenius number less each multiple of the multiplicity is a gap.
        self.genus_at_least(self.least_depth);
        if let Some(depth) = self.most_depth {
            self.is_contradictory |= self.least_depth > depth;
            // In N the conductor is at most the depth times any non-zero element.
            let least = self.elements.iter().map(|x| x[0]).min().filter(|_| depth > 0);
            match least.map(|x| x.checked_mul(depth as i64)) {
                None if depth == 0 => self.allow_no_gap(),
                Some(Some(end)) if end <= i32::MAX.into() => self.allow_gaps_up_to(&[end - 1]),
                _ => {}
            }
        }
        let cone = &self.cone;
        let is_late = |x: &Point| self.last.as_ref().is_some_and(|f| cone.compare(x, f).is_gt());
        let is_early =
            |x: &Point| self.multiplicity.as_ref().is_some_and(|m| cone.compare(x, m).is_lt());
        self.is_contradictory |= self.most_genus.is_some_and(|most| most < self.least_genus)
            || self.gaps.iter().any(is_late)
            || self.elements.iter().any(is_early);
    }

    /// Marks the points that the facts show to be gaps or elements, among them those before the
    /// multiplicity.
    pub fn enforce(&self, writer: &mut Writer) -> Result<()> {
        let (cone, numbering) = (writer.cone, writer.numbering);
        self.gaps.iter().for_each(|x| writer.set(numbering.number(x), State::Gap));
        self.elements.iter().for_each(|x| writer.set(numbering.number(x), State::Element));
        match &self.multiplicity {
            Some(m) => writer.set_downset(|x| cone.compare(x, m).is_lt()),
            None => Ok(()),
        }
    }

    /// Puts other bounds on the Wilf and Eliahou numbers in the place of the scope's own.
    pub fn with_bounds(self, bounds: Bounds) -> Scope {
        Scope { bounds, ..self }
    }

    pub fn genus_at_least(&mut self, genus: usize) {
        self.least_genus = self.least_genus.max(genus);
    }

    pub fn genus_at_most(&mut self, genus: usize) {
        lower(&mut self.most_genus, genus);
    }

    pub fn depth_at_least(&mut self, depth: usize) {
        self.least_depth = self.least_depth.max(depth);
    }

    pub fn depth_at_most(&mut self, depth: usize) {
        lower(&mut self.most_depth, depth);
    }

    /// States that no gap comes after `x` in the order of the cone.
    pub fn allow_gaps_up_to(&mut self, x: &[i64]) {
        if self.last.as_ref().is_none_or(|last| self.cone.compare(x, last).is_lt()) {
            self.last = Some(Point::from_slice(x));
        }
    }

    /// States that no coordinate of a gap is greater than the same coordinate of `corner`.
    pub fn allow_gaps_within(&mut self, corner: &[i64]) {
        if corner.len() == 1 {
            return self.allow_gaps_up_to(corner);
        }
        let known = self.corner.get_or_insert(Point::from_slice(corner));
        known.iter_mut().zip(corner).for_each(|(known, &c)| *known = c.min(*known));
    }

    pub fn allow_no_gap(&mut self) {
        self.allow_gaps_up_to(&zero(self.cone.dimension()));
    }

    pub fn require_element(&mut self, x: &[i64]) {
        self.elements.extend((!is_zero(x)).then(|| Point::from_slice(x)));
    }

    pub fn require_gap(&mut self, x: &[i64]) {
        self.is_contradictory |= is_zero(x);
        self.gaps.extend((!is_zero(x)).then(|| Point::from_slice(x)));
    }

    pub fn fix_frobenius(&mut self, f: &[i64]) {
        self.is_contradictory |= clashes(&mut self.frobenius, Point::from_slice(f));
        self.require_gap(f);
        self.allow_gaps_up_to(f);
    }

    pub fn fix_multiplicity(&mut self, m: &[i64]) {
        self.is_contradictory |= clashes(&mut self.multiplicity, Point::from_slice(m));
        self.require_element(m);
    }

    pub fn fix_symmetry(&mut self, symmetry: Irreducibility) {
        self.is_contradictory |= clashes(&mut self.symmetry, symmetry);
    }

    /// Tells whether the bounds on the gaps let `x` be one. The points that pass are closed under
    /// taking summands. Every gap of an irreducible semigroup is a summand of its Frobenius
    /// element.
    pub fn allows_gap(&self, x: &[i64]) -> bool {
        match (&self.frobenius, &self.last) {
            _ if self.barred.iter().flatten().any(|&axis| x[axis] != 0) => false,
            _ if self.corner.iter().flatten().zip(x).any(|(most, c)| c > most) => false,
            (Some(f), _) if self.is_irreducible => self.cone.divides(x, f),
            (_, Some(last)) => self.cone.compare(x, last).is_le(),
            _ => true,
        }
    }

    /// Tells whether the facts bound the genus or the possible gaps outright.
    pub fn is_plainly_finite(&self) -> bool {
        self.most_genus.is_some() || self.allows_finitely_many_gaps()
    }

    /// Tells whether only finitely many points pass [`allows_gap`](Self::allows_gap).
    pub fn allows_finitely_many_gaps(&self) -> bool {
        self.is_irreducible && self.frobenius.is_some()
            || self.corner.is_some()
            || self.last.as_ref().is_some_and(|last| {
                is_zero(last) || self.cone.require_finitely_many_before(last).is_ok()
            })
    }
}
