//! Adds a point to a whole set of points, or subtracts it, in a few instructions.
//!
//! A set has one bit for each point of a numbering, in the cone's order. Adding a point keeps that
//! order, so the k-th of the points y for which a + y has a bit goes to the k-th of those sums. One
//! [`Isa::extract`] and one [`Isa::deposit`] therefore move all the bits that go from one word to
//! another. This does in any cone what a shift does in N.

use crate::clauses::case::numbering::Numbering;
use crate::runtime::error::Result;
use crate::runtime::isa::Isa;
use crate::runtime::watch::Watch;

/// The widths, in words, for which the readers are compiled.
const FIXED_WIDTHS: [usize; 2] = [2, 4];

/// With sets of a fixed width, the number of splittings of a point must fit this many bits. Two
/// words are enough for N up to genus 63, where a point has that many splittings. Only other cones
/// need four words at a genus that can be visited, and their points have fewer.
pub const fn splitting_bits(fixed_words: usize) -> usize {
    if fixed_words == 2 {
        6
    } else {
        5
    }
}

/// What an order-keeping map between bits does from one word to one word: it takes the k-th bit of
/// `from` to the k-th bit of `to`.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub from: u64,
    pub to: u64,
    pub from_word: usize,
    pub to_word: usize,
}

impl Stretch {
    /// Makes the map take the bit `from` to the bit `to`. The bits must come in order.
    pub fn extend(map: &mut Vec<Stretch>, from: usize, to: usize) {
        let (from_word, to_word) = (from / 64, to / 64);
        let (from, to) = (1 << (from % 64), 1 << (to % 64));
        match map.last_mut().filter(|s| (s.from_word, s.to_word) == (from_word, to_word)) {
            Some(last) => (last.from, last.to) = (last.from | from, last.to | to),
            None => map.push(Stretch { from, to, from_word, to_word }),
        }
    }
}

/// The map y ↦ a + y on sets of points, for each possible gap a; and the shape of those sets.
pub struct Translations {
    /// One of [`FIXED_WIDTHS`], or 0 if none of them suits.
    pub fixed_words: usize,
    /// The number of points that have a bit.
    pub points: usize,
    /// The words in a set. They have room for at least one bit more than `points`.
    pub words: usize,
    /// The number of splittings of each point fits this many bits.
    pub splitting_bits: usize,
    /// By label, the bit of each possible gap.
    bits: Vec<usize>,
    /// By label, the stretches of the map.
    stretches: Vec<Vec<Stretch>>,
    /// With a fixed width: the `from` and `to` of the same stretches, by label and then by
    /// [`grid_index`], with empty ones in between. A loop over these needs no jump.
    grid: Vec<[u64; 2]>,
}

/// The place of a pair of words in one label's part of the grid. A sum never comes before its
/// summand, so `from_word` is at most `to_word`.
const fn grid_index(from_word: usize, to_word: usize) -> usize {
    to_word * (to_word + 1) / 2 + from_word
}

/// The entries of the grid for one label.
const fn grid_size(words: usize) -> usize {
    grid_index(0, words)
}

impl Translations {
    /// The points of `numbering` get the bits. They must include the `possible_gaps`.
    pub fn new(numbering: &Numbering, possible_gaps: &Numbering, watch: &Watch) -> Result<Self> {
        let points = numbering.len();
        let bits = Vec::from_iter(
            possible_gaps.points.iter().filter_map(|x| numbering.points.position(x)),
        );
        let most_splittings = (0..points).map(|x| numbering.splittings(x).len()).max().unwrap_or(0);
        // The frames of the generators read the second bit of each count, so there are at least two.
        let needed = (points / 64 + 1, most_splittings.max(2).ilog2() as usize + 1);
        let fixed = FIXED_WIDTHS
            .into_iter()
            .find(|&words| needed.0 <= words && needed.1 <= splitting_bits(words));
        let (words, splitting_bits) = fixed.map_or(needed, |words| (words, splitting_bits(words)));
        let mut stretches = vec![Vec::new(); bits.len()];
        for (sum, summands) in (0..points).map(|x| (x, numbering.summands(x))) {
            watch.tick(4 * summands.len())?;
            for (&a, &y) in summands.iter().zip(summands.iter().rev()) {
                if let Ok(label) = bits.binary_search(&a.into()) {
                    Stretch::extend(&mut stretches[label], y.into(), sum);
                }
            }
        }
        let fixed_words = fixed.unwrap_or(0);
        let mut grid = vec![[0; 2]; bits.len() * grid_size(fixed_words)];
        for (label, map) in stretches.iter().enumerate().filter(|_| fixed.is_some()) {
            for s in map {
                grid[label * grid_size(words) + grid_index(s.from_word, s.to_word)] =
                    [s.from, s.to];
            }
        }
        Ok(Translations { fixed_words, points, words, splitting_bits, bits, stretches, grid })
    }

    /// The number of possible gaps.
    pub fn labels(&self) -> usize {
        self.bits.len()
    }

    /// The bit that stands for the possible gap with this label.
    #[inline(always)]
    pub fn bit_of(&self, label: u16) -> usize {
        self.bits[usize::from(label)]
    }

    /// The words in a set, as a constant wherever `W` is not 0.
    #[inline(always)]
    pub fn width<const W: usize>(&self) -> usize {
        if W == 0 {
            self.words
        } else {
            W
        }
    }

    #[inline(always)]
    fn grid_of<const W: usize>(&self, label: u16) -> &[[u64; 2]] {
        let start = usize::from(label) * grid_size(W);
        &self.grid[start..start + grid_size(W)]
    }

    /// Finds the sums of the point with this label and the points outside `gaps`. Each call of
    /// `take` has the index of a word and some of the sums in it, and no sum comes twice.
    #[inline(always)]
    pub fn sums<I: Isa, const W: usize>(
        &self,
        isa: I,
        label: u16,
        gaps: &[u64],
        mut take: impl FnMut(usize, u64),
    ) {
        if W == 0 {
            for s in &self.stretches[usize::from(label)] {
                take(s.to_word, isa.deposit(isa.extract(!gaps[s.from_word], s.from), s.to));
            }
            return;
        }
        let (grid, gaps) = (self.grid_of::<W>(label), &gaps[..W]);
        for to_word in 0..W {
            let mut sums = 0;
            for from_word in 0..to_word + 1 {
                let [from, to] = grid[grid_index(from_word, to_word)];
                sums |= isa.deposit(isa.extract(!gaps[from_word], from), to);
            }
            take(to_word, sums);
        }
    }

    /// Adds to `differences` the points whose sum with the point with this label lies in `gaps`.
    #[inline(always)]
    pub fn add_differences<I: Isa, const W: usize>(
        &self,
        isa: I,
        label: u16,
        gaps: &[u64],
        differences: &mut [u64],
    ) {
        if W == 0 {
            for s in &self.stretches[usize::from(label)] {
                differences[s.from_word] |= isa.deposit(isa.extract(gaps[s.to_word], s.to), s.from);
            }
            return;
        }
        let (grid, gaps) = (self.grid_of::<W>(label), &gaps[..W]);
        for to_word in 0..W {
            for from_word in 0..to_word + 1 {
                let [from, to] = grid[grid_index(from_word, to_word)];
                differences[from_word] |= isa.deposit(isa.extract(gaps[to_word], to), from);
            }
        }
    }
}
