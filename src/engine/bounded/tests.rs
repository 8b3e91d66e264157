//! Compares the search with each pruning rule to one without that rule. The plain versions of the
//! rules are in the two files called `twin.rs`.

use std::collections::BTreeSet;

use rand::seq::SliceRandom;
use rand::Rng;

use super::clauses::Propagator;
use super::descent::{Descent, Sums};
use super::goal::{Goal, Pruning};
use super::line::Line;
use super::tree::{Bench, Branch, SearchCounters, Tree};
use crate::family::request::Value;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;
use crate::tests::random::*;

/// A comparison is skipped if the search without the rule takes more work than this.
const WORK: u64 = 3_000_000;

/// All members below a node, in order, with the counters of that search.
fn members_below<T: Tree>(
    tree: &T,
    node: &T::Node,
    watch: &Watch,
) -> Result<(Vec<Vec<u16>>, SearchCounters)> {
    let (mut bench, mut members) =
        (Bench::<T>::new(vec![Branch::Node(node.clone())], watch), Vec::new());
    while let Some(branch) = bench.stack.pop() {
        match branch {
            Branch::Member(gaps) => members.push(gaps),
            Branch::Node(node) => tree.open(node, &mut bench)?,
        }
    }
    Ok((members, bench.counters))
}

/// The nodes above the one that a search in random order has reached after a while.
pub fn random_path<T: Tree>(
    random: &mut Random,
    tree: &T,
    roots: Vec<Branch<T::Node>>,
) -> Vec<T::Node> {
    let (mut path, watch) = (Vec::new(), Watch::none());
    let mut stack = Vec::from_iter(roots.into_iter().map(|root| (0, root)));
    stack.shuffle(random);
    for _ in 0..random.gen_range(1..2000) {
        let Some((depth, branch)) = stack.pop() else { break };
        let Branch::Node(node) = branch else { continue };
        let mut bench = Bench::<T>::new(Vec::new(), &watch);
        tree.open(node.clone(), &mut bench).unwrap();
        path.truncate(depth);
        path.push(node);
        bench.stack.shuffle(random);
        stack.extend(bench.stack.into_iter().map(|branch| (depth + 1, branch)));
    }
    path
}

/// Goes up a path while the search without the rule is short. Returns how many nodes the rule
/// dropped below the last such node, and how many members lie there.
fn compare<T: Tree>([with, without]: [&T; 2], path: &[T::Node], rule: Pruning) -> [u64; 2] {
    let mut checked = [0; 2];
    for node in path.iter().rev() {
        let Some((all, unpruned)) =
            Watch::none().within(WORK, |watch| members_below(without, node, watch)).unwrap()
        else {
            break;
        };
        let (members, pruned) = members_below(with, node, &Watch::none()).unwrap();
        assert!(members == all, "{rule:?} dropped a member");
        checked = [unpruned.nodes.saturating_sub(pruned.nodes), members.len() as u64];
    }
    checked
}

/// A random bounded problem of a genus that no visit could reach.
pub fn large_problem(random: &mut Random, dimension: usize) -> Problem {
    let (genus, keys) = match dimension {
        1 => (random.gen_range(80..200), ["maxWilf", "maxEliahou"]),
        _ => (random.gen_range(28..40), ["maxWilf", "maxGeneralizedWilf"]),
    };
    let more = vec![(*keys.choose(random).unwrap(), Value::Integer(random.gen_range(-1..30)))];
    ask(
        &Query { max_genus: Some(genus), more, ..request(&orthant(dimension), None) },
        &Options::default(),
        |c| c.problem().unwrap(),
    )
}

pub fn goal<'a>(problem: &'a Problem, unused: &'a [Pruning]) -> Goal<'a> {
    let sharing = problem.sharing(&Watch::none()).unwrap();
    Goal {
        problem,
        bounds: problem.bounds,
        sharing,
        instructions: Options::default().instructions,
        unused,
    }
}

/// The propagator for the first case of a problem.
pub fn propagator(problem: &Problem) -> Propagator {
    let watch = &Watch::none();
    Propagator::new(problem.case(0, watch).unwrap().unwrap(), &problem.numbering, watch).unwrap().0
}

#[test]
fn nothing_lies_below_a_branch_that_a_rule_drops() {
    for rule in [Pruning::Size, Pruning::Profit, Pruning::LastingGenerators, Pruning::Heirs] {
        let (mut totals, is_line) = ([0; 2], matches!(rule, Pruning::Size | Pruning::Profit));
        // Heirs drops all that Lasting generators does, so that shows only without it.
        let unused = &[rule, Pruning::Heirs][..1 + usize::from(rule == Pruning::LastingGenerators)];
        for_seeds(8, |random| {
            let problem = &large_problem(random, if is_line { 1 } else { 2 });
            let (goals, propagator) =
                ([goal(problem, &unused[1..]), goal(problem, unused)], &propagator(problem));
            let sums = (!is_line).then(|| Sums::new(&goals[0], &Watch::none()).unwrap());
            for _ in 0..4 {
                let checked = match &sums {
                    None => {
                        let trees = goals.each_ref().map(|goal| Line { goal, propagator });
                        compare(
                            trees.each_ref(),
                            &random_path(
                                random,
                                &trees[0],
                                trees[0].roots(None, &Watch::none()).unwrap(),
                            ),
                            rule,
                        )
                    }
                    Some(sums) => {
                        let trees =
                            goals.each_ref().map(|goal| Descent::new(goal, sums, propagator));
                        compare(
                            trees.each_ref(),
                            &random_path(random, &trees[0], trees[0].roots(None)),
                            rule,
                        )
                    }
                };
                totals = [totals[0] + checked[0], totals[1] + checked[1]];
            }
        });
        assert!(
            enough(totals[0] > 1000 && totals[1] > 0),
            "{rule:?}: dropped and found {totals:?}"
        );
    }
}

/// The members with Wilf number 0 are conjectured to be these, so a search that drops too much fails here.
#[test]
fn the_search_finds_the_known_members_with_wilf_number_0() {
    const GENUS: i64 = 70;
    let mut expected = BTreeSet::from([Vec::new()]);
    for (m, other) in (2..=GENUS + 1).flat_map(|m| (1..=2 * GENUS + 1).map(move |other| (m, other)))
    {
        let gaps = |is_element: &dyn Fn(i64) -> bool| {
            Vec::from_iter((1..=4 * GENUS).filter(|&x| !is_element(x)).map(|x| vec![x]))
        };
        expected.insert(gaps(&|x| x % m == 0 || x > other * m));
        expected.insert(gaps(&|x| (0..=x / other).any(|k| (x - k * other) % m == 0)));
    }
    expected.retain(|gaps| gaps.len() <= GENUS as usize);
    let more = vec![("maxWilf", Value::Integer(0))];
    let query = Query { max_genus: Some(GENUS as usize), more, ..request(&orthant(1), None) };
    let found = ask(&query, &Options::default(), |c| {
        lists(&c.list(crate::collection::sets::Allowance(usize::MAX)).unwrap())
    });
    assert!(found.len() == expected.len() && BTreeSet::from_iter(found) == expected);
}
