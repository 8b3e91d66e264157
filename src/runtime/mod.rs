//! What every computation needs, whatever its mathematics: errors, options, limits, threads, and
//! counts of work and memory. Nothing here knows what a semigroup is, and every other folder may
//! use it.
//!
//! A call enters the library with its [`Options`](options::Options), which say how to compute and
//! never change a result. It is given a [`Watch`](watch::Watch), which is passed down to every loop
//! that can run long, and an [`Account`](ledger::Account), to which the allocator charges what the
//! call holds. Those loops call `Watch::tick`. That counts the work, reports the
//! [`Progress`](pace::Progress) now and then, and fails when the user cancels or memory runs short.
//! Each failure is an [`Error`](error::Error), which travels back up as an ordinary result. Input
//! that is too large from the start meets a [`Limit`](limits::Limit) instead, and is refused at
//! once.
//!
//! An engine that can use several threads numbers its tasks and hands them to [`parallel::run`].
//! The [`threads`] live for that one call, and each has its own watch but the same account. The
//! hottest loops are compiled once for each instruction set in [`isa`]. What is asked of the
//! operating system is in [`system`], and [`random`] turns a seed into the positions of draws.

pub mod error;
pub mod isa;
pub mod ledger;
pub mod limits;
pub mod options;
pub mod pace;
pub mod parallel;
pub mod patience;
pub mod random;
mod reserve;
pub mod system;
pub mod threads;
pub mod watch;
