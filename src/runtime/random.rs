//! How a seed picks positions in a list of members.
//!
//! Users are promised the same draws for a seed in every release, so nothing here may change.

use num_bigint::{BigUint, RandBigInt};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha20Rng;

/// An endless sequence of independent uniform positions below `length`, which must be positive.
pub fn positions(seed: [u8; 32], length: u64) -> impl Iterator<Item = u64> {
    let mut random = ChaCha20Rng::from_seed(seed);
    std::iter::repeat_with(move || match u32::try_from(length) {
        Ok(length) => random.gen_range(0..length).into(),
        Err(_) => random.gen_range(0..length),
    })
}

/// The same as [`positions`] for a length of any size. The two agree where both apply.
pub fn large_positions(seed: [u8; 32], length: &BigUint) -> Box<dyn Iterator<Item = BigUint> + '_> {
    let mut random = ChaCha20Rng::from_seed(seed);
    match u64::try_from(length) {
        Ok(length) => Box::new(positions(seed, length).map(BigUint::from)),
        Err(_) => Box::new(std::iter::repeat_with(move || random.gen_biguint_below(length))),
    }
}
