//! Sublattices of Z^d, which are held as triangular bases so that membership is one pass.

use super::integer::{negate, subtract, Int, Vector, ZERO};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// A subgroup of Z^d, as a basis in echelon form with positive pivots. The default is the zero
/// lattice.
#[derive(Default)]
pub struct Lattice {
    /// Each basis vector follows the column of its pivot, and those columns ascend.
    rows: Vec<(usize, Vector)>,
}

impl Lattice {
    /// Adds a generator, and returns whether the lattice grew.
    pub fn insert(&mut self, mut x: Vector, watch: &Watch) -> Result<bool> {
        watch.tick(4 * self.rows.len() * x.len())?;
        self.reduce(&mut x);
        if x.iter().all(Int::is_zero) {
            return Ok(false);
        }
        while let Some(column) = x.iter().position(|c| !c.is_zero()) {
            if x[column].is_negative() {
                negate(&mut x);
            }
            match self.rows.binary_search_by_key(&column, |row| row.0) {
                Err(place) => self.rows.insert(place, (column, std::mem::take(&mut x))),
                Ok(place) => {
                    let row = &mut self.rows[place].1;
                    while !x[column].is_zero() {
                        watch.tick(8 * x.len())?;
                        let quotient = row[column].div_floor(&x[column]);
                        subtract(row, &quotient, &x);
                        std::mem::swap(row, &mut x);
                    }
                    self.reduce(&mut x);
                }
            }
        }
        // Reducing each row by the later ones keeps the entries small.
        for place in (1..self.rows.len()).rev() {
            let (earlier, later) = self.rows.split_at_mut(place);
            watch.tick(4 * later.len() * later[0].1.len())?;
            reduce_by(later, &mut earlier[place - 1].1);
        }
        Ok(true)
    }

    /// Replaces `x` by the one representative of its coset, which is 0 for the lattice itself.
    pub fn reduce(&self, x: &mut [Int]) {
        reduce_by(&self.rows, x);
    }

    /// A basis of the lattice's vectors that begin with `zeros` zeros, with those zeros left out.
    pub fn with_leading_zeros(&self, zeros: usize) -> Vec<Vector> {
        self.rows.iter().filter(|row| row.0 >= zeros).map(|row| row.1[zeros..].to_vec()).collect()
    }
}

/// Subtracts rows from `x` until its entry in each pivot's column is non-negative and below that
/// pivot.
fn reduce_by(rows: &[(usize, Vector)], x: &mut [Int]) {
    for (column, row) in rows {
        let quotient = x[*column].div_floor(&row[*column]);
        subtract(&mut x[*column..], &quotient, &row[*column..]);
    }
}

/// The coordinates of `rows` in a basis of the integer points of their span. Integer column
/// operations find one that makes independent rows lower triangular, with a positive diagonal.
pub fn triangular_coordinates(mut rows: Vec<Vector>, watch: &Watch) -> Result<Vec<Vector>> {
    let mut rank = 0;
    for next in 0..rows.len() {
        let (row, later) = rows[next..].split_first_mut().expect("next is in range");
        let least = |row: &Vector| {
            (rank..row.len()).filter(|&j| !row[j].is_zero()).min_by_key(|&j| row[j].abs())
        };
        // This is Euclid's algorithm on the whole row at once.
        while let Some(pivot) = least(row) {
            let flips = row[pivot].is_negative();
            for x in later.iter_mut().chain([&mut *row]) {
                x.swap(rank, pivot);
                if flips {
                    x[rank] = -&x[rank];
                }
            }
            let quotient = |c: &Int| if c.is_zero() { ZERO } else { c.div_round(&row[rank]) };
            let quotients: Vector = row[rank + 1..].iter().map(quotient).collect();
            watch.tick(64 + 2 * later.len() * quotients.len())?;
            for x in later.iter_mut().chain([&mut *row]) {
                let (done, rest) = x.split_at_mut(rank + 1);
                subtract(rest, &done[rank], &quotients);
            }
            if row[rank + 1..].iter().all(Int::is_zero) {
                break;
            }
        }
        rank += usize::from(row.get(rank).is_some_and(|c| !c.is_zero()));
    }
    rows.iter_mut().for_each(|row| row.truncate(rank));
    Ok(rows)
}
