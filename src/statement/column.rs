//! What a tally can be by: an invariant, or an integer term.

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

pub struct Measure {
    pub(super) term: Term,
    pub(super) slots: usize,
    text: String,
}

#[derive(Clone)]
pub enum Column {
    Named(Invariant),
    Term(Arc<Measure>),
}

impl Measure {
    /// Errors name `argument`.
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

    /// `slots` is a buffer.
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

    /// From the name of an invariant, or the text of a term. Errors name `argument`.
    pub fn new(argument: &str, text: &str, cone: &Cone, watch: &Watch) -> Result<Column> {
        match INVARIANTS.iter().find(|invariant| invariant.name() == text) {
            Some(&invariant) => Ok(Column::Named(invariant)),
            None => Ok(Column::Term(Measure::new(argument, text, cone, watch)?.into())),
        }
    }

    pub const GENUS: &'static [Column] = &[Column::Named(Invariant::Genus)];

    /// Whether their tally is a size, perhaps by genus.
    pub fn are_genera(columns: &[Column]) -> bool {
        columns.iter().all(|column| column.named() == Some(Invariant::Genus))
    }

    pub fn named(&self) -> Option<Invariant> {
        if let Column::Named(invariant) = self {
            Some(*invariant)
        } else {
            None
        }
    }

    pub fn text(&self) -> &str {
        match self {
            Column::Named(invariant) => invariant.name(),
            Column::Term(measure) => &measure.text,
        }
    }

    /// How many numbers its value has.
    pub fn width(&self, cone: &Cone) -> usize {
        if self.named().is_some_and(Invariant::is_point) {
            cone.dimension()
        } else {
            1
        }
    }

    /// Whether it is plain that every symmetry keeps it.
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
