//! Vectors of 64-bit words, on which the count's sweeps and frontiers treat several states at once.

/// The number of words in the widest vector. Loads and stores are given this many words, and use
/// the first `LANES`.
pub const MOST_LANES: usize = 8;

/// Operations on a vector of words. Each place in the vector is a lane, and unless a method says
/// otherwise, it works on each lane by itself.
pub trait Lanes: Copy {
    /// The number of words of a list that one vector holds.
    const LANES: usize;
    /// A vector, with a word in each lane.
    type Words: Copy;
    /// A truth value for each lane.
    type Flags: Copy;

    /// The vector that has this word in every lane.
    fn spread(self, word: u64) -> Self::Words;
    fn load(self, words: &[u64; MOST_LANES]) -> Self::Words;
    fn store(self, target: &mut [u64; MOST_LANES], words: Self::Words);

    fn and(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn or(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// The bits of `a` that are not in `b`.
    fn without(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// The sum, which must fit its lane unless that lane lies past the end of a list.
    fn add(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// The difference, which wraps around at the size of a lane.
    fn subtract(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// The product of two numbers that must both be below 2³².
    fn multiply(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// Shifts each word by its own amount, which must be below 64. So does `shift_left`.
    fn shift_right(self, words: Self::Words, shifts: Self::Words) -> Self::Words;
    fn shift_left(self, words: Self::Words, shifts: Self::Words) -> Self::Words;
    fn count_ones(self, words: Self::Words) -> Self::Words;

    /// Whether `a` and `b` have no bit in common.
    fn disjoint(self, a: Self::Words, b: Self::Words) -> Self::Flags;
    /// Whether `a` is less than `b`. Both must be below 2⁶³.
    fn less(self, a: Self::Words, b: Self::Words) -> Self::Flags;
    fn both(self, a: Self::Flags, b: Self::Flags) -> Self::Flags;
    fn either(self, a: Self::Flags, b: Self::Flags) -> Self::Flags;
    /// Whether `a` holds and `b` does not.
    fn unless(self, a: Self::Flags, b: Self::Flags) -> Self::Flags;
    /// The number of words of a list that the flagged lanes hold.
    fn count_flags(self, flags: Self::Flags) -> usize;

    /// Sets the flagged lanes to 0.
    fn clear(self, flags: Self::Flags, words: Self::Words) -> Self::Words;
    /// Brings the flagged lanes to the front, in their order. What follows them is arbitrary.
    fn gather(self, flags: Self::Flags, words: Self::Words) -> Self::Words;
}
