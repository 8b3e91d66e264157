//! The files of shards and checkpoints.

pub mod cut;
pub mod disk;
pub mod file;
pub mod folder;
pub mod pieces;
