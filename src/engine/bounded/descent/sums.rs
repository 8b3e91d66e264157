//! The addition table of the search in a cone of rank 2 or more.
//!
//! A minimal generator can lie beyond the points that can be gaps. So the table has more points
//! than there are labels: those with a label keep it as their number, and the others follow.

use crate::algebra::invariant::Invariant;
use crate::engine::bounded::goal::Goal;
use crate::engine::bounded::labels::LabelSet;
use crate::problem::Problem;
use crate::runtime::error::{Error, Result};
use crate::runtime::ledger;
use crate::runtime::watch::Watch;

/// A summary of a set of splittings of one point, from which single ones can be taken out.
#[derive(Clone, Copy, Default)]
pub struct Splittings {
    /// How many splittings are in the set.
    pub count: u16,
    /// The exclusive or of the greater number in each splitting. Once one splitting is left, this
    /// is a summand in it.
    pub summand: u16,
}

/// The sums among the points that can be gaps or minimal generators.
pub struct Sums {
    /// For each label x, the pairs (y, x + y) whose sum has a label, ascending.
    pub labelled: Vec<Vec<(u16, u16)>>,
    /// For each label x, the pairs (y, x + y) whose sum is in the table but has no label.
    pub unlabelled: Vec<Vec<(u16, u16)>>,
    /// For each label, its proper non-zero summands.
    pub summands: Vec<LabelSet>,
    /// For each point, all its splittings.
    pub splittings: Vec<Splittings>,
    /// For each label, how many points of the cone come before it, 0 included. The list is empty
    /// unless the Wilf number by the order is bounded.
    pub predecessors: Vec<usize>,
}

impl Sums {
    /// Makes the table. The call fails if the Wilf number by the order is bounded, but is undefined
    /// for a possible gap because infinitely many points come before that.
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
