//! The members themselves: streamed, in batches, or as a list.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::sets::{Allowance, Lexicon, Sets};
use super::Collection;
use crate::algebra::cone::points::Points;
use crate::algebra::semigroup::Semigroup;
use crate::attempt::Attempt;
use crate::engine::walk::visitor::{Census, Visitor};
use crate::family::finite::Extent;
use crate::plan::{Engine, Question, Solution};
use crate::runtime::error::{go_on_if, require, stopped, Error, Result};
use crate::runtime::isa::Isa;

/// A list that costs more is measured before it is stored, so that a refusal takes no memory.
const UNCHECKED_BYTES: usize = 64 << 20;

/// Hands each member on as ascending positions in the lexicon, with the number of them that are
/// as in the member before.
struct Lister<'a, F> {
    lexicon: &'a Lexicon,
    sorted: Vec<u32>,
    /// For each depth, where its gap was put in `sorted`.
    slots: Vec<usize>,
    unchanged: usize,
    consumer: F,
}

impl<F> Lister<'_, F> {
    #[inline(always)]
    fn keep(&mut self, depth: usize) {
        while let Some(&slot) = self.slots[depth..].last() {
            self.slots.pop();
            // New gaps come near the end, where a loop beats a call to move them.
            (slot + 1..self.sorted.len()).for_each(|next| self.sorted.swap(next - 1, next));
            self.sorted.pop();
            self.unchanged = self.unchanged.min(slot);
        }
    }
}

impl<F: FnMut(&[u32], usize) -> Result<()>> Visitor for Lister<'_, F> {
    #[inline(always)]
    fn add_gap(&mut self, depth: usize, label: u16) {
        self.keep(depth);
        let (position, mut slot) = (self.lexicon.positions[usize::from(label)], depth);
        self.sorted.push(position);
        while slot > 0 && self.sorted[slot - 1] > position {
            self.sorted[slot] = self.sorted[slot - 1];
            slot -= 1;
        }
        self.sorted[slot] = position;
        self.slots.push(slot);
        self.unchanged = self.unchanged.min(slot);
    }

    #[inline(always)]
    fn member<I: Isa>(&mut self, _: I, genus: usize) -> Result<()> {
        self.keep(genus);
        (self.consumer)(&self.sorted, std::mem::replace(&mut self.unchanged, genus))
    }
}

impl Attempt<'_> {
    /// Fails, before anything is stored, if the members would not fit.
    pub(super) fn afford(&self, mut allowance: Allowance) -> Result<()> {
        self.visit(None, &mut Census(|genus| allowance.spend(1, genus)))
    }

    pub(super) fn stream(
        &self,
        lexicon: &Lexicon,
        after: Option<&[u16]>,
        consumer: impl FnMut(&[u32], usize) -> Result<()>,
    ) -> Result<()> {
        let (sorted, slots) = Default::default();
        self.visit(after, &mut Lister { lexicon, sorted, slots, unchanged: 0, consumer })
    }

    pub(super) fn list(&self, allowance: Allowance) -> Result<Option<Sets>> {
        let lexicon = Lexicon::new(&self.problem.numbering.points)?;
        let is_sifted = self.step.engine == Engine::Walk && !self.problem.logic.tests.is_empty();
        if matches!(self.step.engine, Engine::Search | Engine::Generators(_)) || is_sifted {
            let (members, gaps) = (AtomicUsize::new(0), AtomicUsize::new(0));
            let pay = |genus| {
                let (members, gaps) =
                    (members.fetch_add(1, Relaxed), gaps.fetch_add(genus, Relaxed));
                { allowance }.spend(members + 1, gaps + genus)
            };
            let members = match self.has_sieve() {
                true if is_sifted => {
                    self.require_visitable().and_then(|()| self.gather_in_order(&pay))?
                }
                true => self.gather_in_order(&pay)?,
                false => self.search()?.first(None, None, &pay, self.watch)?,
            };
            return lexicon.sets(members, self.watch).map(Some);
        }
        let store = |mut allowance: Allowance| {
            let mut sets = Sets::new(&lexicon.points)?;
            let is_cut_short = stopped(self.stream(&lexicon, None, |indices, _| {
                go_on_if(self.step.members.is_none_or(|most| (sets.ends.len() as u64) < most))?;
                allowance.spend(1, indices.len())?;
                sets.push_indices(indices)
            }))?;
            Ok((!is_cut_short).then_some(sets))
        };
        match store(Allowance(allowance.0.min(UNCHECKED_BYTES))) {
            Err(Error::TooLarge(_)) => self.afford(allowance)?,
            sets => return sets,
        }
        store(Allowance(usize::MAX))
    }
}

impl Collection<'_> {
    /// Whether the members come from one problem, and not genus by genus.
    pub(super) fn comes_whole(&self) -> Result<bool> {
        Ok(matches!(self.extent()?, Extent::Empty | Extent::Finite(_)))
    }

    /// Streams the members that follow `after`, until the consumer has had `Error::Enough`.
    /// An infinite collection is taken genus by genus, each with its own table of points.
    fn stream_after(
        &self,
        after: Option<&Semigroup>,
        mut consumer: impl FnMut(&Points, &[u32], usize) -> Result<()>,
    ) -> Result<()> {
        // Returns whether the consumer has had enough.
        let mut stream = |collection: Collection, after: Option<&Semigroup>| {
            let solution = collection.solution(Question::Stream)?;
            let lexicon = Lexicon::new(&solution.problem.numbering.points)?;
            let labels = after.and_then(|member| solution.problem.labels_of(member.gaps()));
            if labels.is_none() && collection.is_plainly_barren(&solution)? {
                return Ok(false);
            }
            stopped(collection.follow(&solution, |attempt| {
                let consumer = |indices: &[u32], kept| consumer(&lexicon.points, indices, kept);
                attempt.stream(&lexicon, labels.as_deref(), consumer).map(Some)
            }))
        };
        if self.comes_whole()? {
            return stream(*self, after).map(drop);
        }
        let first_genus = |least| Result::Ok(self.first_by_genus(least)?.map(|gaps| gaps.len()));
        let mut next = after.map_or_else(|| first_genus(0), |member| Ok(Some(member.genus())))?;
        while let Some(genus) = next {
            let level = Collection { request: &self.of_genus(genus)?, ..*self };
            let is_done = stream(level, after.filter(|member| member.genus() == genus))?;
            next = if is_done { None } else { first_genus(genus + 1)? };
        }
        Ok(())
    }

    /// The race for a first member sees dead ends that the walk alone would not.
    fn is_plainly_barren(&self, solution: &Solution) -> Result<bool> {
        let problem = &solution.problem;
        Ok(!problem.is_searched()
            && problem.logic.tests.is_empty()
            && self.first_of(solution)?.is_none())
    }

    /// Calls `visit` with the genus and the flat gaps of each member, until it returns true.
    pub fn for_each(&self, mut visit: impl FnMut(usize, &[i64]) -> bool) -> Result<()> {
        let mut flat = Vec::new();
        self.stream_after(None, |points, indices, unchanged| {
            flat.truncate(unchanged * points.dimension());
            for &index in &indices[unchanged..] {
                points[index as usize].iter().for_each(|&coordinate| flat.push(coordinate));
            }
            go_on_if(!visit(indices.len(), &flat))
        })
    }

    /// Up to `most` members that follow `after`. It is empty only at the end of the collection.
    pub fn batch(&self, after: Option<&Semigroup>, most: usize) -> Result<Sets> {
        require!(most > 0, "<most> must be positive");
        // `most` is what bounds this result.
        crate::runtime::ledger::allow_for_result(usize::MAX);
        if let Some(member) = after {
            require!(self.contains(member)?, "<after> must be a member of the collection");
        }
        let is_finite = self.comes_whole()?;
        let mut sets = Sets::new(&Points::new(self.request.cone.dimension()))?;
        self.stream_after(after, |points, indices, _| {
            match sets.ends.first() {
                None => sets = Sets::new(points)?,
                // The next genus has another table of points, and waits for the next batch.
                Some(&genus) if !is_finite && genus != indices.len() => return Err(Error::Enough),
                Some(_) => {}
            }
            sets.push_indices(indices)?;
            go_on_if(sets.ends.len() < most)
        })?;
        Ok(sets)
    }

    pub fn list(&self, allowance: Allowance) -> Result<Sets> {
        let solution = self.solution(Question::Stream)?;
        match self.is_plainly_barren(&solution)? {
            true => Sets::new(&Points::new(self.request.cone.dimension())),
            false => self.follow(&solution, |attempt| attempt.list(allowance)),
        }
    }
}
