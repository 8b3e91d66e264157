//! Questions about the invariants of all the members.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use num_bigint::BigUint;

use super::listing::{stopped, Lexicon, Sets};
use super::Collection;
use crate::error::{Error, Result};
use crate::isa::Isa;
use crate::limits;
use crate::options::Method;
use crate::problem::Problem;
use crate::request::bounds::Number;
use crate::request::invariant::Invariant;
use crate::walk::evaluator::{evaluator, Evaluator};
use crate::walk::invariants::Tables;
use crate::walk::{tally, visitor::Visitor, Walker};

/// For each list of values that occurs, with points written out, how many members have it.
pub type Tally = BTreeMap<Vec<i64>, BigUint>;
/// Is given the gaps of a member, as ascending labels.
pub type Visit<'a> = &'a mut dyn FnMut(&[u16]) -> Result<()>;

pub(super) struct Sorter<'a> {
    gaps: Vec<u16>,
    sorted: Vec<u16>,
    visit: Visit<'a>,
}

impl Sorter<'_> {
    pub(super) fn new(visit: Visit) -> Sorter {
        Sorter { gaps: Vec::new(), sorted: Vec::new(), visit }
    }
}

impl Visitor for Sorter<'_> {
    fn add_gap(&mut self, depth: usize, label: u16) {
        self.gaps.truncate(depth);
        self.gaps.push(label);
    }

    fn member<I: Isa>(&mut self, _: I, genus: usize) -> Result<()> {
        self.sorted.clear();
        self.sorted.extend(&self.gaps[..genus]);
        self.sorted.sort_unstable();
        (self.visit)(&self.sorted)
    }
}

/// The invariant as a number that the search can bound. The Wilf number is none where infinitely
/// many points precede a possible gap: that is an error only once a member has such a gap.
fn searchable(invariant: Invariant, problem: &Problem) -> Option<Number> {
    let last = problem.numbering.points.iter().next_back();
    let is_near = last.is_none_or(|x| problem.cone.require_finitely_many_before(x).is_ok());
    match invariant {
        Invariant::Wilf if is_near => Some(Number::Wilf),
        Invariant::GeneralizedWilf => Some(Number::GeneralizedWilf),
        Invariant::Eliahou => Some(Number::Eliahou),
        _ => None,
    }
}

impl Collection<'_> {
    /// Visits the members in order, on this thread.
    pub(super) fn visit_gaps(&self, problem: &Problem, visit: Visit) -> Result<()> {
        if let Some(bounded) = self.bounded(problem)? {
            return bounded.stream(None, visit);
        }
        Walker::new(problem, self.options, self.watch).visit_all(None, &mut Sorter::new(visit))
    }

    /// For members that the walk's own tally cannot reach, one gap set at a time.
    pub(super) fn tally_each(
        &self,
        problem: &Problem,
        wanted: &[Invariant],
    ) -> Result<BTreeMap<Vec<i64>, u64>> {
        let tables = &Tables::new(problem, wanted, self.watch)?;
        let instructions = self.options.instructions;
        let start = || (evaluator(tables, wanted, instructions), HashMap::new());
        let count = |(values, rows): &mut (Evaluator, HashMap<Vec<i64>, u64>), gaps: &[u16]| {
            *rows.entry(values(gaps)?).or_default() += 1;
            limits::TALLY_ROWS.check(rows.len())
        };
        let shares = match self.bounded(problem)? {
            Some(bounded) => bounded.search.gather(self.watch, start, count)?.0,
            None => {
                let mut share = start();
                self.visit_gaps(problem, &mut |gaps| count(&mut share, gaps))?;
                vec![share]
            }
        };
        let mut total = BTreeMap::new();
        for (values, count) in shares.into_iter().flat_map(|share| share.1) {
            self.watch.tick(64)?;
            let row =
                wanted.iter().zip(values).flat_map(|(&name, value)| tables.spell(name, value));
            *total.entry(row.collect()).or_default() += count;
        }
        Ok(total)
    }

    pub fn tally(&self, wanted: &[Invariant]) -> Result<Tally> {
        wanted.iter().try_for_each(|invariant| invariant.require_defined_in(&self.request.cone))?;
        if let Some(tally) = self.counted_tally(wanted)? {
            return Ok(tally);
        }
        let problem = &self.problem()?;
        let rows = match problem.bounds.are_none() && problem.orbits.is_none() {
            true => tally::tally(problem, wanted, self.options, self.watch)?,
            false => self.tally_each(problem, wanted)?,
        };
        Ok(rows.into_iter().map(|(values, count)| (values, count.into())).collect())
    }

    /// As the walk's own `first_below`, one gap set at a time.
    fn first_below_of_each(
        &self,
        problem: &Problem,
        invariant: Invariant,
        bound: i64,
    ) -> Result<Option<Vec<u16>>> {
        let (wanted, mut found) = ([invariant], None);
        let tables = Tables::new(problem, &wanted, self.watch)?;
        let mut values = evaluator(&tables, &wanted, self.options.instructions);
        stopped(self.visit_gaps(problem, &mut |gaps| {
            found = (values(gaps)?[0] < bound).then(|| gaps.to_vec());
            found.is_none().then_some(()).ok_or(Error::Enough)
        }))?;
        Ok(found)
    }

    /// The first member whose invariant is less than `bound`, or no set.
    pub fn first_below(&self, invariant: Invariant, bound: i64) -> Result<Sets> {
        let mut problem = self.problem()?;
        invariant.require_defined_in(&problem.cone)?;
        let number =
            searchable(invariant, &problem).filter(|_| self.options.method != Method::Walk);
        number.inspect(|&number| problem.bounds.lower(number, bound.saturating_sub(1)));
        let found = match self.bounded(&problem)? {
            Some(bounded) if number.is_some() => bounded.first(),
            None if problem.orbits.is_none() => {
                tally::first_below(&problem, invariant, bound, self.options, self.watch)
            }
            _ => self.first_below_of_each(&problem, invariant, bound),
        };
        Lexicon::new(&problem.numbering.points)?.sets(found?, self.watch)
    }
}
