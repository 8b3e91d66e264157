//! The walk visits the members of a problem. Of two members it takes first the one that has, as a
//! gap, the least point at which they differ.
//!
//! It decides the least point of a cube, gap first, until what is left fits the kernel.

mod frames;
pub mod invariants;
mod kernel;
pub mod tally;

use crate::error::Result;
use crate::formula::cube::{Cube, Cutter, Refinement};
use crate::formula::Rule;
use crate::isa::{with_isa, Isa};
use crate::options::Options;
use crate::parallel;
use crate::problem::Problem;
use crate::watch::Watch;
use kernel::{Kernel, Span};

/// Branches that would take the stack past this are dropped, and derived again when due.
const STACK_BYTES: usize = 16 << 20;

pub trait Visitor {
    /// Keeps the first `depth` gaps, and adds the point with this label.
    fn add_gap(&mut self, depth: usize, label: u16);

    /// The first `genus` gaps are those of a member.
    fn member<I: Isa>(&mut self, isa: I, genus: usize) -> Result<()>;

    /// Each of these points, after the first `depth` gaps, completes a member.
    #[inline(always)]
    fn last_gaps<I: Isa>(
        &mut self,
        isa: I,
        depth: usize,
        labels: impl Iterator<Item = u16>,
    ) -> Result<()> {
        one_by_one(self, isa, depth, labels)
    }
}

#[inline(always)]
fn one_by_one<I: Isa, V: Visitor + ?Sized>(
    visitor: &mut V,
    isa: I,
    depth: usize,
    labels: impl Iterator<Item = u16>,
) -> Result<()> {
    for label in labels {
        visitor.add_gap(depth, label);
        visitor.member(isa, depth + 1)?;
    }
    Ok(())
}

enum Pending {
    Ready(Cube),
    /// The branch that agrees with the last leaf before this point, and has it as an element.
    Dropped(u16),
}

pub struct Walker<'a> {
    problem: &'a Problem,
    options: &'a Options,
    watch: &'a Watch<'a>,
    cutter: Cutter,
}

/// Too wide for the kernel, but its members are plain: no more gaps, or any one point.
fn is_last_level(cube: &Cube) -> bool {
    cube.budget <= 1 && cube.part.is_unconstrained()
}

impl<'a> Walker<'a> {
    pub fn new(problem: &'a Problem, options: &'a Options, watch: &'a Watch<'a>) -> Self {
        Walker { problem, options, watch, cutter: Cutter::new(options.instructions) }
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

    fn count(&mut self, root: &Cube, counts: &mut [u64]) -> Result<()> {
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
                watch.tick(32 * span.labels.len())?;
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
        let cubes = self.problem.cubes.iter();
        let resumed = after;
        for cube in cubes.skip_while(|cube| resumed.is_some_and(|gaps| !cube.admits(gaps))) {
            self.visit(cube, after.take(), visitor)?;
        }
        Ok(())
    }
}

/// Roughly the logarithm of the number of members, or 0 where that is too few to share out.
fn weight(cube: &Cube) -> usize {
    let points = cube.part.points();
    let gaps = cube.budget.min(points / 2);
    (gaps * (cube.part.minimal_points() + (points + 1).isqrt())).saturating_sub(32)
}

/// Cubes for threads to share, in the order of the walk.
pub fn tasks(problem: &Problem, options: &Options, watch: &Watch) -> Result<Vec<Cube>> {
    let cuts = 256 * options.threads.min(32);
    let how = Refinement { rule: Rule::Least, cuts, bytes: 32 << 20, weight };
    Cutter::new(options.instructions).refine(problem.cubes.clone(), &how, watch)
}

/// The number of solutions of each genus up to `most_genus`; right from `least_genus` on.
pub fn count_by_genus(problem: &Problem, options: &Options, watch: &Watch) -> Result<Vec<u64>> {
    let cubes = tasks(problem, options, watch)?;
    let shares = parallel::run(cubes.len(), options.threads, watch, |tasks, watch| {
        let mut counts = vec![0; problem.most_genus + 1];
        let mut walker = Walker::new(problem, options, watch);
        while let Some(task) = tasks.take_scattered() {
            walker.count(&cubes[task], &mut counts)?;
        }
        Ok(counts)
    })?;
    Ok((0..=problem.most_genus)
        .map(|genus| shares.iter().map(|share| share[genus]).sum())
        .collect())
}
