//! Reads and checks the value that was given for a key. Every error names the key.

use std::sync::Arc;

use crate::algebra::cone::points::{Point, Points, Shown};
use crate::algebra::cone::Cone;
use crate::algebra::semigroup::Semigroup;
use crate::family::request::Value;
use crate::runtime::error::{require, Error, Result};
use crate::runtime::limits;

/// The form of a key's value, which is all that GAP and C need to know in order to pass it on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Flag,
    Natural,
    Integer,
    Point,
    Points,
    PointsOrSemigroup,
    Semigroup,
    Pairs,
    Texts,
}

/// A value on its way to becoming a condition, with the key and the cone that it is for.
#[derive(Clone, Copy)]
pub struct Given<'a> {
    pub key: &'static str,
    pub value: &'a Value,
    pub cone: &'a Arc<Cone>,
}

impl<'a> Given<'a> {
    fn must_be(&self, what: &str) -> Error {
        Error::Invalid(format!("<{}> must be {what}", self.key))
    }

    /// Fails unless the cone is N.
    pub fn in_line(self) -> Result<Self> {
        let (key, dimension) = (self.key, self.cone.dimension());
        require!(dimension == 1, "<{key}> is only for the cone N, not for dimension {dimension}");
        Ok(self)
    }

    /// Fails unless the cone is N, with an error that offers the statement which says the same in
    /// any cone.
    pub fn in_line_or(self, statement: &str) -> Result<Self> {
        self.in_line()
            .map_err(|error| Error::Invalid(format!("{error}. There, use where := {statement}")))
    }

    pub fn texts(&self) -> Result<&'a [String]> {
        match self.value {
            Value::Texts(texts) => Ok(texts),
            _ => Err(self.must_be("a statement, or a list of statements")),
        }
    }

    /// Reads a genus, a depth or another number that is not negative.
    pub fn natural(&self) -> Result<usize> {
        match *self.value {
            Value::Integer(n) if n >= 0 => {
                limits::GENUS_BOUND.check_argument(self.key, n as usize).map(|()| n as usize)
            }
            _ => Err(self.must_be("a non-negative integer")),
        }
    }

    pub fn integer(&self) -> Result<i64> {
        match *self.value {
            Value::Integer(n) => Ok(n),
            _ => Err(self.must_be("an integer")),
        }
    }

    pub fn point(&self) -> Result<&'a Point> {
        match self.value {
            Value::Point(x) => Ok(x),
            _ => Err(self.must_be("one point")),
        }
    }

    /// Reads a point of the cone. Returns `None` for (−1, …, −1), which comes before every point
    /// and is the Frobenius element of the cone itself.
    pub fn frobenius_element(&self) -> Result<Option<Point>> {
        let x = self.point()?;
        if x.iter().all(|&c| c == -1) {
            return Ok(None);
        }
        self.check_in_cone([&x[..]]).map(|()| Some(x.clone()))
    }

    fn check_in_cone<'b>(&self, points: impl IntoIterator<Item = &'b [i64]>) -> Result<()> {
        for x in points {
            require!(self.cone.contains(x), "<{}>: {} is outside the cone", self.key, Shown(x));
        }
        Ok(())
    }

    /// Reads a list of points, which may lie outside the cone.
    pub fn any_points(&self) -> Result<&'a Points> {
        match self.value {
            Value::Points(points) => Ok(points),
            _ => Err(self.must_be("a list of points")),
        }
    }

    /// Reads a list of points of the cone.
    pub fn points(&self) -> Result<&'a Points> {
        let points = self.any_points()?;
        self.check_in_cone(points.iter()).map(|()| points)
    }

    /// Reads a semigroup of the cone, which may have another order.
    pub fn semigroup(&self) -> Result<&'a Semigroup> {
        let Value::Semigroup(semigroup) = self.value else {
            return Err(self.must_be("a C-semigroup"));
        };
        let is_ours = semigroup.cone().rays() == self.cone.rays();
        require!(is_ours, "<{}> is a semigroup of another cone", self.key);
        Ok(semigroup)
    }

    /// Reads pairs of sets of points of the cone.
    pub fn pairs(&self) -> Result<&'a [[Points; 2]]> {
        let Value::Pairs(pairs) = self.value else {
            return Err(self.must_be("a list of pairs of lists of points"));
        };
        self.check_in_cone(pairs.iter().flatten().flat_map(Points::iter)).map(|()| &pairs[..])
    }
}
