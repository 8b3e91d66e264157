//! Finds the gaps from the generators, or the generators from the gaps, in one sweep by degree.
//!
//! A point that is no sum of two non-zero elements is a gap or a minimal generator, and the given
//! list says which. Take a few generators as *pivots*. A point that is no such sum is either
//! divisible by no pivot, or a pivot plus a gap, so only those two kinds of point are examined.

use std::collections::BTreeMap;

use crate::cone::points::{add, degree, is_on_line, sub, Point, PointSet, Points, Shown};
use crate::cone::Cone;
use crate::error::{Error, Result};
use crate::limits;
use crate::watch::Watch;

#[derive(Clone, Copy)]
pub enum Given<'a> {
    Gaps(&'a PointSet),
    /// These must generate a semigroup with finitely many gaps.
    Generators(&'a PointSet),
}

pub struct Sieved {
    pub gaps: PointSet,
    /// The minimal generators, by ascending degree.
    pub generators: Points,
}

struct Sieve<'a> {
    cone: &'a Cone,
    watch: &'a Watch<'a>,
    given: Given<'a>,
    found: Sieved,
    pivots: Points,
    /// The points still to examine, by degree.
    waiting: BTreeMap<i64, PointSet>,
    queued: usize,
    elements_since_pivot: usize,
}

pub fn sieve(cone: &Cone, given: Given, watch: &Watch) -> Result<Sieved> {
    let dimension = cone.dimension();
    let mut sieve = Sieve {
        cone,
        watch,
        given,
        found: Sieved { gaps: PointSet::new(dimension), generators: Points::new(dimension) },
        pivots: Points::new(dimension),
        waiting: BTreeMap::new(),
        queued: 0,
        elements_since_pivot: 0,
    };
    let basis = cone.hilbert_basis(watch)?;
    basis.iter().try_for_each(|h| sieve.queue(h))?;
    while let Some((_, level)) = sieve.waiting.pop_first() {
        sieve.queued -= level.len();
        for x in level.iter() {
            sieve.examine(x)?;
            if !sieve.pivots.iter().any(|pivot| cone.divides(pivot, x)) {
                watch.tick(8 * basis.len())?;
                basis.iter().try_for_each(|h| sieve.queue(&add(x, h)))?;
            }
        }
    }
    if let Given::Gaps(gaps) = given {
        let missed = gaps.iter().filter(|x| !sieve.found.gaps.contains(x));
        if let Some(x) = missed.min_by_key(|x| degree(x)) {
            let summand = sieve.summand(x)?.expect("a point that was not examined is a sum");
            return Err(not_closed(x, &summand));
        }
    }
    Ok(sieve.found)
}

fn not_closed(gap: &[i64], summand: &[i64]) -> Error {
    Error::Invalid(format!(
        "<gaps> do not leave a semigroup: the gap {} is the sum {} + {} of two points that are not gaps",
        Shown(gap),
        Shown(summand),
        Shown(&sub(gap, summand))
    ))
}

impl Sieve<'_> {
    fn queue(&mut self, x: &[i64]) -> Result<()> {
        let level = self.waiting.entry(degree(x)).or_insert_with(|| PointSet::new(x.len()));
        self.queued += usize::from(level.insert(x)?.1);
        // A level costs about as much memory as this many coordinates.
        limits::STORED_COORDINATES.check(self.queued * x.len() + 16 * self.waiting.len())
    }

    /// A generator that leaves a non-zero element when taken from `x`.
    fn summand(&self, x: &[i64]) -> Result<Option<Point>> {
        let gaps = match self.given {
            Given::Gaps(gaps) => gaps,
            Given::Generators(_) => &self.found.gaps,
        };
        let half = degree(x) / 2;
        for a in self.found.generators.iter().take_while(|a| degree(a) <= half) {
            self.watch.tick(2)?;
            if self.cone.divides(a, x) && !gaps.contains(&sub(x, a)) {
                return Ok(Some(Point::from_slice(a)));
            }
        }
        Ok(None)
    }

    fn examine(&mut self, x: &[i64]) -> Result<()> {
        self.watch.tick(16 + self.pivots.len())?;
        let summand = self.summand(x)?;
        let is_gap = match self.given {
            Given::Gaps(gaps) => gaps.contains(x),
            Given::Generators(generators) => summand.is_none() && !generators.contains(x),
        };
        if is_gap {
            if let Some(summand) = summand {
                return Err(not_closed(x, &summand));
            }
            self.found.gaps.insert(x)?;
            limits::SEMIGROUP_GENUS.check(self.found.gaps.len())?;
            return (0..self.pivots.len()).try_for_each(|i| self.queue(&add(x, &self.pivots[i])));
        }
        if summand.is_none() {
            self.found.generators.push(x)?;
        }
        if self.pivots.iter().any(|pivot| self.cone.divides(pivot, x)) {
            return Ok(());
        }
        // A pivot on each ray ends the sweep. Another costs a point per gap, so it is taken once
        // that many elements have been examined for lack of it.
        self.elements_since_pivot += 1;
        if self.elements_since_pivot > self.found.gaps.len()
            || self.cone.rays().iter().any(|ray| is_on_line(x, ray))
        {
            self.add_pivot(summand.as_deref().unwrap_or(x), degree(x))?;
        }
        Ok(())
    }

    fn add_pivot(&mut self, pivot: &[i64], swept_degree: i64) -> Result<()> {
        self.elements_since_pivot = 0;
        self.pivots.push(pivot)?;
        for gap in 0..self.found.gaps.len() {
            self.watch.tick(8)?;
            let sum = add(&self.found.gaps[gap], pivot);
            if degree(&sum) > swept_degree {
                self.queue(&sum)?;
            }
        }
        Ok(())
    }
}
