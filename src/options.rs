//! How to compute. No option changes a result.

use once_cell::sync::Lazy;

use crate::isa::Instructions;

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
    /// Only another seed, where the second route passes a limit that the first does not.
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
}

const DEFAULT_MEMORY: u64 = 1 << 30;

/// Finding the cores reads several files, which would be the main cost of a small call.
static CORES: Lazy<usize> =
    Lazy::new(|| std::thread::available_parallelism().map_or(1, usize::from));

impl Options {
    /// Asking the system for its limits costs as much as a small call, so only a count does.
    pub fn bytes(&self) -> usize {
        let limit = crate::system::memory_limit();
        match self.memory {
            0 => DEFAULT_MEMORY.min(limit / 4) as usize,
            given => limit.min(given as u64) as usize,
        }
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
        }
    }
}
