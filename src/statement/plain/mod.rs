//! The plain evaluator: a second, slow reading of the language, for `verify` and for the tests.
//!
//! It follows the definition of each word, and takes only the parser's tree from the fast
//! evaluator. It compares points, finds the generators and the other sets, and computes the
//! invariants by itself. Of the cone it reads the inequalities, the Hilbert basis and the name or
//! weights of the order.
//!
//! [`Reading::new`] resolves the names of a text once, into the tree of [`meaning`]. A [`Subject`]
//! is one semigroup, given by its gaps. [`Reading::value`] then runs an [`Interpreter`] over the
//! tree. [`value`] does all three steps at once.
//!
//! A variable in an infinite set gets no bound in advance. The interpreter computes with intervals
//! of integers ([`Span`]s), so it can evaluate a body for a whole box of values, even an infinite
//! one. It starts with all of N^d, drops each box in which the body is surely false, and halves
//! the others until they are single points. So a value that it returns is proved. Where intervals
//! cannot show that the far points do not matter, or the work runs out, it says that it does not
//! know.

mod interpreter;
mod meaning;
mod span;
mod subject;

pub use subject::Subject;

use super::{syntax, Value};
use crate::algebra::cone::points::Points;
use crate::algebra::cone::Cone;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;
use interpreter::Interpreter;
use meaning::{Meaning, Resolver};
use span::Span;

/// A statement or a term, as the plain evaluator reads it in one cone.
pub struct Reading(Option<Meaning>);

impl Reading {
    /// Reads a text. It is for the fast evaluator to refuse a faulty text with a helpful message,
    /// so a text that makes no sense here merely has no known value.
    pub fn new(text: &str, cone: &Cone) -> Reading {
        Reading(syntax::parse(text).ok().and_then(|tree| Resolver::new(cone).meaning(&tree)))
    }

    /// The value on a semigroup of the same cone, or `None` if it is not known for sure. That
    /// includes a value that depends on `mod 0` or on a number past 63 bits. The only errors are
    /// those of the watch.
    pub fn value(&self, subject: &Subject, watch: &Watch) -> Result<Option<Value>> {
        let Some(meaning) = &self.0 else { return Ok(None) };
        let mut interpreter = Interpreter::new(subject, watch);
        let value = match meaning {
            Meaning::Statement(claim) => {
                interpreter.truth(claim).exact().map(|truth| Value::Truth(truth == 1))
            }
            Meaning::Term(term, 1) => interpreter.number(term).exact().map(Value::Number),
            Meaning::Term(term, width) => {
                let point = span::widened(interpreter.term(term), *width);
                point
                    .into_iter()
                    .take(*width)
                    .map(Span::exact)
                    .collect::<Option<_>>()
                    .map(Value::Point)
            }
        };
        interpreter.finish().map(|()| value)
    }
}

/// The value of a text on the semigroup with these gaps, or `None` if it is not known for sure.
pub fn value(text: &str, cone: &Cone, gaps: &Points, watch: &Watch) -> Result<Option<Value>> {
    Reading::new(text, cone).value(&Subject::new(cone, gaps.iter(), watch)?, watch)
}
