//! The walk as an engine: what it costs, and which of its loops takes each question.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use num_bigint::BigUint;

use super::evaluator::Evaluators;
use super::tree::Tree;
use super::visitor::Gaps;
use super::{count_by_genus, is_deep, tally, tasks, Walker, WayDown, CUTS_PER_THREAD};
use crate::engine::count::cost::{Cost, Sampler};
use crate::engine::count::seeds::Seeds;
use crate::engine::listing::{first_streamed, Listing};
use crate::engine::question::{of_genera, Found, Question, Tally};
use crate::engine::subject::Attempt;
use crate::engine::traits::{Division, Engine, Manner, Offer, Reply, Takers, Tallies, Visits};
use crate::engine::visit::merging::stream_cells;
use crate::engine::visit::sieve::Sieve;
use crate::engine::visit::{list_gathered, needs_only_invariants, work_per_solution};
use crate::problem::cells::Form;
use crate::problem::Problem;
use crate::runtime::error::{go_on_if, stopped, Error, Result};
use crate::runtime::options::{Options, Route};
use crate::runtime::parallel;
use crate::runtime::watch::Watch;
use crate::statement::member::Member;
use crate::statement::{Column, Readout};

/// The work for each solution of the loop that only counts, and of those that update invariants.
const WORK_OF_COUNTING: f64 = 1.0;
const WORK_OF_UPDATING: f64 = 2.0;
/// The work that a stream may do without finding a member, before any rival is asked.
const HEAD_START: u64 = 1_000_000;
/// A problem with at most this many points is hardly cut into tasks.
const SMALL: usize = 32;

/// Is told the labels of each solution. With one type for all callers, the walk is compiled once.
pub type Told<'a> = &'a mut dyn FnMut(&[u16]) -> Result<()>;

/// The engine that walks through the solutions.
pub struct Walk;

/// The work of writing the cubes, and of cutting them into tasks. Each cut leaves smaller cubes.
pub fn work_of_tasks(problem: &Problem) -> f64 {
    let cuts = if problem.numbering.len() > SMALL { CUTS_PER_THREAD as f64 / 4.0 } else { 0.0 };
    problem.work_of_cubes() + cuts * problem.work_of_cube()
}

/// Whether the walk's own loops can take the problem, with no call for each solution.
fn suits_loops(problem: &Problem, options: &Options) -> bool {
    options.route == Route::First
        && problem.orbits.is_none()
        && problem.shares.is_empty()
        && !problem.logic.has_cells()
}

/// Streams the members on this thread, by one way down or else by the one that suits each case.
pub fn stream_by(way_down: Option<WayDown>, attempt: Attempt, listing: &mut Listing) -> Result<()> {
    let (Attempt { options, watch, .. }, problem) = (attempt, attempt.problem()?);
    if problem.logic.has_cells() {
        return stream_cells(attempt, listing);
    }
    let (walker, after) = (Walker::new(problem, options, watch), listing.after.clone());
    let mut walker = way_down.into_iter().fold(walker, Walker::by);
    if !problem.has_tests() {
        return walker.visit_all(after.as_deref(), listing);
    }
    let sieve = Sieve::new(problem, true, options, watch)?;
    let mut test = sieve.test();
    let mut tell = |gaps: &[u16]| match test(gaps, watch)? {
        true => watch.tick(16 + gaps.len()).and_then(|()| listing.tell(gaps)),
        false => Ok(()),
    };
    walker.visit_all(after.as_deref(), &mut Gaps::new(&mut tell as Told))
}

/// The first solution that passes the tests. The threads take the tasks in order, and drop those
/// that come after one with a member.
fn first_on_threads(problem: &Problem, options: &Options, watch: &Watch) -> Result<Found> {
    let options = &Options { route: Route::First, ..*options };
    let (cubes, sieve) =
        (tasks(problem, options, watch)?, Sieve::new(problem, true, options, watch)?);
    let best = AtomicUsize::new(usize::MAX);
    let firsts = parallel::run(cubes.len(), options.threads, watch, |tasks, watch| {
        let (mut test, mut walker, mut first) =
            (sieve.test(), Walker::new(problem, options, watch), None);
        while let Some(task) = tasks.take().filter(|&task| task < best.load(Relaxed)) {
            let mut keep = |gaps: &[u16]| {
                if test(gaps, watch)? {
                    first = Some((task, gaps.to_vec()));
                    best.fetch_min(task, Relaxed);
                }
                go_on_if(task < best.load(Relaxed))
            };
            stopped(walker.visit(&cubes[task], None, &mut Gaps::new(&mut keep as Told)))?;
        }
        Ok(first)
    })?;
    Ok(firsts.into_iter().flatten().min().map(|first| first.1))
}

/// Tallies the solutions by the columns, the bounded numbers and the invariants in the tests. Then
/// it drops the rows that fail. Returns `None` if the rows of the solutions are too many.
fn tally_of_invariants(attempt: Attempt, columns: &[Column]) -> Result<Option<Tally>> {
    let (Attempt { options, watch, .. }, problem) = (attempt, attempt.problem()?);
    let readout = Readout::new(columns, &problem.logic.tests, &problem.cone);
    let Some(readout) = readout.filter(Readout::is_named) else { return Ok(None) };
    let (mut wanted, bounds): (Vec<_>, Vec<_>) = problem.bounds.each().unzip();
    wanted.extend(readout.invariants());
    let rows = match Tree::new(problem, &wanted) {
        Some(tree) => tree.tally(options, watch),
        None => tally::tally(problem, &wanted, options, watch),
    };
    let may_shrink = readout.has_tests() || columns.iter().any(|x| x.named().is_none());
    let rows = match rows {
        Err(Error::Limit(_)) if may_shrink => return Ok(None),
        rows => rows?,
    };
    let (mut total, mut numbers) = (Tally::new(), readout.numbers());
    let anyone = Member::among(&problem.cone, &problem.numbering);
    for (row, count) in rows {
        if row.iter().zip(&bounds).all(|(number, most)| number <= most) {
            readout.fill(&mut numbers, &row[bounds.len()..]);
            if let Some(row) = readout.row(&mut numbers, &anyone, watch)? {
                *total.entry(row).or_default() += count;
            }
        }
    }
    Ok(Some(total))
}

/// The work of the whole walk for a question, by the sample.
fn cost(attempt: Attempt, question: Question) -> Result<f64> {
    let (problem, sample, options) = (attempt.problem()?, attempt.sample()?, attempt.options);
    let has_loop =
        matches!(question, Question::Tally(_) | Question::Mean(_)) && suits_loops(problem, options);
    let each = if has_loop && problem.is_clauses() && Column::are_genera(question.columns()) {
        WORK_OF_COUNTING
    } else if has_loop && needs_only_invariants(problem, question.columns()) {
        WORK_OF_UPDATING
    } else {
        work_per_solution(problem, question)
    };
    let finding = if is_deep(problem) { sample.backtracking } else { 0.0 };
    Ok(work_of_tasks(problem) + finding + each * sample.solutions)
}

impl Engine for Walk {
    fn words(&self) -> &'static str {
        "walk through the members"
    }

    fn manner(&self) -> Manner {
        Manner::Visits
    }

    fn reply(&self, attempt: Attempt, question: Question) -> Result<Reply> {
        let problem = attempt.problem()?;
        let first_cube = problem.work_of_cube();
        let (cost, reason, tests_every_solution) = match question {
            Question::Positions => return Ok(Reply::Silent),
            // Up to symmetry the walk would only backtrack.
            Question::First if problem.is_clauses() && problem.orbits.is_some() => {
                return Ok(Reply::Silent)
            }
            Question::Stream => (first_cube, "the members are wanted", false),
            Question::List if !problem.has_tests() => (first_cube, "the members are wanted", false),
            Question::First if !problem.has_tests() => {
                (first_cube, "the answer may come early", false)
            }
            Question::First | Question::Exceeds(_) => {
                (work_of_tasks(problem) / 2.0, "the answer may come early", problem.has_tests())
            }
            _ => (cost(attempt, question)?, "a visit is quick for each", true),
        };
        let is_divisible = !is_deep(problem);
        let is_stream = matches!(question, Question::Stream | Question::List);
        let head_start = if is_stream && !tests_every_solution { HEAD_START } else { 0 };
        let offer = Offer::new(cost, reason);
        Ok(Reply::Offer(Offer { tests_every_solution, is_divisible, head_start, ..offer }))
    }

    fn tallies(&self) -> Option<&dyn Tallies> {
        Some(self)
    }

    fn visits(&self) -> Option<&dyn Visits> {
        Some(self)
    }
}

impl Visits for Walk {
    fn gather(&self, attempt: Attempt, takers: Takers) -> Result<()> {
        let (Attempt { options, watch, .. }, problem) = (attempt, attempt.problem()?);
        let sieve = Sieve::new(problem, true, options, watch)?;
        let walk = |problem: &Problem, watch: &Watch| {
            let cubes = tasks(problem, options, watch)?;
            let walk_tasks = |tasks: &parallel::Tasks, watch: &Watch| {
                let (mut take, mut walker) =
                    (sieve.before(&|| takers()), Walker::new(problem, options, watch));
                let mut take = |gaps: &[u16]| take(gaps, watch);
                std::iter::from_fn(|| tasks.take_scattered()).try_for_each(|task| {
                    walker.visit(&cubes[task], None, &mut Gaps::new(&mut take as Told))
                })
            };
            parallel::run(cubes.len(), options.threads, watch, walk_tasks).map(drop)
        };
        if problem.logic.inner.is_empty() {
            return walk(problem, watch);
        }
        let groups = problem.groups_of_cells(Form::Hull, options, watch)?;
        groups.iter().enumerate().try_for_each(|(stage, (_, group))| {
            watch.in_stage((stage, groups.len()), |watch| walk(group, watch))
        })
    }

    fn stream(&self, attempt: Attempt, listing: &mut Listing) -> Result<()> {
        stream_by(None, attempt, listing)
    }

    /// Tests are what takes the time, so they are worth all the threads and a sort.
    fn list(&self, attempt: Attempt, listing: &mut Listing) -> Result<()> {
        let problem = attempt.problem()?;
        match problem.is_bounded() || !problem.logic.tests.is_empty() {
            true => list_gathered(self, attempt, listing),
            false => self.stream(attempt, listing),
        }
    }

    fn first(&self, attempt: Attempt) -> Result<Found> {
        let (Attempt { options, watch, .. }, problem) = (attempt, attempt.problem()?);
        if !problem.has_tests() || problem.logic.has_cells() || problem.orbits.is_some() {
            // A cube shows dead ends that backtracking, which is the rival here, does not.
            let way_down = problem.is_clauses().then_some(WayDown::Cubes);
            return first_streamed(problem, |listing| stream_by(way_down, attempt, listing));
        }
        let has_loop = suits_loops(problem, options)
            && problem.logic.tests.is_empty()
            && Evaluators::use_tables(problem, options);
        let mut found = match Vec::from_iter(problem.bounds.each())[..] {
            [(number, most)] if has_loop => {
                tally::first_below(problem, number, most + 1, options, watch)?
            }
            _ => first_on_threads(problem, options, watch)?,
        };
        found.iter_mut().for_each(|gaps| gaps.sort_unstable());
        Ok(found)
    }

    fn quick_tally(&self, attempt: Attempt, columns: &[Column]) -> Result<Option<Tally>> {
        let (Attempt { options, watch, .. }, problem) = (attempt, attempt.problem()?);
        if !suits_loops(problem, options) {
            Ok(None)
        } else if problem.is_clauses() && Column::are_genera(columns) {
            let counts = count_by_genus(problem, options, watch)?.into_iter().map(BigUint::from);
            Ok(Some(of_genera(counts.collect(), columns.len())))
        } else if Evaluators::use_tables(problem, options) {
            tally_of_invariants(attempt, columns)
        } else {
            Ok(None)
        }
    }

    fn divide_visit(
        &self,
        attempt: Attempt,
        columns: &[Column],
        pieces: usize,
    ) -> Result<Option<Division>> {
        let (Attempt { options, watch, .. }, problem) = (attempt, attempt.problem()?);
        let seeds = Seeds { problem, action: None, is_orbits: false, options, watch };
        let is_graded = !problem.is_genus_free() || !columns.is_empty();
        let sampler =
            Sampler { cost: Cost::Solutions, genera: problem.genera(), is_graded, options };
        Ok(Some(Division { cubes: sampler.cut(&seeds, pieces)?, has_all_images: false }))
    }
}
