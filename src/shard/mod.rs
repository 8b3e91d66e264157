//! Shards: how a collection is cut into them, and how their counts are stored and merged.

pub mod cubes;
pub mod cut;
pub mod digest;
pub mod disk;
pub mod file;
pub mod folder;
pub mod pieces;
pub mod prefixes;
pub mod problem_text;
