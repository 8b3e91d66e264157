//! Writes a request as clauses on the numbered points.

use std::cell::Cell;

use super::numbering::Numbering;
use super::Request;
use crate::cone::points::{add, is_zero, sub, PointSet};
use crate::cone::Steps;
use crate::error::Result;
use crate::formula::cube::{Cube, Cutter};
use crate::formula::{Clause, Part};
use crate::limits;
use crate::watch::Watch;

pub struct Writer<'a> {
    pub request: &'a Request,
    pub numbering: &'a Numbering,
    pub budget: usize,
    pub cutter: Cutter,
    pub watch: &'a Watch<'a>,
}

impl Writer<'_> {
    /// Disjoint cubes whose solutions are the members with at most `budget` gaps, or at least
    /// those among them with `least_genus` gaps or more.
    pub fn cubes(mut self, least_genus: usize) -> Result<Vec<Cube>> {
        let (request, numbering) = (self.request, self.numbering);
        let Some(mut gaps) = self.forced_gaps()? else {
            return Ok(Vec::new());
        };
        let clauses = self.step_clauses()?;
        let frobenius = match &request.frobenius {
            None => None,
            Some(f) => match numbering.number(f) {
                None => return Ok(Vec::new()),
                number => number,
            },
        };
        gaps.extend(frobenius);
        let elements = request.multiplicity.as_ref().and_then(|m| numbering.number(m));
        let elements = elements.as_slice();
        if !request.irreducible {
            return Ok(Vec::from_iter(self.cube(&clauses, &gaps, elements, None)?));
        }
        let mut cubes = Vec::new();
        if frobenius.is_none() {
            // The cone itself has no special gap.
            let everything: Vec<u16> = (0..numbering.len() as u16).collect();
            cubes.extend(self.cube(&clauses, &gaps, &everything, None)?);
        }
        let mut bytes = 0;
        for f in frobenius.map_or(0..numbering.len(), |f| f.into()..usize::from(f) + 1) {
            // An irreducible semigroup has f and one point of each splitting of f as its gaps.
            if numbering.splittings(f).len() + 1 >= least_genus {
                let cube = self.irreducible_cube(&clauses, &gaps, elements, f)?;
                bytes += cube.as_ref().map_or(0, Cube::bytes);
                limits::WORKING_BYTES.check(bytes)?;
                cubes.extend(cube);
            }
        }
        Ok(cubes)
    }

    fn irreducible_cube(
        &mut self,
        clauses: &[Clause],
        gaps: &[u16],
        elements: &[u16],
        f: usize,
    ) -> Result<Option<Cube>> {
        let pairs = self.numbering.splittings(f).filter(|(y, z)| y != z);
        let not_both = pairs.map(|(y, z)| Clause { steps: vec![y, z], source: None });
        let clauses: Vec<Clause> = clauses.iter().cloned().chain(not_both).collect();
        let summands = &self.numbering.summands[f];
        let others = (0..self.numbering.len() as u16)
            .filter(|x| usize::from(*x) != f && summands.binary_search(x).is_err());
        let elements: Vec<u16> = others.chain(elements.iter().copied()).collect();
        self.cube(&clauses, &[gaps, &[f as u16]].concat(), &elements, Some(f))
    }

    /// Points after `last` must be among `elements`.
    fn cube(
        &mut self,
        clauses: &[Clause],
        gaps: &[u16],
        elements: &[u16],
        last: Option<usize>,
    ) -> Result<Option<Cube>> {
        let numbering = self.numbering;
        let sums = 0..last.map_or(numbering.len(), |last| last + 1);
        let count = sums.clone().map(|x| numbering.splittings(x).len()).sum();
        let splittings =
            sums.flat_map(|x| numbering.splittings(x).map(move |(y, z)| (x, y.into(), z.into())));
        let part = Box::new(Part::new(numbering.len(), clauses, count, splittings)?);
        self.watch.tick(part.bytes())?;
        let everything = Cube { gaps: Vec::new(), part, budget: self.budget };
        Ok(self.cutter.assign(&everything, gaps, elements))
    }

    /// The points with no step in the cone and those before the multiplicity, or `None` if one of
    /// them has no number and so cannot be a gap.
    fn forced_gaps(&self) -> Result<Option<Vec<u16>>> {
        let Request { cone, multiplicity, .. } = self.request;
        let is_stuck = |x: &[i64], steps: &Steps| !steps.iter().any(|p| cone.contains(&add(x, p)));
        let escaped = Cell::new(false);
        let is_forced = |x: &[i64]| {
            let forced = self.request.steps().is_some_and(|steps| is_stuck(x, steps))
                || multiplicity.as_ref().is_some_and(|m| cone.compare(x, m).is_lt());
            escaped.set(escaped.get() || forced && !self.numbering.points.contains(x));
            forced && !escaped.get()
        };
        let forced = cone.downset(is_forced, &limits::NUMBERED_POINTS, self.watch)?;
        Ok((!escaped.get())
            .then(|| forced.iter().filter_map(|x| self.numbering.number(x)).collect()))
    }

    fn step_clauses(&self) -> Result<Vec<Clause>> {
        let (cone, numbering) = (&self.request.cone, self.numbering);
        let Some(steps) = self.request.steps() else {
            return Ok(Vec::new());
        };
        let mut sources = PointSet::new(cone.dimension());
        for x in numbering.points.iter() {
            self.watch.tick(8 * steps.len())?;
            for s in steps.iter().map(|p| sub(x, p)).filter(|s| cone.contains(s) && !is_zero(s)) {
                sources.insert(&s)?;
            }
        }
        let mut clauses = Vec::new();
        for s in sources.sorted_by(|x, y| cone.compare(x, y))?.iter() {
            self.watch.tick(8 * steps.len())?;
            // A step without a number is always an element, and the clause always holds.
            let ends = steps.iter().map(|p| add(s, p)).filter(|x| cone.contains(x));
            if let Some(steps) = ends.map(|x| numbering.number(&x)).collect() {
                clauses.push(Clause { steps, source: numbering.number(s) });
                limits::WORKING_BYTES.check(clauses.len() * numbering.len())?;
            }
        }
        Ok(clauses)
    }
}
