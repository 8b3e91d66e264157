//! What the readers of all threads need to know about one problem, and the form of their values.

use std::ops::Range;
use std::sync::Arc;

use super::generators::FirstCounts;
use super::pseudo_frobenius::Reflections;
use super::translations::Translations;
use crate::algebra::invariant::{Invariant, Quantity};
use crate::clauses::case::numbering::Numbering;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// The tables for some invariants of one problem. Those that the invariants do not need are empty.
pub struct InvariantTables<'a> {
    pub(super) problem: &'a Problem,
    /// The points that have a bit in a set. A minimal generator can lie beyond the possible gaps,
    /// so where generators are needed this is larger than the problem's own numbering.
    pub(super) numbering: Arc<Numbering>,
    /// For each label, how many points of the cone come before it, 0 included. The list ends where
    /// that becomes infinite.
    pub(super) predecessors: Vec<usize>,
    pub(super) translations: Translations,
    pub(super) first_counts: FirstCounts,
    pub(super) reflections: Reflections,
    /// About how many units of work a reader needs for one gap set of a walk.
    pub units: usize,
}

/// The units of work that a reader needs to measure one quantity, with sets of this many words.
fn units_for(quantity: Quantity, words: usize, genus: usize) -> usize {
    // Up to four words, the work on one frame hides behind the walk's own jumps.
    let frame = words.div_ceil(4);
    match quantity {
        Quantity::Dimension | Quantity::Genus | Quantity::Frobenius | Quantity::SmallElements => 0,
        Quantity::Generators | Quantity::PseudoFrobenius | Quantity::Multiplicity => 2 * frame,
        Quantity::LateGenerators => 3 * frame,
        Quantity::EvenGaps | Quantity::LateGaps | Quantity::GapSum => genus.div_ceil(16),
        Quantity::PointsBelowGaps => genus,
    }
}

impl<'a> InvariantTables<'a> {
    /// Fails if one of the invariants is not defined in the problem's cone.
    pub fn new(problem: &'a Problem, wanted: &[Invariant], watch: &Watch) -> Result<Self> {
        let cone = &problem.cone;
        wanted.iter().try_for_each(|invariant| invariant.require_defined_in(cone))?;
        let quantities = Invariant::quantities_of(wanted);
        let needs = |quantity| quantities.contains(&quantity);
        let needs_generators =
            [Quantity::Multiplicity, Quantity::Generators, Quantity::LateGenerators]
                .into_iter()
                .any(needs);
        let numbering = match needs_generators {
            true => Arc::new(problem.numbering.with_generators(cone, problem.most_genus, watch)?),
            false => problem.numbering.clone(),
        };
        limits::SPLITTINGS.check(numbering.splitting_count())?;
        let translations = Translations::new(&numbering, &problem.numbering, watch)?;
        let first_counts = match needs_generators {
            true => FirstCounts::new(&numbering, &translations),
            false => FirstCounts::default(),
        };
        let reflections = match needs(Quantity::PseudoFrobenius) {
            true => Reflections::new(&numbering, &translations, watch)?,
            false => Reflections::default(),
        };
        let predecessors = match needs(Quantity::SmallElements) {
            true => problem.numbering.predecessors(cone, watch)?,
            false => Vec::new(),
        };
        let units =
            quantities.iter().map(|&x| units_for(x, translations.words, problem.most_genus)).sum();
        Ok(InvariantTables {
            problem,
            numbering,
            predecessors,
            translations,
            first_counts,
            reflections,
            units,
        })
    }

    /// The parameter `W` that a reader of these tables must have: 2, 4 or 0.
    pub fn fixed_words(&self) -> usize {
        self.translations.fixed_words
    }

    /// Whether [`Self::small_elements`] can answer for every label.
    pub fn knows_all_small_elements(&self) -> bool {
        self.predecessors.len() == self.problem.numbering.len()
    }

    /// The number of small elements of a member with this genus, whose greatest gap has this label.
    #[inline(always)]
    pub fn small_elements(&self, greatest_gap: usize, genus: usize) -> usize {
        self.predecessors[greatest_gap] + 1 - genus
    }

    /// A range that holds every value which a reader can give for the invariant.
    pub fn range(&self, invariant: Invariant) -> Range<i64> {
        // The points are counted with 0, so each position is less than their number.
        let (genus, points) = (self.problem.most_genus as i64, self.numbering.len() as i64 + 1);
        match invariant {
            Invariant::Genus | Invariant::Type | Invariant::Depth => 0..genus + 1,
            Invariant::Frobenius => -1..self.problem.numbering.len() as i64 + 1,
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

    /// Appends a reader's value to `row`: a number as it is, and a point as its coordinates. The
    /// Frobenius element of the whole cone is (−1, …, −1).
    pub fn spell(&self, invariant: Invariant, value: i64, row: &mut Vec<i64>) {
        let numbering = match invariant {
            Invariant::Frobenius => &self.problem.numbering,
            Invariant::Multiplicity => &self.numbering,
            _ if invariant.is_point() => unreachable!("each point has a numbering"),
            _ => return row.push(value),
        };
        // A numbering leaves out 0, which has the position 0.
        match usize::try_from(value - 1) {
            Ok(index) => row.extend(&numbering.points[index]),
            Err(_) => row.resize(row.len() + numbering.points.dimension(), -1),
        }
    }
}
