//! The language of the key `where`: from a text to a formula, its value on a semigroup, and its
//! clauses. doc/method.md has the reasons, and the manual the language.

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
pub mod reach;
mod readout;
mod statistic;
mod syntax;

pub use column::Column;
pub use conjunct::{product, value_on, Conjunct, Ends, Expansion, Statement};
pub use evaluate::Value;
pub use readout::{Numbers, Place, Readout};
pub use statistic::{Ground, Statistic};
