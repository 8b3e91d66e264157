//! The frequencies of the gaps: for each point, how many solutions have it as a gap.
//!
//! One pass through the branches finds them all. Where the plain count has one polynomial for a
//! component, this has one more for each of its points. In a product of components, the polynomial
//! of a point is that in its own component times the totals of all the other factors.

use std::any::Any;
use std::rc::Rc;

use hashbrown::HashMap;
use num_bigint::BigUint;

use super::coefficient::Coefficient;
use super::frontier::Frontier;
use super::plain::{has_few_elements, MIRROR_WORK};
use super::polynomial::{add_multiple, add_product, set_to_free_points};
use super::recursion::{Recursion, Workspace};
use crate::clauses::cube::Cube;
use crate::clauses::{Branch, Output, Part};
use crate::runtime::error::Result;
use crate::runtime::isa::with_isa;
use crate::runtime::limits;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// The units of work for one entry of a sweep or one successor in a frontier, and for adding it
/// to the tallies by point.
const ENTRY_WORK: usize = 6;
/// The bytes that the map and the allocator spend on one remembered table, beside its entries.
const TABLE_OVERHEAD: usize = 128;
/// About the bytes of an integer of any size, with its digits.
const LARGE_ENTRY_BYTES: usize = 64;

/// The frequencies in one part. Row i is about the solutions with i gaps: entry x of it counts those
/// in which the point at position x is a gap, and its last entry counts them all.
pub struct Table<T> {
    /// The length of a row, which is one more than the number of points.
    width: usize,
    entries: Vec<T>,
}

impl<T: Coefficient> Table<T> {
    fn zeros(rows: usize, points: usize) -> Self {
        Table { width: points + 1, entries: vec![T::zero(); rows * (points + 1)] }
    }

    fn rows(&self) -> std::slice::ChunksExact<'_, T> {
        self.entries.chunks_exact(self.width)
    }

    /// Returns the last column, which is the polynomial of the plain count.
    fn totals(&self) -> Vec<T> {
        self.rows().map(|row| row[self.width - 1].clone()).collect()
    }
}

/// The factors of a branch. The frequencies in one factor depend on all the others, so nothing is
/// multiplied until the last is known. All labels here are positions in the rows of the sum.
pub struct Factors<T> {
    gaps: Vec<u16>,
    free: Vec<u16>,
    /// The labels of each component, and its table.
    labels: Vec<Vec<u16>>,
    tables: Vec<Rc<Table<T>>>,
}

/// One thread's count of frequencies. Tables are too large to be worth sharing between threads.
pub struct FrequencyCount<'a> {
    workspace: Workspace,
    watch: &'a Watch<'a>,
    /// The [`Table`]s of recent components, with any type of coefficient, by their fingerprints.
    known: HashMap<u128, Rc<dyn Any>>,
    /// The memory that those take. All of them are dropped once it passes `most_bytes`.
    bytes: usize,
    most_bytes: usize,
}

impl<'a> FrequencyCount<'a> {
    pub fn new(graded: bool, most_bytes: usize, options: &Options, watch: &'a Watch) -> Self {
        let workspace = Workspace::new(graded, Output::Labelled, options);
        FrequencyCount { workspace, watch, known: HashMap::new(), bytes: 0, most_bytes }
    }

    /// Returns each label that can be a gap in the cube, with the number of its solutions that have
    /// that gap and at least `least` gaps in all.
    pub fn of_cube(&mut self, cube: &Cube, least: usize) -> Result<Vec<(u16, BigUint)>> {
        let (points, least) = (cube.part.points(), least.saturating_sub(cube.gaps.len()));
        let is_mirrored = least <= points && has_few_elements(points, least);
        self.watch.tick(if is_mirrored { MIRROR_WORK * cube.part.constraints() } else { 0 })?;
        let mirrored = is_mirrored.then(|| cube.part.mirrored()).transpose()?.flatten();
        let mut sums = match &mirrored {
            Some(part) => self.of_part(part, points.saturating_sub(cube.budget), points - least)?,
            None => self.of_part(&cube.part, least, cube.budget)?,
        };
        let total = sums.pop().unwrap_or_default();
        if mirrored.is_some() {
            sums = sums.iter().rev().map(|as_element| &total - as_element).collect();
        }
        let gaps = cube.gaps.iter().map(|&x| (x, total.clone()));
        Ok(gaps.chain(cube.part.labels.iter().copied().zip(sums)).collect())
    }

    /// Returns the sum of the rows from `least` to `budget` in the table of any part.
    fn of_part(&mut self, part: &Part, least: usize, budget: usize) -> Result<Vec<BigUint>> {
        let (points, mut part) = (part.points(), part.clone());
        part.labels = (0..points as u16).collect();
        let mut table = Table::<BigUint>::zeros(self.workspace.length(points, budget), points);
        self.watch.tick(part.used_bytes() + BigUint::WORK * table.entries.len())?;
        self.decide(&part, [&[], &[]], budget, &mut table)?;
        let sum = |x: usize| table.rows().skip(least).map(|row| &row[x]).sum();
        Ok((0..=points).map(sum).collect())
    }

    /// Returns the entries of a small component's table, and how many entries of a sweep or successors
    /// in a frontier they took. Returns `None` if the component is too large for both.
    fn count_outright(&mut self, part: &Part, budget: usize) -> Option<(Vec<u64>, usize)> {
        let Workspace { sweep, frontier, graded, instructions, .. } = &mut self.workspace;
        with_isa!(*instructions, isa => match sweep.by_point(isa, part, budget, *graded) {
            None if !*graded => frontier.get_or_insert_with(Frontier::boxed).by_point(isa, part),
            swept => swept,
        })
    }

    /// Finds the table of a component that is not known.
    fn new_table<T: Coefficient>(
        &mut self,
        mut part: Box<Part>,
        budget: usize,
    ) -> Result<Table<T>> {
        let points = part.points();
        let mut table = Table { width: points + 1, entries: Vec::new() };
        match T::as_words(&mut table.entries) {
            Some(words) => {
                if let Some((entries, steps)) = self.count_outright(&part, budget) {
                    *words = entries;
                    self.workspace.reducer.recycle(part);
                    self.watch.tick(ENTRY_WORK * steps + table.entries.len())?;
                    return Ok(table);
                }
            }
            None => self.workspace.check_waiting_bytes()?,
        }
        let rows = self.workspace.length(points, budget);
        limits::WORKING_BYTES.check(size_of::<T>() * rows * points)?;
        let mut table = Table::zeros(rows, points);
        self.watch.tick(part.used_bytes() + T::WORK * table.entries.len())?;
        part.labels.clear();
        part.labels.extend(0..points as u16);
        self.branch(part, budget, &mut table)?;
        Ok(table)
    }

    /// Returns the polynomial of so many free points, with at most `rows` coefficients.
    fn free_points<T: Coefficient>(&self, points: usize, rows: usize) -> Vec<T> {
        let (mut polynomial, length) = (Vec::new(), self.workspace.length(points, rows - 1));
        set_to_free_points(&mut polynomial, points, length, self.workspace.graded);
        polynomial
    }
}

impl Recursion for FrequencyCount<'_> {
    /// The budget of gaps.
    type Room = usize;
    type Value<T> = Rc<Table<T>>;
    type Sum<T> = Table<T>;
    type Product<T> = Factors<T>;

    #[inline(always)]
    fn workspace(&mut self) -> &mut Workspace {
        &mut self.workspace
    }

    #[inline(always)]
    fn budget(budget: usize) -> usize {
        budget
    }

    fn widen<T: Coefficient>(table: Rc<Table<T::Narrower>>) -> Rc<Table<T>> {
        let entries = table.entries.iter().cloned().map(T::widen).collect();
        Rc::new(Table { width: table.width, entries })
    }

    fn evaluate<T: Coefficient>(&mut self, part: Box<Part>, budget: usize) -> Result<Rc<Table<T>>> {
        // Under two budgets a component can have two types of table, and each keeps its own place.
        let key = part.fingerprint(self.workspace.strategy.seed) ^ u128::from(T::IS_WORD);
        let rows = self.workspace.length(part.points(), budget);
        let known = self.known.get(&key).and_then(|any| any.clone().downcast::<Table<T>>().ok());
        if let Some(table) = known.filter(|table| table.rows().len() == rows) {
            self.workspace.reducer.recycle(part);
            return Ok(table);
        }
        let table = Rc::new(self.new_table::<T>(part, budget)?);
        let entry_bytes = if T::IS_WORD { size_of::<T>() } else { LARGE_ENTRY_BYTES };
        self.bytes += TABLE_OVERHEAD + table.entries.len() * entry_bytes;
        if self.bytes > self.most_bytes {
            (self.known, self.bytes) = Default::default();
        }
        self.known.insert(key, table.clone());
        Ok(table)
    }

    fn start_product<T: Coefficient>(
        &mut self,
        branch: &Branch,
        _: usize,
        _: &Table<T>,
    ) -> Factors<T> {
        let free = self.workspace.reducer.pop_labels(branch.free);
        let gaps = self.workspace.reducer.pop_labels(branch.spent);
        Factors { gaps, free, labels: Vec::new(), tables: Vec::new() }
    }

    fn next_factor<T: Coefficient>(
        factors: &mut Factors<T>,
        component: &Part,
        budget: usize,
    ) -> Option<usize> {
        factors.labels.push(component.labels.clone());
        Some(budget)
    }

    fn multiply<T: Coefficient>(
        &mut self,
        factors: &mut Factors<T>,
        table: Rc<Table<T>>,
    ) -> Result<()> {
        factors.tables.push(table);
        Ok(())
    }

    fn add<T: Coefficient>(&mut self, factors: Factors<T>, sum: &mut Table<T>) -> Result<()> {
        let Factors { gaps, free, labels, tables } = factors;
        let (width, rows_per_gap) = (sum.width, usize::from(self.workspace.graded));
        let target = &mut sum.entries[rows_per_gap * gaps.len() * width..];
        let rows = target.len() / width;
        let times = |a: &[T], b: &[T]| {
            let mut product = vec![T::zero(); rows.min(a.len() + b.len() - 1)];
            add_product(&mut product, a, b);
            product
        };

        // For each component in turn, `before` is the product of the free points and the earlier
        // components, and the top of `after` is that of the later ones.
        let totals: Vec<Vec<T>> = tables.iter().map(|table| table.totals()).collect();
        let mut after = vec![vec![T::one()]];
        for total in totals.iter().rev() {
            after.push(times(total, &after[after.len() - 1]));
        }
        let all_components = after.pop().unwrap_or_default();
        let mut before = self.free_points::<T>(free.len(), rows);
        for ((labels, table), total) in labels.iter().zip(&tables).zip(&totals) {
            let others = times(&before, &after.pop().unwrap_or_default());
            self.watch.tick(T::WORK * others.len() * table.entries.len())?;
            let mut new_row = vec![T::zero(); labels.len()];
            for (genus, target) in target.chunks_exact_mut(width).enumerate() {
                let own = table.rows().take(genus + 1).enumerate();
                for (own, row) in own.skip((genus + 1).saturating_sub(others.len())) {
                    add_multiple(
                        self.workspace.instructions,
                        &mut new_row,
                        &others[genus - own],
                        row,
                    );
                }
                for (&x, count) in labels.iter().zip(&mut new_row) {
                    target[usize::from(x)] += std::mem::replace(count, T::zero());
                }
            }
            before = times(&before, total);
        }

        // A gap of the branch is one in all its solutions. A free point that is a gap leaves one free
        // point fewer, and takes one gap.
        let mut add = |points: &[u16], counts: &[T], shift: usize| {
            for (row, count) in target.chunks_exact_mut(width).skip(shift).zip(counts) {
                points.iter().for_each(|&x| row[usize::from(x)] += count.clone());
            }
        };
        let (all_solutions, last_column) = (before, width as u16 - 1);
        add(&gaps, &all_solutions, 0);
        add(&[last_column], &all_solutions, 0);
        if !free.is_empty() {
            let other_free = self.free_points::<T>(free.len() - 1, rows);
            add(&free, &times(&other_free, &all_components), rows_per_gap);
        }
        Ok(())
    }
}
