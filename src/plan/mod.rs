//! The one planner: for each question it chooses the engines, by estimates of their work. No choice
//! made here changes an answer, and none reads the clock.

pub mod effort;
mod faces;
mod planner;
mod simplify;
mod statistics;
mod way;
mod ways;
mod words;

pub use planner::{Plan, Planner, Solution};
pub use way::{agreed, Engine, Proviso, Step};
pub use ways::Question;
