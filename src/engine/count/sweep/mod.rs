//! Counts a small part outright, with no renumbering and no cache.
//!
//! It keeps a list of disjoint partial solutions, and takes the constraints in turn, splitting the
//! entries that do not yet satisfy one. At the end every undecided point of an entry is free, so
//! the entry stands for a power of 1 + t.

mod by_point;
mod entries;
mod order;
mod packed;
mod pass;
mod shapes;

use smallvec::SmallVec;

use super::column::CAPACITY;
use super::consequences::{Consequences, Partial};
use super::horizon::Horizon;
use crate::clauses::Part;
use crate::runtime::isa::{Bits, Isa, MOST_LANES};
use by_point::Tallies;
use entries::{Entries, Fork};
use order::Order;
use packed::Packed;
use shapes::Shapes;

/// Past this many entries, branching with the cache is the faster way; packed, past twice as many.
/// A sweep that has begun may take up to twice that again.
const MOST_ENTRIES: usize = 4000;
/// The same where a frontier can take over, and where step clauses dominate: such parts recur often,
/// and so suit the cache.
const FEW_ENTRIES: usize = 400;
const _: () = assert!(8 * MOST_ENTRIES + 2 * MOST_LANES <= CAPACITY);
const MOST_CLAUSES: usize = u128::BITS as usize;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Total,
    ByGenus,
    /// Every solution must be in a listed entry, with its gaps.
    ByPoint {
        graded: bool,
    },
    /// Likewise, but for the gaps of weight 0.
    Marked(Roles),
}

/// Some sets of points of a marked part.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Roles {
    /// These take no turn, so one that stays open holds.
    pub marks: u64,
    /// The others that have a weight,
    pub weighted: u64,
    /// and those of them that no entry may leave open.
    pub decided: u64,
}

pub struct Sweep {
    entries: Entries,
    packed: Packed,
    /// Whether the entries have moved to `packed`.
    is_packed: bool,
    most_entries: usize,
    consequences: Consequences,
    shapes: Shapes,
    by_point: Option<Tallies>,
    /// For each budget.
    pub(super) reach: [Horizon; 65],
}

impl Sweep {
    pub fn new() -> Sweep {
        Sweep {
            entries: Entries::default(),
            packed: Packed::default(),
            is_packed: false,
            most_entries: 0,
            consequences: Consequences::default(),
            shapes: Shapes::default(),
            by_point: None,
            reach: [Horizon::new(24); 65],
        }
    }

    /// Adds the solutions to `counts`, by genus if `graded`, and returns the entries that it took;
    /// or returns `None` if the part is too large.
    #[inline(always)]
    pub fn count<I: Isa>(
        &mut self,
        isa: I,
        part: &Part,
        budget: usize,
        graded: bool,
        counts: &mut [u64],
    ) -> Option<usize> {
        self.run(
            isa,
            part,
            budget,
            if graded { Goal::ByGenus } else { Goal::Total },
            #[inline(always)]
            |sweep| sweep.add_up(isa, part.points(), graded, counts),
        )
    }

    /// The rows of the part's table of frequencies, and the entries that it took.
    #[inline(always)]
    pub fn by_point<I: Isa>(
        &mut self,
        isa: I,
        part: &Part,
        budget: usize,
        graded: bool,
    ) -> Option<(Vec<u64>, usize)> {
        self.run(
            isa,
            part,
            budget,
            Goal::ByPoint { graded },
            #[inline(always)]
            |sweep| {
                let tallies = sweep.by_point.get_or_insert_with(Tallies::new);
                (
                    tallies.add_up(sweep.entries.iter(), part.points(), budget, graded),
                    sweep.entries.length,
                )
            },
        )
    }

    /// Gives each entry to `take`: the number of its gaps, at least those with a weight, and its open
    /// points. Returns how many there were.
    #[inline(always)]
    pub fn marked<I: Isa>(
        &mut self,
        isa: I,
        part: &Part,
        budget: usize,
        roles: Roles,
        mut take: impl FnMut(u32, u64, u64),
    ) -> Option<usize> {
        self.run(
            isa,
            part,
            budget,
            Goal::Marked(roles),
            #[inline(always)]
            |sweep| {
                let all = u64::MAX >> (64 - part.points());
                if sweep.is_packed {
                    for (spent, open) in
                        sweep.packed.iter().filter(|entry| entry.0 as usize <= budget)
                    {
                        take(spent, 0, open);
                    }
                } else {
                    for (gaps, elements) in sweep.entries.iter() {
                        if gaps & elements == 0 && gaps.count_ones() as usize <= budget {
                            take(gaps.count_ones(), gaps, all & !(gaps | elements));
                        }
                    }
                }
                sweep.length()
            },
        )
    }

    /// The budget where it binds, and else 0.
    #[inline(always)]
    fn class(part: &Part, budget: usize) -> usize {
        if budget < part.points() - part.marks() {
            budget.min(64)
        } else {
            0
        }
    }

    /// Whether a try is worth it.
    #[inline(always)]
    pub fn covers(&self, part: &Part, budget: usize) -> bool {
        part.points() <= 64
            && self.reach[Sweep::class(part, budget)].covers(part.points() - part.marks())
    }

    #[inline(always)]
    fn run<I: Isa, T>(
        &mut self,
        isa: I,
        part: &Part,
        budget: usize,
        goal: Goal,
        finish: impl FnOnce(&mut Sweep) -> T,
    ) -> Option<T> {
        let (points, class) = (part.points() - part.marks(), Sweep::class(part, budget));
        if !self.covers(part, budget) {
            return None;
        }
        let budget = if budget < points { budget as u32 } else { 64 };
        let finished = isa.run(
            #[inline(always)]
            || {
                self.enumerate(isa, part, budget, goal)?;
                Some(finish(self))
            },
        );
        let is_short = finished.is_some() && self.length() <= self.most_entries;
        self.reach[class].learn(points, is_short);
        finished
    }

    #[inline(always)]
    fn length(&self) -> usize {
        if self.is_packed {
            self.packed.length
        } else {
            self.entries.length
        }
    }

    #[inline(always)]
    fn enumerate<I: Isa>(&mut self, isa: I, part: &Part, budget: u32, goal: Goal) -> Option<()> {
        let sections = part.by_kind();
        if sections.splittings.len() + sections.clauses.len() / 2 > MOST_CLAUSES {
            return None;
        }
        self.consequences.find(part);
        let Order { points, clauses_at } = &Order::new(part, &self.consequences, budget as usize);
        let is_mostly_steps =
            sections.clauses.len() / 2 > sections.splittings.len() && budget == 64;
        let is_graded = !matches!(goal, Goal::Total | Goal::ByPoint { graded: false });
        let is_by_point = matches!(goal, Goal::ByPoint { .. });
        let roles = if let Goal::Marked(roles) = goal { roles } else { Roles::default() };
        let lists_all = is_by_point || matches!(goal, Goal::Marked(_));
        self.most_entries = if is_mostly_steps || !is_graded { FEW_ENTRIES } else { MOST_ENTRIES };
        // Parts with marks recur more often.
        self.most_entries >>= usize::from(part.marks() > 0);
        // Making all open points elements breaks only eithers and clauses whose premises are gaps.
        let mut unsettled =
            self.consequences.clauses.iter().fold(0, |points, clause| points | clause.elements);
        let needs_gaps =
            part.has_eithers() || self.consequences.clauses.iter().any(|c| c.elements == 0);
        let always = if needs_gaps || budget == 64 || lists_all { u64::MAX } else { 0 };
        let mut pending =
            u128::MAX.checked_shr(128 - self.consequences.clauses.len() as u32).unwrap_or(0);
        let can_pack = !is_by_point
            && roles.weighted == 0
            && self.consequences.as_element[..part.points()].iter().all(|way| way.is_sound());
        self.is_packed = false;
        let mut later = u64::MAX >> (64 - part.points());
        self.entries.reset(isa, budget);
        let order = points[..part.points()].iter().map(|&x| usize::from(x) % 64);
        let mut order = order.filter(|x| roles.marks >> x & 1 == 0);
        loop {
            if pending == 0 && can_pack && later >> packed::MOST_POINTS == 0 {
                return self.finish_packed(isa, part, order, later, (goal, always == 0));
            }
            let Some(x) = order.next() else { return Some(()) };
            later &= !(1 << x);
            let neighbours = (sections.links[x] | sections.eithers.get(x).unwrap_or(&0)) & later;
            // A packed entry has no room for the last few points, so none of those may stay open.
            let neighbours = neighbours
                | u64::from(can_pack && x >= packed::MOST_POINTS) << x
                | roles.decided & 1 << x;
            if neighbours != 0 {
                self.split_on_point(isa, x, neighbours, unsettled | always)?;
            }
            let mut due = clauses_at[x] & pending;
            pending &= !due;
            unsettled &= !(1 << x);
            while due != 0 {
                let clause = self.consequences.clauses[due.trailing_zeros() as usize];
                self.split_on_clause(isa, clause, x)?;
                due &= due - 1;
            }
        }
    }

    /// Takes the links and eithers among the `later` points. `is_settled` if none of them needs a gap.
    #[inline(always)]
    fn finish_packed<I: Isa>(
        &mut self,
        isa: I,
        part: &Part,
        order: impl Iterator<Item = usize>,
        mut later: u64,
        (goal, is_settled): (Goal, bool),
    ) -> Option<()> {
        let sections = part.by_kind();
        let all = u64::MAX >> (64 - part.points());
        self.packed.fill(isa, &mut self.entries, all);
        (self.is_packed, self.most_entries) = (true, 2 * self.most_entries);
        for x in order {
            later &= !(1 << x);
            let neighbours = (sections.links[x] | sections.eithers.get(x).unwrap_or(&0)) & later;
            if neighbours == 0 {
                continue;
            }
            // An earlier point that is still open has no open neighbour, so nothing decides it.
            let mut as_element = self.consequences.as_element[x];
            as_element.gaps &= later;
            let gaps_if_gap = self.consequences.as_gap[x].gaps & (later | 1 << x);
            let fork = &Fork { point: 1 << x, neighbours, as_element, gaps_if_gap, unsettled: 0 };
            match (goal, is_settled) {
                (Goal::Total, _) => self.packed.fork::<I, false, false>(isa, fork),
                (_, false) => self.packed.fork::<I, true, false>(isa, fork),
                (_, true) => self.packed.fork::<I, true, true>(isa, fork),
            }
            if self.packed.length > 2 * self.most_entries {
                return None;
            }
        }
        Some(())
    }

    #[inline(always)]
    fn split_on_point<I: Isa>(
        &mut self,
        isa: I,
        x: usize,
        neighbours: u64,
        unsettled: u64,
    ) -> Option<()> {
        let (as_element, gaps_if_gap) =
            (self.consequences.as_element[x], self.consequences.as_gap[x].gaps);
        self.entries
            .fork(isa, &Fork { point: 1 << x, neighbours, as_element, gaps_if_gap, unsettled });
        (self.entries.length <= 2 * self.most_entries).then_some(())
    }

    /// Splits the entries in which the clause does not hold, by the first decision that makes it.
    #[inline(always)]
    fn split_on_clause<I: Isa>(&mut self, isa: I, clause: Partial, first: usize) -> Option<()> {
        let mut ways: SmallVec<[Partial; 4]> = SmallVec::new();
        let mut refused = Partial::default();
        let others = (clause.gaps | clause.elements) & !(1 << first);
        for x in std::iter::once(first).chain(Bits(others)) {
            let (gap, element) = (self.consequences.as_gap[x], self.consequences.as_element[x]);
            let (helps, hinders) =
                if clause.gaps >> x & 1 != 0 { (gap, element) } else { (element, gap) };
            ways.push(refused.and(helps));
            refused = refused.and(hinders);
        }
        self.entries.split(isa, clause, &ways)?;
        (self.entries.length <= 2 * self.most_entries).then_some(())
    }

    #[inline(always)]
    fn add_up<I: Isa>(&mut self, isa: I, points: usize, graded: bool, counts: &mut [u64]) -> usize {
        let length = self.length();
        let complete = if self.is_packed { self.packed.complete } else { self.entries.complete };
        let points = u64::MAX >> (64 - points);
        if !graded {
            counts[0] += if self.is_packed {
                self.packed.total(isa)
            } else {
                self.entries.total(isa, points)
            };
            return length;
        }
        let shapes =
            if self.is_packed { self.packed.shapes(isa) } else { self.entries.shapes(isa, points) };
        self.shapes.write_counts(shapes, counts);
        counts[counts.len() - 1] += complete;
        length
    }
}
