//! What the methods for a hull share: their result, and the search for an extremal vector.

use std::cmp::Ordering;

use crate::algebra::cone::integer::{inner, to_vector, Int, Vector};
use crate::algebra::cone::points::{degree, dot, Points};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// Arithmetic that leaves machine words is counted as this many times the work.
pub const LARGE_COST: usize = 32;

/// Whether a product of two coordinates of `x` may leave a machine word.
pub fn is_large(x: &[Int]) -> bool {
    x.iter().any(|c| c.to_i64().is_none_or(|c| i32::try_from(c).is_err()))
}

/// Both descriptions of a cone, as primitive vectors in no particular order.
pub struct Hull {
    /// One vector on each extremal ray.
    pub rays: Vec<Vector>,
    /// For each facet, a linear form that is zero on it and positive on the rest of the cone.
    pub facets: Vec<Vector>,
    /// A basis of the linear forms that are zero on the whole cone.
    pub equations: Vec<Vector>,
}

/// The vector on which `form` is most negative, once all `vectors` are scaled to degree 1, or
/// `None` if it is negative on none. The scaled vectors span a polytope, and ties are broken
/// lexicographically, so the answer is a vertex of that polytope and lies on an extremal ray.
pub fn lowest<'a>(vectors: &'a Points, form: &[Int], watch: &Watch) -> Result<Option<&'a [i64]>> {
    let narrow: Option<Vec<i64>> = form.iter().map(Int::to_i64).collect();
    let mut best: Option<(&[i64], Int, Int)> = None;
    for x in vectors.iter() {
        watch.tick(4 + x.len() * if narrow.is_some() { 1 } else { LARGE_COST })?;
        let value = match &narrow {
            Some(form) => dot(form, x).into(),
            None => inner(form, &to_vector(x)),
        };
        if !value.is_negative() {
            continue;
        }
        let scale = Int::from(degree(x));
        let is_lower = best.as_ref().is_none_or(|(y, least, y_scale)| {
            let compare = |a: &Int, b: &Int| (a * y_scale).cmp(&(b * &scale));
            let coordinates = x.iter().zip(*y).map(|(&a, &b)| compare(&a.into(), &b.into()));
            let mut comparisons = std::iter::once(compare(&value, least)).chain(coordinates);
            comparisons.find(|order| order.is_ne()) == Some(Ordering::Less)
        });
        if is_lower {
            best = Some((x, value, scale));
        }
    }
    Ok(best.map(|(x, ..)| x))
}
