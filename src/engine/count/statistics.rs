//! Tallies and means from the count.
//!
//! A [`Readout`] says which numbers of a solution are wanted. Those that follow from its ends are
//! known once the cubes are cut by the ends. The others are *statistics*: sums of weights over the
//! points that meet some clauses, such as the type. A tally of statistics takes the
//! [`marked`](super::marked) count, and their mean takes only plain counts. Section 13 of
//! doc/method.md has the proofs.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};

use super::counters::Counters;
use super::marking::{add_clauses, Marking};
use super::terms::Terms;
use super::weighted::{cut_by_ends, WeightedCube};
use crate::algebra::invariant::Invariant::{self, Genus};
use crate::clauses::case::marks::{Mark, Marks};
use crate::clauses::case::numbering::Numbering;
use crate::clauses::case::State;
use crate::clauses::cube::{Cube, Cutter};
use crate::clauses::{Clauses, Literal};
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;
use crate::statement::member::Member;
use crate::statement::{Ends, Ground, Numbers, Place, Readout, Statistic};

/// Marked cubes are collected until they take this much memory, and are then counted together.
const MARKED_BYTES: usize = 32 << 20;
/// The units of work to try the tests on one set of numbers.
const TEST_WORK: usize = 32;

/// For each list of values, the sum of the weights of the solutions that have it.
pub type SignedTally = BTreeMap<Vec<i64>, BigInt>;

/// Finds the tally or the mean of one readout, over any weighted cubes of one problem.
pub struct Tallier<'a> {
    problem: &'a Problem,
    readout: &'a Readout,
    /// The statistics that the readout needs, each with its place among the numbers.
    statistics: Vec<(Place, Statistic)>,
    /// A numbering that also has every point that can be a minimal generator, if a statistic needs
    /// those.
    generators: Option<Numbering>,
    options: &'a Options,
    /// The readout must be given a member, though it reads only the numbers here. This one stands
    /// in.
    anyone: Member<'a>,
    counters: &'a Counters,
}

/// Returns the cube of those solutions that meet a mark, unless it is plainly empty.
fn meeting(mark: &Mark, cube: &Cube, cutter: &mut Cutter) -> Result<Option<Cube>> {
    let (mut own, mut clauses) = (mark.clauses.clone(), Clauses::default());
    mark.splittings.iter().try_for_each(|&(y, z)| own.push(&[Literal::gap(y), Literal::gap(z)]))?;
    add_clauses(&mut clauses, &own, cube, None)?;
    let part = cube.part.with_clauses(&clauses)?.into();
    Ok(cutter.assign(&Cube { gaps: cube.gaps.clone(), part, budget: cube.budget }, &[], &[]))
}

impl<'a> Tallier<'a> {
    /// The count must be able to find all that the readout needs, so [`Readout::statistics`] must
    /// succeed.
    pub fn new(
        problem: &'a Problem,
        readout: &'a Readout,
        (counters, options): (&'a Counters, &'a Options),
        watch: &Watch,
    ) -> Result<Self> {
        let statistics = readout.statistics(&problem.cone).expect("the planner has looked");
        let generators = statistics.iter().any(|statistic| statistic.1.needs_generators());
        let generators = generators
            .then(|| problem.numbering.with_generators(&problem.cone, problem.most_genus, watch))
            .transpose()?;
        let anyone = Member::among(&problem.cone, &problem.numbering);
        Ok(Tallier { problem, readout, statistics, generators, options, anyone, counters })
    }

    /// Returns whether the readout has an invariant that follows from this end.
    fn reads(&self, end: Invariant) -> bool {
        self.readout.invariants().any(|invariant| invariant.ends().contains(&end))
    }

    /// Cuts the cubes by all the ends that are needed, and hands them to `take` in batches. The
    /// genus needs a cut only if a statistic mentions it, since a graded count tells it anyway.
    fn in_batches(
        &self,
        cubes: Vec<WeightedCube>,
        watch: &Watch,
        take: impl FnMut(Vec<WeightedCube>) -> Result<()>,
    ) -> Result<()> {
        let needs = |end| {
            end != Genus && self.reads(end)
                || self.statistics.iter().any(|statistic| statistic.1.needs(end))
        };
        cut_by_ends(cubes, needs, (self.problem, self.options, watch), take)
    }

    /// Returns whether a count of these cubes must keep the genera apart.
    fn is_graded(&self, batch: &[WeightedCube]) -> bool {
        let is_whole = |WeightedCube { cube, genera, .. }: &WeightedCube| {
            genera.0 <= cube.gaps.len() && genera.1 >= cube.gaps.len() + cube.part.points()
        };
        self.reads(Genus) || !self.problem.is_genus_free() || !batch.iter().all(is_whole)
    }

    /// Counts the cubes. For each cube and each of its genera that has solutions, it calls `take`
    /// with their number times the weight. Unless `is_graded`, there is one call for all genera,
    /// with genus 0.
    fn count_plain(
        &self,
        batch: &[WeightedCube],
        is_graded: bool,
        watch: &Watch,
        mut take: impl FnMut(&WeightedCube, usize, BigInt) -> Result<()>,
    ) -> Result<()> {
        let least =
            batch.iter().map(|weighted| weighted.genera.0).min().filter(|_| is_graded).unwrap_or(0);
        let cubes = batch.iter().map(|weighted| weighted.cube.clone()).collect();
        let counts = self.counters.plain(is_graded, self.options)?.each(
            cubes,
            (least, self.problem.most_genus),
            watch,
        )?;
        for (weighted, counts) in batch.iter().zip(counts) {
            for (genus, count) in counts.into_iter().enumerate().filter(|x| x.1 != BigUint::ZERO) {
                if !is_graded || (weighted.genera.0..=weighted.genera.1).contains(&genus) {
                    take(weighted, genus, BigInt::from(count) * &weighted.weight)?;
                }
            }
        }
        Ok(())
    }

    /// Returns the numbers of the readout, with those filled in that follow from the ends and the
    /// genus.
    fn numbers_at(&self, ends: &Ends, genus: usize) -> Numbers {
        let mut numbers = self.readout.numbers();
        for invariant in self.readout.invariants().filter(|invariant| !invariant.ends().is_empty())
        {
            numbers.set(
                self.readout.place(invariant),
                &invariant.of_ends(genus, &ends.frobenius, &ends.multiplicity),
            );
        }
        numbers
    }

    /// Returns each statistic as weights and marks on the open points of a cube.
    fn marks(&self, weighted: &WeightedCube, watch: &Watch) -> Result<Vec<Marks>> {
        let Problem { cone, numbering, .. } = self.problem;
        let mut states = vec![State::Element; numbering.len()];
        weighted.cube.gaps.iter().for_each(|&x| states[usize::from(x)] = State::Gap);
        weighted.cube.part.labels.iter().for_each(|&x| states[usize::from(x)] = State::Open);
        let ground = Ground {
            cone,
            numbering,
            generators: self.generators.as_ref(),
            states: &states,
            ends: &weighted.ends,
            watch,
        };
        self.statistics.iter().map(|statistic| statistic.1.marks(&ground)).collect()
    }

    /// Fills in the statistics of the solutions that have this power of z, and so many gaps among
    /// the open points.
    fn set_statistics(
        &self,
        numbers: &mut Numbers,
        marking: &Marking,
        gaps: usize,
        power: usize,
    ) -> Result<()> {
        let mut digits = self.statistics.iter().zip(&marking.digits);
        digits.try_for_each(|((place, _), digit)| {
            digit.value(gaps, power).map(|value| numbers.set(*place, &[value]))
        })
    }

    /// Returns the highest power of z at which the tests can hold, or `None` if they hold at none.
    /// The marked count drops all higher powers as they arise.
    fn cap(
        &self,
        weighted: &WeightedCube,
        marking: &Marking,
        watch: &Watch,
    ) -> Result<Option<usize>> {
        let mut cap = None;
        for genus in weighted.genera.0..=weighted.genera.1 {
            let mut numbers = self.numbers_at(&weighted.ends, genus);
            for power in (cap.map_or(0, |cap| cap + 1)..marking.powers).rev() {
                watch.tick(TEST_WORK)?;
                // A power at which the tests cannot be evaluated is kept. That is an error only if
                // some solution turns out to have it.
                let set = self.set_statistics(
                    &mut numbers,
                    marking,
                    genus - weighted.cube.gaps.len(),
                    power,
                );
                if set
                    .and_then(|()| self.readout.passes(&mut numbers, &self.anyone, &Watch::none()))
                    .unwrap_or(true)
                {
                    cap = Some(power);
                    break;
                }
            }
        }
        Ok(cap)
    }

    /// Takes as many cubes off the front of the batch as fit in memory with their marks, and counts
    /// them. It calls `take` with the numbers and the weight of each coefficient that is not 0.
    fn count_marked(
        &self,
        batch: &mut &[WeightedCube],
        watch: &Watch,
        mut take: impl FnMut(&mut Numbers, BigInt) -> Result<()>,
    ) -> Result<()> {
        let (mut roots, mut markings, mut bytes) = (Vec::new(), Vec::new(), 0);
        while let Some((weighted, rest)) = batch.split_first().filter(|_| bytes < MARKED_BYTES) {
            *batch = rest;
            let marking =
                Marking::new(weighted, &self.marks(weighted, watch)?, self.readout.has_tests())?;
            watch.tick(marking.cube.bytes())?;
            if let Some(cap) = self.cap(weighted, &marking, watch)? {
                bytes += marking.cube.bytes();
                roots.push((marking.cube.clone(), cap));
                markings.push((weighted, marking));
            }
        }
        let tables = self.counters.marked(self.options).each(&roots, watch)?;
        for ((weighted, marking), table) in markings.iter().zip(tables) {
            for (gaps, row) in
                table.rows().enumerate().skip(weighted.genera.0 - weighted.cube.gaps.len())
            {
                let mut numbers = self.numbers_at(&weighted.ends, weighted.cube.gaps.len() + gaps);
                for (power, count) in
                    (table.low..).zip(row).filter(|entry| *entry.1 != BigInt::ZERO)
                {
                    self.set_statistics(&mut numbers, marking, gaps, power)?;
                    take(&mut numbers, count * &weighted.weight)?;
                }
            }
        }
        Ok(())
    }

    /// Adds the weights of the solutions that pass the tests to their rows.
    pub fn add_rows(
        &self,
        cubes: Vec<WeightedCube>,
        rows: &mut SignedTally,
        watch: &Watch,
    ) -> Result<()> {
        let mut add = |numbers: &mut Numbers, count: BigInt| {
            if let Some(row) = self.readout.row(numbers, &self.anyone, watch)? {
                *rows.entry(row).or_default() += count;
            }
            limits::TALLY_ROWS.check(rows.len())
        };
        self.in_batches(cubes, watch, |batch| match self.statistics.is_empty() {
            true => {
                self.count_plain(&batch, self.is_graded(&batch), watch, |weighted, genus, count| {
                    add(&mut self.numbers_at(&weighted.ends, genus), count)
                })
            }
            false => {
                let mut rest = &batch[..];
                while !rest.is_empty() {
                    self.count_marked(&mut rest, watch, &mut add)?;
                }
                Ok(())
            }
        })
    }

    /// Returns whether [`Tallier::add_moments`] applies and is quicker than a tally. It applies if
    /// there is no test, and the column is linear in each statistic.
    pub fn suits_moments(&self) -> bool {
        let has_tally =
            |statistic: &Statistic| statistic.is_light() && statistic.needs_generators();
        !self.readout.has_tests()
            && self.statistics.iter().all(|statistic| self.readout.slope(statistic.0).is_some())
            && !matches!(&self.statistics[..], [only] if has_tally(&only.1))
    }

    /// Adds the weight of the solutions to `size`, and the weighted sum of the one column over them
    /// to `sum`.
    ///
    /// The sum has three kinds of term. What follows from the ends takes a plain count. The weights
    /// of points take the frequencies of the gaps. Each mark takes a plain count of the solutions
    /// that meet it.
    pub fn add_moments(
        &self,
        cubes: Vec<WeightedCube>,
        [size, sum]: &mut [BigInt; 2],
        watch: &Watch,
    ) -> Result<()> {
        let slopes = Vec::from_iter(
            self.statistics
                .iter()
                .filter_map(|statistic| self.readout.slope(statistic.0))
                .map(BigInt::from),
        );
        let mut cutter = Cutter::new(self.options.instructions);
        self.in_batches(cubes, watch, |batch| {
            let (is_graded, mut others, mut bytes) = (self.is_graded(&batch), Vec::new(), 0);
            self.count_plain(&batch, is_graded, watch, |weighted, genus, count| {
                let row = self.readout.row(
                    &mut self.numbers_at(&weighted.ends, genus),
                    &self.anyone,
                    watch,
                )?;
                *sum += &count * row.map_or(0, |row| row[0]);
                *size += count;
                Ok(())
            })?;
            let add = |others: &mut Vec<WeightedCube>, sum: &mut BigInt| {
                self.count_plain(&std::mem::take(others), is_graded, watch, |_, _, count| {
                    *sum += count;
                    Ok(())
                })
            };
            for weighted in &batch {
                let mut weights = vec![BigInt::ZERO; self.problem.numbering.len()];
                for (marks, slope) in self.marks(weighted, watch)?.iter().zip(&slopes) {
                    let (slope, constant) = (
                        slope * &weighted.weight,
                        Mark { weight: marks.constant, ..Mark::default() },
                    );
                    weights
                        .iter_mut()
                        .zip(&marks.weights)
                        .for_each(|(sum, &weight)| *sum += &slope * weight);
                    for mark in
                        marks.marks.iter().chain([&constant]).filter(|mark| mark.weight != 0)
                    {
                        watch.tick(weighted.cube.bytes())?;
                        let Some(cube) = meeting(mark, &weighted.cube, &mut cutter)? else {
                            continue;
                        };
                        bytes += cube.bytes();
                        others.push(WeightedCube {
                            cube,
                            weight: &slope * mark.weight,
                            genera: weighted.genera,
                            ends: Ends::default(),
                        });
                        if bytes > limits::WORKING_BYTES.most / 16 {
                            bytes = 0;
                            add(&mut others, sum)?;
                        }
                    }
                }
                if weights.iter().any(|weight| *weight != BigInt::ZERO) {
                    let (terms, least) = (
                        Terms::plain(std::slice::from_ref(&weighted.cube)),
                        if is_graded { weighted.genera.0 } else { 0 },
                    );
                    let frequencies = self.counters.plain(is_graded, self.options)?.frequencies(
                        terms,
                        least,
                        weights.len(),
                        watch,
                    )?;
                    *sum += frequencies
                        .into_iter()
                        .zip(weights)
                        .map(|(count, weight)| BigInt::from(count) * weight)
                        .sum::<BigInt>();
                }
            }
            add(&mut others, sum)
        })
    }
}
