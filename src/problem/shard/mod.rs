//! How a collection is split into shards, the subsets that a user can count on separate machines.
//!
//! A request has one of four splits, as its [`crate::family::request::ShardKind`] says. The plain
//! one is [`cubes::Split`], which cuts the problem into cubes and deals them out. In the other
//! three, the shard of a member is a hash of something about that member, and a [`digest::Share`]
//! is the condition of lying in one shard. With a bound on a Wilf or Eliahou number,
//! [`digest::Sharing`] hashes a few invariants or the first gaps. With a statement, [`prefixes`]
//! hashes the first points. Up to symmetry, [`crate::problem::orbits`] hashes the orbit of the low
//! gaps.
//!
//! Every split is frozen. Users are promised the same members in a shard on every machine and in
//! every release, and stored files record each split by its name. A better split needs a new name,
//! beside these.

pub mod cubes;
pub mod digest;
pub mod prefixes;
