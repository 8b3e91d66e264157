//! Cones against Normaliz.

use std::process::Command;

use rand::Rng;

use super::oracle::key;
use super::random::*;
use crate::cone::order::Order;
use crate::cone::points::dot;
use crate::cone::Cone;
use crate::watch::Watch;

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
        let again =
            Cone::by_inequalities(&cone.inequalities().unwrap(), Order::Grlex, &Watch::none())
                .unwrap();
        assert_eq!((again.rays(), again.facets()), (cone.rays(), cone.facets()));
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
        for x in vectors(random, dimension, 200, 4) {
            assert_eq!(cone.contains(&x), rows.iter().all(|row| dot(row, &x) >= 0));
        }
    });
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
