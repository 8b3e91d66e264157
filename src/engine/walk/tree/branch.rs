//! Walks the numerical semigroups of one multiplicity m, several at a time.
//!
//! A few shifts and ANDs make a child's generators and pseudo-Frobenius numbers from its parent's.
//! A jump that depends on the node would cost more than those, so there is none: the nodes of each
//! genus wait on a stack, and a pass makes one child of each.

use crate::runtime::error::Result;
use crate::runtime::isa::{Lanes, MOST_LANES};
use crate::runtime::watch::Watch;

/// The nodes with this many gaps past the multiplicity are dealt out to so many tasks.
const SHARED_LEVELS: usize = 4;
pub const TASKS_PER_MULTIPLICITY: usize = 16;
/// The words of a column that one pass takes. A stack holds less than twice as many.
const BATCH: usize = 128;
const ROOM: usize = 4 * BATCH;

/// What a unit of each value adds to a key; 0 if it is not wanted.
#[derive(Clone, Copy)]
pub struct Strides {
    pub pseudo_frobenius: u64,
    pub generators: u64,
    pub late_generators: u64,
    pub even_gaps: u64,
    /// Those past the genus, which must be fixed.
    pub late_gaps: u64,
    pub gap_sum: u64,
    pub conductor: u64,
    pub genus: u64,
}

pub struct Subtree {
    pub multiplicity: usize,
    pub hand: usize,
    pub genera: (usize, usize),
    /// Bit k is set if m + k can be a gap, and if it must be one.
    pub possible: u128,
    pub required: u128,
    /// That of the root, as in a `Node`.
    pub key: u64,
    pub strides: Strides,
}

/// Five words: the elements from m on; the same from the top bit down; the pseudo-Frobenius numbers
/// from 0 on; the generators, from m on, that come after the gaps and are still to be removed; and
/// the key. That lacks the genus, the conductor, and the two sets, but it has what is too large for
/// those: no child loses that.
type Node<W> = [W; 5];
const ELEMENTS: usize = 0;
const GENERATORS: usize = 3;

type Column = [u64; ROOM + MOST_LANES];

#[derive(Clone)]
struct Stack {
    columns: Node<Column>,
    length: usize,
}

#[inline(always)]
fn window(column: &mut Column, start: usize) -> &mut [u64; MOST_LANES] {
    column[start % ROOM..].first_chunk_mut().expect("there is room")
}

#[inline(always)]
fn load<L: Lanes>(l: L, columns: &mut Node<Column>, start: usize) -> Node<L::Words> {
    let [a, b, c, d, e] = columns;
    [
        l.load(window(a, start)),
        l.load(window(b, start)),
        l.load(window(c, start)),
        l.load(window(d, start)),
        l.load(window(e, start)),
    ]
}

/// Puts the flagged nodes at `end`, and moves it past them.
#[inline(always)]
fn append<L: Lanes>(
    l: L,
    columns: &mut Node<Column>,
    end: &mut usize,
    flags: L::Flags,
    node: Node<L::Words>,
) {
    for (column, words) in columns.iter_mut().zip(node) {
        l.store(window(column, *end), l.gather(flags, words));
    }
    *end = end.wrapping_add(l.count_flags(flags));
}

/// In each lane, which has `W` words.
#[inline(always)]
fn spread<L: Lanes, const W: usize>(l: L, set: u128) -> L::Words {
    l.load(&std::array::from_fn(|word| (set >> (word % W * 64)) as u64))
}

impl Subtree {
    /// Whether a lane of one word is enough for [`Self::walk`].
    pub fn fits_one_word(&self) -> bool {
        self.multiplicity < 64 && self.possible >> 64 == 0
    }

    /// Counts all but the root. A lane of `W` words must hold `possible`, and have more than m bits.
    #[inline(always)]
    pub fn walk<L: Lanes, const W: usize>(
        &self,
        l: L,
        counts: &mut [u64],
        watch: &Watch,
    ) -> Result<()> {
        let (levels, first) =
            ((self.genera.1 + 1).saturating_sub(self.multiplicity), (1 << self.multiplicity) - 2);
        if self.genera.0 > self.genera.1 || levels <= SHARED_LEVELS && self.hand > 0 {
            return Ok(());
        }
        let mut stacks =
            vec![Stack { columns: [[0; ROOM + MOST_LANES]; 5], length: 0 }; levels + 1];
        for (column, set) in
            stacks[0].columns.iter_mut().zip([!0, !0, first, first, self.key.into()])
        {
            l.store(window(column, 0), spread::<L, W>(l, set));
        }
        stacks[0].length = W;
        let Strides {
            generators, late_generators, even_gaps, late_gaps, gap_sum, conductor, ..
        } = self.strides;
        let is_type_alone =
            generators + late_generators + even_gaps + late_gaps + gap_sum + conductor == 0
                && self.required == 0;
        // The deepest full stack goes first. Those before `emptied` get no more nodes.
        let (mut level, mut emptied, mut keys) = (0, 0, [0; ROOM + MOST_LANES]);
        while emptied < levels {
            let [own, next, ..] = &mut stacks[level..] else {
                unreachable!("the last stack stays empty")
            };
            if own.length == 0 && level == emptied {
                (level, emptied) = (level + 1, level + 1);
                continue;
            } else if own.length < BATCH && level > emptied {
                level -= 1;
                continue;
            }
            watch.tick(2 * BATCH)?;
            let (genus, before) = (self.multiplicity + level, next.length);
            let is_counted = genus >= self.genera.0 && (level >= SHARED_LEVELS || self.hand == 0);
            // Each arm passes constants, so that its inlined loop holds no test of them.
            let members = match (is_type_alone, is_counted, level + 1 < levels) {
                (true, false, _) => {
                    self.pass::<L, W>(l, [own, next], &mut keys, [true, false, true])
                }
                (true, true, false) => {
                    self.pass::<L, W>(l, [own, next], &mut keys, [true, true, false])
                }
                (false, false, _) => {
                    self.pass::<L, W>(l, [own, next], &mut keys, [false, false, true])
                }
                (false, true, false) => {
                    self.pass::<L, W>(l, [own, next], &mut keys, [false, true, false])
                }
                (_, true, true) => {
                    self.pass::<L, W>(l, [own, next], &mut keys, [false, true, true])
                }
            };
            let row =
                &mut counts[self.strides.genus as usize * genus.saturating_sub(self.genera.0)..];
            // No count of visits can reach 2^64.
            keys[..members]
                .iter()
                .step_by(W)
                .for_each(|&key| row[key as usize] = row[key as usize].wrapping_add(1));
            for node in (before..next.length).step_by(W).filter(|_| level + 1 == SHARED_LEVELS) {
                let digest = next.columns[ELEMENTS][node].wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56;
                if digest as usize % TASKS_PER_MULTIPLICITY != self.hand {
                    next.columns[GENERATORS][node..node + W].fill(0);
                }
            }
            level += usize::from(level + 1 < levels);
        }
        Ok(())
    }

    /// Makes the next child of the nodes on top of a stack. If `counts`, puts the keys of those that
    /// are members in `keys`, and returns their words. If `keeps`, puts the children on the next stack.
    #[inline(always)]
    fn pass<L: Lanes, const W: usize>(
        &self,
        l: L,
        [own, next]: [&mut Stack; 2],
        keys: &mut Column,
        [is_type_alone, counts, keeps]: [bool; 3],
    ) -> usize {
        let (strides, multiplicity) = (self.strides, l.spread(self.multiplicity as u64));
        let (possible, required) =
            (spread::<L, W>(l, self.possible), spread::<L, W>(l, self.required));
        let (one, top, every) = (
            l.spread(1),
            spread::<L, W>(l, 1 << (64 * W - 1)),
            l.disjoint(l.spread(0), l.spread(0)),
        );
        let (length, mut start) = (own.length, own.length.saturating_sub(BATCH));
        l.store(window(&mut own.columns[GENERATORS], length), l.spread(0));
        let (mut kept, mut made, mut members) = (start, next.length, 0usize);
        // Each vector is read one step early, for the reason given in `count::sweep::pass`.
        let mut ahead = load(l, &mut own.columns, start);
        while start < length {
            start = start.wrapping_add(L::LANES);
            let [elements, mirrored, pseudo, generators, key] =
                std::mem::replace(&mut ahead, load(l, &mut own.columns, start));
            let removable = l.and(generators, possible);
            let below = l.subtract(removable, one);
            let (gap, before) = (l.without(removable, below), l.without(below, removable));
            let later = l.without(generators, l.or(gap, before));
            let mut exists = l.unless(every, l.disjoint(gap, gap));
            if !is_type_alone {
                exists = l.both(exists, l.disjoint(l.and(elements, required), before));
            }
            append(
                l,
                &mut own.columns,
                &mut kept,
                l.unless(exists, l.disjoint(later, possible)),
                [elements, mirrored, pseudo, later, key],
            );

            let last_bit = l.spread(64 * W as u64 - 1);
            let position = l.and(l.count_ones(before), last_bit);
            let (elements, mirrored) =
                (l.without(elements, gap), l.without(mirrored, l.shift_right(top, position)));
            // Bit k of this is set if the gap less k is a non-zero element.
            let differences = l.shift_right(mirrored, l.subtract(last_bit, position));
            // The only new generator can be the gap plus m, if that is no other sum. Its bit is
            // also that of the gap as a pseudo-Frobenius number.
            let (shifted, has_heir) =
                (l.shift_left(gap, multiplicity), l.disjoint(elements, differences));
            let (pseudo, generators) = (
                l.or(l.without(pseudo, differences), shifted),
                l.or(later, l.clear(l.unless(every, has_heir), shifted)),
            );
            let (fits, number) =
                (l.unless(every, l.disjoint(shifted, shifted)), l.add(position, multiplicity));
            let mut key = l.add(key, l.clear(fits, l.spread(strides.pseudo_frobenius)));
            if !is_type_alone {
                key = l.add(
                    key,
                    l.clear(
                        l.either(fits, l.unless(every, has_heir)),
                        l.spread(strides.late_generators),
                    ),
                );
                key = l.subtract(key, l.clear(has_heir, l.spread(strides.generators)));
                key = l.add(key, l.multiply(l.without(one, number), l.spread(strides.even_gaps)));
                key = l.add(
                    key,
                    l.clear(
                        l.less(number, l.spread(self.genera.1 as u64 + 1)),
                        l.spread(strides.late_gaps),
                    ),
                );
                key = l.add(key, l.multiply(number, l.spread(strides.gap_sum)));
            }
            if counts {
                let (mut key, mut is_member) = (
                    l.add(
                        key,
                        l.multiply(l.count_ones(pseudo), l.spread(strides.pseudo_frobenius)),
                    ),
                    exists,
                );
                if !is_type_alone {
                    key = l.add(
                        key,
                        l.multiply(l.count_ones(generators), l.spread(strides.late_generators)),
                    );
                    key = l.add(key, l.multiply(l.add(number, one), l.spread(strides.conductor)));
                    is_member = l.both(exists, l.disjoint(elements, required));
                }
                l.store(window(keys, members), l.gather(is_member, key));
                members = members.wrapping_add(l.count_flags(is_member));
            }
            if keeps {
                let has_children = l.unless(exists, l.disjoint(generators, possible));
                append(
                    l,
                    &mut next.columns,
                    &mut made,
                    has_children,
                    [elements, mirrored, pseudo, generators, key],
                );
            }
        }
        (own.length, next.length) = (kept, made);
        members
    }
}
