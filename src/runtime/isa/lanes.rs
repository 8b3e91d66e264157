//! Vectors of 64-bit words, for the passes of a sweep or a frontier.

/// The widest vector. Loads and stores are given this many words, and use the first `LANES`.
pub const MOST_LANES: usize = 8;

pub trait Lanes: Copy {
    const LANES: usize;
    type Words: Copy;
    /// A truth value per lane.
    type Flags: Copy;

    fn spread(self, word: u64) -> Self::Words;
    fn load(self, words: &[u64; MOST_LANES]) -> Self::Words;
    fn store(self, target: &mut [u64; MOST_LANES], words: Self::Words);

    fn and(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn or(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// The bits of `a` that are not in `b`.
    fn without(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// Each sum must fit its lane, unless that lies past the end of a list.
    fn add(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// Modulo the size of a lane.
    fn subtract(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// Both must be below 2³².
    fn multiply(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// Each shift must be below 64.
    fn shift_right(self, words: Self::Words, shifts: Self::Words) -> Self::Words;
    fn shift_left(self, words: Self::Words, shifts: Self::Words) -> Self::Words;
    fn count_ones(self, words: Self::Words) -> Self::Words;

    /// Whether `a` and `b` have no bit in common.
    fn disjoint(self, a: Self::Words, b: Self::Words) -> Self::Flags;
    /// Both must be below 2⁶³.
    fn less(self, a: Self::Words, b: Self::Words) -> Self::Flags;
    fn both(self, a: Self::Flags, b: Self::Flags) -> Self::Flags;
    fn either(self, a: Self::Flags, b: Self::Flags) -> Self::Flags;
    /// `a` and not `b`.
    fn unless(self, a: Self::Flags, b: Self::Flags) -> Self::Flags;
    fn count_flags(self, flags: Self::Flags) -> usize;

    /// Clears the flagged lanes.
    fn clear(self, flags: Self::Flags, words: Self::Words) -> Self::Words;
    /// Brings the flagged lanes to the front; what follows them is arbitrary.
    fn gather(self, flags: Self::Flags, words: Self::Words) -> Self::Words;
}
