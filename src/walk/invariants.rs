//! The invariants of the member that the walk stands at, updated gap by gap.
//!
//! Minimal generators can lie beyond the possible gaps, so this has a larger numbering of its own.
//! For each point it counts the splittings with no gap; the count is 0 for gaps and generators.

use crate::cone::points::{sub, Points, Shown};
use crate::error::{Error, Result};
use crate::isa::Isa;
use crate::limits;
use crate::problem::numbering::Numbering;
use crate::problem::Problem;
use crate::semigroup::invariants::{generalized_wilf, require_orthant, wilf};
use crate::watch::Watch;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Invariant {
    Genus,
    Frobenius,
    Multiplicity,
    EmbeddingDimension,
    Type,
    Wilf,
    GeneralizedWilf,
}

impl Invariant {
    pub fn is_point(self) -> bool {
        matches!(self, Invariant::Frobenius | Invariant::Multiplicity)
    }
}

/// A stretch of the map y ↦ a + y that stays within one word at each end.
#[derive(Clone, Copy)]
struct Stretch {
    from_word: usize,
    to_word: usize,
    from: u64,
    to: u64,
}

/// A possible gap.
#[derive(Clone, Default)]
struct Candidate {
    number: usize,
    translation: Vec<Stretch>,
    /// How many points come before it, 0 included; `None` if that is infinite or not needed.
    predecessors: Option<usize>,
}

pub struct Tables<'a> {
    problem: &'a Problem,
    numbering: Numbering,
    /// By label.
    candidates: Vec<Candidate>,
    words: usize,
    /// The counts are bit-sliced over this many rows.
    planes: usize,
}

impl<'a> Tables<'a> {
    pub fn new(problem: &'a Problem, wanted: &[Invariant], watch: &Watch) -> Result<Self> {
        let (cone, gaps) = (&problem.cone, &problem.numbering.points);
        if wanted.contains(&Invariant::GeneralizedWilf) {
            require_orthant(cone)?;
        }
        let needs_generators = wanted.iter().any(|invariant| {
            !matches!(invariant, Invariant::Genus | Invariant::Frobenius | Invariant::Type)
        });
        // A generator has a gap in each splitting.
        let is_needed = |x: &[i64], summands: &[u16], known: &Points| {
            let has_gap = |y: &[i64]| gaps.contains(y) || gaps.contains(&sub(x, y));
            gaps.contains(x)
                || needs_generators && summands.iter().all(|&y| has_gap(&known[y.into()]))
        };
        let numbering = Numbering::new(cone, problem.most_genus + 1, is_needed, watch)?;
        let mut candidates = vec![Candidate::default(); gaps.len()];
        let labels: Vec<Option<usize>> =
            numbering.points.iter().map(|x| gaps.position(x)).collect();
        for (x, summands) in numbering.summands.iter().enumerate() {
            watch.tick(summands.len())?;
            labels[x].inspect(|&label| candidates[label].number = x);
            for (&a, &y) in summands.iter().zip(summands.iter().rev()) {
                labels[usize::from(a)].inspect(|&label| candidates[label].map(y.into(), x));
            }
        }
        if wanted.contains(&Invariant::Wilf) {
            let reachable =
                gaps.iter().take_while(|x| cone.require_finitely_many_before(x).is_ok());
            if let Some(last) = reachable.last() {
                let before = cone.points_up_to(last, &limits::SMALL_ELEMENTS, watch)?;
                for (rank, x) in before.sorted_by(|x, y| cone.compare(x, y))?.iter().enumerate() {
                    gaps.position(x)
                        .inspect(|&label| candidates[label].predecessors = Some(rank + 1));
                }
            }
        }
        let most = (0..numbering.len()).map(|x| numbering.splittings(x).len()).max().unwrap_or(0);
        let (words, planes) = (numbering.len() / 64 + 1, most.max(1).ilog2() as usize + 1);
        Ok(Tables { problem, numbering, candidates, words, planes })
    }

    /// The coordinates that a value of `Reader::value` stands for.
    pub fn spell(&self, invariant: Invariant, value: i64) -> Vec<i64> {
        match (invariant, usize::try_from(value)) {
            (Invariant::Frobenius, Ok(label)) => self.problem.numbering.points[label].to_vec(),
            (Invariant::Frobenius, Err(_)) => vec![-1; self.problem.cone.dimension()],
            (Invariant::Multiplicity, Ok(number)) => self.numbering.points[number].to_vec(),
            _ => vec![value],
        }
    }
}

impl Candidate {
    /// Records that this point plus `y` is `x`. Calls come with `x`, and so `y`, ascending.
    fn map(&mut self, y: usize, x: usize) {
        let (from_word, to_word, from, to) = (y / 64, x / 64, 1 << (y % 64), 1 << (x % 64));
        match self.translation.last_mut() {
            Some(last) if (last.from_word, last.to_word) == (from_word, to_word) => {
                last.from |= from;
                last.to |= to;
            }
            _ => self.translation.push(Stretch { from_word, to_word, from, to }),
        }
    }

    /// The sums of this point and the non-gaps, in pieces: a word's position, and some of its bits.
    #[inline(always)]
    fn sums<'a, I: Isa + 'a>(
        &'a self,
        isa: I,
        gaps: &'a [u64],
    ) -> impl Iterator<Item = (usize, u64)> + 'a {
        self.translation.iter().map(
            #[inline(always)]
            move |s| (s.to_word, isa.deposit(isa.extract(!gaps[s.from_word], s.from), s.to)),
        )
    }

    /// How many of those sums lie in `points`.
    #[inline(always)]
    fn sums_in<I: Isa>(&self, isa: I, gaps: &[u64], points: &[u64]) -> usize {
        let mut found = 0;
        for (word, sums) in self.sums(isa, gaps) {
            found += (sums & points[word]).count_ones() as usize;
        }
        found
    }
}

pub struct Reader<'a> {
    tables: &'a Tables<'a>,
    labels: Vec<u16>,
    /// A frame per depth: the gaps, the points whose count is 1, the counts, and how many are 0.
    frames: Vec<u64>,
    frame_words: usize,
    /// The frames up to this depth agree with `labels`.
    current: usize,
}

impl<'a> Reader<'a> {
    pub fn new(tables: &'a Tables) -> Self {
        let (words, depths) = (tables.words, tables.problem.most_genus + 1);
        let frame_words = (2 + tables.planes) * words + 1;
        let mut frames = vec![0; frame_words * depths];
        for x in 0..tables.numbering.len() {
            let count = tables.numbering.splittings(x).len() as u64;
            frames[words + x / 64] |= u64::from(count == 1) << (x % 64);
            for plane in 0..tables.planes {
                frames[2 * words + x / 64 * tables.planes + plane] |=
                    (count >> plane & 1) << (x % 64);
            }
            frames[frame_words - 1] += u64::from(count == 0);
        }
        Reader { tables, labels: vec![0; depths], frames, frame_words, current: 0 }
    }

    #[inline(always)]
    pub fn add_gap(&mut self, depth: usize, label: u16) {
        if std::mem::replace(&mut self.labels[depth], label) != label {
            self.current = self.current.min(depth);
        }
    }

    pub fn gaps(&self, genus: usize) -> &[u16] {
        &self.labels[..genus]
    }

    #[inline(always)]
    fn candidate(&self, depth: usize) -> &'a Candidate {
        &self.tables.candidates[usize::from(self.labels[depth])]
    }

    #[inline(always)]
    fn frame<I: Isa>(&mut self, isa: I, depth: usize) -> &[u64] {
        let (words, planes) = (self.tables.words, self.tables.planes);
        while self.current < depth {
            let gap = self.candidate(self.current);
            let (old, new) =
                self.frames[self.current * self.frame_words..].split_at_mut(self.frame_words);
            let new = &mut new[..old.len()];
            new.copy_from_slice(old);
            for (word, mut borrow) in gap.sums(isa, old) {
                new[old.len() - 1] += u64::from((borrow & old[words + word]).count_ones());
                let counts = &mut new[2 * words + word * planes..][..planes];
                for plane in counts.iter_mut() {
                    *plane ^= borrow;
                    borrow &= *plane;
                }
                new[words + word] = counts[1..].iter().fold(counts[0], |ones, plane| ones & !plane);
            }
            new[gap.number / 64] |= 1 << (gap.number % 64);
            self.current += 1;
        }
        &self.frames[depth * self.frame_words..][..self.frame_words]
    }

    /// Most members are leaves of the walk, so this works from the parent's frame.
    #[inline(always)]
    fn generators<I: Isa>(&mut self, isa: I, genus: usize) -> usize {
        let (words, parent) = (self.tables.words, genus.saturating_sub(1));
        let last = (genus > 0).then(|| self.candidate(parent));
        let frame = self.frame(isa, parent);
        let new = last.map_or(
            0,
            #[inline(always)]
            |gap| gap.sums_in(isa, frame, &frame[words..]),
        );
        frame[frame.len() - 1] as usize + new - genus
    }

    fn frobenius(&self, genus: usize) -> Option<usize> {
        self.gaps(genus).iter().copied().max().map(usize::from)
    }

    fn small_elements(&self, genus: usize) -> Result<usize> {
        let Some(label) = self.frobenius(genus) else {
            return Ok(0);
        };
        let endless = || {
            let f = Shown(&self.tables.problem.numbering.points[label]);
            Error::Infinite(format!(
                "the order puts infinitely many points before {f}, so there is no Wilf number"
            ))
        };
        Ok(self.tables.candidates[label].predecessors.ok_or_else(endless)? + 1 - genus)
    }

    /// The points that are a summand of some gap, with 0 if there is a gap.
    fn below_gaps(&self, genus: usize) -> usize {
        let mut below = smallvec::SmallVec::<[u64; 8]>::from_elem(0, self.tables.words);
        for gap in (0..genus).map(|depth| self.candidate(depth).number) {
            for &y in self.tables.numbering.summands[gap].iter().chain([&(gap as u16)]) {
                below[usize::from(y) / 64] |= 1 << (y % 64);
            }
        }
        below.iter().map(|word| word.count_ones() as usize).sum::<usize>() + genus.min(1)
    }

    /// The invariant of the member made of the first `genus` gaps; a point comes as its number.
    #[inline(always)]
    pub fn value<I: Isa>(&mut self, isa: I, invariant: Invariant, genus: usize) -> Result<i64> {
        Ok(match invariant {
            Invariant::Genus => genus as i64,
            Invariant::Frobenius => self.frobenius(genus).map_or(-1, |label| label as i64),
            Invariant::EmbeddingDimension => self.generators(isa, genus) as i64,
            Invariant::Multiplicity => {
                let gaps = self.frame(isa, genus);
                let word = gaps.iter().take_while(|&&word| word == !0).count();
                64 * word as i64 + i64::from(gaps[word].trailing_ones())
            }
            Invariant::Type => {
                self.frame(isa, genus);
                let gaps = &self.frames[genus * self.frame_words..];
                let mut maximal = 0;
                for depth in 0..genus {
                    maximal += i64::from(self.candidate(depth).sums_in(isa, gaps, gaps) == 0);
                }
                maximal
            }
            Invariant::Wilf => {
                wilf(self.generators(isa, genus), self.small_elements(genus)?, genus)
            }
            Invariant::GeneralizedWilf => {
                let dimension = self.tables.problem.cone.dimension();
                generalized_wilf(
                    self.generators(isa, genus),
                    self.below_gaps(genus),
                    genus,
                    dimension,
                )
            }
        })
    }
}
