//! What the methods that take turns have in common.

use crate::algebra::cone::points::Points;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// A computation of the Hilbert basis in short steps.
pub trait Method {
    /// The last step returns the basis, in any order.
    fn step(&mut self, watch: &Watch) -> Result<Option<Points>>;
}
