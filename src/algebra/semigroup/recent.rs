//! Remembers the semigroup that this thread made last.
//!
//! A GAP object holds no pointer into the library, so each call names its semigroup anew by the
//! gaps. Remembering the last one saves checking it and finding its generators again for each
//! invariant.

use std::cell::RefCell;
use std::sync::Arc;

use super::Semigroup;
use crate::algebra::cone::points::Points;
use crate::algebra::cone::Cone;

/// A semigroup whose gaps and generators have more coordinates than this is not kept.
const MOST_COORDINATES: usize = 1 << 20;

thread_local! {
    static LAST: RefCell<Option<Arc<Semigroup>>> = const { RefCell::new(None) };
}

/// Remembers `semigroup` in place of the last one. While a thread is ending, nothing is kept.
pub fn keep(semigroup: Semigroup) -> Arc<Semigroup> {
    let size = (semigroup.genus() + semigroup.generators.len()) * semigroup.dimension();
    let semigroup = Arc::new(semigroup);
    let _ =
        LAST.try_with(|last| last.replace((size <= MOST_COORDINATES).then(|| semigroup.clone())));
    semigroup
}

/// The remembered semigroup, if it has this cone and these `gaps`, and they are sorted.
pub fn find(cone: &Cone, gaps: &Points) -> Option<Arc<Semigroup>> {
    let last = LAST.try_with(|last| last.borrow().clone()).ok()??;
    // Gaps that ascend strictly are distinct. If they are as many and all known, the sets are
    // equal.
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
