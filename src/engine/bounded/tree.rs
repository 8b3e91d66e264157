//! What the two searches have in common: a tree whose leaves are the members, in their order.

use std::ops::AddAssign;

use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// What lies below a node of a tree.
#[derive(Clone)]
pub enum Branch<N> {
    /// A leaf, which is a member and is given by the ascending labels of its gaps.
    Member(Vec<u16>),
    /// A node that is still to be opened.
    Node(N),
}

/// What all members below a node have in common: among the labels before `end`, exactly `gaps` are
/// gaps. It places the node in the order of the members.
pub struct Prefix {
    pub gaps: Vec<u16>,
    pub end: usize,
}

/// How many nodes a search opened, and how many branches each of its rules dropped. doc/method.md
/// proves the rules under these names.
#[derive(Clone, Copy, Debug, Default)]
pub struct SearchCounters {
    /// The nodes that were opened. In rank 1 a node counts once for each of its conductors.
    pub nodes: u64,
    /// In rank 1, the next generators that would give too many small elements.
    pub by_size: u64,
    /// In rank 1, the next generators with which too few right generators can be spared.
    pub by_profit: u64,
    /// In higher rank, the generators that must stay because too many others will.
    pub by_lasting_generators: u64,
    /// In higher rank, the generators that must stay because too many new ones would arise.
    pub by_heirs: u64,
    /// The branches that the clauses of the other conditions refuted.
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

/// What one thread needs to open the nodes of a tree.
pub struct Bench<'a, T: Tree> {
    pub scratch: T::Scratch,
    /// The branches that are still to be taken, with the next on top.
    pub stack: Vec<Branch<T::Node>>,
    pub counters: SearchCounters,
    pub watch: &'a Watch<'a>,
}

impl<'a, T: Tree> Bench<'a, T> {
    pub fn new(stack: Vec<Branch<T::Node>>, watch: &'a Watch<'a>) -> Self {
        Bench { scratch: T::Scratch::default(), stack, counters: SearchCounters::default(), watch }
    }
}

/// A search tree whose leaves, taken depth first, are the members of one case in their order.
pub trait Tree: Sized + Sync {
    /// A node, which holds all that another thread needs to search below it.
    type Node: Clone + Send + Sync;
    /// The buffers that a thread reuses from node to node.
    type Scratch: Default;

    /// Pushes the node's branches on the stack, with the first on top. Together they have all of
    /// its members.
    fn open(&self, node: Self::Node, bench: &mut Bench<Self>) -> Result<()>;

    /// The decisions that all members below the node have in common.
    fn prefix(&self, node: &Self::Node) -> Prefix;

    /// About the most memory that a node takes.
    fn node_bytes(&self) -> usize;
}
