//! One semigroup.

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

/// A cone less finitely many gaps, closed under addition.
pub struct psgps_semigroup(pub(super) Arc<Semigroup>);

pub const PSGPS_REDUCIBLE: i64 = 0;
pub const PSGPS_SYMMETRIC: i64 = 1;
pub const PSGPS_PSEUDO_SYMMETRIC: i64 = 2;

unsafe fn semigroup<'a>(s: *const psgps_semigroup) -> Result<&'a Semigroup> {
    Ok(&borrow("semigroup", s)?.0)
}

fn handle(semigroup: Semigroup) -> *mut psgps_semigroup {
    give(psgps_semigroup(recent::keep(semigroup)))
}

fn sets_of(components: &[Points]) -> Result<psgps_sets> {
    let mut sets = Sets::new(&Points::new(components[0].dimension()))?;
    components.iter().try_for_each(|gaps| sets.push(gaps))?;
    Ok(sets.into())
}

/// Fails, naming a sum, if what the gaps leave is not closed.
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

/// The cone is the one that the generators span. Infinitely many gaps give PSGPS_INFINITE.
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

/// Whether the generators leave finitely many gaps in the cone that they span.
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

/// 0 and the points after `f`.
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

/// Both must have the same cone and order.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_intersection(
    s: *const psgps_semigroup,
    t: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut *mut psgps_semigroup,
) -> psgps_status {
    enter(options, out, |call| semigroup(s)?.intersection(semigroup(t)?, call.watch).map(handle))
}

/// The points x of the cone for which d x is an element.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_quotient(
    s: *const psgps_semigroup,
    d: i64,
    options: *const psgps_options,
    out: *mut *mut psgps_semigroup,
) -> psgps_status {
    enter(options, out, |call| semigroup(s)?.quotient(d, call.watch).map(handle))
}

#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_free(semigroup: *mut psgps_semigroup) {
    release(semigroup);
}

#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_cone(
    s: *const psgps_semigroup,
    out: *mut *mut psgps_cone,
) -> psgps_status {
    enter(std::ptr::null(), out, |_| Ok(give(psgps_cone(semigroup(s)?.cone().clone()))))
}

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

/// Whether `t` is a subset of `s`.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_includes(
    s: *const psgps_semigroup,
    t: *const psgps_semigroup,
    out: *mut bool,
) -> psgps_status {
    enter(std::ptr::null(), out, |_| Ok(semigroup(s)?.includes(semigroup(t)?)))
}

/// Their count is the genus.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_gaps(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |_| Ok(semigroup(s)?.gaps().sorted()?.into()))
}

/// The minimal generators; their count is the embedding dimension.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_generators(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |_| Ok(semigroup(s)?.generators().sorted()?.into()))
}

/// The largest gap, or (-1, ..., -1) if there is none.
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

/// The least non-zero element.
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

/// The elements before the Frobenius element.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_small_elements(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| Ok(semigroup(s)?.small_elements(call.watch)?.sorted()?.into()))
}

#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_special_gaps(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| Ok(semigroup(s)?.special_gaps(call.watch)?.into()))
}

#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_pseudo_frobenius(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| Ok(semigroup(s)?.pseudo_frobenius_elements(call.watch)?.into()))
}

/// The elements a for which a - b is a gap.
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

/// The chosen semigroup in the orbit of `s`, under the symmetries of its cone that map P to itself.
/// A zeroed `p` stands for no P.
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

/// A minimal generator a with no a + p in `s`, or no point if `s` is a P-semigroup.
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

/// As psgps_semigroup_obstruction, for the affine semigroup that any generators generate.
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

/// PSGPS_REDUCIBLE, or else PSGPS_SYMMETRIC or PSGPS_PSEUDO_SYMMETRIC.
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

/// The gap sets of an irredundant decomposition into irreducible semigroups.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_irreducible_components(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_sets,
) -> psgps_status {
    enter(options, out, |call| sets_of(&semigroup(s)?.irreducible_components(call.watch)?))
}

/// The same, with as few parts as there can be.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_shortest_irreducible_components(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut psgps_sets,
) -> psgps_status {
    enter(options, out, |call| sets_of(&semigroup(s)?.shortest_irreducible_components(call.watch)?))
}

/// The `count` least elements, from 0 on, in the order of the cone. An order in which infinitely many
/// points come before another gives PSGPS_INFINITE.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_first_elements(
    s: *const psgps_semigroup,
    count: usize,
    options: *const psgps_options,
    out: *mut psgps_points,
) -> psgps_status {
    enter(options, out, |call| Ok(semigroup(s)?.first_elements(count, call.watch)?.into()))
}

/// For each gap set of a numerical semigroup, such as a list of members has, its minimal generators.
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

/// e n - n - g, with e generators, n small elements and g gaps.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_wilf_number(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut i64,
) -> psgps_status {
    enter(options, out, |call| semigroup(s)?.wilf_number(call.watch))
}

/// e n' - d c, in N^d: c points are coordinatewise at most some gap, and n' of them are elements.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_generalized_wilf_number(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut i64,
) -> psgps_status {
    enter(options, out, |call| semigroup(s)?.generalized_wilf_number(call.watch))
}

/// In N only: one more than the Frobenius number.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_conductor(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut i64,
) -> psgps_status {
    enter(options, out, |_| semigroup(s)?.conductor())
}

/// In N only: the conductor divided by the multiplicity, rounded up.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_depth(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut i64,
) -> psgps_status {
    enter(options, out, |_| semigroup(s)?.depth())
}

/// In N only: l n + q r - c, with l generators and n elements below the conductor c, r other
/// generators, and depth q.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_eliahou_number(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut i64,
) -> psgps_status {
    enter(options, out, |_| semigroup(s)?.eliahou_number())
}

/// In N only: whether 2 u - s is an element for all elements s <= u.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_is_arf(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| semigroup(s)?.is_arf(call.watch))
}

/// In N only: whether, with an element, its sum with the gcd of the elements up to it is one.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_is_saturated(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| crate::statement::member::is_saturated(semigroup(s)?, call.watch))
}

/// In N only: whether twice the genus is the Frobenius number plus the type.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_is_almost_symmetric(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |call| semigroup(s)?.is_almost_symmetric(call.watch))
}

/// In N only: whether there are as many minimal generators as the multiplicity.
#[no_mangle]
pub unsafe extern "C" fn psgps_semigroup_has_maximal_embedding_dimension(
    s: *const psgps_semigroup,
    options: *const psgps_options,
    out: *mut bool,
) -> psgps_status {
    enter(options, out, |_| semigroup(s)?.has_maximal_embedding_dimension())
}
