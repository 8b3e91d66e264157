//! Counts a part whose points lie on a few long chains of links.
//!
//! The gaps of a chain are its first k points, so a solution is one number per chain. In N with a
//! fixed multiplicity the chains are the residue classes, and the numbers are the Kunz coordinates.
//! Once the earlier numbers are known, each constraint is a bound on the last one that it is about.
//! Tables hold the strongest of these bounds, and the last chain is counted as an interval.

use hashbrown::HashMap;
use smallvec::SmallVec;

use crate::clauses::{literals_of, Literal, Part};
use crate::runtime::error::{Error, Result};
use crate::runtime::ledger;
use crate::runtime::watch::Watch;

/// With shorter chains, branching with the cache is the faster way.
const LEAST_MEAN_LENGTH: usize = 32;
/// A part with fewer points is within reach of a sweep, and is not even examined for chains.
pub const LEAST_POINTS: usize = 65;
const MOST_CHAINS: usize = 12;
const MOST_TABLE_ENTRIES: usize = 1 << 25;

/// A chain, and whether a literal on it asks for gaps.
type Side = (u8, bool);

/// A chain, and an index on it.
type Place = (u8, i16);

/// Holds if the chain has more than `index` gaps, or else if it has no more.
#[derive(Clone, Copy)]
struct Term {
    side: Side,
    index: i16,
}

impl Term {
    fn fails(&self, gaps: &[i16]) -> bool {
        (gaps[usize::from(self.side.0)] > self.index) != self.side.1
    }

    /// The bound that it sets. Upper bounds are negated, so that larger is always stronger.
    fn bound(&self) -> i16 {
        if self.side.1 {
            self.index + 1
        } else {
            -self.index
        }
    }
}

/// The bounds on one side of a chain that up to two earlier chains set.
struct Table {
    outer: Option<Side>,
    inner: Option<Side>,
    is_lower: bool,
    stride: usize,
    bounds: Vec<i16>,
}

/// The constraints that end on one chain.
#[derive(Default)]
struct Level {
    length: i16,
    tables: Vec<Table>,
    /// Those about more than three chains.
    wide: Vec<SmallVec<[Term; 4]>>,
}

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

struct Builder {
    places: Vec<Place>,
    levels: Vec<Level>,
    tables: HashMap<(Side, Option<Side>, Option<Side>), usize>,
    entries: usize,
}

impl Builder {
    /// Fails with `Error::Enough` if the part does not suit this method after all.
    fn add(&mut self, clause: &[Literal]) -> Result<()> {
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
        let mut two_sided = terms.windows(2).filter(|pair| pair[0].side.0 == pair[1].side.0);
        if two_sided.clone().any(|pair| pair[1].index <= pair[0].index) {
            return Ok(());
        }
        let (Some((last, earlier)), None) = (terms.split_last(), two_sided.next()) else {
            return Err(Error::Enough);
        };
        let size = |term: Option<&Term>| {
            term.map_or(1, |term| self.levels[usize::from(term.side.0)].length as usize + 1)
        };
        let (inner, outer) = (earlier.last(), earlier.iter().rev().nth(1));
        let (rows, stride) = (size(outer), size(inner));
        let level = &mut self.levels[usize::from(last.side.0)];
        if earlier.len() > 2 {
            level.wide.push(terms);
            return if level.wide.len() > self.places.len() { Err(Error::Enough) } else { Ok(()) };
        }
        let sides = (last.side, outer.map(|term| term.side), inner.map(|term| term.side));
        let index = *self.tables.entry(sides).or_insert(level.tables.len());
        if index == level.tables.len() {
            self.entries += rows * stride;
            if self.entries > MOST_TABLE_ENTRIES {
                return Err(Error::Enough);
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
        Ok(())
    }
}

/// The steps from one position to the next, in the direction in which terms go on failing.
fn steps(side: Option<Side>, length: usize) -> impl Iterator<Item = (usize, usize)> {
    let falls = side.is_some_and(|side| side.1);
    (1..length).map(move |i| if falls { (length - i, length - i - 1) } else { (i - 1, i) })
}

impl Table {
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

struct Run<'a> {
    levels: &'a [Level],
    budget: i16,
    gaps: Vec<i16>,
    /// For each level, its upper and lower bounds by the gaps of the chain before it.
    bounds: Vec<[Vec<i16>; 2]>,
    /// The differences of the counts by genus.
    changes: Vec<i64>,
    watch: &'a Watch<'a>,
}

pub fn suit(part: &Part) -> bool {
    part.points() >= LEAST_POINTS && cover(part, most_chains(part)).is_some()
}

impl Chains {
    /// `None` if the part does not suit this method.
    pub fn new(part: &Part, watch: &Watch) -> Result<Option<Chains>> {
        Chains::at_most(most_chains(part), part, watch)
    }

    /// Does the same as [`Chains::new`] with up to `most` chains, however short they are.
    pub fn at_most(most: usize, part: &Part, watch: &Watch) -> Result<Option<Chains>> {
        let Some((places, lengths)) = cover(part, most) else { return Ok(None) };
        let levels = lengths.iter().map(|&length| Level { length, ..Level::default() }).collect();
        let mut builder = Builder { places, levels, tables: HashMap::new(), entries: 0 };
        let mut add = |clause: &[Literal]| watch.tick(16).and_then(|()| builder.add(clause));
        let mut splittings = part.by_kind().splittings.iter();
        let added = part.for_each_clause(&mut add);
        let added = added.and_then(|()| splittings.try_for_each(|&x| add(&literals_of(x))));
        match added {
            Err(Error::Enough) => return Ok(None),
            other => other?,
        }
        for table in builder.levels.iter_mut().flat_map(|level| &mut level.tables) {
            watch.tick(table.bounds.len() / 2)?;
            table.spread_bounds();
        }
        Ok(Some(Chains { levels: builder.levels }))
    }

    /// The solutions by their number of gaps, up to `budget`, which must be at most the points.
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
    /// Goes through the gaps `before` of the chain before this one, given `spent` on the earlier.
    fn enter(
        &mut self,
        chain: usize,
        before: std::ops::RangeInclusive<i16>,
        spent: i16,
    ) -> Result<()> {
        let level = &self.levels[chain];
        let (first, count) = (*before.start() as usize, before.len());
        self.watch.tick(count + 4 * level.tables.len() + count * level.wide.len())?;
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
