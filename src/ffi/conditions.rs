//! Conditions by their keys. This file knows their shapes, and none of their kinds.

use std::ffi::CStr;

use libc::c_char;

use super::boundary::*;
use super::buffers::*;
use super::collection::psgps_collection;
use super::cone::psgps_cone;
use super::semigroup::psgps_semigroup;
use crate::algebra::cone::points::Points;
use crate::algebra::cone::Cone;
use crate::family::condition::{Kind, Shape, KINDS};
use crate::family::request::{Request, Value};
use crate::runtime::error::Result;

/// Reads no field.
pub const PSGPS_SHAPE_FLAG: u32 = 0;
/// Reads `number`, which must not be negative.
pub const PSGPS_SHAPE_NATURAL: u32 = 1;
/// Reads `number`.
pub const PSGPS_SHAPE_INTEGER: u32 = 2;
/// Reads `points`, which must be one point.
pub const PSGPS_SHAPE_POINT: u32 = 3;
/// Reads `points`.
pub const PSGPS_SHAPE_POINTS: u32 = 4;
/// Reads `semigroup`, or if that is NULL `points`.
pub const PSGPS_SHAPE_POINTS_OR_SEMIGROUP: u32 = 5;
/// Reads `semigroup`.
pub const PSGPS_SHAPE_SEMIGROUP: u32 = 6;
/// Reads `pairs` and `pair_count`.
pub const PSGPS_SHAPE_PAIRS: u32 = 7;
/// Reads `statements` and `statement_count`.
pub const PSGPS_SHAPE_STATEMENTS: u32 = 8;

/// The sets A and B of a pattern.
#[repr(C)]
pub struct psgps_pair {
    pub elements: psgps_points,
    pub gaps: psgps_points,
}

/// Zero the struct, set `size` to its `sizeof`, then set the key and the fields of its shape.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct psgps_condition {
    pub size: usize,
    /// As in the record of CSemigroups, such as "maxDepth"; or "P".
    pub key: *const c_char,
    pub number: i64,
    pub points: psgps_points,
    pub semigroup: *const psgps_semigroup,
    pub pairs: *const psgps_pair,
    pub pair_count: usize,
    /// Texts in UTF-8, which must all hold.
    pub statements: *const *const c_char,
    pub statement_count: usize,
}

/// The key with this number, counted from 0, or NULL past the last. If `shape` is not NULL, it gets
/// one of the PSGPS_SHAPE constants.
#[no_mangle]
pub unsafe extern "C" fn psgps_condition_key(index: usize, shape: *mut u32) -> *const c_char {
    let Some(kind) = KINDS.get(index) else { return std::ptr::null() };
    if let Some(shape) = shape.as_mut() {
        *shape = match kind.shape {
            Shape::Flag => PSGPS_SHAPE_FLAG,
            Shape::Natural => PSGPS_SHAPE_NATURAL,
            Shape::Integer => PSGPS_SHAPE_INTEGER,
            Shape::Point => PSGPS_SHAPE_POINT,
            Shape::Points => PSGPS_SHAPE_POINTS,
            Shape::PointsOrSemigroup => PSGPS_SHAPE_POINTS_OR_SEMIGROUP,
            Shape::Semigroup => PSGPS_SHAPE_SEMIGROUP,
            Shape::Pairs => PSGPS_SHAPE_PAIRS,
            Shape::Texts => PSGPS_SHAPE_STATEMENTS,
        };
    }
    kind.key.as_ptr()
}

impl psgps_condition {
    unsafe fn value(&self, kind: &Kind, cone: &Cone) -> Result<Value> {
        let (key, dimension) = (kind.name(), cone.dimension());
        let points = |x: &psgps_points| Points::rows(key, dimension, x.flat_in(key, dimension)?);
        Ok(match kind.shape {
            Shape::Flag => Value::Flag,
            Shape::Natural | Shape::Integer => Value::Integer(self.number),
            Shape::Point => Value::Point(self.points.point(key, dimension)?),
            Shape::Points => Value::Points(points(&self.points)?),
            Shape::PointsOrSemigroup if self.semigroup.is_null() => {
                Value::Points(points(&self.points)?)
            }
            Shape::PointsOrSemigroup | Shape::Semigroup => {
                Value::Semigroup(borrow(key, self.semigroup)?.0.clone())
            }
            Shape::Texts => {
                crate::runtime::limits::STATEMENT_BYTES
                    .check_argument(key, self.statement_count)?;
                let texts = borrow_slice(key, self.statements, self.statement_count)?;
                Value::Texts(
                    texts
                        .iter()
                        .map(|&x| borrow_text(key, x).map(String::from))
                        .collect::<Result<_>>()?,
                )
            }
            Shape::Pairs => {
                crate::runtime::limits::PAIRS.check_argument(key, self.pair_count)?;
                let pair = |pair: &psgps_pair| Ok([points(&pair.elements)?, points(&pair.gaps)?]);
                let pairs = borrow_slice(key, self.pairs, self.pair_count)?;
                Value::Pairs(pairs.iter().map(pair).collect::<Result<_>>()?)
            }
        })
    }

    pub(super) unsafe fn add_to(&self, request: &Request) -> Result<Request> {
        let key = CStr::from_ptr(borrow("key", self.key)?).to_string_lossy();
        let kind = Kind::named(&key)?;
        Ok(request.and(kind.entry(&request.cone, self.value(kind, &request.cone)?)?))
    }
}

/// Zero the struct, set `size` to its `sizeof`, then set the conditions that you want.
/// psgps_collection_where adds any others.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct psgps_query {
    pub size: usize,
    /// The set P.
    pub p: psgps_points,
    /// One point.
    pub frobenius: psgps_points,
    /// One point.
    pub multiplicity: psgps_points,
    /// Read only if `has_genus` is not 0.
    pub genus: u64,
    /// Read only if `has_max_genus` is not 0.
    pub max_genus: u64,
    pub has_genus: u16,
    pub has_max_genus: u16,
    /// If not 0, only irreducible semigroups.
    pub irreducible: u32,
}

#[no_mangle]
pub unsafe extern "C" fn psgps_collection_new(
    cone: *const psgps_cone,
    query: *const psgps_query,
    out: *mut *mut psgps_collection,
) -> psgps_status {
    enter(std::ptr::null(), out, |_| {
        let cone = &borrow("cone", cone)?.0;
        let query = read_sized("query", query)?;
        let blank: psgps_condition = std::mem::zeroed();
        let points =
            |x: psgps_points| (!x.is_absent()).then_some(psgps_condition { points: x, ..blank });
        let number = |has: u16, n: u64| {
            (has != 0)
                .then_some(psgps_condition { number: n.try_into().unwrap_or(i64::MAX), ..blank })
        };
        let fields = [
            (c"P", points(query.p)),
            (c"genus", number(query.has_genus, query.genus)),
            (c"maxGenus", number(query.has_max_genus, query.max_genus)),
            (c"frobenius", points(query.frobenius)),
            (c"multiplicity", points(query.multiplicity)),
            (c"irreducible", (query.irreducible != 0).then_some(blank)),
        ];
        let mut request = Request::new(cone);
        for (key, condition) in fields {
            if let Some(condition) = condition {
                request = psgps_condition { key: key.as_ptr(), ..condition }.add_to(&request)?;
            }
        }
        Ok(psgps_collection::give(request))
    })
}

/// The members of `collection` that also meet `condition`. A key may be given more than once.
/// The group of "upToSymmetry" is that of the P given before it.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_where(
    collection: *const psgps_collection,
    condition: *const psgps_condition,
    out: *mut *mut psgps_collection,
) -> psgps_status {
    enter(std::ptr::null(), out, |call| {
        let request = &borrow("collection", collection)?.0;
        let narrowed = read_sized("condition", condition)?.add_to(request)?;
        Ok(psgps_collection::give(narrowed.check_symmetry(&[request], call.watch)?))
    })
}

/// Both must have the same cone and order.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_intersection(
    first: *const psgps_collection,
    second: *const psgps_collection,
    out: *mut *mut psgps_collection,
) -> psgps_status {
    enter(std::ptr::null(), out, |call| {
        let (first, second) = (&borrow("first", first)?.0, &borrow("second", second)?.0);
        let both = first.intersection(second)?;
        Ok(psgps_collection::give(both.check_symmetry(&[first, second], call.watch)?))
    })
}
