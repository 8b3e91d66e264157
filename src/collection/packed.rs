//! A list of members in about one byte for each gap, so that it is small enough to keep for draws.

use super::sets::Sets;
use crate::algebra::cone::points::PointSet;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// The bit of a byte which says that the number goes on in the next byte.
const GOES_ON: u8 = 0x80;

/// The contents of a [`Sets`]. Each index is stored as its difference from the one before it in
/// its set, seven bits to a byte, with the lowest bits first.
pub struct PackedSets {
    /// The table that the indices refer to.
    pub points: PointSet,
    bytes: Vec<u8>,
    /// Set i has the bytes from `starts[i]` to before `starts[i + 1]`.
    starts: Vec<usize>,
}

impl PackedSets {
    pub fn new(sets: Sets, watch: &Watch) -> Result<PackedSets> {
        let (mut bytes, mut starts) = (Vec::new(), vec![0]);
        starts.try_reserve_exact(sets.ends.len())?;
        for indices in (0..sets.ends.len()).map(|set| sets.get(set)) {
            watch.tick(1 + indices.len())?;
            bytes.try_reserve(5 * indices.len())?;
            let mut previous = 0;
            for &index in indices {
                let mut difference = index.wrapping_sub(previous);
                while difference >= GOES_ON.into() {
                    bytes.push(difference as u8 | GOES_ON);
                    difference >>= 7;
                }
                bytes.push(difference as u8);
                previous = index;
            }
            starts.push(bytes.len());
        }
        bytes.shrink_to_fit();
        Ok(PackedSets { points: sets.points, bytes, starts })
    }

    /// The number of sets.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The indices of the set at this position.
    pub fn get(&self, set: usize) -> Vec<u32> {
        let bytes = &self.bytes[self.starts[set]..self.starts[set + 1]];
        let next = |index: &mut u32, digits: &[u8]| {
            let difference = digits.iter().rfold(0, |x, byte| x << 7 | u32::from(byte & !GOES_ON));
            *index = index.wrapping_add(difference);
            Some(*index)
        };
        bytes.split_inclusive(|byte| byte & GOES_ON == 0).scan(0, next).collect()
    }
}

#[test]
fn packed_sets_are_read_as_they_were_written() {
    let all: [&[u32]; 5] = [&[], &[0, 1, 128, 255, 16_639], &[], &[u32::MAX, 3, 3], &[1 << 21]];
    let mut sets = Sets::new(&crate::algebra::cone::points::Points::new(1)).unwrap();
    all.iter().for_each(|set| sets.push_indices(set).unwrap());
    let packed = PackedSets::new(sets, &Watch::none()).unwrap();
    assert_eq!(Vec::from_iter((0..packed.count()).map(|set| packed.get(set))), all);
}
