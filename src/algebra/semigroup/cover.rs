//! Finds the fewest of some sets whose union is everything, by branch and bound.

use crate::runtime::error::Result;

/// A set of items, which are numbered from 0, with one bit for each.
pub type Mask = Vec<u64>;

pub fn has(mask: &[u64], item: usize) -> bool {
    mask[item / 64] >> (item % 64) & 1 != 0
}

/// The set of those among the first `items` items that `is_in` accepts.
pub fn mask_of(items: usize, is_in: impl Fn(usize) -> bool) -> Mask {
    let mut mask = vec![0; items.div_ceil(64)];
    (0..items).filter(|&item| is_in(item)).for_each(|item| mask[item / 64] |= 1 << (item % 64));
    mask
}

/// How many items two sets have in common.
fn common(a: &[u64], b: &[u64]) -> usize {
    a.iter().zip(b).map(|(a, b)| (a & b).count_ones() as usize).sum()
}

/// A search for some of `sets` that cover the items `0..items`.
pub struct Cover<'a> {
    pub sets: &'a [Mask],
    pub items: usize,
    /// This is told of the steps that are taken, and stops the search by failing.
    pub spend: &'a dyn Fn(usize) -> Result<()>,
}

impl Cover<'_> {
    /// The positions of as few sets as cover all items, or `None` if that takes more than `most`.
    pub fn least(&self, most: usize) -> Result<Option<Vec<usize>>> {
        let (all, sets) = (mask_of(self.items, |_| true), Vec::from_iter(0..self.sets.len()));
        (1..=most).find_map(|count| self.of(&all, &sets, count).transpose()).transpose()
    }

    /// At most `count` of the sets `allowed` that cover the items `left`. It branches on the item
    /// that the fewest useful sets have.
    fn of(&self, left: &[u64], allowed: &[usize], count: usize) -> Result<Option<Vec<usize>>> {
        (self.spend)(allowed.len() * (1 + left.len()))?;
        let (size, gain) = (common(left, left), |&set: &usize| common(&self.sets[set], left));
        let best = allowed.iter().map(gain).max().unwrap_or(0);
        if best == size {
            return Ok(allowed.iter().find(|set| gain(set) == size).map(|&set| vec![set]));
        } else if best * count < size {
            return Ok(None);
        }
        // The other sets cover at most `best` each, so this one must do the rest.
        let least = size.saturating_sub(best * (count - 1)).max(1);
        let useful = Vec::from_iter(allowed.iter().copied().filter(|set| gain(set) >= least));
        (self.spend)(useful.len() * size)?;
        let takers = |&item: &usize| useful.iter().filter(|&&x| has(&self.sets[x], item)).count();
        let rarest = (0..self.items).filter(|&item| has(left, item)).min_by_key(takers);
        let (mut takers, mut others): (Vec<_>, Vec<_>) =
            useful.iter().partition(|&&set| rarest.is_some_and(|item| has(&self.sets[set], item)));
        takers.sort_by_cached_key(|set| std::cmp::Reverse(gain(set)));
        let mut tried: Vec<Mask> = Vec::new();
        let shared = others.len();
        others.extend(takers.iter().rev());
        for (&set, later) in takers.iter().zip((shared..others.len()).rev()) {
            let rest = Vec::from_iter(left.iter().zip(&self.sets[set]).map(|(a, b)| a & !b));
            (self.spend)(tried.len() * left.len())?;
            // A set that leaves more than one that has failed can do no better.
            if tried.iter().any(|failed| failed.iter().zip(&rest).all(|(a, b)| a & !b == 0)) {
                continue;
            }
            if let Some(sets) = self.of(&rest, &others[..later], count - 1)? {
                return Ok(Some([&sets[..], &[set]].concat()));
            }
            tried.push(rest);
        }
        Ok(None)
    }
}
