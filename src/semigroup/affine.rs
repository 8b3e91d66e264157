//! The P-test for any affine semigroup given by generators, whatever its gaps.

use std::collections::BinaryHeap;

use crate::cone::points::{add, degree, is_zero, sub, Point, PointSet, Points};
use crate::cone::Steps;
use crate::error::Result;
use crate::limits;
use crate::watch::Watch;

/// Takes generators from `target`, the largest remainder first. Of the remainders that differ by
/// multiples of the least generator, only the largest needs to go on.
fn is_generated(generators: &[&[i64]], target: Point, watch: &Watch) -> Result<bool> {
    let Some((least, others)) = generators.split_first() else {
        return Ok(is_zero(&target));
    };
    let mut classes = PointSet::new(target.len());
    let mut remainders = BinaryHeap::from([(degree(&target), target)]);
    while let Some((_, x)) = remainders.pop() {
        watch.tick(16 + 8 * others.len())?;
        let quotients = x.iter().zip(*least).filter(|(_, &b)| b > 0).map(|(a, b)| a / b);
        let times = quotients.min().unwrap_or(0);
        let class: Point = x.iter().zip(*least).map(|(a, b)| a - times * b).collect();
        if is_zero(&class) {
            return Ok(true);
        }
        if classes.insert(&class)?.1 {
            remainders.try_reserve(others.len())?;
            let rests = others.iter().map(|a| sub(&x, a)).filter(|y| y.iter().all(|&c| c >= 0));
            remainders.extend(rests.map(|y| (degree(&y), y)));
            limits::STORED_COORDINATES.check(remainders.len() * (x.len() + 6))?;
        }
    }
    Ok(false)
}

/// A minimal generator a with no a + p in the semigroup.
pub fn obstruction(generators: &Points, steps: &Steps, watch: &Watch) -> Result<Option<Point>> {
    let sorted = generators.sorted_by(|x, y| degree(x).cmp(&degree(y)).then_with(|| x.cmp(y)))?;
    let generators: Vec<&[i64]> = sorted.iter().filter(|a| !is_zero(a)).collect();
    // A sum has a step when a summand has one, so the first failure is a minimal generator.
    'generators: for a in &generators {
        for p in steps.iter() {
            if is_zero(p) || is_generated(&generators, add(a, p), watch)? {
                continue 'generators;
            }
        }
        return Ok(Some(Point::from_slice(a)));
    }
    Ok(None)
}
