//! The weights of points. A marked part has no use for the labels of its points, so it keeps their
//! weights in that field, and the reducer carries them along as it renumbers.

use crate::clauses::Part;

/// The signed weight of a point, and whether the point is a mark, packed into a label.
///
/// A positive weight is paid by a gap, or by a mark whose clauses hold. A negative one is paid,
/// without its sign, in the other event. So no power of z is negative.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Weight(pub u16);

/// The bit that is set for a mark.
const MARK: u16 = 1 << 15;
/// The other bits hold the weight plus this, so that they are not negative.
const ZERO: i32 = 1 << 14;

impl Weight {
    /// The absolute value of the weight must be within
    /// [`COUNTED_VALUES`](crate::runtime::limits::COUNTED_VALUES).
    pub fn new(weight: i64, is_mark: bool) -> Weight {
        Weight((weight + i64::from(ZERO)) as u16 | if is_mark { MARK } else { 0 })
    }

    #[inline(always)]
    pub fn is_mark(self) -> bool {
        self.0 & MARK != 0
    }

    #[inline(always)]
    fn signed(self) -> i32 {
        i32::from(self.0 & !MARK).wrapping_sub(ZERO)
    }

    /// Returns what the point pays as a gap, or the mark if it holds.
    #[inline(always)]
    pub fn on(self) -> usize {
        self.signed().max(0) as usize
    }

    /// Returns what the point pays as an element, or the mark if it fails.
    #[inline(always)]
    pub fn off(self) -> usize {
        self.signed().wrapping_neg().max(0) as usize
    }

    /// Returns the absolute value of the weight, which is the most that the point can pay.
    #[inline(always)]
    pub fn size(self) -> usize {
        self.signed().unsigned_abs() as usize
    }
}

/// Returns the sum of what `pay` gives for each of the weights. It is far too small to wrap.
#[inline(always)]
pub fn total(labels: &[u16], pay: impl Fn(Weight) -> usize) -> usize {
    labels.iter().fold(0, |sum, &label| sum.wrapping_add(pay(Weight(label))))
}

/// Returns the number of the points that are no marks. They come first in the part.
#[inline(always)]
pub fn real_points(part: &Part) -> usize {
    part.points() - part.marks()
}
