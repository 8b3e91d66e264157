//! The functions that spread a count over several processes, by shards or by pieces, and merge
//! their files.

use std::ffi::CString;
use std::os::unix::ffi::OsStringExt;

use libc::c_char;

use super::boundary::*;
use super::buffers::*;
use super::collection::psgps_collection;
use super::tables::{columns, psgps_table, table};
use crate::collection::checkpoint::{merge_sizes, merge_tally};
use crate::family::request::Shard;
use crate::runtime::error::require;

/// Makes shard `i`, counted from 1, of the `n` disjoint shards of a finite collection. A shard is a
/// collection too, and has the same members in every release.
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

/// Counts shard `i` of `n` into a file in `directory`, and gives the file's path. Free that with
/// psgps_string_free.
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

/// Gives the numbers of those of the `n` shards that have no sound file in `directory`. If the
/// directory has a cut, it gives the numbers of the missing pieces instead.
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
            call.on(collection)?.missing_parts(n, borrow_path("directory", directory)?)?;
        Ok(psgps_points::from_flat(1, missing.into_iter().map(|i| i as i64).collect()))
    })
}

/// Gives the counts by genus, from the files in `directory` of all the shards or pieces of one
/// collection.
#[no_mangle]
pub unsafe extern "C" fn psgps_merge_shards(
    directory: *const c_char,
    options: *const psgps_options,
    out: *mut psgps_counts,
) -> psgps_status {
    enter(options, out, |call| {
        Ok(merge_sizes(borrow_path("directory", directory)?, call.watch)?.into())
    })
}

/// Cuts the tally by `names`, as in psgps_collection_table_by, into `n` pieces of about equal cost,
/// and records that cut in `directory` unless it is there already. It gives the numbers of the
/// pieces that are missing. For sizes, the one name is "genus".
#[no_mangle]
pub unsafe extern "C" fn psgps_cut_into_pieces(
    collection: *const psgps_collection,
    names: *const *const c_char,
    count: usize,
    n: usize,
    directory: *const c_char,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| {
        let collection = call.on(collection)?;
        let columns = columns(&collection, names, count)?;
        let missing =
            collection.cut_into_pieces(&columns, n, borrow_path("directory", directory)?)?;
        Ok(psgps_points::from_flat(1, missing.into_iter().map(|i| i as i64).collect()))
    })
}

/// Counts piece `i` of the `n` that psgps_cut_into_pieces recorded in `directory` into a file
/// there, and gives the file's path. Free that with psgps_string_free.
#[no_mangle]
pub unsafe extern "C" fn psgps_count_piece(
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
            .count_piece(Shard { index: i, count: n }, borrow_path("directory", directory)?)?;
        Ok(CString::new(path.into_os_string().into_vec()).unwrap_or_default().into_raw())
    })
}

/// Gives the tally, from the files in `directory` of all the pieces or shards of one run.
#[no_mangle]
pub unsafe extern "C" fn psgps_merge_tally(
    directory: *const c_char,
    options: *const psgps_options,
    out: *mut psgps_table,
) -> psgps_status {
    enter(options, out, |call| {
        let tally = merge_tally(borrow_path("directory", directory)?, call.watch)?;
        let width = tally.keys().next().map_or(0, Vec::len);
        require!(
            tally.keys().all(|row| row.len() == width),
            "<directory> has rows of different lengths"
        );
        Ok(table((tally, width)))
    })
}
