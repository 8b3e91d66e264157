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

use crate::engine::count::counters::Counters;
use crate::family::request::Request;
use crate::plan::Step;
use crate::problem::Problem;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// For each list of values that occurs, with points written out, how many members have it.
pub type Tally = BTreeMap<Vec<i64>, BigUint>;

/// The number of members, and the sum of one value over them.
pub type Moments = [BigInt; 2];

/// Counts by genus as a tally with this many columns, each of which is the genus.
pub fn of_genera(counts: Vec<BigUint>, columns: usize) -> Tally {
    let mut tally = Tally::new();
    for (genus, count) in (0..).zip(counts).filter(|row| row.1 != BigUint::ZERO) {
        *tally.entry(vec![genus; columns]).or_default() += count;
    }
    tally
}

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
