//! Tallies and frequencies by any engine that visits the members.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use hashbrown::HashMap;
use num_bigint::BigUint;

use super::gather;
use crate::engine::question::{of_genera, Tally};
use crate::engine::subject::Attempt;
use crate::engine::traits::{Division, Tallies, Visits};
use crate::engine::walk::evaluator::Evaluators;
use crate::runtime::error::{go_on_if, stopped, Result};
use crate::runtime::limits;
use crate::runtime::watch::Watch;
use crate::statement::member::Member;
use crate::statement::Column;

/// Gives `add` each member with a list of so many counters, and returns their sums over the threads.
fn counters(
    engine: &dyn Visits,
    attempt: Attempt,
    length: usize,
    add: impl Fn(&mut [u64], &[u16]) + Sync,
) -> Result<Vec<BigUint>> {
    let add = |counts: &mut Vec<u64>, gaps: &[u16], _: &Watch| {
        add(counts, gaps);
        Ok(())
    };
    let lists = gather(engine, attempt, || vec![0; length], add)?;
    Ok((0..length).map(|index| lists.iter().map(|list| list[index]).sum::<u64>().into()).collect())
}

/// Finds the columns of each member, and counts the rows in a hash table.
fn hashed_tally(engine: &dyn Visits, attempt: Attempt, columns: &[Column]) -> Result<Tally> {
    let (Attempt { options, watch, .. }, problem) = (attempt, attempt.problem()?);
    let named = Vec::from_iter(columns.iter().filter_map(Column::named));
    let evaluators = Evaluators::new(problem, &named, options, watch)?;
    let evaluator = || {
        let (mut values, mut member, mut slots) =
            (evaluators.one(), Member::among(&problem.cone, &problem.numbering), Vec::new());
        let (has_terms, units) = (named.len() < columns.len(), evaluators.units());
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
            watch.tick(16 + units)
        }
    };
    let tables = gather(
        engine,
        attempt,
        || (evaluator(), Vec::new(), HashMap::<Vec<i64>, u64>::new()),
        |(values, row, rows), gaps, watch| {
            row.clear();
            values(gaps, row, watch)?;
            *rows.entry_ref(&row[..]).or_default() += 1;
            limits::TALLY_ROWS.check(rows.len())
        },
    )?;
    let mut total = Tally::new();
    for (row, count) in tables.into_iter().flat_map(|table| table.2) {
        watch.tick(64)?;
        *total.entry(row).or_default() += count;
    }
    Ok(total)
}

impl<V: Visits> Tallies for V {
    fn tally(&self, attempt: Attempt, columns: &[Column]) -> Result<Tally> {
        if let Some(tally) = self.quick_tally(attempt, columns)? {
            return Ok(tally);
        } else if !Column::are_genera(columns) {
            return hashed_tally(self, attempt, columns);
        }
        let genera = attempt.problem()?.most_genus + 1;
        let counts = counters(self, attempt, genera, |counts, gaps| counts[gaps.len()] += 1)?;
        Ok(of_genera(counts, columns.len()))
    }

    fn frequencies(&self, attempt: Attempt) -> Result<Vec<BigUint>> {
        counters(self, attempt, attempt.problem()?.numbering.len(), |counts, gaps| {
            gaps.iter().for_each(|&x| counts[usize::from(x)] += 1)
        })
    }

    fn size_past(&self, attempt: Attempt, bound: u64) -> Result<Option<BigUint>> {
        let seen = AtomicU64::new(0);
        let count = |_: &mut (), _: &[u16], _: &Watch| go_on_if(seen.fetch_add(1, Relaxed) < bound);
        let is_past = stopped(gather(self, attempt, || (), count).map(drop))?;
        Ok(is_past.then(|| BigUint::from(bound) + 1u8))
    }

    fn divide(
        &self,
        attempt: Attempt,
        columns: &[Column],
        pieces: usize,
    ) -> Result<Option<Division>> {
        self.divide_visit(attempt, columns, pieces)
    }
}
