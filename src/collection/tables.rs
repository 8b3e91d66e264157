//! Questions about all the members: how many they are, by their invariants, and their gaps.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};

use super::Collection;
use crate::attempt::Tally;
use crate::cone::points::Points;
use crate::error::Result;
use crate::invariant::Invariant;
use crate::limits;
use crate::plan::{Plan, Question};
use crate::request::Request;
use crate::watch::Watch;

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
        let rows = total.into_iter().filter(|row| row.1 != BigInt::ZERO);
        Ok(rows.map(|(row, count)| (row, count.try_into().expect("a count"))).collect())
    }

    pub fn tally(&self, wanted: &[Invariant]) -> Result<Tally> {
        wanted.iter().try_for_each(|invariant| invariant.require_defined_in(&self.request.cone))?;
        match self.planner().plan(Question::Tally(wanted))? {
            Plan::Sum(faces) => self.sum(&faces, |face| face.tally(wanted)),
            Plan::Solve(solution) => {
                self.follow_and_check(&solution, |attempt| attempt.tally(wanted))
            }
        }
    }

    pub fn size(&self) -> Result<BigUint> {
        Ok(self.tally(&[])?.into_values().sum())
    }

    /// Fails if the bound on the genus is too high for a list of counts.
    pub(super) fn check_stated_genus(&self) -> Result<()> {
        limits::COUNTED_GENERA.check(self.request.stated_genus().unwrap_or(0))
    }

    /// From genus 0 up to the bound that was given, if that is within the limit, or else up to the
    /// largest genus of a member.
    pub(super) fn up_to_stated_genus(&self, mut counts: Vec<BigUint>) -> Vec<BigUint> {
        let stated = self.request.stated_genus().filter(|_| self.check_stated_genus().is_ok());
        let last = stated.or(counts.iter().rposition(|count| *count != BigUint::ZERO));
        counts.resize(last.map_or(0, |last| last + 1), BigUint::ZERO);
        counts
    }

    pub fn sizes_by_genus(&self) -> Result<Vec<BigUint>> {
        self.check_stated_genus()?;
        Ok(self.up_to_stated_genus(by_genus(self.tally(&[Invariant::Genus])?)))
    }

    /// The points that are a gap of some member, in lexicographic order, and of how many.
    pub fn gap_frequencies(&self) -> Result<(Points, Vec<BigUint>)> {
        let solution = self.solution(Question::Frequencies)?;
        let frequencies = self.follow_and_check(&solution, |attempt| attempt.frequencies())?;
        let points = &solution.problem.numbering.points;
        let rows: BTreeMap<&[i64], BigUint> =
            points.iter().zip(frequencies).filter(|row| row.1 != BigUint::ZERO).collect();
        Ok((Points::collect(points.dimension(), rows.keys())?, rows.into_values().collect()))
    }
}
