//! The counters of one question, each made when first needed. They keep their caches.

use once_cell::sync::OnceCell;

use super::marked::MarkedCounter;
use super::Counter;
use crate::runtime::error::Result;
use crate::runtime::options::Options;

/// By route.
#[derive(Default)]
pub struct Counters {
    /// Not graded, and graded.
    plain: [[OnceCell<Counter>; 2]; 3],
    marked: [OnceCell<MarkedCounter>; 3],
}

impl Counters {
    pub fn plain(&self, is_graded: bool, options: &Options) -> Result<&Counter> {
        self.plain[options.route as usize][usize::from(is_graded)]
            .get_or_try_init(|| Counter::new(is_graded, options))
    }

    pub(super) fn marked(&self, options: &Options) -> &MarkedCounter {
        self.marked[options.route as usize].get_or_init(|| MarkedCounter::new(options))
    }
}
