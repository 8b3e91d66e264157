//! What the two searches have in common: a tree whose leaves are the members, in their order.

use std::ops::AddAssign;

use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

#[derive(Clone)]
pub enum Branch<N> {
    /// Its gaps, as ascending labels.
    Member(Vec<u16>),
    Node(N),
}

/// What the members below a node share: their gaps among the labels before `end`.
pub struct Prefix {
    pub gaps: Vec<u16>,
    pub end: usize,
}

/// The nodes that a search opened, and the branches that each of its rules dropped.
/// doc/method.md proves the rules under these names.
#[derive(Clone, Copy, Debug, Default)]
pub struct SearchCounters {
    pub nodes: u64,
    pub by_size: u64,
    pub by_profit: u64,
    pub by_lasting_generators: u64,
    pub by_heirs: u64,
    pub by_conditions: u64,
}

impl AddAssign for SearchCounters {
    fn add_assign(&mut self, other: SearchCounters) {
        self.nodes += other.nodes;
        self.by_size += other.by_size;
        self.by_profit += other.by_profit;
        self.by_lasting_generators += other.by_lasting_generators;
        self.by_heirs += other.by_heirs;
        self.by_conditions += other.by_conditions;
    }
}

/// One thread's means of opening nodes.
pub struct Bench<'a, T: Tree> {
    pub scratch: T::Scratch,
    /// The branches still to be taken, the next on top.
    pub stack: Vec<Branch<T::Node>>,
    pub counters: SearchCounters,
    pub watch: &'a Watch<'a>,
}

impl<'a, T: Tree> Bench<'a, T> {
    pub fn new(stack: Vec<Branch<T::Node>>, watch: &'a Watch<'a>) -> Self {
        Bench { scratch: T::Scratch::default(), stack, counters: SearchCounters::default(), watch }
    }
}

pub trait Tree: Sized + Sync {
    type Node: Clone + Send + Sync;
    type Scratch: Default;

    /// Stacks the node's branches. Together they have all of its members.
    fn open(&self, node: Self::Node, bench: &mut Bench<Self>) -> Result<()>;

    fn prefix(&self, node: &Self::Node) -> Prefix;

    /// About the most memory that a node takes.
    fn node_bytes(&self) -> usize;
}
