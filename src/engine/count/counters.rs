//! The counters of one question. Each is made when first needed, and keeps its cache from then on.

use once_cell::sync::OnceCell;

use super::marked::MarkedCounter;
use super::Counter;
use crate::runtime::error::Result;
use crate::runtime::options::Options;

/// The counters of one question. Each route has its own, so that the second count of `verify` never
/// reads the cache of the first.
#[derive(Default)]
pub struct Counters {
    /// For each route, the counter that is not graded and the one that is.
    plain: [[OnceCell<Counter>; 2]; 3],
    /// For each route, the counter of marked cubes.
    marked: [OnceCell<MarkedCounter>; 3],
}

impl Counters {
    /// Returns the counter for the route of the options.
    pub fn plain(&self, is_graded: bool, options: &Options) -> Result<&Counter> {
        self.plain[options.route as usize][usize::from(is_graded)]
            .get_or_try_init(|| Counter::new(is_graded, options))
    }

    pub(super) fn marked(&self, options: &Options) -> &MarkedCounter {
        self.marked[options.route as usize].get_or_init(|| MarkedCounter::new(options))
    }
}
