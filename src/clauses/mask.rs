//! A set of the points of a part, in a number of words that is known at compile time.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use crate::runtime::isa::Isa;

/// A set of positions below 64·W, with one bit for each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mask<const W: usize>(pub [u64; W]);

/// Views flat words as one row of W words per point.
#[inline(always)]
pub fn rows<const W: usize>(words: &[u64]) -> &[[u64; W]] {
    bytemuck::cast_slice(words)
}

/// Views flat words as one row of W words per point, so that the rows can be changed.
#[inline(always)]
pub fn rows_mut<const W: usize>(words: &mut [u64]) -> &mut [[u64; W]] {
    bytemuck::cast_slice_mut(words)
}

/// The index of the word that holds `point`. The remainder changes no valid index, but lets the
/// compiler drop the bounds check, and the whole computation where there is one word.
#[inline(always)]
const fn word_of<const W: usize>(point: usize) -> usize {
    point / 64 % W
}

#[inline(always)]
pub fn insert<const W: usize>(row: &mut [u64; W], point: usize) {
    row[word_of::<W>(point)] |= 1 << (point % 64);
}

#[inline(always)]
pub fn has<const W: usize>(row: &[u64; W], point: usize) -> bool {
    row[word_of::<W>(point)] >> (point % 64) & 1 != 0
}

impl<const W: usize> Mask<W> {
    pub const EMPTY: Self = Mask([0; W]);

    /// The points less than `end`.
    #[inline(always)]
    pub fn below(end: usize) -> Self {
        let mut mask = Self::EMPTY;
        for (i, word) in mask.0.iter_mut().enumerate() {
            let bits = end.saturating_sub(64 * i);
            *word = if bits >= 64 { !0 } else { !(!0 << bits) };
        }
        mask
    }

    #[inline(always)]
    pub fn of(points: &[u16]) -> Self {
        let mut mask = Self::EMPTY;
        points.iter().for_each(|&point| mask.insert(point.into()));
        mask
    }

    #[inline(always)]
    pub fn insert(&mut self, point: usize) {
        insert(&mut self.0, point);
    }

    #[inline(always)]
    pub fn has(&self, point: usize) -> bool {
        has(&self.0, point)
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    /// Whether the two sets have a point in common.
    #[inline(always)]
    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.iter().fold(0, |sum, word| sum.wrapping_add(word.count_ones() as usize))
    }

    /// How many points of the set are less than `end`, which must be below 64·W.
    #[inline(always)]
    pub fn len_below(&self, end: usize) -> usize {
        let word = word_of::<W>(end);
        let last = (self.0[word] & !(!0 << (end % 64))).count_ones();
        self.0[..word].iter().fold(last, |sum, word| sum.wrapping_add(word.count_ones())) as usize
    }

    /// The set as one byte for each point, which is 1 for those in the set and 0 for the others.
    #[inline(always)]
    pub fn to_bytes(self) -> [[u8; 64]; W] {
        const ONES: u64 = 0x0101_0101_0101_0101;
        // Each of eight copies keeps its own bit, which the sum carries to the top of its byte.
        let spread = |bits: u8| {
            let kept = u64::from(bits).wrapping_mul(ONES) & 0x8040_2010_0804_0201;
            (kept.wrapping_add(0x7F * ONES) >> 7 & ONES).to_le_bytes()
        };
        let mut bytes = [[0; 64]; W];
        for (word, bytes) in self.0.iter().zip(&mut bytes) {
            for (bits, eight) in word.to_le_bytes().into_iter().zip(bytes.chunks_exact_mut(8)) {
                eight.copy_from_slice(&spread(bits));
            }
        }
        bytes
    }

    /// The least point of the set.
    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        self.into_iter().next()
    }

    /// Writes the points of the set that lie in `within` to `row`, which must be zero. Each gets as
    /// its new position the number of points of `within` before it.
    #[inline(always)]
    pub fn renumber_into<I: Isa>(&self, isa: I, within: &Self, row: &mut [u64]) {
        let mut filled = 0usize;
        for (&word, &mask) in self.0.iter().zip(&within.0) {
            if W <= 4 && row.len() == 1 {
                row[0] |= isa.extract(word, mask).wrapping_shl(filled as u32);
            } else if word & mask != 0 {
                let packed = u128::from(isa.extract(word, mask)) << (filled % 64);
                row[filled / 64] |= packed as u64;
                if packed >> 64 != 0 {
                    row[filled / 64 + 1] |= (packed >> 64) as u64;
                }
            }
            filled = filled.wrapping_add(mask.count_ones() as usize);
        }
    }
}

/// Implements an operation on sets by applying it to each pair of words.
macro_rules! wordwise {
    ($trait:ident, $method:ident, |$a:ident, $b:ident| $word:expr) => {
        impl<const W: usize> $trait for Mask<W> {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for (word, $b) in self.0.iter_mut().zip(other.0) {
                    let $a = *word;
                    *word = $word;
                }
                self
            }
        }
    };
}
wordwise!(BitAnd, bitand, |a, b| a & b);
wordwise!(BitOr, bitor, |a, b| a | b);
wordwise!(Sub, sub, |a, b| a & !b);

impl<const W: usize> BitOrAssign for Mask<W> {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

/// An iterator over the points of a [`Mask`], ascending.
pub struct PointsOfMask<const W: usize> {
    words: [u64; W],
    index: usize,
    /// The bits of the word at `index` that are still to come.
    current: u64,
}

impl<const W: usize> IntoIterator for Mask<W> {
    type Item = usize;
    type IntoIter = PointsOfMask<W>;

    #[inline(always)]
    fn into_iter(self) -> PointsOfMask<W> {
        PointsOfMask { words: self.0, index: 0, current: self.0[0] }
    }
}

impl<const W: usize> Iterator for PointsOfMask<W> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.current == 0 {
            if W == 1 || self.index + 1 >= W {
                return None;
            }
            self.index += 1;
            self.current = self.words[self.index];
        }
        let bit = self.current.trailing_zeros() as usize;
        self.current &= self.current - 1;
        Some((self.index % W * 64) | bit)
    }
}
