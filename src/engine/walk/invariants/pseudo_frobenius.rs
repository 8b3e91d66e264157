//! Keeps track of the pseudo-Frobenius elements as a walk adds gaps.
//!
//! Say that a gap x *covers* a point y if x − y is a non-zero element. The pseudo-Frobenius elements
//! are the gaps that nothing covers, and their number is the type. The points that x covers are the
//! images of the elements under the reflection s ↦ x − s, which [`Reflections`] finds on bit sets.
//!
//! Mostly a new gap comes after all the others. Then it is pseudo-Frobenius, it rules out those that
//! it covers, and nothing else changes. That takes a few instructions.
//!
//! A condition such as a fixed Frobenius element puts a large gap first, however. A new gap z that
//! comes before another gap x also stops x from covering x − z, which may become pseudo-Frobenius
//! again. To see that, each point has a *count* of the gaps that cover it. The counts are bit-sliced,
//! as those of the generators are, and are brought up to date only when such a gap comes.

use super::gap_stack::GapStack;
use super::translations::{Stretch, Translations};
use crate::clauses::case::numbering::Numbering;
use crate::runtime::error::Result;
use crate::runtime::isa::Isa;
use crate::runtime::watch::Watch;

/// The bit of a point in a *mirrored* set, which has the bits of each word in reverse order. A
/// reflection reverses the order of the points, so from a mirrored word it keeps the order of bits.
#[inline(always)]
fn mirrored(bit: usize) -> usize {
    bit ^ 63
}

/// The summands of one point that lie in one word of a set.
#[derive(Clone, Copy, Default)]
struct WordOfSummands {
    set: u64,
    mirrored_set: u64,
    /// How many summands lie in earlier words.
    earlier: u32,
    /// How many summands lie in later words.
    later: u32,
}

/// The map s ↦ x − s on the summands of x, for each possible gap x. It takes the k-th greatest
/// summand to the k-th least. At most one of the two forms of the table is filled.
#[derive(Default)]
pub struct Reflections {
    /// By label and then by word. This form is for a fixed width and at most 64 summands of each
    /// point, so that they can all be packed into one word on their way.
    packed: Vec<WordOfSummands>,
    /// By label, the stretches of the map, from a mirrored set to a plain one.
    stretches: Vec<Vec<Stretch>>,
}

impl Reflections {
    pub fn new(numbering: &Numbering, translations: &Translations, watch: &Watch) -> Result<Self> {
        let all =
            (0..translations.labels()).map(|x| numbering.summands(translations.bit_of(x as u16)));
        let can_pack = translations.fixed_words > 0 && all.clone().all(|list| list.len() <= 64);
        let mut table = Reflections::default();
        for summands in all {
            watch.tick(8 + summands.len())?;
            let ascending = summands.iter().map(|&y| usize::from(y));
            if can_pack {
                table.packed.extend((0..translations.words).map(|word| {
                    let mut own = WordOfSummands::default();
                    for y in ascending.clone() {
                        own.set |= u64::from(y / 64 == word) << (y % 64);
                        own.earlier += u32::from(y / 64 < word);
                        own.later += u32::from(y / 64 > word);
                    }
                    WordOfSummands { mirrored_set: own.set.reverse_bits(), ..own }
                }));
            } else {
                let mut map = Vec::new();
                for (s, y) in ascending.clone().rev().zip(ascending) {
                    Stretch::extend(&mut map, mirrored(s), y);
                }
                table.stretches.push(map);
            }
        }
        Ok(table)
    }

    /// Finds the points that the gap with this label covers, given the mirrored set of the gaps.
    /// Each call of `take` has the index of a word and some of those in it, and none comes twice.
    #[inline(always)]
    fn covered<I: Isa, const W: usize>(
        &self,
        isa: I,
        label: u16,
        mirrored_gaps: &[u64],
        mut take: impl FnMut(usize, u64),
    ) {
        if W == 0 || self.packed.is_empty() {
            for s in &self.stretches[usize::from(label)] {
                take(
                    s.to_word,
                    isa.deposit(isa.extract(!mirrored_gaps[s.from_word], s.from), s.to),
                );
            }
            return;
        }
        let (summands, mirrored_gaps) =
            (&self.packed[usize::from(label) * W..][..W], &mirrored_gaps[..W]);
        // Bit k says whether the k-th greatest summand is an element. A shift by 64 occurs only for
        // a word without summands, where its result does not matter.
        let mut elements = 0;
        for (own, gaps) in summands.iter().zip(mirrored_gaps) {
            elements |= isa.extract(!gaps, own.mirrored_set).wrapping_shl(own.later);
        }
        for (word, own) in summands.iter().enumerate() {
            take(word, isa.deposit(elements.wrapping_shr(own.earlier), own.set));
        }
    }
}

/// The pseudo-Frobenius elements for each depth of one [`GapStack`], which every question must be
/// given. Nothing here can overflow, and the wrapping operations only save the checks.
pub struct PseudoFrobeniusFrames<'a, const W: usize> {
    translations: &'a Translations,
    reflections: &'a Reflections,
    /// One frame for each depth: the mirrored set of the gaps, the set of the gaps that nothing
    /// covers, and the number of the latter.
    frames: Vec<u64>,
    /// The frames up to this depth agree with the stack.
    valid: usize,
    /// For each depth: the plain set of the gaps, and then the planes of the counts for each word of
    /// a set in turn. This stays empty as long as the gaps come in ascending order.
    counts: Vec<u64>,
    /// The counts up to this depth agree with the stack. It is at most `valid`.
    counted: usize,
    /// Where the width is not fixed: the planes of a word, and room for two sets.
    planes: usize,
    scratch: Vec<u64>,
}

impl<'a, const W: usize> PseudoFrobeniusFrames<'a, W> {
    pub fn new(
        translations: &'a Translations,
        reflections: &'a Reflections,
        most_genus: usize,
    ) -> Self {
        // The gaps that cover y are y + s for as many different elements s, so a count exceeds
        // neither the number of gaps nor half the number of points.
        let most_count = most_genus.min(translations.points / 2);
        let is_unused = reflections.packed.is_empty() && reflections.stretches.is_empty();
        let depths = if is_unused { 1 } else { most_genus + 1 };
        PseudoFrobeniusFrames {
            translations,
            reflections,
            frames: vec![0; depths * (2 * translations.words + 1)],
            valid: 0,
            counts: Vec::new(),
            counted: 0,
            planes: most_count.max(1).ilog2() as usize + 1,
            scratch: Vec::new(),
        }
    }

    /// Must be called when the stack changes above its first `depth` gaps.
    #[inline(always)]
    pub fn forget_after(&mut self, depth: usize) {
        (self.valid, self.counted) = (self.valid.min(depth), self.counted.min(depth));
    }

    /// The words in a set, and the words in a frame.
    #[inline(always)]
    fn shape(&self) -> (usize, usize) {
        let words = self.translations.width::<W>();
        (words, 2 * words + 1)
    }

    /// The planes of a word. With a fixed width there are fewer than 64 W points, so a count is
    /// less than 32 W.
    #[inline(always)]
    fn planes(&self) -> usize {
        if W == 0 {
            self.planes
        } else {
            (32 * W).ilog2() as usize
        }
    }

    /// The type that the frame at this depth records.
    #[inline(always)]
    fn type_at(&self, depth: usize) -> usize {
        let size = self.shape().1;
        self.frames[depth.wrapping_mul(size).wrapping_add(size - 1)] as usize
    }

    /// Makes the frames up to this depth agree with the stack.
    #[inline(always)]
    fn update<I: Isa>(&mut self, isa: I, gaps: &GapStack, depth: usize) {
        while self.valid < depth {
            let label = gaps.label(self.valid);
            if label >= gaps.end(self.valid) {
                self.add_greatest_gap(isa, self.valid, label);
            } else {
                self.add_any_gap(isa, gaps, self.valid, label);
                self.counted += 1;
            }
            self.valid += 1;
        }
    }

    /// Writes the frame after `depth`, for a gap that comes after all the others.
    #[inline(always)]
    fn add_greatest_gap<I: Isa>(&mut self, isa: I, depth: usize, label: u16) {
        let (words, size) = self.shape();
        let (old, new) = self.frames[depth.wrapping_mul(size)..][..2 * size].split_at_mut(size);
        new.copy_from_slice(old);
        let mut count = old[size - 1].wrapping_add(1);
        self.reflections.covered::<I, W>(
            isa,
            label,
            old,
            #[inline(always)]
            |word, covered| {
                count = count.wrapping_sub((old[words + word] & covered).count_ones().into());
                new[words + word] &= !covered;
            },
        );
        let bit = self.translations.bit_of(label);
        new[bit / 64] |= 1 << (mirrored(bit) % 64);
        new[words + bit / 64] |= 1 << (bit % 64);
        new[size - 1] = count;
    }

    /// Writes the frame and the counts after `depth`, for a gap that need not be on the stack.
    /// Afterwards both count as valid up to `depth` exactly.
    #[inline(always)]
    fn add_any_gap<I: Isa>(&mut self, isa: I, gaps: &GapStack, depth: usize, label: u16) {
        // `run` makes this a call of its own, so that it does not crowd the loops that never need it.
        isa.run(
            #[inline(always)]
            || {
                if self.counts.is_empty() {
                    let words = self.shape().0;
                    self.counts = vec![0; (gaps.capacity() + 1) * (1 + self.planes()) * words];
                    self.scratch = vec![0; 2 * words];
                }
                let mut from = self.counted.min(depth);
                while from <= depth {
                    self.recount(isa, from, if from < depth { gaps.label(from) } else { label });
                    from += 1;
                }
                (self.valid, self.counted) = (depth, depth);
            },
        )
    }

    /// Makes the counts after `depth` from those at it, and the frame after `depth` from the new counts.
    #[inline(always)]
    fn recount<I: Isa>(&mut self, isa: I, depth: usize, label: u16) {
        let ((words, size), planes) = (self.shape(), self.planes());
        let length = (1 + planes) * words;
        let (old, new) = self.frames[depth.wrapping_mul(size)..][..2 * size].split_at_mut(size);
        let (old_counts, new_counts) =
            self.counts[depth.wrapping_mul(length)..][..2 * length].split_at_mut(length);
        let mut fixed_sets = [[0; W]; 2];
        let sets = if W == 0 { &mut self.scratch[..] } else { fixed_sets.as_flattened_mut() };
        sets.fill(0);
        let (gained, lost) = sets.split_at_mut(words);
        self.reflections.covered::<I, W>(
            isa,
            label,
            old,
            #[inline(always)]
            |word, covered| gained[word] |= covered,
        );
        self.translations.add_differences::<I, W>(isa, label, old_counts, lost);
        let (bit, mut count) = (self.translations.bit_of(label), 0u64);
        for word in 0..words {
            let new_gap = u64::from(word == bit / 64) << (bit % 64);
            let gaps = old_counts[word] | new_gap;
            new_counts[word] = gaps;
            new[word] = old[word] | u64::from(word == bit / 64) << (mirrored(bit) % 64);
            // A count that rises carries past its ones, and one that falls borrows past its zeros.
            let (mut changing, mut covered) = (gained[word] ^ lost[word], 0);
            let start = words + word * planes;
            for (new, old) in
                new_counts[start..][..planes].iter_mut().zip(&old_counts[start..][..planes])
            {
                *new = old ^ changing;
                changing &= old ^ lost[word];
                covered |= *new;
            }
            new[words + word] = gaps & !covered;
            count = count.wrapping_add((gaps & !covered).count_ones().into());
        }
        new[size - 1] = count;
    }

    /// The type of the member whose gaps are the first `genus` on the stack.
    #[inline(always)]
    pub fn count<I: Isa>(&mut self, isa: I, gaps: &GapStack, genus: usize) -> usize {
        self.update(isa, gaps, genus);
        self.type_at(genus)
    }

    /// For each of `labels`, gives `found` the type of the member whose gaps are that point and the
    /// first `depth` on the stack. Where the point comes after those, it needs no frame.
    #[inline(always)]
    pub fn count_for_children<I: Isa>(
        &mut self,
        isa: I,
        gaps: &GapStack,
        depth: usize,
        labels: impl Iterator<Item = u16>,
        mut found: impl FnMut(usize),
    ) {
        self.update(isa, gaps, depth);
        let ((words, size), end) = (self.shape(), gaps.end(depth));
        for label in labels {
            if label < end {
                self.add_any_gap(isa, gaps, depth, label);
                found(self.type_at(depth + 1));
                continue;
            }
            let frame = &self.frames[depth.wrapping_mul(size)..][..size];
            let mut count = frame[size - 1].wrapping_add(1);
            self.reflections.covered::<I, W>(
                isa,
                label,
                frame,
                #[inline(always)]
                |word, covered| {
                    count = count.wrapping_sub((frame[words + word] & covered).count_ones().into())
                },
            );
            found(count as usize);
        }
    }
}
