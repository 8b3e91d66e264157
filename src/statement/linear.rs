//! Fourier–Motzkin elimination on *rows*, which are linear terms that must not be negative.
//!
//! A row may be lost to overflow, or to a bound on the number of rows. That only weakens the
//! conclusions, so a caller may rely on each row that comes out, but not on any row being kept.

use num_integer::Integer;

use super::formula::Term;

/// An elimination keeps at most this many rows, the shortest ones.
const MOST_ROWS: usize = 1500;
/// At most this many lower bounds on one slot are used, and as many upper bounds.
const MOST_BOUNDS: usize = 40;

/// Makes the two rows that together say that a term is 0.
pub fn equation(term: Term) -> Vec<Term> {
    Term::default().plus(&term, -1).into_iter().chain([term]).collect()
}

/// Divides each row by the gcd of its coefficients, keeps the strongest of those that differ only
/// in the constant, and puts the shortest first. Returns `None` if a row is a negative constant.
fn tidy(mut rows: Vec<Term>) -> Option<Vec<Term>> {
    rows.retain(|row| row.slots.iter().all(|entry| entry.1 != i64::MIN));
    for row in &mut rows {
        let divisor = row.slots.iter().fold(0, |gcd, entry| entry.1.gcd(&gcd)).max(1);
        row.slots.iter_mut().for_each(|entry| entry.1 /= divisor);
        row.constant = row.constant.div_euclid(divisor);
    }
    if rows.iter().any(|row| row.slots.is_empty() && row.constant < 0) {
        return None;
    }
    rows.retain(|row| !row.slots.is_empty());
    rows.sort_by(|a, b| {
        (a.slots.len(), &a.slots, a.constant).cmp(&(b.slots.len(), &b.slots, b.constant))
    });
    rows.dedup_by(|later, first| later.slots == first.slots);
    Some(rows)
}

/// A system of linear inequalities on slots that hold integers.
#[derive(Clone)]
pub struct Inequalities(Vec<Term>);

impl Inequalities {
    /// Makes a system of rows. Returns `None` if one of them is a negative constant.
    pub fn new(rows: Vec<Term>) -> Option<Inequalities> {
        tidy(rows).map(Inequalities)
    }

    /// Makes a copy with more rows. Returns `None` if one of them is a negative constant.
    pub fn with(&self, rows: Vec<Term>) -> Option<Inequalities> {
        Inequalities::new([self.0.clone(), rows].concat())
    }

    /// Tells whether eliminating all the slots shows no contradiction.
    pub fn is_consistent(&self) -> bool {
        self.clone().onto(|_| false).is_some()
    }

    /// Returns the rows that bound a slot from below, and those that bound it from above.
    pub fn bounds(&self, slot: usize) -> [Vec<&Term>; 2] {
        [1, -1].map(|sign| {
            self.0
                .iter()
                .filter(|row| row.coefficient(slot).signum() == sign)
                .take(MOST_BOUNDS)
                .collect()
        })
    }

    /// Eliminates a slot, by adding multiples of each lower bound on it to each upper bound.
    /// Returns `None` if that shows a contradiction.
    pub fn without(mut self, slot: usize) -> Option<Inequalities> {
        let [lower, upper] = self.bounds(slot);
        let sum = |(low, high): (&Term, &Term)| {
            Term::default().plus(low, -high.coefficient(slot))?.plus(high, low.coefficient(slot))
        };
        let pairs = || lower.iter().flat_map(|&low| upper.iter().map(move |&high| (low, high)));
        // An equation gives the slot a value, and its pairs alone imply the others.
        let is_equation =
            |pair: &(&Term, &Term)| sum(*pair).and_then(|sum| sum.as_number()) == Some(0);
        let sums: Vec<Term> = match pairs().find(is_equation) {
            Some(own) => {
                let has_own = |pair: &(&Term, &Term)| {
                    std::ptr::eq(pair.0, own.0) || std::ptr::eq(pair.1, own.1)
                };
                pairs().filter(has_own).filter_map(sum).collect()
            }
            None => pairs().filter_map(sum).collect(),
        };
        self.0.retain(|row| row.coefficient(slot) == 0);
        if sums.is_empty() {
            return Some(self);
        }
        self.0.extend(sums);
        let mut rows = tidy(self.0)?;
        rows.truncate(MOST_ROWS);
        Some(Inequalities(rows))
    }

    /// Eliminates each slot that is not to be kept, the last first. Returns `None` if that shows a
    /// contradiction.
    pub fn onto(self, is_kept: impl Fn(usize) -> bool) -> Option<Inequalities> {
        let mut slots =
            Vec::from_iter(self.0.iter().flat_map(|row| &row.slots).map(|entry| entry.0));
        slots.sort_unstable();
        slots.dedup();
        slots.into_iter().rev().filter(|&slot| !is_kept(slot)).try_fold(self, Inequalities::without)
    }

    /// Finds a constant lower and upper bound on a slot, where the system has them. Returns `None`
    /// if the system is contradictory.
    pub fn extremes(&self, slot: usize) -> Option<[Option<i64>; 2]> {
        let own = self.clone().onto(|other| other == slot)?;
        let [lower, upper] = own.bounds(slot);
        let ends = [
            lower.first().and_then(|row| row.constant.checked_neg()),
            upper.first().map(|row| row.constant),
        ];
        ends[0].zip(ends[1]).is_none_or(|(least, most)| least <= most).then_some(ends)
    }
}
