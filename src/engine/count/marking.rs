//! Puts the marks of some statistics on a cube, so that one power of z tells the values of them
//! all.
//!
//! Each statistic is first made as small as it can be, by taking out a constant, a multiple of the
//! genus and a common factor. What is left of each is one digit of the power, in a mixed radix.

use num_integer::Integer;

use super::marked::weight::Weight;
use super::weighted::WeightedCube;
use crate::clauses::case::marks::{fitting, Marks};
use crate::clauses::cube::Cube;
use crate::clauses::{Clauses, Literal};
use crate::runtime::error::Result;
use crate::runtime::limits;

/// How to read one statistic off a power of z. Its value is `base`, plus `slope` for each open
/// point that is a gap, plus `unit` times the digit.
pub struct Digit {
    base: i128,
    slope: i128,
    unit: i128,
    /// The place value of the digit.
    stride: usize,
    /// The number of values that the digit can take.
    radix: usize,
}

impl Digit {
    /// Returns the statistic on the solutions that have this power, and so many gaps among the open
    /// points.
    pub fn value(&self, gaps: usize, power: usize) -> Result<i64> {
        let digit = (power / self.stride % self.radix) as i128;
        fitting((self.base + self.slope * gaps as i128 + self.unit * digit).try_into().ok())
    }
}

/// A cube with the marks of some statistics, and the way to read them off its count.
pub struct Marking {
    /// The cube as [`MarkedCounter`](super::marked::MarkedCounter) takes it: it has no gaps yet,
    /// and its labels are weights.
    pub cube: Cube,
    /// The digit of each statistic.
    pub digits: Vec<Digit>,
    /// Every power of z is less than this.
    pub powers: usize,
}

/// Returns what to take off the weight of every open point. That loses nothing, since the gaps are
/// counted anyway.
///
/// A sweep is quickest if most weights are 0, so the commonest weight is taken off. But where the
/// gaps must number `gaps` and only small values are sought, it is better that the least value pays
/// nothing.
fn slope(mut weights: Vec<i64>, gaps: Option<usize>) -> i64 {
    weights.sort_unstable();
    let commonest = weights.chunk_by(i64::eq).max_by_key(|run| (run.len(), run[0] == 0));
    match commonest {
        None => 0,
        Some(run) if run.len() > 1 && gaps.is_none() => run[0],
        _ => weights[gaps.unwrap_or(weights.len() / 2).min(weights.len() - 1)],
    }
}

/// Returns the position in the cube's part of the open point with this label.
fn position(cube: &Cube, label: u16) -> u16 {
    cube.part.labels.binary_search(&label).expect("marks are on open points") as u16
}

/// Adds clauses on labels to `target`, as clauses on positions in the cube's part. Each also gets
/// the literal `way_out`, if there is one.
pub fn add_clauses(
    target: &mut Clauses,
    clauses: &Clauses,
    cube: &Cube,
    way_out: Option<Literal>,
) -> Result<()> {
    clauses.iter().try_for_each(|clause| {
        let literals = clause.iter().map(|literal| literal.on(position(cube, literal.label())));
        target.push(&Vec::from_iter(literals.chain(way_out)))
    })
}

impl Marking {
    /// Marks a cube for these statistics. `is_capped` says that a test may want only their small
    /// values.
    pub fn new(weighted: &WeightedCube, statistics: &[Marks], is_capped: bool) -> Result<Marking> {
        let WeightedCube { cube, genera, .. } = weighted;
        let (labels, points) = (&cube.part.labels, cube.part.points());
        let (mut weights, mut digits, mut powers) = (vec![0; points], Vec::new(), 1);
        let (mut clauses, mut splittings) = (Clauses::default(), Vec::new());
        for Marks { constant, weights: by_label, marks } in statistics {
            let open = Vec::from_iter(labels.iter().map(|&x| by_label[usize::from(x)]));
            let gaps = (is_capped && genera.0 == genera.1).then(|| genera.0 - cube.gaps.len());
            let slope = i128::from(slope(open.clone(), gaps));
            let shifted = open.iter().map(|&weight| i128::from(weight) - slope);
            let own = Vec::from_iter(shifted.chain(marks.iter().map(|mark| mark.weight.into())));
            let unit = own.iter().fold(0, |gcd, weight| weight.gcd(&gcd)).max(1);
            let range = own.iter().map(|weight| weight.abs() / unit).sum::<i128>() + 1;
            let (radix, stride) = (usize::try_from(range).unwrap_or(usize::MAX), powers);
            powers = radix.saturating_mul(stride);
            limits::COUNTED_VALUES.check(powers)?;
            let base =
                i128::from(*constant) + own.iter().map(|&weight| weight.min(0)).sum::<i128>();
            digits.push(Digit { base, slope, unit, stride, radix });
            let scaled = |weight: &i128| (weight / unit) as i64 * stride as i64;
            // Weights of opposite signs would cancel in one sum, so the later goes to a mark.
            for (x, weight) in own[..points].iter().map(scaled).enumerate().filter(|x| x.1 != 0) {
                if weights[x] * weight >= 0 {
                    weights[x] += weight;
                } else {
                    limits::NUMBERED_POINTS.check(weights.len() + 1)?;
                    clauses
                        .push(&[Literal::element(weights.len() as u16), Literal::gap(x as u16)])?;
                    weights.push(weight);
                }
            }
            for (mark, weight) in marks.iter().zip(own[points..].iter().map(scaled)) {
                limits::NUMBERED_POINTS.check(weights.len() + 1)?;
                let (x, place) = (weights.len(), |y| usize::from(position(cube, y)));
                add_clauses(&mut clauses, &mark.clauses, cube, Some(Literal::element(x as u16)))?;
                splittings.extend(mark.splittings.iter().map(|&(y, z)| (x, place(y), place(z))));
                weights.push(weight);
            }
        }
        let mut part = cube.part.with_marks(weights.len() - points, clauses, &splittings)?;
        part.labels = weights
            .iter()
            .enumerate()
            .map(|(x, &weight)| Weight::new(weight, x >= points).0)
            .collect();
        let budget = cube.budget.min(genera.1 - cube.gaps.len());
        Ok(Marking { cube: Cube { gaps: Vec::new(), part: part.into(), budget }, digits, powers })
    }
}
