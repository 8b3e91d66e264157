//! Takes one step of a plan: puts a question about one problem to the engine that the step names.

mod counting;
mod cutting;
mod existence;
mod guided;
mod merging;
mod sieve;
mod tables;
mod visiting;

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};

use crate::count::counters::Counters;
use crate::options::Options;
use crate::plan::Step;
use crate::problem::Problem;
use crate::request::Request;
use crate::watch::Watch;

pub use counting::of_genera;
pub use cutting::Section;

/// For each list of values that occurs, with points written out, how many members have it.
pub type Tally = BTreeMap<Vec<i64>, BigUint>;

/// The number of members, and the sum of one value over them.
pub type Moments = [BigInt; 2];

fn moments_of(tally: Tally) -> Moments {
    let rows = tally.into_iter().map(|(row, count)| (row[0], BigInt::from(count)));
    rows.fold(Moments::default(), |[size, sum], (value, count)| {
        [size + &count, sum + count * value]
    })
}

/// Its methods return `None` where the step gives up.
#[derive(Clone, Copy)]
pub struct Attempt<'a> {
    pub request: &'a Request,
    pub problem: &'a Problem,
    pub step: &'a Step,
    pub options: &'a Options,
    pub watch: &'a Watch<'a>,
    /// Where they serve more than this step.
    pub counters: Option<&'a Counters>,
}
