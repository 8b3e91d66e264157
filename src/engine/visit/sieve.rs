//! Tests the solutions of the clauses for the conditions that are no clauses.

use crate::engine::traits::{Taker, Takers};
use crate::engine::walk::evaluator::Evaluators;
use crate::problem::shard::digest::Sharing;
use crate::problem::Problem;
use crate::runtime::error::{within_limits, Result};
use crate::runtime::options::{Options, Route};
use crate::runtime::watch::Watch;
use crate::statement::member::Member;
use crate::statement::{Conjunct, Readout};

/// Says whether a solution is a member. It is given the labels of the gaps, in any order.
pub type Test<'a> = Box<dyn FnMut(&[u16], &Watch) -> Result<bool> + Send + 'a>;

/// The tables that the tests of all threads share.
pub struct Sieve<'a> {
    problem: &'a Problem,
    /// These find the Wilf and Eliahou numbers that are bounded, if any is.
    numbers: Option<Evaluators<'a>>,
    sharing: Sharing<'a>,
    /// The conjuncts to test. One that speaks only of invariants comes with the walk's evaluators,
    /// which are quicker than reading the semigroup.
    conjuncts: Vec<(&'a Conjunct, Option<(Readout, Evaluators<'a>)>)>,
}

impl<'a> Sieve<'a> {
    /// If `is_for_cells`, it will be given only solutions of cells, which meet more conjuncts than
    /// those of a case do.
    pub fn new(
        problem: &'a Problem,
        is_for_cells: bool,
        options: &Options,
        watch: &Watch,
    ) -> Result<Self> {
        let bounded = Vec::from_iter(problem.bounds.each().map(|bound| bound.0));
        let numbers = (!bounded.is_empty())
            .then(|| Evaluators::new(problem, &bounded, options, watch))
            .transpose()?;
        let logic = &problem.logic;
        let prepared = |conjunct: &'a Conjunct| {
            // The second route finds the invariants from the semigroup itself.
            let readout = Readout::new(&[], std::slice::from_ref(conjunct), &problem.cone);
            let Some(readout) = readout.filter(|x| x.is_named() && options.route != Route::Second)
            else {
                return Ok((conjunct, None));
            };
            let evaluators =
                Evaluators::new(problem, &Vec::from_iter(readout.invariants()), options, watch);
            Ok((conjunct, within_limits(evaluators)?.map(|evaluators| (readout, evaluators))))
        };
        let inner = logic.inner.iter().filter(|_| !is_for_cells);
        let conjuncts =
            inner.chain(&logic.signed).chain(&logic.tests).map(prepared).collect::<Result<_>>()?;
        Ok(Sieve { problem, numbers, sharing: problem.sharing(watch)?, conjuncts })
    }

    /// Makes a taker for one thread that passes only the members on to one of `takers`.
    pub fn before<'b>(&'b self, takers: Takers<'_, 'b>) -> Taker<'b> {
        if !self.problem.is_bounded() && self.conjuncts.is_empty() {
            return takers();
        }
        let (mut test, mut take) = (self.test(), takers());
        Box::new(move |gaps, watch| if test(gaps, watch)? { take(gaps, watch) } else { Ok(()) })
    }

    /// Makes the test for one thread.
    pub fn test(&self) -> Test<'_> {
        let (mut numbers, mut row, mut sorted) =
            (self.numbers.as_ref().map(Evaluators::one), Vec::new(), Vec::new());
        let bounds = Vec::from_iter(self.problem.bounds.each().map(|bound| bound.1));
        let mut member = Member::among(&self.problem.cone, &self.problem.numbering);
        let mut evaluators =
            Vec::from_iter(self.conjuncts.iter().map(|x| {
                x.1.as_ref().map(|(readout, all)| (readout, readout.numbers(), all.one()))
            }));
        let mut slots = Vec::new();
        let all = self.conjuncts.iter().filter_map(|x| x.1.as_ref().map(|x| &x.1));
        let units: usize = all.chain(&self.numbers).map(Evaluators::units).sum();
        Box::new(move |gaps, watch| {
            watch.tick(units)?;
            row.clear();
            numbers.iter_mut().try_for_each(|numbers| numbers(gaps, &mut row))?;
            if row.iter().zip(&bounds).any(|(number, most)| number > most) {
                return Ok(false);
            }
            if !self.sharing.is_whole() {
                gaps.clone_into(&mut sorted);
                sorted.sort_unstable();
                if !self.sharing.has(&sorted) {
                    return Ok(false);
                }
            }
            let mut is_read = false;
            for ((conjunct, _), evaluator) in self.conjuncts.iter().zip(&mut evaluators) {
                let holds = if let Some((readout, numbers, evaluator)) = evaluator {
                    row.clear();
                    evaluator(gaps, &mut row)?;
                    readout.fill(numbers, &row);
                    readout.passes(numbers, &member, watch)?
                } else {
                    if !std::mem::replace(&mut is_read, true) {
                        member.read(gaps);
                    }
                    conjunct.holds(&mut member, &mut slots, watch)?
                };
                if !holds {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }
}
