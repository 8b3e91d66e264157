//! The keys beyond the paper's: random values for them, and their meaning from the definitions.

use std::sync::Arc;

use rand::seq::SliceRandom;
use rand::Rng;

use super::oracle::*;
use super::random::*;
use super::sentences::{is_true, statement};
use crate::algebra::semigroup::Semigroup;
use crate::family::request::Value;
use crate::runtime::watch::Watch;

const ANYWHERE: [&str; 8] = [
    "containing",
    "avoiding",
    "inside",
    "maxFrobenius",
    "forbidden",
    "forbiddenShapes",
    "symmetric",
    "pseudoSymmetric",
];
const IN_LINE: [&str; 5] =
    ["arf", "almostSymmetric", "maximalEmbeddingDimension", "depth", "maxDepth"];

pub fn comes_in_blocks(query: &Query) -> bool {
    let keys = ["symmetric", "pseudoSymmetric", "almostSymmetric", "depth"];
    query.irreducible || query.more.iter().any(|(key, _)| keys.contains(key))
}

pub fn conductor(s: &Member) -> i64 {
    s.frobenius().map_or(0, |f| f[0] + 1)
}

pub fn depth(s: &Member) -> i64 {
    (conductor(s) + s.multiplicity()[0] - 1) / s.multiplicity()[0]
}

pub fn eliahou(s: &Member) -> i64 {
    let (c, generators) = (conductor(s), s.generators());
    let left = generators.iter().filter(|a| a[0] < c).count() as i64;
    left * s.small_elements().len() as i64 + depth(s) * (generators.len() as i64 - left) - c
}

/// A bound near the number of `model`, unless that number is not defined.
pub fn random_bound(random: &mut Random, model: &Member) -> Option<(&'static str, Value)> {
    let cone = &model.universe.cone;
    let is_graded = cone.rays().iter().all(|ray| key(cone, ray)[0] > 0);
    let (name, number) = match random.gen_range(0..3) {
        0 if cone.dimension() == 1 => ("maxEliahou", eliahou(model)),
        1 if cone.is_orthant() => ("maxGeneralizedWilf", model.generalized_wilf()),
        _ if is_graded => ("maxWilf", model.wilf()),
        _ => return None,
    };
    Some((name, Value::Integer(number + random.gen_range(-2..=2))))
}

/// A key with a value that `model` often meets. Semigroups as values come from `others`.
pub fn random_key(random: &mut Random, model: &Member, others: &[Member]) -> (&'static str, Value) {
    let (cone, dimension) = (&model.universe.cone, model.universe.cone.dimension());
    let keys = if dimension == 1 && random.gen_bool(0.6) { &IN_LINE[..] } else { &ANYWHERE[..] };
    let key = *keys.choose(random).unwrap();
    let mut near: List = model.universe.points.iter().take(6 + 4 / dimension).cloned().collect();
    near.push(vec![0; dimension]);
    let some = |random: &mut Random, from: &List, least: usize, most: usize| {
        let count = random.gen_range(least..=most);
        points(dimension, &from.choose_multiple(random, count).cloned().collect::<List>())
    };
    let other = |random: &mut Random, fits: &dyn Fn(&Member) -> bool| {
        let tries = others.choose_multiple(random, 30).chain([model]);
        let gaps = points(dimension, &tries.into_iter().find(|s| fits(s)).unwrap().gaps);
        Value::Semigroup(Arc::new(Semigroup::by_gaps(cone, &gaps, &Watch::none()).unwrap()))
    };
    let value = match key {
        "containing" if random.gen_bool(0.4) => {
            other(random, &|t| model.gaps.iter().all(|x| !t.has(x)))
        }
        "containing" | "avoiding" if random.gen_bool(0.2) => {
            Value::Points(some(random, &near, 0, 2))
        }
        "containing" => Value::Points(some(random, &model.generators(), 1, 4)),
        "avoiding" => Value::Points(some(random, &model.gaps, 1, 2)),
        "inside" => other(random, &|t| t.gaps.iter().all(|x| !model.has(x))),
        "maxFrobenius" => match random.gen_bool(0.5) {
            true => Value::Point(model.frobenius().unwrap_or(vec![-1; dimension]).into()),
            false => Value::Point(near.choose(random).unwrap().clone().into()),
        },
        "forbidden" | "forbiddenShapes" => {
            let least = usize::from(key == "forbiddenShapes");
            near.drain(2 * (5 - 3 * least).min(near.len() / 2 - 1)..near.len() - 1);
            let count = random.gen_range(1..=3 - least);
            let pair = |_| [some(random, &near, 0, 3), some(random, &near, least, 3)];
            Value::Pairs((0..count).map(pair).collect())
        }
        "depth" | "maxDepth" => Value::Integer((depth(model) + random.gen_range(-1..=1)).max(0)),
        _ => Value::Flag,
    };
    (key, value)
}

/// A statement, or one of the keys that came with them.
pub fn random_statement(random: &mut Random, model: &Member) -> (&'static str, Value) {
    let dimension = model.universe.cone.dimension();
    match random.gen_range(0..12) {
        0 => ("embeddingDimension", Value::Integer(model.generators().len() as i64)),
        1 => ("type", Value::Integer(model.pseudo_frobenius().len() as i64)),
        2 => ("pseudoFrobenius", Value::Points(points(dimension, &model.pseudo_frobenius()))),
        3 if dimension == 1 => ("saturated", Value::Flag),
        _ => {
            let texts = (0..random.gen_range(1..=2)).map(|_| statement(random, model.universe));
            ("where", Value::Texts(texts.inspect(|text| println!("{text}")).collect()))
        }
    }
}

pub fn holds(s: &Member, name: &str, value: &Value) -> bool {
    let cone = &s.universe.cone;
    let shows = |shift: &[i64], [a, b]: &[crate::algebra::cone::points::Points; 2]| {
        a.iter().all(|x| s.has(&plus(shift, x))) && !b.iter().any(|x| s.has(&plus(shift, x)))
    };
    let half = || s.frobenius().map(|f| f.iter().map(|c| c / 2).collect::<Vec<_>>());
    match (name, value) {
        ("containing", Value::Points(x)) => x.iter().all(|x| s.has(x)),
        ("containing", Value::Semigroup(t)) => s.gaps.iter().all(|x| t.gaps().contains(x)),
        ("avoiding", Value::Points(x)) => !x.iter().any(|x| s.has(x)),
        ("inside", Value::Semigroup(t)) => !t.gaps().iter().any(|x| s.has(x)),
        ("maxFrobenius", Value::Point(f)) => {
            s.gaps.iter().all(|x| f[0] >= 0 && key(cone, x) <= key(cone, f))
        }
        ("forbidden", Value::Pairs(pairs)) => {
            !pairs.iter().any(|pair| shows(&vec![0; cone.dimension()], pair))
        }
        // A shift that takes a point to a gap is a summand of that gap, and so in the universe.
        ("forbiddenShapes", Value::Pairs(pairs)) => {
            !s.universe.points.iter().any(|shift| pairs.iter().any(|pair| shows(shift, pair)))
        }
        ("symmetric", _) => s.pseudo_frobenius().len() <= 1,
        ("pseudoSymmetric", _) => {
            let expected = sorted(s.frobenius().iter().chain(&half()));
            half().is_some_and(|h| Some(plus(&h, &h)) == s.frobenius())
                && s.pseudo_frobenius() == expected
        }
        ("arf", _) => {
            let small: Vec<i64> = (0..conductor(s)).filter(|&x| s.has(&[x])).collect();
            let is_closed = |z: i64| {
                let later = || small.iter().filter(move |&&x| x >= z);
                later().all(|x| later().all(|y| s.has(&[x + y - z])))
            };
            small.iter().all(|&z| is_closed(z))
        }
        ("almostSymmetric", _) => {
            s.gaps.is_empty()
                || 2 * s.gaps.len() as i64 == conductor(s) - 1 + s.pseudo_frobenius().len() as i64
        }
        ("maximalEmbeddingDimension", _) => {
            let (m, end) = (s.multiplicity()[0], conductor(s));
            let is_sum = |x: i64| (1..x).any(|y| s.has(&[y]) && s.has(&[x - y]));
            (1..=end + m).filter(|&x| s.has(&[x]) && !is_sum(x)).count() as i64 == m
        }
        ("where", Value::Texts(texts)) => texts.iter().all(|text| is_true(text, s)),
        ("embeddingDimension", Value::Integer(e)) => s.generators().len() as i64 == *e,
        ("type", Value::Integer(t)) => s.pseudo_frobenius().len() as i64 == *t,
        ("pseudoFrobenius", Value::Points(x)) => s.pseudo_frobenius() == list(x),
        ("saturated", _) => (1..conductor(s))
            .filter(|&x| s.has(&[x]))
            .all(|x| s.has(&[x + (1..=x).filter(|&y| s.has(&[y])).fold(0, num_integer::gcd)])),
        ("depth", Value::Integer(q)) => depth(s) == *q,
        ("maxDepth", Value::Integer(q)) => depth(s) <= *q,
        ("maxWilf", Value::Integer(w)) => s.wilf() <= *w,
        ("maxGeneralizedWilf", Value::Integer(w)) => s.generalized_wilf() <= *w,
        ("maxEliahou", Value::Integer(w)) => eliahou(s) <= *w,
        _ => panic!("no definition of {name}"),
    }
}
