//! The count with a second variable z, whose power is the value of a statistic. doc/method.md has
//! the proof.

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

/// It keeps its cache from one list of cubes to the next.
pub struct MarkedCounter {
    store: Store,
    options: Options,
}

/// The table of a task within its root: the decisions that led there pay too.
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

    /// The labels of each cube are weights, and it has no gaps yet. With it comes the highest power
    /// of z that is wanted.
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
