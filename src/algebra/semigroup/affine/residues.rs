//! Generators on one ray: the least element in each class modulo the least generator.

use num_integer::Integer;

use crate::algebra::cone::points::{content, is_on_line, Point, Points};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

const MOST_CLASSES: i64 = 1 << 24;
const UNREACHED: i64 = i64::MAX;

pub struct Residues {
    ray: Point,
    /// The gcd of the generators, as multiples of the ray. All else is in units of it.
    unit: i64,
    least: Vec<i64>,
}

impl Residues {
    /// None unless the generators, which ascend, lie on one ray and leave few enough classes.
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

/// Adding `a` permutes the classes in cycles. One turn from the least entry of a cycle, which
/// cannot improve, settles it (Böcker and Lipták).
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
