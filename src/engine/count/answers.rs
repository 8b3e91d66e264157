//! Answers a question by the count. It turns the cells and the symmetries of a problem into
//! weighted cubes, has those counted, and adds the results up.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use crate::algebra::cone::points::Point;
use crate::algebra::symmetry::Symmetries;
use crate::engine::count::counters::Counters;
use crate::engine::count::statistics::{SignedTally, Tallier};
use crate::engine::count::terms::{is_worth_symmetries, Sink, Terms};
use crate::engine::count::weighted::WeightedCube;
use crate::engine::count::Counter;
use crate::engine::question::{moments_of, without_signs, Moments, Tally};
use crate::family::request::Request;
use crate::problem::cells::Form;
use crate::problem::orbits::Action;
use crate::problem::Problem;
use crate::runtime::error::{within_limits, Result};
use crate::runtime::options::{Options, Route};
use crate::runtime::watch::Watch;
use crate::statement::{Column, Ends, Readout};

/// Symmetries that only save time are not worth a longer search than this.
const SYMMETRY_SEARCH: u64 = 100_000_000;
/// The second route does without a group of at most this order.
const SMALL_GROUP: u32 = 8;

/// A count of one problem.
#[derive(Clone, Copy)]
pub struct Counting<'a> {
    /// The conditions, which tell what symmetries the problem has.
    pub request: &'a Request,
    pub problem: &'a Problem,
    pub counters: &'a Counters,
    pub options: &'a Options,
    pub watch: &'a Watch<'a>,
}

/// Ends Burnside's lemma, which gives each orbit the weight `divisor`.
fn divided(sum: BigInt, divisor: &BigUint) -> BigInt {
    let (quotient, rest) = sum.div_rem(&divisor.clone().into());
    assert!(rest == BigInt::ZERO, "orbits are whole");
    quotient
}

impl Counting<'_> {
    /// Symmetries of a problem with one large case, by which it can be counted sooner.
    pub fn action(&self) -> Result<Option<Action>> {
        let Counting { problem, request, options, watch, .. } = *self;
        let is_plain = problem.orbits.is_none() && problem.has_one_case() && !problem.is_truncated;
        if !is_plain || !problem.cubes(options, watch)?.iter().any(is_worth_symmetries) {
            return Ok(None);
        }
        let mut scope = request.scope();
        scope.barred.clone_from(&problem.barred);
        let find = |watch: &Watch| within_limits(request.own_symmetries(&scope, watch));
        let symmetries = watch.within(SYMMETRY_SEARCH, find)?.flatten().flatten();
        // So the second route shares no symmetry with the first, where it can afford that.
        let is_dear = |group: &Symmetries| {
            options.route != Route::Second || group.order() > SMALL_GROUP.into()
        };
        let symmetries = symmetries.filter(is_dear);
        let action = |symmetries| within_limits(Action::new(symmetries, &problem.numbering, watch));
        Ok(symmetries.map(action).transpose()?.flatten())
    }

    /// The weighted sum of a table of each group of cells. No entry is 0.
    fn over_cells<K: Ord>(
        &self,
        mut table: impl FnMut(Counting) -> Result<Vec<(K, BigUint)>>,
    ) -> Result<BTreeMap<K, BigUint>> {
        assert!(self.problem.logic.tests.is_empty(), "the count takes no test");
        let groups = self.problem.groups_of_cells(Form::Signed, self.options, self.watch)?;
        let mut total: BTreeMap<K, BigInt> = BTreeMap::new();
        for (stage, (weight, problem)) in groups.iter().enumerate() {
            let own = |watch: &Watch| table(Counting { problem, watch, ..*self });
            for (key, count) in self.watch.in_stage((stage, groups.len()), own)? {
                *total.entry(key).or_default() += BigInt::from(count) * weight;
            }
        }
        Ok(without_signs(total))
    }

    /// Gives `sink` weighted cubes for the solutions of the cases, or for their orbits. One cube may stand for its images only if
    /// the question `is_intrinsic`.
    fn each_batch(&self, is_intrinsic: bool, sink: Sink) -> Result<()> {
        let Counting { problem, options, watch, .. } = *self;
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

    /// Gives the weighted cubes of the solutions to `take`, and returns what their sum must be divided by.
    fn in_weighted_cubes(
        &self,
        columns: &[Column],
        mut take: impl FnMut(Vec<WeightedCube>, &Watch) -> Result<()>,
    ) -> Result<BigUint> {
        let mut of_group = |group: Counting, sign: i64| {
            let (genera, mut divisor) = (group.problem.genera(), BigUint::ZERO);
            let weighted = |(cube, weight)| WeightedCube {
                cube,
                weight: BigInt::from(weight) * sign,
                genera,
                ends: Ends::default(),
            };
            group.each_batch(columns.iter().all(Column::is_intrinsic), &mut |terms| {
                divisor = terms.divisor;
                take(
                    terms.cubes.into_iter().zip(terms.weights).map(weighted).collect(),
                    group.watch,
                )
            })?;
            Ok(divisor)
        };
        if !self.problem.logic.has_cells() {
            return of_group(*self, 1);
        }
        let (groups, mut divisor) =
            (self.problem.groups_of_cells(Form::Signed, self.options, self.watch)?, 1u8.into());
        for (stage, (sign, problem)) in groups.iter().enumerate() {
            divisor = self.watch.in_stage((stage, groups.len()), |watch| {
                of_group(Counting { problem, watch, ..*self }, *sign)
            })?;
        }
        Ok(divisor)
    }

    fn readout(&self, columns: &[Column]) -> Readout {
        Readout::new(columns, &self.problem.logic.tests, &self.problem.cone)
            .expect("the offer has checked it")
    }

    pub fn size(&self) -> Result<BigUint> {
        Ok(self.tally(&[])?.into_values().sum())
    }

    pub fn tally(&self, columns: &[Column]) -> Result<Tally> {
        let Counting { problem, options, watch, .. } = *self;
        let (readout, mut rows) = (self.readout(columns), SignedTally::new());
        let tallier = Tallier::new(problem, &readout, (self.counters, options), watch)?;
        let divisor = self
            .in_weighted_cubes(columns, |cubes, watch| tallier.add_rows(cubes, &mut rows, watch))?;
        Ok(without_signs(
            rows.into_iter().map(|(row, sum)| (row, divided(sum, &divisor))).collect(),
        ))
    }

    pub fn moments(&self, column: &[Column]) -> Result<Moments> {
        let (readout, mut moments) = (self.readout(column), Moments::default());
        let tallier =
            Tallier::new(self.problem, &readout, (self.counters, self.options), self.watch)?;
        if !tallier.suits_moments() {
            return self.tally(column).map(moments_of);
        }
        let divisor = self.in_weighted_cubes(column, |cubes, watch| {
            tallier.add_moments(cubes, &mut moments, watch)
        })?;
        Ok(moments.map(|sum| divided(sum, &divisor)))
    }

    /// For each label, how many members have it as a gap.
    pub fn frequencies(&self) -> Result<Vec<BigUint>> {
        let Counting { problem, options, watch, .. } = *self;
        if problem.logic.has_cells() {
            let mut sums = self
                .over_cells(|group| Ok(group.frequencies()?.into_iter().enumerate().collect()))?;
            return Ok((0..problem.numbering.len())
                .map(|x| sums.remove(&x).unwrap_or_default())
                .collect());
        }
        assert!(problem.is_clauses() && problem.orbits.is_none(), "the pass takes plain cubes");
        let counter = Counter::new(!problem.is_genus_free(), options)?;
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
