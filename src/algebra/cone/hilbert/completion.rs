//! The Hilbert basis by Pottier's completion, which suits cones with few facets.
//!
//! It starts from the basis of N^d, and cuts by one row at a time. Each new element of the bases
//! of the two halves is the sum of an element on the positive side and one on the negative side.
//! These sums are formed by ascending degree, so all that could reduce one is known by then.
//!
//! An element is stored as its values on the axes and on the inequalities so far. So y reduces x
//! in a half when it lies in that half, and its values and its height over the row are no larger.

use std::collections::BTreeMap;

use super::dominance::Dominance;
use crate::algebra::cone::points::{degree, dot, unit, PointSet, Points};
use crate::algebra::cone::race::Method;
use crate::algebra::cone::shape::Shape;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// The next row is chosen among this many, as the one that promises the fewest sums.
const ROWS_COMPARED: usize = 32;
/// The index of the side on which a row is positive.
const POSITIVE: usize = 0;
/// The index of the side on which a row is negative.
const NEGATIVE: usize = 1;

/// The state of the method by completion.
pub struct Completion<'a> {
    dimension: usize,
    /// The Hilbert basis of the cone so far. Each point is followed by its values on the
    /// inequalities that have been imposed.
    basis: Points,
    /// The equations that are still to be imposed.
    equations: Vec<&'a [i64]>,
    /// The facets that are still to be imposed.
    facets: Vec<&'a [i64]>,
    /// The row that is being imposed, if there is one.
    halving: Option<Halving>,
    /// The work so far, times `weight`.
    work: u64,
    weight: u64,
}

impl<'a> Completion<'a> {
    /// Starts from the basis of N^d. The work counts `weight` times towards its limit, so that a
    /// method which gets few turns in the race also gives up sooner.
    pub fn new(shape: &'a Shape, weight: u64) -> Result<Self> {
        let dimension = shape.dimension();
        Ok(Completion {
            dimension,
            basis: Points::collect(dimension, (0..dimension).map(|axis| unit(dimension, axis)))?,
            equations: shape.equations.iter().collect(),
            facets: shape.facets.iter().collect(),
            halving: None,
            work: 0,
            weight,
        })
    }

    /// Starts on the row that promises the fewest sums. Facets wait for the equations, since they
    /// are chosen modulo those.
    fn begin_halving(&mut self, watch: &Watch) -> Result<()> {
        let is_equation = !self.equations.is_empty();
        let rows = if is_equation { &mut self.equations } else { &mut self.facets };
        let compared = rows.len().min(ROWS_COMPARED);
        watch.tick(2 * compared * self.basis.len() * self.dimension)?;
        let sums = |row: &[i64]| {
            let mut sides = [0i128; 2];
            for height in self.basis.iter().map(|x| dot(row, x)) {
                let side = &mut sides[usize::from(height < 0)];
                *side = side.saturating_add(height.abs());
            }
            (sides[POSITIVE].saturating_mul(sides[NEGATIVE]), sides[NEGATIVE])
        };
        let ((_, negative), mildest) =
            (0..compared).map(|i| (sums(rows[i]), i)).min().expect("a row is left");
        let row = rows.swap_remove(mildest);
        if is_equation || negative > 0 {
            self.halving = Some(Halving::new(&self.basis, row, is_equation, watch)?);
        }
        Ok(())
    }
}

impl Method<Points> for Completion<'_> {
    fn step(&mut self, watch: &Watch) -> Result<Option<Points>> {
        let before = watch.work_done();
        if let Some(halving) = &mut self.halving {
            if !halving.advance(watch)? {
                self.basis = halving.basis()?;
                self.halving = None;
            }
        } else if self.equations.is_empty() && self.facets.is_empty() {
            limits::HILBERT_BASIS.check(self.basis.len())?;
            let points = self.basis.iter().map(|x| &x[..self.dimension]);
            return Points::collect(self.dimension, points).map(Some);
        } else {
            self.begin_halving(watch)?;
        }
        self.work += self.weight * (watch.work_done() - before);
        limits::COMPLETION_WORK.check((self.work / 1000) as usize)?;
        Ok(None)
    }
}

/// An element strictly on one side of the row.
#[derive(Clone, Copy)]
struct Summand {
    number: usize,
    /// The absolute value of the row on the element.
    height: i64,
    /// If it was found as a sum, the height of the summand on its own side. An element of the
    /// other side that is this high cancels that summand, which splits their sum.
    parent_height: i64,
}

/// The completion for one row, which finds the Hilbert bases of the two halves into which the row
/// divides the cone so far.
struct Halving {
    dimension: usize,
    /// Whether only the points on the row are kept in the end, and not the whole positive half.
    is_equation: bool,
    /// The elements of both bases that are known. Each has its value on the row as its last
    /// coordinate.
    elements: PointSet,
    /// For each side, its elements by degree.
    sides: [BTreeMap<i64, Vec<Summand>>; 2],
    /// For each closed half, the elements of at most half the present degree. A reducible sum has a
    /// summand that is so small.
    reducers: [Dominance; 2],
    /// The positions of the elements that are not yet among the reducers, by degree.
    too_large_to_reduce: BTreeMap<i64, Vec<usize>>,
    /// The degree of the sums that are being formed.
    degree: i64,
    /// The positive summands that the present degree has still to try, with their degrees.
    waiting: Vec<(Summand, i64)>,
}

impl Halving {
    fn new(basis: &Points, row: &[i64], is_equation: bool, watch: &Watch) -> Result<Halving> {
        let width = basis.dimension() + 1;
        let mut halving = Halving {
            dimension: row.len(),
            is_equation,
            elements: PointSet::new(width),
            sides: Default::default(),
            reducers: [Dominance::new(width), Dominance::new(width)],
            too_large_to_reduce: BTreeMap::new(),
            degree: 0,
            waiting: Vec::new(),
        };
        for x in basis.iter() {
            watch.tick(64 + 8 * width)?;
            let value = dot(row, x).clamp(-i128::from(i64::MAX), i64::MAX.into()) as i64;
            halving.insert(&[x, &[value]].concat(), i64::MAX)?;
        }
        Ok(halving)
    }

    fn insert(&mut self, x: &[i64], parent_height: i64) -> Result<()> {
        // Within this limit, degrees and sums of two elements fit.
        let largest = x.iter().map(|c| c.unsigned_abs()).max().unwrap_or(0);
        limits::COMPLETION_VALUE.check(usize::try_from(largest).unwrap_or(usize::MAX))?;
        let (number, _) = self.elements.insert(x)?;
        let (degree, value) = (degree(&x[..self.dimension]), x[x.len() - 1]);
        self.too_large_to_reduce.entry(degree).or_default().push(number);
        if value != 0 {
            let summand = Summand { number, height: value.abs(), parent_height };
            self.sides[usize::from(value < 0)].entry(degree).or_default().push(summand);
        }
        limits::HILBERT_CANDIDATES.check(self.elements.len())
    }

    /// Does some of the work, and returns whether there was any.
    fn advance(&mut self, watch: &Watch) -> Result<bool> {
        match self.waiting.pop() {
            Some((positive, degree)) => self.add_sums(positive, self.degree - degree, watch)?,
            None => return self.next_degree(watch),
        }
        Ok(true)
    }

    /// Moves on to the next degree that a sum can have. Returns false if there is none.
    fn next_degree(&mut self, watch: &Watch) -> Result<bool> {
        let [positive, negative] = &self.sides;
        watch.tick(64 * positive.len())?;
        let least_sum = |&a: &i64| negative.range(self.degree - a + 1..).next().map(|b| a + b.0);
        let Some(degree) = positive.keys().filter_map(least_sum).min() else {
            return Ok(false);
        };
        self.degree = degree;
        for (&a, summands) in positive.iter().filter(|a| negative.contains_key(&(degree - a.0))) {
            self.waiting.extend(summands.iter().map(|&summand| (summand, a)));
        }
        while let Some(level) =
            self.too_large_to_reduce.first_entry().filter(|level| 2 * level.key() <= degree)
        {
            for number in level.remove() {
                let mut key = self.elements[number].to_vec();
                let value = key[key.len() - 1];
                *key.last_mut().expect("it has a value") = value.abs();
                for side in [POSITIVE, NEGATIVE] {
                    if value == 0 || side == usize::from(value < 0) {
                        self.reducers[side].insert(&key, watch)?;
                    }
                }
            }
        }
        Ok(true)
    }

    /// Adds the irreducible sums of `positive` and a negative element of this degree.
    fn add_sums(&mut self, positive: Summand, degree: i64, watch: &Watch) -> Result<()> {
        let width = self.elements.dimension();
        let mut sum = vec![0; width];
        let mut found = Vec::new();
        let partners = &self.sides[NEGATIVE][&degree];
        watch.tick(64 + 2 * partners.len())?;
        for negative in partners {
            if positive.height >= negative.parent_height
                || negative.height >= positive.parent_height
            {
                continue;
            }
            let pairs = self.elements[positive.number].iter().zip(&self.elements[negative.number]);
            sum.iter_mut().zip(pairs).for_each(|(c, (a, b))| *c = a + b);
            let value = sum[width - 1];
            sum[width - 1] = value.abs();
            if !self.reducers[usize::from(value < 0)].any_below(&sum, watch, |_| true)? {
                sum[width - 1] = value;
                found.push((sum.clone(), positive.height.max(negative.height)));
            }
        }
        for (sum, parent_height) in found {
            watch.tick(64 + 4 * width)?;
            if !self.elements.contains(&sum) {
                self.insert(&sum, parent_height)?;
            }
        }
        Ok(())
    }

    /// The Hilbert basis of the cone with the row imposed, once no work is left.
    fn basis(&self) -> Result<Points> {
        let last = self.elements.dimension() - 1;
        let width = last + usize::from(!self.is_equation);
        let stays = |x: &&[i64]| x[last] == 0 || x[last] > 0 && !self.is_equation;
        Points::collect(width, self.elements.iter().filter(stays).map(|x| &x[..width]))
    }
}
