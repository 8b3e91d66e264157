//! Finds the gaps from the generators, or the generators from the gaps, in one sweep by degree.
//!
//! A point that is no sum of two non-zero elements is a gap or a minimal generator, and the given
//! list says which. Take some generators as *pivots*. A point that is no such sum is either
//! divisible by no pivot, or a pivot plus a gap, so only those two kinds of point are examined.

use std::collections::BTreeMap;

use crate::algebra::cone::points::{add, degree, is_on_line, sub, Point, PointSet, Points, Shown};
use crate::algebra::cone::shape::HilbertBasis;
use crate::algebra::cone::Cone;
use crate::runtime::error::{Error, Result};
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// With more facets than this, a look-up in the Hilbert basis is quicker than a test of them all.
const MANY_FACETS: usize = 8;

/// The list from which a semigroup is made.
#[derive(Clone, Copy)]
pub enum Given<'a> {
    /// The sieve checks that these gaps leave a semigroup.
    Gaps(&'a PointSet),
    /// These generators must be known to leave finitely many gaps, or the sieve would not end.
    Generators(&'a PointSet),
}

/// The gaps and the minimal generators of a semigroup, as the sieve finds them.
pub struct Sieved {
    pub gaps: PointSet,
    /// The minimal generators, by ascending degree.
    pub generators: Points,
}

/// What is known of a point from the way it was reached.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    /// The point has this position in the Hilbert basis, so it is no sum, and no pivot divides it.
    Basis(usize),
    /// The point is a pivot plus a gap, so a pivot divides it.
    PivotPlusGap,
    /// The point is an element of the Hilbert basis plus a point that no pivot divided.
    Step,
}

/// The points of one degree that wait to be examined.
struct Level {
    points: PointSet,
    /// How each of the points was reached.
    origins: Vec<Origin>,
}

/// The state of one sweep. All points of lower degree than those that wait have been settled.
struct Sieve<'a> {
    cone: &'a Cone,
    basis: &'a HilbertBasis,
    watch: &'a Watch<'a>,
    given: Given<'a>,
    /// The gaps and the minimal generators so far.
    found: Sieved,
    /// The degree of each generator in `found`.
    generator_degrees: Vec<i64>,
    pivots: Points,
    /// Whether each element of the Hilbert basis is a pivot. A step by a pivot leads to nothing
    /// new.
    is_pivot: Vec<bool>,
    /// The points that are still to be examined, by degree.
    waiting: BTreeMap<i64, Level>,
    /// How many points are waiting.
    queued: usize,
    /// About how many steps have been queued since the last pivot was taken.
    steps_since_pivot: usize,
}

/// Finds the gaps and the minimal generators of a semigroup of `cone`, from either list.
pub fn sieve(cone: &Cone, given: Given, watch: &Watch) -> Result<Sieved> {
    let dimension = cone.dimension();
    let basis = cone.shape().hilbert_basis(watch)?;
    let mut sieve = Sieve {
        cone,
        basis,
        watch,
        given,
        found: Sieved { gaps: PointSet::new(dimension), generators: Points::new(dimension) },
        generator_degrees: Vec::new(),
        pivots: Points::new(dimension),
        is_pivot: vec![false; basis.points.len()],
        waiting: BTreeMap::new(),
        queued: 0,
        steps_since_pivot: 0,
    };
    for &number in &basis.by_degree {
        sieve.sweep_below(degree(&basis.points[number]))?;
        sieve.examine(&basis.points[number], Origin::Basis(number))?;
    }
    sieve.sweep_below(i64::MAX)?;
    if let Given::Gaps(gaps) = given {
        let missed = gaps.iter().filter(|x| !sieve.found.gaps.contains(x));
        if let Some(x) = missed.min_by_key(|x| degree(x)) {
            return Err(sieve.not_closed(x));
        }
    }
    Ok(sieve.found)
}

impl Sieve<'_> {
    fn queue(&mut self, x: &[i64], origin: Origin) -> Result<()> {
        self.watch.tick(16)?;
        let empty = || Level { points: PointSet::new(x.len()), origins: Vec::new() };
        let level = self.waiting.entry(degree(x)).or_insert_with(empty);
        match level.points.insert(x)? {
            (_, true) => {
                level.origins.try_reserve(1)?;
                level.origins.push(origin);
                self.queued += 1;
            }
            (number, false) if origin == Origin::PivotPlusGap => level.origins[number] = origin,
            _ => {}
        }
        // A level costs about as much memory as this many coordinates.
        limits::STORED_COORDINATES.check(self.queued * x.len() + 16 * self.waiting.len())
    }

    /// Examines all waiting points of a degree below `degree`, also those that are queued
    /// meanwhile.
    fn sweep_below(&mut self, degree: i64) -> Result<()> {
        while let Some(entry) = self.waiting.first_entry().filter(|entry| *entry.key() < degree) {
            let Level { points, origins } = entry.remove();
            self.queued -= origins.len();
            points.iter().zip(origins).try_for_each(|(x, origin)| self.examine(x, origin))?;
        }
        Ok(())
    }

    /// Whether taking `a` from `x` leaves an element.
    fn leaves_element(&self, x: &[i64], a: &[i64]) -> bool {
        let gaps = match self.given {
            Given::Gaps(gaps) => gaps,
            Given::Generators(_) => &self.found.gaps,
        };
        a.iter().zip(x).all(|(a, x)| a <= x) && {
            let rest = sub(x, a);
            let is_known =
                self.cone.facets().len() > MANY_FACETS && self.basis.points.contains(&rest);
            (is_known || self.cone.contains(&rest)) && !gaps.contains(&rest)
        }
    }

    /// A generator that leaves a non-zero element when it is taken from `x`, if there is one.
    fn summand(&self, x: &[i64]) -> Result<Option<Point>> {
        let half = degree(x) / 2;
        let count = self.generator_degrees.partition_point(|&degree| degree <= half);
        // The generators are tried from both ends in turn. The least are the likeliest to leave no
        // gap, and in a narrow cone those near x/2 are the likeliest to leave a point of the cone.
        for turn in 0..count {
            self.watch.tick(2 + self.cone.facets().len() / 8)?;
            let a = &self.found.generators[[turn / 2, count - 1 - turn / 2][turn % 2]];
            if self.leaves_element(x, a) {
                return Ok(Some(Point::from_slice(a)));
            }
        }
        Ok(None)
    }

    /// The error for a given gap that is a sum of two elements.
    fn not_closed(&self, gap: &[i64]) -> Error {
        let summand = self.found.generators.iter().find(|a| self.leaves_element(gap, a));
        let summand = summand.expect("the gap is a sum");
        Error::Invalid(format!(
            "<gaps> do not leave a semigroup: the gap {} is the sum {} + {} of two points that are not gaps",
            Shown(gap),
            Shown(summand),
            Shown(&sub(gap, summand))
        ))
    }

    /// Settles whether `x` is a gap, a minimal generator or a sum. If no pivot divides it, either
    /// the steps from it are queued, or it or one of its summands becomes a pivot.
    fn examine(&mut self, x: &[i64], origin: Origin) -> Result<()> {
        self.watch.tick(16)?;
        let summand = if let Origin::Basis(_) = origin { None } else { self.summand(x)? };
        let is_gap = match self.given {
            Given::Gaps(gaps) => gaps.contains(x),
            Given::Generators(generators) => summand.is_none() && !generators.contains(x),
        };
        match (is_gap, &summand) {
            (true, Some(_)) => return Err(self.not_closed(x)),
            (true, None) => self.add_gap(x)?,
            (false, None) => {
                self.found.generators.push(x)?;
                self.generator_degrees.push(degree(x));
            }
            (false, Some(_)) => {}
        }
        if self.has_pivot(x, origin)? {
            return Ok(());
        }
        if is_gap || !self.is_worth_a_pivot(x) {
            return self.step_from(x);
        }
        if let Origin::Basis(number) = origin {
            self.is_pivot[number] = true;
        }
        self.add_pivot(summand.as_deref().unwrap_or(x), degree(x))
    }

    /// Whether some pivot divides `x`.
    fn has_pivot(&self, x: &[i64], origin: Origin) -> Result<bool> {
        if origin != Origin::Step {
            return Ok(origin == Origin::PivotPlusGap);
        }
        self.watch.tick(self.pivots.len())?;
        Ok(self.pivots.iter().any(|pivot| self.cone.divides(pivot, x)))
    }

    /// Whether the element `x` should give a pivot. The sweep ends only with a pivot on each ray,
    /// so those are always taken. Any other costs a point for each gap, and is taken once the steps
    /// for lack of it would cost clearly more.
    fn is_worth_a_pivot(&mut self, x: &[i64]) -> bool {
        let genus = match self.given {
            Given::Gaps(gaps) => gaps.len(),
            Given::Generators(_) => self.found.gaps.len(),
        };
        self.steps_since_pivot += self.basis.points.len();
        self.steps_since_pivot > 2 * genus || self.cone.rays().iter().any(|ray| is_on_line(x, ray))
    }

    /// Queues `x` plus each element of the Hilbert basis that is no pivot.
    fn step_from(&mut self, x: &[i64]) -> Result<()> {
        self.watch.tick(self.is_pivot.len())?;
        for (number, h) in self.basis.points.iter().enumerate() {
            if !self.is_pivot[number] {
                self.queue(&add(x, h), Origin::Step)?;
            }
        }
        Ok(())
    }

    fn add_gap(&mut self, x: &[i64]) -> Result<()> {
        self.found.gaps.insert(x)?;
        limits::SEMIGROUP_GENUS.check(self.found.gaps.len())?;
        (0..self.pivots.len())
            .try_for_each(|i| self.queue(&add(x, &self.pivots[i]), Origin::PivotPlusGap))
    }

    /// Takes a generator as a pivot, and queues its sums with the known gaps above `swept_degree`.
    fn add_pivot(&mut self, pivot: &[i64], swept_degree: i64) -> Result<()> {
        self.steps_since_pivot = 0;
        self.pivots.push(pivot)?;
        self.watch.tick(self.found.gaps.len())?;
        for gap in 0..self.found.gaps.len() {
            let sum = add(&self.found.gaps[gap], pivot);
            if degree(&sum) > swept_degree {
                self.queue(&sum, Origin::PivotPlusGap)?;
            }
        }
        Ok(())
    }
}
