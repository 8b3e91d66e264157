//! Plans, in plain words.

use std::ffi::CString;

use libc::c_char;

use super::boundary::*;
use super::buffers::borrow;
use super::collection::psgps_collection;
use super::tables::wanted;
use crate::error::{require, Error};
use crate::plan::Question;

/// A size, or with invariants their tally.
pub const PSGPS_QUESTION_TALLY: u32 = 0;
pub const PSGPS_QUESTION_FREQUENCIES: u32 = 1;
/// A list, a loop or a tree.
pub const PSGPS_QUESTION_MEMBERS: u32 = 2;
/// The first member, or whether there is one.
pub const PSGPS_QUESTION_FIRST: u32 = 3;
/// The first member in which one invariant is negative.
pub const PSGPS_QUESTION_FIRST_BELOW: u32 = 4;
pub const PSGPS_QUESTION_EXCEEDS: u32 = 5;
pub const PSGPS_QUESTION_DRAWS: u32 = 6;

/// How a question would be answered under these options, and why: a sentence on each line. The
/// text may change from release to release. Free it with psgps_string_free.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_plan(
    collection: *const psgps_collection,
    question: u32,
    invariants: *const u32,
    count: usize,
    options: *const psgps_options,
    out: *mut *mut c_char,
) -> psgps_status {
    enter(options, out, |call| {
        let (collection, wanted) = (call.on(collection)?, wanted(invariants, count)?);
        wanted.iter().try_for_each(|x| x.require_defined_in(&collection.request.cone))?;
        let is_kept = question == PSGPS_QUESTION_TALLY && !call.checkpoint.is_null();
        let question = match question {
            PSGPS_QUESTION_TALLY => Question::Tally(&wanted),
            PSGPS_QUESTION_FREQUENCIES => Question::Frequencies,
            PSGPS_QUESTION_MEMBERS => Question::Stream,
            PSGPS_QUESTION_FIRST => Question::First,
            PSGPS_QUESTION_FIRST_BELOW => {
                require!(count == 1 && !wanted[0].is_point(), "<invariants> must be one number");
                Question::Below(wanted[0], 0)
            }
            PSGPS_QUESTION_EXCEEDS => Question::Exceeds,
            PSGPS_QUESTION_DRAWS => Question::Draws { listed: collection.planner().most_listed()? },
            other => return Err(Error::Invalid(format!("<question>: {other} is no question"))),
        };
        let words = collection.planner().describe(question, is_kept)?;
        Ok(CString::new(words).unwrap_or_default().into_raw())
    })
}

/// The same for psgps_collection_includes.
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
