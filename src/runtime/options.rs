//! How to compute. No option changes a result.

use once_cell::sync::Lazy;

use crate::runtime::isa::Instructions;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Automatic,
    Walk,
    Count,
}

/// How an engine goes about its work. Only the planner sets it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Route {
    First,
    /// For `verify`: another first split, other branching, and another seed of the fingerprints.
    Second,
    /// Only another seed, where the second route exceeds a limit that the first does not.
    Reseeded,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Options {
    pub threads: usize,
    pub method: Method,
    /// The bytes that the count may use; 0 for the default.
    pub memory: usize,
    pub instructions: Instructions,
    /// Whether the answer is found twice, in different ways.
    pub verify: bool,
    pub route: Route,
    /// Whether the question is one of many about pieces, so that it needs few tasks of its own.
    pub is_piece: bool,
}

/// Finding the cores reads several files, which would be the main cost of a small call.
static CORES: Lazy<usize> =
    Lazy::new(|| std::thread::available_parallelism().map_or(1, usize::from));

impl Options {
    /// Asking the system for its limits costs as much as a small call, so only a count does.
    pub fn bytes(&self) -> usize {
        crate::runtime::ledger::memory_for(self.memory)
    }
}

impl Default for Options {
    fn default() -> Options {
        Options {
            threads: *CORES,
            method: Method::Automatic,
            memory: 0,
            instructions: Instructions::best(),
            verify: false,
            route: Route::First,
            is_piece: false,
        }
    }
}
