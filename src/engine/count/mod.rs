//! The count: it finds how many solutions a problem has, and draws some, without visiting them.
//!
//! The solutions are the gap sets that meet some clauses. The count decides one point both ways,
//! splits what is left into components that share no point, multiplies their counts, and remembers
//! each count under a fingerprint of its component. The same components come up again and again, so
//! its time grows far more slowly than the number of solutions. doc/method.md has the proofs.
//!
//! # How a request passes through
//!
//! The planner sees the count through [`offer`], and hands the question to [`answers`].
//!
//! 1. The problem becomes [`Terms`](terms::Terms): a weighted sum of cubes. With symmetries one cube
//!    stands for all its images, and Burnside's lemma adds the terms that count orbits.
//! 2. For a tally or a mean, a [`Tallier`](statistics::Tallier) cuts those cubes by multiplicity,
//!    Frobenius element or genus ([`weighted`]). If a statistic such as the type is wanted, it puts
//!    marks on them ([`marking`]) and hands them to the [`marked`] count.
//! 3. A [`Counter`] cuts its cubes into [`tasks`] and starts the threads, which share its
//!    [`Cache`](cache::Cache).
//! 4. Each thread runs the [`recursion`], for the [`plain`] count or for the [`frequencies`] of the
//!    gaps. Its [`Strategy`](strategy::Strategy) differs between the two routes of `verify`.
//! 5. The recursion stops at components that can be counted outright: small ones by a [`sweep`] or a
//!    [`frontier`], and long thin ones along their [`chains`]. Most of the time is spent there.
//!
//! # What is built on the count
//!
//! An [`Urn`](sample::Urn) draws uniform members, by following the branches with the odds that their
//! counts give. [`positions`] finds the member at a position in the order, by counting those before
//! it. [`cost`] estimates the work of cubes from small samples of their counts, and cuts a long count
//! into the pieces of a checkpoint. [`lower_bound`] shows cheaply that there are many solutions.
//!
//! # What is frozen
//!
//! Users are promised the same draws for a seed in every release. The rules that fix them are in
//! [`sample`], [`descent`] and [`terms::burnside`], and each of those files says so. Everything else
//! here may change, since it affects only the time.

pub mod answers;
mod cache;
mod chains;
mod coefficient;
mod column;
mod consequences;
pub mod cost;
mod counter;
pub mod counters;
mod descent;
mod frequencies;
mod frontier;
mod horizon;
mod lower_bound;
mod marked;
mod marking;
pub mod offer;
mod plain;
mod polynomial;
pub mod positions;
mod recursion;
pub mod sample;
pub mod seeds;
pub mod statistics;
mod strategy;
mod sweep;
mod tasks;
pub mod terms;
#[cfg(test)]
mod tests;
pub mod weighted;

pub use counter::Counter;
