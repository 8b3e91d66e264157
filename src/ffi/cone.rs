//! The functions on cones and their monomial orders.

use std::sync::Arc;

use super::boundary::*;
use super::buffers::*;
use crate::algebra::cone::order::Order;
use crate::algebra::cone::points::Points;
use crate::algebra::cone::Cone;
use crate::runtime::error::{Error, Result};

/// The integer points of a rational cone in N^d, with a monomial order.
pub struct psgps_cone(pub(super) Arc<Cone>);

/// Points are compared by the sums of their coordinates, and ties are broken as in PSGPS_ORDER_LEX.
pub const PSGPS_ORDER_GRLEX: u32 = 0;
/// Points are compared by the sums of their coordinates, and ties are broken in reverse
/// lexicographic order.
pub const PSGPS_ORDER_GREVLEX: u32 = 1;
/// Points are compared by the first coordinate in which they differ.
pub const PSGPS_ORDER_LEX: u32 = 2;
/// Points are compared by the rows of weights in psgps_order.
pub const PSGPS_ORDER_WEIGHTS: u32 = 3;

/// A monomial order, which decides what the largest gap and the least element are. Where a pointer
/// to one is NULL, the order is PSGPS_ORDER_GRLEX.
#[repr(C)]
pub struct psgps_order {
    /// One of the PSGPS_ORDER constants.
    pub kind: u32,
    /// Only PSGPS_ORDER_WEIGHTS reads these rows. Points are compared by their products with each
    /// row in turn, and ties are broken as in PSGPS_ORDER_LEX.
    pub weights: psgps_points,
}

/// Reads the caller's order for points of this dimension.
pub(super) unsafe fn read_order(order: *const psgps_order, dimension: usize) -> Result<Order> {
    match order.as_ref().map_or(PSGPS_ORDER_GRLEX, |order| order.kind) {
        PSGPS_ORDER_GRLEX => Ok(Order::Grlex),
        PSGPS_ORDER_GREVLEX => Ok(Order::Grevlex),
        PSGPS_ORDER_LEX => Ok(Order::Lex),
        PSGPS_ORDER_WEIGHTS => Order::weights(Points::rows(
            "order",
            dimension,
            (*order).weights.flat_in("order", dimension)?,
        )?),
        other => Err(Error::Invalid(format!("<order>: {other} is no kind of order"))),
    }
}

/// Makes the cone that the vectors of N^d span. Free it with psgps_cone_free.
#[no_mangle]
pub unsafe extern "C" fn psgps_cone_new(
    vectors: psgps_points,
    order: *const psgps_order,
    options: *const psgps_options,
    out: *mut *mut psgps_cone,
) -> psgps_status {
    enter(options, out, |call| {
        let vectors = vectors.natural("vectors")?;
        let order = read_order(order, vectors.dimension())?;
        Ok(give(psgps_cone(Arc::new(Cone::spanned_by(&vectors, order, call.watch)?))))
    })
}

/// Makes the cone of those points of N^d whose product with every row is at least 0. Free it with
/// psgps_cone_free.
#[no_mangle]
pub unsafe extern "C" fn psgps_cone_by_inequalities(
    rows: psgps_points,
    order: *const psgps_order,
    options: *const psgps_options,
    out: *mut *mut psgps_cone,
) -> psgps_status {
    enter(options, out, |call| {
        let rows = Points::rows("rows", rows.dimension, rows.flat("rows")?)?;
        let cone = Cone::by_inequalities(&rows, read_order(order, rows.dimension())?, call.watch)?;
        Ok(give(psgps_cone(Arc::new(cone))))
    })
}

/// Frees a cone. The semigroups and collections that were made in it stay valid.
#[no_mangle]
pub unsafe extern "C" fn psgps_cone_free(cone: *mut psgps_cone) {
    release(cone);
}

/// Gives the primitive vector of each extremal ray.
#[no_mangle]
pub unsafe extern "C" fn psgps_cone_rays(
    cone: *const psgps_cone,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |_| psgps_points::copy_of(borrow("cone", cone)?.0.rays()))
}

/// Gives rows that define the cone by inequalities: one for each facet, and each equation of its
/// span with both signs.
#[no_mangle]
pub unsafe extern "C" fn psgps_cone_hyperplanes(
    cone: *const psgps_cone,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |_| Ok(borrow("cone", cone)?.0.inequalities()?.into()))
}

/// Gives the Hilbert basis, which is the set of minimal generators of the cone's integer points.
#[no_mangle]
pub unsafe extern "C" fn psgps_cone_hilbert_basis(
    cone: *const psgps_cone,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| {
        psgps_points::copy_of(borrow("cone", cone)?.0.hilbert_basis(call.watch)?)
    })
}

/// Tells whether `x`, a list of one point, lies in the cone.
#[no_mangle]
pub unsafe extern "C" fn psgps_cone_contains(
    cone: *const psgps_cone,
    x: psgps_points,
    out: *mut bool,
) -> psgps_status {
    enter(std::ptr::null(), out, |_| {
        let cone = &borrow("cone", cone)?.0;
        Ok(cone.contains(&x.point("x", cone.dimension())?))
    })
}
