//! What the count tells: tallies, means, and how often each point is a gap.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::{moments_of, Attempt, Moments, Tally};
use crate::algebra::cone::points::Point;
use crate::algebra::symmetry::Symmetries;
use crate::engine::count::counters::Counters;
use crate::engine::count::statistics::{SignedTally, Tallier};
use crate::engine::count::terms::{is_worth_symmetries, Sink, Terms};
use crate::engine::count::weighted::WeightedCube;
use crate::engine::count::Counter;
use crate::plan::effort;
use crate::problem::cells::Form;
use crate::problem::orbits::Action;
use crate::runtime::error::{within_limits, Result};
use crate::runtime::options::Route;
use crate::runtime::watch::Watch;
use crate::statement::{Column, Ends, Readout};

fn divided(sum: BigInt, divisor: &BigUint) -> BigInt {
    let (quotient, rest) = sum.div_rem(&divisor.clone().into());
    assert!(rest == BigInt::ZERO, "orbits are whole");
    quotient
}

impl Attempt<'_> {
    /// Symmetries of a problem with one large case, by which it can be counted sooner.
    pub fn action(&self) -> Result<Option<Action>> {
        let Attempt { problem, request, options, watch, .. } = *self;
        let is_plain = problem.orbits.is_none() && problem.has_one_case() && !problem.is_truncated;
        if !is_plain || !problem.cubes(options, watch)?.iter().any(is_worth_symmetries) {
            return Ok(None);
        }
        let mut scope = request.scope();
        scope.barred.clone_from(&problem.barred);
        let find = |watch: &Watch| within_limits(request.own_symmetries(&scope, watch));
        let symmetries = watch.within(effort::SYMMETRY_SEARCH, find)?.flatten().flatten();
        // So the second route shares no symmetry with the first, where it can afford that.
        let is_dear = |group: &Symmetries| {
            options.route != Route::Second || group.order() > effort::SMALL_GROUP.into()
        };
        let symmetries = symmetries.filter(is_dear);
        let action = |symmetries| within_limits(Action::new(symmetries, &problem.numbering, watch));
        Ok(symmetries.map(action).transpose()?.flatten())
    }

    /// The weighted sum of a table of each part of a problem with cells. No entry is 0.
    fn over_parts<K: Ord>(
        &self,
        mut table: impl FnMut(Attempt) -> Result<Vec<(K, BigUint)>>,
    ) -> Result<BTreeMap<K, BigUint>> {
        assert!(self.problem.logic.tests.is_empty(), "the count takes no test");
        let parts = self.problem.parts(Form::Signed, self.options, self.watch)?;
        let mut total: BTreeMap<K, BigInt> = BTreeMap::new();
        for (stage, (weight, problem)) in parts.iter().enumerate() {
            let own = |watch: &Watch| table(Attempt { problem, watch, ..*self });
            for (key, count) in self.watch.in_stage((stage, parts.len()), own)? {
                *total.entry(key).or_default() += BigInt::from(count) * weight;
            }
        }
        let rows = total.into_iter().filter(|row| row.1 != BigInt::ZERO);
        Ok(rows.map(|(key, count)| (key, count.try_into().expect("a count"))).collect())
    }

    /// With the counters that were handed in, or else with new ones.
    pub fn with_counters<T>(&self, work: impl FnOnce(&Counters) -> T) -> T {
        work(self.counters.unwrap_or(&Counters::default()))
    }

    /// For the solutions of the cases, or their orbits. One cube may stand for its images only if
    /// the question `is_intrinsic`.
    fn each_batch(&self, is_intrinsic: bool, sink: Sink) -> Result<()> {
        let Attempt { problem, options, watch, .. } = *self;
        if let Some(orbits) = problem.orbits.as_ref().filter(|_| !problem.is_truncated) {
            assert!(is_intrinsic, "Burnside's lemma chooses no member");
            let nodes = problem.own_nodes(orbits, options, watch)?;
            return problem.in_batches((nodes, &orbits.action), options, watch, sink);
        }
        sink(match is_intrinsic.then(|| self.action()).transpose()?.flatten() {
            Some(action) => problem.terms_by_images(&action, options, watch)?,
            None => Terms::plain(problem.cubes(options, watch)?),
        })
    }

    /// Gives the weighted pieces of the solutions to `take`, and returns what their sum must be divided by.
    fn in_pieces(
        &self,
        columns: &[Column],
        mut take: impl FnMut(Vec<WeightedCube>, &Watch) -> Result<()>,
    ) -> Result<BigUint> {
        let mut of_part = |part: Attempt, sign: i64| {
            let (genera, mut divisor) = (part.problem.genera(), BigUint::ZERO);
            let piece = |(cube, weight)| WeightedCube {
                cube,
                weight: BigInt::from(weight) * sign,
                genera,
                ends: Ends::default(),
            };
            part.each_batch(columns.iter().all(Column::is_intrinsic), &mut |terms| {
                divisor = terms.divisor;
                take(terms.cubes.into_iter().zip(terms.weights).map(piece).collect(), part.watch)
            })?;
            Ok(divisor)
        };
        if !self.problem.logic.has_cells() {
            return of_part(*self, 1);
        }
        let (parts, mut divisor) =
            (self.problem.parts(Form::Signed, self.options, self.watch)?, 1u8.into());
        for (stage, (sign, problem)) in parts.iter().enumerate() {
            divisor = self.watch.in_stage((stage, parts.len()), |watch| {
                of_part(Attempt { problem, watch, ..*self }, *sign)
            })?;
        }
        Ok(divisor)
    }

    pub(super) fn counted_readout(&self, columns: &[Column]) -> Readout {
        Readout::new(columns, &self.problem.logic.tests, &self.problem.cone)
            .expect("the planner has looked")
    }

    pub(super) fn counted_tally(&self, columns: &[Column]) -> Result<Tally> {
        let Attempt { problem, options, watch, .. } = *self;
        let (readout, mut rows) = (self.counted_readout(columns), SignedTally::new());
        let divisor = self.with_counters(|counters| {
            let tallier = Tallier::new(problem, &readout, (counters, options), watch)?;
            self.in_pieces(columns, |pieces, watch| tallier.add_rows(pieces, &mut rows, watch))
        })?;
        let rows = rows.into_iter().filter(|row| row.1 != BigInt::ZERO);
        Ok(rows
            .map(|(row, sum)| (row, divided(sum, &divisor).try_into().expect("a count")))
            .collect())
    }

    pub(super) fn counted_moments(&self, column: &[Column]) -> Result<Moments> {
        let (readout, mut moments) = (self.counted_readout(column), Moments::default());
        let counters = Counters::default();
        let tallier = Tallier::new(self.problem, &readout, (&counters, self.options), self.watch)?;
        if !tallier.suits_moments() {
            return self.counted_tally(column).map(moments_of);
        }
        let divisor = self
            .in_pieces(column, |pieces, watch| tallier.add_moments(pieces, &mut moments, watch))?;
        Ok(moments.map(|sum| divided(sum, &divisor)))
    }

    /// By label.
    pub(super) fn counted_frequencies(&self) -> Result<Vec<BigUint>> {
        let Attempt { problem, options, watch, .. } = *self;
        if problem.logic.has_cells() {
            let mut sums = self.over_parts(|part| {
                Ok(part.counted_frequencies()?.into_iter().enumerate().collect())
            })?;
            return Ok((0..problem.numbering.len())
                .map(|x| sums.remove(&x).unwrap_or_default())
                .collect());
        }
        assert!(problem.is_clauses() && problem.orbits.is_none(), "the pass takes plain cubes");
        let counter = Counter::new(!problem.is_genus_free, options)?;
        let count =
            |terms| counter.frequencies(terms, problem.least_genus, problem.numbering.len(), watch);
        let Some(action) = self.action()? else {
            return count(Terms::plain(problem.cubes(options, watch)?));
        };
        // A cube stands for its images, so only the sums over whole orbits of points are right.
        let sums = count(problem.terms_by_images(&action, options, watch)?)?;
        let mut orbits: BTreeMap<Vec<Point>, Vec<usize>> = BTreeMap::new();
        for x in 0..sums.len() {
            let least = action.symmetries.least_image(action.heights(&[x as u16]), watch)?;
            orbits.entry(least).or_default().push(x);
        }
        let mut frequencies = sums.clone();
        for orbit in orbits.values() {
            let mean = orbit.iter().map(|&x| &sums[x]).sum::<BigUint>() / orbit.len();
            orbit.iter().for_each(|&x| frequencies[x].clone_from(&mean));
        }
        Ok(frequencies)
    }
}
