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

use crate::clauses::Literal;
use crate::problem::cells::{Cell, Form};
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// Each cell that the sample looks at gets this many probes.
const PROBES_PER_CELL: usize = 8;
/// A probe takes work in proportion to the square of the points, and a sample has this many units for
/// each pair of them.
const WORK_PER_PAIR: f64 = 24.0;
/// The least and the most work that a sample gets by that rule.
const WORK: (f64, f64) = (3e5, 3e6);
/// A sample of a large problem may take this fraction of the work of writing its cubes.
const FRACTION_OF_CUBES: f64 = 1.0 / 16.0;
/// A sample of a small problem takes one unit of work for this many sets of its points.
const SETS_PER_UNIT: f64 = 1000.0;
/// Few of the sets of open points are solutions, so their number is trusted only to this power.
const TRUST: f64 = 0.6;
/// The work that backtracking spends on telling one solution.
const WORK_PER_MEMBER: f64 = 64.0;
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
        let mut prober =
            Prober { problem, random: ChaCha8Rng::seed_from_u64(0), sum: Self::default() };
        let (cases, mut rounds) = (problem.case_count(), 0.0);
        let sets = ways(problem.numbering.len(), problem.genera()).exp();
        let work = (WORK_PER_PAIR * problem.numbering.len().pow(2) as f64).clamp(WORK.0, WORK.1);
        let work = work.min(sets / SETS_PER_UNIT).max(FRACTION_OF_CUBES * problem.work_of_cubes());
        // It takes a few units for each clause to begin a probe at all.
        let work = work + 16.0 * problem.common_case().map_or(0, |case| case.clauses.len()) as f64;
        // The last round is cut short, and so only lowers the estimate.
        watch.within(work as u64, |watch| {
            while cases > 0 && (watch.work_done() as f64) < work {
                rounds += 1.0;
                prober.in_any_case(watch)?;
            }
            Ok(())
        })?;
        // Most orbits are as large as the group.
        let group = problem.orbits.as_ref().map(|orbits| orbits.action.symmetries.order());
        let orbit = group.map_or(1.0, |order| order.to_f64().unwrap_or(VAST));
        let mut mean = Sample::default();
        let Sample { solutions, backtracking } = prober.sum;
        mean.add(solutions, backtracking, cases as f64 / f64::max(rounds, 1.0) / orbit);
        Ok(mean)
    }

    fn add(&mut self, solutions: f64, backtracking: f64, weight: f64) {
        self.solutions = (self.solutions + weight * solutions).min(VAST);
        self.backtracking = (self.backtracking + weight * backtracking).min(VAST);
    }
}

/// Roughly the logarithm of the number of ways to choose gaps among the open points, if their number
/// must lie in this range.
fn ways(open: usize, (least, most): (usize, usize)) -> f64 {
    let gaps = (open / 2).max(least).min(most).min(open);
    let entropy = |k: usize| if k == 0 { 0.0 } else { k as f64 * (open as f64 / k as f64).ln() };
    entropy(gaps) + entropy(open - gaps)
}

/// Adds up what the probes into one problem find.
struct Prober<'a> {
    problem: &'a Problem,
    random: ChaCha8Rng,
    sum: Sample,
}

impl Prober<'_> {
    /// Adds an estimate for a random case, from some probes into one of its cells.
    fn in_any_case(&mut self, watch: &Watch) -> Result<()> {
        let (problem, start, mut cells, mut chosen) = (self.problem, watch.work_done(), 0, None);
        problem.cells(
            self.random.gen_range(0..problem.case_count()),
            Form::Hull,
            watch,
            &mut |cell| {
                cells += 1;
                if self.random.gen_range(0..cells) == 0 {
                    chosen = Some(cell);
                }
                Ok(())
            },
        )?;
        watch.tick(64)?;
        self.sum.add(0.0, (watch.work_done() - start) as f64, 1.0);
        let Some(Cell { case, genera, .. }) = chosen else { return Ok(()) };
        let Some(mut trail) = Trail::new(&problem.numbering, case, watch)? else { return Ok(()) };
        trail.least_genus = genera.0;
        let root = trail.mark();
        (0..PROBES_PER_CELL).try_for_each(|_| {
            trail.go_back(root);
            self.probe(&mut trail, genera, f64::from(cells) / PROBES_PER_CELL as f64, watch)
        })
    }

    /// Goes down one random branch, which stands for `odds` others at first. It looks one decision
    /// ahead, and prefers the branch that leaves more ways to go on.
    fn probe(
        &mut self,
        trail: &mut Trail,
        genera: (usize, usize),
        mut odds: f64,
        watch: &Watch,
    ) -> Result<()> {
        // Most members begin with a long run of gaps, which choices of one point would hardly ever give.
        let longest = trail.open_points().min(genera.1.saturating_sub(trail.gaps.len()));
        let (mut run, mut x) = (self.random.gen_ratio(2, 3).then_some(longest), 0);
        while trail.open_points() > 0 && trail.gaps.len() < genera.1 {
            while !trail.is_open(x) {
                x += 1;
            }
            let (start, mark) = (watch.work_done(), trail.mark());
            let mut decide = |literal: Literal| {
                trail.go_back(mark);
                let is_alive = trail.decide(literal)? && trail.can_have_genus(genera);
                let more = [genera.0, genera.1].map(|genus| genus.saturating_sub(trail.gaps.len()));
                Result::Ok(is_alive.then(|| ways(trail.open_points(), more.into())))
            };
            let (as_element, as_gap) = (decide(Literal::element(x))?, decide(Literal::gap(x))?);
            self.sum.add(0.0, (watch.work_done() - start) as f64, odds);
            let gap_chance = match (as_gap, as_element, run) {
                (None, None, _) => return Ok(()),
                (_, None, _) => 1.0,
                (None, ..) => 0.0,
                // With this chance, each length of the first run is as likely as any other.
                (.., Some(left)) => 1.0 - 1.0 / (left.max(1) + 1) as f64,
                (Some(gap), Some(element), None) => {
                    (1.0 / (1.0 + (TRUST * (element - gap)).exp())).clamp(0.05, 0.95)
                }
            };
            let is_gap = self.random.gen_bool(gap_chance);
            if !is_gap {
                decide(Literal::element(x))?;
            }
            odds = (odds / if is_gap { gap_chance } else { 1.0 - gap_chance }).min(VAST);
            run = run.filter(|_| is_gap || as_gap.is_none()).map(|left| left.saturating_sub(1));
            watch.tick(24)?;
        }
        if trail.can_have_genus(genera) && trail.needs_no_more_gaps()? {
            self.sum.add(1.0, WORK_PER_MEMBER, odds);
        }
        Ok(())
    }
}
