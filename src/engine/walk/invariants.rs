//! The invariants of the member that the walk stands at.
//!
//! Minimal generators can lie beyond the possible gaps, so this has a larger numbering of its own.

use std::ops::Range;
use std::sync::Arc;

use super::frames::{Frames, Translations};
use super::pseudo::Pseudo;
use crate::algebra::invariant::Invariant;
use crate::algebra::semigroup::invariants::{generalized_wilf, wilf};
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
        let needs_generators = wanted.iter().any(|invariant| {
            !matches!(invariant, Invariant::Genus | Invariant::Frobenius | Invariant::Type)
        });
        let numbering = match needs_generators {
            true => Arc::new(problem.numbering.with_generators(cone, problem.most_genus, watch)?),
            false => problem.numbering.clone(),
        };
        limits::SPLITTINGS.check(numbering.splitting_count())?;
        let numbers: Vec<usize> =
            gaps.iter().filter_map(|x| numbering.points.position(x)).collect();
        let translations = Translations::new(&numbering, &numbers, watch)?;
        let predecessors = match wanted.contains(&Invariant::Wilf) {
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
            Invariant::Frobenius => -1..self.numbers.len() as i64,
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
        match usize::try_from(value) {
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

    #[inline(always)]
    fn small_elements(&self, genus: usize) -> Result<usize> {
        let Some(label) = self.frames.last_gap(genus) else {
            return Ok(0);
        };
        let Tables { problem, predecessors, .. } = self.tables;
        if label >= predecessors.len() {
            problem.cone.require_finitely_many_before(&problem.numbering.points[label])?;
        }
        Ok(predecessors[label] + 1 - genus)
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

    /// In N.
    fn eliahou(&self, genus: usize, generators: usize) -> i64 {
        let conductor = self.frames.last_gap(genus).map_or(0, |label| label + 2);
        let mut is_generator = smallvec::SmallVec::<[bool; 256]>::from_elem(true, conductor);
        self.frames.labels(genus).iter().for_each(|&x| is_generator[usize::from(x) + 1] = false);
        let small: smallvec::SmallVec<[usize; 64]> =
            (1..conductor).filter(|&x| is_generator[x]).collect();
        let mut left = 0;
        for &a in &small {
            if is_generator[a] {
                left += 1;
                let sums = small.iter().map(|x| a + x).take_while(|&sum| sum < conductor);
                sums.for_each(|sum| is_generator[sum] = false);
            }
        }
        let depth = conductor.div_ceil(small.first().copied().unwrap_or(conductor.max(1)));
        (left * (conductor - genus) + depth * (generators - left)) as i64 - conductor as i64
    }

    /// The invariant of the member made of the first `genus` gaps; a point comes as its number.
    #[inline(always)]
    pub fn value<I: Isa>(&mut self, isa: I, invariant: Invariant, genus: usize) -> Result<i64> {
        // A call of its own, since its body would crowd the walk's loop.
        isa.run(
            #[inline(always)]
            || self.value_inline(isa, invariant, genus),
        )
    }

    #[inline(always)]
    fn value_inline<I: Isa>(&mut self, isa: I, invariant: Invariant, genus: usize) -> Result<i64> {
        let dimension = self.tables.problem.cone.dimension();
        Ok(match invariant {
            Invariant::Genus => genus as i64,
            Invariant::Frobenius => self.frames.last_gap(genus).map_or(-1, |label| label as i64),
            Invariant::Multiplicity => self.frames.least_element(isa, genus) as i64,
            Invariant::Depth => {
                let conductor = self.frames.last_gap(genus).map_or(0, |label| label + 2);
                conductor.div_ceil(self.frames.least_element(isa, genus) + 1) as i64
            }
            Invariant::Conductor => self.frames.last_gap(genus).map_or(0, |label| label as i64 + 2),
            Invariant::EvenGaps => self.integer_gaps(genus).filter(|x| x % 2 == 0).count() as i64,
            Invariant::Ordinarization => {
                self.integer_gaps(genus).filter(|&x| x > genus).count() as i64
            }
            Invariant::Weight => {
                (self.integer_gaps(genus).sum::<usize>() - genus * (genus + 1) / 2) as i64
            }
            Invariant::Children => {
                let first = self.frames.last_gap(genus).map_or(0, |x| self.tables.numbers[x] + 1);
                self.frames.generators_from(isa, genus, first) as i64
            }
            Invariant::Type => self.pseudo.count(self.frames.labels(genus)) as i64,
            Invariant::EmbeddingDimension => self.frames.generators(isa, genus) as i64,
            Invariant::Eliahou => {
                let generators = self.frames.generators(isa, genus);
                self.eliahou(genus, generators)
            }
            Invariant::Wilf => {
                wilf(self.frames.generators(isa, genus), self.small_elements(genus)?, genus)
            }
            Invariant::GeneralizedWilf => {
                let generators = self.frames.generators(isa, genus);
                generalized_wilf(generators, self.below_gaps(genus), genus, dimension)
            }
        })
    }
}
