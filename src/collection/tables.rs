//! Tables that come from the count: tallies of the genus, the Frobenius element, the multiplicity
//! and the depth, and how often each point is a gap.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::survey::Tally;
use super::Collection;
use crate::clauses::cube::{Cube, Cutter};
use crate::cone::points::{Point, Points};
use crate::count::terms::Terms;
use crate::count::Counter;
use crate::error::Result;
use crate::limits;
use crate::options::Method;
use crate::problem::Problem;
use crate::request::invariant::Invariant::{self, *};

/// The pieces of a tally are counted once they take this much memory.
const BATCH_BYTES: usize = 2 << 20;

/// A cube whose members share what is known of them.
struct Piece {
    cube: Cube,
    multiplicity: Point,
    frobenius: Point,
}

/// Gives the pieces of a cube to `take`, each with the label that `find` saw decided in it.
/// Otherwise `find` names an open label, and whether its being a gap ends the search.
fn cut(
    mut cube: Cube,
    cutter: &mut Cutter,
    find: impl Fn(&Cube) -> (Option<u16>, bool),
    ends_as_gap: bool,
) -> Vec<(Option<u16>, Cube)> {
    let mut pieces = Vec::new();
    loop {
        let (label, is_open) = find(&cube);
        let Some(x) = label.filter(|_| is_open) else {
            pieces.push((label, cube));
            return pieces;
        };
        let mut ways = [cutter.decide(&cube, &[x], &[]), cutter.decide(&cube, &[], &[x])];
        pieces.extend(ways[usize::from(!ends_as_gap)].take().map(|piece| (label, piece)));
        match ways.into_iter().flatten().next() {
            Some(rest) => cube = rest,
            None => return pieces,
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

fn add_row(
    tally: &mut Tally,
    wanted: &[Invariant],
    (genus, count): (usize, BigUint),
    [multiplicity, frobenius]: [&[i64]; 2],
) -> Result<()> {
    let value = |invariant: &Invariant| match invariant {
        Frobenius => frobenius.to_vec(),
        Multiplicity => multiplicity.to_vec(),
        Depth => vec![(frobenius[0] + multiplicity[0]) / multiplicity[0]],
        _ => vec![genus as i64],
    };
    if count != BigUint::ZERO {
        *tally.entry(wanted.iter().flat_map(value).collect()).or_default() += count;
    }
    limits::TALLY_ROWS.check(tally.len())
}

impl Collection<'_> {
    /// Whether the count can stand in for a visit of the members.
    fn suits_tables(&self, problem: &Problem) -> Result<bool> {
        if self.options.method == Method::Walk
            || !problem.bounds.are_none()
            || problem.orbits.is_some()
        {
            return Ok(false);
        }
        let points = problem.numbering.len();
        Ok(!self.may_be_thin(problem) || self.census_if_few(problem, 2 * points)?.is_none())
    }

    /// `None` where the members must be visited.
    pub(super) fn counted_tally(&self, wanted: &[Invariant]) -> Result<Option<Tally>> {
        let mut tally = Tally::new();
        if wanted.iter().all(|&invariant| invariant == Genus) {
            let mut counts = self.counts(!wanted.is_empty())?.into_iter().enumerate();
            counts.try_for_each(|count| add_row(&mut tally, wanted, count, [&[]; 2]))?;
            return Ok(Some(tally));
        } else if !wanted.iter().all(|x| matches!(x, Genus | Frobenius | Multiplicity | Depth)) {
            return Ok(None);
        }
        let problem = self.problem()?;
        if !self.suits_tables(&problem)? {
            return Ok(None);
        }
        let (numbering, watch) = (&problem.numbering, self.watch);
        let needs = |invariant| wanted.contains(&invariant) || wanted.contains(&Depth);
        let (early_labels, unlabelled) =
            numbering.least_without_label(&problem.cone, 1, watch)?.remove(0);
        let point =
            |label: Option<u16>| label.map(|x| Point::from_slice(&numbering.points[x.into()]));
        let graded = wanted.contains(&Genus) || !problem.is_genus_free;
        let counter = Counter::new(graded, self.options)?;
        let mut count = |pieces: Vec<Piece>| {
            let cubes = pieces.iter().map(|piece| piece.cube.clone()).collect();
            for (piece, counts) in
                pieces.iter().zip(counter.each(cubes, problem.genera(), watch)?)
            {
                let known = [&piece.multiplicity[..], &piece.frobenius];
                counts
                    .into_iter()
                    .enumerate()
                    .try_for_each(|x| add_row(&mut tally, wanted, x, known))?;
            }
            Result::Ok(())
        };
        let (mut cutter, mut pieces) = (Cutter::new(self.options.instructions), Vec::new());
        let mut bytes = 0;
        for cube in problem.cubes(self.options, watch)? {
            let shares = match needs(Multiplicity) {
                true => by_multiplicity(cube.clone(), early_labels as u16, &mut cutter),
                false => vec![(None, cube.clone())],
            };
            for (m, cube) in shares {
                watch.tick(cube.bytes() * cube.part.points())?;
                let shares = match needs(Frobenius) {
                    true => by_frobenius(cube, &mut cutter),
                    false => vec![(None, cube)],
                };
                for (f, cube) in shares {
                    bytes += cube.bytes();
                    let multiplicity = point(m).unwrap_or(unlabelled.clone());
                    let frobenius = point(f).unwrap_or(Point::from_elem(-1, multiplicity.len()));
                    pieces.push(Piece { cube, multiplicity, frobenius });
                }
                if bytes > BATCH_BYTES {
                    bytes = 0;
                    count(std::mem::take(&mut pieces))?;
                }
            }
        }
        count(pieces)?;
        Ok(Some(tally))
    }

    /// By label.
    fn counted_frequencies(&self, problem: &Problem) -> Result<Vec<BigUint>> {
        let (options, watch) = (self.options, self.watch);
        let counter = Counter::new(!problem.is_genus_free, options)?;
        let count =
            |terms| counter.frequencies(terms, problem.least_genus, problem.numbering.len(), watch);
        let Some(action) = self.action_on(problem)? else {
            return count(Terms::plain(problem.cubes(options, watch)?));
        };
        // A cube stands for its images, so only the sums over whole orbits of points are right.
        let sums = count(problem.terms_by_images(&action, options, watch)?)?;
        let mut orbits: BTreeMap<Vec<Point>, Vec<usize>> = BTreeMap::new();
        for x in 0..sums.len() {
            let least = action.symmetries.least_image(action.heights(&[x as u16]), watch)?;
            orbits.entry(least).or_default().push(x);
        }
        let mut frequencies = sums.clone();
        for orbit in orbits.values() {
            let mean = orbit.iter().map(|&x| &sums[x]).sum::<BigUint>() / orbit.len();
            orbit.iter().for_each(|&x| frequencies[x].clone_from(&mean));
        }
        Ok(frequencies)
    }

    /// The points that are a gap of some member, in lexicographic order, and of how many.
    pub fn gap_frequencies(&self) -> Result<(Points, Vec<BigUint>)> {
        let problem = self.problem()?;
        let points = &problem.numbering.points;
        let frequencies = if self.suits_tables(&problem)? {
            self.counted_frequencies(&problem)?
        } else {
            let mut visits = vec![0u64; points.len()];
            self.visit_gaps(&problem, &mut |gaps| {
                gaps.iter().for_each(|&x| visits[usize::from(x)] += 1);
                Ok(())
            })?;
            visits.into_iter().map(BigUint::from).collect()
        };
        let rows: BTreeMap<&[i64], BigUint> =
            points.iter().zip(frequencies).filter(|row| row.1 != BigUint::ZERO).collect();
        Ok((Points::collect(points.dimension(), rows.keys())?, rows.into_values().collect()))
    }
}
