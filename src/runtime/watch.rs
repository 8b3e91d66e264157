//! Cancellation, progress, and the counts of work and memory, for one thread. The clock only says when to poll.

use std::cell::Cell;
use std::time::{Duration, Instant};

use crate::runtime::error::{Error, Result};
use crate::runtime::ledger;
use crate::runtime::pace::Progress;

pub const POLL_PERIOD: Duration = Duration::from_millis(20);
/// Units of work (each some nanoseconds) between two looks at the clock.
const WORK_PER_LOOK: usize = 1 << 14;

/// Says whether to stop.
pub type Observer<'a> = &'a dyn Fn(Progress) -> bool;

pub struct Watch<'a> {
    observer: Observer<'a>,
    work: Cell<usize>,
    earlier_work: Cell<u64>,
    /// Past this much work, `tick` fails as if the call were cancelled.
    most_work: Option<u64>,
    polled: Cell<Instant>,
    done: Cell<Progress>,
}

impl<'a> Watch<'a> {
    pub fn new(observer: Observer<'a>) -> Self {
        Watch::allowing(None, observer)
    }

    pub fn allowing(most_work: Option<u64>, observer: Observer<'a>) -> Self {
        Watch {
            observer,
            most_work,
            work: Cell::new(0),
            earlier_work: Cell::new(0),
            polled: Cell::new(Instant::now()),
            done: Cell::default(),
        }
    }

    /// For work that is short, or is watched as part of other work.
    pub fn none() -> Self {
        Watch::new(&|_| false)
    }

    /// Records some work; every loop that can run long calls this.
    #[inline(always)]
    pub fn tick(&self, work: usize) -> Result<()> {
        self.work.set(self.work.get() + work);
        if self.work.get() >= WORK_PER_LOOK {
            return self.look();
        }
        Ok(())
    }

    /// All the work recorded so far.
    pub fn work_done(&self) -> u64 {
        self.earlier_work.get() + self.work.get() as u64
    }

    /// Polls at once; for loops that mostly wait.
    pub fn report(&self, done: Progress) -> Result<()> {
        self.done.set(done);
        if (self.observer)(done) {
            return Err(Error::Cancelled);
        }
        Ok(())
    }

    /// `None` where there is no bound on the work.
    pub fn work_left(&self) -> Option<u64> {
        self.most_work.map(|most| most.saturating_sub(self.work_done()))
    }

    /// Records the work that was done under another watch.
    pub fn add_work(&self, work: u64) -> Result<()> {
        self.earlier_work.set(self.earlier_work.get() + work);
        self.tick(WORK_PER_LOOK)
    }

    /// Runs `work` under another observer, and at this watch's expense.
    pub fn observed_by<T>(
        &self,
        observer: Observer,
        work: impl FnOnce(&Watch) -> Result<T>,
    ) -> Result<T> {
        let inner = Watch::allowing(self.work_left(), observer);
        let result = work(&inner);
        self.add_work(inner.work_done()).and(result)
    }

    /// Runs one of several stages, whose progress is reported as a share of the whole.
    pub fn in_stage<T>(
        &self,
        (stage, stages): (usize, usize),
        work: impl FnOnce(&Watch) -> Result<T>,
    ) -> Result<T> {
        let observer = |own: Progress| self.report(own.in_stage(stage, stages)).is_err();
        if stage > 0 {
            self.report(Progress::default().in_stage(stage, stages))?;
        }
        self.observed_by(&observer, work)
    }

    /// Gives `work` this many units, on one thread, and returns `None` if they are not enough.
    pub fn within<T>(
        &self,
        units: u64,
        work: impl FnOnce(&Watch) -> Result<T>,
    ) -> Result<Option<T>> {
        let is_cancelled = Cell::new(false);
        let observer = |_| {
            is_cancelled.set(is_cancelled.get() || self.report(self.done.get()).is_err());
            is_cancelled.get()
        };
        let inner = Watch::allowing(Some(units.min(self.work_left().unwrap_or(units))), &observer);
        let result = match work(&inner) {
            Err(Error::Cancelled) if !is_cancelled.get() => Ok(None),
            result => result.map(Some),
        };
        self.add_work(inner.work_done()).and(result)
    }

    #[cold]
    fn look(&self) -> Result<()> {
        self.earlier_work.set(self.work_done());
        self.work.set(0);
        if self.work_left() == Some(0) {
            return Err(Error::Cancelled);
        } else if self.polled.get().elapsed() >= POLL_PERIOD {
            self.polled.set(Instant::now());
            self.report(self.done.get())?;
        }
        ledger::check()
    }
}
