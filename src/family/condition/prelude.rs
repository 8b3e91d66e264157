//! The names that the file of a condition usually needs, so that it can import them in one line.

pub use std::sync::Arc;

pub use super::given::Shape;
pub use super::kind::Kind;
pub use crate::algebra::cone::points::{Point, Points};
pub use crate::algebra::cone::Cone;
pub use crate::algebra::semigroup::Semigroup;
pub use crate::algebra::symmetry::Symmetry;
pub use crate::clauses::case::writer::Writer;
pub use crate::clauses::case::State;
pub use crate::family::request::condition::{Cases, Condition, Far};
pub use crate::family::request::scope::Scope;
pub use crate::family::request::Origin;
pub use crate::runtime::error::Result;
pub use crate::runtime::watch::Watch;
