//! How a problem is cut into shards. Stored files depend on each of these splits.

pub mod cubes;
pub mod digest;
pub mod prefixes;
