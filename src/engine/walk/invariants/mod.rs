//! Finds the invariants of each member that a walk meets, in any cone, by updating bit sets as the
//! walk adds gaps.
//!
//! [`InvariantTables`] are made once for a problem and shared by all threads. Each thread has its
//! own [`InvariantReader`], which is told of every gap that the walk adds or replaces, and can then
//! be asked for an invariant of the member at which the walk stands.
//!
//! The reader keeps the gaps on a [`GapStack`]. For each *depth*, which is a number of gaps from the
//! bottom of that stack, it keeps a *frame* of bit sets that describes those gaps. One kind of frame
//! gives the minimal generators ([`GeneratorFrames`]), and another the pseudo-Frobenius elements
//! ([`PseudoFrobeniusFrames`]). A frame is made from the one below it, and only once it is needed,
//! so members that begin with the same gaps share the work on those. The gaps may come in any order.
//!
//! The reader only measures quantities. [`Invariant::by_formula`] makes the invariants of them.
//!
//! Many types here have a parameter `W`, the number of words in a set of points. Where it is 2 or 4
//! the loops unroll and the sets stay in registers. `W = 0` stands for any width, found at run time.

mod gap_stack;
mod generators;
mod pseudo_frobenius;
mod tables;
mod translations;

use smallvec::SmallVec;

use crate::algebra::invariant::{Invariant, Quantity};
use crate::runtime::error::Result;
use crate::runtime::isa::Isa;
use gap_stack::GapStack;
use generators::GeneratorFrames;
use pseudo_frobenius::PseudoFrobeniusFrames;
pub use tables::InvariantTables;

/// Follows one walk, and gives the invariants for which its tables were made.
pub struct InvariantReader<'a, const W: usize> {
    tables: &'a InvariantTables<'a>,
    gaps: GapStack,
    generators: GeneratorFrames<'a, W>,
    pseudo_frobenius: PseudoFrobeniusFrames<'a, W>,
}

impl<'a, const W: usize> InvariantReader<'a, W> {
    /// `W` must be [`InvariantTables::fixed_words`].
    pub fn new(tables: &'a InvariantTables) -> Self {
        assert_eq!(W, tables.fixed_words());
        let InvariantTables { problem, translations, first_counts, reflections, .. } = tables;
        InvariantReader {
            tables,
            gaps: GapStack::new(problem.most_genus),
            generators: GeneratorFrames::new(translations, first_counts, problem.most_genus),
            pseudo_frobenius: PseudoFrobeniusFrames::new(
                translations,
                reflections,
                problem.most_genus,
            ),
        }
    }

    /// Keeps the first `depth` gaps, and adds the point with this label.
    #[inline(always)]
    pub fn add_gap(&mut self, depth: usize, label: u16) {
        self.gaps.put(depth, label);
        self.generators.forget_after(depth);
        self.pseudo_frobenius.forget_after(depth);
    }

    /// The labels of the first `genus` gaps, in the order in which they were added.
    #[inline(always)]
    pub fn labels(&self, genus: usize) -> &[u16] {
        self.gaps.labels(genus)
    }

    /// The greatest label among the first `genus` gaps.
    #[inline(always)]
    pub fn greatest_gap(&self, genus: usize) -> Option<usize> {
        self.gaps.greatest(genus)
    }

    /// Gives each of `labels` to `found`, with the embedding dimension of the member whose gaps are
    /// that point and the first `depth` on the stack.
    #[inline(always)]
    pub fn generators_of_children<I: Isa>(
        &mut self,
        isa: I,
        depth: usize,
        labels: impl Iterator<Item = u16>,
        found: impl FnMut(u16, usize),
    ) {
        self.generators.count_for_children(isa, &self.gaps, depth, labels, found);
    }

    /// For each of `labels`, gives `found` the type of the member whose gaps are that point and the
    /// first `depth` on the stack.
    #[inline(always)]
    pub fn types_of_children<I: Isa>(
        &mut self,
        isa: I,
        depth: usize,
        labels: impl Iterator<Item = u16>,
        found: impl FnMut(usize),
    ) {
        self.pseudo_frobenius.count_for_children(isa, &self.gaps, depth, labels, found);
    }

    /// The invariant of the member whose gaps are the first `genus` on the stack. A point comes as
    /// its position, which [`InvariantTables::spell`] turns into coordinates. This fails only for
    /// the Wilf number of a member with infinitely many small elements.
    #[inline(always)]
    pub fn value<I: Isa>(&mut self, isa: I, invariant: Invariant, genus: usize) -> Result<i64> {
        let InvariantTables { problem, predecessors, .. } = self.tables;
        if invariant == Invariant::Wilf {
            if let Some(last) = self.gaps.greatest(genus).filter(|&x| x >= predecessors.len()) {
                problem.cone.require_finitely_many_before(&problem.numbering.points[last])?;
            }
        }
        // `run` makes this a call of its own, since its body would crowd the walk's loop.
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

    /// One quantity of the member whose gaps are the first `genus` on the stack. The small elements
    /// may be asked for only if they are finitely many.
    #[inline(always)]
    pub fn measure<I: Isa>(&mut self, isa: I, quantity: Quantity, genus: usize) -> i64 {
        let (tables, gaps) = (self.tables, &self.gaps);
        // In N, the point with the label x is the integer x + 1.
        let integers = || gaps.labels(genus).iter().map(|&label| usize::from(label) + 1);
        let number = match quantity {
            Quantity::Dimension => tables.problem.cone.dimension(),
            Quantity::Genus => genus,
            Quantity::Frobenius => return gaps.greatest(genus).map_or(-1, |x| x as i64 + 1),
            Quantity::Multiplicity => self.generators.least_element(isa, gaps, genus) + 1,
            Quantity::Generators => self.generators.count(isa, gaps, genus),
            Quantity::LateGenerators => self.generators.count_late(isa, gaps, genus),
            Quantity::PseudoFrobenius => self.pseudo_frobenius.count(isa, gaps, genus),
            Quantity::SmallElements => {
                gaps.greatest(genus).map_or(0, |last| tables.small_elements(last, genus))
            }
            Quantity::PointsBelowGaps => self.points_below_gaps(genus),
            Quantity::EvenGaps => integers().filter(|x| x % 2 == 0).count(),
            Quantity::LateGaps => integers().filter(|&x| x > genus).count(),
            Quantity::GapSum => integers().sum(),
        };
        number as i64
    }

    /// How many points are a gap or a summand of one. That includes 0 if there is a gap.
    fn points_below_gaps(&self, genus: usize) -> usize {
        let InvariantTables { numbering, translations, .. } = self.tables;
        let mut below = SmallVec::<[u64; 8]>::from_elem(0, translations.words);
        // A gap that is already there came with all its summands. Later gaps tend to be greater, so
        // starting from them lets most of the others be skipped.
        for gap in self.gaps.labels(genus).iter().rev().map(|&label| translations.bit_of(label)) {
            if below[gap / 64] >> (gap % 64) & 1 == 0 {
                for &y in numbering.summands(gap).iter().chain([&(gap as u16)]) {
                    below[usize::from(y) / 64] |= 1 << (y % 64);
                }
            }
        }
        below.iter().map(|word| word.count_ones() as usize).sum::<usize>() + genus.min(1)
    }
}
