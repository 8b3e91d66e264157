//! Cubes, and the cutting of one cube into smaller ones. Threads, shards and the first levels of
//! the walk all work on lists of disjoint cubes.
//!
//! [`Cutter::refine`] is frozen, with the size that it gives a cube and its way of breaking ties.
//! The shards and the draws for a seed depend on the cubes that it returns.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Branch, Clauses, Literal, Output, Part, Reducer, Rule};
use crate::runtime::error::Result;
use crate::runtime::isa::Instructions;
use crate::runtime::watch::Watch;

/// The solutions that agree with some decisions. A point that is neither in `gaps` nor in `part` is
/// an element.
#[derive(Clone)]
pub struct Cube {
    /// The labels of the points that are gaps.
    pub gaps: Vec<u16>,
    /// The open points, with the constraints that are left on them.
    pub part: Box<Part>,
    /// How many more gaps are allowed.
    pub budget: usize,
}

impl Cube {
    /// Whether the sorted labels `gaps` agree with the cube's decisions. The constraints and the
    /// budget are not tested.
    pub fn admits(&self, gaps: &[u16]) -> bool {
        let open = gaps.iter().filter(|x| self.part.labels.binary_search(x).is_ok()).count();
        open + self.gaps.len() == gaps.len()
            && self.gaps.iter().all(|x| gaps.binary_search(x).is_ok())
    }

    /// The memory that the cube takes.
    pub fn bytes(&self) -> usize {
        size_of::<Cube>() + size_of::<Part>() + self.part.bytes() + 2 * self.gaps.capacity()
    }
}

/// Makes smaller cubes from a cube by deciding points, for one thread.
pub struct Cutter(Reducer);

/// How [`Cutter::refine`] cuts, and when it stops.
pub struct Refinement {
    /// The rule that chooses the point at which a cube is cut.
    pub rule: Rule,
    /// At most this many cuts are made.
    pub cuts: usize,
    /// The cutting stops once the cubes together take this many bytes.
    pub bytes: usize,
    /// An estimate that grows with the work in a cube. A cube of weight 0 is never cut.
    pub weight: fn(&Cube) -> usize,
}

impl Cutter {
    pub fn new(instructions: Instructions) -> Cutter {
        Cutter(Reducer::new(instructions, Output::Whole))
    }

    /// The cube for a branch of `cube`, whose labels and part it takes off the reducer's stacks.
    fn child(&mut self, cube: &Cube, branch: Branch) -> Cube {
        let start = self.0.labels.len() - branch.spent - branch.marked;
        let gaps = [&cube.gaps, &self.0.labels[start..]].concat();
        self.0.labels.truncate(start);
        let part = if branch.parts == 0 { Box::default() } else { self.0.pop() };
        Cube { gaps, part, budget: cube.budget - branch.spent }
    }

    /// Decides points that are given by their positions in the cube's part. The result is `None` if
    /// that is found to leave no solution.
    pub fn assign(&mut self, cube: &Cube, gaps: &[u16], elements: &[u16]) -> Option<Cube> {
        let branch = self.0.assign(&cube.part, gaps, elements, cube.budget)?;
        Some(self.child(cube, branch))
    }

    /// Decides points that are given by their labels, and need not be open. The result is `None`
    /// also if the cube has decided one of them the other way.
    pub fn decide(&mut self, cube: &Cube, gaps: &[u16], elements: &[u16]) -> Option<Cube> {
        let open = |labels: &[u16], are_gaps: bool| {
            let place = |x: &u16| match cube.part.labels.binary_search(x) {
                Ok(place) => Some(Some(place as u16)),
                Err(_) => (cube.gaps.contains(x) != are_gaps).then_some(None),
            };
            labels.iter().filter_map(place).collect::<Option<Vec<u16>>>()
        };
        self.assign(cube, &open(gaps, true)?, &open(elements, false)?)
    }

    /// The cube of those solutions that a symmetry fixes, in which each point is decided as its
    /// image is. `image` gives the label of a point's image, or `None` if that has no label.
    pub fn tie(
        &mut self,
        cube: &Cube,
        image: impl Fn(u16) -> Option<u16>,
        watch: &Watch,
    ) -> Result<Option<Cube>> {
        let labels = &cube.part.labels;
        watch.tick(cube.bytes() + 32 * labels.len())?;
        let mut clauses = Clauses::default();
        let place =
            |x: Option<u16>| x.and_then(|x| labels.binary_search(&x).ok()).map(|x| x as u16);
        let is_gap = |x: Option<u16>| x.is_some_and(|x| cube.gaps.contains(&x));
        for &x in cube.gaps.iter().chain(labels) {
            let image = image(x);
            // A finite set that is mapped into itself is fixed.
            match (place(Some(x)), place(image)) {
                (Some(x), Some(y)) if x != y => {
                    clauses.push(&[Literal::element(x), Literal::gap(y)])?;
                    clauses.push(&[Literal::gap(x), Literal::element(y)])?;
                }
                (Some(x), None) if is_gap(image) => clauses.push(&[Literal::gap(x)])?,
                (Some(x), None) => clauses.push(&[Literal::element(x)])?,
                (None, Some(y)) => clauses.push(&[Literal::gap(y)])?,
                (None, None) if !is_gap(image) => return Ok(None),
                _ => {}
            }
        }
        let part = Box::new(cube.part.with_clauses(&clauses)?);
        let tied = Cube { part, gaps: cube.gaps.clone(), budget: cube.budget };
        Ok(self.assign(&tied, &[], &[]))
    }

    /// Cuts a cube in two at the point that `rule` chooses. The cube in which that is a gap comes
    /// first. A half that is found to have no solution is `None`.
    pub fn cut(&mut self, cube: &Cube, rule: Rule) -> [Option<Cube>; 2] {
        let branches = self.0.fork(&cube.part, cube.budget, rule);
        branches.map(|branch| branch.map(|branch| self.child(cube, branch)))
    }

    /// Takes back a cube that is no longer needed, to use its buffers again.
    pub fn recycle(&mut self, cube: Cube) {
        self.0.recycle(cube.part);
    }

    /// Cuts the heaviest cube again and again. The result is in depth-first order, and the same
    /// on every machine.
    pub fn refine(
        &mut self,
        cubes: Vec<Cube>,
        how: &Refinement,
        watch: &Watch,
    ) -> Result<Vec<Cube>> {
        Ok(self.refine_each(cubes, how, watch)?.into_iter().map(|leaf| leaf.1).collect())
    }

    /// As [`Cutter::refine`], but each cube comes with the position in `cubes` of the one that it
    /// was cut from.
    pub fn refine_each(
        &mut self,
        cubes: Vec<Cube>,
        how: &Refinement,
        watch: &Watch,
    ) -> Result<Vec<(usize, Cube)>> {
        let size = |cube: &Cube| 256 + cube.part.used_bytes() + 2 * cube.gaps.len();
        let mut bytes: usize = cubes.iter().map(size).sum();
        let mut heaviest: BinaryHeap<(usize, Reverse<usize>)> =
            cubes.iter().enumerate().map(|(i, cube)| ((how.weight)(cube), Reverse(i))).collect();
        let mut order: Vec<usize> = (0..cubes.len()).rev().collect();
        let mut nodes: Vec<_> = cubes.into_iter().map(|cube| (Some(cube), 0..0)).collect();
        for _ in 0..how.cuts {
            let Some((_, Reverse(index))) =
                heaviest.pop().filter(|top| top.0 > 0 && bytes < how.bytes)
            else {
                break;
            };
            let cube = nodes[index].0.take().expect("a cube is cut once");
            watch.tick(size(&cube))?;
            bytes -= size(&cube);
            let first_child = nodes.len();
            for child in self.cut(&cube, how.rule).into_iter().flatten() {
                bytes += size(&child);
                heaviest.push(((how.weight)(&child), Reverse(nodes.len())));
                nodes.push((Some(child), 0..0));
            }
            nodes[index].1 = first_child..nodes.len();
            self.recycle(cube);
        }
        let (mut leaves, roots, mut root) = (Vec::new(), order.len(), 0);
        while let Some(index) = order.pop() {
            root = if index < roots { index } else { root };
            leaves.extend(nodes[index].0.take().map(|cube| (root, cube)));
            order.extend(nodes[index].1.clone().rev());
        }
        Ok(leaves)
    }
}
