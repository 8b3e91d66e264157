//! Divides a tree into tasks for threads, in the order of the members.

use std::cmp::Ordering;
use std::sync::Mutex;

use super::tree::{Bench, Branch, SearchCounters, Tree};
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::pace::Progress;
use crate::runtime::parallel::{self, lock};
use crate::runtime::watch::Watch;

/// The calling thread opens this many nodes alone, before others start. Many searches need no more.
const HEAD_START: usize = 256;
/// Where only the first members are wanted, each one that is found lets the calling thread open
/// this many more nodes alone.
const NODES_PER_MEMBER: usize = 32;
/// Subtrees differ greatly in size, so it takes this many for each thread to even out the load.
const TASKS_PER_THREAD: usize = 512;
/// The nodes of all tasks should take no more memory than this.
const MOST_TASK_BYTES: usize = 32 << 20;
/// One round of refinement takes each node down this many levels, or until it has this many
/// branches.
const ROUND: usize = 8;

/// Which of the members, in their order, are wanted.
#[derive(Clone, Copy)]
pub struct Window<'a> {
    /// If this is the gap set of a member, only those after it are wanted.
    pub after: Option<&'a [u16]>,
    /// If only the first members are wanted, this is how many. The tasks may have more.
    pub most: Option<usize>,
}

impl Window<'_> {
    pub const ALL: Window<'static> = Window { after: None, most: None };
}

/// A function that is given the gaps of each member, and stops the search by failing.
pub type Visit<'a> = &'a mut dyn FnMut(&[u16]) -> Result<()>;

/// A list of tasks whose members, one task after another, are in order. It hides which kind of tree
/// is searched.
pub trait Tasks: Sync {
    fn len(&self) -> usize;

    /// Whether each task is a single member, so that nothing is left to search.
    fn are_all_members(&self) -> bool;

    /// Visits the members of a task in order.
    fn run(&self, task: usize, watch: &Watch, visit: Visit) -> Result<()>;

    /// The counters for making the tasks, and for those that have been run to their end.
    fn counters(&self) -> SearchCounters;
}

/// Disjoint branches of a tree, in order, each of which is one task.
pub struct TaskList<'a, T: Tree> {
    tree: &'a T,
    branches: Vec<Branch<T::Node>>,
    counters: Mutex<SearchCounters>,
}

/// Compares two gap sets in the order of the members. The one that has as a gap the least point at
/// which they differ comes first.
fn compare(gaps: &[u16], others: &[u16]) -> Ordering {
    let end = [&u16::MAX];
    gaps.iter().chain(end).cmp(others.iter().chain(end))
}

/// Takes all members up to and including `last` off the stack. Only the nodes on the way to `last`
/// are opened.
fn skip_to<T: Tree>(tree: &T, bench: &mut Bench<T>, last: &[u16]) -> Result<()> {
    while let Some(branch) = bench.stack.pop() {
        bench.watch.tick(tree.node_bytes())?;
        let order = match &branch {
            Branch::Member(gaps) => compare(gaps, last),
            Branch::Node(node) => {
                let prefix = tree.prefix(node);
                compare(
                    &prefix.gaps,
                    &last[..last.partition_point(|&x| usize::from(x) < prefix.end)],
                )
            }
        };
        match (order, branch) {
            (Ordering::Equal, Branch::Node(node)) => open(tree, node, bench)?,
            (Ordering::Greater, branch) => {
                bench.stack.push(branch);
                break;
            }
            _ => {}
        }
    }
    Ok(())
}

/// Opens a node, unless the stack has outgrown the limit on a thread's memory.
#[inline]
fn open<T: Tree>(tree: &T, node: T::Node, bench: &mut Bench<T>) -> Result<()> {
    limits::WORKING_BYTES.check(bench.stack.len() * tree.node_bytes())?;
    tree.open(node, bench)
}

impl<'a, T: Tree> TaskList<'a, T> {
    /// Makes the tasks for the members in `window`. `roots` is a stack, so its last branch comes
    /// first in the order of the members.
    pub fn new(
        tree: &'a T,
        roots: Vec<Branch<T::Node>>,
        window: Window,
        threads: usize,
        watch: &Watch,
    ) -> Result<Self> {
        let mut bench = Bench::new(roots, watch);
        if let Some(last) = window.after {
            skip_to(tree, &mut bench, last)?;
        }
        let (mut branches, mut allowance) = (Vec::new(), HEAD_START);
        while allowance > 0 && window.most.is_none_or(|most| branches.len() < most) {
            match bench.stack.pop() {
                None => break,
                Some(Branch::Node(node)) => {
                    allowance -= 1;
                    open(tree, node, &mut bench)?;
                }
                Some(member) => {
                    allowance += window.most.map_or(0, |_| NODES_PER_MEMBER);
                    branches.push(member);
                }
            }
        }
        let found = branches.len();
        if allowance == 0 {
            branches.extend(bench.stack.into_iter().rev());
        }
        let mut list = TaskList { tree, branches, counters: Mutex::new(bench.counters) };
        let affordable = MOST_TASK_BYTES / ROUND / tree.node_bytes();
        let wanted = found + affordable.min(TASKS_PER_THREAD * threads.clamp(2, 32));
        while list.len() < wanted && !list.are_all_members() {
            list.refine(threads, watch)?;
        }
        Ok(list)
    }

    /// Replaces each node by the branches some levels below it, on all threads.
    fn refine(&mut self, threads: usize, watch: &Watch) -> Result<()> {
        // How much of a round is done says nothing of the whole search, so no progress is shown.
        let observer = |_| watch.report(Progress::default()).is_err();
        watch.report(Progress::default())?;
        let expand = |tasks: &parallel::Tasks, watch: &Watch| {
            let (mut bench, mut branches) = (Bench::new(Vec::new(), watch), Vec::new());
            while let Some(task) = tasks.take() {
                branches.push((task, self.branches_of(task, &mut bench)?));
            }
            *lock(&self.counters) += bench.counters;
            Ok(branches)
        };
        let by_thread =
            watch.observed_by(&observer, |own| parallel::run(self.len(), threads, own, expand))?;
        let mut branches: Vec<_> = by_thread.into_iter().flatten().collect();
        branches.sort_unstable_by_key(|entry| entry.0);
        self.branches = branches.into_iter().flat_map(|entry| entry.1).collect();
        Ok(())
    }

    /// The branches, in order, that take the place of one task in a round of refinement.
    fn branches_of(&self, task: usize, bench: &mut Bench<T>) -> Result<Vec<Branch<T::Node>>> {
        let mut branches = vec![self.branches[task].clone()];
        for _ in 0..ROUND {
            for branch in std::mem::take(&mut branches) {
                match branch {
                    Branch::Node(node) => open(self.tree, node, bench)?,
                    member => bench.stack.push(member),
                }
                branches.extend(bench.stack.drain(..).rev());
            }
            if branches.len() >= ROUND {
                break;
            }
        }
        Ok(branches)
    }
}

impl<T: Tree> Tasks for TaskList<'_, T> {
    fn len(&self) -> usize {
        self.branches.len()
    }

    fn are_all_members(&self) -> bool {
        self.branches.iter().all(|branch| matches!(branch, Branch::Member(_)))
    }

    fn run(&self, task: usize, watch: &Watch, visit: Visit) -> Result<()> {
        let mut bench = Bench::new(vec![self.branches[task].clone()], watch);
        while let Some(branch) = bench.stack.pop() {
            match branch {
                Branch::Member(gaps) => visit(&gaps)?,
                Branch::Node(node) => open(self.tree, node, &mut bench)?,
            }
        }
        *lock(&self.counters) += bench.counters;
        Ok(())
    }

    fn counters(&self) -> SearchCounters {
        *lock(&self.counters)
    }
}
