//! The search through generators, for semigroups of rank 1 with a small embedding dimension.
//!
//! The semigroups with three or four generators are a tiny fraction of all. A walk would test far
//! too many others, and they reach genera that no count does. So the [`Chooser`] picks the
//! generators one by one, and tests what they generate for the other conditions.

mod search;

use super::listing::Listing;
use super::question::Question;
use super::subject::Attempt;
use super::traits::{Engine, Manner, Offer, Reply, Takers, Tallies, Visits};
use super::visit::list_gathered;
use super::visit::sieve::Sieve;
use crate::algebra::invariant::Invariant::EmbeddingDimension;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::parallel;
use crate::runtime::watch::Watch;
use crate::statement::member::Member;
use crate::statement::{Conjunct, Readout};
use search::Chooser;

/// The search makes no offer to go through more choices of generators than this.
const MOST_CHOICES: f64 = 1e12;
/// The search offers to find the first members whatever the genus, for up to this many generators.
const FEW_GENERATORS: usize = 8;
/// The work that it gets before any rival, where the first members are wanted.
const HEAD_START: u64 = 5_000_000;

/// The engine that chooses the minimal generators.
pub struct GeneratorSearch;

/// The most generators that the tests allow, if they bound that number and the search applies.
fn most_generators(problem: &Problem) -> Option<usize> {
    let Problem { cone, numbering, logic, .. } = problem;
    let bound = |test: &Conjunct| {
        let readout = Readout::new(&[], std::slice::from_ref(test), cone)?;
        let (mut numbers, anyone) = (readout.numbers(), Member::among(cone, numbering));
        let can_be = |&generators: &usize| {
            readout.fill(&mut numbers, &[generators as i64]);
            readout.passes(&mut numbers, &anyone, &Watch::none()).unwrap_or(true)
        };
        let is_apt = readout.is_named() && readout.invariants().eq([EmbeddingDimension]);
        is_apt.then(|| (1..=problem.most_genus + 1).rev().find(can_be).unwrap_or(0))
    };
    let tests = logic.tests.iter().filter(|_| cone.rank() == 1 && problem.orbits.is_none());
    tests.filter_map(bound).min()
}

/// About how many sets of generators there are to try. Those of a member lie mostly among the first
/// half of its points.
fn choices(problem: &Problem, most: usize, multiplicities: usize) -> f64 {
    let half = problem.numbering.len() as f64 / 2.0;
    let others: f64 = (1..most).map(|k| (half / k as f64).max(1.0)).product();
    others * (multiplicities as f64 / most.max(1) as f64).max(1.0)
}

impl Engine for GeneratorSearch {
    fn words(&self) -> &'static str {
        "search through the generators"
    }

    fn manner(&self) -> Manner {
        Manner::Searches
    }

    fn reply(&self, attempt: Attempt, question: Question) -> Result<Reply> {
        let problem = attempt.problem()?;
        let (Some(most), Some(common)) = (most_generators(problem), problem.common_case()) else {
            return Ok(Reply::Silent);
        };
        let chooser = Chooser::new(problem, most, &common.states, attempt.options.route);
        let cost = choices(problem, most, chooser.multiplicities().count());
        let offer = Offer { is_divisible: true, ..Offer::new(cost, "there are few of them") };
        Ok(match question {
            Question::Positions => Reply::Silent,
            _ if question.may_end_early() && most <= FEW_GENERATORS => {
                Reply::Offer(Offer { cost: 0.0, likely_cost: 0.0, head_start: HEAD_START, ..offer })
            }
            _ if cost > MOST_CHOICES => Reply::Silent,
            // With more choices than solutions, the bound on the generators saves nothing.
            _ if most > FEW_GENERATORS && cost > attempt.sample()?.solutions => Reply::Silent,
            _ => Reply::Offer(offer),
        })
    }

    fn tallies(&self) -> Option<&dyn Tallies> {
        Some(self)
    }

    fn visits(&self) -> Option<&dyn Visits> {
        Some(self)
    }
}

impl Visits for GeneratorSearch {
    fn gather(&self, attempt: Attempt, takers: Takers) -> Result<()> {
        let (Attempt { options, watch, .. }, problem) = (attempt, attempt.problem()?);
        let (Some(most), Some(common)) = (most_generators(problem), problem.common_case()) else {
            return Ok(());
        };
        let sieve = Sieve::new(problem, false, options, watch)?;
        let anywhere = || Chooser::new(problem, most, &common.states, options.route);
        let multiplicities = Vec::from_iter(anywhere().multiplicities());
        // A task is a multiplicity. But cubes may overlap, and so each is then a task of its own.
        let count = problem.own_cubes().map_or(multiplicities.len(), <[_]>::len);
        let search = |tasks: &parallel::Tasks, watch: &Watch| {
            let (mut take, mut chooser) = (sieve.before(&|| takers()), anywhere());
            let take = &mut |gaps: &[u16]| take(gaps, watch);
            while let Some(task) = tasks.take_scattered() {
                if problem.own_cubes().is_none() {
                    chooser.visit(multiplicities[task], None, take, watch)?;
                } else if let Some(case) = problem.case(task, watch)? {
                    let mut own = Chooser::in_case(problem, most, &case, options.route);
                    own.multiplicities().try_for_each(|m| own.visit(m, None, take, watch))?;
                }
            }
            Ok(())
        };
        parallel::run(count, options.threads, watch, search).map(drop)
    }

    fn stream(&self, attempt: Attempt, listing: &mut Listing) -> Result<()> {
        let (Attempt { options, watch, .. }, problem) = (attempt, attempt.problem()?);
        let Some(most) = most_generators(problem) else { return Ok(()) };
        // A stream writes each case and searches it anew, where a gathering writes only those that it needs.
        let all_cases = problem.work_of_cube() * problem.case_count() as f64;
        if problem.case_count() > 1 && choices(problem, most, problem.most_genus) < all_cases {
            return list_gathered(self, attempt, listing);
        }
        let sieve = Sieve::new(problem, false, options, watch)?;
        let (mut test, mut after) = (sieve.test(), listing.after.clone());
        let tell = &mut |gaps: &[u16]| if test(gaps, watch)? { listing.tell(gaps) } else { Ok(()) };
        let first = after.as_ref().map_or(0, |gaps| problem.case_of(gaps).unwrap_or(usize::MAX));
        for index in first..problem.case_count() {
            let (after, case) = (after.take(), problem.case(index, watch)?);
            if let Some(case) = case {
                let mut chooser = Chooser::in_case(problem, most, &case, options.route);
                let mut multiplicities = chooser.multiplicities().rev();
                multiplicities.try_for_each(|m| chooser.visit(m, after.as_deref(), tell, watch))?;
            }
        }
        Ok(())
    }

    fn list(&self, attempt: Attempt, listing: &mut Listing) -> Result<()> {
        list_gathered(self, attempt, listing)
    }
}
