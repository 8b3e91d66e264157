//! Members as they are handed to a caller, and the memory that they may take.

use crate::algebra::cone::points::{PointSet, Points};
use crate::runtime::error::{Error, Result};
use crate::runtime::ledger;
use crate::runtime::watch::Watch;

/// What a caller's copy of a member is taken to cost, beside 8 bytes a gap. It is GAP's cost.
const MEMBER_BYTES: usize = 160;

/// Sets of points that share one table. Each set lists its points in lexicographic order.
pub struct Sets {
    pub points: PointSet,
    pub indices: Vec<u32>,
    /// Where each set ends in `indices`.
    pub ends: Vec<usize>,
}

impl Sets {
    pub fn new(points: &Points) -> Result<Sets> {
        Ok(Sets { points: PointSet::of(points)?, indices: Vec::new(), ends: Vec::new() })
    }

    /// Adds a set, whose points must be sorted.
    pub fn push(&mut self, set: &Points) -> Result<()> {
        let indices: Result<Vec<u32>> =
            set.iter().map(|x| Ok(self.points.insert(x)?.0 as u32)).collect();
        self.push_indices(&indices?)
    }

    /// The positions in `points` of the set at this place.
    pub(super) fn get(&self, set: usize) -> &[u32] {
        &self.indices[set.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[set]]
    }

    /// The same sets by ascending size. Those of one size keep their order.
    pub(super) fn sorted_by_size(&self) -> Result<Sets> {
        let (mut places, mut sorted) = (Vec::new(), Sets::new(&self.points)?);
        places.try_reserve(self.ends.len())?;
        places.extend(0..self.ends.len());
        places.sort_unstable_by_key(|&place| (self.get(place).len(), place));
        places.into_iter().try_for_each(|place| sorted.push_indices(self.get(place)))?;
        Ok(sorted)
    }

    pub(super) fn push_indices(&mut self, indices: &[u32]) -> Result<()> {
        self.indices.try_reserve(indices.len())?;
        self.ends.try_reserve(1)?;
        self.indices.extend_from_slice(indices);
        self.ends.push(self.indices.len());
        Ok(())
    }
}

/// Labelled points in lexicographic order, and the position there of each label.
pub struct Lexicon {
    pub points: Points,
    pub(super) positions: Vec<u32>,
}

impl Lexicon {
    pub fn new(labelled: &PointSet) -> Result<Lexicon> {
        let points = labelled.sorted()?;
        let mut positions = vec![0; points.len()];
        for (label, position) in points.iter().filter_map(|x| labelled.position(x)).zip(0..) {
            positions[label] = position;
        }
        Ok(Lexicon { points, positions })
    }

    fn indices(&self, labels: &[u16]) -> Vec<u32> {
        let mut indices: Vec<u32> =
            labels.iter().map(|&x| self.positions[usize::from(x)]).collect();
        indices.sort_unstable();
        indices
    }

    /// Turns members that are given by their labels into sets of points.
    pub fn sets(&self, members: impl IntoIterator<Item = Vec<u16>>, watch: &Watch) -> Result<Sets> {
        let mut sets = Sets::new(&self.points)?;
        for labels in members {
            watch.tick(4 * labels.len())?;
            sets.push_indices(&self.indices(&labels))?;
        }
        Ok(sets)
    }
}

/// The memory that a result may still take.
#[derive(Clone, Copy)]
pub struct Allowance(pub usize);

impl Allowance {
    /// How many members of this genus it would pay for.
    pub fn members_of_genus(self, genus: usize) -> usize {
        self.0 / (MEMBER_BYTES + 8 * genus)
    }

    /// Pays for this many members with this many gaps in all.
    pub fn spend(&mut self, members: usize, gaps: usize) -> Result<()> {
        let cost = members.saturating_mul(MEMBER_BYTES).saturating_add(gaps.saturating_mul(8));
        self.0 = self.0.checked_sub(cost).ok_or_else(|| {
            let advice = "use Size to count the members, or Iterator to go through them";
            Error::TooLarge(format!("the list is too large for the memory available; {advice}"))
        })?;
        // Draws are first held as a vector each, and those are made in bulk.
        ledger::require_room(members.saturating_mul(64).saturating_add(gaps.saturating_mul(2)))
    }
}
