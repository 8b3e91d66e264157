//! A family of semigroups as the user states it: a cone and a list of conditions.

pub mod condition;
pub mod finite;
pub mod problem_text;
pub mod request;
mod restate;
