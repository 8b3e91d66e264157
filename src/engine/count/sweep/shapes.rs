//! Adds up the entries of a sweep by genus. One with i gaps and j open points stands for
//! t^i (1 + t)^j, so they are first tallied by that *shape*.

use crate::runtime::isa::Lanes;

/// A shape is its open points times this, plus its gaps. Any number beyond 64 would do, and this
/// one keeps the rows of the tally from sharing sets in the processor's cache.
const STRIDE: usize = 64 + 8;
/// The size of a tally. It is a power of 2, so that a remainder can stand in for a check of bounds.
const SHAPES: usize = (STRIDE * 65).next_power_of_two();
/// Neighbours in a list tend to have one shape, so they take turns over this many tallies.
const WAYS: usize = 2;
/// This many shapes are read before any is entered, for the reason given in [`pass`](super::pass).
const BLOCK: usize = 8;

/// Returns the shapes of a vector of entries. The two shifts multiply by [`STRIDE`].
#[inline(always)]
pub fn shape<L: Lanes>(l: L, gaps: L::Words, open: L::Words) -> L::Words {
    l.add(l.add(l.shift_left(open, l.spread(6)), l.shift_left(open, l.spread(3))), gaps)
}

/// The number of entries of each shape. All are 0 between calls.
pub struct Shapes(Box<[[u32; SHAPES]; WAYS]>);

impl Default for Shapes {
    fn default() -> Shapes {
        Shapes(bytemuck::zeroed_box())
    }
}

impl Shapes {
    /// Writes the polynomial that these shapes stand for to `counts`, which must be zeros. No shape
    /// may have more gaps than `counts` has room for, and the sums must fit a word.
    #[inline(always)]
    pub fn write_counts(&mut self, shapes: &[u64], counts: &mut [u64]) {
        let mut enter = |way: usize, shape: u64| {
            let tally = &mut self.0[way % WAYS][shape as usize % SHAPES];
            *tally = tally.wrapping_add(1);
        };
        let blocks = shapes.chunks_exact(BLOCK);
        blocks.remainder().iter().for_each(|&shape| enter(0, shape));
        for block in blocks {
            let block: [u64; BLOCK] = std::array::from_fn(|i| block[i]);
            (0..BLOCK).for_each(|i| enter(i, block[i]));
        }
        let most_open = shapes.iter().copied().max().unwrap_or(0) as usize / STRIDE;
        // This is Horner's rule in 1 + t. It also puts the tallies back to 0.
        for open in (0..=most_open).rev() {
            let [first, second] =
                self.0.each_mut().map(|way| &mut way[open * STRIDE..][..counts.len()]);
            let mut previous = 0;
            for ((count, first), second) in counts.iter_mut().zip(first).zip(second) {
                let entries = u64::from(std::mem::take(first).wrapping_add(std::mem::take(second)));
                (*count, previous) = (*count + previous + entries, *count);
            }
        }
    }
}
