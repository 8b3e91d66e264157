//! Cones against Normaliz.

use std::process::Command;

use num_bigint::BigInt;
use num_integer::Integer;
use rand::seq::SliceRandom;
use rand::Rng;

use super::oracle::key;
use super::random::*;
use crate::algebra::cone::hilbert::{completion::Completion, pyramids::Pyramids};
use crate::algebra::cone::hull::inside::{InOrder, RaysOnly};
use crate::algebra::cone::hull::outside::FromOutside;
use crate::algebra::cone::integer::{inner, subtract, to_vector, Int, Vector};
use crate::algebra::cone::lattice::Lattice;
use crate::algebra::cone::lll::ShortBasis;
use crate::algebra::cone::order::Order;
use crate::algebra::cone::points::{dot, Points};
use crate::algebra::cone::race::Method;
use crate::algebra::cone::shape::Shape;
use crate::algebra::cone::Cone;
use crate::runtime::error::{within_limits, Result};
use crate::runtime::watch::Watch;

/// The extreme rays, the Hilbert basis and the number of facets.
fn normaliz(kind: &str, rows: &List) -> (List, List, usize) {
    let folder = tempfile::tempdir().unwrap();
    let numbers: Vec<String> = rows.concat().iter().map(i64::to_string).collect();
    let orthant = if kind == "cone" { "" } else { "nonnegative" };
    let input = format!(
        "amb_space {}\n{kind} {}\n{}\n{orthant}\n",
        rows[0].len(),
        rows.len(),
        numbers.join(" ")
    );
    std::fs::write(folder.path().join("c.in"), input).unwrap();
    let run =
        Command::new("normaliz").args(["-N", "-a", "-x=1", "c"]).current_dir(&folder).status();
    assert!(run.expect("normaliz is installed by `make test`").success());
    let matrix = |extension: &str| {
        let text =
            std::fs::read_to_string(folder.path().join("c").with_extension(extension)).unwrap();
        let numbers: Vec<i64> =
            text.split_whitespace().map_while(|word| word.parse().ok()).collect();
        let mut rows: List =
            numbers[2..].chunks(numbers[1] as usize).map(<[i64]>::to_vec).collect();
        rows.sort();
        rows
    };
    (matrix("ext"), matrix("gen"), matrix("cst").len())
}

fn assert_same(cone: &Cone, (rays, basis, facets): (List, List, usize)) {
    assert_eq!(list(cone.rays()), rays);
    assert_eq!(list(cone.hilbert_basis(&Watch::none()).unwrap()), basis);
    assert_eq!(cone.facets().len(), facets);
}

/// What one method finds without the others.
fn result_of<T>(mut method: impl Method<T>) -> Result<T> {
    loop {
        if let Some(result) = method.step(&Watch::none())? {
            return Ok(result);
        }
    }
}

/// The Hilbert basis that one method finds, sorted.
fn basis_by(method: impl Method<Points>) -> List {
    list(&result_of(method).unwrap().sorted().unwrap())
}

/// The rays and the inequalities, each found afresh from the other, are the same. From a much
/// longer list of inequalities, the cones on the way can exceed the limit.
fn assert_round_trip(cone: &Cone) {
    let (shape, watch) = (cone.shape(), &Watch::none());
    let by_rows = (shape.facets.len() <= 4 * shape.rays.len())
        .then(|| Shape::by_inequalities(&shape.inequalities, watch));
    for again in by_rows.into_iter().chain([Shape::spanned_by(&shape.rays, watch)]) {
        let again = again.unwrap();
        assert_eq!((&again.rays, &again.facets), (&shape.rays, &shape.facets));
        assert_eq!(again.equations, shape.equations);
    }
}

#[test]
fn cones_from_vectors_agree_with_normaliz() {
    for_seeds(120, |random| {
        let dimension = random.gen_range(1..=5);
        let count = random.gen_range(1..=dimension + 4);
        let mut vectors = vectors(random, dimension, count, [9, 30, 7, 4, 2][dimension - 1]);
        vectors[0][0] += 1;
        if random.gen_bool(0.3) {
            // One more coordinate, which depends on the others.
            vectors.iter_mut().for_each(|v| v.push(2 * v[0] + 3 * v[dimension - 1]));
        }
        let cone = cone_of(&vectors, Order::Grlex);
        assert_same(&cone, normaliz("cone", &vectors));
        assert_round_trip(&cone);
    });
}

#[test]
fn cones_from_inequalities_agree_with_normaliz_and_their_rows() {
    for_seeds(60, |random| {
        let (dimension, count) = (random.gen_range(2..=4), random.gen_range(1..=4));
        let mut rows = vectors(random, dimension, count, 5);
        rows.iter_mut().for_each(|row| row[1..].iter_mut().for_each(|c| *c -= 3));
        let cone =
            Cone::by_inequalities(&points(dimension, &rows), Order::Lex, &Watch::none()).unwrap();
        assert_same(&cone, normaliz("inequalities", &rows));
        assert_round_trip(&cone);
        for x in vectors(random, dimension, 200, 4) {
            assert_eq!(cone.contains(&x), rows.iter().all(|row| dot(row, &x) >= 0));
        }
    });
}

#[test]
fn the_two_methods_agree_with_each_other_and_with_the_race() {
    let watch = &Watch::none();
    for_seeds(200, |random| {
        let dimension = random.gen_range(2..=5);
        let count = random.gen_range(2..=dimension + 2);
        let mut vectors = vectors(random, dimension, count, [40, 5, 2, 1][dimension - 2]);
        vectors[0][0] += 1;
        let cone = cone_of(&vectors, Order::Grlex);
        let basis = list(cone.hilbert_basis(watch).unwrap());
        assert_eq!(basis_by(Pyramids::new(cone.shape(), watch).unwrap()), basis);
        assert_eq!(basis_by(Completion::new(cone.shape(), 1).unwrap()), basis);
    });
}

#[test]
fn pyramids_agree_with_normaliz_in_high_dimension_and_at_large_volume() {
    for_seeds(60, |random| {
        let vectors = if random.gen() {
            let dimension = random.gen_range(9..=16);
            let mut edges = vec![vec![0; dimension]; dimension + random.gen_range(0..=5)];
            for edge in &mut edges {
                (0..3).for_each(|_| edge[random.gen_range(0..dimension)] += 1);
            }
            edges
        } else {
            let (dimension, rank) =
                [(2, 2), (3, 2), (3, 3), (4, 3), (4, 4)][random.gen_range(0..5)];
            vectors(random, dimension, rank, [600, 120, 35][rank - 2])
        };
        let cone = cone_of(&vectors, Order::Grlex);
        let expected = normaliz("cone", &vectors);
        assert_eq!(basis_by(Pyramids::new(cone.shape(), &Watch::none()).unwrap()), expected.1);
        assert_same(&cone, expected);
        assert_round_trip(&cone);
    });
}

#[test]
fn completion_agrees_with_normaliz_in_high_dimension() {
    for_seeds(30, |random| {
        let (dimension, count) = (random.gen_range(8..=13), random.gen_range(1..=3));
        let mut rows = vectors(random, dimension, count, 2);
        rows.iter_mut().flatten().for_each(|c| *c -= 1);
        rows.iter_mut().for_each(|row| row[0] = 0);
        if random.gen() {
            rows.push(rows[0].iter().map(|c| -c).collect());
        }
        let cone =
            Cone::by_inequalities(&points(dimension, &rows), Order::Lex, &Watch::none()).unwrap();
        let expected = normaliz("inequalities", &rows);
        assert_eq!(basis_by(Completion::new(cone.shape(), 1).unwrap()), expected.1);
        assert_same(&cone, expected);
    });
}

/// A unimodular map takes Hilbert bases to Hilbert bases, whatever the size of its entries.
#[test]
fn hilbert_bases_follow_a_large_shear() {
    let watch = &Watch::none();
    for_seeds(60, |random| {
        let dimension = random.gen_range(2..=4);
        let mut vectors = vectors(random, dimension, dimension + 1, 6);
        vectors[0][0] += 1;
        let factors: Vec<i64> = (1..dimension).map(|_| random.gen_range(0..1 << 26)).collect();
        let sheared = |list: List| {
            let shear = |x: &Vec<i64>| [&[x[0] + dot(&factors, &x[1..]) as i64], &x[1..]].concat();
            let mut images: List = list.iter().map(shear).collect();
            images.sort();
            images
        };
        let basis = |vectors| list(cone_of(vectors, Order::Grlex).hilbert_basis(watch).unwrap());
        assert_eq!(basis(&sheared(vectors.clone())), sheared(basis(&vectors)));
    });
}

#[test]
fn a_long_list_of_vectors_gives_its_rays() {
    let fan: List = (0..5000).map(|k| vec![2, k]).collect();
    assert_eq!(list(cone_of(&fan, Order::Grlex).rays()), [[1, 0], [2, 4999]]);
}

#[test]
fn each_method_for_the_hull_finds_the_same_cone() {
    for_seeds(300, |random| {
        let dimension = random.gen_range(1..=6);
        let count = random.gen_range(1..=4 * dimension);
        let most = *[1, 2, 5, 1 << (24 / dimension)].choose(random).unwrap();
        let mut vectors = vectors(random, dimension, count, most);
        vectors[0][0] += 1;
        if random.gen_bool(0.3) {
            vectors.iter_mut().for_each(|v| v.insert(0, 2 * v[0] + 3 * v[dimension - 1]));
        }
        let given = &points(vectors[0].len(), &vectors);
        let described = |hull| {
            let shape = Shape::of_hull(given.dimension(), hull).unwrap();
            (shape.rays, shape.facets, shape.equations)
        };
        let expected = described(result_of(InOrder::new(given, (0..count).collect())).unwrap());
        assert_eq!(described(result_of(RaysOnly::new(given)).unwrap()), expected);
        match within_limits(result_of(FromOutside::new(given))).unwrap() {
            Some(hull) => assert_eq!(described(hull), expected),
            None => assert!(expected.1.len() > 2 * dimension, "it gave up on few facets"),
        }
    });
}

/// Hides the `rays` among `count` sums of them, and checks that they are found again.
fn assert_found_among_sums(random: &mut impl Rng, mut rays: List, count: usize, facets: usize) {
    let mut vectors = rays.clone();
    for _ in 0..count {
        let mut sum = vec![0; rays[0].len()];
        for _ in 0..random.gen_range(2..6) {
            sum.iter_mut().zip(rays.choose(random).unwrap()).for_each(|(sum, c)| *sum += c);
        }
        vectors.push(sum);
    }
    // A ray that is given only by a far point comes late in every order by size.
    vectors[..rays.len()].iter_mut().flatten().for_each(|c| *c *= 7);
    vectors.shuffle(random);
    let cone = cone_of(&vectors, Order::Grlex);
    rays.sort();
    assert_eq!((list(cone.rays()), cone.facets().len()), (rays, facets));
}

#[test]
fn redundant_vectors_do_not_hide_a_simplicial_cone() {
    for_seeds(4, |random| {
        let dimension = random.gen_range(12..=24);
        let mut rays = vectors(random, dimension, dimension, 1);
        for (axis, ray) in rays.iter_mut().enumerate() {
            ray[..axis].fill(0);
            ray[axis] = 1;
        }
        let count = *[300, 5000].choose(random).unwrap();
        assert_found_among_sums(random, rays, count, dimension);
    });
}

#[test]
fn redundant_vectors_do_not_hide_a_cone_with_few_facets_and_many_rays() {
    let cube = (0..1 << 11).map(|bits| (0..12).map(|i| (2 * bits + 1) >> i & 1).collect());
    let cube: List = cube.collect();
    for_seeds(1, |random| assert_found_among_sums(random, cube.clone(), 4000, 22));
}

#[test]
fn redundant_vectors_do_not_hide_a_cone_with_few_rays_and_many_facets() {
    // The cone over a cross-polytope of dimension 10.
    let vertex = |k: usize| {
        let mut x = vec![1; 11];
        x[1 + k / 2] = 2 * (k % 2) as i64;
        x
    };
    for_seeds(1, |random| {
        assert_found_among_sums(random, (0..20).map(vertex).collect(), 5000, 1 << 10)
    });
}

#[test]
fn integers_are_promoted_and_never_wrap() {
    let edges = [0, 1, 2, 7, 1 << 32, i128::from(i64::MAX), 1 << 63, (1 << 63) + 1];
    let values: Vec<i128> = edges.iter().flat_map(|&c| [c, -c]).collect();
    for (&a, &b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
        let (x, y) = (&Int::from(a), &Int::from(b));
        assert_eq!([x + y, x - y, x * y, -x], [a + b, a - b, a * b, -a].map(Int::from));
        assert_eq!((x.cmp(y), x.gcd(y)), (a.cmp(&b), a.gcd(&b).into()));
        assert_eq!(inner(&[x.clone(), y.clone()], &to_vector(&[3, -2])), (3 * a - 2 * b).into());
        if b != 0 {
            assert_eq!(x.div_floor(y), Integer::div_floor(&a, &b).into());
            assert!((x - &(&x.div_round(y) * y)).abs() <= (b.abs() / 2).into());
        }
    }
    let power = (0..5).fold(Int::from(1i64 << 40), |power, _| &power * &power);
    assert_eq!(power, Int::Big(Box::new(BigInt::from(1) << 1280)));
}

#[test]
fn a_short_basis_spans_its_lattice_and_finds_a_planted_point() {
    let watch = &Watch::none();
    for_seeds(100, |random| {
        let rank = random.gen_range(2..=6);
        let mut short = vectors(random, rank, rank, 50);
        (0..rank).for_each(|i| short[i][i] += 1000);
        let mut rows: Vec<Vector> = short.iter().map(|row| to_vector(row)).collect();
        for turn in 0..30 {
            let other = rows[(turn + 1) % rank].clone();
            subtract(&mut rows[turn % rank], &random.gen_range(-99i64..99).into(), &other);
        }
        let basis = ShortBasis::new(rows.clone(), watch).unwrap();
        assert!(basis.rows().iter().flatten().all(|c| c.abs() < Int::Small(2500)));
        let echelon = |rows: &[Vector]| {
            let mut lattice = Lattice::default();
            assert!(rows.iter().all(|row| lattice.insert(row.clone(), watch).unwrap()));
            lattice.with_leading_zeros(0)
        };
        assert_eq!(echelon(basis.rows()), echelon(&rows));
        let noise = to_vector(&vectors(random, rank, 1, 20)[0]);
        assert_eq!(basis.offset(rows[0].iter().zip(&noise).map(|(a, b)| a + b).collect()), noise);
    });
}

#[test]
fn recent_cones_are_shared_between_orders_and_descriptions() {
    let fan = |k, order| cone_of(&[vec![1, 0], vec![1, k]], order);
    let cones: Vec<_> = (1..20).map(|k| fan(k, Order::Grlex)).collect();
    for (cone, k) in cones.iter().zip(1..) {
        let rows = cone.inequalities().unwrap();
        let by_rows = Cone::by_inequalities(&rows, Order::Lex, &Watch::none()).unwrap();
        for again in [&*fan(k, Order::Lex), &by_rows] {
            assert!(std::ptr::eq(again.shape(), cone.shape()));
            assert_eq!((again.order(), &again.rays()[1]), (&Order::Lex, &[1, k][..]));
        }
    }
}

#[test]
fn orders_agree_with_their_definitions() {
    for_seeds(100, |random| {
        let cone = cone(random, false);
        for pair in vectors(random, cone.dimension(), 50, 3).windows(2) {
            let expected = key(&cone, &pair[0]).cmp(&key(&cone, &pair[1]));
            assert_eq!(cone.compare(&pair[0], &pair[1]), expected);
            assert_eq!(cone.order().key(&pair[0]).cmp(&cone.order().key(&pair[1])), expected);
        }
    });
}
