//! Problems that are made from another one, with fewer solutions or with fewer tests.

use std::sync::Arc;

use once_cell::sync::OnceCell;

use super::orbits::Orbits;
use super::Problem;
use crate::clauses::case::{Case, State};
use crate::clauses::cube::{Cube, Cutter};
use crate::family::request::bounds::Bounds;
use crate::runtime::error::Result;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// The labels of some points that are decided to be gaps, and of some that are to be elements.
#[derive(Default)]
pub struct Restriction {
    pub gaps: Vec<u16>,
    pub elements: Vec<u16>,
}

impl Problem {
    /// The problem whose members are all the solutions that a visit to this one would test.
    pub fn without_tests(&self) -> Problem {
        let logic = self.logic.of_cells();
        Problem { bounds: Bounds::default(), shares: Vec::new(), logic, ..self.clone() }
    }

    /// The problem that has every solution, and not only the chosen one of each orbit. The orbits
    /// that it had are returned beside it.
    pub fn without_orbits(mut self) -> (Problem, Option<Arc<Orbits>>) {
        let orbits = self.orbits.take();
        (self, orbits)
    }

    /// The same members, in the order that the labels give or else in the one that the orbits give.
    pub fn ordered_by_labels(self, is_in_label_order: bool) -> Problem {
        Problem { is_in_label_order, ..self }
    }

    /// Keeps only the solutions in these cubes, which become the cases.
    pub fn narrowed_to(&self, cubes: Vec<Cube>) -> Problem {
        let mut cases = self.cases.clone();
        cases.cubes = Some(cubes.into());
        Problem { cases, cubes: OnceCell::new(), ..self.clone() }
    }

    /// As [`Problem::narrowed_to`], for cubes that symmetries need not keep. They may overlap, and
    /// then a solution counts once for each cube that has it.
    pub fn of_cubes(&self, cubes: Vec<Cube>) -> Problem {
        Problem { is_truncated: true, ..self.narrowed_to(cubes) }
    }

    /// Keeps only the solutions in a cube that was cut from one of the cases.
    pub fn within(&self, case: &Case, cube: &Cube) -> Problem {
        let mut states = vec![State::Element; case.states.len()];
        cube.gaps.iter().for_each(|&x| states[usize::from(x)] = State::Gap);
        cube.part.labels.iter().for_each(|&x| states[usize::from(x)] = State::Open);
        let cases = self.cases.with_only(Some(Case { states, clauses: case.clauses.clone() }));
        let cubes = OnceCell::with_value(vec![cube.clone()].into());
        Problem { cases, cubes, is_truncated: true, ..self.clone() }
    }

    /// The solutions that agree with some decisions, as cubes.
    pub fn restricted_cubes(
        &self,
        Restriction { gaps, elements }: &Restriction,
        options: &Options,
        watch: &Watch,
    ) -> Result<Vec<Cube>> {
        let (cubes, mut cutter) = (self.cubes(options, watch)?, Cutter::new(options.instructions));
        watch.tick(cubes.iter().map(Cube::bytes).sum())?;
        Ok(cubes.iter().filter_map(|cube| cutter.decide(cube, gaps, elements)).collect())
    }

    /// Keeps only the solutions that agree with some decisions. A single case stays a case, since
    /// that says more to a visit than a cube does.
    pub fn restricted(
        &self,
        to: &Restriction,
        options: &Options,
        watch: &Watch,
    ) -> Result<Problem> {
        let Some(mut case) = self.only_case().cloned() else {
            return Ok(self.of_cubes(self.restricted_cubes(to, options, watch)?));
        };
        let mut is_sound = true;
        for (labels, state) in [(&to.gaps, State::Gap), (&to.elements, State::Element)] {
            for &x in labels {
                let before = std::mem::replace(&mut case.states[usize::from(x)], state);
                is_sound &= [State::Open, state].contains(&before);
            }
        }
        let cases = self.cases.with_only(is_sound.then_some(case));
        Ok(Problem { cases, is_truncated: true, cubes: OnceCell::new(), ..self.clone() })
    }
}
