//! The bounds of the store, on values of known sizes.

use std::cell::{Cell, RefCell};

use super::*;
use crate::algebra::cone::points::Points;
use crate::ffi::psgps_release_caches;
use crate::runtime::ledger::Account;
use crate::runtime::parallel;
use crate::runtime::watch::Watch;
use crate::tests::random::{ask, orthant, request, Query};

/// Bytes that a value needs, and bytes that only save it time.
type Value = (Vec<u8>, RefCell<Vec<u8>>);

/// Draws from a value of `needed` bytes whose cache then has `cached` bytes, on another thread as
/// a real draw does. Tells whether the value had to be made.
fn is_made(genus: usize, needed: usize, cached: usize) -> bool {
    let text = ask(
        &Query { genus: Some(genus), ..request(&orthant(2), None) },
        &Options::default(),
        |all| ProblemText::of(all.request),
    );
    let is_made = Cell::new(false);
    let make = || {
        is_made.set(true);
        Ok((Vec::with_capacity(needed), RefCell::default()))
    };
    let draw = |value: &Value| {
        let cache = parallel::run(1, 1, &Watch::none(), |_, _| Ok(Vec::with_capacity(cached)))?;
        value.1.replace(cache.into_iter().next().unwrap());
        let mut sets = Sets::new(&Points::new(2))?;
        sets.push(&Points::natural("gaps", 2, &[0, 1, 1, 0])?)?;
        Ok(sets)
    };
    let slim = |value: &mut Value| drop(value.1.take());
    draw_from(|| (text.clone(), Options::default()), make, draw, slim).unwrap();
    is_made.get()
}

fn kept_bytes() -> Vec<isize> {
    ENTRIES.with_borrow(|entries| entries.iter().map(|entry| entry.bytes).collect())
}

fn in_a_call(test: impl FnOnce()) {
    release();
    ledger::charging(Some(&Account::default()), test);
}

#[test]
fn the_last_four_are_kept_until_they_are_released() {
    in_a_call(|| {
        let made = [1, 2, 3, 4, 1, 5, 1, 2].map(|genus| is_made(genus, 1 << 20, 0));
        assert_eq!(made, [true, true, true, true, false, true, false, true]);
        assert!(ledger::weighing(|| psgps_release_caches()).1 < -4 << 20);
        assert!(is_made(2, 0, 0));
    });
}

#[test]
fn a_large_value_loses_its_cache_or_is_not_kept() {
    in_a_call(|| {
        assert!(is_made(1, 21_000_000, 0) && is_made(1, 9_000_000, 10_000_000));
        assert!(matches!(kept_bytes()[..], [19_000_000..19_010_000]));
        assert!(!is_made(1, 0, 12_000_000));
        assert!(matches!(kept_bytes()[..], [9_000_000..9_010_000]));
    });
}

/// An error of a few bytes in each draw would end a long loop's use of the store.
#[test]
fn the_weight_does_not_drift() {
    in_a_call(|| {
        is_made(1, 1000, 1000);
        let first = kept_bytes();
        assert!((0..20).all(|_| !is_made(1, 0, 1000)));
        assert_eq!(kept_bytes(), first);
    });
}
