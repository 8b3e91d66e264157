//! Points of Z^d, and lists and sets of them in flat storage.

use std::cmp::Ordering;
use std::fmt;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use num_integer::Integer;
use smallvec::SmallVec;

use crate::runtime::error::{require, Error, Result};
use crate::runtime::limits;

/// One point of Z^d that owns its coordinates. Up to dimension 4 it needs no allocation.
pub type Point = SmallVec<[i64; 4]>;

pub fn zero(dimension: usize) -> Point {
    Point::from_elem(0, dimension)
}

/// The point that is 1 on `axis` and 0 elsewhere.
pub fn unit(dimension: usize, axis: usize) -> Point {
    (0..dimension).map(|i| i64::from(i == axis)).collect()
}

pub fn is_zero(x: &[i64]) -> bool {
    x.iter().all(|&c| c == 0)
}

#[inline]
pub fn add(x: &[i64], y: &[i64]) -> Point {
    let mut sum = Point::from_slice(x);
    sum.iter_mut().zip(y).for_each(|(a, b)| *a += b);
    sum
}

#[inline]
pub fn sub(x: &[i64], y: &[i64]) -> Point {
    let mut difference = Point::from_slice(x);
    difference.iter_mut().zip(y).for_each(|(a, b)| *a -= b);
    difference
}

/// The sum of the coordinates.
pub fn degree(x: &[i64]) -> i64 {
    x.iter().sum()
}

/// The scalar product, in 128 bits so that it cannot overflow within the stated limits.
#[inline]
pub fn dot(x: &[i64], y: &[i64]) -> i128 {
    x.iter().zip(y).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
}

/// The gcd of the coordinates: a point is this multiple of a primitive vector.
pub fn content(x: &[i64]) -> i64 {
    x.iter().fold(0, |gcd, c| gcd.gcd(c))
}

/// Whether `x` is a multiple of the non-zero vector `ray`.
pub fn is_on_line(x: &[i64], ray: &[i64]) -> bool {
    let axis = ray.iter().position(|&c| c != 0).unwrap_or(0);
    let product = |a: i64, b: i64| i128::from(a) * i128::from(b);
    x.iter().zip(ray).all(|(&a, &r)| product(a, ray[axis]) == product(r, x[axis]))
}

/// A point that is displayed as GAP writes a list, for use in messages.
pub struct Shown<'a>(pub &'a [i64]);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let coordinates: Vec<String> = self.0.iter().map(i64::to_string).collect();
        write!(f, "[ {} ]", coordinates.join(", "))
    }
}

/// A list of points of one dimension, whose coordinates lie one after another in a single vector.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Points {
    dimension: usize,
    coordinates: Vec<i64>,
}

impl Points {
    pub fn new(dimension: usize) -> Self {
        Points { dimension, coordinates: Vec::new() }
    }

    pub fn with_capacity(dimension: usize, count: usize) -> Self {
        Points { dimension, coordinates: Vec::with_capacity(dimension * count) }
    }

    /// Checks a caller's rows of integers, of either sign, against the limits.
    pub fn rows(argument: &str, dimension: usize, coordinates: &[i64]) -> Result<Self> {
        require!(dimension > 0, "<{argument}> must have at least one coordinate");
        limits::DIMENSION.check_argument(argument, dimension)?;
        for c in coordinates {
            let size = usize::try_from(c.unsigned_abs()).unwrap_or(usize::MAX);
            limits::COORDINATE.check_argument(argument, size)?;
        }
        limits::STORED_COORDINATES.check(coordinates.len())?;
        let mut rows = Points::new(dimension);
        rows.reserve(coordinates.len() / dimension)?;
        rows.coordinates.extend_from_slice(coordinates);
        Ok(rows)
    }

    /// Checks a caller's points of N^d.
    pub fn natural(argument: &str, dimension: usize, coordinates: &[i64]) -> Result<Self> {
        let points = Points::rows(argument, dimension, coordinates)?;
        for x in points.iter() {
            let natural = x.iter().all(|&c| c >= 0);
            require!(natural, "<{argument}>: {} has a negative coordinate", Shown(x));
        }
        Ok(points)
    }

    /// Makes a list of the `points`, or fails if it would exceed the limit on stored coordinates.
    pub fn collect<X: AsRef<[i64]>>(
        dimension: usize,
        points: impl IntoIterator<Item = X>,
    ) -> Result<Self> {
        let mut list = Points::new(dimension);
        points.into_iter().try_for_each(|x| list.push(x.as_ref()))?;
        Ok(list)
    }

    fn reserve(&mut self, count: usize) -> Result<()> {
        Ok(self.coordinates.try_reserve_exact(count * self.dimension)?)
    }

    pub fn push(&mut self, x: &[i64]) -> Result<()> {
        limits::STORED_COORDINATES.check(self.coordinates.len() + x.len())?;
        self.coordinates.try_reserve(x.len())?;
        self.coordinates.extend_from_slice(x);
        Ok(())
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    pub fn len(&self) -> usize {
        self.coordinates.len() / self.dimension
    }

    pub fn is_empty(&self) -> bool {
        self.coordinates.is_empty()
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, i64> {
        self.coordinates.chunks_exact(self.dimension)
    }

    /// The coordinates of all the points, one point after another.
    pub fn into_flat(self) -> Vec<i64> {
        self.coordinates
    }

    /// The distinct points, ascending by `compare`.
    pub fn sorted_by(&self, compare: impl Fn(&[i64], &[i64]) -> Ordering) -> Result<Self> {
        let mut sorted = Points::new(self.dimension);
        sorted.reserve(self.len())?;
        if self.iter().is_sorted_by(|x, y| compare(x, y).is_lt()) {
            sorted.coordinates.extend_from_slice(&self.coordinates);
            return Ok(sorted);
        }
        let mut points: Vec<&[i64]> = Vec::new();
        points.try_reserve_exact(self.len())?;
        points.extend(self.iter());
        points.sort_unstable_by(|x, y| compare(x, y));
        points.dedup();
        points.iter().for_each(|x| sorted.coordinates.extend_from_slice(x));
        Ok(sorted)
    }

    /// The distinct points in lexicographic order, which makes them a set for GAP.
    pub fn sorted(&self) -> Result<Self> {
        self.sorted_by(Ord::cmp)
    }
}

impl std::ops::Index<usize> for Points {
    type Output = [i64];

    #[inline]
    fn index(&self, index: usize) -> &[i64] {
        &self.coordinates[index * self.dimension..][..self.dimension]
    }
}

/// A list of distinct points that also finds the position of a point, by hashing. The points stay
/// in the order of their insertion, so nothing depends on the hash function.
#[derive(Clone)]
pub struct PointSet {
    points: Points,
    /// Each entry is 32 bits of a point's hash and the point's position. With the hash at hand,
    /// growing the table reads no point.
    table: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
}

/// Repeats a short hash, because the table reads both the lowest and the highest bits.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl PointSet {
    pub fn new(dimension: usize) -> Self {
        PointSet {
            points: Points::new(dimension),
            table: HashTable::new(),
            hasher: Default::default(),
        }
    }

    /// The set of the `points`, in the order in which each first occurs.
    pub fn of(points: &Points) -> Result<Self> {
        let mut set = PointSet::new(points.dimension());
        set.points.reserve(points.len())?;
        set.reserve_entries(points.len())?;
        points.iter().try_for_each(|x| set.insert(x).map(drop))?;
        Ok(set)
    }

    fn reserve_entries(&mut self, count: usize) -> Result<()> {
        self.table.try_reserve(count, |e| widen(e.0)).map_err(|_| Error::Resources("more memory"))
    }

    /// The short hash of `x`, and its position if it is in the set.
    #[inline]
    fn find(&self, x: &[i64]) -> (u32, Option<usize>) {
        let hash = self.hasher.hash_one(x) as u32;
        let matches = |&(h, i): &(u32, u32)| h == hash && self.points[i as usize].iter().eq(x);
        (hash, self.table.find(widen(hash), matches).map(|&(_, i)| i as usize))
    }

    #[inline]
    pub fn position(&self, x: &[i64]) -> Option<usize> {
        self.find(x).1
    }

    #[inline]
    pub fn contains(&self, x: &[i64]) -> bool {
        self.position(x).is_some()
    }

    /// Adds `x` unless it is there. Returns its position, and whether it is new.
    pub fn insert(&mut self, x: &[i64]) -> Result<(usize, bool)> {
        let (hash, known) = self.find(x);
        if let Some(index) = known {
            return Ok((index, false));
        }
        let index = self.table.len();
        self.reserve_entries(1)?;
        self.points.push(x)?;
        self.table.insert_unique(widen(hash), (hash, index as u32), |e| widen(e.0));
        Ok((index, true))
    }
}

impl std::ops::Deref for PointSet {
    type Target = Points;

    fn deref(&self) -> &Points {
        &self.points
    }
}
