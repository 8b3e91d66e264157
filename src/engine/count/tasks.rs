//! Cuts the cubes of a count into tasks for the threads.
//!
//! No answer depends on these tasks, so they are free to change. Draws have tasks of their own, in
//! [`sample`](super::sample).

use super::chains;
use super::strategy::Strategy;
use crate::clauses::cube::{Cube, Cutter, Refinement};
use crate::clauses::Rule;
use crate::runtime::error::Result;
use crate::runtime::options::{Options, Route};
use crate::runtime::watch::Watch;

/// The tasks of a count may take a 32nd of its memory, but at least this much and at most 8 times it.
const TASK_BYTES: usize = 4 << 20;
/// The memory that a cache leaves for the tasks, for the threads' own buffers, and for the code.
pub const RESERVED_BYTES: usize = 3 * TASK_BYTES;

/// A cube with at most this many constraints is counted sooner than it is cut.
const FEW_CONSTRAINTS: usize = 100;
/// One thread makes all the cuts, so their number grows with the problem: there is one for this many
/// further constraints of the heaviest cube.
const CONSTRAINTS_PER_CUT: usize = 4;
/// The second route begins with up to this many cuts at the least open point.
const FIRST_CUTS: usize = 32;
/// The cuts for each thread but the first, where the points lie on a few long chains. They are few,
/// because every task builds the tables of the chains anew.
const CHAIN_CUTS: usize = 3;
/// The most cuts for each thread but the first in one piece of a checkpoint, which is cut already.
const PIECE_CUTS: usize = 16;

/// [`effort`] is a natural logarithm times this, so that it can be an integer.
pub const EFFORT_SCALE: f64 = 1000.0;

/// A cube to count, after the position of the cube that it was cut from.
pub type Task = (usize, Cube);

/// Returns by how many constraints a cube is too large to be left whole.
pub fn excess(cube: &Cube) -> usize {
    cube.part.constraints().saturating_sub(FEW_CONSTRAINTS)
}

/// Guesses the logarithm of the time that a cube takes, and returns 0 for one that is not worth a cut.
///
/// The numbers are a fit to the tasks of counts in N and N². Cutting the cube of the highest effort
/// evens the tasks out, which helps the threads and the estimate of the time left.
pub fn effort(cube: &Cube) -> usize {
    let (part, points) = (&cube.part, cube.part.points());
    let splittings = part.by_kind().splittings.len();
    let slack = cube.budget.min(points).saturating_sub(part.floor) + 1;
    let others = part.constraints() - splittings;
    let factors = [(points, 5.0), (slack, 2.0), (splittings + 20, 0.5), (others + 20, -1.0)];
    let logarithm: f64 = factors.iter().map(|&(n, exponent)| exponent * (n as f64).ln()).sum();
    excess(cube).min(1) * (EFFORT_SCALE * logarithm) as usize
}

/// Cuts cubes into disjoint tasks that have the same solutions between them.
pub fn cut_into_tasks(cubes: Vec<Cube>, options: &Options, watch: &Watch) -> Result<Vec<Task>> {
    let mut cutter = Cutter::new(options.instructions);
    let heaviest = cubes.iter().max_by_key(|cube| excess(cube));
    let cuts = match heaviest {
        Some(cube) if cube.part.marks() == 0 && chains::suit(&cube.part) => {
            CHAIN_CUTS * (options.threads - 1)
        }
        _ => heaviest.map_or(0, excess) / CONSTRAINTS_PER_CUT,
    };
    let cuts = if options.is_piece { cuts.min(PIECE_CUTS * (options.threads - 1)) } else { cuts };
    let bytes = (options.bytes() / 32).clamp(TASK_BYTES, 8 * TASK_BYTES);
    let how = |rule, cuts| Refinement { rule, cuts, bytes, weight: effort };
    let own_cuts = how(Strategy::of(options.route).rule, cuts);
    if options.route != Route::Second {
        return cutter.refine_each(cubes, &own_cuts, watch);
    }
    let mut tasks = halve_each(cubes, &mut cutter, watch)?;
    for how in [how(Rule::Least, cuts.min(FIRST_CUTS).saturating_sub(1)), own_cuts] {
        let (origins, cubes): (Vec<usize>, _) = tasks.into_iter().unzip();
        tasks = cutter.refine_each(cubes, &how, watch)?;
        tasks.iter_mut().for_each(|task| task.0 = origins[task.0]);
    }
    Ok(tasks)
}

/// Cuts every cube once, at its least open point.
///
/// A cube that is small, or that lies on a few long chains, is counted without any branching. Were
/// it left whole, the second route would repeat the first one step for step.
fn halve_each(cubes: Vec<Cube>, cutter: &mut Cutter, watch: &Watch) -> Result<Vec<Task>> {
    let mut tasks = Vec::new();
    for (origin, cube) in cubes.into_iter().enumerate() {
        if cube.part.points() == cube.part.marks() {
            tasks.push((origin, cube));
            continue;
        }
        watch.tick(cube.part.used_bytes())?;
        let halves = cutter.cut(&cube, Rule::Least);
        tasks.extend(halves.into_iter().flatten().map(|half| (origin, half)));
        cutter.recycle(cube);
    }
    Ok(tasks)
}
