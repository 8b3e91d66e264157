//! Counts a part whose points lie on a few long chains of links.
//!
//! The gaps of a chain are its first k points, so a solution is one number per chain. In N with a
//! fixed multiplicity the chains are the residue classes, and the numbers are the Kunz coordinates.
//! Once the earlier numbers are known, each constraint is a bound on the last one that it is about.
//! Tables hold the strongest of these bounds, and the last chain is counted as an interval.

use hashbrown::HashMap;
use smallvec::SmallVec;

use crate::clauses::{literals_of, Literal, Part};
use crate::runtime::error::{go_on_if, stopped, Result};
use crate::runtime::ledger;
use crate::runtime::watch::Watch;

/// Where the chains are shorter than this on average, branching with the cache is the faster way.
const LEAST_MEAN_LENGTH: usize = 32;
/// A part with fewer points is within reach of a sweep, and is not even examined for chains.
pub const LEAST_POINTS: usize = 65;
/// The time grows exponentially with the number of chains, so more than this are never tried.
const MOST_CHAINS: usize = 12;
/// The tables of one part may have this many bounds in all, which take 64 MiB.
const MOST_TABLE_ENTRIES: usize = 1 << 25;
/// The units of work to enter one clause in the tables.
const CLAUSE_WORK: usize = 16;
/// The units of work to find the row of one table.
const ROW_WORK: usize = 4;

/// The number of a chain, and whether a literal on it asks for gaps. If so it is a lower bound on
/// the gaps of the chain, and otherwise an upper bound.
type Side = (u8, bool);

/// Where a point lies: the number of its chain, and its index on that chain.
type Place = (u8, i16);

/// A literal, as a condition on the number of gaps of a chain. On the side of gaps it says that
/// there are more than `index`, and on the other side that there are at most `index`.
#[derive(Clone, Copy)]
struct Term {
    side: Side,
    index: i16,
}

impl Term {
    /// Returns whether the term is false, given the number of gaps of each chain.
    fn fails(&self, gaps: &[i16]) -> bool {
        (gaps[usize::from(self.side.0)] > self.index) != self.side.1
    }

    /// Returns the bound that the term sets. Upper bounds are negated, so that larger is always
    /// stronger.
    fn bound(&self) -> i16 {
        if self.side.1 {
            self.index + 1
        } else {
            -self.index
        }
    }
}

/// The strongest bound on one side of a chain, for each number of gaps on up to two earlier chains.
struct Table {
    /// The earlier chain that selects the row.
    outer: Option<Side>,
    /// The earlier chain that selects the entry within the row.
    inner: Option<Side>,
    is_lower: bool,
    /// The length of a row.
    stride: usize,
    bounds: Vec<i16>,
}

/// One chain, with the constraints of which it is the last chain.
#[derive(Default)]
struct Level {
    /// The number of points on the chain.
    length: i16,
    tables: Vec<Table>,
    /// The clauses that are about more than three chains. They fit no table, and are tested one by
    /// one.
    wide: Vec<SmallVec<[Term; 4]>>,
}

/// A part, rewritten as bounds on the number of gaps of each of its chains.
pub struct Chains {
    levels: Vec<Level>,
}

/// Returns the most chains with which this method is the faster way to count the part.
fn most_chains(part: &Part) -> usize {
    MOST_CHAINS.min(part.points() / LEAST_MEAN_LENGTH)
}

/// Puts each point on top of a chain whose last point it is linked to, or else starts a chain with
/// it. Returns the place of each point and the lengths of the chains, unless that takes more than
/// `most` chains.
fn cover(part: &Part, most: usize) -> Option<(Vec<Place>, Vec<i16>)> {
    let (mut places, mut lengths, mut tops) = (Vec::new(), Vec::new(), Vec::<usize>::new());
    for (x, row) in part.link_rows().enumerate() {
        let linked = tops.iter().enumerate().filter(|(_, &y)| row[y / 64] >> (y % 64) & 1 != 0);
        let chain = linked.min_by_key(|top| top.1).map_or(tops.len(), |top| top.0);
        if chain == most {
            return None;
        } else if chain == tops.len() {
            tops.push(x);
            lengths.push(0);
        }
        places.push((chain as u8, lengths[chain]));
        (tops[chain], lengths[chain]) = (x, lengths[chain] + 1);
    }
    Some((places, lengths))
}

/// Sorts the constraints of a part into the tables of [`Chains`].
struct Builder {
    /// The place of each point of the part.
    places: Vec<Place>,
    levels: Vec<Level>,
    /// For a side that is bounded, and the outer and inner sides that bound it, the position of
    /// their table in its level.
    tables: HashMap<(Side, Option<Side>, Option<Side>), usize>,
    /// The number of bounds in all the tables so far.
    entries: usize,
}

impl Builder {
    /// Enters a clause as a bound on its last chain. It returns false if the part does not suit
    /// this method after all.
    fn add(&mut self, clause: &[Literal]) -> Result<bool> {
        let mut terms: SmallVec<[Term; 4]> = SmallVec::new();
        for literal in clause {
            let (chain, index) = self.places[usize::from(literal.label())];
            let term = Term { side: (chain, literal.is_gap()), index };
            match terms.iter_mut().find(|known| known.side == term.side) {
                Some(known) if term.bound() < known.bound() => *known = term,
                Some(_) => {}
                None => terms.push(term),
            }
        }
        terms.sort_unstable_by_key(|term| term.side);
        // A clause with both sides of one chain either always holds, or excludes an interval, which
        // no bound can express.
        let mut two_sided = terms.windows(2).filter(|pair| pair[0].side.0 == pair[1].side.0);
        if two_sided.clone().any(|pair| pair[1].index <= pair[0].index) {
            return Ok(true);
        }
        let (Some((last, earlier)), None) = (terms.split_last(), two_sided.next()) else {
            return Ok(false);
        };
        let size = |term: Option<&Term>| {
            term.map_or(1, |term| self.levels[usize::from(term.side.0)].length as usize + 1)
        };
        let (inner, outer) = (earlier.last(), earlier.iter().rev().nth(1));
        let (rows, stride) = (size(outer), size(inner));
        let level = &mut self.levels[usize::from(last.side.0)];
        if earlier.len() > 2 {
            level.wide.push(terms);
            return Ok(level.wide.len() <= self.places.len());
        }
        let sides = (last.side, outer.map(|term| term.side), inner.map(|term| term.side));
        let index = *self.tables.entry(sides).or_insert(level.tables.len());
        if index == level.tables.len() {
            self.entries += rows * stride;
            if self.entries > MOST_TABLE_ENTRIES {
                return Ok(false);
            }
            ledger::require_room(2 * rows * stride)?;
            let (bounds, is_lower) = (vec![i16::MIN; rows * stride], last.side.1);
            level.tables.push(Table { outer: sides.1, inner: sides.2, is_lower, stride, bounds });
        }
        // The number of gaps nearest to making the term hold, at which it fails.
        let edge =
            |term: Option<&Term>| term.map_or(0, |t| t.index as usize + usize::from(!t.side.1));
        let bound = &mut level.tables[index].bounds[edge(outer) * stride + edge(inner)];
        *bound = last.bound().max(*bound);
        Ok(true)
    }
}

/// Returns the steps from one number of gaps to the next, in the direction in which a term on this
/// side goes on failing.
fn steps(side: Option<Side>, length: usize) -> impl Iterator<Item = (usize, usize)> {
    let falls = side.is_some_and(|side| side.1);
    (1..length).map(move |i| if falls { (length - i, length - i - 1) } else { (i - 1, i) })
}

impl Table {
    /// Each clause has entered its bound only where its earlier terms just fail. This copies it to
    /// all the entries where they fail.
    fn spread_bounds(&mut self) {
        let (stride, bounds) = (self.stride, &mut self.bounds);
        for row in bounds.chunks_exact_mut(stride) {
            steps(self.inner, stride).for_each(|(from, to)| row[to] = row[to].max(row[from]));
        }
        for (from, to) in steps(self.outer, bounds.len() / stride) {
            for i in 0..stride {
                bounds[to * stride + i] = bounds[to * stride + i].max(bounds[from * stride + i]);
            }
        }
    }
}

/// The state of one count of [`Chains`], which tries all numbers of gaps on all chains but the
/// last.
struct Run<'a> {
    levels: &'a [Level],
    budget: i16,
    /// The number of gaps that is being tried on each chain.
    gaps: Vec<i16>,
    /// For each level, its upper and its lower bounds by the gaps of the chain before it. They are
    /// kept only to spare the allocator.
    bounds: Vec<[Vec<i16>; 2]>,
    /// The differences between the counts of consecutive genera, so that an interval is added in
    /// two steps.
    changes: Vec<i64>,
    watch: &'a Watch<'a>,
}

/// Returns whether the points of a part lie on chains that are few and long enough for this method.
pub fn suit(part: &Part) -> bool {
    part.points() >= LEAST_POINTS && cover(part, most_chains(part)).is_some()
}

impl Chains {
    /// Builds the tables of a part, or returns `None` if it does not suit this method.
    pub fn new(part: &Part, watch: &Watch) -> Result<Option<Chains>> {
        Chains::at_most(most_chains(part), part, watch)
    }

    /// Does the same as [`Chains::new`] with up to `most` chains, however short they are.
    pub fn at_most(most: usize, part: &Part, watch: &Watch) -> Result<Option<Chains>> {
        let Some((places, lengths)) = cover(part, most) else { return Ok(None) };
        let levels = lengths.iter().map(|&length| Level { length, ..Level::default() }).collect();
        let mut builder = Builder { places, levels, tables: HashMap::new(), entries: 0 };
        let mut add = |clause: &[Literal]| {
            watch.tick(CLAUSE_WORK).and_then(|()| go_on_if(builder.add(clause)?))
        };
        let mut splittings = part.by_kind().splittings.iter();
        let added = part.for_each_clause(&mut add);
        let added = added.and_then(|()| splittings.try_for_each(|&x| add(&literals_of(x))));
        if stopped(added)? {
            return Ok(None);
        }
        for table in builder.levels.iter_mut().flat_map(|level| &mut level.tables) {
            watch.tick(table.bounds.len() / 2)?;
            table.spread_bounds();
        }
        Ok(Some(Chains { levels: builder.levels }))
    }

    /// Returns the solutions by their number of gaps, up to `budget`, which must be at most the
    /// number of points.
    pub fn count(&self, budget: usize, watch: &Watch) -> Result<Vec<u64>> {
        let mut run = Run {
            levels: &self.levels,
            budget: budget as i16,
            gaps: vec![0; self.levels.len()],
            bounds: vec![Default::default(); self.levels.len()],
            changes: vec![0; budget + 2],
            watch,
        };
        run.enter(0, 0..=0, 0)?;
        let total = |sum: &mut i64, change: &i64| {
            *sum += change;
            Some(*sum as u64)
        };
        Ok(run.changes[..=budget].iter().scan(0, total).collect())
    }
}

impl Run<'_> {
    /// Counts from `chain` on, for each number of gaps in `before` on the chain before it. The
    /// chains before that one have `spent` gaps. Taking a whole range at once lets the tables be
    /// read by rows.
    fn enter(
        &mut self,
        chain: usize,
        before: std::ops::RangeInclusive<i16>,
        spent: i16,
    ) -> Result<()> {
        let level = &self.levels[chain];
        let (first, count) = (*before.start() as usize, before.len());
        self.watch.tick(count + ROW_WORK * level.tables.len() + count * level.wide.len())?;
        let mut bounds = std::mem::take(&mut self.bounds[chain]);
        let mut fixed = [-level.length, 0];
        for column in &mut bounds {
            column.clear();
            column.resize(count, i16::MIN);
        }
        for table in &level.tables {
            let gaps =
                |side: Option<Side>| side.map_or(0, |side| self.gaps[usize::from(side.0)] as usize);
            let (row, side) =
                (&table.bounds[gaps(table.outer) * table.stride..], usize::from(table.is_lower));
            if table.inner.is_some_and(|inner| usize::from(inner.0) + 1 == chain) {
                bounds[side]
                    .iter_mut()
                    .zip(&row[first..])
                    .for_each(|(bound, &new)| *bound = new.max(*bound));
            } else {
                fixed[side] = fixed[side].max(row[gaps(table.inner)]);
            }
        }
        let is_last = chain + 1 == self.levels.len();
        for (gaps, (&upper, &lower)) in before.zip(bounds[0].iter().zip(&bounds[1])) {
            let mut limits = [upper.max(fixed[0]), lower.max(fixed[1])];
            if chain > 0 {
                self.gaps[chain - 1] = gaps;
            }
            for (last, earlier) in level.wide.iter().filter_map(|terms| terms.split_last()) {
                if earlier.iter().all(|term| term.fails(&self.gaps)) {
                    let limit = &mut limits[usize::from(last.side.1)];
                    *limit = last.bound().max(*limit);
                }
            }
            let spent = spent + gaps;
            let (least, most) = (limits[1], (-limits[0]).min(self.budget - spent));
            if least > most {
                continue;
            } else if is_last {
                self.changes[(spent + least) as usize] += 1;
                self.changes[(spent + most) as usize + 1] -= 1;
            } else {
                self.enter(chain + 1, least..=most, spent)?;
            }
        }
        self.bounds[chain] = bounds;
        Ok(())
    }
}
