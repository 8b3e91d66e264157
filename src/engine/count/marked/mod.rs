//! The marked count, which tallies the solutions by a statistic as well as by their gaps.
//!
//! It has a second variable z, whose power is the value of the statistic. A point can have a
//! [`Weight`], which it pays as a power of z when it is a gap. Any other condition that the
//! statistic counts becomes a *mark*: an extra point that costs no gap, and that can be a gap only
//! where the condition holds. Section 13 of doc/method.md has the proof.
//!
//! A [`Marking`](super::marking::Marking) prepares the cubes. A [`MarkedCounter`] cuts them into
//! tasks, and each thread runs the recursion as a [`MarkedCount`]. The value of a component is a
//! [`Table`], which a [`Gatherer`](gather::Gatherer) finds outright for small ones, and which the
//! [`Store`] remembers for all threads.

pub mod count;
mod gather;
pub mod store;
mod table;
pub mod weight;

use num_bigint::BigInt;

use super::tasks::{cut_into_tasks, RESERVED_BYTES};
use crate::clauses::cube::{Cube, Cutter};
use crate::runtime::error::Result;
use crate::runtime::options::Options;
use crate::runtime::parallel;
use crate::runtime::watch::Watch;
use count::MarkedCount;
use store::Store;
pub use table::{Room, Table};
use weight::{total, Weight};

/// Counts marked cubes on many threads. It keeps its store from one list of cubes to the next.
pub struct MarkedCounter {
    store: Store,
    options: Options,
}

/// Returns what a task adds to the table of the cube that it was cut from, up to the power `cap` of
/// z. That is the table of its part, times what the decisions between the two pay.
fn count_task(
    task: &Cube,
    (root, cap): (&Cube, usize),
    marked: &mut MarkedCount,
) -> Result<Table<BigInt>> {
    let (marks, gaps): (Vec<u16>, Vec<u16>) = task.gaps.iter().partition(|&&x| Weight(x).is_mark());
    let off = |labels| total(labels, Weight::off);
    let paid = off(&root.part.labels) - off(&task.gaps) - off(&task.part.labels)
        + total(&gaps, Weight::on);
    let Some(value) = cap.checked_sub(paid) else { return Ok(Table::zero()) };
    let mut table = marked.count_whole(&task.part, Room { gaps: task.budget, value })?;
    let room = Room { gaps: root.budget, value: cap };
    // A mark that was made a gap takes back what it would pay for failing, and pays for holding.
    for mark in marks.into_iter().map(Weight) {
        table =
            Table::sum(&[(&table, (0, mark.on()), false), (&table, (0, mark.off()), true)], room);
    }
    Ok(Table::sum(&[(&table, (gaps.len(), paid), false)], room))
}

impl MarkedCounter {
    pub fn new(options: &Options) -> Self {
        let memory = options.bytes();
        MarkedCounter {
            store: Store::new(memory - RESERVED_BYTES.clamp(memory / 8, memory / 2)),
            options: *options,
        }
    }

    /// Returns the table of each cube, up to the power of z that comes with it. The labels of a
    /// cube must be weights, and it must have no gaps yet.
    pub fn each(&self, roots: &[(Cube, usize)], watch: &Watch) -> Result<Vec<Table<BigInt>>> {
        let mut cutter = Cutter::new(self.options.instructions);
        let simplified = roots
            .iter()
            .enumerate()
            .filter_map(|(index, root)| Some((index, cutter.assign(&root.0, &[], &[])?)));
        let (origins, cubes): (Vec<usize>, _) = simplified.unzip();
        let mut tasks = cut_into_tasks(cubes, &self.options, watch)?;
        tasks.iter_mut().for_each(|task| task.0 = origins[task.0]);
        let sums = std::sync::Mutex::new(vec![Table::zero(); roots.len()]);
        parallel::run(tasks.len(), self.options.threads, watch, |turns, watch| {
            let mut marked = MarkedCount::new(&self.store, &self.options, watch);
            while let Some((origin, task)) = turns.take_scattered().map(|task| &tasks[task]) {
                let (root, cap) = &roots[*origin];
                let table = count_task(task, (root, *cap), &mut marked)?;
                parallel::lock(&sums)[*origin].increase(&table);
            }
            Ok(())
        })?;
        Ok(sums.into_inner().unwrap_or_else(std::sync::PoisonError::into_inner))
    }
}
