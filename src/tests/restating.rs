//! A restated request against the request as it was given, and two spellings against each other.

use std::collections::BTreeSet;
use std::sync::Arc;

use rand::seq::SliceRandom;
use rand::Rng;

use super::keys::{random_bound, random_key};
use super::oracle::{Member, Universe};
use super::random::*;
use super::sentences::statement;
use crate::algebra::cone::points::Point;
use crate::algebra::cone::Cone;
use crate::algebra::invariant::{Invariant, INVARIANTS};
use crate::algebra::semigroup::Semigroup;
use crate::collection::sets::Allowance;
use crate::collection::Collection;
use crate::engine::question::Question;
use crate::family::condition::denial;
use crate::family::finite::Extent;
use crate::family::problem_text::stored;
use crate::family::request::condition::Cases;
use crate::family::request::{Request, Shard, Value};
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;
use crate::statement::property::Property;

const PLENTY: Allowance = Allowance(usize::MAX);

type Keys = Vec<(&'static str, Value)>;

fn text(text: &str) -> (&'static str, Value) {
    ("where", Value::Texts(vec![text.into()]))
}

fn number(key: &'static str, n: i64) -> (&'static str, Value) {
    (key, Value::Integer(n))
}

fn point(key: &'static str, x: &[i64]) -> (&'static str, Value) {
    (key, Value::Point(Point::from_slice(x)))
}

fn some_points(key: &'static str, list: &[&[i64]]) -> (&'static str, Value) {
    let list = Vec::from_iter(list.iter().map(|x| x.to_vec()));
    (key, Value::Points(points(list[0].len(), &list)))
}

fn flag(key: &'static str) -> (&'static str, Value) {
    (key, Value::Flag)
}

fn request_of(cone: &Arc<Cone>, more: Keys) -> Request {
    Query { more, ..request(cone, None) }.to_request()
}

fn built(members: &[Member]) -> Vec<Semigroup> {
    let build = |s: &Member| {
        let cone = &s.universe.cone;
        Semigroup::by_gaps(cone, &points(cone.dimension(), &s.gaps), &Watch::none()).unwrap()
    };
    members.iter().map(build).collect()
}

/// Tests each condition on its own, which takes nothing from the restatement.
fn meets(request: &Request, s: &Semigroup) -> bool {
    request.conditions().all(|condition| condition.holds(s, &Watch::none()).unwrap())
}

/// Lists the invariants that are numbers in the semigroup's cone, with their values.
fn values(s: &Semigroup) -> Vec<(&'static str, i64)> {
    let is_number = |x: &&Invariant| {
        x.require_defined_in(s.cone()).is_ok() && (s.dimension() == 1 || !x.is_point())
    };
    let numbers = INVARIANTS.iter().filter(is_number);
    numbers.map(|x| (x.name(), x.of(s, &Watch::none()).unwrap()[0])).collect()
}

/// Makes a comparison of a few invariants that is close to an equation on the model.
fn comparison(random: &mut Random, model: &Semigroup) -> String {
    let (values, count) = (values(model), *[1, 1, 1, 2, 2, 3].choose(random).unwrap());
    let (mut left, mut total) = (String::from("0"), *[-1, 0, 0, 0, 1].choose(random).unwrap());
    for &(name, value) in values.choose_multiple(random, count).collect::<Vec<_>>() {
        let times = *[1, 1, 1, -1, -1, 2, -2, 3].choose(random).unwrap();
        let definition = INVARIANTS.iter().find(|x| x.name() == name).unwrap().definition();
        let name = definition.filter(|_| random.gen_bool(0.2)).unwrap_or(name);
        left += &format!(" + ({times})*({name})");
        total += times * value;
    }
    format!(
        "{left} {} {total}",
        ["=", "=", "<=", "<=", ">=", "<", ">", "<>"].choose(random).unwrap()
    )
}

/// Makes a statement that often says what a key says, or nearly that.
fn claim(random: &mut Random, model: &Semigroup, universe: &Universe) -> String {
    let dimension = model.dimension();
    let [x, y, z] = [(); 3].map(|()| format!("{:?}", universe.points[random.gen_range(0..6)]));
    let mut pick = |texts: &[&str]| texts.choose(random).unwrap().to_string();
    let (relation, set) = (pick(&["=", "<=", "<", ">=", ">"]), pick(&["S", "S", "Gaps", "M"]));
    let (not, end) = (pick(&["", "not"]), pick(&["F", "F", "m"]));
    let in_line = pick(&[
        "2*g ~ F + 1",
        "2*g ~ F + 2",
        "2*g ~ F + type",
        "embeddingDimension ~ m",
        "type ~ m - 1",
        "F ~ 2*m",
        "conductor ~ 3*m",
        "2*m ~ F + 2",
        "3*count(x in Generators: x < F) ~ m",
    ]);
    let properties = Property::ALL.into_iter().filter(|x| x.is_defined_in(dimension));
    let sentence = pick(&Vec::from_iter(properties.flat_map(|x| x.sentences()).copied()));
    match random.gen_range(0..16) {
        0 => statement(random, universe),
        1 => sentence,
        2 => format!("{not} {end} {relation} {x}"),
        3 => format!("all x in C: x {relation} {x} or x in S or x < {y}"),
        4 => format!("all x in Gaps: x {relation} {x}"),
        5 => format!("{not} {x} in {set}"),
        6 => format!("{x} in S or {not} {y} in {set} or {z} in Gaps"),
        7 => format!("all s in M: s + {x} in S or {not} s + {y} in {set}"),
        8 => format!("{} or {}", comparison(random, model), comparison(random, model)),
        9 => format!("all x in C: x > {x} => x in S"),
        10 | 11 if dimension == 1 => in_line.replace('~', &relation),
        _ => comparison(random, model),
    }
}

fn comes_in_blocks(request: &Request) -> bool {
    request.conditions().any(|condition| condition.cases() == Cases::ByFrobenius)
}

#[test]
fn a_restated_request_has_the_same_members_in_the_same_order() {
    let (mut added, watch) = (BTreeSet::new(), &Watch::none());
    for_seeds(24, |random| {
        let cone = if random.gen_bool(0.6) { orthant(1) } else { cone(random, true) };
        let genus = [8, 4, 3, 2][cone.rank().min(4) - 1];
        let universe = Universe::new(&cone, 2 * genus + 1);
        let nearby = universe.up_to_genus(genus);
        let semigroups = built(&nearby);
        for _ in 0..60 {
            let place = random.gen_range(0..nearby.len());
            let (model, mut keys) = (&semigroups[place], Keys::new());
            keys.extend(random.gen_bool(0.3).then(|| number("genus", model.genus() as i64)));
            keys.extend(random.gen_bool(0.3).then(|| random_key(random, &nearby[place], &nearby)));
            keys.extend(random_bound(random, &nearby[place]).filter(|_| random.gen_bool(0.1)));
            let mut claims = Vec::new();
            for _ in 0..*[1, 1, 2, 2, 3].choose(random).unwrap() {
                claims.push(claim(random, model, &universe));
            }
            println!("{claims:?}");
            let denied = random.gen_bool(0.3).then(|| claims.remove(0));
            keys.extend(claims.iter().map(|claim| text(claim)));
            let mut given = request_of(&cone, keys);
            if let Some(denied) = &denied {
                given = given.and(denial(&cone, denied, |_| Ok(true), watch).unwrap());
            }
            let members = Vec::from_iter(semigroups.iter().map(|s| meets(&given, s)));
            let kept = || semigroups.iter().zip(&members).filter(|x| *x.1).map(|x| x.0);
            for keeps_order in [false, true] {
                let restated = given.restated(keeps_order, watch).unwrap();
                let is_same = semigroups.iter().map(|s| meets(&restated, s)).eq(members.clone());
                assert!(is_same, "{claims:?} and not {denied:?}: {:?}", spelling(&restated));
                if keeps_order && comes_in_blocks(&restated) != comes_in_blocks(&given) {
                    assert!(BTreeSet::from_iter(kept().map(Semigroup::frobenius)).len() <= 1);
                }
                let is_new = |key: &&str| given.entries.iter().all(|entry| entry.key != *key);
                added.extend(restated.entries.iter().map(|entry| entry.key).filter(is_new));
            }
            match given.extent(&given.scope(), watch) {
                Ok(Extent::Empty) => assert_eq!(kept().count(), 0),
                Ok(Extent::Finite(most)) => assert!(kept().all(|s| s.genus() <= most)),
                _ => {}
            }
        }
    });
    assert!(enough(added.len() >= 20), "only {added:?} were added");
}

/// If an inequality failed for a semigroup, its own values would be found to be contradictory.
#[test]
fn every_semigroup_meets_the_known_inequalities() {
    let cones = [(orthant(1), 11), (orthant(2), 4), (orthant(3), 3)];
    for (cone, genus) in cones {
        let universe = Universe::new(&cone, 2 * genus + 1);
        for s in built(&universe.up_to_genus(genus)) {
            let claims = Vec::from_iter(values(&s).iter().map(|(name, n)| format!("{name} = {n}")));
            let given = request_of(&cone, vec![text(&claims.join(" and "))]);
            assert!(meets(&given.restated(false, &Watch::none()).unwrap(), &s), "{claims:?}");
        }
    }
}

/// Lists the keys of a request, with their values.
fn spelling(request: &Request) -> Vec<String> {
    request.entries.iter().map(|entry| format!("{} {}", entry.key, stored(&entry.value))).collect()
}

/// Lists keys, each with its dimension and with statements that say the same.
fn spellings() -> Vec<(usize, Keys, Vec<&'static str>)> {
    let pair = |a: &[Vec<i64>], b: &[Vec<i64>]| Value::Pairs(vec![[points(1, a), points(1, b)]]);
    vec![
        (1, vec![number("genus", 7)], vec!["g = 7", "count(y in Gaps) = 7", "13 < 2*g < 16"]),
        (1, vec![number("maxGenus", 3)], vec!["count(x in Gaps) <= 3", "not g > 3"]),
        (1, vec![point("frobenius", &[17])], vec!["F = 17", "18 = conductor"]),
        (
            1,
            vec![point("maxFrobenius", &[5])],
            vec!["all x in C: x > 5 => x in S", "conductor < 7"],
        ),
        (1, vec![point("multiplicity", &[1])], vec!["m = 1"]),
        (1, vec![point("multiplicity", &[6])], vec!["5 < m < 7"]),
        (1, vec![point("multiplicity", &[3]), number("maxDepth", 2)], vec!["m = 3 and depth <= 2"]),
        (1, vec![number("maxDepth", 3)], vec!["F < 3*m", "conductor <= 3*m", "4 > depth"]),
        (1, vec![number("depth", 3)], vec!["depth = 3", "2*m < F < 3*m"]),
        (1, vec![number("maxWilf", 0)], vec!["wilf <= 0", "not wilf >= 1"]),
        (1, vec![number("maxEliahou", 2)], vec!["eliahou < 3"]),
        (1, vec![flag("symmetric")], vec!["type <= 1", "2*g = F + 1", "all y in Gaps: F - y in S"]),
        (1, vec![flag("pseudoSymmetric")], vec!["F + 2 = 2*g"]),
        (1, vec![flag("irreducible")], vec!["2*g <= F + 2", "count(x in SpecialGaps) < 2"]),
        (
            1,
            vec![flag("almostSymmetric")],
            vec!["all x in Gaps: F - x in S or x in PseudoFrobenius"],
        ),
        (
            1,
            vec![flag("maximalEmbeddingDimension")],
            vec!["embeddingDimension = m", "type = m - 1"],
        ),
        (1, vec![flag("arf")], vec!["all a, b, c in S: a >= b and b >= c => a + b - c in S"]),
        (1, vec![some_points("containing", &[&[4], &[7]])], vec!["4 in S and not 7 in Gaps"]),
        (1, vec![some_points("avoiding", &[&[9]])], vec!["9 in Gaps"]),
        (1, vec![("forbidden", pair(&[vec![4]], &[vec![7]]))], vec!["4 in S => 7 in S"]),
        (1, vec![some_points("P", &[&[2], &[3]])], vec!["all s in M: s + 2 in S or s + 3 in S"]),
        (2, vec![point("frobenius", &[2, 1])], vec!["F = [2, 1]"]),
        (2, vec![point("multiplicity", &[1, 1])], vec!["[1, 1] = m"]),
        (
            2,
            vec![point("maxFrobenius", &[1, 2])],
            vec!["F <= [1, 2]", "all x in Gaps: x <= [1, 2]"],
        ),
        (2, vec![flag("symmetric")], vec!["type < 2", "all x in C: x in S or F - x in S"]),
        (2, vec![number("maxGeneralizedWilf", 0)], vec!["generalizedWilf <= 0"]),
    ]
}

#[test]
fn a_key_and_its_statement_become_one_request_with_one_extent() {
    let watch = &Watch::none();
    for (dimension, keys, texts) in spellings() {
        let cone = orthant(dimension);
        let extent = |request: &Request| {
            std::mem::discriminant(&request.extent(&request.scope(), watch).unwrap())
        };
        let by_keys = request_of(&cone, keys);
        for own in texts {
            let stated = request_of(&cone, vec![text(own)]);
            assert_eq!(
                spelling(&stated.restated(false, watch).unwrap()),
                spelling(&by_keys),
                "{own}"
            );
            // A comparison of F with m keeps the refusal that it was released with.
            let is_refused = own.contains("F < 3*m");
            assert_eq!(extent(&stated) != extent(&by_keys), is_refused, "{own}");
        }
    }
}

/// The conditions as they are given do not show these finite, so their problems need the restated scope.
#[test]
fn a_collection_that_only_its_restatement_shows_finite_has_lists_shards_and_draws() {
    let (options, watch) = (&Options::default(), &Watch::none());
    for (own, size) in [
        ("m = 1", 1),
        ("all x in C: x > 5 => x in S", 12),
        ("m = 3 and depth <= 2", 4),
        ("count(x in Gaps) <= 3", 8),
        ("m = 4 and all s in M: s + 1 in S", 1),
    ] {
        let request = &request_of(&orthant(1), vec![text(own)]);
        let collection = Collection { request, options, watch };
        let members = lists(&collection.list(PLENTY).unwrap());
        assert_eq!((members.len(), collection.size().unwrap()), (size, size.into()), "{own}");
        // Release 1.2.0 went through such a collection genus by genus, and that order stays.
        let mut looped = Vec::new();
        let keep = |_, gaps: &[i64]| {
            looped.push(Vec::from_iter(gaps.iter().map(|&x| vec![x])));
            false
        };
        collection.for_each(keep).unwrap();
        assert!(looped == members && members.is_sorted_by_key(Vec::len), "{own}");
        assert_eq!(
            collection.representative().unwrap().as_ref().map(list).as_ref(),
            members.first()
        );
        let in_shards = (1..=3).flat_map(|index| {
            let request = &collection.shard(Shard { index, count: 3 }).unwrap();
            lists(&Collection { request, ..collection }.list(PLENTY).unwrap())
        });
        let mut in_shards = Vec::from_iter(in_shards);
        in_shards.sort_by_key(|gaps| members.iter().position(|member| member == gaps));
        assert_eq!(in_shards, members, "{own}");
        let drawn = lists(&collection.sample([3; 32], 200, PLENTY).unwrap());
        assert_eq!(BTreeSet::from_iter(drawn), BTreeSet::from_iter(members), "{own}");
    }
}

/// Asks a question, and returns its answer with the units of work that it took.
fn with_work<T>(request: &Request, question: impl FnOnce(Collection) -> T) -> (T, u64) {
    let (options, watch) = (&Options { threads: 1, ..Options::default() }, &Watch::none());
    (question(Collection { request, options, watch }), watch.work_done())
}

#[test]
fn a_key_and_its_statement_get_one_plan_and_take_about_the_same_work() {
    for (dimension, keys, texts) in spellings() {
        let (cone, bound) = (orthant(dimension), number("maxGenus", [18, 6][dimension - 1]));
        let size = |request: &Request| with_work(request, |c| c.size().unwrap());
        let race = |request: &Request| {
            let plan = with_work(request, |c| c.planner().describe(Question::SIZE, false)).0;
            let is_race = |line: &&str| !line.starts_with("Add ") && !line.starts_with("Leave out");
            Vec::from_iter(plan.unwrap().lines().filter(is_race)).join("\n")
        };
        let by_keys = request_of(&cone, [keys, vec![bound.clone()]].concat());
        let (expected, work) = size(&by_keys);
        for own in texts {
            let stated = request_of(&cone, vec![text(own), bound.clone()]);
            let (found, own_work) = size(&stated);
            assert_eq!((&found, race(&stated)), (&expected, race(&by_keys)), "{own}");
            assert!(own_work <= work + work / 4 + 50_000, "{own}: {own_work} against {work}");
        }
    }
}

/// Each of these would take a visit to billions of semigroups, or more, if it were not restated.
#[test]
fn a_value_that_a_known_bound_excludes_or_makes_rare_takes_little_work() {
    let small = "3*count(x in Generators: x < F) < 0 and 3*embeddingDimension < m + 300";
    for (keys, expected) in [
        (vec![number("genus", 60), number("type", 61)], 0),
        (vec![number("genus", 60), number("embeddingDimension", 61)], 1),
        (vec![number("genus", 34), number("type", 32)], 3),
        (vec![number("genus", 300), text("evenGaps = 2")], 7),
        (vec![number("genus", 300), text("evenGaps = 201")], 0),
        (vec![number("genus", 200), text("weight <= 1")], 2),
        (vec![number("genus", 200), text("ordinarization = 0")], 1),
        (vec![number("genus", 200), text("children > m")], 0),
        (vec![number("genus", 70), text(small)], 0),
        (vec![point("frobenius", &[200]), number("type", 1)], 0),
    ] {
        let request = request_of(&orthant(1), keys);
        let (size, work) = with_work(&request, |c| c.size().unwrap());
        let (list, more_work) = with_work(&request, |c| c.list(PLENTY).unwrap());
        let name = spelling(&request);
        assert_eq!((size, list.ends.len()), (expected.into(), expected), "{name:?}");
        assert!(work.max(more_work) < 20_000_000, "{name:?}: {work} and {more_work}");
    }
}

/// The keys for these properties would put the members in blocks by Frobenius element.
#[test]
fn a_list_keeps_the_order_that_it_has_without_the_statement() {
    let claims = ["type = 1", "2*g = F + type", "2*g = F + 2", "depth = 3", "wilf = 0"];
    let in_plane = ["type = 1", "count(x in SpecialGaps) <= 1", "generalizedWilf <= 4"];
    for (dimension, bounds, claims) in [
        (1, vec![number("maxGenus", 11)], &claims[..]),
        (1, vec![number("genus", 12)], &claims[..]),
        (2, vec![number("maxGenus", 5)], &in_plane[..]),
        (2, vec![number("maxGenus", 5), flag("upToSymmetry")], &in_plane[..]),
    ] {
        let cone = orthant(dimension);
        let list = |request: &Request| lists(&with_work(request, |c| c.list(PLENTY).unwrap()).0);
        let all = list(&request_of(&cone, bounds.clone()));
        for &own in claims {
            let stated = request_of(&cone, [bounds.clone(), vec![text(own)]].concat());
            let is_member = |gaps: &&List| {
                let s = Semigroup::by_gaps(&cone, &points(dimension, gaps), &Watch::none());
                meets(&stated, &s.unwrap())
            };
            let expected = Vec::from_iter(all.iter().filter(is_member).cloned());
            assert!(expected.len() > 1 && list(&stated) == expected, "{own}");
            assert_eq!(with_work(&stated, |c| c.size().unwrap()).0, expected.len().into(), "{own}");
        }
    }
}
