//! The handle of a collection, and the questions about it whose answers are truths or sizes.

use std::path::Path;

use super::boundary::*;
use super::buffers::*;
use super::semigroup::psgps_semigroup;
use crate::collection::membership::Memo;
use crate::collection::Collection;
use crate::family::request::Request;
use crate::runtime::error::Result;

/// The semigroups of a cone that meet some conditions. It holds only its description, so making one
/// counts and lists nothing.
pub struct psgps_collection(pub(super) Request, Memo);

impl psgps_collection {
    /// Hands the caller a new handle for the request.
    pub(super) fn give(request: Request) -> *mut psgps_collection {
        give(psgps_collection(request, Memo::default()))
    }
}

impl Call<'_> {
    /// The collection of a handle, ready for a question under this call's options. From here on the
    /// call is bound by the option `memory`.
    pub(super) unsafe fn on(&self, collection: *const psgps_collection) -> Result<Collection<'_>> {
        crate::runtime::ledger::bind(self.options.memory);
        Ok(Collection {
            request: &borrow("collection", collection)?.0,
            options: &self.options,
            watch: self.watch,
        })
    }

    /// The folder of the option `checkpoint`, if that is set.
    pub(super) unsafe fn folder(&self) -> Result<Option<&Path>> {
        (!self.checkpoint.is_null()).then(|| borrow_path("checkpoint", self.checkpoint)).transpose()
    }
}

/// Frees a collection.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_free(collection: *mut psgps_collection) {
    release(collection);
}

/// Tells whether the collection has finitely many members.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_is_finite(
    collection: *const psgps_collection,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| call.on(collection)?.is_finite())
}

/// Tells whether the collection has no member.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_is_empty(
    collection: *const psgps_collection,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| call.on(collection)?.is_empty())
}

/// Tells whether the semigroup `s` is a member of the collection.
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

/// Tells whether `collection` has all the members of `other`. The status is PSGPS_INVALID if both
/// are infinite, and neither their conditions nor their first members decide.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_includes(
    collection: *const psgps_collection,
    other: *const psgps_collection,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| call.on(collection)?.includes(&borrow("other", other)?.0))
}

/// Checks that a loop over all the members can end. The status is PSGPS_LIMIT if they are known to
/// be too many to visit, and PSGPS_INFINITE if they are infinitely many.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_check_visit(
    collection: *const psgps_collection,
    options: *const psgps_options,
) -> psgps_status {
    enter(options, &mut (), |call| call.on(collection)?.require_visitable())
}

/// Tells whether there are more than `bound` members. It counts little more than that many.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_exceeds(
    collection: *const psgps_collection,
    bound: u64,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| call.on(collection)?.exceeds(bound))
}

/// Gives the number of members, as a list of one count. For an infinite collection the status is
/// PSGPS_INFINITE.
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

/// Gives the number of members of each genus, from genus 0 on. The list ends at the collection's
/// bound on the genus if it has one, and otherwise at the largest genus of a member.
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
