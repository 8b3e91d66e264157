//! The questions that can be asked of a collection, in terms of points and semigroups.
//!
//! A [`Collection`] is a request together with the options and the watch of one call. The C
//! interface makes one for each call, and calls one of its methods. That method settles what does
//! not need an engine, such as whether the collection is finite. It then has the planner make a
//! [`Subject`], puts the question through [`plan::answers`](crate::plan::answers), and turns the
//! labels in the answer back into points.
//!
//! | File | Questions |
//! |---|---|
//! | [`tables`] | sizes, tallies, means, and the frequencies of the gaps |
//! | [`existence`] | emptiness, first members and counterexamples |
//! | [`listing`], [`tree`] | the members in order, and the trees of the paper |
//! | [`sampling`] | uniform draws |
//! | [`membership`] | whether a semigroup is a member, and inclusion |
//! | [`checkpoint`] | a tally that is kept in a folder, in [`pieces`] that a [`workshop`] counts |
//! | [`job`] | the same in shards |
//!
//! [`stored`] reads and writes the files of those last two.

pub mod checkpoint;
mod existence;
mod job;
pub mod kept;
mod listing;
pub mod membership;
mod packed;
mod pieces;
mod sampling;
mod section;
pub mod sets;
pub mod stored;
mod tables;
pub mod tree;
pub mod verify;
mod workshop;

use crate::engine::bounded::{Search, SearchCounters};
use crate::engine::subject::Subject;
use crate::family::finite::Extent;
use crate::family::request::{Request, Shard};
use crate::plan::Planner;
use crate::problem::{Problem, Purpose};
use crate::runtime::error::{require, Result};
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

const BOUND_KEYS: &str = "maxWilf, maxGeneralizedWilf or maxEliahou";

/// A request, with what one call may use to answer a question about it.
#[derive(Clone, Copy)]
pub struct Collection<'a> {
    pub request: &'a Request,
    pub options: &'a Options,
    pub watch: &'a Watch<'a>,
}

impl<'a> Collection<'a> {
    pub fn planner(&self) -> Planner<'a> {
        Planner { request: self.request, options: self.options, watch: self.watch }
    }

    /// All the members, as the subject of a question.
    fn subject(&self) -> Result<Subject> {
        self.planner().subject(Purpose::Members)
    }

    /// All the members, as the subject of a question that does not depend on their order.
    fn subject_in_any_order(&self) -> Result<Subject> {
        self.planner().subject_in_any_order(Purpose::Members)
    }

    fn extent(&self) -> Result<Extent> {
        self.request.extent(&self.request.scope(), self.watch)
    }

    pub fn is_finite(&self) -> Result<bool> {
        match self.extent()? {
            Extent::Undecided(error) => Err(error),
            extent => Ok(!matches!(extent, Extent::Infinite(_))),
        }
    }

    /// The request for one shard of the collection, which must be finite.
    pub fn shard(&self, shard: Shard) -> Result<Request> {
        shard.check()?;
        self.request.require_finite(self.watch)?;
        let shards = [&self.request.shards[..], &[shard]].concat();
        Ok(Request { shards, ..self.request.clone() })
    }

    /// The problem of the conditions as they were given. This fails unless the collection is finite.
    pub fn problem(&self) -> Result<Problem> {
        Problem::of(self.request, Purpose::Members, self.options, self.watch)
    }

    /// The clauses of the collection, in the format of SAT solvers.
    pub fn dimacs(&self) -> Result<String> {
        let problem = self.problem()?;
        require!(
            !self.request.is_bounded(),
            "<F> has the key {BOUND_KEYS}, which gives no clauses"
        );
        let is_whole = problem.orbits.as_ref().is_none_or(|orbits| orbits.is_whole());
        require!(is_whole, "<F> is a shard with the key upToSymmetry, which gives no clauses");
        require!(
            problem.logic.signed.is_empty() && problem.logic.tests.is_empty(),
            "<F> has a statement, or one of the keys saturated, embeddingDimension and type, that is not a set of clauses"
        );
        problem.dimacs(self.watch)
    }

    /// What the search for all the members opens and drops.
    pub fn search_counters(&self) -> Result<SearchCounters> {
        require!(self.request.is_bounded(), "<F> must have one of the keys {BOUND_KEYS}");
        let problem = self.problem()?;
        let search = Search::new(&problem, problem.bounds, self.options, self.watch)?;
        Ok(search.gather(self.watch, || (), |_, _, _| Ok(()))?.1)
    }
}
