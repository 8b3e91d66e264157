//! Polynomials in two variables: t, whose power is the number of gaps, and z, whose power is a
//! statistic.

use super::weight::Weight;
use crate::engine::count::coefficient::Coefficient;

/// The highest powers that are wanted. Higher ones are dropped as they arise.
#[derive(Clone, Copy)]
pub struct Room {
    /// The highest power of t.
    pub gaps: usize,
    /// The highest power of z.
    pub value: usize,
}

/// A polynomial in t and z. Row i has the coefficients of t^i, for the powers of z from `low` on. A
/// table without coefficients is the polynomial 0.
#[derive(Clone)]
pub struct Table<T> {
    /// The power of z in the first column.
    pub low: usize,
    /// The length of a row. It is at least 1, even if there is no row.
    pub width: usize,
    pub coefficients: Vec<T>,
}

/// Adds each term to its sum.
#[inline(always)]
fn increase<T: Coefficient>(sums: &mut [T], terms: &[T]) {
    sums.iter_mut().zip(terms).for_each(|(sum, term)| sum.wrapping_increase(term));
}

/// Returns the number of zeros at the start of a row, and the row without the zeros at its two
/// ends.
#[inline(always)]
fn span<T: Coefficient>(row: &[T]) -> (usize, &[T]) {
    let end = row.iter().rposition(|number| !number.is_zero()).map_or(0, |last| last + 1);
    let start = row[..end].iter().take_while(|number| number.is_zero()).count();
    (start, &row[start..end])
}

impl<T: Coefficient> Table<T> {
    #[inline(always)]
    pub fn zeros(rows: usize, low: usize, width: usize) -> Self {
        Table { low, width: width.max(1), coefficients: vec![T::zero(); rows * width] }
    }

    pub fn zero() -> Self {
        Table::zeros(0, 0, 0)
    }

    pub fn one() -> Self {
        Table { low: 0, width: 1, coefficients: vec![T::one()] }
    }

    /// Returns whether the table has no coefficients. One that has only zeros does not count.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    #[inline(always)]
    pub fn rows(&self) -> std::slice::ChunksExact<'_, T> {
        self.coefficients.chunks_exact(self.width)
    }

    pub fn map<U>(self, convert: impl Fn(T) -> U) -> Table<U> {
        Table {
            low: self.low,
            width: self.width,
            coefficients: self.coefficients.into_iter().map(convert).collect(),
        }
    }

    /// Returns a table of zeros with so many rows and these powers of z, as far as there is room
    /// for them.
    #[inline(always)]
    fn within(rows: usize, powers: std::ops::Range<usize>, room: Room) -> Self {
        let width = powers.end.min(room.value + 1).saturating_sub(powers.start);
        Table::zeros(rows.min(room.gaps + 1), powers.start, width)
    }

    /// Adds or subtracts `other` times t^gaps z^value, as far as this table reaches.
    #[inline(always)]
    fn add(&mut self, other: &Self, (gaps, value): (usize, usize), is_negative: bool) {
        let start = (other.low + value - self.low).min(self.width);
        for (sums, terms) in
            self.coefficients.chunks_exact_mut(self.width).skip(gaps).zip(other.rows())
        {
            match is_negative {
                false => increase(&mut sums[start..], terms),
                true => sums[start..]
                    .iter_mut()
                    .zip(terms)
                    .for_each(|(sum, term)| sum.wrapping_decrease(term)),
            }
        }
    }

    /// Adds another table, and grows as far as that takes.
    pub fn increase(&mut self, other: &Self) {
        let is_inside = self.low <= other.low && other.low + other.width <= self.low + self.width;
        if is_inside && other.rows().len() <= self.rows().len() {
            return self.add(other, (0, 0), false);
        }
        let room = Room { gaps: usize::MAX - 1, value: usize::MAX - 1 };
        *self = Table::sum(&[(self, (0, 0), false), (other, (0, 0), false)], room);
    }

    /// Adds tables up. Each comes with the powers of t and z to multiply it by, and with whether it
    /// is subtracted.
    #[inline(always)]
    pub fn sum(terms: &[(&Self, (usize, usize), bool)], room: Room) -> Self {
        let terms = terms.iter().filter(|term| !term.0.is_zero());
        let (mut rows, mut start, mut end) = (0, usize::MAX, 0);
        for (table, (gaps, value), _) in terms.clone() {
            rows = rows.max(gaps + table.rows().len());
            (start, end) = (start.min(table.low + value), end.max(table.low + value + table.width));
        }
        let mut sum = Table::within(rows, start.min(end)..end, room);
        for &(table, powers, is_negative) in terms {
            sum.add(table, powers, is_negative);
        }
        sum
    }

    /// Returns the product of two tables, as far as there is room.
    #[inline(always)]
    pub fn times(&self, other: &Self, room: Room) -> Self {
        if self.is_zero() || other.is_zero() {
            return Table::zero();
        }
        let (small, large) = if self.coefficients.len() < other.coefficients.len() {
            (self, other)
        } else {
            (other, self)
        };
        let (low, rows) = (small.low + large.low, small.rows().len() + large.rows().len() - 1);
        let mut product = Table::<T>::within(rows, low..low + small.width + large.width - 1, room);
        let width = product.width;
        for (i, row) in large.rows().enumerate().take(product.rows().len()) {
            let (skipped, terms) = span(row);
            let targets = product.coefficients[i * width..].chunks_exact_mut(width);
            for (sums, factors) in targets.zip(small.rows()).filter(|_| !terms.is_empty()) {
                for (start, factor) in (skipped..width).zip(factors).filter(|x| !x.1.is_zero()) {
                    sums[start..]
                        .iter_mut()
                        .zip(terms)
                        .for_each(|(sum, term)| sum.wrapping_add_product(factor, term));
                }
            }
        }
        product
    }

    /// Multiplies by the polynomial of one free point, z^off + t·z^on, as far as this table
    /// reaches.
    #[inline(always)]
    pub fn spread(&mut self, weight: Weight) {
        let (width, on, off) =
            (self.width, weight.on().min(self.width), weight.off().min(self.width));
        let mut rows = self.coefficients.chunks_exact_mut(width).rev();
        let mut next = rows.next();
        while let Some(row) = next {
            next = rows.next();
            if off > 0 {
                row.rotate_right(off);
                row[..off].fill(T::zero());
            }
            next.iter().for_each(|before| increase(&mut row[on..], before));
        }
    }

    /// Multiplies by the polynomials of free points with these weights, as far as there is room.
    #[inline(always)]
    pub fn times_points(self, labels: &[u16], room: Room) -> Self {
        if labels.is_empty() || self.is_zero() {
            return self;
        }
        let end = self.low + self.width + super::weight::total(labels, Weight::size);
        let mut product = Table::within(self.rows().len() + labels.len(), self.low..end, room);
        product.add(&self, (0, 0), false);
        labels.iter().for_each(|&label| product.spread(Weight(label)));
        product
    }

    /// Appends the table to the bytes, without the zeros at its edges. After the number of rows,
    /// `low` and the width, each row has the number of its leading zeros, its length and its
    /// coefficients.
    #[inline(always)]
    pub fn write(&self, bytes: &mut Vec<u8>) {
        let spans: smallvec::SmallVec<[_; 64]> = self.rows().map(span).collect();
        let used = spans.iter().filter(|span| !span.1.is_empty());
        let start = used.clone().map(|span| span.0).min().unwrap_or(0);
        let end = used.map(|span| span.0 + span.1.len()).max().unwrap_or(0);
        let rows = spans.iter().rposition(|span| !span.1.is_empty()).map_or(0, |last| last + 1);
        [rows, self.low + start, end - start].iter().for_each(|&n| (n as u64).write(bytes));
        for (skipped, coefficients) in &spans[..rows] {
            [skipped.saturating_sub(start), coefficients.len()]
                .iter()
                .for_each(|&n| (n as u64).write(bytes));
            coefficients.iter().for_each(|number| number.write(bytes));
        }
    }

    /// Reads a table that [`Table::write`] wrote, and keeps as much of it as there is room for.
    #[inline(always)]
    pub fn read(mut bytes: &[u8], room: Room) -> Self {
        let [rows, low, width] = [(); 3].map(|()| u64::read(&mut bytes) as usize);
        let mut table = Table::<T>::within(rows, low..low + width, room);
        for row in table.coefficients.chunks_exact_mut(table.width) {
            let [skipped, length] = [(); 2].map(|()| u64::read(&mut bytes) as usize);
            for column in skipped..skipped + length {
                let number = T::read(&mut bytes);
                row.get_mut(column).into_iter().for_each(|place| place.clone_from(&number));
            }
        }
        table
    }
}
