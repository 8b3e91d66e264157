//! The fast evaluator: it finds the value of a compiled formula or term on one semigroup.
//!
//! Its loops also serve the writing of clauses and marks, which runs them on a stand-in whose gaps
//! are all the points that can be gaps.

use hashbrown::HashSet;
use num_integer::Integer;

use super::formula::{
    slot_of, Formula, Kind, Level, Nest, Operation, Search, Set, Term, Uses, Values,
};
use crate::algebra::cone::points::{is_zero, Point};
use crate::runtime::error::{Error, Result};
use crate::runtime::limits;
use crate::runtime::watch::Watch;
use crate::statement::member::Member;

/// The value of a text on one semigroup. In N a point is given as a number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Truth(bool),
    Number(i64),
    Point(Point),
}

/// The sign that an evaluation has failed. The error itself is kept in the [`Machine`], so that an
/// [`Outcome`] is small enough to be returned in registers.
pub struct Failed;
/// The result of a step of a [`Machine`].
pub type Outcome<T> = std::result::Result<T, Failed>;
/// The body of a loop. It is called with each value of some variables in their slots, and returns
/// true to end the loop.
pub type Each<'e, 'a> = &'e mut dyn FnMut(&mut Machine<'a>) -> Outcome<bool>;

/// An evaluation in progress: a semigroup, and the present values of all the slots.
pub struct Machine<'a> {
    pub(super) member: &'a Member<'a>,
    slots: &'a mut [i64],
    pub(super) watch: &'a Watch<'a>,
    error: Option<Error>,
}

/// Readies a member and `count` slots for an evaluation. It lists the sets in `uses`, and puts the
/// invariants in `uses` into their slots.
pub fn prepare(
    member: &mut Member,
    uses: Uses,
    count: usize,
    slots: &mut Vec<i64>,
    watch: &Watch,
) -> Result<()> {
    slots.resize(count.max(slots.len()), 0);
    uses.sets().try_for_each(|set| member.prepare(set, watch))?;
    for invariant in uses.invariants() {
        let value = member.invariant(invariant, watch)?;
        slots[slot_of(invariant, member.cone.dimension())..][..value.len()].copy_from_slice(&value);
    }
    Ok(())
}

impl<'a> Machine<'a> {
    /// Runs `work` on a new machine, and turns a failure back into the error that caused it.
    pub(super) fn run<T>(
        member: &'a Member<'a>,
        slots: &'a mut [i64],
        watch: &'a Watch<'a>,
        work: impl FnOnce(&mut Machine<'a>) -> Outcome<T>,
    ) -> Result<T> {
        let mut machine = Machine { member, slots, watch, error: None };
        work(&mut machine).map_err(|Failed| machine.error.expect("a failure keeps its error"))
    }

    /// Turns a result into an outcome, and keeps its error in the machine.
    #[inline(always)]
    pub(super) fn check<T>(&mut self, result: Result<T>) -> Outcome<T> {
        result.map_err(|error| {
            self.error = Some(error);
            Failed
        })
    }

    #[cold]
    fn fail<T>(&mut self, cause: &str) -> Outcome<T> {
        self.check(Err(Error::Invalid(format!("in the statement, {cause}"))))
    }

    /// Computes `sum + value * times`, and fails on overflow.
    #[inline(always)]
    fn add_multiple(&mut self, sum: i64, value: i64, times: i64) -> Outcome<i64> {
        match value.checked_mul(times).and_then(|product| sum.checked_add(product)) {
            Some(sum) => Ok(sum),
            None => self.fail("a value passes 63 bits"),
        }
    }

    fn operation(&mut self, operation: &Operation) -> Outcome<i64> {
        let (Operation::Product([a, b]) | Operation::Remainder([a, b]) | Operation::Gcd([a, b])) =
            operation
        else {
            let (Operation::Total(search, term), mut total) = (operation, 0) else {
                unreachable!()
            };
            self.each_value(search, true, &mut |machine| {
                if machine.holds(&search.body)? {
                    let value = machine.term(term)?;
                    total = machine.add_multiple(total, value, 1)?;
                }
                Ok(false)
            })?;
            return Ok(total);
        };
        let (a, b) = (self.term(a)?, self.term(b)?);
        match operation {
            Operation::Product(_) => self.add_multiple(0, a, b),
            Operation::Remainder(_) if b == 0 => self.fail("the divisor of a mod is 0"),
            Operation::Remainder(_) => Ok(a.wrapping_rem_euclid(b)),
            _ => i64::try_from(a.unsigned_abs().gcd(&b.unsigned_abs()))
                .or_else(|_| self.fail("a value passes 63 bits")),
        }
    }

    #[inline(always)]
    pub(super) fn term(&mut self, term: &Term) -> Outcome<i64> {
        let mut sum = term.constant;
        for &(slot, times) in &term.slots {
            sum = self.add_multiple(sum, self.slots[slot], times)?;
        }
        for (operation, times) in &term.others {
            let value = self.operation(operation)?;
            sum = self.add_multiple(sum, value, *times)?;
        }
        Ok(sum)
    }

    #[inline(always)]
    pub(super) fn point(&mut self, terms: &[Term]) -> Outcome<Point> {
        let mut x = Point::new();
        for term in terms {
            x.push(self.term(term)?);
        }
        Ok(x)
    }

    /// Tells whether a point lies in the cone. It fails for a point so far out that the test could
    /// overflow.
    #[inline(always)]
    pub(super) fn is_in_cone(&mut self, x: &[i64]) -> Outcome<bool> {
        let cone = self.member.cone;
        if !cone.is_orthant() && x.iter().any(|c| c.unsigned_abs() >> 56 > 0) {
            return self.fail("a coordinate passes 56 bits");
        }
        Ok(cone.contains(x))
    }

    #[inline(always)]
    fn is_in(&mut self, x: &[i64], set: &Set) -> Outcome<bool> {
        Ok(match set {
            Set::Cone => self.is_in_cone(x)?,
            Set::Elements => self.is_in_cone(x)? && !self.member.is_gap(x),
            Set::NonZeroElements => self.is_in_cone(x)? && !self.member.is_gap(x) && !is_zero(x),
            Set::Finite(set, _) => self.member.has(*set, x),
            Set::List(list) => {
                self.check(self.watch.tick(list.len()))?;
                for y in list {
                    if *self.point(y)? == *x {
                        return Ok(true);
                    }
                }
                false
            }
        })
    }

    pub(super) fn holds(&mut self, formula: &Formula) -> Outcome<bool> {
        match &formula.kind {
            Kind::Ascending { terms, .. } | Kind::Zero(terms) => {
                for term in terms {
                    match self.term(term)? {
                        0 => {}
                        value => return Ok(value > 0 && !matches!(formula.kind, Kind::Zero(_))),
                    }
                }
                Ok(!matches!(formula.kind, Kind::Ascending { is_strict: true, .. }))
            }
            Kind::In(terms, set) if terms.len() == 1 => {
                let x = self.term(&terms[0])?;
                self.is_in(&[x], set)
            }
            Kind::In(terms, set) => {
                let x = self.point(terms)?;
                self.is_in(&x, set)
            }
            Kind::Not(inner) => Ok(!self.holds(inner)?),
            Kind::And(parts) => {
                for part in parts {
                    if !self.holds(part)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            Kind::Exists(search) => {
                self.each_value(search, false, &mut |machine| machine.holds(&search.body))
            }
            Kind::Saturated => Ok(self.member.is_saturated()),
        }
    }

    /// Gives a slot each value from `first` to `last`, by `step`. Like the other loops, it returns
    /// whether `each` ended it early.
    #[inline(always)]
    fn each_number(
        &mut self,
        slot: usize,
        [first, last, step]: [i64; 3],
        mut each: impl FnMut(&mut Self) -> Outcome<bool>,
    ) -> Outcome<bool> {
        if last.cmp(&first) == 0.cmp(&step) {
            return Ok(false);
        }
        let steps = match step {
            1 => last.abs_diff(first),
            _ => last.abs_diff(first) / step.unsigned_abs(),
        } as usize;
        self.check(limits::RANGE.check(steps).and_then(|()| self.watch.tick(8 * (steps + 1))))?;
        for turn in 0..steps as i64 + 1 {
            self.slots[slot] = first.wrapping_add(step.wrapping_mul(turn));
            if each(self)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Puts each of some points into the slots from `slot` on.
    #[inline(always)]
    fn each_point<'p>(
        &mut self,
        slot: usize,
        points: impl ExactSizeIterator<Item = &'p [i64]>,
        mut each: impl FnMut(&mut Self) -> Outcome<bool>,
    ) -> Outcome<bool> {
        self.check(self.watch.tick(8 * points.len()))?;
        for x in points {
            match x {
                [x] => self.slots[slot] = *x,
                _ => self.slots[slot..][..x.len()].copy_from_slice(x),
            }
            if each(self)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Runs the inner loops of a nest, each within the bounds that the outer ones give it.
    fn each_level(&mut self, levels: &[Level], each: Each<'_, 'a>) -> Outcome<bool> {
        let Some((Level { slot, lower, upper }, inner)) = levels.split_first() else {
            return each(self);
        };
        let (mut first, mut last) = (i64::MIN, i64::MAX);
        for (term, divisor) in lower {
            let value = self.term(term)?;
            first =
                first.max(if *divisor == 1 { value } else { Integer::div_ceil(&value, divisor) });
        }
        for (term, divisor) in upper {
            let value = self.term(term)?;
            last = last.min(if *divisor == 1 { value } else { value.div_euclid(*divisor) });
        }
        self.each_number(*slot, [first, last, 1], |machine| machine.each_level(inner, each))
    }

    /// Runs the loops of a nest, of whose anchors the first `anchored` have their points already.
    fn each_in_nest(&mut self, nest: &Nest, anchored: usize, each: Each<'_, 'a>) -> Outcome<bool> {
        let Some(&(slot, set)) = nest.anchors.get(anchored) else {
            return self.each_level(&nest.levels, each);
        };
        self.each_point(slot, self.member.list(set), |machine| {
            machine.each_in_nest(nest, anchored + 1, each)
        })
    }

    /// Gives the variables of a search some values, among which are all its witnesses, and returns
    /// whether `each` ended that early. A witness may come several times, unless `only_once` is
    /// set, as it must be for a total.
    pub(super) fn each_value(
        &mut self,
        search: &Search,
        only_once: bool,
        each: Each<'_, 'a>,
    ) -> Outcome<bool> {
        let slot = search.slots.start;
        match &search.values {
            Values::Set(set) => self.each_point(slot, self.member.list(*set), each),
            Values::List(list) => {
                let mut points =
                    list.iter().map(|x| self.point(x)).collect::<Outcome<Vec<Point>>>()?;
                if only_once {
                    points.sort_unstable();
                    points.dedup();
                }
                self.each_point(slot, points.iter().map(Point::as_slice), each)
            }
            Values::Range([first, last], step) => {
                let ends = [self.term(first)?, self.term(last)?, *step];
                self.each_number(slot, ends, each)
            }
            Values::Nests(nests) => {
                let can_repeat =
                    only_once && (nests.len() > 1 || nests.iter().any(|nest| nest.repeats));
                let mut seen = HashSet::new();
                let mut each_new = |machine: &mut Self, ties: &[Term]| {
                    for tie in ties {
                        if machine.term(tie)? != 0 {
                            return Ok(false);
                        }
                    }
                    let is_new = !can_repeat
                        || seen.insert(Point::from_slice(&machine.slots[search.slots.clone()]));
                    machine.check(limits::RANGE.check(seen.len()))?;
                    Ok(is_new && each(machine)?)
                };
                for nest in nests {
                    for (slot, term) in &nest.parameters {
                        self.slots[*slot] = self.term(term)?;
                    }
                    let ties = if only_once { &nest.ties[..] } else { &[] };
                    if self.each_in_nest(nest, 0, &mut |machine| each_new(machine, ties))? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
        }
    }

    /// Gives the variables of a search these coordinates.
    pub(super) fn set_values(&mut self, search: &Search, values: &[i64]) {
        self.slots[search.slots.clone()].copy_from_slice(values);
    }

    /// Returns the present coordinates of the variables of a search.
    pub(super) fn values_of(&self, search: &Search) -> &[i64] {
        &self.slots[search.slots.clone()]
    }
}
