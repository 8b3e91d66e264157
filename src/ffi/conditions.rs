//! The functions that make collections from conditions.
//!
//! A caller names a condition by its key. This file knows only the shapes that values can have, and
//! learns the keys from [`KINDS`], so a new condition needs no change here.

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

/// The shape of a key says which fields of psgps_condition hold its value. A flag has no value.
pub const PSGPS_SHAPE_FLAG: u32 = 0;
/// The value is `number`, which must not be negative.
pub const PSGPS_SHAPE_NATURAL: u32 = 1;
/// The value is `number`.
pub const PSGPS_SHAPE_INTEGER: u32 = 2;
/// The value is `points`, which must be one point.
pub const PSGPS_SHAPE_POINT: u32 = 3;
/// The value is `points`.
pub const PSGPS_SHAPE_POINTS: u32 = 4;
/// The value is `semigroup`, or `points` if that is NULL.
pub const PSGPS_SHAPE_POINTS_OR_SEMIGROUP: u32 = 5;
/// The value is `semigroup`.
pub const PSGPS_SHAPE_SEMIGROUP: u32 = 6;
/// The value is the array `pairs`, of length `pair_count`.
pub const PSGPS_SHAPE_PAIRS: u32 = 7;
/// The value is the array `statements`, of length `statement_count`.
pub const PSGPS_SHAPE_STATEMENTS: u32 = 8;

/// A pattern, as the keys "forbidden" and "forbiddenShapes" take them: a set A of points that are
/// elements, and a set B of points that are gaps.
#[repr(C)]
pub struct psgps_pair {
    pub elements: psgps_points,
    pub gaps: psgps_points,
}

/// One condition on the members of a collection. Zero the struct, set `size` to its `sizeof`, and
/// then set the key and the fields that its shape names.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct psgps_condition {
    pub size: usize,
    /// The key, as in the record of GAP's CSemigroups, such as "maxDepth". The set P has the key
    /// "P".
    pub key: *const c_char,
    pub number: i64,
    pub points: psgps_points,
    pub semigroup: *const psgps_semigroup,
    pub pairs: *const psgps_pair,
    pub pair_count: usize,
    /// The texts of statements in UTF-8, which must all hold.
    pub statements: *const *const c_char,
    pub statement_count: usize,
}

/// Returns the key with this number, counted from 0, or NULL past the last. If `shape` is not NULL,
/// it gets one of the PSGPS_SHAPE constants. The text must not be freed.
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
    /// Copies the fields that the shape of this kind of condition names.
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

    /// The request that has this condition as well.
    pub(super) unsafe fn add_to(&self, request: &Request) -> Result<Request> {
        let key = CStr::from_ptr(borrow("key", self.key)?).to_string_lossy();
        let kind = Kind::named(&key)?;
        Ok(request.and(kind.entry(&request.cone, self.value(kind, &request.cone)?)?))
    }
}

/// The most common conditions of a collection; psgps_collection_where adds any others. Zero the
/// struct, set `size` to its `sizeof`, and then set the conditions that you want.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct psgps_query {
    pub size: usize,
    /// The set P for which the members are P-semigroups.
    pub p: psgps_points,
    /// The Frobenius element of the members, as a list of one point.
    pub frobenius: psgps_points,
    /// The multiplicity of the members, as a list of one point.
    pub multiplicity: psgps_points,
    /// The genus of the members. It is read only if `has_genus` is not 0.
    pub genus: u64,
    /// The greatest genus of a member. It is read only if `has_max_genus` is not 0.
    pub max_genus: u64,
    pub has_genus: u16,
    pub has_max_genus: u16,
    /// If this is not 0, the members are irreducible.
    pub irreducible: u32,
}

/// Makes the collection of the cone's semigroups that meet the query. Free it with
/// psgps_collection_free.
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

/// Makes the collection of those members of `collection` that also meet `condition`. A key may be
/// given more than once. The group of "upToSymmetry" is that of the P given before it.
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

/// Makes the collection of the members that two collections have in common. Both must have the same
/// cone and order.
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
