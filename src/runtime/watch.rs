//! Counts the work of one thread, and lets a long computation be stopped.
//!
//! Every loop that can run long calls [`Watch::tick`] with the work that it has done, in units of
//! about 3 ns. Now and then a tick asks whether the user has interrupted the call, whether a bound
//! on the work has been reached, and whether the call holds too much memory. The clock only decides
//! when the user is asked, so it never decides an answer.

use std::cell::Cell;
use std::time::{Duration, Instant};

use crate::runtime::error::{Error, Result};
use crate::runtime::ledger;
use crate::runtime::pace::Progress;
use crate::runtime::patience::Meter;

/// How often the observer is told of the progress.
pub const POLL_PERIOD: Duration = Duration::from_millis(20);
/// The units of work between two looks at the clock, the bounds and the memory.
const WORK_PER_LOOK: usize = 1 << 14;

/// Is told the progress of a call, and returns true to stop it.
pub type Observer<'a> = &'a dyn Fn(Progress) -> bool;

/// What a computation reports its work to. Each thread has its own.
pub struct Watch<'a> {
    observer: Observer<'a>,
    /// The work since the last look.
    work: Cell<usize>,
    earlier_work: Cell<u64>,
    /// Past this much work, a tick fails with [`Error::OutOfWork`].
    most_work: Option<u64>,
    /// During a race, this hears of all the work too, and may end it sooner.
    meter: Option<&'a dyn Meter>,
    polled: Cell<Instant>,
    done: Cell<Progress>,
}

impl<'a> Watch<'a> {
    pub fn new(observer: Observer<'a>) -> Self {
        Watch::allowing(None, None, observer)
    }

    /// A watch for a share of some other watch's computation, with what is left of its bound.
    pub fn allowing(
        most_work: Option<u64>,
        meter: Option<&'a dyn Meter>,
        observer: Observer<'a>,
    ) -> Self {
        Watch {
            observer,
            most_work,
            meter,
            work: Cell::new(0),
            earlier_work: Cell::new(0),
            polled: Cell::new(Instant::now()),
            done: Cell::default(),
        }
    }

    /// A watch that nobody reads, for work that is short or is counted as part of other work.
    pub fn none() -> Self {
        Watch::new(&|_| false)
    }

    /// Records some work, and fails if the computation must stop.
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

    /// Tells the observer of the progress at once. This is for loops that mostly wait.
    pub fn report(&self, done: Progress) -> Result<()> {
        self.done.set(done);
        if (self.observer)(done) {
            return Err(Error::Cancelled);
        }
        Ok(())
    }

    /// The work that may still be done, or `None` where there is no bound on it.
    pub fn work_left(&self) -> Option<u64> {
        self.most_work.map(|most| most.saturating_sub(self.work_done()))
    }

    pub fn meter(&self) -> Option<&'a dyn Meter> {
        self.meter
    }

    /// Records the work that was done under another watch, and charges for setting that one up.
    pub fn add_work(&self, work: u64) -> Result<()> {
        self.earlier_work.set(self.earlier_work.get() + work);
        self.tick(WORK_PER_LOOK)
    }

    /// Runs `work` under a watch of its own, and at this one's expense.
    fn under<T>(&self, inner: Watch, work: impl FnOnce(&Watch) -> Result<T>) -> Result<T> {
        let result = work(&inner);
        self.add_work(inner.work_done()).and(result)
    }

    /// Runs `work` under another observer.
    pub fn observed_by<T>(
        &self,
        observer: Observer,
        work: impl FnOnce(&Watch) -> Result<T>,
    ) -> Result<T> {
        self.under(Watch::allowing(self.work_left(), self.meter, observer), work)
    }

    /// Runs `work` under another meter, which must pass what it hears on to this watch's own.
    pub fn metered<T>(
        &self,
        meter: &dyn Meter,
        work: impl FnOnce(&Watch) -> Result<T>,
    ) -> Result<T> {
        let observer = |done| self.report(done).is_err();
        self.under(Watch::allowing(self.work_left(), Some(meter), &observer), work)
    }

    /// Runs one of several stages, whose progress is reported as a fraction of the whole.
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

    /// Gives `work` this many units, and returns `None` if they are not enough. It runs on one
    /// thread, so that the outcome is the same on every machine.
    pub fn within<T>(
        &self,
        units: u64,
        work: impl FnOnce(&Watch) -> Result<T>,
    ) -> Result<Option<T>> {
        let observer = |_| self.report(self.done.get()).is_err();
        let units = units.min(self.work_left().unwrap_or(units));
        // If it was an enclosing bound that ran out, `under` finds that again and fails.
        self.under(Watch::allowing(Some(units), self.meter, &observer), |own| match work(own) {
            Err(Error::OutOfWork) => Ok(None),
            result => result.map(Some),
        })
    }

    /// Runs `work` on one thread, so that the work which it does is the same on every machine.
    pub fn on_one_thread<T>(&self, work: impl FnOnce(&Watch) -> Result<T>) -> Result<T> {
        self.within(u64::MAX, work)?.ok_or(Error::OutOfWork)
    }

    #[cold]
    fn look(&self) -> Result<()> {
        self.earlier_work.set(self.work_done());
        let work = self.work.take() as u64;
        if !self.meter.is_none_or(|meter| meter.allows(work, 0.0)) || self.work_left() == Some(0) {
            return Err(Error::OutOfWork);
        } else if self.polled.get().elapsed() >= POLL_PERIOD {
            self.polled.set(Instant::now());
            self.report(self.done.get())?;
        }
        ledger::check()
    }
}
