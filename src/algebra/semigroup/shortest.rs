//! Writes a semigroup as an intersection of as few irreducible ones as possible.
//!
//! Oversemigroups intersect in a semigroup exactly when each of its special gaps is a gap of one of
//! them. So this file lists the sets of special gaps that irreducible oversemigroups have, and
//! [`super::cover`] finds the fewest that cover all. doc/cones.md gives the reasons.

use std::cell::Cell;
use std::collections::BTreeMap;

use super::cover::{has, mask_of, Cover, Mask};
use super::Semigroup;
use crate::algebra::cone::points::{add, sub, Points};
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// One look-up of a point counts as this many steps of the search.
const LOOK_UP: usize = 8;

/// An oversemigroup of which `f` is still a gap, in a search that fills gaps and opens them again.
/// Only the summands of `f` decide whether it stays a gap, so only those are followed.
struct Avoiding<'a> {
    semigroup: &'a Semigroup,
    f: &'a [i64],
    /// The positions of the gaps that are summands of `f`, in order, and so with `f` last.
    summands: Vec<usize>,
    /// Whether the gap at each position has become an element.
    is_filled: Vec<bool>,
    /// This is told of the steps that are taken, and stops the search by failing.
    spend: &'a dyn Fn(usize) -> Result<()>,
}

impl<'a> Avoiding<'a> {
    fn new(s: &'a Semigroup, f: &'a [i64], spend: &'a dyn Fn(usize) -> Result<()>) -> Result<Self> {
        spend(LOOK_UP * s.genus())?;
        let mut summands =
            Vec::from_iter((0..s.genus()).filter(|&y| s.cone.divides(&s.gaps[y], f)));
        summands.sort_unstable_by(|&x, &y| s.cone.compare(&s.gaps[x], &s.gaps[y]));
        Ok(Avoiding { semigroup: s, f, summands, is_filled: vec![false; s.genus()], spend })
    }

    fn contains(&self, x: &[i64]) -> bool {
        let Semigroup { cone, gaps, .. } = self.semigroup;
        cone.contains(x) && gaps.position(x).is_none_or(|position| self.is_filled[position])
    }

    /// Adds `a` with its sums, and returns the gaps that this fills.
    fn fill(&mut self, a: &[i64]) -> Result<Vec<usize>> {
        (self.spend)(LOOK_UP * self.summands.len())?;
        let mut filled = Vec::new();
        for &y in &self.summands {
            if !self.is_filled[y] && self.contains(&sub(&self.semigroup.gaps[y], a)) {
                self.is_filled[y] = true;
                filled.push(y);
            }
        }
        Ok(filled)
    }

    /// Whether `x` is a gap of every irreducible oversemigroup with the Frobenius element `f`.
    fn keeps(&self, x: &[i64]) -> bool {
        self.contains(&sub(self.f, x)) || add(x, x)[..] == *self.f
    }

    /// Gives `take` each set of special gaps that an irreducible oversemigroup with the Frobenius
    /// element `f` has as gaps. The special gaps before position `first` are decided already.
    fn each_set(
        &mut self,
        special: &Points,
        first: usize,
        take: &mut impl FnMut(Mask) -> Result<()>,
    ) -> Result<()> {
        (self.spend)(4 * LOOK_UP * special.len())?;
        let is_open = |x: &[i64]| {
            self.semigroup.cone.divides(x, self.f) && !self.contains(x) && !self.keeps(x)
        };
        let Some(next) = (first..special.len()).find(|&x| is_open(&special[x])) else {
            return take(mask_of(special.len(), |x| self.keeps(&special[x])));
        };
        // Such a semigroup has exactly one of two points whose sum is `f`.
        for element in [&sub(self.f, &special[next])[..], &special[next]] {
            let filled = self.fill(element)?;
            if !self.contains(self.f) {
                self.each_set(special, next + 1, take)?;
            }
            filled.into_iter().for_each(|y| self.is_filled[y] = false);
        }
        Ok(())
    }

    /// The gaps of an irreducible oversemigroup that has the special gaps in `set` as gaps, where
    /// `set` is one that [`Avoiding::each_set`] gave.
    fn component(mut self, special: &Points, set: &[u64]) -> Result<Points> {
        let Semigroup { cone, gaps, .. } = self.semigroup;
        for x in (0..special.len()).filter(|&x| has(set, x)) {
            if !self.keeps(&special[x]) {
                self.fill(&sub(self.f, &special[x]))?;
            }
        }
        // Of two gaps whose sum is `f`, the larger becomes an element.
        let stays = |y: &&[i64]| {
            self.keeps(y) || !self.contains(y) && cone.compare(&add(y, y), self.f).is_le()
        };
        Points::collect(cone.dimension(), self.summands.iter().map(|&y| &gaps[y]).filter(stays))?
            .sorted()
    }
}

impl Semigroup {
    /// The gap sets of irreducible semigroups that intersect in this one, as few as possible.
    pub fn shortest_irreducible_components(&self, watch: &Watch) -> Result<Vec<Points>> {
        let known = self.irreducible_components(watch)?;
        if known.len() <= 2 {
            return Ok(known);
        }
        let (special, spent) = (self.special_gaps(watch)?, Cell::new(0));
        limits::COVERED_GAPS.check(special.len())?;
        limits::COVER_STEPS.check(LOOK_UP * self.genus() * self.genus())?;
        let spend = |steps: usize| {
            spent.set(spent.get() + steps);
            limits::COVER_STEPS.check(spent.get()).and_then(|()| watch.tick(steps))
        };
        let mut found = BTreeMap::new();
        for f in self.gaps.iter() {
            Avoiding::new(self, f, &spend)?.each_set(&special, 0, &mut |set| {
                found.entry(set).or_insert(f);
                Ok(())
            })?;
        }
        let (sets, frobenii): (Vec<_>, Vec<_>) = found.into_iter().unzip();
        let cover = Cover { sets: &sets, items: special.len(), spend: &spend };
        let Some(chosen) = cover.least(known.len() - 1)? else { return Ok(known) };
        let tick = |steps| watch.tick(steps);
        let component =
            |set: usize| Avoiding::new(self, frobenii[set], &tick)?.component(&special, &sets[set]);
        chosen.into_iter().map(component).collect()
    }
}
