//! What can be asked of a collection. Each question gets a plan, and follows it.

pub mod checkpoint;
mod existence;
mod job;
pub mod kept;
mod listing;
pub mod membership;
mod packed;
mod pieces;
mod sampling;
pub mod sets;
pub mod stored;
mod tables;
pub mod tree;
pub mod verify;
mod workshop;

use crate::attempt::Attempt;
use crate::engine::bounded::{Search, SearchCounters};
use crate::family::finite::Extent;
use crate::family::request::{Request, Shard};
use crate::plan::{Planner, Question, Solution, Step};
use crate::problem::{Problem, Purpose};
use crate::runtime::error::{require, Result};
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

const BOUND_KEYS: &str = "maxWilf, maxGeneralizedWilf or maxEliahou";

#[derive(Clone, Copy)]
pub struct Collection<'a> {
    pub request: &'a Request,
    pub options: &'a Options,
    pub watch: &'a Watch<'a>,
}

impl Solution {
    /// What takes each step of the way, by putting the question to its engine.
    fn taker<'a, T>(
        &'a self,
        mut ask: impl FnMut(Attempt) -> Result<Option<T>> + 'a,
    ) -> impl FnMut(&Step, &Options, &Watch) -> Result<Option<T>> + 'a {
        move |step, options, watch| {
            let attempt = Attempt {
                request: &self.request,
                problem: &self.problem,
                step,
                options,
                watch,
                counters: None,
            };
            if attempt.meets_proviso()? {
                ask(attempt)
            } else {
                Ok(None)
            }
        }
    }
}

impl<'a> Collection<'a> {
    pub fn planner(&self) -> Planner<'a> {
        Planner { request: self.request, options: self.options, watch: self.watch }
    }

    fn solution(&self, question: Question) -> Result<Solution> {
        self.planner().solution(question, Purpose::Members)
    }

    fn follow<T>(
        &self,
        solution: &Solution,
        ask: impl FnMut(Attempt) -> Result<Option<T>>,
    ) -> Result<T> {
        solution.way.follow(self.options, self.watch, &mut solution.taker(ask))
    }

    fn follow_and_check<T: PartialEq + std::fmt::Debug>(
        &self,
        solution: &Solution,
        ask: impl FnMut(Attempt) -> Result<Option<T>>,
    ) -> Result<T> {
        solution.way.follow_and_check(self.options, self.watch, &mut solution.taker(ask))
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

    pub fn shard(&self, shard: Shard) -> Result<Request> {
        shard.check()?;
        self.request.require_finite(self.watch)?;
        let shards = [&self.request.shards[..], &[shard]].concat();
        Ok(Request { shards, ..self.request.clone() })
    }

    /// With the conditions as they were given. Fails unless the collection is finite.
    pub fn problem(&self) -> Result<Problem> {
        Problem::of(self.request, Purpose::Members, self.options, self.watch)
    }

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
