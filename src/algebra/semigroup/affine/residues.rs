//! Decides whether a point is generated when all generators lie on one ray, from the least element
//! in each class modulo the least generator.

use num_integer::Integer;

use crate::algebra::cone::points::{content, is_on_line, Point, Points};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// The method is not used with more classes than this, since each takes a word of memory.
const MOST_CLASSES: i64 = 1 << 24;
/// The entry of a class in which no element is known yet.
const UNREACHED: i64 = i64::MAX;

/// The Apéry set of the numerical semigroup to which generators on one ray are isomorphic.
pub struct Residues {
    /// The least generator, which gives the direction of the ray.
    ray: Point,
    /// The gcd of the generators, taken as multiples of the ray's primitive vector.
    unit: i64,
    /// The least element of each class, as a multiple of `unit`.
    least: Vec<i64>,
}

impl Residues {
    /// Makes the table, or returns `None` unless the generators, which must ascend, lie on one ray
    /// and leave few enough classes.
    pub fn new(generators: &Points, watch: &Watch) -> Result<Option<Residues>> {
        let ray = Point::from_slice(&generators[0]);
        let unit = generators.iter().fold(0, |gcd, a| gcd.gcd(&content(a)));
        let modulus = content(&ray) / unit;
        if modulus > MOST_CLASSES || !generators.iter().all(|a| is_on_line(a, &ray)) {
            return Ok(None);
        }
        let mut least = Vec::new();
        least.try_reserve_exact(modulus as usize)?;
        least.resize(modulus as usize, UNREACHED);
        least[0] = 0;
        for a in generators.iter().map(|a| content(a) / unit) {
            if least[(a % modulus) as usize] > a {
                add_generator(&mut least, a, watch)?;
            }
        }
        Ok(Some(Residues { ray, unit, least }))
    }

    pub fn contains(&self, x: &[i64]) -> bool {
        let (n, rest) = content(x).div_rem(&self.unit);
        is_on_line(x, &self.ray) && rest == 0 && self.least[n as usize % self.least.len()] <= n
    }
}

/// Updates the table `least` for one more generator `a`. Adding `a` permutes the classes in cycles.
/// The least entry of a cycle cannot improve, so one turn from there settles the cycle (Böcker and
/// Lipták).
fn add_generator(least: &mut [i64], a: i64, watch: &Watch) -> Result<()> {
    let modulus = least.len();
    let step = a as usize % modulus;
    let cycles = step.gcd(&modulus);
    for first in 0..cycles {
        let cycle = (first..modulus).step_by(cycles);
        let mut class = cycle.min_by_key(|&class| least[class]).unwrap_or(first);
        let mut value = least[class];
        if value == UNREACHED {
            continue;
        }
        for _ in 1..modulus / cycles {
            watch.tick(4)?;
            class += step;
            class -= if class >= modulus { modulus } else { 0 };
            value = least[class].min(value + a);
            least[class] = value;
        }
    }
    Ok(())
}
