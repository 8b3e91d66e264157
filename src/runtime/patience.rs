//! Ends a computation early once it is clear that it will cost too much.
//!
//! The planner gives an engine a [`Patience`] for each turn in a race. The engine knows nothing of
//! it: its [`Watch`](super::watch::Watch) passes the work on. Where the engine takes its tasks in a
//! scattered order, those that it has begun are a sample of all, and so they foretell the work to
//! come. A hopeless turn then ends after a small fraction of its limit, while one that stays
//! within the limit is not interrupted.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};

/// One task can be far dearer than the rest. So while n tasks have been begun, the forecast counts at
/// most this many times n² of those that wait.
const TRUSTED_TASKS: usize = 16;
/// In a long list, no task is taken to be more than this many times as dear as the mean. So the
/// forecast always counts at least that fraction of the tasks.
const GREATEST_SKEW: usize = 8;

/// Receives the work of the threads of one computation, and says whether they may go on.
pub trait Meter: Sync {
    /// Records `work`, and is told that about `to_come` more is expected.
    fn allows(&self, work: u64, to_come: f64) -> bool;
}

/// The limit on one turn of an engine.
pub struct Patience<'a> {
    /// The turn lasts at least this much work, whatever is foretold.
    least: u64,
    /// The turn ends once its [`Patience::need`] is more than this gives. Most turns end
    /// within `least`, and so the limit, which may take work to find, is asked for only after that.
    limit: &'a (dyn Fn() -> f64 + Sync),
    /// Whether the turn may have its answer at any moment, so that no forecast holds for it.
    is_open_ended: bool,
    spent: AtomicU64,
    /// The bits of the number that [`Patience::need`] gives.
    need: AtomicU64,
    is_exhausted: AtomicBool,
    /// The meter of an enclosing computation, which pays for this one too.
    outer: Option<&'a dyn Meter>,
}

impl<'a> Patience<'a> {
    pub fn new(
        least: u64,
        limit: &'a (dyn Fn() -> f64 + Sync),
        is_open_ended: bool,
        outer: Option<&'a dyn Meter>,
    ) -> Self {
        let (spent, need, is_exhausted) = Default::default();
        Patience { least, limit, is_open_ended, spent, need, is_exhausted, outer }
    }

    /// Forgets some of the work, because it gave a result that the caller keeps.
    #[inline]
    pub fn forgive(&self, work: u64) {
        let spent = self.spent.load(Relaxed);
        if spent > 0 {
            self.spent.fetch_sub(work.min(spent), Relaxed);
        }
    }

    /// The work of the turn that has not been forgiven.
    pub fn spent(&self) -> f64 {
        self.spent.load(Relaxed) as f64
    }

    /// The work that the turn seemed to need when it ended: what was foretold, but no less than it had
    /// spent. A forecast can be too low, and a computation tends to go on for as long as it has lasted.
    pub fn need(&self) -> f64 {
        f64::from_bits(self.need.load(Relaxed))
    }

    /// Whether this patience has ended the turn, as opposed to that of an enclosing computation.
    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted.load(Relaxed)
    }
}

impl Meter for Patience<'_> {
    fn allows(&self, work: u64, to_come: f64) -> bool {
        let spent = self.spent.fetch_add(work, Relaxed) + work;
        let to_come = if self.is_open_ended { 0.0 } else { to_come };
        let need = to_come.max(spent as f64);
        let limit = if spent > self.least { (self.limit)() } else { f64::INFINITY };
        if need > limit && !self.is_exhausted.swap(true, Relaxed) {
            self.need.store(need.to_bits(), Relaxed);
        }
        // A turn that needs more than its limit makes way for a rival, so only that much is sure.
        let to_come = if spent > self.least { to_come.min(limit) } else { 0.0 };
        self.outer.is_none_or(|outer| outer.allows(work, to_come)) && !self.is_exhausted()
    }
}

/// Foretells the work of a list of tasks from those that have been begun, and tells a meter.
pub struct Forecast<'a> {
    tasks: usize,
    /// How many tasks have been taken in a scattered order. Those taken in order are no sample.
    begun: AtomicUsize,
    spent: AtomicU64,
    outer: &'a dyn Meter,
}

impl<'a> Forecast<'a> {
    pub fn new(tasks: usize, outer: &'a dyn Meter) -> Self {
        Forecast { tasks, begun: AtomicUsize::new(0), spent: AtomicU64::new(0), outer }
    }

    /// Notes that a task was taken from anywhere in the list.
    pub fn begin_task(&self) {
        self.begun.fetch_add(1, Relaxed);
    }
}

impl Meter for Forecast<'_> {
    fn allows(&self, work: u64, to_come: f64) -> bool {
        let (spent, begun) = (self.spent.fetch_add(work, Relaxed) + work, self.begun.load(Relaxed));
        let trusted = (TRUSTED_TASKS * begun * begun).max(self.tasks / GREATEST_SKEW);
        let waiting = (self.tasks - begun).min(trusted);
        let own = if begun == 0 { 0.0 } else { spent as f64 / begun as f64 * waiting as f64 };
        self.outer.allows(work, own + to_come)
    }
}
