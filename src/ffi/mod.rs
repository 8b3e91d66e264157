//! The C ABI. It converts and checks pointers, and holds no mathematics.
//!
//! Every function here has the one safety contract that heads include/psgps.h: a pointer is null
//! or valid for its type and count, and what is freed came from this library.
#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]

mod automaton;
mod boundary;
mod buffers;
mod collection;
mod conditions;
mod cone;
mod members;
mod plan;
mod semigroup;
mod shards;
mod statement;
mod tables;

pub use {
    automaton::*, boundary::*, buffers::*, collection::*, conditions::*, cone::*, members::*,
    plan::*, semigroup::*, shards::*, statement::*, tables::*,
};
