//! A node of the tree by genus, and how it changes when a generator is removed or kept.

use super::sums::{Splittings, Sums};
use crate::engine::bounded::clauses::Known;
use crate::engine::bounded::labels::LabelSet;

/// A semigroup, together with what is decided about the members below it. Those members have all of
/// its gaps.
#[derive(Clone, Default)]
pub struct DescentNode {
    pub genus: usize,
    /// The number of minimal generators, with or without a label.
    pub generators: usize,
    /// The gaps. The set has room for all the points of [`Sums`], so that any of them can be looked
    /// up.
    pub gaps: LabelSet,
    /// The points that are elements of every member below.
    pub staying: LabelSet,
    /// The minimal generators that have a label and are not staying.
    pub candidates: LabelSet,
    /// The proper non-zero summands of the gaps, and of the points that the clauses force to be
    /// gaps.
    pub summands: LabelSet,
    /// For each point of [`Sums`], its splittings into two elements. An element without any is a
    /// minimal generator.
    pub splittings: Vec<Splittings>,
    /// The points that have just one splitting into elements. Each is an *heir* of the greater
    /// summand, and becomes a generator when that is removed.
    pub heirs: LabelSet,
    /// What the clauses have concluded, or `None` if the case asks nothing.
    pub known: Option<Known>,
    /// Whether every member below is known to be in the shard that is searched.
    pub is_ours: bool,
}

impl DescentNode {
    /// The node of the whole cone, which has no gap.
    pub fn root(sums: &Sums, known: Option<Known>, is_ours: bool) -> DescentNode {
        let (labels, points) = (sums.labelled.len(), sums.splittings.len());
        let (mut candidates, mut heirs) = (LabelSet::new(labels), LabelSet::new(points));
        (0..labels).for_each(|x| candidates.insert_if(x, sums.splittings[x].count == 0));
        (0..points).for_each(|x| heirs.insert_if(x, sums.splittings[x].count == 1));
        DescentNode {
            genus: 0,
            generators: sums.splittings.iter().filter(|all| all.count == 0).count(),
            gaps: LabelSet::new(points),
            staying: LabelSet::new(labels),
            candidates,
            summands: LabelSet::new(labels),
            splittings: sums.splittings.clone(),
            heirs,
            known,
            is_ours,
        }
    }

    /// Does what `clone_from` would, without the allocations of its derived form.
    #[inline(always)]
    pub fn copy(&mut self, source: &DescentNode) {
        (self.genus, self.generators) = (source.genus, source.generators);
        self.gaps.copy(&source.gaps);
        self.staying.copy(&source.staying);
        self.candidates.copy(&source.candidates);
        self.summands.copy(&source.summands);
        self.splittings.clone_from(&source.splittings);
        self.heirs.copy(&source.heirs);
        self.known.clone_from(&source.known);
        self.is_ours = source.is_ours;
    }

    /// Makes the candidate `x` a gap.
    #[inline(always)]
    pub fn remove(&mut self, x: usize, sums: &Sums) {
        let (labels, splittings) = (sums.labelled.len(), &mut self.splittings[..]);
        for pairs in [&sums.labelled[x], &sums.unlabelled[x]] {
            for &(y, sum) in pairs {
                let (sum, was_whole) = (usize::from(sum), u16::from(!self.gaps.contains(y.into())));
                let left = &mut splittings[sum];
                left.count -= was_whole;
                left.summand ^= y.max(x as u16).wrapping_mul(was_whole);
                if (left.count <= 1) & (was_whole == 1) {
                    self.heirs.toggle(sum);
                    self.generators += usize::from(left.count == 0);
                    if sum < labels {
                        self.candidates.insert_if(sum, left.count == 0);
                    }
                }
            }
        }
        self.candidates.remove(x);
        self.candidates.remove_all(&self.staying);
        self.gaps.insert(x);
        self.summands.add_all(&sums.summands[x]);
        (self.genus, self.generators) = (self.genus + 1, self.generators - 1);
    }

    /// Decides that `x` is an element of every member below.
    #[inline(always)]
    pub fn keep(&mut self, x: usize) {
        self.candidates.remove(x);
        self.staying.insert(x);
    }

    /// As [`DescentNode::keep`], and the sums of `x` with the staying points stay too.
    #[inline(always)]
    pub fn keep_with_sums(&mut self, x: usize, sums: &Sums) {
        self.keep(x);
        for &(y, sum) in &sums.labelled[x] {
            if self.staying.contains(y.into()) {
                self.staying.insert(sum.into());
            }
        }
    }
}
