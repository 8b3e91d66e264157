//! What the walk tells of each member.

use crate::runtime::error::Result;
use crate::runtime::isa::Isa;

pub trait Visitor {
    /// Keeps the first `depth` gaps, and adds the point with this label.
    fn add_gap(&mut self, depth: usize, label: u16);

    /// The first `genus` gaps are those of a member.
    fn member<I: Isa>(&mut self, isa: I, genus: usize) -> Result<()>;

    /// Each of these points, after the first `depth` gaps, completes a member.
    #[inline(always)]
    fn last_gaps<I: Isa>(
        &mut self,
        isa: I,
        depth: usize,
        labels: impl Iterator<Item = u16>,
    ) -> Result<()> {
        one_by_one(self, isa, depth, labels)
    }
}

#[inline(always)]
pub fn one_by_one<I: Isa, V: Visitor + ?Sized>(
    visitor: &mut V,
    isa: I,
    depth: usize,
    labels: impl Iterator<Item = u16>,
) -> Result<()> {
    for label in labels {
        visitor.add_gap(depth, label);
        visitor.member(isa, depth + 1)?;
    }
    Ok(())
}

/// Sees only the genus of each member.
pub struct Census<F>(pub F);

impl<F: FnMut(usize) -> Result<()>> Visitor for Census<F> {
    fn add_gap(&mut self, _: usize, _: u16) {}

    #[inline(always)]
    fn member<I: Isa>(&mut self, _: I, genus: usize) -> Result<()> {
        (self.0)(genus)
    }
}

/// Hands on the labels of each member's gaps, in no particular order.
pub struct Gaps<F> {
    labels: Vec<u16>,
    take: F,
}

impl<F: FnMut(&[u16]) -> Result<()>> Gaps<F> {
    pub fn new(take: F) -> Self {
        Gaps { labels: Vec::new(), take }
    }
}

impl<F: FnMut(&[u16]) -> Result<()>> Visitor for Gaps<F> {
    #[inline(always)]
    fn add_gap(&mut self, depth: usize, label: u16) {
        self.labels.truncate(depth);
        self.labels.push(label);
    }

    #[inline(always)]
    fn member<I: Isa>(&mut self, _: I, genus: usize) -> Result<()> {
        (self.take)(&self.labels[..genus])
    }
}
