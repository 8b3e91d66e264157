//! The walk visits the solutions of a problem. Of two solutions it takes first the one that has, as a
//! gap, the least point at which they differ; that is the order which users are promised.
//!
//! A [`Walker`] decides the least open point of a cube, gap first, until at most 64 points are open.
//! The [`kernel`] then goes through those with a gap set in one machine word. Where that would be
//! slow, because very many gaps are still to come or the clauses do not suit the kernel, the walker
//! uses [`backtrack`] instead. Either way it tells a [`Visitor`] of each solution.
//!
//! [`offer`] is the walk as the planner sees it. For a tally it has loops that need no call for each
//! solution: [`count_by_genus`] for a size, and [`tally`] and [`tree`] for invariants, which they
//! update on the way down. The [`evaluator`] finds invariants for all other visits.

pub mod backtrack;
pub mod evaluator;
pub mod invariants;
mod kernel;
pub mod offer;
pub mod tally;
pub mod tree;
pub mod visitor;

use crate::clauses::case::{Case, State};
use crate::clauses::cube::{Cube, Cutter, Refinement};
use crate::clauses::Rule;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::isa::with_isa;
use crate::runtime::options::{Options, Route};
use crate::runtime::parallel;
use crate::runtime::watch::Watch;
use backtrack::Backtrack;
use kernel::{Kernel, Span};
use visitor::{one_by_one, Census, Visitor};

/// Branches that would take the stack past this are dropped, and derived again when due.
const STACK_BYTES: usize = 16 << 20;
/// From this many gaps to come, the cuts on the way to the kernel cost more than it saves.
const DEEP: usize = 80;
/// A problem is cut this many times for each thread, so that the threads finish together.
const CUTS_PER_THREAD: usize = 256;

/// The two ways down to the solutions of a case. Both meet them in the same order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WayDown {
    Cubes,
    Backtrack,
}

/// A branch that is still to be walked.
enum Pending {
    Ready(Cube),
    /// The branch that agrees with the last leaf before this point, and has it as an element.
    Dropped(u16),
}

/// Walks the cubes or the cases of one problem, on one thread.
pub struct Walker<'a> {
    problem: &'a Problem,
    options: &'a Options,
    watch: &'a Watch<'a>,
    cutter: Cutter,
    way_down: Option<WayDown>,
}

/// Whether the solutions are plain even if the cube is too wide for the kernel: they have no more
/// gaps, or any one open point as a gap.
fn is_last_level(cube: &Cube) -> bool {
    cube.budget <= 1 && cube.part.is_unconstrained()
}

impl<'a> Walker<'a> {
    pub fn new(problem: &'a Problem, options: &'a Options, watch: &'a Watch<'a>) -> Self {
        Walker {
            problem,
            options,
            watch,
            cutter: Cutter::new(options.instructions),
            way_down: None,
        }
    }

    /// Goes down every case in this way, and not in the one that suits it.
    pub fn by(self, way_down: WayDown) -> Self {
        Walker { way_down: Some(way_down), ..self }
    }

    /// Whether very many gaps are still to come, or nearly all open points must be gaps.
    fn is_deep_or_tight(&self, gaps: usize, open: usize) -> bool {
        let (least, most) = self.problem.genera();
        most.saturating_sub(gaps).min(open) >= DEEP
            || open > 8 && 4 * least.saturating_sub(gaps) > 3 * open
    }

    fn way_down_in(&self, case: &Case) -> WayDown {
        let [gaps, open] = [State::Gap, State::Open].map(|state| case.labels(state).count());
        let suits_backtracking =
            self.is_deep_or_tight(gaps, open) || !case.clauses.iter().all(kernel::can_take);
        if self.problem.orbits.is_some() {
            return WayDown::Backtrack;
        }
        self.way_down.unwrap_or(if suits_backtracking {
            WayDown::Backtrack
        } else {
            WayDown::Cubes
        })
    }

    fn backtrack(&self) -> Backtrack<'a> {
        Backtrack::new(self.problem, self.options.instructions, self.watch)
    }

    /// The cube as a case, if that suits backtracking.
    fn case_to_backtrack(&self, cube: &Cube) -> Result<Option<Case>> {
        let is_plain = !self.is_deep_or_tight(cube.gaps.len(), cube.part.points());
        let is_free_choice = self.way_down.is_none() && self.problem.orbits.is_none();
        if is_plain && Kernel::fits(&cube.part) && is_free_choice {
            return Ok(None);
        }
        let case = Case::of_cube(cube, self.problem.numbering.len())?;
        Ok((self.way_down_in(&case) == WayDown::Backtrack).then_some(case))
    }

    /// Calls `leaf` on small cubes that partition `root`, or its members after the one given.
    fn leaves(
        &mut self,
        root: &Cube,
        after: Option<&[u16]>,
        mut leaf: impl FnMut(&Cube) -> Result<()>,
    ) -> Result<()> {
        let mut path = after.unwrap_or_default().to_vec();
        path.retain(|x| root.part.labels.binary_search(x).is_ok());
        let mut stack: Vec<Pending> = path.iter().copied().map(Pending::Dropped).collect();
        let mut next = after.is_none().then(|| root.clone());
        let mut bytes = 0;
        loop {
            let Some(cube) = next.take() else {
                next = match stack.pop() {
                    None => return Ok(()),
                    Some(Pending::Dropped(point)) => self.derive(root, &path, point)?,
                    Some(Pending::Ready(cube)) => {
                        bytes -= cube.bytes();
                        Some(cube)
                    }
                };
                continue;
            };
            self.watch.tick(cube.part.used_bytes() + 64)?;
            path.clone_from(&cube.gaps);
            if cube.gaps.len() + cube.part.points() < self.problem.least_genus {
                // Too few points are left to reach the genus.
            } else if Kernel::fits(&cube.part) || is_last_level(&cube) {
                leaf(&cube)?;
            } else {
                let [as_gap, as_element] = self.cutter.cut(&cube, Rule::Least);
                next = as_gap;
                stack.extend(as_element.map(|branch| {
                    if bytes + branch.bytes() > STACK_BYTES {
                        return Pending::Dropped(cube.part.labels[0]);
                    }
                    bytes += branch.bytes();
                    Pending::Ready(branch)
                }));
            }
            self.cutter.recycle(cube);
        }
    }

    /// Makes a dropped branch again, by taking the decisions that lead to it from the root.
    fn derive(&mut self, root: &Cube, path: &[u16], point: u16) -> Result<Option<Cube>> {
        self.watch.tick(root.bytes())?;
        let mut earlier: Vec<u16> = path.iter().copied().filter(|&x| x < point).collect();
        earlier.sort_unstable();
        let labels = &root.part.labels;
        let (gaps, elements): (Vec<u16>, Vec<u16>) = (0..labels.partition_point(|&x| x <= point)
            as u16)
            .partition(|&i| earlier.binary_search(&labels[usize::from(i)]).is_ok());
        Ok(self.cutter.assign(root, &gaps, &elements))
    }

    /// Adds the solutions of a cube to the counts by genus.
    fn count(&mut self, root: &Cube, counts: &mut [u64]) -> Result<()> {
        if let Some(case) = self.case_to_backtrack(root)? {
            let mut census = Census(|genus| {
                counts[genus] += 1;
                Ok(())
            });
            return self.backtrack().visit(case, None, &mut census);
        }
        let (instructions, watch) = (self.options.instructions, self.watch);
        self.leaves(root, None, |cube| {
            let levels = cube.budget.min(cube.part.points());
            let counts = &mut counts[cube.gaps.len()..][..=levels];
            if !Kernel::fits(&cube.part) {
                counts[0] += 1;
                counts[1..].iter_mut().for_each(|count| *count += cube.part.points() as u64);
                return Ok(());
            }
            with_isa!(instructions, isa => Kernel::new(&cube.part).count(isa, counts, watch))
        })
    }

    /// Visits the members in one cube; with `after`, those that follow this sorted gap set.
    pub fn visit<V: Visitor>(
        &mut self,
        root: &Cube,
        after: Option<&[u16]>,
        visitor: &mut V,
    ) -> Result<()> {
        match self.case_to_backtrack(root)? {
            Some(case) => self.backtrack().visit(case, after, visitor),
            None => self.visit_cubes(root, after, visitor),
        }
    }

    fn visit_cubes<V: Visitor>(
        &mut self,
        root: &Cube,
        after: Option<&[u16]>,
        visitor: &mut V,
    ) -> Result<()> {
        let (instructions, watch, least) =
            (self.options.instructions, self.watch, self.problem.least_genus);
        self.leaves(root, after, |cube| {
            let depth = cube.gaps.len();
            let most = depth + cube.budget;
            cube.gaps.iter().enumerate().for_each(|(depth, &x)| visitor.add_gap(depth, x));
            let span = Span { labels: &cube.part.labels, least, most, watch };
            with_isa!(instructions, isa => {
                if Kernel::fits(&cube.part) {
                    return Kernel::new(&cube.part).visit(isa, &span, depth, visitor);
                }
                watch.tick(visitor.units() * span.labels.len())?;
                one_by_one(visitor, isa, depth, span.labels.iter().copied())?;
                if depth >= least { visitor.member(isa, depth) } else { Ok(()) }
            })
        })
    }

    /// Visits all the members, or those after the one with this sorted gap set.
    pub fn visit_all<V: Visitor>(
        &mut self,
        mut after: Option<&[u16]>,
        visitor: &mut V,
    ) -> Result<()> {
        let problem = self.problem;
        let first = after.map_or(0, |gaps| problem.case_of(gaps).unwrap_or(usize::MAX));
        for index in first..problem.case_count() {
            if let Some(cubes) = problem.own_cubes() {
                self.visit(&cubes[index], after.take(), visitor)?;
            } else if let Some(case) = problem.case(index, self.watch)? {
                if self.way_down_in(&case) == WayDown::Backtrack {
                    self.backtrack().visit(case, after.take(), visitor)?;
                } else if let Some(cube) = problem.cube_of(&case, &mut self.cutter, self.watch)? {
                    self.visit_cubes(&cube, after.take(), visitor)?;
                }
            }
        }
        Ok(())
    }
}

/// Whether most of the problem is left to backtracking.
fn is_deep(problem: &Problem) -> bool {
    let Some(case) = problem.common_case() else { return false };
    let known = case.labels(State::Gap).count();
    problem.orbits.is_some()
        || problem.most_genus.saturating_sub(known) >= DEEP
        || !case.clauses.iter().all(kernel::can_take)
}

/// Grows roughly as the logarithm of the number of solutions, and is 0 where they are too few to
/// share out among threads.
pub fn weight(cube: &Cube) -> usize {
    let (points, minimal) = (cube.part.points(), cube.part.minimal_points());
    (cube.budget.min(points / 2) * (minimal + (points + 1).isqrt())).saturating_sub(32)
}

/// Cubes for threads to share, which on the first route are in the order of the walk.
pub fn tasks(problem: &Problem, options: &Options, watch: &Watch) -> Result<Vec<Cube>> {
    let cuts = CUTS_PER_THREAD * options.threads.min(32);
    let rule = if options.route == Route::Second { Rule::Other } else { Rule::Least };
    let how = Refinement { rule, cuts, bytes: 32 << 20, weight };
    Cutter::new(options.instructions).refine(problem.cubes(options, watch)?.to_vec(), &how, watch)
}

/// The number of members of each genus up to `most_genus`.
pub fn count_by_genus(problem: &Problem, options: &Options, watch: &Watch) -> Result<Vec<u64>> {
    let cubes = tasks(problem, options, watch)?;
    let lists = parallel::run(cubes.len(), options.threads, watch, |tasks, watch| {
        let mut counts = vec![0; problem.most_genus + 1];
        let mut walker = Walker::new(problem, options, watch);
        while let Some(task) = tasks.take_scattered() {
            walker.count(&cubes[task], &mut counts)?;
        }
        Ok(counts)
    })?;
    let total = |genus| {
        lists.iter().filter(|_| genus >= problem.least_genus).map(|counts| counts[genus]).sum()
    };
    Ok((0..=problem.most_genus).map(total).collect())
}
