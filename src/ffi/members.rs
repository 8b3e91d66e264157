//! The functions that give members of a collection, and the codes of the invariants.

use libc::{c_char, c_int, c_void};

use super::boundary::*;
use super::buffers::*;
use super::collection::psgps_collection;
use super::semigroup::psgps_semigroup;
use crate::algebra::cone::points::Points;
use crate::algebra::invariant::{Invariant, INVARIANTS};
use crate::collection::sets::{Allowance, Sets};
use crate::collection::Collection;
use crate::engine::bounded::SearchCounters;
use crate::runtime::error::{require, Error, Result};
use crate::runtime::ledger;

/// The constants from here to PSGPS_WEIGHT are the codes of invariants. psgps_invariant_name gives
/// the name under which the manual defines each.
pub const PSGPS_GENUS: u32 = 0;
pub const PSGPS_FROBENIUS: u32 = 1;
pub const PSGPS_MULTIPLICITY: u32 = 2;
pub const PSGPS_EMBEDDING_DIMENSION: u32 = 3;
pub const PSGPS_TYPE: u32 = 4;
pub const PSGPS_WILF: u32 = 5;
pub const PSGPS_GENERALIZED_WILF: u32 = 6;
pub const PSGPS_ELIAHOU: u32 = 7;
pub const PSGPS_DEPTH: u32 = 8;
pub const PSGPS_CHILDREN: u32 = 9;
pub const PSGPS_CONDUCTOR: u32 = 10;
pub const PSGPS_EVEN_GAPS: u32 = 11;
pub const PSGPS_ORDINARIZATION: u32 = 12;
pub const PSGPS_WEIGHT: u32 = 13;

/// The work of the search for small Wilf or Eliahou numbers: the nodes that it opened, and the
/// branches that each of its rules dropped. doc/method.md explains the rules.
#[repr(C)]
pub struct psgps_search_counters {
    pub nodes: u64,
    pub by_size: u64,
    pub by_profit: u64,
    pub by_lasting_generators: u64,
    pub by_heirs: u64,
    pub by_conditions: u64,
}

/// A rooted tree of semigroups, listed level by level. It is empty if it has no root.
#[repr(C)]
pub struct psgps_tree {
    /// The gap set of each node, beginning with the root.
    pub nodes: psgps_sets,
    /// For each node, the position of its parent counted from 1, or 0 for the root.
    pub parents: psgps_points,
    /// For each node, the point that was removed from or added to its parent, or 0 for the root.
    pub labels: psgps_points,
}

/// The invariant that a caller means by this code.
pub(super) fn invariant(code: u32) -> Result<Invariant> {
    let invariant = INVARIANTS.get(code as usize).copied();
    invariant.ok_or_else(|| Error::Invalid(format!("<invariant>: {code} is no invariant")))
}

/// Returns the name in GAP of the invariant with this code, or NULL past the last. If `is_point` is
/// not NULL, it gets whether the values are points. The text must not be freed.
#[no_mangle]
pub unsafe extern "C" fn psgps_invariant_name(code: u32, is_point: *mut bool) -> *const c_char {
    let Some(invariant) = INVARIANTS.get(code as usize) else { return std::ptr::null() };
    if let Some(is_point) = is_point.as_mut() {
        *is_point = invariant.is_point();
    }
    invariant.facts().name.as_ptr()
}

/// Calls `visit` on this thread with the gaps of each member, until it returns non-zero. The gaps
/// are valid only until it returns, and it must return: it may not longjmp or throw. An infinite
/// collection comes genus by genus.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_for_each(
    collection: *const psgps_collection,
    visit: Option<unsafe extern "C" fn(user: *mut c_void, gaps: *const psgps_points) -> c_int>,
    user: *mut c_void,
    options: *const psgps_options,
) -> psgps_status {
    enter(options, &mut (), |call| {
        let (collection, visit) = (call.on(collection)?, visit.ok_or(Error::Null("visit"))?);
        let dimension = collection.request.cone.dimension();
        collection.for_each(|count, flat| {
            visit(user, &psgps_points { coordinates: flat.as_ptr(), count, dimension }) != 0
        })
    })
}

/// Gives the gaps of up to `most` members that follow the member `after`, or of the first ones if
/// that is NULL. The result is empty only at the end of the collection.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_batch(
    collection: *const psgps_collection,
    after: *const psgps_semigroup,
    most: usize,
    options: *const psgps_options,
    out: *mut psgps_sets,
) -> psgps_status {
    enter(options, out, |call| {
        Ok(call.on(collection)?.batch(after.as_ref().map(|s| &*s.0), most)?.into())
    })
}

/// Gives the gaps of the first member, or no set if there is none. Where the possible gaps exceed
/// the limits, it gives some member, which need not be the first.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_representative(
    collection: *const psgps_collection,
    options: *const psgps_options,
    out: *mut psgps_sets,
) -> psgps_status {
    enter(options, out, |call| call.on(collection).and_then(|c| sets(&c, c.representative()?)))
}

/// Gives the gaps of the member of least genus whose gaps make the lexicographically least list, or
/// no set if there is no member.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_smallest(
    collection: *const psgps_collection,
    options: *const psgps_options,
    out: *mut psgps_sets,
) -> psgps_status {
    enter(options, out, |call| call.on(collection).and_then(|c| sets(&c, c.smallest()?)))
}

/// Hands the caller a list of one gap set, or of none.
pub(super) fn sets(collection: &Collection, gaps: Option<Points>) -> Result<psgps_sets> {
    let mut sets = Sets::new(&Points::new(collection.request.cone.dimension()))?;
    gaps.iter().try_for_each(|gaps| sets.push(gaps))?;
    Ok(sets.into())
}

/// Gives the gaps of all the members. If at 160 bytes for a member and 8 for a gap they would pass
/// `max_bytes`, none is stored and the status is PSGPS_LIMIT.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_list(
    collection: *const psgps_collection,
    max_bytes: usize,
    options: *const psgps_options,
    out: *mut psgps_sets,
) -> psgps_status {
    enter(options, out, |call| Ok(call.on(collection)?.list(allowance(max_bytes))?.into()))
}

/// Gives the gaps of `draws` members, drawn independently and uniformly. The 32 bytes at `seed` fix
/// the draws, in every release. For `max_bytes` see psgps_collection_list. The thread keeps up to
/// 20 MB to make later draws cheap; see psgps_release_caches.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_sample(
    collection: *const psgps_collection,
    seed: *const u8,
    draws: usize,
    max_bytes: usize,
    options: *const psgps_options,
    out: *mut psgps_sets,
) -> psgps_status {
    enter(options, out, |call| {
        let seed = *borrow("seed", seed.cast::<[u8; 32]>())?;
        Ok(call.on(collection)?.sample(seed, draws, allowance(max_bytes))?.into())
    })
}

/// Gives the members as the tree that the manual describes under PSemigroupTree. For `max_bytes`
/// see psgps_collection_list.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_tree(
    collection: *const psgps_collection,
    max_bytes: usize,
    options: *const psgps_options,
    out: *mut psgps_tree,
) -> psgps_status {
    enter(options, out, |call| {
        let tree = call.on(collection)?.tree(allowance(max_bytes))?;
        Ok(psgps_tree {
            nodes: tree.nodes.into(),
            parents: psgps_points::from_flat(1, tree.parents),
            labels: tree.labels.into(),
        })
    })
}

/// Frees a tree that the library returned, and zeroes the struct.
#[no_mangle]
pub unsafe extern "C" fn psgps_tree_free(tree: *mut psgps_tree) {
    if let Some(tree) = tree.as_mut() {
        psgps_sets_free(&mut tree.nodes);
        psgps_points_free(&mut tree.parents);
        psgps_points_free(&mut tree.labels);
    }
}

/// Gives the gaps of the first member whose invariant with the code `which` is less than `bound`,
/// or no set if there is none. The invariant must be a number. With PSGPS_WILF and 0, this looks
/// for a counterexample to the Wilf inequality.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_first_below(
    collection: *const psgps_collection,
    which: u32,
    bound: i64,
    options: *const psgps_options,
    out: *mut psgps_sets,
) -> psgps_status {
    enter(options, out, |call| {
        let invariant = invariant(which)?;
        require!(!invariant.is_point(), "<invariant> must be a number, not a point");
        Ok(call.on(collection)?.first_below(invariant, bound)?.into())
    })
}

/// Runs the search for all the members of a collection with the key maxWilf, maxGeneralizedWilf or
/// maxEliahou, and gives the counts of its work. Those may change from release to release.
#[no_mangle]
pub unsafe extern "C" fn psgps_collection_search_counters(
    collection: *const psgps_collection,
    options: *const psgps_options,
    out: *mut psgps_search_counters,
) -> psgps_status {
    enter(options, out, |call| {
        let SearchCounters {
            nodes,
            by_size,
            by_profit,
            by_lasting_generators,
            by_heirs,
            by_conditions,
        } = call.on(collection)?.search_counters()?;
        Ok(psgps_search_counters {
            nodes,
            by_size,
            by_profit,
            by_lasting_generators,
            by_heirs,
            by_conditions,
        })
    })
}

/// The bound on a result, which the ledger then grants beside the option `memory`.
fn allowance(max_bytes: usize) -> Allowance {
    ledger::allow_for_result(max_bytes);
    Allowance(max_bytes)
}
