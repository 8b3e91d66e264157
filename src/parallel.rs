//! Runs numbered tasks on threads that live for one call, so that the process can fork afterwards.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{channel, RecvTimeoutError};
use std::thread;

use crate::error::{Error, Result};
use crate::watch::{Watch, POLL_PERIOD};

/// The count recurses once per numbered point at most.
const STACK_BYTES: usize = 32 << 20;

/// Hands each task number out once.
pub struct Tasks {
    count: usize,
    taken: AtomicUsize,
    stopped: AtomicBool,
}

impl Tasks {
    pub fn take(&self) -> Option<usize> {
        let task = self.taken.fetch_add(1, Relaxed);
        (task < self.count && !self.stopped.load(Relaxed)).then_some(task)
    }

    /// Takes tasks from all over the list, so that the share taken estimates the work done.
    pub fn take_scattered(&self) -> Option<usize> {
        // A prime above any number of tasks, so that its multiples permute them.
        const STRIDE: u64 = 2_654_435_761;
        self.take().map(|task| (task as u64 * STRIDE % self.count as u64) as usize)
    }
}

/// Runs `worker` on each thread, while the calling thread alone talks to `watch`.
pub fn run<T: Send>(
    count: usize,
    threads: usize,
    watch: &Watch,
    worker: impl Fn(&Tasks, &Watch) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let tasks = Tasks { count, taken: AtomicUsize::new(0), stopped: AtomicBool::new(false) };
    thread::scope(|scope| {
        let (sender, receiver) = channel();
        let (tasks, worker) = (&tasks, &worker);
        // If the system refuses some threads, the others do their share.
        let started = (0..threads.clamp(1, count.max(1)))
            .map_while(|_| {
                let sender = sender.clone();
                let work = move || {
                    let stopped = |_| tasks.stopped.load(Relaxed);
                    // The receiver outlives every worker.
                    let _ = sender.send(worker(tasks, &Watch::new(&stopped)));
                };
                thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).ok()
            })
            .count();
        drop(sender);
        let mut failure = (started == 0).then_some(Error::Resources("a thread"));
        let mut results = Vec::new();
        loop {
            let step = match receiver.recv_timeout(POLL_PERIOD) {
                Ok(result) => result.map(|value| results.push(value)),
                Err(RecvTimeoutError::Timeout) if failure.is_some() => Ok(()),
                Err(RecvTimeoutError::Timeout) => {
                    let finished = tasks.taken.load(Relaxed).saturating_sub(started).min(count);
                    watch.report(finished as f64 / count.max(1) as f64)
                }
                Err(RecvTimeoutError::Disconnected) => return failure.map_or(Ok(results), Err),
            };
            if let Err(error) = step {
                tasks.stopped.store(true, Relaxed);
                failure.get_or_insert(error);
            }
        }
    })
}
