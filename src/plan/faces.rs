//! Writes a count in N^d as a weighted sum of counts on small faces of the cone.
//!
//! The gaps of a member of genus g involve at most g coordinates. Where the conditions treat many
//! coordinates alike, a few faces therefore stand for all. Section 10 of doc/method.md has the formula.

use num_bigint::BigInt;
use num_integer::binomial;

use super::effort;
use crate::family::request::Request;
use crate::runtime::error::{within_limits, Result};
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// Setting up a count costs about as much as counting on this many points.
const POINTS_OF_SET_UP: f64 = 200.0;
/// A sum has at most this many faces.
const MOST_FACES: f64 = 1e5;

fn choose(n: usize, k: usize) -> BigInt {
    binomial(BigInt::from(n), k.into())
}

/// For each dimension up to `most`, the rough cost of a count in it. A possible gap x has at most
/// twice as many *divisors* as the genus: the points y for which x − y is in the cone.
fn costs(most: usize, genus: usize) -> Vec<f64> {
    let mut by_divisors = vec![0.0; 2 * genus + 2];
    by_divisors[1] = 1.0;
    let next = |_| {
        let points: f64 = by_divisors[2..].iter().sum();
        for n in (1..=genus).rev() {
            (2 * n..=2 * genus)
                .step_by(n)
                .for_each(|multiple| by_divisors[multiple] += by_divisors[n]);
        }
        match points > limits::NUMBERED_POINTS.most as f64 {
            true => f64::INFINITY,
            false => POINTS_OF_SET_UP.powi(3) + points.powi(3),
        }
    };
    (0..=most).map(next).collect()
}

/// How many of the classes, which come by descending size, are best cut down to faces.
fn classes_to_cut(classes: &[Vec<usize>], costs: &[f64], genus: usize) -> usize {
    let (mut best, mut rest) = ((costs[costs.len() - 1], 0), costs.len() - 1);
    // Entry i is the number of faces that have i coordinates from the classes that are cut so far.
    let mut faces = vec![1.0];
    for (class, cut) in classes.iter().zip(1..) {
        let with =
            |used: usize| faces.iter().take(used + 1).skip(used.saturating_sub(class.len())).sum();
        faces = (0..faces.len() + class.len()).take(genus + 1).map(with).collect();
        rest -= class.len();
        let cost: f64 = faces.iter().zip(&costs[rest..]).map(|(count, cost)| count * cost).sum();
        if cost < best.0 && faces.iter().sum::<f64>() <= MOST_FACES {
            best = (cost, cut);
        }
    }
    // Where every way exceeds the limit on points, other conditions may still keep a face within it.
    if best.0.is_finite() {
        best.1
    } else {
        usize::from(classes.first().is_some_and(|c| c.len() > genus))
    }
}

/// The faces with their weights, the largest first. There are none where a plain count is quicker.
pub fn faces(request: &Request, watch: &Watch) -> Result<Vec<(BigInt, Request)>> {
    let scope = request.scope();
    let is_apt = scope.has_high_dimension() && !scope.is_up_to_symmetry && scope.barred.is_empty();
    let Some(genus) = scope.most_genus.filter(|_| is_apt) else { return Ok(Vec::new()) };
    let costs = costs(request.cone.dimension(), genus);
    let is_needed = costs[costs.len() - 1].is_infinite();
    let find = |watch: &Watch| within_limits(request.own_symmetries(&scope, watch));
    let found = watch.within(if is_needed { u64::MAX } else { effort::SYMMETRY_SEARCH }, find)?;
    let mut classes =
        Vec::from_iter(found.flatten().flatten().iter().flat_map(|group| group.twins()));
    classes.sort_by_key(|class| std::cmp::Reverse(class.len()));
    classes.truncate(classes_to_cut(&classes, &costs, genus));
    let all: usize = classes.iter().map(Vec::len).sum();
    if all <= genus {
        return Ok(Vec::new());
    }
    let mut faces = vec![(0, BigInt::from(1), Vec::new())];
    for class in &classes {
        let extend = |(used, weight, barred): (usize, BigInt, Vec<Vec<usize>>)| {
            (0..=class.len().min(genus - used)).map(move |more| {
                let barred = [&barred[..], &[class[more..].to_vec()]].concat();
                (used + more, &weight * choose(class.len(), more), barred)
            })
        };
        faces = faces.into_iter().flat_map(extend).collect();
    }
    // With the largest face first, a sum that exceeds a limit is refused at once.
    faces.sort_by_key(|face| std::cmp::Reverse(face.0));
    let weigh = |(used, weight, barred): (usize, BigInt, _)| {
        let sign = [1, -1][(genus - used) % 2];
        (
            weight * choose(all - used - 1, genus - used) * sign,
            Request { barred, ..request.clone() },
        )
    };
    Ok(faces.into_iter().map(weigh).collect())
}
