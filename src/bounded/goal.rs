//! What the search looks for.

use crate::error::Result;
use crate::isa::Instructions;
use crate::problem::Problem;
use crate::request::bounds::Bounds;
use crate::shard::digest::Sharing;
use crate::watch::Watch;

pub struct Goal<'a> {
    pub problem: &'a Problem,
    pub bounds: Bounds,
    pub sharing: Sharing<'a>,
    pub instructions: Instructions,
}

impl Goal<'_> {
    /// Whether `upToSymmetry` keeps the member.
    pub fn is_chosen(&self, gaps: &[u16], watch: &Watch) -> Result<bool> {
        self.problem.orbits.as_ref().map_or(Ok(true), |orbits| orbits.admits(gaps, watch))
    }
}
