//! The cases of a problem: disjoint blocks of its solutions, each with clauses of its own.
//!
//! Frozen: the order of the cases is the order of the members, and shards and draws rest on it.

use super::case_list::CaseList;
use super::logic::post;
use super::{Problem, Promise};
use crate::algebra::cone::points::Point;
use crate::clauses::case::trail::Trail;
use crate::clauses::case::writer::Writer;
use crate::clauses::case::{Case, State};
use crate::clauses::cube::Cube;
use crate::family::request::condition::Cases;
use crate::family::request::scope::Scope;
use crate::family::request::{Entry, Request};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;
use crate::statement::{Conjunct, Ends};

impl Problem {
    /// Writes what all the cases share, and lists the values that tell them apart.
    pub(super) fn list_cases(
        &self,
        request: &Request,
        scope: &Scope,
        watch: &Watch,
    ) -> Result<CaseList> {
        let (numbering, points) = (&self.numbering, self.numbering.len());
        let entries = request.entries.iter().cloned();
        let (plain, split_entries): (Vec<_>, Vec<_>) =
            entries.partition(|entry| entry.condition.cases() == Cases::None);
        let mut writer = Writer::new(&self.cone, numbering, watch);
        scope.enforce(&mut writer)?;
        let stated = (&self.logic.common[..], &self.logic.ends);
        let common = self.write(&plain, stated, writer, self.promise == Promise::Nothing)?;
        let mut list = CaseList { common, split_entries, ..CaseList::default() };
        if self.logic.needs_multiplicity() {
            list.unlabelled = numbering.least_without_label(&self.cone, 1, watch)?.pop();
        }
        let Some(common) = &list.common else { return Ok(list) };
        let needs = |cases| list.split_entries.iter().any(|entry| entry.condition.cases() == cases);
        if needs(Cases::ByFrobenius) {
            let can_reach = |&f: &u16| match scope.is_irreducible {
                // Its gaps are f and one point of each splitting of f.
                true => numbering.splittings(f.into()).len() + 1 >= self.least_genus,
                false => usize::from(f) + 1 >= self.least_genus,
            };
            let last_gap = common.labels(State::Gap).last();
            let candidates = (last_gap.unwrap_or(0)..points as u16)
                .filter(|&f| common.states[usize::from(f)] != State::Element);
            let no_gap = last_gap.is_none().then_some(None);
            list.frobenii =
                Some(no_gap.into_iter().chain(candidates.filter(can_reach).map(Some)).collect());
        }
        if needs(Cases::ByMultiplicity) || list.unlabelled.is_some() {
            let early = list.early_labels(points);
            let first_element = common.labels(State::Element).next().map_or(points, usize::from);
            let is_no_gap = |&x: &usize| x == early || common.states.get(x) != Some(&State::Gap);
            let labels =
                (0..=first_element.min(self.most_genus).min(early)).rev().filter(is_no_gap);
            list.multiplicities = Some(labels.map(|label| label + 1).collect());
        }
        Ok(list)
    }

    /// Adds some conditions and conjuncts to a case, and returns `None` if they refute it. With
    /// `probes`, more points are decided beforehand, which is allowed only where nothing is promised.
    fn write(
        &self,
        entries: &[Entry],
        (conjuncts, ends): (&[Conjunct], &Ends),
        mut writer: Writer,
        probes: bool,
    ) -> Result<Option<Case>> {
        entries.iter().try_for_each(|entry| entry.condition.decide(&mut writer))?;
        if self.promise != Promise::FirstRelease {
            writer.draw_consequences(self.genera(), probes)?;
        }
        for entry in entries {
            if !writer.is_refuted() {
                entry.condition.post(&mut writer)?;
            }
        }
        post(conjuncts, ends, &self.cone, &mut writer)?;
        Ok(writer.finish())
    }

    /// The ends that are known of the members whose first labels, this many, are gaps.
    pub(super) fn ends_after(&self, gaps: usize) -> Ends {
        let multiplicity = match &self.cases.unlabelled {
            None => self.logic.ends.multiplicity.clone(),
            Some((early, _)) if gaps < *early => Point::from_slice(&self.numbering.points[gaps]),
            Some((_, x)) => x.clone(),
        };
        Ends { multiplicity, ..self.logic.ends.clone() }
    }

    /// What a request says of each point. It must need no cases, and all the members must meet it.
    pub fn forced_by(&self, request: &Request, watch: &Watch) -> Result<Vec<State>> {
        let mut writer = Writer::new(&self.cone, &self.numbering, watch);
        request.scope().enforce(&mut writer)?;
        let case = self.write(&request.entries, (&[], &Ends::default()), writer, false)?;
        let trail = case.map(|case| Trail::new(&self.numbering, case, watch)).transpose()?;
        Ok(trail.flatten().map_or(vec![State::Open; self.numbering.len()], |trail| trail.states()))
    }

    /// The cubes that the problem was narrowed to, if it was.
    pub fn own_cubes(&self) -> Option<&[Cube]> {
        self.cases.cubes.as_deref().map(Vec::as_slice)
    }

    /// The lengths of the lists that the cases are combined from, the slowest first.
    fn radices(&self) -> impl DoubleEndedIterator<Item = usize> + '_ {
        let frobenii = self.cases.frobenii.as_ref().map_or(1, Vec::len);
        let multiplicities = self.cases.multiplicities.as_ref().map_or(1, Vec::len);
        self.cases.blocks.iter().map(Vec::len).chain([frobenii, multiplicities])
    }

    /// Whether the common case says all that the cases say.
    pub fn has_one_case(&self) -> bool {
        let CaseList { split_entries, blocks, multiplicities, cubes, .. } = &self.cases;
        cubes.is_none() && split_entries.is_empty() && blocks.is_empty() && multiplicities.is_none()
    }

    /// What all the cases share, or `None` if that is contradictory.
    pub fn common_case(&self) -> Option<&Case> {
        self.cases.common.as_ref()
    }

    pub fn only_case(&self) -> Option<&Case> {
        self.common_case().filter(|_| self.has_one_case())
    }

    pub fn case_count(&self) -> usize {
        match (self.own_cubes(), &self.cases.common) {
            (Some(cubes), _) => cubes.len(),
            (None, Some(_)) => self.radices().fold(1, usize::saturating_mul),
            (None, None) => 0,
        }
    }

    /// Writes the case at this position, or returns `None` if it plainly has no solution.
    pub fn case(&self, mut index: usize, watch: &Watch) -> Result<Option<Case>> {
        let points = self.numbering.len();
        if let Some(cubes) = self.own_cubes() {
            return Case::of_cube(&cubes[index], points).map(Some);
        }
        if self.has_one_case() {
            return Ok(self.cases.common.clone());
        }
        let mut digits = self.radices().rev().map(|radix| {
            let digit = index % radix;
            index /= radix;
            digit
        });
        let mut digit = || digits.next().expect("a digit for each list");
        let (m, f) = (digit(), digit());
        let m = self.cases.multiplicities.as_ref().map(|list| list[m]);
        let f = self.cases.frobenii.as_ref().map(|list| list[f]);
        watch.tick(1)?;
        if m.zip(f).is_some_and(|(m, f)| m - 1 > f.map_or(0, |f| usize::from(f) + 1)) {
            return Ok(None);
        }
        watch.tick(points)?;
        let Some(common) = &self.cases.common else { return Ok(None) };
        let mut writer = Writer::resume(&self.cone, &self.numbering, common.clone(), watch);
        if let Some(m) = m {
            writer.multiplicity = m;
            writer.set_range(0..m - 1, State::Gap);
            writer.set_range(
                m - 1..m.min(self.cases.early_labels(self.numbering.len())),
                State::Element,
            );
        }
        if let Some(f) = f {
            writer.frobenius = f;
            f.iter().for_each(|_| writer.set(f, State::Gap));
            writer.set_range(f.map_or(0, |f| usize::from(f) + 1)..points, State::Element);
        }
        for blocks in self.cases.blocks.iter().rev() {
            let decided = (0..).zip(&blocks[digit()]).filter(|x| *x.1 != State::Open);
            decided.for_each(|(x, &state)| writer.set(Some(x), state));
        }
        let ends = self.ends_after(m.map_or(0, |m| m - 1));
        self.write(
            &self.cases.split_entries,
            (&self.logic.by_multiplicity, &ends),
            writer,
            self.promise == Promise::Nothing,
        )
    }

    /// The position of the case that has the member with this sorted gap set.
    pub fn case_of(&self, gaps: &[u16]) -> Option<usize> {
        if let Some(cubes) = self.own_cubes() {
            return cubes.iter().position(|cube| cube.admits(gaps));
        }
        let admits = |states: &Vec<State>| {
            let is_gap = |x: usize| gaps.binary_search(&(x as u16)).is_ok();
            let fits = |(x, &state)| state == State::Open || (state == State::Gap) == is_gap(x);
            states.iter().enumerate().all(fits)
        };
        let m = (0..)
            .zip(gaps)
            .take_while(|(x, gap)| x == *gap)
            .count()
            .min(self.cases.early_labels(self.numbering.len()))
            + 1;
        let f = gaps.last().copied();
        let digits = self.cases.blocks.iter().map(|blocks| blocks.iter().position(admits)).chain([
            self.cases.frobenii.as_ref().map_or(Some(0), |list| list.iter().position(|&x| x == f)),
            self.cases
                .multiplicities
                .as_ref()
                .map_or(Some(0), |list| list.iter().position(|&x| x == m)),
        ]);
        digits.zip(self.radices()).try_fold(0, |index, (digit, radix)| Some(index * radix + digit?))
    }
}
