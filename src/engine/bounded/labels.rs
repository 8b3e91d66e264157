//! A set of labels with one bit for each, whose size is chosen at run time.

use crate::runtime::isa::Bits;

/// A set of labels. Its room is fixed when it is made, and no label beyond that may be put in or
/// asked for.
#[derive(Clone, Default)]
pub struct LabelSet(Vec<u64>);

impl LabelSet {
    /// An empty set with room for the labels below `labels`.
    pub fn new(labels: usize) -> LabelSet {
        LabelSet(vec![0; labels.div_ceil(64)])
    }

    #[inline(always)]
    pub fn words(&self) -> &[u64] {
        &self.0
    }

    /// Makes this set equal to `source`, in the memory that it already has.
    #[inline(always)]
    pub fn copy(&mut self, source: &LabelSet) {
        self.0.clone_from(&source.0);
    }

    #[inline(always)]
    pub fn contains(&self, x: usize) -> bool {
        self.0[x / 64] >> (x % 64) & 1 != 0
    }

    #[inline(always)]
    pub fn insert(&mut self, x: usize) {
        self.insert_if(x, true);
    }

    /// Inserts `x` if `condition` holds, without a jump that the processor could mispredict.
    #[inline(always)]
    pub fn insert_if(&mut self, x: usize, condition: bool) {
        self.0[x / 64] |= u64::from(condition) << (x % 64);
    }

    #[inline(always)]
    pub fn remove(&mut self, x: usize) {
        self.0[x / 64] &= !(1 << (x % 64));
    }

    #[inline(always)]
    pub fn toggle(&mut self, x: usize) {
        self.0[x / 64] ^= 1 << (x % 64);
    }

    #[inline(always)]
    pub fn add_all(&mut self, other: &LabelSet) {
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word |= other);
    }

    #[inline(always)]
    pub fn remove_all(&mut self, other: &LabelSet) {
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word &= !other);
    }

    pub fn len(&self) -> usize {
        self.count_before(usize::MAX)
    }

    /// How many labels of the set are less than `x`, which may be any number.
    #[inline(always)]
    pub fn count_before(&self, x: usize) -> usize {
        let whole: u32 = self.0.iter().take(x / 64).map(|word| word.count_ones()).sum();
        let rest = self.0.get(x / 64).map_or(0, |word| word & !(u64::MAX << (x % 64)));
        (whole + rest.count_ones()) as usize
    }

    /// How many labels of the set are not in `other`.
    #[inline(always)]
    pub fn count_outside(&self, other: &LabelSet) -> usize {
        self.0.iter().zip(&other.0).map(|(word, other)| (word & !other).count_ones() as usize).sum()
    }

    #[inline(always)]
    pub fn first(&self) -> Option<usize> {
        let index = self.0.iter().position(|&word| word != 0)?;
        Some(64 * index + self.0[index].trailing_zeros() as usize)
    }

    #[inline(always)]
    pub fn last(&self) -> Option<usize> {
        let index = self.0.iter().rposition(|&word| word != 0)?;
        Some(64 * index + self.0[index].ilog2() as usize)
    }

    /// The least label of the set that is not in `other`.
    #[inline(always)]
    pub fn first_outside(&self, other: &LabelSet) -> Option<usize> {
        let index = self.0.iter().zip(&other.0).position(|(word, other)| word & !other != 0)?;
        Some(64 * index + (self.0[index] & !other.0[index]).trailing_zeros() as usize)
    }

    /// The labels of the set, ascending.
    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        let words = self.0.iter().enumerate();
        words.flat_map(|(index, &word)| Bits(word).map(move |bit| 64 * index + bit))
    }

    pub fn to_vec(&self) -> Vec<u16> {
        self.iter().map(|x| x as u16).collect()
    }
}
