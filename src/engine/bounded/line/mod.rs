//! The bounded search in rank 1, where the point with label i is called i + 1.
//!
//! A numerical semigroup is known by its conductor c and its *left* generators, those below c. Its
//! other minimal generators are the *right* ones. A [`LineNode`] has the first few left generators,
//! which generate a monoid T, and a [`Target`] for each conductor that can still give a member.
//!
//! [`Line`] opens a node by writing T out as a [`Monoid`]. For each target it tests whether T with
//! all points from c on is a member, and has an [`Outlook`] find the points that can be the next
//! left generator. Each such point gives one child, which has all the targets that it passed for.

mod monoid;
mod outlook;
#[cfg(test)]
mod twin;

use super::clauses::{literal, Known, Propagator};
use super::goal::Goal;
use super::tree::{Bench, Branch, Prefix, Tree};
use crate::algebra::invariant::Invariant;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::isa::with_isa;
use crate::runtime::watch::Watch;
use monoid::Monoid;
use outlook::{Outlook, Target};

/// The members whose left generators begin with some given ones.
#[derive(Clone)]
pub struct LineNode {
    /// The left generators so far, ascending from the multiplicity.
    generators: smallvec::SmallVec<[u16; 12]>,
    /// The conductors that are still possible, ascending. A node with one generator lists them only
    /// when it is opened, which keeps the roots small.
    targets: Vec<Target>,
    /// What the clauses have concluded, or `None` if the case asks nothing.
    known: Option<Box<Known>>,
}

/// The buffers that one thread reuses from node to node.
#[derive(Default)]
pub struct Scratch {
    monoid: Monoid,
    outlook: Outlook,
    /// For each point, the targets of the child that has it as its next generator.
    children: Vec<Vec<Target>>,
    /// The members that the node itself gives, each after the first of its elements that T lacks.
    /// Those elements ascend.
    members: Vec<(usize, Vec<u16>)>,
}

/// The search tree for one case, in rank 1.
pub struct Line<'a> {
    pub goal: &'a Goal<'a>,
    pub propagator: &'a Propagator,
}

impl Line<'_> {
    /// The stack of roots: a node for each multiplicity from 2 on, and beneath them the whole cone
    /// if that is a member.
    pub fn roots(&self, known: Option<Known>, watch: &Watch) -> Result<Vec<Branch<LineNode>>> {
        let (mut roots, known) = (Vec::new(), known.map(Box::new));
        let bounds = self.goal.bounds;
        if self.goal.problem.least_genus == 0
            && [bounds.line_wilf(), bounds.on(Invariant::Eliahou)]
                .into_iter()
                .flatten()
                .all(|most| most >= 0)
            && self.goal.sharing.has_numerical(1, 0)
            && self.satisfies_case(known.as_deref(), &[], watch)?
            && self.goal.is_chosen(&[], watch)?
        {
            roots.push(Branch::Member(Vec::new()));
        }
        let first_element = known.as_ref().and_then(|known| known.elements.first());
        let most_gaps = self.goal.problem.most_genus.min(first_element.unwrap_or(usize::MAX));
        for multiplicity in 2..most_gaps as u16 + 2 {
            let (generators, known) = (smallvec::smallvec![multiplicity], known.clone());
            roots.push(Branch::Node(LineNode { generators, targets: Vec::new(), known }));
        }
        Ok(roots)
    }

    /// Whether the semigroup with exactly these `gaps` meets the case.
    fn satisfies_case(&self, known: Option<&Known>, gaps: &[u16], watch: &Watch) -> Result<bool> {
        let Some(known) = known else { return Ok(true) };
        let verdict = |x| literal(x, gaps.binary_search(&(x as u16)).is_ok());
        self.propagator.assume(
            &mut known.clone(),
            (0..self.goal.problem.numbering.len()).map(verdict),
            watch,
        )
    }

    /// The targets of a root: each conductor that the numbering, the clauses and the shard allow.
    fn first_targets(&self, multiplicity: u16, known: Option<&Known>) -> Vec<Target> {
        let can_be_last_gap = |x: usize| known.is_none_or(|known| !known.elements.contains(x));
        let last_gaps = usize::from(multiplicity) - 2..self.goal.problem.numbering.len();
        let target = |x| Target { conductor: x as u16 + 2, fewest: 0, most: u16::MAX };
        let is_ours = |x: usize| self.goal.sharing.has_numerical(multiplicity.into(), x + 2);
        last_gaps.filter(|&x| can_be_last_gap(x) && is_ours(x)).map(target).collect()
    }

    /// Tells the clauses what the node has decided, and drops the conductors that they rule out.
    /// The result is false at a contradiction.
    fn propagate(&self, node: &mut LineNode, monoid: &Monoid, watch: &Watch) -> Result<bool> {
        let Some(known) = &mut node.known else { return Ok(true) };
        let end = node.targets.last().map_or(0, |target| usize::from(target.conductor));
        let decided = (1..=self.goal.problem.numbering.len()).filter_map(|x| {
            let is_element = x >= end || monoid.contains(x);
            (is_element || x < monoid.next).then_some(literal(x - 1, !is_element))
        });
        if !self.propagator.assume(known, decided, watch)? {
            return Ok(false);
        }
        let last_gap = known.gaps.last().unwrap_or(0);
        node.targets.retain(|target| {
            let label = usize::from(target.conductor) - 2;
            label >= last_gap && !known.elements.contains(label)
        });
        Ok(true)
    }

    /// The gaps of T with all points from `conductor` on, if that is a member.
    #[inline(always)]
    fn member(
        &self,
        node: &LineNode,
        monoid: &Monoid,
        conductor: usize,
        watch: &Watch,
    ) -> Result<Option<Vec<u16>>> {
        let (bounds, Problem { least_genus, most_genus, .. }) =
            (&self.goal.bounds, self.goal.problem);
        let (small, right) = monoid.small_and_right(conductor);
        let left = node.generators.len();
        // Where the multiplicity is the conductor, it counts as left although it is not. But then
        // n and q are 1, so that both kinds count alike.
        let number = |weight: usize| (left * small + right * weight) as i64 - conductor as i64;
        let depth = conductor.div_ceil(monoid.multiplicity);
        if !(least_genus..=most_genus).contains(&&(conductor - small))
            || bounds.line_wilf().is_some_and(|most| number(small) > most)
            || bounds.on(Invariant::Eliahou).is_some_and(|most| number(depth) > most)
        {
            return Ok(None);
        }
        let gaps = monoid.gaps_before(conductor);
        let is_member = self.satisfies_case(node.known.as_deref(), &gaps, watch)?
            && self.goal.is_chosen(&gaps, watch)?;
        Ok(is_member.then_some(gaps))
    }

    /// The body of [`Tree::open`], which is compiled once for each instruction set.
    #[inline(always)]
    fn open_inline(&self, mut node: LineNode, bench: &mut Bench<Self>) -> Result<()> {
        let Bench { scratch, stack, counters, watch } = bench;
        let Scratch { monoid, outlook, children, members } = scratch;
        if let [multiplicity] = node.generators[..] {
            node.targets = self.first_targets(multiplicity, node.known.as_deref());
        }
        let Some(end) = node.targets.last().map(|target| usize::from(target.conductor)) else {
            return Ok(());
        };
        watch.tick(end)?;
        monoid.generate(&node.generators, end);
        if !self.propagate(&mut node, monoid, watch)? {
            counters.by_conditions += node.targets.len() as u64;
            return Ok(());
        }
        let known = node.known.as_deref();
        monoid.respect(known);
        children.resize_with(end.max(children.len()), Vec::new);
        for &target in &node.targets {
            let conductor = usize::from(target.conductor);
            if monoid.contains(conductor - 1) {
                continue;
            }
            counters.nodes += 1;
            if let Some(gaps) = self.member(&node, monoid, conductor, watch)? {
                members.push((monoid.first_missing_from(conductor), gaps));
            }
            if usize::from(target.most) > node.generators.len() {
                outlook.survey(self.goal, monoid, target, counters, watch)?;
                outlook.hopes.iter().for_each(|&(y, target)| children[y].push(target));
            }
        }
        // The later a branch leaves T, the earlier it comes. If a child and a member leave it at
        // the same point, the child has a gap after that, and the member has none.
        let mut members = members.drain(..).peekable();
        for (y, targets) in children[..end].iter_mut().enumerate().skip(monoid.next) {
            if targets.is_empty() {
                continue;
            }
            while let Some((_, gaps)) = members.next_if(|member| member.0 <= y) {
                stack.push(Branch::Member(gaps));
            }
            let mut generators = node.generators.clone();
            generators.push(y as u16);
            let child =
                LineNode { generators, targets: targets.clone(), known: node.known.clone() };
            stack.push(Branch::Node(child));
            targets.clear();
        }
        stack.extend(members.map(|(_, gaps)| Branch::Member(gaps)));
        Ok(())
    }
}

impl Tree for Line<'_> {
    type Node = LineNode;
    type Scratch = Scratch;

    fn open(&self, node: LineNode, bench: &mut Bench<Self>) -> Result<()> {
        with_isa!(self.goal.instructions, _isa => self.open_inline(node, bench))
    }

    fn prefix(&self, node: &LineNode) -> Prefix {
        let mut monoid = Monoid::default();
        let end = node.generators.last().map_or(0, |&last| usize::from(last));
        monoid.generate(&node.generators, end);
        Prefix { gaps: monoid.gaps_before(end), end }
    }

    fn node_bytes(&self) -> usize {
        size_of::<LineNode>() + self.goal.problem.numbering.len()
    }
}
