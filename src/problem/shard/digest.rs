//! The shards of a collection with a bound on a Wilf or Eliahou number. A member's shard is a
//! digest of a short *key* that is read off the member, so it is the same on every machine,
//! whatever the search prunes.
//!
//! This split is frozen, and so is the hash of a [`Share`], which the other splits by digest use
//! too. Stored files depend on both. The sample in tst/data pins them, and doc/cluster.md defines
//! them.

use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::algebra::cone::Cone;
use crate::clauses::case::numbering::Numbering;
use crate::family::request::{Request, Shard, ShardKind};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// The name by which shard files record this split.
pub const METHOD: &str = "digest-1";
/// In rank 1 the key is the multiplicity, and the conductor divided by this number. Neighbouring
/// conductors go together because the search takes them together.
const CONDUCTORS: usize = 4;
/// In higher rank the key is the gaps up to the first that has at least this many gaps, and
/// [`ELEMENTS_BEFORE`] elements, before it. If there is no such gap, the key is all the gaps.
const GAPS_BEFORE: usize = 9;
/// The gap that ends a key has at least this many non-zero elements before it.
const ELEMENTS_BEFORE: usize = 3;

/// The condition of lying in one shard of a split by digest.
#[derive(Clone, Copy)]
pub struct Share {
    pub shard: Shard,
    /// How many shares the request had before this one. It seeds the hash, so that a shard of a
    /// shard is split independently of the first.
    seed: u64,
}

impl Share {
    /// The shares that the members of `request` must meet in the splits of this `kind`, including
    /// those of the requests that it is intersected with.
    pub fn all_of(request: &Request, kind: ShardKind) -> Vec<Share> {
        let of_meets = request.meets.iter().flat_map(|other| Share::all_of(other, kind));
        let mut shares: Vec<Share> = of_meets.collect();
        if request.shard_kind() == kind {
            let own = request.shards.iter().zip(shares.len() as u64..);
            shares.extend(own.map(|(&shard, seed)| Share { shard, seed }));
        }
        shares
    }

    /// The number, from 1, of the shard that has the members with this key.
    pub fn index_of(&self, key: impl IntoIterator<Item = i64>) -> usize {
        let bytes: Vec<u8> = key.into_iter().flat_map(i64::to_le_bytes).collect();
        (xxh3_64_with_seed(&bytes, self.seed) % self.shard.count as u64) as usize + 1
    }
}

/// The test of whether a member of a bounded problem meets all of that problem's shares.
pub struct Sharing<'a> {
    cone: &'a Cone,
    numbering: &'a Numbering,
    shares: &'a [Share],
    /// For each of the least points without a label, the number of labels before it. Those points
    /// are elements, and count towards the end of a key.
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

    /// Whether there is no share, so that every member passes.
    #[inline(always)]
    pub fn is_whole(&self) -> bool {
        self.shares.is_empty()
    }

    fn has_key(&self, key: impl IntoIterator<Item = i64> + Clone) -> bool {
        self.shares.iter().all(|share| share.index_of(key.clone()) == share.shard.index)
    }

    /// In rank 1, whether the members with this multiplicity and conductor meet all the shares.
    pub fn has_numerical(&self, multiplicity: usize, conductor: usize) -> bool {
        self.is_whole() || self.has_key([multiplicity, conductor / CONDUCTORS].map(|n| n as i64))
    }

    /// In higher rank, whether the gap with the label `gap` is the last in its member's key, given
    /// that `earlier` gaps come before it and none of those is the last.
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
