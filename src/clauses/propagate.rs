//! Draws the consequences of deciding some points of a part, including those of the budget of gaps.
//!
//! What this file concludes is frozen. To conclude more or less would still give right counts, but
//! other cubes, and so other shards and other draws for a seed. tst/release.tst pins it.

use super::mask::{has, insert, rows, rows_mut, Mask};
use super::part::{unpack, Part};
use crate::runtime::isa::Bits;

/// The bit that is set in the status byte of an element. An open point has no bit set.
const ELEMENT: u8 = 1;
/// The bit that is set in the status byte of a gap.
const GAP: u8 = 2;

/// The buffers in which a part is simplified. They are reused between calls, so that a branch
/// allocates nothing. The first four start as copies of the lists of [`super::part::ByKind`].
#[derive(Default)]
pub struct Scratch {
    pub links: Vec<u64>,
    pub eithers: Vec<u64>,
    pub clauses: Vec<u64>,
    pub splittings: Vec<u64>,
    /// A row for each point, with the points that share a constraint with it.
    pub neighbours: Vec<u64>,
    /// Numbers for each point, which serve as scores, costs or new positions in different steps.
    pub numbers: Vec<u16>,
}

/// What is left of a part after some decisions, before it is renumbered. Its constraints are in the
/// scratch buffers, where the rows of links and eithers still have bits for decided points.
pub struct Residual<'a, const W: usize> {
    pub scratch: &'a mut Scratch,
    /// The number of points of the original part.
    pub points: usize,
    pub gaps: Mask<W>,
    elements: Mask<W>,
    /// The points whose decision has not been followed yet. In the end these are the undecided
    /// ones.
    pub open: Mask<W>,
    /// The points that count against the budget as gaps, which are all but the marks.
    pub costly: Mask<W>,
    /// The points of some disjoint eithers. Each of those eithers will cost a gap.
    pub matched: Mask<W>,
}

#[inline(always)]
fn copy(target: &mut Vec<u64>, source: &[u64]) {
    target.clear();
    target.extend_from_slice(source);
}

/// Enters the pair of `x` and `y` in a symmetric matrix of links or eithers.
#[inline(always)]
fn join<const W: usize>(matrix: &mut [u64], x: usize, y: usize) {
    let matrix = rows_mut::<W>(matrix);
    insert(&mut matrix[x], y);
    insert(&mut matrix[y], x);
}

impl<'a, const W: usize> Residual<'a, W> {
    /// Decides `gaps` and `elements`, and draws consequences until there are no more. The result is
    /// `None` if they show that no solution with at most `budget` gaps agrees with the decisions.
    #[inline(always)]
    pub fn new(
        scratch: &'a mut Scratch,
        part: &Part,
        gaps: Mask<W>,
        elements: Mask<W>,
        budget: usize,
    ) -> Option<Self> {
        let kinds = part.by_kind();
        copy(&mut scratch.links, kinds.links);
        copy(&mut scratch.eithers, kinds.eithers);
        copy(&mut scratch.clauses, kinds.clauses);
        copy(&mut scratch.splittings, kinds.splittings);
        let points = part.points();
        let open = Mask::below(points);
        let (costly, matched) = (Mask::below(points - part.marks), Mask::EMPTY);
        let mut residual = Residual { scratch, points, gaps, elements, open, costly, matched };
        loop {
            residual.follow_links();
            let left = budget.checked_sub((residual.gaps & costly).len())?;
            if residual.gaps.meets(residual.elements) {
                return None;
            }
            residual.simplify_clauses()?;
            residual.simplify_splittings();
            if residual.is_settled() {
                residual.drop_unaffordable(left)?;
                if residual.is_settled() {
                    if part.marks > 0 {
                        residual.drop_implied_splittings();
                    }
                    return Some(residual);
                }
            }
        }
    }

    /// Whether every decision has been followed, and none contradicts another.
    #[inline(always)]
    fn is_settled(&self) -> bool {
        !self.open.meets(self.gaps | self.elements) && !self.gaps.meets(self.elements)
    }

    /// Takes the newly decided points out of `open`, and decides what their links and eithers
    /// force.
    #[inline(always)]
    fn follow_links(&mut self) {
        let links = rows::<W>(&self.scratch.links);
        let eithers = rows::<W>(&self.scratch.eithers);
        while self.open.meets(self.gaps | self.elements) {
            let (new_gaps, new_elements) = (self.open & self.gaps, self.open & self.elements);
            self.open = self.open - (new_gaps | new_elements);
            for x in new_gaps {
                self.gaps |= Mask(links[x]) & Mask::below(x);
            }
            for y in new_elements {
                self.elements |= Mask(links[y]) - Mask::below(y);
                if let Some(&partners) = eithers.get(y) {
                    self.gaps |= Mask(partners);
                }
            }
        }
    }

    /// Drops the clauses that hold or that a link implies, and shortens the others. One that
    /// becomes short enough decides a point, or turns into a link or an either. The result is
    /// `None` if one cannot hold.
    #[inline(always)]
    fn simplify_clauses(&mut self) -> Option<()> {
        let Scratch { clauses, links, eithers, .. } = self.scratch;
        let list = rows_mut::<W>(clauses);
        let mut kept = 0;
        for index in (0..list.len() / 2).map(|i| 2 * i) {
            let (premises, conclusions) = (Mask(list[index]), Mask(list[index + 1]));
            if premises.meets(self.elements) || conclusions.meets(self.gaps) {
                continue;
            }
            let (premises, conclusions) = (premises - self.gaps, conclusions - self.elements);
            let mut each = conclusions.into_iter();
            let is_linked = |y| (premises - Mask::below(y)).meets(Mask(rows(links)[y]));
            match (premises.len(), each.next(), each.next()) {
                (0, None, _) => return None,
                (0, Some(y), None) => self.gaps.insert(y),
                (1, None, _) => self.elements |= premises,
                (1, Some(y), None) if premises.first() > Some(y) => {
                    join::<W>(links, premises.first()?, y)
                }
                (0, Some(y), Some(z)) if each.next().is_none() => {
                    eithers.resize(links.len(), 0);
                    join::<W>(eithers, y, z);
                }
                (_, Some(y), z) if is_linked(y) || z.is_some_and(is_linked) => {}
                _ => {
                    (list[kept], list[kept + 1]) = (premises.0, conclusions.0);
                    kept += 2;
                }
            }
        }
        clauses.truncate(kept * W);
        Some(())
    }

    /// Keeps only the splittings whose three points are open. Each other one holds already, decides
    /// a point, or turns into a link or an either. A contradiction shows as a point that is both a
    /// gap and an element.
    #[inline(always)]
    fn simplify_splittings(&mut self) {
        let Scratch { splittings, links, eithers, .. } = self.scratch;
        let (splittings_now, links) = (&mut splittings[..], &mut links[..]);
        // A byte per point is quicker to read than two bits.
        let mut status = self.elements.to_bytes();
        let (status, gaps) = (status.as_flattened_mut(), self.gaps.to_bytes());
        status.iter_mut().zip(gaps.as_flattened()).for_each(|(status, gap)| *status |= gap << 1);
        let mut kept = 0;
        for index in 0..splittings_now.len() {
            let splitting = splittings_now[index];
            let (x, y, z) = unpack(splitting);
            let [of_x, of_y, of_z] = [x, y, z].map(|point| status[point % (64 * W)]);
            // Dropping a splitting that a link implies keeps the two from counting one gap twice.
            let linked = &rows::<W>(links)[x];
            let is_linked = u8::from(has(linked, y) | has(linked, z));
            let holds = of_x & ELEMENT | (of_y | of_z) & GAP | is_linked;
            let touched = of_x | of_y | of_z | is_linked;
            splittings_now[kept] = splitting;
            kept = kept.wrapping_add(usize::from(touched == 0));
            // A single comparison, which seldom fails, skips every splitting but one that has a
            // decided point and does not hold yet.
            if holds << 2 >= touched {
                continue;
            }
            let mut decide = |set: &mut Mask<W>, point: usize, how: u8| {
                set.insert(point);
                status[point % (64 * W)] |= how;
            };
            match (of_x != 0, of_y != 0, of_z != 0) {
                (_, true, true) => decide(&mut self.elements, x, ELEMENT),
                (true, true, false) => decide(&mut self.gaps, z, GAP),
                (true, false, true) => decide(&mut self.gaps, y, GAP),
                (false, y_is_element, _) => join::<W>(links, x, if y_is_element { z } else { y }),
                (true, false, false) => {
                    eithers.resize(links.len(), 0);
                    join::<W>(eithers, y, z);
                }
            }
        }
        splittings.truncate(kept);
    }

    /// Drops the splittings whose two summands form an either. A point and its mark have the same
    /// splittings, so the eithers that come from one of them make those of the other redundant.
    #[inline(always)]
    fn drop_implied_splittings(&mut self) {
        let Scratch { splittings, eithers, .. } = self.scratch;
        if !eithers.is_empty() {
            splittings.retain(|&splitting| {
                let (_, y, z) = unpack(splitting);
                !has(&rows::<W>(eithers)[y], z)
            });
        }
    }

    /// Chooses disjoint eithers greedily, and puts their points in `matched`.
    #[inline(always)]
    fn match_eithers(&mut self) {
        self.matched = Mask::EMPTY;
        let eithers = rows::<W>(&self.scratch.eithers);
        if eithers.is_empty() {
            return;
        }
        for y in self.open {
            if let Some(z) = ((Mask(eithers[y]) & self.open) - self.matched).first() {
                if !self.matched.has(y) {
                    self.matched.insert(y);
                    self.matched.insert(z);
                }
            }
        }
    }

    /// Makes an element of each point that, as a gap, would need more than `left` gaps. The result
    /// is `None` if the eithers alone need more.
    #[inline(always)]
    fn drop_unaffordable(&mut self, left: usize) -> Option<()> {
        let charged = self.open & self.costly;
        if left >= charged.len() {
            self.matched = Mask::EMPTY;
            return Some(());
        }
        self.match_eithers();
        let slack = left.checked_sub(self.matched.len() / 2)?;
        self.drop_costlier(charged, left);
        if slack < left {
            self.drop_costlier(charged - self.matched, slack);
        }
        Some(())
    }

    /// Makes an element of each point that, as a gap, would force more than `allowed` gaps within
    /// `charged`. It counts the point itself, the earlier points linked to it, and one gap for each
    /// of its splittings that lies in `charged`.
    #[inline(always)]
    fn drop_costlier(&mut self, charged: Mask<W>, allowed: usize) {
        let Scratch { links, splittings, numbers: costs, .. } = self.scratch;
        costs.clear();
        costs.resize(self.points, 0);
        for &splitting in splittings.iter() {
            let (x, y, z) = unpack(splitting);
            costs[x] = costs[x].wrapping_add(u16::from(charged.has(y) & charged.has(z)));
        }
        let links = rows::<W>(links);
        for word in 0..W {
            let mut dropped = 0;
            for bit in Bits(self.open.0[word]) {
                let x = (64 * word) | (bit % 64);
                let linked = (Mask(links[x]) & charged).len_below(x);
                let cost = linked.wrapping_add(usize::from(costs[x]) + usize::from(charged.has(x)));
                dropped |= u64::from(cost > allowed) << (bit % 64);
            }
            self.elements.0[word] |= dropped;
        }
    }
}
