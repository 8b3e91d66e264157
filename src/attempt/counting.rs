//! What the count tells: the numbers of members by their ends, and how often each point is a gap.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};

use super::{Attempt, Tally};
use crate::clauses::cube::{Cube, Cutter};
use crate::cone::points::Point;
use crate::count::terms::{is_worth_symmetries, Terms};
use crate::count::Counter;
use crate::error::{within_limits, Result};
use crate::invariant::Invariant::{self, *};
use crate::limits;
use crate::orbits::Action;
use crate::plan::effort;
use crate::problem::cells::Form;
use crate::watch::Watch;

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

pub fn add_row(
    tally: &mut Tally,
    wanted: &[Invariant],
    (genus, count): (usize, BigUint),
    [multiplicity, frobenius]: [&[i64]; 2],
) -> Result<()> {
    let value = |invariant: &Invariant| invariant.of_ends(genus, frobenius, multiplicity);
    if count != BigUint::ZERO {
        *tally.entry(wanted.iter().flat_map(value).collect()).or_default() += count;
    }
    limits::TALLY_ROWS.check(tally.len())
}

impl Attempt<'_> {
    /// Symmetries of a problem with one large case, by which it can be counted sooner.
    fn action(&self) -> Result<Option<Action>> {
        let Attempt { problem, request, options, watch, .. } = *self;
        let is_plain = problem.orbits.is_none() && problem.has_one_case() && !problem.is_truncated;
        if !is_plain || !problem.cubes(options, watch)?.iter().any(is_worth_symmetries) {
            return Ok(None);
        }
        let mut scope = request.scope();
        scope.barred.clone_from(&problem.barred);
        let find = |watch: &Watch| within_limits(request.own_symmetries(&scope, watch));
        let symmetries = watch.within(effort::SYMMETRY_SEARCH, find)?.flatten().flatten();
        let action = |symmetries| within_limits(Action::new(symmetries, &problem.numbering, watch));
        Ok(symmetries.map(action).transpose()?.flatten())
    }

    /// The weighted sum of a table of each part of a problem with cells. No entry is 0.
    fn over_parts<K: Ord>(
        &self,
        mut table: impl FnMut(Attempt) -> Result<Vec<(K, BigUint)>>,
    ) -> Result<BTreeMap<K, BigUint>> {
        assert!(self.problem.logic.tests.is_empty(), "the count takes no test");
        let parts = self.problem.parts(Form::Signed, self.options, self.watch)?;
        let mut total: BTreeMap<K, BigInt> = BTreeMap::new();
        for (stage, (weight, problem)) in parts.iter().enumerate() {
            let own = |watch: &Watch| table(Attempt { problem, watch, ..*self });
            for (key, count) in self.watch.in_stage((stage, parts.len()), own)? {
                *total.entry(key).or_default() += BigInt::from(count) * weight;
            }
        }
        let rows = total.into_iter().filter(|row| row.1 != BigInt::ZERO);
        Ok(rows.map(|(key, count)| (key, count.try_into().expect("a count"))).collect())
    }

    /// By genus, if the counter is graded; it must be unless the problem is genus-free.
    pub fn count(&self, counter: &Counter) -> Result<Vec<BigUint>> {
        let Attempt { problem, options, watch, .. } = *self;
        if problem.logic.has_cells() {
            // Only the sum over all the parts is one of whole orbits.
            let (mut divisor, graded) = (BigUint::from(1u8), counter.is_graded());
            let own = Counter::new(true, options)?;
            let sums = self.over_parts(|part| {
                let (terms, is_free) =
                    (part.problem.terms(true, options, part.watch)?, part.problem.is_genus_free);
                divisor.clone_from(&terms.divisor);
                let counter = if graded || is_free { counter } else { &own };
                let sums = counter.undivided_sum(terms, part.problem.genera(), part.watch)?;
                Ok(sums
                    .into_iter()
                    .enumerate()
                    .map(|(genus, sum)| (if graded { genus } else { 0 }, sum))
                    .collect())
            })?;
            let genera = if graded { problem.most_genus + 1 } else { 1 };
            return Ok((0..genera)
                .map(|genus| sums.get(&genus).map_or(BigUint::ZERO, |sum| sum / &divisor))
                .collect());
        }
        assert!(problem.is_clauses(), "the count knows only clauses");
        let terms = match self.action()? {
            Some(action) => problem.terms_by_images(&action, options, watch)?,
            None if problem.is_truncated => Terms::plain(problem.cubes(options, watch)?),
            None => problem.terms(true, options, watch)?,
        };
        counter.sum(terms, problem.genera(), watch)
    }

    pub(super) fn counted_tally(&self, wanted: &[Invariant]) -> Result<Tally> {
        let Attempt { problem, options, watch, .. } = *self;
        let counter = Counter::new(wanted.contains(&Genus) || !problem.is_genus_free, options)?;
        let mut tally = Tally::new();
        if wanted.iter().all(|&invariant| invariant == Genus) {
            let mut counts = self.count(&counter)?.into_iter().enumerate();
            return counts
                .try_for_each(|x| add_row(&mut tally, wanted, x, [&[]; 2]))
                .map(|()| tally);
        }
        if problem.logic.has_cells() {
            return self.over_parts(|part| part.counted_tally(wanted).map(Vec::from_iter));
        }
        assert!(problem.is_clauses() && problem.orbits.is_none(), "the pieces are plain cubes");
        let numbering = &problem.numbering;
        let needs = |end| wanted.iter().any(|invariant| invariant.ends().contains(&end));
        let (early_labels, unlabelled) =
            numbering.least_without_label(&problem.cone, 1, watch)?.remove(0);
        let point =
            |label: Option<u16>| label.map(|x| Point::from_slice(&numbering.points[x.into()]));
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
        let (mut cutter, mut pieces, mut bytes) =
            (Cutter::new(options.instructions), Vec::new(), 0);
        for cube in problem.cubes(options, watch)? {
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
        Ok(tally)
    }

    /// By label.
    pub(super) fn counted_frequencies(&self) -> Result<Vec<BigUint>> {
        let Attempt { problem, options, watch, .. } = *self;
        if problem.logic.has_cells() {
            let mut sums = self.over_parts(|part| {
                Ok(part.counted_frequencies()?.into_iter().enumerate().collect())
            })?;
            return Ok((0..problem.numbering.len())
                .map(|x| sums.remove(&x).unwrap_or_default())
                .collect());
        }
        assert!(problem.is_clauses() && problem.orbits.is_none(), "the pass takes plain cubes");
        let counter = Counter::new(!problem.is_genus_free, options)?;
        let count =
            |terms| counter.frequencies(terms, problem.least_genus, problem.numbering.len(), watch);
        let Some(action) = self.action()? else {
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
}
