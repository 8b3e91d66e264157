//! Runs numbered tasks on threads that live for one call, so that the process can fork afterwards.

use std::panic::{catch_unwind, resume_unwind, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use crate::runtime::error::{Error, Result};
use crate::runtime::pace::{scattered, Pace, Progress};
use crate::runtime::patience::{Forecast, Meter};
use crate::runtime::threads::with_threads;
use crate::runtime::watch::{Watch, POLL_PERIOD};

/// The stack of each thread. It suffices for the count, which recurses at most once for each
/// numbered point.
const STACK_BYTES: usize = 32 << 20;

/// The tasks of one run, which its threads share behind a lock.
#[derive(Default)]
struct Queue {
    /// The number of tasks.
    count: usize,
    /// The number of tasks that were handed out.
    taken: usize,
    pace: Pace,
    /// Whether the tasks are taken in a scattered order. Only then do their times predict the rest.
    is_scattered: bool,
    /// For each thread, the time at which it took its present task, if it has one.
    started: Vec<Option<Instant>>,
}

impl Queue {
    fn progress(&self) -> Progress {
        let running = self.started.iter().flatten().map(|start| start.elapsed().as_secs_f64());
        let progress = self.pace.progress(self.count, &running.collect::<Vec<_>>());
        Progress { seconds_left: progress.seconds_left.filter(|_| self.is_scattered), ..progress }
    }
}

/// One thread's access to the task numbers, each of which is handed out once.
pub struct Tasks<'a> {
    queue: &'a Mutex<Queue>,
    thread: usize,
    /// During a race, this learns how many tasks the work so far was for.
    forecast: Option<&'a Forecast<'a>>,
}

/// Locks a mutex even if another thread panicked while it held it. [`run`] passes that panic on, so
/// it need not be reported twice.
pub fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Tasks<'a> {
    fn new(queue: &'a Mutex<Queue>, forecast: Option<&'a Forecast>) -> Self {
        let started = &mut lock(queue).started;
        started.push(None);
        Tasks { queue, thread: started.len() - 1, forecast }
    }

    /// Records the time of this thread's last task, and hands out another if one is left.
    fn next(&self, is_scattered: bool) -> Option<usize> {
        let queue = &mut *lock(self.queue);
        if let Some(start) = queue.started[self.thread].take() {
            queue.pace.record(start.elapsed().as_secs_f64());
        }
        let turn = (queue.taken < queue.count).then_some(queue.taken)?;
        (queue.taken, queue.is_scattered) = (turn + 1, is_scattered);
        queue.started[self.thread] = Some(Instant::now());
        Some(if is_scattered { scattered(turn, queue.count) } else { turn })
    }

    /// Takes the next task in ascending order, if one is left.
    pub fn take(&self) -> Option<usize> {
        self.next(false)
    }

    /// Takes tasks from all over the list, so that their times tell how long the rest will take.
    pub fn take_scattered(&self) -> Option<usize> {
        self.next(true).inspect(|_| self.forecast.iter().for_each(|own| own.begin_task()))
    }
}

/// Runs `worker` on this thread, with `count` tasks to take.
pub fn run_here<T>(count: usize, worker: impl FnOnce(&Tasks) -> T) -> T {
    worker(&Tasks::new(&Mutex::new(Queue { count, ..Queue::default() }), None))
}

/// Runs `worker` once on each of up to `threads` threads, which share `count` tasks between them,
/// and returns what each gave, in no fixed order. The first failure stops the others.
///
/// The calling thread only waits and reports to `watch`, so callbacks never run on another thread.
/// Where `watch` bounds the work there is one worker, so that whether the bound suffices never
/// depends on a race.
pub fn run<T: Send>(
    count: usize,
    threads: usize,
    watch: &Watch,
    worker: impl Fn(&Tasks, &Watch) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let (queue, is_stopped) =
        (Mutex::new(Queue { count, ..Queue::default() }), AtomicBool::new(false));
    let stop = || {
        is_stopped.store(true, Relaxed);
        lock(&queue).taken = count;
    };
    // A channel would do, but waiting on one allocates a handle for the caller's thread that is
    // never freed.
    let (outcomes, arrival) = (Mutex::new(Vec::new()), Condvar::new());
    let (work_left, work_done) = (watch.work_left(), AtomicU64::new(0));
    let threads = if work_left.is_some() { 1 } else { threads };
    let forecast = watch.meter().map(|meter| Forecast::new(count, meter));
    let work = || {
        let (tasks, stopped) =
            (Tasks::new(&queue, forecast.as_ref()), |_| is_stopped.load(Relaxed));
        let own =
            Watch::allowing(work_left, forecast.as_ref().map(|own| own as &dyn Meter), &stopped);
        let outcome = catch_unwind(AssertUnwindSafe(|| worker(&tasks, &own)));
        work_done.fetch_add(own.work_done(), Relaxed);
        lock(&outcomes).push(outcome);
        arrival.notify_one();
    };
    // If the system refuses some threads, the others take their tasks.
    with_threads(threads.clamp(1, count.max(1)), STACK_BYTES, &work, |started| {
        let mut failure =
            (started == 0).then_some(Error::Resources("a thread, or the memory for one"));
        let (mut results, mut running) = (Vec::new(), started);
        while running > 0 {
            let waited =
                arrival.wait_timeout_while(lock(&outcomes), POLL_PERIOD, |new| new.is_empty());
            let arrived = std::mem::take(&mut *waited.unwrap_or_else(PoisonError::into_inner).0);
            running -= arrived.len();
            if arrived.is_empty() && failure.is_none() {
                let progress = lock(&queue).progress();
                failure = watch.report(progress).err();
            }
            for outcome in arrived {
                match outcome {
                    Ok(Ok(result)) => results.push(result),
                    Ok(Err(error)) => failure = failure.or(Some(error)),
                    Err(panic) => {
                        stop();
                        resume_unwind(panic);
                    }
                }
            }
            failure.iter().for_each(|_| stop());
        }
        watch.add_work(work_done.load(Relaxed)).and(failure.map_or(Ok(results), Err))
    })
}
