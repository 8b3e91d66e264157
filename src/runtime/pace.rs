//! How far a call has come, and how long it may still take.

/// An estimate needs this many finished tasks,
const FEWEST_TASKS: f64 = 16.0;
/// and at most this relative standard error. Then it is rarely off by a factor of 2.
const MOST_ERROR: f64 = 0.3;

#[derive(Clone, Copy, Default)]
pub struct Progress {
    /// From 0 to 1; 0 if that is unknown.
    pub done: f64,
    pub seconds_left: Option<f64>,
}

impl Progress {
    /// For the whole, when this is of one among several stages, of unknown lengths.
    pub fn in_stage(self, stage: usize, stages: usize) -> Progress {
        let seconds_left = self.seconds_left.filter(|_| stage + 1 == stages);
        Progress { done: (stage as f64 + self.done) / stages as f64, seconds_left }
    }
}

/// The times of tasks that are taken in a scattered order, and so are a fair sample of all.
#[derive(Clone, Copy, Default)]
pub struct Pace {
    finished: f64,
    seconds: f64,
    squares: f64,
}

impl Pace {
    pub fn record(&mut self, seconds: f64) {
        self.finished += 1.0;
        self.seconds += seconds;
        self.squares += seconds * seconds;
    }

    /// `running` has the seconds that each thread has spent on its present task.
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

/// The position of turn `turn` in an order that goes all over a list of this length.
pub fn scattered(turn: usize, length: usize) -> usize {
    // A prime above any length, so that its multiples permute the positions.
    const STRIDE: u64 = 2_654_435_761;
    (turn as u64 * STRIDE % length as u64) as usize
}
