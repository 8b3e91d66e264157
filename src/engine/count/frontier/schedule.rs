//! The steps of a frontier, as masks on its states.
//!
//! The key of a state has a word for the open points, and then a mark for each clause that does not
//! yet hold. The clauses that are due first have the highest marks, so that keys grow shorter.

use super::order::{Order, MOST_WORDS};
use crate::clauses::Part;
use crate::engine::count::consequences::{Consequences, Partial};
use crate::runtime::isa::Bits;

pub const MOST_CLAUSES: usize = 64 * MOST_WORDS;
type Key = [u64; 1 + MOST_WORDS];

/// A decision on one point, with its consequences.
#[derive(Clone, Copy, Default)]
pub struct Decision {
    /// The point, which must be open; or nothing, if the consequences clash.
    pub needs: u64,
    /// All but the points that it closes and the clauses that it satisfies.
    pub leaves: Key,
    /// The points that it makes gaps.
    pub gaps: u64,
}

/// The decision that is left to a state in which one of these clauses does not hold.
pub struct Forced {
    pub clauses: Key,
    pub decision: Decision,
}

#[derive(Default)]
pub struct Step {
    pub point: u64,
    pub as_element: Decision,
    pub as_gap: Decision,
    pub forced: Vec<Forced>,
    pub retired: u64,
    /// The words of marks that are in use.
    pub words: usize,
}

pub struct Schedule {
    order: Order,
    /// For each point, what it settles by itself as a gap, and as an element.
    by_gap: [Key; 64],
    by_element: [Key; 64],
}

#[inline(always)]
fn mark(key: &mut Key, bit: usize) {
    key[1 + bit / 64] |= 1 << (bit % 64);
}

impl Default for Schedule {
    fn default() -> Schedule {
        let none = [Key::default(); 64];
        Schedule { order: Order::default(), by_gap: none, by_element: none }
    }
}

impl Schedule {
    #[inline(always)]
    pub fn make(&mut self, part: &Part, consequences: &Consequences) {
        self.order.choose(part, consequences);
        for x in 0..part.points() {
            self.by_gap[x] = [1 << x, 0, 0, 0];
            self.by_element[x] = self.by_gap[x];
        }
        for (bit, &(index, _)) in self.order.due.iter().rev().enumerate() {
            let clause = consequences.clauses[index];
            Bits(clause.gaps).for_each(|x| mark(&mut self.by_gap[x], bit));
            Bits(clause.elements).for_each(|x| mark(&mut self.by_element[x], bit));
        }
    }

    pub fn steps(&self) -> usize {
        self.order.turns.len()
    }

    pub fn marks(&self) -> usize {
        self.order.due.len()
    }

    #[inline(always)]
    fn decision(&self, point: usize, made: Partial) -> Decision {
        let mut settles = Key::default();
        let mut add = |more: &Key| settles.iter_mut().zip(more).for_each(|(a, b)| *a |= b);
        Bits(made.gaps).map(|x| &self.by_gap[x]).for_each(&mut add);
        Bits(made.elements).map(|x| &self.by_element[x]).for_each(add);
        let needs = u64::from(made.is_sound()) << point;
        Decision { needs, leaves: settles.map(|word| !word), gaps: made.gaps }
    }

    #[inline(always)]
    pub fn write_step(&self, index: usize, consequences: &Consequences, step: &mut Step) {
        let Consequences { as_gap, as_element, clauses } = consequences;
        let turn = self.order.turns[index];
        let due_start = index.checked_sub(1).map_or(0, |before| self.order.turns[before].due_end);
        (step.point, step.retired) = (1 << turn.point, turn.retired);
        step.as_gap = self.decision(turn.point, as_gap[turn.point]);
        step.as_element = self.decision(turn.point, as_element[turn.point]);
        step.words = (self.marks() - due_start).div_ceil(64);
        step.forced.clear();
        for place in due_start..turn.due_end {
            let (clause, last) = self.order.due[place];
            let made = if clauses[clause].gaps >> last & 1 != 0 { as_gap } else { as_element };
            let decision = self.decision(last, made[last]);
            let mut clauses = Key::default();
            mark(&mut clauses, self.marks() - 1 - place);
            step.forced.push(Forced { clauses, decision });
        }
    }
}
