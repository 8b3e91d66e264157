//! The kernel of psgps. Its only public interface is the C ABI in `ffi`.
#![deny(unsafe_code)]

mod algebra;
mod clauses;
mod collection;
mod engine;
mod family;
pub mod ffi;
mod plan;
mod problem;
mod runtime;
mod statement;
#[cfg(test)]
mod tests;
