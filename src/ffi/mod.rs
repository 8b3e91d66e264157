//! The C interface, which is the only way into the library, for GAP and for every other caller. It
//! checks pointers and converts between C's buffers and Rust's types, and holds no mathematics.
//! `make header` writes include/psgps.h from this folder, so the comments on public items are
//! written for a C programmer.
//!
//! A caller holds handles, which never change: a [`psgps_cone`], a [`psgps_semigroup`], a
//! [`psgps_automaton`] or a [`psgps_collection`]. Data cross as flat buffers: [`psgps_points`],
//! [`psgps_sets`] and [`psgps_counts`]. The library allocates each result, and a function whose
//! name ends in `_free` takes it back.
//!
//! Every function that can fail passes its body to [`enter`]. That reads the [`psgps_options`],
//! sets up the call's watch and its account of memory, and catches any panic. The body borrows its
//! arguments and asks `algebra` about one semigroup, or a
//! [`Collection`](crate::collection::Collection) about many. `enter` then writes the result, or
//! else turns the error into a [`psgps_status`] and a message for this thread.
//!
//! All these functions have the one safety contract that heads the header: a pointer is null or
//! valid for its type and count, what is freed came from this library, and a callback returns.
#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]
// The guide above is for readers of the private items.
#![allow(rustdoc::private_intra_doc_links)]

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
