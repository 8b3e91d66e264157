//! Collections, and their sizes.

use std::path::Path;

use super::boundary::*;
use super::buffers::*;
use super::semigroup::psgps_semigroup;
use crate::collection::membership::Memo;
use crate::collection::Collection;
use crate::family::request::Request;
use crate::runtime::error::Result;

/// The semigroups of a cone that meet a query. Making one computes nothing.
pub struct psgps_collection(pub(super) Request, Memo);

impl psgps_collection {
    pub(super) fn give(request: Request) -> *mut psgps_collection {
        give(psgps_collection(request, Memo::default()))
    }
}

impl Call<'_> {
    pub(super) unsafe fn on(&self, collection: *const psgps_collection) -> Result<Collection<'_>> {
        crate::runtime::ledger::bind(self.options.memory);
        Ok(Collection {
            request: &borrow("collection", collection)?.0,
            options: &self.options,
            watch: self.watch,
        })
    }

    pub(super) unsafe fn folder(&self) -> Result<Option<&Path>> {
        (!self.checkpoint.is_null()).then(|| borrow_path("checkpoint", self.checkpoint)).transpose()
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
    enter(options, out, |call| {
        call.on(collection)?.contains_with(&(*collection).1, &borrow("semigroup", s)?.0)
    })
}

/// Whether `collection` has all the members of `other`. Gives PSGPS_INVALID if both are infinite,
/// and neither their conditions nor their first members decide.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_includes(
    collection: *const psgps_collection,
    other: *const psgps_collection,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| call.on(collection)?.includes(&borrow("other", other)?.0))
}

/// Gives PSGPS_LIMIT if the members are known to be too many to visit, and PSGPS_INFINITE if they
/// are infinitely many.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_check_visit(
    collection: *const psgps_collection,
    options: *const psgps_options,
) -> psgps_status {
    enter(options, &mut (), |call| call.on(collection)?.require_visitable())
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
        let size = match call.folder()? {
            Some(folder) => collection.size_with_checkpoint(folder)?,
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
        Ok(match call.folder()? {
            Some(folder) => collection.sizes_with_checkpoint(folder)?,
            None => collection.sizes_by_genus()?,
        }
        .into())
    })
}
