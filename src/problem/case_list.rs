//! The list of a problem's cases, as the few values that they are combined from.

use std::sync::Arc;

use crate::algebra::cone::points::Point;
use crate::clauses::case::{Case, State};
use crate::clauses::cube::Cube;
use crate::family::request::Entry;

/// The states, by label, that single out some of the solutions in a shard.
pub type Block = Vec<State>;

/// Describes the cases without writing them. They are all the combinations of a block of each
/// shard, a Frobenius element and a multiplicity, where the last of these varies fastest.
#[derive(Clone, Default)]
pub struct CaseList {
    /// What holds in all the cases, or `None` if that is contradictory.
    pub common: Option<Case>,
    /// The conditions that are clauses only within a case.
    pub split_entries: Vec<Entry>,
    /// For each shard of another request in which the members lie, its blocks.
    pub blocks: Vec<Vec<Block>>,
    /// The labels of the possible last gaps, if a condition needs to know that gap. Among them,
    /// `None` stands for the cone itself.
    pub frobenii: Option<Vec<Option<u16>>>,
    /// For each possible multiplicity, one more than its label, if a condition needs to know it.
    pub multiplicities: Option<Vec<usize>>,
    /// If a statement needs the multiplicity, this has the least point without a label, after the
    /// number of labels that come before it.
    pub unlabelled: Option<(usize, Point)>,
    /// Once a problem is narrowed to some cubes, those are its cases, in place of the combinations.
    pub cubes: Option<Arc<Vec<Cube>>>,
}

impl CaseList {
    /// The list that has only this case, which must lie within one of the present cases.
    pub fn with_only(&self, case: Option<Case>) -> CaseList {
        CaseList { common: case, unlabelled: self.unlabelled.clone(), ..CaseList::default() }
    }

    /// The multiplicity of a member has one of this many first labels, or else it has no label.
    pub fn early_labels(&self, labels: usize) -> usize {
        self.unlabelled.as_ref().map_or(labels, |x| x.0)
    }
}
