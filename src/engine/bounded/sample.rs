//! Uniform samples. A draw is a position in the list of all members, so it depends on nothing but
//! the seed: one search counts each task, and a second repeats the tasks that were hit.

use std::sync::Mutex;

use super::tasks::Window;
use super::{lock, Search};
use crate::runtime::error::Result;
use crate::runtime::random::positions;
use crate::runtime::watch::Watch;

/// The members at the positions `start..end`.
struct Stretch {
    case: usize,
    task: usize,
    start: u64,
    end: u64,
}

impl Search<'_> {
    /// The tasks that have members, in order.
    fn stretches(&self, watch: &Watch) -> Result<Vec<Stretch>> {
        let found = Mutex::new(Vec::new());
        for case in 0..self.goal.problem.case_count() {
            self.in_case(case, Window::ALL, watch, &mut |tasks, watch| {
                self.share_out(tasks, watch, &|numbers, watch| {
                    while let Some(task) = numbers.take_scattered() {
                        let mut end = 0;
                        tasks.run(task, watch, &mut |_| {
                            end += 1;
                            Ok(())
                        })?;
                        lock(&found).extend((end > 0).then_some(Stretch {
                            case,
                            task,
                            start: 0,
                            end,
                        }));
                    }
                    Ok(())
                })
            })?;
        }
        let (mut stretches, mut total) = (std::mem::take(&mut *lock(&found)), 0);
        stretches.sort_unstable_by_key(|stretch| (stretch.case, stretch.task));
        for stretch in &mut stretches {
            (stretch.start, stretch.end) = (total, total + stretch.end);
            total = stretch.end;
        }
        Ok(stretches)
    }

    /// There must be a member.
    pub fn sample(&self, seed: [u8; 32], draws: usize, watch: &Watch) -> Result<Vec<Vec<u16>>> {
        let mut stretches = self.stretches(watch)?;
        let total = stretches.last().map_or(0, |last| last.end);
        let mut tickets: Vec<_> = positions(seed, total).zip(0..draws).collect();
        tickets.sort_unstable();
        let from = |position| tickets.partition_point(|ticket| ticket.0 < position);
        stretches.retain(|stretch| from(stretch.start) < from(stretch.end));
        let drawn = Mutex::new(vec![Vec::new(); draws]);
        for hit in stretches.chunk_by(|a, b| a.case == b.case) {
            self.in_case(hit[0].case, Window::ALL, watch, &mut |tasks, watch| {
                self.share_out(tasks, watch, &|numbers, watch| {
                    while let Some(task) = numbers.take_scattered() {
                        let Ok(index) = hit.binary_search_by_key(&task, |hit| hit.task) else {
                            continue;
                        };
                        let mut position = hit[index].start;
                        let mut waiting = tickets[from(position)..].iter().peekable();
                        tasks.run(task, watch, &mut |gaps| {
                            while let Some(ticket) = waiting.next_if(|ticket| ticket.0 == position)
                            {
                                lock(&drawn)[ticket.1] = gaps.to_vec();
                            }
                            position += 1;
                            Ok(())
                        })?;
                    }
                    Ok(())
                })
            })?;
        }
        let drawn = std::mem::take(&mut *lock(&drawn));
        Ok(drawn)
    }
}
