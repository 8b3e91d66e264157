//! The end of a sweep, when only links and eithers are left.
//!
//! Each entry has all the consequences of its decisions, so no decision on an open point can clash
//! with them. Then it is enough to know the open points and the number of gaps. Those fit one word,
//! and a pass costs less than half as much. No position passes twice the length of the list, so
//! the wrapping sums never wrap.

use super::entries::{Entries, Fork};
use super::pass::Pass;
use super::shapes::shape;
use crate::engine::count::column::{starts, Column, Words};
use crate::runtime::isa::{Lanes, MOST_LANES};

/// The low bits of a packed entry have the number of its gaps, and the others its open points.
const GAP_BITS: u64 = 7;
/// The mask of those low bits.
const GAPS: u64 = (1 << GAP_BITS) - 1;
/// Only points at positions below this can be open in a packed entry.
pub const MOST_POINTS: usize = 64 - GAP_BITS as usize;

/// The list of a sweep, with one word for each entry.
#[derive(Default)]
pub struct Packed {
    column: Column,
    pub length: usize,
    /// The most gaps that an entry may have. It is less than `GAPS`.
    budget: u64,
    /// The number of solutions that spent the whole budget, and were counted without being listed.
    pub complete: u64,
}

/// Keeps the bits of the mask in each word.
#[inline(always)]
fn only<L: Lanes>(l: L, words: L::Words, mask: u64) -> L::Words {
    l.and(words, l.spread(mask))
}

impl Packed {
    /// Returns the list, after it has filled the last vector with entries that have no open point
    /// and too many gaps.
    #[inline(always)]
    fn view<L: Lanes>(&mut self, l: L) -> Words<'_> {
        let mut words = self.column.words();
        words.store(l, self.length, l.spread(GAPS));
        words
    }

    /// Makes this the list of those `entries` that are possible. `points` has all the points of the
    /// part.
    #[inline(always)]
    pub fn fill<L: Lanes>(&mut self, l: L, entries: &mut Entries, points: u64) {
        (self.length, self.complete) = (0, entries.complete);
        self.budget = entries.budget;
        let (over_budget, mut end) = (l.spread(self.budget + 1), 0);
        let mut words = self.view(l);
        entries.for_each_vector(
            l,
            #[inline(always)]
            |[gaps, elements]| {
                let spent = l.count_ones(gaps);
                let open = l.without(l.spread(points), l.or(gaps, elements));
                let word = l.or(l.shift_left(open, l.spread(GAP_BITS)), spent);
                let is_possible = l.both(l.disjoint(gaps, elements), l.less(spent, over_budget));
                words.append(l, &mut end, is_possible, word);
            },
        );
        self.length = end;
    }

    /// Does the same as [`Entries::fork`]. Unless `GRADED`, gaps are not counted. With `SETTLED`,
    /// an entry that spends the whole budget is complete.
    #[inline(always)]
    pub fn fork<L: Lanes, const GRADED: bool, const SETTLED: bool>(&mut self, l: L, fork: &Fork) {
        // Counting bits is slow without AVX-512, and most forks can spare one count or both.
        // Each arm passes constants, so that its inlined loop holds no test of them.
        let gap_makes_gaps = GRADED && fork.gaps_if_gap != fork.point;
        let element_makes_gaps = GRADED && !SETTLED && fork.as_element.gaps != 0;
        match (gap_makes_gaps, element_makes_gaps) {
            (false, false) => self.fork_pass::<L, GRADED, SETTLED>(l, fork, false, false),
            (false, true) => self.fork_pass::<L, GRADED, SETTLED>(l, fork, false, true),
            (true, false) => self.fork_pass::<L, GRADED, SETTLED>(l, fork, true, false),
            (true, true) => self.fork_pass::<L, GRADED, SETTLED>(l, fork, true, true),
        }
    }

    /// Each entry that is split stays in its place with the point as an element, and a copy in
    /// which the point is a gap is appended. The two flags say which decisions can make further
    /// gaps.
    #[inline(always)]
    fn fork_pass<L: Lanes, const GRADED: bool, const SETTLED: bool>(
        &mut self,
        l: L,
        fork: &Fork,
        gap_makes_gaps: bool,
        element_makes_gaps: bool,
    ) {
        let (length, over_budget) = (self.length, l.spread(self.budget + 1));
        let too_many = l.spread(self.budget + u64::from(!SETTLED));
        let mut words = self.view(l);
        let (point, neighbours) = (fork.point << GAP_BITS, fork.neighbours << GAP_BITS);
        let gaps_if_gap = fork.gaps_if_gap << GAP_BITS;
        let gaps_if_element = fork.as_element.gaps << GAP_BITS;
        let decided_if_element = gaps_if_element | fork.as_element.elements << GAP_BITS;
        let (mut end, mut affordable) = (length, 0usize);
        // Backwards, so that the padding is read before copies overwrite it.
        let mut pass = Pass::backwards(l, &mut words, length);
        while let Some((word, start)) = pass.step(&mut words) {
            let skips =
                l.either(l.disjoint(word, l.spread(point)), l.disjoint(word, l.spread(neighbours)));
            let mut stays = l.without(word, l.clear(skips, l.spread(decided_if_element)));
            if element_makes_gaps {
                let spent = l.count_ones(only(l, word, gaps_if_element));
                stays = l.add(stays, l.clear(skips, spent));
            }
            words.store(l, start, stays);

            let mut copy = only(l, word, !gaps_if_gap);
            let mut copied = l.disjoint(word, l.spread(0));
            if GRADED {
                let spent = if gap_makes_gaps {
                    l.count_ones(only(l, word, gaps_if_gap))
                } else {
                    l.spread(1)
                };
                copy = l.add(copy, spent);
                copied = l.less(only(l, copy, GAPS), too_many);
            }
            if SETTLED {
                let fits = l.unless(l.less(only(l, copy, GAPS), over_budget), skips);
                affordable = affordable.wrapping_add(l.count_flags(fits));
            }
            copied = l.unless(copied, skips);
            words.append(l, &mut end, copied, copy);
        }
        self.complete += if SETTLED { (affordable - (end - length)) as u64 } else { 0 };
        self.length = end;
    }

    /// Returns the number of gaps and the open points of each entry.
    #[inline(always)]
    pub fn iter(&mut self) -> impl Iterator<Item = (u32, u64)> + '_ {
        self.column
            .words()
            .first(self.length)
            .iter()
            .map(|word| ((word & GAPS) as u32, word >> GAP_BITS))
    }

    /// Returns the number of solutions that the list stands for, of any genus.
    #[inline(always)]
    pub fn total<L: Lanes>(&mut self, l: L) -> u64 {
        let length = self.length;
        let (mut words, mut sums) = (self.view(l), l.spread(0));
        for start in starts::<L>(length) {
            let free = l.count_ones(only(l, words.load(l, start), !GAPS));
            sums = l.add(sums, l.shift_left(l.spread(1), free));
        }
        let mut lanes = [0; MOST_LANES];
        l.store(&mut lanes, sums);
        let padding = length.next_multiple_of(L::LANES) - length;
        lanes.iter().sum::<u64>() - padding as u64
    }

    /// Returns the shape of each entry that is within the budget. The shapes overwrite the entries.
    #[inline(always)]
    pub fn shapes<L: Lanes>(&mut self, l: L) -> &[u64] {
        let (length, over_budget) = (self.length, l.spread(self.budget + 1));
        let (mut words, mut end) = (self.view(l), 0);
        let mut pass = Pass::forwards(l, &mut words, length);
        while let Some((word, _)) = pass.step(&mut words) {
            let (free, spent) = (l.count_ones(only(l, word, !GAPS)), only(l, word, GAPS));
            let is_possible = l.less(spent, over_budget);
            words.append(l, &mut end, is_possible, shape(l, spent, free));
        }
        words.first(end)
    }
}
