//! The members themselves: streamed, in batches, or as a list.

use super::Collection;
use crate::cone::points::{PointSet, Points};
use crate::error::{require, Error, Result};
use crate::finite::Extent;
use crate::isa::Isa;
use crate::problem::Problem;
use crate::semigroup::Semigroup;
use crate::walk::visitor::{Census, Visitor};
use crate::walk::Walker;
use crate::watch::Watch;

/// What a caller's copy of a member is taken to cost, beside 8 bytes a gap. It is GAP's cost.
const MEMBER_BYTES: usize = 160;
/// A list that costs more is measured before it is stored, so that a refusal takes no memory.
const UNCHECKED_BYTES: usize = 64 << 20;

/// Sets of points that share one table. Each set lists its points in lexicographic order.
pub struct Sets {
    pub points: PointSet,
    pub indices: Vec<u32>,
    /// Where each set ends in `indices`.
    pub ends: Vec<usize>,
}

impl Sets {
    pub fn new(points: &Points) -> Result<Sets> {
        Ok(Sets { points: PointSet::of(points)?, indices: Vec::new(), ends: Vec::new() })
    }

    /// `set` must be sorted.
    pub fn push(&mut self, set: &Points) -> Result<()> {
        let indices: Result<Vec<u32>> =
            set.iter().map(|x| Ok(self.points.insert(x)?.0 as u32)).collect();
        self.push_indices(&indices?)
    }

    pub(super) fn get(&self, set: usize) -> &[u32] {
        &self.indices[set.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[set]]
    }

    pub(super) fn push_indices(&mut self, indices: &[u32]) -> Result<()> {
        self.indices.try_reserve(indices.len())?;
        self.ends.try_reserve(1)?;
        self.indices.extend_from_slice(indices);
        self.ends.push(self.indices.len());
        Ok(())
    }
}

/// Labelled points in lexicographic order, and the position there of each label.
pub struct Lexicon {
    pub points: Points,
    positions: Vec<u32>,
}

impl Lexicon {
    pub fn new(labelled: &PointSet) -> Result<Lexicon> {
        let points = labelled.sorted()?;
        let mut positions = vec![0; points.len()];
        for (label, position) in points.iter().filter_map(|x| labelled.position(x)).zip(0..) {
            positions[label] = position;
        }
        Ok(Lexicon { points, positions })
    }

    fn indices(&self, labels: &[u16]) -> Vec<u32> {
        let mut indices: Vec<u32> =
            labels.iter().map(|&x| self.positions[usize::from(x)]).collect();
        indices.sort_unstable();
        indices
    }

    pub fn sets(&self, members: impl IntoIterator<Item = Vec<u16>>, watch: &Watch) -> Result<Sets> {
        let mut sets = Sets::new(&self.points)?;
        for labels in members {
            watch.tick(4 * labels.len())?;
            sets.push_indices(&self.indices(&labels))?;
        }
        Ok(sets)
    }
}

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

/// Whether a walk ended because its visitor had seen enough.
pub(super) fn stopped(result: Result<()>) -> Result<bool> {
    match result {
        Err(Error::Enough) => Ok(true),
        other => other.map(|()| false),
    }
}

/// The memory that a result may still take.
pub struct Allowance(pub usize);

impl Allowance {
    /// Pays for this many members with this many gaps in all.
    pub fn spend(&mut self, members: usize, gaps: usize) -> Result<()> {
        let cost = members.saturating_mul(MEMBER_BYTES).saturating_add(gaps.saturating_mul(8));
        self.0 = self.0.checked_sub(cost).ok_or_else(|| {
            let advice = "use Size to count the members, or Iterator to go through them";
            Error::TooLarge(format!("the list is too large for the memory available; {advice}"))
        })?;
        Ok(())
    }
}

impl Collection<'_> {
    /// Fails, before anything is stored, if the members would not fit.
    pub(super) fn afford(&self, problem: &Problem, allowance: &mut Allowance) -> Result<()> {
        if let Some(bounded) = self.bounded(problem)? {
            return bounded.stream(None, &mut |gaps| allowance.spend(1, gaps.len()));
        }
        let mut census = Census(|genus| allowance.spend(1, genus));
        Walker::new(problem, self.options, self.watch).visit_all(None, &mut census)
    }

    pub(super) fn stream(
        &self,
        problem: &Problem,
        lexicon: &Lexicon,
        after: Option<&[u16]>,
        mut consumer: impl FnMut(&[u32], usize) -> Result<()>,
    ) -> Result<()> {
        if let Some(bounded) = self.bounded(problem)? {
            return bounded.stream(after, &mut |gaps| consumer(&lexicon.indices(gaps), 0));
        }
        let mut lister =
            Lister { lexicon, sorted: Vec::new(), slots: Vec::new(), unchanged: 0, consumer };
        Walker::new(problem, self.options, self.watch).visit_all(after, &mut lister)
    }

    /// Whether the members come from one problem, and not genus by genus.
    fn comes_whole(&self) -> Result<bool> {
        Ok(matches!(self.extent()?, Extent::Empty | Extent::Finite(_)))
    }

    /// Streams the members that follow `after`, until the consumer has had `Error::Enough`.
    /// An infinite collection is taken genus by genus, each with its own table of points.
    fn stream_after(
        &self,
        after: Option<&Semigroup>,
        mut consumer: impl FnMut(&Points, &[u32], usize) -> Result<()>,
    ) -> Result<()> {
        let mut gaps = after.map(Semigroup::gaps);
        let mut stream = |collection: Collection| {
            let problem = collection.problem()?;
            let lexicon = Lexicon::new(&problem.numbering.points)?;
            let labels = gaps.take().and_then(|gaps| problem.labels_of(gaps));
            let has_members = labels.is_some() || collection.first_of(&problem)?.is_some();
            let consumer =
                |indices: &[u32], unchanged| consumer(&lexicon.points, indices, unchanged);
            let is_done = has_members
                && stopped(self.stream(&problem, &lexicon, labels.as_deref(), consumer))?;
            Ok((has_members, is_done.then_some(())))
        };
        if self.comes_whole()? {
            return stream(*self).map(drop);
        }
        self.genus_by_genus(after.map_or(0, Semigroup::genus), stream).map(drop)
    }

    /// Calls `visit` with the genus and the flat gaps of each member, until it returns true.
    pub fn for_each(&self, mut visit: impl FnMut(usize, &[i64]) -> bool) -> Result<()> {
        let mut flat = Vec::new();
        self.stream_after(None, |points, indices, unchanged| {
            flat.truncate(unchanged * points.dimension());
            for &index in &indices[unchanged..] {
                points[index as usize].iter().for_each(|&coordinate| flat.push(coordinate));
            }
            if visit(indices.len(), &flat) {
                Err(Error::Enough)
            } else {
                Ok(())
            }
        })
    }

    /// Up to `most` members that follow `after`. It is empty only at the end of the collection.
    pub fn batch(&self, after: Option<&Semigroup>, most: usize) -> Result<Sets> {
        require!(most > 0, "<most> must be positive");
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
            if sets.ends.len() == most {
                Err(Error::Enough)
            } else {
                Ok(())
            }
        })?;
        Ok(sets)
    }

    pub fn list(&self, mut allowance: Allowance) -> Result<Sets> {
        let mut problem = self.problem()?;
        if let Some(bounded) = self.bounded(&problem)? {
            let members = bounded.members(&allowance)?;
            return Lexicon::new(&problem.numbering.points)?.sets(members, self.watch);
        }
        if self.first_of(&problem)?.is_none() {
            problem = Problem::empty(&problem.cone);
        }
        let lexicon = Lexicon::new(&problem.numbering.points)?;
        let store = |mut allowance: Allowance| {
            let mut sets = Sets::new(&lexicon.points)?;
            self.stream(&problem, &lexicon, None, |indices, _| {
                allowance.spend(1, indices.len())?;
                sets.push_indices(indices)
            })?;
            Ok(sets)
        };
        match store(Allowance(allowance.0.min(UNCHECKED_BYTES))) {
            Err(Error::TooLarge(_)) => self.afford(&problem, &mut allowance)?,
            sets => return sets,
        }
        store(Allowance(usize::MAX))
    }
}
