//! Short bases of lattices (Lenstra, Lenstra and Lovász), and near lattice points (Babai).
//!
//! The Gram-Schmidt data are scaled by Gram determinants, which makes them integers.

use super::integer::{inner, subtract, Int, Vector, ONE};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// A basis of a lattice whose vectors are short and nearly orthogonal, with its Gram-Schmidt data.
pub struct ShortBasis {
    rows: Vec<Vector>,
    /// Entry i is the Gram determinant of the first i rows.
    determinants: Vector,
    /// Entry j of row i is its Gram-Schmidt coefficient on row j < i, times determinant j + 1.
    coefficients: Vec<Vector>,
}

impl ShortBasis {
    /// Reduces the basis `rows`, which must be linearly independent.
    pub fn new(rows: Vec<Vector>, watch: &Watch) -> Result<ShortBasis> {
        let mut basis =
            ShortBasis { rows: Vec::new(), determinants: vec![ONE], coefficients: Vec::new() };
        for row in rows {
            let along = basis.coefficients_of(&row);
            basis.determinants.push(basis.projected(inner(&row, &row), &along, &along));
            basis.coefficients.push(along);
            basis.rows.push(row);
            let mut k = basis.rows.len() - 1;
            while (1..basis.rows.len()).contains(&k) {
                watch.tick(256 * basis.rows.len())?;
                let (mut row, mut along) = (basis.rows[k].clone(), basis.coefficients[k].clone());
                basis.shorten(&mut row, &mut along);
                (basis.rows[k], basis.coefficients[k]) = (row, along);
                k = if basis.swap_if_shorter(k) { (k - 1).max(1) } else { k + 1 };
            }
        }
        Ok(basis)
    }

    pub fn rows(&self) -> &[Vector] {
        &self.rows
    }

    /// The difference between `x` and a lattice point near it.
    pub fn offset(&self, mut x: Vector) -> Vector {
        let mut along = self.coefficients_of(&x);
        self.shorten(&mut x, &mut along);
        x
    }

    /// The scalar product of two vectors after their projection orthogonal to the first rows,
    /// scaled by the Gram determinant of those rows. It is found from their plain `product` and
    /// their coefficients on those rows.
    fn projected(&self, product: Int, first: &[Int], second: &[Int]) -> Int {
        let steps = first.iter().zip(second).zip(self.determinants.windows(2));
        steps.fold(product, |rest, ((a, b), d)| (&(&d[1] * &rest) - &(a * b)).div_floor(&d[0]))
    }

    /// The scaled Gram-Schmidt coefficients of `x` on each row.
    fn coefficients_of(&self, x: &[Int]) -> Vector {
        let mut along = Vector::new();
        for (row, of_row) in self.rows.iter().zip(&self.coefficients) {
            along.push(self.projected(inner(x, row), &along, of_row));
        }
        along
    }

    /// Subtracts rows from `x` until each of its Gram-Schmidt coefficients is at most a half in
    /// size. `along` has those coefficients, and is kept up to date.
    fn shorten(&self, x: &mut [Int], along: &mut [Int]) {
        for j in (0..along.len()).rev() {
            let times = along[j].div_round(&self.determinants[j + 1]);
            subtract(x, &times, &self.rows[j]);
            subtract(&mut along[..j], &times, &self.coefficients[j]);
            along[j] = &along[j] - &(&times * &self.determinants[j + 1]);
        }
    }

    /// Exchanges rows k − 1 and k if that takes a tenth off determinant k, and returns whether it
    /// did.
    fn swap_if_shorter(&mut self, k: usize) -> bool {
        let (d, mixed) = (&self.determinants, self.coefficients[k][k - 1].clone());
        let smaller = (&(&d[k - 1] * &d[k + 1]) + &(&mixed * &mixed)).div_floor(&d[k]);
        if &smaller * &Int::Small(10) >= &d[k] * &Int::Small(9) {
            return false;
        }
        for along in &mut self.coefficients[k + 1..] {
            let old = along[k].clone();
            along[k] = (&(&d[k + 1] * &along[k - 1]) - &(&mixed * &old)).div_floor(&d[k]);
            along[k - 1] = (&(&smaller * &old) + &(&mixed * &along[k])).div_floor(&d[k + 1]);
        }
        self.rows.swap(k - 1, k);
        self.coefficients.swap(k - 1, k);
        self.coefficients[k - 1].pop();
        self.coefficients[k].push(mixed);
        self.determinants[k] = smaller;
        true
    }
}
