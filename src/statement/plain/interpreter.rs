//! Evaluates a meaning on one semigroup, in intervals.

use smallvec::smallvec;

use super::meaning::{Claim, Domain, Expression};
use super::span::{combined, widened, Span, Spans};
use super::subject::{is_among, Listed, Subject};
use crate::algebra::cone::points::Point;
use crate::algebra::invariant::{Invariant, INVARIANTS};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;
use crate::statement::syntax::Relation;

/// The units of work after which one value is given up as unknown.
const MOST_WORK: usize = 40_000_000;
/// The units of work that one operation on spans takes, with its share of the interpreter's own.
const OPERATION: usize = 6;
/// An infinite box that starts this far out and may still matter is not cut any further.
const HORIZON: i64 = 1 << 30;
/// An infinite side of a box is cut before the finite ones until it starts this far out.
const NEAR: i64 = 256;

/// The state of one evaluation.
///
/// A variable may hold a whole box of values, and a result then covers the results for all of
/// them. Once the work has run out, or the watch has failed, every loop ends with a result that
/// covers everything. So no method needs to return an error.
pub struct Interpreter<'a> {
    subject: &'a Subject<'a>,
    /// The values of the variables in scope, the innermost last.
    variables: Vec<Spans>,
    /// The invariants that have been computed, by their position in `INVARIANTS`.
    invariants: [Option<Spans>; INVARIANTS.len()],
    work_left: usize,
    watch: &'a Watch<'a>,
    /// The watch's error, if it has stopped the evaluation.
    outcome: Result<()>,
}

fn is_zero(x: &[Span]) -> bool {
    x.iter().all(|&span| span == Span::ZERO)
}

fn is_exact(x: &[Span]) -> bool {
    x.iter().all(|span| span.exact().is_some())
}

fn are_equal(x: &[Span], y: &[Span]) -> Span {
    combined(x, y, Span::minus).iter().fold(Span::TRUE, |truth, c| truth.and(c.is_zero()))
}

/// Cuts a box of several points in two, the nearer one first. `None` if it is past the horizon.
fn halves(region: &Spans) -> Option<[Spans; 2]> {
    let sides = || region.iter().enumerate().filter(|side| side.1.exact().is_none());
    let endless = sides().filter(|side| side.1.is_endless()).min_by_key(|side| side.1.low);
    let finite = sides().filter(|side| !side.1.is_endless());
    let widest = finite.max_by_key(|side| side.1.high.abs_diff(side.1.low));
    let (axis, side) = endless.filter(|side| side.1.low < NEAR).or(widest).or(endless)?;
    let middle = match side.is_endless() {
        true if side.low.abs() > HORIZON => return None,
        true => side.low + side.low.abs() + 7,
        false => side.low + (side.high.abs_diff(side.low) / 2) as i64,
    };
    let [mut near, mut far] = [region.clone(), region.clone()];
    (near[axis].high, far[axis].low) = (middle, middle + 1);
    Some([near, far])
}

impl<'a> Interpreter<'a> {
    pub fn new(subject: &'a Subject<'a>, watch: &'a Watch<'a>) -> Self {
        let (variables, invariants) = Default::default();
        Interpreter { subject, variables, invariants, work_left: MOST_WORK, watch, outcome: Ok(()) }
    }

    /// Fails if the watch stopped the evaluation.
    pub fn finish(self) -> Result<()> {
        self.outcome
    }

    /// Pays for some operations, or returns `None` if no more work may be done.
    fn afford(&mut self, operations: usize) -> Option<()> {
        let work = operations.saturating_mul(OPERATION);
        self.work_left = self.work_left.saturating_sub(work);
        if self.work_left > 0 {
            if let Err(error) = self.watch.tick(work) {
                (self.work_left, self.outcome) = (0, Err(error));
            }
        }
        (self.work_left > 0).then_some(())
    }

    fn list(&mut self, set: Listed) -> Option<&'a [Point]> {
        self.subject.list(set, &mut |operations| self.afford(operations))
    }

    /// The value of an invariant, which `find` is asked for only once.
    fn invariant(&mut self, invariant: Invariant, find: impl FnOnce(&mut Self) -> Spans) -> Spans {
        let value = self.invariants[invariant as usize].take().unwrap_or_else(|| find(self));
        self.invariants[invariant as usize].insert(value).clone()
    }

    fn frobenius(&mut self) -> Spans {
        self.invariant(Invariant::Frobenius, |own| {
            own.afford(own.subject.gaps().len() * own.subject.cone_size());
            own.subject.frobenius()
        })
    }

    pub fn number(&mut self, term: &Expression) -> Span {
        self.term(term)[0]
    }

    pub fn term(&mut self, term: &Expression) -> Spans {
        self.afford(self.subject.width());
        match term {
            Expression::Number(number) => smallvec![Span::of(*number)],
            Expression::Variable(position) => Spans::from_slice(&self.variables[*position]),
            Expression::Frobenius => self.frobenius(),
            Expression::Multiplicity => self.invariant(Invariant::Multiplicity, |own| {
                let first = own.subject.multiplicity(&mut |operations| own.afford(operations));
                first.unwrap_or_else(|| smallvec![Span::ANY; own.subject.width()])
            }),
            Expression::Defined(invariant, term) => {
                self.invariant(*invariant, |own| own.term(term))
            }
            Expression::Point(coordinates) => {
                let coordinates = Spans::from_iter(coordinates.iter().map(|c| self.number(c)));
                self.subject.point(&coordinates)
            }
            Expression::Sum(parts) => {
                parts.iter().fold(smallvec![Span::ZERO], |sum, (is_subtracted, part)| {
                    let operation = if *is_subtracted { Span::minus } else { Span::plus };
                    combined(&sum, &self.term(part), operation)
                })
            }
            Expression::Times(pair) => self.paired(pair, Span::times),
            Expression::Mod(pair) => self.paired(pair, Span::remainder),
            Expression::Gcd(pair) => self.paired(pair, Span::gcd),
            Expression::Coordinate(pair) => {
                let x = widened(self.term(&pair[0]), self.subject.dimension());
                let axis = self.number(&pair[1]).exact().and_then(|n| usize::try_from(n - 1).ok());
                smallvec![axis.and_then(|axis| x.get(axis).copied()).unwrap_or(Span::ANY)]
            }
            Expression::Indicator(claim) => smallvec![self.truth(claim)],
            Expression::Total(domain, summand) => {
                let mut total: Spans = smallvec![Span::ZERO];
                let went_through = self.each_value(domain, &|own| own.term(summand), &mut |x| {
                    total = combined(&total, x, Span::plus);
                    false
                });
                if went_through {
                    return total;
                }
                // What is missing from a count is not negative.
                let mut innermost = summand;
                while let Expression::Total(_, inner) = &**innermost {
                    innermost = inner;
                }
                match **innermost {
                    Expression::Indicator(_) => smallvec![total[0].plus(Span::NATURAL)],
                    _ => smallvec![Span::ANY],
                }
            }
        }
    }

    fn paired(&mut self, [x, y]: &[Expression; 2], operation: fn(Span, Span) -> Span) -> Spans {
        combined(&self.term(x), &self.term(y), operation)
    }

    fn relates(&self, x: &[Span], relation: Relation, y: &[Span]) -> Span {
        match relation {
            Relation::Equal => are_equal(x, y),
            Relation::Unequal => are_equal(x, y).not(),
            Relation::Less => self.subject.precedes(x, y),
            Relation::Greater => self.subject.precedes(y, x),
            Relation::AtMost => self.subject.precedes(y, x).not(),
            Relation::AtLeast => self.subject.precedes(x, y).not(),
        }
    }

    pub fn truth(&mut self, claim: &Claim) -> Span {
        self.afford(1);
        match claim {
            Claim::Constant(truth) => Span::truth(*truth, !truth),
            Claim::Chain(first, links) => {
                let (mut truth, mut left) = (Span::TRUE, self.term(first));
                for (relation, term) in links {
                    let right = self.term(term);
                    truth = truth.and(self.relates(&left, *relation, &right));
                    left = right;
                }
                truth
            }
            Claim::In(term, domain) => {
                let x = self.term(term);
                self.is_in(x, domain)
            }
            Claim::Not(inner) => self.truth(inner).not(),
            Claim::And(parts) => parts.iter().fold(Span::TRUE, |truth, part| match truth {
                Span::FALSE => truth,
                _ => truth.and(self.truth(part)),
            }),
            Claim::Or(parts) => parts.iter().fold(Span::FALSE, |truth, part| match truth {
                Span::TRUE => truth,
                _ => truth.or(self.truth(part)),
            }),
            Claim::Exists(domain, body) => {
                let mut truth = Span::FALSE;
                let body = |own: &mut Self| smallvec![own.truth(body)];
                let went_through = self.each_value(domain, &body, &mut |holds| {
                    truth = truth.or(holds[0]);
                    truth == Span::TRUE
                });
                truth.or(if went_through { Span::FALSE } else { Span::MAYBE })
            }
        }
    }

    /// The first term of a range, its step, and its last term.
    fn range(&mut self, terms: &[Expression]) -> [Span; 3] {
        let first = self.number(&terms[0]);
        let step = if terms.len() == 3 { self.number(&terms[1]).minus(first) } else { Span::of(1) };
        [first, step, self.number(&terms[terms.len() - 1])]
    }

    fn is_in(&mut self, x: Spans, domain: &Domain) -> Span {
        let subject = self.subject;
        let point = |x| widened(x, subject.width());
        self.afford(subject.cone_size());
        match domain {
            Domain::Cone => subject.is_in_cone(&point(x)),
            Domain::Elements => subject.is_element(&point(x)),
            Domain::NonZeroElements => subject.is_nonzero_element(&point(x)),
            Domain::SmallElements => {
                let x = point(x);
                subject.is_element(&x).and(subject.precedes(&x, &self.frobenius()))
            }
            Domain::Listed(set) => {
                self.list(*set).map_or(Span::MAYBE, |points| is_among(points, &point(x)))
            }
            Domain::List(entries, _) => entries
                .iter()
                .fold(Span::FALSE, |truth, entry| truth.or(are_equal(&x, &self.term(entry)))),
            Domain::Range(terms) => {
                let ([first, step, last], x) = (self.range(terms), x[0]);
                let is_between = |low: Span, high: Span| {
                    x.minus(low).is_natural().and(high.minus(x).is_natural())
                };
                let ascending = step.is_positive().and(is_between(first, last));
                let descending = step.is_natural().not().and(is_between(last, first));
                ascending.or(descending).and(x.minus(first).remainder(step).is_zero())
            }
        }
    }

    /// The value of `body` with one more variable, times the truth of that being in its set.
    fn share(&mut self, x: Spans, is_in: Span, body: &dyn Fn(&mut Self) -> Spans) -> Spans {
        if is_in == Span::FALSE {
            return smallvec![Span::ZERO];
        }
        self.variables.push(x);
        let value = body(self);
        self.variables.pop();
        combined(&value, &[is_in], Span::times)
    }

    /// Gives `take` the value of `body` for each member of a set, until `take` returns true. It may
    /// leave out members for which that value is 0. Returns whether it went through the whole set.
    fn each_value(
        &mut self,
        domain: &Domain,
        body: &dyn Fn(&mut Self) -> Spans,
        take: &mut dyn FnMut(&[Span]) -> bool,
    ) -> bool {
        let whole: Spans = match domain {
            Domain::Listed(set) => {
                let Some(points) = self.list(*set) else { return false };
                return points.iter().all(|x| {
                    self.afford(1).is_some()
                        && !take(&self.share(self.subject.spans(x), Span::TRUE, body))
                });
            }
            Domain::List(entries, width) => {
                let width = if *width > 1 { self.subject.width() } else { 1 };
                let entries = Vec::from_iter(entries.iter().map(|x| widened(self.term(x), width)));
                return entries.iter().enumerate().all(|(position, x)| {
                    // A list is a set, so an entry that is equal to an earlier one is left out.
                    let earlier = entries[..position].iter();
                    let is_new = earlier.fold(Span::TRUE, |new, y| new.and(are_equal(x, y).not()));
                    self.afford(1 + position).is_some()
                        && !take(&self.share(x.clone(), is_new, body))
                });
            }
            Domain::Range(terms) => {
                let [first, _, last] = self.range(terms);
                smallvec![first.hull(last)]
            }
            _ => smallvec![Span::NATURAL; self.subject.dimension()],
        };
        if whole[0].low == Span::ANY.low {
            return false;
        }
        let mut waiting = vec![whole];
        while let Some(region) = waiting.pop() {
            let is_range = matches!(domain, Domain::Range(_));
            let mut x = if is_range { region.clone() } else { self.subject.point(&region) };
            let is_in = self.is_in(x.clone(), domain);
            // The body matters only for the points of the box that meet the cone's inequalities.
            x[region.len()..].iter_mut().for_each(|value| value.low = value.low.max(0));
            let value = self.share(x, is_in, body);
            if self.afford(4).is_none() {
                return false;
            } else if is_zero(&value) {
                continue;
            } else if !is_exact(&region) {
                let Some([near, far]) = halves(&region) else { return false };
                waiting.extend([far, near]);
            } else if take(&value) || !is_exact(&value) {
                // A doubt about a single point comes from an outer variable that holds a box. That
                // box is about to be cut, and going on here might never end.
                return false;
            }
        }
        true
    }
}
