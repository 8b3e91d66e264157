//! The stated limits on input and on what is computed from it.
//!
//! A request past one of these is refused quickly, where it would otherwise overflow a number, the
//! stack or the memory. The manual's chapter on limits lists the same figures.

use crate::runtime::error::{Error, Result};

/// The greatest value that some quantity may have.
pub struct Limit {
    pub most: usize,
    /// The quantity, in the words that the error uses for it.
    what: &'static str,
}

impl Limit {
    /// Fails if the value is past the limit.
    pub fn check(&self, value: usize) -> Result<()> {
        if value > self.most {
            return Err(self.passed());
        }
        Ok(())
    }

    /// The error which says that this limit is exceeded.
    pub fn passed(&self) -> Error {
        Error::Limit(format!("the limit of {} on {} is exceeded", self.most, self.what))
    }

    /// Fails as `check` does, with a message that names the caller's argument.
    pub fn check_argument(&self, argument: &str, value: usize) -> Result<()> {
        self.check(value).map_err(|error| Error::Limit(format!("<{argument}>: {error}")))
    }
}

const fn limit(most: usize, what: &'static str) -> Limit {
    Limit { most, what }
}

pub const DIMENSION: Limit = limit(64, "the dimension");
/// This limit leaves room in 64 bits for the sums that the algorithms form.
pub const COORDINATE: Limit = limit(i32::MAX as usize, "the size of a coordinate");
pub const FACET_COEFFICIENT: Limit = limit(1 << 60, "the coefficients of a facet");
pub const FACES: Limit = limit(20_000, "the number of rays or facets of a cone");
pub const HILBERT_BASIS: Limit = limit(100_000, "the size of the Hilbert basis");
pub const HILBERT_CANDIDATES: Limit = limit(1_000_000, "the candidates for the Hilbert basis");
/// This limit leaves room in 64 bits for a sum of 64 rays, each times a volume.
pub const HILBERT_VOLUME: Limit = limit(50_000_000, "the volume searched for the Hilbert basis");
pub const COMPLETION_WORK: Limit =
    limit(10_000_000, "the thousands of steps in completing the Hilbert basis");
pub const COMPLETION_VALUE: Limit =
    limit(1 << 54, "the values of facets in completing the Hilbert basis");
pub const REMAINDERS: Limit =
    limit(2_000_000, "the remainders searched to decide whether a point is generated");
pub const SEMIGROUP_GENUS: Limit = limit(1_000_000, "the genus of a semigroup");
pub const STORED_COORDINATES: Limit = limit(1 << 25, "the coordinates in one set of points");
pub const SMALL_ELEMENTS: Limit = limit(4_000_000, "the points before a Frobenius element");
pub const LISTED_ELEMENTS: Limit = limit(1 << 22, "the elements of a semigroup that are listed");
/// The search for a shortest decomposition recurses once for each special gap, so this bounds its
/// stack.
pub const COVERED_GAPS: Limit = limit(1_000, "the special gaps for a shortest decomposition");
pub const COVER_STEPS: Limit = limit(2_000_000_000, "the steps to a shortest decomposition");
pub const TABLE_ENTRIES: Limit = limit(1 << 26, "the entries of a transition table");
pub const GENUS_BOUND: Limit = limit(1 << 60, "a bound on the genus or the depth");
pub const COUNTED_GENERA: Limit = limit(1_000_000, "the genus in a list of counts by genus");
pub const NUMBERED_POINTS: Limit = limit(16_384, "the numbered points (the possible gaps)");
pub const COLLECTION_GENUS: Limit = limit(NUMBERED_POINTS.most, "the genus of a member");
pub const SPLITTINGS: Limit = limit(1 << 23, "the splittings of the numbered points");
pub const LITERALS: Limit = limit(1 << 26, "the literals in the clauses of the conditions");
pub const PAIRS: Limit = limit(1_000_000, "the pairs in one condition");
pub const STATEMENT_BYTES: Limit = limit(1_000_000, "the bytes of the statements");
/// Statements are read and evaluated by recursion, so this bounds the stack.
pub const NESTING: Limit = limit(64, "the nesting of a statement");
pub const STATEMENT_SIZE: Limit =
    limit(4_000_000, "the size of a statement, with its points written out");
pub const RANGE: Limit = limit(10_000_000, "the values of one variable");
pub const INSTANCES: Limit = limit(5_000_000, "the clauses of a statement");
pub const STEPS: Limit = limit(1_000, "the number of points in P");
pub const PERMUTED_FACETS: Limit = limit(2_000, "the facets of a cone whose symmetries are used");
/// This limit leaves room in 64 bits for the sum of the heights of a few dozen points.
pub const HEIGHT: Limit = limit(1 << 44, "the distance from a facet, where symmetries are used");
pub const CANONICAL_COORDINATES: Limit =
    limit(1 << 26, "the coordinates of the images compared for a canonical form");
pub const LISTED_SYMMETRIES: Limit = limit(50_000, "the symmetries that must be listed");
pub const LAYER_WAYS: Limit = limit(1 << 22, "the ways to choose the gaps in one orbit of points");
pub const DIMACS_BYTES: Limit = limit(1 << 28, "the bytes of a formula in DIMACS");
pub const PATHS: Limit = limit(200_000, "the paths searched to decide finiteness");
pub const THREADS: Limit = limit(1_024, "the number of threads");
pub const SHARDS: Limit = limit(100_000, "the number of shards");
pub const DRAWS: Limit = limit(10_000_000, "the number of draws");
pub const TALLY_ROWS: Limit = limit(1_000_000, "the rows of a tally");
pub const COUNTED_VALUES: Limit = limit(16_383, "the values of a statistic that is counted");
pub const WORKING_BYTES: Limit = limit(1 << 28, "the bytes of open branches in one thread");
/// The most members that one call may visit.
pub const VISITS: u64 = 1_000_000_000_000;
