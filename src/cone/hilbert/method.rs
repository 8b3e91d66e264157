//! What the methods that take turns have in common.

use crate::cone::points::Points;
use crate::error::Result;
use crate::watch::Watch;

/// A computation of the Hilbert basis in short steps.
pub trait Method {
    /// The last step returns the basis, in any order.
    fn step(&mut self, watch: &Watch) -> Result<Option<Points>>;
}
