//! The planner, which decides who answers a question. It knows no algorithm: it ranks what the
//! engines offer, and finds one answer from another where that is cheaper.
//!
//! A question passes through it in four stages.
//! 1. The [`Planner`] has the request restated, and leaves out the conditions that cannot bind ([`simplify`]). In high dimension it
//!    may write a count as a sum over [`faces`] of the cone. What is left is a
//!    [`Subject`](crate::engine::subject::Subject).
//! 2. The [`lineup`] asks each engine for its offer, and makes a list of steps from them. A step puts
//!    the question to an engine, or gets the answer from a size, or lets sizes [`guide`] a visit.
//! 3. The [`race`] gives a turn to the step that looks cheapest. If that turns out to need much more
//!    than its nearest rival, the rival gets a turn, and so on until one has the answer. A
//!    *favourite*, such as the count on plain clauses, starts even before the others are asked.
//! 4. With `verify`, a tally, a mean, the frequencies or a first member is found again by a second
//!    race, on the engines' second routes. The other questions do not take that option.
//!
//! [`answers`] has a function for each question, which takes it from stage 2 on, and [`words`] describes a
//! plan to the user. The constants of the race are in [`effort`].
//!
//! No choice that is made here changes an answer or a refusal, and none reads the clock.

pub mod answers;
pub mod effort;
mod faces;
mod guide;
mod index;
pub mod lineup;
mod planner;
pub mod race;
mod simplify;
mod visitable;
mod words;

pub use planner::{Plan, Planner};
pub use race::agreed;
pub use visitable::require_loop_to_end;
