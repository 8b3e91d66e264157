//! Walks a part of at most 64 points, with no eithers and only guards for clauses, where a gap set is one word.
//!
//! Each point has a counter of the links and splittings that still keep it in. Gaps are added in
//! ascending order, and a point can be the next gap when its counter is 0.

use crate::clauses::{unpack, Literal, Part};
use crate::runtime::error::Result;
use crate::runtime::isa::{Bits, Isa};
use crate::runtime::watch::Watch;

use super::visitor::Visitor;

#[derive(Clone, Copy, Default)]
struct Row {
    /// The points that have this one in a link or a splitting.
    above: u64,
    /// The earlier points that this one shares a splitting with, and those splittings' sums.
    /// Adding a point keeps the order, so the two match bit for bit.
    partners: u64,
    sums: u64,
}

/// A clause whose last two points are premises, such as the steps from one point. Once its other
/// premises are gaps and no conclusion is, its last premise must stay.
struct Guard {
    other_premises: u64,
    conclusions: u64,
    last_premise: u64,
}

pub struct Kernel {
    rows: [Row; 64],
    counters: [u8; 64],
    points: u64,
    /// By their last premise but one; `guard_starts` has where each point's begin.
    guards: Vec<Guard>,
    guard_starts: [u32; 65],
    guarded: u64,
}

#[derive(Clone, Copy)]
struct Node<I: Isa> {
    counters: I::Counters,
    gaps: u64,
    /// The points that can be the next gap.
    ready: u64,
    /// The points that no guard keeps in.
    allowed: u64,
}

fn highest(mask: u64) -> usize {
    mask.ilog2() as usize
}

/// Whether a clause is a guard or a link however its points are decided: its one conclusion, if it
/// has any, comes first.
pub fn can_take(clause: &[Literal]) -> bool {
    let first = clause.iter().min();
    clause.iter().all(|literal| !literal.is_gap() || Some(literal) == first)
}

impl Kernel {
    pub fn fits(part: &Part) -> bool {
        let is_guard = |clause: &[u64]| {
            let (premises, conclusions) = (clause[0], clause[1]);
            premises.count_ones() >= 2
                && conclusions >> highest(premises & !(1 << highest(premises))) == 0
        };
        part.points() <= 64
            && !part.has_eithers()
            && part.by_kind().clauses.chunks_exact(2).all(is_guard)
    }

    #[inline(always)]
    pub fn new(part: &Part) -> Kernel {
        let sections = part.by_kind();
        let (mut rows, mut counters) = ([Row::default(); 64], [0; 64]);
        for (x, links) in sections.links.iter().enumerate() {
            rows[x].above = links & (!0 << x);
            counters[x] = (links & !(!0 << x)).count_ones() as u8;
        }
        for (x, y, z) in sections.splittings.iter().map(|&splitting| unpack(splitting)) {
            counters[x] += 1;
            rows[y].above |= 1 << x;
            rows[z].above |= 1 << x;
            rows[z].partners |= 1 << y;
            rows[z].sums |= 1 << x;
        }
        let guard = |clause: &[u64]| {
            let last_premise = 1 << highest(clause[0]);
            Guard {
                other_premises: clause[0] & !last_premise,
                conclusions: clause[1],
                last_premise,
            }
        };
        let mut guards: Vec<Guard> = sections.clauses.chunks_exact(2).map(guard).collect();
        guards.sort_unstable_by_key(|guard| guard.other_premises);
        let (mut guard_starts, mut guarded) = ([0; 65], 0);
        if !guards.is_empty() {
            for x in guards.iter().map(|guard| highest(guard.other_premises)) {
                guard_starts[x + 1] += 1;
                guarded |= 1 << x;
            }
            (0..64).for_each(|x| guard_starts[x + 1] += guard_starts[x]);
        }
        let points = u64::MAX.checked_shr(64 - part.points() as u32).unwrap_or(0);
        Kernel { rows, counters, points, guards, guard_starts, guarded }
    }

    #[inline(always)]
    fn root<I: Isa>(&self, isa: I) -> Node<I> {
        // Counters that stand at 0 would stand at 1 after an increment.
        let ready = isa.ones(isa.counters(&self.counters.map(|c| u8::from(c == 0))));
        Node {
            counters: isa.counters(&self.counters),
            gaps: 0,
            ready: ready & self.points,
            allowed: !0,
        }
    }

    /// The counters that fall when `x` joins `gaps`.
    #[inline(always)]
    fn released<I: Isa>(&self, isa: I, gaps: u64, x: usize) -> u64 {
        let row = &self.rows[x % 64];
        row.above & !isa.deposit(isa.extract(gaps, row.partners), row.sums)
    }

    /// The points that must stay once `x` joins `gaps`.
    #[inline(always)]
    fn kept<const GUARDS: bool>(&self, gaps: u64, x: usize) -> u64 {
        if !GUARDS || self.guarded >> x & 1 == 0 {
            return 0;
        }
        let gaps = gaps | 1 << x;
        let guards = &self.guards[self.guard_starts[x] as usize..self.guard_starts[x + 1] as usize];
        guards.iter().fold(0, |kept, guard| {
            let applies = (guard.other_premises & !gaps) | (guard.conclusions & gaps) == 0;
            kept | if applies { guard.last_premise } else { 0 }
        })
    }

    /// The children of `node`, each with the gap that it adds.
    #[inline(always)]
    fn children<'a, I: Isa + 'a, const GUARDS: bool>(
        &'a self,
        isa: I,
        node: Node<I>,
    ) -> impl Iterator<Item = (usize, Node<I>)> + 'a {
        let nearly_ready = isa.ones(node.counters);
        let mut later = Bits(node.ready);
        std::iter::from_fn(
            #[inline(always)]
            move || {
                let x = later.next()?;
                let released = self.released(isa, node.gaps, x);
                let allowed =
                    if GUARDS { node.allowed & !self.kept::<GUARDS>(node.gaps, x) } else { !0 };
                let child = Node {
                    counters: isa.decrement(node.counters, released),
                    gaps: node.gaps | 1 << x,
                    ready: (later.0 | released & nearly_ready) & allowed,
                    allowed,
                };
                Some((x, child))
            },
        )
    }

    /// Adds the number of solutions with i gaps to `counts[i]`.
    #[inline(always)]
    pub fn count<I: Isa>(&self, isa: I, counts: &mut [u64], watch: &Watch) -> Result<()> {
        counts[0] += 1;
        let root = self.root(isa);
        match self.guarded {
            0 => self.count_below::<I, false>(isa, &root, &mut counts[1..], watch),
            _ => self.count_below::<I, true>(isa, &root, &mut counts[1..], watch),
        }
    }

    /// The numbers of children and grandchildren; the latter are counted, not visited.
    #[inline(always)]
    fn two_levels<I: Isa, const GUARDS: bool>(&self, isa: I, node: Node<I>) -> [u64; 2] {
        let mut grandchildren = 0u64;
        for (_, child) in self.children::<I, GUARDS>(isa, node) {
            grandchildren = grandchildren.wrapping_add(child.ready.count_ones().into());
        }
        [node.ready.count_ones().into(), grandchildren]
    }

    fn count_below<I: Isa, const GUARDS: bool>(
        &self,
        isa: I,
        node: &Node<I>,
        counts: &mut [u64],
        watch: &Watch,
    ) -> Result<()> {
        isa.run(
            #[inline(always)]
            || {
                let Some((children, deeper)) = counts.split_first_mut() else {
                    return Ok(());
                };
                *children += u64::from(node.ready.count_ones());
                if let [second, third] = deeper {
                    for (_, child) in self.children::<I, GUARDS>(isa, *node) {
                        let found = self.two_levels::<I, GUARDS>(isa, child);
                        *second += found[0];
                        *third += found[1];
                    }
                    return Ok(());
                }
                watch.tick(16)?;
                for (_, child) in self.children::<I, GUARDS>(isa, *node) {
                    if child.ready != 0 {
                        self.count_below::<I, GUARDS>(isa, &child, deeper, watch)?;
                    }
                }
                Ok(())
            },
        )
    }

    /// Visits the solutions whose genus, with the `depth` gaps before, lies in the span's range.
    #[inline(always)]
    pub fn visit<I: Isa, V: Visitor>(
        &self,
        isa: I,
        span: &Span,
        depth: usize,
        visitor: &mut V,
    ) -> Result<()> {
        self.visit_from(isa, &self.root(isa), span, depth, visitor)
    }

    fn visit_from<I: Isa, V: Visitor>(
        &self,
        isa: I,
        node: &Node<I>,
        span: &Span,
        depth: usize,
        visitor: &mut V,
    ) -> Result<()> {
        isa.run(
            #[inline(always)]
            || {
                span.watch.tick(128)?;
                let Span { labels, least, most, .. } = *span;
                // From a later point on, too few are left to reach the genus.
                let last = (depth + labels.len()).saturating_sub(least);
                let node = if depth < most { *node } else { Node { ready: 0, ..*node } };
                // Two loops, so that the first need not compute the children's counters.
                if depth + 2 == most {
                    for (x, child) in self.children::<I, true>(isa, node) {
                        visitor.add_gap(depth, labels[x]);
                        visitor.last_gaps(isa, depth + 1, Bits(child.ready).map(|x| labels[x]))?;
                        if depth + 1 >= least {
                            visitor.member(isa, depth + 1)?;
                        }
                    }
                } else {
                    for (x, child) in self.children::<I, true>(isa, node) {
                        if x > last {
                            break;
                        }
                        visitor.add_gap(depth, labels[x]);
                        self.visit_from(isa, &child, span, depth + 1, visitor)?;
                    }
                }
                if depth >= least {
                    visitor.member(isa, depth)?;
                }
                Ok(())
            },
        )
    }
}

/// What stays fixed while one part is visited.
pub struct Span<'a> {
    pub labels: &'a [u16],
    pub least: usize,
    pub most: usize,
    pub watch: &'a Watch<'a>,
}
