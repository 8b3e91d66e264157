//! The invariants of a semigroup in a cone of rank 1, from its gaps as bits.
//!
//! This needs no table of the possible gaps, and its cost grows only with the conductor times the
//! number of small generators. So it also suits members of a very high genus.

use crate::algebra::invariant::Invariant;
use crate::runtime::isa::Bits;

/// A numerical semigroup as a bit set. One value is reused for many semigroups, to keep its
/// buffers.
#[derive(Default)]
pub struct Numerical {
    genus: usize,
    conductor: usize,
    multiplicity: usize,
    /// Bit n is set if n is a gap. The words reach far enough to have a bit for every generator.
    gaps: Vec<u64>,
    /// The minimal generators in ascending order. The list is empty until they are needed.
    generators: Vec<usize>,
    scratch: Vec<u64>,
}

/// Returns the 64 bits from this position on. Those past the end of the words are 0.
#[inline(always)]
fn window(words: &[u64], position: usize) -> u64 {
    let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
    ((word(position / 64 + 1) << 64 | word(position / 64)) >> (position % 64)) as u64
}

impl Numerical {
    /// Moves on to the semigroup whose gaps have these labels, which may come in any order. The
    /// label of a gap is the gap less 1.
    pub fn read(&mut self, labels: &[u16]) {
        self.genus = labels.len();
        self.conductor = labels.iter().copied().max().map_or(0, |last| usize::from(last) + 2);
        self.gaps.clear();
        self.gaps.resize((self.conductor + self.genus + 1) / 64 + 1, 0);
        for gap in labels.iter().map(|&label| usize::from(label) + 1) {
            self.gaps[gap / 64] |= 1 << (gap % 64);
        }
        let runs = (0..).map(|index| window(&self.gaps, 64 * index + 1).trailing_ones() as usize);
        let (index, run) = runs.enumerate().find(|run| run.1 < 64).expect("the gaps end");
        self.multiplicity = 64 * index + run + 1;
        self.generators.clear();
    }

    #[inline(always)]
    pub fn is_gap(&self, x: i64) -> bool {
        self.gaps.get(x as usize / 64).is_some_and(|word| word >> (x & 63) & 1 != 0)
    }

    pub fn gaps(&self) -> impl Iterator<Item = i64> + '_ {
        (0..)
            .zip(&self.gaps)
            .flat_map(|(index, &word)| Bits(word).map(move |bit| 64 * index + bit as i64))
    }

    pub fn generators(&mut self) -> impl Iterator<Item = i64> + '_ {
        self.find_generators();
        self.generators.iter().map(|&a| a as i64)
    }

    pub fn pseudo_frobenius(&mut self) -> impl Iterator<Item = i64> + '_ {
        self.find_generators();
        (0..)
            .zip(self.maximal_gaps())
            .flat_map(|(index, word)| Bits(word).map(move |bit| 64 * index + bit as i64))
    }

    /// Finds the generators by a sieve, unless they are known. The least element that is no sum of
    /// the generators so far is the next one, and all are below the conductor plus the
    /// multiplicity.
    fn find_generators(&mut self) {
        if !self.generators.is_empty() {
            return;
        }
        let end = self.conductor.max(1) + self.multiplicity;
        // These bits mark what cannot be the next generator: the gaps, 0, and the sums so far.
        let others = &mut self.scratch;
        others.clear();
        others.extend(&self.gaps[..end.div_ceil(64)]);
        others[0] |= 1;
        for index in 0..others.len() {
            while let Some(bit) = Bits(!others[index]).next().filter(|bit| 64 * index + bit < end) {
                let a = 64 * index + bit;
                self.generators.push(a);
                others[index] |= 1 << bit;
                // This marks each sum of two elements of which a is the lesser.
                for start in (2 * a..end).step_by(64) {
                    let sums = u128::from(!window(&self.gaps, start - a)) << (start % 64);
                    let words = others[start / 64..].iter_mut();
                    words
                        .zip([sums as u64, (sums >> 64) as u64])
                        .for_each(|(word, new)| *word |= new);
                }
            }
        }
    }

    /// Returns the generators below the conductor, once the generators have been found.
    fn left_generators(&self) -> &[usize] {
        &self.generators[..self.generators.partition_point(|&a| a < self.conductor)]
    }

    /// Returns the pseudo-Frobenius numbers as words of bits, once the generators have been found.
    /// They are the gaps that no generator takes to a gap.
    fn maximal_gaps(&self) -> impl Iterator<Item = u64> + '_ {
        let maximal = move |index: usize| {
            let without = |left: u64, a: &usize| left & !window(&self.gaps, 64 * index + a);
            self.left_generators().iter().fold(self.gaps[index], without)
        };
        (0..self.conductor.div_ceil(64)).map(maximal)
    }

    /// Finds an invariant. One that is a point is returned as the multiple that it is of the cone's
    /// ray.
    pub fn value(&mut self, invariant: Invariant) -> i64 {
        let (c, small) = (self.conductor as i64, (self.conductor - self.genus) as i64);
        let depth = self.conductor.div_ceil(self.multiplicity) as i64;
        let mut generators = || {
            self.find_generators();
            (self.left_generators().len() as i64, self.generators.len() as i64)
        };
        match invariant {
            Invariant::Genus => self.genus as i64,
            Invariant::Frobenius => c - 1,
            Invariant::Multiplicity => self.multiplicity as i64,
            Invariant::Depth => depth,
            Invariant::Conductor => c,
            Invariant::EvenGaps => self.gaps().filter(|x| x % 2 == 0).count() as i64,
            Invariant::Ordinarization => self.gaps().filter(|&x| x > c - small).count() as i64,
            Invariant::Weight => self.gaps().zip(1..).map(|(gap, position)| gap - position).sum(),
            Invariant::Children => {
                let (left, all) = generators();
                all - left
            }
            Invariant::EmbeddingDimension => generators().1,
            Invariant::Wilf | Invariant::GeneralizedWilf => generators().1 * small - c,
            Invariant::Eliahou => {
                let (left, all) = generators();
                left * small + (all - left) * depth - c
            }
            Invariant::Type => {
                generators();
                self.maximal_gaps().map(u64::count_ones).sum::<u32>().into()
            }
        }
    }
}
