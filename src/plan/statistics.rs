//! What the count can do for the columns of a tally, and for the tests of a problem.

use super::effort;
use crate::algebra::invariant::Invariant::EmbeddingDimension;
use crate::problem::Problem;
use crate::runtime::watch::Watch;
use crate::statement::member::Member;
use crate::statement::{Column, Conjunct, Readout};

pub const TESTED: &str = "a condition must be tested on each semigroup";

#[derive(Clone, PartialEq, Eq)]
pub enum Counting {
    /// For this reason.
    Impossible(String),
    /// It needs no second variable.
    Plain,
    /// With marks on which it grows as a plain count does.
    Light,
    /// With others, for a term that a visit must evaluate anew on each member.
    Heavy,
    /// With others, for invariants that a visit updates on its way.
    Outrun,
}

impl Counting {
    pub fn of(columns: &[Column], problem: &Problem) -> Counting {
        let Problem { cone, logic, .. } = problem;
        if problem.orbits.is_some() && !columns.iter().all(Column::is_intrinsic) {
            return Counting::Impossible(
                "the count does not know which member of an orbit is chosen".into(),
            );
        }
        let Some(readout) = Readout::new(columns, &logic.tests, cone) else {
            return Counting::Impossible(TESTED.into());
        };
        match readout.statistics(cone).as_deref() {
            Err(unknown) => Counting::Impossible(format!("the count does not know {unknown}")),
            Ok([]) => Counting::Plain,
            Ok([(_, only)]) if only.is_light() => Counting::Light,
            Ok(_) if readout.is_named() => Counting::Outrun,
            Ok(_) => Counting::Heavy,
        }
    }
}

pub fn statistics_in(columns: &[Column], problem: &Problem) -> usize {
    let readout = Readout::new(columns, &problem.logic.tests, &problem.cone);
    readout
        .and_then(|readout| readout.statistics(&problem.cone).ok())
        .map_or(0, |statistics| statistics.len())
}

/// The bound that the tests put on the embedding dimension, if a search through generators should use it.
pub fn few_generators(problem: &Problem) -> Option<usize> {
    let Problem { cone, numbering, logic, .. } = problem;
    let anyone = Member::among(cone, numbering);
    let bound = |test: &Conjunct| {
        let readout = Readout::new(&[], std::slice::from_ref(test), cone)?;
        let mut numbers = readout.numbers();
        let can_be = |&generators: &usize| {
            readout.fill(&mut numbers, &[generators as i64]);
            readout.passes(&mut numbers, &anyone, &Watch::none()).unwrap_or(true)
        };
        let is_apt = readout.is_named() && readout.invariants().eq([EmbeddingDimension]);
        is_apt.then(|| (1..=problem.most_genus + 1).rev().find(can_be).unwrap_or(0))
    };
    let tests = logic.tests.iter().filter(|_| cone.rank() == 1 && problem.orbits.is_none());
    tests.filter_map(bound).min().filter(|&most| effort::suits_generators(problem, most))
}
