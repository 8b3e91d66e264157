//! The group of the permutations of a matrix's columns that keep its rows, as a chain of
//! stabilizers.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;

use super::matrix::{Matrix, Permutation};
use crate::algebra::cone::points::Point;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// The image of `x` under a permutation. Entry i of the result is entry `permutation[i]` of `x`.
#[inline]
pub fn permuted(x: &[i64], permutation: &[u16]) -> Point {
    permutation.iter().map(|&i| x[usize::from(i)]).collect()
}

/// The permutation i ↦ p(q(i)). Permuting a point by it is permuting by `p`, and then by `q`.
fn product(p: &[u16], q: &[u16]) -> Permutation {
    q.iter().map(|&i| p[usize::from(i)]).collect()
}

fn identity(columns: usize) -> Permutation {
    (0..columns as u16).collect()
}

fn exchange(columns: usize, x: usize, y: usize) -> Permutation {
    let mut permutation = identity(columns);
    permutation.swap(x, y);
    permutation
}

/// One link of the chain: a column that is moved by the subgroup which fixes all later columns.
#[derive(Clone)]
pub struct Level {
    pub column: usize,
    /// For each image of the column, one permutation of that subgroup which takes it there.
    pub transversal: BTreeMap<usize, Permutation>,
}

/// A permutation group. Each element is exactly one product of a permutation from each level.
#[derive(Clone)]
pub struct Group {
    pub generators: Vec<Permutation>,
    /// The levels, by descending column.
    pub levels: Vec<Level>,
    /// For each column, the first of its *twins*. Two columns are twins if exchanging just those
    /// two is in the group.
    pub twins: Vec<usize>,
}

impl Level {
    /// Extends the transversal to the whole orbit of the column under `generators`.
    fn close(&mut self, generators: &[Permutation], watch: &Watch) -> Result<()> {
        let mut waiting: Vec<usize> = self.transversal.keys().copied().collect();
        while let Some(x) = waiting.pop() {
            for generator in generators {
                let image = usize::from(generator[x]);
                if !self.transversal.contains_key(&image) {
                    watch.tick(generator.len())?;
                    self.transversal.insert(image, product(generator, &self.transversal[&x]));
                    waiting.push(image);
                }
            }
        }
        Ok(())
    }
}

impl Group {
    /// Finds the group of a matrix. It fixes one column after another, from the last. Then, from
    /// the smallest stabilizer up, it seeks a permutation for each possible image that the known
    /// generators do not reach yet.
    pub fn of(matrix: &Matrix, watch: &Watch) -> Result<Group> {
        let columns = matrix.columns;
        let mut shades = matrix.refined(vec![0; columns], watch)?;
        let mut twins: Vec<usize> = (0..columns).collect();
        for y in 0..columns {
            for x in 0..y {
                let is_worth_a_try = twins[y] == y && twins[x] == x && shades[x] == shades[y];
                if is_worth_a_try && matrix.is_kept_by(&exchange(columns, x, y), watch)? {
                    twins[y] = x;
                }
            }
        }
        let mut stages = Vec::new();
        for column in (0..columns).rev() {
            if shades[..column].contains(&shades[column]) {
                let fixed = matrix.with_fixed(&shades, column, watch)?;
                stages.push((column, std::mem::replace(&mut shades, fixed.clone()), fixed));
            }
        }
        let (mut generators, mut levels) = (Vec::new(), Vec::new());
        for (column, shades, fixed) in stages.into_iter().rev() {
            let mut level = Level { column, transversal: [(column, identity(columns))].into() };
            for image in (0..column).rev().filter(|&x| shades[x] == shades[column]) {
                if level.transversal.contains_key(&image) {
                    continue;
                }
                generators.extend(match twins[image] == twins[column] {
                    true => Some(exchange(columns, image, column)),
                    false => matrix.matching(
                        &fixed,
                        &matrix.with_fixed(&shades, image, watch)?,
                        watch,
                    )?,
                });
                level.close(&generators, watch)?;
            }
            levels.extend((level.transversal.len() > 1).then_some(level));
        }
        levels.reverse();
        Ok(Group { generators, levels, twins })
    }

    pub fn order(&self) -> BigUint {
        self.levels.iter().map(|level| BigUint::from(level.transversal.len())).product()
    }

    /// Lists every element of the group.
    pub fn elements(&self) -> Vec<Permutation> {
        self.levels.iter().fold(vec![identity(self.twins.len())], |elements, level| {
            let choices = || level.transversal.values();
            elements.iter().flat_map(|p| choices().map(|q| product(p, q))).collect()
        })
    }

    /// The least permutation of each conjugacy class but the identity's, with the size of the
    /// class.
    pub fn classes(&self, watch: &Watch) -> Result<Vec<(Permutation, usize)>> {
        let mut left: BTreeSet<Permutation> = self.elements().into_iter().collect();
        // This drops the identity, which is the least permutation.
        left.pop_first();
        let mut classes = Vec::new();
        while let Some(first) = left.pop_first() {
            let (mut waiting, mut size) = (vec![first.clone()], 0);
            while let Some(p) = waiting.pop() {
                size += 1;
                for g in &self.generators {
                    watch.tick(16 * g.len())?;
                    let mut conjugate = p.clone();
                    g.iter().zip(product(g, &p)).for_each(|(&x, y)| conjugate[usize::from(x)] = y);
                    waiting.extend(left.take(&conjugate));
                }
            }
            classes.push((first, size));
        }
        Ok(classes)
    }
}
