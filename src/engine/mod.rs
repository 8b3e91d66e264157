//! The engines: the algorithms that answer a question about a collection.
//!
//! An engine is one type that implements [`Engine`](traits::Engine). The planner shows it a
//! [`Subject`](subject::Subject) and a [`Question`](question::Question), and the engine replies
//! with an [`Offer`](traits::Offer), which says what the answer would cost, or with the reason why it
//! cannot give one. If the planner takes the offer, it calls one of the small traits in [`traits`]:
//! to tally, to visit the members, or to find the member at a position.
//!
//! | Engine | How it works | Best for |
//! |---|---|---|
//! | [`count`] | It branches, multiplies components and remembers them. It meets no member. | nearly every size or tally |
//! | [`bounded`] | It drops the branches in which a Wilf or Eliahou number must be too large. | a bound on such a number |
//! | [`generators`] | It chooses the minimal generators, in rank 1. | a small embedding dimension |
//! | [`walk`] | It cuts cubes down to one machine word, and visits those on all threads. | lists, and conditions that need a test |
//! | [`backtrack`] | It decides one point at a time, and writes no cube. | few members among many points |
//!
//! The last four meet the members one by one, and [`visit`] has what they share. Engines estimate
//! their costs from a [`sample`] of the solutions. [`dimacs`] is no engine, but writes the clauses
//! for an outside counter. doc/method.md proves that each engine is right.
//!
//! To add an engine, give it a folder here and a line in [`ENGINES`].

pub mod backtrack;
pub mod bounded;
pub mod count;
pub mod dimacs;
pub mod generators;
pub mod listing;
pub mod question;
pub mod sample;
pub mod subject;
pub mod traits;
pub mod visit;
pub mod walk;

/// All the engines. Of two offers that cost the same, the planner prefers the earlier.
pub static ENGINES: &[&dyn traits::Engine] = &[
    &count::offer::Count,
    &bounded::offer::BoundedSearch,
    &generators::GeneratorSearch,
    &walk::offer::Walk,
    &backtrack::Backtracking,
];
