//! The minimal generators of a semigroup of N^d from its gaps, 64 points at a time.
//!
//! Let m be the least non-zero element on an axis. A point whose coordinate there passes that of
//! every gap by more than m is a sum, so the generators lie in a box. With the box as a bit set,
//! adding a generator to all the elements is a shift.

use smallvec::{smallvec, SmallVec};

use crate::algebra::cone::points::{degree, zero, Point, PointSet, Points};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// From dimension 2 on, a box may take at most this many bits. Most of a larger one is empty, and
/// the sieve is quicker.
const MOST_BITS: usize = 1 << 15;

/// A set of points of the box, with one bit for each position.
type Words = SmallVec<[u64; 8]>;

/// Where the points of a box lie in a bit set. The position of a point is linear in it.
struct Layout {
    /// How many values each coordinate takes.
    sides: SmallVec<[usize; 4]>,
    /// What one step along each axis adds to a position. The strides leave room for the sum of two
    /// points of the box, so that a sum never carries into the next coordinate.
    strides: SmallVec<[usize; 4]>,
    /// The length of the bit set.
    bits: usize,
}

impl Layout {
    /// The layout of a box that holds all minimal generators, or `None` if that would be too large.
    fn around(gaps: &PointSet) -> Option<Layout> {
        let dimension = gaps.dimension();
        // In N no gap is above twice the genus.
        let most_bits = if dimension == 1 { 4 * gaps.len() + 4 } else { MOST_BITS };
        let mut layout = Layout { sides: SmallVec::new(), strides: SmallVec::new(), bits: 1 };
        for axis in 0..dimension {
            let mut least = zero(dimension);
            least[axis] = 1;
            while gaps.contains(&least) {
                least[axis] += 1;
            }
            let top = gaps.iter().map(|x| x[axis]).max().unwrap_or(0);
            let side = usize::try_from(top + least[axis] + 1).ok()?;
            let stride = if axis == 0 { 1 } else { 2 * layout.bits };
            layout.bits = stride.checked_mul(side).filter(|&bits| bits <= most_bits)?;
            layout.sides.push(side);
            layout.strides.push(stride);
        }
        Some(layout)
    }

    fn position(&self, x: &[i64]) -> usize {
        x.iter().zip(&self.strides).map(|(&c, stride)| c as usize * stride).sum()
    }

    fn point(&self, mut position: usize) -> Point {
        let mut x = zero(self.strides.len());
        for axis in (1..x.len()).rev() {
            x[axis] = (position / self.strides[axis]) as i64;
            position %= self.strides[axis];
        }
        x[0] = position as i64;
        x
    }

    /// The set of all points of the box, without the room between them.
    fn whole_box(&self) -> Words {
        let mut words: Words = smallvec![0; self.bits.div_ceil(64)];
        let side = self.sides[0];
        words[..side / 64].fill(u64::MAX);
        if side % 64 != 0 {
            words[side / 64] = (1 << (side % 64)) - 1;
        }
        for (&side, &stride) in self.sides.iter().zip(&self.strides).skip(1) {
            let layer = Words::from_slice(&words[..stride.div_ceil(64)]);
            (1..side).for_each(|c| add_shifted(&mut words, &layer, c * stride));
        }
        words
    }
}

/// Adds to `target` the bits of `source`, moved up by `shift`, as far as they fit.
fn add_shifted(target: &mut [u64], source: &[u64], shift: usize) {
    let mut below = 0;
    for (word, &next) in target.iter_mut().skip(shift / 64).zip(source.iter().chain(&[0])) {
        *word |= next << (shift % 64) | below >> 1 >> (63 - shift % 64);
        below = next;
    }
}

/// The sums of two of the elements. `take` gets the position of each element that is no such sum.
fn sums_of(
    elements: &[u64],
    watch: &Watch,
    mut take: impl FnMut(usize) -> Result<()>,
) -> Result<Words> {
    let mut sums: Words = smallvec![0; elements.len()];
    for index in 0..elements.len() {
        let mut unseen = elements[index];
        while unseen & !sums[index] != 0 {
            let bit = (unseen & !sums[index]).trailing_zeros() as usize;
            unseen &= !(1 << bit);
            take(64 * index + bit)?;
            // The sums with the elements of earlier words are there already.
            watch.tick(8 + elements.len().saturating_sub(2 * index))?;
            add_shifted(&mut sums[index..], &elements[index..], 64 * index + bit);
        }
    }
    Ok(sums)
}

/// Appends to `found` the minimal generators of the numerical semigroup with these `gaps`, and
/// returns whether the gaps do leave a semigroup.
pub fn add_line_generators(gaps: &[i64], found: &mut Vec<u32>, watch: &Watch) -> Result<bool> {
    if !gaps.iter().all(|x| (1..2 * gaps.len() as i64).contains(x)) {
        return Ok(false);
    }
    // No generator is above twice the genus, plus 1.
    let mut elements: Words = smallvec![u64::MAX; (2 * gaps.len() + 2).div_ceil(64)];
    gaps.iter().chain(&[0]).for_each(|&x| elements[x as usize / 64] &= !(1 << (x % 64)));
    let sums = sums_of(&elements, watch, |x| {
        found.push(x as u32);
        Ok(())
    })?;
    Ok(sums.iter().zip(&elements).all(|(sums, elements)| sums & !elements == 0))
}

/// The minimal generators by ascending degree. The result is `None` if the box is too large or the
/// gaps do not leave a semigroup, and the caller then turns to the sieve.
pub fn generators(gaps: &PointSet, watch: &Watch) -> Result<Option<Points>> {
    let Some(layout) = Layout::around(gaps) else {
        return Ok(None);
    };
    let mut elements = layout.whole_box();
    elements[0] &= !1;
    for position in gaps.iter().map(|x| layout.position(x)) {
        elements[position / 64] &= !(1 << (position % 64));
    }
    let mut found = Points::with_capacity(gaps.dimension(), 32);
    let sums = sums_of(&elements, watch, |position| found.push(&layout.point(position)))?;
    if gaps.iter().map(|x| layout.position(x)).any(|p| sums[p / 64] >> (p % 64) & 1 != 0) {
        return Ok(None);
    }
    if gaps.dimension() > 1 {
        found = found.sorted_by(|x, y| degree(x).cmp(&degree(y)).then_with(|| x.cmp(y)))?;
    }
    Ok(Some(found))
}
