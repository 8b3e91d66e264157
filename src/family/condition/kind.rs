//! What the kernel knows about a key before it is given a value.

use std::ffi::CStr;
use std::sync::Arc;

use super::given::{Given, Shape};
use crate::family::request::condition::Condition;
use crate::family::request::Origin;
use crate::runtime::error::Result;

/// A key, with the form of its value and the way to make its condition.
pub struct Kind {
    /// The name of the key, which C reads too.
    pub key: &'static CStr,
    pub shape: Shape,
    pub origin: Origin,
    /// Makes the condition, or fails if the value makes no sense in the cone.
    pub make: fn(Given) -> Result<Arc<dyn Condition>>,
}

impl Kind {
    /// Makes the kind of a key whose shards and draws depend on the members alone.
    pub const fn new(
        key: &'static CStr,
        shape: Shape,
        make: fn(Given) -> Result<Arc<dyn Condition>>,
    ) -> Kind {
        Kind { key, shape, origin: Origin::Unfrozen, make }
    }

    /// Marks a key that was released with shards and draws that depend on its clauses. Those
    /// clauses, and the facts that it states, must then never change. A new key has no use for
    /// this.
    pub const fn frozen_since(self, origin: Origin) -> Kind {
        Kind { origin, ..self }
    }
}
