//! The share of a problem in which some points are decided.

use once_cell::sync::OnceCell;

use super::Problem;
use crate::clauses::case::State;
use crate::clauses::cube::{Cube, Cutter};
use crate::runtime::error::Result;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// By label.
#[derive(Default)]
pub struct Restriction {
    pub gaps: Vec<u16>,
    pub elements: Vec<u16>,
}

impl Problem {
    /// It has the solutions of these cubes, each once for every cube that has it.
    pub fn of_cubes(&self, cubes: Vec<Cube>) -> Problem {
        let mut problem = Problem { is_truncated: true, ..self.clone() };
        problem.narrow_to(cubes);
        problem
    }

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

    /// As a case where it can be, since that says more to a visit than a formula does.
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
        let common = is_sound.then_some(case);
        Ok(Problem { common, is_truncated: true, cubes: OnceCell::new(), ..self.clone() })
    }
}
