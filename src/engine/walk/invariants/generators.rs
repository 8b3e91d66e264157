//! Keeps track of the minimal generators as a walk adds gaps.
//!
//! Each point has a *count*: the number of its splittings in which neither summand is a gap. In a
//! semigroup the count is 0 exactly for the gaps and the minimal generators. A new gap a lowers by 1
//! the count of each a + y, where y is not a gap yet, and [`Translations::sums`] gives those points.
//!
//! The counts are bit-sliced. For each word of a set there are a few *planes*, and plane i holds
//! bit i of the counts of its 64 points, so that one pass with a borrow lowers them all.

use smallvec::SmallVec;

use super::gap_stack::GapStack;
use super::translations::{splitting_bits, Translations};
use crate::clauses::case::numbering::Numbering;
use crate::runtime::isa::Isa;

/// The length of a frame. It has, in this order: the set of the gaps; the set of the points whose
/// count is 1; the planes of each word of a set in turn; and how many points have the count 0.
const fn frame_size(words: usize, planes: usize) -> usize {
    (2 + planes) * words + 1
}

/// The frame for no gaps, in which each point has all its splittings.
#[derive(Default)]
pub struct FirstCounts(Vec<u64>);

impl FirstCounts {
    pub fn new(numbering: &Numbering, translations: &Translations) -> FirstCounts {
        let (words, planes) = (translations.words, translations.splitting_bits);
        let size = frame_size(words, planes);
        let mut frame = vec![0; size];
        for x in 0..numbering.len() {
            let count = numbering.splittings(x).len() as u64;
            frame[words + x / 64] |= u64::from(count == 1) << (x % 64);
            for plane in 0..planes {
                frame[2 * words + x / 64 * planes + plane] |= (count >> plane & 1) << (x % 64);
            }
            frame[size - 1] += u64::from(count == 0);
        }
        FirstCounts(frame)
    }
}

/// The counts for each depth of one [`GapStack`], which every question must be given.
pub struct GeneratorFrames<'a, const W: usize> {
    translations: &'a Translations,
    /// One frame for each depth, laid out as [`frame_size`] says.
    frames: Vec<u64>,
    /// The frames up to this depth agree with the stack.
    valid: usize,
}

impl<'a, const W: usize> GeneratorFrames<'a, W> {
    pub fn new(translations: &'a Translations, first: &FirstCounts, most_genus: usize) -> Self {
        GeneratorFrames { translations, frames: first.0.repeat(most_genus + 1), valid: 0 }
    }

    /// Must be called when the stack changes above its first `depth` gaps.
    #[inline(always)]
    pub fn forget_after(&mut self, depth: usize) {
        self.valid = self.valid.min(depth);
    }

    /// The words in a set, the planes of a word, and the words in a frame.
    #[inline(always)]
    fn shape(&self) -> (usize, usize, usize) {
        let words = self.translations.width::<W>();
        let planes = if W == 0 { self.translations.splitting_bits } else { splitting_bits(W) };
        (words, planes, frame_size(words, planes))
    }

    #[inline(always)]
    fn frame(&self, depth: usize) -> &[u64] {
        let size = self.shape().2;
        &self.frames[depth.wrapping_mul(size)..][..size]
    }

    /// Makes the frames up to this depth agree with the stack. Nothing here can overflow, and the
    /// wrapping operations only save the checks.
    #[inline(always)]
    fn update<I: Isa>(&mut self, isa: I, gaps: &GapStack, depth: usize) {
        let (words, planes, size) = self.shape();
        while self.valid < depth {
            let label = gaps.label(self.valid);
            let (old, new) =
                self.frames[self.valid.wrapping_mul(size)..][..2 * size].split_at_mut(size);
            // Only a grandchild needs the planes of a frame, and the last two depths have none.
            let keeps_planes = self.valid + 2 < gaps.capacity();
            new[..2 * words].copy_from_slice(&old[..2 * words]);
            if keeps_planes {
                new[2 * words..].copy_from_slice(&old[2 * words..]);
            }
            let mut zeros = old[size - 1];
            self.translations.sums::<I, W>(
                isa,
                label,
                old,
                #[inline(always)]
                |word, sums| {
                    let start = 2 * words + word * planes;
                    let counts = &old[start..][..planes];
                    let twos = counts[2..]
                        .iter()
                        .fold(counts[1] & !counts[0], |twos, plane| twos & !plane);
                    zeros = zeros.wrapping_add((sums & old[words + word]).count_ones().into());
                    new[words + word] = new[words + word] & !sums | twos & sums;
                    if keeps_planes {
                        new[start..][..planes].iter_mut().fold(sums, |borrow, plane| {
                            *plane ^= borrow;
                            borrow & *plane
                        });
                    }
                },
            );
            new[size - 1] = zeros;
            let bit = self.translations.bit_of(label);
            new[bit / 64] |= 1 << (bit % 64);
            self.valid += 1;
        }
    }

    /// The embedding dimension of the member whose gaps are the first `genus` on the stack. Most
    /// members are leaves of the walk and need no frame of their own, so this makes none.
    #[inline(always)]
    pub fn count<I: Isa>(&mut self, isa: I, gaps: &GapStack, genus: usize) -> usize {
        if self.valid >= genus {
            return self.frame(genus)[self.shape().2 - 1] as usize - genus;
        }
        let (mut found, last) = (0, std::iter::once(gaps.label(genus - 1)));
        self.count_for_children(isa, gaps, genus - 1, last, |_, count| found = count);
        found
    }

    /// Gives each of `labels` to `found`, with the embedding dimension of the member whose gaps are
    /// that point and the first `depth` on the stack.
    #[inline(always)]
    pub fn count_for_children<I: Isa>(
        &mut self,
        isa: I,
        gaps: &GapStack,
        depth: usize,
        labels: impl Iterator<Item = u16>,
        mut found: impl FnMut(u16, usize),
    ) {
        self.update(isa, gaps, depth);
        let ((words, _, size), frame) = (self.shape(), self.frame(depth));
        // This wraps below 0 if the gaps came out of order, and the new zeros bring it back.
        let old_generators = frame[size - 1].wrapping_sub(depth as u64 + 1);
        // These copies can stay in registers, whatever `found` writes.
        let mut copies = [[0; W]; 2];
        copies.as_flattened_mut().copy_from_slice(&frame[..2 * W]);
        let (gaps, ones) =
            if W == 0 { (frame, &frame[words..]) } else { (&copies[0][..], &copies[1][..]) };
        for label in labels {
            let mut generators = old_generators;
            self.translations.sums::<I, W>(
                isa,
                label,
                gaps,
                #[inline(always)]
                |word, sums| {
                    generators = generators.wrapping_add((sums & ones[word]).count_ones().into())
                },
            );
            found(label, generators as usize);
        }
    }

    /// How many minimal generators come after all the gaps, which are the first `genus` on the stack.
    #[inline(always)]
    pub fn count_late<I: Isa>(&mut self, isa: I, gaps: &GapStack, genus: usize) -> usize {
        // The last two frames may lack their planes, so the zeros start from an earlier one.
        let (base, (words, planes, _)) = (genus.saturating_sub(2), self.shape());
        self.update(isa, gaps, genus.saturating_sub(1));
        let mut zeros = SmallVec::<[u64; 8]>::from_elem(0, words);
        let zeros = &mut zeros[..words];
        for (zeros, counts) in
            zeros.iter_mut().zip(self.frame(base)[2 * words..].chunks_exact(planes))
        {
            *zeros = !counts.iter().fold(0, |any, plane| any | plane);
        }
        for depth in base..genus {
            let frame = self.frame(depth);
            self.translations.sums::<I, W>(
                isa,
                gaps.label(depth),
                frame,
                #[inline(always)]
                |word, sums| zeros[word] |= sums & frame[words + word],
            );
        }
        let zeros_before = |end: usize| {
            let whole: u32 = zeros[..end / 64].iter().map(|word| word.count_ones()).sum();
            (whole + (zeros[end / 64] & !(!0 << (end % 64))).count_ones()) as usize
        };
        let first = gaps.greatest(genus).map_or(0, |x| self.translations.bit_of(x as u16) + 1);
        zeros_before(self.translations.points) - zeros_before(first)
    }

    /// The bit of the least point that is not among the first `genus` gaps on the stack.
    #[inline(always)]
    pub fn least_element<I: Isa>(&mut self, isa: I, gaps: &GapStack, genus: usize) -> usize {
        self.update(isa, gaps, genus);
        let gaps = self.frame(genus);
        let word = gaps.iter().take_while(|&&word| word == !0).count();
        64 * word + gaps[word].trailing_ones() as usize
    }
}
