//! The kernel of psgps, which builds, lists, counts and samples C-semigroups and P-semigroups. Its
//! only public interface is the C ABI in [`ffi`].
//!
//! A call passes through the rooms from the top of this list down, and each room uses only those
//! below it. Each opens with a guide to its own files. doc/architecture.md follows one call all the
//! way, and has a glossary.
//!
//! | Room | Job |
//! |---|---|
//! | [`ffi`] | It checks what a C caller gives, and hands results back. |
//! | [`collection`] | It has the questions that can be asked of a collection, and its stored runs. |
//! | [`plan`] | It decides which engine answers a question. |
//! | [`engine`] | It has the algorithms that count, visit and search. |
//! | [`problem`] | It turns a finite request into numbered points and clauses. |
//! | [`family`] | It has the request as the user states it, and decides whether that is finite. |
//! | [`statement`] | It reads and evaluates the language of the key `where`. |
//! | [`clauses`] | It has clauses as bit sets, and draws their consequences. |
//! | [`algebra`] | It has cones, single semigroups, their automata and their symmetries. |
//! | [`runtime`] | It has errors, options, limits, threads, and the counts of work and memory. |
// The rooms are private, and this guide is built with them.
#![allow(rustdoc::private_intra_doc_links)]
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
