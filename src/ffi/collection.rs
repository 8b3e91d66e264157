//! Collections, and their sizes.

use super::boundary::*;
use super::buffers::*;
use super::semigroup::psgps_semigroup;
use crate::collection::Collection;
use crate::error::Result;
use crate::request::Request;

/// The semigroups of a cone that meet a query. Making one computes nothing.
pub struct psgps_collection(pub(super) Request);

impl Call<'_> {
    pub(super) unsafe fn on(&self, collection: *const psgps_collection) -> Result<Collection<'_>> {
        Ok(Collection {
            request: &borrow("collection", collection)?.0,
            options: &self.options,
            watch: self.watch,
        })
    }

    unsafe fn resume(&self, collection: &Collection) -> Result<Option<Vec<num_bigint::BigUint>>> {
        if self.checkpoint.is_null() {
            return Ok(None);
        }
        collection.sizes_with_checkpoint(borrow_path("checkpoint", self.checkpoint)?).map(Some)
    }
}

#[no_mangle]
pub unsafe extern "C" fn psgps_collection_free(collection: *mut psgps_collection) {
    release(collection);
}

#[no_mangle]
pub unsafe extern "C" fn psgps_collection_is_finite(
    collection: *const psgps_collection,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| call.on(collection)?.is_finite())
}

#[no_mangle]
pub unsafe extern "C" fn psgps_collection_is_empty(
    collection: *const psgps_collection,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| call.on(collection)?.is_empty())
}

#[no_mangle]
pub unsafe extern "C" fn psgps_collection_contains(
    collection: *const psgps_collection,
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| call.on(collection)?.contains(&borrow("semigroup", s)?.0))
}

/// Whether there are more than `bound` members. This counts little more than that many.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_exceeds(
    collection: *const psgps_collection,
    bound: u64,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| call.on(collection)?.exceeds(bound))
}

/// One count. An infinite collection gives PSGPS_INFINITE.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_size(
    collection: *const psgps_collection,
    options: *const psgps_options,
    out: *mut psgps_counts,
) -> psgps_status {
    enter(options, out, |call| {
        let collection = call.on(collection)?;
        let size = match call.resume(&collection)? {
            Some(counts) => counts.into_iter().sum(),
            None => collection.size()?,
        };
        Ok(vec![size].into())
    })
}

/// Count g is that of the members of genus g, up to the bound in the query, or else up to the
/// largest genus of a member.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_sizes_by_genus(
    collection: *const psgps_collection,
    options: *const psgps_options,
    out: *mut psgps_counts,
) -> psgps_status {
    enter(options, out, |call| {
        let collection = call.on(collection)?;
        Ok(call.resume(&collection)?.map_or_else(|| collection.sizes_by_genus(), Ok)?.into())
    })
}
