//! The addition table of the search in any cone.
//!
//! Minimal generators can lie beyond the possible gaps. So this has more points than there are
//! labels: first the labels, then the others.

use crate::algebra::invariant::Invariant;
use crate::engine::bounded::goal::Goal;
use crate::engine::bounded::labels::LabelSet;
use crate::problem::Problem;
use crate::runtime::error::{Error, Result};
use crate::runtime::ledger;
use crate::runtime::watch::Watch;

/// Some splittings of a point.
#[derive(Clone, Copy, Default)]
pub struct Splittings {
    pub count: u16,
    /// The exclusive or of their greater numbers: once one splitting is left, a summand in it.
    pub summand: u16,
}

pub struct Sums {
    /// For each label x, the pairs (y, x + y) whose sum has a label, ascending.
    pub labelled: Vec<Vec<(u16, u16)>>,
    /// The other pairs.
    pub unlabelled: Vec<Vec<(u16, u16)>>,
    /// For each label, its proper non-zero summands.
    pub summands: Vec<LabelSet>,
    /// For each point, all its splittings.
    pub splittings: Vec<Splittings>,
    /// For each label, how many points come before it, 0 included; empty where it is not needed.
    pub predecessors: Vec<usize>,
}

impl Sums {
    pub fn new(goal: &Goal, watch: &Watch) -> Result<Sums> {
        let Problem { cone, numbering: gaps, most_genus, .. } = goal.problem;
        let labels = gaps.len();
        let all = gaps.with_generators(cone, *most_genus, watch)?;
        let mut others = labels as u16..;
        let numbers: Vec<u16> =
            all.points.iter().filter_map(|x| gaps.number(x).or_else(|| others.next())).collect();
        ledger::require_room(labels * labels / 8)?;
        let mut sums = Sums {
            labelled: vec![Vec::new(); labels],
            unlabelled: vec![Vec::new(); labels],
            summands: vec![LabelSet::new(labels); labels],
            splittings: vec![Splittings::default(); all.len()],
            predecessors: Vec::new(),
        };
        for (index, &sum) in numbers.iter().enumerate() {
            let summands = all.summands(index);
            watch.tick(4 * summands.len())?;
            let splittings = &mut sums.splittings[usize::from(sum)];
            let summands = summands.iter().map(|&y| numbers[usize::from(y)]);
            for (x, y) in summands.clone().map(usize::from).zip(summands.rev()) {
                if x >= y.into() {
                    splittings.count += 1;
                    splittings.summand ^= x as u16;
                }
                if usize::from(sum) < labels {
                    sums.labelled[x].push((y, sum));
                    sums.summands[usize::from(sum)].insert(x);
                } else if x < labels {
                    sums.unlabelled[x].push((y, sum));
                }
            }
        }
        if goal.bounds.on(Invariant::Wilf).is_some() {
            sums.predecessors = gaps.predecessors(cone, watch)?;
            if let Some(x) = gaps.points.iter().nth(sums.predecessors.len()) {
                let undefined = |cause| Error::Infinite(format!("<r>.maxWilf: {cause}"));
                cone.require_finitely_many_before(x).map_err(undefined)?;
            }
        }
        Ok(sums)
    }
}
