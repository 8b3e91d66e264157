//! What the file of a condition needs.

pub use std::sync::Arc;

pub use super::given::Shape;
pub use super::kind::Kind;
pub use crate::case::writer::Writer;
pub use crate::case::State;
pub use crate::cone::points::{Point, Points};
pub use crate::cone::Cone;
pub use crate::error::Result;
pub use crate::request::condition::{Cases, Condition, Far};
pub use crate::request::scope::Scope;
pub use crate::request::Origin;
pub use crate::semigroup::Semigroup;
pub use crate::symmetry::Symmetry;
pub use crate::watch::Watch;
