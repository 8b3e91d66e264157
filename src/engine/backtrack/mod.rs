//! Backtracking as an engine: a visit on one thread that writes no cube.
//!
//! It costs many times as much for each member as the walk does, but it has almost nothing to set
//! up. So it wins where the members are few, and it is the last resort where a cube would exceed a
//! limit. The search itself is [`Backtrack`], which the walk uses too, inside deep cubes.

use super::listing::Listing;
use super::question::Question;
use super::subject::Attempt;
use super::traits::{Engine, Manner, Offer, Reply, Takers, Tallies, Visits};
use super::visit::sieve::Sieve;
use super::visit::work_per_solution;
use super::walk::backtrack::Backtrack;
use super::walk::offer::{stream_by, work_of_tasks, Told};
use super::walk::visitor::Gaps;
use super::walk::WayDown;
use crate::clauses::case::{Case, State};
use crate::problem::cells::Form;
use crate::runtime::error::{go_on_if, stopped, Result};
use crate::runtime::options::Route;

/// The work that it may spend beyond what the walk needs to start. Past that, the walk does the same
/// at least as quickly, and on all threads.
const SPARE_WORK: f64 = 2e6;

/// It gives up after this much work, unless the cubes alone would take more. So a question that is
/// out of reach for every engine is soon refused.
const MOST_WORK: f64 = 1e9;
/// The work that it gets before any rival, where one member may be enough.
const HEAD_START: u64 = 200_000;

/// The engine that backtracks through the solutions.
pub struct Backtracking;

/// The second route first decides three points from the middle in all ways, so that it meets the
/// solutions by other paths than the first.
fn cases_on_route(case: Case, route: Route) -> Vec<Case> {
    let open: Vec<u16> = case.labels(State::Open).collect();
    let mut cases = vec![case];
    for quarter in (1..4).filter(|_| route == Route::Second && open.len() >= 4) {
        let decide = |mut case: Case, state| {
            case.states[usize::from(open[quarter * open.len() / 4])] = state;
            case
        };
        let both = |case: Case| [decide(case.clone(), State::Gap), decide(case, State::Element)];
        cases = cases.into_iter().flat_map(both).collect();
    }
    cases
}

impl Engine for Backtracking {
    fn words(&self) -> &'static str {
        "backtrack through the members"
    }

    fn manner(&self) -> Manner {
        Manner::Visits
    }

    fn reply(&self, attempt: Attempt, question: Question) -> Result<Reply> {
        let problem = attempt.problem()?;
        let beside_walk = 3.0 * work_of_tasks(problem) + SPARE_WORK;
        let most_work = Some(beside_walk.min(MOST_WORK.max(2.0 * problem.work_of_cubes())));
        let at_once = Offer { head_start: HEAD_START, ..Offer::new(0.0, "it needs no cube") };
        Ok(Reply::Offer(match question {
            // The walk streams by backtracking wherever that is better.
            Question::Stream | Question::List | Question::Positions => return Ok(Reply::Silent),
            // Here the walk goes only through cubes, and each has dead ends that the other sees at once.
            Question::First if problem.is_clauses() => at_once,
            Question::Smallest if !problem.is_bounded() => at_once,
            Question::First | Question::Exceeds(_) | Question::Smallest => {
                Offer { most_work, ..at_once }
            }
            Question::Tally(_) | Question::Mean(_) | Question::Frequencies => {
                let sample = attempt.sample()?;
                let tests = sample.solutions * work_per_solution(problem, question);
                let offer = Offer::new(sample.backtracking + tests, "there may be few members");
                Offer { most_work, tests_every_solution: true, ..offer }
            }
        }))
    }

    fn tallies(&self) -> Option<&dyn Tallies> {
        Some(self)
    }

    fn visits(&self) -> Option<&dyn Visits> {
        Some(self)
    }
}

impl Visits for Backtracking {
    fn gather(&self, attempt: Attempt, takers: Takers) -> Result<()> {
        let (Attempt { options, watch, .. }, problem) = (attempt, attempt.problem()?);
        let sieve = Sieve::new(problem, true, options, watch)?;
        let (mut take, mut backtrack) =
            (sieve.before(&|| takers()), Backtrack::new(problem, options.instructions, watch));
        for index in 0..problem.case_count() {
            problem.cells(index, Form::Hull, watch, &mut |cell| {
                backtrack.genera = cell.genera;
                let mut take = |gaps: &[u16]| take(gaps, watch);
                let mut visitor = Gaps::new(&mut take as Told);
                let mut cases = cases_on_route(cell.case, options.route).into_iter();
                cases.try_for_each(|case| backtrack.visit(case, None, &mut visitor))
            })?;
        }
        Ok(())
    }

    fn stream(&self, attempt: Attempt, listing: &mut Listing) -> Result<()> {
        stream_by(Some(WayDown::Backtrack), attempt, listing)
    }

    /// With the points decided in lexicographic order, the first member of each cell is its least.
    fn smallest_few(&self, attempt: Attempt) -> Result<Option<Vec<Vec<u16>>>> {
        let (Attempt { options, watch, .. }, problem) = (attempt, attempt.problem()?);
        let mut backtrack = Backtrack::new(problem, options.instructions, watch).lexicographic();
        let (sieve, mut firsts) = (Sieve::new(problem, true, options, watch)?, Vec::new());
        let mut test = sieve.test();
        for index in 0..problem.case_count() {
            problem.cells(index, Form::Cover, watch, &mut |cell| {
                backtrack.genera = cell.genera;
                let mut keep = |gaps: &[u16]| {
                    let is_member = test(gaps, watch)?;
                    firsts.extend(is_member.then(|| gaps.to_vec()));
                    go_on_if(!is_member)
                };
                stopped(backtrack.visit(cell.case, None, &mut Gaps::new(&mut keep as Told)))
                    .map(drop)
            })?;
        }
        Ok(Some(firsts))
    }
}
