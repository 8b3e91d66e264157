//! The mathematical objects: cones, semigroups, their automata and their symmetries.

pub mod automaton;
pub mod cone;
pub mod invariant;
pub mod semigroup;
pub mod symmetry;
