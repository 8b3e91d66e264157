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
    Size,
    Profit,
    LastingGenerators,
    Heirs,
}

pub struct Goal<'a> {
    pub problem: &'a Problem,
    pub bounds: Bounds,
    pub sharing: Sharing<'a>,
    pub instructions: Instructions,
    /// Switched off, so that the search can check them.
    pub unused: &'a [Pruning],
}

impl Goal<'_> {
    #[inline(always)]
    pub fn uses(&self, rule: Pruning) -> bool {
        !self.unused.contains(&rule)
    }

    /// Whether `upToSymmetry` keeps the member.
    pub fn is_chosen(&self, gaps: &[u16], watch: &Watch) -> Result<bool> {
        self.problem.orbits.as_ref().map_or(Ok(true), |orbits| orbits.admits(gaps, watch))
    }
}
