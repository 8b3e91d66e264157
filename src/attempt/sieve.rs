//! Tests solutions of the clauses for the conditions that are none.

use crate::error::Result;
use crate::options::Options;
use crate::problem::Problem;
use crate::shard::digest::Sharing;
use crate::walk::evaluator::Evaluators;
use crate::watch::Watch;

/// Is given the labels of the gaps, in any order.
pub type Test<'a> = Box<dyn FnMut(&[u16]) -> Result<bool> + Send + 'a>;

pub struct Sieve<'a> {
    problem: &'a Problem,
    numbers: Evaluators<'a>,
    sharing: Sharing<'a>,
}

impl<'a> Sieve<'a> {
    pub fn new(problem: &'a Problem, options: &Options, watch: &Watch) -> Result<Self> {
        let bounded = Vec::from_iter(problem.bounds.each().map(|bound| bound.0));
        let numbers = Evaluators::new(problem, &bounded, options, watch)?;
        Ok(Sieve { problem, numbers, sharing: problem.sharing(watch)? })
    }

    /// For one thread.
    pub fn test(&self) -> Test<'_> {
        let (mut numbers, mut row, mut sorted) = (self.numbers.one(), Vec::new(), Vec::new());
        let bounds = Vec::from_iter(self.problem.bounds.each().map(|bound| bound.1));
        Box::new(move |gaps| {
            row.clear();
            numbers(gaps, &mut row)?;
            let is_within = row.iter().zip(&bounds).all(|(number, most)| number <= most);
            if !is_within || self.sharing.is_whole() {
                return Ok(is_within);
            }
            gaps.clone_into(&mut sorted);
            sorted.sort_unstable();
            Ok(self.sharing.has(&sorted))
        })
    }
}
