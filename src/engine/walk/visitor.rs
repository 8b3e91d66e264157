//! How a walk hands over its members. It does not build each gap set anew: it tells a [`Visitor`]
//! which gap has changed, so that the visitor can keep what it knows of the earlier ones.

use crate::runtime::error::Result;
use crate::runtime::isa::Isa;

/// Follows a walk, which keeps a stack of gaps. Those need not be in ascending order, and the first
/// few of them need not be the gaps of a semigroup. An error from the visitor ends the walk.
pub trait Visitor {
    /// Keeps the first `depth` gaps, and adds the point with this label.
    fn add_gap(&mut self, depth: usize, label: u16);

    /// Takes the member whose gaps are the first `genus` on the stack. The stack may hold more.
    fn member<I: Isa>(&mut self, isa: I, genus: usize) -> Result<()>;

    /// The units of work that the walk records for each gap set that it passes, member or not. A
    /// visitor that calls a dearer function leaves it to that function to record its own work.
    #[inline(always)]
    fn units(&self) -> usize {
        1
    }

    /// Takes one member for each label, whose gaps are that point and the first `depth` on the
    /// stack. Most members of a given genus come this way, so a visitor may have a quicker loop for it.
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

/// Does what [`Visitor::last_gaps`] asks for, by adding each gap and taking its member in turn.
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

/// A visitor that gives a function the genus of each member, and nothing else.
pub struct Census<F>(pub F);

impl<F: FnMut(usize) -> Result<()>> Visitor for Census<F> {
    fn add_gap(&mut self, _: usize, _: u16) {}

    #[inline(always)]
    fn member<I: Isa>(&mut self, _: I, genus: usize) -> Result<()> {
        (self.0)(genus)
    }
}

/// A visitor that gives a function the labels of each member's gaps, in no particular order.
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
