//! For each point, how many solutions have it as a gap.
//!
//! This takes the branches of the count once. Where the count has a polynomial for a part, this
//! has one more for each of its points, and a product of parts follows the product rule.

use std::rc::Rc;

use hashbrown::HashMap;
use num_bigint::BigUint;

use super::frontier::Frontier;
use super::polynomial::{add_product, fits_one_word, Coefficient};
use super::strategy::Strategy;
use super::sweep::Sweep;
use crate::clauses::cube::Cube;
use crate::clauses::{Branch, Output, Part, Reducer};
use crate::runtime::error::Result;
use crate::runtime::isa::{with_isa, Instructions};
use crate::runtime::limits;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// A row for each number of gaps. It has an entry for each point, and last one for all solutions.
struct Table<T> {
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

    fn totals(&self) -> Vec<T> {
        self.rows().map(|row| row[self.width - 1].clone()).collect()
    }
}

/// The two sizes of coefficient, as in the count.
trait Tier: Coefficient + From<u64> {
    fn table(pass: &mut Pass, part: Box<Part>, budget: usize) -> Result<Rc<Table<Self>>>;
    fn known<'a>(pass: &'a mut Pass) -> &'a mut HashMap<u128, Rc<Table<Self>>>;
}

impl Tier for u64 {
    fn table(pass: &mut Pass, part: Box<Part>, budget: usize) -> Result<Rc<Table<u64>>> {
        let width = part.points() + 1;
        let Some((entries, work)) = pass.sweep(&part, budget) else {
            return pass.branch(part, budget);
        };
        pass.reducer.recycle(part);
        pass.watch.tick(work)?;
        Ok(Rc::new(Table { width, entries }))
    }

    fn known<'a>(pass: &'a mut Pass) -> &'a mut HashMap<u128, Rc<Table<u64>>> {
        &mut pass.small
    }
}

impl Tier for BigUint {
    fn table(pass: &mut Pass, part: Box<Part>, budget: usize) -> Result<Rc<Table<BigUint>>> {
        if !pass.fits_one_word(&part, budget) {
            limits::WORKING_BYTES
                .check(pass.reducer.parts.iter().map(|part| part.bytes()).sum())?;
            return pass.branch(part, budget);
        }
        let table = pass.table::<u64>(part, budget)?;
        let entries = table.entries.iter().map(|&count| count.into()).collect();
        Ok(Rc::new(Table { width: table.width, entries }))
    }

    fn known<'a>(pass: &'a mut Pass) -> &'a mut HashMap<u128, Rc<Table<BigUint>>> {
        &mut pass.large
    }
}

pub struct Pass<'a> {
    reducer: Reducer,
    strategy: Strategy,
    sweep: Sweep,
    /// Made when first needed.
    frontier: Option<Box<Frontier>>,
    graded: bool,
    instructions: Instructions,
    watch: &'a Watch<'a>,
    /// The tables of recent parts. They are dropped together when they pass `memory`.
    small: HashMap<u128, Rc<Table<u64>>>,
    large: HashMap<u128, Rc<Table<BigUint>>>,
    bytes: usize,
    memory: usize,
}

impl<'a> Pass<'a> {
    pub fn new(graded: bool, memory: usize, options: &Options, watch: &'a Watch) -> Self {
        let (instructions, strategy) = (options.instructions, Strategy::of(options.route));
        let (reducer, sweep) = (Reducer::new(instructions, Output::Labelled), Sweep::new());
        let (small, large) = Default::default();
        Pass {
            reducer,
            strategy,
            sweep,
            frontier: None,
            graded,
            instructions,
            watch,
            small,
            large,
            bytes: 0,
            memory,
        }
    }

    /// The entries of a small part's table, and the work that they took.
    fn sweep(&mut self, part: &Part, budget: usize) -> Option<(Vec<u64>, usize)> {
        let Pass { sweep, frontier, graded, .. } = self;
        with_isa!(self.instructions, isa => match sweep.by_point(isa, part, budget, *graded) {
            None if !*graded => frontier.get_or_insert_with(Frontier::boxed).by_point(isa, part),
            swept => swept,
        })
    }

    fn rows(&self, points: usize, budget: usize) -> usize {
        1 + if self.graded { budget.min(points) } else { 0 }
    }

    fn fits_one_word(&self, part: &Part, budget: usize) -> bool {
        part.points() < 64 || self.graded && fits_one_word(part.points(), budget)
    }

    /// The polynomial of this many free points.
    fn free<T: Tier>(&self, points: usize, rows: usize) -> Vec<T> {
        let mut polynomial = vec![T::one(); self.rows(points, rows - 1)];
        match self.graded {
            true => T::binomials(points, &mut polynomial),
            false => polynomial[0] = T::one().times_power_of_two(points),
        }
        polynomial
    }

    fn table<T: Tier>(&mut self, part: Box<Part>, budget: usize) -> Result<Rc<Table<T>>> {
        let (key, rows) = (part.fingerprint(self.strategy.seed), self.rows(part.points(), budget));
        if let Some(table) = T::known(self).get(&key).filter(|table| table.rows().len() == rows) {
            return Ok(table.clone());
        }
        let table = T::table(self, part, budget)?;
        self.bytes += 128 + table.entries.len() * if size_of::<T>() > 8 { 64 } else { 8 };
        if self.bytes > self.memory {
            (self.small, self.large, self.bytes) = Default::default();
        }
        T::known(self).insert(key, table.clone());
        Ok(table)
    }

    fn branch<T: Tier>(&mut self, mut part: Box<Part>, budget: usize) -> Result<Rc<Table<T>>> {
        let points = part.points();
        part.labels.clear();
        part.labels.extend(0..points as u16);
        let rows = self.rows(points, budget);
        limits::WORKING_BYTES.check(size_of::<T>() * rows * points)?;
        let mut table = Table::zeros(rows, points);
        self.watch.tick(part.used_bytes() + table.entries.len())?;
        let branches = self.reducer.fork(&part, budget, self.strategy.rule);
        self.reducer.recycle(part);
        for branch in branches.into_iter().flatten() {
            self.add_branch(branch, budget, &mut table)?;
        }
        Ok(Rc::new(table))
    }

    /// The labels of the branch are positions in the rows of `table`.
    fn add_branch<T: Tier>(
        &mut self,
        branch: Branch,
        budget: usize,
        table: &mut Table<T>,
    ) -> Result<()> {
        let free = self.reducer.pop_labels(branch.free);
        let gaps = self.reducer.pop_labels(branch.spent);
        let (mut factors, step) = (Vec::new(), usize::from(self.graded));
        for _ in 0..branch.parts {
            let part = self.reducer.pop();
            let (labels, budget) = (part.labels.clone(), branch.budget_of(&part, budget));
            factors.push((labels, self.table::<T>(part, budget)?));
        }
        let width = table.width;
        let target = &mut table.entries[step * branch.spent * width..];
        let rows = target.len() / width;
        let times = |a: &[T], b: &[T]| {
            let mut product = vec![T::zero(); rows.min(a.len() + b.len() - 1)];
            add_product(&mut product, a, b);
            product
        };
        let totals: Vec<Vec<T>> = factors.iter().map(|factor| factor.1.totals()).collect();
        let mut after = vec![vec![T::one()]];
        for total in totals.iter().rev() {
            after.push(times(total, &after[after.len() - 1]));
        }
        let parts = after.pop().unwrap_or_default();
        let mut before = self.free::<T>(free.len(), rows);
        for ((labels, factor), total) in factors.iter().zip(&totals) {
            let others = times(&before, &after.pop().unwrap_or_default());
            self.watch.tick(others.len() * factor.entries.len())?;
            let mut sum = vec![T::zero(); labels.len()];
            for (genus, target) in target.chunks_exact_mut(width).enumerate() {
                let own = factor.rows().take(genus + 1).enumerate();
                for (own, row) in own.skip((genus + 1).saturating_sub(others.len())) {
                    T::add_multiple(self.instructions, &mut sum, &others[genus - own], row);
                }
                for (&x, count) in labels.iter().zip(&mut sum) {
                    target[usize::from(x)] += std::mem::replace(count, T::zero());
                }
            }
            before = times(&before, total);
        }
        let mut add = |points: &[u16], counts: &[T], shift: usize| {
            for (row, count) in target.chunks_exact_mut(width).skip(shift).zip(counts) {
                points.iter().for_each(|&x| row[usize::from(x)] += count.clone());
            }
        };
        add(&gaps, &before, 0);
        add(&[width as u16 - 1], &before, 0);
        if !free.is_empty() {
            add(&free, &times(&self.free::<T>(free.len() - 1, rows), &parts), step);
        }
        Ok(())
    }

    /// For each point of the part, then for none, the solutions with `least` to `budget` gaps.
    fn sums(&mut self, part: &Part, least: usize, budget: usize) -> Result<Vec<BigUint>> {
        let (points, mut part) = (part.points(), part.clone());
        part.labels = (0..points as u16).collect();
        let mut table = Table::<BigUint>::zeros(self.rows(points, budget), points);
        if let Some(branch) = self.reducer.assign(&part, &[], &[], budget) {
            self.add_branch(branch, budget, &mut table)?;
        }
        let sum = |x: usize| table.rows().skip(least).map(|row| &row[x]).sum();
        Ok((0..=points).map(sum).collect())
    }

    /// Each label with the solutions of the cube that have it as a gap, and at least `least` gaps.
    pub fn count(&mut self, cube: &Cube, least: usize) -> Result<Vec<(u16, BigUint)>> {
        let (points, least) = (cube.part.points(), least.saturating_sub(cube.gaps.len()));
        let has_few_elements = least > 0 && least <= points && 3 * (points - least) <= points;
        let mirrored = has_few_elements.then(|| cube.part.mirrored()).transpose()?.flatten();
        let mut sums = match &mirrored {
            Some(part) => self.sums(part, points.saturating_sub(cube.budget), points - least)?,
            None => self.sums(&cube.part, least, cube.budget)?,
        };
        let total = sums.pop().unwrap_or_default();
        if mirrored.is_some() {
            sums = sums.iter().rev().map(|as_element| &total - as_element).collect();
        }
        let gaps = cube.gaps.iter().map(|&x| (x, total.clone()));
        Ok(gaps.chain(cube.part.labels.iter().copied().zip(sums)).collect())
    }
}
