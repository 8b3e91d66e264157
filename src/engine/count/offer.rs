//! The count as an engine: which questions it can answer, and what they cost.

use num_bigint::BigUint;

use super::answers::Counting;
use super::cost::{Cost, Sampler};
use super::counters::Counters;
use super::positions::Positions;
use super::seeds::Seeds;
use crate::algebra::invariant::Invariant;
use crate::clauses::case::{Case, State};
use crate::engine::question::{Moments, Question, Tally};
use crate::engine::subject::Attempt;
use crate::engine::traits::{Division, Engine, Index, Locates, Manner, Offer, Reply, Tallies};
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::statement::{Column, Readout};

const TOO_HEAVY: &str =
    "the count seldom gets so far for the type, or for several statistics at once";
const TESTED: &str = "a condition must be tested on each semigroup";

/// The work that a plain count gets before any rival, which it nearly always outruns.
const HEAD_START: u64 = 5_000_000;
/// To mark a cube and cut it into tasks takes about this many times the work of writing it.
const MARKING: f64 = 64.0;
/// With light marks, n solutions are likely to take this many units times the square root of n.
const LIGHT_MARKS: f64 = 1000.0;
/// Cubes that take less work than this to write are so quickly marked that no sample is needed first.
const SMALL_CUBES: f64 = 30_000.0;
/// With heavy marks, n solutions are likely to take 150·n^0.8 units, as they do for the type in N.
const HEAVY_MARKS: (f64, f64) = (150.0, 0.8);
/// With more solutions than this, heavy marks get only about a minute to show that they will end.
const HOPELESS: (f64, f64) = (1e22, 2e10);
/// With more work than this to write one case, it does not pay to count many small cubes of it.
const DIVISIBLE_CASE: f64 = 1e6;

/// The engine that counts without meeting a member.
pub struct Count;

/// What the count must carry along beside the genus.
enum Marks {
    /// The clauses say all, and the columns follow from the ends.
    None,
    /// There is one statistic, whose marks hardly make the count grow faster.
    Light,
    /// The marks tie most points together, as those of the type do, or there are several statistics.
    Heavy,
}

/// The marks that the columns and the tests need, or why there are none for them.
fn marks_for(columns: &[Column], problem: &Problem) -> std::result::Result<Marks, String> {
    let Problem { cone, logic, orbits, .. } = problem;
    if problem.is_bounded() {
        return Err("a Wilf or Eliahou number is bounded".into());
    } else if orbits.is_some() && problem.is_truncated {
        return Err("a piece of a visit has only some members of an orbit".into());
    } else if orbits.is_some() && !columns.iter().all(Column::is_intrinsic) {
        return Err("the count does not know which member of an orbit is chosen".into());
    }
    let readout = Readout::new(columns, &logic.tests, cone).ok_or(TESTED)?;
    match readout.statistics(cone).as_deref() {
        Err(unknown) => Err(format!("the count does not know {unknown}")),
        Ok([]) => Ok(Marks::None),
        Ok([(_, only)]) if only.is_light() => Ok(Marks::Light),
        Ok(_) => Ok(Marks::Heavy),
    }
}

/// Whether the problem is all the semigroups of some genera, with no other condition.
fn is_bare(problem: &Problem) -> bool {
    let is_open =
        |case: &Case| case.clauses.is_empty() && case.labels(State::Element).next().is_none();
    !problem.is_genus_free() && !problem.has_tests() && problem.only_case().is_some_and(is_open)
}

/// Runs `work` on the count of the attempt's problem.
fn counting<T>(attempt: Attempt, work: impl FnOnce(Counting) -> Result<T>) -> Result<T> {
    let (Attempt { subject, options, watch, .. }, counters) =
        (attempt, attempt.remembered::<Counters>());
    let (request, problem) = (&subject.request, attempt.problem()?);
    work(Counting { request, problem, counters: &counters, options, watch })
}

impl Engine for Count {
    fn words(&self) -> &'static str {
        "count without a visit"
    }

    fn manner(&self) -> Manner {
        Manner::Counts
    }

    fn reply(&self, attempt: Attempt, question: Question) -> Result<Reply> {
        let problem = attempt.problem()?;
        let has_tests = !problem.logic.tests.is_empty();
        let marks = match question {
            Question::First | Question::Smallest | Question::Stream | Question::List => {
                return Ok(Reply::Silent)
            }
            Question::Positions if has_tests || problem.orbits.is_some() => {
                return Ok(Reply::Silent)
            }
            Question::Frequencies if has_tests => Err(TESTED.into()),
            // Like the Frobenius element, the gaps depend on which member of an orbit is chosen.
            Question::Frequencies => marks_for(&[Column::Named(Invariant::Frobenius)], problem),
            _ => marks_for(question.columns(), problem),
        };
        let (cube, cubes) = (problem.work_of_cube(), problem.work_of_cubes());
        let marked = Offer::new(cubes + MARKING * cube, "a second variable carries the statistic");
        let offer = match marks {
            Err(reason) => return Ok(Reply::Unable(reason)),
            Ok(Marks::None) => {
                let reason = match problem.logic.signed.is_empty() {
                    true => "the conditions are clauses",
                    false => "the conditions are clauses and their negations",
                };
                // Frequencies take a table with a column for each point.
                let columns = match question {
                    Question::Frequencies => 1.0 + problem.numbering.len() as f64 / 2.0,
                    _ => 1.0,
                };
                Offer { head_start: HEAD_START, ..Offer::new(cubes / 4.0 * columns, reason) }
            }
            Ok(Marks::Light) if cubes < SMALL_CUBES => {
                Offer { head_start: HEAD_START, ..Offer::new(cubes, marked.reason) }
            }
            Ok(Marks::Light) => {
                let likely_cost = marked.cost + LIGHT_MARKS * attempt.sample()?.solutions.sqrt();
                Offer { likely_cost, ..marked }
            }
            // A mean takes only a plain count for each mark.
            Ok(Marks::Heavy) if matches!(question, Question::Mean(_)) && !has_tests => marked,
            Ok(Marks::Heavy) => {
                let solutions = attempt.sample()?.solutions;
                let likely_cost = marked.cost + HEAVY_MARKS.0 * solutions.powf(HEAVY_MARKS.1);
                let most_work = (solutions > HOPELESS.0).then_some(HOPELESS.1);
                let reason = if most_work.is_some() { TOO_HEAVY } else { marked.reason };
                // Only further conditions can make the count much quicker than is likely.
                let cost = if is_bare(problem) { likely_cost } else { marked.cost };
                Offer { cost, likely_cost, most_work, reason, ..marked }
            }
        };
        let is_divisible = cube < DIVISIBLE_CASE;
        Ok(Reply::Offer(Offer { is_divisible, ..offer }))
    }

    fn tallies(&self) -> Option<&dyn Tallies> {
        Some(self)
    }

    fn locates(&self) -> Option<&dyn Locates> {
        Some(self)
    }
}

impl Tallies for Count {
    fn tally(&self, attempt: Attempt, columns: &[Column]) -> Result<Tally> {
        counting(attempt, |count| count.tally(columns))
    }

    fn moments(&self, attempt: Attempt, column: &[Column]) -> Result<Moments> {
        counting(attempt, |count| count.moments(column))
    }

    fn frequencies(&self, attempt: Attempt) -> Result<Vec<BigUint>> {
        counting(attempt, |count| count.frequencies())
    }

    fn size_past(&self, attempt: Attempt, bound: u64) -> Result<Option<BigUint>> {
        counting(attempt, |count| count.size_past(bound))
    }

    fn divide(
        &self,
        attempt: Attempt,
        columns: &[Column],
        pieces: usize,
    ) -> Result<Option<Division>> {
        let (Attempt { options, watch, .. }, problem) = (attempt, attempt.problem()?);
        let uses_symmetries = columns.iter().all(Column::is_intrinsic);
        let own = uses_symmetries.then(|| counting(attempt, |count| count.action())).transpose()?;
        let orbits = problem.orbits.as_ref().filter(|_| uses_symmetries);
        let action = orbits.map(|orbits| &orbits.action).or(own.iter().flatten().next());
        let seeds = Seeds { problem, action, is_orbits: orbits.is_some(), options, watch };
        let is_graded = !problem.is_genus_free() || !columns.is_empty();
        let sampler = Sampler { cost: Cost::Work, genera: problem.genera(), is_graded, options };
        Ok(Some(Division { cubes: sampler.cut(&seeds, pieces)?, has_all_images: true }))
    }
}

impl Locates for Count {
    fn index(&self, attempt: Attempt) -> Result<Box<dyn Index>> {
        Ok(Box::new(Positions::new(attempt.problem()?, attempt.options, attempt.watch)?))
    }
}
