//! Cases, which are the form in which conditions state what they ask of a member.
//!
//! A [`Numbering`] gives a label to each point that can be a gap, and knows the splittings of each.
//! A [`Case`] decides some of those points and has clauses on the others. It leaves closure under
//! addition unsaid, since that follows from the numbering.
//!
//! Each condition adds its demands to a case through a [`writer::Writer`]. The finished case then
//! goes one of two ways. [`Case::to_cube`] writes out the splittings and gives a cube, for the
//! engines that work on bit sets. A [`trail::Trail`] searches the case as it is, which suits cases
//! with many points and few members. [`marks::Marks`] adds a statistic by which the solutions of a
//! case can be counted.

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

/// What is known of a numbered point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    /// It is not yet decided whether the point is a gap.
    Open,
    Gap,
    Element,
}

/// A block of a problem's members: some decided points, and clauses on the others. Its solutions
/// are the gap sets of the semigroups that agree with both.
#[derive(Clone)]
pub struct Case {
    /// The state of each point, by its label.
    pub states: Vec<State>,
    /// The clauses that must hold beside closure under addition.
    pub clauses: Clauses,
}

impl Case {
    /// The labels of the points in this state, ascending.
    pub fn labels(&self, state: State) -> impl Iterator<Item = u16> + '_ {
        (0..).zip(&self.states).filter(move |x| *x.1 == state).map(|x| x.0)
    }

    /// The case that has the same solutions as `cube`, apart from the cube's budget, which a case
    /// cannot state. `points` is the number of labels.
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

    /// The cube of the solutions that have at most `budget` gaps, or `None` if it is found to be
    /// empty.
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
