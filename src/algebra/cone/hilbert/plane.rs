//! The Hilbert basis in rank 2, by the Hirzebruch-Jung continued fraction.
//!
//! From one ray to the other, any two neighbours in the Hilbert basis are a basis of the lattice.
//! So the element after x and y is b·y − x, for the least b that keeps it in the cone.

use crate::algebra::cone::integer::to_vector;
use crate::algebra::cone::lattice::triangular_coordinates;
use crate::algebra::cone::points::{Point, Points};
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// The Hilbert basis of the cone spanned by `u` and `v`, which must be primitive and independent.
pub fn hilbert_basis(u: &[i64], v: &[i64], watch: &Watch) -> Result<Points> {
    // In these coordinates u is (1, 0) and v is (shear, volume).
    let local = triangular_coordinates(vec![to_vector(u), to_vector(v)], watch)?;
    let (shear, volume) = (&local[1][0], &local[1][1]);
    let [start, volume] = [(-shear).mod_floor(volume), volume.clone()]
        .map(|c| i128::from(c.to_i64().expect("at most a minor of two rays")));
    // The pair (s, t) stands for the point (s·u + t·v) / volume.
    let (mut x, mut y) = ((volume, 0), (start, 1));
    let mut basis = Points::collect(u.len(), [u])?;
    loop {
        watch.tick(16 * u.len())?;
        let coordinate = |(&a, &b)| (y.0 * i128::from(a) + y.1 * i128::from(b)) / volume;
        let narrow = |c| i64::try_from(c).expect("at most a coordinate of u + v");
        basis.push(&u.iter().zip(v).map(coordinate).map(narrow).collect::<Point>())?;
        limits::HILBERT_BASIS.check(basis.len())?;
        if y.0 == 0 {
            return Ok(basis);
        }
        let b = num_integer::div_ceil(x.0, y.0);
        (x, y) = (y, (b * y.0 - x.0, b * y.1 - x.1));
    }
}
