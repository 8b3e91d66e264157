//! One case of a problem: some decided points and clauses on the rest, beside the splittings.

pub mod marks;
pub mod numbering;
pub mod trail;
pub mod writer;

use smallvec::SmallVec;

use crate::clauses::cube::{Cube, Cutter};
use crate::clauses::{Clauses, Literal, Part};
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;
use numbering::Numbering;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    Open,
    Gap,
    Element,
}

#[derive(Clone)]
pub struct Case {
    /// By label.
    pub states: Vec<State>,
    pub clauses: Clauses,
}

impl Case {
    /// The labels of the points in this state, ascending.
    pub fn labels(&self, state: State) -> impl Iterator<Item = u16> + '_ {
        (0..).zip(&self.states).filter(move |x| *x.1 == state).map(|x| x.0)
    }

    /// The same solutions as the cube has, within its budget.
    pub fn of_cube(cube: &Cube, points: usize) -> Result<Case> {
        let mut states = vec![State::Element; points];
        cube.gaps.iter().for_each(|&x| states[usize::from(x)] = State::Gap);
        cube.part.labels.iter().for_each(|&x| states[usize::from(x)] = State::Open);
        let mut clauses = Clauses::default();
        cube.part.for_each_clause(|clause| {
            let labels = &cube.part.labels;
            let relabelled = clause.iter().map(|x| x.on(labels[usize::from(x.label())]));
            clauses.push(&relabelled.collect::<SmallVec<[Literal; 8]>>())
        })?;
        Ok(Case { states, clauses })
    }

    pub fn to_cube(
        &self,
        numbering: &Numbering,
        budget: usize,
        cutter: &mut Cutter,
        watch: &Watch,
    ) -> Result<Option<Cube>> {
        let is_gap = |x: u16| self.states[usize::from(x)] == State::Gap;
        let splittings = || {
            let sums = (0..numbering.len()).filter(|&x| self.states[x] != State::Element);
            sums.flat_map(|x| numbering.splittings(x).map(move |(y, z)| (x, y, z)))
                .filter(|&(_, y, z)| !is_gap(y) && !is_gap(z))
                .map(|(x, y, z)| (x, y.into(), z.into()))
        };
        let count = splittings().take(limits::SPLITTINGS.most + 1).count();
        limits::SPLITTINGS.check(count)?;
        let part = Box::new(Part::new(numbering.len(), &self.clauses, count, splittings())?);
        watch.tick(part.bytes())?;
        let [gaps, elements] =
            [State::Gap, State::Element].map(|state| self.labels(state).collect::<Vec<_>>());
        Ok(cutter.assign(&Cube { gaps: Vec::new(), part, budget }, &gaps, &elements))
    }
}
