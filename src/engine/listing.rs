//! How members pass, in order, from an engine to whoever wants them.
//!
//! A walk changes only the last few gaps from one member to the next. So an engine tells a
//! [`Listing`] just those changes, and the listing hands on each member with its gaps in the
//! order that the [`Consumer`] wants.

use super::question::Found;
use super::walk::visitor::Visitor;
use crate::problem::Problem;
use crate::runtime::error::{go_on_if, stopped, Result};
use crate::runtime::isa::Isa;
use crate::runtime::patience::Patience;

/// Takes the members of a listing. It sees each gap as its *rank*, which is the position of its
/// label in an order of the consumer's choice.
pub trait Consumer {
    /// Takes the ascending ranks of a member, of which the first `unchanged` are as in the member
    /// before. It fails with `Error::Enough` when it wants no more.
    fn take(&mut self, ranks: &[u32], unchanged: usize) -> Result<()>;

    /// The ranks of the member that it took last. Another engine may go on from there.
    fn last(&self) -> Vec<u32>;
}

/// Is told how many members, with how many gaps in all, an engine holds before it tells any. It fails
/// if those take too much memory.
pub type MemoryCheck<'a> = &'a (dyn Fn(usize, usize) -> Result<()> + Sync);

/// A stream of members on its way to a consumer.
pub struct Listing<'a> {
    /// The sorted labels of the member after which the stream starts, if it is resumed.
    pub after: Option<Vec<u16>>,
    /// About how many members the consumer wants, for an engine that finds them in batches.
    pub wanted: usize,
    pub check_memory: MemoryCheck<'a>,
    /// How many members the consumer has taken.
    pub told: u64,
    /// Whether the consumer has failed, which ends the stream whatever the error is.
    pub is_closed: bool,
    /// The rank of each label.
    ranks: &'a [u32],
    consumer: &'a mut dyn Consumer,
    /// For each race that is under way, the work that the engine earns by telling a member.
    rewards: Vec<(&'a Patience<'a>, u64)>,
    /// The ascending ranks of the present gaps.
    sorted: Vec<u32>,
    /// For each depth of the walk, where its gap was put in `sorted`.
    slots: Vec<usize>,
    unchanged: usize,
}

impl<'a> Listing<'a> {
    pub fn new(ranks: &'a [u32], consumer: &'a mut dyn Consumer) -> Self {
        let (after, told, is_closed, rewards, sorted, slots, unchanged) = Default::default();
        let (wanted, check_memory): (_, MemoryCheck) = (usize::MAX, &|_, _| Ok(()));
        Listing {
            after,
            wanted,
            check_memory,
            told,
            is_closed,
            ranks,
            consumer,
            rewards,
            sorted,
            slots,
            unchanged,
        }
    }

    /// Lets an engine take a turn at the stream, in which each member is worth `reward` units of
    /// its patience. However the turn ends, the stream can be resumed after it.
    pub fn in_turn<T>(
        &mut self,
        (patience, reward): (&Patience, u64),
        turn: impl FnOnce(&mut Listing) -> Result<T>,
    ) -> Result<T> {
        let mut own = Listing {
            after: self.after.clone(),
            wanted: self.wanted,
            check_memory: self.check_memory,
            rewards: [&self.rewards[..], &[(patience, reward)]].concat(),
            ..Listing::new(self.ranks, self.consumer)
        };
        let (result, told, is_closed) = (turn(&mut own), own.told, own.is_closed);
        self.told += told;
        self.is_closed |= is_closed;
        if told > 0 {
            let last = self.consumer.last();
            let is_gap = |x: &u16| last.binary_search(&self.ranks[usize::from(*x)]).is_ok();
            self.after = Some((0..self.ranks.len() as u16).filter(is_gap).collect());
        }
        result
    }

    /// Tells a whole member, by the labels of its gaps.
    pub fn tell(&mut self, gaps: &[u16]) -> Result<()> {
        self.slots.clear();
        self.sorted.clear();
        self.sorted.extend(gaps.iter().map(|&x| self.ranks[usize::from(x)]));
        self.sorted.sort_unstable();
        let told = self.hand_on(0);
        self.sorted.clear();
        self.unchanged = 0;
        told
    }

    #[inline(always)]
    fn hand_on(&mut self, unchanged: usize) -> Result<()> {
        self.told += 1;
        self.rewards.iter().for_each(|(patience, reward)| patience.forgive(*reward));
        self.consumer.take(&self.sorted, unchanged).inspect_err(|_| self.is_closed = true)
    }

    /// Takes back the gaps from this depth on.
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

impl Visitor for Listing<'_> {
    #[inline(always)]
    fn add_gap(&mut self, depth: usize, label: u16) {
        self.keep(depth);
        let (rank, mut slot) = (self.ranks[usize::from(label)], depth);
        self.sorted.push(rank);
        while slot > 0 && self.sorted[slot - 1] > rank {
            self.sorted[slot] = self.sorted[slot - 1];
            slot -= 1;
        }
        self.sorted[slot] = rank;
        self.slots.push(slot);
        self.unchanged = self.unchanged.min(slot);
    }

    #[inline(always)]
    fn member<I: Isa>(&mut self, _: I, genus: usize) -> Result<()> {
        self.keep(genus);
        let unchanged = std::mem::replace(&mut self.unchanged, genus);
        self.hand_on(unchanged)
    }
}

/// A consumer that calls a function, and keeps a copy of the last member.
pub struct Each<F> {
    last: Vec<u32>,
    take: F,
}

impl<F: FnMut(&[u32]) -> Result<()>> Each<F> {
    pub fn new(take: F) -> Self {
        Each { last: Vec::new(), take }
    }
}

impl<F: FnMut(&[u32]) -> Result<()>> Consumer for Each<F> {
    fn take(&mut self, ranks: &[u32], _: usize) -> Result<()> {
        ranks.clone_into(&mut self.last);
        (self.take)(ranks)
    }

    fn last(&self) -> Vec<u32> {
        self.last.clone()
    }
}

/// Gives the sorted labels of each member of a stream to `take`, until that returns false. Returns
/// whether it did.
pub fn each_streamed(
    problem: &Problem,
    wanted: usize,
    mut take: impl FnMut(&[u16]) -> bool,
    stream: impl FnOnce(&mut Listing) -> Result<()>,
) -> Result<bool> {
    let (ranks, mut labels) = (Vec::from_iter(0..problem.numbering.len() as u32), Vec::new());
    let mut consumer = Each::new(|ranks: &[u32]| {
        labels.clear();
        labels.extend(ranks.iter().map(|&x| x as u16));
        go_on_if(take(&labels))
    });
    stopped(stream(&mut Listing { wanted, ..Listing::new(&ranks, &mut consumer) }))
}

/// The first member of a stream.
pub fn first_streamed(
    problem: &Problem,
    stream: impl FnOnce(&mut Listing) -> Result<()>,
) -> Result<Found> {
    let mut first = None;
    let keep = |gaps: &[u16]| first.replace(gaps.to_vec()).is_some();
    each_streamed(problem, 1, keep, stream)?;
    Ok(first)
}
