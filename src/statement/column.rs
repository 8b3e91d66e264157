//! The columns of a tally, each of which is an invariant or an integer term.

use std::sync::Arc;

use super::conjunct::compile;
use super::evaluate::{prepare, Machine};
use super::formula::Term;
use super::lower::Typed;
use super::message::Text;
use crate::algebra::cone::Cone;
use crate::algebra::invariant::{Invariant, Nature, INVARIANTS};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;
use crate::statement::member::Member;

/// An integer term that has been compiled to be a column.
pub struct Measure {
    pub(super) term: Term,
    /// The number of slots that a machine needs to evaluate the term.
    pub(super) slots: usize,
    /// The text with its white space made uniform. A checkpoint knows the column by it.
    text: String,
}

/// What the members are sorted by in a tally, or what is averaged in a mean.
#[derive(Clone)]
pub enum Column {
    Named(Invariant),
    Term(Arc<Measure>),
}

impl Measure {
    /// Compiles a text, which must be an integer term. An error names `argument`.
    pub(super) fn new(argument: &str, text: &str, cone: &Cone, watch: &Watch) -> Result<Measure> {
        let source = Text { argument, text };
        match compile(source, cone, false, watch)? {
            (Typed::Number(term), slots, _) => {
                Ok(Measure { term, slots, text: Vec::from_iter(text.split_whitespace()).join(" ") })
            }
            (Typed::Truth(_), ..) => {
                Err(source.fault(0, "expected an integer term, but this is a statement"))
            }
            (Typed::Point(_), ..) => Err(source.fault(
                0,
                "expected an integer term, but this is a point; x[1] is the first coordinate of x",
            )),
        }
    }

    /// Finds the value on a member. `slots` is scratch space, which a caller keeps from one member
    /// to the next to save an allocation.
    pub fn value(&self, member: &mut Member, slots: &mut Vec<i64>, watch: &Watch) -> Result<i64> {
        watch.tick(64)?;
        prepare(member, self.term.uses, self.slots, slots, watch)?;
        Machine::run(member, slots, watch, |machine| machine.term(&self.term))
    }
}

impl Column {
    pub fn of(invariants: &[Invariant]) -> Vec<Column> {
        invariants.iter().copied().map(Column::Named).collect()
    }

    /// Makes a column from the name of an invariant, or from the text of a term. An error names
    /// `argument`.
    pub fn new(argument: &str, text: &str, cone: &Cone, watch: &Watch) -> Result<Column> {
        match INVARIANTS.iter().find(|invariant| invariant.name() == text) {
            Some(&invariant) => Ok(Column::Named(invariant)),
            None => Ok(Column::Term(Measure::new(argument, text, cone, watch)?.into())),
        }
    }

    /// The columns of a count by genus.
    pub const GENUS: &'static [Column] = &[Column::Named(Invariant::Genus)];

    /// Tells whether every column is the genus, so that the tally is a size or a count by genus.
    pub fn are_genera(columns: &[Column]) -> bool {
        columns.iter().all(|column| column.named() == Some(Invariant::Genus))
    }

    /// Returns the invariant, if the column was given by the name of one.
    pub fn named(&self) -> Option<Invariant> {
        if let Column::Named(invariant) = self {
            Some(*invariant)
        } else {
            None
        }
    }

    /// Returns a text from which [`Column::new`] makes the same column again.
    pub fn text(&self) -> &str {
        match self {
            Column::Named(invariant) => invariant.name(),
            Column::Term(measure) => &measure.text,
        }
    }

    /// Returns how many integers the column takes in a row, which is more than one only for a
    /// point.
    pub fn width(&self, cone: &Cone) -> usize {
        if self.named().is_some_and(Invariant::is_point) {
            cone.dimension()
        } else {
            1
        }
    }

    /// Tells whether the column plainly has the same value on a semigroup and on its images under
    /// all symmetries.
    pub fn is_intrinsic(&self) -> bool {
        let is_intrinsic = |invariant: Invariant| invariant.facts().nature == Nature::Intrinsic;
        match self {
            Column::Named(invariant) => is_intrinsic(*invariant),
            Column::Term(measure) => {
                measure.term.uses.sets().next().is_none()
                    && measure.term.uses.invariants().all(is_intrinsic)
            }
        }
    }
}
