//! For each depth of the walk, the number of splittings without a gap that each point has left.
//! It is 0 exactly for the gaps and the minimal generators.
//!
//! The counts are bit-sliced. With `W > 0` a set of points has W words and a count has
//! `fixed_planes(W)` bits, so that the loops unroll; with `W = 0` both are as large as needed.

use smallvec::SmallVec;

use crate::clauses::case::numbering::Numbering;
use crate::runtime::error::Result;
use crate::runtime::isa::Isa;
use crate::runtime::watch::Watch;

/// Two words are enough for N up to genus 63, where a point has that many splittings.
const fn fixed_planes(words: usize) -> usize {
    if words == 2 {
        6
    } else {
        5
    }
}

/// A stretch of the map y ↦ a + y that stays within one word at each end.
#[derive(Clone, Copy)]
struct Stretch {
    from: u64,
    to: u64,
    from_word: usize,
    to_word: usize,
}

/// How adding each possible gap moves the points.
pub struct Translations {
    /// The `W` to use: 2, 4 or 0.
    pub fixed_words: usize,
    points: usize,
    words: usize,
    planes: usize,
    /// By label, the gap's number among the points.
    numbers: Vec<usize>,
    /// By label, where the width is not fixed.
    stretches: Vec<Vec<Stretch>>,
    /// Where it is: by label and pair of words, a stretch's `from` and `to`.
    grid: Vec<[u64; 2]>,
    first_frame: Vec<u64>,
}

const fn pair(from_word: usize, to_word: usize) -> usize {
    to_word * (to_word + 1) / 2 + from_word
}

impl Translations {
    /// `numbers` has the number of each possible gap, by label.
    pub fn new(numbering: &Numbering, numbers: &[usize], watch: &Watch) -> Result<Translations> {
        let most = (0..numbering.len()).map(|x| numbering.splittings(x).len()).max().unwrap_or(0);
        let needed = (numbering.len() / 64 + 1, most.max(2).ilog2() as usize + 1);
        let fixed =
            [2, 4].into_iter().find(|&words| needed.0 <= words && needed.1 <= fixed_planes(words));
        let (words, planes) = fixed.map_or(needed, |words| (words, fixed_planes(words)));
        let mut stretches: Vec<Vec<Stretch>> = vec![Vec::new(); numbers.len()];
        let mut first_frame = vec![0; (2 + planes) * words + 1];
        for (x, summands) in (0..numbering.len()).map(|x| (x, numbering.summands(x))) {
            watch.tick(4 * summands.len())?;
            for (&a, &y) in summands.iter().zip(summands.iter().rev()) {
                let Ok(label) = numbers.binary_search(&a.into()) else { continue };
                let (list, from_word, to_word) =
                    (&mut stretches[label], usize::from(y) / 64, x / 64);
                let (from, to) = (1 << (y % 64), 1 << (x % 64));
                match list.last_mut().filter(|s| (s.from_word, s.to_word) == (from_word, to_word)) {
                    Some(last) => (last.from, last.to) = (last.from | from, last.to | to),
                    None => list.push(Stretch { from, to, from_word, to_word }),
                }
            }
            let count = summands.len().div_ceil(2) as u64;
            first_frame[words + x / 64] |= u64::from(count == 1) << (x % 64);
            for plane in 0..planes {
                first_frame[2 * words + x / 64 * planes + plane] |=
                    (count >> plane & 1) << (x % 64);
            }
            first_frame[(2 + planes) * words] += u64::from(count == 0);
        }
        let fixed_words = fixed.unwrap_or(0);
        let mut grid = vec![[0; 2]; numbers.len() * pair(0, fixed_words)];
        for (label, list) in stretches.iter().enumerate().filter(|_| fixed.is_some()) {
            for s in list {
                grid[label * pair(0, words) + pair(s.from_word, s.to_word)] = [s.from, s.to];
            }
        }
        Ok(Translations {
            fixed_words,
            points: numbering.len(),
            words,
            planes,
            numbers: numbers.to_vec(),
            stretches,
            grid,
            first_frame,
        })
    }

    /// Gives the sums of one gap and the points outside `gaps`, in pieces: the position of a word,
    /// and some of its bits.
    #[inline(always)]
    fn sums<I: Isa, const W: usize>(
        &self,
        isa: I,
        label: u16,
        gaps: &[u64],
        mut piece: impl FnMut(usize, u64),
    ) {
        if W == 0 {
            for s in &self.stretches[usize::from(label)] {
                let moved = isa.extract(!gaps[s.from_word], s.from);
                piece(s.to_word, isa.deposit(moved, s.to));
            }
            return;
        }
        let start = usize::from(label) * pair(0, W);
        let (grid, gaps) = (&self.grid[start..start + pair(0, W)], &gaps[..W]);
        for to_word in 0..W {
            let mut bits = 0;
            for from_word in 0..to_word + 1 {
                let [from, to] = grid[pair(from_word, to_word)];
                bits |= isa.deposit(isa.extract(!gaps[from_word], from), to);
            }
            piece(to_word, bits);
        }
    }
}

pub struct Frames<'a, const W: usize> {
    translations: &'a Translations,
    labels: Vec<u16>,
    /// For each depth, 1 more than the greatest of the labels before it.
    ends: Vec<u16>,
    /// A frame per depth: the gaps, the points whose count is 1, the counts, and how many are 0.
    words: Vec<u64>,
    /// The frames up to this depth agree with `labels`.
    current: usize,
}

impl<'a, const W: usize> Frames<'a, W> {
    pub fn new(translations: &'a Translations, most_genus: usize) -> Self {
        assert_eq!(W, translations.fixed_words);
        let words = translations.first_frame.repeat(most_genus + 1);
        Frames {
            translations,
            labels: vec![0; most_genus],
            ends: vec![0; most_genus + 1],
            words,
            current: 0,
        }
    }

    /// The words in a set of points, the bits in a count, and the words in a frame.
    #[inline(always)]
    fn shape(&self) -> (usize, usize, usize) {
        let Translations { words, planes, .. } = *self.translations;
        let (words, planes) = if W == 0 { (words, planes) } else { (W, fixed_planes(W)) };
        (words, planes, (2 + planes) * words + 1)
    }

    #[inline(always)]
    pub fn add_gap(&mut self, depth: usize, label: u16) {
        self.labels[depth] = label;
        self.ends[depth + 1] = self.ends[depth].max(label.wrapping_add(1));
        self.current = self.current.min(depth);
    }

    #[inline(always)]
    pub fn labels(&self, genus: usize) -> &[u16] {
        &self.labels[..genus]
    }

    #[inline(always)]
    pub fn last_gap(&self, genus: usize) -> Option<usize> {
        usize::from(self.ends[genus]).checked_sub(1)
    }

    #[inline(always)]
    fn update<I: Isa>(&mut self, isa: I, depth: usize) {
        let (words, planes, size) = self.shape();
        while self.current < depth {
            let label = self.labels[self.current];
            let (old, new) =
                self.words[self.current.wrapping_mul(size)..][..2 * size].split_at_mut(size);
            // The last two frames have no grandchildren, so nothing reads their counts.
            let is_near_leaves = self.current + 2 >= self.labels.len();
            new[..2 * words].copy_from_slice(&old[..2 * words]);
            if !is_near_leaves {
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
                    if !is_near_leaves {
                        new[start..][..planes].iter_mut().fold(sums, |borrow, plane| {
                            *plane ^= borrow;
                            borrow & *plane
                        });
                    }
                },
            );
            new[size - 1] = zeros;
            let number = self.translations.numbers[usize::from(label)];
            new[number / 64] |= 1 << (number % 64);
            self.current += 1;
        }
    }

    #[inline(always)]
    fn frame(&self, depth: usize) -> &[u64] {
        let size = self.shape().2;
        &self.words[depth.wrapping_mul(size)..][..size]
    }

    /// How many sums of a gap and a point that is no gap in `frame` lie in `points`.
    #[inline(always)]
    fn sums_in<I: Isa>(&self, isa: I, label: u16, frame: &[u64], points: &[u64]) -> u64 {
        let mut found = 0u64;
        self.translations.sums::<I, W>(
            isa,
            label,
            frame,
            #[inline(always)]
            |word, sums| {
                found = found.wrapping_add((sums & points[word]).count_ones().into());
            },
        );
        found
    }

    /// The embedding dimension. A leaf of the walk needs no frame, so this works from the parent's.
    #[inline(always)]
    pub fn generators<I: Isa>(&mut self, isa: I, genus: usize) -> usize {
        let zeros = self.shape().2 - 1;
        if self.current >= genus {
            return self.frame(genus)[zeros] as usize - genus;
        }
        let (mut found, last) = (0, self.labels[genus - 1]);
        self.generators_of_children(isa, genus - 1, std::iter::once(last), |_, count| {
            found = count
        });
        found
    }

    /// Gives each of `labels` with the embedding dimension, if it is the gap that follows `depth`.
    #[inline(always)]
    pub fn generators_of_children<I: Isa>(
        &mut self,
        isa: I,
        depth: usize,
        labels: impl Iterator<Item = u16>,
        mut found: impl FnMut(u16, usize),
    ) {
        self.update(isa, depth);
        let ((words, _, size), frame) = (self.shape(), self.frame(depth));
        let kept = frame[size - 1].wrapping_sub(depth as u64 + 1);
        // Copies that can stay in registers, whatever `found` writes.
        let mut copies = [[0; W]; 2];
        copies.as_flattened_mut().copy_from_slice(&frame[..2 * W]);
        let (gaps, ones) =
            if W == 0 { (frame, &frame[words..]) } else { (&copies[0][..], &copies[1][..]) };
        for label in labels {
            found(label, kept.wrapping_add(self.sums_in(isa, label, gaps, ones)) as usize);
        }
    }

    /// The generators from the point with this number on, which must be past the gaps.
    pub fn generators_from<I: Isa>(&mut self, isa: I, genus: usize, first: usize) -> usize {
        // The counts of the last two frames are not kept, so the zeros come from an earlier one.
        let (base, (words, planes, _)) = (genus.saturating_sub(2), self.shape());
        self.update(isa, genus);
        let counts = self.frame(base)[2 * words..][..words * planes].chunks_exact(planes);
        let mut zeros: SmallVec<[u64; 4]> =
            counts.map(|count| !count.iter().fold(0, |any, plane| any | plane)).collect();
        for depth in base..genus {
            let frame = self.frame(depth);
            self.translations.sums::<I, W>(isa, self.labels[depth], frame, |word, sums| {
                zeros[word] |= sums & frame[words + word]
            });
        }
        (first..self.translations.points).filter(|x| zeros[x / 64] >> (x % 64) & 1 != 0).count()
    }

    /// The number of the least point that is no gap.
    #[inline(always)]
    pub fn least_element<I: Isa>(&mut self, isa: I, genus: usize) -> usize {
        self.update(isa, genus);
        let gaps = self.frame(genus);
        let word = gaps.iter().take_while(|&&word| word == !0).count();
        64 * word + gaps[word].trailing_ones() as usize
    }
}
