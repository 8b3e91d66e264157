//! The bounded search in a cone of rank 2 or more.
//!
//! It goes down the tree by genus, in which a semigroup's children each lack one more minimal
//! generator. A [`DescentNode`] is a semigroup with its *candidates*, the generators that may still
//! become gaps. [`Descent`] opens a node by first letting the clauses and each [`Inequality`] rule
//! out candidates. The least one that is left then becomes a gap in one branch, and stays an
//! element for good in the other. A node without a candidate is tested as a member. All nodes add
//! points by one table, [`Sums`].

mod inequality;
mod node;
mod sums;
#[cfg(test)]
mod twin;

pub use sums::Sums;

use super::clauses::{literal, Known, Propagator};
use super::goal::{Goal, Pruning};
use super::tree::{Bench, Branch, Prefix, Tree};
use crate::algebra::invariant::Invariant;
use crate::runtime::error::Result;
use crate::runtime::isa::with_isa;
use crate::runtime::watch::Watch;
use inequality::{Inequality, Prices, Shadow};
use node::DescentNode;

/// The buffers that one thread reuses from node to node.
#[derive(Default)]
pub struct Scratch {
    /// Nodes that are no longer needed, whose memory is used again.
    #[allow(clippy::vec_box)] // They go back to the stack as boxes.
    spare: Vec<Box<DescentNode>>,
    prices: Prices,
}

/// The search tree for one case, in a cone of rank 2 or more.
pub struct Descent<'a> {
    goal: &'a Goal<'a>,
    sums: &'a Sums,
    propagator: &'a Propagator,
    /// One inequality for each kind of Wilf number that is bounded.
    inequalities: Vec<Inequality<'a>>,
}

impl<'a> Descent<'a> {
    pub fn new(goal: &'a Goal<'a>, sums: &'a Sums, propagator: &'a Propagator) -> Self {
        let (dimension, most_genus) = (goal.problem.cone.dimension(), goal.problem.most_genus);
        let [uses_lasting_generators, uses_heirs] =
            [Pruning::LastingGenerators, Pruning::Heirs].map(|rule| goal.uses(rule));
        let inequality = |shadow, slope| {
            move |most| Inequality {
                shadow,
                slope,
                most,
                most_genus,
                sums,
                uses_lasting_generators,
                uses_heirs,
            }
        };
        let by_order = goal.bounds.on(Invariant::Wilf).map(inequality(Shadow::Predecessors, 1));
        let generalized = goal
            .bounds
            .on(Invariant::GeneralizedWilf)
            .map(inequality(Shadow::Summands, dimension as i64));
        let inequalities = by_order.into_iter().chain(generalized).collect();
        Descent { goal, sums, propagator, inequalities }
    }

    /// The one root, which is the whole cone.
    pub fn roots(&self, known: Option<Known>) -> Vec<Branch<Box<DescentNode>>> {
        vec![Branch::Node(Box::new(DescentNode::root(
            self.sums,
            known,
            self.goal.sharing.is_whole(),
        )))]
    }

    /// Tells the clauses what the node has decided, and the node what the clauses force, until
    /// neither learns more. The result is false if no member is left.
    fn propagate(&self, node: &mut DescentNode, watch: &Watch) -> Result<bool> {
        let Some(mut known) = node.known.take() else { return Ok(true) };
        loop {
            let gaps = node.gaps.iter().map(|x| literal(x, true));
            let decided = gaps.chain(node.staying.iter().map(|x| literal(x, false)));
            if !self.propagator.assume(&mut known, decided, watch)? {
                return Ok(false);
            }
            if known.elements.first_outside(&node.staying).is_none() {
                break;
            }
            while let Some(x) = known.elements.first_outside(&node.staying) {
                watch.tick(self.sums.labelled[x].len())?;
                node.keep_with_sums(x, self.sums);
            }
        }
        for x in known.gaps.iter().filter(|&x| !node.gaps.contains(x)) {
            watch.tick(node.summands.words().len())?;
            node.summands.add_all(&self.sums.summands[x]);
        }
        let is_affordable = known.gaps.len() <= self.goal.problem.most_genus;
        node.known = Some(known);
        Ok(is_affordable)
    }

    /// Whether the node's own semigroup is a member.
    #[inline(always)]
    fn is_member(&self, node: &mut DescentNode, watch: &Watch) -> Result<bool> {
        if node.genus < self.goal.problem.least_genus
            || !self.inequalities.iter().all(|inequality| inequality.holds(node))
            || !node.is_ours && !self.goal.sharing.has(&node.gaps.to_vec())
            || !self.goal.is_chosen(&node.gaps.to_vec(), watch)?
        {
            return Ok(false);
        }
        let Some(known) = &mut node.known else { return Ok(true) };
        let all = (0..self.sums.labelled.len()).map(|x| literal(x, node.gaps.contains(x)));
        self.propagator.assume(known, all, watch)
    }

    /// Whether a node that has just got the gap `x` can have members in the shard that is searched.
    /// The shard is known as soon as `x` is the last gap in the digest.
    #[inline(always)]
    fn can_be_ours(&self, node: &mut DescentNode, x: usize) -> bool {
        if node.is_ours || !self.goal.sharing.ends_key(x, node.genus - 1) {
            return true;
        }
        node.is_ours = self.goal.sharing.has(&node.gaps.to_vec());
        node.is_ours
    }

    /// The body of [`Tree::open`], which is compiled once for each instruction set.
    #[inline(always)]
    fn open_inline(&self, mut node: Box<DescentNode>, bench: &mut Bench<Self>) -> Result<()> {
        let Bench { scratch: Scratch { spare, prices }, stack, counters, watch } = bench;
        watch.tick(node.splittings.len())?;
        counters.nodes += 1;
        if node.known.is_some() && !self.propagate(&mut node, watch)? {
            counters.by_conditions += 1;
            spare.push(node);
            return Ok(());
        }
        let mut next = None;
        if node.genus < self.goal.problem.most_genus {
            for inequality in &self.inequalities {
                inequality.narrow(&mut node, prices, counters);
            }
            next = node.candidates.first();
        }
        let Some(x) = next else {
            if self.is_member(&mut node, watch)? {
                stack.push(Branch::Member(node.gaps.to_vec()));
            }
            spare.push(node);
            return Ok(());
        };
        let mut child = spare.pop().unwrap_or_default();
        child.copy(&node);
        child.remove(x, self.sums);
        node.keep_with_sums(x, self.sums);
        stack.push(Branch::Node(node));
        if self.can_be_ours(&mut child, x) {
            stack.push(Branch::Node(child));
        } else {
            spare.push(child);
        }
        Ok(())
    }
}

impl Tree for Descent<'_> {
    type Node = Box<DescentNode>;
    type Scratch = Scratch;

    fn open(&self, node: Box<DescentNode>, bench: &mut Bench<Self>) -> Result<()> {
        with_isa!(self.goal.instructions, _isa => self.open_inline(node, bench))
    }

    fn prefix(&self, node: &Box<DescentNode>) -> Prefix {
        let end = node.candidates.first().unwrap_or(self.sums.labelled.len());
        Prefix { gaps: node.gaps.to_vec(), end }
    }

    fn node_bytes(&self) -> usize {
        size_of::<DescentNode>() + 5 * self.sums.splittings.len()
    }
}
