//! What the key `upToSymmetry` adds to a problem: the test for the chosen member of an orbit, and
//! the shards of such members.
//!
//! An [`Action`] lets a group of symmetries act on the labels of a problem. [`Orbits`] uses it to
//! tell whether a solution is the chosen member of its orbit, which is the one whose gaps have the
//! least sorted list of heights. An engine that visits solutions asks [`Orbits::admits`] of each,
//! and can drop a branch early by [`Orbits::can_begin`]. A count visits none, and instead decides
//! whole orbits of points at a time, by [`layers`].
//!
//! The shard of a member is a digest of the least image of its *low* gaps, those of small degree,
//! so it depends only on the orbit. The chosen member and this split are frozen, since stored files
//! depend on both. The sample in tst/data pins them, and doc/cluster.md defines the digest.

pub mod layers;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::algebra::cone::points::{add, degree, Point, PointSet, Points};
use crate::algebra::cone::Cone;
use crate::algebra::symmetry::{permuted, Symmetries};
use crate::clauses::case::numbering::Numbering;
use crate::problem::shard::digest::Share;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// The name by which shard files record this split.
pub const METHOD: &str = "orbits-1";
/// The split aims at this many low points, and one more for each doubling of the number of shards.
const FEWEST_LOW_POINTS: usize = 6;
/// There are never more low points than this.
const MOST_LOW_POINTS: usize = 40;

/// A group of symmetries, as it acts on the labels of a problem.
pub struct Action {
    pub symmetries: Symmetries,
    /// The heights of each numbered point, at the position of its label.
    heights: PointSet,
}

impl Action {
    pub fn new(symmetries: Symmetries, numbering: &Numbering, watch: &Watch) -> Result<Action> {
        let heights = symmetries.heights(&numbering.points, watch)?;
        let heights = Points::collect(heights.first().map_or(1, Point::len), heights)?;
        Ok(Action { symmetries, heights: PointSet::of(&heights)? })
    }

    /// The heights of the points with these labels.
    pub fn heights(&self, labels: &[u16]) -> Vec<Point> {
        labels.iter().map(|&x| Point::from_slice(&self.heights[x.into()])).collect()
    }

    /// The sum of a point's heights, which every symmetry keeps.
    pub fn degree(&self, label: u16) -> i64 {
        degree(&self.heights[label.into()])
    }

    /// The label of a point's image under a symmetry. It is `None` if the image has no label, in
    /// which case no member has either point as a gap.
    pub fn image(&self, label: u16, permutation: &[u16]) -> Option<u16> {
        self.heights.position(&permuted(&self.heights[label.into()], permutation)).map(|x| x as u16)
    }

    /// All labels, sorted lexicographically by their heights. A summand comes before its sums.
    pub fn order(&self) -> Vec<u16> {
        let mut labels: Vec<u16> = (0..self.heights.len() as u16).collect();
        labels.sort_unstable_by_key(|&x| &self.heights[x.into()]);
        labels
    }

    /// The gaps of the chosen member in the orbit of the member with these `gaps`, sorted by their
    /// heights.
    pub fn chosen(&self, gaps: &[u16], watch: &Watch) -> Result<Vec<u16>> {
        let image = self.symmetries.least_image(self.heights(gaps), watch)?;
        let label = |x| self.heights.position(x).expect("the image of a member is one") as u16;
        Ok(image.iter().map(|x| label(x)).collect())
    }
}

/// The tests that pick a problem's members from its solutions under `upToSymmetry`.
pub struct Orbits {
    pub action: Action,
    /// The shards in which a member must lie, each with the greatest degree of a low point for its
    /// split.
    shares: Vec<(Share, i64)>,
}

/// The greatest degree of a low point, for a split into `shards` shards. Whole degrees are taken
/// until there are enough low points, but no degree that would make them too many.
fn low_degree(symmetries: &Symmetries, cone: &Cone, shards: usize, watch: &Watch) -> Result<i64> {
    let mut basis = symmetries.heights(cone.hilbert_basis(watch)?, watch)?;
    basis.sort_by_key(|h| degree(h));
    basis.truncate(MOST_LOW_POINTS + 1);
    let mut waiting: BinaryHeap<_> =
        basis.iter().map(|h| Reverse((degree(h), h.clone()))).collect();
    let mut found: Vec<(i64, Point)> = Vec::new();
    while let Some(Reverse(next)) = waiting.pop().filter(|_| found.len() <= MOST_LOW_POINTS) {
        if found.last() != Some(&next) {
            waiting.extend(basis.iter().map(|h| Reverse((next.0 + degree(h), add(&next.1, h)))));
            found.push(next);
        }
    }
    let enough = FEWEST_LOW_POINTS + shards.ilog2() as usize;
    Ok(found[enough - 1].0.min(found[MOST_LOW_POINTS].0 - 1))
}

impl Orbits {
    pub fn new(action: Action, cone: &Cone, shares: &[Share], watch: &Watch) -> Result<Orbits> {
        let with_degree = |&share: &Share| {
            Ok((share, low_degree(&action.symmetries, cone, share.shard.count, watch)?))
        };
        Ok(Orbits { shares: shares.iter().map(with_degree).collect::<Result<_>>()?, action })
    }

    /// The gaps up to this degree decide whether a member is in the shards; 0 without shards.
    pub fn low_degree(&self) -> i64 {
        self.shares.iter().map(|share| share.1).max().unwrap_or(0)
    }

    /// Whether all orbits are wanted, and not only those of a shard.
    pub fn is_whole(&self) -> bool {
        self.shares.is_empty()
    }

    /// The number of the shard that has the member, in the split of the last share. It is `None` if
    /// the member fails an earlier share, or if there is no share.
    pub fn shard_of(&self, gaps: &[u16], watch: &Watch) -> Result<Option<usize>> {
        let mut index = None;
        for (position, (share, low_degree)) in self.shares.iter().enumerate() {
            let mut low = self.action.heights(gaps);
            low.retain(|x| degree(x) <= *low_degree);
            let image = self.action.symmetries.least_image(low, watch)?;
            index = Some(share.index_of(image.into_iter().flatten()));
            if position + 1 < self.shares.len() && index != Some(share.shard.index) {
                return Ok(None);
            }
        }
        Ok(index)
    }

    /// Whether the member meets all the shares.
    pub fn is_in_shards(&self, gaps: &[u16], watch: &Watch) -> Result<bool> {
        Ok(self.shard_of(gaps, watch)? == self.shares.last().map(|last| last.0.shard.index))
    }

    /// Whether these gaps can be the first ones of a chosen member, in the order of
    /// [`Action::order`].
    pub fn can_begin(&self, gaps: &[u16], watch: &Watch) -> Result<bool> {
        self.action.symmetries.is_least(self.action.heights(gaps), watch)
    }

    /// Whether a solution of the clauses is a member.
    pub fn admits(&self, gaps: &[u16], watch: &Watch) -> Result<bool> {
        Ok(self.can_begin(gaps, watch)? && self.is_in_shards(gaps, watch)?)
    }
}
