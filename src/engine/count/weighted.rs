//! Cuts cubes until the solutions of each agree in their *ends*: the multiplicity, the Frobenius
//! element or the genus.
//!
//! A tally by an end is then a plain count of each cube, and a statistic that mentions an end can
//! treat it as a constant.

use num_bigint::BigInt;

use crate::algebra::cone::points::Point;
use crate::algebra::invariant::Invariant::{self, Frobenius, Genus, Multiplicity};
use crate::clauses::cube::{Cube, Cutter};
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;
use crate::statement::Ends;

/// The cubes are handed on in batches of about this much memory.
const BATCH_BYTES: usize = 4 << 20;

/// Those solutions of a cube whose genus is in a range, each of which counts `weight` times.
#[derive(Clone)]
pub struct WeightedCube {
    pub cube: Cube,
    /// It is negative for a cube that inclusion and exclusion takes away.
    pub weight: BigInt,
    /// The least and the greatest genus that count.
    pub genera: (usize, usize),
    /// The ends that all the solutions have. Only those that the cube was cut by mean anything.
    pub ends: Ends,
}

/// Cuts a cube until one end is known in each of the results, and returns them with the labels of
/// that end.
///
/// `find` returns the label that the end would be in a cube, and whether that point is still open.
/// An open point is the end if it becomes a gap (with `ends_as_gap`) or else if it becomes an
/// element. In the other branch the search goes on.
fn cut(
    mut cube: Cube,
    cutter: &mut Cutter,
    find: impl Fn(&Cube) -> (Option<u16>, bool),
    ends_as_gap: bool,
) -> Vec<(Option<u16>, Cube)> {
    let mut found = Vec::new();
    loop {
        let (label, is_open) = find(&cube);
        let Some(x) = label.filter(|_| is_open) else {
            found.push((label, cube));
            return found;
        };
        let mut ways = [cutter.decide(&cube, &[x], &[]), cutter.decide(&cube, &[], &[x])];
        found.extend(ways[usize::from(!ends_as_gap)].take().map(|cube| (label, cube)));
        match ways.into_iter().flatten().next() {
            Some(rest) => cube = rest,
            None => return found,
        }
    }
}

/// Cuts a cube by its last gap. The label is `None` for the solution without gaps.
fn by_frobenius(cube: Cube, cutter: &mut Cutter) -> Vec<(Option<u16>, Cube)> {
    let last = |cube: &Cube| {
        let (gap, open) = (cube.gaps.iter().max().copied(), cube.part.labels.last().copied());
        (gap.max(open), open > gap)
    };
    cut(cube, cutter, last, true)
}

/// Cuts a cube by its least element other than 0. Only the first `labels` labels come before every
/// point without a label, so if all those are gaps, the multiplicity has no label.
fn by_multiplicity(cube: Cube, labels: u16, cutter: &mut Cutter) -> Vec<(Option<u16>, Cube)> {
    let first = |cube: &Cube| {
        let mut gaps = cube.gaps.clone();
        gaps.sort_unstable();
        let first = (0..labels).find(|&x| gaps.get(usize::from(x)) != Some(&x));
        (first, first == cube.part.labels.first().copied())
    };
    cut(cube, cutter, first, false)
}

/// Cuts the cubes by the ends for which `needs` is true, and hands the results to `take` in
/// batches.
pub fn cut_by_ends(
    cubes: impl IntoIterator<Item = WeightedCube>,
    needs: impl Fn(Invariant) -> bool,
    (problem, options, watch): (&Problem, &Options, &Watch),
    mut take: impl FnMut(Vec<WeightedCube>) -> Result<()>,
) -> Result<()> {
    let (numbering, dimension) = (&problem.numbering, problem.cone.dimension());
    let (early_labels, unlabelled) = match needs(Multiplicity) {
        true => numbering.least_without_label(&problem.cone, 1, watch)?.remove(0),
        false => Default::default(),
    };
    let point = |label: Option<u16>| label.map(|x| Point::from_slice(&numbering.points[x.into()]));
    let (mut cutter, mut batch, mut bytes) = (Cutter::new(options.instructions), Vec::new(), 0);
    let is_cut = [Multiplicity, Frobenius, Genus].into_iter().any(&needs);
    for WeightedCube { cube, weight, genera, .. } in cubes {
        let by_m = match needs(Multiplicity) {
            true => by_multiplicity(cube, early_labels as u16, &mut cutter),
            false => vec![(None, cube)],
        };
        for (m, cube) in by_m {
            watch.tick(cube.bytes() * if needs(Frobenius) { cube.part.points() } else { 1 })?;
            let by_f = match needs(Frobenius) {
                true => by_frobenius(cube, &mut cutter),
                false => vec![(None, cube)],
            };
            for (f, cube) in by_f {
                let spent = cube.gaps.len();
                let (least, most) = (genera.0.max(spent), genera.1.min(spent + cube.part.points()));
                let step = if needs(Genus) { 1 } else { usize::MAX };
                for genus in (least..=most).step_by(step) {
                    let ends = Ends {
                        genus,
                        frobenius: point(f).unwrap_or(Point::from_elem(-1, dimension)),
                        multiplicity: point(m).unwrap_or(unlabelled.clone()),
                    };
                    let last = if needs(Genus) { genus } else { most };
                    let budget =
                        if last < genera.1 { cube.budget.min(last - spent) } else { cube.budget };
                    let cube = Cube { budget, ..cube.clone() };
                    // Cubes that are not cut are in memory anyway. They make one batch, which keeps
                    // the threads busiest.
                    bytes += if is_cut { cube.bytes() } else { 0 };
                    batch.push(WeightedCube {
                        cube,
                        weight: weight.clone(),
                        genera: (genus, last),
                        ends,
                    });
                    if bytes > BATCH_BYTES {
                        bytes = 0;
                        take(std::mem::take(&mut batch))?;
                    }
                }
            }
        }
    }
    take(batch)
}
