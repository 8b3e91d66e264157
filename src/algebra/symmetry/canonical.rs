//! Finds the image of a set of heights whose sorted list is lexicographically least.
//!
//! The search goes down the chain of stabilizers, which fixes the last column first. The points
//! that are 0 in all columns not yet fixed are *settled*: they can no longer move, and they come
//! before all others. So at each level only those images go on whose settled points are best.
//!
//! Which image is least is frozen, since it is the member of an orbit that `upToSymmetry` gives,
//! and decides its shard. How it is found is free to change.

use std::cmp::Ordering;

use super::group::{permuted, Group};
use super::matrix::Permutation;
use crate::algebra::cone::points::{is_zero, Point};
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// From this many images on, it pays to look for those that differ only in the names of twins.
const MANY_IMAGES: usize = 16;

/// The image of a set under a permutation of the columns, sorted.
fn image(set: &[Point], permutation: &[u16]) -> Vec<Point> {
    let mut image: Vec<Point> = set.iter().map(|x| permuted(x, permutation)).collect();
    image.sort_unstable();
    image
}

/// Compares the points that are 0 in the first `open` columns. Where one list ends first, its next
/// point is greater than any of these.
fn compare_settled(a: &[Point], b: &[Point], open: usize) -> Ordering {
    let [a, b] = [a, b].map(|set| &set[..set.partition_point(|x| is_zero(&x[..open]))]);
    let shared = a.len().min(b.len());
    a[..shared].cmp(&b[..shared]).then(b.len().cmp(&a.len()))
}

/// Whether exchanging the columns `x` and `y` maps the sorted `set` to itself.
fn allows_exchange(set: &[Point], x: usize, y: usize) -> bool {
    set.iter().filter(|point| point[x] != point[y]).all(|point| {
        let mut other = point.clone();
        other.swap(x, y);
        set.binary_search(&other).is_ok()
    })
}

/// An image of `set` in which the twins among the first `open` columns are put in a standard order.
/// Images that differ only in the names of twins then often become equal, and go on as one. A
/// column is placed by the first point that is non-zero both there and elsewhere.
fn tidied(group: &Group, set: &[Point], open: usize) -> Vec<Point> {
    let shared: Vec<&Point> =
        set.iter().filter(|x| x.iter().filter(|&&c| c != 0).count() > 1).collect();
    let first_use = |x: usize| shared.iter().position(|point| point[x] != 0);
    let is_used = |x: usize| set.iter().any(|point| point[x] != 0);
    let mut places: Vec<usize> = (0..open).rev().collect();
    places.sort_by_key(|&x| group.twins[x]);
    let mut columns = places.clone();
    columns
        .sort_by_cached_key(|&x| (group.twins[x], first_use(x).unwrap_or(usize::MAX), !is_used(x)));
    let mut permutation: Permutation = (0..group.twins.len() as u16).collect();
    places.into_iter().zip(columns).for_each(|(place, x)| permutation[place] = x as u16);
    image(set, &permutation)
}

/// The least image of `set` under `group`. With `only_itself`, the result is `None` as soon as some
/// image is found to be less than the set itself.
pub fn least_image(
    group: &Group,
    mut set: Vec<Point>,
    only_itself: bool,
    watch: &Watch,
) -> Result<Option<Vec<Point>>> {
    set.sort_unstable();
    let size = 1 + set.len() * group.twins.len();
    let mut images = vec![set.clone()];
    for (index, level) in group.levels.iter().enumerate() {
        let open = group.levels.get(index + 1).map_or(0, |next| next.column + 1);
        let mut best: Vec<Vec<Point>> = Vec::new();
        for old in &images {
            let mut tried: Vec<usize> = Vec::new();
            for (&x, permutation) in level.transversal.iter().rev() {
                watch.tick(4 * size)?;
                let is_alike =
                    |&y: &usize| group.twins[x] == group.twins[y] && allows_exchange(old, x, y);
                if tried.iter().any(is_alike) {
                    continue;
                }
                tried.push(x);
                let new = image(old, permutation);
                let rival = if only_itself { Some(&set) } else { best.first() };
                match rival.map_or(Ordering::Less, |rival| compare_settled(&new, rival, open)) {
                    Ordering::Less if only_itself => return Ok(None),
                    Ordering::Less => best = vec![new],
                    Ordering::Equal if images.len() < MANY_IMAGES => best.push(new),
                    Ordering::Equal => best.push(tidied(group, &new, open)),
                    Ordering::Greater => {}
                }
                limits::CANONICAL_COORDINATES.check(best.len() * size)?;
            }
        }
        best.sort_unstable();
        best.dedup();
        images = best;
    }
    Ok(images.pop())
}
