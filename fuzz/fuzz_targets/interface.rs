//! Calls the C interface with arbitrary values and null handles. Each call is cancelled at its
//! first poll, so a time-out shows a loop that Ctrl-C would not stop.
#![no_main]

use std::ffi::{c_int, c_void, CStr};
use std::mem::zeroed;
use std::ptr::null_mut;

use arbitrary::{Result, Unstructured};
use psgps::ffi::{psgps_status::*, *};

struct Input<'a> {
    bytes: Unstructured<'a>,
    dimension: usize,
    buffers: Vec<Vec<i64>>,
}

impl Input<'_> {
    fn number(&mut self) -> Result<i64> {
        Ok(match self.bytes.arbitrary::<u8>()? {
            255 => self.bytes.arbitrary()?,
            254 => self.bytes.arbitrary::<i32>()?.into(),
            253 => i32::MAX.into(),
            252 => self.bytes.arbitrary::<u16>()?.into(),
            248.. => self.bytes.arbitrary::<u8>()?.into(),
            247 => -1,
            small => [0, 0, 1, 1, 1, 2, 2, 3, 4, 5, 7, 11][usize::from(small) % 12],
        })
    }

    fn points(&mut self, most: usize) -> Result<psgps_points> {
        let count = most - self.bytes.int_in_range(0..=most)?;
        let dimension = if self.bytes.arbitrary::<u8>()? == 255 {
            self.bytes.int_in_range(0..=70)?
        } else {
            self.dimension
        };
        let flat = (0..count * dimension).map(|_| self.number()).collect::<Result<Vec<i64>>>()?;
        let points = psgps_points {
            coordinates: flat.as_ptr(),
            count,
            dimension: if count == 0 { 0 } else { dimension },
        };
        self.buffers.push(flat);
        Ok(points)
    }
}

unsafe extern "C" fn stop(_: *mut c_void, _: *const psgps_progress) -> c_int {
    1
}

/// Calls a function whose last parameter is its result, and gives the result, or zeros.
macro_rules! call {
    ($function:ident($($argument:expr),*)) => {{
        let mut out = zeroed();
        assert_ne!($function($($argument,)* &mut out), PSGPS_INTERNAL);
        out
    }};
}

/// The result of a call, freed when it goes out of scope.
struct Owned<T>(*mut T, unsafe extern "C" fn(*mut T));

impl<T> Drop for Owned<T> {
    fn drop(&mut self) {
        // SAFETY: the handle is null or came from the library.
        unsafe { (self.1)(self.0) }
    }
}

unsafe fn one_semigroup(
    input: &mut Input,
    s: *mut psgps_semigroup,
    options: &psgps_options,
) -> Result<()> {
    let (p, x) = (input.points(3)?, input.points(1)?);
    for attribute in [
        psgps_semigroup_frobenius,
        psgps_semigroup_multiplicity,
        psgps_semigroup_small_elements,
        psgps_semigroup_special_gaps,
    ] {
        psgps_points_free(&mut call!(attribute(s, options)));
    }
    psgps_points_free(&mut call!(psgps_semigroup_apery_set(s, x, options)));
    psgps_points_free(&mut call!(psgps_semigroup_obstruction(s, p, options)));
    psgps_sets_free(&mut call!(psgps_semigroup_irreducible_components(s, options)));
    psgps_semigroup_free(call!(psgps_semigroup_without_generator(s, x, options)));
    psgps_semigroup_free(call!(psgps_semigroup_with_special_gap(s, x, options)));
    call!(psgps_semigroup_wilf_number(s, options));
    call!(psgps_semigroup_generalized_wilf_number(s, options));
    let automaton = Owned(call!(psgps_automaton_new(s, p, options)), psgps_automaton_free);
    psgps_points_free(&mut call!(psgps_automaton_table(automaton.0, options)));
    psgps_points_free(&mut call!(psgps_automaton_non_extendable_word(automaton.0, options)));
    call!(psgps_automaton_accepts(automaton.0, input.points(3)?));
    Ok(())
}

unsafe fn size(collection: *mut psgps_collection, options: &psgps_options) -> Option<String> {
    let mut counts = call!(psgps_collection_size(collection, options));
    let size =
        (counts.count > 0).then(|| CStr::from_ptr(*counts.decimals).to_string_lossy().into_owned());
    psgps_counts_free(&mut counts);
    size
}

unsafe fn collection(
    input: &mut Input,
    cone: *mut psgps_cone,
    s: *mut psgps_semigroup,
    options: &psgps_options,
) -> Result<()> {
    let flags: u8 = input.bytes.arbitrary()?;
    let query = psgps_query {
        size: size_of::<psgps_query>(),
        p: input.points(3)?,
        frobenius: input.points(1)?,
        multiplicity: input.points(1)?,
        genus: input.number()? as u64,
        max_genus: input.number()? as u64,
        has_genus: (flags & 1).into(),
        has_max_genus: (flags & 2).into(),
        irreducible: (flags & 4).into(),
    };
    let mut owned = Owned(call!(psgps_collection_new(cone, &query)), psgps_collection_free);
    for _ in 0..input.bytes.int_in_range(0..=3)? {
        let pair = psgps_pair { elements: input.points(2)?, gaps: input.points(2)? };
        let condition = psgps_condition {
            statements: &c"F < 3*m".as_ptr(),
            statement_count: 1,
            size: size_of::<psgps_condition>(),
            key: psgps_condition_key(input.bytes.int_in_range(0..=24)?, null_mut()),
            number: input.number()?,
            points: input.points(1)?,
            semigroup: s,
            pairs: &pair,
            pair_count: 1,
        };
        owned = Owned(call!(psgps_collection_where(owned.0, &condition)), psgps_collection_free);
    }
    if flags & 8 != 0 {
        let (i, n) = (input.number()? as usize, input.number()? as usize);
        owned = Owned(call!(psgps_collection_shard(owned.0, i, n, options)), psgps_collection_free);
    }
    let (f, number, bytes) = (owned.0, input.number()?, 1 << 24);
    match flags >> 4 {
        0 => psgps_sets_free(&mut call!(psgps_collection_list(f, bytes, options))),
        1 => psgps_sets_free(&mut call!(psgps_collection_batch(f, s, number as usize, options))),
        2 => psgps_sets_free(&mut call!(psgps_collection_sample(
            f,
            [7; 32].as_ptr(),
            number as usize,
            bytes,
            options
        ))),
        3 => psgps_tree_free(&mut call!(psgps_collection_tree(f, bytes, options))),
        4 => psgps_points_free(&mut call!(psgps_collection_tally(
            f,
            [number as u32, 2, 4].as_ptr(),
            3,
            options
        ))),
        5 => {
            psgps_sets_free(&mut call!(psgps_collection_first_below(f, number as u32, 3, options)))
        }
        6 => psgps_counts_free(&mut call!(psgps_collection_sizes_by_genus(f, options))),
        7 => _ = call!(psgps_collection_is_empty(f, options)),
        8 => _ = call!(psgps_collection_contains(f, s, options)),
        9 => psgps_table_free(&mut call!(psgps_collection_gap_frequencies(f, options))),
        10 => psgps_string_free(call!(psgps_collection_dimacs(f, options))),
        11 => psgps_sets_free(&mut call!(psgps_collection_smallest(f, options))),
        12 => psgps_semigroup_free(call!(psgps_semigroup_canonical(s, query.p, options))),
        _ => {
            let by = |method| size(f, &psgps_options { method, ..*options });
            if let (Some(walked), Some(counted)) = (by(PSGPS_METHOD_WALK), by(PSGPS_METHOD_COUNT)) {
                assert_eq!(walked, counted);
            }
        }
    }
    Ok(())
}

unsafe fn run(mut bytes: Unstructured) -> Result<()> {
    let dimension = [1, 1, 2, 2, 2, 3, 4, 9][bytes.int_in_range(0..=7)?];
    let input = &mut Input { bytes, dimension, buffers: Vec::new() };
    let flags: u8 = input.bytes.arbitrary()?;
    let (size, memory, portable) =
        (size_of::<psgps_options>(), 1 << (flags % 8 * 3), (flags & 8).into());
    let options =
        &psgps_options { size, threads: 1, memory, portable, progress: Some(stop), ..zeroed() };
    let order = psgps_order { kind: input.bytes.int_in_range(0..=3)?, weights: input.points(2)? };
    let vectors = input.points(dimension + 3)?;
    let make_cone = if flags & 16 == 0 { psgps_cone_new } else { psgps_cone_by_inequalities };
    let cone = Owned(call!(make_cone(vectors, &order, options)), psgps_cone_free);
    let s = match flags >> 5 {
        0 => call!(psgps_semigroup_by_gaps(cone.0, input.points(4)?, options)),
        1 => call!(psgps_semigroup_by_generators(vectors, &order, options)),
        2 => call!(psgps_semigroup_ordinary(cone.0, input.points(1)?, options)),
        3 => {
            psgps_points_free(&mut call!(psgps_affine_obstruction(
                vectors,
                input.points(3)?,
                options
            )));
            return Ok(());
        }
        _ => null_mut(),
    };
    let s = Owned(s, psgps_semigroup_free);
    if !s.0.is_null() {
        one_semigroup(input, s.0, options)?;
    }
    collection(input, cone.0, s.0, options)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // SAFETY: every pointer is null, or valid for its count. Running out of input just ends the run.
    let _ = unsafe { run(Unstructured::new(bytes)) };
});
