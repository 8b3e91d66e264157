//! Tallies and searches by invariant, inside the threaded walk.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hashbrown::HashMap;

use super::invariants::{Reader, Tables};
use super::visitor::{one_by_one, Visitor};
use super::{tasks, Walker};
use crate::algebra::invariant::Invariant;
use crate::clauses::cube::Cube;
use crate::problem::Problem;
use crate::runtime::error::{Error, Result};
use crate::runtime::isa::Isa;
use crate::runtime::ledger;
use crate::runtime::limits;
use crate::runtime::options::Options;
use crate::runtime::parallel;
use crate::runtime::watch::Watch;

/// Keys below this are counted in an array, which is most of the speed of a small tally.
const DENSE_KEYS: u128 = 1 << 18;

/// A member's values make one key, each as a digit of its own radix.
#[derive(Clone, Copy)]
struct Digit {
    invariant: Invariant,
    least: i64,
    radix: u64,
}

#[derive(Default)]
struct Rows {
    dense: Vec<u64>,
    sparse: HashMap<u128, u64>,
}

/// Counts the members by key, until one has a key below `stop_below`.
struct Survey<'a> {
    problem: &'a Problem,
    tables: &'a Tables<'a>,
    options: &'a Options,
    digits: &'a [Digit],
    stop_below: u128,
    rows: Rows,
    stopped_at: Option<Vec<u16>>,
}

/// What each invariant counts for in a key that is in the array, and is made of these alone. They
/// need no pass over the gaps, so the key is their main cost.
#[derive(Clone, Copy, Default)]
struct Strides {
    genus: usize,
    generators: usize,
    wilf: usize,
}

struct Surveyor<'a, 'b, const W: usize> {
    reader: Reader<'a, W>,
    survey: &'b mut Survey<'a>,
    strides: Option<Strides>,
}

impl<const W: usize> Visitor for Surveyor<'_, '_, W> {
    #[inline(always)]
    fn add_gap(&mut self, depth: usize, label: u16) {
        self.reader.add_gap(depth, label);
    }

    #[inline(always)]
    fn last_gaps<I: Isa>(
        &mut self,
        isa: I,
        depth: usize,
        labels: impl Iterator<Item = u16>,
    ) -> Result<()> {
        let Some(strides) = self.strides else { return one_by_one(self, isa, depth, labels) };
        let (frames, tables) = (&mut self.reader.frames, self.survey.tables);
        let row = &mut self.survey.rows.dense[(depth + 1) * strides.genus..];
        // Neither the index nor a count of visits can reach 2^64.
        let mut count = |index: usize| row[index] = row[index].wrapping_add(1);
        if strides.wilf == 0 {
            frames.generators_of_children(isa, depth, labels, |_, e| {
                count(e.wrapping_mul(strides.generators))
            });
            return Ok(());
        }
        let (last, spare) =
            (frames.last_gap(depth).unwrap_or(0), self.survey.problem.most_genus - depth - 1);
        frames.generators_of_children(isa, depth, labels, |label, e| {
            let small = tables.predecessors[last.max(label.into())] - depth;
            count(e * strides.generators + ((e - 1) * small + spare) * strides.wilf);
        });
        Ok(())
    }

    #[inline(always)]
    fn member<I: Isa>(&mut self, isa: I, genus: usize) -> Result<()> {
        if let Some(strides) = self.strides {
            let (frames, Survey { tables, problem, rows, .. }) =
                (&mut self.reader.frames, &mut *self.survey);
            let e = frames.generators(isa, genus);
            let mut key = genus * strides.genus + e * strides.generators;
            if strides.wilf > 0 {
                let small =
                    frames.last_gap(genus).map_or(0, |x| tables.predecessors[x] + 1 - genus);
                key += ((e - 1) * small + problem.most_genus - genus) * strides.wilf;
            }
            rows.dense[key] += 1;
            return Ok(());
        }
        let mut key = 0u128;
        for digit in self.survey.digits {
            // `digits` has checked that every key fits.
            let value = self.reader.value(isa, digit.invariant, genus)?.wrapping_sub(digit.least);
            key = key.wrapping_mul(digit.radix.into()).wrapping_add(u128::from(value as u64));
        }
        if key < self.survey.rows.dense.len() as u128 {
            self.survey.rows.dense[key as usize] += 1;
            return Ok(());
        }
        self.survey.record(key, self.reader.frames.labels(genus))
    }
}

impl<'a> Survey<'a> {
    #[inline(never)]
    fn record(&mut self, key: u128, gaps: &[u16]) -> Result<()> {
        if self.stop_below == 0 {
            *self.rows.sparse.entry(key).or_default() += 1;
            return limits::TALLY_ROWS.check(self.rows.sparse.len());
        }
        if key < self.stop_below {
            self.stopped_at = Some(gaps.to_vec());
            return Err(Error::Enough);
        }
        Ok(())
    }

    fn strides(&self) -> Option<Strides> {
        let (mut strides, mut keys) = (Strides::default(), 1usize);
        let is_graded = self.tables.predecessors.len() == self.problem.numbering.len();
        for digit in self.digits.iter().rev() {
            match digit.invariant {
                Invariant::Genus => strides.genus = keys,
                Invariant::EmbeddingDimension => strides.generators = keys,
                Invariant::Wilf if is_graded => strides.wilf = keys,
                _ => return None,
            }
            keys = keys.saturating_mul(digit.radix as usize);
        }
        (strides.generators + strides.wilf > 0 && keys <= self.rows.dense.len()).then_some(strides)
    }

    fn walk(&mut self, cube: &Cube, watch: &Watch) -> Result<()> {
        match self.tables.translations.fixed_words {
            2 => self.walk_with::<2>(cube, watch),
            4 => self.walk_with::<4>(cube, watch),
            _ => self.walk_with::<0>(cube, watch),
        }
    }

    fn walk_with<const W: usize>(&mut self, cube: &Cube, watch: &Watch) -> Result<()> {
        let mut walker = Walker::new(self.problem, self.options, watch);
        let (reader, strides) = (Reader::<W>::new(self.tables), self.strides());
        walker.visit(cube, None, &mut Surveyor { reader, strides, survey: self })
    }
}

fn digits(tables: &Tables, wanted: &[Invariant]) -> Result<Vec<Digit>> {
    let (mut digits, mut keys) = (Vec::<Digit>::new(), 1u128);
    for &invariant in wanted {
        if digits.iter().all(|digit| digit.invariant != invariant) {
            let range = tables.range(invariant);
            let radix = range.start.abs_diff(range.end);
            digits.push(Digit { invariant, least: range.start, radix });
            keys = keys.checked_mul(radix.into()).ok_or_else(|| {
                Error::Limit(
                    "the limit of 2^128 on the possible rows of a tally is exceeded".into(),
                )
            })?;
        }
    }
    Ok(digits)
}

/// For each list of values that occurs, with points written out, how many members have it.
pub fn tally(
    problem: &Problem,
    wanted: &[Invariant],
    options: &Options,
    watch: &Watch,
) -> Result<BTreeMap<Vec<i64>, u64>> {
    let tables = &Tables::new(problem, wanted, watch)?;
    let digits = &digits(tables, wanted)?;
    let dense =
        digits.iter().map(|digit| u128::from(digit.radix)).product::<u128>().min(DENSE_KEYS);
    let cubes = tasks(problem, options, watch)?;
    let shares = parallel::run(cubes.len(), options.threads, watch, |tasks, watch| {
        ledger::require_room(8 * dense as usize)?;
        let rows = Rows { dense: vec![0; dense as usize], sparse: HashMap::new() };
        let mut survey =
            Survey { problem, tables, options, digits, stop_below: 0, rows, stopped_at: None };
        while let Some(task) = tasks.take_scattered() {
            survey.walk(&cubes[task], watch)?;
        }
        Ok(survey.rows)
    })?;
    let mut total = BTreeMap::new();
    let counted = shares.into_iter().flat_map(|rows| (0..).zip(rows.dense).chain(rows.sparse));
    for (mut key, count) in counted.filter(|row| row.1 > 0) {
        watch.tick(64)?;
        let mut values = vec![0; wanted.len()];
        for digit in digits.iter().rev() {
            let value = (key % u128::from(digit.radix)) as i64 + digit.least;
            key /= u128::from(digit.radix);
            values
                .iter_mut()
                .zip(wanted)
                .filter(|v| *v.1 == digit.invariant)
                .for_each(|v| *v.0 = value);
        }
        let mut row = Vec::new();
        wanted.iter().zip(values).for_each(|(&name, value)| tables.spell(name, value, &mut row));
        *total.entry(row).or_default() += count;
    }
    Ok(total)
}

/// The gaps of the first member whose invariant is less than `bound`.
pub fn first_below(
    problem: &Problem,
    invariant: Invariant,
    bound: i64,
    options: &Options,
    watch: &Watch,
) -> Result<Option<Vec<u16>>> {
    let tables = &Tables::new(problem, &[invariant], watch)?;
    let digits = &digits(tables, &[invariant])?;
    let stop_below = (i128::from(bound) - i128::from(digits[0].least)).max(0) as u128;
    let cubes = tasks(problem, options, watch)?;
    let first_hit = AtomicUsize::new(usize::MAX);
    let shares = parallel::run(cubes.len(), options.threads, watch, |tasks, outer| {
        let mut survey = Survey {
            problem,
            tables,
            options,
            digits,
            stop_below,
            rows: Rows::default(),
            stopped_at: None,
        };
        while let Some(task) = tasks.take().filter(|&task| task < first_hit.load(Relaxed)) {
            // A hit in an earlier task makes this one pointless.
            let is_pointless = || first_hit.load(Relaxed) < task;
            let observer = |done| is_pointless() || outer.report(done).is_err();
            match outer.observed_by(&observer, |own| survey.walk(&cubes[task], own)) {
                Err(Error::Enough) => {
                    first_hit.fetch_min(task, Relaxed);
                    return Ok(survey.stopped_at.map(|gaps| (task, gaps)));
                }
                Err(Error::Cancelled) if is_pointless() => break,
                result => result?,
            }
        }
        Ok(None)
    })?;
    Ok(shares.into_iter().flatten().min().map(|(_, gaps)| gaps))
}
