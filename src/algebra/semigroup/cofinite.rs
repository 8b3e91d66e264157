//! Decides whether a finite set generates all but finitely many points of a cone.
//!
//! It does exactly when, along each extremal ray, its points on the ray have coprime multiples,
//! and it generates the whole cone modulo the ray.

use num_integer::Integer;

use crate::algebra::cone::points::{content, dot, Points};
use crate::algebra::cone::Cone;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// Why infinitely many gaps lie along a ray.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Defect {
    /// The generators on the ray are all multiples of this many times its primitive vector. The
    /// number is 0 if no generator lies on the ray.
    OnRay(i64),
    /// The generators miss a whole line of points that is parallel to the ray.
    BesideRay,
}

/// The values on `x` of the facets through `ray`. They determine `x` modulo the ray.
pub fn heights_over(cone: &Cone, ray: &[i64], x: &[i64]) -> Vec<i128> {
    cone.facets_through(ray).map(|facet| dot(facet, x)).collect()
}

/// Why `generators`, which lie in the cone, leave infinitely many gaps along `ray`, or `None` if
/// they meet both conditions there.
pub fn defect_along(
    cone: &Cone,
    ray: &[i64],
    generators: &Points,
    watch: &Watch,
) -> Result<Option<Defect>> {
    let is_flat = |heights: &[i128]| heights.iter().all(|&h| h == 0);
    let facets: Vec<&[i64]> = cone.facets_through(ray).collect();
    let heights_of = |x| facets.iter().map(|facet| dot(facet, x)).collect::<Vec<i128>>();
    let mut multiple = 0;
    let mut beside = hashbrown::HashSet::new();
    for a in generators.iter() {
        watch.tick(8 * cone.facets().len())?;
        let heights = heights_of(a);
        if is_flat(&heights) {
            multiple = multiple.gcd(&content(a));
        } else {
            beside.insert(heights);
        }
    }
    if multiple != 1 {
        return Ok(Some(Defect::OnRay(multiple)));
    }
    // The cone modulo the ray is saturated, so by induction it is generated as soon as some
    // generator can be taken from each of its own non-zero generators.
    for h in cone.hilbert_basis(watch)?.iter() {
        watch.tick(beside.len() + 8 * cone.facets().len())?;
        let heights = heights_of(h);
        let fits = |lower: &Vec<i128>| lower.iter().zip(&heights).all(|(a, b)| a <= b);
        if !is_flat(&heights) && !beside.iter().any(fits) {
            return Ok(Some(Defect::BesideRay));
        }
    }
    Ok(None)
}

/// The first ray along which `generators`, points of the cone, leave infinitely many gaps.
pub fn defective_ray<'a>(
    cone: &'a Cone,
    generators: &Points,
    watch: &Watch,
) -> Result<Option<(&'a [i64], Defect)>> {
    for ray in cone.rays().iter() {
        if let Some(defect) = defect_along(cone, ray, generators, watch)? {
            return Ok(Some((ray, defect)));
        }
    }
    Ok(None)
}
