//! A cube is the share of a problem in which some points are decided. Threads, shards and the
//! wide part of the walk all work on lists of disjoint cubes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Branch, Clauses, Literal, Output, Part, Reducer, Rule};
use crate::runtime::error::Result;
use crate::runtime::isa::Instructions;
use crate::runtime::watch::Watch;

#[derive(Clone)]
pub struct Cube {
    /// The labels of the points that are gaps.
    pub gaps: Vec<u16>,
    /// The undecided points. All others are elements.
    pub part: Box<Part>,
    /// How many more gaps are allowed.
    pub budget: usize,
}

impl Cube {
    /// Whether the sorted gap set agrees with the decisions.
    pub fn admits(&self, gaps: &[u16]) -> bool {
        let open = gaps.iter().filter(|x| self.part.labels.binary_search(x).is_ok()).count();
        open + self.gaps.len() == gaps.len()
            && self.gaps.iter().all(|x| gaps.binary_search(x).is_ok())
    }

    pub fn bytes(&self) -> usize {
        size_of::<Cube>() + size_of::<Part>() + self.part.bytes() + 2 * self.gaps.capacity()
    }
}

pub struct Cutter(Reducer);

/// How far `Cutter::refine` goes.
pub struct Refinement {
    pub rule: Rule,
    pub cuts: usize,
    pub bytes: usize,
    /// Grows with the work in a cube. A cube of weight 0 is not worth cutting.
    pub weight: fn(&Cube) -> usize,
}

impl Cutter {
    pub fn new(instructions: Instructions) -> Cutter {
        Cutter(Reducer::new(instructions, Output::Whole))
    }

    fn child(&mut self, cube: &Cube, branch: Branch) -> Cube {
        let start = self.0.labels.len() - branch.spent - branch.marked;
        let gaps = [&cube.gaps, &self.0.labels[start..]].concat();
        self.0.labels.truncate(start);
        let part = if branch.parts == 0 { Box::default() } else { self.0.pop() };
        Cube { gaps, part, budget: cube.budget - branch.spent }
    }

    /// Decides points, given by their positions in the cube's part.
    pub fn assign(&mut self, cube: &Cube, gaps: &[u16], elements: &[u16]) -> Option<Cube> {
        let branch = self.0.assign(&cube.part, gaps, elements, cube.budget)?;
        Some(self.child(cube, branch))
    }

    /// Decides points, given by their labels. `None` also if the cube has one the other way.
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

    /// The solutions of a cube that a symmetry fixes: each point is decided as its image is.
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

    /// The cube in which a point is a gap, then the one in which it is an element.
    pub fn cut(&mut self, cube: &Cube, rule: Rule) -> [Option<Cube>; 2] {
        let branches = self.0.fork(&cube.part, cube.budget, rule);
        branches.map(|branch| branch.map(|branch| self.child(cube, branch)))
    }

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

    /// The same, each with the position of the cube that it was cut from.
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
