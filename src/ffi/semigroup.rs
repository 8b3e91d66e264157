//! The functions that make one semigroup and give its invariants.

use std::sync::Arc;

use super::boundary::*;
use super::buffers::*;
use super::cone::*;
use crate::algebra::cone::points::Points;
use crate::algebra::cone::Cone;
use crate::algebra::semigroup::irreducible::Irreducibility;
use crate::algebra::semigroup::{affine, bitmap, cofinite, recent, Semigroup};
use crate::algebra::symmetry::Symmetries;
use crate::collection::sets::Sets;
use crate::runtime::error::{require, Result};
use crate::runtime::limits;

/// A C-semigroup: the integer points of a cone less finitely many gaps, closed under addition. Free
/// each one that a call makes with psgps_semigroup_free.
pub struct psgps_semigroup(pub(super) Arc<Semigroup>);

/// This and the next two constants are the answers of psgps_semigroup_symmetry.
pub const PSGPS_REDUCIBLE: i64 = 0;
pub const PSGPS_SYMMETRIC: i64 = 1;
pub const PSGPS_PSEUDO_SYMMETRIC: i64 = 2;

/// Borrows the semigroup of a handle.
unsafe fn semigroup<'a>(s: *const psgps_semigroup) -> Result<&'a Semigroup> {
    Ok(&borrow("semigroup", s)?.0)
}

/// Hands the caller a new semigroup, and remembers it as this thread's latest.
fn handle(semigroup: Semigroup) -> *mut psgps_semigroup {
    give(psgps_semigroup(recent::keep(semigroup)))
}

/// Hands the caller the gap sets of a decomposition, which has at least one.
fn sets_of(components: &[Points]) -> Result<psgps_sets> {
    let mut sets = Sets::new(&Points::new(components[0].dimension()))?;
    components.iter().try_for_each(|gaps| sets.push(gaps))?;
    Ok(sets.into())
}

/// Makes the semigroup of the cone that has these gaps. If what they leave is not closed under
/// addition, the message names a sum that shows it.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_by_gaps(
    cone: *const psgps_cone,
    gaps: psgps_points,
    options: *const psgps_options,
    out: *mut *mut psgps_semigroup,
) -> psgps_status {
    enter(options, out, |call| {
        let cone = &borrow("cone", cone)?.0;
        let gaps = gaps.natural_in("gaps", cone.dimension())?;
        match recent::find(cone, &gaps) {
            Some(known) => Ok(give(psgps_semigroup(known))),
            None => Semigroup::by_gaps(cone, &gaps, call.watch).map(handle),
        }
    })
}

/// Makes the semigroup with these generators, in the cone that they span. If they leave infinitely
/// many gaps there, the status is PSGPS_INFINITE.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_by_generators(
    generators: psgps_points,
    order: *const psgps_order,
    options: *const psgps_options,
    out: *mut *mut psgps_semigroup,
) -> psgps_status {
    enter(options, out, |call| {
        let generators = generators.natural("gens")?;
        let cone =
            Cone::spanned_by(&generators, read_order(order, generators.dimension())?, call.watch)?;
        Semigroup::by_generators(&Arc::new(cone), &generators, call.watch).map(handle)
    })
}

/// Tells whether the generators leave finitely many gaps in the cone that they span.
#[no_mangle]
pub unsafe extern "C" fn psgps_generates_c_semigroup(
    generators: psgps_points,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| {
        let generators = generators.natural("gens")?;
        let cone =
            Cone::spanned_by(&generators, crate::algebra::cone::order::Order::Grlex, call.watch)?;
        Ok(cofinite::defective_ray(&cone, &generators, call.watch)?.is_none())
    })
}

/// Makes the semigroup whose elements are 0 and the points of the cone that come after the point
/// `f`.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_ordinary(
    cone: *const psgps_cone,
    f: psgps_points,
    options: *const psgps_options,
    out: *mut *mut psgps_semigroup,
) -> psgps_status {
    enter(options, out, |call| {
        let cone = &borrow("cone", cone)?.0;
        Semigroup::ordinary(cone, &f.point("f", cone.dimension())?, call.watch).map(handle)
    })
}

/// Makes the semigroup that is left when the minimal generator `a` is removed from `s`.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_without_generator(
    s: *const psgps_semigroup,
    a: psgps_points,
    options: *const psgps_options,
    out: *mut *mut psgps_semigroup,
) -> psgps_status {
    enter(options, out, |call| {
        let s = semigroup(s)?;
        s.without_generator(&a.point("a", s.dimension())?, call.watch).map(handle)
    })
}

/// Makes the semigroup that has the elements of `s` and its special gap `x`.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_with_special_gap(
    s: *const psgps_semigroup,
    x: psgps_points,
    options: *const psgps_options,
    out: *mut *mut psgps_semigroup,
) -> psgps_status {
    enter(options, out, |call| {
        let s = semigroup(s)?;
        s.with_special_gap(&x.point("x", s.dimension())?, call.watch).map(handle)
    })
}

/// Makes the intersection of two semigroups, which must have the same cone and order.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_intersection(
    s: *const psgps_semigroup,
    t: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut *mut psgps_semigroup,
) -> psgps_status {
    enter(options, out, |call| semigroup(s)?.intersection(semigroup(t)?, call.watch).map(handle))
}

/// Makes the semigroup of those points x of the cone for which d x is an element of `s`.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_quotient(
    s: *const psgps_semigroup,
    d: i64,
    options: *const psgps_options,
    out: *mut *mut psgps_semigroup,
) -> psgps_status {
    enter(options, out, |call| semigroup(s)?.quotient(d, call.watch).map(handle))
}

/// Frees a semigroup.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_free(semigroup: *mut psgps_semigroup) {
    release(semigroup);
}

/// Gives a new handle for the semigroup's cone. Free it with psgps_cone_free.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_cone(
    s: *const psgps_semigroup,
    out: *mut *mut psgps_cone,
) -> psgps_status {
    enter(std::ptr::null(), out, |_| Ok(give(psgps_cone(semigroup(s)?.cone().clone()))))
}

/// Tells whether `x`, a list of one point, is an element of the semigroup.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_contains(
    s: *const psgps_semigroup,
    x: psgps_points,
    out: *mut bool,
) -> psgps_status {
    enter(std::ptr::null(), out, |_| {
        let s = semigroup(s)?;
        Ok(s.contains(&x.point("x", s.dimension())?))
    })
}

/// Tells whether `t` is a subset of `s`.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_includes(
    s: *const psgps_semigroup,
    t: *const psgps_semigroup,
    out: *mut bool,
) -> psgps_status {
    enter(std::ptr::null(), out, |_| Ok(semigroup(s)?.includes(semigroup(t)?)))
}

/// Gives the gaps. Their number is the genus.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_gaps(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |_| Ok(semigroup(s)?.gaps().sorted()?.into()))
}

/// Gives the minimal generators. Their number is the embedding dimension.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_generators(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |_| Ok(semigroup(s)?.generators().sorted()?.into()))
}

/// Gives the Frobenius element, which is the largest gap, or (-1, ..., -1) if there is no gap.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_frobenius(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |_| {
        let s = semigroup(s)?;
        Ok(psgps_points::from_flat(
            s.dimension(),
            s.frobenius().map_or(vec![-1; s.dimension()], <[i64]>::to_vec),
        ))
    })
}

/// Gives the multiplicity, which is the least non-zero element.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_multiplicity(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |_| {
        let s = semigroup(s)?;
        Ok(psgps_points::from_flat(s.dimension(), s.multiplicity().to_vec()))
    })
}

/// Gives the elements that come before the Frobenius element.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_small_elements(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| Ok(semigroup(s)?.small_elements(call.watch)?.sorted()?.into()))
}

/// Gives the special gaps, which are those that can be added to the semigroup so that it stays
/// closed under addition.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_special_gaps(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| Ok(semigroup(s)?.special_gaps(call.watch)?.into()))
}

/// Gives the pseudo-Frobenius elements, which are the gaps whose sum with each non-zero element is
/// an element.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_pseudo_frobenius(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| Ok(semigroup(s)?.pseudo_frobenius_elements(call.watch)?.into()))
}

/// Gives the Apery set for the point `b`: the elements a for which a - b is a gap.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_apery_set(
    s: *const psgps_semigroup,
    b: psgps_points,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |_| {
        let s = semigroup(s)?;
        Ok(s.apery_set(&b.point("b", s.dimension())?)?.into())
    })
}

/// Makes the semigroup that stands for the orbit of `s` under the symmetries of its cone that map
/// the set `p` to itself. A zeroed `p` admits all the symmetries.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_canonical(
    s: *const psgps_semigroup,
    p: psgps_points,
    options: *const psgps_options,
    out: *mut *mut psgps_semigroup,
) -> psgps_status {
    enter(options, out, |call| {
        let s = semigroup(s)?;
        let kept = [p.natural_in("P", s.dimension())?];
        let gaps =
            Symmetries::keeping(s.cone(), &kept, call.watch)?.canonical(s.gaps(), call.watch)?;
        Semigroup::by_gaps(s.cone(), &gaps, call.watch).map(handle)
    })
}

/// Tests whether `s` is a P-semigroup for the set `p`. If it is, this gives no point. Otherwise it
/// gives a minimal generator whose sum with no point of `p` is an element.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_obstruction(
    s: *const psgps_semigroup,
    p: psgps_points,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| {
        let s = semigroup(s)?;
        Ok(psgps_points::from_option(
            s.dimension(),
            s.obstruction(&p.steps(s.dimension())?, call.watch)?,
        ))
    })
}

/// Does what psgps_semigroup_obstruction does for the affine semigroup with these generators, which
/// may have infinitely many gaps.
#[no_mangle]
pub unsafe extern "C" fn psgps_affine_obstruction(
    generators: psgps_points,
    p: psgps_points,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| {
        let generators = generators.natural("S")?;
        let steps = p.steps(generators.dimension())?;
        Ok(psgps_points::from_option(
            steps.dimension(),
            affine::obstruction(&generators, &steps, call.watch)?,
        ))
    })
}

/// Gives PSGPS_SYMMETRIC or PSGPS_PSEUDO_SYMMETRIC for an irreducible semigroup, and
/// PSGPS_REDUCIBLE for any other.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_symmetry(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut i64,
) -> psgps_status {
    enter(options, out, |call| {
        Ok(match semigroup(s)?.symmetry(call.watch)? {
            Irreducibility::Reducible => PSGPS_REDUCIBLE,
            Irreducibility::Symmetric => PSGPS_SYMMETRIC,
            Irreducibility::PseudoSymmetric => PSGPS_PSEUDO_SYMMETRIC,
        })
    })
}

/// Gives the gap sets of irreducible semigroups whose intersection is `s`, and of which none can be
/// left out.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_irreducible_components(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_sets,
) -> psgps_status {
    enter(options, out, |call| sets_of(&semigroup(s)?.irreducible_components(call.watch)?))
}

/// Gives the gap sets of as few irreducible semigroups as can have the intersection `s`.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_shortest_irreducible_components(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_sets,
) -> psgps_status {
    enter(options, out, |call| sets_of(&semigroup(s)?.shortest_irreducible_components(call.watch)?))
}

/// Gives the `count` least elements, from 0 on, in the order of the cone. For an order in which
/// infinitely many points come before another, the status is PSGPS_INFINITE.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_first_elements(
    s: *const psgps_semigroup,
    count: usize,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| Ok(semigroup(s)?.first_elements(count, call.watch)?.into()))
}

/// Gives the minimal generators of each numerical semigroup in a list of gap sets, such as
/// psgps_collection_list returns.
#[no_mangle]
pub unsafe extern "C" fn psgps_numerical_generators(
    gaps: *const psgps_sets,
    options: *const psgps_options,
    out: *mut psgps_sets,
) -> psgps_status {
    enter(options, out, |call| {
        let sets = borrow("gaps", gaps)?;
        let table = sets.points.flat_in("gaps", 1)?;
        let starts = borrow_slice("gaps", sets.starts, sets.count.saturating_add(1))?;
        let all = borrow_slice("gaps", sets.indices, starts[sets.count])?;
        let (mut own, mut indices, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        for (number, range) in starts.windows(2).enumerate() {
            let set = all.get(range[0]..range[1]);
            own.clear();
            own.extend(set.into_iter().flatten().map(|&x| table.get(x as usize).unwrap_or(&0)));
            limits::SEMIGROUP_GENUS.check_argument("gaps", own.len())?;
            require!(
                set.is_some() && bitmap::add_line_generators(&own, &mut indices, call.watch)?,
                "<gaps>: set {number} is not the gap set of a numerical semigroup"
            );
            ends.push(indices.len());
        }
        let last = indices.iter().copied().max().unwrap_or(0);
        let points = Points::collect(1, (0..=last).map(|x| [i64::from(x)]))?;
        Ok(Sets { indices, ends, ..Sets::new(&points)? }.into())
    })
}

/// Gives the Wilf number e n - (n + g), where e is the embedding dimension, n the number of small
/// elements, and g the genus.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_wilf_number(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut i64,
) -> psgps_status {
    enter(options, out, |call| semigroup(s)?.wilf_number(call.watch))
}

/// Gives the generalized Wilf number e n - d c of a semigroup in N^d. Here e is the embedding
/// dimension, c the number of points that are coordinatewise at most some gap, and n the number of
/// elements among those.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_generalized_wilf_number(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut i64,
) -> psgps_status {
    enter(options, out, |call| semigroup(s)?.generalized_wilf_number(call.watch))
}

/// Gives the conductor, which is one more than the Frobenius number. The cone must be N.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_conductor(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut i64,
) -> psgps_status {
    enter(options, out, |_| semigroup(s)?.conductor())
}

/// Gives the depth, which is the conductor divided by the multiplicity, rounded up. The cone must
/// be N.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_depth(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut i64,
) -> psgps_status {
    enter(options, out, |_| semigroup(s)?.depth())
}

/// Gives the Eliahou number l n + q r - c. Here c is the conductor, l and n are the numbers of
/// minimal generators and of elements below it, r is the number of the other minimal generators,
/// and q is the depth. The cone must be N.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_eliahou_number(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut i64,
) -> psgps_status {
    enter(options, out, |_| semigroup(s)?.eliahou_number())
}

/// Tells whether the semigroup is Arf: 2 y - x is an element for all elements x <= y. The cone must
/// be N.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_is_arf(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| semigroup(s)?.is_arf(call.watch))
}

/// Tells whether the semigroup is saturated: for each element x, the sum of x and the gcd of the
/// elements up to x is an element. The cone must be N.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_is_saturated(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| crate::statement::member::is_saturated(semigroup(s)?, call.watch))
}

/// Tells whether twice the genus is the Frobenius number plus the type. The cone must be N.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_is_almost_symmetric(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| semigroup(s)?.is_almost_symmetric(call.watch))
}

/// Tells whether the number of minimal generators equals the multiplicity. The cone must be N.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_has_maximal_embedding_dimension(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |_| semigroup(s)?.has_maximal_embedding_dimension())
}
