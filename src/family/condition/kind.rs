//! What a key is.

use std::ffi::CStr;
use std::sync::Arc;

use super::given::{Given, Shape};
use crate::family::request::condition::Condition;
use crate::family::request::Origin;
use crate::runtime::error::Result;

pub struct Kind {
    pub key: &'static CStr,
    pub shape: Shape,
    pub origin: Origin,
    /// Checks what the value means.
    pub make: fn(Given) -> Result<Arc<dyn Condition>>,
}

impl Kind {
    pub const fn new(
        key: &'static CStr,
        shape: Shape,
        make: fn(Given) -> Result<Arc<dyn Condition>>,
    ) -> Kind {
        Kind { key, shape, origin: Origin::Unfrozen, make }
    }

    pub const fn frozen_since(self, origin: Origin) -> Kind {
        Kind { origin, ..self }
    }
}
