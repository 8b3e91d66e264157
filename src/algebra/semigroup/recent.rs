//! The semigroup that this thread made last.
//!
//! GAP can keep no handle, and names a semigroup by its gaps in each call. Remembering the last one
//! saves checking it and finding its generators again for each of its invariants.

use std::cell::RefCell;
use std::sync::Arc;

use super::Semigroup;
use crate::algebra::cone::points::Points;
use crate::algebra::cone::Cone;

/// A larger semigroup is not kept.
const MOST_COORDINATES: usize = 1 << 20;

thread_local! {
    static LAST: RefCell<Option<Arc<Semigroup>>> = const { RefCell::new(None) };
}

/// While a thread ends there is no place, and nothing is found or kept.
pub fn keep(semigroup: Semigroup) -> Arc<Semigroup> {
    let size = (semigroup.genus() + semigroup.generators.len()) * semigroup.dimension();
    let semigroup = Arc::new(semigroup);
    let _ =
        LAST.try_with(|last| last.replace((size <= MOST_COORDINATES).then(|| semigroup.clone())));
    semigroup
}

pub fn find(cone: &Cone, gaps: &Points) -> Option<Arc<Semigroup>> {
    let last = LAST.try_with(|last| last.borrow().clone()).ok()??;
    // Sorted and as many, so they are the same set.
    let is_same = std::ptr::eq(last.cone.shape(), cone.shape())
        && last.cone.order() == cone.order()
        && last.genus() == gaps.len()
        && gaps.iter().all(|x| last.gaps.contains(x))
        && gaps.iter().is_sorted_by(|x, y| x < y);
    is_same.then_some(last)
}

/// Forgets this thread's semigroup. It is freed once no handle has it either.
pub fn release() {
    let _ = LAST.try_with(RefCell::take);
}
