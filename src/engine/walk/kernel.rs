//! The innermost loops of the walk. They count or visit the solutions of a part with at most 64
//! points, where a gap set is one word.
//!
//! The solutions form a tree. Its root has no gap, and a child adds one gap that comes after all
//! those of its parent. Each point has a *counter* of the links and splittings that still keep it an
//! element, and it can be the next gap once that is 0. A new gap lowers all the counters that it
//! affects in one vector operation. The tree needs every ascending prefix of a solution to be a
//! solution too, which is why [`Kernel::fits`] allows no eithers, and no clauses but [`Guard`]s.

use crate::clauses::{unpack, Literal, Part};
use crate::runtime::error::Result;
use crate::runtime::isa::{Bits, Isa};
use crate::runtime::watch::Watch;

use super::visitor::Visitor;

/// The points of a part that the kernel can take: one for each bit of a word.
const MOST_POINTS: usize = 64;
/// The units of work for one call of a recursive loop, most of which go to its mispredicted jumps.
const CALL_UNITS: usize = 2;

/// The counters that fall when one point becomes a gap.
#[derive(Clone, Copy, Default)]
struct Dependents {
    /// The later points that have this one in a link or a splitting.
    above: u64,
    /// The earlier points that share a splitting with this one. Where such a partner is a gap
    /// already, that splitting has been taken off its counter before.
    partners: u64,
    /// The sums of those splittings. Adding a point keeps the order, so the k-th bit here belongs to
    /// the k-th bit of `partners`.
    sums: u64,
}

/// A clause whose last two points are premises, such as the one that P gives for the steps from one
/// point. Once its other premises are gaps and no conclusion is, its last premise must stay an element.
struct Guard {
    other_premises: u64,
    conclusions: u64,
    last_premise: u64,
}

/// One part, in the form that the loops need.
pub struct Kernel {
    /// For each point, the counters that depend on it.
    dependents: [Dependents; MOST_POINTS],
    /// The counter of each point while there is no gap.
    counters: [u8; MOST_POINTS],
    /// The set of all the points of the part.
    points: u64,
    /// The guards, sorted by their last premise but one. When that point becomes a gap, all else
    /// that the guard depends on has been decided, so that is when it is looked at.
    guards: Vec<Guard>,
    /// For each point, the index at which its guards begin.
    guard_starts: [u32; MOST_POINTS + 1],
    /// The points that have guards.
    guarded: u64,
}

/// One solution of the part, with what is needed to make its children.
#[derive(Clone, Copy)]
struct Solution<I: Isa> {
    counters: I::Counters,
    gaps: u64,
    /// The points that can be the next gap. There is a child for each.
    ready: u64,
    /// The points that no guard keeps as elements.
    allowed: u64,
}

/// The last point of a set that is not empty.
fn highest(mask: u64) -> usize {
    mask.ilog2() as usize
}

/// Whether a clause is a guard or a link however its points are decided. That holds if it has no
/// conclusion, or only one, which comes first.
pub fn can_take(clause: &[Literal]) -> bool {
    let first = clause.iter().min();
    clause.iter().all(|literal| !literal.is_gap() || Some(literal) == first)
}

impl Kernel {
    /// Whether the kernel can take this part.
    pub fn fits(part: &Part) -> bool {
        let is_guard = |clause: &[u64]| {
            let (premises, conclusions) = (clause[0], clause[1]);
            premises.count_ones() >= 2
                && conclusions >> highest(premises & !(1 << highest(premises))) == 0
        };
        part.points() <= MOST_POINTS
            && !part.has_eithers()
            && part.by_kind().clauses.chunks_exact(2).all(is_guard)
    }

    /// The part must be one that [`Kernel::fits`].
    #[inline(always)]
    pub fn new(part: &Part) -> Kernel {
        let by_kind = part.by_kind();
        let (mut dependents, mut counters) =
            ([Dependents::default(); MOST_POINTS], [0; MOST_POINTS]);
        for (x, links) in by_kind.links.iter().enumerate() {
            dependents[x].above = links & (!0 << x);
            counters[x] = (links & !(!0 << x)).count_ones() as u8;
        }
        for (x, y, z) in by_kind.splittings.iter().map(|&splitting| unpack(splitting)) {
            counters[x] += 1;
            dependents[y].above |= 1 << x;
            dependents[z].above |= 1 << x;
            dependents[z].partners |= 1 << y;
            dependents[z].sums |= 1 << x;
        }
        let guard = |clause: &[u64]| {
            let last_premise = 1 << highest(clause[0]);
            Guard {
                other_premises: clause[0] & !last_premise,
                conclusions: clause[1],
                last_premise,
            }
        };
        let mut guards: Vec<Guard> = by_kind.clauses.chunks_exact(2).map(guard).collect();
        guards.sort_unstable_by_key(|guard| guard.other_premises);
        let (mut guard_starts, mut guarded) = ([0; MOST_POINTS + 1], 0);
        if !guards.is_empty() {
            for x in guards.iter().map(|guard| highest(guard.other_premises)) {
                guard_starts[x + 1] += 1;
                guarded |= 1 << x;
            }
            (0..MOST_POINTS).for_each(|x| guard_starts[x + 1] += guard_starts[x]);
        }
        let points = u64::MAX.checked_shr(64 - part.points() as u32).unwrap_or(0);
        Kernel { dependents, counters, points, guards, guard_starts, guarded }
    }

    /// The solution with no gaps.
    #[inline(always)]
    fn root<I: Isa>(&self, isa: I) -> Solution<I> {
        // An instruction set only finds the counters that stand at 1, so it is given a 1 for each 0.
        let ready = isa.ones(isa.counters(&self.counters.map(|c| u8::from(c == 0))));
        Solution {
            counters: isa.counters(&self.counters),
            gaps: 0,
            ready: ready & self.points,
            allowed: !0,
        }
    }

    /// The counters that fall when `x` joins `gaps`.
    #[inline(always)]
    fn released<I: Isa>(&self, isa: I, gaps: u64, x: usize) -> u64 {
        let own = &self.dependents[x % MOST_POINTS];
        own.above & !isa.deposit(isa.extract(gaps, own.partners), own.sums)
    }

    /// The points that must stay elements once `x` joins `gaps`. Here and below, `GUARDS` may be
    /// false if the part has none, and then the loops spend nothing on them.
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

    /// The children of `parent`, each with the gap that it adds.
    #[inline(always)]
    fn children<'a, I: Isa + 'a, const GUARDS: bool>(
        &'a self,
        isa: I,
        parent: Solution<I>,
    ) -> impl Iterator<Item = (usize, Solution<I>)> + 'a {
        let nearly_ready = isa.ones(parent.counters);
        let mut later = Bits(parent.ready);
        std::iter::from_fn(
            #[inline(always)]
            move || {
                let x = later.next()?;
                let released = self.released(isa, parent.gaps, x);
                let allowed =
                    if GUARDS { parent.allowed & !self.kept::<GUARDS>(parent.gaps, x) } else { !0 };
                let child = Solution {
                    counters: isa.decrement(parent.counters, released),
                    gaps: parent.gaps | 1 << x,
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

    /// The numbers of children and of grandchildren. The grandchildren are counted as bits, and are
    /// never made.
    #[inline(always)]
    fn two_levels<I: Isa, const GUARDS: bool>(&self, isa: I, parent: Solution<I>) -> [u64; 2] {
        let mut grandchildren = 0u64;
        for (_, child) in self.children::<I, GUARDS>(isa, parent) {
            grandchildren = grandchildren.wrapping_add(child.ready.count_ones().into());
        }
        [parent.ready.count_ones().into(), grandchildren]
    }

    /// Adds the number of descendants with i + 1 more gaps than `parent` to `counts[i]`.
    fn count_below<I: Isa, const GUARDS: bool>(
        &self,
        isa: I,
        parent: &Solution<I>,
        counts: &mut [u64],
        watch: &Watch,
    ) -> Result<()> {
        isa.run(
            #[inline(always)]
            || {
                let Some((children, deeper)) = counts.split_first_mut() else {
                    return Ok(());
                };
                *children += u64::from(parent.ready.count_ones());
                if let [second, third] = deeper {
                    for (_, child) in self.children::<I, GUARDS>(isa, *parent) {
                        let found = self.two_levels::<I, GUARDS>(isa, child);
                        *second += found[0];
                        *third += found[1];
                    }
                    return Ok(());
                }
                // The loop above is too hot to record its own work, which is about a unit for each
                // solution in its first two levels. So its caller reads that off the counts.
                let made_below = |counts: &[u64]| match counts {
                    [first, second, _] => first + second,
                    _ => 0,
                };
                let before = made_below(deeper);
                for (_, child) in self.children::<I, GUARDS>(isa, *parent) {
                    if child.ready != 0 {
                        self.count_below::<I, GUARDS>(isa, &child, deeper, watch)?;
                    }
                }
                watch.tick(CALL_UNITS + 1 + (made_below(deeper) - before) as usize)
            },
        )
    }

    /// Visits the solutions whose genus lies in the span's range, each after its descendants. The
    /// visitor has already been given `depth` gaps from outside the part, which count for the genus.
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

    /// Visits the descendants of `parent`, which has the genus `depth`, and then `parent` itself.
    fn visit_from<I: Isa, V: Visitor>(
        &self,
        isa: I,
        parent: &Solution<I>,
        span: &Span,
        depth: usize,
        visitor: &mut V,
    ) -> Result<()> {
        isa.run(
            #[inline(always)]
            || {
                // The solutions that this call takes itself are too few to overflow.
                let mut taken = 1usize;
                let Span { labels, least, most, .. } = *span;
                // After a gap later than this, too few points are left to reach the least genus.
                let last = (depth + labels.len()).saturating_sub(least);
                let parent = if depth < most { *parent } else { Solution { ready: 0, ..*parent } };
                // The last two levels have a loop of their own, which needs no counters of children.
                if depth + 2 == most {
                    for (x, child) in self.children::<I, true>(isa, parent) {
                        visitor.add_gap(depth, labels[x]);
                        taken = taken.wrapping_add(child.ready.count_ones() as usize + 1);
                        visitor.last_gaps(isa, depth + 1, Bits(child.ready).map(|x| labels[x]))?;
                        if depth + 1 >= least {
                            visitor.member(isa, depth + 1)?;
                        }
                    }
                } else {
                    for (x, child) in self.children::<I, true>(isa, parent) {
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
                span.watch.tick(taken.wrapping_mul(visitor.units()).wrapping_add(CALL_UNITS))
            },
        )
    }
}

/// What stays fixed while one part is visited.
pub struct Span<'a> {
    /// The label in the whole problem of each point of the part.
    pub labels: &'a [u16],
    /// The least genus of a member.
    pub least: usize,
    /// The greatest genus of a member.
    pub most: usize,
    pub watch: &'a Watch<'a>,
}
