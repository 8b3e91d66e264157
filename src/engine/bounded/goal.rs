//! What the search looks for.

use crate::family::request::bounds::Bounds;
use crate::problem::shard::digest::Sharing;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::isa::Instructions;
use crate::runtime::watch::Watch;

/// The rules that drop branches. doc/method.md proves them under these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pruning {
    /// In rank 1, a next generator must not bring too many small elements.
    Size,
    /// In rank 1, the new generators must spare enough right generators to pay for their small
    /// elements.
    Profit,
    /// In higher rank, a generator that stays an element stays a generator, which bounds their
    /// number from below.
    LastingGenerators,
    /// In higher rank, removing a generator makes new ones of its heirs, which raises that bound.
    Heirs,
}

/// What a search looks for, and with which means. All its trees and threads share this.
pub struct Goal<'a> {
    pub problem: &'a Problem,
    /// The bounds on the Wilf and Eliahou numbers, which take the place of the problem's own.
    pub bounds: Bounds,
    /// The test of whether a member is in the shard that is searched.
    pub sharing: Sharing<'a>,
    pub instructions: Instructions,
    /// The rules that are switched off. Only the tests have any, to check a rule against a search
    /// without it.
    pub unused: &'a [Pruning],
}

impl Goal<'_> {
    #[inline(always)]
    pub fn uses(&self, rule: Pruning) -> bool {
        !self.unused.contains(&rule)
    }

    /// Whether `upToSymmetry` keeps the member with these gaps. Without that key it is always kept.
    pub fn is_chosen(&self, gaps: &[u16], watch: &Watch) -> Result<bool> {
        self.problem.orbits.as_ref().map_or(Ok(true), |orbits| orbits.admits(gaps, watch))
    }
}
