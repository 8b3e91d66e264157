//! The Hilbert basis: triangulate, list each simplex's parallelepiped, drop the reducible points.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::dual::{to_vector, Vector};
use super::points::{dot, Point, PointSet, Points};
use super::Cone;
use crate::error::Result;
use crate::limits;
use crate::watch::Watch;

pub fn hilbert_basis(cone: &Cone, watch: &Watch) -> Result<Points> {
    let rays: Vec<&[i64]> = cone.rays().iter().collect();
    let mut candidates = PointSet::of(cone.rays())?;
    let mut volume = 0usize;
    triangulate(cone, &rays, cone.rank(), &mut Vec::new(), watch, &mut |simplex| {
        let triangle = triangular_form(simplex, watch)?;
        let size: BigInt = triangle.iter().enumerate().map(|(i, row)| &row[i]).product();
        let size = size.to_usize().unwrap_or(usize::MAX);
        volume = volume.saturating_add(size);
        limits::HILBERT_CANDIDATES.check(volume)?;
        add_parallelepiped(simplex, &triangle, size as i64, &mut candidates, watch)
    })?;
    irreducible_points(cone, &candidates, watch)
}

/// Pulling triangulation: joins the first ray of a face to each facet of it that misses that ray.
fn triangulate<'a>(
    cone: &Cone,
    face: &[&'a [i64]],
    rank: usize,
    pulled: &mut Vec<&'a [i64]>,
    watch: &Watch,
    simplex: &mut dyn FnMut(&[&[i64]]) -> Result<()>,
) -> Result<()> {
    if face.len() == rank {
        return simplex(&[pulled, face].concat());
    }
    let on_facet = |facet| (0..face.len()).filter(|&i| dot(facet, face[i]) == 0).collect();
    let mut subfaces: Vec<Vec<usize>> = cone.facets().iter().map(on_facet).collect();
    subfaces.retain(|subface| (rank - 1..face.len()).contains(&subface.len()));
    subfaces.sort_unstable();
    subfaces.dedup();
    pulled.push(face[0]);
    for subface in subfaces.iter().filter(|subface| subface[0] != 0) {
        watch.tick(cone.facets().len() * face.len())?;
        let lies_in = |other: &Vec<usize>| subface.iter().all(|i| other.binary_search(i).is_ok());
        if !subfaces.iter().any(|other| other.len() > subface.len() && lies_in(other)) {
            let rays: Vec<&[i64]> = subface.iter().map(|&i| face[i]).collect();
            triangulate(cone, &rays, rank - 1, pulled, watch, simplex)?;
        }
    }
    pulled.pop();
    Ok(())
}

/// A lower triangular H, by integer column operations on the matrix V of the simplex, so that
/// λV is integral exactly when λH is.
fn triangular_form(simplex: &[&[i64]], watch: &Watch) -> Result<Vec<Vector>> {
    let mut rows: Vec<Vector> = simplex.iter().map(|ray| to_vector(ray)).collect();
    for i in 0..rows.len() {
        for j in i + 1..rows[i].len() {
            while !rows[i][j].is_zero() {
                watch.tick(32 * rows.len())?;
                let quotient = &rows[i][i] / &rows[i][j];
                for row in &mut rows[i..] {
                    row[i] = &row[i] - &quotient * &row[j];
                    row.swap(i, j);
                }
            }
        }
        if rows[i][i].is_negative() {
            rows[i..].iter_mut().for_each(|row| row[i] = -&row[i]);
        }
    }
    Ok(rows)
}

/// Row `j` of size·H⁻¹, modulo size.
fn inverse_row(triangle: &[Vector], j: usize, size: i64) -> Vec<i64> {
    let mut row = vec![BigInt::zero(); triangle.len()];
    for k in (0..=j).rev() {
        let later: BigInt = (k + 1..=j).map(|i| &row[i] * &triangle[i][k]).sum();
        row[k] = (BigInt::from(if k == j { size } else { 0 }) - later) / &triangle[k][k];
    }
    row.iter().map(|c| c.mod_floor(&size.into()).to_i64().expect("below size")).collect()
}

/// Adds the non-zero integer points λV with λ in [0, 1)^rank.
fn add_parallelepiped(
    simplex: &[&[i64]],
    triangle: &[Vector],
    size: i64,
    candidates: &mut PointSet,
    watch: &Watch,
) -> Result<()> {
    let wheels: Vec<(usize, Vec<i64>)> = (0..simplex.len())
        .map(|j| (j, triangle[j][j].to_usize().expect("divides size")))
        .filter(|&(_, turns)| turns > 1)
        .map(|(j, turns)| (turns, inverse_row(triangle, j, size)))
        .collect();
    for mut number in 1..size as usize {
        watch.tick(simplex.len() * candidates.dimension())?;
        let mut lambda = Point::from_elem(0, simplex.len());
        for (turns, step) in &wheels {
            let digit = (number % turns) as i64;
            number /= turns;
            lambda.iter_mut().zip(step).for_each(|(l, s)| *l = (*l + digit * s) % size);
        }
        let coordinate = |c: usize| simplex.iter().zip(&lambda).map(|(v, l)| v[c] * l).sum::<i64>();
        let point: Point = (0..candidates.dimension()).map(|c| coordinate(c) / size).collect();
        candidates.insert(&point)?;
    }
    Ok(())
}

fn irreducible_points(cone: &Cone, candidates: &Points, watch: &Watch) -> Result<Points> {
    let height = |x| cone.facets().iter().map(|facet| dot(facet, x)).sum();
    let mut by_height: Vec<(i128, &[i64])> = Vec::new();
    by_height.try_reserve_exact(candidates.len())?;
    for x in candidates.iter() {
        watch.tick(cone.facets().len())?;
        by_height.push((height(x), x));
    }
    by_height.sort_unstable_by_key(|entry| entry.0);
    let mut basis: Vec<(i128, &[i64])> = Vec::new();
    for (height, x) in by_height {
        // A reducible point has a summand in the basis of at most half its height.
        let mut lower = basis.iter().take_while(|(h, _)| 2 * h <= height);
        watch.tick(basis.len() + 1)?;
        if !lower.any(|(_, y)| cone.divides(y, x)) {
            basis.push((height, x));
            limits::HILBERT_BASIS.check(basis.len())?;
        }
    }
    Points::collect(cone.dimension(), basis.iter().map(|entry| entry.1))?.sorted()
}
