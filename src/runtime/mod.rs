//! What every computation needs: errors, options, limits, threads, and counts of work and memory.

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
