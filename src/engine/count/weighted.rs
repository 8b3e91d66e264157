//! Cuts cubes into pieces whose members share their multiplicity, Frobenius element or genus.

use num_bigint::BigInt;

use crate::algebra::cone::points::Point;
use crate::algebra::invariant::Invariant::{self, Frobenius, Genus, Multiplicity};
use crate::clauses::cube::{Cube, Cutter};
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;
use crate::statement::Ends;

/// The pieces are counted once they take this much memory.
const BATCH_BYTES: usize = 4 << 20;

/// The solutions of a cube with a genus in range, each taken `weight` times.
#[derive(Clone)]
pub struct WeightedCube {
    pub cube: Cube,
    pub weight: BigInt,
    pub genera: (usize, usize),
    /// Those that it was cut by.
    pub ends: Ends,
}

/// Gives the pieces of a cube to `take`, each with the label that `find` saw decided in it.
/// Otherwise `find` names an open label, and whether its being a gap ends the search.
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

fn by_frobenius(cube: Cube, cutter: &mut Cutter) -> Vec<(Option<u16>, Cube)> {
    let last = |cube: &Cube| {
        let (gap, open) = (cube.gaps.iter().max().copied(), cube.part.labels.last().copied());
        (gap.max(open), open > gap)
    };
    cut(cube, cutter, last, true)
}

/// The multiplicity is one of the first `labels`, or else has none.
fn by_multiplicity(cube: Cube, labels: u16, cutter: &mut Cutter) -> Vec<(Option<u16>, Cube)> {
    let first = |cube: &Cube| {
        let mut gaps = cube.gaps.clone();
        gaps.sort_unstable();
        let first = (0..labels).find(|&x| gaps.get(usize::from(x)) != Some(&x));
        (first, first == cube.part.labels.first().copied())
    };
    cut(cube, cutter, first, false)
}

/// Cuts by the ends that are needed, and hands the pieces on in batches.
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
                    // Pieces that are there anyway make one batch, which threads share best.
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
