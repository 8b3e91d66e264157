//! A statistic on the solutions of a case, as weights on its open points and on further conditions.

use crate::clauses::Clauses;
use crate::runtime::error::{Error, Result};

/// Counts in each solution that meets its clauses, and has a gap in each of its splittings.
#[derive(Clone, Default)]
pub struct Mark {
    pub weight: i64,
    pub clauses: Clauses,
    /// No two have a point in common.
    pub splittings: Vec<(u16, u16)>,
}

/// The value on a solution is the constant, plus the weights of its gaps and of the marks that it meets.
pub struct Marks {
    pub constant: i64,
    /// By label; 0 unless the point is open.
    pub weights: Vec<i64>,
    pub marks: Vec<Mark>,
}

/// Past 63 bits the count gives way to a visit, which has an error only if a member's value does.
pub fn fitting(value: Option<i64>) -> Result<i64> {
    value.ok_or_else(|| Error::Limit("a value of a term exceeds the limit of 63 bits".into()))
}

impl Marks {
    pub fn new(labels: usize) -> Marks {
        Marks { constant: 0, weights: vec![0; labels], marks: Vec::new() }
    }

    /// Takes the condition as a constant or as the weight of a point, where it is one of those.
    pub fn add(&mut self, mark: Mark) -> Result<()> {
        let only = (mark.clauses.len() == 1).then(|| mark.clauses.get(0));
        let (constant, point) = match (only, mark.splittings.is_empty()) {
            _ if mark.weight == 0 => return Ok(()),
            (None, true) if mark.clauses.is_empty() => (mark.weight, None),
            (Some([literal]), true) if literal.is_gap() => (0, Some((literal.label(), 1))),
            (Some([literal]), true) => (mark.weight, Some((literal.label(), -1))),
            _ => {
                self.marks.push(mark);
                return crate::runtime::limits::NUMBERED_POINTS.check(self.marks.len());
            }
        };
        self.constant = fitting(self.constant.checked_add(constant))?;
        if let Some((x, sign)) = point {
            let (sum, more) = (&mut self.weights[usize::from(x)], mark.weight.checked_mul(sign));
            *sum = fitting(more.and_then(|more| sum.checked_add(more)))?;
        }
        Ok(())
    }
}
