//! The double description method: from inequalities to generators, in exact arithmetic.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::points::{unit, Point, Points};
use crate::error::Result;
use crate::limits;
use crate::watch::Watch;

pub type Vector = Vec<BigInt>;

pub fn to_vector(x: &[i64]) -> Vector {
    x.iter().map(|&c| c.into()).collect()
}

/// The solutions of some inequalities: any combination of `lines` plus a non-negative one of
/// `rays`. Both are primitive, and depend on the solution set alone.
pub struct Solutions {
    pub lines: Points,
    pub rays: Points,
}

struct Ray {
    vector: Vector,
    /// The inequalities that hold with equality, ascending.
    tight: Vec<usize>,
}

fn value(row: &[i64], x: &Vector) -> BigInt {
    row.iter().zip(x).filter(|(&a, _)| a != 0).map(|(&a, c)| c * a).sum()
}

/// The primitive vector along a·x − b·y.
fn combine(a: &BigInt, x: &Vector, b: &BigInt, y: &Vector) -> Vector {
    let sum: Vector = x.iter().zip(y).map(|(x, y)| a * x - b * y).collect();
    let gcd = sum.iter().fold(BigInt::zero(), |gcd, c| gcd.gcd(c));
    sum.iter().map(|c| c / &gcd).collect()
}

fn negate(x: &mut Vector) {
    x.iter_mut().for_each(|c| *c = -&*c);
}

/// Subtracts a multiple of `pivot`, on which `form` is positive, so that `form` vanishes on `x`.
fn eliminate(x: &mut Vector, pivot: &Vector, form: impl Fn(&Vector) -> BigInt) {
    let excess = form(x);
    if !excess.is_zero() {
        *x = combine(&form(pivot), x, &excess, pivot);
    }
}

pub fn solve(rows: &Points, watch: &Watch) -> Result<Solutions> {
    let dimension = rows.dimension();
    let mut lines: Vec<Vector> = (0..dimension).map(|i| to_vector(&unit(dimension, i))).collect();
    let mut rays: Vec<Ray> = Vec::new();
    // Only the rows that cut something off get a number.
    let mut index = 0;
    for row in rows.iter() {
        watch.tick(16 * dimension * (rays.len() + lines.len()))?;
        let Some(crossing) = lines.iter().position(|line| !value(row, line).is_zero()) else {
            if rays.iter().any(|ray| value(row, &ray.vector).is_negative()) {
                rays = cut(rays, row, index, dimension - lines.len(), watch)?;
                index += 1;
            }
            continue;
        };
        let mut pivot = lines.remove(crossing);
        if value(row, &pivot).is_negative() {
            negate(&mut pivot);
        }
        lines.iter_mut().for_each(|line| eliminate(line, &pivot, |x| value(row, x)));
        for ray in &mut rays {
            eliminate(&mut ray.vector, &pivot, |x| value(row, x));
            ray.tight.push(index);
        }
        rays.push(Ray { vector: pivot, tight: (0..index).collect() });
        index += 1;
    }
    let mut rays: Vec<Vector> = rays.into_iter().map(|ray| ray.vector).collect();
    normalize(&mut lines, &mut rays, dimension);
    Ok(Solutions { lines: to_points(dimension, &lines)?, rays: to_points(dimension, &rays)? })
}

/// The rays of a pointed cone of the given rank, after one more inequality.
fn cut(rays: Vec<Ray>, row: &[i64], index: usize, rank: usize, watch: &Watch) -> Result<Vec<Ray>> {
    let values: Vec<BigInt> = rays.iter().map(|ray| value(row, &ray.vector)).collect();
    let mut result = Vec::new();
    for (inside, a) in rays.iter().zip(&values).filter(|(_, a)| a.is_positive()) {
        for (outside, b) in rays.iter().zip(&values).filter(|(_, b)| b.is_negative()) {
            watch.tick(4 * rank)?;
            let holds = |ray: &Ray, i: &usize| ray.tight.binary_search(i).is_ok();
            let mut tight = inside.tight.clone();
            tight.retain(|i| holds(outside, i));
            if tight.len() + 2 < rank {
                continue;
            }
            watch.tick(rays.len())?;
            let on_face = rays.iter().filter(|ray| tight.iter().all(|i| holds(ray, i)));
            if on_face.take(3).count() == 2 {
                tight.push(index);
                result.push(Ray { vector: combine(a, &outside.vector, b, &inside.vector), tight });
                limits::FACES.check(result.len())?;
            }
        }
    }
    for (mut ray, a) in rays.into_iter().zip(values).filter(|(_, a)| !a.is_negative()) {
        ray.tight.extend(a.is_zero().then_some(index));
        result.push(ray);
    }
    limits::FACES.check(result.len())?;
    Ok(result)
}

/// Brings the lines to reduced echelon form, and reduces the rays by them.
fn normalize(lines: &mut [Vector], rays: &mut [Vector], dimension: usize) {
    let mut done = 0;
    for column in (0..dimension).rev() {
        let Some(found) = (done..lines.len()).find(|&i| !lines[i][column].is_zero()) else {
            continue;
        };
        lines.swap(done, found);
        if lines[done][column].is_negative() {
            negate(&mut lines[done]);
        }
        let pivot = lines[done].clone();
        for x in lines.iter_mut().filter(|line| **line != pivot).chain(rays.iter_mut()) {
            eliminate(x, &pivot, |x| x[column].clone());
        }
        done += 1;
    }
}

fn to_points(dimension: usize, vectors: &[Vector]) -> Result<Points> {
    let limit = &limits::FACET_COEFFICIENT;
    let narrow = |c: &BigInt| {
        c.to_i64().filter(|c| c.unsigned_abs() <= limit.most as u64).ok_or_else(|| limit.passed())
    };
    let points: Result<Vec<Point>> =
        vectors.iter().map(|x| x.iter().map(narrow).collect()).collect();
    Points::collect(dimension, points?)?.sorted()
}
