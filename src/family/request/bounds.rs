//! The most that each number of a member may be.

use crate::algebra::invariant::{Invariant, Source, INVARIANTS};

/// The limits on the numbered points and the small elements keep every number far inside this. So
/// moving a bound here changes no answer, and leaves room for sums.
const FAR: i64 = 1 << 50;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Bounds([Option<i64>; INVARIANTS.len()]);

impl Bounds {
    pub fn are_none(&self) -> bool {
        *self == Bounds::default()
    }

    #[inline(always)]
    pub fn on(&self, number: Invariant) -> Option<i64> {
        self.0[number as usize]
    }

    pub fn lower(&mut self, number: Invariant, most: i64) {
        assert!(number.facts().source == Source::Search, "the search enforces every bound");
        self.0[number as usize] = Some(most.clamp(-FAR, FAR).min(self.on(number).unwrap_or(FAR)));
    }

    pub fn remove(&mut self, number: Invariant) {
        self.0[number as usize] = None;
    }

    pub fn each(self) -> impl Iterator<Item = (Invariant, i64)> {
        INVARIANTS.iter().filter_map(move |&number| Some((number, self.on(number)?)))
    }

    pub fn loosened(self) -> Bounds {
        Bounds(self.0.map(|bound| bound.map(|most| most + 1)))
    }

    /// In rank 1 the two Wilf numbers are one.
    #[inline(always)]
    pub fn line_wilf(&self) -> Option<i64> {
        self.on(Invariant::Wilf).into_iter().chain(self.on(Invariant::GeneralizedWilf)).min()
    }
}
