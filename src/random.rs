//! Frozen: how a seed picks positions in a list of members.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha20Rng;

/// Uniform and independent, below `length`.
pub fn positions(seed: [u8; 32], length: u64) -> impl Iterator<Item = u64> {
    let mut random = ChaCha20Rng::from_seed(seed);
    std::iter::repeat_with(move || match u32::try_from(length) {
        Ok(length) => random.gen_range(0..length).into(),
        Err(_) => random.gen_range(0..length),
    })
}
