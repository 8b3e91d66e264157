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

const INITIAL: usize = 0;

pub struct Automaton {
    semigroup: Arc<Semigroup>,
    elements: PointSet,
    alphabet: PointSet,
    /// The letters that are points of P, ascending.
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

    fn kappa(&self) -> usize {
        self.elements.len()
    }

    fn chi(&self) -> usize {
        self.kappa() + 1
    }

    fn is_final(&self, state: usize) -> bool {
        state != INITIAL && state != self.chi()
    }

    fn next(&self, state: usize, letter: usize) -> usize {
        if state == self.chi() || state != INITIAL && self.steps.binary_search(&letter).is_err() {
            return self.chi();
        }
        if state == self.kappa() {
            return state;
        }
        let sum = add(&self.elements[state], &self.alphabet[letter]);
        match self.elements.position(&sum) {
            // Only the letter 0 of P, read first: by the definition it is in S but not small.
            Some(INITIAL) => self.kappa(),
            Some(element) => element,
            None if self.semigroup.contains(&sum) => self.kappa(),
            None => self.chi(),
        }
    }

    /// A row per state and a column per letter.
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

    pub fn accepts(&self, word: &Points) -> bool {
        let read = |state, x| Some(self.next(state, self.alphabet.position(x)?));
        word.iter().try_fold(INITIAL, read).is_some_and(|state| self.is_final(state))
    }

    /// A shortest accepted word that no letter extends to an accepted word.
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
