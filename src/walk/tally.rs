//! Tallies and searches by invariant, inside the threaded walk.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hashbrown::HashTable;

use super::invariants::{Invariant, Reader, Tables};
use super::{tasks, Visitor, Walker};
use crate::error::{Error, Result};
use crate::isa::Isa;
use crate::limits;
use crate::options::Options;
use crate::parallel;
use crate::problem::Problem;
use crate::watch::Watch;

/// One value for each invariant there is, at most.
type Values = [i64; 7];

struct Tallier<'a> {
    reader: Reader<'a>,
    invariants: &'a [Invariant],
    /// Each row has its hash, its values and its count.
    rows: HashTable<(u64, Values, u64)>,
}

impl Visitor for Tallier<'_> {
    #[inline(always)]
    fn add_gap(&mut self, depth: usize, label: u16) {
        self.reader.add_gap(depth, label);
    }

    #[inline(always)]
    fn member<I: Isa>(&mut self, isa: I, genus: usize) -> Result<()> {
        let (mut values, mut hash) = (Values::default(), 0u64);
        for (value, &invariant) in values.iter_mut().zip(self.invariants) {
            *value = self.reader.value(isa, invariant, genus)?;
            hash = (hash.rotate_left(23) ^ *value as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
        let used = &values[..self.invariants.len()];
        let hash = hash ^ hash >> 32;
        match self.rows.find_mut(hash, |row| row.1.iter().zip(used).all(|(a, b)| a == b)) {
            Some(row) => row.2 += 1,
            None => {
                limits::TALLY_ROWS.check(self.rows.len() + 1)?;
                self.rows.insert_unique(hash, (hash, values, 1), |row| row.0);
            }
        }
        Ok(())
    }
}

/// For each list of values that occurs, with points written out, how many members have it.
pub fn tally(
    problem: &Problem,
    wanted: &[Invariant],
    options: &Options,
    watch: &Watch,
) -> Result<BTreeMap<Vec<i64>, u64>> {
    let mut distinct = wanted.to_vec();
    distinct.sort_unstable_by_key(|&invariant| invariant as u8);
    distinct.dedup();
    let tables = Tables::new(problem, wanted, watch)?;
    let cubes = tasks(problem, options, watch)?;
    let shares = parallel::run(cubes.len(), options.threads, watch, |tasks, watch| {
        let mut walker = Walker::new(problem, options, watch);
        let mut tallier =
            Tallier { reader: Reader::new(&tables), invariants: &distinct, rows: HashTable::new() };
        while let Some(task) = tasks.take_scattered() {
            walker.visit(&cubes[task], None, &mut tallier)?;
        }
        Ok(tallier.rows)
    })?;
    let mut total = BTreeMap::new();
    for (_, values, count) in shares.into_iter().flatten() {
        watch.tick(64)?;
        let value =
            |invariant| values[distinct.iter().take_while(|&other| other != invariant).count()];
        let row = wanted.iter().flat_map(|invariant| tables.spell(*invariant, value(invariant)));
        *total.entry(row.collect()).or_default() += count;
    }
    Ok(total)
}

struct Searcher<'a> {
    reader: Reader<'a>,
    invariant: Invariant,
    bound: i64,
    found: Option<Vec<u16>>,
}

impl Visitor for Searcher<'_> {
    #[inline(always)]
    fn add_gap(&mut self, depth: usize, label: u16) {
        self.reader.add_gap(depth, label);
    }

    #[inline(always)]
    fn member<I: Isa>(&mut self, isa: I, genus: usize) -> Result<()> {
        if self.reader.value(isa, self.invariant, genus)? < self.bound {
            self.found = Some(self.reader.gaps(genus).to_vec());
            return Err(Error::Enough);
        }
        Ok(())
    }
}

/// The gaps of the first member whose invariant is less than `bound`.
pub fn first_below(
    problem: &Problem,
    invariant: Invariant,
    bound: i64,
    options: &Options,
    watch: &Watch,
) -> Result<Option<Vec<u16>>> {
    let tables = Tables::new(problem, &[invariant], watch)?;
    let cubes = tasks(problem, options, watch)?;
    let first_hit = AtomicUsize::new(usize::MAX);
    let shares = parallel::run(cubes.len(), options.threads, watch, |tasks, outer| {
        let mut searcher = Searcher { reader: Reader::new(&tables), invariant, bound, found: None };
        while let Some(task) = tasks.take().filter(|&task| task < first_hit.load(Relaxed)) {
            // A hit in an earlier task makes this one pointless.
            let is_pointless = || first_hit.load(Relaxed) < task;
            let observer = |done| is_pointless() || outer.report(done).is_err();
            let watch = Watch::new(&observer);
            match Walker::new(problem, options, &watch).visit(&cubes[task], None, &mut searcher) {
                Err(Error::Enough) => {
                    first_hit.fetch_min(task, Relaxed);
                    return Ok(searcher.found.map(|gaps| (task, gaps)));
                }
                Err(Error::Cancelled) if is_pointless() => break,
                result => result?,
            }
        }
        Ok(None)
    })?;
    Ok(shares.into_iter().flatten().min().map(|(_, gaps)| gaps))
}
