//! Arithmetic on intervals of integers. Each operation returns an interval that holds all the
//! results for values in its arguments, and a single number if the arguments are single numbers.

use num_integer::Integer;
use smallvec::SmallVec;

/// As an upper end this stands for infinity, and its negative does so as a lower end.
const ENDLESS: i64 = i64::MAX;

/// The integers from `low` to `high`, of which one is the value in question.
///
/// A truth is a span too, with 1 for true and 0 for false.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Span {
    pub low: i64,
    pub high: i64,
}

/// A single span for a number, or for a point the spans that
/// [`Subject::point`](super::Subject::point) describes. The language lets the number 0 stand for
/// the origin, so a single span may also stand for a point.
pub type Spans = SmallVec<[Span; 4]>;

/// Repeats a single span, so that it can be used as a point with so many spans.
pub fn widened(x: Spans, width: usize) -> Spans {
    if x.len() < width {
        return Spans::from_elem(x[0], width);
    }
    x
}

/// Applies an operation to each pair of spans. A single span is paired with all of them.
pub fn combined(x: &[Span], y: &[Span], operation: impl Fn(Span, Span) -> Span) -> Spans {
    let at = |x: &[Span], axis: usize| x[axis.min(x.len() - 1)];
    let mut result = Spans::new();
    for axis in 0..x.len().max(y.len()) {
        result.push(operation(at(x, axis), at(y, axis)));
    }
    result
}

/// An end in 128 bits, where an infinite one outweighs every finite one.
fn wide(end: i64) -> i128 {
    i128::from(end) << if end.abs() == ENDLESS { 40 } else { 0 }
}

impl Span {
    pub const ZERO: Span = Span { low: 0, high: 0 };
    pub const FALSE: Span = Span::ZERO;
    pub const TRUE: Span = Span { low: 1, high: 1 };
    pub const MAYBE: Span = Span { low: 0, high: 1 };
    pub const NATURAL: Span = Span { low: 0, high: ENDLESS };
    pub const ANY: Span = Span { low: -ENDLESS, high: ENDLESS };

    /// An end that does not fit is moved outwards, so an overflow gives an unknown value.
    fn between(low: i128, high: i128) -> Span {
        let most = i128::from(ENDLESS);
        Span { low: low.clamp(-most, most - 1) as i64, high: high.clamp(1 - most, most) as i64 }
    }

    pub fn of(number: i64) -> Span {
        Span::between(number.into(), number.into())
    }

    /// The truth of something that is sure to hold, or sure to fail, or neither.
    pub fn truth(surely: bool, surely_not: bool) -> Span {
        Span { low: surely.into(), high: (!surely_not).into() }
    }

    /// The value, if there is only one.
    pub fn exact(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn has(self, number: i64) -> bool {
        self.low <= number && number <= self.high
    }

    pub fn is_endless(self) -> bool {
        self.high == ENDLESS
    }

    /// The least span that holds both.
    pub fn hull(self, other: Span) -> Span {
        Span { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub fn plus(self, other: Span) -> Span {
        Span::between(wide(self.low) + wide(other.low), wide(self.high) + wide(other.high))
    }

    pub fn minus(self, other: Span) -> Span {
        self.plus(Span { low: -other.high, high: -other.low })
    }

    pub fn times(self, other: Span) -> Span {
        if let Some((a, b)) = self.exact().zip(other.exact()) {
            let product = i128::from(a) * i128::from(b);
            return Span::between(product, product);
        }
        let [a, b, c, d] = [self.low, self.high, other.low, other.high].map(wide);
        let [p, q, r, s] = [(a, c), (a, d), (b, c), (b, d)].map(|(x, y)| x.saturating_mul(y));
        Span::between(p.min(q).min(r).min(s), p.max(q).max(r).max(s))
    }

    /// As in GAP, a remainder is never negative.
    pub fn remainder(self, divisor: Span) -> Span {
        match (self.exact(), divisor.exact()) {
            (_, None | Some(0)) => Span::NATURAL,
            (Some(number), Some(divisor)) => Span::of(number.rem_euclid(divisor)),
            (None, Some(divisor)) => Span { low: 0, high: divisor.abs() - 1 },
        }
    }

    pub fn gcd(self, other: Span) -> Span {
        self.exact().zip(other.exact()).map_or(Span::NATURAL, |(a, b)| Span::of(a.gcd(&b)))
    }

    pub fn is_zero(self) -> Span {
        Span::truth(self == Span::ZERO, !self.has(0))
    }

    pub fn is_positive(self) -> Span {
        Span::truth(self.low > 0, self.high <= 0)
    }

    pub fn is_natural(self) -> Span {
        Span::truth(self.low >= 0, self.high < 0)
    }

    pub fn not(self) -> Span {
        Span { low: 1 - self.high, high: 1 - self.low }
    }

    pub fn and(self, other: Span) -> Span {
        Span { low: self.low.min(other.low), high: self.high.min(other.high) }
    }

    pub fn or(self, other: Span) -> Span {
        Span { low: self.low.max(other.low), high: self.high.max(other.high) }
    }
}
