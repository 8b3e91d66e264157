//! The language of statements: the key `where`, the terms of tallies and means, and
//! `Counterexample`. The manual describes the language, and Section 12 of doc/method.md says why
//! the steps below are right.
//!
//! A text is compiled in three steps. [`syntax`] parses it into a tree of
//! [`Phrase`](syntax::Phrase)s. [`lower`] and [`binders`] check the types, and write the tree as a
//! [`Formula`](formula::Formula) or a [`Term`](formula::Term), in which every point is spelt out in
//! integer coordinates. Then [`loops`] finds finite loops for each variable that runs through an
//! infinite set, from the linear inequalities that [`facts`] reads off and [`linear`] eliminates. A
//! text for which it finds none is refused, and [`message`] marks the place.
//!
//! The rest of the kernel holds a compiled text as a [`Statement`], which is a list of
//! [`Conjunct`]s, or as a [`Column`] of a tally. It can use these in four ways.
//!
//! - [`evaluate`] finds the value on one semigroup, which it reads through a
//!   [`Member`](member::Member).
//! - [`clauses`] writes a universal statement as clauses, so that its members can be counted
//!   without a visit.
//! - [`Statistic`] writes a `count` or a `sum` as marks for the count. [`Readout`] then computes
//!   the wanted columns and tests from the numbers that an engine has tallied.
//! - [`reach`] bounds the genus and the gaps, and [`invariance`] tells whether a symmetry keeps the
//!   statement.
//!
//! All four start from the same compiled form, so a fault in compiling would mislead them alike.
//! [`plain`] is a second evaluator that shares only the parser with them. The option `verify` and
//! the tests compare the two.

mod binders;
mod clauses;
mod column;
mod conjunct;
mod evaluate;
mod facts;
mod formula;
mod invariance;
mod linear;
mod loops;
mod lower;
pub mod member;
mod message;
pub mod outline;
pub mod paraphrase;
pub mod plain;
pub mod property;
pub mod reach;
mod readout;
mod rewrite;
mod statistic;
mod syntax;
pub mod theorems;

pub use column::Column;
pub use conjunct::{product, value_on, Conjunct, Ends, Expansion, Statement};
pub use evaluate::Value;
#[cfg(test)]
pub use loops::FORGETS_TIES;
pub use readout::{Numbers, Place, Readout};
pub use statistic::{Ground, Statistic};
