//! Estimates how many solutions a problem has, and how much work a visit to them would take.
//!
//! This is Knuth's estimate of the size of a search tree. A *probe* decides the points in order, at
//! random, and what it finds counts for as many branches as its own was unlikely. The mean of the
//! probes is right on average, but more often too low than too high, which suits an offer. The seed
//! is fixed, so a problem always gets the same estimate.

use num_traits::ToPrimitive;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::clauses::case::trail::Trail;
use crate::clauses::case::Case;
use crate::clauses::Literal;
use crate::problem::cells::Form;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// Each cell that the sample looks at gets this many probes.
const PROBES_PER_CELL: usize = 4;
/// A sample ends when it has done this much work, beside a quarter of what writing the cubes would take.
const WORK: f64 = 300_000.0;
/// It ends sooner, once the visit that it foretells is no more than this many times as dear.
const VISIT_OVER_SAMPLE: f64 = 256.0;
/// Estimates are cut off here, so that arithmetic on them stays finite.
const VAST: f64 = 1e200;

/// Estimates for the solutions that a visit would meet, before any test.
#[derive(Clone, Copy, Default)]
pub struct Sample {
    pub solutions: f64,
    /// The work of finding them all by backtracking.
    pub backtracking: f64,
}

impl Sample {
    pub fn of(problem: &Problem, watch: &Watch) -> Result<Sample> {
        let (mut random, mut sum, mut rounds) =
            (ChaCha8Rng::seed_from_u64(0), Self::default(), 0.0);
        let cases = problem.case_count();
        // A round that is cut short is left out, so with none the estimate is 0.
        watch.within((WORK + problem.work_of_cubes() / 4.0) as u64, |watch| {
            let is_enough = |sum: Sample, rounds: f64| {
                let visit = sum.backtracking * cases as f64 / rounds;
                rounds >= 2.0 && watch.work_done() as f64 * VISIT_OVER_SAMPLE > visit
            };
            while cases > 0 && !is_enough(sum, rounds) {
                let own = Sample::of_case(problem, random.gen_range(0..cases), &mut random, watch)?;
                sum.add(own, 1.0);
                rounds += 1.0;
            }
            Ok(())
        })?;
        // Most orbits are as large as the group.
        let group = problem.orbits.as_ref().map(|orbits| orbits.action.symmetries.order());
        let orbit = group.map_or(1.0, |order| order.to_f64().unwrap_or(VAST));
        let mut mean = Sample::default();
        mean.add(sum, cases as f64 / rounds.max(1.0) / orbit);
        Ok(mean)
    }

    fn add(&mut self, other: Sample, weight: f64) {
        self.solutions = (self.solutions + weight * other.solutions).min(VAST);
        self.backtracking = (self.backtracking + weight * other.backtracking).min(VAST);
    }

    /// The estimate for one case, from some probes into one of its cells.
    fn of_case(
        problem: &Problem,
        index: usize,
        random: &mut ChaCha8Rng,
        watch: &Watch,
    ) -> Result<Sample> {
        let (start, mut cells, mut chosen) = (watch.work_done(), 0, None);
        problem.cells(index, Form::Hull, watch, &mut |cell| {
            cells += 1;
            if random.gen_range(0..cells) == 0 {
                chosen = Some(cell);
            }
            Ok(())
        })?;
        watch.tick(64)?;
        let mut own = Sample { solutions: 0.0, backtracking: (watch.work_done() - start) as f64 };
        if let Some(cell) = chosen {
            own.add(Sample::of_cell(problem, cell.case, cell.genera, random, watch)?, cells.into());
        }
        Ok(own)
    }

    fn of_cell(
        problem: &Problem,
        case: Case,
        genera: (usize, usize),
        random: &mut ChaCha8Rng,
        watch: &Watch,
    ) -> Result<Sample> {
        let mut mean = Sample::default();
        let Some(mut trail) = Trail::new(&problem.numbering, case, watch)? else { return Ok(mean) };
        trail.least_genus = genera.0;
        let root = trail.mark();
        for _ in 0..PROBES_PER_CELL {
            mean.add(probe(&mut trail, genera, random, watch)?, 1.0 / PROBES_PER_CELL as f64);
            trail.go_back(root);
        }
        Ok(mean)
    }
}

/// Goes down one random branch, and never takes a decision that fails at once.
fn probe(
    trail: &mut Trail,
    genera: (usize, usize),
    random: &mut ChaCha8Rng,
    watch: &Watch,
) -> Result<Sample> {
    // Most members begin with a long run of gaps, which a coin would hardly ever give.
    let longest = trail.open_points().min(genera.1.saturating_sub(trail.gaps.len()));
    let mut run = random.gen_ratio(3, 4).then_some(longest);
    let (gap_chance, mut odds, mut found) = (random.gen_range(0.3..0.7), 1.0, Sample::default());
    let mut x = 0;
    while trail.open_points() > 0 && trail.gaps.len() < genera.1 {
        while !trail.is_open(x) {
            x += 1;
        }
        // With this chance, each length of the first run is as likely as any other.
        let chance = run.map_or(gap_chance, |left| left.max(1) as f64 / (left.max(1) + 1) as f64);
        let (start, mark, wants_gap) = (watch.work_done(), trail.mark(), random.gen_bool(chance));
        let mut decide = |as_gap: bool| {
            trail.go_back(mark);
            let literal = if as_gap { Literal::gap(x) } else { Literal::element(x) };
            Result::Ok(trail.decide(literal)? && trail.can_have_genus(genera))
        };
        let (has_other, has_wanted) = (decide(!wants_gap)?, decide(wants_gap)?);
        watch.tick(8)?;
        found
            .add(Sample { solutions: 0.0, backtracking: (watch.work_done() - start) as f64 }, odds);
        if !(has_wanted || has_other && decide(!wants_gap)?) {
            return Ok(found);
        } else if has_wanted && has_other {
            odds = (odds / if wants_gap { chance } else { 1.0 - chance }).min(VAST);
        }
        run = run.filter(|_| wants_gap == has_wanted).map(|left| left.saturating_sub(1));
    }
    if trail.can_have_genus(genera) && trail.needs_no_more_gaps()? {
        found.add(Sample { solutions: 1.0, backtracking: 64.0 }, odds);
    }
    Ok(found)
}
