//! The lists of words that a sweep or a frontier keeps, which are read and written a vector at a
//! time.

use crate::runtime::isa::{Lanes, MOST_LANES};

/// The most words in a list. A sweep and a frontier both give up before they need more.
pub const CAPACITY: usize = 1 << 15;

/// The memory for one list of words. Its size is fixed, so that a pass needs no check on each
/// position. Only the words that are used take memory.
pub struct Column(Box<[u64; CAPACITY + 2 * MOST_LANES]>);

impl Default for Column {
    fn default() -> Column {
        Column(bytemuck::zeroed_box())
    }
}

/// A view of a [`Column`] from its first word that begins a cache line, for passes by vectors.
pub struct Words<'a>(&'a mut [u64; CAPACITY + MOST_LANES]);

impl Column {
    #[inline(always)]
    pub fn words(&mut self) -> Words<'_> {
        let start = self.0.as_ptr().align_offset(64) % MOST_LANES;
        Words(self.0[start..].first_chunk_mut().expect("there is room"))
    }

    /// Returns the same words as [`Column::words`], for passes that take one at a time.
    #[inline(always)]
    pub fn all(&mut self) -> &mut [u64; CAPACITY] {
        self.words().0.first_chunk_mut().expect("there is room")
    }
}

impl<'a> Words<'a> {
    /// Returns the words of a vector. The remainder changes no position, and spares the check of
    /// bounds.
    #[inline(always)]
    fn window(&mut self, start: usize) -> &mut [u64; MOST_LANES] {
        debug_assert!(start < CAPACITY);
        self.0[start % CAPACITY..].first_chunk_mut().expect("there is room")
    }

    #[inline(always)]
    pub fn load<L: Lanes>(&mut self, l: L, start: usize) -> L::Words {
        l.load(self.window(start))
    }

    #[inline(always)]
    pub fn store<L: Lanes>(&mut self, l: L, start: usize, words: L::Words) {
        l.store(self.window(start), words);
    }

    /// Puts the flagged words at `end`, and moves `end` past them.
    #[inline(always)]
    pub fn append<L: Lanes>(&mut self, l: L, end: &mut usize, flags: L::Flags, words: L::Words) {
        self.store(l, *end, l.gather(flags, words));
        *end = end.wrapping_add(l.count_flags(flags));
    }

    #[inline(always)]
    pub fn first(self, length: usize) -> &'a [u64] {
        &self.0[..length]
    }
}

/// Returns the positions at which the vectors of a list of this length begin.
#[inline(always)]
pub fn starts<L: Lanes>(length: usize) -> impl Iterator<Item = usize> {
    (0..length.div_ceil(L::LANES)).map(|block| block.wrapping_mul(L::LANES))
}
