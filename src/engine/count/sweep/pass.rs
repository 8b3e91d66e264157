//! Goes through a list by vectors, reading each one step early.
//!
//! Some processors make a load wait until the places of all earlier stores are known, and the place
//! of an append depends on the last vector. So a step must not write to the vector that follows it.

use crate::engine::count::column::{Words, CAPACITY};
use crate::runtime::isa::Lanes;

/// A list that can be read a vector at a time. It may have several columns.
pub trait Vectors<L: Lanes> {
    type Vector;
    fn vector_at(&mut self, l: L, start: usize) -> Self::Vector;
}

impl<L: Lanes> Vectors<L> for Words<'_> {
    type Vector = L::Words;

    #[inline(always)]
    fn vector_at(&mut self, l: L, start: usize) -> L::Words {
        self.load(l, start)
    }
}

/// One pass over a list, forwards or backwards, which always holds the next vector already.
pub struct Pass<L, V> {
    l: L,
    /// Where the next vector starts. It is taken modulo the capacity, so that the read after the
    /// last step stays in the column.
    start: usize,
    stride: usize,
    steps_left: usize,
    /// The next vector.
    ahead: V,
}

impl<L: Lanes, V> Pass<L, V> {
    #[inline(always)]
    pub fn forwards(l: L, list: &mut impl Vectors<L, Vector = V>, length: usize) -> Self {
        let steps_left = length.div_ceil(L::LANES);
        Pass { l, start: 0, stride: L::LANES, steps_left, ahead: list.vector_at(l, 0) }
    }

    #[inline(always)]
    pub fn backwards(l: L, list: &mut impl Vectors<L, Vector = V>, length: usize) -> Self {
        let steps_left = length.div_ceil(L::LANES);
        let start = steps_left.saturating_sub(1) * L::LANES;
        Pass { l, start, stride: CAPACITY - L::LANES, steps_left, ahead: list.vector_at(l, start) }
    }

    /// Returns the next vector and where it starts, and reads the one after it.
    #[inline(always)]
    pub fn step(&mut self, list: &mut impl Vectors<L, Vector = V>) -> Option<(V, usize)> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let start = self.start;
        self.start = start.wrapping_add(self.stride) % CAPACITY;
        Some((std::mem::replace(&mut self.ahead, list.vector_at(self.l, self.start)), start))
    }
}
