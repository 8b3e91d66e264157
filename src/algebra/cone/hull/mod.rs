//! Finds the rays, the facets and the equations of the cone that a list of vectors spans.
//!
//! Every method for this passes through other cones on its way, and those can have far more facets
//! or rays than the final one. So [`find`] lets three methods take turns, which meet different
//! cones, and each returns the same [`Hull`]:
//!
//! - [`InOrder`] adds the vectors as they come. It suits a list in which few are redundant.
//! - [`RaysOnly`] adds only vectors on extremal rays. It suits a cone with few rays.
//! - [`FromOutside`] finds one true facet after another. It suits a cone with few facets.
//!
//! To the last two, a redundant vector only costs the time to read it.

pub mod inside;
pub mod outside;
mod vectors;

use super::points::Points;
use super::race::{race, Runner};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;
use inside::{InOrder, RaysOnly};
use outside::FromOutside;
pub use vectors::Hull;

/// A list of more vectors than this is likely to be mostly redundant.
const MANY_VECTORS: usize = 4096;
/// On a shorter list [`InOrder`] is likely to win, and the work of the others counts this many
/// times.
const HANDICAP: u64 = 16;
/// [`InOrder`] does this much work before the others start, which is enough for a small cone.
const HEAD_START: u64 = 1 << 16;

/// The cone spanned by `vectors`, which lie in N^d and are not all zero.
pub fn find(vectors: &Points, watch: &Watch) -> Result<Hull> {
    let vectors = &vectors.sorted()?;
    // Lexicographic order keeps the cones on the way simple. But in that order each vector may lie
    // outside the cone of those before it, so a long list is taken from coarse to fine.
    let mut turns: Vec<usize> = (0..vectors.len()).collect();
    let is_long = vectors.len() > MANY_VECTORS;
    if is_long {
        turns.sort_unstable_by_key(|index| index.reverse_bits());
    }
    let weight = if is_long { 1 } else { HANDICAP };
    race(
        vec![
            Runner { method: &mut InOrder::new(vectors, turns), weight: 1, charged: 0 },
            Runner { method: &mut RaysOnly::new(vectors), weight, charged: HEAD_START },
            Runner { method: &mut FromOutside::new(vectors), weight, charged: HEAD_START },
        ],
        watch,
    )
}
