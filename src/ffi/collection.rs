//! Collections, and their sizes.

use super::*;
use crate::collection::Collection;
use crate::error::Result;
use crate::problem::Request;

/// The semigroups of a cone that meet a query. Making one computes nothing.
pub struct psgps_collection(pub(super) Request);

/// Zero the struct, set `size` to its `sizeof`, then set the conditions that you want.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct psgps_query {
    pub size: usize,
    /// The set P.
    pub p: psgps_points,
    /// One point.
    pub frobenius: psgps_points,
    /// One point.
    pub multiplicity: psgps_points,
    /// Read only if `has_genus` is not 0.
    pub genus: u64,
    /// Read only if `has_max_genus` is not 0.
    pub max_genus: u64,
    pub has_genus: u16,
    pub has_max_genus: u16,
    /// If not 0, only irreducible semigroups.
    pub irreducible: u32,
}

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
pub unsafe extern "C" fn psgps_collection_new(
    cone: *const psgps_cone,
    query: *const psgps_query,
    out: *mut *mut psgps_collection,
) -> psgps_status {
    enter(std::ptr::null(), out, |_| {
        let cone = &borrow("cone", cone)?.0;
        let query = read_sized("query", query)?;
        let point = |name, x: psgps_points| {
            (!x.is_absent()).then(|| x.point(name, cone.dimension())).transpose()
        };
        let request = Request {
            cone: cone.clone(),
            steps: (!query.p.is_absent()).then(|| query.p.steps(cone.dimension())).transpose()?,
            genus: (query.has_genus != 0).then_some(saturate(query.genus)),
            max_genus: (query.has_max_genus != 0).then_some(saturate(query.max_genus)),
            frobenius: point("frobenius", query.frobenius)?,
            multiplicity: point("multiplicity", query.multiplicity)?,
            irreducible: query.irreducible != 0,
            shards: Vec::new(),
        };
        request.check()?;
        Ok(give(psgps_collection(request)))
    })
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
