//! Statements about one semigroup, and about all the members of a collection.

use libc::c_char;

use super::boundary::*;
use super::buffers::*;
use super::collection::psgps_collection;
use super::members::sets;
use super::semigroup::psgps_semigroup;
use crate::algebra::cone::points::Points;
use crate::collection::verify::confirmed_value;
use crate::statement::Value;

/// The value is a truth: `number` is 1 for true and 0 for false.
pub const PSGPS_VALUE_TRUTH: u32 = 0;
/// The value is `number`. In N a point is a number too.
pub const PSGPS_VALUE_NUMBER: u32 = 1;
/// The value is `point`.
pub const PSGPS_VALUE_POINT: u32 = 2;

/// The value of a statement or a term on one semigroup.
#[repr(C)]
pub struct psgps_value {
    /// One of the PSGPS_VALUE constants.
    pub kind: u32,
    pub number: i64,
    /// This list has one point if the value is a point, and none otherwise. Free it with
    /// psgps_points_free.
    pub point: psgps_points,
}

/// Gives the truth of a statement, or the value of a term, on the semigroup. The text is in UTF-8.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_value(
    s: *const psgps_semigroup,
    text: *const c_char,
    options: *const psgps_options,
    out: *mut psgps_value,
) -> psgps_status {
    enter(options, out, |call| {
        let semigroup = &borrow("s", s)?.0;
        let (kind, number, point) = match confirmed_value(
            semigroup,
            borrow_text("text", text)?,
            &call.options,
            call.watch,
        )? {
            Value::Truth(truth) => (PSGPS_VALUE_TRUTH, truth.into(), None),
            Value::Number(number) => (PSGPS_VALUE_NUMBER, number, None),
            Value::Point(x) => (PSGPS_VALUE_POINT, 0, Some(x)),
        };
        Ok(psgps_value {
            kind,
            number,
            point: Points::collect(semigroup.cone().dimension(), point)?.into(),
        })
    })
}

/// Gives the gaps of the first member of which the statement is false, or no set if it holds of
/// all.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_counterexample(
    collection: *const psgps_collection,
    text: *const c_char,
    options: *const psgps_options,
    out: *mut psgps_sets,
) -> psgps_status {
    enter(options, out, |call| {
        let collection = call.on(collection)?;
        sets(&collection, collection.counterexample(borrow_text("text", text)?)?)
    })
}
