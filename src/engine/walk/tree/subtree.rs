//! Walks the numerical semigroups of one multiplicity m, several at a time.
//!
//! A few shifts and ANDs make a child's generators and pseudo-Frobenius numbers from its parent's.
//! A jump that depends on the semigroup would cost more than those, so there is none. Instead the
//! semigroups of each genus wait on a [`Stack`], and a *pass* takes a batch from its top, one in each
//! lane of a vector. It makes the next child of each, and puts back those that have more children.
//!
//! A *level* is a number of gaps after m. The root {0, m, m + 1, …} is the only semigroup at level 0.

use crate::runtime::error::Result;
use crate::runtime::isa::{Lanes, MOST_LANES};
use crate::runtime::watch::Watch;

/// The semigroups of one multiplicity are divided among this many tasks.
pub const TASKS_PER_MULTIPLICITY: usize = 16;
/// Each task of a multiplicity walks down to this level. The semigroups there are dealt out by a
/// digest of their elements, and each task goes on only below its own *hand* of them. The task with
/// the hand 0 counts those down to this level.
const DEALT_LEVEL: usize = 4;
/// The multiplier of that digest: 2^64 divided by the golden ratio, which mixes the top bits well.
const DIGEST_MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
/// The words of a column that one pass takes. A stack holds less than twice as many.
const BATCH: usize = 128;
/// Every position in a column is less than this power of 2. Taking positions modulo it changes
/// none, but shows the compiler that it need not check them.
const ROOM: usize = 4 * BATCH;

/// What a unit of each quantity adds to a key, or 0 if the quantity is not wanted.
#[derive(Clone, Copy)]
pub struct Strides {
    pub pseudo_frobenius: u64,
    pub generators: u64,
    /// For the generators that come after the Frobenius number.
    pub late_generators: u64,
    pub even_gaps: u64,
    /// For the gaps that exceed the genus. All members must then have the same genus.
    pub late_gaps: u64,
    pub gap_sum: u64,
    pub conductor: u64,
    pub genus: u64,
}

/// One task of a tally: one hand of the descendants of {0, m, m + 1, …} that have the multiplicity m.
pub struct Subtree {
    pub multiplicity: usize,
    /// Which of the tasks of its multiplicity this is.
    pub hand: usize,
    /// The least and the greatest genus of a member.
    pub genera: (usize, usize),
    /// Bit k is set if m + k can be a gap.
    pub possible: u128,
    /// Bit k is set if m + k must be a gap.
    pub required: u128,
    /// The partial key of the root, as [`PackedSemigroup`] describes it.
    pub key: u64,
    pub strides: Strides,
}

/// A semigroup as five values of the type `W`, which may be vectors or whole columns of them.
///
/// 0. The elements, with bit k for m + k.
/// 1. The same set mirrored, so that the top bit stands for m.
/// 2. The pseudo-Frobenius numbers, with bit k for k.
/// 3. The generators after the Frobenius number that have yet to be removed, with bit k for m + k.
/// 4. A partial key. It lacks the genus, the conductor, and the sizes of the last two sets, which
///    are added when the semigroup is counted. But it does count the numbers that are too large
///    for a bit in those sets, since no descendant can lose them.
type PackedSemigroup<W> = [W; 5];
const ELEMENTS: usize = 0;
const GENERATORS: usize = 3;

/// One of the five values for all the semigroups on a stack, with room for a last whole vector.
type Column = [u64; ROOM + MOST_LANES];

/// The semigroups of one level that have children still to be made.
#[derive(Clone)]
struct Stack {
    columns: PackedSemigroup<Column>,
    /// The words of each column that are in use.
    length: usize,
}

/// A stack for each level. A thread keeps them from one task to the next, since clearing new ones
/// would be most of the cost of a small task. A walk that succeeds leaves them empty.
#[derive(Default)]
pub struct Stacks(Vec<Stack>);

/// The units of work for a pass over this many words, with lanes of `W` words. Those of two words
/// have no vector instructions. The cost of the others lies between the widest vectors and plain
/// words, since the work that is recorded must not depend on the processor.
const fn pass_units<const W: usize>(words: usize) -> usize {
    8 + if W == 1 { words / 2 } else { words }
}

/// The words of a column that a vector at this position can cover.
#[inline(always)]
fn window(column: &mut Column, start: usize) -> &mut [u64; MOST_LANES] {
    column[start % ROOM..].first_chunk_mut().expect("there is room")
}

/// Reads one vector of semigroups from a stack.
#[inline(always)]
fn load<L: Lanes>(
    l: L,
    columns: &mut PackedSemigroup<Column>,
    start: usize,
) -> PackedSemigroup<L::Words> {
    let [a, b, c, d, e] = columns;
    [
        l.load(window(a, start)),
        l.load(window(b, start)),
        l.load(window(c, start)),
        l.load(window(d, start)),
        l.load(window(e, start)),
    ]
}

/// Writes the flagged semigroups at `end`, and moves `end` past them.
#[inline(always)]
fn append<L: Lanes>(
    l: L,
    columns: &mut PackedSemigroup<Column>,
    end: &mut usize,
    flags: L::Flags,
    semigroups: PackedSemigroup<L::Words>,
) {
    for (column, words) in columns.iter_mut().zip(semigroups) {
        l.store(window(column, *end), l.gather(flags, words));
    }
    *end = end.wrapping_add(l.count_flags(flags));
}

/// A vector with this set in each lane, where a lane has `W` words.
#[inline(always)]
fn spread<L: Lanes, const W: usize>(l: L, set: u128) -> L::Words {
    l.load(&std::array::from_fn(|word| (set >> (word % W * 64)) as u64))
}

impl Subtree {
    /// Whether a lane of one word is enough for [`Self::walk`].
    pub fn fits_one_word(&self) -> bool {
        self.multiplicity < 64 && self.possible >> 64 == 0
    }

    /// Adds the members of the subtree, but for its root, to `counts` at their keys. A lane of `W`
    /// words must hold `possible`, and have more than m bits.
    #[inline(always)]
    pub fn walk<L: Lanes, const W: usize>(
        &self,
        l: L,
        Stacks(stacks): &mut Stacks,
        counts: &mut [u64],
        watch: &Watch,
    ) -> Result<()> {
        // The root has the pseudo-Frobenius numbers 1 to m − 1, and may lose m + 1 to 2m − 1.
        let (levels, first) =
            ((self.genera.1 + 1).saturating_sub(self.multiplicity), (1 << self.multiplicity) - 2);
        if self.genera.0 > self.genera.1 || levels <= DEALT_LEVEL && self.hand > 0 {
            return Ok(());
        }
        if stacks.len() <= levels {
            // A unit of work clears about 8 words.
            watch.tick((levels + 1 - stacks.len()) * size_of::<Stack>() / 64)?;
            stacks.resize(levels + 1, Stack { columns: [[0; ROOM + MOST_LANES]; 5], length: 0 });
        }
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
        // The deepest stack with a full batch goes first, which keeps the stacks short. Those before
        // `emptied` are empty for good, so the one at it need not wait for a full batch.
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
            watch.tick(pass_units::<W>(own.length.min(BATCH)))?;
            let (genus, before) = (self.multiplicity + level, next.length);
            let is_counted = genus >= self.genera.0 && (level >= DEALT_LEVEL || self.hand == 0);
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
            // The children that are dealt to other tasks lose their generators, and so end here.
            for child in (before..next.length).step_by(W).filter(|_| level + 1 == DEALT_LEVEL) {
                let digest = next.columns[ELEMENTS][child].wrapping_mul(DIGEST_MULTIPLIER) >> 56;
                if digest as usize % TASKS_PER_MULTIPLICITY != self.hand {
                    next.columns[GENERATORS][child..child + W].fill(0);
                }
            }
            level += usize::from(level + 1 < levels);
        }
        Ok(())
    }

    /// Makes the next child of each semigroup in the top batch of the stack `own`. With `counts`, it
    /// writes the keys of the children that are members to `keys`, and returns how many words those
    /// take. With `keeps`, it puts the children that have children on the stack `next`. With
    /// `is_type_alone`, it skips the required gaps and all quantities but the type.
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
        // The lanes past the end of the stack get no generators, and so no children.
        l.store(window(&mut own.columns[GENERATORS], length), l.spread(0));
        let (mut kept, mut made, mut members) = (start, next.length, 0usize);
        // Each vector is read one step early, so that the read need not wait for the writes of the
        // step before it, whose positions the processor learns late.
        let mut ahead = load(l, &mut own.columns, start);
        while start < length {
            start = start.wrapping_add(L::LANES);
            let [elements, mirrored, pseudo, generators, key] =
                std::mem::replace(&mut ahead, load(l, &mut own.columns, start));
            // The new gap is the least generator that may be removed.
            let removable = l.and(generators, possible);
            let below = l.subtract(removable, one);
            let (gap, before) = (l.without(removable, below), l.without(below, removable));
            let later = l.without(generators, l.or(gap, before));
            let mut exists = l.unless(every, l.disjoint(gap, gap));
            if !is_type_alone {
                // A required gap before the new one could never be removed later.
                exists = l.both(exists, l.disjoint(l.and(elements, required), before));
            }
            append(
                l,
                &mut own.columns,
                &mut kept,
                l.unless(exists, l.disjoint(later, possible)),
                [elements, mirrored, pseudo, later, key],
            );

            // From here on the sets are those of the child.
            let last_bit = l.spread(64 * W as u64 - 1);
            let position = l.and(l.count_ones(before), last_bit);
            let (elements, mirrored) =
                (l.without(elements, gap), l.without(mirrored, l.shift_right(top, position)));
            // Bit k of this is set if the gap less k is a non-zero element.
            let differences = l.shift_right(mirrored, l.subtract(last_bit, position));
            // The only possible new generator is the gap plus m, its heir, which is one unless it is
            // the sum of two elements. Its bit is also that of the gap as a pseudo-Frobenius number.
            let (shifted, has_heir) =
                (l.shift_left(gap, multiplicity), l.disjoint(elements, differences));
            let (pseudo, generators) = (
                l.or(l.without(pseudo, differences), shifted),
                l.or(later, l.clear(l.unless(every, has_heir), shifted)),
            );
            // Where that bit falls outside the lane, the key takes over the counting.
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
