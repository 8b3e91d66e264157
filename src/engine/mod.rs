//! The engines, which count, visit and search the members of a problem.

pub mod bounded;
pub mod count;
pub mod dimacs;
pub mod walk;
