//! The shards of a bounded collection. A member's shard is a digest of a few of its invariants, so
//! it is the same on every machine, and whatever the search prunes.
//!
//! Stored files depend on this split: the sample in tst/data pins it. doc/cluster.md defines it.

use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::algebra::cone::Cone;
use crate::clauses::case::numbering::Numbering;
use crate::family::request::{Request, Shard, ShardKind};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

pub const METHOD: &str = "digest-1";
/// In rank 1, this many conductors in a row go together, since the search takes them together.
const CONDUCTORS: usize = 4;
/// Elsewhere the digest is of the gaps up to the first that has this many gaps before it,
const GAPS_BEFORE: usize = 9;
/// and this many non-zero elements.
const ELEMENTS_BEFORE: usize = 3;

/// A shard that is defined by a digest of something about each member, and not by cubes.
#[derive(Clone, Copy)]
pub struct Share {
    pub shard: Shard,
    /// How many shards were taken before this one. Each needs a digest of its own.
    seed: u64,
}

impl Share {
    /// Those in which the members of `request` lie, among the shards of this kind.
    pub fn all_of(request: &Request, kind: ShardKind) -> Vec<Share> {
        let of_meets = request.meets.iter().flat_map(|other| Share::all_of(other, kind));
        let mut shares: Vec<Share> = of_meets.collect();
        if request.shard_kind() == kind {
            let own = request.shards.iter().zip(shares.len() as u64..);
            shares.extend(own.map(|(&shard, seed)| Share { shard, seed }));
        }
        shares
    }

    /// Which of the shards has the members with this key.
    pub fn index_of(&self, key: impl IntoIterator<Item = i64>) -> usize {
        let bytes: Vec<u8> = key.into_iter().flat_map(i64::to_le_bytes).collect();
        (xxh3_64_with_seed(&bytes, self.seed) % self.shard.count as u64) as usize + 1
    }
}

pub struct Sharing<'a> {
    cone: &'a Cone,
    numbering: &'a Numbering,
    shares: &'a [Share],
    /// The least points without a label, each as the number of labels before it.
    unlabelled: Vec<usize>,
}

impl<'a> Sharing<'a> {
    pub fn new(
        cone: &'a Cone,
        numbering: &'a Numbering,
        shares: &'a [Share],
        watch: &Watch,
    ) -> Result<Self> {
        let is_needed = !shares.is_empty() && cone.rank() > 1;
        let count = if is_needed { ELEMENTS_BEFORE } else { 0 };
        let least = numbering.least_without_label(cone, count, watch)?;
        Ok(Sharing {
            cone,
            numbering,
            shares,
            unlabelled: least.into_iter().map(|x| x.0).collect(),
        })
    }

    #[inline(always)]
    pub fn is_whole(&self) -> bool {
        self.shares.is_empty()
    }

    fn has_key(&self, key: impl IntoIterator<Item = i64> + Clone) -> bool {
        self.shares.iter().all(|share| share.index_of(key.clone()) == share.shard.index)
    }

    /// In rank 1.
    pub fn has_numerical(&self, multiplicity: usize, conductor: usize) -> bool {
        self.is_whole() || self.has_key([multiplicity, conductor / CONDUCTORS].map(|n| n as i64))
    }

    /// In higher rank: whether a gap with `earlier` gaps before it is the last in the digest, if
    /// none of those is.
    pub fn ends_key(&self, gap: usize, earlier: usize) -> bool {
        let unlabelled = self.unlabelled.iter().filter(|&&labels| labels <= gap).count();
        earlier >= GAPS_BEFORE && gap - earlier + unlabelled >= ELEMENTS_BEFORE
    }

    /// Whether the member with these gaps is in all the shards.
    pub fn has(&self, gaps: &[u16]) -> bool {
        if self.cone.rank() == 1 {
            let multiplicity = (0..).zip(gaps).take_while(|(x, gap)| x == *gap).count() + 1;
            return self
                .has_numerical(multiplicity, gaps.last().map_or(0, |&x| usize::from(x) + 2));
        }
        let last = (0..gaps.len()).find(|&earlier| self.ends_key(gaps[earlier].into(), earlier));
        let gaps = &gaps[..last.map_or(gaps.len(), |last| last + 1)];
        let points = &self.numbering.points;
        self.has_key(gaps.iter().flat_map(|&x| points[x.into()].iter().copied()))
    }
}
