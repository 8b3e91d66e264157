//! Decides whether a point is generated, by taking generators from it in every way.

use std::collections::BinaryHeap;

use crate::algebra::cone::points::{degree, is_zero, sub, Point, PointSet, Points};
use crate::algebra::cone::shape::Shape;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// Whether `target` is a sum of `generators`, or `None` if more than `most` remainders would have
/// to be followed. Remainders outside `cone`, where that is known, are dropped.
///
/// The remainder of largest degree is followed first. Among remainders that differ by multiples of
/// the first generator, the others can be reached from the largest, so only that one is followed.
pub fn search(
    generators: &Points,
    cone: Option<&Shape>,
    target: &[i64],
    most: usize,
    watch: &Watch,
) -> Result<Option<bool>> {
    let least = &generators[0];
    let cost = 16 + 8 * generators.len() + cone.map_or(0, |cone| cone.facets.len());
    let mut classes = PointSet::new(target.len());
    let mut remainders = BinaryHeap::from([(degree(target), Point::from_slice(target))]);
    while let Some((_, x)) = remainders.pop() {
        watch.tick(cost)?;
        let quotients = x.iter().zip(least).filter(|(_, &b)| b > 0).map(|(a, b)| a / b);
        let times = quotients.min().unwrap_or(0);
        let class: Point = x.iter().zip(least).map(|(a, b)| a - times * b).collect();
        if is_zero(&class) {
            return Ok(Some(true));
        }
        let stored = (classes.len() + 1) * x.len() + remainders.len() * (x.len() + 6);
        if classes.len() > most || stored > limits::STORED_COORDINATES.most {
            return Ok(None);
        }
        if cone.is_none_or(|cone| cone.contains(&x)) && classes.insert(&class)?.1 {
            remainders.try_reserve(generators.len())?;
            let rests = generators.iter().skip(1).map(|a| sub(&x, a));
            remainders.extend(rests.filter(|y| y.iter().all(|&c| c >= 0)).map(|y| (degree(&y), y)));
        }
    }
    Ok(Some(false))
}
