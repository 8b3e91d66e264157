//! Lists the integer points of a simplicial cone modulo its generators, or finds a point at which
//! to divide the cone.
//!
//! A point is given by its *weights*, which are its coefficients on the generators times the
//! volume. That makes them integers.

use super::dominance::Dominance;
use crate::algebra::cone::integer::{Int, Vector, ONE, ZERO};
use crate::algebra::cone::lattice::triangular_coordinates;
use crate::algebra::cone::lll::ShortBasis;
use crate::algebra::cone::points::Points;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// Points of a parallelepiped are listed and sorted this many at a time.
const BATCH: usize = 1 << 14;

/// A cone that is spanned by linearly independent generators.
pub struct Simplex {
    /// The generators, in coordinates that make them lower triangular.
    triangle: Vec<Vector>,
    /// The index of the generators' lattice among the integer points of their span.
    pub volume: Int,
}

impl Simplex {
    pub fn new(generators: Vec<Vector>, watch: &Watch) -> Result<Simplex> {
        let triangle = triangular_coordinates(generators, watch)?;
        let volume = triangle.iter().enumerate().fold(ONE, |volume, (i, row)| &volume * &row[i]);
        Ok(Simplex { triangle, volume })
    }

    /// The weights of a unit vector in the coordinates of `triangle`.
    fn weights_of_axis(&self, axis: usize) -> Vector {
        let mut weights = vec![ZERO; self.triangle.len()];
        for k in (0..=axis).rev() {
            let wanted = if k == axis { self.volume.clone() } else { ZERO };
            let rest = (k + 1..=axis)
                .fold(wanted, |rest, i| &rest - &(&weights[i] * &self.triangle[i][k]));
            weights[k] = rest.div_floor(&self.triangle[k][k]);
        }
        weights
    }

    /// The weights of a low point of the cone, if one is found. Putting it in place of each
    /// generator in turn gives simplices that cover this one and have its weights as their
    /// volumes, which add up to clearly less.
    pub fn low_point(&self, watch: &Watch) -> Result<Option<Vector>> {
        let rank = self.triangle.len();
        let basis = ShortBasis::new((0..rank).map(|i| self.weights_of_axis(i)).collect(), watch)?;
        let mut tried: Vec<Vector> = basis.rows().to_vec();
        for (i, x) in basis.rows().iter().enumerate() {
            for y in &basis.rows()[..i] {
                tried.push(x.iter().zip(y).map(|(a, b)| a + b).collect());
                tried.push(x.iter().zip(y).map(|(a, b)| a - b).collect());
            }
        }
        tried.extend(tried.clone().iter().map(|x| x.iter().map(|c| -c).collect()));
        // Lattice points near the diagonal are tried too, at falling heights, until they leave the
        // cone.
        let mut level = self.volume.div_floor(&Int::Small(rank as i64));
        let mut misses = 0;
        while misses < 6 && !level.is_zero() {
            watch.tick(256 * rank * rank)?;
            level = (&level * &Int::Small(2)).div_floor(&Int::Small(3));
            let offset = basis.offset(vec![level.clone(); rank]);
            let near: Vector = offset.iter().map(|c| &level - c).collect();
            let is_miss = near.iter().any(Int::is_negative) || near.iter().all(Int::is_zero);
            misses = if is_miss { misses + 1 } else { 0 };
            tried.push(near);
        }
        let total = |x: &Vector| x.iter().fold(ZERO, |sum, c| &sum + c);
        let most = &self.volume - &self.volume.div_floor(&Int::Small(8));
        tried.retain(|x| !x.iter().any(Int::is_negative) && ZERO < total(x) && total(x) < most);
        Ok(tried.into_iter().min_by_key(total))
    }

    /// Starts to list the points. `volume` is the simplex's own, which the caller has found to fit
    /// a machine word.
    pub fn parallelepiped(&self, volume: i64) -> Parallelepiped {
        let narrow = |c: &Int| c.mod_floor(&self.volume).to_i64().expect("below the volume");
        let wheel = |axis: usize| Wheel {
            turns: self.triangle[axis][axis].to_i64().expect("divides the volume"),
            turned: 0,
            step: self.weights_of_axis(axis).iter().map(narrow).collect(),
        };
        let rank = self.triangle.len();
        Parallelepiped {
            volume,
            wheels: (0..rank).filter(|&i| self.triangle[i][i] != ONE).map(wheel).collect(),
            weights: vec![0; rank],
            left: volume - 1,
            kept: Dominance::new(rank),
        }
    }
}

/// One digit of the odometer that runs through a parallelepiped. Its `turns`-th multiple lies in
/// the group of the wheels before it, so no wheel ever needs to be turned back.
struct Wheel {
    /// How many positions the wheel has.
    turns: i64,
    /// The position at which the wheel stands now, counted in turns from its start.
    turned: i64,
    /// What one turn adds to the weights, modulo the volume.
    step: Vec<i64>,
}

/// A listing, in progress, of the non-zero points of a simplex whose weights are all below the
/// volume.
pub struct Parallelepiped {
    pub volume: i64,
    wheels: Vec<Wheel>,
    /// The weights of the point that was listed last.
    weights: Vec<i64>,
    /// How many points are still to come.
    left: i64,
    /// The weights of the points that have been given out.
    kept: Dominance,
}

impl Parallelepiped {
    pub fn is_done(&self) -> bool {
        self.left == 0
    }

    fn advance(&mut self) {
        self.left -= 1;
        for wheel in &mut self.wheels {
            wheel.turned += 1;
            if wheel.turned < wheel.turns {
                for (weight, step) in self.weights.iter_mut().zip(&wheel.step) {
                    *weight += step;
                    *weight -= if *weight >= self.volume { self.volume } else { 0 };
                }
                return;
            }
            wheel.turned = 0;
        }
    }

    /// The weights of some more points. A point is left out if a known one has no greater weight,
    /// since it is then a sum of two points of the simplex.
    pub fn next_batch(&mut self, watch: &Watch) -> Result<Points> {
        let rank = self.weights.len();
        let mut batch = Points::new(rank);
        let mut by_total: Vec<(i64, usize)> = Vec::new();
        while !self.is_done() {
            watch.tick(16 + 2 * rank)?;
            self.advance();
            if !self.kept.any_below(&self.weights, watch, |_| true)? {
                by_total.push((self.weights.iter().sum(), by_total.len()));
                batch.push(&self.weights)?;
            }
            if self.left % BATCH as i64 == 0 {
                break;
            }
        }
        by_total.sort_unstable();
        let mut fresh = Points::new(rank);
        for (_, number) in by_total {
            if !self.kept.any_below(&batch[number], watch, |_| true)? {
                self.kept.insert(&batch[number], watch)?;
                fresh.push(&batch[number])?;
            }
        }
        Ok(fresh)
    }
}
