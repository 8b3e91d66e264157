//! The planner's constants and estimates. Work is in the units of `Watch::tick`, of which a thread
//! does some hundreds of millions a second.

use crate::clauses::case::State;
use crate::clauses::cube::Cube;
use crate::engine::walk;
use crate::problem::Problem;
use crate::runtime::options::Options;

/// A try that nobody notices.
pub const GLANCE: u64 = 20_000_000;
/// A try that saves much more where it succeeds.
pub const TRIAL: u64 = 10 * GLANCE;
/// What a way gets when all others were refused, and a search for a first member past its reach.
pub const LAST_RESORT: u64 = 50 * GLANCE;
/// Symmetries that only save time are not worth a longer search.
pub const SYMMETRY_SEARCH: u64 = 5 * GLANCE;
/// A second count does without this many symmetries.
pub const SMALL_GROUP: u32 = 8;
/// The first turn in a race.
pub const FIRST_TURN: u64 = GLANCE / 2;

/// Up to this many members, backtracking is quicker than setting up a count.
pub const FEW: u64 = 2048;
/// A walk that tests each solution beats the bounded search if one in this many passes,
pub const WALK_ADVANTAGE: usize = 200;
/// as these many draws tell,
pub const SAMPLE: usize = 400;
/// or if there are no more solutions than this.
pub const QUICK_WALK: u64 = 500_000;
/// The members that are tried as counterexamples to an inclusion before anything is counted.
pub const COUNTEREXAMPLES: usize = 100;
/// The extremal rays on which a member with a small Wilf number is looked for.
pub const RAYS_TRIED: usize = 8;
/// Where finiteness is undecided, a search goes on for this many genera past twice the last with a
/// member, whatever they cost.
pub const BARREN_GENERA: usize = 40;

/// What `walk::weight` gains, roughly, when the solutions get ten times as many.
const DIGIT: usize = 40;

/// A formula of one word is counted at once.
pub fn is_small(problem: &Problem) -> bool {
    problem.numbering.len() <= 64
}

/// With this many points only a thin collection is within reach, and formulas are dear.
pub fn is_deep(problem: &Problem) -> bool {
    problem.numbering.len() > 256 && !(2..=128).contains(&problem.most_genus)
}

/// Whether at most two points can be elements, so that a count would take a branch for each point.
pub fn is_tight(problem: &Problem) -> bool {
    problem.numbering.len() <= problem.least_genus + 2
}

/// Writing the formulas, which is the least that a count or a walk by cubes does.
pub fn of_formulas(problem: &Problem) -> u64 {
    let size = 8 * problem.numbering.splitting_count() + problem.numbering.len().pow(2);
    (size as u64).saturating_mul(problem.case_count() as u64)
}

/// The least for a table with a cut, or a column, for each point.
pub fn of_table(problem: &Problem) -> u64 {
    of_formulas(problem).saturating_mul(1 + problem.numbering.len() as u64 / 8)
}

/// Whether the solutions may come near the limit on visits, with a margin of three or four digits.
pub fn may_be_too_many(cubes: &[Cube]) -> bool {
    let cases = DIGIT * cubes.len().max(1).ilog10() as usize;
    cubes.iter().map(walk::weight).max().unwrap_or(0) + cases > 15 * DIGIT / 2
}

/// Whether the bounds are high enough, and the solutions few enough, to be worth a sample.
pub fn may_hardly_bind(problem: &Problem) -> bool {
    let (numbering, genus) = (&problem.numbering, problem.most_genus);
    let minimal = (0..numbering.len()).filter(|&x| numbering.summands(x).is_empty()).count();
    problem.bounds.each().all(|(_, most)| 4 * most >= genus as i64)
        && walk::weight_of(numbering.len(), minimal, genus) < 13 * DIGIT
}

/// A count with marks takes about as long as so many plain ones, by whether they are light.
pub fn counts_for_marks(is_light: bool) -> u64 {
    if is_light {
        8
    } else {
        200
    }
}

/// A visit to one solution, with a test or a statistic.
pub fn of_member(problem: &Problem) -> u64 {
    8 + problem.most_genus as u64 / 4
}

/// Whether the solutions may be few for the work of counting them. Splittings alone leave many.
pub fn may_be_thin(problem: &Problem) -> bool {
    is_deep(problem)
        || problem.numbering.len() > 128 && problem.cone.rank() == 1 && problem.most_genus > 100
        || problem.only_case().is_none_or(|case| {
            !case.clauses.is_empty() || case.labels(State::Element).next().is_some()
        })
}

/// Whether it is quicker to choose so many generators than to count or to walk. The generators of
/// a member lie mostly among the first half of its points, and a count grows by 12% for each point.
pub fn suits_generators(problem: &Problem, generators: usize) -> bool {
    let points = problem.numbering.len() as f64;
    let choices: f64 = (1..=generators).map(|k| (points / 2.0 / k as f64).max(1.0)).product();
    let has_multiplicity = problem.common_case().is_some_and(|case| {
        case.states.iter().find(|&&state| state != State::Gap) == Some(&State::Element)
    });
    let choices =
        if has_multiplicity { choices / points * 2.0 * generators as f64 } else { choices };
    !is_small(problem) && choices < (300.0 * 1.12f64.powf(points)).min(1e11)
}

/// With `verify`, the two routes keep their caches from one cube of a piece to the next.
pub fn for_one_piece(options: &Options) -> Options {
    Options { memory: (options.bytes() / (1 + usize::from(options.verify))).max(1), ..*options }
}

/// Whether marks find the types in N sooner than a visit. doc/benchmarks.md has the measurements.
pub fn is_past_crossing(problem: &Problem) -> bool {
    !may_be_thin(problem) && !problem.is_genus_free && (43..=100).contains(&problem.most_genus)
}
