//! A statistic on the solutions of a case, in the form in which the count can carry it: weights on
//! open points, and on further conditions.

use crate::clauses::Clauses;
use crate::runtime::error::{Error, Result};

/// A condition with a weight. A solution meets it if the clauses hold and each of the splittings
/// has a gap.
#[derive(Clone, Default)]
pub struct Mark {
    /// What the mark adds to the value of a solution that meets it.
    pub weight: i64,
    pub clauses: Clauses,
    /// Pairs of labels, of which no two have a point in common.
    pub splittings: Vec<(u16, u16)>,
}

/// A statistic. Its value on a solution is the constant, plus the weights of the solution's gaps
/// and of the marks that it meets.
pub struct Marks {
    pub constant: i64,
    /// What each point adds as a gap, by its label. It is 0 unless the point is open.
    pub weights: Vec<i64>,
    pub marks: Vec<Mark>,
}

/// The result of checked arithmetic on weights, or an error of the kind for limits if that
/// overflowed. The count then gives way to a visit, which fails only if the value of an actual
/// member is too large.
pub fn fitting(value: Option<i64>) -> Result<i64> {
    value.ok_or_else(|| Error::Limit("a value of a term exceeds the limit of 63 bits".into()))
}

impl Marks {
    /// The statistic that is 0 on every solution, for a numbering with this many labels.
    pub fn new(labels: usize) -> Marks {
        Marks { constant: 0, weights: vec![0; labels], marks: Vec::new() }
    }

    /// Adds a mark to the statistic. One that always holds goes into the constant, and one that is
    /// a single literal goes into the weight of its point, since both are cheaper to count.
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
