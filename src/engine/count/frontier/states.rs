//! The states of a frontier: a vector pass takes each one step on, and then equal ones are merged.
//!
//! No position passes the capacity of a column, and all the weights together are at most the number
//! of assignments to 63 points. So the wrapping sums never wrap.

use super::order::MOST_WORDS;
use super::schedule::{Decision, Step};
use super::trace::{Origins, Trace};
use crate::engine::count::column::{starts, Column, Words, CAPACITY};
use crate::runtime::isa::{Lanes, MOST_LANES};

/// A step at most doubles the states, so from this many its successors still fit in a column.
pub const MOST_STATES: usize = CAPACITY / 2 - MOST_LANES;
/// A merge costs more than a step, so it waits until the list has grown to this percentage of its
/// length after the last merge.
const GROWTH_PERCENT: usize = 180;
/// Before the first merge, the growth is measured from this length.
const FEW_STATES: usize = 16;
/// The position of each state within its vector.
const LANE_NUMBERS: [u64; MOST_LANES] = [0, 1, 2, 3, 4, 5, 6, 7];
/// The hash of a key is the top bits of the sum of its words times these. They are odd, and
/// otherwise arbitrary.
const MULTIPLIERS: [u64; 1 + MOST_WORDS] =
    [0x9E37_79B9_7F4A_7C15, 0xC2B2_AE3D_27D4_EB4F, 0xD6E8_FEB8_6659_FD93, 0xA076_1D64_78BD_642F];

/// A list of states, in columns for the sake of vectors.
#[derive(Default)]
struct List {
    /// The open points of each state, and then the words of its flags.
    keys: [Column; 1 + MOST_WORDS],
    /// The number of partial solutions that each state stands for. A state of weight 0 is dropped
    /// by the next pass.
    weights: Column,
}

impl List {
    /// Returns the first `K` columns of the keys, and the weights.
    #[inline(always)]
    fn view<const K: usize>(&mut self) -> ([Words<'_>; K], Words<'_>) {
        let keys = self.keys.first_chunk_mut::<K>().expect("there are enough");
        (keys.each_mut().map(Column::words), self.weights.words())
    }
}

/// The present states of a frontier.
pub struct States {
    list: List,
    /// A step writes the successors here, and then the two lists change places.
    spare: List,
    pub length: usize,
    /// The length of the list after the last merge.
    merged_length: usize,
    /// The hash of each state, during a merge.
    hashes: Box<[u16; CAPACITY]>,
    /// For each hash, the position of the last state that has it.
    last: Box<[u16; 1 << 16]>,
    /// The record of the steps, if they are `TRACED`.
    pub trace: Trace,
}

impl Default for States {
    fn default() -> States {
        let (list, spare, length, merged_length, trace) = Default::default();
        let (hashes, last) = (bytemuck::zeroed_box(), bytemuck::zeroed_box());
        States { list, spare, length, merged_length, hashes, last, trace }
    }
}

/// A vector of states in the middle of a step. `K` words of their keys are in use.
#[derive(Clone, Copy)]
struct Moving<L: Lanes, const K: usize> {
    keys: [L::Words; K],
    weights: L::Words,
    /// The points that became gaps in this step.
    gaps: L::Words,
}

impl<L: Lanes, const K: usize> Moving<L, K> {
    /// Takes a decision in the states that are not spared. A state in which its point is closed
    /// gets weight 0.
    #[inline(always)]
    fn decide(&mut self, l: L, is_spared: L::Flags, decision: &Decision) {
        let clashes = l.unless(l.disjoint(self.keys[0], l.spread(decision.needs)), is_spared);
        self.weights = l.clear(clashes, self.weights);
        let gaps = l.and(self.keys[0], l.spread(decision.gaps));
        self.gaps = l.or(self.gaps, l.clear(is_spared, gaps));
        for (key, &left) in self.keys.iter_mut().zip(&decision.leaves) {
            *key = l.without(*key, l.clear(is_spared, l.spread(!left)));
        }
    }
}

impl States {
    /// Leaves the one state that decides nothing.
    #[inline(always)]
    pub fn reset(&mut self, points: usize, flags: usize) {
        let lowest = |bits: usize| u64::MAX.checked_shr(64 - bits.min(64) as u32).unwrap_or(0);
        for (k, column) in self.list.keys.iter_mut().enumerate() {
            let bits = k.checked_sub(1).map_or(points, |word| flags.saturating_sub(64 * word));
            column.all()[0] = lowest(bits);
        }
        self.list.weights.all()[0] = 1;
        (self.length, self.merged_length) = (1, FEW_STATES);
        self.trace.clear();
    }

    /// Returns the sum of the weights, which after the last step is the number of solutions.
    pub fn total(&mut self) -> u64 {
        self.list.weights.all()[..self.length].iter().sum()
    }

    /// Takes all states one step on, and returns the number of successors that there were before
    /// any merge.
    #[inline(always)]
    pub fn advance<L: Lanes, const TRACED: bool>(&mut self, l: L, step: &Step) -> usize {
        match step.words {
            0 => self.advance_with::<L, 1, TRACED>(l, step),
            1 => self.advance_with::<L, 2, TRACED>(l, step),
            2 => self.advance_with::<L, 3, TRACED>(l, step),
            _ => self.advance_with::<L, { 1 + MOST_WORDS }, TRACED>(l, step),
        }
    }

    #[inline(always)]
    fn advance_with<L: Lanes, const K: usize, const TRACED: bool>(
        &mut self,
        l: L,
        step: &Step,
    ) -> usize {
        self.fork::<L, K, TRACED>(l, step);
        let successors = self.length;
        if TRACED {
            self.trace.push_step(&self.list.weights.all()[..successors]);
        }
        if 100 * successors >= GROWTH_PERCENT * self.merged_length || successors > MOST_STATES {
            self.merge::<K>();
            if TRACED {
                self.trace.note_merge(&self.hashes[..], self.spare.weights.all());
            }
            self.compact::<L, K>(l);
            self.merged_length = self.length;
        }
        successors
    }

    /// Replaces each state by its successors, of which there are at most two.
    #[inline(always)]
    fn fork<L: Lanes, const K: usize, const TRACED: bool>(&mut self, l: L, step: &Step) {
        let (mut keys, mut weights) = self.list.view::<K>();
        let (mut new_keys, mut new_weights) = self.spare.view::<K>();
        let Origins { parents, gaps, freed } = &mut self.trace.latest;
        let mut origins = [parents, gaps, freed].map(Column::words);
        weights.store(l, self.length, l.spread(0));
        let Step { point, as_element, as_gap, retired, .. } = *step;
        let (all_forced, mut end) = (&step.forced[..], 0);
        for start in starts::<L>(self.length) {
            let none = l.spread(0);
            let mut before =
                Moving { keys: [none; K], weights: weights.load(l, start), gaps: none };
            for (key, column) in before.keys.iter_mut().zip(&mut keys) {
                *key = column.load(l, start);
            }
            // A state in which the point is closed goes the first way only.
            let mut ways: [Moving<L, K>; 2] = [before; 2];
            ways[0].decide(l, l.disjoint(before.keys[0], l.spread(point)), &as_element);
            ways[1].decide(l, l.less(none, none), &as_gap);
            for forced in all_forced {
                for way in &mut ways {
                    let mut failing = l.spread(0);
                    for k in 1..K {
                        failing = l.or(failing, l.and(way.keys[k], l.spread(forced.clauses[k])));
                    }
                    way.decide(l, l.disjoint(failing, failing), &forced.decision);
                }
            }
            for Moving { mut keys, weights, gaps } in ways {
                let freed = l.and(keys[0], l.spread(retired));
                keys[0] = l.without(keys[0], l.spread(retired));
                let is_possible = l.less(l.spread(0), weights);
                for (column, key) in new_keys.iter_mut().zip(keys) {
                    column.store(l, end, l.gather(is_possible, key));
                }
                if TRACED {
                    let parents = l.add(l.spread(start as u64), l.load(&LANE_NUMBERS));
                    for (column, words) in origins.iter_mut().zip([parents, gaps, freed]) {
                        column.store(l, end, l.gather(is_possible, words));
                    }
                }
                new_weights.append(
                    l,
                    &mut end,
                    is_possible,
                    l.shift_left(weights, l.count_ones(freed)),
                );
            }
        }
        self.length = end;
        std::mem::swap(&mut self.list, &mut self.spare);
    }

    /// Moves the weights of equal states to the last of them. Where hashes collide some stay apart,
    /// which only costs time. For the trace, it leaves in `hashes` where each weight went, and in
    /// `spare` how much went there.
    #[inline(always)]
    fn merge<const K: usize>(&mut self) {
        let length = self.length.min(CAPACITY);
        let keys = self.list.keys.first_chunk_mut::<K>().expect("there are enough");
        let (keys, weights) = (keys.each_mut().map(Column::all), self.list.weights.all());
        let (hashes, last) = (&mut self.hashes[..length], &mut *self.last);
        // There are up to 8 hashes for each state, and at most 2¹⁶.
        let shift = 64 - (length.max(1).ilog2() + 3).min(16);
        for (j, hash) in hashes.iter_mut().enumerate() {
            let terms = (0..K).map(|k| keys[k][j].wrapping_mul(MULTIPLIERS[k]));
            *hash = terms.fold(0, u64::wrapping_add).wrapping_shr(shift) as u16;
        }
        for (j, &hash) in hashes.iter().enumerate() {
            last[usize::from(hash)] = j as u16;
        }
        // The rest takes three passes, since a single one would have a jump that cannot be
        // predicted.
        let (others, moved) = (hashes, self.spare.weights.all());
        for (j, other) in others.iter_mut().enumerate() {
            *other = last[usize::from(*other)];
            let other = usize::from(*other) % CAPACITY;
            moved[j] = (0..K).fold(0, |bits, k| bits | keys[k][j] ^ keys[k][other]);
        }
        for (weight, moved) in weights.iter_mut().zip(&mut moved[..length]) {
            *moved = if *moved == 0 { *weight } else { 0 };
            *weight ^= *moved;
        }
        for (&other, &moved) in others.iter().zip(moved.iter()) {
            let weight = &mut weights[usize::from(other) % CAPACITY];
            *weight = weight.wrapping_add(moved);
        }
    }

    /// Drops the states of weight 0.
    #[inline(always)]
    fn compact<L: Lanes, const K: usize>(&mut self, l: L) {
        let (mut keys, mut weights) = self.list.view::<K>();
        weights.store(l, self.length, l.spread(0));
        let mut end = 0;
        for start in starts::<L>(self.length) {
            let weight = weights.load(l, start);
            let is_kept = l.less(l.spread(0), weight);
            for column in &mut keys {
                let key = column.load(l, start);
                column.store(l, end, l.gather(is_kept, key));
            }
            weights.append(l, &mut end, is_kept, weight);
        }
        self.length = end;
    }
}
