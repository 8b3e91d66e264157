//! The steps of a frontier, as masks on its states.
//!
//! The *key* of a state has a word for the open points, and then a flag for each clause that does
//! not yet hold. The clauses that fall due first have the highest flags, so that keys grow shorter
//! as the frontier goes on.

use super::order::{Order, MOST_WORDS};
use crate::clauses::Part;
use crate::engine::count::consequences::{Consequences, Partial};
use crate::runtime::isa::Bits;

/// A key has flags for this many splittings and clauses.
pub const MOST_CLAUSES: usize = 64 * MOST_WORDS;
/// The open points of a state, and then the flags of its clauses.
type Key = [u64; 1 + MOST_WORDS];

/// A decision on one point, with its consequences.
#[derive(Clone, Copy, Default)]
pub struct Decision {
    /// The bit of the point, which must be open in the state. It is 0 if the consequences clash, so
    /// that no state can take the decision.
    pub needs: u64,
    /// The mask that a key is cut down to: all but the points that the decision closes and the
    /// clauses that it satisfies.
    pub leaves: Key,
    /// The points that the decision makes gaps.
    pub gaps: u64,
}

/// A decision that a state must take if one of these clauses does not hold in it.
pub struct Forced {
    pub clauses: Key,
    pub decision: Decision,
}

/// All that happens to the states in the turn of one point.
#[derive(Default)]
pub struct Step {
    /// The bit of the point.
    pub point: u64,
    pub as_element: Decision,
    pub as_gap: Decision,
    /// The decisions that the clauses which fall due in this turn can force.
    pub forced: Vec<Forced>,
    /// The points that retire after this turn. Each doubles the weight of a state in which it is
    /// open.
    pub retired: u64,
    /// The number of words of flags that are still in use.
    pub words: usize,
}

/// The order of a frontier, with what it takes to write each turn as a [`Step`].
pub struct Schedule {
    order: Order,
    /// For each point, its own bit and the flags of the clauses that it satisfies as a gap.
    by_gap: [Key; 64],
    /// For each point, its own bit and the flags of the clauses that it satisfies as an element.
    by_element: [Key; 64],
}

#[inline(always)]
fn set_flag(key: &mut Key, bit: usize) {
    key[1 + bit / 64] |= 1 << (bit % 64);
}

impl Default for Schedule {
    fn default() -> Schedule {
        let none = [Key::default(); 64];
        Schedule { order: Order::default(), by_gap: none, by_element: none }
    }
}

impl Schedule {
    /// Overwrites the schedule with one for this part.
    #[inline(always)]
    pub fn make(&mut self, part: &Part, consequences: &Consequences) {
        self.order.choose(part, consequences);
        for x in 0..part.points() {
            self.by_gap[x] = [1 << x, 0, 0, 0];
            self.by_element[x] = self.by_gap[x];
        }
        for (bit, &(index, _)) in self.order.due.iter().rev().enumerate() {
            let clause = consequences.clauses[index];
            Bits(clause.gaps).for_each(|x| set_flag(&mut self.by_gap[x], bit));
            Bits(clause.elements).for_each(|x| set_flag(&mut self.by_element[x], bit));
        }
    }

    pub fn steps(&self) -> usize {
        self.order.turns.len()
    }

    /// Returns the number of clauses, each of which has a flag.
    pub fn flags(&self) -> usize {
        self.order.due.len()
    }

    /// Returns the masks for deciding a point, given all the decisions that follow from that.
    #[inline(always)]
    fn decision(&self, point: usize, made: Partial) -> Decision {
        let mut settles = Key::default();
        let mut add = |more: &Key| settles.iter_mut().zip(more).for_each(|(a, b)| *a |= b);
        Bits(made.gaps).map(|x| &self.by_gap[x]).for_each(&mut add);
        Bits(made.elements).map(|x| &self.by_element[x]).for_each(add);
        let needs = u64::from(made.is_sound()) << point;
        Decision { needs, leaves: settles.map(|word| !word), gaps: made.gaps }
    }

    /// Overwrites `step` with the turn at this index.
    #[inline(always)]
    pub fn write_step(&self, index: usize, consequences: &Consequences, step: &mut Step) {
        let Consequences { as_gap, as_element, clauses } = consequences;
        let turn = self.order.turns[index];
        let due_start = index.checked_sub(1).map_or(0, |before| self.order.turns[before].due_end);
        (step.point, step.retired) = (1 << turn.point, turn.retired);
        step.as_gap = self.decision(turn.point, as_gap[turn.point]);
        step.as_element = self.decision(turn.point, as_element[turn.point]);
        step.words = (self.flags() - due_start).div_ceil(64);
        step.forced.clear();
        for place in due_start..turn.due_end {
            let (clause, last) = self.order.due[place];
            let made = if clauses[clause].gaps >> last & 1 != 0 { as_gap } else { as_element };
            let decision = self.decision(last, made[last]);
            let mut clauses = Key::default();
            set_flag(&mut clauses, self.flags() - 1 - place);
            step.forced.push(Forced { clauses, decision });
        }
    }
}
