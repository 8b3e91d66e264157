//! The functions on the automaton of a semigroup and a set P.

use super::boundary::*;
use super::buffers::*;
use super::semigroup::psgps_semigroup;
use crate::algebra::automaton::Automaton;

/// The finite automaton of a semigroup and a set P.
pub struct psgps_automaton(Automaton);

/// Makes the automaton of the semigroup `s` and the set `p`. Free it with psgps_automaton_free.
#[no_mangle]
pub unsafe extern "C" fn psgps_automaton_new(
    s: *const psgps_semigroup,
    p: psgps_points,
    options: *const psgps_options,
    out: *mut *mut psgps_automaton,
) -> psgps_status {
    enter(options, out, |call| {
        let s = &borrow("semigroup", s)?.0;
        Ok(give(psgps_automaton(Automaton::new(s, &p.steps(s.dimension())?, call.watch)?)))
    })
}

/// Frees an automaton.
#[no_mangle]
pub unsafe extern "C" fn psgps_automaton_free(automaton: *mut psgps_automaton) {
    release(automaton);
}

/// Gives the states that are points, in the cone's order. If there are n of them, then state 0 is
/// initial, state n is kappa and state n + 1 is chi.
#[no_mangle]
pub unsafe extern "C" fn psgps_automaton_states(
    automaton: *const psgps_automaton,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |_| psgps_points::copy_of(borrow("automaton", automaton)?.0.elements()))
}

/// Gives the letters, in the cone's order.
#[no_mangle]
pub unsafe extern "C" fn psgps_automaton_alphabet(
    automaton: *const psgps_automaton,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |_| psgps_points::copy_of(borrow("automaton", automaton)?.0.alphabet()))
}

/// Gives the transition table, which has a row for each state and a column for each letter. An
/// entry is the number of the next state, counted from 0.
#[no_mangle]
pub unsafe extern "C" fn psgps_automaton_table(
    automaton: *const psgps_automaton,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| {
        let automaton = &borrow("automaton", automaton)?.0;
        Ok(psgps_points::from_flat(automaton.alphabet().len(), automaton.table(call.watch)?))
    })
}

/// Tells whether the automaton accepts the word, which is a list of points. A word with a point
/// that is no letter is not accepted.
#[no_mangle]
pub unsafe extern "C" fn psgps_automaton_accepts(
    automaton: *const psgps_automaton,
    word: psgps_points,
    out: *mut bool,
) -> psgps_status {
    enter(std::ptr::null(), out, |_| {
        let automaton = &borrow("automaton", automaton)?.0;
        Ok(automaton.accepts(&word.natural_in("word", automaton.alphabet().dimension())?))
    })
}

/// Gives the letters of a shortest accepted word that no letter extends to another, or no points if
/// every accepted word can be extended.
#[no_mangle]
pub unsafe extern "C" fn psgps_automaton_non_extendable_word(
    automaton: *const psgps_automaton,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| {
        let automaton = &borrow("automaton", automaton)?.0;
        let word = automaton.non_extendable_word(call.watch)?;
        Ok(psgps_points::from_flat(
            automaton.alphabet().dimension(),
            word.map_or(Vec::new(), |word| word.into_flat()),
        ))
    })
}
