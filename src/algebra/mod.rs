//! The mathematical objects: cones, single semigroups, their automata and their symmetries. Nothing
//! here knows of conditions or of collections, and all arithmetic is exact.
//!
//! A [`cone::Cone`] is the set of integer points of a rational cone in N^d, with a monomial order.
//! A [`semigroup::Semigroup`] is such a cone less finitely many gaps, and [`invariant::Invariant`]
//! lists what can be computed from one by name. An [`automaton::Automaton`] is built from a
//! semigroup and a set P, which is a [`cone::Steps`]. [`symmetry::Symmetries`] is a group of
//! additive bijections of a cone.
//!
//! A call about one semigroup comes straight from the C interface, which makes the cone, makes the
//! semigroup from its gaps or generators, and calls one method. A call about a collection uses this
//! room at both ends: the cone's Hilbert basis and order give the points that are numbered, and a
//! member that an engine finds can be made a semigroup here. doc/cones.md describes the methods.

pub mod automaton;
pub mod cone;
pub mod invariant;
pub mod semigroup;
pub mod symmetry;
