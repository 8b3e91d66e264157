//! Tallies the members of a problem by their invariants, or finds the first in which an invariant
//! is small, in any cone. Both run inside the walk's own loops, on all threads.
//!
//! The values of one member are the digits of a *key*, in a mixed radix. Each thread has a
//! [`Survey`], which walks the cubes that it takes and counts how often each key occurs. The keys
//! are turned back into values at the end. A tally by the invariants that users ask for most takes
//! a shorter way to the key, with [`QuickStrides`].

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hashbrown::HashMap;

use super::invariants::{InvariantReader, InvariantTables};
use super::visitor::{one_by_one, Visitor};
use super::{tasks, Walker};
use crate::algebra::invariant::{Invariant, Quantity};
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
/// The units of work that turn a key into a row of the result.
pub(super) const ROW_UNITS: usize = 64;

/// The place of one invariant in a key. In a list of these the most significant comes first.
#[derive(Clone, Copy)]
struct InvariantDigit {
    invariant: Invariant,
    /// The digit is the invariant's value less this.
    least: i64,
    /// The digit is less than this.
    radix: u64,
}

/// How many members have each key.
#[derive(Default)]
struct KeyCounts {
    /// The counts of the least keys, by key.
    dense: Vec<u64>,
    /// The counts of the other keys that occur.
    sparse: HashMap<u128, u64>,
}

/// The work of one thread: it counts the members by key, or looks for one with a small key.
struct Survey<'a> {
    problem: &'a Problem,
    tables: &'a InvariantTables<'a>,
    options: &'a Options,
    digits: &'a [InvariantDigit],
    /// In a search, the walk ends with [`Error::Enough`] at the first key below this, and nothing
    /// is counted. It is `None` in a tally.
    stop_below: Option<u128>,
    counts: KeyCounts,
    /// The gaps of the member that ended the search.
    stopped_at: Option<Vec<u16>>,
}

/// What a unit of each invariant adds to a key, or 0 if it is not wanted.
///
/// These four invariants take a few instructions for each member, so a loop over the digits would
/// be their main cost. The strides replace that loop where no other invariant is wanted, and where
/// all keys are dense.
#[derive(Clone, Copy, Default)]
struct QuickStrides {
    genus: usize,
    generators: usize,
    of_type: usize,
    wilf: usize,
}

impl QuickStrides {
    fn needs_generators(self) -> bool {
        self.generators | self.wilf != 0
    }
}

/// The visitor that does a [`Survey`] of one cube.
struct Surveyor<'a, 'b, const W: usize> {
    reader: InvariantReader<'a, W>,
    survey: &'b mut Survey<'a>,
    strides: Option<QuickStrides>,
    /// The answer to [`Visitor::units`].
    units: usize,
}

/// The digit for the Wilf number of a member, whose least possible value is minus the greatest genus.
#[inline(always)]
fn wilf_digit(generators: usize, small: usize, genus: usize, most_genus: usize) -> usize {
    let number = Invariant::Wilf.by_formula(|quantity| match quantity {
        Quantity::Generators => generators as i64,
        Quantity::SmallElements => small as i64,
        Quantity::Genus => genus as i64,
        _ => unreachable!("the Wilf number needs nothing else"),
    });
    (number + most_genus as i64) as usize
}

impl<const W: usize> Visitor for Surveyor<'_, '_, W> {
    #[inline(always)]
    fn add_gap(&mut self, depth: usize, label: u16) {
        self.reader.add_gap(depth, label);
    }

    #[inline(always)]
    fn units(&self) -> usize {
        self.units
    }

    #[inline(always)]
    fn last_gaps<I: Isa>(
        &mut self,
        isa: I,
        depth: usize,
        labels: impl Iterator<Item = u16>,
    ) -> Result<()> {
        // The loops below follow one kind of frame, so a tally that needs both goes one by one.
        let strides = self.strides.filter(|x| x.of_type == 0 || !x.needs_generators());
        let Some(strides) = strides else { return one_by_one(self, isa, depth, labels) };
        let (reader, Survey { tables, problem, counts, .. }) =
            (&mut self.reader, &mut *self.survey);
        let counts = &mut counts.dense[(depth + 1) * strides.genus..];
        // Neither a dense key nor a count of visits can reach 2^64.
        let mut count = |key: usize| counts[key] = counts[key].wrapping_add(1);
        if strides.of_type != 0 {
            reader
                .types_of_children(isa, depth, labels, |t| count(t.wrapping_mul(strides.of_type)));
        } else if strides.wilf == 0 {
            reader.generators_of_children(isa, depth, labels, |_, generators| {
                count(generators.wrapping_mul(strides.generators))
            });
        } else {
            let (greatest, most_genus) =
                (reader.greatest_gap(depth).unwrap_or(0), problem.most_genus);
            reader.generators_of_children(isa, depth, labels, |label, generators| {
                let small = tables.small_elements(greatest.max(label.into()), depth + 1);
                let wilf = wilf_digit(generators, small, depth + 1, most_genus);
                count(generators * strides.generators + wilf * strides.wilf);
            });
        }
        Ok(())
    }

    #[inline(always)]
    fn member<I: Isa>(&mut self, isa: I, genus: usize) -> Result<()> {
        let (reader, survey) = (&mut self.reader, &mut *self.survey);
        if let Some(strides) = self.strides {
            let mut key = genus * strides.genus;
            if strides.of_type != 0 {
                key += reader.measure(isa, Quantity::PseudoFrobenius, genus) as usize
                    * strides.of_type;
            }
            if strides.needs_generators() {
                let generators = reader.measure(isa, Quantity::Generators, genus) as usize;
                key += generators * strides.generators;
                if strides.wilf != 0 {
                    let small = reader.measure(isa, Quantity::SmallElements, genus) as usize;
                    key += wilf_digit(generators, small, genus, survey.problem.most_genus)
                        * strides.wilf;
                }
            }
            survey.counts.dense[key] += 1;
            return Ok(());
        }
        let mut key = 0u128;
        for digit in survey.digits {
            // `digits_of` has checked that every key fits.
            let value = reader.value(isa, digit.invariant, genus)?.wrapping_sub(digit.least);
            key = key.wrapping_mul(digit.radix.into()).wrapping_add(u128::from(value as u64));
        }
        if key < survey.counts.dense.len() as u128 {
            survey.counts.dense[key as usize] += 1;
            return Ok(());
        }
        survey.record(key, reader.labels(genus))
    }
}

impl<'a> Survey<'a> {
    /// Takes a member whose key is not dense. In a search none is.
    #[inline(never)]
    fn record(&mut self, key: u128, gaps: &[u16]) -> Result<()> {
        let Some(bound) = self.stop_below else {
            *self.counts.sparse.entry(key).or_default() += 1;
            return limits::TALLY_ROWS.check(self.counts.sparse.len());
        };
        if key < bound {
            self.stopped_at = Some(gaps.to_vec());
            return Err(Error::Enough);
        }
        Ok(())
    }

    /// The strides for this survey's digits, if it can use them.
    fn quick_strides(&self) -> Option<QuickStrides> {
        let (mut strides, mut keys) = (QuickStrides::default(), 1usize);
        for digit in self.digits.iter().rev() {
            match digit.invariant {
                Invariant::Genus => strides.genus = keys,
                Invariant::EmbeddingDimension => strides.generators = keys,
                Invariant::Type => strides.of_type = keys,
                Invariant::Wilf if self.tables.knows_all_small_elements() => strides.wilf = keys,
                _ => return None,
            }
            keys = keys.saturating_mul(digit.radix as usize);
        }
        let needs_frames = strides.needs_generators() || strides.of_type != 0;
        (needs_frames && keys <= self.counts.dense.len()).then_some(strides)
    }

    /// Surveys the members of one cube.
    fn walk(&mut self, cube: &Cube, watch: &Watch) -> Result<()> {
        match self.tables.fixed_words() {
            2 => self.walk_with::<2>(cube, watch),
            4 => self.walk_with::<4>(cube, watch),
            _ => self.walk_with::<0>(cube, watch),
        }
    }

    fn walk_with<const W: usize>(&mut self, cube: &Cube, watch: &Watch) -> Result<()> {
        let mut walker = Walker::new(self.problem, self.options, watch);
        let (reader, strides) = (InvariantReader::<W>::new(self.tables), self.quick_strides());
        let units = 1 + self.tables.units + if strides.is_some() { 0 } else { self.digits.len() };
        // The new reader has cleared a frame for each depth.
        watch.tick(self.tables.units * self.problem.most_genus)?;
        walker.visit(cube, None, &mut Surveyor { reader, strides, units, survey: self })
    }
}

/// One digit for each invariant that is wanted, however often. Fails unless every key fits 128 bits.
fn digits_of(tables: &InvariantTables, wanted: &[Invariant]) -> Result<Vec<InvariantDigit>> {
    let (mut digits, mut keys) = (Vec::<InvariantDigit>::new(), 1u128);
    for &invariant in wanted {
        if digits.iter().all(|digit| digit.invariant != invariant) {
            let range = tables.range(invariant);
            let radix = range.start.abs_diff(range.end);
            digits.push(InvariantDigit { invariant, least: range.start, radix });
            keys = keys.checked_mul(radix.into()).ok_or_else(|| {
                Error::Limit(
                    "the limit of 2^128 on the possible rows of a tally is exceeded".into(),
                )
            })?;
        }
    }
    Ok(digits)
}

/// The values that a key stands for, in the order of `wanted` and with points written out.
fn row_of(
    mut key: u128,
    digits: &[InvariantDigit],
    wanted: &[Invariant],
    tables: &InvariantTables,
) -> Vec<i64> {
    let mut values = vec![0; wanted.len()];
    for digit in digits.iter().rev() {
        let value = (key % u128::from(digit.radix)) as i64 + digit.least;
        key /= u128::from(digit.radix);
        let places = values.iter_mut().zip(wanted).filter(|(_, &name)| name == digit.invariant);
        places.for_each(|(place, _)| *place = value);
    }
    let mut row = Vec::new();
    wanted.iter().zip(values).for_each(|(&name, value)| tables.spell(name, value, &mut row));
    row
}

/// For each list of values that occurs, with points written out, how many solutions have it.
pub fn tally(
    problem: &Problem,
    wanted: &[Invariant],
    options: &Options,
    watch: &Watch,
) -> Result<BTreeMap<Vec<i64>, u64>> {
    let tables = &InvariantTables::new(problem, wanted, watch)?;
    let digits = &digits_of(tables, wanted)?;
    let dense =
        digits.iter().map(|digit| u128::from(digit.radix)).product::<u128>().min(DENSE_KEYS);
    let cubes = tasks(problem, options, watch)?;
    let by_thread = parallel::run(cubes.len(), options.threads, watch, |tasks, watch| {
        ledger::require_room(8 * dense as usize)?;
        // The array is cleared here, and read through at the end.
        watch.tick(dense as usize / 2)?;
        let counts = KeyCounts { dense: vec![0; dense as usize], sparse: HashMap::new() };
        let mut survey =
            Survey { problem, tables, options, digits, stop_below: None, counts, stopped_at: None };
        while let Some(task) = tasks.take_scattered() {
            survey.walk(&cubes[task], watch)?;
        }
        Ok(survey.counts)
    })?;
    let mut total = BTreeMap::new();
    let counted = by_thread.into_iter().flat_map(|own| (0..).zip(own.dense).chain(own.sparse));
    for (key, count) in counted.filter(|&(_, count)| count > 0) {
        watch.tick(ROW_UNITS)?;
        *total.entry(row_of(key, digits, wanted, tables)).or_default() += count;
    }
    Ok(total)
}

/// The gaps, in any order, of the first solution whose invariant is less than `bound`.
pub fn first_below(
    problem: &Problem,
    invariant: Invariant,
    bound: i64,
    options: &Options,
    watch: &Watch,
) -> Result<Option<Vec<u16>>> {
    let tables = &InvariantTables::new(problem, &[invariant], watch)?;
    let digits = &digits_of(tables, &[invariant])?;
    let stop_below = Some((i128::from(bound) - i128::from(digits[0].least)).max(0) as u128);
    // The tasks are in the order of the members, so the answer is the hit in the earliest task.
    let cubes = tasks(problem, options, watch)?;
    let first_hit = AtomicUsize::new(usize::MAX);
    let hits = parallel::run(cubes.len(), options.threads, watch, |tasks, outer| {
        let counts = KeyCounts::default();
        let mut survey =
            Survey { problem, tables, options, digits, stop_below, counts, stopped_at: None };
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
    Ok(hits.into_iter().flatten().min().map(|(_, gaps)| gaps))
}
