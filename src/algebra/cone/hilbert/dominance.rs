//! A set of non-negative vectors that finds those coordinatewise at most a given one.

use crate::algebra::cone::points::Points;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// A leaf is split, if it can be, whenever it has gained this many keys.
const LEAF_SIZE: usize = 32;

/// A word with a bit for each positive coordinate of `key`; past 64, coordinates share bits. A key
/// can be at most another only if its bits are among the other's.
fn support(key: &[i64]) -> u64 {
    key.iter().enumerate().fold(0, |bits, (axis, &c)| bits | u64::from(c > 0) << (axis % 64))
}

/// A node of the tree, which stands for the keys in a box.
enum Region {
    /// The keys of the region, each as its support and its number.
    Leaf(Vec<(u64, u32)>),
    /// The keys with at most `most` on `axis` are in region `low`, and the others in region
    /// `low + 1`.
    Split { axis: usize, most: i64, low: usize },
}

/// A set of vectors, the *keys*, in a k-d tree. They are numbered in the order of insertion.
pub struct Dominance {
    keys: Points,
    /// Each region follows the support that all its keys have in common. The root comes first.
    regions: Vec<(u64, Region)>,
    /// The key that answered the last question. Neighbouring questions often have the same answer,
    /// so it is tried first.
    last_found: usize,
    /// The regions that a search has still to look at. It is kept here to save allocations.
    stack: Vec<usize>,
}

impl Dominance {
    pub fn new(width: usize) -> Dominance {
        let regions = vec![(u64::MAX, Region::Leaf(Vec::new()))];
        Dominance { keys: Points::new(width), regions, last_found: 0, stack: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn insert(&mut self, key: &[i64], watch: &Watch) -> Result<()> {
        let entry = (support(key), self.keys.len() as u32);
        self.keys.push(key)?;
        let mut at = 0;
        loop {
            watch.tick(8)?;
            self.regions[at].0 &= entry.0;
            match &mut self.regions[at].1 {
                Region::Split { axis, most, low } => at = *low + usize::from(key[*axis] > *most),
                Region::Leaf(entries) => {
                    entries.push(entry);
                    if entries.len() % LEAF_SIZE == 0 {
                        watch.tick(8 * entries.len() * key.len())?;
                        self.split(at);
                    }
                    return Ok(());
                }
            }
        }
    }

    /// Splits a leaf as evenly as one coordinate can.
    fn split(&mut self, at: usize) {
        let Region::Leaf(entries) = &self.regions[at].1 else { return };
        let value = |entry: &(u64, u32), axis: usize| self.keys[entry.1 as usize][axis];
        let mut best = None;
        for axis in 0..self.keys.dimension() {
            let mut values: Vec<i64> = entries.iter().map(|entry| value(entry, axis)).collect();
            values.sort_unstable();
            for below in (1..values.len()).filter(|&i| values[i - 1] < values[i]) {
                // The spread breaks ties, so that the axes take turns.
                let merit = (below.min(values.len() - below), values[values.len() - 1] - values[0]);
                best = best.max(Some((merit, axis, values[below - 1])));
            }
        }
        let Some((_, axis, most)) = best else { return };
        let (low, high): (Vec<_>, Vec<_>) = entries.iter().partition(|e| value(e, axis) <= most);
        self.regions[at].1 = Region::Split { axis, most, low: self.regions.len() };
        for entries in [low, high] {
            let shared = entries.iter().fold(u64::MAX, |bits, entry: &(u64, u32)| bits & entry.0);
            self.regions.push((shared, Region::Leaf(entries)));
        }
    }

    /// Whether some key is coordinatewise at most `x`, and has a number that `accepts` takes.
    pub fn any_below(
        &mut self,
        x: &[i64],
        watch: &Watch,
        mut accepts: impl FnMut(usize) -> bool,
    ) -> Result<bool> {
        let mut fits =
            |number: usize| self.keys[number].iter().zip(x).all(|(a, b)| a <= b) && accepts(number);
        watch.tick(2 * x.len())?;
        if self.keys.is_empty() || fits(self.last_found) {
            return Ok(!self.keys.is_empty());
        }
        let missing = !support(x);
        self.stack.clear();
        self.stack.push(0);
        while let Some(at) = self.stack.pop() {
            match &self.regions[at] {
                (shared, _) if shared & missing != 0 => {}
                (_, Region::Split { axis, most, low }) => {
                    self.stack.extend((x[*axis] > *most).then_some(low + 1));
                    self.stack.push(*low);
                }
                (_, Region::Leaf(entries)) => {
                    watch.tick(16 + 3 * entries.len())?;
                    let found = entries.iter().find(|e| e.0 & missing == 0 && fits(e.1 as usize));
                    if let Some(&(_, number)) = found {
                        self.last_found = number as usize;
                        return Ok(true);
                    }
                }
            }
        }
        Ok(false)
    }
}
