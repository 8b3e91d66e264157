//! Seeded property tests: each fast path against `oracle`, which is written from the definitions.
//! PSGPS_TEST_ROUNDS multiplies the number of cases, and PSGPS_TEST_SEED is the first seed.

mod bounded;
mod collections;
mod cones;
mod engines;
mod families;
mod files;
mod grammar;
mod keys;
mod laws;
mod oracle;
mod pieces;
mod plans;
pub mod random;
mod readers;
mod readings;
mod restating;
mod semigroups;
mod sentences;
mod statements;
mod statistics;
mod symmetry;
mod tables;
