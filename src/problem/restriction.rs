//! The share of a problem in which some points are decided.

use once_cell::sync::OnceCell;

use super::Problem;
use crate::case::State;
use crate::clauses::cube::Cutter;
use crate::error::Result;
use crate::options::Options;
use crate::watch::Watch;

/// By label: a state, and the image under a symmetry that must fix the members.
pub struct Restriction<'a> {
    pub states: Vec<State>,
    pub images: Option<&'a [Option<u16>]>,
}

impl Problem {
    /// The members that meet one of the restrictions, which must be disjoint.
    pub fn restricted(
        &self,
        restrictions: &[Restriction],
        options: &Options,
        watch: &Watch,
    ) -> Result<Problem> {
        let mut problem = Problem { is_truncated: true, cubes: OnceCell::new(), ..self.clone() };
        // A case says more to a visit than a formula does.
        if let ([Restriction { states, images: None }], Some(case)) =
            (restrictions, self.only_case())
        {
            let mut case = case.clone();
            let mut is_sound = true;
            for (own, &state) in case.states.iter_mut().zip(states).filter(|x| *x.1 != State::Open)
            {
                is_sound &= [State::Open, state].contains(&std::mem::replace(own, state));
            }
            problem.common = is_sound.then_some(case);
            return Ok(problem);
        }
        let (mut cutter, mut cubes) = (Cutter::new(options.instructions), Vec::new());
        for Restriction { states, images } in restrictions {
            let labels =
                |wanted| Vec::from_iter((0..).zip(states).filter(|x| *x.1 == wanted).map(|x| x.0));
            let (gaps, elements) = (labels(State::Gap), labels(State::Element));
            for cube in self.cubes(options, watch)? {
                watch.tick(cube.bytes())?;
                cubes.extend(match (cutter.decide(cube, &gaps, &elements), images) {
                    (Some(cube), Some(images)) => {
                        cutter.tie(&cube, |x| images[usize::from(x)], watch)?
                    }
                    (cube, _) => cube,
                });
            }
        }
        problem.narrow_to(cubes);
        Ok(problem)
    }
}
