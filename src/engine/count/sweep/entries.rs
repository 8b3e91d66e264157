//! The list of disjoint partial solutions that a sweep keeps, and the vector passes over it.
//!
//! An impossible entry may stay in the list for a while; it is left out at the end. No position
//! or tally here passes a few times the length of the list, so the wrapping sums never wrap.

use super::pass::{Pass, Vectors};
use super::shapes::shape;
use crate::engine::count::column::{starts, Column, Words, CAPACITY};
use crate::engine::count::consequences::Partial;
use crate::runtime::isa::{Lanes, MOST_LANES};

/// The budget that stands for none, since no entry can have more gaps than this.
pub const NO_BUDGET: u32 = 64;

/// An order to decide a point both ways, in the entries where it and one of its neighbours are
/// open. All fields are bit sets of points.
pub struct Fork {
    pub point: u64,
    /// The points that have a link or an either with this one, and whose turn is still to come.
    pub neighbours: u64,
    /// All that follows if the point is an element.
    pub as_element: Partial,
    /// The gaps that follow if the point is a gap, with the point itself.
    pub gaps_if_gap: u64,
    /// An entry that spends the whole budget, and has no gap among these points, is complete: it
    /// stands for exactly one solution.
    pub unsettled: u64,
}

/// The gaps and the elements of the entries, in two columns for the sake of vectors.
#[derive(Default)]
struct Columns([Column; 2]);

impl Columns {
    /// Returns a view of so many entries, after it has filled the last vector with impossible ones
    /// that have no open point.
    #[inline(always)]
    fn view<L: Lanes>(&mut self, l: L, length: usize) -> View<'_> {
        let [gaps, elements] = &mut self.0;
        let mut view = View { gaps: gaps.words(), elements: elements.words() };
        view.store(l, length, [l.spread(!0); 2]);
        view
    }
}

/// A view of [`Columns`] for passes by vectors.
struct View<'a> {
    gaps: Words<'a>,
    elements: Words<'a>,
}

impl<L: Lanes> Vectors<L> for View<'_> {
    type Vector = [L::Words; 2];

    #[inline(always)]
    fn vector_at(&mut self, l: L, start: usize) -> [L::Words; 2] {
        [self.gaps.load(l, start), self.elements.load(l, start)]
    }
}

impl View<'_> {
    #[inline(always)]
    fn store<L: Lanes>(&mut self, l: L, start: usize, entries: [L::Words; 2]) {
        self.gaps.store(l, start, entries[0]);
        self.elements.store(l, start, entries[1]);
    }

    /// Puts the flagged entries at `end`, and moves `end` past them.
    #[inline(always)]
    fn append<L: Lanes>(&mut self, l: L, end: &mut usize, flags: L::Flags, new: [L::Words; 2]) {
        self.gaps.store(l, *end, l.gather(flags, new[0]));
        self.elements.append(l, end, flags, new[1]);
    }
}

/// The list of a sweep, with the gaps and the elements of each entry. An entry is impossible if it
/// has a point both ways, or more gaps than the budget.
#[derive(Default)]
pub struct Entries {
    columns: Columns,
    /// A second list, for the entries that are being split and for the shapes.
    spare: Columns,
    pub length: usize,
    /// The most gaps that an entry may have, or [`NO_BUDGET`].
    pub budget: u64,
    /// The number of solutions that spent the whole budget, and were counted without being listed.
    pub complete: u64,
}

impl Entries {
    /// Leaves only the entry that decides nothing.
    #[inline(always)]
    pub fn reset<L: Lanes>(&mut self, l: L, budget: u32) {
        self.columns.view(l, 1).store(l, 0, [l.spread(0); 2]);
        (self.length, self.budget, self.complete) = (1, budget.into(), 0);
    }

    /// Carries out a fork. Each entry that is split stays in its place with the point as an
    /// element, and a copy in which the point is a gap is appended.
    #[inline(always)]
    pub fn fork<L: Lanes>(&mut self, l: L, fork: &Fork) {
        let mut view = self.columns.view(l, self.length);
        let (point, neighbours) = (l.spread(fork.point), l.spread(fork.neighbours));
        let (budget, over_budget) = (l.spread(self.budget), l.spread(self.budget + 1));
        let (mut end, mut complete, is_bounded) =
            (self.length, 0usize, self.budget < NO_BUDGET as u64);
        // Backwards, so that the padding is read before copies overwrite it.
        let mut pass = Pass::backwards(l, &mut view, self.length);
        while let Some(([gaps, elements], start)) = pass.step(&mut view) {
            let open = l.without(l.spread(!0), l.or(gaps, elements));
            let skips = l.either(l.disjoint(open, point), l.disjoint(open, neighbours));
            let more_gaps = l.clear(skips, l.spread(fork.as_element.gaps));
            let more_elements = l.clear(skips, l.spread(fork.as_element.elements));
            view.store(l, start, [l.or(gaps, more_gaps), l.or(elements, more_elements)]);

            let gaps = l.or(gaps, l.spread(fork.gaps_if_gap));
            let every_lane = l.disjoint(open, l.spread(0));
            let mut copied = l.unless(every_lane, skips);
            if is_bounded {
                let spent = l.count_ones(gaps);
                copied = l.both(copied, l.less(spent, over_budget));
                let is_settled = l.both(copied, l.disjoint(gaps, l.spread(fork.unsettled)));
                let is_complete = l.unless(is_settled, l.less(spent, budget));
                complete = complete.wrapping_add(l.count_flags(is_complete));
                copied = l.unless(copied, is_complete);
            }
            view.append(l, &mut end, copied, [gaps, elements]);
        }
        self.length = end;
        self.complete += complete as u64;
    }

    /// Replaces each entry that has none of the decisions of `clause` by one entry for each of the
    /// `ways` that is possible in it. Returns `None` if there may be no room for those.
    #[inline(always)]
    pub fn split<L: Lanes>(&mut self, l: L, clause: Partial, ways: &[Partial]) -> Option<()> {
        let (mut view, mut due) = (self.columns.view(l, self.length), self.spare.view(l, 0));
        let (mut end, mut due_end) = (0, 0);
        let mut pass = Pass::forwards(l, &mut view, self.length);
        while let Some(([gaps, elements], _)) = pass.step(&mut view) {
            let lacks_gaps = l.disjoint(gaps, l.spread(clause.gaps));
            let is_due = l.both(lacks_gaps, l.disjoint(elements, l.spread(clause.elements)));
            view.append(
                l,
                &mut end,
                l.unless(l.disjoint(gaps, elements), is_due),
                [gaps, elements],
            );
            due.append(l, &mut due_end, is_due, [gaps, elements]);
        }
        if end + ways.len() * due_end + 2 * MOST_LANES > CAPACITY {
            return None;
        }
        due.store(l, due_end, [l.spread(!0); 2]);
        let (over_budget, is_bounded) = (l.spread(self.budget + 1), self.budget < NO_BUDGET as u64);
        for way in ways {
            let (more_gaps, more_elements) = (l.spread(way.gaps), l.spread(way.elements));
            let mut pass = Pass::forwards(l, &mut due, due_end);
            while let Some(([gaps, elements], _)) = pass.step(&mut due) {
                let (gaps, elements) = (l.or(gaps, more_gaps), l.or(elements, more_elements));
                let mut is_possible = l.disjoint(gaps, elements);
                if is_bounded {
                    is_possible = l.both(is_possible, l.less(l.count_ones(gaps), over_budget));
                }
                view.append(l, &mut end, is_possible, [gaps, elements]);
            }
        }
        self.length = end;
        Some(())
    }

    /// Gives `take` the gaps and the elements of the entries, a vector at a time. Impossible
    /// entries fill the last vector.
    #[inline(always)]
    pub fn for_each_vector<L: Lanes>(&mut self, l: L, mut take: impl FnMut([L::Words; 2])) {
        let mut view = self.columns.view(l, self.length);
        let mut pass = Pass::forwards(l, &mut view, self.length);
        while let Some((entries, _)) = pass.step(&mut view) {
            take(entries);
        }
    }

    /// Returns the gaps and the elements of each entry, whether it is possible or not.
    #[inline(always)]
    pub fn iter(&mut self) -> impl Iterator<Item = (u64, u64)> + '_ {
        let [gaps, elements] =
            self.columns.0.each_mut().map(|column| column.words().first(self.length));
        gaps.iter().copied().zip(elements.iter().copied())
    }

    /// Returns the number of solutions that the list stands for, of any genus. `points` has all the
    /// points of the part, which must be fewer than 64.
    #[inline(always)]
    pub fn total<L: Lanes>(&mut self, l: L, points: u64) -> u64 {
        let mut view = self.columns.view(l, self.length);
        let mut sums = l.spread(0);
        for start in starts::<L>(self.length) {
            let [gaps, elements] = view.vector_at(l, start);
            let free = l.count_ones(l.without(l.spread(points), l.or(gaps, elements)));
            let solutions = l.shift_left(l.spread(1), free);
            let impossible = l.clear(l.disjoint(gaps, elements), solutions);
            sums = l.add(sums, l.without(solutions, impossible));
        }
        let mut words = [0; MOST_LANES];
        l.store(&mut words, sums);
        words.iter().sum()
    }

    /// Returns the [`shape`] of each possible entry.
    #[inline(always)]
    pub fn shapes<L: Lanes>(&mut self, l: L, points: u64) -> &[u64] {
        let (mut source, mut target) = (self.columns.view(l, self.length), self.spare.0[0].words());
        let mut end = 0;
        let mut pass = Pass::forwards(l, &mut source, self.length);
        while let Some(([gaps, elements], _)) = pass.step(&mut source) {
            let free = l.count_ones(l.without(l.spread(points), l.or(gaps, elements)));
            let spent = l.count_ones(gaps);
            let is_affordable = l.less(spent, l.spread(self.budget + 1));
            let is_possible = l.both(l.disjoint(gaps, elements), is_affordable);
            target.append(l, &mut end, is_possible, shape(l, spent, free));
        }
        target.first(end)
    }
}
