//! Lets several methods for one result take turns, until one of them is done.
//!
//! The facets of a cone and its Hilbert basis each have methods of which one can be slower than
//! another by any factor, and the input does not tell which. Turns are given by the work that each
//! method has done, as [`Watch`] counts it, so the clock never decides who wins.

use crate::runtime::error::{Error, Result};
use crate::runtime::watch::Watch;

/// A computation of a `T` that proceeds in short steps, so that others can run between them.
pub trait Method<T> {
    /// Does one step. The last step returns the result, and no step may follow it.
    fn step(&mut self, watch: &Watch) -> Result<Option<T>>;
}

/// A method in a race, with the account of its work.
pub struct Runner<'a, T> {
    pub method: &'a mut dyn Method<T>,
    /// Each unit of work is charged this many times, so a larger weight means fewer turns.
    pub weight: u64,
    /// The work that has been charged so far. A runner that starts above 0 waits for the others.
    pub charged: u64,
}

/// Gives the next step to the runner that has been charged least, and returns the first result.
/// A runner that exceeds a limit drops out, so the race is refused only when all of them have.
pub fn race<T>(mut runners: Vec<Runner<T>>, watch: &Watch) -> Result<T> {
    let mut refusals = Vec::new();
    while let Some(next) = (0..runners.len()).min_by_key(|&index| runners[index].charged) {
        let (runner, before) = (&mut runners[next], watch.work_done());
        match runner.method.step(watch) {
            Ok(Some(result)) => return Ok(result),
            Ok(None) => runner.charged += runner.weight * (1 + watch.work_done() - before),
            Err(Error::Limit(message)) => {
                refusals.push(message);
                runners.remove(next);
            }
            Err(error) => return Err(error),
        }
    }
    refusals.dedup();
    Err(Error::Limit(refusals.join(", and ")))
}
