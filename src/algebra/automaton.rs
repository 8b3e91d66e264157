//! The finite automaton of a C-semigroup and a set P.
//!
//! The states are the small elements in the cone's order (0 always), then κ for the elements past
//! the Frobenius element, then the dead state χ. Transitions are computed when asked for, since
//! all but a few entries of the table are χ.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::algebra::cone::points::{add, sub, zero, PointSet, Points};
use crate::algebra::cone::Steps;
use crate::algebra::semigroup::Semigroup;
use crate::runtime::error::Result;
use crate::runtime::ledger;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// The state of the element 0, in which every word starts.
const INITIAL: usize = 0;

/// The deterministic automaton of a semigroup and a set P. It reads a first letter and then steps
/// from P, and accepts while their sum stays in the semigroup. States and letters are numbered from
/// 0.
pub struct Automaton {
    semigroup: Arc<Semigroup>,
    /// The small elements and 0, in the cone's order. The position of each is its state.
    elements: PointSet,
    /// The letters, in the cone's order. They are the points of P, the small minimal generators,
    /// and the non-zero small elements that are not an element plus a point of P.
    alphabet: PointSet,
    /// The positions in `alphabet` of the points of P, ascending.
    steps: Vec<usize>,
}

impl Automaton {
    pub fn new(semigroup: &Arc<Semigroup>, steps: &Steps, watch: &Watch) -> Result<Automaton> {
        let cone = semigroup.cone();
        let in_order =
            |points: &Points| PointSet::of(&points.sorted_by(|x, y| cone.compare(x, y))?);
        let mut small = semigroup.small_elements(watch)?;
        small.push(&zero(cone.dimension()))?;
        let elements = in_order(&small)?;
        let mut letters = Points::clone(steps);
        for a in semigroup.generators().iter().filter(|a| elements.contains(a)) {
            letters.push(a)?;
        }
        for s in elements.iter().skip(1) {
            watch.tick(4 * steps.len())?;
            if !steps.iter().any(|p| semigroup.contains(&sub(s, p))) {
                letters.push(s)?;
            }
        }
        let alphabet = in_order(&letters)?;
        let mut steps: Vec<usize> = steps.iter().filter_map(|p| alphabet.position(p)).collect();
        steps.sort_unstable();
        Ok(Automaton { semigroup: semigroup.clone(), elements, alphabet, steps })
    }

    pub fn elements(&self) -> &Points {
        &self.elements
    }

    pub fn alphabet(&self) -> &Points {
        &self.alphabet
    }

    /// The state κ, which stands for all elements past the Frobenius element.
    fn kappa(&self) -> usize {
        self.elements.len()
    }

    /// The dead state χ, which is the last.
    fn chi(&self) -> usize {
        self.kappa() + 1
    }

    fn is_final(&self, state: usize) -> bool {
        state != INITIAL && state != self.chi()
    }

    /// The state that reading `letter` in `state` leads to.
    fn next(&self, state: usize, letter: usize) -> usize {
        if state == self.chi() || state != INITIAL && self.steps.binary_search(&letter).is_err() {
            return self.chi();
        }
        if state == self.kappa() {
            return state;
        }
        let sum = add(&self.elements[state], &self.alphabet[letter]);
        match self.elements.position(&sum) {
            // This happens only when 0 is in P and is read first. By the definition, that sum
            // counts as an element that is not small.
            Some(INITIAL) => self.kappa(),
            Some(element) => element,
            None if self.semigroup.contains(&sum) => self.kappa(),
            None => self.chi(),
        }
    }

    /// The transition table, with a row for each state and a column for each letter, row after row.
    pub fn table(&self, watch: &Watch) -> Result<Vec<i64>> {
        let (states, letters) = (self.chi() + 1, self.alphabet.len());
        limits::TABLE_ENTRIES.check(states.saturating_mul(letters))?;
        let mut table = Vec::new();
        table.try_reserve_exact(states * letters)?;
        for state in 0..states {
            watch.tick(letters)?;
            table.extend((0..letters).map(|letter| self.next(state, letter) as i64));
        }
        Ok(table)
    }

    /// Whether `word` ends in a final state. A word with a point that is no letter does not.
    pub fn accepts(&self, word: &Points) -> bool {
        let read = |state, x| Some(self.next(state, self.alphabet.position(x)?));
        word.iter().try_fold(INITIAL, read).is_some_and(|state| self.is_final(state))
    }

    /// A shortest accepted word that no letter extends to an accepted word, if there is one.
    pub fn non_extendable_word(&self, watch: &Watch) -> Result<Option<Points>> {
        let every_letter: Vec<usize> = (0..self.alphabet.len()).collect();
        ledger::require_room(24 * self.chi())?;
        let mut reached_from: Vec<Option<(usize, usize)>> = vec![None; self.chi()];
        let mut queue = VecDeque::from([INITIAL]);
        while let Some(state) = queue.pop_front() {
            let mut extends = false;
            for &letter in if state == INITIAL { &every_letter } else { &self.steps } {
                watch.tick(8)?;
                let next = self.next(state, letter);
                extends |= self.is_final(next);
                if self.is_final(next) && reached_from[next].is_none() {
                    reached_from[next] = Some((state, letter));
                    queue.push_back(next);
                }
            }
            if self.is_final(state) && !extends {
                let trail = std::iter::successors(reached_from[state], |step| reached_from[step.0]);
                let letters: Vec<&[i64]> = trail.map(|step| &self.alphabet[step.1]).collect();
                return Points::collect(self.alphabet.dimension(), letters.iter().rev()).map(Some);
            }
        }
        Ok(None)
    }
}
