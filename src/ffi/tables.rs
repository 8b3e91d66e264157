//! The functions that give tables of exact counts, and the one that writes a collection as a
//! formula.

use std::ffi::CString;

use libc::c_char;
use num_bigint::BigUint;

use super::boundary::*;
use super::buffers::*;
use super::collection::psgps_collection;
use super::members::invariant;
use crate::algebra::invariant::Invariant;
use crate::collection::Collection;
use crate::engine::question::Tally;
use crate::runtime::error::{require, Error, Result};
use crate::statement::Column;

/// A table of counts. Row i has point i of `values`, and count i of `counts`.
#[repr(C)]
pub struct psgps_table {
    pub values: psgps_points,
    pub counts: psgps_counts,
}

/// Frees a table that the library returned, and zeroes the struct.
#[no_mangle]
pub unsafe extern "C" fn psgps_table_free(table: *mut psgps_table) {
    if let Some(table) = table.as_mut() {
        psgps_points_free(&mut table.values);
        psgps_counts_free(&mut table.counts);
    }
}

/// Reads the caller's codes of invariants.
pub(super) unsafe fn wanted(invariants: *const u32, count: usize) -> Result<Vec<Invariant>> {
    require!(count <= 64, "<invariants> must have at most 64 entries");
    let wanted = borrow_slice("invariants", invariants, count)?.iter().copied().map(invariant);
    wanted.collect()
}

/// Reads the caller's names of invariants and texts of terms, as the columns of a tally.
pub(super) unsafe fn columns(
    collection: &Collection,
    names: *const *const c_char,
    count: usize,
) -> Result<Vec<Column>> {
    require!(count <= 64, "<names> must have at most 64 entries");
    let column = |&name| {
        Column::new(
            "names",
            borrow_text("names", name)?,
            &collection.request.cone,
            collection.watch,
        )
    };
    borrow_slice("names", names, count)?.iter().map(column).collect()
}

/// Hands the caller a tally whose rows have `dimension` values each.
pub(super) fn table((rows, dimension): (Tally, usize)) -> psgps_table {
    let flat = psgps_points::from_flat(1, rows.keys().flatten().copied().collect());
    let values = psgps_points { count: rows.len(), dimension, ..flat };
    psgps_table { values, counts: Vec::from_iter(rows.into_values()).into() }
}

/// The tally by the invariants with these codes, and the number of values in each of its rows.
unsafe fn tally(
    call: &Call,
    collection: *const psgps_collection,
    invariants: *const u32,
    count: usize,
) -> Result<(Tally, usize)> {
    let wanted = wanted(invariants, count)?;
    let collection = call.on(collection)?;
    let dimension = collection.request.cone.dimension();
    let columns = |invariant: &Invariant| if invariant.is_point() { dimension } else { 1 };
    Ok((collection.tally(&wanted)?, wanted.iter().map(columns).sum()))
}

/// Tallies the members by `count` invariants, given by their codes. The table has a row for each
/// list of values that occurs, in ascending order, with the number of members that have it. In N^d,
/// PSGPS_FROBENIUS and PSGPS_MULTIPLICITY take d columns, and the other invariants take one.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_table(
    collection: *const psgps_collection,
    invariants: *const u32,
    count: usize,
    options: *const psgps_options,
    out: *mut psgps_table,
) -> psgps_status {
    enter(options, out, |call| Ok(table(tally(call, collection, invariants, count)?)))
}

/// Tallies the members as psgps_collection_table does, but by the names of invariants and the texts
/// of integer terms, in UTF-8. A term takes one column. Unlike psgps_collection_table, this honours
/// the option `checkpoint`.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_table_by(
    collection: *const psgps_collection,
    names: *const *const c_char,
    count: usize,
    options: *const psgps_options,
    out: *mut psgps_table,
) -> psgps_status {
    enter(options, out, |call| {
        let collection = call.on(collection)?;
        let columns = columns(&collection, names, count)?;
        let width = columns.iter().map(|column| column.width(&collection.request.cone)).sum();
        let tally = match call.folder()? {
            Some(folder) => collection.table_with_checkpoint(&columns, folder)?,
            None => collection.table(&columns)?,
        };
        Ok(table((tally, width)))
    })
}

/// Gives two numbers: the sum of an integer invariant or term over the members, which may begin
/// with a minus sign, and the number of members. The mean is their quotient.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_sum(
    collection: *const psgps_collection,
    name: *const c_char,
    options: *const psgps_options,
    out: *mut psgps_counts,
) -> psgps_status {
    enter(options, out, |call| {
        let collection = call.on(collection)?;
        let column =
            Column::new("name", borrow_text("name", name)?, &collection.request.cone, call.watch)?;
        let [size, sum] = collection.moments(&column)?;
        Ok(vec![sum, size].into())
    })
}

/// Gives the rows of psgps_collection_table as points, each with its count as a last coordinate. If
/// a count does not fit there, the status is PSGPS_LIMIT.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_tally(
    collection: *const psgps_collection,
    invariants: *const u32,
    count: usize,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| {
        let (rows, columns) = tally(call, collection, invariants, count)?;
        let narrow = |count: BigUint| {
            let advice = "a count passes 63 bits; use psgps_collection_table";
            i64::try_from(count).map_err(|_| Error::Limit(advice.into()))
        };
        let row =
            |(values, count): (Vec<i64>, _)| values.into_iter().map(Ok).chain([narrow(count)]);
        let flat = rows.into_iter().flat_map(row).collect::<Result<_>>()?;
        Ok(psgps_points::from_flat(columns + 1, flat))
    })
}

/// Gives the points that are a gap of some member, in lexicographic order, each with the number of
/// members that have it as a gap.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_gap_frequencies(
    collection: *const psgps_collection,
    options: *const psgps_options,
    out: *mut psgps_table,
) -> psgps_status {
    enter(options, out, |call| {
        let (points, counts) = call.on(collection)?.gap_frequencies()?;
        Ok(psgps_table { values: points.into(), counts: counts.into() })
    })
}

/// Gives a formula in DIMACS CNF that has one model for each member. Free it with
/// psgps_string_free.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_dimacs(
    collection: *const psgps_collection,
    options: *const psgps_options,
    out: *mut *mut c_char,
) -> psgps_status {
    enter(options, out, |call| {
        crate::runtime::ledger::allow_for_result(3 * crate::runtime::limits::DIMACS_BYTES.most);
        Ok(CString::new(call.on(collection)?.dimacs()?).unwrap_or_default().into_raw())
    })
}
