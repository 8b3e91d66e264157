//! How far a call has come, and how long it may still take.
//!
//! These figures are only shown to the user. No answer and no choice of an engine depends on them.

/// The time left is estimated only once this many tasks are finished.
const FEWEST_TASKS: f64 = 16.0;
/// The greatest relative standard error of an estimate that is shown. Within it, an estimate is
/// rarely off by a factor of 2.
const MOST_ERROR: f64 = 0.3;

/// What a call reports of itself while it runs.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    /// The fraction of the work that is done, from 0 to 1. It is 0 where that is unknown.
    pub done: f64,
    /// An estimate of the time left, where a sound one can be made.
    pub seconds_left: Option<f64>,
}

impl Progress {
    /// The progress of a whole job, given this progress of one of its stages, counted from 0. The
    /// lengths of the stages are unknown, so only the last one can tell the time left.
    pub fn in_stage(self, stage: usize, stages: usize) -> Progress {
        let seconds_left = self.seconds_left.filter(|_| stage + 1 == stages);
        Progress { done: (stage as f64 + self.done) / stages as f64, seconds_left }
    }
}

/// The times of the finished tasks. Tasks that are taken in a scattered order are a fair sample of
/// all, so their mean and spread predict the rest.
#[derive(Clone, Copy, Default)]
pub struct Pace {
    /// The number of tasks that were recorded.
    finished: f64,
    /// The sum of their times.
    seconds: f64,
    /// The sum of the squares of their times.
    squares: f64,
}

impl Pace {
    /// Adds a finished task that took this long.
    pub fn record(&mut self, seconds: f64) {
        self.finished += 1.0;
        self.seconds += seconds;
        self.squares += seconds * seconds;
    }

    /// The progress of a job with this many tasks in all. `running` has the seconds that each
    /// thread has spent on its present task.
    pub fn progress(mut self, tasks: usize, running: &[f64]) -> Progress {
        let done = self.finished / tasks.max(1) as f64;
        running.iter().for_each(|&seconds| self.record(seconds));
        let (mean, waiting) = (self.seconds / self.finished, tasks as f64 - self.finished);
        let spread = self.squares / self.finished / (mean * mean) - 1.0;
        let variance = spread * (1.0 / self.finished + 1.0 / waiting);
        let left = mean * waiting / running.len().max(1) as f64;
        let is_sound = self.finished >= FEWEST_TASKS
            && waiting >= FEWEST_TASKS / 2.0
            && variance <= MOST_ERROR * MOST_ERROR
            && running.iter().all(|&seconds| 2.0 * seconds < left);
        Progress { done, seconds_left: is_sound.then_some(left) }
    }
}

/// The position that is taken at a given turn, in an order that jumps all over a list of this
/// length and meets each position once.
pub fn scattered(turn: usize, length: usize) -> usize {
    // A prime above any length, so that its multiples permute the positions.
    const STRIDE: u64 = 2_654_435_761;
    (turn as u64 * STRIDE % length as u64) as usize
}
