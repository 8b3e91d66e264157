//! The kernel of psgps. Its only public interface is the C ABI in `ffi`.
#![deny(unsafe_code)]

mod attempt;
mod automaton;
mod bounded;
mod case;
mod clauses;
mod collection;
mod condition;
mod cone;
mod count;
mod dimacs;
mod error;
pub mod ffi;
mod finite;
mod invariant;
mod isa;
mod ledger;
mod limits;
mod member;
mod options;
mod orbits;
mod pace;
mod parallel;
mod plan;
mod problem;
mod random;
mod request;
mod semigroup;
mod shard;
mod statement;
mod symmetry;
mod system;
#[cfg(test)]
mod tests;
mod threads;
mod walk;
mod watch;
