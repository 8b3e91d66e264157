//! Halves a formula whose points come in pairs with exactly one gap each, as the summands of the
//! Frobenius element of an irreducible semigroup do.

use smallvec::SmallVec;

use super::cube::{Cube, Cutter};
use super::literals::{Clauses, Literal};
use super::part::{literals_of, points_in, unpack, width, Part};
use super::UNBOUNDED;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// Folding counts as this much work for each byte of a part.
const FOLDING_WORK: usize = 8;
/// A part with more points is not folded. Most splittings fold to clauses, which take two rows
/// each, and on more points the rows are so wide that the half would be the larger formula.
const MOST_POINTS: usize = 512;

/// The literals of one clause.
type Clause = SmallVec<[Literal; 4]>;

impl Part {
    /// For each point, a partner that is a gap exactly when the point is not. The result is `None`
    /// unless this pairs off all the points, and they are few enough to fold.
    fn partners(&self) -> Option<Vec<usize>> {
        let may_pair = self.has_eithers && self.marks == 0 && 2 * self.clause_count >= self.points;
        if !may_pair || self.points > MOST_POINTS {
            return None;
        }
        let (kinds, width) = (self.by_kind(), width(self.points));
        let mut partners = vec![None; self.points];
        for clause in kinds.clauses.chunks_exact(2 * width) {
            let (premises, conclusions) = clause.split_at(width);
            let mut each = points_in(premises);
            let (Some(y), Some(z), None) = (each.next(), each.next(), each.next()) else {
                continue;
            };
            let needs_gap = kinds.eithers[y * width + z / 64] >> (z % 64) & 1 != 0;
            let are_single = partners[y].is_none() && partners[z].is_none();
            if needs_gap && are_single && points_in(conclusions).next().is_none() {
                (partners[y], partners[z]) = (Some(z), Some(y));
            }
        }
        partners.into_iter().collect()
    }

    /// A part on the lesser point of each pair, which has as many solutions. A literal on the
    /// greater point becomes the opposite literal on the lesser.
    fn folded(&self, partners: &[usize]) -> Result<Part> {
        let is_kept = |x: usize| x < partners[x];
        let mut places = vec![0; self.points];
        for (place, x) in (0..self.points).filter(|&x| is_kept(x)).enumerate() {
            (places[x], places[partners[x]]) = (place, place);
        }
        // This gives `None` for a clause that always holds once it is folded.
        let fold = |clause: &[Literal]| {
            let moved = |&literal: &Literal| {
                let x = usize::from(literal.label());
                if is_kept(x) { literal } else { !literal }.on(places[x] as u16)
            };
            let mut clause: Clause = clause.iter().map(moved).collect();
            clause.sort_unstable();
            clause.dedup();
            clause.windows(2).all(|two| two[0] != !two[1]).then_some(clause)
        };

        // Several constraints fold to one, which stays a splitting if one of them was that.
        let (mut splittings, mut known, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for &splitting in self.by_kind().splittings {
            let ((x, y, z), clause) = (unpack(splitting), fold(&literals_of(splitting)));
            if [x, y, z].into_iter().all(is_kept) {
                splittings.push((places[x], places[y], places[z]));
                known.extend(clause);
            } else {
                others.extend(clause);
            }
        }
        self.for_each_clause(|clause| {
            others.extend(fold(clause));
            Ok(())
        })?;
        known.sort_unstable();
        others.sort_unstable();
        others.dedup();
        let mut clauses = Clauses::default();
        for clause in others.iter().filter(|clause| known.binary_search(clause).is_err()) {
            clauses.push(clause)?;
        }
        Part::new(self.points / 2, &clauses, splittings.len(), splittings.into_iter())
    }
}

impl Cube {
    /// Folds the cube, if its open points pair off and the budget allows a gap in each pair. The
    /// result is the genus that all solutions then have, and a cube with as many solutions. The
    /// gaps and labels of that cube mean nothing, so it can only be counted.
    pub fn folded(&self, cutter: &mut Cutter, watch: &Watch) -> Result<Option<(usize, Cube)>> {
        let pairs = self.part.points() / 2;
        let Some(partners) = self.part.partners().filter(|_| pairs <= self.budget) else {
            return Ok(None);
        };
        watch.tick(FOLDING_WORK * self.part.used_bytes())?;
        let part = Box::new(self.part.folded(&partners)?);
        let half = Cube { gaps: Vec::new(), part, budget: UNBOUNDED };
        let reduced = cutter.assign(&half, &[], &[]);
        Ok(Some((self.gaps.len() + pairs, reduced.unwrap_or(half))))
    }
}
