//! Tallies and frequencies, by any engine.

use hashbrown::HashMap;
use num_bigint::BigUint;

use super::{moments_of, of_genera, Attempt, Moments, Tally};
use crate::engine::walk::evaluator::Evaluators;
use crate::engine::walk::{self, tally, tree::Tree};
use crate::plan::Engine;
use crate::runtime::error::{Error, Result};
use crate::runtime::limits;
use crate::runtime::options::Route;
use crate::runtime::watch::Watch;
use crate::statement::member::Member;
use crate::statement::{Column, Readout};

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
        let count = |counts: &mut Vec<u64>, gaps: &[u16], _: &Watch| {
            counts[gaps.len()] += 1;
            Ok(())
        };
        Ok(self.gather(|| vec![0; genera], count)?.map(|shares| added(shares, genera)))
    }

    /// The bounded numbers, and the invariants in the tests, are tallied too. Then the rows that fail
    /// are dropped. `None` if more than invariants is needed.
    fn walked_tally(&self, columns: &[Column]) -> Result<Option<Tally>> {
        let Attempt { problem, options, watch, .. } = *self;
        let readout = Readout::new(columns, &problem.logic.tests, &problem.cone);
        let Some(readout) = readout.filter(Readout::is_named) else { return Ok(None) };
        let (mut wanted, bounds): (Vec<_>, Vec<_>) = problem.bounds.each().unzip();
        wanted.extend(readout.invariants());
        let rows = match Tree::new(problem, &wanted) {
            Some(tree) => tree.tally(options, watch),
            None => tally::tally(problem, &wanted, options, watch),
        };
        let rows = match rows {
            // There can be too many rows, of which few are left.
            Err(Error::Limit(_))
                if readout.has_tests() || columns.iter().any(|x| x.named().is_none()) =>
            {
                return Ok(None)
            }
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

    fn gathered_tally(&self, columns: &[Column]) -> Result<Option<Tally>> {
        let Attempt { problem, options, watch, .. } = *self;
        let named = Vec::from_iter(columns.iter().filter_map(Column::named));
        let evaluators = Evaluators::new(problem, &named, options, watch)?;
        let evaluator = || {
            let (mut values, mut member, mut slots) =
                (evaluators.one(), Member::among(&problem.cone, &problem.numbering), Vec::new());
            let has_terms = named.len() < columns.len();
            move |gaps: &[u16], row: &mut Vec<i64>, watch: &Watch| {
                values(gaps, row)?;
                let mut place = 0;
                for column in columns.iter().filter(|_| has_terms) {
                    if let Column::Term(measure) = column {
                        member.read(gaps);
                        row.insert(place, measure.value(&mut member, &mut slots, watch)?);
                    }
                    place += column.width(&problem.cone);
                }
                Result::Ok(())
            }
        };
        let shares = self.gather(
            || (evaluator(), Vec::new(), HashMap::<Vec<i64>, u64>::new()),
            |(values, row, rows), gaps, watch| {
                row.clear();
                values(gaps, row, watch)?;
                *rows.entry_ref(&row[..]).or_default() += 1;
                limits::TALLY_ROWS.check(rows.len())
            },
        )?;
        let (Some(shares), mut total) = (shares, Tally::new()) else { return Ok(None) };
        for (row, count) in shares.into_iter().flat_map(|share| share.2) {
            watch.tick(64)?;
            *total.entry(row).or_default() += count;
        }
        Ok(Some(total))
    }

    pub fn tally(&self, columns: &[Column]) -> Result<Option<Tally>> {
        let is_size = Column::are_genera(columns);
        let has_tables = self.is_plain_walk() && Evaluators::use_tables(self.problem, self.options);
        if self.step.engine == Engine::Count {
            return self.counted_tally(columns).map(Some);
        } else if has_tables && !(is_size && self.problem.is_clauses()) {
            if let Some(tally) = self.walked_tally(columns)? {
                return Ok(Some(tally));
            }
        }
        match is_size {
            true => Ok(self.census()?.map(|counts| of_genera(counts, columns.len()))),
            false => self.gathered_tally(columns),
        }
    }

    /// For one column of integers.
    pub fn moments(&self, column: &[Column]) -> Result<Option<Moments>> {
        match self.step.engine {
            Engine::Count => self.counted_moments(column).map(Some),
            _ => Ok(self.tally(column)?.map(moments_of)),
        }
    }

    /// For each label, the members that have it as a gap.
    pub fn frequencies(&self) -> Result<Option<Vec<BigUint>>> {
        if self.step.engine == Engine::Count {
            return self.counted_frequencies().map(Some);
        }
        let labels = self.problem.numbering.len();
        let count = |counts: &mut Vec<u64>, gaps: &[u16], _: &Watch| {
            gaps.iter().for_each(|&x| counts[usize::from(x)] += 1);
            Ok(())
        };
        Ok(self.gather(|| vec![0; labels], count)?.map(|shares| added(shares, labels)))
    }
}
