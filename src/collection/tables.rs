//! Questions about all the members: how many they are, by their invariants, and their gaps.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};

use super::Collection;
use crate::algebra::cone::points::Points;
use crate::algebra::invariant::Invariant;
use crate::engine::question::{without_signs, Moments, Question, Tally};
use crate::family::request::Request;
use crate::plan::{agreed, answers, effort, Plan};
use crate::runtime::error::{require, Error, Result};
use crate::runtime::ledger;
use crate::runtime::limits;
use crate::runtime::watch::Watch;
use crate::statement::Column;

/// A tally of the genus as a list, up to the largest genus of a member.
pub(super) fn by_genus(tally: Tally) -> Vec<BigUint> {
    let mut counts = Vec::new();
    for (row, count) in tally {
        counts.resize(row[0] as usize, BigUint::ZERO);
        counts.push(count);
    }
    counts
}

impl Collection<'_> {
    /// The weighted sum of a tally of each face.
    pub(super) fn sum(
        &self,
        faces: &[(BigInt, Request)],
        tally: impl Fn(Collection) -> Result<Tally>,
    ) -> Result<Tally> {
        let mut total: BTreeMap<Vec<i64>, BigInt> = BTreeMap::new();
        for (stage, (weight, request)) in faces.iter().enumerate() {
            let own = |watch: &Watch| tally(Collection { request, watch, options: self.options });
            for (row, count) in self.watch.in_stage((stage, faces.len()), own)? {
                *total.entry(row).or_default() += weight * BigInt::from(count);
            }
        }
        Ok(without_signs(total))
    }

    /// Fails if a column names an invariant that this cone does not have.
    pub(super) fn require_defined(&self, columns: &[Column]) -> Result<()> {
        columns
            .iter()
            .filter_map(Column::named)
            .try_for_each(|x| x.require_defined_in(&self.request.cone))
    }

    /// With `verify`, a sum over faces is compared with this tally on the whole cone, if that is quick.
    fn without_faces(&self, columns: &[Column]) -> Result<Option<Tally>> {
        let Some(options) = &self.planner().routes().get(1).copied() else { return Ok(None) };
        let whole = |watch: &Watch| {
            let own = Collection { options, watch, ..*self };
            answers::tally(own.planner().attempt(&own.subject_in_any_order()?), columns)
        };
        match self.watch.within(effort::TRIAL / 2, whole) {
            Err(Error::Limit(_) | Error::TooMany(_) | Error::Memory(_)) => Ok(None),
            tally => tally,
        }
    }

    /// How many members have each list of values of the columns.
    pub fn table(&self, columns: &[Column]) -> Result<Tally> {
        self.confirmed_table(columns, self.planned_table(columns)?)
    }

    fn planned_table(&self, columns: &[Column]) -> Result<Tally> {
        self.require_defined(columns)?;
        match self.planner().plan(Question::Tally(columns))? {
            Plan::Sum(faces) => {
                let sum = self.sum(&faces, |face| face.table(columns))?;
                self.without_faces(columns)?.into_iter().try_fold(sum, agreed)
            }
            Plan::Whole(subject) => answers::tally(self.planner().attempt(&subject), columns),
        }
    }

    pub fn tally(&self, wanted: &[Invariant]) -> Result<Tally> {
        self.table(&Column::of(wanted))
    }

    /// The size, and the sum over the members of a column of integers.
    pub fn moments(&self, column: &Column) -> Result<Moments> {
        self.confirmed_moments(column, self.planned_moments(column)?)
    }

    fn planned_moments(&self, column: &Column) -> Result<Moments> {
        let column = std::slice::from_ref(column);
        self.require_defined(column)?;
        require!(
            column[0].width(&self.request.cone) == 1,
            "<name>: the {} is a point, which has no mean; {0}[1] is its first coordinate",
            column[0].text()
        );
        let faces = match self.planner().plan(Question::Mean(column))? {
            Plan::Whole(subject) => {
                return answers::moments(self.planner().attempt(&subject), column)
            }
            Plan::Sum(faces) => faces,
        };
        let mut total = Moments::default();
        for (stage, (weight, request)) in faces.iter().enumerate() {
            let own = |watch: &Watch| {
                Collection { request, watch, options: self.options }.moments(&column[0])
            };
            total
                .iter_mut()
                .zip(self.watch.in_stage((stage, faces.len()), own)?)
                .for_each(|(sum, own)| *sum += own * weight);
        }
        Ok(total)
    }

    pub fn size(&self) -> Result<BigUint> {
        Ok(self.tally(&[])?.into_values().sum())
    }

    /// Fails if the bound on the genus is too high for a list of counts.
    pub(super) fn check_stated_genus(&self) -> Result<()> {
        limits::COUNTED_GENERA.check(self.request.stated_genus().unwrap_or(0))
    }

    /// Makes a list of counts by genus end at the bound that was given, if that is within the limit,
    /// or else at the largest genus of a member.
    pub(super) fn up_to_stated_genus(&self, mut counts: Vec<BigUint>) -> Vec<BigUint> {
        let stated = self.request.stated_genus().filter(|_| self.check_stated_genus().is_ok());
        let last = stated.or(counts.iter().rposition(|count| *count != BigUint::ZERO));
        counts.resize(last.map_or(0, |last| last + 1), BigUint::ZERO);
        counts
    }

    pub fn sizes_by_genus(&self) -> Result<Vec<BigUint>> {
        self.check_stated_genus()?;
        let counts = by_genus(self.tally(&[Invariant::Genus])?);
        // The zeros up to a generous bound, and their decimals, are made in bulk.
        ledger::require_room(64 * self.request.stated_genus().unwrap_or(0))?;
        Ok(self.up_to_stated_genus(counts))
    }

    /// The points that are a gap of some member, in lexicographic order, and of how many.
    pub fn gap_frequencies(&self) -> Result<(Points, Vec<BigUint>)> {
        let subject = self.subject_in_any_order()?;
        let attempt = self.planner().attempt(&subject);
        let (frequencies, points) =
            (answers::frequencies(attempt)?, &attempt.problem()?.numbering.points);
        let rows: BTreeMap<&[i64], BigUint> =
            points.iter().zip(frequencies).filter(|row| row.1 != BigUint::ZERO).collect();
        let points = Points::collect(points.dimension(), rows.keys())?;
        self.confirmed_frequencies((points, rows.into_values().collect()))
    }
}
