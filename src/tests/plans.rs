//! The planner's short cuts against the definitions, and that its choices depend on work alone.

use std::cell::Cell;

use num_bigint::BigUint;
use rand::seq::SliceRandom;
use rand::Rng;

use super::collections::{build, for_requests, meets};
use super::keys::{random_bound, random_key};
use super::random::*;
use crate::algebra::cone::points::Point;
use crate::algebra::invariant::Invariant::{self, *};
use crate::algebra::invariant::INVARIANTS;
use crate::collection::checkpoint::merge_sizes;
use crate::collection::sets::{Allowance, Lexicon};
use crate::collection::Collection;
use crate::engine::count::positions::Positions;
use crate::engine::question::Question;
use crate::engine::subject::{Attempt, Subject};
use crate::engine::traits::{Engine, Index};
use crate::engine::walk::evaluator::Evaluators;
use crate::engine::ENGINES;
use crate::family::request::Value;
use crate::ffi::*;
use crate::plan::lineup::{Lineup, Means};
use crate::plan::race::checked_race;
use crate::plan::Plan;
use crate::problem::restriction::Restriction;
use crate::problem::Purpose;
use crate::runtime::error::Error;
use crate::runtime::options::{Method, Options, Route};
use crate::runtime::watch::Watch;
use crate::statement::Column;

const PLENTY: Allowance = Allowance(usize::MAX);

/// The method that lets only this engine answer.
pub fn only(engine: &dyn Engine) -> Method {
    Method::Only(ENGINES.iter().position(|other| other.words() == engine.words()).unwrap())
}

/// Whether there is a step for the question under this method. A step that finds only the size does
/// not count for a list, since it can answer only if the list is empty.
pub fn applies(c: &Collection, method: Method, question: Question) -> bool {
    let subject = c.planner().subject(Purpose::Members).unwrap();
    let attempt =
        Attempt { options: &Options { method, ..*c.options }, ..c.planner().attempt(&subject) };
    let steps = Lineup::of(attempt, question).unwrap().steps;
    steps.iter().any(|step| step.means != Means::Size || !matches!(question, Question::List))
}

#[test]
fn the_codes_of_c_are_the_positions_in_the_table() {
    let codes = [
        (PSGPS_GENUS, Genus),
        (PSGPS_FROBENIUS, Frobenius),
        (PSGPS_MULTIPLICITY, Multiplicity),
        (PSGPS_EMBEDDING_DIMENSION, EmbeddingDimension),
        (PSGPS_TYPE, Type),
        (PSGPS_WILF, Wilf),
        (PSGPS_GENERALIZED_WILF, GeneralizedWilf),
        (PSGPS_ELIAHOU, Eliahou),
        (PSGPS_DEPTH, Depth),
        (PSGPS_CHILDREN, Children),
        (PSGPS_CONDUCTOR, Conductor),
        (PSGPS_EVEN_GAPS, EvenGaps),
        (PSGPS_ORDINARIZATION, Ordinarization),
        (PSGPS_WEIGHT, Weight),
    ];
    assert!(codes
        .iter()
        .map(|code| (code.0 as usize, code.1))
        .eq(INVARIANTS.iter().copied().enumerate()));
}

/// A small collection never needs most of these, so the planner is passed over.
#[test]
fn every_engine_on_every_route_agrees_with_brute_force() {
    for_requests(60, true, |_, query, _, members| {
        ask(query, &Options::default(), |c| {
            let (columns, expected) =
                (Column::of(&[Genus, Multiplicity]), members.iter().map(|s| &s.gaps));
            for method in (0..ENGINES.len()).map(Method::Only) {
                for route in [Route::First, Route::Second, Route::Reseeded] {
                    let c = Collection { options: &Options { method, route, ..*c.options }, ..c };
                    let can = |question| applies(&c, method, question);
                    if can(Question::Tally(&columns)) {
                        let tally = c.table(&columns).unwrap();
                        for (row, count) in &tally {
                            let is_row = |s: &&super::oracle::Member| {
                                s.gaps.len() as i64 == row[0] && s.multiplicity() == row[1..]
                            };
                            assert_eq!(*count, members.iter().filter(is_row).count().into());
                        }
                        assert_eq!(tally.into_values().sum::<BigUint>(), members.len().into());
                        assert!(!c.exceeds(members.len() as u64).unwrap());
                        assert!(members.is_empty() || c.exceeds(members.len() as u64 - 1).unwrap());
                    }
                    if can(Question::Frequencies) {
                        let gaps: usize = expected.clone().map(Vec::len).sum();
                        assert_eq!(
                            c.gap_frequencies().unwrap().1.iter().sum::<BigUint>(),
                            gaps.into()
                        );
                    }
                    if can(Question::List) {
                        assert!(lists(&c.list(PLENTY).unwrap()).iter().eq(expected.clone()));
                        let Some(middle) = members.get(members.len() / 2) else { continue };
                        let batch = lists(&c.batch(Some(&build(&c, &middle.gaps)), 9).unwrap());
                        assert!(batch
                            .iter()
                            .eq(expected.clone().skip(members.len() / 2 + 1).take(9)));
                        assert_eq!(
                            c.representative().unwrap().as_ref().map(list).as_ref(),
                            expected.clone().next()
                        );
                    }
                }
            }
        });
    });
}

#[test]
fn what_follows_from_the_conditions_holds_for_every_member() {
    let proved = Cell::new(0);
    for_requests(150, true, |random, query, nearby, members| {
        for _ in 0..6 {
            let model = nearby.choose(random).unwrap();
            let mut outer =
                request(&query.cone, random.gen_bool(0.2).then(|| steps(random, &query.cone)));
            match random.gen_range(0..4) {
                0 => outer.max_genus = Some(random.gen_range(0..12)),
                1 => outer.more.extend(
                    random_bound(random, model)
                        .map(|(key, _)| (key, Value::Integer(random.gen_range(0..200)))),
                ),
                _ => outer.more.push(random_key(random, model, nearby)),
            }
            let (inner, truth) = (&query.to_request(), members.iter().all(|s| meets(s, &outer)));
            ask(&outer, &Options::default(), |c| {
                let is_plain = c.planner().plainly_includes(inner).unwrap();
                proved.set(proved.get() + u64::from(is_plain && members.len() > 1));
                assert!(truth || !is_plain);
                assert_eq!(c.includes(inner).unwrap(), truth);
            });
        }
    });
    assert!(enough(proved.get() > 100), "only {} inclusions were plain", proved.get());
}

#[test]
fn a_bound_is_left_out_only_if_no_member_passes_it() {
    let dropped = Cell::new(0);
    for_requests(60, true, |random, query, _, members| {
        let Some(model) = members.choose(random) else { return };
        let Some((key, _)) = random_bound(random, model) else { return };
        for most in (0..12).map(|bits| 1 << bits) {
            let mut query = query.clone();
            query.more.push((key, Value::Integer(most)));
            ask(&query, &Options::default(), |c| {
                let Ok(Plan::Whole(subject)) = c.planner().plan(Question::Frequencies) else {
                    panic!()
                };
                dropped.set(
                    dropped.get()
                        + u64::from(subject.problem(c.options, c.watch).unwrap().is_clauses()),
                );
                assert_eq!(
                    c.size().unwrap(),
                    members.iter().filter(|s| meets(s, &query)).count().into()
                );
            });
        }
    });
    assert!(enough(dropped.get() > 200), "only {} bounds were left out", dropped.get());
}

#[test]
fn positions_are_those_of_the_list() {
    for_requests(60, false, |_, query, _, members| {
        ask(query, &Options::default(), |c| {
            let problem = c.problem().unwrap();
            if !problem.is_bounded() && problem.logic.tests.is_empty() {
                let all = Positions::new(&problem, c.options, c.watch).unwrap();
                assert_eq!(*all.size(), members.len().into());
                let found = all
                    .members(
                        (0..members.len()).rev().map(BigUint::from).collect(),
                        c.options,
                        c.watch,
                    )
                    .unwrap();
                let found = Lexicon::new(&problem.numbering.points).unwrap().sets(found, c.watch);
                assert!(lists(&found.unwrap()).iter().rev().eq(members.iter().map(|s| &s.gaps)));
            }
        });
    });
}

#[test]
fn the_invariants_in_rank_one_need_no_table() {
    for_seeds(40, |random| {
        let cone = if random.gen_bool(0.7) {
            orthant(1)
        } else {
            cone_of(&[vec![2, 3]], order(random, 2, true))
        };
        let (m, ray) = (random.gen_range(1..140), &cone.rays()[0]);
        let mut query = request(&cone, None);
        query.multiplicity = Some(ray.iter().map(|c| c * m).collect());
        query.genus = Some(if m == 1 { 0 } else { m as usize - 1 + random.gen_range(0..150) });
        let wanted = Vec::from_iter(
            INVARIANTS.iter().copied().filter(|x| x.require_defined_in(&cone).is_ok()),
        );
        ask(&query, &Options { route: Route::Second, ..Options::default() }, |c| {
            let problem = c.problem().unwrap();
            let evaluators = Evaluators::new(&problem, &wanted, c.options, c.watch).unwrap();
            for gaps in lists(&c.batch(None, 300).unwrap()).choose_multiple(random, 10) {
                let (s, mut row) = (build(&c, gaps), Vec::new());
                evaluators.one()(&problem.labels_of(s.gaps()).unwrap(), &mut row).unwrap();
                let of = |invariant: &Invariant| invariant.of(&s, c.watch).unwrap();
                assert_eq!(row, Vec::from_iter(wanted.iter().flat_map(of)));
            }
        });
    });
}

#[test]
fn faces_of_many_classes_agree_with_the_walk() {
    let mut sums = 0;
    for_seeds(12, |random| {
        let (size, genus) = (random.gen_range(2..14), random.gen_range(2..=3));
        let dimension = if genus == 2 { 36 } else { 20 };
        let mut query = request(&orthant(dimension), None);
        query.max_genus = Some(genus);
        let class = |k| (0..dimension).map(|axis| i64::from(axis / size == k)).collect();
        let near = (0..size).map(|axis| (0..dimension).map(|i| 2 * i64::from(i == axis)).collect());
        let shapes = (1..random.gen_range(1..5))
            .map(|k| [points(dimension, &[]), points(dimension, &[class(k)])]);
        query.more.push(("containing", Value::Points(points(dimension, &near.collect::<List>()))));
        query.more.extend((size > 5).then(|| ("forbiddenShapes", Value::Pairs(shapes.collect()))));
        let wanted = [Genus, *[Genus, Type, EmbeddingDimension].choose(random).unwrap()];
        let tally = |method| {
            ask(&query, &Options { method, ..Options::default() }, |c| c.tally(&wanted).unwrap())
        };
        assert_eq!(tally(Method::Automatic), tally(Method::Walk));
        let plan = ask(&query, &Options::default(), |c| {
            c.planner().plan(Question::Tally(&Column::of(&wanted)))
        });
        sums += u64::from(matches!(plan, Ok(Plan::Sum(_))));
    });
    assert!(enough(sums > 5), "only {sums} plans had faces");
}

#[test]
fn a_checkpoint_and_verify_change_no_answer() {
    let line = |genus, more| Query { max_genus: Some(genus), more, ..request(&orthant(1), None) };
    let thin = Query { multiplicity: Some(Point::from_slice(&[2])), ..line(5000, Vec::new()) };
    let elements = ("containing", Value::Points(points(1, &[vec![5], vec![7]])));
    let flag = vec![("upToSymmetry", Value::Flag)];
    let queries = [
        (thin, Method::Automatic),
        (line(1 << 40, vec![elements]), Method::Automatic),
        (line(12, vec![("maxWilf", Value::Integer(1 << 60))]), Method::Automatic),
        (line(12, vec![("maxWilf", Value::Integer(9))]), Method::Walk),
        (Query { genus: Some(4), ..request(&orthant(64), None) }, Method::Automatic),
        (Query { genus: Some(6), more: flag, ..request(&orthant(3), None) }, Method::Walk),
    ];
    for (query, method) in &queries {
        let (folder, size) =
            (tempfile::tempdir().unwrap(), ask(query, &Options::default(), |c| c.size()));
        for verify in [false, true, true, false] {
            let options = Options { verify, method: *method, ..Options::default() };
            assert_eq!(ask(query, &options, |c| c.size_with_checkpoint(folder.path())), size);
            assert_eq!(
                merge_sizes(folder.path(), &Watch::none()).map(|counts| counts.iter().sum()),
                size
            );
        }
        let other = ask(&line(3000, Vec::new()), &Options::default(), |c| {
            c.size_with_checkpoint(folder.path())
        });
        assert!(matches!(other, Err(Error::File(text)) if text.contains("another problem")));
    }
}

/// The fault is a kernel that loses the branch in which the last point is a gap.
#[test]
fn a_fault_in_either_route_is_a_disagreement() {
    let query = Query { genus: Some(21), ..request(&orthant(1), None) };
    for (wanted, method) in [
        (Genus, Method::Count),
        (EmbeddingDimension, Method::Count),
        (Type, Method::Automatic),
        (Wilf, Method::Walk),
    ] {
        ask(&query, &Options { verify: true, method, ..Options::default() }, |c| {
            let (sound, columns) = (c.problem().unwrap(), Column::of(&[wanted]));
            let elements = vec![sound.numbering.len() as u16 - 1];
            let without = Restriction { elements, ..Restriction::default() };
            let faulty = sound.restricted(&without, c.options, c.watch).unwrap();
            let [sound, faulty] =
                [sound, faulty].map(|own| Subject::of_problem(&c.request.clone().into(), own));
            for route in [Route::First, Route::Second, Route::Reseeded] {
                let answer = checked_race(
                    c.planner().attempt(&sound),
                    Question::Tally(&columns),
                    &mut |turn| {
                        let subject =
                            if turn.attempt.options.route == route { &faulty } else { &sound };
                        let engine = turn.step.engine().tallies().unwrap();
                        engine.tally(Attempt { subject, ..turn.attempt }, &columns).map(Some)
                    },
                );
                assert_eq!(matches!(answer, Err(Error::Disagreement(_))), route != Route::Reseeded);
            }
        });
    }
}

#[test]
fn a_bound_on_work_does_not_depend_on_the_clock_or_the_threads() {
    let request = &Query { genus: Some(30), ..request(&orthant(1), None) }.to_request();
    let slow = |_| {
        std::thread::sleep(std::time::Duration::from_millis(30));
        false
    };
    let work = |threads, watch: &Watch, most| {
        let options = &Options { threads, ..Options::default() };
        let size = watch.within(most, |watch| Collection { request, options, watch }.size());
        (size.unwrap(), watch.work_done())
    };
    let (size, needed) = work(1, &Watch::none(), u64::MAX);
    assert_eq!(size, Some(5646773u32.into()));
    assert_eq!(work(7, &Watch::new(&slow), 2 * needed), (size, needed));
    assert_eq!(work(7, &Watch::new(&slow), needed / 2), work(1, &Watch::none(), needed / 2));
    assert_eq!(work(7, &Watch::none(), needed / 2).0, None);
}

#[test]
fn a_sample_by_position_is_the_same_whichever_engine_finds_it() {
    for_seeds(6, |random| {
        let mut query = request(&orthant(1), None);
        query.genus = Some(random.gen_range(14..18));
        query.more.push(("maxWilf", Value::Integer(*[40, 90, 1 << 40].choose(random).unwrap())));
        let seed = random.gen();
        ask(&query, &Options { method: Method::Count, ..Options::default() }, |c| {
            let all = lists(&c.list(PLENTY).unwrap());
            let expected = crate::runtime::random::positions(seed, all.len() as u64)
                .take(9)
                .map(|i| &all[i as usize]);
            assert!(lists(&c.sample(seed, 9, PLENTY).unwrap()).iter().eq(expected));
        });
    });
}
