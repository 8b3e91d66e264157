//! The sweep, which counts a part of at most 64 points outright, with no renumbering and no cache.
//!
//! It keeps a list of disjoint partial solutions, its *entries*, which at first has only the one
//! that decides nothing. It takes the points in turn, and splits the entries that do not yet
//! satisfy the constraints on each. At the end every open point of an entry is free, so an entry
//! with i gaps and j open points stands for t^i (1 + t)^j. Every step is a pass over the whole list
//! in vectors, without jumps, which is why this beats branching on small parts.
//!
//! A [`Sweep`] first asks its [`Horizon`] whether a try is worth making, and then finds the
//! [`Consequences`] of each decision and an [`Order`] for the points. The list is kept in
//! [`Entries`], and moves to the smaller [`Packed`] form once only links and eithers are left. At
//! the end [`Shapes`] adds it up by genus, or [`Tallies`] by point, or the marked count gathers it.
//! If the list grows too long the sweep gives up, and the caller branches.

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
use entries::{Entries, Fork, NO_BUDGET};
use order::Order;
use packed::Packed;
use shapes::Shapes;

/// Past this many entries, or twice as many packed ones, branching with the cache is the faster
/// way. A sweep that has begun is given up only at twice that again.
const MOST_ENTRIES: usize = 4000;
/// This takes the place of [`MOST_ENTRIES`] where a frontier can take over. It also does where most
/// constraints are clauses from the steps in P, since such parts recur often and so suit the cache.
const FEW_ENTRIES: usize = 400;
const _: () = assert!(8 * MOST_ENTRIES + 2 * MOST_LANES <= CAPACITY);
/// The splittings and clauses that are still to be taken are kept as the bits of a `u128`.
const MOST_CLAUSES: usize = u128::BITS as usize;
/// Until it has learnt better, a sweep is tried on up to this many points.
const FIRST_REACH: usize = 24;

/// What a sweep is to find, which decides what it may forget about an entry.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    /// The number of all solutions.
    Total,
    /// The number of solutions by their number of gaps.
    ByGenus,
    /// The frequencies. Every solution must be in a listed entry, which keeps its gaps.
    ByPoint { graded: bool },
    /// A marked table. Every solution must be in a listed entry, which keeps its gaps that have a
    /// weight.
    Marked(Roles),
}

/// The bit sets of the points of a marked part that a sweep must treat specially.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Roles {
    /// The marks. They take no turn, so one that stays open holds.
    pub marks: u64,
    /// The points that are no marks and whose weight is not 0.
    pub weighted: u64,
    /// Those of the weighted points that no entry may leave open.
    pub decided: u64,
}

/// The buffers of one thread's sweeps, and what it has learnt about their reach.
pub struct Sweep {
    entries: Entries,
    packed: Packed,
    /// Whether the entries have moved to `packed`.
    is_packed: bool,
    /// The length up to which the present sweep counts as short.
    most_entries: usize,
    consequences: Consequences,
    shapes: Shapes,
    /// These tallies are large, so they are made when frequencies are first asked for.
    by_point: Option<Tallies>,
    /// The horizon for each [`Sweep::class`] of budget. A small budget keeps the list short on more
    /// points.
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
            reach: [Horizon::new(FIRST_REACH); 65],
        }
    }

    /// Writes the number of solutions to `counts`, which must be zeros, by their gaps if `graded`.
    /// Returns the number of entries that this took, or `None` if the part is too large.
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

    /// Returns the rows of the part's table of frequencies and the number of entries that they
    /// took, or `None` if the part is too large.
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

    /// Calls `take` for each entry with the number of its gaps, a bit set that has at least its
    /// weighted gaps, and its open points. Returns the number of entries, or `None` if the part is
    /// too large.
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

    /// Returns the index of the horizon for a part: its budget if that can bind, and otherwise 0.
    #[inline(always)]
    fn class(part: &Part, budget: usize) -> usize {
        if budget < part.points() - part.marks() {
            budget.min(64)
        } else {
            0
        }
    }

    /// Returns whether a sweep of the part is likely enough to finish to be worth a try.
    #[inline(always)]
    pub fn covers(&self, part: &Part, budget: usize) -> bool {
        part.points() <= 64
            && self.reach[Sweep::class(part, budget)].covers(part.points() - part.marks())
    }

    /// Makes the list for a part and gives it to `finish`, unless the part is too large. The
    /// horizon learns from the outcome.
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
        let budget = if budget < points { budget as u32 } else { NO_BUDGET };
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

    /// Makes the list of entries, or returns `None` if it grows too long. A budget of [`NO_BUDGET`]
    /// bounds nothing.
    #[inline(always)]
    fn enumerate<I: Isa>(&mut self, isa: I, part: &Part, budget: u32, goal: Goal) -> Option<()> {
        let by_kind = part.by_kind();
        if by_kind.splittings.len() + by_kind.clauses.len() / 2 > MOST_CLAUSES {
            return None;
        }
        self.consequences.find(part);
        let Order { points, clauses_at } = &Order::new(part, &self.consequences, budget as usize);
        let is_mostly_steps =
            by_kind.clauses.len() / 2 > by_kind.splittings.len() && budget == NO_BUDGET;
        let is_graded = !matches!(goal, Goal::Total | Goal::ByPoint { graded: false });
        let is_by_point = matches!(goal, Goal::ByPoint { .. });
        let roles = if let Goal::Marked(roles) = goal { roles } else { Roles::default() };
        let lists_all = is_by_point || matches!(goal, Goal::Marked(_));
        self.most_entries = if is_mostly_steps || !is_graded { FEW_ENTRIES } else { MOST_ENTRIES };
        // Parts with marks recur more often.
        self.most_entries >>= usize::from(part.marks() > 0);
        // An entry that has spent its whole budget has one solution at most, in which all its open
        // points are elements. That can break only an either, or a clause whose premises are gaps.
        // `unsettled` has the premises whose turn is still to come, and `always` has all points if
        // no entry may be counted early in this way.
        let mut unsettled =
            self.consequences.clauses.iter().fold(0, |points, clause| points | clause.elements);
        let needs_gaps =
            part.has_eithers() || self.consequences.clauses.iter().any(|c| c.elements == 0);
        let always = if needs_gaps || budget == NO_BUDGET || lists_all { u64::MAX } else { 0 };
        // `pending` has the splittings and clauses that are still to be taken, and `later` the
        // points.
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
            let neighbours = (by_kind.links[x] | by_kind.eithers.get(x).unwrap_or(&0)) & later;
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

    /// Packs the entries, and takes the links and eithers among the `later` points. `is_settled`
    /// says that an entry which spends the whole budget is a solution, and can be counted at once.
    #[inline(always)]
    fn finish_packed<I: Isa>(
        &mut self,
        isa: I,
        part: &Part,
        order: impl Iterator<Item = usize>,
        mut later: u64,
        (goal, is_settled): (Goal, bool),
    ) -> Option<()> {
        let by_kind = part.by_kind();
        let all = u64::MAX >> (64 - part.points());
        self.packed.fill(isa, &mut self.entries, all);
        (self.is_packed, self.most_entries) = (true, 2 * self.most_entries);
        for x in order {
            later &= !(1 << x);
            let neighbours = (by_kind.links[x] | by_kind.eithers.get(x).unwrap_or(&0)) & later;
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

    /// Decides x both ways in the entries where it and one of these neighbours are open. Returns
    /// `None` if the list grows too long.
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

    /// Splits the entries in which a clause does not hold, by the first of its decisions that is
    /// made, starting with that on the point `first`. Returns `None` if the list grows too long.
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

    /// Writes the solutions that the finished list stands for to `counts`, and returns its length.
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
