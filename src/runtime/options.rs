//! The options of a call, which say how to compute. No option changes a result.

use once_cell::sync::Lazy;

use crate::runtime::isa::Instructions;

/// Which engines the user lets the planner choose from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Automatic,
    /// Every solution is to be visited.
    Walk,
    /// Nothing is to be visited that can be counted or searched for.
    Count,
    /// Only the engine at this position in the list may answer. The tests compare engines so.
    #[cfg(test)]
    Only(usize),
}

/// How an engine goes about its work. Only the planner sets it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Route {
    /// The engine goes its quickest way.
    First,
    /// For `verify`, the engine shares as little with its first route as it can: it makes other
    /// first cuts, branches by another rule, and seeds its fingerprints differently.
    Second,
    /// Only the seed differs. This is for when the second route exceeds a limit that the first does not.
    Reseeded,
}

/// The options of one call, together with what the planner tells an engine about its turn.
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
    /// The bytes that a count may use. Asking the system for its limits costs as much as a small
    /// call, so this is found only when it is needed.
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
