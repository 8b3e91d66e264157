//! The invariants of the member that the walk stands at.
//!
//! Minimal generators can lie beyond the possible gaps, so this has a larger numbering of its own.

use std::ops::Range;
use std::sync::Arc;

use super::frames::{Frames, Translations};
use super::pseudo::Pseudo;
use crate::algebra::invariant::{Invariant, Quantity};
use crate::clauses::case::numbering::Numbering;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::isa::Isa;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

pub struct Tables<'a> {
    problem: &'a Problem,
    numbering: Arc<Numbering>,
    /// For each label, its number in the larger numbering.
    numbers: Vec<usize>,
    /// For each label, how many points come before it, 0 included. This ends where that becomes
    /// infinite, and is empty where it is not needed.
    pub predecessors: Vec<usize>,
    pub translations: Translations,
}

impl<'a> Tables<'a> {
    pub fn new(problem: &'a Problem, wanted: &[Invariant], watch: &Watch) -> Result<Self> {
        let (cone, gaps) = (&problem.cone, &problem.numbering.points);
        wanted.iter().try_for_each(|invariant| invariant.require_defined_in(cone))?;
        let quantities = Invariant::quantities_of(wanted);
        let needs_generators = quantities.iter().any(|quantity| {
            matches!(
                quantity,
                Quantity::Multiplicity | Quantity::Generators | Quantity::LateGenerators
            )
        });
        let numbering = match needs_generators {
            true => Arc::new(problem.numbering.with_generators(cone, problem.most_genus, watch)?),
            false => problem.numbering.clone(),
        };
        limits::SPLITTINGS.check(numbering.splitting_count())?;
        let numbers: Vec<usize> =
            gaps.iter().filter_map(|x| numbering.points.position(x)).collect();
        let translations = Translations::new(&numbering, &numbers, watch)?;
        let predecessors = match quantities.contains(&Quantity::SmallElements) {
            true => problem.numbering.predecessors(cone, watch)?,
            false => Vec::new(),
        };
        Ok(Tables { problem, numbering, numbers, predecessors, translations })
    }

    /// Holds every value of `Reader::value`.
    pub fn range(&self, invariant: Invariant) -> Range<i64> {
        let (genus, points) = (self.problem.most_genus as i64, self.numbering.len() as i64 + 1);
        match invariant {
            Invariant::Genus | Invariant::Type | Invariant::Depth => 0..genus + 1,
            Invariant::Frobenius => -1..self.numbers.len() as i64 + 1,
            Invariant::Multiplicity | Invariant::EmbeddingDimension => 0..points,
            Invariant::Wilf => -genus..points * self.predecessors.last().map_or(1, |&n| n as i64),
            Invariant::EvenGaps | Invariant::Ordinarization => 0..genus + 1,
            Invariant::Conductor | Invariant::Children => 0..points + 1,
            Invariant::Weight => 0..genus * genus + 1,
            Invariant::Eliahou => -points..points * points,
            Invariant::GeneralizedWilf => {
                -points * self.problem.cone.dimension() as i64..points * points
            }
        }
    }

    /// Appends the coordinates that a value of `Reader::value` stands for.
    pub fn spell(&self, invariant: Invariant, value: i64, row: &mut Vec<i64>) {
        let numbering = match invariant {
            Invariant::Frobenius => &self.problem.numbering,
            Invariant::Multiplicity => &self.numbering,
            _ if invariant.is_point() => unreachable!("each point has a numbering"),
            _ => return row.push(value),
        };
        match usize::try_from(value - 1) {
            Ok(number) => row.extend(&numbering.points[number]),
            Err(_) => row.resize(row.len() + numbering.points.dimension(), -1),
        }
    }
}

pub struct Reader<'a, const W: usize> {
    tables: &'a Tables<'a>,
    pub frames: Frames<'a, W>,
    pseudo: Pseudo<'a>,
}

impl<'a, const W: usize> Reader<'a, W> {
    pub fn new(tables: &'a Tables) -> Self {
        let frames = Frames::new(&tables.translations, tables.problem.most_genus);
        Reader { tables, frames, pseudo: Pseudo::new(&tables.problem.numbering) }
    }

    #[inline(always)]
    pub fn add_gap(&mut self, depth: usize, label: u16) {
        self.frames.add_gap(depth, label);
        self.pseudo.go_back(depth);
    }

    /// The points that are a summand of some gap, with 0 if there is a gap.
    fn below_gaps(&self, genus: usize) -> usize {
        let Tables { numbering, numbers, .. } = self.tables;
        let mut below = smallvec::SmallVec::<[u64; 8]>::from_elem(0, numbering.len().div_ceil(64));
        for gap in self.frames.labels(genus).iter().map(|&label| numbers[usize::from(label)]) {
            for &y in numbering.summands(gap).iter().chain([&(gap as u16)]) {
                below[usize::from(y) / 64] |= 1 << (y % 64);
            }
        }
        below.iter().map(|word| word.count_ones() as usize).sum::<usize>() + genus.min(1)
    }

    /// In N, where a label is its point less 1.
    fn integer_gaps(&self, genus: usize) -> impl Iterator<Item = usize> + '_ {
        self.frames.labels(genus).iter().map(|&label| usize::from(label) + 1)
    }

    /// The invariant of the member made of the first `genus` gaps; a point comes as its position.
    #[inline(always)]
    pub fn value<I: Isa>(&mut self, isa: I, invariant: Invariant, genus: usize) -> Result<i64> {
        let Tables { problem, predecessors, .. } = self.tables;
        if invariant == Invariant::Wilf {
            if let Some(last) = self.frames.last_gap(genus).filter(|&x| x >= predecessors.len()) {
                problem.cone.require_finitely_many_before(&problem.numbering.points[last])?;
            }
        }
        // A call of its own, since its body would crowd the walk's loop.
        Ok(isa.run(
            #[inline(always)]
            || {
                invariant.by_formula(
                    #[inline(always)]
                    |quantity| self.measure(isa, quantity, genus),
                )
            },
        ))
    }

    #[inline(always)]
    fn measure<I: Isa>(&mut self, isa: I, quantity: Quantity, genus: usize) -> i64 {
        let (tables, last) = (self.tables, self.frames.last_gap(genus));
        let number = match quantity {
            Quantity::Dimension => tables.problem.cone.dimension(),
            Quantity::Genus => genus,
            Quantity::Frobenius => return last.map_or(-1, |label| label as i64 + 1),
            Quantity::Multiplicity => self.frames.least_element(isa, genus) + 1,
            Quantity::Generators => self.frames.generators(isa, genus),
            Quantity::LateGenerators => {
                let first = last.map_or(0, |label| tables.numbers[label] + 1);
                self.frames.generators_from(isa, genus, first)
            }
            Quantity::PseudoFrobenius => self.pseudo.count(self.frames.labels(genus)),
            Quantity::SmallElements => last.map_or(0, |x| tables.predecessors[x] + 1 - genus),
            Quantity::PointsBelowGaps => self.below_gaps(genus),
            Quantity::EvenGaps => self.integer_gaps(genus).filter(|x| x % 2 == 0).count(),
            Quantity::LateGaps => self.integer_gaps(genus).filter(|&x| x > genus).count(),
            Quantity::GapSum => self.integer_gaps(genus).sum(),
        };
        number as i64
    }
}
