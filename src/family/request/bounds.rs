//! Upper bounds on the Wilf and Eliahou numbers of the members.
//!
//! Such a bound is no set of clauses. It travels from the scope to the problem, where the bounded
//! search enforces it, or else a test of each solution.

use crate::algebra::invariant::{Invariant, Source, INVARIANTS};

/// The limits on the numbered points and on the small elements keep every number far nearer to 0
/// than this. So moving a bound here changes no answer, and leaves room for sums.
const FAR: i64 = 1 << 50;

/// For each invariant, the greatest value that a member may have, if there is one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Bounds([Option<i64>; INVARIANTS.len()]);

impl Bounds {
    /// Tells whether no number is bounded.
    pub fn are_none(&self) -> bool {
        *self == Bounds::default()
    }

    /// Gives the bound on one number.
    #[inline(always)]
    pub fn on(&self, number: Invariant) -> Option<i64> {
        self.0[number as usize]
    }

    /// Bounds a number by `most`, unless it has a smaller bound already.
    pub fn lower(&mut self, number: Invariant, most: i64) {
        assert!(number.facts().source == Source::Search, "the search enforces every bound");
        self.0[number as usize] = Some(most.clamp(-FAR, FAR).min(self.on(number).unwrap_or(FAR)));
    }

    pub fn remove(&mut self, number: Invariant) {
        self.0[number as usize] = None;
    }

    /// Lists the bounded numbers with their bounds.
    pub fn each(self) -> impl Iterator<Item = (Invariant, i64)> {
        INVARIANTS.iter().filter_map(move |&number| Some((number, self.on(number)?)))
    }

    /// Makes the bounds that are each greater by 1.
    pub fn loosened(self) -> Bounds {
        Bounds(self.0.map(|bound| bound.map(|most| most + 1)))
    }

    /// Gives the bound on the Wilf number in a cone of rank 1, where the generalized Wilf number is
    /// the same number.
    #[inline(always)]
    pub fn line_wilf(&self) -> Option<i64> {
        self.on(Invariant::Wilf).into_iter().chain(self.on(Invariant::GeneralizedWilf)).min()
    }
}
