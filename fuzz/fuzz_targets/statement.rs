//! Reads any text as a statement. If it is one, its count must be that of the members that pass it.
//! Every call has `verify` on, so the plain evaluator must not find another value either.
#![no_main]

use std::ffi::{c_int, c_void, CStr, CString};
use std::mem::zeroed;
use std::ptr::{null, null_mut};

use psgps::ffi::{psgps_status::*, *};

/// A byte from 128 on stands for one of these, so that random bytes often make sense.
const WORDS: &str = "all x in |some y in |all x, y in |, z in |count(x in |sum(y in |S|M|C|Gaps|Generators|\
    PseudoFrobenius|SpecialGaps|SmallElements|: | in | in S| in Gaps| and | or |not | => | mod |gcd(|(|)|[|]| .. |\
    , | + | - |*| = | <> | < | <= |≥|∈|−|x|y|z|g|F|m|0|1|2|3|[1]|[1, 0]|[0, 1]|type|children|wilf|depth|weight|\
    x + y|F - x|4611686018427387904|all x in Gaps: |all y in M: |some z in Gaps: ";

fn text_of(bytes: &[u8]) -> CString {
    let words = Vec::from_iter(WORDS.split('|'));
    let spelt = bytes.iter().filter(|&&byte| byte != 0).flat_map(|byte| match byte {
        128.. => words[usize::from(byte - 128) % words.len()].as_bytes(),
        _ => std::slice::from_ref(byte),
    });
    CString::new(Vec::from_iter(spelt.copied())).unwrap()
}

/// Cancels a call at its fifth report.
unsafe extern "C" fn impatient(user: *mut c_void, _: *const psgps_progress) -> c_int {
    *user.cast::<u32>() += 1;
    (*user.cast::<u32>() >= 5).into()
}

fn is_ok(status: psgps_status) -> bool {
    assert!(matches!(status, PSGPS_OK | PSGPS_INVALID | PSGPS_LIMIT | PSGPS_CANCELLED));
    status == PSGPS_OK
}

/// `None` if the text is a term, or is refused for some member.
unsafe fn passing(
    cone: *const psgps_cone,
    all: *const psgps_collection,
    text: &CStr,
    options: &psgps_options,
) -> Option<usize> {
    let mut sets: psgps_sets = zeroed();
    assert!(psgps_collection_list(all, usize::MAX, null(), &mut sets) == PSGPS_OK);
    let dimension = sets.points.dimension;
    let truth = |set: usize| {
        let point = |j| {
            std::slice::from_raw_parts(
                sets.points.coordinates.add(*sets.indices.add(j) as usize * dimension),
                dimension,
            )
        };
        let flat = Vec::from_iter(
            (*sets.starts.add(set)..*sets.starts.add(set + 1)).flat_map(point).copied(),
        );
        let gaps =
            psgps_points { coordinates: flat.as_ptr(), count: flat.len() / dimension, dimension };
        let (mut s, mut value): (_, psgps_value) = (null_mut(), zeroed());
        assert!(psgps_semigroup_by_gaps(cone, gaps, null(), &mut s) == PSGPS_OK);
        let status = psgps_semigroup_value(s, text.as_ptr(), options, &mut value);
        psgps_semigroup_free(s);
        psgps_points_free(&mut value.point);
        (is_ok(status) && value.kind == PSGPS_VALUE_TRUTH).then_some(value.number as usize)
    };
    let total = (0..sets.count).map(truth).sum();
    psgps_sets_free(&mut sets);
    total
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((choice, bytes)) = bytes.split_first() else { return };
    let (rays, dimension, genus): (&[i64], _, _) = match choice % 4 {
        0 => (&[1, 0, 0, 1], 2, 2),
        1 => (&[1, 0, 1, 2], 2, 2),
        _ => (&[1], 1, 5),
    };
    let (text, mut reports) = (text_of(bytes), 0u32);
    // SAFETY: the pointers are valid, and results are read only after a success.
    unsafe {
        let (mut cone, mut all, mut stated) = (null_mut(), null_mut(), null_mut());
        let rays =
            psgps_points { coordinates: rays.as_ptr(), count: rays.len() / dimension, dimension };
        assert!(psgps_cone_new(rays, null(), null(), &mut cone) == PSGPS_OK);
        let query = psgps_query {
            size: size_of::<psgps_query>(),
            has_max_genus: 1,
            max_genus: genus,
            ..zeroed()
        };
        assert!(psgps_collection_new(cone, &query, &mut all) == PSGPS_OK);
        let options = psgps_options {
            size: size_of::<psgps_options>(),
            threads: 1,
            method: PSGPS_VERIFY,
            progress: Some(impatient),
            user: (&raw mut reports).cast(),
            ..zeroed()
        };
        let condition = psgps_condition {
            size: size_of::<psgps_condition>(),
            key: c"where".as_ptr(),
            statements: &text.as_ptr(),
            statement_count: 1,
            ..zeroed()
        };
        if is_ok(psgps_collection_where(all, &condition, &mut stated)) {
            let (expected, mut counts): (_, psgps_counts) =
                (passing(cone, all, &text, &options), zeroed());
            if is_ok(psgps_collection_size(stated, &options, &mut counts)) {
                let size = CStr::from_ptr(*counts.decimals).to_string_lossy();
                assert!(expected.is_none_or(|expected| size == expected.to_string()), "{text:?}");
            }
            psgps_counts_free(&mut counts);
        }
        [stated, all].into_iter().for_each(|collection| psgps_collection_free(collection));
        psgps_cone_free(cone);
    }
});
