//! The order in which a frontier takes the points. It affects only the time, but by a large factor.
//!
//! A point *waits* until it has its turn or *retires*, which it does once none of its neighbours
//! waits. The waiting point with the highest score goes next. The weights of the score are a fit to
//! the components of counts by Frobenius element in N and N².

use crate::clauses::Part;
use crate::engine::count::consequences::Consequences;
use crate::runtime::isa::Bits;

/// The most words in a state for the flags of the clauses.
pub const MOST_WORDS: usize = 3;
// The point of highest score goes next. These weights are a fit to parts of counts by Frobenius
// element in N and N². A point *waits* until it has its turn or retires.
/// A point scores this if it is a neighbour of one that has had its turn.
const TOUCHED: i32 = 71;
/// It scores this for each point that would retire after its turn.
const RETIRES: i32 = 83;
/// It scores this for each point that it would decide and that does not wait.
const DECIDES_EARLIER: i32 = 29;
/// It scores these for each waiting point that it decides as an element, for each that it decides
/// as a gap, and for the lesser of those two numbers.
const DECIDES_WAITING: [i32; 3] = [10, -7, 5];
/// It scores this for each neighbour that waits.
const WAITING_NEIGHBOUR: i32 = -4;
/// It scores these for each clause that it satisfies as an element, and as a gap.
const SATISFIES: [i32; 2] = [3, 8];
/// Every score starts at this, which keeps it positive.
const BASE: i32 = 1 << 12;

/// The turn of one point.
#[derive(Clone, Copy)]
pub struct Turn {
    pub point: usize,
    /// The points whose last waiting neighbour this was. In a state where they are still open, they
    /// are free.
    pub retired: u64,
    /// Where the clauses that fall due in this turn end in [`Order::due`].
    pub due_end: usize,
}

/// The turns of one frontier.
#[derive(Default)]
pub struct Order {
    pub turns: Vec<Turn>,
    /// The clauses in the order in which they fall due, which is when only one of their points
    /// waits. Each comes with that point.
    pub due: Vec<(usize, usize)>,
}

/// What the scores need to know of each point, in arrays for the sake of vectors.
struct Facts {
    /// The points with which it is in some constraint.
    neighbours: [u64; 64],
    /// The points that it decides as a gap.
    if_gap: [u64; 64],
    /// The points that it decides as an element.
    if_element: [u64; 64],
    /// The terms of its score that do not change from turn to turn.
    fixed_score: [i32; 64],
    /// The bit set of the clauses that it is in.
    clauses_at: [[u64; MOST_WORDS]; 64],
}

impl Facts {
    #[inline(always)]
    fn new(part: &Part, consequences: &Consequences) -> Facts {
        let by_kind = part.by_kind();
        let mut facts = Facts {
            neighbours: [0; 64],
            if_gap: [0; 64],
            if_element: [0; 64],
            fixed_score: [BASE; 64],
            clauses_at: [[0; MOST_WORDS]; 64],
        };
        for x in 0..part.points() {
            facts.neighbours[x] = by_kind.links[x] | by_kind.eithers.get(x).unwrap_or(&0);
            facts.if_gap[x] = consequences.as_gap[x].gaps;
            facts.if_element[x] = consequences.as_element[x].points();
        }
        for (index, clause) in consequences.clauses.iter().enumerate() {
            for x in Bits(clause.points()) {
                facts.neighbours[x] |= clause.points() & !(1 << x);
                facts.clauses_at[x][index / 64] |= 1 << (index % 64);
                facts.fixed_score[x] += SATISFIES[(clause.gaps >> x & 1) as usize];
            }
        }
        facts
    }

    /// Returns the waiting point with the highest score, among the first `width`. `leaves` has the
    /// points with just one waiting neighbour. No score comes near a wrap.
    #[inline(always)]
    fn best(&self, width: usize, waiting: u64, touched: u64, leaves: u64) -> usize {
        let count = |points: u64| points.count_ones() as i32;
        let mut best = 0;
        for x in 0..width {
            let near = self.neighbours[x] & waiting;
            let (if_element, if_gap) = (self.if_element[x], self.if_gap[x]);
            let decided = [count(if_element & waiting), count(if_gap & waiting)];
            let terms = [
                (TOUCHED, (touched >> x & 1) as i32),
                (RETIRES, count(near & leaves)),
                (DECIDES_EARLIER, count((if_element | if_gap) & !waiting)),
                (DECIDES_WAITING[0], decided[0]),
                (DECIDES_WAITING[1], decided[1]),
                (DECIDES_WAITING[2], decided[0].min(decided[1])),
                (WAITING_NEIGHBOUR, count(near)),
            ];
            let terms = terms.iter().map(|(weight, times)| weight.wrapping_mul(*times));
            let score = terms.fold(self.fixed_score[x], i32::wrapping_add);
            best = best.max((score << 6 | x as i32) & ((waiting >> x & 1) as i32).wrapping_neg());
        }
        best as usize % 64
    }
}

impl Order {
    /// Overwrites the order with one for this part, in which each clause must have two points or
    /// more.
    #[inline(always)]
    pub fn choose(&mut self, part: &Part, consequences: &Consequences) {
        let facts = Facts::new(part, consequences);
        self.turns.clear();
        self.due.clear();
        let (mut waiting, mut touched, mut leaves) = (u64::MAX >> (64 - part.points()), 0, 0);
        let mut pending = [u64::MAX; MOST_WORDS];
        let width = part.points().next_multiple_of(8).min(64);
        while waiting != 0 {
            let point = facts.best(width, waiting, touched, leaves);
            waiting &= !(1 << point);
            touched |= facts.neighbours[point];
            for (word, pending) in pending.iter_mut().enumerate() {
                for bit in Bits(facts.clauses_at[point][word] & *pending) {
                    let left = consequences.clauses[64 * word + bit].points() & waiting;
                    let last = left.ilog2() as usize;
                    if left == 1 << last {
                        *pending &= !(1 << bit);
                        self.due.push((64 * word + bit, last));
                    }
                }
            }
            let mut retired = 0;
            leaves = 0;
            for x in 0..width {
                let degree = (facts.neighbours[x] & waiting).count_ones();
                retired |= u64::from(degree == 0) << x;
                leaves |= u64::from(degree == 1) << x;
            }
            self.turns.push(Turn { point, retired: retired & waiting, due_end: self.due.len() });
            waiting &= !retired;
        }
    }
}
