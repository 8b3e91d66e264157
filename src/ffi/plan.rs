//! The functions that say in plain words how a question would be answered.

use std::ffi::CString;

use libc::c_char;

use super::boundary::*;
use super::buffers::borrow;
use super::collection::psgps_collection;
use super::tables::columns;
use crate::collection::Collection;
use crate::engine::question::Question;
use crate::runtime::error::{Error, Result};
use crate::statement::Column;

/// The question is the size, or with names their tally.
pub const PSGPS_QUESTION_TALLY: u32 = 0;
/// The question is that of psgps_collection_gap_frequencies.
pub const PSGPS_QUESTION_FREQUENCIES: u32 = 1;
/// The question is a list, a loop or a tree of the members.
pub const PSGPS_QUESTION_MEMBERS: u32 = 2;
/// The question is the first member, or whether there is one.
pub const PSGPS_QUESTION_FIRST: u32 = 3;
/// The question is the first member in which one invariant is negative.
pub const PSGPS_QUESTION_FIRST_BELOW: u32 = 4;
/// The question is that of psgps_collection_exceeds.
pub const PSGPS_QUESTION_EXCEEDS: u32 = 5;
/// The question is that of psgps_collection_sample.
pub const PSGPS_QUESTION_DRAWS: u32 = 6;
/// The question is the mean of one invariant or term.
pub const PSGPS_QUESTION_MEAN: u32 = 7;

/// The plan for the question with this code, as a text that the caller owns.
fn describe(
    call: &Call,
    collection: Collection,
    question: u32,
    columns: &[Column],
) -> Result<*mut c_char> {
    columns
        .iter()
        .filter_map(Column::named)
        .try_for_each(|x| x.require_defined_in(&collection.request.cone))?;
    let is_kept = question == PSGPS_QUESTION_TALLY && !call.checkpoint.is_null();
    let question = match (question, columns) {
        (PSGPS_QUESTION_TALLY, _) => Question::Tally(columns),
        (PSGPS_QUESTION_FREQUENCIES, _) => Question::Frequencies,
        (PSGPS_QUESTION_MEMBERS, _) => Question::Stream,
        (PSGPS_QUESTION_FIRST, _) => Question::First,
        (PSGPS_QUESTION_FIRST_BELOW, [Column::Named(number)]) if !number.is_point() => {
            let request = &collection.below(*number, 0)?;
            return describe(call, Collection { request, ..collection }, PSGPS_QUESTION_FIRST, &[]);
        }
        (PSGPS_QUESTION_MEAN, [_]) => Question::Mean(columns),
        (PSGPS_QUESTION_FIRST_BELOW | PSGPS_QUESTION_MEAN, _) => {
            return Err(Error::Invalid("<names> must be one number".into()))
        }
        (PSGPS_QUESTION_EXCEEDS, _) => Question::Exceeds(0),
        (PSGPS_QUESTION_DRAWS, _) => Question::Positions,
        (other, _) => return Err(Error::Invalid(format!("<question>: {other} is no question"))),
    };
    let words = collection.planner().describe(question, is_kept)?;
    Ok(CString::new(words).unwrap_or_default().into_raw())
}

/// Describes how a question would be answered under these options, and why, with a sentence on each
/// line. `question` is one of the PSGPS_QUESTION constants, and `names` is as in
/// psgps_collection_table_by. The text may change from release to release. Free it with
/// psgps_string_free.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_plan(
    collection: *const psgps_collection,
    question: u32,
    names: *const *const c_char,
    count: usize,
    options: *const psgps_options,
    out: *mut *mut c_char,
) -> psgps_status {
    enter(options, out, |call| {
        let collection = call.on(collection)?;
        describe(call, collection, question, &columns(&collection, names, count)?)
    })
}

/// Describes how psgps_collection_includes would be answered. Free the text with psgps_string_free.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_plan_inclusion(
    collection: *const psgps_collection,
    other: *const psgps_collection,
    options: *const psgps_options,
    out: *mut *mut c_char,
) -> psgps_status {
    enter(options, out, |call| {
        let words =
            call.on(collection)?.planner().describe_inclusion(&borrow("other", other)?.0)?;
        Ok(CString::new(words).unwrap_or_default().into_raw())
    })
}
