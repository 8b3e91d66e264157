//! Shards, and their files.

use std::ffi::CString;
use std::os::unix::ffi::OsStringExt;

use libc::c_char;

use super::boundary::*;
use super::buffers::*;
use super::collection::psgps_collection;
use crate::request::Shard;
use crate::shard::folder;

/// Part `i` of `n`, counted from 1, of a finite collection.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_shard(
    collection: *const psgps_collection,
    i: usize,
    n: usize,
    options: *const psgps_options,
    out: *mut *mut psgps_collection,
) -> psgps_status {
    enter(options, out, |call| {
        Ok(psgps_collection::give(call.on(collection)?.shard(Shard { index: i, count: n })?))
    })
}

/// Counts shard `i` of `n` into a file in `directory`, and gives its path (psgps_string_free).
#[no_mangle]
pub unsafe extern "C" fn psgps_count_shard(
    collection: *const psgps_collection,
    i: usize,
    n: usize,
    directory: *const c_char,
    options: *const psgps_options,
    out: *mut *mut c_char,
) -> psgps_status {
    enter(options, out, |call| {
        let path = call
            .on(collection)?
            .count_shard(Shard { index: i, count: n }, borrow_path("directory", directory)?)?;
        Ok(CString::new(path.into_os_string().into_vec()).unwrap_or_default().into_raw())
    })
}

/// The numbers of the shards that have no sound file in `directory`.
#[no_mangle]
pub unsafe extern "C" fn psgps_missing_shards(
    collection: *const psgps_collection,
    n: usize,
    directory: *const c_char,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| {
        let missing =
            call.on(collection)?.missing_shards(n, borrow_path("directory", directory)?)?;
        Ok(psgps_points::from_flat(1, missing.into_iter().map(|i| i as i64).collect()))
    })
}

/// The counts by genus, from the files of all the shards of one collection.
#[no_mangle]
pub unsafe extern "C" fn psgps_merge_shards(
    directory: *const c_char,
    options: *const psgps_options,
    out: *mut psgps_counts,
) -> psgps_status {
    enter(options, out, |call| {
        Ok(folder::merge(borrow_path("directory", directory)?, call.watch)?.into())
    })
}
