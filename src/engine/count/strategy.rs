//! What tells the routes of the count apart, once the cubes are cut into tasks.

use crate::clauses::Rule;
use crate::runtime::options::Route;

/// The seed of the fingerprints on every route but the first. Any number other than 0 would do.
const OTHER_SEED: u64 = 0x5EED;

/// The choices that a count is free to make, since no answer depends on them.
///
/// `verify` counts a second time with other choices, so that the second count meets other
/// components and other collisions of fingerprints. Everything that branches or takes fingerprints
/// reads its choices from here, so that no kind of count can overlook the route.
#[derive(Clone, Copy)]
pub struct Strategy {
    /// The rule that picks the point to branch on.
    pub rule: Rule,
    /// The seed of the fingerprints under which the counts of components are remembered.
    pub seed: u64,
}

impl Strategy {
    pub fn of(route: Route) -> Strategy {
        match route {
            Route::First => Strategy { rule: Rule::Quickest, seed: 0 },
            Route::Second => Strategy { rule: Rule::Other, seed: OTHER_SEED },
            Route::Reseeded => Strategy { rule: Rule::Quickest, seed: OTHER_SEED },
        }
    }
}
