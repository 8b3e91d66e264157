//! Tallies and frequencies, by any engine.

use hashbrown::HashMap;
use num_bigint::BigUint;

use super::counting::add_row;
use super::{Attempt, Tally};
use crate::error::{Error, Result};
use crate::invariant::Invariant;
use crate::limits;
use crate::member::Member;
use crate::options::Route;
use crate::plan::Engine;
use crate::statement::Conjunct;
use crate::walk::evaluator::{Evaluator, Evaluators};
use crate::walk::{self, tally};

/// The sums of the threads' counts.
fn added(shares: Vec<Vec<u64>>, length: usize) -> Vec<BigUint> {
    (0..length).map(|index| shares.iter().map(|share| share[index]).sum::<u64>().into()).collect()
}

impl Attempt<'_> {
    /// Whether the walk's own loops can take the problem, with no call for each member.
    pub(super) fn is_plain_walk(&self) -> bool {
        let problem = self.problem;
        self.step.engine == Engine::Walk
            && self.step.route == Route::First
            && problem.orbits.is_none()
            && problem.shares.is_empty()
            && !problem.logic.has_cells()
    }

    /// By genus, for an engine that visits.
    pub fn census(&self) -> Result<Option<Vec<BigUint>>> {
        let Attempt { problem, options, watch, .. } = *self;
        let genera = problem.most_genus + 1;
        if self.is_plain_walk() && problem.is_clauses() {
            return Ok(Some(added(vec![walk::count_by_genus(problem, options, watch)?], genera)));
        }
        let count = |counts: &mut Vec<u64>, gaps: &[u16]| {
            counts[gaps.len()] += 1;
            Ok(())
        };
        Ok(self.gather(|| vec![0; genera], count)?.map(|shares| added(shares, genera)))
    }

    /// The bounded numbers, and the invariants in the tests, are tallied too. Then the rows that fail
    /// are dropped. `None` if a test needs more than invariants.
    fn walked_tally(&self, wanted: &[Invariant]) -> Result<Option<Tally>> {
        let Attempt { problem, options, watch, .. } = *self;
        let (numbers, bounds): (Vec<_>, Vec<_>) = problem.bounds.each().unzip();
        let tested =
            problem.logic.tests.iter().map(Conjunct::invariants).collect::<Option<Vec<_>>>();
        let Some(tested) = tested else { return Ok(None) };
        let columns = [&numbers, &tested.concat(), wanted].concat();
        let rows = match tally::tally(problem, &columns, options, watch) {
            // There can be too many rows, of which few pass.
            Err(Error::Limit(_)) if !tested.is_empty() => return Ok(None),
            rows => rows?,
        };
        let (mut total, mut slots) = (Tally::new(), Vec::new());
        let anyone = Member::among(&problem.cone, &problem.numbering);
        for (row, count) in rows {
            let mut passes = row.iter().zip(&bounds).all(|(number, most)| number <= most);
            let mut rest = &row[bounds.len()..];
            for test in &problem.logic.tests {
                passes = passes && test.holds_for(&mut rest, &anyone, &mut slots, watch)?;
            }
            if passes {
                *total.entry(rest.to_vec()).or_default() += count;
            }
        }
        Ok(Some(total))
    }

    fn gathered_tally(&self, wanted: &[Invariant]) -> Result<Option<Tally>> {
        let evaluators = Evaluators::new(self.problem, wanted, self.options, self.watch)?;
        let start = || (evaluators.one(), Vec::new(), HashMap::new());
        let count = |(values, row, rows): &mut (Evaluator, Vec<i64>, HashMap<Vec<i64>, u64>),
                     gaps: &[u16]| {
            row.clear();
            values(gaps, row)?;
            *rows.entry_ref(&row[..]).or_default() += 1;
            limits::TALLY_ROWS.check(rows.len())
        };
        let Some(shares) = self.gather(start, count)? else { return Ok(None) };
        let mut total = Tally::new();
        for (row, count) in shares.into_iter().flat_map(|share| share.2) {
            self.watch.tick(64)?;
            *total.entry(row).or_default() += count;
        }
        Ok(Some(total))
    }

    pub fn tally(&self, wanted: &[Invariant]) -> Result<Option<Tally>> {
        let is_size = wanted.iter().all(|&invariant| invariant == Invariant::Genus);
        let has_tables = self.is_plain_walk() && Evaluators::use_tables(self.problem, self.options);
        if self.step.engine == Engine::Count {
            return self.counted_tally(wanted).map(Some);
        } else if has_tables && !(is_size && self.problem.is_clauses()) {
            if let Some(tally) = self.walked_tally(wanted)? {
                return Ok(Some(tally));
            }
        }
        if !is_size {
            return self.gathered_tally(wanted);
        }
        let (Some(counts), mut tally) = (self.census()?, Tally::new()) else { return Ok(None) };
        counts
            .into_iter()
            .enumerate()
            .try_for_each(|x| add_row(&mut tally, wanted, x, [&[]; 2]))?;
        Ok(Some(tally))
    }

    /// For each label, the members that have it as a gap.
    pub fn frequencies(&self) -> Result<Option<Vec<BigUint>>> {
        if self.step.engine == Engine::Count {
            return self.counted_frequencies().map(Some);
        }
        let labels = self.problem.numbering.len();
        let count = |counts: &mut Vec<u64>, gaps: &[u16]| {
            gaps.iter().for_each(|&x| counts[usize::from(x)] += 1);
            Ok(())
        };
        Ok(self.gather(|| vec![0; labels], count)?.map(|shares| added(shares, labels)))
    }
}
