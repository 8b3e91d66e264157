//! A vector of one lane of 128 bits, for states that outgrow a word.

use super::lanes::{Lanes, MOST_LANES};

/// The operations of [`Lanes`] on one `u128`. That takes two words of a list, so `LANES` and
/// `count_flags` count two for it.
#[derive(Clone, Copy)]
pub struct Double;

/// Defines methods that take `self` and are always inlined.
macro_rules! methods {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result $body
    )*};
}

impl Lanes for Double {
    const LANES: usize = 2;
    type Words = u128;
    type Flags = bool;

    methods! {
        fn spread(word: u64) -> u128 { word.into() }
        fn load(words: &[u64; MOST_LANES]) -> u128 { u128::from(words[1]) << 64 | u128::from(words[0]) }
        fn store(target: &mut [u64; MOST_LANES], word: u128) -> () {
            (target[0], target[1]) = (word as u64, (word >> 64) as u64);
        }
        fn and(a: u128, b: u128) -> u128 { a & b }
        fn or(a: u128, b: u128) -> u128 { a | b }
        fn without(a: u128, b: u128) -> u128 { a & !b }
        fn add(a: u128, b: u128) -> u128 { a + b }
        fn subtract(a: u128, b: u128) -> u128 { a.wrapping_sub(b) }
        fn multiply(a: u128, b: u128) -> u128 { (u64::from(a as u32) * u64::from(b as u32)).into() }
        fn shift_right(word: u128, shift: u128) -> u128 { word >> (shift % 128) }
        fn shift_left(word: u128, shift: u128) -> u128 { word << (shift % 128) }
        fn count_ones(word: u128) -> u128 { word.count_ones().into() }
        fn disjoint(a: u128, b: u128) -> bool { a & b == 0 }
        fn less(a: u128, b: u128) -> bool { a < b }
        fn both(a: bool, b: bool) -> bool { a & b }
        fn either(a: bool, b: bool) -> bool { a | b }
        fn unless(a: bool, b: bool) -> bool { a & !b }
        fn count_flags(flag: bool) -> usize { 2 * usize::from(flag) }
        fn clear(flag: bool, word: u128) -> u128 { word & u128::from(flag).wrapping_sub(1) }
        fn gather(_flag: bool, word: u128) -> u128 { word }
    }
}
