//! Takes one step of a plan: puts a question about one problem to the engine that the step names.

mod counting;
mod existence;
mod merging;
mod sieve;
mod tables;
mod visiting;

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::options::Options;
use crate::plan::Step;
use crate::problem::Problem;
use crate::request::Request;
use crate::watch::Watch;

/// For each list of values that occurs, with points written out, how many members have it.
pub type Tally = BTreeMap<Vec<i64>, BigUint>;

/// Its methods return `None` where the step gives up.
#[derive(Clone, Copy)]
pub struct Attempt<'a> {
    pub request: &'a Request,
    pub problem: &'a Problem,
    pub step: &'a Step,
    pub options: &'a Options,
    pub watch: &'a Watch<'a>,
}
