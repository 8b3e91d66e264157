//! Divides what is left of a part into components, and writes each as a new part with its points
//! renumbered.

use super::mask::{insert, rows, rows_mut, Mask};
use super::part::{pack, unpack, width, Part};
use super::propagate::{Residual, Scratch};
use crate::runtime::isa::Isa;

impl<const W: usize> Residual<'_, W> {
    /// Records which points share a constraint, and returns those that are in any.
    #[inline(always)]
    pub fn find_neighbours(&mut self) -> Mask<W> {
        let Scratch { links, eithers, clauses, splittings, neighbours, .. } = self.scratch;
        neighbours.clear();
        neighbours.extend_from_slice(links);
        neighbours.iter_mut().zip(eithers.iter()).for_each(|(word, either)| *word |= either);
        let neighbours = rows_mut::<W>(neighbours);
        for &splitting in splittings.iter() {
            let (x, y, z) = unpack(splitting);
            insert(&mut neighbours[x], y);
            insert(&mut neighbours[x], z);
            insert(&mut neighbours[y], x);
            insert(&mut neighbours[z], x);
        }
        for clause in rows::<W>(clauses).chunks_exact(2) {
            let points = Mask(clause[0]) | Mask(clause[1]);
            for x in points {
                neighbours[x] = (Mask(neighbours[x]) | points).0;
            }
        }
        let mut constrained = Mask::EMPTY;
        for x in self.open {
            constrained |= Mask(neighbours[x]);
        }
        constrained & self.open
    }

    /// The points of `rest` that constraints connect to `start`. [`Residual::find_neighbours`] must
    /// have been called.
    #[inline(always)]
    pub fn component(&self, start: usize, rest: Mask<W>) -> Mask<W> {
        let neighbours = rows::<W>(&self.scratch.neighbours);
        let mut found = Mask::EMPTY;
        let mut reached = Mask::EMPTY;
        reached.insert(start);
        while reached != found && reached != rest {
            let frontier = reached - found;
            found = reached;
            for x in frontier {
                reached |= Mask(neighbours[x]);
            }
            reached = reached & rest;
        }
        reached
    }

    /// Overwrites `part` with the constraints on `points`, which must be a union of components. The
    /// labels are left to the caller.
    #[inline(always)]
    pub fn extract<I: Isa>(&mut self, isa: I, points: Mask<W>, part: &mut Part) {
        let Scratch { links, eithers, clauses, splittings, numbers: ranks, .. } = self.scratch;
        let (links, eithers) = (rows::<W>(links), rows::<W>(eithers));
        part.points = points.len();
        part.marks = (points - self.costly).len();
        part.floor = (self.matched & points).len() / 2;
        let width = if W == 1 { 1 } else { width(part.points) };
        let matrix_words = part.points * width;
        let words = &mut part.words;
        words.clear();
        words.resize(if eithers.is_empty() { matrix_words } else { 2 * matrix_words }, 0);
        let (link_words, either_words) = words.split_at_mut(matrix_words);
        for (x, row) in points.into_iter().zip(link_words.chunks_exact_mut(width)) {
            Mask(links[x]).renumber_into(isa, &points, row);
        }
        for (row, x) in either_words.chunks_exact_mut(width).zip(points) {
            Mask(eithers[x]).renumber_into(isa, &points, row);
        }
        part.has_eithers = either_words.iter().any(|&word| word != 0);
        if !part.has_eithers {
            words.truncate(matrix_words);
        }
        part.clause_count = 0;
        let is_inside = |clause: &&[[u64; W]]| points.meets(Mask(clause[0]) | Mask(clause[1]));
        for clause in rows::<W>(clauses).chunks_exact(2).filter(is_inside) {
            let start = words.len();
            words.resize(start + 2 * width, 0);
            let (premises, conclusions) = words[start..].split_at_mut(width);
            Mask(clause[0]).renumber_into(isa, &points, premises);
            Mask(clause[1]).renumber_into(isa, &points, conclusions);
            part.clause_count += 1;
        }
        if splittings.is_empty() {
            return;
        }
        if W > 1 {
            ranks.resize(self.points, 0);
            points.into_iter().zip(0..).for_each(|(x, rank)| ranks[x] = rank);
        }
        let rank = |x: usize| match W {
            1 => (points & Mask::below(x % 64)).len(),
            _ => ranks[x].into(),
        };
        words.reserve_exact(splittings.len());
        for &splitting in splittings.iter() {
            let (x, y, z) = unpack(splitting);
            if points.has(x) {
                words.push(pack(rank(x), rank(y), rank(z)));
            }
        }
    }
}
