//! In a marked part, the label of a point is its weight.

use crate::clauses::Part;

/// A positive weight is paid by a gap, or by a mark whose clauses hold. A negative one is paid,
/// without its sign, in the other event. So no power of z is negative.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Weight(pub u16);

const MARK: u16 = 1 << 15;
const ZERO: i32 = 1 << 14;

impl Weight {
    /// The size must be within `limits::COUNTED_VALUES`.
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

    /// What a gap pays.
    #[inline(always)]
    pub fn on(self) -> usize {
        self.signed().max(0) as usize
    }

    /// What an element pays.
    #[inline(always)]
    pub fn off(self) -> usize {
        self.signed().wrapping_neg().max(0) as usize
    }

    #[inline(always)]
    pub fn size(self) -> usize {
        self.signed().unsigned_abs() as usize
    }
}

/// The sum of what `pay` gives for each label.
#[inline(always)]
pub fn total(labels: &[u16], pay: impl Fn(Weight) -> usize) -> usize {
    labels.iter().fold(0, |sum, &label| sum.wrapping_add(pay(Weight(label))))
}

/// The points that are no marks.
#[inline(always)]
pub fn real_points(part: &Part) -> usize {
    part.points() - part.marks()
}
